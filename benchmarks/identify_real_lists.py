"""The verdicts of `identify` on real lists: the style, the fit, the .bst file, and how well the probability holds.

python benchmarks/identify_real_lists.py DATA [--among bst] [--show]

Each set is split in two by the CRC-32 of the document's name. Only the even half's errors are read, and `--show` prints
only those.
"""

import argparse
import json
import zlib
from collections import Counter, defaultdict
from pathlib import Path
from typing import NamedTuple

import stylegen
from stylegen._render.style_names import bst_files_of

HALVES = ("even", "odd")
NAMES_THAT_COUNT = 3
BANDS = (0.1, 0.5, 0.9, 1.0)


class RealList(NamedTuple):
    label: str
    """The name of its .bst file, or else of its style."""
    half: str
    texts: list[str]


def half_of(document: str) -> str:
    return HALVES[zlib.crc32(document.encode()) % 2]


def real_lists(data: Path, name: str) -> list[RealList]:
    texts = defaultdict(list)
    for row in map(json.loads, (data / "styles" / f"{name}.jsonl").read_bytes().splitlines()):
        texts[row.get("bst") or row["style"], row["document"]].append(row["text"])
    return [RealList(label, half_of(document), lines) for (label, document), lines in texts.items()]


def print_by_half(title: str, counts: dict[str, Counter]) -> None:
    print(title)
    for half, its_counts in [*sorted(counts.items()), ("both", sum(counts.values(), Counter()))]:
        print(f"  {half:5}", ", ".join(f"{name} {count}" for name, count in sorted(its_counts.items())))


def print_reliability(title: str, claims: list[tuple[float, bool]]) -> None:
    """For each band of probabilities: their mean, and the share of the claims that were true."""
    print(f"{title}; Brier score {sum((chance - is_true) ** 2 for chance, is_true in claims) / len(claims):.3f}")
    for low, high in zip((-1, *BANDS), BANDS, strict=False):
        if band := [claim for claim in claims if low < claim[0] <= high]:
            mean, true = (sum(column) / len(band) for column in zip(*band, strict=True))
            print(f"  up to {high:.0%}: {len(band):4} claims, {mean:.0%} on average, {true:.0%} true")


def bst_outcome(found, accepted: list[str]) -> str:
    """A list is "unknown" if no file is named and no style is claimed to be the list's own."""
    named = {name.lower() for name in found.bst[:NAMES_THAT_COUNT]}
    if named & {name.lower() for name in accepted}:
        return "right"
    return "unknown" if not named and found.fit in ("close", "unknown") else "wrong"


def show(real: RealList, outcome: str, found) -> None:
    print(f"    {real.label}: {outcome}; {found.style} {getattr(found, 'variant', '')} {found.fit} {list(found.bst)}")
    for sentence in found.differences:
        print(f"        {sentence}")


def bst_files(options: argparse.Namespace) -> None:
    names = json.loads((options.data / "styles" / "bst-names.json").read_bytes())
    counts, claims = defaultdict(Counter), []
    for real in real_lists(options.data, "dev-bst"):
        found = stylegen.identify(real.texts, among=options.among)
        outcome = bst_outcome(found, names[real.label])
        counts[real.half].update(["lists", outcome])
        if not options.among:
            claims.append((found.probability, is_in_style(found.ranking[0].style, names[real.label])))
        if options.show and real.half == "even" and outcome != "right":
            show(real, outcome, found)
    print_by_half("dev-bst: the .bst file", counts)
    if claims:
        print_reliability("dev-bst: that the first style has a variant for the list's .bst file", claims)


def is_in_style(style: str, accepted: list[str]) -> bool:
    files = {name.lower() for names in bst_files_of(style).values() for name in names}
    return not files.isdisjoint(map(str.lower, accepted))


def styles(options: argparse.Namespace, name: str) -> None:
    counts = defaultdict(Counter)
    for real in real_lists(options.data, name):
        found = stylegen.identify(real.texts)
        outcome = f"right and {found.fit}" if found.style == real.label else "not right"
        # A .bib that holds only initials prints the same in these two.
        accepted = {"plain", "abbrv"} if real.label in ("plain", "abbrv") else {real.label}
        right_alone = sum(verdict.style in accepted for verdict in found.references)
        counts[real.half].update({"lists": 1, outcome: 1, "references": len(real.texts), "right alone": right_alone})
        if options.show and real.half == "even" and outcome != "right and same":
            show(real, outcome, found)
    print_by_half(f"{name}: the style", counts)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--among", help="measure this search on dev-bst, in place of the built-in styles")
    parser.add_argument("--show", action="store_true")
    options = parser.parse_args()
    bst_files(options)
    if not options.among:
        styles(options, "dev-styles")
        styles(options, "dev-typed")


if __name__ == "__main__":
    main()
