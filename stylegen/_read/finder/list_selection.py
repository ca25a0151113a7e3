"""Decides which runs of lines that look like references really are a reference list. Line labelling calls it last.

The network sees only some dozens of lines. It cannot know that a run stands forty pages from the list, as an author's
own papers do in a preface, or the citation on a cover sheet.
"""

from collections.abc import Iterator, Sequence
from itertools import chain, groupby
from statistics import median
from typing import NamedTuple

from stylegen._read.headings import is_list_heading, is_publication_subheading
from stylegen._read.layout.page import PrintedLine
from stylegen._read.splitting.markers import marker_of
from stylegen._text.years import YEAR

_HEADING_REACH = 8
"""How many lines above its list a heading may be. A remark may stand between them."""
_SUBHEADING_LINES = 3
_SMALLEST_SIZE, _LARGEST_SIZE = 0.87, 1.3
"""The range of font sizes in a list, as multiples of its median size."""
_FOOTNOTE_SIGNS = "*∗†‡§"
_MOST_PAGES_OF_FLOATS = 12
_FEWEST_WITHOUT_HEADING = 3
"""How many references make a list that has no known heading."""
_FEWEST_BESIDE_HEADED_LIST = 10
"""The same, when another list in the document does have such a heading."""


class _ListRun(NamedTuple):
    """Consecutive lines that the network labelled as references. All the values are indices of lines."""

    start: int
    end: int
    reference_starts: list[int]


def lines_outside_lists(lines: Sequence[PrintedLine], in_list: Sequence[bool], begins: Sequence[float]) -> list[int]:
    """Return the indices of the lines that are labelled ``in_list`` but belong to no real list.

    ``lines`` has no running heads. ``begins`` has each line's log-odds of beginning a reference.
    """
    runs = [_run_of(indices, begins) for indices in _runs_in_one_size(lines, in_list)]
    is_most_of_document = 2 * sum(in_list) > len(lines)
    kept: set[int] = set()
    for run in chain.from_iterable(_real_lists(_group_into_lists(runs, lines), lines, is_most_of_document)):
        kept.update(range(run.start, run.end))
    return [index for index, is_listed in enumerate(in_list) if is_listed and index not in kept]


def _run_of(indices: list[int], begins: Sequence[float]) -> _ListRun:
    return _ListRun(indices[0], indices[-1] + 1, [index for index in indices if begins[index] > 0])


def _group_into_lists(runs: list[_ListRun], lines: Sequence[PrintedLine]) -> list[list[_ListRun]]:
    """Chain the runs that continue one another. A run that begins a list must have a heading or dates."""
    lists: list[list[_ListRun]] = []
    for run in runs:
        # Any earlier list may be the one, because mislabelled lines of a table may come between two of its runs.
        continued = next((earlier for earlier in reversed(lists) if _continues(run, earlier[-1], lines)), None)
        if continued:
            continued.append(run)
        elif _has_heading(run, lines):
            lists.append([run])
        elif _is_dated(run, lines):
            # Straight after text, what comes before the first reference is the end of that text.
            follows_text = run.start > 0 and lines[run.start - 1].column == lines[run.start].column
            lists.append([run._replace(start=run.reference_starts[0]) if follows_text else run])
    return lists


def _real_lists(
    lists: list[list[_ListRun]], lines: Sequence[PrintedLine], is_most_of_document: bool
) -> list[list[_ListRun]]:
    """Keep the lists that have a heading, and those that are long enough, both alone and beside the longest."""
    headed = [runs for runs in lists if _has_heading(runs[0], lines)]
    if headed:
        fewest = _FEWEST_BESIDE_HEADED_LIST
    elif is_most_of_document:
        fewest = 1
    else:
        fewest = _FEWEST_WITHOUT_HEADING
    enough = max(fewest, max(map(_reference_count, lists), default=0) / 8)
    return [runs for runs in lists if runs in headed or _reference_count(runs) >= enough]


def _reference_count(runs: list[_ListRun]) -> int:
    return sum(len(run.reference_starts) for run in runs)


def _runs_in_one_size(lines: Sequence[PrintedLine], in_list: Sequence[bool]) -> Iterator[list[int]]:
    """Yield the indices of each run of list lines, cut wherever a heading or a footnote intrudes."""
    for is_listed, group in groupby(range(len(lines)), in_list.__getitem__):
        if is_listed:
            indices = list(group)
            intruders = _headings_and_footnotes(lines, indices)
            yield from (list(run) for is_intruder, run in groupby(indices, intruders.__contains__) if not is_intruder)


def _headings_and_footnotes(lines: Sequence[PrintedLine], run: list[int]) -> set[int]:
    """Find the headings in a run (a few far larger lines) and its footnotes (smaller lines after a footnote's sign)."""
    size = median(lines[index].size for index in run)
    intruders: set[int] = set()
    for is_large, group in groupby(run, lambda index: lines[index].size > _LARGEST_SIZE * size):
        indices = list(group)
        if is_large and len(indices) <= _SUBHEADING_LINES:
            intruders.update(indices)
    for is_small, group in groupby(run, lambda index: lines[index].size < _SMALLEST_SIZE * size):
        indices = list(group)
        first = lines[indices[0]].words[0]
        if is_small and (first.text[0] in _FOOTNOTE_SIGNS or first.fonts.startswith("^")):
            intruders.update(indices)
    return intruders


def _has_heading(run: _ListRun, lines: Sequence[PrintedLine]) -> bool:
    above = [line.text for line in lines[max(run.start - _HEADING_REACH, 0) : run.start + 1]]
    return any(map(is_list_heading, above)) or any(map(is_publication_subheading, above[-2:]))


def _is_dated(run: _ListRun, lines: Sequence[PrintedLine]) -> bool:
    """Whether the run has as many years or links as references would."""
    dated = sum(bool(YEAR.search(line.text)) or "://" in line.text for line in lines[run.start : run.end])
    return bool(run.reference_starts) and dated >= max(len(run.reference_starts) / 2, (run.end - run.start) / 12)


def _continues(run: _ListRun, earlier: _ListRun, lines: Sequence[PrintedLine]) -> bool:
    """Whether two runs are one list, with only a subheading, footnotes, figures or tables between them."""
    if _has_next_number(run, earlier, lines):
        return True
    size = _median_size(run, lines)
    last, first = lines[earlier.end - 1], lines[run.start]
    if abs(size - _median_size(earlier, lines)) > 0.06 * size or first.page - last.page > _MOST_PAGES_OF_FLOATS:
        return False
    finishes_last_reference = not last.text.endswith(".") and not run.reference_starts and first.page - last.page <= 2
    if not (finishes_last_reference or _is_dated(run, lines)):
        return False
    if run.start - earlier.end <= _SUBHEADING_LINES:
        return not _begins_new_section(run, lines[earlier.end : run.start], size)
    return _may_follow_float(run, earlier, lines)


def _has_next_number(run: _ListRun, earlier: _ListRun, lines: Sequence[PrintedLine]) -> bool:
    """Whether the run begins with "[13]" where the earlier one ended with "[12]"."""
    if not (run.reference_starts and earlier.reference_starts):
        return False
    before = marker_of(lines[earlier.reference_starts[-1]].text)
    if not (before and before.number):
        return False
    return marker_of(lines[run.reference_starts[0]].text) == before._replace(number=before.number + 1)


def _median_size(run: _ListRun, lines: Sequence[PrintedLine]) -> float:
    return median(line.size for line in lines[run.start : run.end])


def _begins_new_section(run: _ListRun, between: Sequence[PrintedLine], size: float) -> bool:
    """A large heading with at most one reference under it is not a subheading of the list."""
    return len(run.reference_starts) < 2 and any(line.size > _LARGEST_SIZE * size for line in between)


def _may_follow_float(run: _ListRun, earlier: _ListRun, lines: Sequence[PrintedLine]) -> bool:
    """A figure or a table is at the top or the foot of a column, so the list must stop or resume at a column's edge."""
    last, first, above = lines[earlier.end - 1], lines[run.start], lines[run.start - 1]
    if above.column != first.column:
        return True
    return lines[earlier.end].column != last.column and not _is_title(above, first)


def _is_title(line: PrintedLine, below: PrintedLine) -> bool:
    is_prominent = line.size > 1.15 * below.size or all(word.bold for word in line.words)
    return is_prominent and not line.text.endswith(".") and not any(map(str.isdigit, line.text))
