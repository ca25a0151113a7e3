"""Reads citations by author and year for conversion, from the matches that ``check`` uses too.

A citation with a slip in a name is converted with a warning. One with another year is left, since it may well mean a
work that the list lacks.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from string import ascii_lowercase

from stylegen._base.patterns import lazy_pattern
from stylegen._base.wording import listed
from stylegen._convert.source_citations.brackets import LEAD_IN, brackets_round
from stylegen._convert.source_citations.citation import FoundCitations, LeftCitation, TextCitation, WorkInCitation
from stylegen._convert.source_citations.locators import Locator, locator_at
from stylegen._manuscripts.citations.author_year import MentionMatch, match_each_mention
from stylegen._manuscripts.citations.mentions import DatedMention, is_inside_brackets, is_month_or_season
from stylegen._manuscripts.citations.works import CitableWork
from stylegen._text.folding import comparable
from stylegen._text.years import YEAR

# From the last word of the names to the first date.
_AFTER_NAMES = lazy_pattern(
    r"(?P<rest_of_names>.*?)(?P<possessive>['’]s?)?"
    r"(?P<gap> ?,? ?(?P<bracket>[(\[])?(?P<lead_in>e\.g\.,? |see )?)(?=\d{4}|n\. ?d|no date|in press|forthcoming)"
)
_OPENING = lazy_pattern(rf"(?:[(\[;]|(?<=\d),) *{LEAD_IN}(?P<words>[^()\[\];]*)$")
_TAIL = lazy_pattern(r"[,;:.]? *")
_GOES_ON = lazy_pattern(r" (?!(?:and|for|as|cited|quoted|in|on|but|see)\b)[a-z]{2}")
_OTHER_NAME_BEFORE = lazy_pattern(r"\b[A-Z][^\W\d_]+,? (?:and|&) $")
_LONGEST_NAMES = 200


def read_by_year(text: str, works: Sequence[CitableWork]) -> FoundCitations:
    found = FoundCitations([], [])
    by_number = {work.number: work for work in works}
    every_match = list(match_each_mention(text, works))
    cited = {match.numbers[0] for match in every_match if len(match.numbers) == 1}
    settled = (_settled(match, by_number, cited) for match in every_match)
    # The dates of "Bell, 2010, 2012" come as several mentions that end at one place.
    for _, group in groupby(settled, key=lambda match: match.mention.end):
        matches = list(group)
        is_matched = all(len(match.numbers) == 1 for match in matches)
        citation = _citation(text, matches, by_number[matches[0].numbers[0]]) if is_matched else _left(matches)
        if isinstance(citation, TextCitation):
            found.matched.append(citation)
        elif citation:
            found.left.append(citation)
    return found


def _settled(match: MentionMatch, works: dict[int, CitableWork], cited: set[int]) -> MentionMatch:
    """Choose a work where an editor would. ``cited`` are those that some citation names beyond doubt."""
    if len(match.numbers) > 1:
        return _one_of_several(match, works, cited)
    year, letter = match.mention.date[:4], match.mention.date[4:]
    same_year = sorted(number for number in match.near if year in {date[:4] for date in works[number].dates})
    if len(same_year) == 1:
        return match._replace(numbers=(same_year[0],))
    # The text has 2010a and 2010b, and the list has lost its letters.
    by_letter = dict(zip(ascii_lowercase, same_year, strict=False))
    if letter in by_letter and all(works[number].date == year for number in same_year):
        return match._replace(numbers=(by_letter[letter],))
    return match


def _one_of_several(match: MentionMatch, works: dict[int, CitableWork], cited: set[int]) -> MentionMatch:
    """The first, if one work is listed twice. Or else the only one that is not cited otherwise."""
    titles = {comparable(works[number].entry.record.fields.get("title", str(number))) for number in match.numbers}
    uncited = tuple(number for number in match.numbers if number not in cited)
    others = f"it fits {_name_references(match.numbers)} alike"
    if len(titles) == 1:
        return match._replace(numbers=(min(match.numbers),), difference=f"{others}, which seem to be one work")
    return match._replace(numbers=uncited, difference=others) if len(uncited) == 1 else match


def _name_references(numbers: Sequence[int]) -> str:
    return f"references {listed([str(number) for number in sorted(numbers)])}"


def _left(matches: list[MentionMatch]) -> LeftCitation | None:
    """None for what is surely no citation."""
    mention, start = matches[0].mention, min(match.start for match in matches)
    if reasons := list(_reasons_to_leave(matches)):
        return LeftCitation(start, mention.end, "; ".join(reasons))
    if mention.setting == "bare" or is_month_or_season(mention.names[-1][-1].text):
        return None
    return LeftCitation(start, mention.end, "taken for no citation, since no reference fits", "note")


def _reasons_to_leave(matches: list[MentionMatch]) -> Iterator[str]:
    for match in matches:
        if len(match.numbers) > 1:
            yield f"it fits {_name_references(match.numbers)} of the old list alike"
        elif match.difference and not match.numbers:
            yield f"no reference fits it; the nearest is {match.near[0]} of the old list, but {match.difference}"
        elif not match.numbers and (match.is_surely_citation or any(other.numbers for other in matches)):
            yield "no reference fits it" if len(matches) == 1 else f"no reference fits its {match.mention.date}"


def _citation(text: str, matches: list[MentionMatch], work: CitableWork) -> TextCitation | LeftCitation:
    mention, start = matches[0].mention, min(match.start for match in matches)
    after_names = _AFTER_NAMES.match(text, mention.names[-1][-1].end, mention.end)
    if not after_names or after_names["lead_in"]:
        return LeftCitation(start, mention.end, "its form is not understood")
    cited, end = _works_and_end(text, matches, after_names.end())
    citation = TextCitation(start, end, cited, "inside", doubt=_doubt(text, start, matches))
    if mention.setting == "narrative" and not _is_closed(text, mention):
        citation = _with_end_of_brackets(text, citation)
    if _is_item_in_brackets(text, citation, mention):
        return citation._replace(start=_start_of_names(text, start, work))
    names, doubt = (start, after_names.end("rest_of_names")), citation.doubt or _doubt_of_setting(mention, work)
    return citation._replace(start=after_names.start("gap"), names=names, setting="narrative", doubt=doubt)


def _is_closed(text: str, mention: DatedMention) -> bool:
    """Whether the mention has taken in the bracket after its date."""
    return mention.setting == "narrative" and text[mention.end - 1] in ")]"


def _works_and_end(text: str, matches: list[MentionMatch], dates_start: int) -> tuple[tuple[WorkInCitation, ...], int]:
    """The works with their pages, and where the last page ends."""
    mention = matches[0].mention
    last_locator, end = (None, mention.end) if _is_closed(text, mention) else _locator_after(text, mention)
    locators = _locators_between_dates(text, dates_start, mention.end)
    *others, last = (WorkInCitation(match.numbers[0], locators.get(match.mention.date)) for match in matches)
    return (*others, last._replace(locator=last_locator or last.locator)), end


def _doubt_of_setting(mention: DatedMention, work: CitableWork) -> str | None:
    is_sure = mention.setting == "narrative" or (work.entry.authors and (mention.has_comma or mention.has_et_al))
    return None if is_sure else "it has no brackets of its own, and may be no citation"


def _locator_after(text: str, mention: DatedMention) -> tuple[Locator | None, int]:
    """Outside brackets, a number after the year may be anything."""
    locator, end = locator_at(text, mention.end)
    is_sure = is_inside_brackets(text, mention.end) or "p" in text[mention.end : end].lower()
    return (locator, end) if is_sure else (None, mention.end)


def _locators_between_dates(text: str, start: int, end: int) -> dict[str, Locator | None]:
    """The pages in "2005, p. 3; 2007", by their dates."""
    ends = (year.end() + text[year.end() : year.end() + 1].islower() for year in YEAR.finditer(text, start, end))
    return {text[place - 5 : place].lstrip(" ,;(["): locator_at(text[:end], place)[0] for place in ends if place < end}


def _with_end_of_brackets(text: str, citation: TextCitation) -> TextCitation:
    tail = _TAIL.match(text, citation.end)
    assert tail  # the pattern matches empty text
    if text.startswith((")", "]"), tail.end()):
        return citation._replace(end=tail.end() + 1)
    return citation._replace(end=tail.end(), tail=tail[0] or " ")


def _is_item_in_brackets(text: str, citation: TextCitation, mention: DatedMention) -> bool:
    """False if the names are part of a sentence, as in "(the Shell 2010 report)" and "(as Bell (2010) shows)"."""
    if citation.tail or not is_inside_brackets(text, citation.start):
        return False
    if mention.setting != "narrative":
        return not _GOES_ON.match(text, citation.end)
    opening = _OPENING.search(text, max(citation.start - _LONGEST_NAMES, 0), citation.start)
    is_closed = brackets_round(text, citation.start, citation.end) and text.startswith(tuple(")];,"), citation.end)
    return bool(is_closed and opening and not opening["words"])


def _start_of_names(text: str, start: int, work: CitableWork) -> int:
    """Take in the given name of "(Ann Bell, 2010)", and any other words of the reference's own opening."""
    opening = _OPENING.search(text, max(start - _LONGEST_NAMES, 0), start)
    if not opening:
        return start
    own_words = {"and", "the", *comparable(work.entry.text[: work.entry.authors_end or None]).split()}
    words = comparable(opening["words"]).split()
    return opening.start("words") if all(word in own_words or len(word) == 1 for word in words) else start


def _doubt(text: str, start: int, matches: list[MentionMatch]) -> str | None:
    for match in matches:
        if match.difference:
            return f"taken for reference {match.numbers[0]} of the old list, though {match.difference}"
    other_name = _OTHER_NAME_BEFORE.search(text, max(start - _LONGEST_NAMES, 0), start)
    if other_name and not re.search(r"\d", other_name[0]):
        return f"the reference does not begin with “{other_name[0].split()[0].rstrip(',')}”"
    return None
