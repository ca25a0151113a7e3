"""Extracts the features of a labelled reference that depend on its style and not on the work.

A feature is a short string: the punctuation between two fields, the shape of the names, or the case of a title. The
search's index stores these strings for each style, and a list's own are looked up in it.
"""

import re
from collections.abc import Iterator
from itertools import pairwise

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import PEOPLE_LABELS, Reference, Span
from stylegen._text.kinds import kind_named

VERSION = 1
"""Raise this when the spelling of any feature changes. The index must then be rebuilt."""

# Labels that a parser cannot always tell apart.
_MERGED_LABELS = {"school": "publisher", "institution": "publisher", "website": "journal"}
_WITHOUT_OUTER_PUNCTUATION = lazy_pattern(r"[^\W_](?:.*[^\W_])?", re.DOTALL)
_NAME_TOKEN = lazy_pattern(r"[^\W\d_]+(?:['’-][^\W\d_]{2,})*|\S| ")
_RUN_OF_WORDS = lazy_pattern(r"(Aa|AA)(?: \1)+")
_LONG_WORD = lazy_pattern(r"(?<= )[A-Za-z]{6,}")
_LONGEST_GAP = 24

WHOLE_GIVEN_NAMES = "whole given names"


def family_of(kind: str) -> str:
    """The group of kinds of work that styles print much like this ``kind``."""
    return kind_named(kind).search_group


def features_of(reference: Reference, kind: str) -> set[str]:
    """The features of a reference, such as "article: volume(number": a bracket stands between those two fields."""
    family, text = family_of(kind), reference.text
    spans = [Span("^", 0, 0), *trimmed_spans(reference), Span("$", len(text), len(text))]
    features = set()
    for before, after in pairwise(spans):
        gap = text[before.end : after.start][:_LONGEST_GAP]
        features |= {f"{family}: {before.label}{gap}{after.label}", f"{family}: {before.label}…{after.label}"}
        features |= {f"after {before.label}{gap[:2]}", f"{gap[-6:]}{after.label} follows"}
    for label, start, end in spans[1:-1]:
        features.add(field_feature(family, label))
        if label in PEOPLE_LABELS:
            features.update(_name_features(label, text[start:end]))
        elif label in ("title", "booktitle") and (case := case_of(text[start:end])):
            features.add(case_feature(family, label, case))
    if any(part.label == "given" and is_spelt_out(text[part.start : part.end]) for part in reference.names):
        features.add(WHOLE_GIVEN_NAMES)
    return features


def field_feature(family: str, label: str) -> str:
    return f"{family} prints {label}"


def case_feature(family: str, label: str, case: str) -> str:
    return f"{family} has its {label} in {case}"


def is_spelt_out(given: str) -> bool:
    return re.search(r"[^\W\d_]{4}", given) is not None


def case_of(title: str) -> str | None:
    """One of "capitals", "title case" and "sentence case", or None if the title is too short to tell."""
    words = _LONG_WORD.findall(title)
    if not words:
        return None
    if title.isupper():
        return "capitals"
    return "sentence case" if any(map(str.islower, words)) else "title case"


def trimmed_spans(reference: Reference) -> Iterator[Span]:
    """The spans without the punctuation at their ends, on which a parser and a style may disagree."""
    for label, start, end in reference.spans:
        if trimmed := _WITHOUT_OUTER_PUNCTUATION.search(reference.text, start, end):
            yield Span(_MERGED_LABELS.get(label, label), *trimmed.span())


def _name_features(role: str, names: str) -> Iterator[str]:
    """Runs of four tokens from the shape of the names. "Okafor, A. and Roy, J" has the shape "Aa, I. and Aa, I"."""
    shape = _RUN_OF_WORDS.sub(r"\1", "".join(map(_shape, _NAME_TOKEN.findall(names))))
    tokens = ["^", *re.findall(r"\w+|\W+", shape), "$"]
    for place in range(max(len(tokens) - 3, 1)):
        yield f"{role} {''.join(tokens[place : place + 4])}"


def _shape(token: str) -> str:
    """ "Aa" for a capitalised word, "I" for an initial, "II" for joined initials and "AA" for a word in capitals."""
    if not token[0].isupper():
        return token
    if not token.isupper():
        return "Aa"
    if len(token) == 1:
        return "I"
    return "II" if len(token) < 4 else "AA"
