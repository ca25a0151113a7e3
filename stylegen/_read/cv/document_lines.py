"""Extracts all the lines of a document, with its headings marked, and makes no search for a reference list.

``report`` needs the whole text in order to tell whether the document is a CV.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from stylegen._base.input import decode_text
from stylegen._read.documents import binary_format, markup_format
from stylegen._read.layout.line_spacing import gap_threshold, line_spacings
from stylegen._read.layout.page import PageRow, PrintedLine
from stylegen._read.line import TextLine, lines_of_text
from stylegen._read.splitting.non_reference_lines import PAGE_NUMBER

_MARGIN_GAP = 1.2
"""A multiple of the font size that is wider than any space between words."""
_HEADING_SIZE_RATIO = 1.1
_MOST_BOLD_WORDS = 5
"""A bold line with more words is as likely to be the title of a paper as a heading."""


def lines_in_file(data: bytes, name: str, encoding: str | None) -> list[TextLine]:
    """Return the lines of a file, or none if CVs do not come in its format."""
    format = binary_format(data[:1024], name)
    if format == "office":
        from stylegen._read.documents import office

        return office.flow_of(data, name, encoding).lines
    if format == "pdf":
        from stylegen._read.documents.pdf import pages_of
        from stylegen._read.layout.reading_order import printed_lines

        return _lines_of_pdf(printed_lines(pages_of(data, name)))
    return [] if format else lines_in_text(decode_text(data, name, encoding), name)


def lines_in_text(text: str, name: str) -> list[TextLine]:
    format = markup_format(text[:100_000], name)
    if format == "html":
        from stylegen._read.web.html_tree import parse_html
        from stylegen._read.web.page_text import all_lines

        return all_lines(parse_html(text))
    if format == "tex":
        from stylegen._read.documents.tex import paragraphs_of

        return paragraphs_of(text)
    return [] if format else list(lines_of_text([text]))


def _lines_of_pdf(printed: Sequence[PrintedLine]) -> list[TextLine]:
    printed = [part for line in _without_running_lines(printed) for part in _with_margin_apart(line)]
    if not printed:
        return []
    [(usual_size, _)] = Counter(round(word.size, 1) for line in printed for word in line.words).most_common(1)
    margin = min(line.left for line in printed)
    return [
        line.to_line(margin, gap)._replace(heading=_looks_like_heading(line, gap, usual_size))
        for line, gap in zip(printed, _gaps(printed), strict=True)
    ]


def _gaps(printed: Sequence[PrintedLine]) -> list[bool | None]:
    """Whether each line has extra space above it. None if it is not below the line before, as on a new page."""
    spacings = line_spacings(printed)
    threshold = gap_threshold(spacings)
    return [None, *(None if spacing < 0.5 else spacing > threshold for spacing in spacings)]


def _looks_like_heading(line: PrintedLine, gap: bool | None, usual_size: float) -> bool:
    is_bold = len(line.words) <= _MOST_BOLD_WORDS and all(word.bold for word in line.words)
    return line.size > _HEADING_SIZE_RATIO * usual_size or (is_bold and gap is not False)


def _without_running_lines(printed: Sequence[PrintedLine]) -> list[PrintedLine]:
    """Drop page numbers, and each top or bottom line that recurs, digits aside, on another page."""
    pages: dict[int, list[PrintedLine]] = {}
    for line in printed:
        pages.setdefault(line.page, []).append(line)
    edges = [edge(lines, key=lambda line: line.baseline) for lines in pages.values() for edge in (min, max)]
    counts = Counter(re.sub(r"\d+", "", line.text) for line in edges)
    running = [line for line in edges if counts[re.sub(r"\d+", "", line.text)] > 1 or PAGE_NUMBER.fullmatch(line.text)]
    return [line for line in printed if line not in running]


def _with_margin_apart(line: PrintedLine) -> Iterator[PrintedLine]:
    """Split off a heading that stands in the left margin, on the same row as its section's first line."""
    gaps = enumerate(pairwise(line.words[:5]), 1)
    cut = next((place for place, (word, after) in gaps if after.left - word.right > _MARGIN_GAP * after.size), 0)
    if not cut or not all(word.text.isalpha() or word.text == "&" for word in line.words[:cut]):
        cut = 0
    for words in filter(None, (line.words[:cut], line.words[cut:])):
        yield PrintedLine.of_row(PageRow(words, line.baseline), line.page, line.column)
