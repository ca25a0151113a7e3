"""Finds the lines under each heading such as "References". The readers of text, PDFs and flow documents call it."""

from collections.abc import Sequence

from stylegen._base.patterns import lazy_pattern
from stylegen._read.headings import is_back_matter_heading, is_list_heading, resembles_references
from stylegen._read.line import TextLine, without_lines
from stylegen._read.splitting.floats import is_heading_of_floats, lines_of_floats

_SECTION_NUMBER = lazy_pattern(r"(?:\d+|[A-H])(?:\.\d+)*\.? ")
_LETTERED_APPENDIX = lazy_pattern(r"[A-H] [A-Z][^.,\d]{2,50}")
"""A heading such as "A Proofs". A reference might also begin so, with an initial."""
# So many lines under a heading are enough to tell whether they are references.
_LINES_TO_JUDGE_LIST, _LINES_TO_JUDGE_APPENDIX = 40, 11


def lines_outside(lines: Sequence[TextLine], section: Sequence[TextLine]) -> list[TextLine]:
    """Return the ``lines`` that are not blank and are not in ``section``."""
    taken = {(line.text, line.number, line.page) for line in section}
    return [line for line in lines if line.text and (line.text, line.number, line.page) not in taken]


def reference_sections(lines: Sequence[TextLine]) -> list[TextLine]:
    """Return the lines under each heading such as "References", provided that they look like references."""
    found: list[TextLine] = []
    is_in_list = False
    for heading, body in _split_at_headings(lines):
        is_in_list = is_list_heading(heading) or (is_in_list and _may_be_subheading(heading))
        body = without_lines(body, lines_of_floats(body)) if is_in_list else body
        if not body:
            continue
        if is_in_list and resembles_references(body[:_LINES_TO_JUDGE_LIST]):
            found += [body[0]._replace(gap=None), *body[1:]]
        elif heading:
            is_in_list = False
    return found


def _split_at_headings(lines: Sequence[TextLine]) -> list[tuple[str, list[TextLine]]]:
    """Return each heading with the lines under it. Lines before the first heading are left out."""
    sections: list[tuple[str, list[TextLine]]] = []
    for index, line in enumerate(lines):
        is_appendix = _LETTERED_APPENDIX.fullmatch(line.text) and not resembles_references(
            lines[index + 1 : index + 1 + _LINES_TO_JUDGE_APPENDIX]
        )
        if line.heading or is_appendix or is_list_heading(line.text) or is_back_matter_heading(line.text):
            sections.append((line.text, []))
        elif sections:
            sections[-1][1].append(line)
    return sections


def _may_be_subheading(heading: str) -> bool:
    """A list may have subheadings, such as "Books", but a numbered heading begins the next section."""
    return not (is_back_matter_heading(heading) or is_heading_of_floats(heading) or _SECTION_NUMBER.match(heading))
