"""Converts the tags of a RIS record to a CSL item, for the readers of RIS and of EndNote's XML.

A tag's meaning depends on the record's type, and EndNote, Zotero and Mendeley each use some in their own way. The
habits of databases are in ``ris_dialects.py``. In the functions, ``tags`` has all the values of each tag, and ``first``
only the first.
"""

import re
from collections.abc import Mapping
from urllib.parse import unquote

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.dates import read_date
from stylegen._bib.exports import CslJsonItem
from stylegen._bib.exports.people import csl_name
from stylegen._text.dois import DOI, DOI_URL_START
from stylegen._text.kinds import KINDS, kinds_by
from stylegen._text.vocabulary import mentions

RisTags = Mapping[str, list[str]]

_KIND_OF_RIS_TYPE = kinds_by(lambda kind: kind.ris)
# The tags for each CSL variable. The first that the record has is used.
_VARIABLES = {
    "id": "ID", "title": "TI T1 CT", "title-short": "ST", "container-title": "T2 JF BT JO", "collection-title": "T3",
    "container-title-short": "J2 JA J1", "volume": "VL", "issue": "IS", "edition": "ET", "publisher": "PB",
    "publisher-place": "CY PP", "genre": "M3", "DOI": "DO DI", "language": "LA", "number-of-volumes": "NV",
    "accessed": "Y2", "author": "AU", "editor": "A2 ED", "translator": "A4",
}  # fmt: skip
_PERIODICAL = {
    "container-title": "JF T2 JO BT", "issue": "IS M1 CP", "article-number": "C7", "edition": "", "genre": "",
    "editor": "", "publisher-place": "", "collection-title": "",
}  # fmt: skip
_ON_A_SITE = {"accessed": "Y2 M1", "volume": "", "genre": ""}
# Where a type differs from _VARIABLES. "" means that the variable is not read. Each type stands for all those that
# are read as the same kind of work: JOUR for EJOUR too.
_VARIABLES_IN_TYPE = {
    "JOUR": _PERIODICAL,
    "MGZN": _PERIODICAL,
    "NEWS": _PERIODICAL | {"edition": "ET"},
    "BOOK": {
        "title": "TI T1 BT", "container-title": "", "collection-title": "T3 T2", "issue": "IS M1", "editor": "A3 ED",
    },
    "CHAP": {"issue": "SV", "number-of-volumes": "NV IS", "chapter-number": "SE"},
    "CPAPER": {
        "container-title": "C3 BT T2 JF JO", "publisher-place": "CY C1", "article-number": "C7", "translator": "",
    },
    "THES": {"container-title": "", "editor": "", "volume": ""},
    "RPRT": {"container-title": "", "collection-title": "T3 T2", "issue": "IS M1"},
    "STAND": {"container-title": "", "issue": "IS M1"},
    "ELEC": _ON_A_SITE,
    "BLOG": _ON_A_SITE,
    "DATA": {"version": "ET", "edition": ""},
    "COMP": {"version": "ET", "edition": ""},
    "MPCT": {"translator": "", "editor": ""},
    "MAP": {"editor": "", "issue": "IS M1"},
    "PCOMM": {"editor": ""},
    "SOUND": {"editor": "", "issue": "M1"},
    "SLIDE": {"author": "AU A2", "editor": ""},
    "PAT": {"editor": "", "volume": "", "issue": "IS SN M1"},
    "CASE": {"container-title": "A2 T2", "issue": "SV IS", "editor": "", "translator": ""},
    "STAT": {"issue": "M1 IS", "section": "SE", "editor": "", "edition": ""},
}  # fmt: skip
_ROLES = ("author", "editor", "translator")
_TYPES_WITH_PAGE_COUNT = ("BOOK", "THES", "MANSCPT")
_ISSN = lazy_pattern(r"(?<![\d-])(\d{4})-?(\d{3}[\dXx])(?![\d-])")
_ISBN = lazy_pattern(r"(?<![\d-])(?:97[89]-?)?(?:\d-?){9}[\dXx](?![\d-])")
_PMID = lazy_pattern(r"[1-9]\d{0,7}")
_YEAR = lazy_pattern(r"(?<!\d)\d{4}(?!\d)")
_SLASHED_DATE = lazy_pattern(r"(\d{4})/(\d{0,2})/(\d{0,2})(?:/(.*))?")
_LONGEST_NOTE = 120
_NO_AUTHOR = ("[Anonymous]", "[No author name available]")
_DOI_LINK = lazy_pattern(rf"{DOI_URL_START}({DOI})")


def to_csl(tags: RisTags) -> CslJsonItem:
    """The CSL item for a record, whose ``tags`` each have a list of values."""
    tags = {tag: list(filter(None, values)) for tag, values in _with_all_authors(tags).items() if any(values)}
    first = {tag: values[0] for tag, values in tags.items()}
    kind = _kind(first)
    item = _variables(kind, tags)
    if kind == "book":
        _find_book_editors(item, tags)
    else:
        _correct_container(item, kind, first)
    if item.get("genre", "").lower().startswith(("10.", "doi", "http")):  # M3 held the DOI before it had a tag
        item.setdefault("DOI", item.pop("genre"))
    item |= {"issued": _issued(first), "accessed": _accessed(item.get("accessed", ""), kind, first)}
    item["DOI"] = item.get("DOI") or _linked_doi(tags)
    return (
        item | _pages(kind, first) | _standard_numbers(kind, tags) | _url(tags) | _pubmed_ids(kind, first) | _note(tags)
    )


def _with_all_authors(tags: RisTags) -> RisTags:
    """Gather the authors in AU. Some exports have a group in A1 beside the people in AU, and some repeat the people."""
    main = tags.get("AU", [])
    families = {name.partition(",")[0] for name in main}
    further = [name for name in tags.get("A1", ()) if name.partition(",")[0] not in families]
    return {**tags, "AU": [name for name in main + further if name not in _NO_AUTHOR], "A1": []}


def _accessed(stated: str, kind: str, first: Mapping[str, str]) -> str:
    """EndNote keeps the year in which a web page was seen in the volume, and the rest of that date in the number."""
    year = first.get("VL", "")
    if KINDS[kind].is_web_page and _YEAR.fullmatch(year) and not _YEAR.search(stated):
        return f"{stated} {year}".lstrip()
    return _date(stated)


def _linked_doi(tags: RisTags) -> str | None:
    """A DOI that the record has only as a link to the full text."""
    found = _DOI_LINK.search(" ".join([*tags.get("L1", ()), *tags.get("L2", ()), *tags.get("L3", ())]))
    return unquote(found[1]) if found else None


def _type_for_tags(kind: str) -> str:
    """The type that gives the tags their meanings. A preprint or a document may come as any type, so it is generic."""
    return "GEN" if kind in ("article", "document") else KINDS[kind].ris_written


def _variables(kind: str, tags: RisTags) -> CslJsonItem:
    """The variables that the tables above give for this ``kind``."""
    item: CslJsonItem = {"type": kind}
    for variable, names in (_VARIABLES | _VARIABLES_IN_TYPE.get(_type_for_tags(kind), {})).items():
        if tag := next((tag for tag in names.split() if tag in tags), None):
            item[variable] = list(map(csl_name, tags[tag])) if variable in _ROLES else tags[tag][0]
    return item


def _correct_container(item: CslJsonItem, kind: str, first: Mapping[str, str]) -> None:
    if kind == "paper-conference" and "WOS:" in first.get("AN", ""):  # Web of Science has affiliations in C3
        item["container-title"] = first.get("T2")
    elif kind == "article-journal" and "JO" in first and first["JO"] != item["container-title"]:
        item.setdefault("container-title-short", first["JO"])  # beside a full name, JO is the abbreviation


def _kind(first: Mapping[str, str]) -> str:
    if first.get("M3", "").lower() == "preprint" or first.get("PB", "").lower().endswith(("rxiv", "arxiv.org")):
        return "article"
    if first.get("TY") == "SOUND" and "M1" in first:  # an episode's number
        return "broadcast"
    if kind := _KIND_OF_RIS_TYPE.get(first.get("TY", "").upper()):
        return kind
    if mentions(first.get("M3", ""), "interview") or first.get("TY", "").lower() == "interview":  # RIS has no such type
        return "interview"
    is_in_journal = first.keys() & {"JF", "JO", "JA"} or {"T2", "VL"} <= first.keys()
    return "article-journal" if is_in_journal else "document"


def _find_book_editors(item: CslJsonItem, tags: RisTags) -> None:
    """EndNote gives an edited book's editors as its authors. Others give them in A2, which is for a series' editors."""
    if "editor" in item:
        return
    if tags["TY"][0].upper() == "EDBOOK" and "author" in item:
        item["editor"] = item.pop("author")
    elif "A2" in tags and ("author" not in item or "collection-title" not in item):
        item["editor"] = list(map(csl_name, tags["A2"]))


def _date(text: str) -> str:
    """RIS's own form is "2021/03/09/other", where any part may be empty."""
    if not (found := _SLASHED_DATE.fullmatch(text)):
        return text
    year, month, day, other = found.groups()
    if month:
        return "-".join(filter(None, (year, month, day)))
    return f"{other} {year}" if other and read_date(f"{other} {year}") else year


def _issued(first: Mapping[str, str]) -> str:
    """The fullest date that agrees with the year."""
    stated = [_date(first[tag]) for tag in ("PY", "Y1", "DA") if tag in first]
    year = _YEAR.search(" ".join(stated))
    if not year:
        return first.get("PY", "")
    # EndNote and Web of Science leave the year out of DA.
    with_year = [text if _YEAR.search(text) else f"{text} {year[0]}" for text in stated]
    return _fullest_date(with_year, year[0])


def _fullest_date(texts: list[str], year: str) -> str:
    """The text that gives the most parts of a date in this ``year``, or else the year alone."""
    part_counts = {}
    for text in texts:
        date = read_date(text)
        if date and date.year.startswith(year):
            part_counts[text] = sum(map(bool, date))
    return max(part_counts, key=part_counts.__getitem__, default=year)


def _pages(kind: str, first: Mapping[str, str]) -> CslJsonItem:
    start, end = first.get("SP", ""), first.get("EP", "")
    if _type_for_tags(kind) in _TYPES_WITH_PAGE_COUNT and start.isdigit() and not end:
        return {"number-of-pages": start}
    has_end = end not in ("", "+", start) and not re.search("[-‐‑–]", start)
    return {"page": f"{start}-{end}" if start and has_end else start or end}


def _standard_numbers(kind: str, tags: RisTags) -> CslJsonItem:
    """Read SN, which may hold an ISBN, an ISSN, or the number of a report or a patent."""
    item: CslJsonItem = {}
    values = tags.get("SN", [])
    numbers = " ".join(values)
    if isbn := _ISBN.search(numbers):
        item["ISBN"] = isbn[0]
    if _type_for_tags(kind) in ("RPRT", "STAND") and not isbn:
        item["number"] = values[0] if values else None
    elif kind != "patent" and (issn := _ISSN.search(numbers)):
        item["ISSN"] = f"{issn[1]}-{issn[2]}"
    return item


def _url(tags: RisTags) -> CslJsonItem:
    """The first link that is on the web, and not to a file on the exporter's computer."""
    links = (link.rstrip(";") for value in tags.get("UR", ()) for link in value.split())
    return {"URL": next((link for link in links if link.lower().startswith(("http", "ftp", "www."))), None)}


def _pubmed_ids(kind: str, first: Mapping[str, str]) -> CslJsonItem:
    """The PMID and the PMCID. Which tag holds them depends on the database that the record came from."""
    database = f"{first.get('DB', '')} {first.get('DP', '')}".lower()
    custom = first.get("C2", "")
    candidates = [first.get("PM", "")]
    if "scopus" in database:
        candidates.append(custom)
    is_from_pubmed = re.search("pubmed|medline|nlm", database) or (kind == "article-journal" and not database.strip())
    if is_from_pubmed:
        candidates.append(first.get("AN", ""))  # the accession number
    item: CslJsonItem = {"PMCID": custom} if custom.startswith("PMC") else {}
    return item | {"PMID": next(filter(_PMID.fullmatch, candidates), None)}


def _note(tags: RisTags) -> CslJsonItem:
    """Keep N1 only if it is one short, plain line. It often holds a reader's own notes or a database's statistics."""
    notes = tags.get("N1", [])
    is_printable = len(notes) == 1 and len(notes[0]) <= _LONGEST_NOTE and not notes[0].startswith(("<", "doi:"))
    return {"note": notes[0]} if is_printable and not tags.keys() & {"DB", "DP"} else {}
