"""Matches a manuscript's citations with its list, for ``check``, by the system of citing that explains most of them."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from stylegen._check.citations.forms import check_forms
from stylegen._check.findings import Finding
from stylegen._check.manuals import StyleManual
from stylegen._manuscripts.citations import author_page, author_year, numeric
from stylegen._manuscripts.citations.body_text import BodyText, excerpt
from stylegen._manuscripts.citations.results import CitationFinding, CitationMatches
from stylegen._manuscripts.list_entry import ListEntry, most_have_markers
from stylegen._read.line import TextLine
from stylegen._text.folding import fold

# A text that cites less of a list than this is an extract, or cites in a way that was not understood.
_LEAST_CITED_SHARE = 0.4
_MOST_UNCITED_ALWAYS_REPORTED = 10
# A list is alphabetical if it has so many pairs of neighbours, and more than this share of them are in order.
_FEWEST_PAIRS = 10
_SORTED_SHARE = 0.85


class CitationReview(NamedTuple):
    findings: list[Finding]
    citation_count: int
    not_checked: list[str]
    cites_numbers: bool = False


def match_citations(
    body: Sequence[TextLine], entries: Sequence[ListEntry], manual: StyleManual, *, accepts_conventions: bool = True
) -> CitationReview:
    """Find the citations in the ``body`` that fit no reference, and the references that are never cited."""
    if not body:
        return CitationReview([], 0, ["citations (the input has no text but the list)"])
    body_text = BodyText(body)
    matches = _match_by_best_system(body_text.text, entries, manual)
    if not matches.cited:
        return CitationReview([], 0, ["citations (none was found in the text)"])
    findings = _findings_in_text(body_text, matches, manual, accepts_conventions=accepts_conventions)
    uncited = [entry for entry in entries if entry.number not in matches.cited and _is_real_reference(entry)]
    not_checked = []
    if reason := _reason_to_allow_uncited(len(uncited), len(matches.cited), len(entries), manual):
        not_checked.append(f"whether each work is cited ({reason})")
    else:
        findings += map(_never_cited, uncited)
    return CitationReview(findings, matches.citation_count, not_checked, matches.cites_numbers)


def _findings_in_text(
    body_text: BodyText, matches: CitationMatches, manual: StyleManual, *, accepts_conventions: bool
) -> list[Finding]:
    of_matching = [finding for finding in matches.findings if not _is_title_with_year(body_text, finding)]
    # A table may shorten its citations, as APA's do with "&".
    in_sentences = [one for one in matches.matched if not body_text.line_at(one.span[0]).is_in_table]
    of_form = check_forms(body_text.text, in_sentences, manual, accepts_conventions=accepts_conventions)
    return [_public_finding(body_text, finding) for finding in (*of_matching, *of_form)]


def _is_title_with_year(body_text: BodyText, finding: CitationFinding) -> bool:
    """Words in italics before an upright year in brackets name a book or a film, which need not be listed."""
    start, end = finding.span
    is_narrative = finding.code == "not-listed" and "(" in body_text.text[start + 1 : end]
    return is_narrative and body_text.is_italic(start) and not body_text.is_italic(end - 2)


def _is_real_reference(entry: ListEntry) -> bool:
    """A line that has no year and no number, and cannot be parsed, is only text that was left at the list's end."""
    return bool(entry.years or entry.marker) or not entry.record.doubtful


def _reason_to_allow_uncited(uncited: int, cited: int, listed: int, manual: StyleManual) -> str | None:
    if uncited > _MOST_UNCITED_ALWAYS_REPORTED and cited < _LEAST_CITED_SHARE * listed:
        return f"the text cites only {cited} of them"
    if "may list uncited works" in manual.special_rules:
        return "a bibliography may list others"
    return None


def _match_by_best_system(text: str, entries: Sequence[ListEntry], manual: StyleManual) -> CitationMatches:
    by_name = author_year.match_author_year(text, entries)
    if "cites author and page" in manual.special_rules:
        by_name = max(author_page.match_author_page(text, entries), by_name, key=lambda matches: len(matches.cited))
        if not most_have_markers(entries):
            return by_name
    return _by_number_if_better(text, entries, manual, by_name)


def _by_number_if_better(
    text: str, entries: Sequence[ListEntry], manual: StyleManual, by_name: CitationMatches
) -> CitationMatches:
    listed = numeric.entries_by_key(entries)
    citations = numeric.find_citations(text, listed)
    has_markers = most_have_markers(entries)
    is_in_citation_order = manual.alphabetical is False
    # Without numbers in the list, superscripts and round brackets are more likely to be notes and equations.
    if not has_markers and not is_in_citation_order:
        citations = [citation for citation in citations if text[citation.span[0]] == "["]
    by_number = numeric.match_numeric(citations, listed)
    # In a tie, the numbers win only if the list has them too.
    needed_margin = 0 if has_markers else 1
    if len(by_number.cited) < len(by_name.cited) + needed_margin:
        return by_name
    # Some journals number an alphabetical list, whatever their manual says.
    if is_in_citation_order and not _is_alphabetical(entries):
        by_number.findings.extend(numeric.check_citation_order(citations, listed))
    return by_number


def _is_alphabetical(entries: Sequence[ListEntry]) -> bool:
    families = [fold(entry.authors[0].family) for entry in entries if entry.authors]
    are_in_order = [first <= second for first, second in pairwise(families)]
    return len(are_in_order) >= _FEWEST_PAIRS and sum(are_in_order) > _SORTED_SHARE * len(are_in_order)


def _public_finding(body_text: BodyText, finding: CitationFinding) -> Finding:
    text, start, end = excerpt(body_text.text, *finding.span)
    message = finding.message.replace("{place}", body_text.place(finding.span[0]))
    return Finding(finding.number, "citation", message, text, code=finding.code, start=start, end=end, in_text=True)


def _never_cited(entry: ListEntry) -> Finding:
    message = "Cite it in the text, or remove it from the list"
    return Finding(entry.number, "citation", message, entry.text, code="not-cited", end=entry.authors_end)
