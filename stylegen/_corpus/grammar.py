"""Weighted random grammars: the language of the ``.txt`` files in this package, and its interpreter.

House styles, invented field values and the text of generated documents are all written in it. All the files in one
folder make one grammar, so a rule may use the rules of the files beside it.

A rule is a name, ``=``, and alternatives separated by ``|``. It may run on over indented lines. A line that begins with
``#`` is a comment::

    source = <journal>⟦,_{volume_word}<volume>⟧ | 0* <publisher>
    volume_word = 3* vol._ | volume_
    volume_word.de = Bd._

To expand a rule, one alternative is drawn at random. If it fails, another is drawn, and if all fail, so does the rule.
So ``source`` gives "Nature, vol. 12", or "Nature" if there is no volume, or the publisher if there is no journal.

An alternative is literal text, which may be empty, mixed with these:

``3*``        at its start, a weight (the default is 1); ``0*`` is chosen only when all the others fail
``_``         a space; ordinary spaces count too, except at the alternative's two ends
``{name}``    another rule; the alternative fails if that rule does
``{1-99}``    a random number in that range; ``{01-12}`` is padded with zeros
``{@name}``   a value that the calling code supplies, such as a surname; fails if it has none
``<field>``   a field of the entry, which keeps its label; fails if the field is missing or already printed
``<?field>``  a condition: fails when ``<field>`` would, but prints nothing
``<!field>``  the opposite condition
``⟦ ⟧``       an optional part, which is left out if it fails

A rule's name says two more things:

- With a capital, as in ``{Dash}``, the rule is *sticky*: it keeps its first choice throughout a reference or document.
- With a suffix, it replaces the plain rule in one language (``volume_word.de``) or in one group of house styles
  (``name_form.abnt``). The group's rule comes before the language's.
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

_ELEMENT = re.compile(
    r"\{(?P<range>\d+-\d+)\}|\{(?P<rule>\w+)\}|\{@(?P<supplied>\w+)\}"
    r"|<(?P<field>\w+)>|<\?(?P<has>\w+)>|<!(?P<lacks>\w+)>"
    r"|(?P<optional>⟦)|(?P<end>⟧)|(?P<text>[^{<⟦⟧]+|<)"
)
_WEIGHT_AND_TEXT = re.compile(r"(?:([\d.]+)\*)?\s*(.*)", re.DOTALL)
_LAST_RESORT = 1e-9  # the weight that 0* stands for


class GrammarElement(NamedTuple):
    """One part of an alternative, such as a literal text, ``{rule}`` or ``<field>``."""

    kind: str
    """The name of the group of ``_ELEMENT`` that matched it."""
    value: str
    children: tuple["GrammarElement", ...] = ()
    """What stands inside an optional part."""


class GrammarRule(NamedTuple):
    alternatives: list[tuple[GrammarElement, ...]]
    weights: list[float]
    cumulative_weights: list[float]


Grammar = Mapping[str, GrammarRule]


@cache
def load_grammar(folder: Path) -> Grammar:
    """The rules of all the .txt files in a folder."""
    source = "\n".join(path.read_text(encoding="utf-8") for path in sorted(folder.glob("*.txt")))
    lines = re.sub(r"\n +", " ", re.sub(r"(?m)^#.*", "", source)).splitlines()
    return {name.strip(): parse_rule(body) for name, _, body in (line.partition("=") for line in lines if line)}


def parse_rule(body: str) -> GrammarRule:
    """The rule whose ``body`` is what follows the equals sign: ``3* vol._ | v._``."""
    weighted = [_WEIGHT_AND_TEXT.findall(alternative.strip())[0] for alternative in body.split("|")]
    weights = [float(weight or 1) or _LAST_RESORT for weight, _ in weighted]
    return GrammarRule(
        [tuple(_parse_elements(_ELEMENT.finditer(text))) for _, text in weighted], weights, list(accumulate(weights))
    )


def _parse_elements(matches: Iterator[re.Match[str]]) -> Iterator[GrammarElement]:
    """Consume the matches up to the end of the alternative, or of the optional part that is open."""
    for match in matches:
        kind = str(match.lastgroup)
        if kind == "end":
            return
        if kind == "optional":
            yield GrammarElement(kind, "", tuple(_parse_elements(matches)))
        else:
            yield GrammarElement(kind, match[kind].replace("_", " ") if kind == "text" else match[kind])


class GrammarWriter:
    """Expands a grammar's rules for one reference or document. ``supply`` gives the values for ``{@name}``."""

    def __init__(
        self, grammar: Grammar, rng: Random, language: str = "en", supply: Callable[[str], str] = lambda name: ""
    ) -> None:
        self.grammar = grammar
        self.rng = rng
        self.language = language
        self.style_group = ""
        self._supply = supply
        self._sticky_choices: dict[str, int] = {}
        self._fields: Mapping[str, str] = {}
        self._written: list[Segment] = []

    def segments(self, rule: str, fields: Mapping[str, str]) -> list[Segment]:
        """Literal text and fields, in order. Empty if the rule cannot be written with these fields."""
        self._fields, self._written = fields, []
        self._expand(rule)
        return self._written

    def text(self, rule: str, **fields: str) -> str:
        """Expand a rule to plain text, without labels."""
        return "".join([text for _, text in self.segments(rule, fields)])

    def _expand(self, name: str) -> bool:
        """Write one alternative of a rule, drawing again among the others while they fail. False if all do."""
        rule = self._rule(name)
        is_sticky = name[0].isupper()
        index = (
            self._sticky_choices[name]
            if is_sticky and name in self._sticky_choices
            else self._draw(rule.cumulative_weights)
        )
        weights = None
        while not self._write(rule.alternatives[index]):
            weights = weights or list(rule.weights)
            weights[index] = 0
            if not any(weights):
                return False
            index = self._draw(list(accumulate(weights)))
        if is_sticky:
            self._sticky_choices[name] = index
        return True

    def _rule(self, name: str) -> GrammarRule:
        find = self.grammar.get
        of_group = self.style_group and find(f"{name}.{self.style_group}")
        return of_group or find(f"{name}.{self.language}") or self.grammar[name]

    def _draw(self, cumulative_weights: list[float]) -> int:
        return bisect_right(
            cumulative_weights, self.rng.random() * cumulative_weights[-1], 0, len(cumulative_weights) - 1
        )

    def _write(self, elements: tuple[GrammarElement, ...]) -> bool:
        """Write the elements in order. If one fails, take back what the others wrote and return False."""
        written = self._written
        length = len(written)
        for kind, value, children in elements:
            if kind == "text":
                written.append((None, value))
            elif kind == "optional":
                self._write(children)
            elif not (self._expand(value) if kind == "rule" else self._write_value(kind, value)):
                del written[length:]
                return False
        return True

    def _write_value(self, kind: str, value: str) -> bool:
        """Write a supplied value, a number or a field, or test a condition. False if it fails."""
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
        return not is_unprinted if kind == "lacks" else is_unprinted
