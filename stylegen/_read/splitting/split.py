"""Turns the lines of a reference list into one line for each reference. The readers of all formats call it.

A long list is processed in windows of some thousands of lines, so that memory use stays bounded.
"""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from stylegen._base.limits import LONGEST_REFERENCE
from stylegen._base.patterns import lazy_pattern
from stylegen._read.headings import is_list_heading
from stylegen._read.line import TextLine
from stylegen._read.splitting.boundaries import find_starts
from stylegen._read.splitting.line_joining import LineJoiner
from stylegen._read.splitting.link_labels import without_link_labels
from stylegen._read.splitting.markers import attach_lone_markers, run_on_starts
from stylegen._read.splitting.markup import without_ligatures, without_markup
from stylegen._read.splitting.non_reference_lines import without_invisible_edges, without_non_reference_lines
from stylegen._read.splitting.shared_paragraphs import cut_at
from stylegen._read.splitting.typed_lists import habitual_continuations, mend_paragraphs
from stylegen._text.dois import DOI_START

_WINDOW_LINES = 5000
_WINDOW_CHARACTERS = 4_000_000
_RUN_ON_SAMPLE_LINES = 50
_BEFORE_FIRST_MARKER = lazy_pattern(r"(\D{2,40}?) ?(?=\[1\]|\(1\)|1\. )")
_LONE_LINK = lazy_pattern(rf"(?:(?i:doi|url|available (?:at|from)|retrieved from):? ?)?(?:https?://|{DOI_START})\S+")
"""A line that is only a link or a DOI, perhaps after a cue such as "doi:" or "Retrieved from"."""
_LONE_IDENTIFIER = lazy_pattern(
    rf"(?:(?i:doi):? ?)?(?:https?://|{DOI_START})\S+|(?i:arxiv|pmid|isbn):? ?\S*\d\S*|\d{{4}}\.\d{{4,5}}(?:v\d+)?"
)
_SHARE_OF_IDENTIFIERS = 0.7


def split_list(lines: Iterable[TextLine]) -> Iterator[TextLine]:
    """Yield one line for each reference in the list."""
    carried: list[TextLine] = []
    for index, (window, is_last) in enumerate(_windows(lines)):
        window = without_invisible_edges(window)
        if index == 0:
            window = _with_heading_apart(window)
        window = without_non_reference_lines(attach_lone_markers(carried + without_link_labels(window)))
        if not window:
            continue
        groups = _group_into_references(window)
        # The last reference may go on in the next window.
        is_overlong = len(groups[-1]) > _WINDOW_LINES or sum(len(line.text) for line in groups[-1]) > LONGEST_REFERENCE
        carried = [] if is_last or is_overlong else groups.pop()
        yield from without_markup(_join_groups(groups))


def split_paragraphs(lines: list[TextLine], name: str) -> list[TextLine]:
    """As :func:`split_list`, for the paragraphs of a list in the document called ``name``, which a person has typed."""
    lines = _with_heading_apart(without_invisible_edges(lines))
    if lines:
        lines = without_non_reference_lines(attach_lone_markers(without_link_labels(lines)))
    if not lines:
        return []
    return without_markup(_join_groups(mend_paragraphs(_group_into_references(lines), name)))


def split_labelled_list(lines: list[TextLine]) -> list[TextLine]:
    """As :func:`split_list`, for lines that the document model has chosen and given their ``begins`` scores."""
    if lines:
        lines = attach_lone_markers(without_link_labels(lines))
    if not lines:
        return []
    return without_markup(_join_groups(_group_into_references(lines)))


def _windows(lines: Iterable[TextLine]) -> Iterator[tuple[list[TextLine], bool]]:
    """Yield the lines in batches, each with whether it is the last.

    Half of a full buffer is held back, so that the last batch is large enough to show the list's layout.
    """
    window: list[TextLine] = []
    size = 0
    for line in lines:
        window.append(line)
        size += len(line.text)
        if len(window) > 1 and (len(window) >= 2 * _WINDOW_LINES or size >= 2 * _WINDOW_CHARACTERS):
            half = len(window) // 2
            yield window[:half], False
            window = window[half:]
            size = sum(len(line.text) for line in window)
    yield window, True


def _with_heading_apart(lines: list[TextLine]) -> list[TextLine]:
    """Give the heading its own line in a list that has lost its line breaks: "References [1] J. Bell, ..."."""
    heading = _BEFORE_FIRST_MARKER.match(lines[0].text) if lines else None
    if not heading or not is_list_heading(heading[1]):
        return lines
    return [lines[0].cut(0, heading.end(1)), lines[0].cut(heading.end()), *lines[1:]]


def _group_into_references(lines: list[TextLine]) -> list[list[TextLine]]:
    if _is_list_of_identifiers(lines):
        return [[line] for line in lines]
    if run_on_starts(lines[:_RUN_ON_SAMPLE_LINES]) and (run_on := run_on_starts(lines)):
        return cut_at(lines, run_on)
    starts = find_starts(lines)
    if len(starts) == len(lines):
        continuations = habitual_continuations(lines)
        starts = [start for start in _starts_without_lone_links(lines) if start not in continuations]
    return [lines[start:end] for start, end in pairwise([*starts, len(lines)])]


def _is_list_of_identifiers(lines: list[TextLine]) -> bool:
    """Whether most lines are a DOI or a link and nothing else. If each reference ended in one, only half would be."""
    sample = lines[:_RUN_ON_SAMPLE_LINES]
    return sum(bool(_LONE_IDENTIFIER.fullmatch(line.text)) for line in sample) > _SHARE_OF_IDENTIFIERS * len(sample)


def _starts_without_lone_links(lines: list[TextLine]) -> list[int]:
    """Find the starts in a list with one reference a line, which may put each DOI or link on a line of its own."""
    links = _links_of_previous_lines(lines)
    # A single web address may be a reference by itself, but a single DOI is not.
    is_convincing = len(links) > 1 or any("10." in lines[index].text for index in links)
    if len(links) > len(lines) / 10 and is_convincing:
        return [index for index in range(len(lines)) if index not in links]
    return list(range(len(lines)))


def _links_of_previous_lines(lines: list[TextLine]) -> set[int]:
    """Return the indices of the lines that are only a link and follow a line that has none."""
    links = {index for index, line in enumerate(lines) if line.text.count(" ") < 3 and _LONE_LINK.fullmatch(line.text)}
    return {index for index in links if index > 0 and index - 1 not in links and "://" not in lines[index - 1].text}


def _join_groups(groups: list[list[TextLine]]) -> list[TextLine]:
    if all(len(group) == 1 for group in groups):
        return [group[0] for group in groups]
    joiner = LineJoiner(groups)
    return [without_ligatures(joiner.join(group)) for group in groups]
