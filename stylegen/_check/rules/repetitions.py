"""The rules of ``check`` for what repeats in a list: a whole work, an author, or an author and a year."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from rapidfuzz.fuzz import partial_ratio

from stylegen._check.manuals import StyleManual
from stylegen._check.rules.reporting import EntryFinding, RuleFinding, finding_at_authors
from stylegen._manuscripts.list_entry import ListEntry
from stylegen._records.lists.duplicates import find_duplicates

_LEAST_ALIKE_TITLES = 70
"""Out of 100. Two titles that are less alike than this belong to two works."""


def check_duplicates(entries: Sequence[ListEntry]) -> Iterator[EntryFinding]:
    """A work that is listed twice, and two works that have one DOI."""
    for entry, index in zip(entries, find_duplicates([entry.record for entry in entries]), strict=True):
        if index is None:
            continue
        earlier = entries[index]
        if _are_two_works_with_one_doi(entry, earlier):
            doi = next((link for link in entry.links if link.doi_start is not None), None)
            message = f"Check the DOI; reference {earlier.number}, which is another work, has the same one"
            yield entry, RuleFinding("doi-shared", message, *(doi[:2] if doi else (0, len(entry.text))))
        else:
            message = f"Remove it, or reference {earlier.number}; they are the same work"
            yield entry, RuleFinding("duplicate", message, 0, len(entry.text))


def _are_two_works_with_one_doi(entry: ListEntry, other: ListEntry) -> bool:
    dois, titles = ([one.record.fields.get(name, "").lower() for one in (entry, other)] for name in ("doi", "title"))
    return all(titles) and dois[0] == dois[1] != "" and partial_ratio(*titles) < _LEAST_ALIKE_TITLES


def check_repeated_authors(entries: Sequence[ListEntry], manual: StyleManual) -> Iterator[EntryFinding]:
    """An author's later works have either the name again or dashes (———), as the manual says."""
    for previous, entry in zip([None, *entries], entries, strict=False):
        if entry.author_dashes and previous is None:
            message = "Give the author’s name; the dashes have no reference above them"
            yield entry, RuleFinding("repeated-author", message, *entry.author_dashes)
        elif entry.author_dashes and manual.repeats_author:
            message = "Give the author’s name again, in place of the dashes"
            yield entry, RuleFinding("repeated-author", message, *entry.author_dashes)
        elif manual.repeats_author is False and previous and _is_another_work_of(entry, previous):
            message = "Write “---.” for the author, who is the same as above"
            yield entry, finding_at_authors(entry, "repeated-author", message)


def _is_another_work_of(entry: ListEntry, previous: ListEntry) -> bool:
    fields, earlier = entry.record.fields, previous.record.fields
    is_same_author = bool(entry.authors) and not entry.et_al and fields.get("author", "") == earlier.get("author")
    return is_same_author and fields.get("title") != earlier.get("title")


def check_year_letters(entries: Sequence[ListEntry], manual: StyleManual, skipped: set[int]) -> Iterator[EntryFinding]:
    """The letters of "2005a" and "2005b", in all references but those whose numbers are ``skipped``.

    There is no correction, since the citations in the text would have to change too.
    """
    if manual.date_follows_author is False or any(entry.marker for entry in entries):
        return
    for group in _by_first_author_and_year(entry for entry in entries if entry.number not in skipped):
        for entry in group:
            if message := _gap_in_letters(entry, group, entries) or _need_for_letters(entry, group, manual):
                start = entry.text.find(entry.cited_year)
                yield entry, RuleFinding("year-letter", message, start, start + len(entry.cited_year))


def _by_first_author_and_year(entries: Iterable[ListEntry]) -> Iterable[list[ListEntry]]:
    groups: dict[tuple[str, str], list[ListEntry]] = defaultdict(list)
    for entry in entries:
        if entry.cited_year and entry.surnames:
            groups[entry.surnames[0], _year(entry)].append(entry)
    return groups.values()


def _year(entry: ListEntry) -> str:
    return entry.cited_year[:4]


def _letter(entry: ListEntry) -> str:
    return entry.cited_year[4:]


def _gap_in_letters(entry: ListEntry, group: list[ListEntry], entries: Sequence[ListEntry]) -> str | None:
    """A message if the ``group`` lacks the letter before the ``entry``'s, or has an "a" but no "b"."""
    year, letter = _year(entry), _letter(entry)
    if not letter:
        return None
    needed = "b" if letter == "a" else chr(ord(letter) - 1)
    # The text is searched too, since the parser may have misread the other reference's author.
    opening = entry.text.partition(entry.cited_year)[0].rstrip("(., ")
    if needed in map(_letter, group) or any(
        one.text.startswith(opening) and year + needed in one.text for one in entries
    ):
        return None
    return f"Check the letter of {year}{letter}; the list has no {year}{needed} by the same author"


def _need_for_letters(entry: ListEntry, group: list[ListEntry], manual: StyleManual) -> str | None:
    """A message if a citation could not tell the ``entry`` from another of its ``group``."""
    if not _letter(entry) and not manual.date_follows_author:
        return None
    twin = next((other for other in group if _could_be_cited_for(entry, other)), None)
    # Of two that have no letters, only the second is reported.
    if twin and (twin.number < entry.number or any(map(_letter, group))):
        year = _year(entry)
        return f"Tell it from reference {twin.number}, which has the same authors and year, as {year}a and {year}b"
    return None


def _could_be_cited_for(entry: ListEntry, other: ListEntry) -> bool:
    if other is entry or _cited_names(other) != _cited_names(entry):
        return False
    return not _letter(entry) or other.cited_year == entry.cited_year


def _cited_names(entry: ListEntry) -> tuple[str, ...]:
    """The surnames, with the first author's initial, by which two people of one family name are told apart."""
    return (entry.authors[0].given[0], *entry.surnames) if entry.authors else entry.surnames
