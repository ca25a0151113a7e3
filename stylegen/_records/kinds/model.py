"""The features of the linear model that predicts a reference's kind of work, and its prediction.

The choice of kind calls it for references that state none, and training fits the model on the same features. The
features' names are stored in the shipped model, so they must not change without retraining it.
"""

from collections.abc import Collection, Mapping
from functools import lru_cache
from itertools import chain
from typing import TYPE_CHECKING, Any

from stylegen._base.patterns import lazy_pattern
from stylegen._records.kinds.punctuation_features import ReferenceLayout, layout_features
from stylegen._text.folding import words
from stylegen._text.hashed_models import shipped_kinds
from stylegen._text.journal_names.known import is_journal
from stylegen._text.vocabulary import mentions

if TYPE_CHECKING:
    from numpy.typing import NDArray

_SOURCES = ("journal", "booktitle", "series", "website", "publisher", "institution", "school")
# Whether a record has each of these is a feature together with the name of its first source field.
_PAIRED_FIELDS = ("author", "editor", "volume", "number", "pages", "day", "address", "url", "isbn", "doi")
_HOST = lazy_pattern(r"(?:\w+://)?(?:www\.)?([^/]+)")
_LEGAL_PARTIES = lazy_pattern(r" v\.? |^(?:In re|Re|Ex parte) ")
_WORDS_OF_DATA = lazy_pattern(r"(?i)data|survey|statistic|corpus|census|\d{4}")
_MOST_WORDS = 10


def likeliest_kind(fields: Mapping[str, str], layout: ReferenceLayout) -> str:
    """The kind with the highest score. This sums :func:`kind_features` in groups, so that recurring sums are cached."""
    model = shipped_kinds()
    scores = _presence_scores(frozenset(fields)) + _layout_scores(layout)
    for name in _SOURCES:
        if name in fields:
            scores = scores + _source_scores(name, fields[name])
    if details := _detail_features(fields):
        scores = scores + model.scores(details)
    return model.classes[int(scores.argmax())]


@lru_cache(maxsize=2048)
def _presence_scores(names: frozenset[str]) -> "NDArray[Any]":
    return shipped_kinds().scores(_presence_features(names))


@lru_cache(maxsize=2048)
def _layout_scores(layout: ReferenceLayout) -> "NDArray[Any]":
    return shipped_kinds().scores(layout_features(layout))


@lru_cache(maxsize=4096)
def _source_scores(field: str, name: str) -> "NDArray[Any]":
    return shipped_kinds().scores(_source_features(field, name))


def kind_features(fields: Mapping[str, str], layout: ReferenceLayout) -> list[str]:
    """All that the model sees of a record with these ``fields``, which were printed in this ``layout``."""
    sources = (_source_features(name, fields[name]) for name in _SOURCES if name in fields)
    return [
        *_presence_features(fields),
        *chain.from_iterable(sources),
        *_detail_features(fields),
        *layout_features(layout),
    ]


def _presence_features(names: Collection[str]) -> list[str]:
    """Which fields there are, alone and beside the first source."""
    present = [name for name in names if name not in ("note", "title")]
    sources = [name for name in _SOURCES if name in names]
    features = ["any", f"sources {sources}", f"title {'title' in names}", *(f"has {name}" for name in present)]
    return features + [f"{sources[:1]} with {name} {name in names}" for name in _PAIRED_FIELDS]


def _detail_features(fields: Mapping[str, str]) -> list[str]:
    """The features that come from the values of fields other than the sources."""
    features = _remark_features(fields)
    if pages := fields.get("pages"):
        features.append(f"pages {'--' in pages} {pages[0].isupper()} {'volume' in fields} {'number' in fields}")
    if link := _HOST.match(fields.get("url", "")):
        features += [f"host {part}" for part in link[1].lower().split(".")]
    if "doi" in fields:
        features.append(f"registrant {fields['doi'].partition('/')[0]}")
    if "version" in fields:
        features.append(f"version of data {bool(_WORDS_OF_DATA.search(fields.get('title', '')))} {'doi' in fields}")
    if "author" not in fields and (title := fields.get("title")):  # often a legal case or a law
        features.append(f"parties {bool(_LEGAL_PARTIES.search(title))}")
        features += [f"unsigned {word}" for word in words(title)[-3:]]
    return features


def _remark_features(fields: Mapping[str, str]) -> list[str]:
    """The first words of the genre and of the note."""
    features = []
    for name in ("type", "note"):
        if name in fields:
            features += [f"remark {word}" for word in words(fields[name])[:_MOST_WORDS]]
    return features


def _source_features(field: str, name: str) -> list[str]:
    """The features of a source's ``name``. Its words count whatever the ``field``, as engines confuse sources."""
    features = [f"source {word[:7]}" for word in words(name)[:_MOST_WORDS]]
    if is_journal(name):
        features += ["known journal", f"known journal as {field}"]
    if field == "booktitle":
        features += [f"meeting {mentions(name, 'meeting')}", f"numbered {any(map(str.isdecimal, name))}"]
        features.append(f"acronym {any(word.isupper() and len(word) > 2 for word in name.split())}")
    return features
