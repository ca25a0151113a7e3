"""Normalises a raw record from biblatex or a reference manager to BibTeX's entry types and field names.

Every record that is read passes through :func:`to_entry`, which calls the other normalising modules in turn.
"""

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import PEOPLE_LABELS
from stylegen._bib import biblatex
from stylegen._bib.case_protection import keep_foreign_case
from stylegen._bib.dates import normalise_dates
from stylegen._bib.entry import ENTRY_TYPES, Entry
from stylegen._bib.export_cleanup import clean_fields
from stylegen._bib.journal_commands import JOURNAL_COMMANDS
from stylegen._bib.name_repair import repair_name_list
from stylegen._bib.work_kinds import normalise_kind
from stylegen._bib.zotero_extra import read_extra
from stylegen._text.dois import DOI, without_doi_cue
from stylegen._text.kinds import how_published
from stylegen._text.latex.convert import to_latex, to_unicode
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
_FIELD_ALIASES = {
    "journaltitle": "journal", "shortjournal": "journal", "location": "address", "issue": "number",
    "eprinttype": "archiveprefix", "eprintclass": "primaryclass", "lastaccessed": "urldate",
    "addendum": "note", "eid": "pages", "article-number": "pages",
    "art_number": "pages", "city": "address", "accessed": "urldate",
}  # fmt: skip
_JOURNAL_COMMAND = lazy_pattern(r"\\[a-z]+\b")
_FIELDS_WITH_JOURNALS = ("journal", "series", "booktitle", "note")
_NAMES_A_GROUP = lazy_pattern(r"(?i)\b(?:collab|consorti|group|team|project|network|committee|investigators)")
_DOI = lazy_pattern(DOI)
_ARTICLE_NUMBER_IN_DOI = lazy_pattern(r"(?i)ARTN (\w+)")


def to_entry(key: str, stated_type: str, source: dict[str, str]) -> Entry:
    """The entry for a record with this ``key``, the file's own ``stated_type``, and the fields ``source``.

    Values move to the fields where the work's kind keeps them. A .bst file knows nothing of those fields, so the entry
    also keeps the record as it was before that step, as ``written``.
    """
    entry_type, written = to_bibtex(stated_type, source)
    fields = dict(written)
    # The BibTeX that stylegen writes repeats some fields in howpublished, for the standard styles.
    if "kind" in source and source.get("howpublished") == how_published(source):
        fields.pop("howpublished", None)
    if "collaboration" in fields:
        _add_collaborations(fields)
    keep_foreign_case(fields)
    final_type = normalise_kind(stated_type, entry_type, fields)
    if final_type in ("inproceedings", "conference"):
        _normalise_conference(fields)
    if "website" in fields and entry_type == "misc":
        written.setdefault("howpublished", fields["website"])
    written_type = stated_type if stated_type in ENTRY_TYPES else entry_type
    if (written_type, written) == (final_type, fields):
        return Entry(key, final_type, fields)
    return Entry(key, final_type, fields, written=Entry(key, written_type, written))


def has_lost_its_type(stated_type: str, entry: Entry) -> bool:
    """Whether nothing in the ``entry`` stands for the file's own type, such as biblatex's "artwork"."""
    return stated_type not in _TYPES and stated_type != "document" and entry.kind == "document"


def _normalise_conference(fields: dict[str, str]) -> None:
    """Move a conference paper's fields to where BibTeX expects them.

    Scopus gives the proceedings as a journal, Google Scholar gives the publisher as an organization, and biblatex may
    name only the event.
    """
    if "organization" in fields and "publisher" not in fields:
        fields["publisher"] = fields.pop("organization")
    venue = next((name for name in ("journal", "eventtitle") if name in fields), None)
    if venue and "booktitle" not in fields:
        fields["booktitle"] = fields.pop(venue)
    if "venue" in fields and "address" not in fields:
        fields["address"] = fields.pop("venue")


def to_bibtex(stated_type: str, source: dict[str, str]) -> tuple[str, dict[str, str]]:
    """The entry type and the fields that BibTeX's styles understand, for a record with the fields ``source``."""
    fields = clean_fields(read_extra(source) if ":" in source.get("note", "") else source)
    if not _FIELD_ALIASES.keys().isdisjoint(fields):
        _rename_aliases(fields)
    _read_biblatex_fields(fields, source)
    for role in PEOPLE_LABELS:
        if role in fields:
            fields[role] = repair_name_list(fields[role])
    for name in _FIELDS_WITH_JOURNALS:
        if name in fields and "\\" in fields[name]:
            fields[name] = _with_journals_named(fields[name])
    if "reportnumber" in fields and stated_type == "techreport":  # as INSPIRE and CERN write it
        fields.setdefault("number", fields.pop("reportnumber"))
    _normalise_identifiers(fields)
    normalise_dates(fields)
    return _normalise_type(stated_type, fields), fields


def _rename_aliases(fields: dict[str, str]) -> None:
    for alias, name in _FIELD_ALIASES.items():
        if alias in fields and name not in fields:
            fields[name] = fields.pop(alias)


def _read_biblatex_fields(fields: dict[str, str], source: dict[str, str]) -> None:
    if not biblatex.TITLE_FIELDS.isdisjoint(fields):
        biblatex.join_title_parts(fields)
    if "maintitle" in fields:
        fields.setdefault("series", fields["maintitle"])
    if "editora" in fields:
        biblatex.use_stand_in_author(fields)
    # In other formats, and in BibTeX, the "and" of "Simon and Schuster" is only a word.
    if ("location" in source or "date" in source) and "titlecase" not in source:
        biblatex.spell_lists(fields)


def _with_journals_named(value: str) -> str:
    r"""Replace the commands of NASA ADS, such as ``\apj``."""
    if whole := JOURNAL_COMMANDS.get(value.strip("{}")):
        return whole
    return _JOURNAL_COMMAND.sub(lambda command: JOURNAL_COMMANDS.get(command[0], command[0]), value)


def _add_collaborations(fields: dict[str, str]) -> None:
    """Put the groups in ``collaboration`` before the authors. INSPIRE writes only "ATLAS", or "ATLAS, CMS"."""
    authors = fields.get("author", "")
    names = [name.strip() for name in to_unicode(fields.pop("collaboration")).split(",")]
    if names[0].lower() in to_unicode(authors).lower():
        return
    groups = (name if _NAMES_A_GROUP.search(name) else f"{name} Collaboration" for name in names if name)
    fields["author"] = " and ".join(filter(None, [*(f"{{{to_latex(group)}}}" for group in groups), authors]))


def _normalise_doi(fields: dict[str, str]) -> None:
    """EndNote keeps a publisher's own identifier or an article number beside the DOI: "S01-2 [pii] 10.1000/182"."""
    stated = fields["doi"] = without_doi_cue(fields["doi"])
    if " " not in stated:
        return
    if number := _ARTICLE_NUMBER_IN_DOI.search(stated):
        fields.setdefault("pages", number[1])
    doi = _DOI.search(stated)
    if doi and (doi.start() or number or stated.endswith("]")):
        fields["doi"] = doi[0]
    elif number or "[pii]" in stated:
        del fields["doi"]


def _normalise_identifiers(fields: dict[str, str]) -> None:
    if "doi" in fields:
        _normalise_doi(fields)
    if fields.get("archiveprefix", "").lower() == "pubmed" and "eprint" in fields:
        fields["pmid"] = fields.pop("eprint")
        del fields["archiveprefix"]


def _normalise_type(stated_type: str, fields: dict[str, str]) -> str:
    """Return the BibTeX entry type, and rename the ``fields`` whose meaning depends on it."""
    genre = fields.get("type", "").lower()
    if genre or "series" in fields:
        biblatex.spell_keys(fields)
    entry_type = _TYPES.get(stated_type, "misc")
    if stated_type == "thesis" and mentions(to_unicode(genre), "lower_degree", "masters_thesis"):
        entry_type = "mastersthesis"
    if entry_type.endswith("thesis") and "school" not in fields and "institution" in fields:
        fields["school"] = fields.pop("institution")
    # biblatex's @inbook has a title of its own beside the book's, which in BibTeX only @incollection has.
    if entry_type == "inbook" and fields.get("booktitle", fields.get("title")) != fields.get("title"):
        return "incollection"
    return entry_type
