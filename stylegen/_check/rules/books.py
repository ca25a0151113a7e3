"""Books and their chapters: "In", the edition, the publisher and its place."""

import re
from collections.abc import Iterator, Sequence

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Span
from stylegen._check.edits import Edit
from stylegen._check.item import BOOK, CHAPTER, Item
from stylegen._check.manuals import Manual
from stylegen._check.rules.fault import SIGN_NAMES, Fault, quoted, rewrite
from stylegen._text.folding import comparable
from stylegen._text.vocabulary import ordinal_number

_IN = lazy_pattern(r"[.,?!”\"’']* (?P<word>(?:[Ii]n:? )?)")
_EDITION = lazy_pattern(
    r"(?P<before>[.,]? )(?P<open>\(?)(?P<edition>(?P<nth>\d{1,2}(?:st|nd|rd|th)|[A-Za-z]{5,10})\.? "
    r"(?i:edition|edn|ed)\b(?P<stop>\.?))(?P<close>\)?)"
)
_BUSINESS = lazy_pattern(r",? (?:Inc|Ltd|LLC|Pty\.? Ltd)\b(?P<stop>\.?)")
_UNIVERSITY_PRESS = lazy_pattern(r"(?<=\w )University Press\b|\bUniversity( of [\w ]+ )Press\b")
_SOURCES = ("publisher", "website", "institution", "school")
_LAST_YEAR_OF_PLACES = 1899  # older books are known by their city


def chapter(item: Item, manual: Manual) -> Iterator[Fault]:
    title = item.span("title")
    if item.form != CHAPTER or not title or not manual.chapter_in:
        return
    following = item.after(title)
    gap = _IN.fullmatch(item.text, title.end, following.start)
    # APA lets proceedings stand like a journal.
    is_like_journal = manual.date_in_brackets and not item.has("editor")
    if gap and following.label in ("editor", "booktitle") and gap["word"].strip() not in manual.chapter_in:
        has, wants = (quoted(text) if text else "no word" for text in (gap["word"], manual.chapter_in[0]))
        message = f"has {has} before the book that holds it, where {manual.name} has {wants}"
        if gap["word"] or not is_like_journal:
            yield rewrite(item, "chapter-in", message, *gap.span("word"), f"{manual.chapter_in[0]} ".lstrip())


def chapter_pages(item: Item, manual: Manual) -> Iterator[Fault]:
    book, pages = item.span("booktitle"), item.span("pages")
    if "chapter in brackets" not in manual.extras or not book or not pages or not item.has("editor"):
        return
    between = item.text[book.end : pages.start]
    if between.count("(") <= between.count(")"):
        message = f"has the chapter’s pages outside brackets, where {manual.name} has “(pp. …)” after the book’s title"
        edits = Edit(book.end, book.end + len(", "), " ("), Edit(pages.end, pages.end, ")")
        is_next = re.fullmatch(r"[.,] pp?\. ", between)
        yield Fault("page-label", message, pages.start, pages.end, edits if is_next else ())


def edition(item: Item, manual: Manual) -> Iterator[Fault]:
    if not manual.edition or not item.has("edition"):
        return
    for found in _EDITION.finditer(item.text):
        number = int(found["nth"][:-2]) if found["nth"][0].isdigit() else ordinal_number(found["nth"])
        rights = [form.format(nth=_ordinal(number or 0)) for form in manual.edition]
        # Brackets may hold more than the edition: "(2nd ed., Vol. 3)".
        shares_brackets = bool(found["open"]) != bool(found["close"])
        if not number or item.is_in_title(found.start("nth")) or shares_brackets:
            continue
        printed = item.text[found.start("open") : found.end()]
        if printed not in rights and printed.removesuffix(".") not in rights:  # the stop of "edn." ends the element
            message = f"has the edition as {quoted(printed)}, where {manual.name} has {quoted(rights[0])}"
            yield rewrite(item, "edition", message, *found.span(), _edition_with_signs(item, found, rights[0]))


def _edition_with_signs(item: Item, found: re.Match[str], right: str) -> str:
    """In brackets, it comes before the title's full stop; without them, after it."""
    if right.startswith("("):
        return f" {right}" + found["stop"] * (not found["open"])
    if found["open"]:
        has_stop = item.text.startswith(".", found.end())
        return f"{found['before'].strip() or '.'} {right.removesuffix('.') if has_stop else right}"
    return found["before"] + right + found["stop"] * (not right.endswith("."))


def _ordinal(number: int) -> str:
    ending = "th" if 10 < number < 14 else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number}{ending}"


def place(item: Item, manual: Manual) -> Iterator[Fault]:
    publisher, city = item.span("publisher"), item.span("address")
    if not publisher or not manual.has_rules or item.record.kind in ("paper-conference", "speech", "thesis"):
        return
    year = item.record.fields.get("year", "")
    is_old = year.isdecimal() and int(year) <= _LAST_YEAR_OF_PLACES
    if city and item.after(city) == publisher and item.text[city.end : publisher.start].strip(". ") == ":":
        if manual.publisher_place is False and not is_old:
            message = f"names the publisher’s city, {quoted(item.value(city))}, which {manual.name} leaves out"
            yield rewrite(item, "publisher-place", message, city.start, publisher.start, "")
    elif city and item.form in (BOOK, CHAPTER) and _are_neighbours(item, publisher, city):
        start, end = min(city.start, publisher.start), max(city.end, publisher.end)
        if manual.publisher_place is False:
            message = f"names the publisher’s city, {quoted(item.value(city))}, which {manual.name} leaves out"
            yield Fault("publisher-place", message, start, end)  # with no colon, it may be a name and must stay
        elif manual.date_end != (",",):  # Australians put the city last
            right = f"{item.value(city)}: {item.value(publisher)}"
            message = f"has {quoted(item.text[start:end])}, where {manual.name} has {quoted(right)}"
            yield rewrite(item, "publisher-place", message, start, end, right)
    elif manual.publisher_place and _lacks_place(item):
        message = f"has no city before the publisher, which {manual.name} gives"
        yield Fault("publisher-place", message, publisher.start, publisher.start)


def _are_neighbours(item: Item, one: Span, other: Span) -> bool:
    first, second = sorted((one, other), key=lambda span: span.start)
    return item.text[first.end : second.start] == ", " and not item.value(second).endswith(".")


def _lacks_place(item: Item) -> bool:
    publisher = item.span("publisher")
    if not publisher or item.form not in (BOOK, CHAPTER) or item.record.kind == "paper-conference":
        return False
    is_electronic = item.links or re.search(r"(?i)kindle|e-?book|\bweb\b", item.text)
    return (
        not item.has("address")
        and not is_electronic
        and ":" not in item.text[item.before(publisher).end : publisher.end]
    )


def places(items: Sequence[Item], manual: Manual) -> Iterator[tuple[Item, Fault]]:
    """Where editions differ on the city, a list should keep to one way."""
    lacking = list(filter(_lacks_place, items))
    having = sum(item.form in (BOOK, CHAPTER) and item.has("address") for item in items)
    if "place as the list has it" in manual.extras and having >= 2 * len(lacking):
        for item in lacking:
            start = next(span.start for span in item.spans if span.label == "publisher")
            message = "has no city before the publisher, which the other books of the list have"
            yield item, Fault("publisher-place", message, start, start)


def publisher(item: Item, manual: Manual) -> Iterator[Fault]:
    span = item.span("publisher")
    if not span:
        return
    business = _BUSINESS.search(item.text, span.start, span.end + len(", Inc."))
    if business and manual.plain_publisher and item.form in (BOOK, CHAPTER):
        message = f"has {quoted(business[0].lstrip(','))} in the publisher’s name, which {manual.name} leaves out"
        ends_sentence = not item.text.startswith((",", ";"), business.end())
        yield rewrite(item, "publisher-name", message, *business.span(), business["stop"] * ends_sentence)


def lower_case_source(item: Item, manual: Manual) -> Iterator[Fault]:
    """A name of one word, such as "npm", may really have no capital."""
    for span in item.spans if manual.has_rules else ():
        name = item.value(span)
        if span.label in _SOURCES and item.believes(span) and re.fullmatch(r"[a-z]+(?: [a-z]+)+", name):
            yield Fault("publisher-name", f"has the name {quoted(name)} in lower case", span.start, span.end)


def own_publisher(item: Item, manual: Manual) -> Iterator[Fault]:
    span = item.span("publisher") or item.span("website") or item.span("institution")
    if not span or not item.lead or "author is not publisher" not in manual.extras:
        return
    name = item.value(span)
    if comparable(name) in ("author", comparable(item.value(item.lead))) and item.text.startswith(".", span.end):
        message = f"has {quoted(name)} as the source, which {manual.name} leaves out where it is the author"
        edits = (Edit(span.start - 1, span.end + 1, ""),) if item.text.endswith(". ", 0, span.start) else ()
        yield Fault("publisher-name", message, span.start, span.end, edits)


def imprint(item: Item, manual: Manual) -> Iterator[Fault]:
    """The signs round a year that follows the publisher."""
    span = item.span("publisher")
    if not span or item.form not in (BOOK, CHAPTER) or manual.date_follows_author is not False:
        return
    year = item.after(span)
    if year.label != "year" or not item.believes(year):
        return
    sign = item.text[span.end : year.start].strip()
    wanted = ";" if "semicolon before year" in manual.extras else ","
    if sign != wanted and sign in SIGN_NAMES and not item.value(span).endswith("."):
        message = f"has {SIGN_NAMES[sign]} before the year, where {manual.name} has {SIGN_NAMES[wanted]}"
        yield rewrite(item, "date-punctuation", message, span.end, year.start, f"{wanted} ")
    first = item.before(span) if item.before(span).label == "address" else span
    start = item.before(first).end
    if item.text[start : first.start] in (" (", ", (", ". (") and item.text.startswith(")", year.end):
        message = f"has the publisher and the year in brackets, as a note does; {manual.name} has none in a list"
        edits = Edit(start, first.start, ". "), Edit(year.end, year.end + 1, "")
        yield Fault("date-punctuation", message, start, year.end + 1, edits)


def university_presses(items: Sequence[Item], manual: Manual) -> Iterator[tuple[Item, Fault]]:
    """Many teachers let the full name pass, so it is queried only beside the short one."""
    publishers = [(item, span) for item in items if (span := item.span("publisher"))]
    if "UP" in manual.extras and any(re.search(r"\bUP\b|\bU of\b", item.value(span)) for item, span in publishers):
        for item, span in publishers:
            if found := _UNIVERSITY_PRESS.search(item.text, span.start, span.end):
                right = f"U{found[1] or ''}P"
                message = f"has {quoted(found[0])}, which {manual.name} shortens to “{right}”"
                yield item, rewrite(item, "publisher-name", message, *found.span(), right)
