"""MEDLINE's tagged text, which PubMed saves as .nbib or .txt."""

import re

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.export_cleanup import without_controls
from stylegen._bib.exports import Item, PlacedItems, Report
from stylegen._bib.exports.people import Name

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
# The library's catalogue adds a journal's subtitle, or its place and year, to tell it from others.
_QUALIFIER = lazy_pattern(r" : .*| \([^()]*(?:, |\d{4})[^()]*\)$")

Lines = list[tuple[str, str]]


def items(text: str, name: str, report: Report) -> PlacedItems:
    records: list[tuple[int, Lines]] = []
    for number, line in enumerate(text.split("\n"), 1):
        if tagged := _TAGGED.match(without_controls(re.sub(r"\s", " ", line))):
            if tagged[1] == "PMID" or not records:
                records.append((number, []))
            records[-1][1].append((tagged[1], (tagged[2] or "").strip()))
        elif line[:1].strip() and records:
            report(f"{name}:{number}: the line has no tag and is not indented", "left out")
        elif line.strip() and records:
            tag, value = records[-1][1].pop()
            records[-1][1].append((tag, f"{value} {line.strip()}"))
    for number, lines in records:
        yield f"{name}:{number}", _item(lines)


def _item(lines: Lines) -> Item:
    first = dict(reversed(lines))
    item: Item = {variable: first.get(tag) for tag, variable in _VARIABLES.items()}
    item |= {role: _people(lines, role) for role in _NAME_TAGS}
    identifiers = (_IDENTIFIER.fullmatch(value) for tag, value in lines if tag in ("LID", "AID"))
    for value, scheme in (found.groups() for found in identifiers if found):
        if scheme == "doi":
            item.setdefault("DOI", value)
        elif _ARTICLE_NUMBER.fullmatch(value):
            item.setdefault("article-number", value)
    title = first.get("TI", "")
    item |= {"id": f"pmid{first.get('PMID', '')}", "title": title if title.endswith("..") else title.removesuffix(".")}
    if "BTI" in first:
        item["publisher-place"] = first.get("PL")
        return item | (
            {"type": "chapter", "container-title": first["BTI"]} if title else {"type": "book", "title": first["BTI"]}
        )
    journal = _QUALIFIER.sub("", first.get("JT", "")[:500])
    return item | {"type": "article-journal", "container-title": journal, "ISSN": first.get("IS", "").partition(" ")[0]}


def _people(lines: Lines, role: str) -> list[Name]:
    full_tag, short_tag = _NAME_TAGS[role]
    people: list[Name] = []
    previous = ""
    for tag, value in lines:
        if tag == "CN" and role == "author":
            people.append({"literal": value})
        elif tag == full_tag or (tag == short_tag and previous != full_tag):
            people.append(_person(value, is_full=tag == full_tag))
        previous = tag
    return people


def _person(text: str, *, is_full: bool) -> Name:
    """A name in full is "Okafor, Ada B Jr", and a short one "Okafor AB Jr"."""
    text, suffix = found.groups() if (found := _SUFFIX.fullmatch(text)) else (text, "")
    family, _, given = text.partition(", ") if is_full else text.rpartition(" ")
    if not (family and given) or not (is_full or given.isupper()):
        return {"literal": text}
    initials_or_names = given.split() if is_full else list(given)
    dotted = [f"{word}." if len(word) == 1 else word for word in initials_or_names]
    return {"family": family, "given": " ".join(dotted), "suffix": f"{suffix}." if suffix.isalpha() else suffix}
