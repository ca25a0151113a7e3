"""Turns a parsed record into the entry that a style prints, for the ``convert`` and ``check`` commands."""

import re
from dataclasses import replace

from stylegen._base.errors import Unrenderable
from stylegen._base.patterns import lazy_pattern
from stylegen._bib.entry import Entry
from stylegen._convert.target_style import TargetStyle
from stylegen._convert.title_capitals import recased_fields
from stylegen._convert.warning import ConversionWarning
from stylegen._records.record import Record
from stylegen._records.values.numbers import spell_edition
from stylegen._records.writers.latex_values import latex_fields
from stylegen._render.style_facts import facts_of
from stylegen._text.journal_names.abbreviations import abbreviate, is_abbreviated
from stylegen._text.latex.convert import to_latex

_USUAL_THESIS_GENRE = lazy_pattern(
    r"(?:ph\.? ?d\.?|doctoral|master['’]?s) (?:thesis|diss(?:ertation|\.)?)", re.IGNORECASE
)
_USUAL_MEDIUM = lazy_pattern(
    r"film|motion picture|data ?set|computer (?:software|program)|(?:audio )?podcast(?: episode)?", re.IGNORECASE
)
_MLA_PRESS = lazy_pattern(r"\w UP$|^UP? of |\w U$")
_ADDRESS_WITHOUT_SCHEME = lazy_pattern(r"www\.|[a-z][\w-]*(?:\.[\w-]+)+/")
_MLA_WORDS = {"U": "University", "P": "Press", "UP": "University Press"}
_LOCATOR_CUES = {"eprint": "arXiv:", "url": "", "doi": "doi:"}


def to_entry(record: Record) -> Entry:
    """The ``record`` as an entry that any style can print."""
    fields = latex_fields(record)
    if "edition" in fields:
        fields["edition"] = spell_edition(fields["edition"])
    if _USUAL_THESIS_GENRE.fullmatch(fields.get("type", "")):  # each style has its own words for it
        del fields["type"]
    fields["options"] = "useprefix=true"  # a parsed "van der Meer, I." must not become "Meer, I. van der" in CSL
    return Entry(record.key, record.type, fields)


def prepared_entry(record: Record, key: str, target: TargetStyle) -> tuple[Entry, list[ConversionWarning]]:
    """The ``record`` with its values in the forms that the ``target`` wants, and the warnings about those."""
    entry = replace(to_entry(record), key=key)
    titles, warnings = recased_fields(record, entry, target)
    entry = _with_fields(entry, **titles)
    entry = _with_number_in_genre(_without_usual_medium(entry, target), target)
    if not _is_mla(target):
        entry = _without_mla_forms(entry)
    if record.kind == "article-journal" and "journal" in record.fields:
        entry, about_journal = _with_journal(entry, record.fields["journal"], target)
        warnings += about_journal
    if target.keeps_letters and (letter := year_letter(record)) and target.adds_letters_to_years:
        entry = _with_fields(entry, year=entry.fields["year"] + letter)
    if (with_volume := _with_volume(entry, target)) is not entry:
        message = "the style has no place for the volume, so it follows the title"
        warnings.append(ConversionWarning("left-out", "doubt", message, "volume", record.fields["volume"]))
    return _with_locator(with_volume, target), warnings


def _is_mla(target: TargetStyle) -> bool:
    return facts_of(target.style.name).conventions.keeps_mla_forms or "modern-language" in target.style.name


def _without_usual_medium(entry: Entry, target: TargetStyle) -> Entry:
    """Drop a genre such as "Film" or "Data set", since a built-in style has its own words for those kinds of work."""
    if target.is_built_in and entry.kind != "document" and _USUAL_MEDIUM.fullmatch(entry.text("type")):
        return replace(entry, fields={name: value for name, value in entry.fields.items() if name != "type"})
    return entry


def _with_number_in_genre(entry: Entry, target: TargetStyle) -> Entry:
    """A preprint's "Paper 2022/1026" must not become "Paper", where the style prints the genre but no number."""
    if entry.type == "article" or not {"type", "number"} <= entry.fields.keys():
        return entry
    if target.would_print(entry, "number") or not target.would_print(entry, "type"):
        return entry
    return _with_fields(entry, type=f"{entry.fields['type']} {entry.fields['number']}")


def year_letter(record: Record) -> str:
    """The letter after the year in the text, such as the "a" of "2005a", or an empty string."""
    year = record.fields.get("year", "")
    found = year.isdigit() and re.search(rf"(?<![\w/.=-]){year}([a-z])(?![\w/])", record.text)
    return found[1] if found else ""


def _with_fields(entry: Entry, **changes: str) -> Entry:
    return replace(entry, fields={**entry.fields, **changes})


def _without_mla_forms(entry: Entry) -> Entry:
    """Spell out what only MLA shortens: "Oxford UP", "U of Otago P" and addresses without "https://"."""
    changes = {}
    if _ADDRESS_WITHOUT_SCHEME.match(entry.fields.get("url", "")):
        changes["url"] = f"https://{entry.fields['url']}"
    for name in entry.fields.keys() & {"publisher", "school"}:
        if _MLA_PRESS.search(entry.fields[name]):
            changes[name] = re.sub(r"\bU?P\b(?!\.)|\bU\b(?!\.)", lambda word: _MLA_WORDS[word[0]], entry.fields[name])
    return _with_fields(entry, **changes)


def _with_journal(entry: Entry, name: str, target: TargetStyle) -> tuple[Entry, list[ConversionWarning]]:
    """Abbreviate the journal if the style wants that. Warn of a short name that it wants in full."""
    was_short = is_abbreviated(name)
    if was_short and target.conventions.journals == "full":
        message = f"the style wants the full name of “{name}”"
        return entry, [ConversionWarning("short-journal", "doubt", message, "journal", name)]
    if not target.may_abbreviate or target.conventions.journals != "short":
        return entry, []
    short = abbreviate(name)
    entry = _with_fields(entry, **{"journal" if target.is_built_in else "shortjournal": f"{{{to_latex(short)}}}"})
    if was_short or short == name:
        return entry, []
    message = "the journal’s name was abbreviated by the rules of ISO 4; its own form may differ"
    return entry, [ConversionWarning("abbreviated", "note", message, "journal", name)]


def _with_volume(entry: Entry, target: TargetStyle) -> Entry:
    """Add a book's volume to its title, if the style has no place for it. Such styles' guides do the same."""
    if entry.kind not in ("book", "chapter") or "volume" not in entry.fields or "series" in entry.fields:
        return entry
    title = "booktitle" if "booktitle" in entry.fields else "title"
    if title not in entry.fields or target.would_print(entry, "volume"):
        return entry
    return _with_fields(entry, **{title: f"{entry.fields[title]}{{, vol. {entry.fields['volume']}}}"})


def _with_locator(entry: Entry, target: TargetStyle) -> Entry:
    """Put an arXiv number, URL or DOI into ``howpublished``, if the style would print none of them.

    Older styles have no place for them, and without one a reader could not find a preprint or a web page.
    """
    locators = [name for name in _LOCATOR_CUES if name in entry.fields]
    if entry.type != "misc" or not locators or "howpublished" in entry.fields:
        return entry
    if locators == ["doi"] and not entry.fields.keys().isdisjoint(("publisher", "website")):
        return entry  # the repository is named, and the DOI would push it out
    if _prints_a_locator(entry, target):
        return entry
    return _with_fields(entry, howpublished=to_latex(_LOCATOR_CUES[locators[0]] + entry.text(locators[0])))


def _prints_a_locator(entry: Entry, target: TargetStyle) -> bool:
    try:
        return any(span.label in _LOCATOR_CUES for span in target.style.render(entry).spans)
    except Unrenderable:
        return False
