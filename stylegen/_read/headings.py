"""Where a reference list begins and ends in a longer text."""

import re
from collections.abc import Sequence

from stylegen._read.line import Line

_NUMBERING = r"[#*_ ]{0,9}(?:(?:\d{1,2}(?:\.\d{1,2}){0,2}|[IVX]{1,5}|[A-H])[.):]? )?[*_]{0,3}"
_LIST_TITLES = (
    r"(?:(?:selected?|main|additional|supplementary|cited|list of|notes and) )?(?:references?|bibliography)"
    r"(?: (?:cited|list|and notes|and links|and further reading|& notes))?|(?:works?|literature|sources) (?:cited|consulted)"
    r"|cited (?:literature|works)|literature|(?:primary |secondary )?sources|(?:further|suggested) readings?|citations"
    r"|(?:selected |list of )?publications|literatur(?:verzeichnis|liste|a|e citée)?|quellen(?:verzeichnis)?"
    r"|bibliogra(?:ph|f)(?:ie|[ií]a|i)|r[ée]f[ée]rences(?: bibliographiques)?|refer[eê]ncias(?: bibliogr[aá]ficas)?"
    r"|riferimenti(?: bibliografici)?|referenties|referenzen|literatuur|referenser|referencer|litteratur|lähteet"
    r"|kaynak(?:ça|lar)|piśmiennictwo|irodalom(?:jegyzék)?|daftar pustaka|βιβλιογραφία|библиография|литература"
    r"|список (?:использованн\w+ )?(?:литературы|источников)|література|参 ?考 ?文 ?献|參考文獻|引用文献|참고 ?문헌|المراجع"
)
_LIST_HEADING = re.compile(
    rf"{_NUMBERING}[\[【]?(?i:{_LIST_TITLES}|r ?e ?f ?e ?r ?e ?n ?c ?e ?s)[\]】]?[*_:： ]{{0,5}}"
)
_LATER_TITLES = (
    r"(?:appendix|appendices|annexe?|anhang|ap[eé]ndice)(?: [A-Z\d]{1,3}\b.{0,70}|[:.] .{0,70})?|index"
    r"|acknowledge?ments?|supplementa(?:ry|l) (?:materials?|information)|about the authors?|(?:author )?biograph(?:y|ies)"
    r"|figure (?:legends|captions)|author contributions|authors?['’]s? address(?:es)?|external links"
    r"|(?:change |version |revision )?history|affiliations?|abbreviations|glossary|funding"
)
_LATER_HEADING = re.compile(rf"{_NUMBERING}(?i:{_LATER_TITLES})[*_: ]{{0,5}}")
_SECTION = re.compile(r"(?:\d+|[A-H])(?:\.\d+)*\.? ")
_SIGNS = re.compile(r"[\d.,:;()\[\]/，。：]")
YEAR = re.compile(r"(?<!\d)(?:1[5-9]|20)\d\d(?!\d)")
_LONGEST_HEADING = 90


def opens_list(text: str) -> bool:
    return len(text) < _LONGEST_HEADING and not text.islower() and bool(_LIST_HEADING.fullmatch(text))


def closes_list(text: str) -> bool:
    return len(text) < _LONGEST_HEADING and not text.islower() and bool(_LATER_HEADING.fullmatch(text))


def resembles_references(lines: Sequence[Line]) -> bool:
    """References have dates or links, and twice as many digits and stops as prose has."""
    text = " ".join(line.text for line in lines)
    dates = len(YEAR.findall(text)) + text.count("://")
    return len(_SIGNS.findall(text)) > len(text) / 16 and dates > len(text) / 1000


def reference_sections(lines: Sequence[Line]) -> list[Line]:
    """The lines under each heading such as "References", where they look like references."""
    found: list[Line] = []
    parts: list[tuple[str, list[Line]]] = []
    for line in lines:
        if line.heading or opens_list(line.text) or closes_list(line.text):
            parts.append((line.text, []))
        elif parts:
            parts[-1][1].append(line)
    is_open = False
    for heading, body in parts:
        # A list may have subheadings, such as "Books", but a numbered one begins the next section.
        is_open = opens_list(heading) or (is_open and not closes_list(heading) and not _SECTION.match(heading))
        if body and is_open and resembles_references(body[:40]):
            found += [body[0]._replace(gap=True if heading else None), *body[1:]]
        elif body and heading:
            is_open = False
    return found
