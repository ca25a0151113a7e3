"""Items that cite several works: chemistry's (a) and (b), physics' semicolons, and footnotes.

Punctuation proposes the cuts. One stands only if an engine, reading each piece alone, finds a whole work in it.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Reference, Span
from stylegen._records.misread_people import find_author_before_title
from stylegen._records.pointers import find_pointer
from stylegen._records.spans import shifted
from stylegen._records.steps import in_turn
from stylegen._text.names.cues import signal, signal_words
from stylegen._text.years import YEAR

Labeller = Callable[[Sequence[Reference]], list[Reference]]

_LETTER = lazy_pattern(r"(?<![^ ;.:,\]])\(?([a-z])\) ?")
# A pattern that begins with a sign, and looks behind it afterwards, is found many times faster.
_SEMICOLON = lazy_pattern(r"; (?:(?<=[\d).\]”f]; )|(?<=[\d).\]”f] ; ))")
_AFTER_BRACKETED_YEAR = lazy_pattern(r"\)\. (?<=\(\d{4}\)\. )(?=[A-Z]\. )")
_SENTENCE_END = lazy_pattern(r"\.[”\"]? ")
_MARKERS = lazy_pattern(r"(?:(?:\[[^\s\]]{1,12}\]|\(?\d{1,3}[.)]?(?= )|\(?[a-z]\)) ?){0,2}")
_LINKING_WORD = lazy_pattern(r"(?:and|but|also|und|sowie|e\.g\.,?) ")
_LOWER_CASE_WORD = lazy_pattern(r"\b(?!and|van|von|de[lnr])[a-zß-ÿ]{3,}")
_LONGEST_COMMENTARY = 400
_SOURCES = frozenset({"title", "journal", "booktitle", "eprint"})
_DATES = frozenset({"year", "eprint", "url", "doi"})
_with_author = in_turn(find_author_before_title)


class _Piece(NamedTuple):
    """Its lead, which is any marker, commentary and signal such as "See", runs from ``start`` to ``citation``."""

    start: int
    citation: int
    end: int


def label_works(items: Sequence[Reference], label: Labeller) -> list[list[Reference]]:
    """For each of the ``items``, the works that it cites, with the spans that ``label`` gives them."""
    works = [[reference] for reference in label(items)]
    pending = {at: starts for at, item in enumerate(items) if (starts := _proposed_starts(item.text))}
    while pending:
        pieces = {at: _pieces(items[at].text, starts) for at, starts in pending.items()}
        citations = iter(label([_citation(items[at], piece) for at in pieces for piece in pieces[at]]))
        pending = {}
        for at, its_pieces in pieces.items():
            labelled = [next(citations) for _ in its_pieces]
            is_work = list(map(_is_work, labelled, [None, *labelled]))
            if all(is_work):
                works[at] = [_with_lead(items[at], *pair) for pair in zip(its_pieces, labelled, strict=True)]
            elif starts := _surviving_starts(its_pieces, is_work):
                pending[at] = starts
    return works


def _proposed_starts(text: str) -> list[int]:
    """Where works may begin. Empty for an item that is plainly one work with no lead."""
    starts = {0}
    if "b)" in text:
        starts.update(_lettered_starts(text))
    if "; " in text:
        starts.update(found.end() for found in _SEMICOLON.finditer(text) if _divides(text, found.end()))
    if "). " in text:
        starts.update(found.end() for found in _AFTER_BRACKETED_YEAR.finditer(text) if YEAR.search(text, found.end()))
    has_signal = not signal_words().isdisjoint(text.split())
    if has_signal:
        ends = (found.end() for found in _SENTENCE_END.finditer(text))
        starts.update(end for end in ends if signal().match(text, end) and _divides(text, end))
    if len(starts) > 1 or (has_signal and _citation_start(text, 0, len(text)) > _after_markers(text, 0)):
        return sorted(starts)
    return []


def _lettered_starts(text: str) -> Iterator[int]:
    """Of (b), (c) and so on, as far as the letters run in order."""
    wanted = "b"
    for letter in _LETTER.finditer(text):
        if letter[1] == wanted:
            yield letter.start()
            wanted = chr(ord(wanted) + 1)


def _divides(text: str, at: int) -> bool:
    """Whether both sides could cite a work, and ``at`` is outside brackets."""
    before, after = text[:at].rstrip("; "), text[at:]
    if not any(map(str.isdecimal, before[-12:])) and not before.endswith(("ibid.", "Ibid.", "cit.")):
        return False
    if before.count("(") > before.count(")") or before.count("[") > before.count("]"):
        return False
    if after[:1].isdecimal() and not find_pointer(after.partition(";")[0]):
        return False
    return bool(YEAR.search(after) or find_pointer(after.partition(";")[0]))


def _pieces(text: str, starts: list[int]) -> list[_Piece]:
    ends = [len(text[:start].rstrip(" ;")) for start in starts[1:]] + [len(text)]
    return [_Piece(start, _citation_start(text, start, end), end) for start, end in zip(starts, ends, strict=True)]


def _after_markers(text: str, start: int) -> int:
    markers = _MARKERS.match(text, start)
    return markers.end() if markers else start


@cache
def _end_of_commentary() -> re.Pattern[str]:
    """A signal after a clause or a sentence, or the colon before an (a)."""
    return re.compile(rf"[,.:] {signal().pattern}(?:\(?a\) ?)?|: \(?a\) ?")


def _citation_start(text: str, start: int, end: int) -> int:
    at = _after_markers(text, start) if start == 0 or _LETTER.match(text, start) else start
    if linking_word := _LINKING_WORD.match(text, at):
        at = linking_word.end()
    if lead := signal().match(text, at):
        return min(_after_markers(text, lead.end()), end)
    lead = _end_of_commentary().search(text, at, min(end, at + _LONGEST_COMMENTARY))
    if lead and _is_commentary(text[at : lead.start()], is_sentence=lead[0].startswith(".")):
        return lead.end()
    return min(at, end)


def _is_commentary(text: str, is_sentence: bool) -> bool:
    """ "Bell, J. See Jane Run" has none: it takes words in lower case to make prose."""
    return len(_LOWER_CASE_WORD.findall(text)) >= (3 if is_sentence else 1) and not text[-1:].isdecimal()


def _citation(item: Reference, piece: _Piece) -> Reference:
    return _excerpt(item, piece.citation, piece.end)


def _excerpt(item: Reference, start: int, end: int) -> Reference:
    inside = ((max(first, start) - start, min(last, end) - start) for first, last in item.italics)
    return replace(item, text=item.text[start:end], italics=tuple(run for run in inside if run[0] < run[1]))


def _is_work(piece: Reference, before: Reference | None) -> bool:
    if pointer := find_pointer(piece.text):
        return before is not None or pointer[0].label != "volume"
    if not piece.spans or piece.spans[0].start > 1:
        return False
    spans = _with_author(piece.text, piece.spans)
    first, labels = spans[0].label, {span.label for span in spans}
    if first in ("author", "editor"):
        return not labels.isdisjoint(_SOURCES) and not labels.isdisjoint(_DATES)
    is_located = {"volume", "pages", "year"} <= labels
    if first == "title":  # a case
        return is_located and " v" in piece.text[: piece.spans[0].end]
    return first == "journal" and is_located and before is not None and all(s.label != "title" for s in before.spans)


def _surviving_starts(pieces: list[_Piece], is_work: list[bool]) -> list[int]:
    """A piece that is no work joins the one before it, or at the start the one after. Empty if no cut is left."""
    kept = [piece.start for piece, stands in zip(pieces, is_work, strict=True) if stands]
    return [0, *kept[1:]] if len(kept) > 1 else []


def _with_lead(item: Reference, piece: _Piece, citation: Reference) -> Reference:
    """The whole piece, with its markers labelled. Commentary is a note, and a signal a cue like any other."""
    work = _excerpt(item, piece.start, piece.end)
    length = piece.citation - piece.start
    markers_end = min(_after_markers(work.text, 0), length)
    lead = [Span("marker", 0, len(work.text[:markers_end].rstrip()))] if markers_end else []
    if (ending := _end_of_commentary().search(work.text, markers_end)) and markers_end < ending.start() < length:
        lead += [Span("note", markers_end, ending.start())]
    certainties = (1.0,) * len(lead) + citation.certainties if citation.certainties else ()
    return replace(work, spans=(*lead, *shifted(citation.spans, length)), certainties=certainties)


def as_one(item: Reference, works: Sequence[Reference]) -> Reference:
    """The ``item`` with the spans of all its ``works``."""
    spans: list[Span] = []
    position = 0
    for work in works:
        position = item.text.index(work.text, position)
        spans += shifted(work.spans, position)
        position += len(work.text)
    certainties = tuple(certainty for work in works for certainty in work.certainties)
    return replace(item, spans=tuple(spans), certainties=certainties)
