"""The citations in a manuscript's text against its list, by whichever system the text uses."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from stylegen._check.citations import author_page, author_year, numeric
from stylegen._check.citations.passage import Matches, Passage, Query
from stylegen._check.findings import Finding
from stylegen._check.item import Item
from stylegen._check.manuals import Manual
from stylegen._read.line import Line
from stylegen._text.folding import fold

# A text that cites less of a list than this is an extract, or cites in a way that was not understood.
_LEAST_CITED_SHARE = 0.4
_FEW = 10
_SORTED_SHARE = 0.85


class Matching(NamedTuple):
    findings: list[Finding]
    citations: int
    not_checked: list[str]
    cites_numbers: bool = False


def match_citations(body: Sequence[Line], items: Sequence[Item], manual: Manual) -> Matching:
    if not body:
        return Matching([], 0, ["citations (the input has no text but the list)"])
    passage = Passage(body)
    cited, queries, count, cites_numbers = _match(passage.text, items, manual)
    if not cited:
        return Matching([], 0, ["citations (none was found in the text)"])
    findings = [_finding(passage, query) for query in queries]
    # A line with no date that cannot be parsed is no reference, but was left at the list's end.
    uncited = [
        item for item in items if item.number not in cited and (item.years or item.marker or not item.record.doubtful)
    ]
    if len(uncited) > _FEW and len(cited) < _LEAST_CITED_SHARE * len(items):
        return Matching(
            findings, count, [f"whether each work is cited (the text cites only {len(cited)} of them)"], cites_numbers
        )
    if "may list uncited works" in manual.extras:
        return Matching(findings, count, ["whether each work is cited (a bibliography may list others)"], cites_numbers)
    for item in uncited:
        message = "is never cited in the text"
        findings.append(Finding(item.number, "citation", message, item.text, code="not-cited", end=item.lead_end))
    return Matching(findings, count, [], cites_numbers)


def _match(text: str, items: Sequence[Item], manual: Manual) -> Matches:
    by_year = author_year.match(text, items)
    if "cites author and page" in manual.extras:
        return max(author_page.match(text, items), by_year, key=lambda matches: len(matches.cited))
    listed = numeric.keys_of(items)
    citations = numeric.find_citations(text, listed)
    is_marked = 2 * sum(bool(item.marker) for item in items) > len(items)
    # Without numbers in the list, raised and round ones are more likely to be notes and equations.
    if not is_marked and manual.alphabetical is not False:
        citations = [citation for citation in citations if text[citation.span[0]] == "["]
    by_number = numeric.match(citations, listed)
    if len(by_number.cited) < len(by_year.cited) + (not is_marked):
        return by_year
    # Some journals number an alphabetical list.
    rises = [one <= other for one, other in pairwise(fold(item.authors[0].family) for item in items if item.authors)]
    is_alphabetical = len(rises) >= _FEW and sum(rises) > _SORTED_SHARE * len(rises)
    if manual.alphabetical is False and not is_alphabetical:
        by_number.queries.extend(numeric.out_of_order(citations, listed))
    return by_number


def _finding(passage: Passage, query: Query) -> Finding:
    text, start, end = passage.around(*query.span)
    message = query.message.replace("{place}", passage.place(query.span[0]))
    return Finding(query.number, "citation", message, text, code=query.code, start=start, end=end, in_text=True)
