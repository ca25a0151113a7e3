"""Years, months, days and dates of access."""

import re

from stylegen._bib.entry import MONTHS
from stylegen._records.cleaning import Values, as_note, trim

# French, German, Spanish, Italian, Portuguese and Dutch.
_OTHER_NAMES = (
    "janvier januar jänner enero gennaio janeiro januari",
    "février fevrier februar febrero febbraio fevereiro februari",
    "mars märz marzo março maart",
    "avril abril aprile",
    "mai mayo maggio maio mei",
    "juin juni junio giugno junho",
    "juillet juli julio luglio julho",
    "août aout agosto augustus",
    "septembre septiembre settembre setembro",
    "octobre oktober octubre ottobre outubro",
    "novembre noviembre novembro",
    "décembre decembre dezember diciembre dicembre dezembro",
)
_MONTH_NUMBERS = {
    name[:length]: number
    for number, (english, others) in enumerate(zip(MONTHS, _OTHER_NAMES, strict=True), 1)
    for name in (english.lower(), *others.split())
    for length in (3, 4, 5, len(name))
}
_YEAR = re.compile(r"(?<!\d)(1[0-9]\d\d|20\d\d)(?:[a-z](?![a-z]))?(?!\d)")
_YEAR_RANGE = re.compile(r"(\d{4}) ?[-–—/]+ ?(\d{4})")
_ISO = re.compile(r"(\d{4}) ?[-/.年] ?(0?[1-9]|1[0-2])(?: ?[-/.月] ?(\d\d?)日?|月)?")
_NUMERIC = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4})")
_DAYS = re.compile(r"(?<!\d)(\d\d?)(?: ?(?:st|nd|rd|th|er))?(?: ?[-–—]++ ?(\d\d?)(?: ?(?:st|nd|rd|th))?)?(?!\w)")
_WORD = re.compile(r"[^\W\d_]+")
_NO_DATE = re.compile(r"n\.? ?d\.?|s\.? ?[dfa]\.?|o\.? ?J\.?|no date|undated", re.IGNORECASE)
_FORTHCOMING = re.compile(r"in press|forthcoming|to appear|im Druck|sous presse|à paraître|en prensa", re.IGNORECASE)
_MOST_DAYS = (31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
_SEASONS = frozenset({"spring", "summer", "fall", "autumn", "winter"})
_DATE_CUES = frozenset({"de", "of", "c", "年"})
_ACCESS_CUE = re.compile(
    r"(?:(?:last|date|accessed|retrieved|visited|viewed|cited"
    r"|consulté|consultado|abgerufen|zugriff|on|le|el|am)\b[: ]*)*",
    re.IGNORECASE,
)


def clean_date(text: str) -> Values:
    """Any part of a date, or all of it."""
    if len(text) == 4 and text.isdecimal():
        return (("year", text),)
    text = trim(text)
    if _NO_DATE.fullmatch(text):
        return ()
    if _FORTHCOMING.fullmatch(text):
        return (("year", text),)
    if years := _YEAR_RANGE.fullmatch(text):
        return (("year", f"{years[1]}--{years[2]}"),)
    return _numeric_date(text) or _spelt_date(text)


def clean_month(text: str) -> Values:
    if text.isdecimal() and len(text) < 3 and 1 <= int(text) <= 12:
        return (("month", MONTHS[int(text) - 1]),)
    return clean_date(text)


def clean_day(text: str) -> Values:
    return _day(days) if (days := _DAYS.fullmatch(trim(text))) else clean_date(text)


def clean_access_date(text: str) -> Values:
    """In ISO form. A date such as 01/02/2024, which can be read in two ways, is kept as a note."""
    text = trim(_ACCESS_CUE.sub("", trim(text), count=1))
    parts = dict(clean_date(text))
    ends = take_date(parts)
    if parts or len(ends) != 1:
        return as_note(f"Accessed {text}")
    return (("urldate", iso_date(ends)),)


def is_access_date(text: str) -> bool:
    cue = _ACCESS_CUE.match(text)
    return bool(cue and cue.end() > 5 and cue.end() < len(text))


def take_date(fields: dict[str, str]) -> list[list[int]]:
    """Year, month and day as numbers: one date, or the two ends of a range. What they express leaves ``fields``."""
    first: list[int] = []
    last: list[int] = []
    for name in ("year", "month", "day"):
        ends = fields.get(name, "").split("--")
        if name == "month":
            ends = [str(MONTHS.index(end) + 1) if end in MONTHS else "" for end in ends]
        if len(ends) > 2 or not all(map(str.isdecimal, ends)) or int(ends[0]) > int(ends[-1]):
            break
        if name == "day" and int(ends[-1]) > _MOST_DAYS[last[-1] - 1]:
            break
        first.append(int(ends[0]))
        last.append(int(ends[-1]))
        del fields[name]
    return [first, last] if first != last else [first] if first else []


def iso_date(ends: list[list[int]]) -> str:
    return "/".join("-".join(f"{part:02}" for part in end) for end in ends)


def _numeric_date(text: str) -> Values:
    if match := _ISO.fullmatch(text):
        year, month, day = match.groups()
    elif match := _NUMERIC.fullmatch(text):
        day, separator, month, year = match.groups()
        if int(month) > 12:
            day, month = month, day
        elif int(day) <= 12 and int(day) != int(month) and separator != ".":
            return (("year", year), ("note", text))
    else:
        return ()
    if not (1 <= int(month) <= 12 and 1 <= int(day or 1) <= 31):
        return ()
    values = (("year", year), ("month", MONTHS[int(month) - 1]))
    return (*values, ("day", str(int(day)))) if day else values


def _spelt_date(text: str) -> Values:
    values: Values = ()
    rest = text
    if year := _YEAR.search(text):
        values, rest = (("year", year[1]),), f"{text[: year.start()]} {text[year.end() :]}"
    days = _DAYS.search(rest)
    without_days = _DAYS.sub("", rest, count=1)
    words = [word for word in _WORD.findall(without_days.lower()) if word not in _DATE_CUES]
    months = [MONTHS[_MONTH_NUMBERS[word] - 1] if word in _MONTH_NUMBERS else word.title() for word in words]
    is_known = all(word in _MONTH_NUMBERS or word in _SEASONS for word in words)
    if not is_known or any(map(str.isdigit, without_days)) or (days and not months):
        return values + as_note(rest)
    if months:
        values += (("month", "--".join(months)),)
    return values + _day(days) if days else values


def _day(days: re.Match[str]) -> Values:
    numbers = [int(day) for day in days.groups() if day]
    if not all(1 <= number <= 31 for number in numbers):
        return as_note(days[0])
    return (("day", "--".join(map(str, numbers))),)
