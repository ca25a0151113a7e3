"""The trained model of kinds: what it sees of a record, and what it makes of that."""

from collections.abc import Collection, Mapping
from functools import lru_cache
from itertools import chain
from typing import TYPE_CHECKING, Any

from stylegen._base.patterns import lazy_pattern
from stylegen._records.kind_layout import Layout, layout_features
from stylegen._text.folding import words
from stylegen._text.journals import is_journal
from stylegen._text.learned import shipped_kinds
from stylegen._text.vocabulary import mentions

if TYPE_CHECKING:
    from numpy.typing import NDArray

_SOURCES = ("journal", "booktitle", "series", "website", "publisher", "institution", "school")
_PLACES = ("author", "editor", "volume", "number", "pages", "day", "address", "url", "isbn", "doi")
_HOST = lazy_pattern(r"(?:\w+://)?(?:www\.)?([^/]+)")
_PARTIES = lazy_pattern(r" v\.? |^(?:In re|Re|Ex parte) ")
_DATA = lazy_pattern(r"(?i)data|survey|statistic|corpus|census|\d{4}")
_MOST_WORDS = 10


def likeliest_kind(fields: Mapping[str, str], layout: Layout) -> str:
    """The model's choice. It sums :func:`kind_features`, and keeps the sums of those that come again and again."""
    model = shipped_kinds()
    scores = _outline_scores(frozenset(fields)) + _layout_scores(layout)
    for name in _SOURCES:
        if name in fields:
            scores = scores + _source_scores(name, fields[name])
    if details := _detail_features(fields):
        scores = scores + model.scores(details)
    return model.classes[int(scores.argmax())]


@lru_cache(maxsize=2048)
def _outline_scores(names: frozenset[str]) -> "NDArray[Any]":
    return shipped_kinds().scores(_outline_features(names))


@lru_cache(maxsize=2048)
def _layout_scores(layout: Layout) -> "NDArray[Any]":
    return shipped_kinds().scores(layout_features(layout))


@lru_cache(maxsize=4096)
def _source_scores(field: str, name: str) -> "NDArray[Any]":
    return shipped_kinds().scores(_source_features(field, name))


def kind_features(fields: Mapping[str, str], layout: Layout) -> list[str]:
    """All that the model sees of a record with these ``fields``, which were printed in this ``layout``."""
    sources = (_source_features(name, fields[name]) for name in _SOURCES if name in fields)
    return [
        *_outline_features(fields),
        *chain.from_iterable(sources),
        *_detail_features(fields),
        *layout_features(layout),
    ]


def _outline_features(names: Collection[str]) -> list[str]:
    """Which fields there are, alone and beside the first source."""
    present = [name for name in names if name not in ("note", "title")]
    sources = [name for name in _SOURCES if name in names]
    features = ["any", f"sources {sources}", f"title {'title' in names}", *(f"has {name}" for name in present)]
    return features + [f"{sources[:1]} with {name} {name in names}" for name in _PLACES]


def _detail_features(fields: Mapping[str, str]) -> list[str]:
    features = []
    for name in ("type", "note"):
        if name in fields:
            features += [f"remark {word}" for word in words(fields[name])[:_MOST_WORDS]]
    if pages := fields.get("pages"):
        features.append(f"pages {'--' in pages} {pages[0].isupper()} {'volume' in fields} {'number' in fields}")
    if link := _HOST.match(fields.get("url", "")):
        features += [f"host {part}" for part in link[1].lower().split(".")]
    if "doi" in fields:
        features.append(f"registrant {fields['doi'].partition('/')[0]}")
    if "version" in fields:
        features.append(f"version of data {bool(_DATA.search(fields.get('title', '')))} {'doi' in fields}")
    if "author" not in fields and (title := fields.get("title")):
        features += [f"parties {bool(_PARTIES.search(title))}", *(f"unsigned {word}" for word in words(title)[-3:])]
    return features


def _source_features(field: str, name: str) -> list[str]:
    """An engine often takes one source for another, so the words count whatever their field."""
    features = [f"source {word[:7]}" for word in words(name)[:_MOST_WORDS]]
    if is_journal(name):
        features += ["known journal", f"known journal as {field}"]
    if field == "booktitle":
        features += [f"meeting {mentions(name, 'meeting')}", f"numbered {any(map(str.isdecimal, name))}"]
        features.append(f"acronym {any(word.isupper() and len(word) > 2 for word in name.split())}")
    return features
