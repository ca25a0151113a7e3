"""All the rules, run over a list against the manual that suits it."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from stylegen._check.codes import CODES
from stylegen._check.item import Item
from stylegen._check.manuals import Manual
from stylegen._check.rules import books, dates, fields, journals, links, names, order, signs, titles
from stylegen._check.rules.fault import Fault

Found = list[tuple[Item, Fault]]

# Where two corrections collide, the earlier rule's is kept.
_RULES: tuple[Callable[[Item, Manual], Iterator[Fault]], ...] = (
    names.authors, names.editors, names.roles,
    dates.place, dates.punctuation, dates.forms,
    titles.capitals, titles.marks,
    journals.name, journals.numbers, journals.commas, journals.page_label, journals.page_range,
    books.chapter, books.chapter_pages, books.edition, books.place, books.publisher, books.own_publisher,
    books.lower_case_source, books.imprint,
    links.links, dates.access,
    signs.unwanted_words, signs.medium, signs.misplaced_words, signs.final_stop, signs.punctuation,
)  # fmt: skip
_LIST_RULES: tuple[Callable[[Sequence[Item], Manual], Iterator[tuple[Item, Fault]]], ...] = (
    journals.hyphens, books.places, books.university_presses, fields.missing, order.repeated_authors, order.markers,
    order.numbering,
)  # fmt: skip
# One stray "doi:" is a mistake in APA 7, and no sign of APA 6.
_LEAD_OF_FIRST_MANUAL = 1.5
_SAMPLE = 100
_FEWEST_FOR_HABIT = 3
_HABIT_SHARE = 0.5


class Outcome(NamedTuple):
    faults: Found
    order: list[int]


def best_manual(items: Sequence[Item], manuals: Sequence[Manual]) -> Manual:
    """The first of the ``manuals``, unless the list clearly follows another."""

    def cost(manual: Manual) -> float:
        faults = _faults_of_form(items[:_SAMPLE], manual, shows_italics=False)
        # Chicago's two systems are one edition, and only the date's place tells them apart.
        is_first = manual.name.partition(",")[0] == manuals[0].name.partition(",")[0]
        return sum(1 + (fault.code == "date-place") for _, fault in faults) - _LEAD_OF_FIRST_MANUAL * is_first

    return min(manuals, key=cost) if len(manuals) > 1 else manuals[0]


def run_rules(items: Sequence[Item], manual: Manual, *, shows_italics: bool) -> Outcome:
    repeats = list(order.repeats(items))
    repeated = {item.number for item, _ in repeats}
    right_order, strays = order.alphabetical(items, manual)
    faults = [
        *_faults_of_form(items, manual, shows_italics=shows_italics),
        *repeats,
        *order.year_letters(items, manual, repeated),
        *((item, fault) for item, fault in strays if item.number not in repeated),
    ]
    return Outcome(faults, right_order)


def _faults_of_form(items: Sequence[Item], manual: Manual, *, shows_italics: bool) -> Found:
    rules = (*_RULES, titles.italics) if shows_italics else _RULES
    found = [(item, fault) for item in items if not item.is_law for rule in rules for fault in rule(item, manual)]
    return found + [pair for rule in _LIST_RULES for pair in rule(items, manual)]


def without_habits(items: Sequence[Item], faults: Found) -> tuple[Found, list[str]]:
    """Drop what most of the references that could do it do, as a publisher's own way. Gives the codes dropped."""
    sizes = Counter(scope for item in items for scope in item.scopes)

    def group(item: Item, fault: Fault) -> tuple[str, str] | None:
        name = CODES[fault.code].scope
        scope = next((scope for scope in item.scopes if scope.partition(":")[0] == name), None)
        return (fault.code, scope) if scope else None

    counts = Counter(key for key, _ in {(group(item, fault), item.number) for item, fault in faults} if key)
    habits = {key for key, count in counts.items() if count >= max(_FEWEST_FOR_HABIT, _HABIT_SHARE * sizes[key[1]])}
    return [pair for pair in faults if group(*pair) not in habits], sorted({code for code, _ in habits})
