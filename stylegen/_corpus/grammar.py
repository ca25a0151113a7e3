"""Weighted random grammars, in which the house styles and the invented field values are written.

A rule is ``name = one | 3* another``, and may run on over indented lines. ``name.de`` replaces it in German,
and ``name.abnt`` in the writer's school of that name, whatever the language.

``3*``        a weight; ``0*`` is a last resort
``{name}``    another rule; one with a capital is a habit, chosen once for a whole reference
``{1-99}``    a number in that range; ``{01-12}`` is padded
``{@list}``   a value that the caller supplies; the alternative fails if it has none
``<field>``   a field; the alternative fails if the record lacks it or it is already printed
``<?field>``  fails likewise, but prints nothing; ``<!field>`` is the opposite
``⟦ ⟧``       left out if it fails
``_``         a space
"""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from itertools import accumulate
from pathlib import Path
from random import Random
from typing import NamedTuple

from stylegen._corpus.formats.segments import Segment

_ITEM = re.compile(
    r"\{(?P<range>\d+-\d+)\}|\{(?P<rule>\w+)\}|\{@(?P<supplied>\w+)\}"
    r"|<(?P<field>\w+)>|<\?(?P<has>\w+)>|<!(?P<lacks>\w+)>"
    r"|(?P<optional>⟦)|(?P<end>⟧)|(?P<text>[^{<⟦⟧]+|<)"
)
_WEIGHT = re.compile(r"(?:([\d.]+)\*)?\s*(.*)", re.DOTALL)
_LAST_RESORT = 1e-9


class Item(NamedTuple):
    kind: str
    value: str
    children: tuple["Item", ...] = ()


class Rule(NamedTuple):
    alternatives: list[tuple[Item, ...]]
    weights: list[float]
    totals: list[float]


Grammar = Mapping[str, Rule]


@cache
def load_grammar(folder: Path) -> Grammar:
    """The rules of all the .txt files in a folder."""
    source = "\n".join(path.read_text(encoding="utf-8") for path in sorted(folder.glob("*.txt")))
    lines = re.sub(r"\n +", " ", re.sub(r"(?m)^#.*", "", source)).splitlines()
    return {name.strip(): parse_rule(body) for name, _, body in (line.partition("=") for line in lines if line)}


def parse_rule(body: str) -> Rule:
    """The rule whose ``body`` is what follows the equals sign: ``3* vol._ | v._``."""
    weighted = [_WEIGHT.findall(alternative.strip())[0] for alternative in body.split("|")]
    weights = [float(weight or 1) or _LAST_RESORT for weight, _ in weighted]
    return Rule([tuple(_items(_ITEM.finditer(text))) for _, text in weighted], weights, list(accumulate(weights)))


def _items(matches: Iterator[re.Match[str]]) -> Iterator[Item]:
    for match in matches:
        kind = str(match.lastgroup)
        if kind == "end":
            return
        if kind == "optional":
            yield Item(kind, "", tuple(_items(matches)))
        else:
            yield Item(kind, match[kind].replace("_", " ") if kind == "text" else match[kind])


class Writer:
    """Expands rules for one reference."""

    def __init__(
        self, grammar: Grammar, rng: Random, language: str = "en", supply: Callable[[str], str] = lambda name: ""
    ) -> None:
        self.grammar = grammar
        self.rng = rng
        self.language = language
        self.school = ""
        self._supply = supply
        self._habits: dict[str, int] = {}
        self._fields: Mapping[str, str] = {}
        self._written: list[Segment] = []

    def segments(self, rule: str, fields: Mapping[str, str]) -> list[Segment]:
        """Literal text and fields, in order. Empty if the rule cannot be written with these fields."""
        self._fields, self._written = fields, []
        self._expand(rule)
        return self._written

    def text(self, rule: str, **fields: str) -> str:
        return "".join([text for _, text in self.segments(rule, fields)])

    def _expand(self, name: str) -> bool:
        rule = self._rule(name)
        is_habit = name[0].isupper()
        index = self._habits[name] if is_habit and name in self._habits else self._draw(rule.totals)
        weights = None
        while not self._write(rule.alternatives[index]):
            weights = weights or list(rule.weights)
            weights[index] = 0
            if not any(weights):
                return False
            index = self._draw(list(accumulate(weights)))
        if is_habit:
            self._habits[name] = index
        return True

    def _rule(self, name: str) -> Rule:
        find = self.grammar.get
        of_school = self.school and find(f"{name}.{self.school}")
        return of_school or find(f"{name}.{self.language}") or self.grammar[name]

    def _draw(self, totals: list[float]) -> int:
        return bisect_right(totals, self.rng.random() * totals[-1], 0, len(totals) - 1)

    def _write(self, items: tuple[Item, ...]) -> bool:
        written = self._written
        length = len(written)
        for kind, value, children in items:
            if kind == "text":
                written.append((None, value))
            elif kind == "optional":
                self._write(children)
            elif not (self._expand(value) if kind == "rule" else self._write_value(kind, value)):
                del written[length:]
                return False
        return True

    def _write_value(self, kind: str, value: str) -> bool:
        if kind == "supplied":
            self._written.append((None, supplied := self._supply(value)))
            return bool(supplied)
        if kind == "range":
            low, high = value.split("-")
            self._written.append((None, str(self.rng.randint(int(low), int(high))).zfill(len(low))))
            return True
        text = self._fields.get(value)
        is_unprinted = bool(text) and (value, text) not in self._written
        if kind == "field" and text and is_unprinted:
            self._written.append((value, text))
        return is_unprinted != (kind == "lacks")
