"""The rule of ``check`` for the quotation marks round a title, and for the full stop or comma that ends it."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._check.manuals import StyleManual
from stylegen._check.rules.reporting import PUNCTUATION_NAMES, RuleFinding, change_mark, change_words, rewrite
from stylegen._manuscripts.edits import Edit, italic_mask
from stylegen._manuscripts.list_entry import ARTICLE, BOOK, CHAPTER, OTHER, PERIODICAL, ListEntry
from stylegen._text.kinds import KINDS

PART_FORMS = (ARTICLE, PERIODICAL, CHAPTER)
"""The works that are part of a larger one. Many manuals put their titles in quotation marks."""
# Words that describe a work with no title of its own.
UNTITLED = lazy_pattern(
    r"(?:Comment on|Review of|Rev\. of|Interview|Letter to|E-?mail|Message to)\b|(?:Introduction|Preface|\w+word)$"
    r"|.*\b(?:[Aa]dvertisement|[Cc]artoon|[Ee]ditorial|[Oo]bituary|[Ii]nterview)$"
)
_ENDING = lazy_pattern(r"(?P<inside>[.,]?)(?P<quote>[”\"’']?)(?P<outside>[.,;:]?)")
_TO_STRAIGHT_QUOTES = str.maketrans("“”‘’", "\"\"''")


class _PunctuatedTitle(NamedTuple):
    text: str
    """Without its quotation marks and its full stop, but with a question mark or an exclamation mark."""
    start: int
    quotes: str
    """The opening and the closing quotation mark, or empty text."""
    ending: re.Match[str]
    """The closing ``quote``, with the punctuation ``inside`` and ``outside`` it. Any of the three may be empty."""

    @property
    def mark(self) -> str:
        """The full stop or other mark that ends it, on either side of the closing quotation mark."""
        return self.ending["inside"] or self.ending["outside"]

    def adapt(self, ending: str) -> str:
        """The ``ending`` as this title takes it. A question mark replaces a full stop or a comma after it."""
        return ending[1:] if self.text.endswith(("?", "!")) and ending[0] in ".," else ending


def check_title_punctuation(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    title = _punctuated_title(entry)
    if not title or manual.quotes is None:
        return
    is_book = _is_surely_book(entry)
    needs_no_quotes = is_book or (entry.form == BOOK and not title.quotes)
    wanted = "" if needs_no_quotes else manual.quotes
    if _straight(title.quotes) != _straight(wanted):
        yield from _check_quotes(entry, title, wanted, manual)
    elif is_book:
        yield from _check_end_of_book_title(entry, title, manual)
    elif _is_titled_like_part(entry, title):
        yield from _check_end_of_part_title(entry, title, manual)


def _punctuated_title(entry: ListEntry) -> _PunctuatedTitle | None:
    """None if there is no title, or if the parser ended it inside square brackets."""
    span, text = entry.span("title"), entry.text
    if not span or entry.text_of(span).count("[") > entry.text_of(span).count("]"):
        return None
    start, end, quotes = span.start, span.end, ""
    if entry.quotes:
        opening, closing = entry.quotes
        start, end, quotes = opening + 1, closing, text[opening] + text[closing]
        if text[end - 1] in ".,":
            end -= 1
    elif text.endswith((".”", '."'), start, end):  # it ends with a quotation, which has the title's full stop inside
        end -= 2
    if text.startswith(("?", "!"), end):
        end += 1
    ending = _ENDING.match(text, end)
    assert ending  # the pattern matches empty text
    return _PunctuatedTitle(text[start:end], start, quotes, ending)


def _straight(text: str) -> str:
    return text.translate(_TO_STRAIGHT_QUOTES)


def _is_surely_book(entry: ListEntry) -> bool:
    """A "book" with pages, or with two names for its publisher, may be a chapter whose book the parser missed."""
    publisher = entry.span("publisher")
    if entry.form != BOOK or not publisher or entry.record.doubtful or entry.has("pages", "series", "note"):
        return False
    return "," not in entry.text_of(publisher) and entry.span_after(publisher).label != "publisher"


def _is_titled_like_part(entry: ListEntry, title: _PunctuatedTitle) -> bool:
    return entry.form in PART_FORMS or (bool(title.quotes) and entry.form != BOOK)


def _check_quotes(entry: ListEntry, title: _PunctuatedTitle, wanted: str, manual: StyleManual) -> Iterator[RuleFinding]:
    """For a title whose quotation marks are not the ``wanted`` pair, which may be empty."""
    if not title.quotes and (title.ending["quote"] or not _surely_needs_quotes(entry, title, manual)):
        return
    if not wanted and entry.form != ARTICLE:
        right_ending = title.mark
    elif entry.form not in PART_FORMS and title.quotes:
        right_ending = title.ending[0].replace(title.quotes[1], wanted[1])
    else:
        right_ending = title.adapt(manual.part_end[0])
    start = title.start - 1 if title.quotes else title.start
    message = f"Put the title in {_name_of_quotes(wanted)}" if wanted else "Remove the quotation marks round the title"
    edits = Edit(start, title.start, wanted[:1]), Edit(*title.ending.span(), right_ending)
    yield RuleFinding("title-quotes", message, start, title.ending.end(), edits)


def _surely_needs_quotes(entry: ListEntry, title: _PunctuatedTitle, manual: StyleManual) -> bool:
    """A site, a report or a film stands without them, and is hard to tell from a page or an article."""
    text = entry.text
    has_opening_quote = text.startswith(("“", '"'), title.start) or text.endswith(("“", "‘"), 0, title.start)
    if has_opening_quote or UNTITLED.match(title.text):
        return False
    if _is_surely_part(entry):
        return True
    if entry.record.doubtful or italic_mask(entry.reference)[title.start]:
        return False
    if entry.record.kind == "thesis":
        return "quoted thesis" in manual.special_rules
    return _is_page_of_site(entry) and manual.has_double_quotes


def _is_surely_part(entry: ListEntry) -> bool:
    if entry.form == PERIODICAL:
        return bool(entry.author_span) and entry.has("pages", "day")
    return entry.form in (ARTICLE, CHAPTER)


def _is_page_of_site(entry: ListEntry) -> bool:
    return KINDS[entry.record.kind].is_web_page and bool(entry.span("website") and entry.links)


def _name_of_quotes(pair: str) -> str:
    return "double quotation marks" if pair[0] in '“"' else "single quotation marks"


def _check_end_of_book_title(entry: ListEntry, title: _PunctuatedTitle, manual: StyleManual) -> Iterator[RuleFinding]:
    span = entry.span("title")
    is_before_publisher = span and entry.span_after(span).label in ("address", "publisher")
    if title.ending[0] == "," and is_before_publisher and not manual.parts_fields_with_commas:
        message = change_mark(",", ".", "after the book’s title")
        yield rewrite(entry, "title-end", message, *title.ending.span(), ".")


def _check_end_of_part_title(entry: ListEntry, title: _PunctuatedTitle, manual: StyleManual) -> Iterator[RuleFinding]:
    # Where the title has no quotation marks of its own, a closing one ends a quotation inside it.
    ends_with_quotation = title.ending["quote"] and not title.quotes
    if ends_with_quotation or _has_allowed_ending(title, manual) or not _has_clear_ending(entry, title):
        return
    right = _right_ending(entry, title, manual)
    if right is None:
        return
    if manual.quotes:
        right = right.replace(manual.quotes[1], title.ending["quote"])
    yield rewrite(entry, "title-end", _advice_on_ending(title, right, manual), *title.ending.span(), right)


def _advice_on_ending(title: _PunctuatedTitle, right: str, manual: StyleManual) -> str:
    mark = right.strip("”\"’'")
    if manual.quotes and mark:
        side = "after" if right[-1] in ".," else "inside"
        return f"End the title with a {PUNCTUATION_NAMES[mark]} {side} the closing quotation mark"
    if mark != title.mark:
        return change_mark(title.mark, mark, "after the title")
    return change_words(title.ending[0], right, "after the title")


def _has_allowed_ending(title: _PunctuatedTitle, manual: StyleManual) -> bool:
    usual, *others = manual.part_end
    allowed = [title.adapt(usual), *others]
    if title.ending["quote"]:
        allowed.append(usual)
    return _straight(title.ending[0]) in map(_straight, allowed)


def _has_clear_ending(entry: ListEntry, title: _PunctuatedTitle) -> bool:
    """False if a stop may be an abbreviation's, or if a description such as "[Video]" comes before the punctuation."""
    is_before_next_field = re.match(r" [^\[(]", entry.text[title.ending.end() :])
    return bool(is_before_next_field) and not title.text.endswith(".") and title.ending[0] != ".."


def _right_ending(entry: ListEntry, title: _PunctuatedTitle, manual: StyleManual) -> str | None:
    """What should replace the title's ending. None where that cannot be told."""
    wants_comma = manual.part_end[0].startswith(",")
    # IEEE ends the title of a web page otherwise than an article's, and the two are hard to tell apart.
    may_be_web_page = entry.form == PERIODICAL and bool(entry.links) and wants_comma
    if entry.form == OTHER or may_be_web_page:
        return _with_mark_inside_quote(title, manual)
    if wants_comma and title.text.endswith(("?", "!")):
        return None
    return title.adapt(manual.part_end[0])


def _with_mark_inside_quote(title: _PunctuatedTitle, manual: StyleManual) -> str | None:
    """Where a full stop and a comma may both be right, either must still stand inside a double quotation mark."""
    ending = title.ending
    if manual.has_double_quotes and ending["quote"] and ending["outside"] and not ending["inside"]:
        return title.adapt(ending["outside"] + ending["quote"])
    return None
