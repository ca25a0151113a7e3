"""Prints invented works in the known styles that are nearest to the examples, to fill in what the examples do not show.

The printed works become examples themselves, with a lesser vote. ``learning`` calls this.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from string import ascii_uppercase

from stylegen._base.errors import Unrenderable
from stylegen._bib.entry import Entry
from stylegen._records.record import make_record
from stylegen._render.protocol import Renderer
from stylegen._render.registry import load_style
from stylegen._style_learning.et_al import Shortening
from stylegen._style_learning.evidence import wording_of
from stylegen._style_learning.examples import END, START, Example, Gap, example_of
from stylegen._text.kinds import TYPE_OF_KIND

_EVERY_WORK = {"author": "Okafor, Ada and Lind, Bo", "title": "Quiet Tides of the Northern Coast", "year": "2005"}
_IN_BOOK = {"booktitle": "Studies of Coastal Waters", "pages": "153--160"}
_EDITORS = {"editor": "Roy, Mira and Sato, Ken"}
_IMPRINT = {"publisher": "Harbour Press", "address": "Lagos"}
_SERIES = {"series": "Ocean Monographs", "volume": "14"}
_LINK = {"url": "https://example.org/tides"}
# For each kind, the fields that it always has, and the groups of fields that it may have.
_WORKS: dict[str, tuple[dict[str, str], list[dict[str, str]]]] = {
    "article-journal": ({"journal": "Oceans"}, [{"volume": "14"}, {"number": "3"}, {"pages": "153--160"}]),
    "paper-conference": (_IN_BOOK, [_EDITORS, {"publisher": "Harbour Press"}, {"address": "Lagos"}, _SERIES]),
    "chapter": (_IN_BOOK | _IMPRINT, [_EDITORS, _SERIES, {"edition": "Second"}]),
    "book": ({"publisher": "Harbour Press"}, [{"address": "Lagos"}, _SERIES, {"edition": "Second"}]),
    "thesis": ({"school": "University of Otago"}, [{"address": "Dunedin"}]),
    "report": ({"institution": "Ocean Institute"}, [{"number": "91"}, {"address": "Lagos"}]),
    "article": ({"eprint": "0503.01234", "archiveprefix": "arXiv"}, []),
    "webpage": (_LINK, [{"website": "Harbour News"}, {"urldate": "2020-11-29"}]),
    "document": ({"publisher": "Harbour Press"}, [_LINK]),
}
USUAL_KINDS = tuple(_WORKS)
"""The kinds of work that every learnt style has a layout for."""
_IN_PROBES = {
    START, "author", "date", "title", "container", "editor", "series", "volume", "number", "pages", "publisher",
    "address", "edition", "genre", END,
}  # fmt: skip
_WEIGHT_OF_OTHER_KINDS = 0.1
_LEAST_TRUSTED_AGREEMENT = 0.75


class KnownStyle:
    """A known style, compared with the ``given`` examples."""

    def __init__(self, name: str, given: Sequence[Example]) -> None:
        self.name, self._renderer = name, load_style(name)
        self.examples = list(_printed_works(self._renderer))
        self._agreeing: Counter[str] = Counter()
        self._compared: Counter[str] = Counter()
        self._distrust_contradicted(self._compare(given))
        self._distrust_other_cues(given)

    def _compare(self, given: Sequence[Example]) -> Counter[object]:
        """Count the agreements. Return, for each of the style's gaps, the examples for it less those against."""
        known = {(each.kind, *gap[:2]): gap for each in self.examples for gap in each.gaps}
        balance: Counter[object] = Counter()
        for example in given:
            for gap in example.gaps:
                its_gap = known.get((example.kind, *gap[:2]))
                if its_gap is None:  # the invented works have few links and notes, so a gap beside one is no difference
                    self._compared[example.kind] += _IN_PROBES.issuperset(gap[:2])
                    continue
                agrees = not set(gap.readings).isdisjoint(its_gap.readings)
                balance[its_gap[:3]] += 1 if agrees else -1
                self._compared[example.kind] += 1
                self._agreeing[example.kind] += agrees
        return balance

    def _distrust_contradicted(self, balance: Counter[object]) -> None:
        """A gap that the examples contradict in one kind of work loses its vote in every kind."""
        for example in self.examples:
            example.distrusted |= {gap[:2] for gap in example.gaps if balance[gap[:3]] < 0}

    def _distrust_other_cues(self, given: Sequence[Example]) -> None:
        """Its "Vol." has no vote where the examples have "volume"."""
        cues = {wording_of(gap) for _, gap in _gaps_before_book_volume(given)}
        for example, gap in _gaps_before_book_volume(self.examples):
            if cues and wording_of(gap) not in cues:
                example.distrusted.add(gap[:2])

    def agreement(self, kinds: Sequence[str] = ()) -> float:
        """The share of the examples' gaps that this style has too. Those of the ``kinds`` count for most."""
        weights = {kind: 1.0 if kind in kinds else _WEIGHT_OF_OTHER_KINDS for kind in self._compared}
        compared = sum(weight * self._compared[kind] for kind, weight in weights.items())
        return sum(weight * self._agreeing[kind] for kind, weight in weights.items()) / (compared or 1)

    def is_trusted(self, kinds: Sequence[str] = ()) -> bool:
        return self.agreement(kinds) >= _LEAST_TRUSTED_AGREEMENT

    def shortening(self) -> Shortening | None:
        """When its "et al." begins, which shows in articles with more and more authors."""
        for count in range(2, len(ascii_uppercase)):
            authors = " and ".join(f"Okafor{letter.lower()}, {letter}." for letter in ascii_uppercase[:count])
            entry = Entry("probe", "article", _EVERY_WORK | {"author": authors, "journal": "Oceans"})
            with suppress(Unrenderable):
                if 0 < (named := self._renderer.render(entry).text.lower().count("okafor")) < count:
                    return Shortening(count, named)
        return None


def _gaps_before_book_volume(examples: Sequence[Example]) -> list[tuple[Example, Gap]]:
    of_books = (example for example in examples if example.kind != "article-journal")
    return [(example, gap) for example in of_books for gap in example.gaps if gap.after == "volume"]


def _printed_works(style: Renderer) -> Iterator[Example]:
    for kind, (required, optional) in _WORKS.items():
        for groups in _selections(optional):
            fields = _EVERY_WORK | required | {name: value for group in groups for name, value in group.items()}
            with suppress(Unrenderable):
                reference = style.render(Entry("probe", TYPE_OF_KIND[kind], fields | {"kind": kind}))
                yield example_of(make_record(reference), kind)


def _selections(groups: list[dict[str, str]]) -> Iterator[list[dict[str, str]]]:
    """Every subset of the ``groups``, the whole set first."""
    for left_out in range(2 ** len(groups)):
        yield [group for place, group in enumerate(groups) if not left_out >> place & 1]
