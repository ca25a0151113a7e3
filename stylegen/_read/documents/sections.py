"""From a document's lines to its references."""

from collections.abc import Iterable, Sequence

from stylegen._errors import StylegenError
from stylegen._read.headings import reference_sections, resembles_references
from stylegen._read.line import Line
from stylegen._read.splitting.lists import split_list


def references_in(lines: Sequence[Line], name: str) -> Iterable[Line]:
    """The reference section; or, with none, the whole document if it is nothing but a list."""
    section = reference_sections(lines)
    if not section and lines:
        section = _untitled_list([line for line in lines if not line.heading])
        if not section:
            raise StylegenError(f'{name}: found no list of references, under a heading such as "References" or alone')
    return split_list(section)


def _untitled_list(lines: list[Line]) -> list[Line]:
    """Physics journals print no heading, but begin with [1]."""
    firsts = [index for index, line in enumerate(lines) if line.text.startswith(("[1] ", "1. "))]
    for start in [*reversed(firsts[-20:]), 0]:
        rest = lines[start:]
        if resembles_references(rest[:8]) and resembles_references(rest[:40]) and (start or resembles_references(rest)):
            return rest
    return []
