"""Cleans volumes, issues, pages, chapters, versions and editions, while a record is extracted.

``check`` also reads page ranges with it, and the BibTeX writer and ``convert`` spell out editions.
"""

import re
from functools import cache

from stylegen._base.patterns import lazy_pattern
from stylegen._records.values.identifiers import clean_eprint
from stylegen._records.values.punctuation import Values, as_note, trim
from stylegen._text.vocabulary import chinese_number, is_phrase, ordinal_number, pattern, phrases, series

# A hyphen after a letter is part of a number such as "C-26", unless the letter ends a number itself.
_AFTER_A_NUMBER = r"(?:(?<![A-Za-z])|(?<=\d[A-Za-z])|(?<=[ivxl]))"
_HYPHEN = rf"{_AFTER_A_NUMBER}[-‐‑_]++"
_LONG_DASH = r"[‒–—―−~～〜－]++"
_RANGE_WORD = rf"(?<=\d )(?:{'|'.join(phrases('range_link'))})(?= \d)"
_DASH = lazy_pattern(rf" ?(?:{_HYPHEN}|{_LONG_DASH}|{_RANGE_WORD}) ?")

_FIRST_PAGE = r"(?<![\w.:])(?P<prefix>[A-Za-z]{0,3})(?P<first>\d{1,9})(?P<letter>[A-Za-z]?)"
_LAST_PAGE = r"(?P<last_prefix>[A-Za-z]{0,3})(?P<last>\d{1,9})(?![\d.:])"
_RANGE = lazy_pattern(f"{_FIRST_PAGE}--{_LAST_PAGE}")
_PLAIN_RANGE = lazy_pattern(r"(\d+) ?[-–] ?(\d+)")
_LOST_DASH = lazy_pattern(r"(\d{2,6}) (\d{2,6})")  # "1 234" is one number
# In pages. Two numbers that are further apart are not taken for a range that has lost its dash.
_LONGEST_ARTICLE = 200
_PAGE_COUNT = lazy_pattern(r"(?P<count>(?:[ivxl]+ ?[+,] ?)?\d+) ?(?P<unit>[^\W\d_]+)\.?")  # xii + 340 pp.
_UNIT_AFTER = lazy_pattern(r" ?([^\W\d_]+)\W*")

_ORDINAL = lazy_pattern(r"(?P<number>\d{1,3})[. -]{0,2}(?P<ending>[^\W\d_]*)")
_SPELT_ORDINALS = series("ordinals")[:10]
# In characters.
_LONGEST_VOLUME = 80


@cache
def _cue(meaning: str) -> str:
    """A cue that stands before a number, with the space after it."""
    not_a_section = r"(?!(?-i:[A-G])\.)"  # as in "Phys. Rev. A. 12"
    # The letter in "P12" and "S12" is part of the page.
    apart = r"(?:(?<=\.)|(?=[. ])|(?<=[Pp]p))" if meaning == "pages" else ""
    return rf"{not_a_section}{pattern(meaning)}{apart}\.? ?"


@cache
def _leading_cue(meaning: str) -> re.Pattern[str]:
    return re.compile(f"^{_cue(meaning)}")


def _without_cue(text: str, meaning: str) -> str:
    return text if text[:1].isdecimal() else _leading_cue(meaning).sub("", text)


@cache
def _volume_with_more() -> re.Pattern[str]:
    """A volume, then perhaps its issue, then perhaps its pages."""
    value = r"[^(),:;]+"
    volume = rf"(?P<volume>{value}?)"
    bracketed_issue = r"[,.]? ?\( ?(?P<bracketed>[^()]+)\)?"  # 12(4)
    by_cue = rf"(?:[,.:]? |[,.]){_cue('number')}"  # 12, no. 4
    by_supplement = r",? (?=Supp?l|Pt\b)"  # 12 Suppl 2
    by_comma = r", ?(?=\d+$)"  # 12, 4
    by_stop = r"(?<=\d)\.(?=\d{1,2}$)"  # 12.4
    issue = rf"(?:{by_cue}|{by_supplement}|{by_comma}|{by_stop})(?P<number>{value})"
    pages = rf" ?[:,] ?(?:{_cue('pages')})?(?P<pages>[A-Z]?\d[\w –—-]*)"  # :33-58
    return re.compile(rf"{volume}(?:{bracketed_issue}|{issue})?(?:{pages})?", re.IGNORECASE)


def clean_volume(text: str) -> Values:
    """The volume in ``text``, with the issue and pages that some corpora and engines keep in its span.

    >>> clean_volume("12(4):33-58")
    (('volume', '12'), ('number', '4'), ('pages', '33--58'))
    """
    if text.isdecimal():
        return (("volume", text),)
    text = trim(text)
    if text.startswith("abs/"):  # DBLP's way to cite arXiv
        return clean_eprint(text)
    if _without_cue(text, "number") != text:
        return clean_number(text)
    return _split_volume(text)


def _split_volume(text: str) -> Values:
    """The volume, issue and pages in ``text``. A count such as "3 vols", or text of any other form, is a note."""
    match = _volume_with_more().fullmatch(_without_cue(text, "volume")) if len(text) < _LONGEST_VOLUME else None
    if not match or text.lower().endswith(("vols", "volumes")):
        return as_note(text)
    volume = match["volume"].strip()
    values: Values = (("volume", str(ordinal_number(volume) or chinese_number(volume) or _DASH.sub("--", volume))),)
    if number := match["bracketed"] or match["number"]:
        values += clean_number(number)
    return values + clean_pages(match["pages"]) if match["pages"] else values


def clean_number(text: str) -> Values:
    """The issue in ``text``: "3" in "no. 3", and "3--4" in "3–4"."""
    number = trim(_without_cue(trim(text), "number"))
    number = str(chinese_number(number) or number)
    parts = _DASH.split(number)
    if len(parts) == 2 and all(part.isdecimal() and len(part) < 4 for part in parts) and int(parts[0]) < int(parts[1]):
        # A double issue. A plain hyphen stays, since "3-4" may as well be a report's number.
        number = ("-" if number == "-".join(parts) else "--").join(parts)
    return (("number", number),)


def clean_pages(text: str, after: str = "") -> Values:
    """The pages in ``text``, or a book's count of them if a unit follows, there or in the text ``after`` it.

    >>> clean_pages("pp. 153-60"), clean_pages("340", " pp.")
    ((('pages', '153--160'),), (('pagetotal', '340'),))
    """
    if text.isdecimal():
        is_count = (unit := _UNIT_AFTER.fullmatch(after)) and _is_unit(unit[1], is_apart=True)
        return (("pagetotal" if is_count else "pages", text),)
    if match := _PLAIN_RANGE.fullmatch(text):
        first, last = match.groups()
        if len(first) <= len(last):
            return (("pages", f"{first}--{last}"),)
    text = trim(text)
    if (ends := _LOST_DASH.fullmatch(text)) and 0 < int(ends[2]) - int(ends[1]) < _LONGEST_ARTICLE:
        return (("pages", f"{ends[1]}--{ends[2]}"),)
    if (count := _PAGE_COUNT.fullmatch(text)) and _is_unit(count["unit"], is_apart=" " in text):
        return (("pagetotal", count["count"]),)
    pages = _DASH.sub("--", _without_cue(text, "pages"))
    return (("pages", _RANGE.sub(_expand_range, pages)),)


def clean_cited_pages(text: str) -> Values:
    """The pages that a note points to within a work: "145--147" in "145–7"."""
    return tuple(("citedpages", value) for _, value in clean_pages(text))


def _is_unit(word: str, is_apart: bool) -> bool:
    """Whether ``word`` after a number makes it a count of pages, as "pp" does. ``is_apart`` means after a space.

    In "12f" and "12 f." the letter means "and the next page", and in "12s" it is part of the page's number.
    """
    return word != "f" and (is_apart or word != "s") and is_phrase(word, "page_count")


def _expand_range(match: re.Match[str]) -> str:
    """Write out a shortened last page: "153--60" becomes "153--160", and "S121--37" becomes "S121--S137"."""
    prefix, first, letter, last_prefix, last = match.groups()
    if len(last) < len(first) and not first.startswith("0"):
        full = first[: -len(last)] + last
        if full <= first:  # "041102-4" is an article and its length
            return match[0]
        last = full
    return f"{prefix}{first}{letter}--{last_prefix or prefix}{last}"


def clean_chapter(text: str) -> Values:
    """The chapter in ``text``: "4" in "chap. 4"."""
    return (("chapter", _without_cue(trim(text), "chapter")),)


def clean_version(text: str) -> Values:
    """The version in ``text``: "2.1" in "(Version 2.1)"."""
    return (("version", _without_cue(trim(text), "version")),)


@cache
def _edition_cue() -> re.Pattern[str]:
    return re.compile(rf"\.? ?{pattern('edition')}\.?")


def clean_edition(text: str) -> Values:
    """The edition in ``text``. A numbered one is its number, which every writer can spell in its own way.

    >>> clean_edition("Zweite Auflage")
    (('edition', '2'),)
    """
    edition = trim(text)
    if not _ordinal(edition):
        edition = trim(_edition_cue().sub("", edition))
    edition = _ordinal(edition) or ("Revised" if edition.lower() == "rev" else edition)
    return (("edition", edition),)


def _ordinal(text: str) -> str:
    """The number in "2nd", "2ème" or "second". Empty for other text."""
    if match := _ORDINAL.fullmatch(text):
        return match["number"] if not match["ending"] or is_phrase(match["ending"], "ordinal_ending") else ""
    return str(ordinal_number(text) or "")


def spell_edition(edition: str) -> str:
    """An ``edition`` as BibTeX's styles want it before the word "edition": "Third", or "12th"."""
    if not (edition.isdecimal() and len(edition) < 4 and (number := int(edition))):
        return edition
    if number <= len(_SPELT_ORDINALS):
        return _SPELT_ORDINALS[number - 1].title()
    return edition + ("th" if number % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th"))
