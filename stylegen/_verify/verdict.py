"""Builds the verifier's result for one reference: the verdict, the differences, the notes and any notices.

A reference whose work is found may still be "not checked", with a note that says why: only its preprint is known, or it
has an identifier for which nothing speaks. A work's two *stages* are its preprint and its published version.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from stylegen._verify.comparison.numbers import year_number
from stylegen._verify.differences import field_differences
from stylegen._verify.evidence import MatchEvidence
from stylegen._verify.identifier_checks import check_identifiers, is_plausible
from stylegen._verify.identifiers import describe_identifier, names_preprint
from stylegen._verify.inquiry import Inquiry
from stylegen._verify.matching import WorkMatch, nearest_other_work
from stylegen._verify.notices import describe_notices, is_retracted
from stylegen._verify.result import (
    CONFIRMED,
    DIFFERS,
    NOT_CHECKED,
    NOT_FOUND,
    FieldDifference,
    MatchedRecord,
    Verification,
)
from stylegen._verify.versions import may_be_preprint_year
from stylegen._verify.work import (
    ABOUT_ANOTHER,
    PublisherNotice,
    Work,
    describe_work,
    venue_in,
)


class Judgement(NamedTuple):
    """A verdict with its reasons."""

    verdict: str
    differences: list[FieldDifference]
    notes: list[str]
    record: MatchEvidence | None = None
    """The version of the work that the reference was compared with."""


def judge(inquiry: Inquiry) -> Judgement:
    if inquiry.match is None:
        return _judge_unmatched(inquiry)
    record, differences, doubts = _compare_with_versions(inquiry.match)
    wrong, unknown = check_identifiers(inquiry, record.work)
    is_in_doubt = doubts or not all(is_plausible(identifier, inquiry, record.work) for identifier in unknown)
    verdict = NOT_CHECKED if is_in_doubt else CONFIRMED
    if differences or wrong:
        verdict = DIFFERS
    notes = [f"No record of the work has {describe_identifier(each)}, so that was not checked." for each in unknown]
    notes += [*doubts, *_gaps_in_record(record), *_publication_notes(inquiry.match), *_failure_notes(inquiry)]
    return Judgement(verdict, differences + wrong, notes, record)


def verification_of(inquiry: Inquiry, judgement: Judgement, listed: Sequence[PublisherNotice]) -> Verification:
    """``listed`` has the notices about the work that the sources keep apart from its records."""
    cited, match, record = inquiry.cited, inquiry.match, judgement.record
    notices = [*listed, *(notice for version in (match.versions if match else ()) for notice in version.work.notices)]
    return Verification(
        cited.text,
        cited.key,
        judgement.verdict,
        is_retracted(notices),
        _matched_record(match, record.work) if match and record else None,
        tuple(judgement.differences),
        (*describe_notices(notices), *judgement.notes),
        tuple(inquiry.searched),
        cited.file,
        unanswered=tuple(inquiry.failures),
    )


def _matched_record(match: WorkMatch, work: Work) -> MatchedRecord:
    works = [work, *(version.work for version in match.versions)]
    ids = dict.fromkeys(id for version in works for id in (version.id, *version.version_dois))
    kind = work.kind
    if kind == ABOUT_ANOTHER:  # an erratum or a review is cited like any other article
        kind = "article-journal" if venue_in(work.fields) else "document"
    return MatchedRecord(tuple(ids), kind, work.fields, work.source, match.is_sure)


def _judge_unmatched(inquiry: Inquiry) -> Judgement:
    wrong, _ = check_identifiers(inquiry, None)
    notes = _failure_notes(inquiry)
    if not inquiry.cited.fields and not inquiry.cited.is_parsed:
        return Judgement(NOT_CHECKED, [], ["The entry cannot be read."])
    if not inquiry.cited.can_be_sought:
        return Judgement(NOT_CHECKED, [], ["It has no title, identifier, volume or page by which to find it.", *notes])
    if inquiry.searched:
        notes.insert(0, f"No record of it is in {_listed(list(inquiry.searched))}.")
    if nearest := nearest_other_work(inquiry.candidates):
        notes.append(f"The nearest record seems to be of another work: {describe_work(nearest)}.")
    if wrong:
        return Judgement(DIFFERS, wrong, notes)
    return Judgement(NOT_CHECKED if inquiry.failures else NOT_FOUND, [], notes)


def _compare_with_versions(match: WorkMatch) -> tuple[MatchEvidence, list[FieldDifference], list[str]]:
    """The version that the reference cites, the differences from it, and the reasons why it cannot be confirmed."""
    cited = match.best.cited
    described = [version for version in match.versions if version.work.fields.keys() - {"title", "doi"}]
    if not described:
        return match.best, [], ["Only its title is on record."]
    says_where = cited.is_preprint or venue_in(cited.fields)
    alike = [version for version in described if not says_where or version.work.is_preprint == cited.is_preprint]
    if not alike:
        return described[0], *_compare_with_other_stage(described[0])
    compared = [(version, field_differences(version)) for version in alike]
    record, differences = min(compared, key=lambda pair: (_lacks_cited_field(pair[0]), len(pair[1]), -pair[0].score))
    return record, differences, []


def _lacks_cited_field(evidence: MatchEvidence) -> int:
    """How many of the main fields cannot be compared. A thin record must not hide what a full one shows to be wrong."""
    return [evidence.authors, evidence.years_apart, evidence.venue, evidence.first_page].count(None)


def _compare_with_other_stage(evidence: MatchEvidence) -> tuple[list[FieldDifference], list[str]]:
    """Compare a preprint with the published work, or the reverse. The title and the authors may have changed."""
    changed = [difference for difference in field_differences(evidence) if difference.field in ("title", "author")]
    doubts = [f"Its {difference.field} is not that of the version found: {difference.found}." for difference in changed]
    if not evidence.cited.is_preprint:
        return [], ["Only a preprint was found, so where and when it was published was not checked.", *doubts]
    if evidence.authors == 0:
        return changed, []
    given, found = (year_number(fields.get("year", "")) for fields in (evidence.cited.fields, evidence.work.fields))
    if given and found and not may_be_preprint_year(given, found):
        return [FieldDifference("year", evidence.cited.fields["year"], evidence.work.fields["year"])], doubts
    return [], doubts


def _gaps_in_record(evidence: MatchEvidence) -> Iterator[str]:
    """Say so if a main field of the reference had nothing to be compared with."""
    given, found = evidence.cited.fields, evidence.work.fields
    gaps: list[str] = [name for name in ("author", "year") if name in given and name not in found]
    if venue_in(given) and not venue_in(found) and not evidence.work.is_preprint:
        gaps.append("venue")
    if gaps:
        yield f"The record has no {_listed(gaps)} to compare with."


def _publication_notes(match: WorkMatch) -> Iterator[str]:
    if not match.best.cited.is_preprint:
        return
    published = next((version.work for version in match.versions if not version.work.is_preprint), None)
    if published and venue_in(published.fields):
        yield f"The preprint has been published: {describe_work(published)}."
    elif dois := [doi for doi in match.best.work.version_dois if not names_preprint(doi)]:
        yield f"The preprint has been published, with the DOI {dois[0]}."


def _failure_notes(inquiry: Inquiry) -> list[str]:
    return [f"{place} could not be asked: {cause}." for place, cause in inquiry.failures.items()]


def _listed(names: list[str]) -> str:
    return " or ".join(filter(None, (", ".join(names[:-1]), names[-1])))
