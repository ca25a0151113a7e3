"""Volumes, issues, pages, chapters and editions."""

import re

from stylegen._records.cleaning import Values, as_note, trim
from stylegen._records.identifiers import clean_eprint

_VOLUME_CUE = r"(?:volume|vol|tome|band|bd|jahrgang|jg|v(?=\.)|t(?=\.)|том|т(?=\.))(?![a-z])\.? ?"
_NUMBER_CUE = r"(?:(?:number|num|nos?|nr|n(?=\.)|issue|iss|heft|h(?=\.)|fasc|núm)(?![a-z])\.?|n ?[°º]|№|#) ?"
_PAGES_CUE = r"(?:pages?|pp?|pgs?|págs?|pagg?|seiten?|ss?(?=\.)|стр|[сc](?=\.))(?:\.| |(?<=pp)(?=\d)) ?"
_VOLUME = re.compile(
    rf"(?:{_VOLUME_CUE})?(?P<volume>[^(),:;]+?)"
    rf"(?:[,.]? ?\( ?(?:{_NUMBER_CUE})?(?P<bracketed>[^()]+)\)?"
    rf"|(?:[,.:]? {_NUMBER_CUE}|[,.]{_NUMBER_CUE}| (?=Suppl|Pt\b)|, ?(?=\d+$)"
    rf"|(?<=\d)\.(?=\d{{1,2}}$))(?P<number>[^(),:;]+))?"
    rf"(?: ?[:,] ?(?:{_PAGES_CUE})?(?P<pages>[A-Z]?\d[\w –—-]*))?",
    re.IGNORECASE,
)
_ANY_NUMBER_CUE = re.compile(rf"^{_NUMBER_CUE}", re.IGNORECASE)
_ANY_PAGES_CUE = re.compile(rf"^{_PAGES_CUE}", re.IGNORECASE)
_CHAPTER_CUE = re.compile(r"^(?:chapter|chap|ch|kapitel|kap|cap)\b\.? ?", re.IGNORECASE)
# A hyphen after a letter is part of a number such as "C-26", unless the letter ends a number itself.
_DASH = re.compile(
    r" ?(?:(?:(?<![A-Za-z])|(?<=\d[A-Za-z])|(?<=[ivxl]))[-‐‑_]++|[‒–—―−~～]++|(?<=\d )(?:to|à|bis)(?= \d)) ?"
)
_RANGE = re.compile(r"(?<![\w.:])([A-Za-z]{0,3})(\d{1,9})([A-Za-z]?)--([A-Za-z]{0,3})(\d{1,9})(?![\d.:])")
_PLAIN_RANGE = re.compile(r"(\d+)[-–](\d+)")
_PAGE_COUNT = re.compile(r"((?:[ivxl]+ ?[+,] ?)?\d+) ?(?:pp?|pages|S|Seiten|с)\.?")
_EDITION_CUE = re.compile(r"\.? ?\b(?:[eé]d(?:n|ition|ición|izione|ição)?|aufl(?:age)?)\b\.?", re.IGNORECASE)
_ORDINAL = re.compile(r"(\d{1,3}) ?(?:st|nd|rd|th|d|e|ème|a|ª|\.)?", re.IGNORECASE)
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
_LONGEST_VOLUME = 80


def clean_volume(text: str) -> Values:
    """Some corpora and engines give one span for "12(4):33-58"."""
    if text.isdecimal():
        return (("volume", text),)
    text = trim(text)
    if text.startswith("abs/"):  # DBLP's way to cite arXiv
        return clean_eprint(text)
    if _ANY_NUMBER_CUE.match(text):
        return clean_number(text)
    match = _VOLUME.fullmatch(text) if len(text) < _LONGEST_VOLUME else None
    if not match or text.lower().endswith(("vols", "volumes")):
        return as_note(text)
    values: Values = (("volume", _DASH.sub("--", match["volume"].strip())),)
    if number := match["bracketed"] or match["number"]:
        values += clean_number(number)
    return values + clean_pages(match["pages"]) if match["pages"] else values


def clean_number(text: str) -> Values:
    number = trim(_ANY_NUMBER_CUE.sub("", trim(text)))
    parts = _DASH.split(number)
    if len(parts) == 2 and all(part.isdecimal() and len(part) < 4 for part in parts) and int(parts[0]) < int(parts[1]):
        number = ("-" if number == "-".join(parts) else "--").join(parts)
    return (("number", number),)


def clean_pages(text: str) -> Values:
    if text.isdecimal():
        return (("pages", text),)
    if match := _PLAIN_RANGE.fullmatch(text):
        first, last = match.groups()
        if len(first) <= len(last):
            return (("pages", f"{first}--{last}"),)
    text = trim(text)
    if count := _PAGE_COUNT.fullmatch(text):
        return (("pagetotal", count[1]),)
    return (("pages", _RANGE.sub(_expand_range, _DASH.sub("--", _ANY_PAGES_CUE.sub("", text)))),)


def _expand_range(match: re.Match[str]) -> str:
    """153--60 ends at 160, and S121--37 at S137."""
    prefix, first, letter, last_prefix, last = match.groups()
    if len(last) < len(first) and not first.startswith("0"):
        full = first[: -len(last)] + last
        if full <= first:  # "041102-4" is an article and its length
            return match[0]
        last = full
    return f"{prefix}{first}{letter}--{last_prefix or prefix}{last}"


def clean_chapter(text: str) -> Values:
    return (("chapter", _CHAPTER_CUE.sub("", trim(text))),)


def clean_edition(text: str) -> Values:
    """A numbered edition is its number, which every writer can spell in its own way."""
    edition = trim(_EDITION_CUE.sub("", trim(text)))
    if match := _ORDINAL.fullmatch(edition):
        edition = match[1]
    elif edition.lower() in _ORDINALS:
        edition = str(_ORDINALS.index(edition.lower()) + 1)
    elif edition.lower() == "rev":
        edition = "Revised"
    return (("edition", edition),)


def spell_edition(edition: str) -> str:
    """As BibTeX's styles want it before the word "edition": "Third", or "12th"."""
    if not (edition.isdecimal() and len(edition) < 4 and (number := int(edition))):
        return edition
    if number <= len(_ORDINALS):
        return _ORDINALS[number - 1].title()
    return edition + ("th" if number % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th"))
