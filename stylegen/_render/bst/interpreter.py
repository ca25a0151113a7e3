"""Runs the stack language of .bst files. The .bst renderer makes one interpreter for each style.

It extends pybtex's interpreter in three ways. Strings keep their tags. The style is compiled once and then run on any
number of lists. Time and memory are limited, so that a style which loops for ever cannot hang the program.
"""

import operator
import time
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

from pybtex.bibtex import interpreter as pybtex
from pybtex.bibtex.exceptions import BibTeXError
from pybtex.bibtex.utils import bibtex_width

from stylegen._render.bst import strings

Step = Callable[[], object]
"""Compiled code. It takes its operands from the stack and leaves its results there."""

SECONDS_FOR_AN_ENTRY = 2
_STEPS_BETWEEN_CHECKS = 256
_LONGEST_STRING = 1 << 20
_MOST_CHARACTERS = 1 << 23
"""The limit on the characters that are on the stack, and on those written for one entry."""


class OutOfTime(BibTeXError):  # type: ignore[misc]
    """The style took too long over one entry."""


class _Missing(str):
    """The value of a field that the entry lacks."""


_MISSING = _Missing()
# BibTeX goes on when a style pops an empty stack, and some published styles do.
_SPARE_OPERANDS = [_MISSING] * 8


@dataclass
class BstEntry:
    """An entry as a style sees it. ``values`` holds its fields, and then the style's variables for it."""

    number: int
    type: str
    values: dict[str, Any] = field(default_factory=dict)


class _Definition(NamedTuple):
    """What a name means: how to run it and, for a variable, how to assign to it."""

    run: Step
    assign: Callable[[Any], None] | None = None


class Interpreter(pybtex.Interpreter):  # type: ignore[misc]
    """Compiles each function of a style to a list of Python calls, where pybtex looks up every name at every step."""

    def __init__(self, script: Iterable[list[Any]]) -> None:
        super().__init__(bib_format=None, bib_encoding=None)
        self.fields: set[str] = set()
        self._passes: list[Step] = []
        self._globals: dict[str, Any] = {}
        self._entry = BstEntry(0, "")
        self._entries: list[BstEntry] = []
        self._written: list[str] = []
        self._written_for_entry = 0
        self._steps_left = 0
        self._deadline = 0.0
        self._definitions = {name: _Definition(step) for name, step in self._built_ins().items()}
        self._declare_for_entries(["sort.key$"], "")
        self._declare_for_entries(["crossref"], _MISSING)
        self.run(script, citations=[], bib_files=[], min_crossrefs=0)
        self._initial_globals = dict(self._globals)

    def format(self, entries: list[BstEntry], *, sort: bool) -> list[str]:
        """Run the style, and give the pieces of the .bbl file that it writes."""
        self._entries, self._entry, self._written = list(entries), BstEntry(0, ""), []
        self._globals.update(self._initial_globals)
        self.stack.clear()
        for step in self._passes:
            self._start_clock()
            if sort or step != self._sort:
                step()
        return self._written

    # pybtex calls these as it reads the style. Commands that run code are saved in ``_passes``, for :meth:`format`.

    def command_entry(self, fields: list[Any], integers: list[Any], texts: list[Any]) -> None:
        self.fields = set(_names(fields))
        self._declare_for_entries(self.fields, _MISSING)
        self._declare_for_entries(_names(integers), 0)
        self._declare_for_entries(_names(texts), "")

    def command_integers(self, names: list[Any]) -> None:
        self._declare_globals(_names(names), 0)

    def command_strings(self, names: list[Any]) -> None:
        self._declare_globals(_names(names), "")

    def command_function(self, name: list[Any], body: list[Any]) -> None:
        self._definitions.setdefault(_names(name)[0], _Definition(self._compile(body)))

    def command_read(self) -> None:
        pass

    def command_execute(self, function: list[Any]) -> None:
        self._passes.append(self._compile(function))

    def command_iterate(self, function: list[Any]) -> None:
        self._passes.append(partial(self._for_each, self._compile(function), iter))

    def command_reverse(self, function: list[Any]) -> None:
        self._passes.append(partial(self._for_each, self._compile(function), reversed))

    def command_sort(self) -> None:
        self._passes.append(self._sort)

    def _sort(self) -> None:
        self._entries.sort(key=lambda entry: (entry.values.get("sort.key$", ""), entry.number))

    def _for_each(self, step: Step, order: Callable[[list[BstEntry]], Iterable[BstEntry]]) -> None:
        for entry in order(self._entries):
            self._entry = entry
            self.stack[:] = _SPARE_OPERANDS
            self._start_clock()
            step()

    def _declare_globals(self, names: Iterable[str], initial: object) -> None:
        push, values = self.stack.append, self._globals

        def variable(name: str) -> _Definition:
            values[name] = initial
            return _Definition(lambda: push(values[name]), partial(values.__setitem__, name))

        self._definitions.update({name: variable(name) for name in names})

    def _declare_for_entries(self, names: Iterable[str], initial: object) -> None:
        push = self.stack.append

        def variable(name: str) -> _Definition:
            return _Definition(
                lambda: push(self._entry.values.get(name, initial)),
                lambda value: self._entry.values.__setitem__(name, value),
            )

        self._definitions.update({name: variable(name) for name in names})

    def _compile(self, body: list[Any]) -> Step:
        """One step that runs a function's body."""
        steps: list[Step] = []
        # Functions in braces and 'quoted names are held back, since the next token may be able to use them directly.
        quoted: list[_Definition] = []
        for token in body:
            if isinstance(token, pybtex.FunctionLiteral):
                quoted.append(_Definition(self._compile(token.body)))
            elif isinstance(token, pybtex.QuotedVar):
                quoted.append(self._definition(token.value()))
            else:
                step = self._compile_token(token, quoted)
                steps += [*self._pushes(quoted), step]
                quoted.clear()
        steps += self._pushes(quoted)
        return steps[0] if len(steps) == 1 else self._sequence(steps)

    def _compile_token(self, token: Any, quoted: list[_Definition]) -> Step:
        """A number or a string is pushed, and a name is run."""
        if not isinstance(token, pybtex.Identifier):
            return partial(self.stack.append, token.value())
        combined = self._combined_step(token.value(), quoted) if quoted else None
        return combined or self._definition(token.value()).run

    def _pushes(self, quoted: list[_Definition]) -> list[Step]:
        return [partial(self.stack.append, definition) for definition in quoted]

    def _combined_step(self, name: str, quoted: list[_Definition]) -> Step | None:
        """For speed, one step for ``if$`` or ``:=`` together with its operands, which are removed from ``quoted``."""
        pop = self.stack.pop
        if name == "if$" and len(quoted) >= 2:
            otherwise, then = quoted.pop().run, quoted.pop().run
            return lambda: then() if pop() > 0 else otherwise()
        if name == ":=" and (assign := quoted[-1].assign):
            quoted.pop()
            return lambda: assign(pop())
        return None

    def _sequence(self, steps: list[Step]) -> Step:
        """One step that runs several, and now and then checks the limits on time and memory."""

        def run() -> None:
            self._steps_left -= 1
            if self._steps_left < 0:
                self._check_limits()
            for step in steps:
                step()

        return run

    def _definition(self, name: str) -> _Definition:
        # BibTeX complains of an unknown name and goes on without it.
        return self._definitions.get(name.lower()) or self._definitions["skip$"]

    def _start_clock(self) -> None:
        self._deadline = time.thread_time() + SECONDS_FOR_AN_ENTRY
        self._written_for_entry = 0

    def _check_limits(self) -> None:
        self._steps_left = _STEPS_BETWEEN_CHECKS
        if sum(len(value) + 1 if isinstance(value, str) else 1 for value in self.stack) > _MOST_CHARACTERS:
            raise BibTeXError(f"its stack holds over {_MOST_CHARACTERS:,} characters")
        if time.thread_time() > self._deadline:
            raise OutOfTime(f"it did not finish within {SECONDS_FOR_AN_ENTRY} seconds")

    def _built_ins(self) -> Mapping[str, Step]:
        """BibTeX's built-in functions, which Patashnik's "Designing BibTeX Styles" describes."""
        stack, push, pop = self.stack, self.stack.append, self.stack.pop

        def unary(function: Callable[[Any], object]) -> Step:
            return lambda: push(function(pop()))

        def binary(function: Callable[[Any, Any], object]) -> Step:
            return lambda: push(function(pop(-2), pop()))

        def ternary(function: Callable[[Any, Any, Any], object]) -> Step:
            return lambda: push(function(pop(-3), pop(-2), pop()))

        return {
            ">": binary(operator.gt),
            "<": binary(operator.lt),
            "=": binary(operator.eq),
            "+": binary(lambda first, second: first + operator.index(second)),
            "-": binary(operator.sub),
            "*": self._concatenate,
            ":=": lambda: pop().assign(pop()),
            "add.period$": unary(strings.add_period),
            "call.type$": lambda: self._definitions.get(self._entry.type, self._definition("default.type")).run(),
            "change.case$": binary(strings.change_case),
            "chr.to.int$": unary(strings.character_code),
            "cite$": lambda: push(str(self._entry.number)),
            "duplicate$": lambda: push(stack[-1]),
            "empty$": lambda: push(not pop().strip()),
            "entry.max$": partial(push, 500),
            "format.name$": ternary(strings.format_name),
            "global.max$": partial(push, 200_000),
            "if$": self._if,
            "int.to.chr$": unary(strings.code_character),
            "int.to.str$": unary("{:d}".format),
            "missing$": lambda: push(pop() is _MISSING),
            "newline$": lambda: self._written.append("\n"),
            "num.names$": unary(strings.count_names),
            "pop$": pop,
            "preamble$": partial(push, ""),
            "purify$": unary(strings.purify),
            "quote$": partial(push, '"'),
            "skip$": lambda: None,
            "stack$": stack.clear,
            "substring$": ternary(strings.substring),
            "swap$": lambda: push(pop(-2)),
            "text.length$": unary(strings.text_length),
            "text.prefix$": binary(strings.text_prefix),
            "top$": pop,
            "type$": lambda: push(self._entry.type if self._entry.type in self._definitions else ""),
            "warning$": pop,
            "while$": self._while,
            "width$": unary(bibtex_width),
            "write$": self._write,
        }

    def _concatenate(self) -> None:
        second, first = self.stack.pop(), self.stack.pop()
        # BibTeX complains of a missing operand, and drops the other too.
        text = "" if first is _MISSING or second is _MISSING else strings.join(first, second)
        if len(text) > _LONGEST_STRING:
            raise BibTeXError(f"it builds a string of over {_LONGEST_STRING:,} characters")
        self.stack.append(text)

    def _write(self) -> None:
        text = self.stack.pop()
        self._written_for_entry += len(text)
        if self._written_for_entry > _MOST_CHARACTERS:
            raise BibTeXError(f"its output for one entry holds over {_MOST_CHARACTERS:,} characters")
        self._written.append(text)

    def _if(self) -> None:
        otherwise, then = self.stack.pop(), self.stack.pop()
        (then if self.stack.pop() > 0 else otherwise).run()

    def _while(self) -> None:
        body, condition = self.stack.pop().run, self.stack.pop().run
        condition()
        while self.stack.pop() > 0:
            self._steps_left -= 1
            if self._steps_left < 0:
                self._check_limits()
            body()
            condition()


def _names(tokens: list[Any]) -> list[str]:
    return [token.value().lower() for token in tokens]
