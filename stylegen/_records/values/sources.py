"""Cleans the fields that name where a work appeared: its journal, book, series, website, publisher, school or place.

Such a name may end in an abbreviation, so the main question is whether a full stop after it is its own or the style's.
"""

from collections.abc import Callable
from functools import lru_cache

from stylegen._base.patterns import lazy_pattern
from stylegen._records.values.broken_words import trim_and_join_words
from stylegen._records.values.cross_references import IBID, clean_cross_reference
from stylegen._records.values.endings import missing_ending
from stylegen._records.values.identifiers import find_identifier
from stylegen._records.values.people import SAME_AUTHOR, leading_dashes
from stylegen._records.values.punctuation import Values, as_note
from stylegen._records.values.remarks import split_bracketed_remark, start_of_remark
from stylegen._text.capitalisation.protection import common_words
from stylegen._text.vocabulary import is_phrase

_LEADING_IN = lazy_pattern(r"^(?:[Ii]n ?: ?|in |In (?=Proc))")  # but "In Vitro" is a name
_SPACE_BEFORE_STOP = lazy_pattern(r"(?<=\w) ([.,])(?: |$|(?=[A-Z](?![A-Z])))")  # "Phys . Rev", but not "ASP .NET"
_SPACE_BESIDE_HYPHEN = lazy_pattern(r"(?<=\w) -(?=\w)|(?<=\w)- (?=[A-Z])")  # "Springer -Verlag"
_PRESENTED_AT = lazy_pattern(r"(?P<genre>(?:\w+ )?)[Pp]resented at (?:the )?")  # "Poster presented at the"
# As in "forthcoming at", "to appear in the" and "accepted for publication in".
_NOT_YET_PUBLISHED = lazy_pattern(
    r"(?P<status>(?i:forthcoming|to appear|in press|accepted(?: for publication)?|submitted|under review))"
    r",? (?:in|at|by|to) (?:the )?(?=[A-Z\d])"
)
# In these, "J." is an abbreviation. In the name of a publisher or a school it is more often a person's initial.
_ABBREVIATED_FIELDS = ("journal", "booktitle", "series", "address")
_LONGEST_ABBREVIATION = 9


def source_cleaner(field: str) -> Callable[[str, str], Values]:
    """The cleaner for a ``field`` such as ``journal``. It takes a span's text and the text after the span."""
    return lru_cache(maxsize=4096)(lambda text, after: _clean_source(field, text, after[:2]))


def _clean_source(field: str, text: str, after: str) -> Values:
    if "rXiv" in text and (eprint := find_identifier(text)):
        return eprint
    if field == "booktitle" and (values := _split_booktitle(text, after)):
        return values
    if field in ("journal", "booktitle") and len(text) < 10 and is_phrase(text, "ibid"):
        return clean_cross_reference(IBID, text)
    if status := _NOT_YET_PUBLISHED.match(text):
        return _clean_source(field, text[status.end() :], after) + as_note(status["status"])
    text += missing_ending(text, after)
    if split := split_bracketed_remark(text):
        name, remark = split
        return _clean_source(field, name, "") + remark
    return ((field, clean_name(text, after, has_initials=field not in _ABBREVIATED_FIELDS)),)


def _split_booktitle(text: str, after: str) -> Values:
    """The fields of a book title that has an editor or a genre before it, or a remark after it. Empty for others."""
    _, end = leading_dashes(text)
    if end and text[end : end + 2] in (", ", ": "):  # "in: Ders., Tides" is in the author's own book
        return (("editor", SAME_AUTHOR), *_clean_source("booktitle", text[end + 2 :], after))
    if "resented at " in text and (talk := _PRESENTED_AT.match(text)):
        return (("type", talk["genre"].rstrip()), *_clean_source("booktitle", text[talk.end() :], after))
    if ". " in text and (start := start_of_remark(text)):
        return _clean_source("booktitle", text[:start].rstrip(". "), "") + as_note(text[start:])
    return ()


def clean_name(text: str, after: str, *, has_initials: bool = False) -> str:
    """The name of a journal, a publisher or a place, which may end in an abbreviation. ``after`` is the next text.

    If it ``has_initials``, as the publisher "Alfred B. Harrow" does, a lone letter is no sign of abbreviations.
    """
    text = _without_misplaced_spaces(text)
    name = trim_and_join_words(text)
    if name.startswith(("in", "In")):
        name = _LEADING_IN.sub("", name)
    punctuation = text[len(text.rstrip(".,;: ")) :] + after
    if not (punctuation.startswith(".") and name[-1:].isalpha()):
        return name
    *others, last = name.replace(".", ". ").split()
    # In "Rev., 12" the comma is the style's separator, so the full stop is the name's. An acronym needs no stop.
    precedes_separator = punctuation.startswith((".,", ".:", ".;")) and (text.endswith(".") or not last.isupper())
    return name + "." if precedes_separator or _ends_in_abbreviation(others, last, has_initials) else name


def _without_misplaced_spaces(text: str) -> str:
    """Text from a PDF often has a space before a full stop or beside a hyphen."""
    if " ." in text or " ," in text:
        text = _SPACE_BEFORE_STOP.sub(r"\1 ", text)
    if " -" in text or "- " in text:
        text = _SPACE_BESIDE_HYPHEN.sub("-", text)
    return text.rstrip()


def _ends_in_abbreviation(others: list[str], last: str, has_initials: bool) -> bool:
    """The ``last`` word counts as one if a third of the ``others`` are abbreviated and it does not look whole."""
    if last == "J" and others:  # "Biochem J."
        return True
    abbreviations = [word for word in others if word.endswith(".") and not (has_initials and len(word) == 2)]
    return 3 * len(abbreviations) >= max(len(others), 1) and not _is_whole_word(last)


def _is_whole_word(word: str) -> bool:
    return word.isupper() or len(word) > _LONGEST_ABBREVIATION or (len(word) > 4 and word.lower() in common_words())
