"""Accuracy of the shipped HMMs: on rendered records that they never saw, alone and as lists.

python benchmarks/identify_accuracy.py DATA
"""

import random
import sys
from collections import defaultdict
from pathlib import Path

import stylegen
from stylegen._bib.reader import read_bib_folder
from stylegen._render.registry import load_style
from stylegen._render.style_names import BUILT_IN
from stylegen._training.recipes.hmm import is_held_out

STYLES_A_RECORD = 7
LIST_LENGTH = 20


def share(flags: list[bool]) -> str:
    return f"{sum(flags) / len(flags):.1%} of {len(flags):,}"


def fields(reference: stylegen.Reference) -> list[tuple[str, str]]:
    """A field's last full stop may be its own or the style's; nothing in print tells which."""
    return [(label, reference.text[start:end].rstrip(".")) for label, start, end in reference.spans]


def unseen_records(entries: list[stylegen.Entry]) -> None:
    renderers, rng = [load_style(name) for name in BUILT_IN], random.Random(1)
    wanted, alike = [], []
    for entry in entries:
        number = rng.randint(1, 60)
        printers = defaultdict(set)
        for renderer in renderers:
            for variant in renderer.variants:
                printers[renderer.render(entry, number, variant).text].add(renderer.name)
        for renderer in rng.sample(renderers, STYLES_A_RECORD):
            wanted.append(renderer.render(entry, number))
            alike.append(printers[wanted[-1].text])
    verdicts = stylegen.identify(reference.text for reference in wanted).references
    rows = list(zip(wanted, alike, verdicts, strict=True))
    print("unseen records, style right:", share([verdict.style in styles for _, styles, verdict in rows]))
    print("  every field exactly right:", share([fields(gold) == fields(got.reference) for gold, _, got in rows]))
    coarse = stylegen.evaluate(wanted, predictions=[verdict.reference for verdict in verdicts], measure="coarse")
    print(f"  every field right, by the coarse measure: {coarse.scores.instance_accuracy:.1f}%")
    claims = [other in styles for _, styles, verdict in rows for other in verdict.alike]
    print("  styles said to print it alike that print the very same text:", share(claims))
    twins = [other in got.alike for _, styles, got in rows if got.style in styles for other in styles - {got.style}]
    print("  styles that print the very same text and are named:", share(twins))


def variants(entries: list[stylegen.Entry]) -> None:
    """A variant that prints the list the same counts as right."""
    rng, rights = random.Random(1), []
    for renderer in map(load_style, BUILT_IN):
        sample = rng.sample(entries, LIST_LENGTH)
        printed = {name: [each.text for each in renderer.render_list(sample, name)] for name in renderer.variants}
        for texts in printed.values():
            found = stylegen.identify(texts)
            rights.append(found.style == renderer.name and printed[found.variant] == texts)
    print("a list in each variant, style and variant right:", share(rights))


if __name__ == "__main__":
    data = Path(sys.argv[1])
    held_out = [entry for entry in read_bib_folder(data / "bib") if is_held_out(entry)]
    unseen_records(held_out)
    variants(held_out)
