"""Decides which fields a kind of work prints, and in what order. ``layout`` calls it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations

from stylegen._style_learning.evidence import KindEvidence, weight_of
from stylegen._style_learning.examples import Example

# This order settles what no example does.
_USUAL_ORDER = (
    "author", "origyear", "title", "translator", "editor", "container", "edition", "genre", "version", "eprint",
    "series", "volume", "number", "chapter", "pages", "publisher", "address", "month", "date", "second date", "isbn",
    "issn", "pmid", "note", "doi", "url", "urldate",
)  # fmt: skip
_ALWAYS = ("author", "date")
_BOOK_KINDS = ("book", "chapter", "paper-conference")
_OF_ANY_BOOK = ("series", "volume", "edition")
_IN_ANY_KIND = ("doi", "url", "urldate", "note")
# About how often a record has a field. The commoner it is, the sooner its absence shows that the style leaves it out.
_SHARE_OF_RECORDS = {"editor": 0.3, "edition": 0.1, "series": 0.15, "volume": 0.15, "address": 0.45, "publisher": 0.4}
_ENOUGH_ARTICLES = 6
_USUAL_SHARE = 0.6
_LEAST_CHANCE_OF_ABSENCE = 0.1
_LEAST_CHANCE_IF_IN_SIBLING = 0.01
_WEIGHT_OF_NEXT_TIER = 0.01
_MOST_CONFLICTS_LEFT = 0.4
_MAY_CHANGE_ORDER = ("address", "editor", "publisher", "series", "volume")

Precedence = defaultdict[tuple[str, str], float]
"""For two fields, the votes for the first standing before the second."""


def fields_of(evidence: KindEvidence) -> list[str]:
    """The fields that the examples show, and those that they lack by chance. The best attested come first."""
    elsewhere = {name for example in evidence.others for name in example.by_name}
    borrowed = [
        name
        for name in _of_similar_works(evidence)
        if _may_be_absent_by_chance(name, evidence, is_shown_elsewhere=name in elsewhere)
    ]
    names = [*_shown_fields(evidence), *_ALWAYS, *borrowed, *_links(evidence, elsewhere)]
    if not evidence.own or _needs_title(evidence.kind):
        names.append("title")
    return [name for name in dict.fromkeys(names) if name in _USUAL_ORDER]


def _shown_fields(evidence: KindEvidence) -> list[str]:
    """The fields of the kind's own examples, the commonest first, without those that the parser probably imagined."""
    shown: defaultdict[str, float] = defaultdict(float)
    for example in evidence.own:
        for name in example.by_name:
            shown[name] += weight_of(example)
    least = {"second date": len(evidence.own) / 2}  # every record has a year, so a style prints it always or never
    if evidence.kind == "article-journal" and len(evidence.own) >= _ENOUGH_ARTICLES:
        least |= {"number": 1, "publisher": 2, "address": 2, "series": 2, "editor": 2}
    return [name for name in sorted(shown, key=shown.__getitem__, reverse=True) if shown[name] >= least.get(name, 0)]


def _of_similar_works(evidence: KindEvidence) -> Iterator[str]:
    for example in (*evidence.siblings, *evidence.nearest):
        yield from example.by_name
    if evidence.kind in _BOOK_KINDS:
        of_books = (name for each in evidence.others if each.kind in _BOOK_KINDS for name in each.by_name)
        yield from (name for name in of_books if name in _OF_ANY_BOOK)


def _needs_title(kind: str) -> bool:
    """Many styles in the sciences print no title for a work that is part of another."""
    return kind not in ("article-journal", "paper-conference", "chapter", "article", "thesis", "report")


def _links(evidence: KindEvidence, shown: set[str]) -> list[str]:
    """CSL gives a work its page on arXiv as a URL. So a kind that prints the arXiv number borrows no URL."""
    has_eprint = evidence.kind == "article" or any("eprint" in example.by_name for example in evidence.own)
    return [name for name in _IN_ANY_KIND if name in shown and not (name == "url" and has_eprint)]


def _may_be_absent_by_chance(name: str, evidence: KindEvidence, is_shown_elsewhere: bool) -> bool:
    if name in ("second date", "month"):
        return not evidence.own and is_shown_elsewhere and evidence.trusts_nearest
    if name == "title":
        return not evidence.own
    chance = (1 - _SHARE_OF_RECORDS.get(name, _USUAL_SHARE)) ** len(evidence.own)
    is_in_sibling = any(name in example.by_name for example in evidence.siblings)
    return chance >= (_LEAST_CHANCE_IF_IN_SIBLING if is_in_sibling else _LEAST_CHANCE_OF_ABSENCE)


def ordered(names: Sequence[str], evidence: KindEvidence) -> list[str]:
    """Put each field where most votes want it. A tier of examples decides only what the tiers before it leave open."""
    votes: Precedence = defaultdict(float)
    weight = 1.0
    for tier in _tiers_for_order(evidence):
        for pair, count in _precedence(tier).items():
            votes[pair] += weight * count
        weight *= _WEIGHT_OF_NEXT_TIER
    for pair in combinations(_USUAL_ORDER, 2):
        votes[pair] += weight
    order: list[str] = []
    for name in [*names, *names]:  # the second pass moves a field that was placed before its neighbours were
        order = _inserted(name, [each for each in order if each != name], votes)
    return order


def _tiers_for_order(evidence: KindEvidence) -> list[Sequence[Example]]:
    own, trusted, siblings, alike = evidence.close_tiers
    return [own, trusted, siblings, alike, evidence.nearest] if alike else evidence.tiers


def _inserted(name: str, order: list[str], votes: Precedence) -> list[str]:
    def support(place: int) -> float:
        return sum(votes[each, name] for each in order[:place]) + sum(votes[name, each] for each in order[place:])

    place = max(range(len(order) + 1), key=support)
    return [*order[:place], name, *order[place:]]


def _precedence(examples: Iterable[Example]) -> Precedence:
    votes: Precedence = defaultdict(float)
    for example in examples:
        for pair in combinations(example.by_name, 2):
            votes[pair] += weight_of(example)
    return votes


def field_that_changes_order(evidence: KindEvidence) -> str | None:
    """A field whose presence explains why the examples have two orders.

    BibTeX's own styles print "Lagos, 2005. Harbour Press." but, without the address, "Harbour Press, 2005.".
    """
    own, trusted, *_ = evidence.close_tiers
    for examples in ([*own, *trusted], own):
        conflicts = _conflicts(examples)
        # One example alone may be a slip, unless it shows BibTeX's habit.
        for name in _MAY_CHANGE_ORDER if max(conflicts) > 1 else ["address"] * (max(conflicts) == 1):
            with_it = [example for example in examples if name in example.by_name]
            without = [example for example in examples if name not in example.by_name]
            if sum(_conflicts(with_it) + _conflicts(without)) <= _MOST_CONFLICTS_LEFT * sum(conflicts):
                return name
    return None


def _conflicts(examples: Sequence[Example]) -> list[float]:
    """For any two fields, the votes for their rarer order."""
    votes = _precedence(examples)
    return [0, *(min(count, votes.get((after, before), 0)) for (before, after), count in votes.items())]
