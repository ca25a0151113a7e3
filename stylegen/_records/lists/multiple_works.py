"""Splits an item that cites several works, for ``parse``: chemistry's (a) and (b), physics' semicolons, and footnotes.

Punctuation proposes the cuts, and so does a second list of authors. A cut stands only if an engine, reading each piece
alone, finds a whole work in it. A work may have a lead-in: markers, the writer's commentary, and a signal such as "See
also".
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import islice
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Reference, Span
from stylegen._records.repairs.cross_references import find_cross_reference
from stylegen._records.repairs.span_edits import shifted
from stylegen._text.names.cues import signal, signal_words
from stylegen._text.years import YEAR

Labeller = Callable[[Sequence[Reference]], list[Reference]]  # an engine's function that gives references spans

# Matches "(b) " and "b) ".
_LETTER_MARKER = lazy_pattern(r"(?<![^ ;.:,\]])\(?([a-z])\) ?")
# A semicolon after a number, a bracket, a stop, a quotation mark or "f". These two patterns begin with the punctuation
# and look behind it afterwards, which is many times faster.
_SEMICOLON = lazy_pattern(r"; (?:(?<=[\d).\]”f]; )|(?<=[\d).\]”f] ; ))")
# The end of "(1990). " before an initial.
_AFTER_BRACKETED_YEAR = lazy_pattern(r"\)\. (?<=\(\d{4}\)\. )(?=[A-Z]\. )")
_SENTENCE_END = lazy_pattern(r"\.[”\"]? ")
# Up to two markers, as in "[12] (a) ".
_MARKERS = lazy_pattern(r"(?:(?:\[[^\s\]]{1,12}\]|\(?\d{1,3}[.)]?(?= )|\(?[a-z]\)) ?){0,2}")
_LINKING_WORD = lazy_pattern(r"(?:and|but|also|und|sowie|e\.g\.,?) ")
_LOWER_CASE_WORD = lazy_pattern(r"\b(?!and|van|von|de[lnr])[a-zß-ÿ]{3,}")
_LONGEST_COMMENTARY = 400
_SOURCES = frozenset({"title", "journal", "booktitle", "eprint"})
_TITLE_AND_YEAR = frozenset({"title", "year"})
_FEWEST_SPANS_OF_TWO_WORKS = 8  # each has its authors, title, source and year
_DATES = frozenset({"year", "eprint", "url", "doi"})


class _CitedPiece(NamedTuple):
    """The part of an item that cites one work. Its lead-in runs from ``start`` to ``citation``."""

    start: int
    citation: int
    end: int


def label_works(items: Sequence[Reference], label: Labeller) -> list[list[Reference]]:
    """For each of the ``items``, the works that it cites, with the spans that ``label`` gives them."""
    works = [[reference] for reference in label(items)]
    pending = {index: starts for index, [whole] in enumerate(works) if (starts := _proposed_starts(whole))}
    while pending:  # each round accepts an item's cuts, or withdraws some and tries again
        trials = _label_pieces(items, pending, label)
        pending = {}
        for index, pieces, citations in trials:
            is_work = list(map(_is_work, citations, [None, *citations]))
            if all(is_work):
                works[index] = [_with_lead_in(items[index], *pair) for pair in zip(pieces, citations, strict=True)]
            elif starts := _surviving_starts(pieces, is_work):
                pending[index] = starts
    return works


def _label_pieces(
    items: Sequence[Reference], starts: dict[int, list[int]], label: Labeller
) -> list[tuple[int, list[_CitedPiece], list[Reference]]]:
    """Cut items at their ``starts`` and label the pieces together. Gives each item's index, pieces and citations."""
    pieces = {index: _pieces(items[index].text, its_starts) for index, its_starts in starts.items()}
    labelled = iter(label([_citation(items[index], piece) for index in pieces for piece in pieces[index]]))
    return [(index, its_pieces, list(islice(labelled, len(its_pieces)))) for index, its_pieces in pieces.items()]


def _proposed_starts(item: Reference) -> list[int]:
    """Where works may begin in a labelled ``item``. Empty if it is plainly one work with no lead-in."""
    text, starts = item.text, {0, *_starts_at_later_authors(item)}
    # The tests for substrings spare most items the searches.
    if "b)" in text:
        starts.update(_lettered_starts(text))
    if "; " in text:
        starts.update(_starts_after_semicolons(text))
    if "). " in text:
        starts.update(_starts_after_years(text))
    has_signal = not signal_words().isdisjoint(text.split())
    if has_signal:
        starts.update(_starts_at_signals(text))
    if len(starts) > 1 or (has_signal and _citation_start(text, 0, len(text)) > _after_markers(text, 0)):
        return sorted(starts)
    return []


def _starts_at_later_authors(item: Reference) -> list[int]:
    """Where a sentence begins with authors, and both sides have a title and a year: two references on one line."""
    spans = item.spans
    if len(spans) < _FEWEST_SPANS_OF_TWO_WORKS:
        return []
    labels = [span[0] for span in spans]
    if labels.count("author") < 2:
        return []
    return [
        start
        for at, (label, start, _) in enumerate(spans)
        if label == "author"
        and item.text.endswith(". ", 0, start)
        and _TITLE_AND_YEAR.issubset(labels[:at])
        and _TITLE_AND_YEAR.issubset(labels[at:])
    ]


def _starts_after_semicolons(text: str) -> list[int]:
    return [found.end() for found in _SEMICOLON.finditer(text) if _may_cut_at(text, found.end())]


def _starts_after_years(text: str) -> list[int]:
    """Where an initial follows a bracketed year and a full stop, and another year is still to come."""
    return [found.end() for found in _AFTER_BRACKETED_YEAR.finditer(text) if YEAR.search(text, found.end())]


def _starts_at_signals(text: str) -> list[int]:
    """The starts of later sentences that begin with a signal such as "See also"."""
    ends = (found.end() for found in _SENTENCE_END.finditer(text))
    return [end for end in ends if signal().match(text, end) and _may_cut_at(text, end)]


def _lettered_starts(text: str) -> Iterator[int]:
    """Where (b), (c) and so on begin, as far as the letters run in order."""
    wanted = "b"
    for letter in _LETTER_MARKER.finditer(text):
        if letter[1] == wanted:
            yield letter.start()
            wanted = chr(ord(wanted) + 1)


def _may_cut_at(text: str, at: int) -> bool:
    """Whether both sides could cite a work, and ``at`` is outside brackets."""
    before, after = text[:at].rstrip("; "), text[at:]
    if not any(map(str.isdecimal, before[-12:])) and not before.endswith(("ibid.", "Ibid.", "cit.")):
        return False
    if before.count("(") > before.count(")") or before.count("[") > before.count("]"):
        return False
    if after[:1].isdecimal() and not find_cross_reference(after.partition(";")[0]):
        return False
    return bool(YEAR.search(after) or find_cross_reference(after.partition(";")[0]))


def _pieces(text: str, starts: list[int]) -> list[_CitedPiece]:
    ends = [len(text[:start].rstrip(" ;")) for start in starts[1:]] + [len(text)]
    return [_CitedPiece(start, _citation_start(text, start, end), end) for start, end in zip(starts, ends, strict=True)]


def _after_markers(text: str, start: int) -> int:
    markers = _MARKERS.match(text, start)
    return markers.end() if markers else start


@cache
def _end_of_commentary() -> re.Pattern[str]:
    """A signal after a clause or a sentence, or the colon before an (a)."""
    return re.compile(rf"[,.:] {signal().pattern}(?:\(?a\) ?)?|: \(?a\) ?")


def _citation_start(text: str, start: int, end: int) -> int:
    """Where the citation begins in the piece from ``start`` to ``end``, after its lead-in."""
    at = _after_markers(text, start) if start == 0 or _LETTER_MARKER.match(text, start) else start
    if linking_word := _LINKING_WORD.match(text, at):
        at = linking_word.end()
    if lead := signal().match(text, at):
        return min(_after_markers(text, lead.end()), end)
    lead = _end_of_commentary().search(text, at, min(end, at + _LONGEST_COMMENTARY))
    if lead and _is_commentary(text[at : lead.start()], is_sentence=lead[0].startswith(".")):
        return lead.end()
    return min(at, end)


def _is_commentary(text: str, is_sentence: bool) -> bool:
    """Whether the ``text`` before a signal is prose, with words in lower case. "Bell, J. See Jane Run" is not."""
    return len(_LOWER_CASE_WORD.findall(text)) >= (3 if is_sentence else 1) and not text[-1:].isdecimal()


def _citation(item: Reference, piece: _CitedPiece) -> Reference:
    return _excerpt(item, piece.citation, piece.end)


def _excerpt(item: Reference, start: int, end: int) -> Reference:
    """The part of an ``item`` from ``start`` to ``end``, with its italics."""
    inside = ((max(first, start) - start, min(last, end) - start) for first, last in item.italics)
    return replace(item, text=item.text[start:end], italics=tuple(run for run in inside if run[0] < run[1]))


def _is_work(piece: Reference, before: Reference | None) -> bool:
    """Whether a labelled ``piece`` cites a work by itself, or with the help of the piece ``before`` it."""
    if cross_reference := find_cross_reference(piece.text):
        return before is not None or cross_reference[0].label != "volume"  # "72, 3 (2006)" cannot come first
    if not piece.spans or piece.spans[0].start > 1:
        return False
    first, labels = piece.spans[0].label, {span.label for span in piece.spans}
    if first in ("author", "editor"):
        return not labels.isdisjoint(_SOURCES) and not labels.isdisjoint(_DATES)
    return {"volume", "pages", "year"} <= labels and _needs_no_author(piece, first, before)


def _needs_no_author(piece: Reference, first_label: str, before: Reference | None) -> bool:
    """Whether a ``piece`` is a legal case, or a further paper in a style that prints no titles."""
    if first_label == "title":
        return " v" in piece.text[: piece.spans[0].end]
    return first_label == "journal" and before is not None and all(span.label != "title" for span in before.spans)


def _surviving_starts(pieces: list[_CitedPiece], is_work: list[bool]) -> list[int]:
    """The starts that are left when each piece that is no work joins a neighbour. Empty if no cut is left.

    Such a piece joins the one before it or, at the start of the item, the one after.
    """
    kept = [piece.start for piece, stands in zip(pieces, is_work, strict=True) if stands]
    return [0, *kept[1:]] if len(kept) > 1 else []


def _with_lead_in(item: Reference, piece: _CitedPiece, citation: Reference) -> Reference:
    """The whole ``piece``, with the spans of its labelled ``citation`` and those of its lead-in.

    Markers are labelled, commentary becomes a note, and a signal stays unlabelled like any other cue word.
    """
    work = _excerpt(item, piece.start, piece.end)
    length = piece.citation - piece.start
    markers_end = min(_after_markers(work.text, 0), length)
    lead = [Span("marker", 0, len(work.text[:markers_end].rstrip()))] if markers_end else []
    if (ending := _end_of_commentary().search(work.text, markers_end)) and markers_end < ending.start() < length:
        lead += [Span("note", markers_end, ending.start())]
    certainties = (1.0,) * len(lead) + citation.certainties if citation.certainties else ()
    return replace(work, spans=(*lead, *shifted(citation.spans, length)), certainties=certainties)


def with_spans_of_works(item: Reference, works: Sequence[Reference]) -> Reference:
    """The ``item`` with the spans of all its ``works``."""
    spans: list[Span] = []
    position = 0
    for work in works:
        position = item.text.index(work.text, position)
        spans += shifted(work.spans, position)
        position += len(work.text)
    certainties = tuple(certainty for work in works for certainty in work.certainties)
    return replace(item, spans=tuple(spans), certainties=certainties)
