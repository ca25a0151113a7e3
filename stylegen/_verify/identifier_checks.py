"""Judges the DOI, arXiv number and PubMed number that a reference gives, for its verdict."""

from stylegen._verify.comparison.numbers import year_number
from stylegen._verify.comparison.venues import venues_agree
from stylegen._verify.identifiers import ARXIV, arxiv_year, describe_identifier, is_doi, names_preprint
from stylegen._verify.inquiry import Inquiry
from stylegen._verify.result import FieldDifference
from stylegen._verify.versions import may_be_preprint_year
from stylegen._verify.work import Work, describe_work, venue_in


def check_identifiers(inquiry: Inquiry, work: Work | None) -> tuple[list[FieldDifference], list[str]]:
    """The cited identifiers that are wrong, and those of which nothing is known."""
    versions = inquiry.match.versions if inquiry.match else []
    known = {identifier for version in versions for identifier in version.work.identifiers}
    wrong, unknown = [], []
    for identifier, name in inquiry.cited.identifiers.items():
        if identifier in known:
            continue
        right = _right_identifier(identifier, name, work)
        if fault := _fault_of(identifier, inquiry, right):
            wrong.append(FieldDifference(name, inquiry.cited.fields[name], right, fault))
        elif is_doi(identifier) or names_preprint(identifier):  # few records have a PubMed number
            unknown.append(identifier)
    return wrong, unknown


def _right_identifier(identifier: str, name: str, work: Work | None) -> str:
    """The record's value for the field ``name``. A published work's DOI is no correction of its preprint's."""
    if work is None or name == "url" or (name == "doi" and names_preprint(identifier) and not work.is_preprint):
        return ""
    return work.fields.get(name, "")


def _fault_of(identifier: str, inquiry: Inquiry, right: str) -> str:
    subject = f"T{describe_identifier(identifier)[1:]}"
    if owner := inquiry.owner_of(identifier):
        return f"{subject} belongs to another work: {describe_work(owner)}."
    if identifier in inquiry.unregistered:
        return f"{subject} is not registered."
    # A work may have two DOIs, and the service that failed might have said so.
    return f"{subject} is not the record's." if right and not inquiry.failures else ""


def is_plausible(identifier: str, inquiry: Inquiry, work: Work) -> bool:
    """Whether an identifier that no record has fits the ``work`` so well that it need not hold up its confirmation.

    A DOI must begin as others of the same venue do. An arXiv number must be of the right time, and must not be all
    that the reference says about where the work is.
    """
    if inquiry.failures:
        return False
    if identifier.startswith(ARXIV):
        year = year_number(work.fields.get("year", ""))
        return not inquiry.cited.is_preprint and year is not None and may_be_preprint_year(arxiv_year(identifier), year)
    return any(
        venues_agree(venue, venue_in(work.fields)) for venue in inquiry.venues_of_similar_dois.get(identifier, ())
    )
