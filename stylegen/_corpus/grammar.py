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
import sys
from bisect import bisect_left
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from itertools import accumulate, compress
from operator import itemgetter, mul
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
_FIELD_KINDS = frozenset(["field", "has", "lacks"])
_NO_FIELDS: frozenset[str] = frozenset()
_TEXT_OF_SEGMENT = itemgetter(1)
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
    plain_texts: list[str | None]
    """For each alternative that is only literal text, that text. Most are, and they need no interpreting."""
    needed_fields: list[frozenset[str]]
    """For each alternative, the fields without which it is sure to fail."""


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
    alternatives = [tuple(_parse_elements(_ELEMENT.finditer(text))) for _, text in weighted]
    needed = [frozenset(value for kind, value, _ in each if kind in ("field", "has")) for each in alternatives]
    return GrammarRule(alternatives, weights, list(accumulate(weights)), list(map(_plain_text, alternatives)), needed)


def _plain_text(elements: tuple[GrammarElement, ...]) -> str | None:
    is_plain = all(element.kind == "text" for element in elements)
    return "".join(element.value for element in elements) if is_plain else None


def _parse_elements(matches: Iterator[re.Match[str]]) -> Iterator[GrammarElement]:
    """Consume the matches up to the end of the alternative, or of the optional part that is open."""
    for match in matches:
        kind = sys.intern(str(match.lastgroup))  # so that comparing kinds is quick
        if kind == "end":
            return
        if kind == "optional":
            yield GrammarElement(kind, "", tuple(_parse_elements(matches)))
        else:
            yield GrammarElement(kind, match[kind].replace("_", " ") if kind == "text" else match[kind])


class _RulesInUse(dict[str, GrammarRule]):
    """For each plain name, the rule that stands for it in one language and group. It is looked up only once."""

    def __init__(self, grammar: Grammar, language: str, group: str) -> None:
        self.grammar, self.suffixes = grammar, (f".{group}", f".{language}") if group else (f".{language}",)

    def __missing__(self, name: str) -> GrammarRule:
        special = (self.grammar[name + suffix] for suffix in self.suffixes if name + suffix in self.grammar)
        rule = self[name] = next(special, None) or self.grammar[name]
        return rule


# A table refers to its grammar, which therefore keeps its id.
_rules_in_use: dict[tuple[int, str, str], _RulesInUse] = {}


class GrammarWriter:
    """Expands a grammar's rules for one reference or document. ``supply`` gives the values for ``{@name}``."""

    def __init__(
        self, grammar: Grammar, rng: Random, language: str = "en", supply: Callable[[str], str] = lambda name: ""
    ) -> None:
        self.grammar = grammar
        self.rng = rng
        self._supply = supply
        self._sticky_choices: dict[str, int] = {}
        self._fields: Mapping[str, str] = {}
        self._present = _NO_FIELDS
        self._written: list[Segment] = []
        self._select_rules(language, "")

    @property
    def language(self) -> str:
        return self._language

    @language.setter
    def language(self, code: str) -> None:
        self._select_rules(code, self._style_group)

    @property
    def style_group(self) -> str:
        return self._style_group

    @style_group.setter
    def style_group(self, name: str) -> None:
        self._select_rules(self._language, name)

    def _select_rules(self, language: str, group: str) -> None:
        self._language, self._style_group = language, group
        key = id(self.grammar), language, group
        if key not in _rules_in_use:
            _rules_in_use[key] = _RulesInUse(self.grammar, language, group)
        self._rules = _rules_in_use[key]

    def segments(self, rule: str, fields: Mapping[str, str]) -> list[Segment]:
        """Literal text and fields, in order. Empty if the rule cannot be written with these fields."""
        self._fields, self._written = fields, []
        self._present = frozenset(compress(fields, fields.values())) if fields else _NO_FIELDS
        self._expand(rule)
        return self._written

    def text(self, rule: str, **fields: str) -> str:
        """Expand a rule to plain text, without labels."""
        return "".join(map(_TEXT_OF_SEGMENT, self.segments(rule, fields)))

    def _expand(self, name: str) -> bool:
        """Write one alternative of a rule, drawing again among the others while they fail. False if all do."""
        alternatives, _, cumulative, plain_texts, needed_fields = rule = self._rules[name]
        index = self._sticky_choices.get(name)
        if index is None:
            index = bisect_left(cumulative, self.rng.random() * cumulative[-1])
        if (text := plain_texts[index]) is not None:
            if text:
                self._written.append((None, text))
        elif not (needed_fields[index] <= self._present and self._write(alternatives[index])):
            index = self._write_another(rule, index)
            if index is None:
                return False
        if name < "a":  # it begins with a capital
            self._sticky_choices[name] = index
        return True

    def _write_another(self, rule: GrammarRule, failed: int) -> int | None:
        """Draw among the other alternatives that have their fields until one is written, and give its index."""
        weights = list(map(mul, rule.weights, map(self._present.issuperset, rule.needed_fields)))
        weights[failed] = 0
        while (cumulative := list(accumulate(weights)))[-1]:
            index = bisect_left(cumulative, (1 - self.rng.random()) * cumulative[-1])
            if self._write(rule.alternatives[index]):
                return index
            weights[index] = 0
        return None

    def _write(self, elements: tuple[GrammarElement, ...]) -> bool:
        """Write the elements in order. If one fails, take back what the others wrote and return False.

        This runs about a hundred times for each reference, so the common kinds of element cost no further call.
        """
        written = self._written
        length = len(written)
        for kind, value, children in elements:
            if kind == "rule":
                if self._expand(value):
                    continue
            elif kind == "text":
                written.append((None, value))
                continue
            elif kind in _FIELD_KINDS:
                text = self._fields.get(value)
                if not text or (value, text) in written:  # missing, or already printed
                    if kind == "lacks":
                        continue
                elif kind != "lacks":
                    if kind == "field":
                        written.append((value, text))
                    continue
            elif kind == "optional":
                self._write(children)
                continue
            elif made := self._made_value(kind, value):
                written.append((None, made))
                continue
            del written[length:]
            return False
        return True

    def _made_value(self, kind: str, value: str) -> str:
        """A supplied value, or a random number in a range."""
        if kind == "supplied":
            return self._supply(value)
        low, _, high = value.partition("-")
        return str(int(low) + int(self.rng.random() * (int(high) - int(low) + 1))).zfill(len(low))
