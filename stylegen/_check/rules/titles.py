"""Titles: their capitals, quotation marks and italics."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Span
from stylegen._check.edits import Edit, italic_mask
from stylegen._check.item import ARTICLE, BOOK, CHAPTER, OTHER, PERIODICAL, Item
from stylegen._check.manuals import TITLE_CASE, Manual
from stylegen._check.rules import letter_case
from stylegen._check.rules.fault import SIGN_NAMES, Fault, quoted, rewrite
from stylegen._check.rules.letter_case import Word

_PARTS = (ARTICLE, PERIODICAL, CHAPTER)
# A post has no title, and is quoted as it stands. The other kinds bear proper names.
_KEEP_THEIR_CASE = ("post", "software", "dataset", "standard", "patent")
_PLATFORM = lazy_pattern(r"\b(?:Twitter|Tweet|Facebook|Instagram|TikTok|Reddit|Tumblr|LinkedIn|Mastodon)\b|[\[( ]@\w")
_DESCRIPTION = lazy_pattern(r" \[.*| \([^()]*\)?(?: \[.*)?$")
_SECOND_SENTENCE = lazy_pattern(r"(?<=[a-z]{4})\. [A-Z].*")
# Words that describe a work with no title of its own.
_UNTITLED = lazy_pattern(
    r"(?:Comment on|Review of|Rev\. of|Interview|Letter to|E-?mail|Message to)\b|(?:Introduction|Preface|\w+word)$"
    r"|.*\b(?:[Aa]dvertisement|[Cc]artoon|[Ee]ditorial|[Oo]bituary|[Ii]nterview)$"
)
_ENDING = lazy_pattern(r"(?P<inside>[.,]?)(?P<mark>[”\"’']?)(?P<outside>[.,;:]?)")
_SAME_MARKS = str.maketrans("“”‘’", "\"\"''")
_FEWEST_SHOUTED = 3
_MOST_WORDS = 100


def capitals(item: Item, manual: Manual) -> Iterator[Fault]:
    if item.record.kind in _KEEP_THEIR_CASE or _PLATFORM.search(item.text):
        return
    title, book = item.span("title"), item.span("booktitle")
    if title:
        is_part = item.form in _PARTS or bool(item.quotes)
        wanted = manual.part_case if is_part else manual.book_case
        # Without quotation marks or a publisher, these may be words that describe a work with no title.
        is_unplaced = item.form == OTHER and not item.has("publisher", "school")
        is_description = not item.quotes and (is_unplaced or _UNTITLED.match(item.value(title)))
        if wanted and not (is_description and wanted == TITLE_CASE):
            yield from _case(item, title, "title", wanted, manual)
    # A meeting's name keeps its capitals.
    if book and manual.book_case and item.form == CHAPTER and item.record.kind == "chapter":
        yield from _case(item, book, "book’s title", manual.book_case, manual)


def _case(item: Item, span: Span, what: str, wanted: str, manual: Manual) -> Iterator[Fault]:
    title = _DESCRIPTION.sub("", item.value(span))
    if not item.quotes:  # the parser may have run on into the publisher's name
        title = _SECOND_SENTENCE.sub("", title)
    words = letter_case.words_of(title)
    if not 0 < len(words) <= _MOST_WORDS or not letter_case.is_english(words):
        return
    where = f"where {manual.name} has {wanted}"
    changed: list[Word] = []
    if title.isupper() and len(words) >= _FEWEST_SHOUTED:
        message = f"has the {what} in capitals, {where}"
    elif wanted == TITLE_CASE:
        if changed := letter_case.to_raise(words):
            message = f"has {_listed(changed)} in lower case in the {what}, {where}"
        elif changed := letter_case.small_to_lower(words):
            message = f"has a capital for {_listed(changed)} in the {what}, which title case leaves small"
        else:
            return
    elif letter_case.is_in_title_case(words):
        changed, unsure = letter_case.to_lower(title, words)
        italic = italic_mask(item.reference)[span.start : span.end]
        if not all(italic):  # italics inside a title mark another title, or a species
            changed = [word for word in changed if not italic[word.start]]
        message = f"has the {what} in title case, {where}"
        message += f"; only you can tell whether a name keeps the capital of {_listed(unsure)}" if unsure else ""
    elif changed := letter_case.lower_openings(words, after_colon=manual.capital_after_colon):
        message = f"has no capital for {_listed(changed)}, which begins the {'subtitle' if changed[0].start else what}"
    elif strays := letter_case.stray_capitals(words):
        message = f"has a capital for {_listed(strays)} in the {what}, which is right only if it is a name"
    else:
        return
    places = (span.start + word.start for word in changed)
    edits = tuple(Edit(place, place + 1, item.text[place].swapcase()) for place in places)
    yield Fault("title-case", message, span.start, span.end, edits)


def _listed(words: list[Word]) -> str:
    shown = [quoted(word.text) for word in words[:4]] + ["others"] * (len(words) > 4)
    return " and ".join(filter(None, (", ".join(shown[:-1]), shown[-1])))


class _Title(NamedTuple):
    """A title between its quotation marks, if it has them."""

    text: str
    start: int
    marks: str
    """The opening and the closing one, or none."""
    ending: re.Match[str]
    """The closing mark, with the signs before and after it."""


def marks(item: Item, manual: Manual) -> Iterator[Fault]:
    """The quotation marks round the title, and the sign that ends it."""
    span, quotes = item.span("title"), item.quotes
    if not span or manual.quotes is None or item.value(span).count("[") > item.value(span).count("]"):
        return
    start, end = (quotes.opening + 1, quotes.closing) if quotes else (span.start, span.end)
    end -= bool(quotes) and item.text[end - 1] in ".,"
    end += item.text.startswith(("?", "!"), end)
    ending = _ENDING.match(item.text, end)
    assert ending
    found = item.text[quotes.opening] + item.text[quotes.closing] if quotes else ""
    title = _Title(item.text[start:end], start, found, ending)
    is_book = _is_surely_book(item)
    wanted = "" if is_book or (item.form == BOOK and not found) else manual.quotes
    if found.translate(_SAME_MARKS) != wanted.translate(_SAME_MARKS):
        yield from _other_marks(item, title, wanted, manual)
    elif item.form in _PARTS or (found and item.form != BOOK):
        yield from _title_end(item, title, manual)
    elif (
        is_book
        and ending[0] == ","
        and item.after(span).label in ("address", "publisher")
        and manual.date_end != (",",)
    ):
        message = f"has a comma after the book’s title, where {manual.name} has a full stop"
        yield rewrite(item, "title-end", message, *ending.span(), ".")


def _is_surely_book(item: Item) -> bool:
    """With pages, or a second name before the publisher's, it may be a part whose container the parser missed."""
    publisher = item.span("publisher")
    if item.form != BOOK or not publisher or item.record.doubtful or item.has("pages", "series", "note"):
        return False
    return "," not in item.value(publisher) and item.after(publisher).label != "publisher"


def _other_marks(item: Item, title: _Title, wanted: str, manual: Manual) -> Iterator[Fault]:
    ending = title.ending
    if not title.marks and not _needs_marks(item, title, manual):
        return
    if not wanted and item.form != ARTICLE:
        right_end = ending["inside"] or ending["outside"]
    elif item.form not in _PARTS and title.marks:
        right_end = ending[0].replace(title.marks[1], wanted[1])
    else:
        right_end = _right_ending(title.text, manual.part_end[0])
    has = f"in {_marks_name(title.marks)}" if title.marks else "without quotation marks"
    whose = {ARTICLE: "an article’s", PERIODICAL: "an article’s", CHAPTER: "a chapter’s", BOOK: "a book’s"}
    message = f"has {whose.get(item.form, 'the')} title {has}, where {manual.name} has {_marks_name(wanted)}"
    start = title.start - bool(title.marks)
    edits = Edit(start, title.start, wanted[:1]), Edit(*ending.span(), right_end)
    yield Fault("title-quotes", message, start, ending.end(), edits)


def _needs_marks(item: Item, title: _Title, manual: Manual) -> bool:
    """A site, a report or a film stands without them, and is hard to tell from a page or an article."""
    has_marks = item.text.startswith(("“", '"'), title.start) or item.text.endswith(("“", "‘"), 0, title.start)
    if has_marks or _UNTITLED.match(title.text):
        return False
    if item.form in (ARTICLE, CHAPTER) or (item.form == PERIODICAL and item.lead and item.has("pages", "day")):
        return True
    if item.record.doubtful or italic_mask(item.reference)[title.start]:
        return False
    if item.record.kind == "thesis":
        return "quoted thesis" in manual.extras
    is_page = item.record.kind in ("webpage", "post-weblog") and item.span("website") and item.links
    return bool(is_page) and manual.quotes == "“”"


def _marks_name(pair: str) -> str:
    return "none" if not pair else "double quotation marks" if pair[0] in '“"' else "single quotation marks"


def _right_ending(title: str, ending: str) -> str:
    """A question mark takes the place of a full stop, and of a comma inside the marks."""
    return ending[1:] if title.endswith(("?", "!")) and ending[0] in ".," else ending


def _title_end(item: Item, title: _Title, manual: Manual) -> Iterator[Fault]:
    ending = title.ending
    right = _right_ending(title.text, manual.part_end[0])
    allowed = [right, *manual.part_end[1:], *([manual.part_end[0]] if ending["mark"] else [])]
    if ending[0].translate(_SAME_MARKS) in (form.translate(_SAME_MARKS) for form in allowed):
        return
    # A description may follow the title, before its sign.
    if title.text.endswith(".") or not re.match(r" [^\[(]", item.text[ending.end() :]) or ending[0] == "..":
        return
    sign = SIGN_NAMES[ending["inside"] or ending["outside"]]
    is_left_outside = ending["mark"] and ending["outside"] and not ending["inside"] and manual.quotes == "“”"
    # IEEE ends the title of a web page otherwise than an article's, and the two are hard to tell apart.
    is_open = item.form == OTHER or (item.form == PERIODICAL and bool(item.links) and manual.part_end[0][0] == ",")
    if is_open and is_left_outside:  # either sign may be right, but not there
        right = _right_ending(title.text, ending["outside"] + ending["mark"])
    elif is_open or (title.text.endswith(("?", "!")) and manual.part_end[0][0] == ","):
        return
    wants = SIGN_NAMES[right.strip("”\"’'")]
    if manual.quotes:
        right = right.replace(manual.quotes[1], ending["mark"])
        sign += " after the closing quotation mark" if ending["outside"] else " at the end of the title"
        wants += f" {'after' if right[-1] in '.,' else 'inside'} the quotation marks"
    else:
        sign += " after the title"
    yield rewrite(item, "title-end", f"has {sign}, where {manual.name} has {wants}", *ending.span(), right)


def italics(item: Item, manual: Manual) -> Iterator[Fault]:
    """For input that can show italics."""
    if not manual.italics:
        return
    wanted = {
        ARTICLE: {"journal": True, "title": False, "volume": manual.italic_volume, "number": False},
        PERIODICAL: {"journal": True, "title": False} if item.has("pages") else {},
        CHAPTER: {"booktitle": True, "title": False},
        BOOK: {"title": True, "publisher": False},
    }.get(item.form, {})
    names = {"journal": "periodical’s name", "number": "issue", "booktitle": "book’s title"}
    mask = italic_mask(item.reference)
    for label, is_italic in wanted.items():
        span = item.span(label)
        letters = [mask[at] for at in range(span.start, span.end) if item.text[at].isalnum()] if span else []
        # A title within a title has the other face.
        if span and letters and all(letter != is_italic for letter in letters):
            has, wants = ("not in", "them") if is_italic else ("in", "none")
            message = f"has the {names.get(label, label)} {has} italics, where {manual.name} has {wants}"
            yield Fault("italics", message, span.start, span.end, (Edit(span.start, span.end, None, is_italic),))
    title = item.span("title")
    if title and item.form == OTHER and "always italics" in manual.extras and not any(mask):
        message = f"has no italics, where {manual.name} has them for the title or for the work that it is part of"
        yield Fault("italics", message, title.start, title.end)
