"""Adds invented identifiers, links and database names to an entry that is being varied.

``details.py`` lists these changes with their rates.
"""

from stylegen._corpus.variation.entry_draft import EntryDraft

# By type of entry: a field, the grammar rule that fills it, and the probability that it is added.
_CATALOGUE_NUMBERS = {
    "article": [
        ("doi", "doi", 0.5), ("pmid", "pmid", 0.25), ("pmcid", "pmcid", 0.12), ("s2cid", "catalogue_number", 0.2),
        ("bibcode", "bibcode", 0.08), ("jstor", "catalogue_number", 0.06), ("issn", "issn", 0.1),
    ],
    "book": [("isbn", "isbn", 0.7), ("oclc", "catalogue_number", 0.2), ("pages", "magazine_pages", 0.4)],
    "incollection": [("isbn", "isbn", 0.6), ("doi", "doi", 0.2), ("oclc", "catalogue_number", 0.1)],
}  # fmt: skip


def add_identifier(draft: EntryDraft) -> None:
    names = ["doi"] * 8 + ["url", "pmid", "issn"] if draft.type == "article" else ["doi", "isbn", "url"]
    draft.invent(draft.rng.choice(names))


def add_link(draft: EntryDraft) -> None:
    if draft.type in ("misc", "manual", "booklet") and "eprint" not in draft.fields and draft.chance(0.6):
        draft.drop("school", "howpublished")
        draft.invent("url")
    elif draft.language in ("pt", "es") or draft.usage.links_printed_works:
        draft.invent("url", probability=0.2)
    if "url" in draft.fields and draft.chance(0.5):
        draft.invent("urldate")


def add_database(draft: EntryDraft) -> None:
    """Name the database in which the work was read, as students are taught to."""
    rule = {"article": "database", "book": "book_database", "phdthesis": "thesis_database"}.get(draft.type)
    if rule and (draft.usage.names_databases or draft.chance(0.1)):
        draft.invent("website", rule)
        draft.invent("url", probability=0.7)
        draft.invent("urldate", probability=0.5)


def add_pubmed_numbers(draft: EntryDraft) -> None:
    is_in_pubmed = draft.type == "article" and draft.discipline in ("medicine", "biology", "chemistry")
    if is_in_pubmed and (draft.usage.gives_pubmed_numbers or draft.chance(0.5)):
        draft.invent("pmid", probability=0.85)
        draft.invent("pmcid", probability=0.6)
        draft.invent("doi", probability=0.7)
        draft.invent("pii", probability=0.3)
        draft.invent("note", "epub", 0.3)


def add_catalogue_numbers(draft: EntryDraft) -> None:
    """Wikipedia's bots add every identifier that they find."""
    if draft.usage.gives_catalogue_numbers and draft.is_academic:
        for name, rule, probability in _CATALOGUE_NUMBERS.get(draft.type, ()):
            draft.invent(name, rule, probability)


def add_issn(draft: EntryDraft) -> None:
    """Reference managers fetch the ISSN with the DOI, and some house styles print all that they are given."""
    if draft.style == "house" and draft.type == "article" and "doi" in draft.fields:
        draft.invent("issn")


def archive_link(draft: EntryDraft) -> None:
    if draft.usage.links_web_archives and "url" in draft.fields:
        draft.invent("archivedate", "urldate")
