"""Prints and sorts a whole bibliography in a CSL style, for the CSL renderer.

It handles what depends on the other items: the order, the letters of "2003a", and dashes for repeated authors.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from xml.etree.ElementTree import Element

from stylegen._render.csl import elements
from stylegen._render.csl.item import CslItem, DateVariable, NameVariable
from stylegen._render.csl.output import text_of
from stylegen._render.csl.style import CslStyle, PrintedItem, render
from stylegen._text.folding import words

_NAME_OPTIONS = {"names-min": "et-al-min", "names-use-first": "et-al-use-first", "names-use-last": "et-al-use-last"}
_DIGITS = re.compile(r"\d+")


def print_list(style: CslStyle, items: Sequence[CslItem]) -> Iterator[PrintedItem]:
    before = None
    for number, (item, letter) in enumerate(zip(items, _year_letters(style, items), strict=True), 1):
        before = style.print(item, number, letter, before)
        yield before


def sorted_indices(style: CslStyle, items: Sequence[CslItem]) -> list[int]:
    """The indices of the items, in the style's order. Sorting is stable, so the keys are applied from last to first."""
    places = list(range(len(items)))
    for key in reversed(style.section.findall("sort/key")):
        values = [_sort_value(style, key, item, number) for number, item in enumerate(items, 1)]
        places.sort(key=values.__getitem__, reverse=key.get("sort") == "descending")
        if key.get("variable"):
            # Items that lack the variable come last in either direction. As in pandoc, an empty macro does not.
            is_missing = [not value for value in values]
            places.sort(key=is_missing.__getitem__)
    return places


def _sort_value(style: CslStyle, key: Element, item: CslItem, number: int) -> list[str]:
    """An item's value for one sort key, as words. Numbers are padded with zeros so that 9 comes before 10."""
    context = style.context(item, number)
    context.sort_options = {_NAME_OPTIONS[name]: value for name, value in key.items() if name in _NAME_OPTIONS}
    context.sort_options["name-as-sort-order"] = "all"
    value = context.variables.get(key.get("variable", ""))
    if macro := key.get("macro"):
        text = text_of(render(style.builder.macro(macro), context))
    elif isinstance(value, NameVariable):
        demoted = (f"{person.family} {person.given} {person.particle}" for person in value.people)
        text = " ".join(demoted if value.drops_particles else map(str, value.people))
    elif isinstance(value, DateVariable):
        text = f"{value.year} {value.month} {value.day}"
    else:
        text = value.text if value else ""
    return words(_DIGITS.sub(lambda digits: digits[0].zfill(9), text))


def _year_letters(style: CslStyle, items: Sequence[CslItem]) -> list[str]:
    """For each item, the letter that tells it from others that would be cited alike ("2003a", "2003b"), or ""."""
    citation = style.citation
    layout = citation.find("layout")
    if citation.get("disambiguate-add-year-suffix") != "true" or layout is None:
        return [""] * len(items)
    cite = elements.ElementSequence(layout, [], elements.ElementBuilder(style.root, citation, style.locale))
    works = [
        (text_of(render(cite, style.context(item, number))), _disambiguating_names(citation, item))
        for number, item in enumerate(items, 1)
    ]
    totals, seen = Counter(works), Counter[object]()
    letters = []
    for work in works:
        seen[work] += 1
        letters.append(_letters(seen[work]) if totals[work] > 1 else "")
    return letters


def _disambiguating_names(citation: Element, item: CslItem) -> tuple[str, ...]:
    """The names that a style adds to a citation before it resorts to a letter."""
    authors = item.variables.get("author")
    if not isinstance(authors, NameVariable):
        return ()
    people = authors.people if citation.get("disambiguate-add-names") == "true" else authors.people[:1]
    adds_given = citation.get("disambiguate-add-givenname") == "true"
    return tuple(f"{person.family} {person.given[:1] if adds_given else ''}" for person in people)


def _letters(number: int) -> str:
    """1 is a, and 27 is aa."""
    before, last = divmod(number - 1, 26)
    return (_letters(before) if before else "") + chr(ord("a") + last)
