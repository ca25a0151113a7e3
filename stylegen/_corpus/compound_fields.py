"""Splits the fields that other corpora label as one: a date, and a volume with its issue and pages.

Cora labels all of "14(3):153-160" as ``volume``, where we have a volume, a number and pages. This is called when such a
corpus is harmonised.
"""

import re
from collections.abc import Iterable, Iterator

from stylegen._base.reference import Span
from stylegen._text.folding import without_accents
from stylegen._text.vocabulary import languages, month_number, pattern, series, series_words
from stylegen._text.years import YEAR_DIGITS

_MONTH_NAMES = {word.lower() for word, _ in series_words("months")}
_FULL_NAMES = {name.lower() for language in languages() for name in series("months", language)}
_SEASONS = {word.lower() for word, _ in series_words("seasons")}
# A month is known by its first three letters, since corpora abbreviate and misspell it in every way.
_MONTH_STARTS = {start for name in _MONTH_NAMES for start in (name[:3], without_accents(name[:3]))}
MONTH = rf"(?i:(?<![^\W\d_])(?:{'|'.join(sorted(_MONTH_STARTS | _SEASONS))})[^\W\d_]{{0,9}})"
_YEAR = rf"{YEAR_DIGITS}(?!\d)"
_SECOND_YEAR = r"[-–/]\d\d(?![-–/\d])(?<![-–/]0\d)(?<![-–/]1[012])"  # the end of "1998-99"; 01 to 12 are months
_DATE_PARTS = re.compile(
    rf"(?P<year>{_YEAR}(?:[a-z]\b|{_SECOND_YEAR})?|'\d\d\b)"
    rf"|(?P<month>{MONTH}|\d\d?(?= ?[月월]))"
    r"|(?P<day>\d+(?: ?(?:st|nd|rd|th|er)\b)?)"
)
# "2021-03-14" and "14.03.2021". The day is optional.
_NUMERIC_DATES = (
    re.compile(rf"(?P<year>{_YEAR})[-/.] ?(?P<month>0?\d|1[012])(?:[-/.] ?(?P<day>\d\d?))?(?!\d)"),
    re.compile(rf"(?<!\d)(?:(?P<day>\d\d?)[-/.])?(?P<month>0?\d|1[012])[-/.](?P<year>{_YEAR})"),
)

_WORD = r"[^\W_第卷巻期号年제권호집]+"  # without the Chinese, Japanese and Korean cues for volume and issue
_VALUE = rf"{_WORD}(?:(?: ?[-–—‑/&] ?|--| and ){_WORD}){{0,3}}"  # "12", "153-160" or "3 and 4"
_CUE_BEFORE_NUMBER = r"(?=[A-Za-zÀ-ӿ№#])"  # Chinese, Japanese and Korean put the cue after the number
_NOT_A_SECTION = r"(?![A-G]\.)"  # as in "Phys. Rev. A. 12"
_VOLUME_PARTS = re.compile(
    rf"(?P<volume>{_CUE_BEFORE_NUMBER}{_NOT_A_SECTION}{pattern('volume')})"
    rf"|(?P<number>{_CUE_BEFORE_NUMBER}(?:{pattern('number')}|[Nn](?= )))"
    rf"|(?P<pages>{_CUE_BEFORE_NUMBER}{_NOT_A_SECTION}(?!P\d){pattern('pages')})"
    rf"|(?P<chapter>{_CUE_BEFORE_NUMBER}{pattern('chapter')})"
    rf"|(?P<month>{MONTH})"
    rf"|(?P<value>(?i:suppl?(?:ement)?|part|pt)\b\.? ?\w{{0,3}}\b|{_VALUE})"
)
_VOLUME_COUNT = re.compile(r"\d+ (?:vols?|volumes|Bde|Bände|voll|tomes)\b")
_FULL_STOP = re.compile(r" ?\.")
_BRACKET = re.compile(r"[()\[\]]")
_RANGE = re.compile(r"\d ?[-–—‑]+ ?\w")


def split_date(text: str, span: Span) -> list[Span]:
    """Split a date into its year, month and day. A date in words, such as "in press", is labelled as the year."""
    for form in _NUMERIC_DATES:
        if match := form.search(text, span.start, span.end):
            return sorted((Span(name, *match.span(name)) for name in match.groupdict() if match[name]), key=_start)
    parts = []
    for match in _DATE_PARTS.finditer(text, span.start, span.end):
        stop = _FULL_STOP.match(text, match.end()) if _is_short_month(match) else None
        parts.append(Span(str(match.lastgroup), match.start(), (stop or match).end()))
    if all(part.label == "day" for part in parts):
        return [span._replace(label="year")]
    return _join_runs(text, parts)


def _is_short_month(match: re.Match[str]) -> bool:
    word = match[0].lower()
    return match.lastgroup == "month" and word.isalpha() and word not in _FULL_NAMES and bool(month_number(word, None))


def split_volume(text: str, span: Span) -> list[Span]:
    """Split a span into its volume and number, and any year, month, chapter or pages. "3 vols" stays whole."""
    if _VOLUME_COUNT.match(text, span.start, span.end):
        return [span]
    return _join_runs(text, _volume_parts(text, span))


def _volume_parts(text: str, span: Span) -> Iterator[Span]:
    """Label each value by the cue word before it ("no. 3"), or else by its place among the others."""
    seen: list[str] = []
    cued_label, previous_end = None, span.start
    for match in _VOLUME_PARTS.finditer(text, span.start, span.end):
        if match.lastgroup == "month":
            yield Span("month", *match.span())
        elif match.lastgroup != "value":
            cued_label = match.lastgroup
        elif match.group() not in ("of", "in"):
            before, after = text[previous_end : match.start()], text[match.end() : span.end].lstrip()[:1]
            label = cued_label or _guess_label(match.group(), before, after, seen)
            yield Span(label, *match.span())
            seen.append(label)
            cued_label, previous_end = None, match.end()


def _guess_label(value: str, before: str, after: str, seen: list[str]) -> str:
    """Label a value that has no cue word.

    ``before`` is the text since the previous value, ``after`` the next character, and ``seen`` the labels so far.
    """
    if _is_year(value, before, after, seen):
        return "year"
    if after in ("期", "号", "호"):  # "issue" in Chinese, Japanese and Korean
        return "number"
    volume_is_due = not seen or (seen[-1] == "year" and "volume" not in seen)
    if volume_is_due:
        return "number" if "(" in before else "volume"
    if _is_pages(value, before, after, seen):
        return "pages"
    if seen[-1] == "volume" and before.strip():
        return "number"
    return seen[-1]


def _is_year(value: str, before: str, after: str, seen: list[str]) -> bool:
    """A volume may have four digits too, so a year must stand as in "1999;14" or "14 (1999)"."""
    is_in_later_bracket = bool(seen) and "(" in before
    return bool(re.fullmatch(_YEAR, value)) and (after == ";" or is_in_later_bracket)


def _is_pages(value: str, before: str, after: str, seen: list[str]) -> bool:
    """Pages follow a colon, as in "14(3):153" or "14:153-160". In "14:3-4, 153" the range is a double issue."""
    is_last_range = bool(_RANGE.search(value)) and after not in (":", ",")
    return ":" in before and ("number" in seen or is_last_range)


def _join_runs(text: str, parts: Iterable[Span]) -> list[Span]:
    """Join neighbouring spans that have the same label, unless a bracket stands between them."""
    joined: list[Span] = []
    for part in parts:
        if joined and joined[-1].label == part.label and not _BRACKET.search(text, joined[-1].end, part.start):
            joined[-1] = joined[-1]._replace(end=part.end)
        else:
            joined.append(part)
    return joined


def _start(span: Span) -> int:
    return span.start
