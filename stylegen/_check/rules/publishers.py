"""The rules of ``check`` for a publisher: its name, its city, and the punctuation round them."""

import re
from collections.abc import Iterator, Sequence

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Span
from stylegen._check.manuals import StyleManual
from stylegen._check.rules.reporting import (
    PUNCTUATION_NAMES,
    EntryFinding,
    RuleFinding,
    change_mark,
    change_words,
    quoted,
    rewrite,
)
from stylegen._manuscripts.edits import Edit
from stylegen._manuscripts.list_entry import BOOK, CHAPTER, ListEntry
from stylegen._text.folding import comparable
from stylegen._text.kinds import KINDS

_COMPANY_SUFFIX = lazy_pattern(r",? (?:Inc|Ltd|LLC|Pty\.? Ltd)\b(?P<stop>\.?)")
_UNIVERSITY_PRESS = lazy_pattern(r"(?<=\w )University Press\b|\bUniversity( of [\w ]+ )Press\b")
_SOURCE_LABELS = ("publisher", "website", "institution", "school")
_LAST_YEAR_KNOWN_BY_CITY = 1899  # older books are known by their city, so every manual lets it stay


def check_city(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    """The publisher's city may be unwanted, lacking or in the wrong form."""
    publisher, city = entry.span("publisher"), entry.span("address")
    if not publisher or not manual.has_rules or not _has_publishers_address(entry):
        return
    if city and _is_before_colon(entry, city, publisher):
        yield from _check_city_before_colon(entry, city, publisher, manual)
    elif city and _are_joined_by_comma(entry, city, publisher):
        yield from _check_city_beside_comma(entry, city, publisher, manual)
    elif manual.publisher_place and _lacks_city(entry):
        message = "Add the publisher’s city"
        yield RuleFinding("publisher-place", message, publisher.start, publisher.start)


def _has_publishers_address(entry: ListEntry) -> bool:
    """A "book" whose title is in quotation marks may well be a thesis or a report."""
    return not KINDS[entry.record.kind].address_is_venue and not (entry.form == BOOK and entry.quotes)


def _is_before_colon(entry: ListEntry, city: Span, publisher: Span) -> bool:
    """As in "Leeds: Harrow Press"."""
    return entry.span_after(city) == publisher and entry.text[city.end : publisher.start].strip(". ") == ":"


def _are_joined_by_comma(entry: ListEntry, city: Span, publisher: Span) -> bool:
    """As in "Harrow Press, Leeds" or "Leeds, Harrow Press", in a book or a chapter."""
    first, second = sorted((publisher, city), key=lambda span: span.start)
    has_comma = entry.text[first.end : second.start] == ", "
    return entry.form in (BOOK, CHAPTER) and has_comma and not entry.text_of(second).endswith(".")


def _check_city_before_colon(
    entry: ListEntry, city: Span, publisher: Span, manual: StyleManual
) -> Iterator[RuleFinding]:
    year = entry.record.fields.get("year", "")
    is_old = year.isdecimal() and int(year) <= _LAST_YEAR_KNOWN_BY_CITY
    if manual.publisher_place is False and not is_old:
        yield rewrite(entry, "publisher-place", _unwanted_city(entry, city), city.start, publisher.start, "")


def _check_city_beside_comma(
    entry: ListEntry, city: Span, publisher: Span, manual: StyleManual
) -> Iterator[RuleFinding]:
    start, end = min(city.start, publisher.start), max(city.end, publisher.end)
    if manual.publisher_place is False:
        # With no colon, the city may be part of the publisher's name, so no correction removes it.
        yield RuleFinding("publisher-place", _unwanted_city(entry, city), start, end)
    elif not manual.parts_fields_with_commas:
        right = f"{entry.text_of(city)}: {entry.text_of(publisher)}"
        message = change_words(entry.text[start:end], right)
        yield rewrite(entry, "publisher-place", message, start, end, right)


def _unwanted_city(entry: ListEntry, city: Span) -> str:
    return f"Remove the publisher’s city, {quoted(entry.text_of(city))}"


def _lacks_city(entry: ListEntry) -> bool:
    publisher = entry.span("publisher")
    if not publisher or entry.form not in (BOOK, CHAPTER) or entry.record.kind == "paper-conference":
        return False
    is_electronic = entry.links or re.search(r"(?i)kindle|e-?book|\bweb\b", entry.text)
    # A colon shows a city that the parser missed.
    has_colon = ":" in entry.text[entry.span_before(publisher).end : publisher.end]
    return not entry.has("address") and not is_electronic and not has_colon


def check_consistent_cities(entries: Sequence[ListEntry], manual: StyleManual) -> Iterator[EntryFinding]:
    """Where editions differ on the city, a list should keep to one way."""
    lacking = list(filter(_lacks_city, entries))
    having = sum(entry.form in (BOOK, CHAPTER) and entry.has("address") for entry in entries)
    if "place as the list has it" in manual.special_rules and having >= 2 * len(lacking):
        for entry in lacking:
            start = next(span.start for span in entry.spans if span.label == "publisher")
            message = "Add the publisher’s city, as the other books of the list do"
            yield entry, RuleFinding("publisher-place", message, start, start)


def check_company_suffix(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    """Words such as "Inc." and "Ltd." after the publisher's name."""
    span = entry.span("publisher")
    if not span or not manual.plain_publisher or entry.form not in (BOOK, CHAPTER):
        return
    if suffix := _COMPANY_SUFFIX.search(entry.text, span.start, span.end + len(", Inc.")):
        message = f"Remove {quoted(suffix[0].lstrip(','))} from the publisher’s name"
        ends_sentence = not entry.text.startswith((",", ";"), suffix.end())
        yield rewrite(entry, "publisher-name", message, *suffix.span(), suffix["stop"] if ends_sentence else "")


def check_lower_case_source(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    """A publisher, site or university in lower case. A name of one word, such as "npm", may really be so."""
    if not manual.has_rules:
        return
    for span in entry.spans:
        name = entry.text_of(span)
        if span.label in _SOURCE_LABELS and entry.is_reliable(span) and re.fullmatch(r"[a-z]+(?: [a-z]+)+", name):
            yield RuleFinding("publisher-name", f"Give capitals to the name {quoted(name)}", span.start, span.end)


def check_author_as_publisher(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    """A publisher that repeats the author's name, or is given as "Author"."""
    span = entry.span("publisher") or entry.span("website") or entry.span("institution")
    if not span or not entry.author_span or "author is not publisher" not in manual.special_rules:
        return
    name = entry.text_of(span)
    is_author = comparable(name) in ("author", comparable(entry.text_of(entry.author_span)))
    if is_author and entry.text.startswith(".", span.end):
        message = f"Remove {quoted(name)} as the source, since it is the author"
        is_own_sentence = entry.text.endswith(". ", 0, span.start)
        edits = (Edit(span.start - 1, span.end + 1, ""),) if is_own_sentence else ()
        yield RuleFinding("publisher-name", message, span.start, span.end, edits)


def check_year_after_publisher(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    """The punctuation of "Leeds: Harrow Press, 2010"."""
    publisher = entry.span("publisher")
    if not publisher or entry.form not in (BOOK, CHAPTER) or manual.date_follows_author is not False:
        return
    year = entry.span_after(publisher)
    if year.label == "year" and entry.is_reliable(year):
        yield from _check_mark_before_year(entry, publisher, year, manual)
        yield from _check_brackets_round_publisher(entry, publisher, year, manual)


def _check_mark_before_year(
    entry: ListEntry, publisher: Span, year: Span, manual: StyleManual
) -> Iterator[RuleFinding]:
    mark = entry.text[publisher.end : year.start].strip()
    wanted = ";" if "semicolon before year" in manual.special_rules else ","
    if mark != wanted and mark in PUNCTUATION_NAMES and not entry.text_of(publisher).endswith("."):
        message = change_mark(mark, wanted, "before the year")
        yield rewrite(entry, "date-punctuation", message, publisher.end, year.start, f"{wanted} ")


def _check_brackets_round_publisher(
    entry: ListEntry, publisher: Span, year: Span, manual: StyleManual
) -> Iterator[RuleFinding]:
    previous = entry.span_before(publisher)
    first = previous if previous.label == "address" else publisher
    start = entry.span_before(first).end
    if entry.text[start : first.start] in (" (", ", (", ". (") and entry.text.startswith(")", year.end):
        message = "Remove the brackets round the publisher and the year, which belong only in a note"
        edits = Edit(start, first.start, ". "), Edit(year.end, year.end + 1, "")
        yield RuleFinding("date-punctuation", message, start, year.end + 1, edits)


def check_university_presses(entries: Sequence[ListEntry], manual: StyleManual) -> Iterator[EntryFinding]:
    """Many teachers let "University Press" pass, so it is reported only in a list that also has "UP"."""
    publishers = [(entry, span) for entry in entries if (span := entry.span("publisher"))]
    if "UP" in manual.special_rules and any(
        re.search(r"\bUP\b|\bU of\b", entry.text_of(span)) for entry, span in publishers
    ):
        for entry, span in publishers:
            if found := _UNIVERSITY_PRESS.search(entry.text, span.start, span.end):
                right = f"U{found[1] or ''}P"
                message = f"Shorten {quoted(found[0])} to “{right}”"
                yield entry, rewrite(entry, "publisher-name", message, *found.span(), right)
