"""Converts between a reference and its tokens with IOB2 tags, for the formats conll, crfpp, parquet and spacy.

The first token of a title is tagged ``B-title``, its others ``I-title``, and a token in no field ``O``.
"""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from stylegen._base.reference import Reference, Span
from stylegen._corpus.formats.segments import exact_segments, tag_name
from stylegen._text.lexer import tokenize


class TaggedToken(NamedTuple):
    text: str
    tag: str
    space_after: bool


def tagged_tokens(reference: Reference) -> list[TaggedToken]:
    """The lexer's tokens, also split where a field begins or ends inside one."""
    tagged, at = [], 0
    for label, piece in exact_segments(reference.text, reference.spans):
        name = label and tag_name(label)
        for index, (text, _, end) in enumerate(tokenize(piece)):
            tag = f"{'I' if index else 'B'}-{name}" if name else "O"
            tagged.append(TaggedToken(text, tag, reference.text[at + end : at + end + 1].isspace()))
        at += len(piece)
    return tagged


def from_tokens(tokens: list[TaggedToken]) -> Reference:
    """Rebuild a reference from its tokens. Their tags may be IOB1, IOB2, BIOES or bare labels."""
    text = "".join(token.text + " " * token.space_after for token in tokens).rstrip()
    return Reference(text, spans_in_text(text, tokens))


def spans_in_text(text: str, tokens: Iterable[TaggedToken]) -> tuple[Span, ...]:
    """The fields that the tags give. Raises ValueError unless the ``tokens`` stand in the ``text``, in their order."""
    spans: list[Span] = []
    at, previous = 0, None
    for word, tag, _ in tokens:
        at = text.find(word, at)
        if at < 0:
            raise ValueError(f"the token {word!r} is not in the text")
        prefix, label = (tag[0], tag[2:]) if tag[1:2] == "-" else ("I", tag)
        begins_field = prefix in "BSU"  # begin, single or unit
        if label != "O" and label == previous and not begins_field:
            spans[-1] = spans[-1]._replace(end=at + len(word))
        elif label != "O":
            spans.append(Span(label, at, at + len(word)))
        at, previous = at + len(word), label
    return tuple(spans)


def with_usual_spaces(tokens: Iterable[TaggedToken]) -> Iterator[TaggedToken]:
    """Guess the spacing that a file does not record."""
    for token, following in pairwise([*tokens, TaggedToken("", "O", False)]):
        joined = token.text in ("(", "[", "“", "‘", "-", "–", "/") or following.text in tuple(".,;:?!)]”’-–/")
        yield token._replace(space_after=not joined)
