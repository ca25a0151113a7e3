"""Writes the corrected copy of a .bib file, for ``verify --fix`` and the server.

Only the values that change are replaced in the file's text, so its keys, comments, layout and other fields stay.
"""

import codecs
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from stylegen._base.errors import log
from stylegen._base.limits import LARGEST_DOCUMENT, LARGEST_TEXT_FILE
from stylegen._base.reference import PEOPLE_LABELS
from stylegen._bib.bibtex import BibtexParser, RawRecord, RecordExtent
from stylegen._bib.entry import VERBATIM_FIELDS, field_source
from stylegen._bib.files import decode_source
from stylegen._bib.format_detection import GZIP_SIGNATURE
from stylegen._records.record import FieldChange
from stylegen._records.writers.latex_characters import as_commands, preamble_for
from stylegen._records.writers.latex_values import latex_title
from stylegen._text.kinds import TYPE_OF_KIND
from stylegen._text.years import year_in_date
from stylegen._verify.bibliographies import cited_in_bibliography, is_bibtex
from stylegen._verify.cited_work import CitedWork
from stylegen._verify.corrections import changes_kind, corrections
from stylegen._verify.result import Verification
from stylegen._verify.work import VENUE_FIELDS

# The other names under which an entry may have a field.
_OTHER_NAMES = {
    "journal": ("journaltitle", "shortjournal"),
    "booktitle": ("eventtitle", "journal"),
    "number": ("issue",),
    "pages": ("eid", "article-number"),
}
_SUBTITLE_FIELDS = {"title": "subtitle", "booktitle": "booksubtitle", "journal": "journalsubtitle"}


class _Edit(NamedTuple):
    start: int
    end: int
    text: str


class BibliographyFile:
    """The text of a bibliography, and the works that its entries cite. Only one that ``is_bibtex`` can be fixed."""

    def __init__(self, data: bytes, name: str, encoding: str | None, *, is_upload: bool = False) -> None:
        self._data, self._name = data, name
        self._text = decode_source(data, name, encoding, LARGEST_DOCUMENT if is_upload else LARGEST_TEXT_FILE)
        self.is_bibtex = is_bibtex(self._text, name)

    @cached_property
    def cited(self) -> list[CitedWork]:
        return cited_in_bibliography(self._text, self._name)

    def fixed(self, verifications: Sequence[Verification]) -> tuple[bytes, list[Verification]]:
        """Given the verification of each work that is ``cited``: the copy, and the verifications with their changes."""
        records = self._records_by_key()
        edits: list[_Edit] = []
        entries = []
        for cited, verification in zip(self.cited, verifications, strict=True):
            changes = corrections(cited, verification)
            if changes and cited.key not in records:
                log.warning("%s: %s is not corrected, since it needs a key of its own", self._name, cited.key)
                changes = []
            if changes and verification.match:
                editor = _EntryEditor(self._text, *records[cited.key])
                edits += editor.edits(changes)
                old_type, new_type = records[cited.key][0].type, TYPE_OF_KIND[verification.match.kind]
                if changes_kind(changes) and old_type != new_type:
                    edits.append(editor.edit_of_type(new_type))
                    changes.append(FieldChange("entry type", old_type, new_type))
            entries.append(replace(verification, changes=tuple(changes)))
        return self._encoded(_edited(self._text, edits) + self._preambles(edits)), entries

    def _preambles(self, edits: list[_Edit]) -> str:
        """What pdfLaTeX needs to print the signs in the new values, such as the "₂" of "CO₂". Usually nothing."""
        needed = dict.fromkeys(preamble_for(edit.text) for edit in edits)
        return "".join(f"\n{preamble}" for preamble in needed if preamble not in self._text)

    def _records_by_key(self) -> dict[str, tuple[RawRecord, RecordExtent]]:
        """Those whose key is theirs alone. The reader has reported any broken ones."""
        placed = list(BibtexParser(lambda *_: None).records_with_extents(self._text, self._name))
        uses = Counter(record.key for record, _ in placed)
        return {record.key: (record, extent) for record, extent in placed if uses[record.key] == 1 and extent.fields}

    def _encoded(self, text: str) -> bytes:
        """UTF-8, with the file's own line ends and byte order mark."""
        if not self._data.startswith(GZIP_SIGNATURE) and not _is_utf8(self._data):
            log.warning("%s: the corrected copy is in UTF-8, which this file is not", self._name)
        if 2 * self._data.count(b"\r\n") > self._data.count(b"\n"):
            text = text.replace("\n", "\r\n")
        return text.encode("utf-8-sig" if self._data.startswith(codecs.BOM_UTF8) else "utf-8", "replace")


def _is_utf8(data: bytes) -> bool:
    return data.decode("utf-8", "ignore").encode() == data and b"\0" not in data


def _edited(text: str, edits: list[_Edit]) -> str:
    pieces, position = [], 0
    for start, end, new in sorted(edits, key=lambda edit: edit[:2]):
        pieces += [text[position:start], new]
        position = end
    return "".join(pieces) + text[position:]


class _EntryEditor:
    """Makes the edits for one entry, in the manner of the fields that it has."""

    def __init__(self, text: str, record: RawRecord, extent: RecordExtent) -> None:
        self._text, self._record, self._extent = text, record, extent
        self._is_ascii = all(map(str.isascii, record.fields.values()))

    def edits(self, changes: Sequence[FieldChange]) -> Iterator[_Edit]:
        # The only field that a correction empties is a venue of the wrong sort, such as a journal for proceedings.
        emptied = next((change.field for change in changes if not change.after), None)
        for change in changes:
            if change.field == "year" and "date" in self._extent.fields:
                yield from self._edits_of_date(change)
            elif emptied and change.after and change.field in VENUE_FIELDS:  # it takes the place of the old venue
                yield from self._edits_of(change, self._written_name(emptied), is_moved=True)
            elif change.after:
                yield from self._edits_of(change, self._written_name(change.field), is_moved=False)

    def _edits_of_date(self, change: FieldChange) -> Iterator[_Edit]:
        """biblatex's ``date`` keeps its month and day. An entry may have ``year`` as well."""
        date, place = self._record.fields["date"], self._extent.fields["date"]
        year = year_in_date(date)
        corrected = date[: year.start()] + change.after + date[year.end() :] if year else change.after
        yield _Edit(place.value_start, place.value_end, f"{{{corrected}}}")
        if "year" in self._extent.fields:
            yield from self._edits_of(change, "year", is_moved=False)

    def edit_of_type(self, new: str) -> _Edit:
        return _Edit(self._extent.type_start, self._extent.type_start + len(self._record.type), new)

    def _written_name(self, name: str) -> str | None:
        return next(filter(self._extent.fields.__contains__, (name, *_OTHER_NAMES.get(name, ()))), None)

    def _edits_of(self, change: FieldChange, written: str | None, *, is_moved: bool) -> Iterator[_Edit]:
        value = f"{{{self._latex(change)}}}"
        if written is None:  # also for a value that the entry inherits, which other entries may share
            yield self._addition(change.field, value)
            return
        place = self._extent.fields[written]
        if is_moved:
            yield _Edit(place.name_start, place.name_start + len(written), change.field)
        yield _Edit(place.value_start, place.value_end, value)
        if subtitle := self._extent.fields.get(_SUBTITLE_FIELDS.get(change.field, "")):  # the new value has it all
            yield _Edit(subtitle.value_start, subtitle.value_end, "{}")

    def _addition(self, name: str, value: str) -> _Edit:
        """A new field goes before the last, with its indent, so that no comma or comment at the end need move."""
        last = max(self._extent.fields.values())
        before = self._text[self._text.rfind("\n", 0, last.name_start) + 1 : last.name_start]
        gap = " " if before.strip() else f"\n{before}"
        return _Edit(last.name_start, last.name_start, f"{name} = {value},{gap}")

    def _latex(self, change: FieldChange) -> str:
        """An entry that has no accented letters gets commands for them, which classic BibTeX needs."""
        source = latex_title(change.after) if change.field == "title" else field_source(change.field, change.after)
        if not self._is_ascii or change.field in VERBATIM_FIELDS:
            return source
        return as_commands(source, change.field in PEOPLE_LABELS)
