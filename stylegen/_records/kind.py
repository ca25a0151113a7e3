"""Which kind of work a reference is: the kind that it states, or else the one that a trained model finds."""

from collections.abc import Mapping
from functools import lru_cache

from stylegen._base.reference import Reference
from stylegen._records.identifiers import PATENT_NUMBER
from stylegen._records.kind_layout import layout_of
from stylegen._records.kind_model import likeliest_kind
from stylegen._text.vocabulary import THESES, is_phrase, mentions

Fields = Mapping[str, str]

KIND_OF_CODE = {
    "J": "article-journal", "N": "article-newspaper", "M": "book", "C": "paper-conference", "D": "thesis",
    "R": "report", "P": "patent", "S": "standard", "EB": "webpage", "DB": "dataset", "DS": "dataset", "CP": "software",
}  # fmt: skip
"""The codes of the Chinese standard GB/T 7714, as in "[J]"."""

# The vocabulary's meanings that name a kind in a genre such as "[Data set]". The first that fits decides.
_KIND_OF_GENRE = {
    "patent": "patent", "standard": "standard", "dataset": "dataset", "software": "software", "broadcast": "broadcast",
    "song": "song", "film": "motion_picture", "blog": "post-weblog", "post": "post", "talk": "speech",
    "preprint": "article", "report": "report",
}  # fmt: skip
_KIND_OF_SITE = {
    "preprint_site": "article", "data_site": "dataset", "code_site": "software", "video_site": "motion_picture",
    "social_site": "post",
}  # fmt: skip
_CONTAINERS = ("website", "journal", "booktitle", "publisher")
_NOT_IN_PERIODICALS = ("book", "document", "webpage", "post-weblog", "post", "chapter")
_OF_ARTICLE = frozenset({"author", "journal", "volume", "pages"})


def choose_kind(fields: Fields, code: str = "", reference: Reference | None = None) -> str:
    """The kind of a work with these ``fields``. ``code`` is its labelled ``reference``'s own type code, if it has one.

    >>> choose_kind({"title": "Marés", "type": "Dissertação (Mestrado)"})
    'thesis'
    """
    if fields.keys() >= _OF_ARTICLE and not code and "type" not in fields:
        return "article-journal"  # most references, which need no model
    if stated := stated_kind(fields, code):
        return stated
    return _possible(likeliest_kind(fields, layout_of(reference) if reference else ()), fields)


def _possible(kind: str, fields: Fields) -> str:
    """The model's choice, unless that kind has no place for one of the ``fields``."""
    is_located = not fields.keys().isdisjoint(("volume", "number", "pages"))
    is_of_book = not fields.keys().isdisjoint(("isbn", "editor", "publisher", "edition"))
    is_bare = fields.keys().isdisjoint(("url", "urldate", "address"))  # nothing speaks against the engine's label
    if kind in _NOT_IN_PERIODICALS and "journal" in fields and (is_located or is_bare):
        if not is_of_book or ("volume" in fields and "number" in fields):
            return "article-journal"
        if "title" in fields and "--" in fields.get("pages", ""):
            return "chapter"
    if kind in ("book", "document") and "title" in fields and "booktitle" in fields:
        return "chapter"
    if kind in ("book", "document") and "school" in fields and "publisher" not in fields:
        return "thesis"
    return kind


def stated_kind(fields: Fields, code: str) -> str:
    """The kind that a code, a genre, a note, a patent's number or a well-known site names. Empty if none does."""
    genre, note = fields.get("type", ""), fields.get("note", "")
    has_container = "journal" in fields or "booktitle" in fields
    # A published book's note may well mention the thesis that it grew from.
    is_published = has_container or ("publisher" in fields and len(note) > 40)
    if mentions(genre if is_published else f"{genre} {note}".strip(), *THESES):
        return "thesis"
    if code in KIND_OF_CODE:
        return "chapter" if code == "M" and "booktitle" in fields else KIND_OF_CODE[code]
    if genre and (kind := _kind_of_genre(genre)) and not (kind == "report" and has_container):
        return kind
    if not genre and not has_container and PATENT_NUMBER.fullmatch(fields.get("number", "")):
        return "patent"
    if "volume" not in fields:
        return next(filter(None, (kind_of_site(fields[name]) for name in _CONTAINERS if name in fields)), "")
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
