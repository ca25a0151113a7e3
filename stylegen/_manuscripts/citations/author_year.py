"""Matches citations such as (Okafor & Lind, 2005) with the list, for ``check``.

Each mention of names and a date is compared with the works that share a name or the date. If none fits exactly, it is
reported as a slip for a work that differs in one respect only, or else as a work that is not listed.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from stylegen._base.wording import listed
from stylegen._manuscripts.citations.mentions import (
    NO_DATE,
    DatedMention,
    find_mentions,
    is_inside_brackets,
    start_if_surely_citation,
)
from stylegen._manuscripts.citations.results import (
    NO_REFERENCE,
    CitationFinding,
    CitationMatches,
    MatchedCitation,
    once_each,
)
from stylegen._manuscripts.citations.titled_citations import works_cited_otherwise
from stylegen._manuscripts.citations.works import CitableWork, citable_works, is_misspelling, name_key
from stylegen._manuscripts.list_entry import ListEntry
from stylegen._text.capitalisation.model import is_everyday_word
from stylegen._text.folding import comparable, fold
from stylegen._text.vocabulary.small_words import without_english_article

# The most characters between a name and its date, where the two are not written as a citation.
_LONGEST_GAP = 80
_LONGEST_QUOTATION = 600
_LONGEST_NAME = 30
_MOST_AUTHORS_IN_MESSAGE = 3


class _MentionReading(NamedTuple):
    """One guess at the word with which a mention's authors begin. "Following Lind" may be one name, or only "Lind"."""

    start: int
    first_author: str
    """A key, as are the ``coauthors``."""
    coauthors: list[str]
    all_words: str
    """The words from ``start`` on, in case they are the name of an organisation or a title."""


class _WorkFit(NamedTuple):
    """How a reading differs from a work. The fields are in such an order that the best fit sorts first."""

    difference_count: int
    """In how many of three respects they differ: the first author's spelling, the year, and the coauthors."""
    is_misspelt: bool
    has_other_year: bool
    start: int
    """Where the reading starts."""
    years_apart: int
    number: int
    """The work's number in the list."""


class MentionMatch(NamedTuple):
    """What is known of one mention, for ``convert``, which must account for every one."""

    mention: DatedMention
    start: int
    numbers: tuple[int, ...]
    """The works that fit it exactly."""
    near: tuple[int, ...] = ()
    """If none does, those that differ in one respect, the likeliest first."""
    difference: str | None = None
    """How the likeliest differs: "the list has 2005"."""
    is_surely_citation: bool = True
    """Whether the list ought to have it."""


def match_each_mention(text: str, listed_works: Sequence[CitableWork]) -> Iterator[MentionMatch]:
    works = {work.number: work for work in listed_works}
    for mention, fits in _mentions_with_fits(text, listed_works):
        if citation := _matched_citation(text, mention, fits, works):
            yield MentionMatch(mention, citation.span[0], citation.numbers)
        elif not mention.is_rightly_unlisted:
            yield _near_match(text, mention, fits, works)


def _near_match(text: str, mention: DatedMention, fits: list[_WorkFit], works: dict[int, CitableWork]) -> MentionMatch:
    start = start_if_surely_citation(text, mention)
    near = sorted((fit for fit in fits if fit.difference_count == 1), key=lambda fit: fit.years_apart)
    if not near or (start is None and mention.setting == "bare"):
        return MentionMatch(mention, start or mention.names[-1][0].start, (), is_surely_citation=start is not None)
    numbers = tuple(dict.fromkeys(fit.number for fit in near if fit.years_apart == near[0].years_apart))
    return MentionMatch(mention, near[0].start, (), numbers, _describe_slip(near[0], works[numbers[0]])[2])


def match_author_year(text: str, entries: Sequence[ListEntry]) -> CitationMatches:
    works = {work.number: work for work in citable_works(entries)}
    matched, unmatched = [], []
    for mention, fits in _mentions_with_fits(text, works.values()):
        if citation := _matched_citation(text, mention, fits, works):
            matched.append(citation)
        else:
            unmatched.append((mention, fits))
    cited_exactly = {number for citation in matched for number in citation.numbers}
    findings = [found for pair in unmatched if (found := _finding(text, *pair, cited_exactly, works))]
    cited = cited_exactly | {finding.number for finding in findings}
    cited |= _named_loosely(text, works, cited)
    return CitationMatches(cited - {NO_REFERENCE}, once_each(findings), len(matched) + len(findings), matched=matched)


def _matched_citation(
    text: str, mention: DatedMention, fits: list[_WorkFit], works: dict[int, CitableWork]
) -> MatchedCitation | None:
    if exact := _exact_fits(fits):
        start, numbers = exact[0].start, tuple(dict.fromkeys(fit.number for fit in exact))
        is_nested = mention.setting == "narrative" and is_inside_brackets(text, start)
        is_plain = mention.setting != "bare" and not is_nested
        names_people = bool(works[numbers[0]].entry.authors)
        return MatchedCitation((start, mention.end), numbers, mention.setting, names_people, is_plain)
    if mention.setting == "bare" and not is_inside_brackets(text, mention.end):
        return None
    start, others = works_cited_otherwise(text, mention, works.values())
    return MatchedCitation((start, mention.end), tuple(others), mention.setting, False, False) if others else None


def _mentions_with_fits(text: str, works: Iterable[CitableWork]) -> Iterator[tuple[DatedMention, list[_WorkFit]]]:
    """Each mention, with its fits to the works that have its name or its date, the best first."""
    index: dict[str, list[CitableWork]] = defaultdict(list)
    for work in works:
        for term in (*work.first_author_keys, *work.dates, *work.acronyms, *work.organisation_or_title.split()[:2]):
            index[term].append(work)
    for mention in find_mentions(text):
        fits: set[_WorkFit | None] = set()
        for reading in _readings(mention):
            for term in mention.date, reading.first_author, reading.all_words.partition(" ")[0]:
                fits.update(_fit(mention, reading, work) for work in index.get(term, ()))
        yield mention, sorted(fit for fit in fits if fit)


def _readings(mention: DatedMention) -> Iterator[_MentionReading]:
    for name_index, name in enumerate(mention.names):
        later_names = mention.names[name_index + 1 :]
        coauthors = [name_key(later[-1].text) for later in later_names]
        later_words = " ".join(word.text for later in later_names for word in later)
        for word_index, first_word in enumerate(name):
            first = " ".join(word.text for word in name[word_index:])
            yield _MentionReading(first_word.start, name_key(first), coauthors, comparable(f"{first} {later_words}"))


def _fit(mention: DatedMention, reading: _MentionReading, work: CitableWork) -> _WorkFit | None:
    """None if the name is wrong, unless it is a mere misspelling and the year is right."""
    is_misspelt = not _names_organisation_or_title(reading, work) and reading.first_author not in work.first_author_keys
    has_other_year = mention.date not in work.dates
    if is_misspelt and (has_other_year or not _may_be_misspelt(mention, reading, work)):
        return None
    has_other_coauthors = _has_sure_authors(work.entry) and not _has_right_coauthors(mention, reading, work)
    count = is_misspelt + has_other_year + has_other_coauthors
    return _WorkFit(
        count, is_misspelt, has_other_year, reading.start, _years_apart(mention.date, work.date), work.number
    )


def _may_be_misspelt(mention: DatedMention, reading: _MentionReading, work: CitableWork) -> bool:
    """With the right year and the right coauthors, even a very different name is meant for this work."""
    if reading.coauthors and len(work.author_keys) > 1 and _has_right_coauthors(mention, reading, work):
        return True
    return any(is_misspelling(reading.first_author, key) for key in work.first_author_keys)


def _has_sure_authors(entry: ListEntry) -> bool:
    """False if the parser may have stopped short, as it does at the role in "Bell, J. (ed.), Roy, A."."""
    return bool(entry.authors) and not re.match(r", [A-Z]\w+,? [A-Z]\.", entry.text[entry.role_end :])


def _names_organisation_or_title(reading: _MentionReading, work: CitableWork) -> bool:
    """By its beginning, by two words or more of its end, or by its acronym."""
    if not work.organisation_or_title:
        return False
    cited, full = _without_article_or_and(reading.all_words), _without_article_or_and(work.organisation_or_title)
    is_beginning = f"{full} ".startswith(f"{cited} ")
    is_end = " " in cited and full.endswith(f" {cited}")
    return is_beginning or is_end or reading.first_author in work.acronyms


def _without_article_or_and(words: str) -> str:
    return re.sub(r"\band ", "", without_english_article(words))


def _has_right_coauthors(mention: DatedMention, reading: _MentionReading, work: CitableWork) -> bool:
    if any(key not in keys for key, keys in zip(reading.coauthors, work.author_keys[1:], strict=False)):
        return False
    named, listed = 1 + len(reading.coauthors), len(work.author_keys)
    if work.omits_authors:
        return mention.has_et_al or named > listed
    # "et al." is for works with three authors or more.
    return listed > max(named, 2) if mention.has_et_al else named == listed


def _years_apart(date: str, other_date: str) -> int:
    """0 if either is no year, such as "in press"."""
    year, other_year = date[:4], other_date[:4]
    return abs(int(year) - int(other_year)) if year.isdecimal() and other_year.isdecimal() else 0


def _exact_fits(fits: list[_WorkFit]) -> list[_WorkFit]:
    """In "Lind and Okafor (2005)", a work by Okafor alone is an exact fit only if nothing longer fits."""
    return [fit for fit in fits if not fit.difference_count and fit.start == fits[0].start]


def _finding(
    text: str, mention: DatedMention, fits: list[_WorkFit], cited_exactly: set[int], works: dict[int, CitableWork]
) -> CitationFinding | None:
    """The finding about a mention that fits no work exactly. None if it may be no citation at all."""
    start = start_if_surely_citation(text, mention)
    if mention.is_rightly_unlisted or (start is None and mention.setting == "bare"):
        return None
    if fit := _likeliest_slip(fits, cited_exactly, is_surely_citation=start is not None):
        return _slip_finding(text, mention, fit, works[fit.number], start)
    if start is None:
        return None
    message = f"Add {_quoted_citation(text, mention, start)} to the list, or remove its citation{{place}}"
    return CitationFinding("not-listed", NO_REFERENCE, message, (start, mention.end))


def _slip_finding(
    text: str, mention: DatedMention, fit: _WorkFit, work: CitableWork, start: int | None
) -> CitationFinding:
    """``start`` is where the citation begins, if it surely is one."""
    code, advice, fact = _describe_slip(fit, work)
    # In "Roy and Lind (2005)" for a work by Lind and Roy, the fit begins only at Lind.
    first = min(fit.start, start or fit.start) if code == "cited-name" and not fit.is_misspelt else fit.start
    message = f"{advice}: the text has {_quoted_citation(text, mention, first)}{{place}}, but {fact}"
    return CitationFinding(code, fit.number, message, (first, mention.end))


def _likeliest_slip(fits: list[_WorkFit], cited_exactly: set[int], *, is_surely_citation: bool) -> _WorkFit | None:
    """A slip most likely meant a work that nothing else cites. Any other work must be within a year."""
    near = [fit for fit in fits if fit.difference_count == 1]
    candidates = [fit for fit in near if fit.number not in cited_exactly]
    if not candidates and is_surely_citation:
        candidates = [fit for fit in near if fit.years_apart <= 1]
    return min(candidates, default=None)


def _quoted_citation(text: str, mention: DatedMention, start: int) -> str:
    names = " ".join(text[start : mention.names[-1][-1].end].split())
    if mention.has_et_al:
        names += " et al."
    return f"“{names} ({mention.date})”"


def _describe_slip(fit: _WorkFit, work: CitableWork) -> tuple[str, str, str]:
    """A code, what to do, and what the list says in words that follow "but"."""
    if fit.has_other_year:
        return "cited-year", "Make the years agree", f"the list has {'no year' if work.date == NO_DATE else work.date}"
    if fit.is_misspelt:
        return "cited-name", "Spell the name one way", f"the list has “{work.shown_name}”"
    families = [name.family for name in work.entry.authors]
    if len(families) > _MOST_AUTHORS_IN_MESSAGE or work.omits_authors:
        authors = f"{', '.join(families[:_MOST_AUTHORS_IN_MESSAGE])} and others"
    else:
        authors = listed(families) if len(families) > 1 else f"{families[0]} alone"
    return "cited-name", "Make the authors agree", f"the list has {authors}"


def _named_loosely(text: str, works: dict[int, CitableWork], cited: set[int]) -> set[int]:
    """The works, beyond those ``cited``, that the text names without a proper citation. They are not "never cited"."""
    folded_text = fold(text)
    cited_names = {works[number].shown_name for number in cited - {NO_REFERENCE}}
    return {
        number
        for number, work in works.items()
        if number not in cited
        and (
            _has_name_near_year(folded_text, work) or (work.shown_name not in cited_names and _has_surname(text, work))
        )
    }


def _has_name_near_year(folded_text: str, work: CitableWork) -> bool:
    """As in a table or in "Okafor's study of 2005"; or the name, a long quotation, and then "(2005, p. 3)"."""
    name = re.escape(fold(work.shown_name).split(",")[0][:_LONGEST_NAME])
    if not name:
        return False
    short_gap, date = rf"\D{{0,{_LONGEST_GAP}}}", re.escape(work.date)
    quotation = rf"[^()]{{0,{_LONGEST_QUOTATION}}}[”\"’.] \("
    return bool(re.search(rf"\b{name}(?!\w\w)(?:{short_gap}|{quotation}){date}\b|\b{date}, {name}\b", folded_text))


def _has_surname(text: str, work: CitableWork) -> bool:
    """As in a footnote's "Okafor, p. 3", or in "as Okafor has shown". A name before another year cites another work."""
    if not work.entry.authors:
        return False
    name = re.escape(work.shown_name)
    with_page = rf"\b{name},? (?i:pp?|pg|page)\b"
    in_sentence = rf"(?<=[\w,] ){name}\b(?![^.;]{{0,{_LONGEST_GAP // 2}}}\d{{4}})"
    return bool(re.search(with_page if is_everyday_word(work.shown_name) else f"{with_page}|{in_sentence}", text))
