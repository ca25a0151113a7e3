"""Spells an entry's fields as one house style would: its dashes, month names, dates, editions and links.

``render_house`` hands the result to the grammar of layouts.
"""

import re

from stylegen._base.reference import LABELS, PEOPLE_LABELS
from stylegen._bib.entry import Entry
from stylegen._corpus.grammar import GrammarWriter
from stylegen._text.dois import DOI_CUE, without_doi_cue
from stylegen._text.kinds import KINDS
from stylegen._text.vocabulary import month_number, ordinal_number

LABEL_OF_EXTRA = {
    "venue": "address", "pagetotal": "pages", "primaryclass": "note", "pmcid": "pmid", "pii": "note",
    "translation": "note", "language": "note", "archived": "note", "rubric": "note", "year_again": "year",
    "volumes": "volume", "mm": "month", "dd": "day", "month_digits": "month", "first_page": "pages",
    "continued_pages": "pages", "number_in_words": "number", "volume_in_words": "volume", "serial": "number",
    "bare_genre": "genre", "revised": "edition", "handbook": "genre", "anthology": "note", "holder": "institution",
    "first_author": "author", "later_author": "author", "later_editor": "editor", "society": "publisher",
    "act": "genre", "revision": "note",
}  # fmt: skip
"""The label to give each field that the layouts can print but whose name is not a label."""

_DASH = re.compile(r" ?[-–—]+ ?")
_ISO_DATE = re.compile(r"(\d{4})-(0[1-9]|1[012])-(\d\d)")
_DOI_CUE = re.compile(DOI_CUE, re.IGNORECASE)
_SECTION_LETTER = re.compile(r" [A-G]\Z")
_ORDINALS = {"1": "1st", "2": "2nd", "3": "3rd"}
_CHINESE_NUMERALS = {str(number): numeral for number, numeral in enumerate("一二三四五六七八九十", 1)}
_INVENTED_IN_LANGUAGE = {
    "ru": ("handbook", "anthology", "holder", "act", "revision"),
    "zh": ("revised",),
    "ja": ("society",),
}
_CONFERENCE_TYPES = ("inproceedings", "conference")
_GENRE_RULE_OF_TYPE = {
    "phdthesis": "cue_doctoral_thesis",
    "mastersthesis": "cue_masters_thesis",
    "techreport": "cue_report",
}


def house_fields(entry: Entry, writer: GrammarWriter) -> dict[str, str]:
    """Every field but the people and the marker, and the value "yes" for each condition that holds."""
    names = [name for name in (*LABELS, *LABEL_OF_EXTRA) if name not in PEOPLE_LABELS]
    fields = {name: " ".join(entry.text(name).split()) for name in names if name in entry.fields}
    fields["publisher"] = entry.text("publisher") or entry.text("organization")
    fields["genre"] = _genre(entry, writer)
    fields["language"] = entry.text("languagenote")
    _copy_date(fields)
    _spell_numbers(fields, writer)
    _spell_archive_date(fields, entry, writer)
    _spell_links(fields, entry)
    _spell_subtitles(fields, writer)
    if _is_from_meeting(entry) and not fields["publisher"] and "venue" not in fields:
        fields["venue"] = fields.pop("address", "")  # with no publisher, the address is where the meeting was held
    fields |= _fields_for_traditions(entry, fields, writer)
    if _has_number_in_genre(entry):
        fields.pop("number", None)
    return fields | _conditions(entry, fields)


def _fields_for_traditions(entry: Entry, fields: dict[str, str], writer: GrammarWriter) -> dict[str, str]:
    """Other spellings of some fields, and the values that only the layouts in ``tradition_*.txt`` print."""
    if "tradition" not in entry.fields:
        return {}
    more = {"serial": entry.text("number"), "bare_genre": entry.text("type")}
    if "citedpages" in fields:
        first, last = entry.text("pages").replace("–", " ").split()
        more["first_page"] = first
        # Chinese journals finish an article wherever the issue has room.
        more["continued_pages"] = (
            f"{fields['pages']}{writer.text('continued_on')}{int(last) + writer.rng.randint(2, 60)}"
        )
    if writer.language == "zh":
        more |= {f"{name}_in_words": _CHINESE_NUMERALS.get(fields.get(name, ""), "") for name in ("number", "volume")}
    return more | {name: writer.text(name) for name in _INVENTED_IN_LANGUAGE.get(writer.language, ())}


def _conditions(entry: Entry, fields: dict[str, str]) -> dict[str, str]:
    """The facts that a layout can test, as in ``<?conference>``, ``<?is_patent>`` or ``<?like_resource>``."""
    kind = KINDS[entry.kind]
    conditions = {
        "conference": _is_from_meeting(entry) and "booktitle" in fields,
        "issued": entry.type in _GENRE_RULE_OF_TYPE or entry.kind == "patent" or "school" in fields,
        "published": fields["publisher"] or fields.get("address"),
        f"is_{entry.kind.replace('-', '_')}": True,
        f"like_{kind.template_family or kind.template}": True,
        "astronomy": entry.text("subject") == "astronomy",
        "running_head": entry.text("subject") == "running head",
        "section": _SECTION_LETTER.search(fields.get("journal", "")),
        "editors": len(entry.people("editor")) > 1,
        "range": _DASH.search(fields.get("pages", "")),
    }
    return {name: "yes" for name, holds in conditions.items() if holds}


def _is_from_meeting(entry: Entry) -> bool:
    return entry.type in _CONFERENCE_TYPES or entry.kind == "speech"


def _has_number_in_genre(entry: Entry) -> bool:
    """Whether the number is part of the genre, as in "Technical Report 91-2"."""
    return entry.type == "techreport" or entry.kind == "patent"


def _genre(entry: Entry, writer: GrammarWriter) -> str:
    genre = entry.text("type")
    if entry.type in _GENRE_RULE_OF_TYPE and not genre:
        genre = writer.text(_GENRE_RULE_OF_TYPE[entry.type])
    if _has_number_in_genre(entry) and entry.text("number"):
        genre += writer.text("before_report_number") + entry.text("number")
    return genre


def _copy_date(fields: dict[str, str]) -> None:
    """Add a second copy of the year, and the month and day in digits. A layout can print each field only once."""
    fields["year_again"] = fields.get("year", "")
    if (month := month_number(fields.get("month", ""))) and fields.get("day", "").isdecimal():
        fields |= {"mm": f"{month:02}", "dd": fields["day"].zfill(2), "month_digits": str(month)}


def _spell_date(iso: str, writer: GrammarWriter) -> str:
    date = _ISO_DATE.fullmatch(iso)
    if not date:
        return iso
    year, mm, day = date.groups()
    month = writer.text("cue_months").split()[int(mm) - 1]
    digits = {"mm": mm, "dd": day, "month_digits": mm.lstrip("0"), "day": day.lstrip("0")}
    return writer.text("urldate", iso=iso, year=year, month=month, **digits)


def _spell_archive_date(fields: dict[str, str], entry: Entry, writer: GrammarWriter) -> None:
    if date := entry.text("archivedate"):
        fields["archived"] = writer.text("archived_on") + _spell_date(date, writer)


def _spell_numbers(fields: dict[str, str], writer: GrammarWriter) -> None:
    dash, months = writer.text("dash"), writer.text("cue_months").split()
    for name in ("pages", "citedpages", "day"):
        if name in fields:
            fields[name] = _DASH.sub(dash, fields[name])
    if month := month_number(fields.get("month", "")):
        fields["month"] = months[month - 1]
    if "urldate" in fields:
        fields["urldate"] = _spell_date(fields["urldate"], writer)
    if "edition" in fields:
        fields["edition"] = _spell_edition(fields["edition"], writer)


def _spell_edition(edition: str, writer: GrammarWriter) -> str:
    """Write "2" as "2nd" in English and "2e" in French. Elsewhere the ending is part of the cue word (". Aufl.")."""
    is_english = f"cue_edition.{writer.language}" not in writer.grammar and writer.language not in ("zh", "ja", "ko")
    if is_english:
        return _ORDINALS.get(edition, f"{edition}th") if edition.isdigit() else edition
    number = edition if " " in edition else str(ordinal_number(edition) or edition)
    return f"{number}e" if writer.language == "fr" and number.isdigit() else number


def _spell_subtitles(fields: dict[str, str], writer: GrammarWriter) -> None:
    """Much of Europe puts a full stop before a subtitle, even an English one."""
    for name in ("title", "booktitle"):
        main, colon, subtitle = fields.get(name, "").partition(": ")
        if colon and main[-1:].isalnum() and (joint := writer.text("Before_subtitle")) != colon:
            fields[name] = main + joint + subtitle[:1].upper() + subtitle[1:]


def _spell_links(fields: dict[str, str], entry: Entry) -> None:
    """Move a URL or a DOI to its own field, and strip the prefixes that the layouts print themselves."""
    published = entry.text("howpublished")
    if published:
        fields.setdefault("url" if published.startswith(("http", "www.")) else "note", published)
    if _DOI_CUE.match(fields.get("url", "")):
        fields.setdefault("doi", fields.pop("url"))
    fields["doi"] = without_doi_cue(fields.get("doi", ""))
    fields["eprint"] = fields.get("eprint", "").removeprefix("arXiv:")
