"""Reads the dates of a bibliography's record, in any form that exporters write.

When a record is normalised, they are put into the fields ``year``, ``month``, ``day``, ``origyear`` and ``urldate``.
"""

from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._text.latex.convert import to_unicode
from stylegen._text.vocabulary import MONTHS, is_phrase, month_number, season_number, series

_TIME = r"(?:[T ]\d\d?:[\d:.+Z-]*+)?"
# ISO 8601, with biblatex's marks for an uncertain date and its ranges: "2011-12-24", "2011?", "2011/2013".
_ISO = lazy_pattern(rf"(\d{{4}})(?:-(\d\d?)(?:-(\d\d?))?)?{_TIME}[?~%]?(?:/(?:(\d{{4}})[\d?~%-]*|\.\.)?)?")
_YEAR_FIRST = lazy_pattern(rf"(\d{{4}})[/.](\d\d?)(?:[/.](\d\d?)?)?/?{_TIME}")
_YEAR_LAST = lazy_pattern(r"(\d\d?)([/.-])(\d\d?)\2(\d{4})")
_WORD = lazy_pattern(r"(\d+)(?:st|nd|rd|th|er)?|([^\W\d_]+)")
_FILLERS = frozenset(["of", "de", "del"])
_FIRST_SEASON = 21  # ISO 8601-2 numbers the seasons as months 21 to 24
_LONGEST_DATE = 60
_PUBLICATION_STATES = {
    "inpress": "in press", "inpreparation": "in preparation", "submitted": "submitted", "forthcoming": "forthcoming",
}  # fmt: skip


class DateParts(NamedTuple):
    """Each part as its field holds it, or "". A part may be a range, as in "July--August"."""

    year: str = ""
    month: str = ""
    day: str = ""


def read_date(text: str) -> DateParts | None:
    """The date that is the whole of ``text``. None if it is something else, or if day and month could change places.

    >>> read_date("24 Dec. 2011")
    DateParts(year='2011', month='December', day='24')
    """
    if len(text) > _LONGEST_DATE:
        return None
    if found := _ISO.fullmatch(text):
        year, month, day, last_year = found.groups()
        return _date_from_numbers(f"{year}--{last_year}" if last_year not in (None, year) else year, month, day)
    if found := _YEAR_FIRST.fullmatch(text):
        return _date_from_numbers(*found.groups())
    if found := _YEAR_LAST.fullmatch(text):
        day, separator, month, year = found.groups()
        if int(month) > 12:
            day, month = month, day
        is_certain = int(day) > 12 or int(day) == int(month) or separator == "."
        return _date_from_numbers(year, month, day) if is_certain else None
    return _date_from_words(text)


def _date_from_numbers(year: str, month: str | None, day: str | None) -> DateParts:
    number = int(month or 0)
    if 1 <= number <= 12:
        return DateParts(year, MONTHS[number - 1], str(int(day)) if day and int(day) else "")
    seasons = dict(enumerate(series("seasons"), _FIRST_SEASON))
    return DateParts(year, seasons.get(number, "").capitalize())


def _date_from_words(text: str) -> DateParts | None:
    """Read a date whose month or season is a word, such as "24 Dec. 2011" or "July–August 2011"."""
    parts: dict[str, list[str]] = {"year": [], "month": [], "day": []}
    for number, word in _WORD.findall(text):
        if part := _date_part(number, word):
            name, value = part
            parts[name].append(value)
        elif word.lower() not in _FILLERS:
            return None
    if not parts["month"] or max(map(len, parts.values())) > 2:
        return None
    if len(set(parts["month"])) > 1:  # "30 June to 2 July" fits no pair of fields
        parts["day"] = []
    return DateParts(*("--".join(dict.fromkeys(values)) for values in parts.values()))


def _date_part(number: str, word: str) -> tuple[str, str] | None:
    """The field and the value for one token of a date, which is either a ``number`` or a ``word``."""
    if len(number) == 4:
        return "year", number
    if number:
        return ("day", str(int(number))) if 1 <= int(number) <= 31 else None
    if month := month_number(word) or month_number(word, None):
        return "month", MONTHS[month - 1]
    return ("month", word.capitalize()) if season_number(word) else None


def iso_day(text: str) -> str:
    """``text`` as "2011-12-24" if it names one day, or else ""."""
    date = read_date(text)
    if date and date.year.isdigit() and date.month in MONTHS and date.day.isdigit():
        return f"{date.year}-{MONTHS.index(date.month) + 1:02}-{date.day:0>2}"
    return ""


def normalise_dates(fields: dict[str, str]) -> None:
    """Replace ``date`` and ``origdate`` among the ``fields``, and write the month and the access date in one way."""
    _split_date(fields)
    if "month" in fields:
        _normalise_month(fields)
    if "origdate" in fields:
        stated = fields.pop("origdate")
        date = read_date(to_unicode(stated))
        fields.setdefault("origyear", (date and date.year) or stated)
    if "urldate" in fields and (day := iso_day(to_unicode(fields["urldate"]))):
        fields["urldate"] = day


def _split_date(fields: dict[str, str]) -> None:
    """Turn ``date`` into ``year``, ``month`` and ``day``. Values that these fields already have are kept."""
    if "date" not in fields and _is_full_date(fields.get("year", "")):
        fields["date"] = fields.pop("year")
    stated = fields.get("date", "")
    if stated and (date := read_date(to_unicode(stated))):
        del fields["date"]
        if "month" in fields:  # the date's day might belong to another month
            date = DateParts(date.year)
        for name, part in date._asdict().items():
            if part:
                fields.setdefault(name, part)
    elif "year" not in fields:
        _use_text_as_year(fields)


def _is_full_date(year: str) -> bool:
    """Whether a ``year`` field holds a month too. "2011-12" does not count, as there it means two years."""
    if len(year) <= len("{2011}"):
        return False
    date = read_date(to_unicode(year))
    if not date or not date.year or date.month not in MONTHS:
        return False
    return bool(date.day) or not _ISO.fullmatch(year)


def _use_text_as_year(fields: dict[str, str]) -> None:
    """A date that cannot be read, or a state such as "in press", is printed in place of the year."""
    text = fields.pop("date", "") or _PUBLICATION_STATES.get(fields.get("pubstate", ""), "")
    if text and not is_phrase(text, "no_date"):
        fields["year"] = text


def _normalise_month(fields: dict[str, str]) -> None:
    """Spell out an English month, and move the day in "24 Dec." to its own field."""
    if number := month_number(fields["month"]):
        fields["month"] = MONTHS[number - 1]
        return
    text = to_unicode(fields["month"])
    date = read_date(text)
    if not date or not date.month or date.year not in ("", fields.get("year")):
        return
    would_lose_days = "--" in date.month and any(map(str.isdigit, text))
    if _has_only_english_months(text) and not would_lose_days:  # a month in another language stays in it
        fields["month"] = date.month
        if date.day:
            fields.setdefault("day", date.day)


def _has_only_english_months(text: str) -> bool:
    return all(month_number(word) for _, word in _WORD.findall(text) if word)
