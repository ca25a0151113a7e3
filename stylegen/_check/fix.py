"""Writes a list with its corrections, for ``check --fix`` and for the web API.

A Word manuscript is edited in place, so that it keeps its formatting. For any other input the list is written anew.
"""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from stylegen._base.errors import log
from stylegen._base.output import PathLike, binary_output
from stylegen._base.reference import Reference
from stylegen._check.findings import Finding, Review
from stylegen._check.manuscript import Manuscript
from stylegen._pipelines.list_writers import ListItem, ReferenceList, format_lists, list_format_of_name

if TYPE_CHECKING:
    from stylegen._check.word_file import EditableWordFile


def write_fixed(manuscript: Manuscript, review: Review, path: PathLike | None) -> list[Finding]:
    """Write the corrections to ``path``, whose ending gives the format, and return the findings that are corrected."""
    format = list_format_of_name(path)
    corrected = [finding for finding in review.findings if finding.fixable]
    if manuscript.word_file and format == "docx":
        content, corrected = fix_word_file(manuscript.word_file, review, corrected)
    else:
        references = review.fixed()
        fixed_list = ReferenceList([ListItem(reference) for reference in references])
        content = format_lists([fixed_list], format or _default_format(references, path))
    with binary_output(path) as stream:
        stream.write(content)
    return corrected


def _default_format(references: list[Reference], path: PathLike | None) -> str:
    """Where the file's name does not choose, Markdown keeps the italics that plain text would lose."""
    is_text_file = Path(path or "").suffix.lower() == ".txt"
    has_italics = any(reference.italics for reference in references)
    return "markdown" if has_italics and not is_text_file else "text"


def fix_word_file(data: bytes, review: Review, accepted: Sequence[Finding]) -> tuple[bytes, list[Finding]]:
    """A corrected copy of the Word file ``data``, and those of the ``accepted`` findings that could be corrected."""
    from stylegen._check.word_file import EditableWordFile

    file = EditableWordFile(data, review.references)
    can_move = any(finding.moves for finding in accepted) and file.can_move()
    corrected = [finding for finding in accepted if _can_correct(file, finding, can_move=can_move)]
    edits_by_number, order = review.changes(corrected)
    if can_move:
        file.move(order)
    for number, edits in edits_by_number.items():
        if edits:
            file.edit(number, edits)
    if corrected and file.is_managed():
        log.warning("a reference manager made this list, and will undo the corrections when it next updates it")
    return file.to_bytes(), corrected


def _can_correct(file: "EditableWordFile", finding: Finding, *, can_move: bool) -> bool:
    if finding.moves:
        return can_move
    return bool(finding.edits) and file.can_edit(finding.number, finding.edits)
