"""Tells whether a list may have been split wrongly. If so, ``check`` corrects nothing, and ``convert`` warns.

Sorting would tear the halves of a reference apart, and a correction would finish each half as if it were whole. The
reader has already mended what is sure. This looks for what it had to leave.
"""

from collections.abc import Sequence

from stylegen._base.patterns import lazy_pattern
from stylegen._manuscripts.list_entry import ListEntry, most_have_markers
from stylegen._manuscripts.manuscript import Manuscript
from stylegen._read.splitting import openings
from stylegen._read.splitting.shared_paragraphs import inner_starts

_CLOSED = lazy_pattern(r"[.?!)\]>][”\"’']*$")
_SHORTEST_WHOLE = 25


def doubts_of_splitting(manuscript: Manuscript, entries: Sequence[ListEntry]) -> dict[int, str]:
    """For the number of each reference that may be a part of one, or several, words that say so."""
    if manuscript.is_split_by_user:
        return {}
    is_numbered = most_have_markers(entries)
    starts = inner_starts([entry.text for entry in entries], is_numbered=is_numbered)
    doubts = {}
    for previous, entry, own_starts in zip([None, *entries], entries, starts, strict=False):
        if own_starts or _has_two_dois(entry):
            doubts[entry.number] = f"reference {entry.number} may be two references"
        elif previous and _may_continue(previous, entry, is_numbered=is_numbered):
            doubts[entry.number] = f"reference {entry.number} may be the rest of reference {previous.number}"
            doubts.setdefault(previous.number, doubts[entry.number])
    return doubts


def _has_two_dois(entry: ListEntry) -> bool:
    """With a second work's worth of text between them. One DOI may be given twice, and a correction has its own."""
    dois = [link for link in entry.links if link.doi_start is not None]
    between = entry.text[dois[0].end : dois[-1].start] if len(dois) > 1 else ""
    return openings.has_own_date(between) and openings.opens_with_person(between.lstrip(". "))


def _may_continue(previous: ListEntry, entry: ListEntry, *, is_numbered: bool) -> bool:
    if openings.stops_among_authors(previous.text[previous.start :]):
        return True
    if is_numbered and entry.marker:  # Word numbers each paragraph, even the second of a reference
        return openings.breaks_off(previous.text) and not _opens_as_reference(entry)
    if _opens_as_reference(entry):
        return _stops_short(previous) and _may_only_seem_to_open(previous, entry)
    return is_numbered or _reads_on_from(previous, entry)


def _may_only_seem_to_open(previous: ListEntry, entry: ListEntry) -> bool:
    """Words before a date may be the end of an organisation's name that began above, or of a title that has a year."""
    if entry.authors or entry.author_dashes or entry.is_law:
        return False
    date = entry.date_after_authors
    return not _is_dated(previous) or not (date and date["bracketed"])


def _reads_on_from(previous: ListEntry, entry: ListEntry) -> bool:
    if _stops_short(previous) or openings.opens_with_later_field(entry.text):
        return True
    return _is_fragment(entry) and not openings.has_link(previous.text)


def _stops_short(entry: ListEntry) -> bool:
    """Whether it ends with no stop, and not with a link or with pages, which often have none."""
    if openings.breaks_off(entry.text):
        return True
    ends_with_pages = bool(entry.spans) and entry.spans[-1].label == "pages"
    return not (_CLOSED.search(entry.text[-3:]) or openings.has_link(entry.text) or ends_with_pages)


def _opens_as_reference(entry: ListEntry) -> bool:
    text = entry.text[entry.start :]
    if entry.author_dashes or entry.is_law:
        return True
    return openings.end_of_authors_and_date(text) is not None or (openings.opens_with_person(text) and _is_dated(entry))


def _is_dated(entry: ListEntry) -> bool:
    return openings.has_own_date(entry.text)


def _is_fragment(entry: ListEntry) -> bool:
    """Whether it has too little for a reference: a source with no title, or a few words with no date."""
    if openings.has_link(entry.text) and not entry.has("journal", "volume"):
        return False
    if openings.opens_as_continuation(entry.text) or len(entry.text) < _SHORTEST_WHOLE:
        return True
    return not _is_dated(entry) and not entry.authors and entry.has("volume", "pages")
