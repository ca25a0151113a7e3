"""Prints lists of authors and editors in a randomly drawn form, for ``render_house``."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from stylegen._bib.entry import OTHERS, Person
from stylegen._corpus.formats.segments import Segment
from stylegen._corpus.grammar import GrammarWriter

_GIVEN_NAMES = re.compile(r"[^\s.]+\.?")
# How often family names are in capitals, by the group of styles or else by the language.
_CAPITALS_RATE = {
    "abnt": 0.93, "medline": 0.005, "wiki": 0, "en": 0.035, "fr": 0.35, "pt": 0.3, "it": 0.2, "es": 0.2, "de": 0.05,
    "italian": 0.35,
}  # fmt: skip
_GROUPS_WITH_EDITORS_LIKE_AUTHORS = ("abnt",)


class HouseNameStyle:
    """How one house style prints names. All its choices are drawn when it is made.

    A *form* is a sample name, such as "Family, A. B." or "Given B. Family". Where a list has two forms, the first is
    for the first person and the second for the rest.
    """

    def __init__(self, writer: GrammarWriter) -> None:
        rng = writer.rng
        self.forms = writer.text("name_form").split("/")
        has_editor_form = rng.random() < 0.65 and writer.style_group not in _GROUPS_WITH_EDITORS_LIKE_AUTHORS
        has_editor_form |= writer.style_group == "russian"  # after the title, initials always come first
        self.editor_forms = [writer.text("editor_form")] if has_editor_form else self.forms
        self.separator = self._draw_separator(writer)
        self.conjunction = self._draw_conjunction(writer)
        self.serial_comma = writer.language == "en" and rng.random() < 0.6
        self.et_al = writer.text("cue_et_al")
        self.capitals = rng.random() < _CAPITALS_RATE.get(writer.style_group or writer.language, 0)
        self.particles_last = rng.random() < 0.3  # "Meer, I. van der"
        self.suffix_first = rng.random() < 0.4  # "King Jr., M. L."

    def _draw_separator(self, writer: GrammarWriter) -> str:
        separator = writer.text("between_names")
        is_ambiguous = "," in separator and self.forms == ["Family, Given"]
        return "; " if is_ambiguous and writer.rng.random() < 0.4 else separator

    def _draw_conjunction(self, writer: GrammarWriter) -> str:
        """The "and" before the last name, or "" for none."""
        if writer.style_group == "italian":
            return "" if writer.rng.random() < 0.8 else writer.text("cue_and")
        seldom_has_one = self.forms == ["Family AB"] or writer.style_group in ("abnt", "wiki") or "/" in self.separator
        return "" if seldom_has_one and writer.rng.random() < 0.85 else writer.text("cue_and")

    def segments(self, people: Sequence[Person], leading: bool) -> Iterator[tuple[Segment, int]]:
        """The segments of a list of names, each with its person's index. A ``leading`` list opens the reference."""
        forms = self.forms if leading else self.editor_forms
        if len(people) > 2 and people[-2] == OTHERS:  # PubMed names a study group after "et al."
            yield from self.segments(people[:-1], leading)
            yield (None, "; "), len(people) - 2
            yield ("family", people[-1].surname), len(people) - 2
        elif people[-1] == OTHERS:
            yield from self._join(people[:-1], forms, self.separator)
            yield (None, self.et_al), len(people) - 1
        else:
            yield from self._join(people, forms, self._last_separator(len(people), forms[0]))

    def _join(self, people: Sequence[Person], forms: list[str], last_separator: str) -> Iterator[tuple[Segment, int]]:
        for index, person in enumerate(people):
            if index:
                yield (None, last_separator if index == len(people) - 1 else self.separator), index
            for segment in self._name(person, forms[-1] if index else forms[0]):
                yield segment, index

    def _last_separator(self, count: int, first_form: str) -> str:
        if not self.conjunction:
            return self.separator
        has_comma = self.serial_comma and (count > 2 or "," in first_form)
        return f"{self.separator if has_comma else ' '}{self.conjunction} "

    def _name(self, person: Person, form: str) -> list[Segment]:
        if not person.given or form == "Family":
            return [self._family(person.surname)]
        given = ("given", _given_in_form(person.given, form.replace("Family", "").strip(", ")))
        if form.startswith("Family"):
            return self._inverted_name(person, given, form)
        return [given, _between_parts(form), self._family(person.surname), *_suffix(person, ", ")]

    def _inverted_name(self, person: Person, given: Segment, form: str) -> list[Segment]:
        """A name that has its family name first."""
        family_part, given_part = [self._family(person.surname)], [given]
        if person.particle and self.particles_last:
            family_part = [self._family(person.family)]
            given_part += [(None, " "), ("family", person.particle)]
        if self.suffix_first:
            family_part += _suffix(person, " ")
        else:
            given_part += _suffix(person, " " if form == "Family AB" else ", ")
        return [*family_part, _between_parts(form), *given_part]

    def _family(self, name: str) -> Segment:
        return "family", name.upper() if self.capitals else name


def _between_parts(form: str) -> Segment:
    return None, ", " if "," in form else " "


def _suffix(person: Person, separator: str) -> list[Segment]:
    return [(None, separator), ("suffix", person.suffix)] if person.suffix else []


@lru_cache(1 << 14)
def _given_in_form(given: str, form: str) -> str:
    """Given names in full, or as initials that are punctuated like the sample ``form``: "A. B.", "A.B." or "AB"."""
    if form.startswith("Given"):
        return given
    words = [name for word in _GIVEN_NAMES.findall(given) for name in _split_initials(word)]
    initials = [_initial(word, has_stop="." in form) for word in words]
    space = " " if " " in form else ""
    return space.join(filter(None, initials)) or given


def _initial(name: str, has_stop: bool) -> str:
    """Shorten "Jean-Paul" to "J.-P.", or without stops to "JP"."""
    letters = [part[0].upper() for part in name.split("-") if part]
    return "-".join(f"{letter}." for letter in letters) if has_stop else "".join(letters)


def _split_initials(word: str) -> list[str]:
    """Separate initials that were typed together, such as "KJ". Any other word stays whole."""
    return list(word) if word.isalpha() and word.isupper() and len(word) <= 3 else [word]
