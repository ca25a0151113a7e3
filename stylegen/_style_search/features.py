"""The habits that a labelled reference shows, whatever work it is of. The index holds each style's."""

import re
from collections.abc import Iterator
from itertools import pairwise

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import PEOPLE_LABELS, Reference, Span

VERSION = 1
"""Rises when a habit is spelt otherwise. The index must then be rebuilt."""

_FAMILIES = {
    "article-journal": "article", "article-magazine": "article", "article-newspaper": "article", "book": "book",
    "chapter": "part", "paper-conference": "part", "entry-encyclopedia": "part", "thesis": "thesis", "report": "report",
}  # fmt: skip
# Labels that a parser cannot always tell apart.
_ALIKE = {"school": "publisher", "institution": "publisher", "website": "journal"}
_CORE = lazy_pattern(r"[^\W_](?:.*[^\W_])?", re.DOTALL)
_NAME_TOKEN = lazy_pattern(r"[^\W\d_]+(?:['’-][^\W\d_]{2,})*|\S| ")
_RUN_OF_WORDS = lazy_pattern(r"(Aa|AA)(?: \1)+")
_LONG_WORD = lazy_pattern(r"(?<= )[A-Za-z]{6,}")
_LONGEST_GAP = 24


def family_of(kind: str) -> str:
    """Kinds of work that styles print much alike."""
    return _FAMILIES.get(kind, "other")


def habits_of(reference: Reference, kind: str) -> set[str]:
    """Such as "article: volume(number": in an article, a bracket stands between those two fields."""
    family, text = family_of(kind), reference.text
    cores = [Span("^", 0, 0), *_cores(reference), Span("$", len(text), len(text))]
    habits = set()
    for before, after in pairwise(cores):
        gap = text[before.end : after.start][:_LONGEST_GAP]
        habits |= {f"{family}: {before.label}{gap}{after.label}", f"{family}: {before.label}…{after.label}"}
        habits |= {f"after {before.label}{gap[:2]}", f"{gap[-6:]}{after.label} follows"}
    for label, start, end in cores[1:-1]:
        habits.add(prints(family, label))
        if label in PEOPLE_LABELS:
            habits.update(_name_habits(label, text[start:end]))
        elif label in ("title", "booktitle") and (case := case_of(text[start:end])):
            habits.add(in_case(family, label, case))
    if any(part.label == "given" and is_spelt_out(text[part.start : part.end]) for part in reference.names):
        habits.add(WHOLE_GIVEN_NAMES)
    return habits


WHOLE_GIVEN_NAMES = "whole given names"


def prints(family: str, label: str) -> str:
    return f"{family} prints {label}"


def in_case(family: str, label: str, case: str) -> str:
    return f"{family} has its {label} in {case}"


def is_spelt_out(given: str) -> bool:
    return re.search(r"[^\W\d_]{4}", given) is not None


def case_of(title: str) -> str | None:
    """ "capitals", "title case" or "sentence case". None if the title is too short to tell."""
    words = _LONG_WORD.findall(title)
    if not words:
        return None
    return "capitals" if title.isupper() else "sentence case" if any(map(str.islower, words)) else "title case"


def _cores(reference: Reference) -> Iterator[Span]:
    """The spans without the punctuation at their ends, on which a parser and a style may disagree."""
    for label, start, end in reference.spans:
        if core := _CORE.search(reference.text, start, end):
            yield Span(_ALIKE.get(label, label), *core.span())


def _name_habits(role: str, names: str) -> Iterator[str]:
    """Stretches of the list's shape: "Okafor, A. B. and Roy, J" has the shape "Aa, I. I. and Aa, I"."""
    shape = _RUN_OF_WORDS.sub(r"\1", "".join(map(_shape, _NAME_TOKEN.findall(names))))
    tokens = ["^", *re.findall(r"\w+|\W+", shape), "$"]
    for place in range(max(len(tokens) - 3, 1)):
        yield f"{role} {''.join(tokens[place : place + 4])}"


def _shape(token: str) -> str:
    if not token[0].isupper():
        return token
    return "Aa" if not token.isupper() else "I" if len(token) == 1 else "II" if len(token) < 4 else "AA"
