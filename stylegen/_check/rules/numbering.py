"""The rules of ``check`` for the numbers of a list: their form, such as "[1]" or "1.", and their sequence."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from stylegen._check.manuals import StyleManual
from stylegen._check.rules.reporting import EntryFinding, RuleFinding, change_words, rewrite
from stylegen._manuscripts.edits import Edit
from stylegen._manuscripts.list_entry import ListEntry


def _is_numbered(entries: Sequence[ListEntry]) -> bool:
    return 2 * sum(entry.marker_number is not None for entry in entries) > len(entries)


def check_markers(entries: Sequence[ListEntry], manual: StyleManual) -> Iterator[EntryFinding]:
    """The punctuation round the numbers must be one of the manual's forms, and the same throughout."""
    numbered = [entry for entry in entries if entry.marker_number is not None]
    forms = Counter(re.sub(r"\d+", "{}", entry.marker) for entry in numbered)
    usual = forms.most_common(1)[0][0] if _is_numbered(entries) else ""
    form = usual if usual in manual.marker or not manual.marker else manual.marker[0]
    for entry in numbered:
        right = form.format(entry.marker_number)
        if not right:
            message = "Remove its number"
            yield entry, RuleFinding("marker", message, 0, len(entry.marker), (Edit(0, entry.start, ""),))
        elif entry.marker != right:
            message = change_words(entry.marker, right)
            yield entry, rewrite(entry, "marker", message, 0, len(entry.marker), right)


def check_numbering(entries: Sequence[ListEntry], manual: StyleManual) -> Iterator[EntryFinding]:
    """Numbers that skip, repeat or are lacking. No correction changes a number, since the text cites it."""
    if not _is_numbered(entries) or manual.is_unnumbered:
        return
    expected = entries[0].marker_number or 1
    following_numbers = [entry.marker_number for entry in entries[1:]]
    for entry, following in zip(entries, [*following_numbers, None], strict=True):
        number = entry.marker_number
        if number is None:
            yield entry, RuleFinding("numbering", "Give it a number", 0, 0)
        elif number != expected:
            message = f"Check the numbering: this is {number}, but {expected} comes next"
            yield entry, RuleFinding("numbering", message, 0, len(entry.marker))
        expected = _next_expected(expected, number, following)


def _next_expected(expected: int, number: int | None, following: int | None) -> int:
    """One wrong number (1, 7, 3) is one finding, and so is a gap that the rest of the list follows (1, 3, 4)."""
    if following == expected + 1:
        return following
    return expected if number is None else number + 1
