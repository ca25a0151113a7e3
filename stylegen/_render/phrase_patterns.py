"""Regular expressions for what a .bst, CSL or pybtex style prints in its own words, such as "PhD thesis" and "et al.".

Such words come from no field, so they have no tag, and the code that makes spans from tagged text looks for them with
these patterns. Each is built from the vocabulary on first use, so that loading a style stays quick.
"""

import re
from functools import cache

from stylegen._text.vocabulary import MONTHS, THESES, pattern, phrases, series


@cache
def genre(entry_type: str) -> re.Pattern[str] | None:
    """The name for a thesis or a report. None for other types of entry."""
    if entry_type == "techreport":
        return re.compile(pattern("report"))
    if entry_type in ("phdthesis", "mastersthesis"):
        degree = pattern("doctoral_thesis", "lower_degree")
        before = rf"(?:{pattern('unpublished')} )?(?:{degree}(?:['’]s)? ?)?"  # "Unpublished master's "
        after = rf"(?: \({degree}\))?"  # " (PhD)"
        return re.compile(before + pattern(*THESES) + after)
    return None


@cache
def no_date() -> re.Pattern[str]:
    return re.compile(pattern("no_date"))


@cache
def ordinal_ending() -> re.Pattern[str]:
    """The "nd" of "2nd". CSL's French locale has a superscript "e"."""
    return re.compile(rf"(?:{'|'.join(phrases('ordinal_ending'))}|ᵉ)(?!\w)")


@cache
def edition() -> re.Pattern[str]:
    """2, 2nd or second."""
    return re.compile(rf"\b(?:\d\d?(?:{ordinal_ending().pattern})?|{'|'.join(series('ordinals'))})\b", re.IGNORECASE)


@cache
def month(number: int) -> re.Pattern[str]:
    """September, Sep or Sept."""
    name = MONTHS[number - 1]
    return re.compile(rf"\b(?:{name}\b|{name[:3]}t?\b\.?)")


@cache
def link_cue() -> re.Pattern[str]:
    """Words such as "Available at: ", at the end of the text before a URL."""
    return re.compile(rf"{pattern('available')}:? $")


@cache
def before_number() -> re.Pattern[str]:
    """What stands between "Technical Report" and its number."""
    return re.compile(rf"[ ,.:]*(?:{pattern('number')}[.:]? ?|#)?")


@cache
def name_gap() -> re.Pattern[str]:
    """What may stand between two people of one list."""
    words = "|".join(phrase for phrase in phrases("and") if phrase.isalpha())
    return re.compile(rf"[\W_]*(?:(?:{words})\b[\W_]*)?", re.IGNORECASE)


@cache
def et_al() -> re.Pattern[str]:
    """What follows the last name of a list that was cut short."""
    forms = sorted({phrase.lstrip(", ") for phrase in phrases("et_al")}, key=lambda form: (-len(form), form))
    spelt = "|".join(re.escape(form).replace(r"\.\ ", r"\.\ ?") for form in forms)
    return re.compile(rf"\.?[,;]? ?(?:{spelt})(?![a-z])", re.IGNORECASE)
