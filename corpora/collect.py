"""Makes collection.bib from the sources that CREDITS.md names. A maintainer runs it by hand::

    python -m stylegen.corpora.collect BEEBE_FOLDER REFERENCES.json

The arguments are a folder of Nelson Beebe's bibliographies, and the references of the Basis Set Exchange.
"""

import json
import random
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from stylegen._base.output import text_output
from stylegen._bib.entry import VERBATIM_FIELDS, Entry
from stylegen._bib.normalisation import to_bibtex
from stylegen._bib.reader import read_bib
from stylegen._text.latex.typesetter import typeset

from . import COLLECTION

KEPT_FIELDS = (
    "author", "editor", "title", "journal", "booktitle", "series", "volume", "number", "chapter", "pages", "edition",
    "type", "school", "institution", "organization", "publisher", "howpublished", "address", "month", "day", "year",
    "doi", "url", "isbn", "issn",
)  # fmt: skip
# These files are mostly one journal each, and would crowd out the others.
MOST_RECORDS = {"tugboat": 100, "texnique": 20, "epodd": 60, "serif": 30, "texjourn": 0}
INVENTED_HEADING = "% The records from here on are invented."
UNKNOWN_VALUE = re.compile(r"\?\?|<unknown|^unpublished$|\bxx+\b|\\path", re.IGNORECASE)
ADDED_TRANSLATION = re.compile(r"\.? \(\{?[A-Z][a-z]+\}?\) \[.*\]$")  # ". (German) [The title in English]"
LONGEST_VALUE = 400


def beebe_entries(folder: Path) -> Iterator[Entry]:
    for path in sorted(folder.glob("*.bib")):
        entries = read_bib(path)
        yield from random.Random(0).sample(entries, MOST_RECORDS.get(path.stem, len(entries)))


def basis_set_entries(path: Path) -> Iterator[Entry]:
    for key, record in json.loads(path.read_text(encoding="utf-8")).items():
        if "_entry_type" in record:
            fields = {name: value for name, value in record.items() if name in KEPT_FIELDS}
            fields |= {role: " and ".join(record.get(f"{role}s", ())) for role in ("author", "editor")}
            yield Entry(key, *to_bibtex(record["_entry_type"], fields))


def plain_latex(value: str) -> str:
    """A value without hyphenation hints, added translations, or commands that need a package."""
    value = re.sub(r"\{\\-(\w*)\}|\\-", r"\1", value)
    value = re.sub(r"\s*(?:\{\\emdash\}|\\emdash(?:\{\})?)\s*", "---", value)
    value = value.replace(r"\booktitle", r"\emph").replace(r"\BibTeX", r"Bib\TeX")
    untranslated = ADDED_TRANSLATION.sub("", value)
    return untranslated if untranslated.count("{") == untranslated.count("}") else value


def kept_fields(entry: Entry) -> dict[str, str]:
    """The bibliographic facts, without the compilers' remarks and their marks for what they did not know."""
    fields = {name: entry.fields[name] for name in KEPT_FIELDS if name in entry.fields}
    fields = {name: plain_latex(value) for name, value in fields.items() if not UNKNOWN_VALUE.search(value)}
    if entry.type not in ("incollection", "inproceedings"):
        fields.pop("booktitle", None)
    if entry.type in ("book", "proceedings", "manual"):
        fields.pop("pages", None)  # a count of pages, not a range
    for name in ("url", "isbn", "issn"):
        if name in fields:  # several may be listed, with remarks
            fields[name] = fields[name].split()[0].rstrip(",;")
    if entry.type == "unpublished":
        fields["note"] = "Unpublished"
    return fields


def is_usable(fields: dict[str, str]) -> bool:
    """Whether an entry has named people, a title and a year, and only values that print cleanly."""
    people = fields.get("author") or fields.get("editor")
    if not people or people == "Anonymous" or "title" not in fields or not fields.get("year", "").isdigit():
        return False
    return all(prints_cleanly(value) for name, value in fields.items() if name not in VERBATIM_FIELDS)


def prints_cleanly(value: str) -> bool:
    """Whether a value is not too long, and has no LaTeX command that we do not know."""
    return len(value) < LONGEST_VALUE and not any(piece.unknown or piece.text == "\\" for piece in typeset(value))


def write_collection(entries: list[Entry]) -> None:
    """Write each usable work once. The invented entries at the end of the file have no source, so they are kept."""
    _, heading, invented = COLLECTION.read_text(encoding="utf-8").partition(INVENTED_HEADING)
    titles, keys = set(), set()
    with text_output(COLLECTION) as output:
        output.write("% Bibliographic facts from the sources in CREDITS.md. Made by collect.py.\n")
        for entry in entries:
            fields, title = kept_fields(entry), re.sub(r"\W", "", entry.text("title").lower())
            if is_usable(fields) and title not in titles and entry.key.lower() not in keys:
                titles.add(title)
                keys.add(entry.key.lower())
                body = ", ".join(f"{name}={{{value}}}" for name, value in fields.items())
                # The sources never use this synonym, which styles must handle too.
                kind = "conference" if entry.type == "inproceedings" and len(keys) % 10 == 0 else entry.type
                output.write(f"@{kind}{{{entry.key}, {body}}}\n")
        output.write(heading + invented)


if __name__ == "__main__":
    beebe_folder, basis_set_references = map(Path, sys.argv[1:])
    write_collection([*beebe_entries(beebe_folder), *basis_set_entries(basis_set_references)])
