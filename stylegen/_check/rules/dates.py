"""The rules of ``check`` for the date of publication and the day of access."""

import re
from collections.abc import Iterator

from stylegen._base.patterns import lazy_pattern
from stylegen._check.manuals import StyleManual
from stylegen._check.rules.reporting import (
    RuleFinding,
    change_mark,
    change_words,
    fill_template,
    quoted,
    rewrite,
)
from stylegen._manuscripts.list_entry import ARTICLE, UNDATED, ListEntry
from stylegen._text.vocabulary import month_number
from stylegen._text.years import YEAR_DIGITS

_YEAR = rf"(?P<year>{YEAR_DIGITS}[a-z]?)"
_MONTH = r"(?P<month>[A-Za-z]{3,9}\.?)"
_DAY = r"(?P<day>[0-3]?\d)(?:st|nd|rd|th)?"
# Where two of these match the same text, the earlier is taken.
_DATES_WITH_MONTH = tuple(
    lazy_pattern(rf"(?<![\w/–-]){order}(?![\w/–-])")
    for order in (
        rf"{_DAY} (?:of )?{_MONTH},? {_YEAR}",
        rf"{_MONTH} {_DAY},? {_YEAR}",
        rf"{_YEAR},? {_DAY} {_MONTH}",
        rf"{_YEAR},? {_MONTH}(?: {_DAY})?(?! \d)",
        rf"(?<!\d ){_MONTH},? {_YEAR}",
    )
)
_NUMERIC_DATE = lazy_pattern(rf"(?<![\w/.-])\d\d?([/.])\d\d?\1{YEAR_DIGITS}\b")
# "Accessed", "(last viewed on" or "[cited", if a date follows.
_ACCESS_LABEL = lazy_pattern(
    r"[(\[]?\b(?:(?:date|last) )?(?:accessed|retrieved|viewed|cited|visited)(?: on)?:?"
    r"(?= (?:\d|[a-z]{3,9}\.? \d))",
    re.IGNORECASE,
)


def check_date_place(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    """The date comes either straight after the authors or near the end."""
    if manual.date_follows_author:
        yield from _check_late_year(entry, manual)
    elif manual.date_follows_author is False:
        yield from _check_early_date(entry, manual)


def _check_late_year(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    year, authors = entry.span("year"), entry.author_span
    if not year or not authors or entry.date_after_authors:
        return
    if entry.span_after(authors).label == "title" and not UNDATED.search(entry.text):
        message = "Move the year to straight after the authors"
        yield RuleFinding("date-place", message, year.start, year.end)


def _check_early_date(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    date, title = entry.date_after_authors, entry.span("title")
    if not date or not title or title.start < date.end():
        return
    # If there is another year, one without brackets may be the first word of the title.
    if date["bracketed"] or len(entry.years) == 1:
        message = "Move the date to after the title and the source"
        yield RuleFinding("date-place", message, date.end("before"), date.start("after"))


def check_date_punctuation(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    """The brackets round a date that follows the authors, and the marks before and after it."""
    match = entry.date_after_authors
    if not match or not manual.date_follows_author:
        return
    yield from _check_stop_before_date(entry, match, manual)
    date = _printed_date(match)
    mark = match["after"]
    right_mark = mark if mark in manual.date_end else manual.date_end[0]
    has_own_stop = match["bare"] and date.endswith(".")
    if bool(match["bracketed"]) != manual.date_in_brackets:
        yield _bracket_finding(entry, match, right_mark, manual)
    elif mark != right_mark and not has_own_stop:
        message = change_mark(mark, right_mark, "after the date")
        yield rewrite(entry, "date-punctuation", message, *match.span("after"), right_mark)


def _printed_date(match: re.Match[str]) -> str:
    """The date without its brackets. The pattern takes the last stop of a bare "n.d." for the mark after it."""
    date = match["bracketed"] or match["bare"]
    return "n.d." if date == "n.d" and match["after"] == "." else date


def _check_stop_before_date(entry: ListEntry, match: re.Match[str], manual: StyleManual) -> Iterator[RuleFinding]:
    """A title that stands in the author's place ends with a full stop, as an author does."""
    if entry.author_span or entry.author_dashes or manual.author_end != (".",):
        return
    if entry.text[match.start("before") - 1].isalnum() and not match["before"].strip():
        message = "Add a full stop after the title"
        yield rewrite(entry, "title-end", message, *match.span("before"), ". ")


def _bracket_finding(entry: ListEntry, match: re.Match[str], right_mark: str, manual: StyleManual) -> RuleFinding:
    date = _printed_date(match)
    if manual.date_in_brackets:
        message = "Put the date in brackets"
        right = f"({date}){right_mark}"
    else:
        message = "Remove the brackets round the date"
        right = date.removesuffix(right_mark) + right_mark
    finding = rewrite(entry, "date-punctuation", message, match.end("before"), match.end(), right)
    would_leave_month_outside = not match["bracketed"] and entry.has("month") and entry.form != ARTICLE
    has_two_years = "(" in match["before"]  # in "(1921) 2021" only the author knows which is which
    return finding.without_edits() if would_leave_month_outside or has_two_years else finding


def check_undated(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    """The spelling of "(n.d.)"."""
    match = entry.date_after_authors
    if not match or not manual.date_in_brackets or match["bracketed"] in (None, *manual.no_date):
        return
    if UNDATED.fullmatch(entry.text, *match.span("bracketed")) or match["bracketed"].lower() == "nd":
        message = change_words(match["bracketed"], manual.no_date[0])
        yield rewrite(entry, "date-form", message, *match.span("bracketed"), manual.no_date[0])


def check_month_dates(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    """The order of day, month and year, and the form of the month's name."""
    if not manual.months:
        return
    for date in _dates_with_month(entry):
        follows_authors = bool(entry.date_after_authors and date.start() < entry.date_after_authors.end())
        if follows_authors and "year of a journal" in manual.special_rules and _is_in_journal(entry):
            message = "Give only the year for an article in a journal"
            yield rewrite(entry, "date-form", message, *date.span(), date["year"])
        elif template := _date_template(entry, date, manual, follows_authors=follows_authors):
            yield from _check_against_template(entry, date, template, manual)


def _dates_with_month(entry: ListEntry) -> list[re.Match[str]]:
    dates: list[re.Match[str]] = []
    for pattern in _DATES_WITH_MONTH:
        for match in pattern.finditer(entry.text):
            is_new = not any(other.start() < match.end() and match.start() < other.end() for other in dates)
            if is_new and _is_parsed_as_one_date(entry, match) and month_number(match["month"]):
                dates.append(match)
    return sorted(dates, key=re.Match.start)


def _is_parsed_as_one_date(entry: ListEntry, match: re.Match[str]) -> bool:
    """Whether the parser too saw a date here, and not a range such as "May–June", which has no one right form."""
    overlapping = (span for span in entry.spans if span.start < match.end() and match.start() < span.end)
    dates = [entry.text_of(span) for span in overlapping if span.label in ("month", "urldate")]
    return bool(dates) and not any(re.search("[-–/]", date) for date in dates)


def _is_in_journal(entry: ListEntry) -> bool:
    """A magazine may have a volume too, and keeps its month."""
    journal = entry.span("journal")
    return bool(journal and entry.span("volume") and re.search(r"\bJournal (?:of|for)\b", entry.text_of(journal)))


def _date_template(entry: ListEntry, date: re.Match[str], manual: StyleManual, *, follows_authors: bool) -> str | None:
    """None for a date that should not be where it is, which other rules report."""
    is_access_date = any(label.end() + 1 == date.start() for label in _ACCESS_LABEL.finditer(entry.text))
    if is_access_date:
        is_unwanted = manual.access_label == "Retrieved" and "Retrieved" not in entry.text
        return None if is_unwanted else manual.access_date or manual.full_date
    is_in_place = follows_authors == bool(manual.date_in_brackets)
    return manual.full_date if is_in_place else None


def _check_against_template(
    entry: ListEntry, date: re.Match[str], template: str, manual: StyleManual
) -> Iterator[RuleFinding]:
    day = (date.groupdict().get("day") or "").lstrip("0")
    month_index = (month_number(date["month"]) or 0) - 1
    right_forms = [
        fill_template(template, {"year": date["year"], "month": names[month_index], "day": day}) or ""
        for names in manual.months
    ]
    right = right_forms[0]
    # A stop after a month at the end of the date may be the sentence's.
    owns_stop = right.endswith(".") or entry.text.startswith(")", date.end())
    printed = date[0] if owns_stop else date[0].removesuffix(".")
    if printed not in right_forms:
        message = f"Write the date {quoted(printed)} as {quoted(right)}"
        yield rewrite(entry, "date-form", message, date.start(), date.start() + len(printed), right)


def check_numeric_dates(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    """A date such as 3/5/2021. It has no correction, since either number may be the month."""
    if not manual.months:
        return
    for date in _NUMERIC_DATE.finditer(entry.text):
        if not entry.is_in_link(date.start()) and not entry.is_in_title(date.start()):
            yield RuleFinding("date-form", f"Name the month in {quoted(date[0])}", *date.span())


def check_access_date(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    """The day on which a URL was read may be lacking, unwanted or wrongly labelled."""
    urls = [link for link in entry.links if link.doi_start is None]
    if not urls:
        return
    label = next((label for label in _ACCESS_LABEL.finditer(entry.text) if not entry.is_in_title(label.start())), None)
    has_doi = urls != entry.links
    if label:
        yield from _check_access_label(entry, label, manual)
    elif manual.needs_access_date and not has_doi and not entry.has("urldate"):
        message = "Add the day on which you read it online"
        yield RuleFinding("access-date", message, urls[0].end, urls[0].end)


def _check_access_label(entry: ListEntry, label: re.Match[str], manual: StyleManual) -> Iterator[RuleFinding]:
    printed, right = label[0], manual.access_label
    lacks_capital = printed == right.lower() != right and entry.text[: label.start()].rstrip('”" ').endswith(".")
    if not right or (printed.lower() in (right.lower(), f"({right.lower()}") and not lacks_capital):
        return
    if right == "Retrieved" and not lacks_capital:
        message = "Remove the day of access or, for a page that changes, write “Retrieved May 3, 2021, from”"
        yield RuleFinding("access-date", message, *label.span())
        return
    message = change_words(printed, right, "before the day of access")
    finding = rewrite(entry, "access-date", message, *label.span(), right)
    # Brackets would have to change in pairs, and "Retrieved" would leave its "from" behind.
    can_change_alone = printed.startswith("(") == right.startswith("(") and not printed.startswith(("[", "Retrieved"))
    yield finding if can_change_alone else finding.without_edits()
