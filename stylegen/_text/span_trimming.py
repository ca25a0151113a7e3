"""Narrows a labelled span to the field's value, without the separators, brackets and cue words around it.

Other people's corpora label "pp. 12-19." where ours label "12-19". Trimming lets them be trained on and scored alike.
"""

import re
from functools import cache

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import PEOPLE_LABELS, Span
from stylegen._text.dois import SPACED_DOI_RESOLVER
from stylegen._text.vocabulary import pattern

_BRACKET_PAIRS = tuple(zip("([<{“„‘«‹\"'`（《〈「『【", ")]>}”“’»›\"''）》〉」』】", strict=True))
_QUOTES = "\"'`´“”„‘’‚«»‹›"
_SEPARATORS = " \u00a0,;:/–—-*_|•，；：、。．"
_MOST_STEPS = 40
_LONGEST_CUE = 40

_IN = r"(?:[Ii]n|IN|[Dd]ans|[Ee]n(?=:)|[Ee]m(?=:))\b\s*[:,]?"
_BY = r"(?: ?(?:by|von|v\.|di|de|par)(?!\w))?"
_NOT_A_NAME = r"(?![A-Z][a-z]{1,3} [A-Z][a-z])"  # "Ed Smith", "Red Cross"
_NOT_EAST_ASIAN = r"(?![\u3040-\ud7af])"  # in scripts without spaces, a cue could be the edge of a name
_AFTER_PAGES_CUE = r"(?:\.|(?<=\.)|(?= ))"


@cache
def _role_pattern(*meanings: str) -> str:
    """A pattern for a word such as "ed." or "editor(s)" with one of these ``meanings`` in the vocabulary."""
    return rf"{_NOT_EAST_ASIAN}{pattern(*meanings)}\.?(?:\(s\))?"


@cache
def _leading_cue(label: str) -> re.Pattern[str] | None:
    """The pattern for cue words before the value of the field ``label``, such as "In:" or "pp."."""
    edited, translated = _role_pattern("editor", "edited_by"), _role_pattern("translator", "translated_by")
    cue = {
        "author": r"(?:by|&|and) ",
        "editor": rf"{_IN}|{_NOT_A_NAME}{edited}(?: and {translated})?{_BY}",
        "translator": rf"{translated}{_BY}",
        "booktitle": rf"{_IN}|of (?=[A-Z])",
        "journal": rf"{_IN}(?! ?[Vv]i(?:tro|vo))|载(?=《)",
        "series": r"(?:of|in|ser\.|[Cc]oll\.)(?!\w)",
        "pages": rf"{pattern('pages')}{_AFTER_PAGES_CUE}|pp?(?=\d)|{pattern('number_prefix', 'article_number')}",
        "edition": r"(?i:ed\.|edition|version) (?=\d)",
        "chapter": pattern("chapter"),
        "urldate": rf"{pattern('accessed')}(?: (?:on|online)\b)?|Web\b",
        "doi": rf"(?i:(?:{SPACED_DOI_RESOLVER}|doi)>?)",
        "url": pattern("available"),
        "eprint": r"(?i:arxiv(?: preprint| e-?prints?)?|preprint|e-?print)",
        "isbn": r"(?i:isbn(?:-1[03](?!\d))?)",
        "issn": r"(?i:e?-?issn)",
        "pmid": r"(?i:pubmed|pmid)",
    }.get(label)
    return re.compile(cue) if cue else None


@cache
def _trailing_cue(label: str) -> re.Pattern[str] | None:
    """The pattern for cue words after the value of the field ``label``, such as "eds." or "edition"."""
    cue = {
        "editor": _role_pattern("editor", "edited_by"),
        "translator": _role_pattern("translator", "translated_by"),
        "pages": rf"(?<=[\d ])(?:(?![A-RT-Z]\b){pattern('pages', 'page_count')}|S|Print)\.?",
        "title": r"\[(?:[CDJMNPRS]|EB/OL)\]",
        "edition": rf"(?<=[\w.] ){pattern('edition')}\.?",
    }.get(label)
    return re.compile(rf"(?:{cue})\Z") if cue else None


@cache
def _bracketed_role() -> re.Pattern[str]:
    """The pattern for "(Eds.)" or "[trans.]" at the end of a list of names."""
    edited, translated = _role_pattern("editor", "edited_by"), _role_pattern("translator", "translated_by")
    return re.compile(rf"[(\[] ?(?:{edited}(?: (?:and|&) {translated})?|{translated}) ?[)\]]\Z")


_ABBREVIATION = lazy_pattern(
    r"\b(?:al|rev|Jr|Sr|Inc|Ltd|Co|Corp|Univ|Diss"
    r"|Rep|Rev|Res|Sci|Soc|Lett|Phys|Conf|Symp|Mass|Calif|etc|[A-Za-z] ?\. ?[A-Za-z])\Z"
)
_INITIAL = lazy_pattern(r"(?<![^\W\d_])[^\W\d_a-z]\Z")
# In a list such as "Lee AB, Chan C." the initials have no full stops, so the last stop only ends the list.
_BARE_INITIALS = lazy_pattern(r"[a-z] [A-Z]{1,3}(?:,| and| &)")
# Endings that show that a journal's last word is not abbreviated.
_WHOLE_WORD = lazy_pattern(r"(?:[a-z]{4}(?:[sey]|al|ion|ing|ch)|\bA|\b[B-I]|\d|\))\Z")


def trim(text: str, span: Span) -> Span | None:
    """The part of a ``span`` of ``text`` that is the field's value, if any: "12-19" of "pp. 12-19."."""
    label, start, end = span
    for _ in range(_MOST_STEPS):
        narrower = _trim_once(text, label, start, end)
        if narrower == (start, end) or narrower[0] >= narrower[1]:
            break
        start, end = narrower
    return Span(label, start, end) if any(map(str.isalnum, text[start:end])) else None


def _trim_once(text: str, label: str, start: int, end: int) -> tuple[int, int]:
    """Remove the outermost thing that is not part of the value, and return the new start and end."""
    value = text[start:end]
    if value[:1] in _SEPARATORS + ".)]":
        return start + 1, end
    if _ends_in_separator(label, value, text[end : end + 1]):
        return start, end - 1
    if label in PEOPLE_LABELS and (role := _bracketed_role().search(text, max(start, end - _LONGEST_CUE), end)):
        return start, role.start()
    if _is_enclosed(value):
        return start + 1, end - 1
    if _starts_with_unmatched_mark(value):
        return start + 1, end
    if _ends_with_unmatched_mark(value):
        return start, end - 1
    return _without_cue(text, label, start, end)


def _ends_in_separator(label: str, value: str, following: str) -> bool:
    last = value[-1]
    if last == ".":
        return not _ends_in_abbreviation(label, value[:-1].rstrip(), following)
    return last in _SEPARATORS + "([" and not (label == "url" and last == "/")


def _is_enclosed(value: str) -> bool:
    """Whether one pair of quotation marks or brackets encloses all of ``value``."""
    first, inner, last = value[0], value[1:-1], value[-1]
    if first in _QUOTES and last in _QUOTES:
        return True
    if (first, last) not in _BRACKET_PAIRS:
        return False
    closes_early = inner.find(last) < inner.find(first)  # "(a) and (b)"
    return not closes_early and inner.count(first) == inner.count(last)


def _starts_with_unmatched_mark(value: str) -> bool:
    first, rest = value[0], value[1:]
    if first in _QUOTES:
        return not any(mark in _QUOTES for mark in rest)
    return any(first == opener and closer not in rest for opener, closer in _BRACKET_PAIRS)


def _ends_with_unmatched_mark(value: str) -> bool:
    rest, last = value[:-1], value[-1]
    if last in _QUOTES:
        return not any(mark in _QUOTES for mark in rest)
    return any(last == closer and opener not in rest for opener, closer in _BRACKET_PAIRS)


def _without_cue(text: str, label: str, start: int, end: int) -> tuple[int, int]:
    """Remove a cue word from the start or else from the end, unless nothing would be left."""
    if leading := _leading_cue(label):
        cue = leading.match(text, start, end)
        if cue and cue.end() < end:
            return cue.end(), end
    if trailing := _trailing_cue(label):
        cue = trailing.search(text, max(start, end - _LONGEST_CUE), end)
        if cue and cue.start() > start:
            return start, cue.start()
    return start, end


def _ends_in_abbreviation(label: str, value: str, following: str) -> bool:
    """Whether the full stop after ``value`` ends an abbreviation, and so belongs to the field."""
    tail = value[-_LONGEST_CUE:]
    if not tail[-1:].isalpha() or label in ("url", "doi", "eprint", "pages", "volume", "number"):
        return False
    if _ABBREVIATION.search(tail):
        return True
    if label in PEOPLE_LABELS:
        return bool(_INITIAL.search(tail)) and not _BARE_INITIALS.search(value)
    if label == "title":
        return False
    if following in (",", ":", ";"):
        return True
    return label in ("journal", "series") and "." in value and not _WHOLE_WORD.search(tail)
