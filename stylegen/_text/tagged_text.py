"""A string in which every character carries a tag that says which field it came from.

The .bst and CSL renderers build their output from such strings, and read the labelled spans off the tags. A tag is a
number stored as one character, so that tags are sliced and joined as quickly as their text. From the lowest bit up, it
holds the label (6 bits), the part of a name (2), whether the text is italic (1), and the person's number (11).
"""

import re
from collections.abc import Iterator

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import LABELS

LITERAL = "\0"
"""The tag of the style's own text."""
NAME_PARTS = (None, "given", "family", "suffix")

_LABELS = (None, *LABELS)
_LABEL_MASK = 0b111111
_PART_SHIFT = 6
_PART_MASK = 0b11
_ITALIC = 1 << 8
_PERSON_SHIFT = 9
_MOST_PEOPLE = 1 << 11
_SAME_TAGS = lazy_pattern(r"(.)\1*", re.DOTALL)


class TaggedText(str):
    """A string with a tag for each character. A plain ``str`` counts as tagged ``LITERAL`` throughout."""

    __slots__ = ("tags",)
    tags: str


def tagged(text: str, tags: str) -> TaggedText:
    result = TaggedText(text)
    result.tags = tags
    return result


def labelled(text: str, label: str) -> TaggedText:
    """``text`` with every character tagged as part of the field ``label``."""
    return tagged(text, make_tag(label) * len(text))


def tags_of(text: str) -> str:
    return text.tags if type(text) is TaggedText else LITERAL * len(text)


def concatenate(*texts: str) -> TaggedText:
    return tagged("".join(texts), "".join(map(tags_of, texts)))


def cut(text: str, start: int, end: int) -> TaggedText:
    """``text[start:end]`` with its tags."""
    return tagged(text[start:end], tags_of(text)[start:end])


def substitute(pattern: re.Pattern[str], replacement: str, text: str) -> str:
    """Replace each match of ``pattern`` by the ``replacement``, which is tagged ``LITERAL``. Other tags are kept."""
    parts: list[str] = []
    position = 0
    for match in pattern.finditer(text):
        parts += cut(text, position, match.start()), replacement
        position = match.end()
    return concatenate(*parts, cut(text, position, len(text))) if parts else text


def make_tag(label: str | None, part: str | None = None, person: int = 0) -> str:
    """The tag for the field ``label``. In a list of names, it also has the name's ``part`` and the ``person``."""
    part_bits = NAME_PARTS.index(part) << _PART_SHIFT
    person_bits = (person % _MOST_PEOPLE) << _PERSON_SHIFT
    return chr(_LABELS.index(label) | part_bits | person_bits)


def italicised(tags: str) -> str:
    return tags.translate({ord(tag): ord(tag) | _ITALIC for tag in set(tags)})


def label_of(tag: str) -> str | None:
    return _LABELS[ord(tag) & _LABEL_MASK]


def part_of(tag: str) -> str | None:
    return NAME_PARTS[ord(tag) >> _PART_SHIFT & _PART_MASK]


def person_of(tag: str) -> int:
    return ord(tag) >> _PERSON_SHIFT


def is_italic(tag: str) -> bool:
    return bool(ord(tag) & _ITALIC)


def tag_runs(text: str) -> Iterator[tuple[str, int, int]]:
    """Each stretch of one tag, with its start and end."""
    return ((run[1], run.start(), run.end()) for run in _SAME_TAGS.finditer(tags_of(text)))
