"""Makes collection.bib from the sources that CREDITS.md names. A maintainer runs it by hand::

    python -m stylegen.corpora.collect PACKAGES TEX_LIVE [HELD_OUT_FILE...]

``sources.py`` reads the entries. This file cleans them, and leaves out those that are faulty or held out.
"""

import logging
import re
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from stylegen._base.output import text_output
from stylegen._bib.entry import VERBATIM_FIELDS, Entry
from stylegen._text.latex.typesetter import typeset

from . import COLLECTION
from .held_out import without_works_in
from .sources import all_sources

KEPT_FIELDS = (
    "author", "editor", "title", "journal", "booktitle", "series", "volume", "number", "chapter", "pages", "edition",
    "type", "school", "institution", "organization", "publisher", "howpublished", "address", "month", "day", "year",
    "doi", "url", "isbn", "issn", "translator", "eprint", "archiveprefix",
)  # fmt: skip
# An entry of these types is of no use without one of these fields.
SOURCE_FIELDS = {
    "article": ("journal",), "book": ("publisher", "address"), "inbook": ("publisher", "address"),
    "incollection": ("booktitle",), "inproceedings": ("booktitle",), "misc": ("eprint", "url", "doi", "howpublished"),
    "phdthesis": ("school",), "mastersthesis": ("school",), "techreport": ("institution",),
}  # fmt: skip
INVENTED_HEADING = "% The records from here on are invented."
UNKNOWN_VALUE = re.compile(r"\?\?|<unknown|^unpublished$|\bxx+\b|\\path", re.IGNORECASE)
ADDED_TRANSLATION = re.compile(r"\.? \(\{?[A-Z][a-z]+\}?\) \[.*\]$")  # ". (German) [The title in English]"
# The name of a @string that its file does not define ("pub-freeman", "jcp").
UNEXPANDED = re.compile(r"\A[a-z]+(?:[-:_][\w:-]+)?\Z")
# A lost character, a brace that was escaped by mistake, or a title that only points into another work.
FAULTY_TEXT = re.compile(r"\ufffd|\\\{|\A\W*(?:Equation|Table|Figure|Private|Personal)\W+(?:[IVX]+\b|\d|Disc|Comm)")
NAMED_FIELDS = ("journal", "booktitle", "series", "school", "institution", "organization", "publisher", "address")
LONGEST_VALUE = 400


def plain_latex(value: str) -> str:
    """A value without hyphenation hints, added translations, or commands that need a package."""
    value = " ".join(value.split())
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
    keep_one_link(fields)
    if entry.type == "unpublished":
        fields["note"] = "Unpublished"
    return fields


def keep_one_link(fields: dict[str, str]) -> None:
    if "doi" in fields or "eprint" in fields:
        fields.pop("url", None)
    for name in ("url", "isbn", "issn"):
        if fields.get(name):  # several may be listed, with remarks
            fields[name] = fields[name].split()[0].rstrip(",;")


def is_complete(entry: Entry) -> bool:
    """Whether an entry has named people, a title, a year and a source that suits its type."""
    people = entry.people("author") or entry.people("editor")
    has_source = any(name in entry.fields for name in SOURCE_FIELDS.get(entry.type, ("title",)))
    is_named = bool(people) and people[0].family not in ("Anonymous", "Doe") and "title" in entry.fields
    is_news = entry.type == "article" and "day" in entry.fields and "volume" not in entry.fields  # of the wrong kind
    return is_named and has_source and not is_news and entry.text("year").isdigit()


def is_clean(fields: dict[str, str]) -> bool:
    """Whether every value prints as it should."""
    if any(UNEXPANDED.search(fields.get(name, "")) for name in NAMED_FIELDS) or "\\\\" in fields.get("eprint", ""):
        return False
    return all(prints_cleanly(value) for name, value in fields.items() if name not in VERBATIM_FIELDS)


def prints_cleanly(value: str) -> bool:
    """Whether a value is not too long, and has no faulty text and no LaTeX command that we do not know."""
    if len(value) >= LONGEST_VALUE or FAULTY_TEXT.search(value):
        return False
    return not any(piece.unknown or piece.text in ("\\", "{", "}") for piece in typeset(value))


def usable_entries(entries: Iterable[Entry]) -> Iterator[Entry]:
    """Each complete and clean work once, with the fields that are kept."""
    titles, keys = set(), set()
    for source in entries:
        fields = kept_fields(source)
        entry = Entry(re.sub(r"[^\w:.-]", "", source.key, flags=re.ASCII), source.type, fields)
        title = re.sub(r"\W", "", entry.text("title").lower())
        if title not in titles and entry.key.lower() not in keys and is_complete(entry) and is_clean(fields):
            titles.add(title)
            keys.add(entry.key.lower())
            yield entry


def write_collection(entries: list[Entry]) -> None:
    """Write the file. The invented entries at its end have no source, so they are kept."""
    _, heading, invented = COLLECTION.read_text(encoding="utf-8").partition(INVENTED_HEADING)
    with text_output(COLLECTION) as output:
        output.write("% Bibliographic facts from the sources in CREDITS.md. Made by collect.py.\n")
        for number, entry in enumerate(entries):
            body = ", ".join(f"{name}={{{value}}}" for name, value in entry.fields.items() if value)
            # The sources hardly use this synonym, which styles must handle too.
            kind = "conference" if entry.type == "inproceedings" and number % 20 == 0 else entry.type
            output.write(f"@{kind}{{{entry.key}, {body}}}\n")
        output.write(heading + invented)


if __name__ == "__main__":
    logging.disable(logging.WARNING)  # the sources' faulty entries are left out anyway
    packages, tex_live, *held_out = map(Path, sys.argv[1:])
    write_collection(without_works_in(held_out, list(usable_entries(all_sources(packages, tex_live)))))
