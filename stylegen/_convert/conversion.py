"""``stylegen.convert``: the same references in another style."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, replace
from itertools import pairwise
from typing import Any

from stylegen._base.errors import Unrenderable
from stylegen._base.reference import Reference
from stylegen._bib.entry import Entry
from stylegen._convert.bibliography_warnings import as_record, journal_form
from stylegen._convert.entries import prepared_entry
from stylegen._convert.lost_text import losses, lost_fields
from stylegen._convert.missing_fields import absent_from_all, needs, optional_needs
from stylegen._convert.parse_warnings import parse_doubts
from stylegen._convert.kind_correction import plainly_read
from stylegen._convert.target_style import Target
from stylegen._convert.warning import Caution, placed_in
from stylegen._records.gaps import MARKER
from stylegen._records.record import Record, make_record
from stylegen._render.protocol import Renderer
from stylegen._render.registry import load_style
from stylegen._text.folding import words

_UNSORTED = Caution("unsorted", "note", "the style sorts its list, and this one is out of order; give --sort")


@dataclass(frozen=True)
class Conversion:
    """One reference, as it was parsed and as the new style prints it."""

    record: Record
    reference: Reference
    """The new form, with its italics."""
    doubt: str | None
    """Why a person should compare the two forms, if there is a reason: the messages of its doubts."""
    warnings: tuple[Caution, ...] = ()
    """Each has a ``code``, a ``level`` ("doubt" or "note"), a ``message``, and a ``field``, a ``value`` and a place
    in the new text (``start``, ``end``) where it has them."""

    @property
    def text(self) -> str:
        return self.reference.text

    def to_json(self) -> dict[str, Any]:
        """The conversion as one row of ``convert --format jsonl``."""
        warnings = list(map(asdict, self.warnings))
        return self.reference.to_json() | {"source": self.record.text, "doubt": self.doubt, "warnings": warnings}


def convert_entries(
    entries: Sequence[Entry], style: str, *, sort: bool = False, abbreviate: bool = True
) -> list[Conversion]:
    """One conversion for each of a bibliography's ``entries`` that the ``style`` can print."""
    from stylegen._pipelines.render.run import render

    printed = list(render(entries, [style], sort=sort))
    target = Target(load_style(style), abbreviate=abbreviate)
    keys = {reference.key for reference in printed}
    by_key = {entry.key: entry for entry in entries if entry.key in keys}
    misplaced = None if sort else _first_misplaced(target.style, list(by_key.values()))
    conversions = []
    for reference in printed:
        entry = by_key[reference.key or ""]
        given = as_record(entry)
        found = [*lost_fields(given, entry, reference), *needs(given, entry, target), *journal_form(entry, target)]
        found += [_UNSORTED] if entry.key == misplaced else []
        conversions.append(_conversion(replace(make_record(reference), key=entry.key), reference, found))
    return conversions


def convert_records(
    records: Iterable[Record], style: Renderer | str, *, sort: bool = False, abbreviate: bool = True
) -> list[Conversion]:
    """One conversion for each record. A record that the style cannot print keeps its text, and is doubted."""
    style = load_style(style) if isinstance(style, str) else style
    target = Target(style, abbreviate=abbreviate)
    by_key = {str(number): plainly_read(record) for number, record in enumerate(records)}
    entries, cautions, refusals = {}, {}, {}
    for key, record in by_key.items():
        entries[key], cautions[key] = prepared_entry(record, key, target)
        if reason := _refusal(style, entries[key], record):
            # A stand-in holds its place, so that the others keep their numbers.
            entries[key], refusals[key] = _stand_in(key, record), reason
    printed = {reference.key: reference for reference in style.render_list(list(entries.values()), sort=sort)}
    sound = [entry for key, entry in entries.items() if key in printed and key not in refusals]
    dashed = {}
    if not sort and (misplaced := _first_misplaced(style, sound)):
        cautions[misplaced].append(_UNSORTED)
    else:  # a dash would come to stand for someone else if the list were sorted later
        in_order = [entries[str(key)] for key in printed]
        dashed = {entry.key: target.after(above, entry) for above, entry in pairwise(in_order)}
    absent = absent_from_all(list(by_key.values()))

    conversions = []
    for key in dict.fromkeys([*(str(key) for key in printed if sort), *by_key]):
        record, entry, reference = by_key[key], entries[key], printed.get(key)
        if reference is None or key in refusals:
            reason = refusals.get(key, f"{style.name} cannot print it")
            refusal = Caution("unconverted", "doubt", f"left as it was: {reason}")
            conversions.append(_conversion(record, _unchanged(record, reference), [refusal]))
            continue
        found = [*parse_doubts(record, target), *losses(record, entry, reference)]
        found += needs(record, entry, target)
        found += [*optional_needs(entry, absent, target), *cautions[key]]
        conversions.append(_conversion(record, replace(dashed.get(key) or reference, key=record.key), found))
    return conversions


def _conversion(record: Record, reference: Reference, cautions: Sequence[Caution]) -> Conversion:
    placed = tuple(dict.fromkeys(placed_in(caution, reference) for caution in cautions))
    doubts = dict.fromkeys(caution.message for caution in placed if caution.level == "doubt")
    return Conversion(record, reference, "; ".join(doubts) or None, placed)


def _first_misplaced(style: Renderer, entries: list[Entry]) -> str | None:
    """The key of the first entry that the style would put before the one above it."""
    places = {reference.key: place for place, reference in enumerate(style.render_list(entries, sort=True))}
    keys = [entry.key for entry in entries if entry.key in places]
    return next((key for above, key in pairwise(keys) if places[key] < places[above]), None)


def _refusal(style: Renderer, entry: Entry, record: Record) -> str | None:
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
    """A book that any style prints, and sorts by the first words of the text."""
    opening = " ".join(words(without_marker(record.reference)[:100])) or "?"
    return Entry(key, "book", {"author": f"{{{opening}}}", "title": "Stand-in", "publisher": "None", "year": "2000"})


def _unchanged(record: Record, stand_in: Reference | None) -> Reference:
    marker = marker_of(stand_in) if stand_in else ""
    return Reference(f"{marker} {without_marker(record.reference)}".lstrip(), key=record.key)


def marker_of(reference: Reference) -> str:
    spans = reference.spans
    if spans and spans[0].label == "marker":
        return reference.text[: spans[0].end]
    return marker[0].rstrip() if (marker := MARKER.match(reference.text)) else ""


def without_marker(reference: Reference) -> str:
    return reference.text[len(marker_of(reference)) :].lstrip()
