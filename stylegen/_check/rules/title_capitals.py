"""The rule of ``check`` for title case and sentence case. It picks the titles to check and words the findings."""

from collections.abc import Iterator
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Span
from stylegen._check.edits import Edit, italic_mask
from stylegen._check.list_entry import CHAPTER, OTHER, ListEntry
from stylegen._check.manuals import TITLE_CASE, StyleManual
from stylegen._check.rules import letter_case
from stylegen._check.rules.letter_case import CheckedWord
from stylegen._check.rules.reporting import RuleFinding, quoted
from stylegen._check.rules.title_punctuation import PART_FORMS, UNTITLED
from stylegen._text.capitalisation.language import is_english
from stylegen._text.kinds import KINDS

_SOCIAL_MEDIA = lazy_pattern(
    r"\b(?:Twitter|Tweet|Facebook|Instagram|TikTok|Reddit|Tumblr|LinkedIn|Mastodon)\b|[\[( ]@\w"
)
_DESCRIPTION = lazy_pattern(r" \[.*| \([^()]*\)?(?: \[.*)?$")  # "[Video]" or "(Report No. 7)" after the title
_SECOND_SENTENCE = lazy_pattern(r"(?<=[a-z]{4})\. [A-Z].*")
_FEWEST_WORDS_IN_CAPITALS = 3
_MOST_WORDS = 100
_MOST_WORDS_IN_MESSAGE = 4


class _CaseMistake(NamedTuple):
    message: str
    words: list[CheckedWord]
    """Those whose first letter the correction changes."""


def check_title_capitals(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    if KINDS[entry.record.kind].title in ("proper name", "quotation") or _SOCIAL_MEDIA.search(entry.text):
        return
    title, book = entry.span("title"), entry.span("booktitle")
    if title and (wanted := _case_of_title(entry, title, manual)):
        yield from _check_case(entry, title, "title", wanted, manual)
    # The book of a conference paper is left alone, since a meeting's name keeps its capitals.
    if book and manual.book_case and entry.form == CHAPTER and entry.record.kind == "chapter":
        yield from _check_case(entry, book, "book’s title", manual.book_case, manual)


def _case_of_title(entry: ListEntry, title: Span, manual: StyleManual) -> str | None:
    """The case that the manual wants for this ``title``. None if it is not to be checked."""
    if entry.quotes:
        return manual.part_case
    wanted = manual.part_case if entry.form in PART_FORMS else manual.book_case
    # Words that only describe an untitled work, such as "Letter to the author", are not put in title case.
    has_no_publisher = entry.form == OTHER and not entry.has("publisher", "school")
    may_be_description = has_no_publisher or UNTITLED.match(entry.text_of(title))
    return None if may_be_description and wanted == TITLE_CASE else wanted


def _check_case(entry: ListEntry, span: Span, what: str, wanted: str, manual: StyleManual) -> Iterator[RuleFinding]:
    """``what`` names the title in the message, and ``wanted`` is its right case."""
    title = _DESCRIPTION.sub("", entry.text_of(span))
    if not entry.quotes:  # the parser may have run on into the publisher's name
        title = _SECOND_SENTENCE.sub("", title)
    words = letter_case.words_of(title)
    if not 0 < len(words) <= _MOST_WORDS or not is_english(title):
        return
    where = f"where {manual.name} has {wanted}"
    mistake: _CaseMistake | None
    if title.isupper() and len(words) >= _FEWEST_WORDS_IN_CAPITALS:
        mistake = _CaseMistake(f"has the {what} in capitals, {where}", [])
    elif wanted == TITLE_CASE:
        mistake = _mistake_in_title_case(title, words, what, where)
    elif letter_case.is_in_title_case(words):
        message = f"has the {what} in title case, {where}"
        mistake = _unwanted_title_case(title, words, italic_mask(entry.reference)[span.start : span.end], message)
    else:
        mistake = _mistake_in_sentence_case(words, what, manual)
    if mistake:
        yield RuleFinding("title-case", mistake.message, span.start, span.end, _case_edits(entry, span, mistake.words))


def _mistake_in_title_case(title: str, words: list[CheckedWord], what: str, where: str) -> _CaseMistake | None:
    if lower := letter_case.words_to_capitalise(title, words):
        return _CaseMistake(f"has {_listed(lower)} in lower case in the {what}, {where}", lower)
    if small := letter_case.small_words_to_lower(words):
        return _CaseMistake(f"has a capital for {_listed(small)} in the {what}, which title case leaves small", small)
    return None


def _unwanted_title_case(title: str, words: list[CheckedWord], is_italic: list[bool], message: str) -> _CaseMistake:
    sure, unsure = letter_case.words_to_lower(title, words)
    if not all(is_italic):  # italics inside a title mark another title, or a species
        sure = [word for word in sure if not is_italic[word.start]]
    if unsure:
        message += f"; only you can tell whether a name keeps the capital of {_listed(unsure)}"
    return _CaseMistake(message, sure)


def _mistake_in_sentence_case(words: list[CheckedWord], what: str, manual: StyleManual) -> _CaseMistake | None:
    if first := letter_case.first_words_to_capitalise(words, after_colon=manual.capital_after_colon):
        begun = "subtitle" if first[0].start else what
        return _CaseMistake(f"has no capital for {_listed(first)}, which begins the {begun}", first)
    if isolated := letter_case.isolated_capitals(words):
        message = f"has a capital for {_listed(isolated)} in the {what}, which is right only if it is a name"
        return _CaseMistake(message, [])
    return None


def _case_edits(entry: ListEntry, title: Span, words: list[CheckedWord]) -> tuple[Edit, ...]:
    places = (title.start + word.start for word in words)
    return tuple(Edit(place, place + 1, entry.text[place].swapcase()) for place in places)


def _listed(words: list[CheckedWord]) -> str:
    """The ``words`` for a message: “Tides”, “North” and “Sea”."""
    shown = [quoted(word.text) for word in words[:_MOST_WORDS_IN_MESSAGE]]
    if len(words) > _MOST_WORDS_IN_MESSAGE:
        shown.append("others")
    return f"{', '.join(shown[:-1])} and {shown[-1]}" if len(shown) > 1 else shown[0]
