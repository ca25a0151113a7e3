"""How often a built-in style prints the same text as real BibTeX with its .bst, or pandoc with its CSL file.

    python benchmarks/style_fidelity.py [DATA] [--styles apa,mla:9] [--count 2000] [--seed 2] [--show 10] [--cache DIR]

Two samples are drawn at random: complete articles, books, chapters and conference papers from DATA/bib, and entries
of every type, complete or not, from DATA/more-bib. Without DATA both come from the bundled collection. Texts must agree
in every character, apart from the list marker and whether quotation marks are curled. The last column of figures also
counts as the same the differences that style_allowances.py describes. A .bst that TeX Live lacks, such as a
conference's, is looked for in the folders of BSTINPUTS.
"""

import argparse
import random
import unicodedata
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from importlib import import_module
from itertools import product
from pathlib import Path
from string import ascii_lowercase

from prepared_oracles import PREPARATIONS
from style_allowances import ALLOWANCES
from style_differences import Difference
from style_oracles import find_in_tex, oracle_texts

from stylegen._bib.entry import Entry
from stylegen._bib.reader import read_bib, read_bib_folder
from stylegen._render.registry import list_styles, load_style
from stylegen._render.style_facts import facts_of
from stylegen.corpora import COLLECTION
from stylegen.styles._templates.bibtex_style import BibtexStyle

# By "style:variant", or by the style's name alone for its first variant.
ORACLES = {
    style if variant == variants[0] else f"{style}:{variant}": original
    for style, variants in list_styles().items()
    for variant, original in facts_of(style).originals.items()
}
REQUIRED = {
    "article": {"author", "title", "journal", "year", "volume", "pages"},
    "book": {"author", "title", "publisher", "year"},
    "incollection": {"author", "title", "booktitle", "publisher", "year", "pages"},
    "inproceedings": {"author", "title", "booktitle", "year", "pages"},
}
STRAIGHT = str.maketrans("‘’“”", "''\"\"")


def is_complete(entry: Entry) -> bool:
    return REQUIRED.get(entry.type, {""}) <= entry.fields.keys()


def draw(entries: list[Entry], count: int, seed: int) -> list[Entry]:
    """Entries at random, no two of the same first author and year, which a style would letter."""
    distinct: dict[tuple[str, str], Entry] = {}
    for entry in random.Random(seed).sample(entries, len(entries)):
        people = entry.people("author") or entry.people("editor")
        who = people[0].family if people else entry.text("title")
        distinct.setdefault((who.lower(), entry.text("year")), entry)
        if len(distinct) == count:
            break
    # A .bst labels an entry that has no authors by the first three letters of its key.
    keys = map("".join, product(ascii_lowercase, repeat=3))
    return [replace(entry, key=key) for entry, key in zip(distinct.values(), keys, strict=False)]


def differences(style: str, entries: list[Entry], theirs: dict[str, str]) -> Iterator[Difference]:
    renderer = load_style(style)
    for entry in entries:
        reference = renderer.render(entry)
        start = reference.spans[0].end + 1 if reference.spans[0].label == "marker" else 0
        ours, expected = (
            unicodedata.normalize("NFC", text).translate(STRAIGHT)
            for text in (reference.text[start:], theirs.get(entry.key, ""))
        )
        if ours != expected:
            yield Difference(entry, ours, expected)


def as_the_style_takes_it(style: str, entry: Entry) -> Entry:
    """Where a style prints an entry as it was written, and not as it was read, its oracle gets the same."""
    name, _, variant = style.partition(":")
    first = import_module(f"stylegen.styles.{name}").Style
    form = first.variants.get(variant, first)
    return replace(form.entry_to_print(entry), key=entry.key) if issubclass(form, BibtexStyle) else entry


def compare(style: str, entries: list[Entry], cache: Path | None = None) -> list[Difference]:
    given = [as_the_style_takes_it(style, entry) for entry in entries]
    theirs = oracle_texts(ORACLES[style], given, PREPARATIONS.get(style, str), cache) if entries else {}
    return list(differences(style, entries, theirs))


def allowed(style: str, different: list[Difference], cache: Path | None = None) -> dict[str, list[str]]:
    """By an entry's key, the allowances that explain its difference wholly."""
    changes = [ALLOWANCES.without_causes(ORACLES[style], difference) for difference in different]
    changed = [entry for entry, names in changes if names]
    still_different = {difference.entry.key for difference in compare(style, changed, cache)}
    return {entry.key: names for entry, names in changes if names and entry.key not in still_different}


def samples(data: Path | None, count: int, seed: int) -> tuple[list[Entry], list[Entry]]:
    """Complete entries, and entries of any kind."""
    if data is None:
        usual = unusual = read_bib(COLLECTION)
    else:
        usual, unusual = read_bib_folder(data / "bib"), read_bib_folder(data / "more-bib")
    return draw(list(filter(is_complete, usual)), count, seed), draw(unusual, count, seed)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path, nargs="?")
    parser.add_argument("--styles", type=lambda names: names.split(","), default=list(ORACLES))
    parser.add_argument("--count", type=int, default=2000)
    parser.add_argument("--seed", type=int, default=2)
    parser.add_argument("--show", type=int, default=0, help="print this many unexplained differences for each style")
    parser.add_argument("--cache", type=Path, help="keep what the oracles print in this folder, for the next run")
    arguments = parser.parse_args()
    if unknown := set(arguments.styles) - ORACLES.keys():
        parser.error(f"no oracle for {', '.join(unknown)}; choose from {', '.join(ORACLES)}")
    complete, entries = samples(arguments.data, arguments.count, arguments.seed)
    print(f"{len(complete)} complete entries, {len(entries)} of any kind\n")
    print("| style | oracle | complete | any entry | with allowances | allowed |\n" + "| --- " * 6 + "|")
    for style in arguments.styles:
        if ORACLES[style].endswith(".bst") and not find_in_tex(ORACLES[style]):
            print(f"| `{style}` | {ORACLES[style]} | not installed | | | |")
            continue
        different = compare(style, entries, arguments.cache)
        explained = allowed(style, different, arguments.cache)
        unexplained = [difference for difference in different if difference.entry.key not in explained]
        counts = (compare(style, complete, arguments.cache), complete), (different, entries), (unexplained, entries)
        shares = " | ".join(f"{1 - len(wrong) / len(sample):.1%}" for wrong, sample in counts)
        kinds = Counter(name for names in explained.values() for name in names)
        listed = ", ".join(f"{name} {count}" for name, count in kinds.most_common())
        print(f"| `{style}` | {ORACLES[style]} | {shares} | {listed} |", flush=True)
        for _, ours, expected in unexplained[: arguments.show]:
            print(f"  ours:   {ours}\n  theirs: {expected}")
    print("", *(f"- {allowance.name}: {allowance.reason}" for allowance in ALLOWANCES), sep="\n")


if __name__ == "__main__":
    main()
