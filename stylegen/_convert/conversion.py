"""Converts parsed records, or the entries of a bibliography, to another style, for ``convert`` and the server."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, replace
from itertools import pairwise
from typing import Any

from stylegen._base.errors import Unrenderable
from stylegen._base.reference import Reference
from stylegen._bib.entry import Entry
from stylegen._convert.bibliography_warnings import as_record, journal_name_warnings
from stylegen._convert.entries import prepared_entry
from stylegen._convert.kind_correction import with_supported_kind
from stylegen._convert.lost_text import loss_warnings, lost_fields
from stylegen._convert.missing_fields import absent_from_all, missing_field_warnings, optional_field_warnings
from stylegen._convert.parse_warnings import parse_warnings
from stylegen._convert.target_style import TargetStyle
from stylegen._convert.typed_values import with_usual_values
from stylegen._convert.warning import ConversionWarning, with_position
from stylegen._records.record import Record, make_record
from stylegen._records.values.markers import MARKER
from stylegen._render.protocol import Renderer
from stylegen._render.registry import load_style
from stylegen._text.folding import words

_UNSORTED = ConversionWarning("unsorted", "note", "the style sorts its list, and this one is out of order; give --sort")


@dataclass(frozen=True)
class Conversion:
    """One reference, as it was parsed and as the new style prints it."""

    record: Record
    reference: Reference
    """The new form, with its italics."""
    doubt: str | None
    """Why a person should compare the two forms, if there is a reason: the messages at the level "doubt"."""
    warnings: tuple[ConversionWarning, ...] = ()
    """Each has a ``code``, a ``level`` ("doubt" or "note"), a ``message``, and a ``field``, a ``value`` and a place
    in the new text (``start``, ``end``) where it has them."""

    @property
    def text(self) -> str:
        return self.reference.text

    def to_json(self) -> dict[str, Any]:
        """The conversion as one row of ``convert --format jsonl``."""
        warnings = list(map(asdict, self.warnings))
        row = self.reference.to_json() | {"source": self.record.text, "doubt": self.doubt, "warnings": warnings}
        return row | {"changes": [change._asdict() for change in self.record.changes]} if self.record.changes else row


def convert_entries(
    entries: Sequence[Entry], style: str, *, sort: bool = False, abbreviate: bool = True
) -> list[Conversion]:
    """One conversion for each of a bibliography's ``entries`` that the ``style`` can print."""
    from stylegen._corpus.factory import make_recipe
    from stylegen._pipelines.render.run import render_references

    recipe = make_recipe([style], count=None, noise=0.0, seed=0, variants=False, strict=False)
    printed = list(render_references(entries, recipe, sort=sort))
    target = TargetStyle(load_style(style), abbreviate=abbreviate)
    keys = {reference.key for reference in printed}
    by_key = {entry.key: entry for entry in entries if entry.key in keys}
    misplaced = None if sort else _first_misplaced(target.style, list(by_key.values()))
    conversions = []
    for reference in printed:
        entry = by_key[reference.key or ""]
        given = as_record(entry)
        found = [
            *lost_fields(given, entry, reference),
            *missing_field_warnings(given, entry, target),
            *journal_name_warnings(entry, target),
        ]
        if entry.key == misplaced:
            found.append(_UNSORTED)
        conversions.append(_conversion(replace(make_record(reference), key=entry.key), reference, found))
    return conversions


@dataclass
class _PreparedRecord:
    """A record with the entry that the style is given for it. The entry's key is the record's place in the list."""

    record: Record
    entry: Entry
    warnings: list[ConversionWarning]
    refusal: str | None
    """Why the record cannot be converted, if it cannot. The entry is then a stand-in."""


def convert_records(
    records: Iterable[Record],
    style: Renderer | str,
    *,
    sort: bool = False,
    abbreviate: bool = True,
    keeps_letters: bool = True,
) -> list[Conversion]:
    """One conversion for each record. A record that the style cannot print keeps its text, and gets a warning.

    ``keeps_letters`` keeps the "a" of "2005a", on which citations that are not converted depend.
    """
    style = load_style(style) if isinstance(style, str) else style
    target = TargetStyle(style, abbreviate=abbreviate, keeps_letters=keeps_letters)
    corrected = with_usual_values([with_supported_kind(record) for record in records])
    prepared = {str(place): _prepare(record, str(place), target) for place, record in enumerate(corrected)}
    entries = [item.entry for item in prepared.values()]
    printed = {str(reference.key): reference for reference in style.render_list(entries, sort=sort)}
    dashed = _warn_of_order_or_add_dashes(prepared, list(printed), target, sort)
    absent = absent_from_all(corrected)
    # A record that the style has dropped from a sorted list goes to the end.
    order = dict.fromkeys([*printed, *prepared]) if sort else prepared
    return [_convert_one(prepared[key], printed.get(key), dashed.get(key), absent, target) for key in order]


def _prepare(record: Record, key: str, target: TargetStyle) -> _PreparedRecord:
    entry, warnings = prepared_entry(record, key, target)
    refusal = _refusal(target.style, entry, record)
    if refusal:
        entry = _stand_in(key, record)  # it holds the place, so that the others keep their numbers
    return _PreparedRecord(record, entry, warnings, refusal)


def _warn_of_order_or_add_dashes(
    prepared: dict[str, _PreparedRecord], printed_keys: list[str], target: TargetStyle, sort: bool
) -> dict[str, Reference | None]:
    """For a list in the style's order, return the references that have a dash for a repeated author, by key.

    A list out of order gets a warning and no dashes, which would stand for the wrong author once it was sorted.
    """
    if not sort:
        in_print = set(printed_keys)
        converted = [item.entry for key, item in prepared.items() if key in in_print and not item.refusal]
        if misplaced := _first_misplaced(target.style, converted):
            prepared[misplaced].warnings.append(_UNSORTED)
            return {}
    in_order = [prepared[key].entry for key in printed_keys]
    return {entry.key: target.with_author_dash(above, entry) for above, entry in pairwise(in_order)}


def _convert_one(
    item: _PreparedRecord, printed: Reference | None, dashed: Reference | None, absent: list[str], target: TargetStyle
) -> Conversion:
    """The warnings come from the ``printed`` form, which names the authors even where the ``dashed`` form is used."""
    record, entry = item.record, item.entry
    if printed is None or item.refusal:
        reason = item.refusal or f"{target.style.name} cannot print it"
        warning = ConversionWarning("unconverted", "doubt", f"left as it was: {reason}")
        return _conversion(record, _unchanged(record, printed), [warning])
    warnings = [
        *parse_warnings(record, target),
        *loss_warnings(record, entry, printed),
        *missing_field_warnings(record, entry, target),
        *optional_field_warnings(entry, absent, target),
        *item.warnings,
    ]
    return _conversion(record, replace(dashed or printed, key=record.key), warnings)


def _conversion(record: Record, reference: Reference, warnings: Sequence[ConversionWarning]) -> Conversion:
    placed = tuple(dict.fromkeys(with_position(warning, reference) for warning in warnings))
    serious = dict.fromkeys(warning.message for warning in placed if warning.level == "doubt")
    return Conversion(record, reference, "; ".join(serious) or None, placed)


def with_warnings(conversion: Conversion, warnings: Sequence[ConversionWarning]) -> Conversion:
    """The ``conversion`` with these ``warnings`` in place of its own."""
    return _conversion(conversion.record, conversion.reference, warnings)


def unconverted(record: Record, warnings: Sequence[ConversionWarning]) -> Conversion:
    """The ``record`` in its own words, for a manuscript whose list becomes a .bib."""
    return _conversion(record, record.reference, warnings)


def _first_misplaced(style: Renderer, entries: list[Entry]) -> str | None:
    """The key of the first entry that the style would put before the one above it."""
    places = {reference.key: place for place, reference in enumerate(style.render_list(entries, sort=True))}
    keys = [entry.key for entry in entries if entry.key in places]
    return next((key for above, key in pairwise(keys) if places[key] < places[above]), None)


def _refusal(style: Renderer, entry: Entry, record: Record) -> str | None:
    """Why the ``record`` cannot be converted, or None if it can."""
    if record.refers_to:
        return "it points to an earlier reference"
    if len(record.fields.keys() - {"note"}) < 2:
        return "too few fields were found"
    try:
        style.render(entry)
    except Unrenderable as error:
        return str(error)
    return None


def _stand_in(key: str, record: Record) -> Entry:
    """An entry to print in place of the ``record``. It is a book, which any style prints, and sorts by the text."""
    opening = " ".join(words(without_marker(record.reference)[:100])) or "?"
    return Entry(key, "book", {"author": f"{{{opening}}}", "title": "Stand-in", "publisher": "None", "year": "2000"})


def _unchanged(record: Record, stand_in: Reference | None) -> Reference:
    """The original text, with the marker that the style gave its stand-in."""
    marker = marker_of(stand_in) if stand_in else ""
    return Reference(f"{marker} {without_marker(record.reference)}".lstrip(), key=record.key)


def marker_of(reference: Reference) -> str:
    """The number or label that opens a reference, such as "[1]", or an empty string."""
    spans = reference.spans
    if spans and spans[0].label == "marker":
        return reference.text[: spans[0].end]
    return marker[0].rstrip() if (marker := MARKER.match(reference.text)) else ""


def without_marker(reference: Reference) -> str:
    return reference.text[len(marker_of(reference)) :].lstrip()
