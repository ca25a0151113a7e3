"""Turns a bibliography entry into a record for ``convert`` to check, and warns if its journal is in the wrong form."""

from collections.abc import Iterator
from dataclasses import replace

from stylegen._base.reference import PEOPLE_LABELS, Reference
from stylegen._bib.entry import Entry
from stylegen._convert.target_style import TargetStyle
from stylegen._convert.warning import ConversionWarning
from stylegen._records.record import Record, make_record
from stylegen._render.label_checks import FIELD_LABELS
from stylegen._text.journal_names.abbreviations import abbreviate, is_abbreviated
from stylegen._text.names.person import join_people

# The other fields, such as an abstract or a file's name, were never meant for a reference.
_CITED = (*FIELD_LABELS, "website", "version", "origyear", "pmcid")


def as_record(entry: Entry) -> Record:
    """The fields of an ``entry`` that a style might print, as a record, so that the checks for parsed records apply."""
    fields = {name: text for name in _CITED if (text := _value(entry, name))}
    if entry.kind == "book":  # it is there for the entries that name this one as their crossref
        fields.pop("booktitle", None)
    blank = make_record(Reference(f"{entry.text('year')} {entry.text('note')}"))  # either may say "in press"
    extraction = blank._extraction._replace(type=entry.type, kind=entry.kind, people={})
    return replace(blank, type=entry.type, key=entry.key, fields=fields, _extraction=extraction)


def _value(entry: Entry, name: str) -> str:
    if name in PEOPLE_LABELS:
        return join_people(entry.people(name))
    return entry.text(name).replace("–", "--") if name == "pages" else entry.text(name)


def journal_name_warnings(entry: Entry, target: TargetStyle) -> Iterator[ConversionWarning]:
    """A warning if the journal's name, which prints as it is given, is not in the form that the style wants."""
    name, wanted = entry.text("journal"), target.conventions.journals
    if entry.kind != "article-journal" or not name:
        return
    if is_abbreviated(name):
        if wanted == "full":
            yield ConversionWarning(
                "short-journal", "doubt", f"the style wants the full name of “{name}”", "journal", name
            )
    elif wanted == "short" and target.may_abbreviate and name in target.text(entry) and abbreviate(name) != name:
        message = f"the style abbreviates journals, and the entry has the full name; ISO 4 gives “{abbreviate(name)}”"
        yield ConversionWarning("missing", "note", message, "journal", name)
