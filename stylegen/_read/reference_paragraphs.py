"""Decides which paragraphs of a Word file, a web page or another flow document are references and which are prose.

It uses headings and simple counts. The reader of flow documents calls it before it resorts to the document model.
"""

from collections.abc import Sequence

from stylegen._read.headings import is_back_matter_heading, is_list_heading, resembles_references
from stylegen._read.line import TextLine
from stylegen._read.sections import reference_sections
from stylegen._read.splitting.floats import is_heading_of_floats
from stylegen._read.splitting.markers import marker_of
from stylegen._text.years import YEAR

_FEWEST_WORDS_OF_PROSE = 25


def find_titled_lists(lines: Sequence[TextLine]) -> set[int]:
    """Return the indices of the lines under each heading such as "References", up to the next chapter's prose."""
    # Each line carries its index in ``number``, so that it can be traced after the prose is removed.
    numbered = [line._replace(number=index) for index, line in enumerate(lines)]
    commentary = _commentary(lines)
    kept = [line for line in numbered if line.number not in commentary]
    indices: set[int] = set()
    for line in reference_sections(kept):
        is_under_heading = line.gap is None or lines[line.number - 1].heading
        if is_under_heading or line.number - 1 in indices or is_reference(line):
            indices.add(line.number)
    return indices


def find_untitled_list(lines: Sequence[TextLine]) -> set[int]:
    """Return the indices of a list that has no heading: the end of the document from "[1]" on, or all of it."""
    start = _start_of_numbered_list(lines)
    if start is not None:
        with_heading = [TextLine("References"), *lines[start:]]
        return {start + index - 1 for index in find_titled_lists(with_heading)}
    indices = {index for index, line in enumerate(lines) if not line.heading}
    is_list = resembles_references([lines[index] for index in indices]) and not _commentary(lines)
    return indices if is_list else set()


def _start_of_numbered_list(lines: Sequence[TextLine]) -> int | None:
    """Return the index of the last "[1]" or "1." that begins a run of references."""
    candidates = [index for index, line in enumerate(lines) if line.text.startswith(("[1] ", "1. "))]
    starts = (index for index in reversed(candidates[-20:]) if resembles_references(lines[index : index + 8]))
    return next(starts, None)


def is_reference(line: TextLine) -> bool:
    """Whether a paragraph, taken alone, reads as a reference."""
    return line.text.count(" ") > 2 and resembles_references([line]) and not is_prose(line)


def is_prose(line: TextLine) -> bool:
    """Whether a paragraph is sentences: long, mostly in lower case, little punctuated, and not opening with names."""
    words = line.text.split()
    if len(words) < _FEWEST_WORDS_OF_PROSE:
        return False
    begins_as_reference = sum(map(line.text[:40].count, ".,")) >= 2 and bool(YEAR.search(line.text))
    has_little_punctuation = sum(map(line.text.count, ".,:;")) < 0.16 * len(words)
    return not begins_as_reference and has_little_punctuation and sum(map(str.islower, words)) > 0.7 * len(words)


def _commentary(lines: Sequence[TextLine]) -> set[int]:
    """Return the indices of the prose paragraphs, and of any title above one that is not marked as a heading."""
    indices = {index for index, line in enumerate(lines) if is_prose(line) and not _is_wordy_entry(lines, index)}
    # A long caption reads as prose, but must stay, since it shows where a figure or a table begins.
    indices = {index for index in indices if not is_heading_of_floats(lines[index].text)}
    return indices | {index - 1 for index in indices if index and _is_plain_title(lines[index - 1])}


def _is_wordy_entry(lines: Sequence[TextLine], index: int) -> bool:
    """Whether a paragraph that reads as prose is an entry of the list all the same, to judge by its neighbours.

    A reference with a long title reads as prose, and physicists number remarks among their references.
    """
    line, neighbours = lines[index], [*lines[index - 1 : index], *lines[index + 1 : index + 2]]
    is_dated = YEAR.search(line.text) and line.text.count(" ") < 2 * _FEWEST_WORDS_OF_PROSE
    is_among_entries = all(is_reference(neighbour) or is_list_heading(neighbour.text) for neighbour in neighbours)
    if marker := marker_of(line.text):
        markers = (marker_of(neighbour.text) for neighbour in neighbours if is_reference(neighbour))
        return any(other and other.form == marker.form for other in markers)
    return bool(is_dated) and is_among_entries


def _is_plain_title(line: TextLine) -> bool:
    """Whether a line looks like a section's title, although the document does not mark it as a heading."""
    is_sentence = line.text.endswith(".") or YEAR.search(line.text) or "/" in line.text
    if not line.gap or line.heading or is_sentence:
        return False
    return not (is_list_heading(line.text) or is_back_matter_heading(line.text) or is_heading_of_floats(line.text))
