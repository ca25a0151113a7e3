"""How many .bst files give labelled text, whether BibTeX writes the same, and whether the labels match the fields.

python benchmarks/bst_coverage.py [DATA] FILE.bst...

BibTeX's .bbl is compared as LaTeX, apart from spacing, for the entries that are all ASCII. Spans are compared for the
fields that styles copy, which leaves out names, months, editions and notes.
"""

import argparse
import logging
import random
import re
import subprocess
import tempfile
import time
import unicodedata
from collections import Counter
from pathlib import Path

from records import read_records

from stylegen._base.errors import StylegenError, Unrenderable
from stylegen._bib.entry import MONTHS
from stylegen._bib.inheritance import PARENT_TITLE
from stylegen._bib.reader import read_bib
from stylegen._render.bst.renderer import BstRenderer
from stylegen._render.label_checks import FIELD_LABELS
from stylegen.corpora import SAMPLE

WORKING_SHARE = 0.9
COPIED_LABELS = (
    "title", "journal", "booktitle", "series", "volume", "number", "chapter", "publisher", "school", "address", "doi",
    "isbn", "issn", "pages", "year",
)  # fmt: skip


def trial_entries(data, count=70):
    """The sample, which has every type, and real records drawn at random."""
    logging.disable(logging.WARNING)
    return read_bib(SAMPLE) + random.Random(0).sample(read_records(data), count)


def letters(text):
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", text).casefold())


def is_right(label, printed, entry):
    """Whether a span holds its field, allowing for shortened page ranges and Roman numerals."""
    printed, value = letters(printed), letters(entry.text(label))
    if label == "booktitle" and printed == letters(entry.text(PARENT_TITLE)):
        return True
    if label == "pages":
        return printed.startswith(letters(re.split("[-–—,+]", entry.text(label))[0]))
    if label == "volume" and value.isdigit() and printed.isalpha():
        return bool(re.fullmatch("[ivxlcdm]+", printed))
    if label == "year":
        return (printed[:4] in value) if value else not any(map(str.isdigit, printed))
    return printed.removeprefix("the") == value.removeprefix("the")


class Tally:
    """Renders entries in one style after another, and keeps count."""

    def __init__(self, verbose):
        self.counts = Counter()
        self.verbose = verbose

    def note(self, *words):
        if self.verbose:
            print(*words)

    def try_style(self, make, spec, entries):
        """The renderer, if the style works."""
        self.counts["styles"] += 1
        try:
            renderer = make(spec)
        except StylegenError as error:
            self.counts["refused"] += 1
            self.note(error)
            return None
        start, rendered, problems = time.process_time(), [], Counter()
        for entry in entries:
            try:
                rendered.append((entry, renderer.render(entry)))
            except Unrenderable as problem:
                problems[str(problem)] += 1
        self.counts["seconds"] += time.process_time() - start
        self.counts.update(tried=len(entries), rendered=len(rendered))
        for entry, reference in rendered:
            self.check(entry, reference)
        if len(rendered) < WORKING_SHARE * len(entries):
            self.note(renderer.name, problems.most_common(3))
            return None
        self.counts["working"] += 1
        self.note("works:", spec)
        return renderer

    def check(self, entry, reference):
        for label, start, end in reference.spans:
            if label in COPIED_LABELS:
                self.counts["spans"] += 1
                if not is_right(label, reference.text[start:end], entry):
                    self.counts["differing"] += 1
                    self.note("differs:", reference.style, label, reference.text[start:end], "|", entry.text(label))

    def report(self):
        counts = self.counts
        print(f"styles that label {WORKING_SHARE:.0%} of the entries: {counts['working']} of {counts['styles']}")
        print(f"styles refused with an error: {counts['refused']}")
        print(f"references labelled: {counts['rendered']} of {counts['tried']}")
        print(f"spans that differ from their field: {counts['differing']} of {counts['spans']}")
        print(f"references a second: {counts['tried'] / counts['seconds']:.0f}")


def bib_record(key, entry):
    entry = entry.written or entry  # as the renderer does
    given = (*FIELD_LABELS, "key", "archiveprefix")
    values = {name: f"{{{value}}}" for name, value in entry.fields.items() if name in given}
    if entry.fields.get("month") in MONTHS:
        values["month"] = entry.fields["month"][:3].lower()
    return f"@{entry.type}{{{key}, {', '.join(f'{name} = {value}' for name, value in values.items())}}}\n"


def bibtex_bbl(path, entries):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "style.bst").write_bytes(path.read_bytes())
        (folder / "refs.bib").write_text("".join(bib_record(*pair) for pair in enumerate(entries)), encoding="utf-8")
        (folder / "paper.aux").write_text("\\citation{*}\n\\bibstyle{style}\n\\bibdata{refs}\n")
        subprocess.run(["bibtex", "paper"], cwd=folder, capture_output=True, timeout=60, check=False)
        return (folder / "paper.bbl").read_text(encoding="utf-8", errors="replace")


def items(bbl):
    """Each item's LaTeX. BibTeX wraps lines, and a tie prints as a space."""
    return [re.sub(r"[\s~%]+", " ", item).strip() for item in re.split(r"\\(?:bib|harvard)item\b", bbl)[1:]]


def compare_with_bibtex(renderer, entries, tally):
    # BibTeX reads bytes, so it cannot abbreviate or change the case of other letters.
    entries = [entry for entry in entries if all(value.isascii() for value in entry.fields.values())]
    theirs = items(bibtex_bbl(renderer.path, entries))
    try:
        ours = set(items(renderer.bbl(entries)))
    except Unrenderable:
        ours = set()
    tally.counts.update(compared=len(theirs), same=sum(item in ours for item in theirs))
    for item in [item for item in theirs if item not in ours][:1]:
        tally.note("BibTeX:", renderer.name, item)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", type=Path, nargs="+", help="the .bst files, after the DATA folder if there is one")
    parser.add_argument("--verbose", action="store_true", help="name each style and each difference")
    arguments = parser.parse_args()
    data = arguments.paths.pop(0) if arguments.paths[0].is_dir() else None
    if not arguments.paths:
        parser.error("name at least one .bst file")
    entries, tally = trial_entries(data), Tally(arguments.verbose)
    for path in arguments.paths:
        if renderer := tally.try_style(BstRenderer, path, entries):
            compare_with_bibtex(renderer, entries, tally)
    tally.report()
    print(f"references the same as BibTeX's: {tally.counts['same']} of {tally.counts['compared']}")


if __name__ == "__main__":
    main()
