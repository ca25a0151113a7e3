"""Formats values as JSON text, for the JSON Lines writers of ``parse`` and ``identify``.

Building a row from these pieces takes half the time of ``json.dumps``, and gives the same text.
"""

from collections.abc import Iterable, Mapping
from json.encoder import encode_basestring as quoted

from stylegen._base.reference import Span

__all__ = ["list_text", "quoted", "quoted_or_null", "spans_text", "strings_text"]


def quoted_or_null(text: str | None) -> str:
    return "null" if text is None else quoted(text)


def list_text(items: Iterable[str]) -> str:
    """A JSON array of ``items``, which are JSON text already."""
    return f"[{', '.join(items)}]"


def strings_text(strings: Mapping[str, str]) -> str:
    """A JSON object whose values are all strings."""
    pairs = [f"{quoted(name)}: {quoted(value)}" for name, value in strings.items()]
    return f"{{{', '.join(pairs)}}}"


def spans_text(spans: Iterable[Span]) -> str:
    return list_text([f'{{"label": {quoted(label)}, "start": {start}, "end": {end}}}' for label, start, end in spans])
