"""Invents works and prints them in a style, to find that style's features."""

from collections.abc import Iterator
from random import Random

from stylegen._base.errors import StylegenError
from stylegen._comparison.features import features_of
from stylegen._comparison.printers import StylePrinter
from stylegen._comparison.samples import Interpretation

_PEOPLE = ("Okafor, Adaeze", "Lindqvist, Henrik B.", "Moreau, Jean-Paul", "Tanaka, Yumiko", "Brennan, Colm Ruairi")
_OPTIONAL_FIELD_CHANCE, _LINK_CHANCE = 0.6, 0.2
_TEAM_SIZES = (1, 2, 3, 1, 2, 4, 7, 12)
_LINKS = {"doi": "10.1000/tide.42", "url": "https://example.org/tides"}
_IN_BOOK = {"editor": "", "pages": "153--168", "publisher": "Harbour Press", "address": "Lagos"}
_IN_SERIES = {"series": "Coastal studies", "volume": "14"}
# For each kind of work: how many to make, the fields that all have, and the fields that some have.
_WORKS = {
    "article-journal": (
        12, {"journal": "Ocean Science", "volume": "14"}, {"number": "3", "pages": "153--168", "month": "March"}
    ),
    "book": (6, {"publisher": "Harbour Press"}, {"address": "Lagos", "edition": "2"} | _IN_SERIES),
    "chapter": (6, {"booktitle": "The northern coasts"}, _IN_BOOK | _IN_SERIES),
    "paper-conference": (6, {"booktitle": "Proceedings of the coastal meeting"}, _IN_BOOK | _IN_SERIES),
    "thesis": (2, {"school": "University of Lagos", "type": "PhD thesis"}, {"address": "Lagos"}),
    "report": (3, {"institution": "Harbour Institute"}, {"number": "42", "address": "Lagos", "month": "March"}),
    "webpage": (2, {"url": _LINKS["url"]}, {"website": "Tide Tables", "urldate": "2022-03-19"}),
}  # fmt: skip


def make_probes(seed: int, most_of_a_kind: int | None = None) -> list[Interpretation]:
    """Works of seven kinds. The first of each kind has every field."""
    return [probe for number, probe in _numbered_probes(Random(seed)) if not most_of_a_kind or number < most_of_a_kind]


def _numbered_probes(rng: Random) -> Iterator[tuple[int, Interpretation]]:
    for kind, (count, always, sometimes) in _WORKS.items():
        for number in range(count):
            fields = _optional_fields(rng, sometimes, number)
            fields |= {"title": "Measuring shallow currents", "year": "2021"} | always
            if "editor" in fields:
                fields["editor"] = _team(rng, 1 + number % 3)
            role = "editor" if kind == "book" and number == count - 1 else "author"
            fields[role] = _team(rng, _TEAM_SIZES[number % len(_TEAM_SIZES)])
            yield number, Interpretation(kind, fields)


def _optional_fields(rng: Random, optional: dict[str, str], number: int) -> dict[str, str]:
    """The first work of a kind has every field, the second all but the links, and the others a random choice."""
    if number == 0:
        return optional | _LINKS
    fields = dict(optional) if number == 1 else _random_part(rng, optional, _OPTIONAL_FIELD_CHANCE)
    # The second work draws its links too, with no chance. The shipped index depends on the order of the draws.
    return fields | _random_part(rng, _LINKS, 0.0 if number == 1 else _LINK_CHANCE)


def _random_part(rng: Random, fields: dict[str, str], chance: float) -> dict[str, str]:
    return {name: value for name, value in fields.items() if rng.random() < chance}


def _team(rng: Random, size: int) -> str:
    return " and ".join(rng.choices(_PEOPLE, k=size))


def features_of_style(style: StylePrinter, probes: list[Interpretation]) -> set[str]:
    features: set[str] = set()
    for probe in probes:
        try:
            printed = style.print(probe)
        except StylegenError:
            continue
        features |= features_of(printed.labelled(), probe.kind)
    return features
