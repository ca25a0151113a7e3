"""Finds a remark about the work at the end of a title or a source's name, such as "(in German)" or "Foreword by".

The cleaners of titles and sources call it, to move the remark to a field of its own.
"""

from stylegen._base.patterns import lazy_pattern
from stylegen._records.values.punctuation import Values, as_note
from stylegen._text.vocabulary import is_phrase, phrases

_BRACKET_ENDINGS = (")", "]", ").", "].")
# Any short text in round or square brackets at the end.
_FINAL_REMARK = lazy_pattern(r"[(\[]([^()\[\]]{3,80})[)\]]\.?$")
# The first word of a later sentence, and any link after it that leads to a name: ". Foreword by ".
_SENTENCE_START = lazy_pattern(r"[.?] (?P<first>[^\W\d_]+)(?P<link>[,:] | (?:by|from|de|do|e|vo[nm]|par|and) )?")
# Matches "in German" and "In Old Norse".
_IN_LANGUAGE = lazy_pattern(r"[Ii]n ?((?:[A-Z][a-z]+ )?[A-Z][a-z]+)")


def start_of_remark(title: str, after: str = "") -> int:
    """Where a sentence about the work begins inside its ``title``: "Translated by", "Talk given". 0 if none does."""
    if ". " not in title and "? " not in title:  # much quicker than the search
        return 0
    for sentence in _SENTENCE_START.finditer(title):
        is_credit = sentence["link"] and is_phrase(sentence["first"], "contribution")
        rest = title[sentence.start("first") :]
        if is_credit or (rest + after).startswith(phrases("presented_at", "remark")):
            return sentence.start("first")
    return 0


def split_bracketed_remark(text: str) -> tuple[str, Values] | None:
    """``text`` without a final "(PDF)", "(Version 2)" or "(in German)", and the fields of that. None if it has none."""
    remark = _FINAL_REMARK.search(text) if text.endswith(_BRACKET_ENDINGS) else None
    if not remark or not remark.start():
        return None
    values = _values_of_remark(remark[1])
    if not values and not is_phrase(remark[1], "medium", "online"):  # "(PDF)" is removed, but gives no field
        return None
    return text[: remark.start()].rstrip(), values


def _values_of_remark(inside: str) -> Values:
    if inside.startswith(phrases("remark")):
        return as_note(inside)
    cue, _, number = inside.partition(" ")
    is_version = number[:1].isdecimal() and len(cue) > 2 and is_phrase(cue, "version")
    return (("version", number),) if is_version else stated_language(inside)


def stated_language(text: str) -> Values:
    """The field ``language``, if ``text`` is a remark such as "in German"."""
    named = _IN_LANGUAGE.fullmatch(text)
    return (("language", named[1]),) if named and is_phrase(named[1].split()[-1], "language") else ()
