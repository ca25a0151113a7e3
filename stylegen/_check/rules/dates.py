"""The date of publication, and the day of access."""

import re
from collections.abc import Iterator

from stylegen._base.patterns import lazy_pattern
from stylegen._check.item import ARTICLE, UNDATED, Item
from stylegen._check.manuals import Manual
from stylegen._check.rules.fault import SIGN_NAMES, Fault, fill, quoted, rewrite
from stylegen._text.vocabulary import month_number
from stylegen._text.years import YEAR_DIGITS

_YEAR = rf"(?P<year>{YEAR_DIGITS}[a-z]?)"
_MONTH = r"(?P<month>[A-Za-z]{3,9}\.?)"
_DAY = r"(?P<day>[0-3]?\d)(?:st|nd|rd|th)?"
_DATES = tuple(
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
ACCESS_LABEL = lazy_pattern(
    r"[(\[]?\b(?:(?:date|last) )?(?:accessed|retrieved|viewed|cited|visited)(?: on)?:?"
    r"(?= (?:\d|[a-z]{3,9}\.? \d))",
    re.IGNORECASE,
)


def place(item: Item, manual: Manual) -> Iterator[Fault]:
    year, head = item.span("year"), item.head_date
    if manual.date_follows_author and item.lead and year and not head and item.after(item.lead).label == "title":
        if not UNDATED.search(item.text):
            message = f"has the year after the title, where {manual.name} has it after the authors"
            yield Fault("date-place", message, year.start, year.end)
    elif manual.date_follows_author is False and head and (head["bracketed"] or len(item.years) == 1):
        title = item.span("title")
        if title and title.start >= head.end():
            message = f"has the date after the authors, where {manual.name} has it after the title and the source"
            yield Fault("date-place", message, head.end("before"), head.start("after"))


def punctuation(item: Item, manual: Manual) -> Iterator[Fault]:
    head = item.head_date
    if not head or not manual.date_follows_author:
        return
    # A title in the author's place ends as an author does.
    is_after_title = not item.lead and not item.dashes and item.text[head.start("before") - 1].isalnum()
    if is_after_title and manual.author_end == (".",) and not head["before"].strip():
        message = f"has no full stop after the title, where {manual.name} has one"
        yield rewrite(item, "title-end", message, *head.span("before"), ". ")
    date = head["bracketed"] or head["bare"]
    start, end = head.end("before"), head.end()
    if date == "n.d" and head["after"] == ".":
        date = "n.d."
    after = head["after"] if head["after"] in manual.date_end else manual.date_end[0]
    if bool(head["bracketed"]) != manual.date_in_brackets:
        right = f"({date}){after}" if manual.date_in_brackets else date.removesuffix(after) + after
        has, wants = ("without", "them") if manual.date_in_brackets else ("in", "none")
        fault = rewrite(
            item, "date-punctuation", f"has the date {has} brackets, where {manual.name} has {wants}", start, end, right
        )
        # After a bare year, a month and a day would be left outside.
        yield fault if head["bracketed"] or not item.has("month") or item.form == ARTICLE else fault._replace(edits=())
    elif head["after"] != after and not (date.endswith(".") and head["bare"]):
        message = f"has {SIGN_NAMES[head['after']]} after the date, where {manual.name} has {SIGN_NAMES[after]}"
        yield rewrite(item, "date-punctuation", message, *head.span("after"), after)


def forms(item: Item, manual: Manual) -> Iterator[Fault]:
    yield from _no_date(item, manual)
    if not manual.months:
        return
    for date in _dates(item):
        is_head = bool(item.head_date and date.start() < item.head_date.end())
        if is_head and "year of a journal" in manual.extras and _is_in_journal(item):
            message = f"has a month in the date of a journal article, where {manual.name} has the year alone"
            yield rewrite(item, "date-form", message, *date.span(), date["year"])
        elif template := _template(item, date, manual, is_head=is_head):
            yield from _form(item, date, template, manual)
    for numeric in _NUMERIC_DATE.finditer(item.text):
        if not item.is_in_link(numeric.start()) and not item.is_in_title(numeric.start()):
            yield Fault("date-form", f"has a date in figures, where {manual.name} names the month", *numeric.span())


def _template(item: Item, date: re.Match[str], manual: Manual, *, is_head: bool) -> str | None:
    """None for a date that should not be where it is, which other rules report."""
    if any(label.end() + 1 == date.start() for label in ACCESS_LABEL.finditer(item.text)):
        is_unwanted = manual.access_label == "Retrieved" and "Retrieved" not in item.text
        return None if is_unwanted else manual.access_date or manual.full_date
    is_in_place = is_head == bool(manual.date_in_brackets)
    return manual.full_date if is_in_place else None


def _form(item: Item, date: re.Match[str], template: str, manual: Manual) -> Iterator[Fault]:
    day = (date.groupdict().get("day") or "").lstrip("0")
    names = (months.split()[(month_number(date["month"]) or 0) - 1] for months in manual.months)
    rights = [fill(template, {"year": date["year"], "month": name, "day": day}) or "" for name in names]
    # A stop after the date is not its month's.
    owns_stop = rights[0].endswith(".") or item.text.startswith(")", date.end())
    found = date[0] if owns_stop else date[0].removesuffix(".")
    if found not in rights:
        message = f"has the date as {quoted(found)}, where {manual.name} has {quoted(rights[0])}"
        yield rewrite(item, "date-form", message, date.start(), date.start() + len(found), rights[0])


def _is_in_journal(item: Item) -> bool:
    """A magazine may have a volume too, and keeps its month."""
    journal = item.span("journal")
    return bool(journal and item.span("volume") and re.search(r"\bJournal (?:of|for)\b", item.value(journal)))


def _dates(item: Item) -> list[re.Match[str]]:
    """The dates that name a month, where the parser too saw a date."""
    dated = [span for span in item.spans if span.label in ("month", "urldate")]
    found: list[re.Match[str]] = []
    for pattern in _DATES:
        for match in pattern.finditer(item.text):
            is_new = not any(other.start() < match.end() and match.start() < other.end() for other in found)
            inside = [span for span in dated if span.start < match.end() and match.start() < span.end]
            # A range of months or days has no one form.
            is_whole = not any(re.search("[-–/]", item.value(span)) for span in inside)
            if is_new and inside and is_whole and month_number(match["month"]):
                found.append(match)
    return sorted(found, key=re.Match.start)


def _no_date(item: Item, manual: Manual) -> Iterator[Fault]:
    head = item.head_date
    if head and manual.date_in_brackets and head["bracketed"] not in (None, *manual.no_date):
        undated = UNDATED.fullmatch(item.text, *head.span("bracketed")) or head["bracketed"].lower() == "nd"
        if undated:
            message = f"has {quoted(head['bracketed'])}, where {manual.name} has {quoted(manual.no_date[0])}"
            yield rewrite(item, "date-form", message, *head.span("bracketed"), manual.no_date[0])


def access(item: Item, manual: Manual) -> Iterator[Fault]:
    urls = [link for link in item.links if link.doi_start is None]
    label = next((label for label in ACCESS_LABEL.finditer(item.text) if not item.is_in_title(label.start())), None)
    if not urls:
        return
    if not label and manual.needs_access_date and urls == item.links and not item.has("urldate"):
        message = f"has no day of access, which {manual.name} gives with a link"
        yield Fault("access-date", message, urls[0].end, urls[0].end)
    right = manual.access_label
    if not label or not right or label[0].lower() in (right.lower(), f"({right.lower()}"):
        return
    if right == "Retrieved":
        advice = "“Retrieved May 3, 2021, from” for a page that changes"
        yield Fault("access-date", f"has a day of access, where {manual.name} has none, or {advice}", *label.span())
    else:
        message = f"has {quoted(label[0])} before the day of access, where {manual.name} has {quoted(right)}"
        fault = rewrite(item, "access-date", message, *label.span(), right)
        # Brackets would have to change in pairs, and "Retrieved" has its "from".
        is_alone = label[0].startswith("(") == right.startswith("(") and not label[0].startswith(("[", "Retrieved"))
        yield fault if is_alone else fault._replace(edits=())
