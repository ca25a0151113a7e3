"""The list as a whole: its order, its numbers, the letters of its years, and works that repeat."""

import re
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import TypeVar

from stylegen._base.patterns import lazy_pattern
from stylegen._check.edits import Edit
from stylegen._check.item import FORTHCOMING, UNDATED, Item
from stylegen._check.manuals import Manual
from stylegen._check.rules.fault import Fault, quoted, rewrite
from stylegen._records.duplicates import duplicates
from stylegen._text.folding import comparable, fold

Key = TypeVar("Key", str, int)
Found = Iterator[tuple[Item, Fault]]

_ARTICLE = lazy_pattern(r"^(?:the|an?|der|die|das|l[ae]s?|el) ")
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "Ä": "Ae", "Ö": "Oe", "Ü": "Ue"})
_AFTER_Z = str.maketrans(dict.fromkeys("åäæöøÅÄÆÖØ", "zz"))
_SHORTEST_SECTION = 3
_FEWEST_FOR_HABIT = 5
_STRAY_SHARE = 0.25


def alphabetical(items: Sequence[Item], manual: Manual) -> tuple[list[int], list[tuple[Item, Fault]]]:
    """The references' numbers in their right order, and the faults of those that are out of it."""
    as_given = [item.number for item in items]
    is_numbered = 2 * sum(bool(item.marker) for item in items) > len(items)
    if manual.alphabetical is False or (is_numbered and not manual.alphabetical):
        return as_given, []
    # Dashes stand for the author above, so they go wherever that reference goes.
    blocks: list[list[Item]] = []
    for item in items:
        if blocks and (item.dashes or not _sort_keys(item)):
            blocks[-1].append(item)
        else:
            blocks.append([item])
    order = _sorted_places([block[0] for block in blocks], manual)
    ranks = sorted(range(len(order)), key=order.__getitem__)
    strays = sorted(set(range(len(blocks))) - set(_longest_rise([[rank] for rank in ranks])))
    is_mostly_sorted = len(strays) <= max(1, _STRAY_SHARE * len(blocks))
    if not strays or (manual.alphabetical is None and not (is_mostly_sorted and len(blocks) >= _FEWEST_FOR_HABIT)):
        return as_given, []

    restarts = [place for place in range(1, len(ranks)) if ranks[place] < ranks[place - 1]]
    sections = [end - start for start, end in pairwise([0, *restarts, len(ranks)])]
    first = blocks[restarts[0]][0]
    if min(sections) >= _SHORTEST_SECTION and len(strays) >= _SHORTEST_SECTION:
        message = "begins the alphabet again, which is right only under a heading of its own"
        return as_given, [(first, _at_lead(first, "list-order", message))] if manual.alphabetical else []
    if is_mostly_sorted:
        faults = [_stray(blocks, order, ranks[place]) for place in strays]
    else:
        message = f"is out of alphabetical order, as is much of the list; {len(strays)} references must move"
        faults = [(first, _at_lead(first, "list-order", message))]
    if is_numbered:  # the text may cite the numbers
        return as_given, faults
    right_order = [item.number for place in order for item in blocks[place]]
    return right_order, [(item, fault._replace(moves=True)) for item, fault in faults]


def _stray(blocks: list[list[Item]], order: list[int], rank: int) -> tuple[Item, Fault]:
    item = blocks[order[rank]][0]
    neighbour = blocks[order[rank - 1]][-1] if rank else blocks[order[1]][0]
    is_same_author = _surnames(item)[:1] == _surnames(neighbour)[:1] != ()
    what = "order among its first author’s works" if is_same_author else "alphabetical order"
    message = f"is out of {what}; it belongs {'after' if rank else 'before'} reference {neighbour.number}"
    return item, _at_lead(item, "list-order", message)


def _at_lead(item: Item, code: str, message: str) -> Fault:
    return Fault(code, message, item.start, item.lead_end)


def _sorted_places(items: list[Item], manual: Manual) -> list[int]:
    """There are several alphabetical orders. Whatever any of them allows stays where it is."""
    choices = [_sort_keys(item) or [""] for item in items]
    kept = _longest_rise(choices)
    keys = [kept.get(place, choices[place][0]) for place in range(len(items))]
    order: list[int] = []
    for _, same_key in groupby(sorted(range(len(items)), key=keys.__getitem__), key=keys.__getitem__):
        start = len(order)
        for place in same_key:
            at = len(order)
            while at > start and manual.has_rules and _goes_before(items[place], items[order[at - 1]], manual):
                at -= 1
            order.insert(at, place)
    return order


def _longest_rise(choices: Sequence[Sequence[Key]]) -> dict[int, Key]:
    """The most places that can be in order, each with the one of its keys that lets it."""
    ends: list[Key] = []
    chains: list[int] = []  # for each length, the last link of the best chain
    links: list[tuple[int, Key, int]] = []
    for place, keys in enumerate(choices):
        for key in sorted(keys, reverse=True):  # so that no chain takes two keys of one place
            length = bisect_right(ends, key)
            links.append((place, key, chains[length - 1] if length else -1))
            ends[length : length + 1], chains[length : length + 1] = [key], [len(links) - 1]
    kept, link = {}, chains[-1] if chains else -1
    while link >= 0:
        place, kept[place], link = links[link]
    return kept


def _sort_keys(item: Item) -> list[str]:
    """Word by word or letter by letter; with particles and articles or without; with ü as u, as ue or after z."""
    people = item.record.people(item.lead.label) if item.lead else ()
    heads = [people[0].surname, people[0].family] if people and people[0].given else []
    heads += [head.rpartition(" ")[2] for head in heads]
    if not item.authors:
        first = item.spans[0] if item.spans else None
        heads.insert(0, item.text[item.start : first.end if first else None])
    keys = []
    for head in heads:
        for spelt in head, head.translate(_UMLAUTS), head.translate(_AFTER_Z), re.sub(r"^Mc", "Mac", head):
            words = comparable(spelt)
            bare = words if item.authors else _ARTICLE.sub("", words)
            keys += [bare.replace(" ", ""), bare, words]
    # A number is filed as it is spoken, and another script has its own place.
    return list(dict.fromkeys(keys)) if keys and "a" <= keys[0][:1] <= "z" else []


def _surnames(item: Item) -> tuple[str, ...]:
    people = item.record.people("author") or item.record.people("editor")
    return tuple(comparable(person.surname) for person in people)


def _goes_before(item: Item, other: Item, manual: Manual) -> bool:
    """Whether the first surely goes before the second, of two references that begin with one family name."""
    if item.authors and other.authors:
        initials = [fold(one.authors[0].given[0]) for one in (item, other)]
        if initials[0] != initials[1]:
            return initials[0] < initials[1]
        if comparable(item.authors[0].given) != comparable(other.authors[0].given):
            return False
    if not item.lead or not other.lead:
        return False
    names, others = _surnames(item), _surnames(other)
    if names != others or item.et_al:
        # Only APA is sure to go by the second author, and not by the number of authors or the year.
        is_comparable = len(names) == 1 or (manual.before_et_al == () and not item.et_al and not other.et_al)
        return is_comparable and names < others
    if manual.date_follows_author:
        return bool(_date_key(item) and _date_key(other)) and _date_key(item) < _date_key(other)
    titles = [_ARTICLE.sub("", comparable(one.record.fields.get("title", ""))) for one in (item, other)]
    return all(titles) and titles[0] < titles[1] and titles[0].replace(" ", "") < titles[1].replace(" ", "")


def _date_key(item: Item) -> str:
    """Empty for a date whose place the manuals differ on."""
    return "" if UNDATED.search(item.text) or FORTHCOMING.search(item.text) else item.dated


def repeated_authors(items: Sequence[Item], manual: Manual) -> Found:
    for previous, item in zip([None, *items], items, strict=False):
        if item.dashes and previous is None:
            yield item, Fault("repeated-author", "has dashes for its author, but no reference above it", *item.dashes)
        elif item.dashes and manual.repeats_author:
            message = f"has dashes for the author, where {manual.name} gives the name again"
            yield item, Fault("repeated-author", message, *item.dashes)
        elif manual.repeats_author is False and previous and _is_another_work_of(item, previous):
            message = f"repeats the author of the reference above, where {manual.name} has “---.”"
            yield item, _at_lead(item, "repeated-author", message)


def _is_another_work_of(item: Item, previous: Item) -> bool:
    fields, earlier = item.record.fields, previous.record.fields
    is_same_author = bool(item.authors) and not item.et_al and fields.get("author", "") == earlier.get("author")
    return is_same_author and fields.get("title") != earlier.get("title")


def year_letters(items: Sequence[Item], manual: Manual, repeats: set[int]) -> Found:
    """The text's citations must change with a letter, so there is no correction."""
    if manual.date_follows_author is False or any(item.marker for item in items):
        return
    groups: dict[tuple[str, str], list[Item]] = defaultdict(list)
    for item in items:
        if item.dated and _surnames(item) and item.number not in repeats:
            groups[_surnames(item)[0], item.dated[:4]].append(item)
    for group in groups.values():
        for item in group:
            if message := _letter_fault(item, group, manual):
                start = item.text.find(item.dated)
                yield item, Fault("year-letter", message, start, start + len(item.dated))


def _letter_fault(item: Item, group: list[Item], manual: Manual) -> str | None:
    """``group`` has the references with the ``item``'s first family name and year."""
    year, letter = item.dated[:4], item.dated[4:]
    letters = [other.dated[4:] for other in group]
    needed = chr(ord(letter) - 1) if letter > "a" else "b"
    if letter and needed not in letters:
        return f"has {year}{letter}, but the list has no {year}{needed} by the same author"
    twins = (other for other in group if other is not item and _cited_as(other) == _cited_as(item))
    twin = next((other for other in twins if not letter or other.dated == item.dated), None)
    # Of two that have no letters, only the second is reported.
    if twin and (letter or manual.date_follows_author) and (twin.number < item.number or any(letters)):
        return f"has the authors and the year of reference {twin.number}; tell them apart as {year}a and {year}b"
    return None


def _cited_as(item: Item) -> tuple[str, ...]:
    """Two people of one family name are told apart by their initials."""
    return (*(name.given[0] for name in item.authors[:1]), *_surnames(item))


def _is_numbered(items: Sequence[Item]) -> bool:
    return 2 * sum(item.listed_as is not None for item in items) > len(items)


def markers(items: Sequence[Item], manual: Manual) -> Found:
    """The signs round the numbers: the manual's, and the same throughout."""
    numbered = [item for item in items if item.listed_as is not None]
    forms = Counter(re.sub(r"\d+", "{}", item.marker) for item in numbered)
    usual = forms.most_common(1)[0][0] if _is_numbered(items) else ""
    form = usual if usual in manual.marker or not manual.marker else manual.marker[0]
    for item in numbered:
        right = form.format(item.listed_as)
        if not right:
            message = f"is numbered, where {manual.name} has no numbers"
            yield item, Fault("marker", message, 0, len(item.marker), (Edit(0, item.start, ""),))
        elif item.marker != right:
            message = f"is numbered {quoted(item.marker)}, where the list should have {quoted(right)}"
            yield item, rewrite(item, "marker", message, 0, len(item.marker), right)


def numbering(items: Sequence[Item], manual: Manual) -> Found:
    """No correction changes a number, which the text cites."""
    if not _is_numbered(items) or manual.marker == ("",):
        return
    expected = items[0].listed_as or 1
    for item, following in zip(items, [*(item.listed_as for item in items[1:]), None], strict=True):
        number = item.listed_as
        if number is None:
            yield item, Fault("numbering", "has no number", 0, 0)
        elif number != expected:
            yield item, Fault("numbering", f"is numbered {number}, where {expected} comes next", 0, len(item.marker))
        # One wrong number is one fault, and so is a gap that the rest of the list follows.
        expected = expected + 1 if following == expected + 1 else (expected - 1 if number is None else number) + 1


def repeats(items: Sequence[Item]) -> Found:
    for item, earlier in zip(items, duplicates([item.record for item in items]), strict=True):
        if earlier is not None:
            yield item, Fault("duplicate", f"is the same work as reference {earlier + 1}", 0, len(item.text))
