"""The terms ("edited by", "pp."), ordinals and date formats of a CSL style's language. Elements look them up here.

A term is taken from the style's own ``locale`` elements, or else from its language's file, or else from American
English.
"""

import json
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import Element

from stylegen._render.csl.files import locales_folder, read_xml

EARLIER_TERMS = Path(__file__).with_name("earlier_terms.json")
"""Terms that the CSL project's locales (CC BY-SA 3.0) had in 2021. ``benchmarks/earlier_terms.py`` lists them."""
_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"
_FALLBACK_FORMS = {"verb-short": ("verb", "long"), "symbol": ("short", "long"), "short": ("long",), "verb": ("long",)}


class LocaleTerm(NamedTuple):
    single: str
    multiple: str
    gender: str = ""
    match: str = ""
    """For an ordinal's ending, what it must match: "whole-number", "last-two-digits", or by default the last digits."""


class _LocaleElement:
    """One ``locale`` element. Its terms are keyed by name, form and the gender that they agree with."""

    def __init__(self, element: Element) -> None:
        self.terms = {
            (term.get("name", ""), term.get("form", "long"), term.get("gender-form", "")): _term(term)
            for term in element.iterfind("terms/term")
        }
        self.dates = {date.get("form"): date for date in element.iterfind("date")}
        self.options = {name: value for options in element.iterfind("style-options") for name, value in options.items()}
        self.has_ordinals = any(name.startswith("ordinal") for name, _, _ in self.terms)


def _term(element: Element) -> LocaleTerm:
    single = element.findtext("single", "" if len(element) else element.text or "")
    return LocaleTerm(single, element.findtext("multiple", single), element.get("gender", ""), element.get("match", ""))


class CslLocale:
    """All the sources of terms for one style, best first.

    ``code`` is a language tag such as "en-GB", and ``own`` holds the style's ``locale`` elements. With
    ``earlier_terms``, the packaged locales have the terms of 2021.
    """

    def __init__(self, code: str, own: Iterable[Element] = (), *, earlier_terms: bool = False) -> None:
        self.language = code.partition("-")[0]
        overrides = [(element.get(_LANGUAGE), element) for element in own]
        best_first = dict.fromkeys((code, self.language, None))
        self._sources: list[_LocaleElement] = []
        for wanted in best_first:
            self._sources += [_LocaleElement(element) for language, element in overrides if language == wanted]
        self._sources += _packaged_locales(code, earlier_terms)
        self.punctuation_in_quote = self.option("punctuation-in-quote")
        self.outer_quotes = self._symbol("open-quote"), self._symbol("close-quote")
        self.inner_quotes = self._symbol("open-inner-quote"), self._symbol("close-inner-quote")

    def _symbol(self, name: str) -> str:
        return self.word(name, "symbol")

    def option(self, name: str) -> bool:
        return next((source.options[name] for source in self._sources if name in source.options), "") == "true"

    def term(self, name: str, form: str = "long") -> LocaleTerm:
        """A term that no source has is empty."""
        for fallback in (form, *_FALLBACK_FORMS.get(form, ())):
            for source in self._sources:
                if term := source.terms.get((name, fallback, "")):
                    return term
        return LocaleTerm("", "")

    def word(self, name: str, form: str = "long") -> str:
        return self.term(name, form).single

    def date_form(self, form: str) -> Element:
        return next((source.dates[form] for source in self._sources if form in source.dates), Element("date"))

    def ordinal(self, number: int, noun: str) -> str:
        """2 as "2nd", in the gender of the term ``noun``."""
        # A source that has any endings replaces all those of the sources behind it.
        terms = next(source.terms for source in self._sources if source.has_ordinals)
        genders = (self.term(noun).gender, "", "masculine")
        for digits in (number % 100, number % 10):
            for gender in genders:
                term = terms.get((f"ordinal-{digits:02}", "long", gender))
                if term and _matches(term, number, digits):
                    return f"{number}{term.single}"
        general = (terms.get(("ordinal", "long", gender)) for gender in genders)
        return f"{number}{next((term.single for term in general if term), '')}"

    def long_ordinal(self, number: int, noun: str) -> str:
        """2 as "second"."""
        for source in self._sources:
            for gender in (self.term(noun).gender, ""):
                if term := source.terms.get((f"long-ordinal-{number:02}", "long", gender)):
                    return term.single
        return self.ordinal(number, noun)


def _matches(ending: LocaleTerm, number: int, digits: int) -> bool:
    """Whether the ending for ``digits``, which are the last one or two of ``number``, applies to it."""
    if ending.match == "whole-number":
        return number == digits
    if ending.match == "last-two-digits":
        return number % 100 == digits
    return True


@cache
def _packaged_locales(code: str, earlier_terms: bool) -> list[_LocaleElement]:
    """The file for this language tag, or for its language's main dialect, and then that for American English."""
    folder = locales_folder()
    primary = json.loads((folder / "locales.json").read_bytes())["primary-dialects"].get(code.partition("-")[0])
    known = {path.stem.removeprefix("locales-") for path in folder.glob("*.xml")}
    nearest = next(name for name in (code, primary, "en-US") if name in known)
    return [_locale_file(name, earlier_terms) for name in dict.fromkeys((nearest, "en-US"))]


@cache
def _locale_file(code: str, earlier_terms: bool) -> _LocaleElement:
    source = _LocaleElement(read_xml(locales_folder() / f"locales-{code}.xml"))
    if not earlier_terms:
        return source
    for its_code, name, form, single, multiple in json.loads(EARLIER_TERMS.read_bytes()):
        if its_code == code:
            term = source.terms.get((name, form, ""), LocaleTerm("", ""))
            source.terms[name, form, ""] = term._replace(single=single, multiple=multiple)
    return source
