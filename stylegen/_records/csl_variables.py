"""The CSL variable for each of BibTeX's fields, for the CSL-JSON writer and for the records of a corpus."""

from stylegen._text.kinds import kind_named

# People and dates are not here, since their values are not text.
_VARIABLES = {
    "title": "title", "journal": "container-title", "booktitle": "container-title", "howpublished": "container-title",
    "series": "collection-title", "volume": "volume", "number": "number", "pages": "page", "chapter": "chapter-number",
    "pagetotal": "number-of-pages", "edition": "edition", "publisher": "publisher", "school": "publisher",
    "institution": "publisher", "organization": "publisher", "address": "publisher-place", "type": "genre",
    "doi": "DOI", "url": "URL", "isbn": "ISBN", "issn": "ISSN", "pmid": "PMID", "pmcid": "PMCID",
    "archiveprefix": "archive", "eprint": "archive_location", "note": "note", "website": "container-title",
    "version": "version", "eid": "page", "language": "language",
}  # fmt: skip
_PERIODICAL_VARIABLES = _VARIABLES | {"number": "issue", "website": "archive"}
_LEGAL_VARIABLES = _VARIABLES | {"institution": "authority", "chapter": "section"}
_VARIABLES_OF_KIND = {
    "speech": _VARIABLES | {"booktitle": "event-title", "address": "event-place"},
    "thesis": _VARIABLES | {"website": "archive"},
    "article": _VARIABLES | {"website": "publisher"},
}


def variables_of(kind: str) -> dict[str, str]:
    """The variable for each field of a work of this ``kind``. A journal's ``number``, for one, is its ``issue``."""
    row = kind_named(kind)
    if row.part_of == "periodical":
        return _PERIODICAL_VARIABLES
    return _LEGAL_VARIABLES if row.is_legal else _VARIABLES_OF_KIND.get(kind, _VARIABLES)
