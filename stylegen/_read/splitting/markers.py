"""Recognises the markers that begin references: numbers ("[1]", "1."), labels ("[Knu97]") and bullets.

The splitter uses them to find where references begin, even in a list that has lost its line breaks.
"""

import re
from collections.abc import Container, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._read.line import TextLine, concatenate
from stylegen._text.years import YEAR

# Word's hollow bullet is copied as "o", and Wikipedia's links back to the text as "^ a b".
BULLET = lazy_pattern(
    r"[•◦▪▫■□●○‣⁃∙·➢➤►✓\uf000-\uf0ff] ?|[-–*+>] (?![,.])|o (?=[A-Z])|\\item |[↑^] (?:Jump up to: ?)?(?:[a-z] )*"
)
_NUMBER = lazy_pattern(
    r"(?P<open>[\[(［【〔（] ?)(?P<enclosed>\d{1,7}) ?[\])］】〕）]"  # "[12]" or "(12)"
    r"|(?P<plain>\d{1,7})(?P<close>[.)．、）](?!\d)|(?= ?[^\W\d_]))"  # "12." or "12)", or "12" before a word
)
_LABEL = lazy_pattern(r"\[(?!(?i:online|internet|accessed|cited|arxiv|doi|in ))[^\[\]]{2,70}\](?: ?[^\W\d_]| [\"“—]|$)")
"""A label such as "[Knu97]", but not a remark such as "[Online]" or "[cited 2020]"."""
_CUE_BEFORE_NUMBER = lazy_pattern(r"(?i:\b(?:vols?|no|nr|pp?|ch|chap|chapter|part|bd|volume|ed|version)\.?|[,:–-]) $")
"""Text such as "vol. " or ", ", after which a number is part of a reference and is not a marker."""
_CUE_AT_LINE_END = lazy_pattern(r"(?i:(?<!\d )\b(?:vol|no|nr|pp?|ch|chap|bd)\.|\b(?:chapter|volume)|\d[–-])$")
"""A line ending such as "pp." or "153–", after which a number on the next line is not a marker."""
_SHORTEST_REFERENCE = 20
_MOST_LINES_OF_REFERENCE = 15


class ListMarker(NamedTuple):
    form: str
    """What all the markers of one list share: "[" for "[1]", "." for "1.", "" for a bare number, a bullet, or "label".
    """
    number: int | None = None


def marker_of(text: str) -> ListMarker | None:
    """Return the marker that ``text`` begins with, if any."""
    if number := _NUMBER.match(text):
        if number["open"]:
            return ListMarker(number["open"][0], int(number["enclosed"]))
        return ListMarker(number["close"], int(number["plain"]))
    if bullet := BULLET.match(text):
        return ListMarker(bullet[0][0])
    return ListMarker("label") if _LABEL.match(text) else None


def marker_votes(lines: Sequence[TextLine]) -> list[int]:
    """For each line: 1 if it begins with the list's form of marker, -1 if it does not, and 0 if that is unclear."""
    markers = _markers_of_lines(lines)
    votes = [0] * len(lines)
    # Pasted text may begin in the middle of a reference, so the first few lines may each show the form.
    for form in dict.fromkeys(marker.form for marker in markers[:4] if marker):
        numbers = {index: marker.number for index, marker in enumerate(markers) if marker and marker.form == form}
        if by_sequence := _votes_by_sequence(numbers, form, len(lines)):
            return by_sequence
        if 0 in numbers and form:
            votes = _votes_by_form(numbers, form, len(lines))
    return votes


def _markers_of_lines(lines: Sequence[TextLine]) -> list[ListMarker | None]:
    markers = [marker_of(lines[0].text)]
    for before, line in pairwise(lines):
        is_cited_number = line.text[0].isdigit() and _CUE_AT_LINE_END.search(before.text[-12:])
        markers.append(None if is_cited_number else marker_of(line.text))
    return markers


def _votes_by_sequence(numbers: dict[int, int | None], form: str, line_count: int) -> list[int] | None:
    """Vote for the lines whose ``numbers`` count up, or return None if too few do."""
    counting = _counting_lines({index: number for index, number in numbers.items() if number is not None})
    # Many lines begin with a bare number by chance, so fewer of those need to be in sequence.
    if len(counting) < max(2, len(numbers) / (2 if form else 4)):
        return None
    votes = [-1] * line_count
    for index in numbers:
        if index in counting:
            votes[index] = 1
        elif form == "[":  # "[7]" may be a marker even when it is out of turn
            votes[index] = 0
    return votes


def _votes_by_form(marked: Container[int], form: str, line_count: int) -> list[int]:
    """Vote for bullets, labels and numbers that do not count up. "12." and "(12)" may then be a page or an issue."""
    vote = 0 if form in ".(" else 1
    return [vote if index in marked else -1 for index in range(line_count)]


def _counting_lines(numbers: dict[int, int]) -> set[int]:
    """Given the number that begins each line, by index, return the lines whose numbers count up.

    The count may skip a little, or start again. The longest chains are taken first, and chains may not overlap.
    """
    previous, lengths = _link_into_chains(numbers)
    counting: set[int] = set()
    covered: set[int] = set()
    for end in sorted(lengths, key=lengths.__getitem__, reverse=True):
        if end in covered:
            continue
        chain = [end]
        while chain[-1] in previous and previous[chain[-1]] not in covered:
            chain.append(previous[chain[-1]])
        span = range(chain[-1], end + 1)
        if len(chain) > 1 and covered.isdisjoint(span):
            counting.update(chain)
            covered.update(span)
    return counting


def _link_into_chains(numbers: dict[int, int]) -> tuple[dict[int, int], dict[int, int]]:
    """Return, for each numbered line, the line that it counts on from, and the length of the chain that it ends."""
    previous: dict[int, int] = {}
    lengths: dict[int, int] = {}
    latest_line_with: dict[int, int] = {}
    for index, number in numbers.items():
        earlier = [latest_line_with[last] for last in (number - 1, number - 2, number - 3) if last in latest_line_with]
        # A number may be skipped only between lines that are near each other.
        earlier = [line for line in earlier if index - line < _MOST_LINES_OF_REFERENCE or numbers[line] == number - 1]
        lengths[index] = 1
        if earlier and number != 1:
            previous[index] = max(earlier, key=lengths.__getitem__)
            lengths[index] += lengths[previous[index]]
        latest_line_with[number] = index
    return previous, lengths


def attach_lone_markers(lines: list[TextLine]) -> list[TextLine]:
    """Join each marker that has a line to itself, as after copying from a table or a PDF, to the next line."""
    lone = _lines_of_lone_markers(lines)
    if not lone or len(lone) < len(lines) / 12:
        return lines
    return [
        concatenate([lines[index - 1], line], [" "]) if index - 1 in lone else line
        for index, line in enumerate(lines)
        if index not in lone
    ]


def _lines_of_lone_markers(lines: list[TextLine]) -> set[int]:
    """Return the indices of the lines that are only a marker of the same form as the first line is."""
    first = _lone_marker(lines[0].text) if lines else None
    if first is None:
        return set()
    markers = enumerate(_lone_marker(line.text) for line in lines[:-1])
    numbers = {index: marker.number or 0 for index, marker in markers if marker and marker.form == first.form}
    if first.number is None or first.form == "[":
        return set(numbers)
    return _counting_lines(numbers)  # "12." may also be the last page of a reference


def _lone_marker(text: str) -> ListMarker | None:
    if len(text) >= 12 or " " in text or YEAR.fullmatch(text):
        return None
    marker = marker_of(f"{text} A")  # the patterns expect a word after the marker
    if marker and (marker.number is None or text.isdigit() or _NUMBER.fullmatch(text)):
        return marker
    return None


def run_on_starts(lines: Sequence[TextLine]) -> list[int]:
    """Find the references of a list that runs on: "[1] J. Bell, Tides, 1999. [2] A. Roy, Mud, 2004."

    Returns their offsets in the lines joined by spaces, or nothing if the list is not of that kind.
    """
    if marker_of(lines[0].text) is None:
        return []
    text = " ".join(line.text for line in lines)
    first = _NUMBER.match(text)
    starts = _numbered_starts(text, first) if first else _bulleted_starts(text)
    line_starts = set(accumulate((len(line.text) + 1 for line in lines[:-1]), initial=0))
    inside_lines = sum(start not in line_starts for start in starts[1:])
    runs_on = inside_lines > len(starts[1:]) / 2
    return starts if runs_on and _splits_into_references(text, starts) else []


def _splits_into_references(text: str, starts: list[int]) -> bool:
    """Whether most of the parts have a year, and the last is not a long remainder in which no marker was found."""
    parts = [text[start:end] for start, end in pairwise([*starts, len(text)])]
    covers_all = len(parts[-1]) < 300 + 3 * max(map(len, parts[:-1]), default=0)
    return covers_all and sum(bool(YEAR.search(part)) for part in parts) > len(parts) / 2


def _bulleted_starts(text: str) -> list[int]:
    return [0, *(found.start(1) for found in re.finditer(" ([•▪●]) ", text) if found[1] == text[0])]


def _numbered_starts(text: str, first: re.Match[str]) -> list[int]:
    """Look for each next number in turn, written in the same form as the ``first``."""
    digits = first["enclosed"] or first["plain"]
    opening, _, closing = first[0].partition(digits)
    starts, number = [0], int(digits)
    while places := _places_of_marker(text, starts[-1], opening, number + len(starts), closing):
        # Of the first few, prefer one that leaves the reference before it a year.
        dated = (place for place in places[:3] if YEAR.search(text, starts[-1], place))
        starts.append(next(dated, places[0]))
    return starts


def start_of_next_number(text: str, start: int) -> int | None:
    """Where the reference after the one at ``start`` begins, if its number stands later in the same ``text``."""
    marker = _NUMBER.match(text, start)
    if not marker or not (marker["open"] or marker["close"]):
        return None
    digits = marker["enclosed"] or marker["plain"]
    opening, _, closing = marker[0].partition(digits)
    places = _places_of_marker(text, start, opening, int(digits) + 1, closing)
    return next((place for place in places if YEAR.search(text, start, place) or "://" in text[start:place]), None)


def _places_of_marker(text: str, previous_start: int, opening: str, number: int, closing: str) -> list[int]:
    """Return the offsets at which this marker could begin the reference after the one at ``previous_start``."""
    space = " ?" if opening else " "
    first_word = r"(?= ?[^\W\d_]| [\"“])" if closing else r"(?= [A-Z])"
    pattern = re.compile(rf"{space}({re.escape(f'{opening}{number}{closing}')}){first_word}")
    return [
        found.start(1)
        for found in pattern.finditer(text, previous_start + _SHORTEST_REFERENCE, previous_start + 5000)
        if opening or not _CUE_BEFORE_NUMBER.search(text, found.start(1) - 12, found.start(1))
    ]
