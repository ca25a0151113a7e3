"""Rewrites the tags of a RIS record that a database uses in its own way, so that ``ris_tags.py`` can read them.

The reader of RIS files calls it. A record is recognised by itself, since people join the exports of several databases.
"""

import re
from collections.abc import Callable

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.exports import eric
from stylegen._bib.exports.medline import journal_name, without_final_stop

_Tags = dict[str, list[str]]

_OVID_DATE = lazy_pattern(r"\d{4}//")
_OVID_MEDLINE_LINK = lazy_pattern(r"&D=(?:med|prem|mesx|pmnm)")
_MARKED_AS_EDITOR = lazy_pattern(r"(.+?)(?:, Ed\.?| \[Ed\])")
# Where the address begins in "Harrow Press. 12 Quay Road, Hull. Tel: 123" or "Harrow Press (E-mail: a@b.org)".
_PUBLISHERS_ADDRESS = lazy_pattern(r"[.,] (?:Available from|\d|P\.? ?O\.? Box|Tel:|e-mail:|Web site:)| \(E-mail:")
_PUBMED_NUMBER = lazy_pattern(r"PUBMED (\d+)")
_LONGEST_NUMBER = 40


def standard_tags(tags: _Tags) -> tuple[_Tags, list[str]]:
    """The record's ``tags`` with their usual meanings, and what had to be left out."""
    tags = dict(tags)
    for is_from_database, rewrite in _DIALECTS:
        if is_from_database(tags):
            rewrite(tags)
    # M1 is "miscellaneous". EndNote keeps a number there, and other programs any text.
    if len(_text(tags, "M1")) > _LONGEST_NUMBER:
        del tags["M1"]
        return tags, [] if "IS" in tags else ["the tag M1, whose text is not a number"]
    return tags, []


def _text(tags: _Tags, *names: str) -> str:
    return " ".join(value for name in names for value in tags.get(name, ()))


def _drop(tags: _Tags, *names: str) -> None:
    for name in names:
        tags.pop(name, None)


def _copy(tags: _Tags, source: str, target: str) -> None:
    if source in tags:
        tags.setdefault(target, tags[source])


def _change(tags: _Tags, name: str, change: Callable[[str], str]) -> None:
    if name in tags:
        tags[name] = list(map(change, tags[name]))


def _is_from_embase(tags: _Tags) -> bool:
    return "embase" in _text(tags, "DB").lower() or "embase.com/" in _text(tags, "UR")


def _rewrite_embase(tags: _Tags) -> None:
    """M1 has the authors' addresses, and C5 the PMID. A short M1 is an issue, in a record that came through EndNote."""
    if _text(tags, "M1").startswith("("):
        del tags["M1"]
    _copy(tags, "C5", "PM")
    _change(tags, "JF", journal_name)


def _is_from_ovid(tags: _Tags) -> bool:
    return bool(_OVID_DATE.fullmatch(_text(tags, "Y1"))) or "ovidsp." in _text(tags, "L2")


def _rewrite_ovid(tags: _Tags) -> None:
    """M1 has a journal's code or the works cited, M3 a subject, and Y2 a date that is not one of access."""
    _drop(tags, "M1", "M3", "Y2")
    _change(tags, "T1", without_final_stop)
    _change(tags, "JF", journal_name)
    _change(tags, "PB", lambda publisher: _PUBLISHERS_ADDRESS.split(publisher)[0])
    database = _text(tags, "DB").lower()
    if "medline" in database or _OVID_MEDLINE_LINK.search(_text(tags, "L2")):
        _copy(tags, "ID", "PM")
    if database.startswith("eric") and "JF" not in tags:  # ERIC's books and reports are all JOUR
        tags["TY"] = [eric.ris_type(_text(tags, "PT"))]
    _find_marked_editors(tags, is_a2_cited_authors="psyc" in database)


def _find_marked_editors(tags: _Tags, *, is_a2_cited_authors: bool) -> None:
    names = [*tags.get("A1", ()), *tags.get("A2", ())]
    editors = [found[1] for name in names if (found := _MARKED_AS_EDITOR.fullmatch(name))]
    if editors or is_a2_cited_authors:
        _drop(tags, "A2")
        tags["A1"] = [name for name in tags.get("A1", ()) if not _MARKED_AS_EDITOR.fullmatch(name)]
        tags["ED"] = editors


def _rewrite_scopus(tags: _Tags) -> None:
    """Y2 has a conference's dates. A paper in a book series is SER, and a book repeats its title in T2."""
    if "through" in _text(tags, "Y2"):
        del tags["Y2"]
    if _text(tags, "TY") == "SER" and tags.keys() >= {"T2", "SP"}:
        tags["TY"] = ["CONF" if "conference" in _text(tags, "M3").lower() else "CHAP"]
    elif _text(tags, "TY") == "BOOK" and tags.get("T2") == tags.get("TI"):
        _drop(tags, "T2")


def _rewrite_web_of_science(tags: _Tags) -> None:
    """It keeps some tags of its own format: PU and PI for the publisher and its city, and JI for a short title."""
    if _text(tags, "TY") != "JOUR":
        _copy(tags, "PU", "PB")
        _copy(tags, "PI", "CY")
    _copy(tags, "JI", "J2")


def _rewrite_cochrane(tags: _Tags) -> None:
    if found := _PUBMED_NUMBER.search(_text(tags, "C3")):
        tags["PM"] = [found[1]]
    _drop(tags, "C3")


_DIALECTS: tuple[tuple[Callable[[_Tags], bool], Callable[[_Tags], None]], ...] = (
    (_is_from_embase, _rewrite_embase),
    (_is_from_ovid, _rewrite_ovid),
    (lambda tags: "scopus" in _text(tags, "DB").lower(), _rewrite_scopus),
    (lambda tags: _text(tags, "AN").startswith("WOS:"), _rewrite_web_of_science),
    (lambda tags: bool(re.match(r"CN-\d", _text(tags, "AN"))), _rewrite_cochrane),
)
