"""Chooses a reference's kind of work: the kind that it states, or else the one that a trained model predicts.

Extraction calls it once the fields are gathered, and ``convert`` asks it whether a kind was stated or guessed.
"""

from collections.abc import Mapping
from functools import lru_cache

from stylegen._base.reference import Reference
from stylegen._records.kinds.model import likeliest_kind
from stylegen._records.kinds.punctuation_features import layout_of
from stylegen._records.values.identifiers import PATENT_NUMBER
from stylegen._text.kinds import KINDS, kind_named, kinds_by
from stylegen._text.vocabulary import THESES, is_phrase, mentions, phrases

Fields = Mapping[str, str]

_KIND_OF_CODE = kinds_by(lambda kind: kind.gb_codes)
# The vocabulary's meanings that name a kind in a genre such as "[Data set]". The first that fits decides.
_KIND_OF_GENRE = kinds_by(lambda kind: kind.genre_meaning)
_KIND_OF_SITE = kinds_by(lambda kind: kind.site_meaning)
_CONTAINERS = ("website", "journal", "booktitle", "publisher")
_LONGEST_GENRE_IN_NOTE = 40
_FIELDS_OF_ARTICLE = frozenset({"author", "journal", "volume", "pages"})


def choose_kind(fields: Fields, code: str = "", reference: Reference | None = None) -> str:
    """The kind of a work with these ``fields``. ``code`` is its labelled ``reference``'s own type code, if it has one.

    >>> choose_kind({"title": "Marés", "type": "Dissertação (Mestrado)"})
    'thesis'
    """
    if fields.keys() >= _FIELDS_OF_ARTICLE and not code and "type" not in fields:
        return "article-journal"  # most references, which need no model
    if stated := stated_kind(fields, code):
        return stated
    return _consistent_kind(likeliest_kind(fields, layout_of(reference) if reference else ()), fields)


def _consistent_kind(kind: str, fields: Fields) -> str:
    """The model's choice of ``kind``, or a better one if that kind has no place for one of the ``fields``."""
    if KINDS[kind].yields_to_journal and "journal" in fields and (implied := _kind_implied_by_journal(fields)):
        return implied
    if kind in ("book", "document"):
        if "title" in fields and "booktitle" in fields:
            return "chapter"
        if "school" in fields and "publisher" not in fields:
            return "thesis"
    return kind


def _kind_implied_by_journal(fields: Fields) -> str:
    """The kind of a work in which the engine labelled a journal. Empty if the other fields tell against that label."""
    has_numbers = not fields.keys().isdisjoint(("volume", "number", "pages"))
    has_link_or_place = not fields.keys().isdisjoint(("url", "urldate", "address"))
    if has_link_or_place and not has_numbers:
        return ""
    has_fields_of_book = not fields.keys().isdisjoint(("isbn", "editor", "publisher", "edition"))
    if not has_fields_of_book or ("volume" in fields and "number" in fields):
        return "article-journal"
    return "chapter" if "title" in fields and "--" in fields.get("pages", "") else ""


def stated_kind(fields: Fields, code: str) -> str:
    """The kind that a code, a genre, a note, a patent's number or a well-known site names. Empty if none does."""
    has_container = "journal" in fields or "booktitle" in fields
    if _states_thesis(fields, has_container):
        return "thesis"
    if code in _KIND_OF_CODE:
        kind = _KIND_OF_CODE[code]
        return "chapter" if kind == "book" and "booktitle" in fields else kind
    return _kind_by_genre_or_number(fields, has_container) or _kind_by_site(fields)


def _states_thesis(fields: Fields, has_container: bool) -> bool:
    """A published work's note is ignored, since it may well mention the thesis that the work grew from."""
    genre, note = fields.get("type", ""), fields.get("note", "")
    is_published = has_container or ("publisher" in fields and len(note) > _LONGEST_GENRE_IN_NOTE)
    return mentions(genre if is_published else f"{genre} {note}".strip(), *THESES)


def _kind_by_genre_or_number(fields: Fields, has_container: bool) -> str:
    if genre := fields.get(field_with_genre(fields)):
        kind = _kind_of_genre(genre)
        if has_container and kind_named(kind).genre_yields_to_pages and fields.keys() & {"volume", "pages"}:
            return ""
        return "" if kind == "report" and has_container else kind  # a "Case report" in a journal is an article
    return "patent" if not has_container and PATENT_NUMBER.fullmatch(fields.get("number", "")) else ""


def field_with_genre(fields: Fields) -> str:
    """The field that says what the work is. An engine may take "[Map]" for a note, and "Interview by" for a title."""
    if "type" in fields:
        return "type"
    if "note" in fields and is_phrase(fields["note"], "map", "score", "interview"):
        return "note"
    return "title" if fields.get("title", "").startswith(phrases("interview_by")) else "type"


def _kind_by_site(fields: Fields) -> str:
    if "volume" in fields:  # a periodical, whatever its name
        return ""
    for name in _CONTAINERS:
        if name in fields and (kind := kind_of_site(fields[name])):
            return kind
    return ""


@lru_cache(maxsize=1024)
def _kind_of_genre(genre: str) -> str:
    return next((kind for meaning, kind in _KIND_OF_GENRE.items() if mentions(genre, meaning)), "")


@lru_cache(maxsize=4096)
def kind_of_site(name: str) -> str:
    """What the site with this ``name`` holds, such as "dataset" for "Zenodo". Empty for most names."""
    if not is_phrase(name, *_KIND_OF_SITE):
        return ""
    return next(kind for meaning, kind in _KIND_OF_SITE.items() if is_phrase(name, meaning))
