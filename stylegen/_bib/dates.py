"""A record's dates, however its exporter writes them, as ``year``, ``month``, ``day``, ``origyear`` and ``urldate``."""

from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._text.latex.convert import to_unicode
from stylegen._text.vocabulary import MONTHS, is_phrase, month_number, season_number, series

_TIME = r"(?:[T ]\d\d?:[\d:.+Z-]*+)?"
# ISO 8601, with biblatex's marks of doubt and its ranges.
_ISO = lazy_pattern(rf"(\d{{4}})(?:-(\d\d?)(?:-(\d\d?))?)?{_TIME}[?~%]?(?:/(?:(\d{{4}})[\d?~%-]*|\.\.)?)?")
_YEAR_FIRST = lazy_pattern(rf"(\d{{4}})[/.](\d\d?)(?:[/.](\d\d?)?)?/?{_TIME}")
_YEAR_LAST = lazy_pattern(r"(\d\d?)([/.-])(\d\d?)\2(\d{4})")
_WORD = lazy_pattern(r"(\d+)(?:st|nd|rd|th|er)?|([^\W\d_]+)")
_FILLERS = frozenset(["of", "de", "del"])
_FIRST_SEASON = 21  # ISO 8601-2 numbers the seasons as months 21 to 24
_LONGEST_DATE = 60
_STATES = {
    "inpress": "in press", "inpreparation": "in preparation", "submitted": "submitted", "forthcoming": "forthcoming",
}  # fmt: skip


class Date(NamedTuple):
    """Each part as its field holds it, or "". A part may be a range, as in "July--August"."""

    year: str = ""
    month: str = ""
    day: str = ""


def read_date(text: str) -> Date | None:
    """The date that is the whole of ``text``. None if it is something else, or if day and month could change places.

    >>> read_date("24 Dec. 2011")
    Date(year='2011', month='December', day='24')
    """
    if len(text) > _LONGEST_DATE:
        return None
    if found := _ISO.fullmatch(text):
        year, month, day, last_year = found.groups()
        return _numbered(f"{year}--{last_year}" if last_year not in (None, year) else year, month, day)
    if found := _YEAR_FIRST.fullmatch(text):
        return _numbered(*found.groups())
    if found := _YEAR_LAST.fullmatch(text):
        day, separator, month, year = found.groups()
        if int(month) > 12:
            day, month = month, day
        is_certain = int(day) > 12 or int(day) == int(month) or separator == "."
        return _numbered(year, month, day) if is_certain else None
    return _spelt(text)


def _numbered(year: str, month: str | None, day: str | None) -> Date:
    number = int(month or 0)
    if 1 <= number <= 12:
        return Date(year, MONTHS[number - 1], str(int(day)) if day and int(day) else "")
    seasons = dict(enumerate(series("seasons"), _FIRST_SEASON))
    return Date(year, seasons.get(number, "").capitalize())


def _spelt(text: str) -> Date | None:
    years, months, days = [], [], []
    for number, word in _WORD.findall(text):
        if len(number) == 4:
            years.append(number)
        elif number and 1 <= int(number) <= 31:
            days.append(str(int(number)))
        elif word and (month := month_number(word) or month_number(word, None)):
            months.append(MONTHS[month - 1])
        elif word and season_number(word):
            months.append(word.capitalize())
        elif word.lower() not in _FILLERS:
            return None
    if not months or max(map(len, (years, months, days))) > 2:
        return None
    if len(set(months)) > 1:  # "30 June to 2 July" fits no pair of fields
        days = []
    return Date(*("--".join(dict.fromkeys(parts)) for parts in (years, months, days)))


def iso_day(text: str) -> str:
    """``text`` as "2011-12-24" if it names one day, or else ""."""
    date = read_date(text)
    if date and date.year.isdigit() and date.month in MONTHS and date.day.isdigit():
        return f"{date.year}-{MONTHS.index(date.month) + 1:02}-{date.day:0>2}"
    return ""


def settle_dates(fields: dict[str, str]) -> None:
    """Replace ``date`` and ``origdate`` among the ``fields``, and write the month and the access date in one way."""
    _split_date(fields)
    if "month" in fields:
        _settle_month(fields)
    if "origdate" in fields:
        stated = fields.pop("origdate")
        date = read_date(to_unicode(stated))
        fields.setdefault("origyear", (date and date.year) or stated)
    if "urldate" in fields and (day := iso_day(to_unicode(fields["urldate"]))):
        fields["urldate"] = day


def _split_date(fields: dict[str, str]) -> None:
    if "date" not in fields and len(fields.get("year", "")) > len("{2011}"):
        date = read_date(to_unicode(fields["year"]))
        if date and date.year and date.month in MONTHS and (date.day or not _ISO.fullmatch(fields["year"])):
            fields["date"] = fields.pop("year")  # but "2011-12" in a year is two years
    stated = fields.get("date", "")
    if stated and (date := read_date(to_unicode(stated))):
        del fields["date"]
        if "month" in fields:
            date = Date(date.year)
        for name, part in date._asdict().items():
            if part:
                fields.setdefault(name, part)
    elif "year" not in fields:
        fields.pop("date", None)
        stated = stated or _STATES.get(fields.get("pubstate", ""), "")
        if stated and not is_phrase(stated, "no_date"):
            fields["year"] = stated


def _settle_month(fields: dict[str, str]) -> None:
    if number := month_number(fields["month"]):
        fields["month"] = MONTHS[number - 1]
        return
    text = to_unicode(fields["month"])
    date = read_date(text)
    if not date or not date.month or date.year not in ("", fields.get("year")):
        return
    loses_days = "--" in date.month and any(map(str.isdigit, text))
    # A month in another language stays in it.
    is_english = all(month_number(word) for _, word in _WORD.findall(text) if word)
    if is_english and not loses_days:
        fields["month"] = date.month
        if date.day:
            fields.setdefault("day", date.day)
