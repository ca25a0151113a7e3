"""Finds all the citations in a text, in the system that explains most of its list, for ``convert``."""

from collections.abc import Sequence

from stylegen._convert.source_citations.brackets import grouped
from stylegen._convert.source_citations.by_number import read_by_number
from stylegen._convert.source_citations.by_year import read_by_year
from stylegen._convert.source_citations.citation import FoundCitations, LeftCitation, TextCitation
from stylegen._convert.source_citations.incomplete import read_incomplete
from stylegen._manuscripts.citations.works import CitableWork
from stylegen._manuscripts.list_entry import most_have_markers

_NO_YEAR = "taken for no citation, since it has no year"


def read_citations(text: str, works: Sequence[CitableWork]) -> FoundCitations:
    """Both lists of the result are in the order of the ``text``, and no two matched citations overlap."""
    has_markers = most_have_markers([work.entry for work in works])
    by_year = read_by_year(text, works)
    by_name = _with_incomplete(text, works, by_year)
    # Without numbers in the list, superscripts and round brackets are more likely to be notes and equations.
    by_number = read_by_number(text, works, only_square=not has_markers and bool(by_name.matched))
    # In a tie, the numbers win only if the list has them too.
    if len(by_number.cited) >= len(by_name.cited) + (not has_markers):
        found = _with_others(by_number, by_year)
    elif has_markers:
        found = _with_others(by_name, read_by_number(text, works, only_square=True))
    else:
        found = by_name
    return _without_overlaps(FoundCitations(grouped(text, found.matched), found.left))


def _with_incomplete(text: str, works: Sequence[CitableWork], by_year: FoundCitations) -> FoundCitations:
    """Where most citations have a year, a name alone in brackets is as likely to be a remark: "a cloud (Google)"."""
    incomplete = read_incomplete(text, works, by_year)
    if len(incomplete.matched) > len(by_year.matched):
        return FoundCitations(by_year.matched + incomplete.matched, by_year.left + incomplete.left)
    found = FoundCitations(list(by_year.matched), by_year.left + incomplete.left)
    for citation in incomplete.matched:
        if citation.doubt or citation.works[0].locator:
            found.matched.append(citation._replace(doubt=citation.doubt or "it has no year"))
        else:
            found.left.append(LeftCitation(citation.start, citation.end, _NO_YEAR, "note"))
    return found


def _with_others(main: FoundCitations, others: FoundCitations) -> FoundCitations:
    """Add the citations in a second system, such as an author slips into. "Bell (2010) [3]" is only one citation."""

    def is_apart(start: int, end: int) -> bool:
        return not main.covers(start, end + len(") ["))

    added = [one for one in others.matched if is_apart(one.first, one.end)]
    unsure = [LeftCitation(one.first, one.end, one.doubt) for one in added if one.doubt]
    left = [one for one in others.left if is_apart(one.start, one.end)]
    return FoundCitations(main.matched + [one for one in added if not one.doubt], main.left + unsure + left)


def _without_overlaps(found: FoundCitations) -> FoundCitations:
    kept: list[TextCitation] = []
    left = list(found.left)
    for citation in sorted(found.matched, key=lambda one: one.first):
        if kept and citation.first < kept[-1].end:
            left.append(LeftCitation(citation.first, citation.end, "it runs into the citation before it"))
        else:
            kept.append(citation)
    return FoundCitations(kept, sorted(left))
