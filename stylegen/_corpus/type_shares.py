"""Decides how often the factory draws each group of entries: articles, books, web pages and so on."""

from collections.abc import Mapping

from stylegen._bib.entry import Entry
from stylegen._text.kinds import KIND_OF_TYPE, kind_named

# How many of a thousand references in real lists have each BibTeX type. The table of kinds has the finer groups.
_PER_THOUSAND_REAL = {
    "article": 530, "book": 150, "inproceedings": 140, "incollection": 85, "techreport": 30, "misc": 20,
    "phdthesis": 14, "mastersthesis": 6, "unpublished": 5, "inbook": 4, "proceedings": 3, "manual": 3,
}  # fmt: skip
# A lone book among a thousand articles must not become half the corpus. So no entry is drawn more than three times as
# often as the average one, unless its share of the corpus would still be harmless.
_MOST_TIMES_AVERAGE = 3
_HARMLESS_SHARE = 0.002


def group_of(entry: Entry) -> str:
    """The entry's group: its kind (webpage) if that says more than its BibTeX type (misc), or else its type."""
    if entry.kind == KIND_OF_TYPE.get(entry.type, "document"):
        return entry.type
    return "preprint" if entry.kind == "article" else entry.kind


def _per_thousand(group: str) -> int:
    kind = kind_named("article" if group == "preprint" else group)
    return _PER_THOUSAND_REAL.get(group, kind.per_thousand)


def group_shares(sizes: Mapping[str, int], *, natural: bool) -> list[float]:
    """The share of draws for each group, given its number of entries: equal, or as in real lists if ``natural``.

    Groups with the fewest entries for their share come first, so that what they cannot take goes to the others.
    """
    record_limit = max(_MOST_TIMES_AVERAGE / max(sum(sizes.values()), 1), _HARMLESS_SHARE)
    wanted = {group: _per_thousand(group) if natural else 1 for group in sizes}
    shares: dict[str, float] = {}
    share_left, wanted_left = 1.0, sum(wanted.values())
    for group in sorted(sizes, key=lambda group: sizes[group] / wanted[group]):
        shares[group] = min(share_left * wanted[group] / wanted_left, sizes[group] * record_limit)
        share_left, wanted_left = share_left - shares[group], wanted_left - wanted[group]
    return [shares[group] for group in sizes]
