"""Learns the order, the form and the punctuation of the parts of a date. ``layout`` and ``learning`` call it."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from stylegen._render.csl.locale import CslLocale
from stylegen._style_learning.evidence import KindEvidence, vote
from stylegen._style_learning.examples import Example
from stylegen._text.vocabulary import MONTHS, month_number

DATE_FIELDS = ("date", "second date", "month", "urldate", "origyear")
_TOKEN = re.compile(r"(?P<gap>\W*)(?P<token>\d+(?:st|nd|rd|th|[a-z]\b)?|[^\W\d_]+\.?)")
_WORD = re.compile(r"[^\W\d_]+\.?")
# "May" is the same in either form, and "June" and "July" are in many styles.
_SHORT_IN_FULL = {5: "May", 6: "June", 7: "July"}
_LANGUAGES = ("de", "fr", "es", "pt", "it", "nl", "da", "sv", "nb", "pl", "cs", "tr", "ru", "uk")
_MOST_EXAMPLES_WITHOUT_MONTH = 5
_DATED_ALIKE = ("article-journal", "paper-conference", "chapter", "book", "thesis", "report")


class DatePart(NamedTuple):
    name: str
    form: str
    gap: str
    """What stands between it and the part before."""


DateForm = tuple[DatePart, ...]
_YEAR_ALONE: DateForm = (DatePart("year", "", ""),)
_DEFAULTS: dict[str, DateForm] = {
    "month": (DatePart("month", "text", ""),),
    "urldate": (DatePart("month", "text", ""), DatePart("day", "", " "), DatePart("year", "", ", ")),
}


def date_form(name: str, evidence: KindEvidence) -> DateForm:
    """The fullest form that the examples agree on. A month's form is "text" if it is a word."""
    forms = _forms(evidence.own, name)
    if all(len(form) == 1 for form in forms) and len(forms) <= _MOST_EXAMPLES_WITHOUT_MONTH:
        forms += _borrowed_forms(name, evidence)
    longest = max(map(len, forms), default=0)
    return vote(form for form in forms if len(form) == longest) or _DEFAULTS.get(name, _YEAR_ALONE)


def _borrowed_forms(name: str, evidence: KindEvidence) -> list[DateForm]:
    """A few records may simply have had no month. The dates of web pages and news say nothing about other works."""
    lenders = [each for each in evidence.others if name != "date" or each.kind in _DATED_ALIKE]
    return _forms(lenders, name) or _forms(evidence.nearest, name)


def _forms(examples: Sequence[Example], name: str) -> list[DateForm]:
    forms = (_form_of(example, name) for example in examples if name in example.by_name)
    return [form for form in forms if form]


def _form_of(example: Example, name: str) -> DateForm:
    """Empty if the date has something that CSL cannot print, such as a range of days."""
    fields = example.record.fields
    month = fields.get("urldate", "")[5:7] if name == "urldate" else fields.get("month", "")
    parts: list[DatePart] = []
    for found in _TOKEN.finditer(example.by_name[name].text):
        has_month = any(part.name == "month" for part in parts)
        parts.append(DatePart(*_part(found["token"], None if has_month else month_number(month)), found["gap"]))
    names = [part.name for part in parts]
    is_printable = "" not in names and len(set(names)) == len(names) and ("day" not in names or "month" in names)
    return tuple(parts) if is_printable else ()


def _part(token: str, month: int | None) -> tuple[str, str]:
    """The name and the form of the part that a ``token`` is, in a date with this ``month``."""
    if re.fullmatch(r"\d{4}[a-z]?", token):
        return "year", ""
    if not token[0].isdigit():
        return ("month", "text") if month_number(token, None) else ("", "")
    if not token.isdigit():
        return "day", "ordinal"
    if int(token) == month:
        return "month", "numeric-leading-zeros" if len(token) == 2 else "numeric"
    return "day", "numeric-leading-zeros" if token.startswith("0") else ""


def month_names(examples: Sequence[Example]) -> list[str]:
    """The twelve months as the style spells them. Those that no example has follow the pattern of the others."""
    spelt = _spelt_months(examples)
    guessed = _months_of_other_language(spelt) or _guessed_months(spelt)
    return [spelt.get(number, guess) for number, guess in enumerate(guessed, 1)]


def _spelt_months(examples: Sequence[Example]) -> dict[int, str]:
    dates = " ".join(each.by_name[name].text for each in examples for name in DATE_FIELDS if name in each.by_name)
    spelt: dict[int, str] = {}
    for word, _ in Counter(_WORD.findall(dates)).most_common():
        if number := month_number(word, None):
            spelt.setdefault(number, word)
    return spelt


def _months_of_other_language(spelt: dict[int, str]) -> list[str]:
    """The months of the CSL locale that spells most of them as the examples do. Empty if they are English."""
    if all(month_number(name) for name in spelt.values()):
        return []
    lists = [
        [locale.word(f"month-{number:02}", form) for number in range(1, 13)]
        for locale in map(CslLocale, _LANGUAGES)
        for form in ("long", "short")
    ]
    return max(lists, key=lambda names: sum(names[number - 1].lower() == spelt[number].lower() for number in spelt))


def _guessed_months(spelt: dict[int, str]) -> list[str]:
    telling = {number: name for number, name in spelt.items() if _SHORT_IN_FULL.get(number) != name}
    short = [name for number, name in telling.items() if MONTHS[number - 1].lower() != name.lower().rstrip(".")]
    return _short_months(short, set(spelt.values())) if 2 * len(short) > len(telling) else list(MONTHS)


def _short_months(short: Sequence[str], seen: set[str]) -> list[str]:
    stop = "." if any(name.endswith(".") for name in short) else ""
    names = [name[:3] + stop * (len(name) > 3) for name in MONTHS]
    if {"June", "July", "Sept" + stop} & seen:
        names[5], names[6], names[8] = "June", "July", "Sept" + stop
    return list(map(str.lower, names)) if all(map(str.islower, short)) else names
