"""How a difference from an oracle is allowed. style_allowances.py has the rules.

Each allowance takes its one cause out of the entry. A difference is allowed only if stylegen and the oracle then print
the changed entry alike, so that nothing else in the reference escapes the comparison.
"""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from stylegen._bib.entry import Entry


class Difference(NamedTuple):
    entry: Entry
    ours: str
    theirs: str


Rule = Callable[[Entry, Difference], Entry]
"""Gives the entry without one cause of the difference, or as it is if it has no such cause."""


class Allowance(NamedTuple):
    name: str
    reason: str
    oracles: tuple[str, ...]
    """The endings of the names of the oracles that have this fault."""
    without_cause: Rule


class Allowances(list[Allowance]):
    def rule(self, *oracles: str) -> Callable[[Rule], None]:
        """Lists a function under its name, with its docstring as the reason."""

        def add(function: Rule) -> None:
            self.append(Allowance(function.__name__.replace("_", " "), function.__doc__ or "", oracles, function))

        return add

    def without_causes(self, oracle: str, difference: Difference) -> tuple[Entry, list[str]]:
        """The entry with every allowed cause taken out, and the names of those that it had."""
        entry, names = difference.entry, []
        for name, _, oracles, without_cause in self:
            if oracle.endswith(oracles) and (changed := without_cause(entry, difference)) != entry:
                entry = changed
                names.append(name)
        return entry, names


def with_fields(entry: Entry, **changes: str) -> Entry:
    """An empty value takes its field away."""
    return replace(entry, fields={name: value for name, value in {**entry.fields, **changes}.items() if value})


def rewritten(entry: Entry, names: tuple[str, ...], pattern: str | re.Pattern[str], replacement: str) -> Entry:
    return with_fields(entry, **{name: re.sub(pattern, replacement, entry.fields.get(name, "")) for name in names})


def is_lost(name: str, difference: Difference) -> bool:
    """Whether we print the field called ``name``, and the oracle does not."""
    text = difference.entry.text(name)
    return bool(text) and text in difference.ours and text not in difference.theirs
