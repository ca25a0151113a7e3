"""Decides which of the candidate records, if any, is the work that a reference cites. The verifier calls it.

A reference with mistakes must still find its work, or they could not be shown. So each rule asks for two things that
agree and would not by chance, and lets the rest differ. Start at ``best_match``; ``evidence`` has the measures.
"""

from collections.abc import Iterable
from typing import NamedTuple

from stylegen._verify.cited_work import CitedWork
from stylegen._verify.comparison.titles import WITHOUT_SUBTITLE, have_other_numbers
from stylegen._verify.evidence import MatchEvidence
from stylegen._verify.versions import are_versions
from stylegen._verify.work import Work, venue_in

# The least similarity of two titles, from 0 to 1.
_SAME_TITLE = 0.93
_SIMILAR_TITLE = 0.8
_RELATED_TITLE = 0.6
# The least share of the cited people that the record must have.
_MOST_AUTHORS = 0.5
_ALL_AUTHORS = 0.99
_DISTINCTIVE_TITLE_WORDS = 4
_CLEAR_LEAD = 1.0
"""How far the best record's score must be above that of any other work, for the match to be sure."""

# A thesis, a book or a data set may have the title and the authors of a paper, and is another work all the same.
_GROUP_OF_KIND = {
    **dict.fromkeys(["article-journal", "paper-conference", "article"], "paper"),
    **dict.fromkeys(["dataset", "software"], "data"),
    "book": "book",
    "thesis": "thesis",
}


class WorkMatch(NamedTuple):
    """The evidence for each record of the cited work, with the one that fits the reference best first."""

    versions: list[MatchEvidence]
    is_sure: bool
    """Whether the record's values may replace the reference's without a person's look."""

    @property
    def best(self) -> MatchEvidence:
        return self.versions[0]


def best_match(candidates: Iterable[MatchEvidence]) -> WorkMatch | None:
    plausible = list(filter(_is_plausible, candidates))
    fitting = sorted(filter(_is_cited_work, plausible), key=lambda evidence: -evidence.score)
    if not fitting:
        return None
    best = fitting[0]
    versions = [best, *(other for other in plausible if other is not best and are_versions(best.work, other.work))]
    rival = next((other for other in fitting if other not in versions), None)
    has_lead = rival is None or best.score - rival.score >= _CLEAR_LEAD
    return WorkMatch(versions, has_lead and _is_beyond_doubt(best))


def nearest_other_work(candidates: Iterable[MatchEvidence]) -> Work | None:
    """For a reference that was not found, a record so like it that the user will want to know."""
    near = [
        evidence
        for evidence in candidates
        if _has_title(evidence, _SIMILAR_TITLE) and (evidence.authors or evidence.title == 1)
    ]
    return max(near, key=lambda evidence: evidence.score).work if near else None


def _is_plausible(evidence: MatchEvidence) -> bool:
    """A quick test that spares most candidates the comparison of their names and venues."""
    title = evidence.title
    return (
        title is None
        or title >= _RELATED_TITLE
        or bool(evidence.first_page or evidence.work.version_dois)
        or evidence.shares_identifier
    )


def _is_cited_work(evidence: MatchEvidence) -> bool:
    if evidence.shares_identifier:
        return _fits_its_identifier(evidence)
    if _has_same_place(evidence):
        return True
    if evidence.cited.is_about_another != evidence.work.is_about_another or _is_other_kind(evidence):
        return False
    return _has_same_title(evidence) or _has_similar_title(evidence)


def _fits_its_identifier(evidence: MatchEvidence) -> bool:
    """An identifier may have been mistyped or made up, so the rest of the reference must not describe another work."""
    if evidence.title is None:
        return evidence.authors != 0 or bool(evidence.first_page)
    if evidence.title >= _SIMILAR_TITLE:
        return True
    has_authors = _has_authors(evidence)
    return has_authors and (evidence.title >= _RELATED_TITLE or evidence.years_apart == 0 or bool(evidence.first_page))


def _is_other_kind(evidence: MatchEvidence) -> bool:
    """Whether, say, a paper is cited and the record is a thesis. The same venue, page or publisher overrules that."""
    if (
        evidence.venue
        or evidence.first_page
        or evidence.cited.printed.has_phrase(evidence.work.fields.get("publisher", ""))
    ):
        return False
    cited, found = _certain_group(evidence.cited), _GROUP_OF_KIND.get(evidence.work.kind)
    if found == "data" and venue_in(evidence.cited.fields):
        return True
    return bool(cited and found and cited != found)


def _certain_group(cited: CitedWork) -> str | None:
    """The parser takes a paper that is cited without its venue for a book."""
    is_guess = cited.is_doubtful or (cited.is_parsed and cited.kind == "book" and "publisher" not in cited.fields)
    return None if is_guess else _GROUP_OF_KIND.get(cited.kind)


def _has_same_place(evidence: MatchEvidence) -> bool:
    """For a reference without a title, or with a translated one: the first page, and nearly all the rest."""
    if not evidence.first_page or evidence.authors == 0:
        return False
    has_authors = _has_authors(evidence)
    others = [evidence.volume, evidence.same_year, evidence.venue]
    if evidence.title is not None and evidence.title < _RELATED_TITLE:
        return has_authors and all(others)
    if has_authors:
        return others.count(True) >= 2
    return all(others)


def _has_same_title(evidence: MatchEvidence) -> bool:
    if not _has_title(evidence, _SAME_TITLE) or _is_other_part(evidence):
        return False
    if _has_authors(evidence):
        return not _is_other_publication(evidence)
    return _title_suffices(evidence)


def _title_suffices(evidence: MatchEvidence) -> bool:
    """With other authors or none, the title must be exactly the same and distinctive, and the rest must bear it out."""
    if (evidence.title or 0) <= WITHOUT_SUBTITLE or evidence.first_page is False:
        return False
    support = [evidence.years_apart == 0, evidence.venue, bool(evidence.authors)].count(True)
    if evidence.title_length < _DISTINCTIVE_TITLE_WORDS:
        return support >= 2 and evidence.authors != 0
    if evidence.authors is None:
        return evidence.venue is not False and (evidence.years_apart or 0) <= 1
    return support >= 1 and evidence.venue is not False


def _has_similar_title(evidence: MatchEvidence) -> bool:
    """Authors write many papers with similar titles, so the year and the venue must agree too."""
    if not _has_title(evidence, _SIMILAR_TITLE) or not _has_authors(evidence, _ALL_AUTHORS) or _is_other_part(evidence):
        return False
    return evidence.years_apart == 0 and bool(evidence.venue) and False not in (evidence.first_page, evidence.volume)


def _is_other_part(evidence: MatchEvidence) -> bool:
    """Whether the record is another instalment of a series of papers."""
    given, found = evidence.cited.fields.get("title", ""), evidence.work.fields.get("title", "")
    return evidence.title != 1 and not evidence.first_page and have_other_numbers(given, found)


def _is_other_publication(evidence: MatchEvidence) -> bool:
    """Whether the same people published twice under this title, as with a conference paper and its journal version."""
    cited, work = evidence.cited, evidence.work
    if cited.is_preprint or work.is_preprint or evidence.first_page:
        return False
    other_venue = evidence.venue is False
    other_year = evidence.same_year is False
    other_pages = evidence.first_page is False
    signs = [other_venue or evidence.volume is False, other_year, other_pages].count(True)
    if evidence.title != 1:
        return signs >= 2
    # A wrong venue alone is a common mistake. With its own pages and its own year or kind, it is a publication.
    is_apart = other_year or (other_pages and cited.kind != work.kind)
    is_own_publication = other_venue and "pages" in cited.fields and is_apart
    return signs == 3 or is_own_publication


def _is_beyond_doubt(evidence: MatchEvidence) -> bool:
    """Whether enough agrees that what differs must be the reference's mistake, and not another work."""
    has_title, has_authors = _has_title(evidence, _SAME_TITLE), _has_authors(evidence)
    if evidence.shares_identifier:
        return has_title or evidence.title is None or (has_authors and _has_title(evidence, _SIMILAR_TITLE))
    if evidence.first_page:
        return has_title or has_authors
    has_venue_or_year = evidence.venue is not False or evidence.years_apart == 0
    return has_title and has_authors and has_venue_or_year


def _has_title(evidence: MatchEvidence, similarity: float) -> bool:
    return evidence.title is not None and evidence.title >= similarity


def _has_authors(evidence: MatchEvidence, share: float = _MOST_AUTHORS) -> bool:
    return evidence.authors is not None and evidence.authors >= share
