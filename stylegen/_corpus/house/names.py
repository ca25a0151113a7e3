"""Lists of people in the forms that houses print them."""

import re
from collections.abc import Iterator, Sequence

from stylegen._bib.entry import OTHERS, Person
from stylegen._corpus.formats.segments import Segment
from stylegen._corpus.grammar import Writer

_GIVEN_NAMES = re.compile(r"[^\s.]+\.?")
# By school, or else by language.
_CAPITALS_RATE = {
    "abnt": 0.93, "medline": 0.005, "wiki": 0, "en": 0.035, "fr": 0.35, "pt": 0.3, "it": 0.2, "es": 0.2, "de": 0.05,
}  # fmt: skip
_EDITORS_INVERTED = ("abnt",)


class NameStyle:
    """One house's way with names. A form is a sample, such as "Family, A. B."; after a slash comes that of the rest."""

    def __init__(self, writer: Writer) -> None:
        rng = writer.rng
        self.forms = writer.text("name_form").split("/")
        has_editor_form = rng.random() < 0.65 and writer.school not in _EDITORS_INVERTED
        self.editor_forms = [writer.text("editor_form")] if has_editor_form else self.forms
        self.between = writer.text("between_names")
        if "," in self.between and self.forms == ["Family, Given"] and rng.random() < 0.4:
            self.between = "; "
        unjoined = (
            self.forms == ["Family AB"] or writer.school in ("abnt", "wiki") or "/" in self.between
        ) and rng.random() < 0.85
        self.conjunction = "" if unjoined else writer.text("cue_and")
        self.serial_comma = writer.language == "en" and rng.random() < 0.6
        self.et_al = writer.text("cue_et_al")
        self.capitals = rng.random() < _CAPITALS_RATE.get(writer.school or writer.language, 0)
        self.particles_last = rng.random() < 0.3
        self.suffix_first = rng.random() < 0.4

    def segments(self, people: Sequence[Person], leading: bool) -> Iterator[tuple[Segment, int]]:
        """The parts of a list, each with its person's index. A ``leading`` list opens the reference."""
        forms = self.forms if leading else self.editor_forms
        if len(people) > 2 and people[-2] == OTHERS:  # PubMed names a study group after "et al."
            yield from self.segments(people[:-1], leading)
            yield (None, "; "), len(people) - 2
            yield ("family", people[-1].surname), len(people) - 2
            return
        cut_short = people[-1] == OTHERS
        named = people[:-1] if cut_short else people
        for index, person in enumerate(named):
            if index:
                last = index == len(named) - 1 and not cut_short
                yield (None, self._last_joint(len(named), forms[0]) if last else self.between), index
            for segment in self._name(person, forms[-1] if index else forms[0]):
                yield segment, index
        if cut_short:
            yield (None, self.et_al), len(named)

    def _last_joint(self, count: int, first_form: str) -> str:
        if not self.conjunction:
            return self.between
        comma = self.serial_comma and (count > 2 or "," in first_form)
        return f"{self.between if comma else ' '}{self.conjunction} "

    def _name(self, person: Person, form: str) -> list[Segment]:
        is_inverted = form.startswith("Family")
        has_given = bool(person.given) and form != "Family"
        particle = person.particle if is_inverted and has_given and self.particles_last else ""
        surname = person.family if particle else person.surname
        family: list[Segment] = [("family", surname.upper() if self.capitals else surname)]
        if not has_given:
            return family
        given: list[Segment] = [("given", _given(person.given, form.replace("Family", "").strip(", ")))]
        if particle:
            given += [(None, " "), ("family", particle)]
        suffix: list[Segment] = [("suffix", person.suffix)] if person.suffix else []
        if suffix and is_inverted and self.suffix_first:
            family, suffix = [*family, (None, " "), *suffix], []
        joint = (None, ", " if "," in form else " ")
        name = [*family, joint, *given] if is_inverted else [*given, joint, *family]
        return [*name, (None, " " if form == "Family AB" else ", "), *suffix] if suffix else name


def _given(given: str, form: str) -> str:
    if form.startswith("Given"):
        return given
    stop, space = "." * ("." in form), " " * (" " in form)
    words = [letter for word in _GIVEN_NAMES.findall(given) for letter in _unrun(word)]
    initials = (("-" * bool(stop)).join(part[0].upper() + stop for part in word.split("-") if part) for word in words)
    return space.join(filter(None, initials)) or given


def _unrun(word: str) -> list[str]:
    """Initials that were typed together, "KJ", one by one."""
    return list(word) if word.isalpha() and word.isupper() and len(word) <= 3 else [word]
