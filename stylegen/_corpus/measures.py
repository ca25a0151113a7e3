"""The three measures of ``evaluate --measure``: exact, coarse and paper.

A measure says what counts as a word and as a field. It is applied to the true reference and to the predicted one, and
the two results are compared.
"""

import re
from collections.abc import Callable
from itertools import groupby
from typing import NamedTuple

from stylegen._base.errors import UsageError
from stylegen._base.reference import Reference
from stylegen._text.lexer import Token, span_indices, tokenize

NO_LABEL = "other"

_COARSE_GROUPS = {
    "author": ("author", "collaboration"),
    "editor": ("editor",),
    "title": ("title",),
    "container": ("journal", "booktitle", "container-title"),
    "date": ("date", "year", "month", "day"),
    "volume": ("volume", "number", "issue"),
    "pages": ("pages",),
    "publisher": ("publisher", "institution", "school", "organization"),
    "location": ("location", "address"),
    "link": ("doi", "url", "eprint", "isbn", "issn", "pmid"),
}
_COARSE_LABEL = {label: coarse for coarse, labels in _COARSE_GROUPS.items() for label in labels}
# Corpora disagree on whether these belong to the field that they announce. The list is part of the measure's
# definition. It is not taken from the vocabulary, where a new word would move every figure measured so far.
_CUE_WORDS = frozenset({
    "al", "and", "arxiv", "at", "available", "by", "doi", "dx", "ed", "edd", "edited", "editor", "editors", "eds",
    "et", "from", "hg", "hrsg", "http", "https", "in", "isbn", "issn", "issue", "n", "no", "nr", "number", "org", "p",
    "page", "pages", "pg", "pmid", "pp", "pubmed", "retrieved", "s", "url", "vol", "vols", "volume", "www",
})  # fmt: skip
_LETTERS_OR_DIGITS = re.compile(r"[^\W\d_]+|\d+")
_BETWEEN_SPACES = re.compile(r"\S+")


class ScoredField(NamedTuple):
    """A field as a measure sees it. A predicted field is right if the true reference has an equal one."""

    start: int
    label: str
    text: str


class ScoredReference(NamedTuple):
    """A reference as a measure sees it: a label for each word, and the set of its fields."""

    word_labels: list[str]
    fields: set[ScoredField]


Measure = Callable[[Reference], ScoredReference]


def _word_labels(words: list[Token], reference: Reference) -> list[str]:
    return [reference.spans[at].label if at >= 0 else NO_LABEL for at in span_indices(words, reference.spans)]


def _exact(reference: Reference) -> ScoredReference:
    """Use our own labels. A field must begin and end at exactly the right characters."""
    words = [token for token in tokenize(reference.text) if token.text[0].isalnum()]
    fields = {ScoredField(start, label, reference.text[start:end]) for label, start, end in reference.spans}
    return ScoredReference(_word_labels(words, reference), fields)


def _paper(reference: Reference) -> ScoredReference:
    """Words lie between spaces, and a field is a run of words with one label."""
    words = [Token(match.group(), *match.span()) for match in _BETWEEN_SPACES.finditer(reference.text)]
    labels, fields = _word_labels(words, reference), set()
    for label, pairs in groupby(zip(labels, words, strict=True), lambda pair: pair[0]):
        run = [word for _, word in pairs]
        if label != NO_LABEL:
            fields.add(ScoredField(run[0].start, label, reference.text[run[0].start : run[-1].end]))
    return ScoredReference(labels, fields)


def _coarse(reference: Reference) -> ScoredReference:
    """Ten labels that every corpus can express. A field is all the words with one label, wherever they stand."""
    found = (Token(match.group().lower(), *match.span()) for match in _LETTERS_OR_DIGITS.finditer(reference.text))
    # A word is cut to its first character, which alone decides its label.
    words = [word._replace(end=word.start + 1) for word in found if word.text not in _CUE_WORDS]
    labels = [_COARSE_LABEL.get(label, NO_LABEL) for label in _word_labels(words, reference)]
    texts: dict[str, list[str]] = {}
    for label, word in zip(labels, words, strict=True):
        texts.setdefault(label, []).append(word.text)
    return ScoredReference(
        labels, {ScoredField(0, label, " ".join(text)) for label, text in texts.items() if label != NO_LABEL}
    )


MEASURES: dict[str, Measure] = {"exact": _exact, "coarse": _coarse, "paper": _paper}


def measure_named(name: str) -> Measure:
    if name not in MEASURES:
        raise UsageError(f"unknown measure {name!r}; choose from {', '.join(MEASURES)}")
    return MEASURES[name]
