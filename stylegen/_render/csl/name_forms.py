"""Prints one person's name as CSL's ``name`` and ``name-part`` elements ask. The ``names`` element calls it."""

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from xml.etree.ElementTree import Element

from stylegen._render.csl.decoration import Decoration
from stylegen._render.csl.item import NameVariable
from stylegen._render.csl.output import CslOutput, CslPiece, joined, literal
from stylegen._text.tagged_text import make_tag

_GIVEN_NAME = re.compile(r"(?P<hyphen>-?)(?P<word>[^\s.-]+)(?P<stop>\.?)")
_EAST_ASIAN = re.compile(r"[\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af]+")
_SPACE = [CslPiece(" ")]
_tag = cache(make_tag)


@lru_cache(maxsize=8192)
def initials(given: str, mark: str, keeps_hyphen: bool, keeps_words: bool) -> str:
    """Shorten given names, with ``mark`` after each initial. With ". ", "Jean-Paul A" gives "J.-P. A.".

    With ``keeps_words``, only what is an initial already gets the mark: "Jean-Paul A.".
    """
    text = ""
    for hyphen, word, stop in _GIVEN_NAME.findall(given):
        printed, is_initial = _shortened(word, bool(hyphen), bool(stop), keeps_words)
        if is_initial:
            if hyphen and keeps_hyphen:
                text = text.rstrip() + hyphen
            text += printed + mark
        elif printed:
            text = f"{text.rstrip()}{hyphen or ' '}{printed} "
    return text.strip()


def _shortened(word: str, follows_hyphen: bool, has_stop: bool, keeps_words: bool) -> tuple[str, bool]:
    """What is printed for one word of the given names, and whether that is an initial."""
    if has_stop or (len(word) == 1 and word.isupper()):
        return word, True
    if keeps_words:
        return word, False
    if word[0].islower():
        # A particle such as "de" stays whole. The "ping" of "Ji-ping" is dropped, since that name has one initial.
        return "" if follows_hyphen else word, False
    return word[0], True


class CslNameForm:
    """The form of a name. ``options`` are those of the ``name`` element, with the ones that it inherits."""

    def __init__(self, element: Element, options: Mapping[str, str]) -> None:
        self.is_short = options.get("form") == "short"
        self.mark = options.get("initialize-with")
        self.keeps_hyphen = options.get("initialize-with-hyphen") != "false"
        self.keeps_words = options.get("initialize") == "false"
        self.demotes_particle = options.get("demote-non-dropping-particle", "display-and-sort") == "display-and-sort"
        self.sort_separator = literal(options.get("sort-separator", ", "))
        parts = {part.get("name"): part.attrib for part in element.iterfind("name-part")}
        self.given, self.family = Decoration(parts.get("given", {})), Decoration(parts.get("family", {}))

    def render(self, names: NameVariable, place: int, is_inverted: bool) -> CslOutput:
        """Print the person at ``place`` in the list. An inverted name has the family name first."""
        person, label = names.people[place], names.label
        family_tag = _tag(label, "family", place)
        if not person.given:  # an organisation, or a person with one name
            return self.family.apply(literal(" ".join(filter(None, person)), family_tag))
        family = _restyled(self.family, person.family, family_tag)
        particle = _restyled(self.given if names.drops_particles else self.family, person.particle, family_tag)
        if self.is_short:
            return _affixed(self.family, family if names.drops_particles else _with_particle(particle, family))
        given_tag = _tag(label, "given", place)
        if _EAST_ASIAN.fullmatch(person.family + person.given):
            return _affixed(self.family, family) + self.given.apply(literal(person.given, given_tag))
        given = _restyled(self.given, self._given_names(person.given), given_tag)
        suffix = literal(person.suffix, _tag(label, "suffix", place)) if person.suffix else []
        if not is_inverted:
            return self._given_first(given, _with_particle(particle, family), suffix)
        if names.drops_particles or self.demotes_particle:  # "Meer, Ilse van der"
            return self._family_first(family, joined((given, particle), _SPACE), suffix)
        return self._family_first(_with_particle(particle, family), given, suffix)

    def _given_first(self, given: CslOutput, surname: CslOutput, suffix: CslOutput) -> CslOutput:
        surname_and_suffix = joined((surname, suffix), _SPACE)
        return joined((_affixed(self.given, given), _affixed(self.family, surname_and_suffix)), _SPACE)

    def _family_first(self, surname: CslOutput, given: CslOutput, suffix: CslOutput) -> CslOutput:
        return joined((_affixed(self.family, surname), _affixed(self.given, given), suffix), self.sort_separator)

    def _given_names(self, given: str) -> str:
        return given if self.mark is None else initials(given, self.mark, self.keeps_hyphen, self.keeps_words)


def _restyled(decoration: Decoration, text: str, tag: str) -> CslOutput:
    if not text:
        return []
    return decoration.restyled([CslPiece(text, tag)]) if decoration.changes_text else [CslPiece(text, tag)]


def _affixed(decoration: Decoration, output: CslOutput) -> CslOutput:
    return decoration.prefix + output + decoration.suffix if output else output


def _with_particle(particle: CslOutput, family: CslOutput) -> CslOutput:
    if not particle:
        return family
    is_attached = particle[-1].text.endswith(("’", "'", "-"))
    return particle + family if is_attached else [*particle, CslPiece(" ", particle[-1].tag), *family]
