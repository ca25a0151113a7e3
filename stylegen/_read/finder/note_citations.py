"""Extracts the citations from footnotes and endnotes, without the commentary around them.

The readers of all documents with notes call it. The document model labels each word of a note, so that "As shown in J.
Bell, Tides (1999), 12, this is false" gives "J. Bell, Tides (1999), 12".
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from stylegen._base.errors import log
from stylegen._base.patterns import lazy_pattern
from stylegen._read.finder.model import NoteWord, NoteWordRole, document_model
from stylegen._read.finder.network import Array, best_path
from stylegen._read.finder.word_features import words_of
from stylegen._read.line import TextLine
from stylegen._text.folding import words as folded_words
from stylegen._text.vocabulary import mentions
from stylegen._text.years import YEAR

_FIRST, _MORE = 1, 2
"""The states of a citation's first word and of a later word. State 0 is commentary."""
_TRANSITION_COSTS = ((0, 1, 1), (1, 1, 1), (math.inf, 0, 0))
"""The cost, in log-odds, of each move. A row is the state moved to, and a column the state moved from."""
_BRACKETS = {"(": ")", "[": "]"}
_LOCATOR = lazy_pattern(r"\d|://|www\.")
"""A digit or a web address, as nearly every citation has."""
_SAME_WORK_SHARE = 0.7
"""A citation is of the same work as an entry of the list if the entry has this share of its words."""
_FEWEST_WORTH_A_WARNING = 3
_NOTE_NUMBER = lazy_pattern(r"(?:[\[(]?\d{1,4}[\]).]?|[*∗†‡¹²³⁰⁴-⁹]+)(?: |(?=[^\W\d_]))")
_PINPOINT = lazy_pattern(r"\d{1,3}f{0,2}")
"""A cited page, such as "45" or "45ff"."""


class NoteCitation(NamedTuple):
    line: TextLine
    is_full: bool
    """Whether it names its work in full, unlike "Ibid." or "Bell 2010: 12"."""


class _WordRange(NamedTuple):
    """The words of a note that the model takes for one citation."""

    start: int
    end: int
    is_full: bool


def with_citations_of_notes(references: Sequence[TextLine], notes: Sequence[TextLine], name: str) -> list[TextLine]:
    """Return what a document cites, given its list of ``references``, which may be empty, and its ``notes``.

    Each note is one line without its number. Beside a list, notes mostly point to it or repeat it, so their citations
    are added only if the list lacks more works than it has.
    """
    citations = citations_in(notes)
    listed = [set(folded_words(reference.text)) for reference in references]
    unlisted = [citation.line for citation in citations if citation.is_full and not _is_among(citation.line, listed)]
    if len(unlisted) > len(references):
        return [*(citation.line for citation in citations), *references]
    unlisted = [line for line in unlisted if YEAR.search(line.text)]
    if len(unlisted) >= _FEWEST_WORTH_A_WARNING:
        log.warning(
            "%s: only the list is read; the notes seem to cite %d more works, such as “%.60s”",
            unlisted[0].place_in(name),
            len(unlisted),
            unlisted[0].text,
        )
    return list(references)


def citations_in(notes: Sequence[TextLine]) -> list[NoteCitation]:
    """The citations in notes, in order. Each keeps its italics and its note's page."""
    notes = [note for note in notes if note.text]
    if not notes:
        return []
    places = [word_places(note.text) for note in notes]
    uses = document_model().uses([note_words(note, spans) for note, spans in zip(notes, places, strict=True)])
    return [
        citation
        for note, spans, scores in zip(notes, places, uses, strict=True)
        for citation in _citations_of(note, spans, scores)
    ]


def _citations_of(note: TextLine, places: Sequence[tuple[int, int]], scores: Array) -> Iterator[NoteCitation]:
    """Yield the citations of one note.

    A fragment that could not be a citation alone is joined to a citation straight after it, or else is dropped.
    """
    ranges = list(_cited_word_ranges(scores))
    range_starts = {words.start for words in ranges}
    offset = None
    for words in ranges:
        if offset is None:
            offset = places[words.start][0]
        line = note.cut(offset, places[words.end - 1][1])
        has_locator = _has_locator(line.text)
        runs_into_next = words.end in range_starts and not line.text.endswith(";")
        if runs_into_next and not has_locator:
            continue
        if has_locator or _may_be_author_and_title(line, words):
            yield NoteCitation(_trimmed(line), words.is_full and has_locator)
        offset = None


def _has_locator(text: str) -> bool:
    """Whether it has a number, a link, or a word such as "ibid." that points to another citation."""
    return bool(_LOCATOR.search(text)) or mentions(text, "ibid", "op_cit", "same_author")


def _may_be_author_and_title(line: TextLine, words: _WordRange) -> bool:
    return words.end - words.start > 1 and ("," in line.text[:-1] or "i" in line.fonts)


def without_number(note: TextLine) -> TextLine:
    """Remove the number, the sign or any other superscript that begins a note."""
    if number := _NOTE_NUMBER.match(note.text):
        return note.cut(number.end())
    raised = len(note.fonts) - len(note.fonts.lstrip("^"))
    return note.cut(raised + 1 if note.text.startswith(" ", raised) else raised)


def word_places(text: str) -> list[tuple[int, int]]:
    """Return the start and end of each word in ``text``."""
    places, end = [], 0
    for word in words_of(text):
        start = text.index(word, end)
        end = start + len(word)
        places.append((start, end))
    return places


def note_words(note: TextLine, places: Sequence[tuple[int, int]]) -> list[NoteWord]:
    """Return each word of the note, and whether any of it is italic."""
    return [(note.text[start:end], "i" in note.fonts[start:end]) for start, end in places]


def _cited_word_ranges(scores: Array) -> Iterator[_WordRange]:
    """Find the citations with Viterbi, ignoring whether they are full or short. Their words then vote on that."""
    first = np.logaddexp(scores[:, NoteWordRole.FULL_FIRST], scores[:, NoteWordRole.SHORT_FIRST])
    more = np.logaddexp(scores[:, NoteWordRole.FULL_MORE], scores[:, NoteWordRole.SHORT_MORE])
    path = best_path(np.column_stack([scores[:, NoteWordRole.COMMENT], first, more]), _TRANSITION_COSTS)
    fullness = np.exp(scores[:, [NoteWordRole.FULL_FIRST, NoteWordRole.FULL_MORE]]).sum(axis=1)
    edges = [index for index, step in enumerate(path) if step != _MORE]
    for start, end in pairwise([*edges, len(path)]):
        if path[start] == _FIRST:
            yield _WordRange(start, end, is_full=bool(fullness[start:end].mean() > 0.5))


def _trimmed(citation: TextLine) -> TextLine:
    """Remove the punctuation of the surrounding sentence: a final comma, and unmatched or enclosing brackets."""
    text = citation.text.rstrip(",;: ")
    start, end = 0, len(text)
    for opening, closing in _BRACKETS.items():
        surplus = text.count(closing) - text.count(opening)
        is_closed = text.rstrip(".").endswith(closing)
        is_enclosed = text.startswith(opening) and is_closed and text.count(opening) == 1
        if text.startswith(opening) and (surplus < 0 or is_enclosed):
            start = 1
        if is_closed and (surplus > 0 or is_enclosed):
            end = text.rindex(closing)
    return citation.cut(start, end)


def _is_among(citation: TextLine, listed: Sequence[set[str]]) -> bool:
    """Whether a reference in the list, each given as its set of words, is of the same work as the ``citation``."""
    words = {word for word in folded_words(citation.text) if len(word) > 2 and not _PINPOINT.fullmatch(word)}
    return any(len(words & entry) >= _SAME_WORK_SHARE * len(words) for entry in listed)
