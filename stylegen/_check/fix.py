"""Writes a list with its corrections, for ``check --fix`` and for the web API.

A Word manuscript is edited in place, so that it keeps its formatting. For any other input the list is written anew.
"""

from collections.abc import Sequence
from pathlib import Path

from stylegen._base.errors import UsageError, log
from stylegen._base.output import PathLike, binary_output
from stylegen._base.reference import Reference
from stylegen._check.findings import Finding, Review
from stylegen._manuscripts.manuscript import Manuscript
from stylegen._pipelines.list_writers import ListItem, ReferenceList, format_lists, list_format_of_name

_WORD_ENDINGS = (".docx", ".docm", ".dotx", ".dotm")


def write_fixed(manuscript: Manuscript, review: Review, path: PathLike | None, *, track: bool = False) -> list[Finding]:
    """Write the corrections to ``path``, whose ending gives the format, and return the findings that are corrected."""
    corrected = [finding for finding in review.findings if finding.fixable]
    if manuscript.word_file and _names_word_copy(manuscript, path):
        content, corrected = fix_word_file(manuscript.word_file, review, corrected, track=track)
    elif track:
        raise UsageError("tracked changes need a Word file to check, and a name in .docx for its copy")
    else:
        references = review.fixed()
        fixed_list = ReferenceList([ListItem(reference) for reference in references])
        content = format_lists([fixed_list], list_format_of_name(path) or _default_format(references, path))
    if review.withheld:
        log.warning("nothing is corrected or sorted, because %s", review.withheld)
    with binary_output(path) as stream:
        stream.write(content)
    return corrected


def _names_word_copy(manuscript: Manuscript, path: PathLike | None) -> bool:
    ending = Path(path or "").suffix.lower()
    if ending in _WORD_ENDINGS and ending != manuscript.word_ending:
        raise UsageError(
            f"{path}: Word would not open it; end the name of this file's copy in {manuscript.word_ending}"
        )
    return ending in _WORD_ENDINGS


def _default_format(references: list[Reference], path: PathLike | None) -> str:
    """Where the file's name does not choose, Markdown keeps the italics that plain text would lose."""
    is_text_file = Path(path or "").suffix.lower() == ".txt"
    has_italics = any(reference.italics for reference in references)
    return "markdown" if has_italics and not is_text_file else "text"


def fix_word_file(
    data: bytes, review: Review, accepted: Sequence[Finding], *, track: bool = False
) -> tuple[bytes, list[Finding]]:
    """A corrected copy of the Word file ``data``, and those of the ``accepted`` findings that could be corrected.

    With ``track``, the corrections are tracked changes, and each of the review's other findings is a comment.
    """
    from stylegen._check.word_copy import CorrectedWordCopy  # lxml is slow to import

    copy = CorrectedWordCopy(data, review, track=track)
    corrected = copy.correct(accepted)
    if track:
        done = set(corrected)
        copy.comment_on([finding for finding in review.findings if finding not in done])
    return copy.to_bytes(), corrected
