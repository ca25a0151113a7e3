"""What a rule reports, and the few tools that all rules use."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._check.edits import Edit, edits_between
from stylegen._check.item import Item

SIGN_NAMES = {".": "a full stop", ",": "a comma", ":": "a colon", ";": "a semicolon", "": "no sign"}
_OPTIONAL = lazy_pattern(r"\[([^\]]*)\]")
_FIELD = lazy_pattern(r"\{(\w+)\}")
_LONGEST_QUOTED = 70


class Fault(NamedTuple):
    code: str
    message: str
    """Words that follow "Reference 3" or "It"."""
    start: int
    end: int
    edits: tuple[Edit, ...] = ()
    moves: bool = False
    differences: tuple[str, ...] = ()
    """The messages of the several faults that it stands for."""


def rewrite(item: Item, code: str, message: str, start: int, end: int, new: str) -> Fault:
    """The fault that ``item.text[start:end]`` should be ``new``."""
    return Fault(code, message, start, end, tuple(edits_between(item.text[start:end], new, start)))


def merged(faults: Iterable[Fault]) -> list[Fault]:
    """One fault for each code, with the first one's message. It has a correction only if all have."""
    by_code: dict[str, list[Fault]] = {}
    for fault in faults:
        by_code.setdefault(fault.code, []).append(fault)
    return [
        group[0]._replace(
            end=max(fault.end for fault in group),
            edits=sum((fault.edits for fault in group), ()) if all(fault.edits for fault in group) else (),
        )
        for group in by_code.values()
    ]


def quoted(text: str) -> str:
    """The ``text`` for a message."""
    text = text.strip()
    return f"“{text[:_LONGEST_QUOTED]}…”" if len(text) > _LONGEST_QUOTED else f"“{text}”"


def fill(template: str, values: Mapping[str, str]) -> str | None:
    """The ``template`` with ``values``, or None if it needs one that is absent.

    >>> fill("{volume}[({number})], {pages}", {"volume": "3", "pages": "5–9"})
    '3, 5–9'
    """

    def is_filled(part: str) -> bool:
        return all(values.get(name) for name in _FIELD.findall(part))

    template = _OPTIONAL.sub(lambda part: part[1] if is_filled(part[1]) else "", template)
    return template.format_map(values) if is_filled(template) else None
