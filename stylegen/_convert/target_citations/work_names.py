"""The names and date by which each work is cited in the new style, for ``by_names``.

They are read off the new list, so that a reader who looks a citation up finds it. Works that would be cited alike get
more names, initials or a short title, in that order, as the manuals ask.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Reference, Span
from stylegen._convert.conversion import Conversion
from stylegen._manuscripts.citations.mentions import IN_PRESS, NO_DATE
from stylegen._manuscripts.citations.works import CitableWork, name_key
from stylegen._manuscripts.copies import NewText
from stylegen._render.style_facts import NameCitations
from stylegen._text.names.person import OTHERS, Person, organisation_named
from stylegen._text.vocabulary.small_words import english_small_words

_LETTER_OF_UNDATED = lazy_pattern(r"(?:n\. ?d\.|no date|in press|forthcoming)(-?[a-z]| [a-z](?=\)))\b(?![.'’]\w)")
_POSSESSIVES = ("its", "his", "her", "their", "our", "your")
_WORDS_OF_SHORT_TITLE = 4


@dataclass(eq=False)
class WorkName:
    people: tuple[Person, ...]
    """Empty if the work is listed under its title."""
    is_cut_short: bool
    date: str
    title: NewText
    """Its short title."""
    fewest_names: int = 1
    has_initials: bool = False
    has_title: bool = False

    def shown_count(self, form: NameCitations, *, is_first: bool = False) -> int:
        et_al_from = form.first_et_al_from or form.et_al_from if is_first else form.et_al_from
        is_shortened = len(self.people) >= et_al_from or self.is_cut_short
        return (
            min(len(self.people), max(form.names_before_et_al, self.fewest_names)) if is_shortened else len(self.people)
        )

    def surnames(self, count: int | None = None) -> tuple[str, ...]:
        return tuple(name_key(person.surname) for person in self.people[:count])

    @property
    def initial(self) -> str:
        return name_key(self.people[0].given)[:1] if self.people else ""


def name_works(
    conversions: Mapping[int, Conversion], old: Mapping[int, CitableWork], form: NameCitations
) -> dict[int, WorkName]:
    """By each work's place in the old list."""
    names = {number: _work_name(conversion, old[number], form) for number, conversion in conversions.items()}

    as_cited = partial(_as_cited, form=form)
    for alike in _groups(names.values(), (lambda name: name.surnames(1)) if form.adds_initials else as_cited):
        _add_initials(alike)
    for alike in _groups(names.values(), as_cited):
        _add_names(alike)
    for alike in _groups(names.values(), as_cited):
        for name in alike:
            name.has_title = bool(name.people)
    return names


def _as_cited(name: WorkName, form: NameCitations) -> Hashable:
    """What is the same for two works that a reader could not tell apart."""
    count = name.shown_count(form)
    is_shortened = count < len(name.people) or name.is_cut_short
    initial = name.initial if name.has_initials else ""
    return name.surnames(count) or name.title, is_shortened, initial, form.before_year is not None and name.date


def _add_initials(alike: list[WorkName]) -> None:
    if len({name.initial for name in alike} - {""}) > 1:
        for name in alike:
            name.has_initials = True


def _groups(names: Iterable[WorkName], key: Callable[[WorkName], Hashable]) -> list[list[WorkName]]:
    groups = defaultdict(list)
    for name in names:
        groups[key(name)].append(name)
    return [group for group in groups.values() if len(group) > 1]


def _add_names(alike: list[WorkName]) -> None:
    """As many as tell each work from those by other people. "et al." never stands for just one."""
    for name in alike:
        others = [other for other in alike if other.surnames() != name.surnames()]
        while name.fewest_names < len(name.people) and any(
            other.surnames(name.fewest_names) == name.surnames(name.fewest_names) for other in others
        ):
            name.fewest_names += 1
        if others and name.fewest_names == len(name.people) - 1:
            name.fewest_names += 1


def _work_name(conversion: Conversion, old: CitableWork, form: NameCitations) -> WorkName:
    printed = conversion.reference
    opening = next((span for span in printed.spans if span.label != "marker"), None)
    if opening is None:
        return _name_as_it_was(old, form)
    people = _listed_under(conversion, opening)
    named = tuple(person for person in people if person != OTHERS)
    return WorkName(named, OTHERS in people, _date(conversion, old, form), _short_title(printed))


def _listed_under(conversion: Conversion, opening: Span) -> tuple[Person, ...]:
    """The people or the body with whom the new reference opens. Empty if it opens with its title."""
    if opening.label in ("author", "editor", "translator"):
        return conversion.record.people(opening.label)
    if "author" in conversion.record.fields and all(span.label != "author" for span in conversion.reference.spans):
        return conversion.record.people("author")  # the style leaves out the names that repeat those above
    return (
        ()
        if opening.label in ("title", "year")
        else (organisation_named(conversion.text[opening.start : opening.end]),)
    )


def _name_as_it_was(old: CitableWork, form: NameCitations) -> WorkName:
    """For a reference that could not be converted, and stands in the new list in its old words."""
    opening = _shortened(old.shown_name or old.entry.text[old.entry.start :])
    people = tuple(Person(family=name.family) for name in old.entry.authors) or (organisation_named(opening),)
    return WorkName(people, old.omits_authors, form.no_date if old.date == NO_DATE else old.date, NewText(opening))


def _date(conversion: Conversion, old: CitableWork, form: NameCitations) -> str:
    """With the letter that the new list gives it."""
    year, text = conversion.record.fields.get("year", ""), conversion.text
    if year[:4].isdecimal():
        lettered = re.search(rf"(?<![\w/.=-]){year[:4]}[a-z](?![\w/])", text)
        original = conversion.record.fields.get("origyear", "")
        return (f"{original}/" if original and original in text else "") + (lettered[0] if lettered else year)
    letter = _LETTER_OF_UNDATED.search(text)
    return (IN_PRESS if old.date == IN_PRESS else form.no_date) + (letter[1] if letter else "")


def _short_title(printed: Reference) -> NewText:
    """In italics if the list has it so, and else in quotation marks."""
    span = next((span for span in printed.spans if span.label == "title"), None)
    if span is None:
        return NewText(_shortened(printed.text))
    title = _shortened(printed.text[span.start : span.end])
    is_italic = any(start <= span.start < end for start, end in printed.italics)
    return NewText(title, is_italic=True) if is_italic else NewText(f"“{title}”")


def _shortened(title: str) -> str:
    words = re.split(r"(?<=\w\w)\. |[:?!,] | [–—|-] | \(", title)[0].split()[:_WORDS_OF_SHORT_TITLE]
    while len(words) > 1 and words[-1].lower() in {*english_small_words(), *_POSSESSIVES}:
        words.pop()
    return " ".join(words).strip('.,“”"')
