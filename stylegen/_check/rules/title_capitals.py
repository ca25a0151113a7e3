"""The rule of ``check`` for title case and sentence case. It picks the titles to check and words the findings."""

from collections.abc import Iterator
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Span
from stylegen._base.wording import listed
from stylegen._check.manuals import TITLE_CASE, StyleManual
from stylegen._check.rules import letter_case
from stylegen._check.rules.letter_case import CheckedWord
from stylegen._check.rules.reporting import RuleFinding, quoted
from stylegen._check.rules.title_punctuation import PART_FORMS, UNTITLED
from stylegen._manuscripts.edits import Edit, italic_mask
from stylegen._manuscripts.list_entry import CHAPTER, OTHER, ListEntry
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
    if _may_be_no_title(entry, title):
        return None
    if entry.quotes:
        return _case_of_quoted_title(entry, manual)
    wanted = manual.part_case if entry.form in PART_FORMS else manual.book_case
    # Words that only describe an untitled work, such as "Letter to the author", are not put in title case.
    has_no_publisher = entry.form == OTHER and not entry.has("publisher", "school")
    may_be_description = has_no_publisher or UNTITLED.match(entry.text_of(title))
    return None if may_be_description and wanted == TITLE_CASE else wanted


def _case_of_quoted_title(entry: ListEntry, manual: StyleManual) -> str | None:
    """A book's title may be in quotation marks by mistake, and then neither case is surely wrong."""
    may_be_book = entry.has("publisher") and not entry.has("booktitle", "journal")
    return None if may_be_book and manual.part_case != manual.book_case else manual.part_case


def _may_be_no_title(entry: ListEntry, title: Span) -> bool:
    """Plain words before the date may be an organisation's name, and an author's own interview has no title."""
    is_before_date = entry.date_after_authors and title.start < entry.date_after_authors.start()
    is_marked = entry.quotes or italic_mask(entry.reference)[title.start]
    return bool(is_before_date and not is_marked) or entry.text_of(title).endswith(" the author")


def _check_case(entry: ListEntry, span: Span, what: str, wanted: str, manual: StyleManual) -> Iterator[RuleFinding]:
    """``what`` names the title in the message, and ``wanted`` is its right case."""
    title = _DESCRIPTION.sub("", entry.text_of(span))
    if not entry.quotes:  # the parser may have run on into the publisher's name
        title = _SECOND_SENTENCE.sub("", title)
    words = letter_case.words_of(title)
    if not 0 < len(words) <= _MOST_WORDS or not is_english(title):
        return
    mistake: _CaseMistake | None
    if title.isupper() and len(words) >= _FEWEST_WORDS_IN_CAPITALS:
        mistake = _CaseMistake(f"Put the {what} in {wanted}, not in capitals", [])
    elif wanted == TITLE_CASE:
        mistake = _mistake_in_title_case(title, words, what)
    elif letter_case.is_in_title_case(words):
        mistake = _unwanted_title_case(entry, span, title, words, what)
    else:
        mistake = _mistake_in_sentence_case(entry, span, words, what, manual)
    if mistake:
        yield RuleFinding("title-case", mistake.message, span.start, span.end, _case_edits(entry, span, mistake.words))


def _mistake_in_title_case(title: str, words: list[CheckedWord], what: str) -> _CaseMistake | None:
    if lower := letter_case.words_to_capitalise(title, words):
        message = f"Put the {what} in title case, with a capital for {_listed(lower)}"
        if unsure := letter_case.words_left_in_lower_case(title, words, lower):
            return _CaseMistake(f"{message}; only you can tell whether {_listed(unsure)} should have one", [])
        return _CaseMistake(message, lower)
    if small := letter_case.small_words_to_lower(words):
        return _CaseMistake(f"Put {_listed(small)} in lower case in the {what}", small)
    return None


def _unwanted_title_case(
    entry: ListEntry, span: Span, title: str, words: list[CheckedWord], what: str
) -> _CaseMistake | None:
    """The case is changed wholly or not at all, since a title that is half lowered looks right and is not."""
    sure, unsure = letter_case.words_to_lower(title, words, entry.text[span.start + len(title) :])
    is_italic = italic_mask(entry.reference)[span.start : span.end]
    if not all(is_italic):  # italics inside a title mark another title, or a species
        sure, unsure = ([word for word in some if not is_italic[word.start]] for some in (sure, unsure))
    message = f"Put the {what} in sentence case"
    if not unsure:
        return _CaseMistake(message, sure) if sure else None
    if not sure and letter_case.may_be_one_name(title):
        return None
    return _CaseMistake(f"{message}; only you can tell whether a name keeps the capital of {_listed(unsure)}", [])


def _mistake_in_sentence_case(
    entry: ListEntry, span: Span, words: list[CheckedWord], what: str, manual: StyleManual
) -> _CaseMistake | None:
    # After a bracket that is not the date's, the parser has begun the title too late.
    if entry.text.endswith(") ", 0, span.start) and not entry.date_after_authors:
        return None
    if first := letter_case.first_words_to_capitalise(words, after_colon=manual.capital_after_colon):
        begun = "subtitle" if first[0].start else what
        return _CaseMistake(f"Begin the {begun} with a capital: {quoted(first[0].text.capitalize())}", first)
    isolated = letter_case.isolated_capitals(words)
    if isolated and not entry.record.doubtful:
        return _CaseMistake(f"Put {_listed(isolated)} in lower case in the {what}, unless it is a name", [])
    return None


def _case_edits(entry: ListEntry, title: Span, words: list[CheckedWord]) -> tuple[Edit, ...]:
    places = (title.start + word.start for word in words)
    return tuple(Edit(place, place + 1, entry.text[place].swapcase()) for place in places)


def _listed(words: list[CheckedWord]) -> str:
    """The ``words`` for a message: “Tides”, “North” and “Sea”."""
    shown = [quoted(word.text) for word in words[:_MOST_WORDS_IN_MESSAGE]]
    if len(words) > _MOST_WORDS_IN_MESSAGE:
        shown.append("others")
    return listed(shown)
