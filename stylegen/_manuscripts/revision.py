"""Puts the references that a person joined, split or edited on the page into their manuscript, for the web API."""

from collections.abc import Sequence
from difflib import SequenceMatcher

from stylegen._base.errors import UsageError
from stylegen._base.reference import Reference
from stylegen._manuscripts.copies import NewReference
from stylegen._manuscripts.manuscript import Manuscript
from stylegen._pipelines.list_writers import ListItem


def with_references(manuscript: Manuscript, references: Sequence[Reference], *, track: bool = False) -> Manuscript:
    """The ``manuscript`` with these ``references`` for its list. A Word file keeps those that are the same."""
    if not references:
        raise UsageError("the list must keep at least one reference")
    revised = manuscript._replace(references=list(references))
    changes = _changes(manuscript.references, references)
    if not manuscript.word_file or not changes:
        return revised
    from stylegen._manuscripts.word.rewriter import WordRewriter  # lxml is slow to import

    rewriter = WordRewriter(manuscript.word_file, [old.text for old in manuscript.references], track=track)
    for first, end, new_first, new_end in changes:
        stretch = enumerate(references[new_first:new_end])
        rewriter.replace_references(first, end, [NewReference(ListItem(one), index) for index, one in stretch])
    return revised._replace(word_file=rewriter.finish()[0])


def _changes(old: Sequence[Reference], new: Sequence[Reference]) -> list[tuple[int, int, int, int]]:
    """Each is a slice of the old list and one of the new. What is only added replaces a neighbour along with itself."""
    stretches: list[tuple[int, int, int, int]] = []
    matcher = SequenceMatcher(None, list(map(_as_printed, old)), list(map(_as_printed, new)), autojunk=False)
    for change, first, end, new_first, new_end in matcher.get_opcodes():
        if change == "equal":
            continue
        if first == end:
            back, on = (0, 1) if end < len(old) else (1, 0)
            first, end, new_first, new_end = first - back, end + on, new_first - back, new_end + on
        if stretches and first < stretches[-1][1]:
            first, _, new_first, _ = stretches.pop()
        stretches.append((first, end, new_first, new_end))
    return stretches


def _as_printed(reference: Reference) -> object:
    return reference.text, reference.italics
