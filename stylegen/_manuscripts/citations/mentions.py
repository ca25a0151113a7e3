"""Finds what may be author-year citations in a text, for ``check``: each date, and the names that come before it.

A mention need not be a citation: "the Care Act (2014)" is one too. ``start_if_surely_citation`` tells them apart.
"""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._manuscripts.citations.body_text import SUPERSCRIPTS
from stylegen._text.folding import word_set
from stylegen._text.names.words import PARTICLES, SUFFIX, is_organisation_name
from stylegen._text.vocabulary import month_number, season_number
from stylegen._text.vocabulary.small_words import english_small_words, small_words
from stylegen._text.years import YEAR_DIGITS

NO_DATE, IN_PRESS = "n.d.", "in press"
Setting = Literal["narrative", "enclosed", "bare"]

_LETTERS = r"(?:[a-z](?:, ?[a-z](?![\w.]))*)?"  # 2005a, b
_YEAR = rf"{YEAR_DIGITS}(?:/{YEAR_DIGITS})?{_LETTERS}(?![\w%]|[.–-]\d)"
_DATE = rf"(?:{_YEAR}|n\. ?d\b\.?(?:-[a-z])?|no date|in press|forthcoming)"
_PAGES = r"(?:(?:, ?pp?\. ?|: ?)\d{1,3}(?:[-–]\d{1,3})?)?"
# Dates that share their names, with any pages between them: "2005, p. 3; 2007a, b".
_DATES = lazy_pattern(rf"(?<![\w./–-]){_DATE}(?:{_PAGES}(?:[,;] ?| and | & ){_DATE})*")
_ONE_DATE = lazy_pattern(_DATE)
_REST_OF_BRACKETS = lazy_pattern(r"[^()\[\]]{0,60}[)\]]|[,;:]")
# After the date: ", in prep.", "; pers. comm.".
_UNPUBLISHED = lazy_pattern(r"[,; (]+(?:in prep|submitted|unpub|pers(?:onal|\.) ?comm|priv(?:ate|\.) ?comm)")

# After the date of a work that was read in another: ", as cited in", ": 15, quoted by". And before it: "citing".
_READ_IN_ANOTHER = lazy_pattern(
    r"[^;()]{0,20}\)?[,; ]*\(?(?:as )?(?:(?:cited|quoted|qtd\.?|reported) (?:in|by)|zitiert nach|zit\. n\.|apud)\b"
)
_CITING = lazy_pattern(r"\b(?:citing|quoting|cites|quotes) [^;()]{0,60}\(?$")

# These match at the end of the text before a date, which is read backwards.
_BEFORE_DATE = lazy_pattern(r"(?:['’]s?)?(?P<comma> ?,)?\s?(?P<bracket>[(\[](?:e\.g\.,? |see )?)?$")
_ET_AL = lazy_pattern(r",?\s(?:et\.?\s?al\b\.?|(?:and|&) (?:others|colleagues|co-?workers)|u\. ?a\.|e cols?\.)$")
_DOT_IN_SITE = r"(?<=\w\w)\.(?=[a-z]{2}|[A-Z]{2})"  # Gov.UK
# A word with its hyphens, apostrophes and stop, or a separator of names.
_LAST_TOKEN = lazy_pattern(rf"([^\W\d_](?:[^\W\d_]|[-‐'’](?=\w)|{_DOT_IN_SITE})*\.?|[,;&/])\s?$")
_QUOTED_TITLE = lazy_pattern(r"[“\"‘]([^“”\"]{3,80}?),?[”\"’]$")
_ACRONYM = lazy_pattern(r" \[[A-Z]{2,10}\]$")  # World Health Organization [WHO]

_CAPITALISED = lazy_pattern(r"[^\Wa-zß-ÿ]|[a-z]{1,3}[-'’][A-Z]")  # also "al-Farabi" and "d'Arcy"
_INITIALS = lazy_pattern(r"(?:[A-Z]\.)+|[A-Z]")
# Other languages list only their "and" as a conjunction. English also has "or" and "but", which join no authors.
_NAME_SEPARATORS = word_set(", ; & / and") | (small_words("conjunction") - english_small_words("conjunction"))
# Not every preposition: "by" and "in" lead up to a name, as in "a Study by Okafor".
_WORDS_INSIDE_ORGANISATIONS = word_set("of for the on")

# The text just before the names in "(Okafor", "; Okafor" and "see Okafor".
_OPENS_CITATION = lazy_pattern(r"(?:[(\[;]|\b(?:see|also|in|by|from)|e\.g\.|cf\.|i\.e\.)[,:]?\s?$")
_LONGEST_OPENING = 8
_ALSO_FAMILY_NAMES = word_set("on over per to via")
# Words that may have a capital and stand before a year, but are no names: "Since 2005", "Census (2011)".
_SENTENCE_OPENERS = word_set("since until circa copyright as see") | (
    english_small_words("definite_article", "preposition", "long_preposition") - _ALSO_FAMILY_NAMES
)
_DATED_THINGS = word_set(
    """act agreement appendix author authors bill census code communication conference convention directive edition
    fieldwork fig figure interview law order plan policy protocol regulation regulations release report researcher rule
    rules scheme section strategy survey table treaty version workshop"""
)
_ALSO_SURNAMES = ("Bill", "Law", "Rule")
_SPECIES = lazy_pattern(r"\b[A-Z](?:[a-z]+|\.) [a-z]+(?:us|a|um|is|i|ae|ens) \($")  # Lamna nasus (Bonnaterre, 1788)
_SPECIES_NAMED_BEFORE = "1930"
_AFTER_THE = lazy_pattern(r"\b[Tt]he (?:[A-Z]\w* )*$|\b[Tt]he [a-z]+ (?:[A-Z]\w* ){2,}$")
_LONGEST_NAMES = 200
_LONGEST_BRACKETS = 400
_LONGEST_TOKEN = 40


class MentionWord(NamedTuple):
    text: str
    start: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)


class DatedMention(NamedTuple):
    """A date, with the words before it that may be names."""

    names: list[list[MentionWord]]
    """The words of each name. The earliest may only belong to the sentence, as in "However, Following Lind"."""
    has_et_al: bool
    date: str
    end: int
    setting: Setting
    """``narrative`` for Okafor (2005), ``enclosed`` for (Okafor, 2005), or else ``bare``."""
    has_comma: bool
    """Whether a comma comes before the date."""
    is_rightly_unlisted: bool
    """Whether the work is unpublished, or was read only in another."""


def find_mentions(text: str) -> Iterator[DatedMention]:
    text = text.translate(dict.fromkeys(map(ord, SUPERSCRIPTS), " "))  # a note's number is no part of a name
    for dates in _DATES.finditer(text):
        yield from _mentions_at(text, dates)


def is_inside_brackets(text: str, place: int) -> bool:
    """Whether a bracket is open at ``place``. One that was opened in an earlier paragraph, or long ago, is a slip."""
    depth = 0
    for mark in reversed(re.findall(r"[][()\n]", text[max(place - _LONGEST_BRACKETS, 0) : place])):
        if mark == "\n":
            return False
        depth += 1 if mark in "([" else -1
        if depth > 0:
            return True
    return False


def _mentions_at(text: str, dates: re.Match[str]) -> Iterator[DatedMention]:
    """One mention for each of the ``dates`` that stand together, if names come before them."""
    offset = max(dates.start() - _LONGEST_NAMES, 0)
    before = text[offset : dates.start()]
    is_in_brackets = is_inside_brackets(text, dates.start())
    gap = _BEFORE_DATE.search(before[-_LONGEST_TOKEN:])
    assert gap  # the pattern matches empty text
    before = before.removesuffix(gap[0])
    if et_al := _ET_AL.search(before[-_LONGEST_TOKEN:]):
        before = before.removesuffix(et_al[0])
    # In (“Tides,” 2005) the words are a title, but in “Tides” (2005) they are a quotation.
    names = _names_or_title(before, offset, may_be_title=is_in_brackets and not gap["bracket"])
    setting, end = _setting_and_end(
        text, dates.end(), is_in_brackets=is_in_brackets, opens_bracket=bool(gap["bracket"])
    )
    if not names and setting == "enclosed":
        # Words that are no names may still be a title, or a site in lower case. They count only if a work fits them.
        names, setting = _words_in_brackets(before, offset), "bare"
    is_unlisted = _is_rightly_unlisted(text, dates)
    for date in _each_date(dates[0]) if names else ():
        yield DatedMention(names, bool(et_al), date, end, setting, bool(gap["comma"]), is_unlisted)


def _setting_and_end(text: str, end: int, *, is_in_brackets: bool, opens_bracket: bool) -> tuple[Setting, int]:
    """For dates that stop at ``end``. A bracket that holds only them is part of the mention."""
    if opens_bracket and _REST_OF_BRACKETS.match(text, end):
        return "narrative", end + 1 if text.startswith((")", "]"), end) else end
    return "enclosed" if is_in_brackets else "bare", end


def _words_in_brackets(before: str, offset: int) -> list[list[MentionWord]]:
    start = max(map(before.rfind, "([;")) + 1
    words = before[start:].lstrip()
    return [[MentionWord(words, offset + len(before) - len(words))]] if any(map(str.isalpha, words)) else []


def _is_rightly_unlisted(text: str, dates: re.Match[str]) -> bool:
    if _UNPUBLISHED.match(text, dates.end()) or _READ_IN_ANOTHER.match(text, dates.end()):
        return True
    return bool(_CITING.search(text, max(dates.start() - _LONGEST_NAMES, 0), dates.start()))


def _each_date(printed: str) -> Iterator[str]:
    """The dates in "2005a,b, 1900/1961" are 2005a, 2005b and 1961. In "2005, in press" there is only 2005."""
    dates = _ONE_DATE.findall(printed)
    years = [date.rpartition("/")[2] for date in dates if date[0].isdigit()]
    for year in years:
        for letter in re.findall("[a-z]", year) or [""]:
            yield year[:4] + letter
    if not years:
        yield from (NO_DATE if date.startswith("n") else IN_PRESS for date in dates)


def _names_or_title(before: str, offset: int, *, may_be_title: bool) -> list[list[MentionWord]]:
    """The names at the end of the text ``before`` a date, which begins at ``offset``. A title counts as one word."""
    if may_be_title and (title := _QUOTED_TITLE.search(before)):
        return [[MentionWord(title[1], offset + title.start(1))]]
    names = _read_names_backwards(_ACRONYM.sub("", before), offset)
    for name in names:
        while name and name[0].text in _WORDS_INSIDE_ORGANISATIONS:
            del name[0]
    return [name for name in names if name]


def _read_names_backwards(before: str, offset: int) -> list[list[MentionWord]]:
    """Read up to the first word that can be no part of a list of names. Some of the names may be empty."""
    names: list[list[MentionWord]] = [[]]
    following = ""
    for word in _tokens_backwards(before, offset):
        name = names[0]
        if word.text in _NAME_SEPARATORS and names != [[]]:
            names.insert(0, [])
        elif _is_suffix_or_last_initials(word.text, name):
            pass
        elif _belongs_to_name(word.text, name):
            name.insert(0, word)
        elif word.text != "," or not _INITIALS.fullmatch(following):  # the comma of "Okafor, A. (2005)" is passed
            break
        following = word.text
    return names


def _tokens_backwards(text: str, offset: int) -> Iterator[MentionWord]:
    """The words and separators from the end of the ``text``, as far as any other character."""
    while token := _LAST_TOKEN.search(text, max(len(text) - _LONGEST_TOKEN, 0)):
        yield MentionWord(token[1], offset + token.start())
        text = text[: token.start()]


def _is_suffix_or_last_initials(word: str, rest_of_name: list[MentionWord]) -> bool:
    return bool(SUFFIX.fullmatch(word) or (_INITIALS.fullmatch(word) and not rest_of_name))


def _belongs_to_name(word: str, rest_of_name: list[MentionWord]) -> bool:
    ends_sentence = word.endswith(".") and len(word) > len("Inc.")
    if _CAPITALISED.match(word) and not ends_sentence:
        return True
    return bool(rest_of_name) and (word in PARTICLES or word in _WORDS_INSIDE_ORGANISATIONS)


def is_month_or_season(word: str) -> bool:
    return bool(month_number(word) or season_number(word))


def start_if_surely_citation(text: str, mention: DatedMention) -> int | None:
    """Where the citation begins, if it surely is one and not "(March 2020)" or "the Care Act (2014)"."""
    start = _start_of_authors(text, mention)
    if start is None or mention.has_et_al:
        return start
    if _names_species(text, mention, start) or _ends_with_ordinary_word(mention) or _names_event(text, mention, start):
        return None
    return start


def _start_of_authors(text: str, mention: DatedMention) -> int | None:
    """None if the mention does not have the shape of a citation."""
    if _fills_brackets(text, mention):
        return mention.names[0][0].start
    is_pair = _ends_with_pair(text, mention)
    if mention.has_et_al or mention.setting == "narrative" or (is_pair and mention.setting == "enclosed"):
        return _start_of_surname(mention.names[-2] if is_pair else mention.names[-1])
    return None


def _fills_brackets(text: str, mention: DatedMention) -> bool:
    """Whether the names come straight after the bracket, a semicolon, or a word such as "see"."""
    first = mention.names[0][0]
    if mention.setting != "enclosed" or first.text.lower() in _SENTENCE_OPENERS:
        return False
    return bool(_OPENS_CITATION.search(text, max(first.start - _LONGEST_OPENING, 0), first.start))


def _ends_with_pair(text: str, mention: DatedMention) -> bool:
    """Whether "and" or "&" joins the last two names."""
    names = mention.names
    return len(names) > 1 and bool(re.search(r"\band\b|&", text[names[-2][-1].end : names[-1][0].start]))


def _start_of_surname(name: list[MentionWord]) -> int:
    """An organisation's name counts whole. A person's begins at a particle such as "van", or else at its last word."""
    if _is_organisation(name):
        return name[0].start
    return next((word for word in name if word.text.lower() in PARTICLES), name[-1]).start


def _names_species(text: str, mention: DatedMention, start: int) -> bool:
    """Biologists give the person who named a species, with the year, and do not list that work."""
    is_old = mention.date < _SPECIES_NAMED_BEFORE
    return is_old and bool(_SPECIES.search(text, max(start - _LONGEST_NAMES, 0), start))


def _ends_with_ordinary_word(mention: DatedMention) -> bool:
    """A month may be a surname if a comma follows it: (May, 2005)."""
    last = mention.names[-1][-1].text
    # Law and Bill are surnames too, but then they stand alone.
    is_thing = last.lower().rstrip(".") in _DATED_THINGS and (len(mention.names[-1]) > 1 or last not in _ALSO_SURNAMES)
    if is_thing or last.lower() in _SENTENCE_OPENERS:
        return True
    return is_month_or_season(last) and not mention.has_comma


def _names_event(text: str, mention: DatedMention, start: int) -> bool:
    """Without a comma, an acronym is more often a meeting's, and "the Long War (1914)" is a title or an event."""
    last_name = mention.names[-1]
    if mention.has_comma or _ends_with_pair(text, mention) or _is_organisation(last_name):
        return False
    return last_name[-1].text.isupper() or bool(_AFTER_THE.search(text[max(start - _LONGEST_TOKEN, 0) : start]))


def _is_organisation(name: list[MentionWord]) -> bool:
    return len(name) > 1 and is_organisation_name(" ".join(word.text for word in name[-2:]))
