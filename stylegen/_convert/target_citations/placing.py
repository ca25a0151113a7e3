"""Fits a new citation into its sentence: the space before it, and its side of a full stop. The writers use it."""

import re
from collections.abc import Sequence
from typing import NamedTuple, Protocol

from stylegen._base.patterns import lazy_pattern
from stylegen._convert.source_citations.citation import TextCitation
from stylegen._manuscripts.copies import NewText

_ABBREVIATION = lazy_pattern(r"(?:\b(?:al|etc|e\.g|i\.e|cf|vs|[Rr]efs?|Inc|Ltd|Co|spp?|Jr)|\b[A-Z]|\.)\.$")
_WANTS_NOUN = lazy_pattern(
    r"(?:\b(?i:in|by|see|see also|from|of|according to|following|unlike|cf\.|e\.g\.,?) +"
    r"|\b(?P<word>[Rr]ef(?:erence)?s?\.? ?))$"
)
_OPENS_SENTENCE = lazy_pattern(r"(?:^|\n|[.?!] )$")
_STARTS_SENTENCE_OR_ENDS = lazy_pattern(r" *(?:\n|$)| +[^a-z\s]")
_CONTEXT = 24


class Replacement(NamedTuple):
    start: int
    end: int
    pieces: Sequence[NewText]


class CitationWriter(Protocol):
    def write(self, citation: TextCitation) -> list[Replacement]:
        """What to change in the text. Citations must be given in the order in which they are read."""
        ...


def text_before(text: str, place: int) -> str:
    return text[max(place - _CONTEXT, 0) : place]


def start_as_noun(text: str, citation: TextCitation) -> int | None:
    """Where it begins, with any "Ref.", if the sentence needs it as a word, as in "shown in [3]". Else None."""
    before = text_before(text, citation.start)
    if citation.setting != "alone" or citation.lead_in:
        return None
    if wanting := _WANTS_NOUN.search(before):
        return citation.start - len(wanting["word"] or "")
    is_subject = citation.is_numeric and _OPENS_SENTENCE.search(before) and not _ABBREVIATION.search(before.rstrip())
    return citation.start if is_subject and re.match(r" [a-z]", text[citation.end : citation.end + 2]) else None


def on_the_line(text: str, citation: TextCitation, pieces: list[NewText], *, moves_stop: bool) -> Replacement:
    """Set it off by a space. With ``moves_stop``, "tides.³" and "tides. [3]" become "tides [3]."."""
    start, before = citation.start, text_before(text, citation.start)
    words = before.rstrip(" ")
    ends_clause = words.endswith((".", ",", ";", ":")) and not _ABBREVIATION.search(words)
    belongs_before = words == before or (words.endswith(".") and _STARTS_SENTENCE_OR_ENDS.match(text, citation.end))
    if moves_stop and ends_clause and belongs_before:
        stop = "" if text.startswith(words[-1], citation.end) else words[-1]
        return Replacement(start - (len(before) - len(words)) - 1, citation.end, [NewText(" "), *pieces, NewText(stop)])
    needs_space = bool(before) and not before[-1].isspace() and before[-1] not in "([/—"
    return Replacement(start, citation.end, [NewText(" " * needs_space), *pieces])


def raised(text: str, citation: TextCitation, pieces: list[NewText], *, follows_punctuation: bool) -> Replacement:
    """Close it up to the word before, and take it past a stop or a comma if the style wants that."""
    before = text_before(text, citation.start)
    start = citation.start - (len(before) - len(before.rstrip(" ")))
    stop = text[citation.end : citation.end + 2]
    if follows_punctuation and re.fullmatch(r"[.,]\s?", stop):
        is_doubled = before.rstrip(" ").endswith(stop[0])  # after "et al."
        return Replacement(start, citation.end + 1, [NewText("" if is_doubled else stop[0]), *pieces])
    return Replacement(start, citation.end, pieces)


def reopened(text: str, citation: TextCitation) -> list[NewText]:
    """The bracket for the words that are left of "Bell (2010, my italics)"."""
    return [NewText(" [" if "[" in text[citation.start : citation.end] else " (")] if citation.tail else []
