"""Converts between a reference and its segments: consecutive pieces of text, each with a label or none.

The corpus formats that use tags store references so, and house styles produce them so.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise

from stylegen._base.reference import Reference, Span

Segment = tuple[str | None, str]
"""A label, or None for a separator, and its text."""

_SPACE = re.compile(r"\s+")
_NOT_IN_TAG = re.compile(r"[^\w-]")
_WORD_END = re.compile(r"\S*")
_CLOSING = re.compile(r"(?:[.,;:)\]”’»，。；：）》」』年期页頁]|\[[A-Z/]+\]|//)*")
# Cue words that follow their field; all others announce the next one.
_ROLE = r"(?:eds?|edd|editors?|éds?|hrsg|hgg?|dirs?|coords?|orgs?|red|a cura di|trans|translators?)"
_CUE_AFTER = {
    "editor": re.compile(rf"\W*{_ROLE}\b", re.IGNORECASE),
    "translator": re.compile(rf"\W*{_ROLE}\b", re.IGNORECASE),
    "edition": re.compile(r"\W*(?:ed|edn|edition|éd|édition|aufl|auflage)\b", re.IGNORECASE),
    "volume": re.compile(r"\. Jg\b"),
    "pages": re.compile(r" ?(?:pp?|pages|S)\b"),
}
_WIDEST_JOINED_GAP = 12


def assemble(segments: Iterable[Segment]) -> Reference:
    """Join segments into a reference, with each run of white space as one space."""
    pieces: list[str] = []
    spans, length = [], 0
    for label, raw in segments:
        piece = raw if raw.isprintable() and "  " not in raw else _SPACE.sub(" ", raw)
        if not pieces or pieces[-1].endswith(" "):
            piece = piece.lstrip()
        if label and piece.strip():
            spans.append(Span(label, length + piece.startswith(" "), length + len(piece.rstrip())))
        if piece:
            pieces.append(piece)
            length += len(piece)
    return Reference("".join(pieces).rstrip(), tuple(spans))


def tag_name(label: str) -> str:
    """A user's own label, such as "first author", in a form that can be a tag or a column."""
    name = _NOT_IN_TAG.sub("_", label)
    return name if name[:1].isascii() and name[:1].isalpha() else f"x{name}"


def renamed(reference: Reference, names: Mapping[str, str]) -> list[Span]:
    """The spans under another corpus's labels. Neighbours that it keeps together, as month and year, become one."""
    spans: list[Span] = []
    previous = None
    for label, start, end in reference.spans:
        name = names.get(label) or tag_name(label)
        if spans and spans[-1].label == name and label != previous and _may_join(name, start - spans[-1].end):
            spans[-1] = spans[-1]._replace(end=end)
        else:
            spans.append(Span(name, start, end))
        previous = label
    return spans


def _may_join(name: str, gap: int) -> bool:
    return name in ("date", "volume") and gap <= _WIDEST_JOINED_GAP


def exact_segments(text: str, spans: Iterable[Span]) -> Iterator[Segment]:
    """The fields, and the separators between them as segments without a label."""
    at = 0
    for label, start, end in spans:
        yield None, text[at:start]
        yield label, text[start:end]
        at = end
    yield None, text[at:]


def covering_segments(text: str, spans: list[Span]) -> Iterator[tuple[str, str, bool]]:
    """Cut the whole text into fields that include their punctuation and cue words, as Cora and AnyStyle do.

    Yields each field's label, its text, and whether a space follows it.
    """
    cuts = [
        span.end + _length_belonging_to_field(span.label, text[span.end : following.start])
        for span, following in pairwise(spans)
    ]
    labels = [span.label for span in spans] or ["note"]
    for label, (start, end) in zip(labels, pairwise([0, *cuts, len(text)]), strict=True):
        spaced = end == len(text) or any(map(str.isspace, text[end - 1 : end + 1]))
        yield label, " ".join(text[start:end].split()), spaced


def _length_belonging_to_field(label: str, gap: str) -> int:
    """How many characters of the ``gap`` after a field go with it. In " (Eds.), In " it is " (Eds.),"."""
    cue = _CUE_AFTER[label].match(gap) if label in _CUE_AFTER else None
    at = cue.end() if cue else 0
    rest = (_WORD_END if " " in gap[at:] else _CLOSING).match(gap, at)
    return rest.end() if rest else at
