"""Matches MLA's citations with the list, for ``check``. They name an author or a title, and a page: (Okafor 23)."""

import re
from collections.abc import Sequence

from stylegen._base.patterns import lazy_pattern
from stylegen._manuscripts.citations.mentions import is_month_or_season
from stylegen._manuscripts.citations.results import NO_REFERENCE, CitationFinding, CitationMatches
from stylegen._manuscripts.citations.works import CitableWork, citable_works, is_misspelling, name_key
from stylegen._manuscripts.list_entry import ListEntry
from stylegen._text.folding import comparable, word_set
from stylegen._text.vocabulary.small_words import without_english_article

# A surname with up to two particles: "van der Meer".
_NAME = r"(?:[a-z]{2,3} ){0,2}[A-ZÀ-Þ][^\W\d_]*(?:[-'’][^\W\d_]+)*"
_OPENING = r"(?:(?<=\()|(?<=; )|(?<=qtd\. in ))"
_PAGE = r",? (?:pp?\. )?\d{1,3}(?:[-–]\d+)?"
# "(Okafor 23)", "(qtd. in Okafor and Lind 23–25)" or "(Okafor et al.)".
_CITATION = lazy_pattern(rf"{_OPENING}(?P<name>{_NAME})(?:(?: and {_NAME}| et al\.)?{_PAGE}| et al\.)(?=[;)]|, \d)")
_PARTS_OF_WORKS = word_set(
    "act appendix article book canto chapter fig figure line lines note page part scene section table"
)
_POSSESSIVE = lazy_pattern(r"[’']s\b")
_WORDS_OF_SHORT_TITLE = 2


def match_author_page(text: str, entries: Sequence[ListEntry]) -> CitationMatches:
    works = citable_works(entries)
    cited = _works_named_anywhere(text, works)
    citations = [match for match in _CITATION.finditer(text) if _may_be_author(name_key(match["name"]))]
    findings: dict[str, CitationFinding] = {}
    for citation in citations:
        if _is_in_any_reference(citation["name"], entries):
            continue
        key = name_key(citation["name"])
        similar = [work for work in works if _is_misspelt_author(key, work)]
        cited.update(work.number for work in similar)
        findings.setdefault(key, _finding(citation, similar))
    return CitationMatches(cited, list(findings.values()), max(len(citations), len(cited)))


def has_form_of_citation(text: str, start: int) -> bool:
    """Whether a name and a page begin at ``start``, whether or not the list has that name."""
    citation = _CITATION.match(text, start)
    return bool(citation and _may_be_author(name_key(citation["name"])))


def _works_named_anywhere(text: str, works: list[CitableWork]) -> set[int]:
    """Their numbers. MLA lets a sentence name the author, with only the page in brackets or with no brackets at all."""
    words = f" {comparable(_POSSESSIVE.sub('', text))} "
    return {work.number for work in works if any(f" {name} " in words for name in _names_that_cite(work))}


def _names_that_cite(work: CitableWork) -> list[str]:
    if work.entry.authors or work.entry.author_dashes:
        surname = comparable(work.shown_name)
        return [surname, surname.rpartition(" ")[2]]
    words = without_english_article(work.organisation_or_title).split()
    short_title = " ".join(words[:_WORDS_OF_SHORT_TITLE])
    single_words = work.author_keys[0] if work.author_keys else words[:1]
    return [short_title, *work.acronyms, *single_words]


def _may_be_author(key: str) -> bool:
    """False for "(Chapter 3)" and "(May 12)"."""
    return key not in _PARTS_OF_WORKS and not is_month_or_season(key)


def _is_in_any_reference(name: str, entries: Sequence[ListEntry]) -> bool:
    """Any word of a reference will do, since a word of the title tells one author's works apart."""
    return any(f" {comparable(name)} " in f" {comparable(entry.text)} " for entry in entries)


def _is_misspelt_author(key: str, work: CitableWork) -> bool:
    return bool(work.author_keys) and any(is_misspelling(key, right_key) for right_key in work.author_keys[0])


def _finding(citation: re.Match[str], similar: list[CitableWork]) -> CitationFinding:
    name = citation["name"]
    if similar:
        message = f"Spell the name one way: the text has “{name}”{{place}}, and the list “{similar[0].shown_name}”"
        return CitationFinding("cited-name", similar[0].number, message, citation.span())
    message = f"Add “{name}” to the list, or remove its citation{{place}}"
    return CitationFinding("not-listed", NO_REFERENCE, message, citation.span())
