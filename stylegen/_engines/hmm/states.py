"""The state of each token of a labelled reference.

A state of the style-free model is a place (in a field, or in the separator after it) and a kind of token. A style
refines it with a detail: which separator this is and how far into it, which part of whose name, what is still open.
"""

from typing import NamedTuple

from stylegen._engines.hmm.symbols import KINDS, SYMBOL_KINDS, SYMBOL_NAMES
from stylegen._lexer import Token, span_indices
from stylegen._reference import Reference, Span

_LANDMARKS = {"title", "journal", "booktitle", "container-title"}
_DATES = {"year", "date"}
# What follows these depends on whether the title is still to come.
_MOVABLE = {"author", "editor", "year", "month", "day", "date"}
_SEPARATOR_MEMORY = 3


class Place(NamedTuple):
    label: str
    """The field that the token is in or comes after; empty at the start."""
    part: str
    """``first`` or ``inside`` for a field's tokens, ``after`` for a separator's."""
    early: bool


class BaseState(NamedTuple):
    kind: int
    place: Place

    @property
    def label(self) -> str | None:
        return None if self.place.part == "after" else self.place.label


State = tuple[BaseState, str]
START = Place("", "after", True)
END: State = (BaseState(0, START), "")


def _name_details(reference: Reference, tokens: list[Token], owners: list[int]) -> dict[int, str]:
    """For the tokens in lists of people: the part of the name, the one before it, and the person's place."""
    parts = span_indices(tokens, [Span(*part[:3]) for part in reference.names])
    people: dict[int, list[int]] = {}
    for owner, part in zip(owners, parts, strict=True):
        if part >= 0 and reference.names[part].person not in people.setdefault(owner, []):
            people[owner].append(reference.names[part].person)
    details, seen, person = {}, "", -1
    for index, (owner, part) in enumerate(zip(owners, parts, strict=True)):
        if owner < 0 or owner not in people:
            seen, person = "", -1
            continue
        if part >= 0:
            name = reference.names[part]
            seen = seen if name.person == person else ""
            seen, person = seen if name.label[0] in seen else seen + name.label[0], name.person
        rank = people[owner].index(person) if person >= 0 else 0
        position = "last" if rank and rank == len(people[owner]) - 1 else min(rank, 1)
        opens = part >= 0 and (index == 0 or parts[index - 1] != part)
        joined = index > 0 and part < 0 and parts[index - 1] < 0
        details[index] = f"{position}{seen}{'^' if opens else '' if part >= 0 else '++' if joined else '+'}"
    return details


def state_path(reference: Reference, tokens: list[Token], symbols: list[int]) -> list[State]:
    owners = span_indices(tokens, reference.spans)
    names = _name_details(reference, tokens, owners) if reference.names else {}
    labels = [span.label for span in reference.spans] + ["end"]
    variant = reference.variant or ""
    path: list[State] = []
    place, current, landmark, dated, opener = START, -1, "", False, ""
    separator: list[str] = []
    for index, (owner, symbol) in enumerate(zip(owners, symbols, strict=True)):
        kind = SYMBOL_KINDS[symbol]
        if owner < 0:
            separator.append(SYMBOL_NAMES[symbol])
            opener = KINDS[kind] if KINDS[kind] in ("(", "quote") else "" if KINDS[kind] == ")" else opener
            place = place._replace(part="after")
            detail = f"{' '.join(separator[-_SEPARATOR_MEMORY:])} >{labels[current + 1]}"
        else:
            label = labels[owner]
            if owner != current:
                opener = opener if opener == "(" or separator[-1:] in (["“"], ["‘"], ['"'], ["'"]) else ""
                place = Place(label, "first", not landmark and label in _MOVABLE)
                landmark = label if label in _LANDMARKS else landmark
                dated = dated or label in _DATES
                current, separator = owner, []
            else:
                place = place._replace(part="inside")
            detail = f"{names.get(index, '')}{opener}"
        path.append((BaseState(kind, place), f"{variant}|{landmark[:1]}{'d' * dated}|{detail}"))
    return path
