"""How often a built-in style prints the same text as real BibTeX with its .bst, or pandoc with its CSL file.

    python benchmarks/style_fidelity.py [DATA] [--styles apa,mla:9] [--count 500] [--seed 2] [--show 10] [--cache DIR]

Two samples are drawn at random: complete articles, books, chapters and conference papers from DATA/bib, and entries
of every type, complete or not, from DATA/more-bib. Without DATA both come from the bundled collection.

Each sample gets two figures. For the first, the texts must agree in every character, apart from the list marker and
whether quotation marks are curled. The second also ignores capitals within the titles of works, books and series,
because stylegen keeps those of names ("South China") where pandoc lowers them. Nothing else is excused.

A .bst that TeX Live lacks, such as a conference's, is looked for in the folders of BSTINPUTS.
"""

import argparse
import random
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from pathlib import Path
from string import ascii_lowercase
from typing import NamedTuple

from prepared_oracles import PREPARATIONS
from style_oracles import find_in_tex, oracle_texts

from stylegen import Entry, Reference
from stylegen._bib.reader import read_bib, read_bib_folder
from stylegen._render.registry import list_styles, load_style
from stylegen._render.style_facts import facts_of
from stylegen._render.style_names import bst_files_of
from stylegen.corpora import COLLECTION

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
TITLE_LABELS = ("title", "booktitle", "series")


class Difference(NamedTuple):
    ours: str
    theirs: str
    is_only_in_case_of_titles: bool


def other_bst_files() -> list[tuple[str, str]]:
    """Each file in a style's ``BST_FILES`` that is no style's oracle, with the first variant that names it."""
    styles: dict[str, str] = {}
    for style in list_styles():
        for variant, names in bst_files_of(style).items():
            for name in names:
                styles.setdefault(f"{name}.bst", f"{style}:{variant}")
    return [(style, file) for file, style in styles.items() if file not in ORACLES.values()]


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


def comparable(text: str) -> str:
    return unicodedata.normalize("NFC", text).translate(STRAIGHT)


def is_same_but_for_case_of_titles(reference: Reference, start: int, theirs: str) -> bool:
    """Whether our text from ``start`` on is theirs, if the letters in our titles may be in either case."""
    pattern = ""
    for span in reference.spans:
        if span.label in TITLE_LABELS:
            before, title = reference.text[start : span.start], reference.text[span.start : span.end]
            pattern += f"{re.escape(comparable(before))}(?i:{re.escape(comparable(title))})"
            start = span.end
    return re.fullmatch(pattern + re.escape(comparable(reference.text[start:])), theirs) is not None


def differences(style: str, entries: list[Entry], texts: dict[str, str]) -> Iterator[Difference]:
    renderer = load_style(style)
    for entry in entries:
        reference = renderer.render(entry)
        start = reference.spans[0].end + 1 if reference.spans[0].label == "marker" else 0
        ours, theirs = comparable(reference.text[start:]), comparable(texts.get(entry.key, ""))
        if ours != theirs:
            yield Difference(ours, theirs, is_same_but_for_case_of_titles(reference, start, theirs))


def as_written(entry: Entry) -> Entry:
    """BibTeX gets what the user's file says, so that anything that reading rewords shows as a difference."""
    return replace(entry.written or entry, key=entry.key)


def compare(style: str, oracle: str, entries: list[Entry], cache: Path | None = None) -> list[Difference]:
    given = list(map(as_written, entries)) if oracle.endswith(".bst") else entries
    texts = oracle_texts(oracle, given, PREPARATIONS.get(style) or PREPARATIONS.get(oracle, str), cache)
    return list(differences(style, entries, texts))


def beyond_case_of_titles(different: list[Difference]) -> list[Difference]:
    return [difference for difference in different if not difference.is_only_in_case_of_titles]


def samples(data: Path | None, count: int, seed: int) -> tuple[list[Entry], list[Entry]]:
    """Complete entries, and entries of any kind."""
    if data is None:
        usual = unusual = read_bib(COLLECTION)
    else:
        usual, unusual = read_bib_folder(data / "bib"), read_bib_folder(data / "more-bib")
    return draw(list(filter(is_complete, usual)), count, seed), draw(unusual, count, seed)


def report(style: str, oracle: str, both_samples: Sequence[list[Entry]], show: int, cache: Path | None) -> None:
    """Print a style's row of the table, and the first ``show`` differences in each sample."""
    raw = [compare(style, oracle, sample, cache) for sample in both_samples]
    beyond_case = list(map(beyond_case_of_titles, raw))
    shares = (
        f"{100 - 100 * len(different) / len(sample):.1f}"
        for measure in (raw, beyond_case)
        for different, sample in zip(measure, both_samples, strict=True)
    )
    print(f"| `{style}` | {oracle} | {' | '.join(shares)} |", flush=True)
    for different in beyond_case:
        for difference in different[:show]:
            print(f"  ours:   {difference.ours}\n  theirs: {difference.theirs}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path, nargs="?")
    which = parser.add_mutually_exclusive_group()
    which.add_argument("--styles", type=lambda names: names.split(","), default=list(ORACLES))
    which.add_argument("--other-bst", action="store_true", help="compare the other files that BST_FILES names instead")
    parser.add_argument("--count", type=int, default=500)
    parser.add_argument("--seed", type=int, default=2)
    parser.add_argument("--show", type=int, default=0, help="print this many differences beyond the case of titles")
    parser.add_argument("--cache", type=Path, help="keep what the oracles print in this folder, for the next run")
    arguments = parser.parse_args()
    if unknown := set(arguments.styles) - ORACLES.keys():
        parser.error(f"no oracle for {', '.join(unknown)}; choose from {', '.join(ORACLES)}")
    complete, entries = samples(arguments.data, arguments.count, arguments.seed)
    print(f"{len(complete)} complete entries, {len(entries)} of any kind\n")
    print("| style | oracle | complete | any entry | complete, case ignored | any entry, case ignored |")
    print("| --- " * 6 + "|")
    pairs = other_bst_files() if arguments.other_bst else [(style, ORACLES[style]) for style in arguments.styles]
    for style, oracle in pairs:
        if oracle.endswith(".bst") and not find_in_tex(oracle):
            print(f"| `{style}` | {oracle} | not installed | | | |")
        else:
            report(style, oracle, (complete, entries), arguments.show, arguments.cache)


if __name__ == "__main__":
    main()
