"""Decides whether two records are of one work, for the matching.

They are if two sources describe the same publication, or if one is the other's preprint. An erratum, a review or a data
set is another work, though it has the same title.
"""

from stylegen._verify.comparison.numbers import first_pages_agree, years_apart
from stylegen._verify.comparison.people import name_list, pair_names
from stylegen._verify.comparison.titles import have_other_numbers, title_similarity
from stylegen._verify.comparison.venues import venues_agree
from stylegen._verify.identifiers import is_doi
from stylegen._verify.work import Work, people_field, venue_in

_YEARS_TO_PUBLISH = 5
"""The longest that a preprint is taken to precede its publication."""

_SAME_TITLE = 0.93
_NOT_TEXTS = ("dataset", "software")


def are_versions(one: Work, other: Work) -> bool:
    if not one.identifiers.isdisjoint(other.identifiers):
        return True
    if one.is_about_another != other.is_about_another or (one.kind in _NOT_TEXTS) != (other.kind in _NOT_TEXTS):
        return False
    if not _share_title(one, other) or not _share_authors(one, other):
        return False
    apart = years_apart(one.fields.get("year", ""), [other.fields.get("year", ""), *other.other_years]) or 0
    if one.is_preprint or other.is_preprint:
        return apart <= _YEARS_TO_PUBLISH
    return apart <= 1 and _are_in_one_place(one, other, apart)


def may_be_preprint_year(preprint: int, published: int) -> bool:
    """Authors sometimes post a paper in the year after it appeared."""
    return -1 <= published - preprint <= _YEARS_TO_PUBLISH


def _share_title(one: Work, other: Work) -> bool:
    first, second = one.fields.get("title", ""), other.fields.get("title", "")
    return title_similarity(first, second) >= _SAME_TITLE and not have_other_numbers(first, second)


def _share_authors(one: Work, other: Work) -> bool:
    first, second = (name_list(work.fields.get(people_field(work.fields), "")) for work in (one, other))
    shared = sum(place is not None for place in pair_names(first, second))
    return shared > 0 and 2 * shared >= min(len(first.names), len(second.names))


def _are_in_one_place(one: Work, other: Work, years: int) -> bool:
    """Two DOIs are two publications, unless they have the same pages."""
    pages = first_pages_agree(one.fields.get("pages", ""), other.fields.get("pages", ""))
    if pages is not None:
        return pages
    if years or all(any(map(is_doi, work.own_identifiers)) for work in (one, other)):
        return False
    return venues_agree(venue_in(one.fields), venue_in(other.fields)) is not False
