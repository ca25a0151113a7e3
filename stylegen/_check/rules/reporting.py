"""What a rule of ``check`` yields, and the tools with which every rule words its message and makes its correction."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._manuscripts.edits import Edit, edits_between
from stylegen._manuscripts.list_entry import ListEntry

PUNCTUATION_NAMES = {".": "full stop", ",": "comma", ":": "colon", ";": "semicolon", "": ""}
_OPTIONAL_PART = lazy_pattern(r"\[([^\]]*)\]")
_PLACEHOLDER = lazy_pattern(r"\{(\w+)\}")
_LONGEST_QUOTED = 70


class RuleFinding(NamedTuple):
    """A mistake at ``text[start:end]`` of one reference. ``check`` makes a public ``Finding`` of it."""

    code: str
    message: str
    """What to do, as an editor would say it, with no full stop. ``check`` adds the name of the manual that asks it."""
    start: int
    end: int
    edits: tuple[Edit, ...] = ()
    """The correction, if there is a safe one."""
    moves: bool = False
    """Whether the correction is to put the list in order."""
    differences: tuple[str, ...] = ()
    """If it stands for several mistakes, a message for each."""

    def without_edits(self) -> "RuleFinding":
        return self._replace(edits=())


EntryFinding = tuple[ListEntry, RuleFinding]
"""A finding with its reference. The rules that look at the whole list yield these."""


def edits_of(findings: Iterable[RuleFinding]) -> list[Edit]:
    return [edit for finding in findings for edit in finding.edits]


def rewrite(entry: ListEntry, code: str, message: str, start: int, end: int, new: str) -> RuleFinding:
    """A finding whose correction changes ``entry.text[start:end]`` to ``new``."""
    return RuleFinding(code, message, start, end, tuple(edits_between(entry.text[start:end], new, start)))


def finding_at_authors(entry: ListEntry, code: str, message: str) -> RuleFinding:
    """A finding with no correction, which points at the reference's authors."""
    return RuleFinding(code, message, entry.start, entry.authors_end)


def merged_by_code(findings: Iterable[RuleFinding]) -> Iterator[RuleFinding]:
    """One finding for each code, with the first one's message. It has a correction only if all of them have."""
    by_code: dict[str, list[RuleFinding]] = {}
    for finding in findings:
        by_code.setdefault(finding.code, []).append(finding)
    for group in by_code.values():
        corrections = [finding.edits for finding in group]
        edits = sum(corrections, ()) if all(corrections) else ()
        yield group[0]._replace(end=max(finding.end for finding in group), edits=edits)


def quoted(text: str) -> str:
    """The ``text`` in quotation marks for a message, cut short if it is long."""
    text = text.strip()
    return f"“{text[:_LONGEST_QUOTED]}…”" if len(text) > _LONGEST_QUOTED else f"“{text}”"


def change_words(printed: str, right: str, where: str = "") -> str:
    """A message that asks for the ``right`` words in place of the ``printed`` ones. Either may be empty.

    >>> change_words("", "pp.", "before the pages")
    'Add “pp.” before the pages'
    """
    if not printed.strip():
        return f"Add {quoted(right)} {where}".rstrip()
    if not right.strip():
        return f"Remove {quoted(printed)} {where}".rstrip()
    return f"Change {quoted(printed)} to {quoted(right)} {where}".rstrip()


def change_mark(printed: str, right: str, where: str) -> str:
    """As :func:`change_words`, for one mark of punctuation.

    >>> change_mark(",", ".", "after the date")
    'Change the comma after the date to a full stop'
    """
    if not printed:
        return f"Add a {PUNCTUATION_NAMES[right]} {where}"
    if not right:
        return f"Remove the {PUNCTUATION_NAMES[printed]} {where}"
    return f"Change the {PUNCTUATION_NAMES[printed]} {where} to a {PUNCTUATION_NAMES[right]}"


def fill_template(template: str, values: Mapping[str, str]) -> str | None:
    """The ``template`` with ``values``, or None if it needs one that is absent. Square brackets mark optional parts.

    >>> fill_template("{volume}[({number})], {pages}", {"volume": "3", "pages": "5–9"})
    '3, 5–9'
    """

    def is_filled(part: str) -> bool:
        return all(values.get(name) for name in _PLACEHOLDER.findall(part))

    template = _OPTIONAL_PART.sub(lambda part: part[1] if is_filled(part[1]) else "", template)
    return template.format_map(values) if is_filled(template) else None
