"""Reads MEDLINE's tagged text, which PubMed saves as .nbib or .txt, into CSL items for the reader of bibliographies."""

import re

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.export_cleanup import without_controls
from stylegen._bib.exports import CslJsonItem, PlacedItems, ReportProblem
from stylegen._bib.exports.people import CslName

_TAGGED = lazy_pattern(r" {0,3}([A-Z][A-Z\d]{1,3}) {0,2}[-–—](?: (.*)|$)")
_VARIABLES = {
    "PMID": "PMID", "PMC": "PMCID", "VI": "volume", "IP": "issue", "PG": "page", "DP": "issued", "PB": "publisher",
    "EN": "edition", "CTI": "collection-title", "ISBN": "ISBN", "TA": "container-title-short",
}  # fmt: skip
# Each role's tag for a name in full, and for the same name with initials, which follows it.
_NAME_TAGS = {"author": ("FAU", "AU"), "editor": ("FED", "ED")}
_SUFFIX = lazy_pattern(r"(.+) (Jr|Sr|2nd|3rd|[4-6]th)")
_IDENTIFIER = lazy_pattern(r"(\S+) \[(doi|pii)\]")
_ARTICLE_NUMBER = lazy_pattern(r"[a-zA-Z]{0,4}\d{1,8}")
_LONGEST_JOURNAL = 500
# MEDLINE adds a journal's subtitle, or its place and year, to tell it from others.
_QUALIFIER = lazy_pattern(r" : .*| \([^()]*(?:, |\d{4})[^()]*\)$")

_TaggedValues = list[tuple[str, str]]
"""One record: each tag with its value, in the file's order."""


def items(text: str, name: str, report: ReportProblem) -> PlacedItems:
    for number, lines in _records(text, name, report):
        yield f"{name}:{number}", _item(lines)


def _records(text: str, name: str, report: ReportProblem) -> list[tuple[int, _TaggedValues]]:
    """Each record, after the number of its first line. An indented line continues the value before it."""
    records: list[tuple[int, _TaggedValues]] = []
    lines: _TaggedValues = []
    for number, line in enumerate(text.split("\n"), 1):
        if tagged := _TAGGED.match(without_controls(re.sub(r"\s", " ", line))):
            if tagged[1] == "PMID" or not records:
                lines = []
                records.append((number, lines))
            lines.append((tagged[1], (tagged[2] or "").strip()))
        elif not records or not line.strip():
            continue
        elif line[0].isspace():
            tag, value = lines.pop()
            lines.append((tag, f"{value} {line.strip()}"))
        else:
            report(f"{name}:{number}: the line has no tag and is not indented", "left out")
    return records


def _item(lines: _TaggedValues) -> CslJsonItem:
    first = dict(reversed(lines))  # the first value of each tag
    item: CslJsonItem = {variable: first.get(tag) for tag, variable in _VARIABLES.items()}
    item |= {role: _people(lines, role) for role in _NAME_TAGS}
    item |= _identifiers(lines)
    title = first.get("TI", "")
    item["id"] = f"pmid{first.get('PMID', '')}"
    item["title"] = title if title.endswith("..") else title.removesuffix(".")
    if "BTI" not in first:  # the title of a book
        journal = _QUALIFIER.sub("", first.get("JT", "")[:_LONGEST_JOURNAL])
        issn = first.get("IS", "").partition(" ")[0]
        return item | {"type": "article-journal", "container-title": journal, "ISSN": issn}
    item["publisher-place"] = first.get("PL")
    if title:
        return item | {"type": "chapter", "container-title": first["BTI"]}
    return item | {"type": "book", "title": first["BTI"]}


def _identifiers(lines: _TaggedValues) -> CslJsonItem:
    """The DOI and the article number, from lines such as "LID - e1002 [pii]"."""
    item: CslJsonItem = {}
    for tag, text in lines:
        if tag in ("LID", "AID") and (found := _IDENTIFIER.fullmatch(text)):
            value, scheme = found.groups()
            if scheme == "doi":
                item.setdefault("DOI", value)
            elif _ARTICLE_NUMBER.fullmatch(value):
                item.setdefault("article-number", value)
    return item


def _people(lines: _TaggedValues, role: str) -> list[CslName]:
    full_tag, short_tag = _NAME_TAGS[role]
    people: list[CslName] = []
    previous = ""
    for tag, value in lines:
        if tag == "CN" and role == "author":
            people.append({"literal": value})
        elif tag == full_tag or (tag == short_tag and previous != full_tag):
            people.append(_person(value, is_full=tag == full_tag))
        previous = tag
    return people


def _person(text: str, *, is_full: bool) -> CslName:
    """A name in full is "Okafor, Ada B Jr", and a short one "Okafor AB Jr"."""
    suffix = ""
    if found := _SUFFIX.fullmatch(text):
        text, suffix = found.groups()
    family, given = _split_full_name(text) if is_full else _split_short_name(text)
    if not family or given is None:
        return {"literal": text}
    dotted = [f"{word}." if len(word) == 1 else word for word in given]
    return {"family": family, "given": " ".join(dotted), "suffix": f"{suffix}." if suffix.isalpha() else suffix}


def _split_full_name(text: str) -> tuple[str, list[str] | None]:
    """The family name, and the given names if there are any."""
    family, _, given = text.partition(", ")
    return family, given.split() if given else None


def _split_short_name(text: str) -> tuple[str, list[str] | None]:
    """The family name, and the initials if there are any."""
    family, _, initials = text.rpartition(" ")
    return family, list(initials) if initials.isupper() else None
