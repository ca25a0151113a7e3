"""From biblatex, and the habits of reference managers, to BibTeX's types and fields."""

import re

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import PEOPLE_LABELS
from stylegen._bib.dates import settle_dates
from stylegen._bib.entry import ENTRY_TYPES, Entry
from stylegen._bib.export_cleanup import without_debris
from stylegen._bib.journal_commands import JOURNAL_COMMANDS
from stylegen._bib.name_lists import to_name_list
from stylegen._bib.titles import keep_foreign_case
from stylegen._bib.work_kinds import settle_kind
from stylegen._text.kinds import how_published
from stylegen._text.latex.convert import to_unicode
from stylegen._text.vocabulary import mentions

_TYPES = {
    **{name: name for name in ENTRY_TYPES},
    **dict.fromkeys(["mvbook", "collection", "mvcollection", "reference", "mvreference", "commentary"], "book"),
    **dict.fromkeys(["inreference", "suppcollection", "book_section"], "incollection"),
    **dict.fromkeys(["bookinbook", "suppbook"], "inbook"),
    **dict.fromkeys(["review", "suppperiodical"], "article"),
    "mvproceedings": "proceedings",
    "conference_proceedings": "inproceedings",  # Mendeley's name for one paper
    **dict.fromkeys(["report", "working_paper"], "techreport"),
    "thesis": "phdthesis",
    "masterthesis": "mastersthesis",
}
_ALIASES = {
    "journaltitle": "journal", "shortjournal": "journal", "location": "address", "issue": "number",
    "eprinttype": "archiveprefix", "eprintclass": "primaryclass", "maintitle": "series", "lastaccessed": "urldate",
    "addendum": "note", "eid": "pages", "article-number": "pages",
    "art_number": "pages", "city": "address", "accessed": "urldate",
}  # fmt: skip
_GENRES = {
    "phdthesis": "", "phd": "", "mathesis": "", "mastersthesis": "", "techreport": "",
    "resreport": "Research Report", "candthesis": "Candidate thesis", "bathesis": "Bachelor's thesis",
}  # fmt: skip
_DOI_PREFIX = lazy_pattern(r"^(?:(?:https?://)?(?:dx\.|www\.)?doi\.org/|doi: ?)", re.IGNORECASE)


def to_entry(key: str, stated_type: str, source: dict[str, str]) -> Entry:
    """The entry for a record of any dialect, with its kind, and each value in the field that names it."""
    entry_type, written = to_bibtex(stated_type, source)
    fields = dict(written)
    if "kind" in source and source.get("howpublished") == how_published(source):  # parse says it twice, for BibTeX
        fields.pop("howpublished", None)
    keep_foreign_case(fields)
    settled_type = settle_kind(stated_type, entry_type, fields)
    if settled_type in ("inproceedings", "conference"):
        _settle_conference(fields)
    if "website" in fields and entry_type == "misc":
        written.setdefault("howpublished", fields["website"])
    written_type = stated_type if stated_type in ENTRY_TYPES else entry_type
    if (written_type, written) == (settled_type, fields):
        return Entry(key, settled_type, fields)
    return Entry(key, settled_type, fields, written=Entry(key, written_type, written))


def _settle_conference(fields: dict[str, str]) -> None:
    """Scopus gives the proceedings as a journal, and Google Scholar the publisher as an organization.

    biblatex may name only the event.
    """
    if "organization" in fields and "publisher" not in fields:
        fields["publisher"] = fields.pop("organization")
    venue = next((name for name in ("journal", "eventtitle") if name in fields), None)
    if venue and "booktitle" not in fields:
        fields["booktitle"] = fields.pop(venue)
    if "venue" in fields and "address" not in fields:
        fields["address"] = fields.pop("venue")


def to_bibtex(kind: str, source: dict[str, str]) -> tuple[str, dict[str, str]]:
    """The type and the fields that BibTeX's styles understand."""
    fields = without_debris(source)
    for alias, name in _ALIASES.items():
        if alias in fields and name not in fields:
            fields[name] = fields.pop(alias)
    for prefix, name in (("", "title"), ("book", "booktitle"), ("journal", "journal")):
        if name in fields and (subtitle := fields.pop(f"{prefix}subtitle", None)):
            fields[name] += (" " if fields[name].endswith(("?", "!", ":")) else ": ") + subtitle
    for role in PEOPLE_LABELS:
        if role in fields:
            fields[role] = to_name_list(fields[role])
    if journal := JOURNAL_COMMANDS.get(fields.get("journal", "").strip("{}")):
        fields["journal"] = journal
    if "doi" in fields:
        fields["doi"] = _DOI_PREFIX.sub("", fields["doi"])
    if fields.get("archiveprefix", "").lower() == "pubmed" and "eprint" in fields:
        fields["pmid"] = fields.pop("eprint")
        del fields["archiveprefix"]
    settle_dates(fields)
    return _settle_type(kind, fields), fields


def _settle_type(kind: str, fields: dict[str, str]) -> str:
    """The entry's type. Fields whose meaning depends on it are renamed."""
    genre = fields.get("type", "").lower()
    if genre in _GENRES:
        fields["type"] = _GENRES[genre]
        if not fields["type"]:
            del fields["type"]
    if kind == "thesis" and mentions(to_unicode(genre), "lower_degree", "masters_thesis"):
        kind = "mastersthesis"
    kind = _TYPES.get(kind, "misc")
    if kind.endswith("thesis") and "school" not in fields and "institution" in fields:
        fields["school"] = fields.pop("institution")
    if kind == "inbook" and fields.get("booktitle", fields.get("title")) != fields.get("title"):
        return "incollection"
    return kind
