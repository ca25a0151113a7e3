"""Warns the user where the reference list found in a document looks incomplete, or seems to hold something else.

The document finder calls it last. Each check yields the line that a warning is about, and the message.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from stylegen._base.errors import log
from stylegen._read.finder.line_labelling import DocumentPart, LineLabels
from stylegen._read.headings import is_list_heading, resembles_references
from stylegen._read.line import TextLine
from stylegen._read.splitting.markers import marker_of
from stylegen._text.folding import fold_word
from stylegen._text.years import YEAR

_Warning = tuple[TextLine, str]

_MOST_WARNINGS = 5
_POSSIBLY_LISTED = 0.03
"""A line that was left out is worth a warning if its probability of being in a list is above this."""
_FEWEST_LINES = 3
_USUAL_SHARE = 0.85
"""What this share of the references do, such as end with a full stop, is expected of the rest."""
_FEWEST_FOR_ALPHABET = 15
_FEWEST_WORDS_OF_PROSE = 15
_LONGEST_REFERENCE_IN_WORDS = 400
_LINES_AFTER_LIST = 15
"""How far past the end of a list its next number is looked for."""


def warn_if_incomplete(
    references: Sequence[TextLine], lines: Sequence[TextLine], labels: LineLabels, name: str
) -> None:
    warnings = [
        *_gaps_in_numbering(references),
        *_broken_end(references),
        *_part_of_alphabet(references),
        *_unread_pages(lines, labels.parts),
        *_lines_left_out(lines, labels),
        *_empty_headings(lines, labels.parts),
        *_prose_in_list(references),
    ]
    for line, message in warnings[:_MOST_WARNINGS]:
        log.warning("%s: %s", line.place_in(name), message)
    if len(warnings) > _MOST_WARNINGS:
        log.warning(
            "%s: %d more doubts of the kind; compare the result with the file", name, len(warnings) - _MOST_WARNINGS
        )


def _gaps_in_numbering(references: Sequence[TextLine]) -> Iterator[_Warning]:
    numbered = _numbered_references(references)
    if not numbered:
        return
    first_line, first_number = numbered[0]
    if first_number > 1 and all(number != 1 for _, number in numbered):
        yield first_line, f"the list begins at number {first_number}; earlier references may be missing"
    for (_, before), (line, after) in pairwise(numbered):
        if after > before + 1 and not YEAR.fullmatch(str(after)):
            yield line, f"the list's numbers jump from {before} to {after}; references may be missing or run together"


def _numbered_references(references: Sequence[TextLine]) -> list[tuple[TextLine, int]]:
    """Return each numbered reference with its number, or nothing if the list as a whole is not numbered in sequence."""
    markers = ((line, marker_of(line.text)) for line in references)
    numbered = [(line, marker.number) for line, marker in markers if marker and marker.number is not None]
    in_sequence = sum(abs(second - first) == 1 for (_, first), (_, second) in pairwise(numbered))
    return numbered if in_sequence >= len(references) / 2 else []


def _broken_end(references: Sequence[TextLine]) -> Iterator[_Warning]:
    if len(references) < _FEWEST_LINES:
        return
    *others, last = references
    end_with_stops = sum(line.text.endswith(".") for line in others) > _USUAL_SHARE * len(others)
    ends_in_word = last.text.rpartition(" ")[2].isalpha()
    if last.text.endswith((",", "-", "–", ":", "&")) or (end_with_stops and ends_in_word):
        yield last, f"the list stops in the middle of a reference, at “…{last.text[-40:]}”; the rest may be missing"


def _part_of_alphabet(references: Sequence[TextLine]) -> Iterator[_Warning]:
    """Warn of a long alphabetical list that covers only the start or the end of the alphabet."""
    initials = [letter for line in references if "a" <= (letter := fold_word(line.text[:1])) <= "z"]
    in_order = sum(first <= second for first, second in pairwise(initials))
    if in_order < max(_FEWEST_FOR_ALPHABET, _USUAL_SHARE * len(references)) or len(set(initials)) < _FEWEST_LINES:
        return
    if max(initials) < "l":
        yield references[-1], f"the list is alphabetical, but stops at {max(initials).upper()}; the rest may be missing"
    if min(initials) > "h":
        yield references[0], f"the list is alphabetical, but begins at {min(initials).upper()}; some may be missing"


def _unread_pages(lines: Sequence[TextLine], parts: Sequence[DocumentPart]) -> Iterator[_Warning]:
    """Warn of a page with no text between two pages of the list."""
    pages = {line.page for line in lines}
    text = [(line, part) for line, part in zip(lines, parts, strict=True) if part != DocumentPart.MARGIN]
    for (before, part), (after, next_part) in pairwise(text):
        if part == next_part == DocumentPart.LIST and after.page > before.page + 1 and before.page + 1 not in pages:
            yield TextLine("", page=before.page + 1), "stands inside the list, but has no text; a picture is not read"


class _LabelledLine(NamedTuple):
    line: TextLine
    part: DocumentPart
    list_probability: float


def _lines_left_out(lines: Sequence[TextLine], labels: LineLabels) -> Iterator[_Warning]:
    """Give at most one warning for each stretch of body text that may hold references."""
    labelled = map(_LabelledLine, lines, labels.parts, labels.listed)
    content = [row for row in labelled if row.part != DocumentPart.MARGIN]
    last_reference = None
    for part, group in groupby(content, lambda row: row.part):
        stretch = list(group)
        if part == DocumentPart.TEXT and (warning := _warning_for_text(stretch, last_reference)):
            yield warning
        last_reference = _last_start([row.line for row in stretch]) if part == DocumentPart.LIST else None


def _warning_for_text(stretch: list[_LabelledLine], last_reference: TextLine | None) -> _Warning | None:
    """Look for lines that the model thought might be references, then for the next number of a list just before."""
    for is_possible, run in groupby(stretch, lambda row: row.list_probability > _POSSIBLY_LISTED):
        lines = [row.line for row in run]
        if is_possible and _may_be_list(lines):
            return lines[0], f"left out {len(lines)} lines that may be references, from {_quoted(lines[0])}"
    if last_reference is not None and (resumed := _next_number(last_reference, [row.line for row in stretch])):
        return resumed, f"the list stops before {_quoted(resumed)}, which may be more of it"
    return None


def _may_be_list(lines: Sequence[TextLine]) -> bool:
    starts = sum((line.begins or 0) > 0 for line in lines)
    dated = sum(bool(YEAR.search(line.text)) for line in lines)
    return len(lines) >= _FEWEST_LINES and min(starts, dated) > 1 and resembles_references(lines)


def _last_start(lines: Sequence[TextLine]) -> TextLine | None:
    """Return the last line that begins a reference."""
    return next((line for line in reversed(lines) if (line.begins or 0) > 0), None)


def _next_number(last: TextLine, following: Sequence[TextLine]) -> TextLine | None:
    """The line, soon after a list, that has the number which its next reference would have."""
    marker = marker_of(last.text)
    if not marker or marker.number is None or not marker.form:
        return None
    expected = marker._replace(number=marker.number + 1)
    return next((line for line in following[:_LINES_AFTER_LIST] if marker_of(line.text) == expected), None)


def _empty_headings(lines: Sequence[TextLine], parts: Sequence[DocumentPart]) -> Iterator[_Warning]:
    """Warn if there is a heading such as "References" but no list was found. The list may be a picture."""
    headings = [
        index for index, line in enumerate(lines) if parts[index] == DocumentPart.TEXT and is_list_heading(line.text)
    ]
    if headings and DocumentPart.LIST not in parts:
        yield lines[headings[-1]], f"found no references under the heading {_quoted(lines[headings[-1]])}"


def _prose_in_list(references: Sequence[TextLine]) -> Iterator[_Warning]:
    for line in references:
        words = line.text.split()
        is_running_text = sum(word.islower() for word in words) > 0.7 * len(words)
        is_undated = (
            len(words) >= _FEWEST_WORDS_OF_PROSE and not any(map(str.isdigit, line.text[6:])) and "/" not in line.text
        )
        if is_running_text and (is_undated or len(words) > _LONGEST_REFERENCE_IN_WORDS):
            yield line, f"{_quoted(line)} stands in the list, but does not read as a reference"


def _quoted(line: TextLine) -> str:
    ellipsis = "…" if len(line.text) > 50 else ""
    return f"“{line.text[:50]}{ellipsis}”"
