"""The lists on which ``style_learning.py`` measures: records that real BibTeX prints, and real papers' lists."""

import functools
import json
import random
import re
import zlib
from collections import Counter, defaultdict
from pathlib import Path
from typing import NamedTuple

from records import read_records
from style_oracles import bib_source, bibtex, find_in_tex, style_source

from stylegen import Entry, StylegenError, read_bib
from stylegen._render.style_names import BUILT_IN, bst_files_of

# For each type: how many are among the 20 examples and among the 50 others, and what makes a record complete.
TYPES = {
    "article": (9, 24, "journal volume pages"),
    "inproceedings": (4, 10, "booktitle pages"),
    "book": (3, 7, "publisher address"),
    "incollection": (2, 5, "booktitle editor publisher address pages"),
    "phdthesis": (1, 2, "school"),
    "techreport": (1, 2, "institution number"),
}
# A record keeps whichever of these it has. Notes, links and private fields are dropped.
FIELDS = (
    "author", "editor", "title", "journal", "booktitle", "series", "volume", "number", "pages", "edition", "year",
    "month", "publisher", "address", "school", "institution", "doi",
)  # fmt: skip
MOST_OF_A_PACKAGE = 2
FEWEST_IN_REAL_LIST = 20


class PrintedList(NamedTuple):
    """Examples of a style, and other works with the text that they should get."""

    name: str
    examples: list[str]
    expected: list[str]
    bib: Path | None = None
    """The records of the other works, if they are known."""


def bst_lists(data, cache, part, count):
    """Lists in ``count`` of TeX's .bst files. A package is wholly in the ``part`` "measure" or in "tune"."""
    ours = {file for style in BUILT_IN for files in bst_files_of(style).values() for file in files}
    paths = sorted(Path(find_in_tex("plain.bst")).parents[1].glob("*/*.bst"))
    random.Random(0).shuffle(paths)
    taken = Counter()
    for path in paths:
        package = path.parent.name
        is_in_part = zlib.crc32(package.encode()) % 2 == (part == "measure")
        if not is_in_part or path.stem in ours or taken[package] == MOST_OF_A_PACKAGE:
            continue
        if printed := _bst_list(data, cache, path):
            taken[package] += 1
            yield printed
        if taken.total() == count:
            return


def _bst_list(data, cache, path):
    """None for a file that prints no reference list, such as an address book, or whose LaTeX we cannot read."""
    saved, bib = cache / f"{path.stem}.json", cache / f"{path.stem}.bib"
    if not saved.exists():
        examples, others = _draw(data, cache, random.Random(path.stem))
        bib.write_text(_bib(others), encoding="utf-8")
        first = _print(path, examples)
        second = first and _print(path, others)
        texts = second and [list(first.values()), [second[entry.key] for entry in others]]
        saved.write_text(json.dumps(texts), encoding="utf-8")
    texts = json.loads(saved.read_bytes())
    return PrintedList(path.stem, *texts, bib) if texts else None


def _print(path, entries):
    """BibTeX's text by key, in its order. None unless nine in ten show their year and first author, and no markup."""
    try:
        texts = bibtex(path.name, style_source(path.name), entries)
    except (OSError, ValueError, StylegenError):
        return None
    sound = [entry for entry in entries if _is_reference(texts.get(entry.key, ""), entry)]
    return texts if len(texts) == len(entries) and len(sound) >= 0.9 * len(entries) else None


def _is_reference(text, entry):
    family = entry.people("author")[0].family
    return entry.text("year") in text and family.lower() in text.lower() and not re.search(r"[\\{}=]|</", text)


def _bib(entries):
    return bib_source([(entry.type, entry.key, dict(entry.fields)) for entry in entries])


@functools.cache
def _records_by_type(data, cache):
    pools = defaultdict(list)
    for entry in read_bib(_complete_records(data, cache)):
        fields = {name: entry.fields[name] for name in FIELDS if name in entry.fields}
        pools[entry.type].append(Entry(entry.key, entry.type, fields))
    return pools


def _draw(data, cache, rng):
    examples, others = [], []
    for entry_type, (shown, hidden, _) in TYPES.items():
        drawn = rng.sample(_records_by_type(data, cache)[entry_type], shown + hidden)
        examples += drawn[:shown]
        others += drawn[shown:]
    rng.shuffle(examples)
    return examples, others


def _complete_records(data, cache):
    path = cache / "complete-records.bib"
    if not path.exists():
        by_type = defaultdict(list)
        for number, entry in enumerate(read_records(data)):
            needed = ["author", "title", "year", *TYPES.get(entry.type, (0, 0, "impossible"))[2].split()]
            if all(map(entry.text, needed)) and entry.text("year").isdigit():
                fields = {name: entry.fields[name] for name in FIELDS if entry.text(name)}
                by_type[entry.type].append(Entry(f"r{number}", entry.type, fields))
        rng = random.Random(0)
        drawn = [entry for entries in by_type.values() for entry in rng.sample(entries, min(len(entries), 1000))]
        path.write_text(_bib(drawn), encoding="utf-8")
    return path


def real_lists(data, part):
    """The long lists of dev-bst whose name has an "even" or an "odd" CRC-32. Every other reference is an example."""
    documents = defaultdict(list)
    for line in (data / "styles" / "dev-bst.jsonl").read_text(encoding="utf-8").splitlines():
        row = json.loads(line)
        documents[row["document"]].append(row["text"])
    for name, texts in documents.items():
        if len(texts) >= FEWEST_IN_REAL_LIST and zlib.crc32(name.encode()) % 2 == (part == "odd"):
            yield PrintedList(name, texts[::2], texts[1::2])
