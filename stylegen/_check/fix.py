"""The corrected list as a file."""

from collections.abc import Sequence
from pathlib import Path

from stylegen._base.errors import log
from stylegen._base.output import PathLike, binary_output
from stylegen._check.findings import Finding, Review
from stylegen._check.manuscript import Manuscript
from stylegen._pipelines.list_writers import ListItem, ReferenceList, format_lists, list_format_of_name


def write_fixed(read: Manuscript, review: Review, path: PathLike | None) -> list[Finding]:
    """Write the corrections to ``path``, whose ending gives the format, and return the findings that they mend."""
    format = list_format_of_name(path)
    made = [finding for finding in review.findings if finding.fixable]
    if read.word_file and format == "docx":
        content, made = fix_word_file(read.word_file, review, made)
    else:
        references = review.fixed()
        # Where the name does not choose, Markdown keeps the italics that plain text would lose.
        keeps_italics = Path(path or "").suffix.lower() != ".txt" and any(one.italics for one in references)
        format = format or ("markdown" if keeps_italics else "text")
        content = format_lists([ReferenceList([ListItem(reference) for reference in references])], format)
    with binary_output(path) as stream:
        stream.write(content)
    return made


def fix_word_file(data: bytes, review: Review, accepted: Sequence[Finding]) -> tuple[bytes, list[Finding]]:
    """A copy of the Word file ``data`` with the corrections of the ``accepted`` findings, and those that it has."""
    from stylegen._check.word import WordFile

    file = WordFile(data, review.references)
    can_move = any(finding.moves for finding in accepted) and file.can_move()
    made = [one for one in accepted if (can_move if one.moves else one.edits and file.can_edit(one.number, one.edits))]
    edits, order = review.changes(made)
    if can_move:
        file.move(order)
    for number, own_edits in edits.items():
        if own_edits:
            file.edit(number, own_edits)
    if made and file.is_managed():
        log.warning("a reference manager made this list, and will undo the corrections when it next updates it")
    return file.to_bytes(), made
