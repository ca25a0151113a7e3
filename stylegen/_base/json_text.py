"""The parts that fill a row of JSON Lines, written directly. That takes half the time of ``json.dumps``."""

from collections.abc import Iterable, Mapping
from json.encoder import encode_basestring as quoted

from stylegen._base.reference import Span

__all__ = ["list_text", "quoted", "quoted_or_null", "spans_text", "strings_text"]


def quoted_or_null(text: str | None) -> str:
    return "null" if text is None else quoted(text)


def list_text(items: Iterable[str]) -> str:
    """``items`` are JSON already."""
    return f"[{', '.join(items)}]"


def strings_text(strings: Mapping[str, str]) -> str:
    pairs = [f"{quoted(name)}: {quoted(value)}" for name, value in strings.items()]
    return f"{{{', '.join(pairs)}}}"


def spans_text(spans: Iterable[Span]) -> str:
    return list_text([f'{{"label": {quoted(label)}, "start": {start}, "end": {end}}}' for label, start, end in spans])
