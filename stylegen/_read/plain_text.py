"""Finds the references in plain text, which may be a bare list of any length or a whole paper.

``read_references`` calls it for text that has no markup. A long list is read as a stream, so it need not fit in memory.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, pairwise

from stylegen._base.errors import log
from stylegen._base.patterns import lazy_pattern
from stylegen._read.headings import is_list_heading, resembles_references
from stylegen._read.line import DocumentContent, TextLine
from stylegen._read.sections import lines_outside, reference_sections
from stylegen._read.splitting.boundaries import find_starts
from stylegen._read.splitting.split import split_list
from stylegen._text.dois import DOI, DOI_CUE
from stylegen._text.years import YEAR

_SAMPLE_LINES = 10_000
"""A text that has shown no prose in this many lines is taken for a list, and is read as a stream."""
_MOST_LINES_OF_PAPER = 200_000
_MOST_CHARACTERS = 8_000_000
_PASSAGE_LENGTH = 600
"""In characters. No reference list has this much prose in a row."""
_SHARE_OF_PROSE = 0.1
_LINE_NUMBERS = (lazy_pattern(r"^(\d{1,5})(?: |$)"), lazy_pattern(r"(?:^| )(\d{1,5})$"))
"""A number at the start of a line, and a number at its end."""
_IN_BRACKETS = r" [a-z]+ \((?:see |e\.g\., )?[A-Z][^():]{1,80} \d{4}[^()]{0,200}\)"
_AFTER_NAME = r"\(\d{4}[^()]{0,20}\) [a-z]"
_IN_TEXT_CITATION = lazy_pattern(f"{_IN_BRACKETS}|{_AFTER_NAME}")
"""As in "... drift (Bell, 2010)" or "Bell (2010) doubts ..."."""
_FEWEST_NUMBERED_LINES = 8
_BARE_IDENTIFIER = lazy_pattern(
    r"(?i)(?:\[?\d+[\].)] |[-*•] )?"  # a number or a bullet
    rf"(?:{DOI_CUE}?{DOI}|(?:arxiv: ?|https?://arxiv\.org/abs/)\S+)"
)


def references_in_text(lines: Iterator[TextLine], name: str) -> Iterable[TextLine]:
    """Return one line for each reference.

    A text with prose goes to the document model. Failing that, the list is what stands under a heading such as
    "References", or else the whole text.
    """
    head, is_whole = _take(lines, _SAMPLE_LINES)
    if _are_bare_identifiers(head):
        return (line for line in chain(head, lines) if line.text)
    has_prose = _has_prose(head)
    if has_prose and not is_whole:
        rest, is_whole = _take(lines, _MOST_LINES_OF_PAPER)
        head += rest
    if is_whole:
        return _references_in_whole_text(_without_line_numbers(head), has_prose, name)
    return split_list(chain(_section_under_heading(head) or head, lines))


def _are_bare_identifiers(lines: list[TextLine]) -> bool:
    """Whether every line is just a DOI or an arXiv number, so that none can be the end of the reference above it."""
    texts = [line.text for line in lines if line.text]
    return bool(texts) and all(map(_BARE_IDENTIFIER.fullmatch, texts))


def _references_in_whole_text(lines: list[TextLine], has_prose: bool, name: str) -> Iterable[TextLine]:
    if has_prose:
        paper = read_paper(lines, name)
        if paper.references:
            return paper
    if section := _section_under_heading(lines):
        body = [] if is_list_heading(lines[0].text) else lines_outside(lines, section)
        return DocumentContent(list(split_list(section)), body)
    if has_prose and not resembles_references(lines):
        log.warning("%s: reads as prose, with no list of references in it; all of it is taken for references", name)
    return split_list(lines)


def _section_under_heading(lines: list[TextLine]) -> list[TextLine]:
    """Return the lines under "References" or the like. Empty if there is no such heading, or references precede it."""
    heading = next((index for index, line in enumerate(lines) if is_list_heading(line.text)), None)
    if heading is None or (heading > 0 and _is_list(lines[:heading])):
        return []
    return reference_sections(lines)


def _take(lines: Iterator[TextLine], most: int) -> tuple[list[TextLine], bool]:
    """Take up to ``most`` lines. Also return whether the input ended before that limit."""
    taken, characters = [], 0
    for line in lines:
        taken.append(line)
        characters += len(line.text)
        if len(taken) == most or characters > _MOST_CHARACTERS:
            return taken, False
    return taken, True


def read_paper(lines: Sequence[TextLine], name: str) -> DocumentContent:
    """Run the document model on lines that have no page geometry. The result may have no references."""
    from stylegen._read.finder.extraction import read_plain_lines  # slow to import, and a bare list does not need it

    return read_plain_lines(lines, name)


def _is_list(lines: Sequence[TextLine]) -> bool:
    """Whether the lines are references, and not sentences whose many years belong to in-text citations."""
    text = " ".join(line.text for line in lines)
    cited_years = sum(len(YEAR.findall(citation)) for citation in _IN_TEXT_CITATION.findall(text))
    return resembles_references(lines) and 2 * cited_years <= len(YEAR.findall(text))


def _has_prose(lines: Sequence[TextLine]) -> bool:
    """Whether a fair share of the text is in passages that read as sentences."""
    passages, passage = [], ""
    for line in lines:
        passage += f" {line.text}"
        if len(passage) > _PASSAGE_LENGTH:
            passages.append(passage)
            passage = ""
    prose = sum(len(passage) for passage in passages if _is_prose_passage(passage))
    return prose > _SHARE_OF_PROSE * sum(map(len, passages))


def _is_prose_passage(passage: str) -> bool:
    """Prose has little punctuation and few years. References have a stop or a comma every two or three words."""
    words = passage.count(" ")
    punctuation = sum(map(passage.count, ".,:;"))
    return punctuation < 0.16 * words and len(YEAR.findall(passage)) < len(passage) / 400


def _without_line_numbers(lines: list[TextLine]) -> list[TextLine]:
    """Remove the line numbers that come with text copied from a manuscript under review."""
    for pattern in _LINE_NUMBERS:
        lines = _without_numbers(lines, pattern)
    return lines


def _without_numbers(lines: list[TextLine], pattern: re.Pattern[str]) -> list[TextLine]:
    """Remove the numbers that ``pattern`` finds, if most lines have one and they count up."""
    numbers = _consecutive_numbers(lines, pattern)
    if numbers is None:
        return lines
    bare = list(lines)
    for index, number in numbers.items():
        bare[index] = lines[index].cut(0, number.start()) if number.start() else lines[index].cut(number.end())
    # Indents and blank lines came from the column of numbers, so they say nothing about the text.
    kept = [line._replace(indent=0, gap=None if line.gap is None else False) for line in bare if line.text]
    if not kept or len(numbers) < 0.55 * len(kept):
        return lines
    # If nearly every line begins a reference, the numbers are the references' own.
    sample = kept[:_SAMPLE_LINES]
    return kept if len(find_starts(sample)) < 0.7 * len(sample) else lines


def _consecutive_numbers(lines: list[TextLine], pattern: re.Pattern[str]) -> dict[int, re.Match[str]] | None:
    """Find the numbers that are in sequence with a neighbour, by their lines' indices. None if few lines have any."""
    numbers = {index: found for index, line in enumerate(lines) if (found := pattern.search(line.text))}
    if len(numbers) < max(_FEWEST_NUMBERED_LINES, 0.35 * len(lines)):
        return None
    consecutive = {}
    for (index, number), (next_index, next_number) in pairwise(numbers.items()):
        if int(next_number[1]) == int(number[1]) + 1:
            consecutive[index], consecutive[next_index] = number, next_number
    return consecutive
