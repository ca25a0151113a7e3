"""Learns how a style prints lists of people, as the attributes of CSL's ``name`` element. ``learning`` calls it.

Our own CSL processor prints the parsed people with one attribute changed at a time, and the best setting is kept.
"""

import math
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement

from rapidfuzz.distance import Levenshtein

from stylegen._render.csl.item import CslItem, NameVariable, RenderContext
from stylegen._render.csl.locale import CslLocale
from stylegen._render.csl.names import NameListFormat
from stylegen._render.csl.output import text_of
from stylegen._style_learning.et_al import ListLengths, Shortening, learn_shortening, shortening_of_editors
from stylegen._style_learning.evidence import vote
from stylegen._style_learning.examples import Example
from stylegen._text.names.person import OTHERS, Person
from stylegen._text.vocabulary import has_only

STYLE_OPTIONS = ("initialize-with-hyphen", "demote-non-dropping-particle")
"""The settings that CSL has on ``style``, and not on ``name``."""
REPEAT_DASH = re.compile(r"[-–—_―⸺⸻]+")

# Each attribute's values. Where the examples show no difference, the earlier stays. "" leaves the attribute out.
_CHOICES = {
    "name-as-sort-order": ("", "all", "first"),
    "sort-separator": (", ", " ", ","),
    "delimiter": (", ", "; ", " and ", " & ", ",", " ; ", " / ", "/", " – ", " "),
    "and": ("", "text", "symbol"),
    "delimiter-precedes-last": ("contextual", "never", "always", "after-inverted-name"),
    "delimiter-precedes-et-al": ("contextual", "never", "always"),
    "initialize-with-hyphen": ("", "false"),
    "demote-non-dropping-particle": ("never", "display-and-sort"),
}
_NO_MARK = "none"  # stands for initialize-with="", as in "Smith JA"
_MARKS = (". ", ".", _NO_MARK, " ")
_LEAST_SHARE_OF_FULL_NAMES = 0.15
_BARE_INITIALS_FOR_EACH_STOP = 4
_INITIAL = re.compile(r"\b[A-Z](\.?)(?=[ ,;])")
_ROUNDS = 3
_FULL_NAME = re.compile(r"[^\W\d_]{3}")


class PrintedPeople(NamedTuple):
    text: str
    people: tuple[Person, ...]
    is_cut_short: bool


@dataclass(frozen=True)
class NameForm:
    """``options`` are attributes of CSL's ``name``, and the ``STYLE_OPTIONS``."""

    options: Mapping[str, str] = field(default_factory=lambda: {name: values[0] for name, values in _CHOICES.items()})
    capitals: tuple[str, ...] = ()
    """The parts of a name, "family" and "given", that are in capitals."""
    and_word: str = "and"
    et_al: str = "et al."

    def with_options(self, options: Mapping[str, str]) -> "NameForm":
        return replace(self, options={**self.options, **options})

    def element(self) -> Element:
        own = {name: value for name, value in self.options.items() if value and name not in STYLE_OPTIONS}
        name = Element("name", {name: "" if value == _NO_MARK else value for name, value in own.items()})
        for part in self.capitals:
            SubElement(name, "name-part", {"name": part, "text-case": "uppercase"})
        return name

    def differences(self, lists: Sequence[PrintedPeople]) -> list[int]:
        """For each list, the number of characters by which this form prints it otherwise."""
        names, locale = Element("names"), Element("locale")
        names.append(self.element())
        terms = SubElement(locale, "terms")
        SubElement(terms, "term", name="and").text = self.and_word
        SubElement(terms, "term", name="et-al").text = self.et_al
        inherited = {name: self.options[name] for name in STYLE_OPTIONS}
        printer = NameListFormat(names, inherited, CslLocale("en-US", [locale]))
        distances = []
        for text, people, is_cut_short in lists:
            context = RenderContext(CslItem("book", {}), "en")
            printed = text_of(printer.render("author", NameVariable(people, "author", is_cut_short), context))
            distances.append(Levenshtein.distance(printed.rstrip("."), text.rstrip(".")))
        return distances


def printed_people(examples: Sequence[Example], name: str) -> list[PrintedPeople]:
    """The lists in the field called ``name``, without those that are a dash or have no person in them."""
    lists = []
    for example in examples:
        everyone = example.people(name)
        people = tuple(person for person in everyone if person != OTHERS)
        if any(person.given for person in people) and not REPEAT_DASH.match(example.by_name[name].text):
            lists.append(PrintedPeople(" ".join(example.by_name[name].text.split()), people, OTHERS in everyone))
    return lists


def learn_authors(
    lists: Sequence[PrintedPeople], editors: Sequence[PrintedPeople], of_nearest: Shortening | None
) -> NameForm:
    """The words for "and" and "et al." may show only among the ``editors``."""
    everyone = [*lists, *editors]
    and_word = vote(word for each in everyone for word in each.text.split() if _means_and(word))
    form = NameForm(capitals=_parts_in_capitals(lists), and_word=and_word or "and", et_al=_et_al(everyone))
    given_names = _settings_of_given_names(lists)
    form = form.with_options(learn_shortening(_lengths(lists), of_nearest).options() | given_names[0])
    return _fitted(form, lists, given_names)


def learn_editors(lists: Sequence[PrintedPeople], authors: NameForm) -> NameForm:
    """What the ``lists`` of editors do not show is as for ``authors``."""
    form = authors
    if authors.options["name-as-sort-order"] == "first":  # only the name that a list is sorted by is turned round
        form = authors.with_options({"name-as-sort-order": "", "delimiter-precedes-last": "contextual"})
    if not lists:
        return form
    of_authors = Shortening(int(form.options["et-al-min"]), int(form.options["et-al-use-first"]))
    form = form.with_options(shortening_of_editors(_lengths(lists), of_authors).options())
    has_initials = not authors.options["initialize"] and authors.options["initialize-with"]
    may_have_initials = has_initials or (len(lists) > 2 and not any(map(_has_full_name, lists)))
    marks = [{"initialize-with": mark, "initialize": ""} for mark in _MARKS] if may_have_initials else []
    return _fitted(replace(form, capitals=_parts_in_capitals(lists)), lists, marks)


def _lengths(lists: Sequence[PrintedPeople]) -> ListLengths:
    whole = sorted(len(each.people) for each in lists if not each.is_cut_short)
    return ListLengths(whole, Counter(len(each.people) for each in lists if each.is_cut_short))


def _fitted(form: NameForm, lists: Sequence[PrintedPeople], given_names: Sequence[dict[str, str]]) -> NameForm:
    """Change one setting at a time, for as long as that brings the printed lists nearer to the examples."""
    cost = _cost(form, lists)
    for _ in range(_ROUNDS):
        cost_before = cost
        for change in _changes(given_names):
            trial = form.with_options(change)
            if cost and trial != form and (trial_cost := _cost(trial, lists)) < cost:
                form, cost = trial, trial_cost
        if cost == cost_before:
            break
    return form


def _changes(given_names: Sequence[dict[str, str]]) -> Iterator[dict[str, str]]:
    # These show their worth only together: "Smith JA" is several changes away from "J. A. Smith".
    for order in ("all", "first"):
        for separator in _CHOICES["sort-separator"][:2]:
            for setting in given_names or [{}]:
                yield {"name-as-sort-order": order, "sort-separator": separator, **setting}
    yield from given_names
    for delimiter, conjunction, rule in product((", ", "; "), ("text", "symbol"), ("contextual", "never", "always")):
        yield {"delimiter": delimiter, "and": conjunction, "delimiter-precedes-last": rule}
    for name, values in _CHOICES.items():
        yield from ({name: value} for value in values)


def _cost(form: NameForm, lists: Sequence[PrintedPeople]) -> float:
    """Each list that differs costs one, and a little more the further it is. So one misparsed list decides nothing."""
    return sum(1 + math.log1p(distance) for distance in form.differences(lists) if distance)


def _settings_of_given_names(lists: Sequence[PrintedPeople]) -> list[dict[str, str]]:
    """The ways to print given names that are worth trying. A style that prints them in full has some initials too."""
    in_full = sum(map(_has_full_name, lists))
    if in_full < max(_LEAST_SHARE_OF_FULL_NAMES * len(lists), min(2, len(lists))):
        return [{"initialize-with": mark, "initialize": ""} for mark in _MARKS]
    without_stops = [{"initialize-with": mark, "initialize": "false"} for mark in (" ", _NO_MARK)]
    # A mixture means that names are printed as they were typed.
    stops = Counter(stop for each in lists for stop in set(_INITIAL.findall(each.text)))
    is_mixed = stops[""] < _BARE_INITIALS_FOR_EACH_STOP * max(stops["."], 0.5)
    return [{"initialize-with": "", "initialize": ""}, *([] if is_mixed else without_stops)]


def _has_full_name(printed: PrintedPeople) -> bool:
    words = (word for person in printed.people for word in person.given.split())
    return any(_FULL_NAME.match(word) and word[0].isupper() and not word.isupper() for word in words)


def _parts_in_capitals(lists: Sequence[PrintedPeople]) -> tuple[str, ...]:
    def is_in_capitals(names: list[tuple[str, str]]) -> bool:
        return 2 * sum(name.upper() in text for name, text in names) > len(names)

    people = [(person, each.text) for each in lists for person in each.people if person.given]
    family = [(person.family, text) for person, text in people]
    given = [(person.given, text) for person, text in people if _FULL_NAME.match(person.given)]
    return tuple(part for part, names in (("family", family), ("given", given)) if is_in_capitals(names))


def _means_and(word: str) -> bool:
    return word.isalpha() and (len(word) > 1 or word.islower()) and has_only(word, "and")


def _et_al(lists: Sequence[PrintedPeople]) -> str:
    endings = (" ".join(each.text.split()[-count:]) for each in lists if each.is_cut_short for count in (2, 1))
    return vote(ending for ending in endings if has_only(ending, "et_al")) or "et al."
