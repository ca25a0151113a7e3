"""The rule of ``check`` for the alphabetical order of a list. It also works out the right order, for ``--fix``.

There are several ways to alphabetise, so each reference has several sort keys. As many references as possible stay
where they are, and only the others are reported.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._base.sequences import longest_sorted_subsequence
from stylegen._check.manuals import StyleManual
from stylegen._check.rules.reporting import EntryFinding, finding_at_authors
from stylegen._manuscripts.list_entry import FORTHCOMING, UNDATED, ListEntry, most_have_markers
from stylegen._text.folding import comparable, fold
from stylegen._text.vocabulary.small_words import ARTICLES, any_of, small_words

_LEADING_ARTICLE = lazy_pattern(f"^{any_of(small_words(*ARTICLES))} ")
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "Ä": "Ae", "Ö": "Oe", "Ü": "Ue"})
_AFTER_Z = str.maketrans(dict.fromkeys("åäæöøÅÄÆÖØ", "zz"))
_SHORTEST_SECTION = 3
_FEWEST_FOR_CONVENTION = 5
# A list with no more than this share out of place is taken to be sorted, with a few slips.
_MISPLACED_SHARE = 0.25


class OrderReview(NamedTuple):
    order: list[int]
    """The references' numbers in the order that a correction gives."""
    findings: list[EntryFinding]
    restarts: list[int]
    """If it is several sorted lists in a row, the number of the reference that begins each but the first."""


def check_order(entries: Sequence[ListEntry], manual: StyleManual) -> OrderReview:
    as_given = OrderReview([entry.number for entry in entries], [], [])
    is_numbered = most_have_markers(entries)
    if manual.alphabetical is False or (is_numbered and manual.alphabetical is None):
        return as_given
    sorting = _ListSorting(entries, manual)
    if sorting.has_sections():
        return as_given._replace(restarts=[entry.number for entry in sorting.restarts()])
    if not (manual.alphabetical or sorting.is_plainly_alphabetical()):
        return as_given
    if is_numbered:  # the text may cite the numbers, so nothing is moved
        return as_given._replace(findings=sorting.findings(moves=False))
    return OrderReview(sorting.numbers_in_order(), sorting.findings(moves=True), [])


def check_restart(entry: ListEntry) -> EntryFinding:
    """The finding about the ``entry`` with which a list begins the alphabet again."""
    return _order_finding(entry, "Sort the list as one, or give a heading to the part that begins here")


def _order_finding(entry: ListEntry, message: str, *, moves: bool = False) -> EntryFinding:
    return entry, finding_at_authors(entry, "list-order", message)._replace(moves=moves)


class _ListSorting:
    """A list beside its alphabetical order. What is sorted is blocks: references that must move together."""

    def __init__(self, entries: Sequence[ListEntry], manual: StyleManual) -> None:
        self._blocks = _blocks_of(entries)
        indexes = range(len(self._blocks))
        self._order = _sorted_indexes([block[0] for block in self._blocks], manual)
        """The blocks' indexes in the right order."""
        self._ranks = sorted(indexes, key=self._order.__getitem__)
        """For each block, its place in the right order."""
        in_order = longest_sorted_subsequence([[rank] for rank in self._ranks])
        self.misplaced = dict.fromkeys(index for index in indexes if index not in in_order)
        """The indexes of the fewest blocks that must move."""
        self._restarts = [index for index in indexes[1:] if self._ranks[index] < self._ranks[index - 1]]
        """The indexes of the blocks that sort before the one above them."""

    def _is_mostly_sorted(self) -> bool:
        return len(self.misplaced) <= max(1, _MISPLACED_SHARE * len(self._blocks))

    def is_plainly_alphabetical(self) -> bool:
        return self._is_mostly_sorted() and len(self._blocks) >= _FEWEST_FOR_CONVENTION

    def has_sections(self) -> bool:
        """Whether it is several sorted lists in a row, such as primary and secondary sources."""
        lengths = [end - start for start, end in pairwise([0, *self._restarts, len(self._blocks)])]
        return min(lengths) >= _SHORTEST_SECTION and len(self.misplaced) >= _SHORTEST_SECTION

    def restarts(self) -> list[ListEntry]:
        return [self._blocks[index][0] for index in self._restarts]

    def _is_held(self, index: int) -> bool:
        """A reference whose parse is doubtful may have been filed under the wrong words, so it is not moved."""
        return index in self.misplaced and self._blocks[index][0].record.doubtful

    def numbers_in_order(self) -> list[int]:
        """A block that is held stays behind the nearest one above it that does not move."""
        held_behind: dict[int, list[int]] = defaultdict(list)
        staying = -1
        for index in range(len(self._blocks)):
            if self._is_held(index):
                held_behind[staying].append(index)
            elif index not in self.misplaced:
                staying = index
        moving = (index for index in self._order if not self._is_held(index))
        order = [*held_behind[-1], *(each for index in moving for each in (index, *held_behind[index]))]
        return [entry.number for index in order for entry in self._blocks[index]]

    def findings(self, *, moves: bool) -> list[EntryFinding]:
        """One for each misplaced block. If there are many, one stands for all that can be moved."""
        held = list(filter(self._is_held, self.misplaced)) if moves else []
        others = [index for index in self.misplaced if index not in held]
        findings = [self._finding(index, moves=False) for index in held]
        if self._is_mostly_sorted() or len(others) < 2:
            return findings + [self._finding(index, moves=moves) for index in others]
        message = f"Sort the list alphabetically; {len(self.misplaced)} references must move"
        return [_order_finding(self.restarts()[0], message, moves=moves), *findings]

    def _finding(self, index: int, *, moves: bool) -> EntryFinding:
        entry, rank = self._blocks[index][0], self._ranks[index]
        if rank:
            side, neighbour = "after", self._blocks[self._order[rank - 1]][-1]
        else:
            side, neighbour = "before", self._blocks[self._order[1]][0]
        beside = (self._blocks[other][0] for other in self._order[max(rank - 1, 0) : rank + 2] if other != index)
        has_same_author = entry.surnames and any(entry.surnames[:1] == other.surnames[:1] for other in beside)
        what = "the order of its first author’s works" if has_same_author else "alphabetical order"
        return _order_finding(entry, f"Move it {side} reference {neighbour.number}, to keep {what}", moves=moves)


def _blocks_of(entries: Sequence[ListEntry]) -> list[list[ListEntry]]:
    """A reference stays with the one above it if dashes stand for its author, or if it cannot be sorted."""
    blocks: list[list[ListEntry]] = []
    for entry in entries:
        if blocks and (entry.author_dashes or not _sort_keys(entry)):
            blocks[-1].append(entry)
        else:
            blocks.append([entry])
    return blocks


def _sorted_indexes(entries: list[ListEntry], manual: StyleManual) -> list[int]:
    """The indexes of the ``entries`` in order. Whatever any way of alphabetising allows stays where it is."""
    choices = [_sort_keys(entry) or [""] for entry in entries]
    keys_that_fit = longest_sorted_subsequence(choices)
    keys = [keys_that_fit.get(index, own_keys[0]) for index, own_keys in enumerate(choices)]
    by_key = sorted(range(len(entries)), key=keys.__getitem__)
    if not manual.has_rules:
        return by_key
    order: list[int] = []
    for _, tied in groupby(by_key, key=keys.__getitem__):
        order += _break_ties(tied, entries, manual)
    return order


def _break_ties(indexes: Iterable[int], entries: list[ListEntry], manual: StyleManual) -> list[int]:
    """An insertion sort, since it must move a reference only past those that it surely goes before."""
    order: list[int] = []
    for index in indexes:
        position = len(order)
        while position > 0 and _surely_goes_before(entries[index], entries[order[position - 1]], manual):
            position -= 1
        order.insert(position, index)
    return order


def _sort_keys(entry: ListEntry) -> list[str]:
    """Word by word or letter by letter; with particles and articles or without; with ü as u, as ue or after z."""
    keys = []
    for name in _filing_names(entry):
        for spelling in name, name.translate(_UMLAUTS), name.translate(_AFTER_Z), re.sub(r"^Mc", "Mac", name):
            words = comparable(spelling)
            without_article = words if entry.authors else _LEADING_ARTICLE.sub("", words)
            keys += [without_article.replace(" ", ""), without_article, words]
    # A number is filed as it is spoken, and another script has its own place, so those get no keys.
    return list(dict.fromkeys(keys)) if keys and "a" <= keys[0][:1] <= "z" else []


def _filing_names(entry: ListEntry) -> list[str]:
    """The texts under which a reference may be filed, the likeliest first: "van der Meer" and "Meer"."""
    people = entry.record.people(entry.author_span.label) if entry.author_span else ()
    surnames = [people[0].surname, people[0].family] if people and people[0].given else []
    names = surnames + [surname.rpartition(" ")[2] for surname in surnames]
    if not entry.authors:  # an organisation or a title comes first
        first_field_end = entry.spans[0].end if entry.spans else None
        names.insert(0, entry.text[entry.start : first_field_end])
    return names


def _surely_goes_before(entry: ListEntry, other: ListEntry, manual: StyleManual) -> bool:
    """For two references that begin with one family name: by initials, then coauthors, then the date or the title."""
    if entry.authors and other.authors:
        given, other_given = entry.authors[0].given, other.authors[0].given
        if fold(given[0]) != fold(other_given[0]):
            return fold(given[0]) < fold(other_given[0])
        if comparable(given) != comparable(other_given):
            return False
    if not entry.author_span or not other.author_span:
        return False
    if entry.surnames != other.surnames or entry.et_al:
        return _goes_before_by_coauthors(entry, other, manual)
    if manual.date_follows_author:
        return _goes_before_by_year(entry, other)
    return _goes_before_by_title(entry, other)


def _goes_before_by_coauthors(entry: ListEntry, other: ListEntry, manual: StyleManual) -> bool:
    """A sole author always comes first. Beyond that only APA, which names every author, surely goes by their names."""
    all_are_named = manual.forbids_et_al and not entry.et_al and not other.et_al
    return (len(entry.surnames) == 1 or all_are_named) and entry.surnames < other.surnames


def _goes_before_by_year(entry: ListEntry, other: ListEntry) -> bool:
    return _has_sortable_year(entry) and _has_sortable_year(other) and entry.cited_year < other.cited_year


def _has_sortable_year(entry: ListEntry) -> bool:
    """The manuals differ on the place of undated and forthcoming works."""
    return bool(entry.cited_year) and not UNDATED.search(entry.text) and not FORTHCOMING.search(entry.text)


def _goes_before_by_title(entry: ListEntry, other: ListEntry) -> bool:
    """It must do so both word by word and letter by letter."""
    title, other_title = _filing_title(entry), _filing_title(other)
    return bool(title) and title < other_title and title.replace(" ", "") < other_title.replace(" ", "")


def _filing_title(entry: ListEntry) -> str:
    return _LEADING_ARTICLE.sub("", comparable(entry.record.fields.get("title", "")))
