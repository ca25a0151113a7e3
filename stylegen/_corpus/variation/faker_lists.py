"""Draws people's names, towns and everyday words in each language from the Faker package.

They fill ``{@forename}``, ``{@town}`` and the like in the grammar that invents field values.
"""

from functools import cache
from importlib import import_module
from random import Random

# English references name people from everywhere, so English draws on many locales. A language that is not listed draws
# on all of Faker's locales for it.
_LOCALES = {
    "en": "en_US en_US en_US en_US en_GB en_GB en_IE en_IN yo_NG de_DE fr_FR it_IT es_MX pt_BR nl_NL sv_SE fi_FI tr_TR",
    "de": "de_DE de_DE de_AT de_CH", "fr": "fr_FR fr_FR fr_BE", "it": "it_IT", "es": "es_ES es_MX es_CO es_AR",
    "pt": "pt_BR pt_BR pt_PT", "nl": "nl_NL", "sv": "sv_SE", "da": "da_DK", "no": "no_NO", "pl": "pl_PL", "cs": "cs_CZ",
    "tr": "tr_TR", "id": "id_ID", "ru": "ru_RU", "ar": "ar_AA", "fa": "fa_IR", "zh": "zh_CN", "ja": "ja_JP",
    "ko": "ko_KR",
}  # fmt: skip
# Faker's provider for each list, and the attributes under which its locales keep it.
_PROVIDERS = {
    "forename": ("person", ("first_names",)),
    "surname": ("person", ("unisex_last_names", "last_names")),
    "town": ("address", ("cities", "city_names")),
    "word": ("lorem", ("word_list",)),
}
_PARTS_OF_SPEECH = ("noun", "verb", "adjective")

_PLACES = ("locality", "located", "located_in_brackets", "land", "us_state", "us_state_code")
_FIRST_GREEK_LETTER = "\u0370"

FAKER_LISTS = frozenset([*_PROVIDERS, *_PARTS_OF_SPEECH, *_PLACES])


def faker_value(name: str, language: str, rng: Random) -> str:
    """A random item of a list in :data:`FAKER_LISTS`, or "" if the language lacks it. Parts of speech are English."""
    lists = _lists_by_locale(name, language)
    if not lists:
        return ""
    items = lists[int(rng.random() * len(lists))]  # several times as fast as rng.choice
    return items[int(rng.random() * len(items))]


@cache
def _lists_by_locale(name: str, language: str) -> list[tuple[str, ...]]:
    if name in _PARTS_OF_SPEECH:
        return [tuple(import_module("faker.providers.lorem.en_US").Provider.parts_of_speech[name])]
    if name in _PLACES:
        return [_places(name)]
    locales = ["en_US"] if (name, language) == ("word", "en") else _locales_of(language)
    return [items for locale in locales if (items := _locale_list(name, locale))]


def _locales_of(language: str) -> list[str]:
    if language in _LOCALES:
        return _LOCALES[language].split()
    return [locale for locale in import_module("faker.config").AVAILABLE_LOCALES if locale.startswith(f"{language}_")]


@cache
def has_own_script(language: str) -> bool:
    """Whether the ``language`` is written in another script than Latin, to judge by its surnames."""
    return any(names[len(names) // 2] >= _FIRST_GREEK_LETTER for names in _lists_by_locale("surname", language))


def _places(name: str) -> tuple[str, ...]:
    """The world's towns and countries under their English names, in any language."""
    if name == "locality":
        return tuple(town for town, _ in _towns_with_countries())
    if name.startswith("located"):
        form = "{}, {}" if name == "located" else "{} ({})"
        return tuple(form.format(*place) for place in _towns_with_countries() if 0 < len(place[1].split()) <= 2)
    lists = import_module("faker.providers.address.en_US").Provider
    names = {"land": lists.countries, "us_state": lists.states, "us_state_code": lists.states_abbr}[name]
    return tuple(name for name in names if len(name.split()) <= 2)


def _towns_with_countries() -> list[tuple[str, str]]:
    countries = import_module("faker.providers.date_time").Provider.countries
    name_of_code = {country.alpha_2_code: country.name for country in countries}
    towns = import_module("faker.providers.geo.en_US").Provider.land_coords
    return [(town, name_of_code.get(code, "")) for _, _, town, code, _ in towns]


@cache
def _locale_list(name: str, locale: str) -> tuple[str, ...]:
    provider, attributes = _PROVIDERS[name]
    try:
        lists = import_module(f"faker.providers.{provider}.{locale}").Provider
    except ModuleNotFoundError:
        return ()
    found = (getattr(lists, attribute, ()) for attribute in attributes)
    items = next((items for items in found if items and not isinstance(items, property)), ())
    # Some locales build their lists from sets, whose order changes from run to run.
    return tuple(sorted(item for item in items if isinstance(item, str)))
