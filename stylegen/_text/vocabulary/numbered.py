"""Converts between numbers and the words for months, seasons and ordinals, in any language of the vocabulary.

The code that reads dates and editions uses this, as does the corpus generator to print them.
"""

from functools import cache

from stylegen._text.folding import fold
from stylegen._text.vocabulary.cues import phrases
from stylegen._text.vocabulary.files import PRINTED, lines_of

_GAP = "-"
_CHINESE_DIGITS = {digit: value for value, digit in enumerate(["", *"一二三四五六七八九"])}
_CHINESE_TEN = "十"
_ABBREVIATION_LENGTHS = (3, 4, 5)


def series(meaning: str, language: str = "en") -> tuple[str, ...]:
    """The usual words for ``months``, ``seasons`` or ``ordinals`` (the ``meaning``), in order.

    They are in English if the ``language`` has none.

    >>> series("months", "de")[2]
    'März'
    """
    lines = lines_of(language)
    items = lines.get((meaning, PRINTED)) or lines_of("en")[meaning, PRINTED]
    first_phrase = items.partition("|")[0]
    without_weight = first_phrase.rpartition("*")[2]
    return tuple(without_weight.split())


MONTHS = series("months")
"""The English names, which are the values of the field ``month``."""


def series_words(meaning: str, language: str | None = None) -> list[tuple[str, int]]:
    """Each word of a series (the ``meaning``) in one ``language`` or all, with its place from 1."""
    return [
        (word.rstrip("."), place)
        for phrase in phrases(meaning, language=language)
        for place, word in enumerate(phrase.split(), 1)
        if word != _GAP
    ]


@cache
def _numbers_of_words(meaning: str, language: str | None) -> dict[str, int]:
    return {fold(word): place for word, place in reversed(series_words(meaning, language))}


@cache
def _numbers_of_months(language: str | None) -> dict[str, int]:
    """The number for each month's name, and for each beginning that fits only one month: "juil", but not "jui"."""
    names = _numbers_of_words("months", language)
    fitting: dict[str, set[int]] = {}
    for name, place in names.items():
        for length in range(3, len(name)) if language else _ABBREVIATION_LENGTHS:
            fitting.setdefault(name[:length], set()).add(place)
    return {start: places.pop() for start, places in fitting.items() if len(places) == 1} | names


def month_number(text: str, language: str | None = "en") -> int | None:
    """1 to 12 if ``text`` is a month's number, name or abbreviation in the ``language``. ``None`` is any language.

    >>> month_number("Sept."), month_number("févr.", None)
    (9, 2)
    """
    text = fold(text.strip(". "))
    if text.isascii() and text.isdigit():
        return int(text) if len(text) <= 2 and 1 <= int(text) <= 12 else None
    return _numbers_of_months("en").get(text) or _numbers_of_months(language).get(text)


def season_number(word: str) -> int | None:
    """1 if ``word`` is spring in any language, and so on to 4 for winter."""
    return _numbers_of_words("seasons", None).get(fold(word))


def ordinal_number(word: str) -> int | None:
    """The number that ``word`` spells in any language: 2 for "Second" and "zweite"."""
    return _numbers_of_words("ordinals", None).get(fold(word))


def chinese_number(text: str) -> int | None:
    """The number from 1 to 99 that ``text`` spells in Chinese characters, which Japanese uses too.

    >>> chinese_number("二"), chinese_number("十二"), chinese_number("二十")
    (2, 12, 20)
    """
    tens, ten, units = text.rpartition(_CHINESE_TEN)
    if not text or not {tens, units} <= _CHINESE_DIGITS.keys():
        return None
    return _CHINESE_DIGITS[units] + (10 * (_CHINESE_DIGITS[tens] or 1) if ten else 0)
