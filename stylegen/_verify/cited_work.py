"""Defines :class:`CitedWork`: what one reference, or one entry of a bibliography, says about the work that it cites."""

from dataclasses import dataclass
from functools import cached_property

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.entry import Entry
from stylegen._records.lists.stored_records import fields_of_entry
from stylegen._records.record import Record
from stylegen._text.folding import words
from stylegen._text.vocabulary import mentions
from stylegen._verify.comparison.people import NameList, name_list
from stylegen._verify.comparison.titles import PrintedText, is_about_another_work
from stylegen._verify.identifiers import identifiers_in, names_preprint
from stylegen._verify.work import PREPRINT, people_field, venue_in

_PREPRINT_SERVER = lazy_pattern(r"(?i)\b(?:\w*rxiv|corr|ssrn)\b")
_SHOWN_FIELDS = ("title", "journal", "booktitle", "publisher", "volume", "pages", "year", "doi", "eprint")


@dataclass(frozen=True)
class CitedWork:
    """``fields`` has BibTeX's names and Unicode values."""

    key: str
    kind: str
    fields: dict[str, str]
    text: str
    """The reference as it is printed. For an entry, its main fields."""
    is_parsed: bool
    """Whether the fields were parsed from the text, and so may be wrong where the text is right."""
    is_doubtful: bool = False
    file: str | None = None

    @classmethod
    def of_record(cls, record: Record) -> "CitedWork":
        fields = record.fields
        if "eid" in fields and "pages" not in fields:  # records keep an article's number as its pages
            fields = fields | {"pages": fields["eid"]}
        # If no people were found, they may be in another field.
        is_doubtful = record.doubtful or fields.keys().isdisjoint(("author", "editor"))
        return cls(record.key, record.kind, fields, record.text, True, is_doubtful, record.file)

    @classmethod
    def of_entry(cls, entry: Entry) -> "CitedWork":
        fields = fields_of_entry(entry)
        shown = [fields[name].rstrip(".") for name in (people_field(fields), *_SHOWN_FIELDS) if name in fields]
        return cls(entry.key, entry.kind, fields, ". ".join(shown).replace("--", "–"), is_parsed=False)

    @cached_property
    def identifiers(self) -> dict[str, str]:
        """Each identifier, with the name of the field that has it."""
        return identifiers_in(self.fields)

    @cached_property
    def people(self) -> NameList:
        return name_list(self.fields.get(people_field(self.fields), ""))

    @cached_property
    def printed(self) -> PrintedText:
        """The text in which to look for a record's values. An entry has none, since its fields are certain."""
        return PrintedText(self.text if self.is_parsed else "")

    @cached_property
    def is_preprint(self) -> bool:
        """Whether it cites a preprint, and names no place of publication."""
        if venue := venue_in(self.fields):
            return bool(_PREPRINT_SERVER.search(venue)) or mentions(venue, "preprint")
        return self.kind == PREPRINT or any(map(names_preprint, self.identifiers))

    @property
    def is_about_another(self) -> bool:
        return is_about_another_work(self.fields.get("title", ""))

    @property
    def can_be_sought(self) -> bool:
        """Whether it has an identifier, a title, or a place in a journal."""
        return bool(self.identifiers or words(self.fields.get("title", "")) or self.fields.keys() & {"volume", "pages"})
