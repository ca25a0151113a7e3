"""The rules of ``check`` for books and their chapters: the word "In", a chapter's pages, and the edition."""

import re
from collections.abc import Iterator

from stylegen._base.patterns import lazy_pattern
from stylegen._check.manuals import StyleManual
from stylegen._check.rules.reporting import RuleFinding, change_words, rewrite
from stylegen._manuscripts.edits import Edit
from stylegen._manuscripts.list_entry import CHAPTER, ListEntry
from stylegen._text.vocabulary import ordinal_number

_GAP_BEFORE_BOOK = lazy_pattern(r"[.,?!”\"’']* (?P<word>(?:[Ii]n:? )?)")
_MEETING = lazy_pattern(r"\b(?:Conference|Congress|Symposium|Workshop)\b")
_ORDINAL = r"\d{1,2}(?:st|nd|rd|th)|[A-Za-z]{5,10}"  # "2nd", or any word that may be "second"
_EDITION = lazy_pattern(  # ". 2nd edn." or " (Second edition)"
    rf"(?P<before>[.,]? )(?P<open>\(?)(?P<nth>{_ORDINAL})\.? (?i:edition|edn|ed)\b(?P<stop>\.?)(?P<close>\)?)"
)


def check_word_before_book(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    """The "In" between a chapter's title and its book."""
    title = entry.span("title")
    if entry.form != CHAPTER or not title or not manual.chapter_in:
        return
    following = entry.span_after(title)
    gap = _GAP_BEFORE_BOOK.fullmatch(entry.text, title.end, following.start)
    if not gap or following.label not in ("editor", "booktitle") or gap["word"].strip() in manual.chapter_in:
        return
    # APA lets proceedings stand like a journal, with no editors and no "In".
    if not gap["word"] and manual.date_in_brackets and not entry.has("editor"):
        return
    message = change_words(gap["word"], manual.chapter_in[0], "before the book that holds it")
    yield rewrite(entry, "chapter-in", message, *gap.span("word"), f"{manual.chapter_in[0]} ".lstrip())


def check_chapter_page_brackets(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    book, pages = entry.span("booktitle"), entry.span("pages")
    if "chapter in brackets" not in manual.special_rules or not book or not pages or not entry.has("editor"):
        return
    between = entry.text[book.end : pages.start]
    if between.count("(") <= between.count(")"):
        message = "Put the chapter’s pages in brackets after the book’s title"
        edits = Edit(book.end, book.end + len(", "), " ("), Edit(pages.end, pages.end, ")")
        follows_title = re.fullmatch(r"[.,] pp?\. ", between)
        yield RuleFinding("page-label", message, pages.start, pages.end, edits if follows_title else ())


def check_edition(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    # A meeting's "6th edition" is part of its name.
    title = entry.span("title")
    if not manual.edition or not entry.has("edition") or _MEETING.search(entry.text, title.end if title else 0):
        return
    for match in _EDITION.finditer(entry.text):
        number = _edition_number(entry, match)
        if not number:
            continue
        right_forms = [form.format(nth=_ordinal(number)) for form in manual.edition]
        printed = entry.text[match.start("open") : match.end()]
        # A stop after "edn" may be the one that ends the sentence.
        if printed not in right_forms and printed.removesuffix(".") not in right_forms:
            right = right_forms[0]
            message = change_words(printed, right)
            yield rewrite(entry, "edition", message, *match.span(), _edition_with_punctuation(entry, match, right))


def _edition_number(entry: ListEntry, match: re.Match[str]) -> int | None:
    """None for an edition that is to be left alone: in a title, or with more in its brackets: "(2nd ed., Vol. 3)"."""
    shares_brackets = bool(match["open"]) != bool(match["close"])
    if shares_brackets or entry.is_in_title(match.start("nth")):
        return None
    ordinal = match["nth"]
    return int(ordinal[: -len("nd")]) if ordinal[0].isdigit() else ordinal_number(ordinal)


def _edition_with_punctuation(entry: ListEntry, match: re.Match[str], right: str) -> str:
    """An edition in brackets comes before the title's full stop, and one without brackets comes after it."""
    if right.startswith("("):
        return f" {right}" if match["open"] else f" {right}{match['stop']}"
    if match["open"]:
        mark_before = match["before"].strip() or "."
        is_before_stop = entry.text.startswith(".", match.end())
        return f"{mark_before} {right.removesuffix('.') if is_before_stop else right}"
    stop = "" if right.endswith(".") else match["stop"]
    return match["before"] + right + stop


def _ordinal(number: int) -> str:
    ending = "th" if 10 < number < 14 else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number}{ending}"
