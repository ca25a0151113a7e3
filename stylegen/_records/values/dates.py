"""Cleans years, months, days and access dates in any language, and turns those fields into numbers for the writers."""

import re
from functools import cache
from itertools import islice

from stylegen._base.patterns import lazy_pattern
from stylegen._records.values.punctuation import Values, as_note, trim
from stylegen._text.vocabulary import MONTHS, is_phrase, mentions, month_number, pattern, season_number
from stylegen._text.years import year_in_date

_YEAR_LETTER = lazy_pattern(r"[a-z](?![a-z\d])")  # 2020a
_YEAR_RANGE = lazy_pattern(r"(\d{4}) ?[-–—/]+ ?(\d{4})")
# Matches "2020-05-03", "2020.5" and "2020年5月3日". The groups are the year, month and day.
_YEAR_FIRST = lazy_pattern(r"(\d{4}) ?[-/.年년] ?(0?[1-9]|1[0-2])(?: ?[-/.月월] ?(\d\d?) ?[日일]?| ?[月월])?")
# Matches "3.5.2020" and "05/03/2020". The groups are a number, the separator, a number and the year.
_YEAR_LAST = lazy_pattern(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4})")
# One day or a range of days: "3", "1er", "3rd-5th".
_DAYS = lazy_pattern(r"(?<!\d)(\d\d?)(?: ?(?:st|nd|rd|th|er))?(?: ?[-–—]++ ?(\d\d?)(?: ?(?:st|nd|rd|th))?)?(?!\w)")
_WORD = lazy_pattern(r"[^\W\d_]+")
_DAYS_IN_MONTH = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
_MOST_DATE_WORDS = 6  # "3 de maio de 2020 г."
_DATE_WORD = lazy_pattern(r"[^\W_]+")


def clean_date(text: str) -> Values:
    """The year, month and day in ``text``, which may be any part of a date or all of it, in any language.

    >>> clean_date("3 de maio de 2020")
    (('year', '2020'), ('month', 'May'), ('day', '3'))
    """
    if len(text) == 4 and text.isdecimal():
        return (("year", text),)
    text = trim(text)
    if is_phrase(text, "no_date"):
        return ()
    if is_phrase(text, "forthcoming"):
        return (("year", text),)
    if years := _YEAR_RANGE.fullmatch(text):
        first, last = sorted(years.groups())
        if "/" in text and int(last) - int(first) > 1:  # a reprint; "2019/2020" is a year's span
            return (("year", last), ("origyear", first))
        return (("year", f"{years[1]}--{years[2]}"),)
    return _numeric_date(text) or _spelt_date(text)


def clean_original_year(text: str) -> Values:
    """The year in which a reprinted or translated work first appeared. A ``text`` such as "c. 380 BC" stays whole."""
    date = clean_date(text)
    return (("origyear", date[0][1] if len(date) == 1 and date[0][0] == "year" else trim(text)),)


def clean_month(text: str) -> Values:
    """As :func:`clean_date`, but a ``text`` such as "5" is a month."""
    if text.isdecimal() and len(text) < 3 and 1 <= int(text) <= 12:
        return (("month", MONTHS[int(text) - 1]),)
    return clean_date(text)


def clean_day(text: str) -> Values:
    """As :func:`clean_date`, but a ``text`` such as "5" or "5-7" is days."""
    return _day_values(days) if (days := _DAYS.fullmatch(trim(text))) else clean_date(text)


@cache
def _access_cue() -> re.Pattern[str]:
    """The cue with its preposition, unless it is a word of a link."""
    return re.compile(rf"(?<![/=_-]){pattern('accessed')}[: ]*(?:(?i:on|le|el|am|em)\b[: ]*)?")


def clean_access_date(text: str) -> Values:
    """The date in ``text`` in ISO form. One such as 01/02/2024, which can be read in two ways, is kept as a note."""
    announced, rest = split_access_date(text)
    if announced:
        return announced + as_note(rest)
    if cue := mentions(text, "accessed") and _access_cue().match(trim(text)):
        text = trim(text)[cue.end() :]
    text = trim(text)
    if date := _as_iso_date(text):
        return (("urldate", date),)
    return as_note(f"Accessed {text}") if text else ()


def split_access_date(text: str) -> tuple[Values, str]:
    """The access date that a cue announces in ``text``, if there is one, and the text without both.

    >>> split_access_date("Preprint, abgerufen am 3.5.2020")
    ((('urldate', '2020-05-03'),), 'Preprint, ')
    """
    if not (found := find_access_date(text)):
        return (), text
    start, end, date = found
    return (("urldate", date),), text[:start] + text[end:].lstrip(".,;)] ")


def find_access_date(text: str) -> tuple[int, int, str] | None:
    """Where in ``text`` a cue starts and the date after it ends, and that date in ISO form."""
    if not mentions(text, "accessed"):
        return None
    for cue in _access_cue().finditer(text):
        ends = [word.end() for word in islice(_DATE_WORD.finditer(text, cue.end()), _MOST_DATE_WORDS)]
        for end in reversed(ends):
            date = _as_iso_date(text[cue.end() : end])
            is_whole = "-" in date or end == ends[-1]  # not just the start of a date that cannot be read
            if date and is_whole:
                return cue.start(), end, date
    return None


def _as_iso_date(text: str) -> str:
    """``text`` as a date in ISO form. Empty unless all of the text is one date."""
    parts = dict(clean_date(text))
    ends = take_date(parts)
    return iso_date(ends) if len(ends) == 1 and not parts else ""


def take_date(fields: dict[str, str]) -> list[list[int]]:
    """Remove the year, month and day from ``fields``, as far as they make a valid date, and return them as numbers.

    The result has no date, one such as ``[2020, 5]``, or the two ends of a range. A season stays in ``fields``.
    """
    first: list[int] = []
    last: list[int] = []
    for name in ("year", "month", "day"):
        ends = _range_ends(name, fields.get(name, ""))
        if not ends or (name == "day" and ends[-1] > _days_in(*last)):
            break
        first.append(ends[0])
        last.append(ends[-1])
        del fields[name]
    if not first:
        return []
    return [first] if first == last else [first, last]


def _range_ends(name: str, value: str) -> list[int]:
    """The one or two numbers in a ``value`` such as "3" or "May--June". Empty if it is no number or rising range."""
    ends = value.split("--")
    if name == "month":
        ends = [str(MONTHS.index(end) + 1) if end in MONTHS else "" for end in ends]
    if len(ends) > 2 or not all(map(str.isdecimal, ends)):
        return []
    numbers = list(map(int, ends))
    return numbers if numbers[0] <= numbers[-1] else []


def _days_in(year: int, month: int) -> int:
    is_leap = year % 4 == 0 and (year % 100 != 0 or year % 400 == 0)
    return _DAYS_IN_MONTH[month - 1] + (month == 2 and is_leap)


def iso_date(ends: list[list[int]]) -> str:
    """The ``ends`` that :func:`take_date` gives, as in "2020-05-03/2020-05-07"."""
    return "/".join("-".join(f"{part:02}" for part in end) for end in ends)


def _numeric_date(text: str) -> Values:
    """The fields of a date written in digits alone. Empty for any other text."""
    if match := _YEAR_FIRST.fullmatch(text):
        return _checked_date(*match.groups())
    if not (match := _YEAR_LAST.fullmatch(text)):
        return ()
    day, separator, month, year = match.groups()
    if int(month) > 12:  # the American order
        day, month = month, day
    elif int(day) <= 12 and int(day) != int(month) and separator != ".":
        return (("year", year), ("note", text))  # 01/02/2024 can be read in two ways; with stops, the day is first
    return _checked_date(year, month, day)


def _checked_date(year: str, month: str, day: str | None) -> Values:
    if not (1 <= int(month) <= 12 and 1 <= int(day or 1) <= 31):
        return ()
    values = (("year", year), ("month", MONTHS[int(month) - 1]))
    return (*values, ("day", str(int(day)))) if day else values


def _spelt_date(text: str) -> Values:
    """The fields of a date such as "3 May 2020". If the rest is not a month with any days, only the year is taken."""
    values, rest = _split_year(text)
    days = _DAYS.search(rest)
    without_days = _DAYS.sub("", rest, count=1)
    months = [_month_name(word) for word in _WORD.findall(without_days) if not is_phrase(word, "date_link")]
    has_other_text = not all(months) or any(map(str.isdigit, without_days))
    if has_other_text or (days and not months):
        return values + as_note(rest)
    if months:
        values += (("month", "--".join(months)),)
    return values + _day_values(days) if days else values


def _split_year(text: str) -> tuple[Values, str]:
    """The year in ``text``, if it has one, and the text without that year and its letter."""
    if not (year := year_in_date(text)):
        return (), text
    end = (_YEAR_LETTER.match(text, year.end()) or year).end()
    return (("year", year[0]),), f"{text[: year.start()]} {text[end:]}"


def _month_name(word: str) -> str:
    """A month in English, or a season as it is written. Empty for any other word."""
    if number := month_number(word, None):
        return MONTHS[number - 1]
    return word.title() if season_number(word) else ""


def _day_values(days: re.Match[str]) -> Values:
    numbers = [int(day) for day in days.groups() if day]
    if not all(1 <= number <= 31 for number in numbers):
        return as_note(days[0])
    return (("day", "--".join(map(str, numbers))),)
