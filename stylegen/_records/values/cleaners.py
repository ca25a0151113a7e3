"""The table of which function cleans the text of each label. Extraction looks up each span's cleaner here."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

from stylegen._base.reference import PEOPLE_LABELS
from stylegen._records.values import dates, identifiers, numbers
from stylegen._records.values.catalogues import CATALOGUE_FIELDS
from stylegen._records.values.cross_references import IBID, OP_CIT, clean_cross_reference
from stylegen._records.values.genres import clean_genre
from stylegen._records.values.notes import clean_note
from stylegen._records.values.people import find_people
from stylegen._records.values.punctuation import Values
from stylegen._records.values.sources import source_cleaner
from stylegen._records.values.titles import clean_title

Cleaner = Callable[[str, str], Values]
"""Takes the text of a span and the unlabelled text after it."""


def _cached(clean: Callable[[str], Values]) -> Cleaner:
    """Make a cleaner from a function that ignores the text after the span. It is cached, since short values recur."""
    return lru_cache(maxsize=4096)(lambda text, after: clean(text))


# Besides the engines' labels, these include those that only the span repairs give, such as "cue" and "eid".
_CLEANERS: dict[str, Cleaner] = {
    "marker": lambda text, after: (),
    "title": clean_title,
    "journal": source_cleaner("journal"),
    "booktitle": source_cleaner("booktitle"),
    "series": source_cleaner("series"),
    "publisher": source_cleaner("publisher"),
    "institution": source_cleaner("institution"),
    "school": source_cleaner("school"),
    "address": source_cleaner("address"),
    "website": source_cleaner("website"),
    "genre": _cached(clean_genre),
    "volume": _cached(numbers.clean_volume),
    "number": _cached(numbers.clean_number),
    "pages": numbers.clean_pages,
    "citedpages": _cached(numbers.clean_cited_pages),
    "chapter": _cached(numbers.clean_chapter),
    "edition": _cached(numbers.clean_edition),
    "version": _cached(numbers.clean_version),
    "origyear": _cached(dates.clean_original_year),
    "year": _cached(dates.clean_date),
    "month": _cached(dates.clean_month),
    "day": _cached(dates.clean_day),
    "urldate": _cached(dates.clean_access_date),
    "doi": _cached(identifiers.clean_doi),
    "url": _cached(identifiers.clean_url),
    "eprint": _cached(identifiers.clean_eprint),
    "isbn": _cached(identifiers.clean_isbn),
    "issn": _cached(identifiers.clean_issn),
    "pmid": _cached(identifiers.clean_pmid),
    "note": _cached(clean_note),
    "cue": lambda text, after: (),
    IBID: lambda text, after: clean_cross_reference(IBID, text),
    OP_CIT: lambda text, after: clean_cross_reference(OP_CIT, text),
    **{field: identifiers.catalogue_cleaner(field) for field in ("eid", "pmcid", *CATALOGUE_FIELDS)},
}


def cleaner_of(label: str) -> Callable[[str, str], Any]:
    """The cleaner for a ``label``. That for names returns people, not values. An unknown label is cleaned as a note."""
    if label in PEOPLE_LABELS:
        return find_people
    return _CLEANERS.get(label) or _CLEANERS["note"]
