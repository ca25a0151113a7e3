"""Reads MEDLINE's tagged text, which PubMed and ERIC save as .nbib, into CSL items for the reader of bibliographies."""

import re

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.export_cleanup import without_controls
from stylegen._bib.exports import CslJsonItem, PlacedItems, ReportProblem, eric
from stylegen._bib.exports.people import CslName
from stylegen._text.dois import DOI, DOI_URL_START
from stylegen._text.kinds import kinds_by

_TAGGED = lazy_pattern(r" {0,3}([A-Z][A-Z\d]{1,3}) {0,2}[-–—](?: (.*)|$)")
_VARIABLES = {
    "PMID": "PMID", "PMC": "PMCID", "VI": "volume", "IP": "issue", "PG": "page", "DP": "issued", "PB": "publisher",
    "EN": "edition", "CTI": "collection-title", "ISBN": "ISBN", "TA": "container-title-short",
}  # fmt: skip
# Each role's tag for a name in full, and for the same name with initials, which follows it.
_NAME_TAGS = {"author": ("FAU", "AU"), "editor": ("FED", "ED")}
_SUFFIX = lazy_pattern(r"(.+?),? (Jr|Sr|2nd|3rd|[4-6]th)\.?")
_DOI = lazy_pattern(rf"(\S+) \[doi\]|{DOI_URL_START}({DOI})")
_ARTICLE_NUMBER = lazy_pattern(r"([a-zA-Z]{0,4}\d{1,8})(?: \[pii\])?")
_ISSN = lazy_pattern(r"\d{4}-\d{3}[\dX]")
_ONCE_IN_A_RECORD = ("OWN", "TI")
_KIND_OF_RIS_TYPE = kinds_by(lambda kind: kind.ris)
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
            if not records or _begins_record(tagged[1], lines):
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


def _begins_record(tag: str, lines: _TaggedValues) -> bool:
    """Whether ``tag`` begins another record after these ``lines``. ERIC's records have no PMID."""
    return tag == "PMID" or (tag in _ONCE_IN_A_RECORD and any(tag == earlier for earlier, _ in lines))


def journal_name(text: str) -> str:
    """A journal's name without what MEDLINE adds to it."""
    return _QUALIFIER.sub("", text[:_LONGEST_JOURNAL])


def without_final_stop(title: str) -> str:
    return title if title.endswith("..") else title.removesuffix(".")


def _item(lines: _TaggedValues) -> CslJsonItem:
    first = dict(reversed(lines))  # the first value of each tag
    item: CslJsonItem = {variable: first.get(tag) for tag, variable in _VARIABLES.items()}
    item |= {role: _people(lines, role) for role in _NAME_TAGS}
    item |= _identifiers(lines)
    title = first.get("TI", "")
    item["id"] = f"pmid{first['PMID']}" if "PMID" in first else first.get("OID")
    # TI has a translation, if PubMed has one, and TT the title in its own language.
    item["title"] = without_final_stop(first.get("TT", title) if title.startswith("[Not Available") else title)
    item["ISBN"] = first.get("ISBN", "").removeprefix("ISBN-")
    if first.get("OID", "").startswith("ED"):  # ERIC numbers articles with EJ, and other documents with ED
        return item | _eric_document(lines, first)
    if "BTI" not in first:  # the title of a book
        issn = _ISSN.search(first.get("IS") or first.get("ISSN", ""))
        journal = journal_name(first.get("JT", ""))
        return item | {"type": "article-journal", "container-title": journal, "ISSN": issn and issn[0]}
    item["publisher-place"] = first.get("PL")
    if title:
        return item | {"type": "chapter", "container-title": first["BTI"]}
    return item | {"type": "book", "title": first["BTI"]}


def _eric_document(lines: _TaggedValues, first: dict[str, str]) -> CslJsonItem:
    """JT has the publisher. For a thesis, SO has the degree and the university."""
    kind = _KIND_OF_RIS_TYPE[eric.ris_type(" ".join(value for tag, value in lines if tag == "PT"))]
    item = {"type": kind, "publisher": first.get("JT"), "URL": first.get("LID")}
    if kind == "thesis" and ", " in first.get("SO", ""):
        item["genre"], item["publisher"] = first["SO"].split(", ", 1)
    return item


def _identifiers(lines: _TaggedValues) -> CslJsonItem:
    """The DOI and the article number, from lines such as "LID - e1002 [pii]"."""
    item: CslJsonItem = {}
    for text in (value for tag, value in lines if tag in ("LID", "AID")):
        if doi := _DOI.fullmatch(text):
            item.setdefault("DOI", doi[1] or doi[2])
        elif number := _ARTICLE_NUMBER.fullmatch(text):
            item.setdefault("article-number", number[1])
    return item


def _people(lines: _TaggedValues, role: str) -> list[CslName]:
    full_tag, short_tag = _NAME_TAGS[role]
    people: list[CslName] = []
    previous = ""
    for tag, value in lines:
        if tag == "CN" and role == "author":
            people.append({"literal": value})
        elif tag == full_tag or (tag == short_tag and previous != full_tag):
            people.append(_person(value, is_full=tag == full_tag or ", " in value))  # ERIC has full names in AU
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
