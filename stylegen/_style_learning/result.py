"""``LearntStyle``, the public result of learning a style, and its report in sentences."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from rapidfuzz.distance import Postfix, Prefix

from stylegen._base.output import PathLike, text_output
from stylegen._render.stored_styles import ValueRules
from stylegen._text.kinds import kind_named

_CONTEXT = 20
_MOST_DIFFERENCES = 10


class ExampleDifference(NamedTuple):
    """An example that the learnt style prints otherwise. The cause may be a slip in it, the parser or the style."""

    number: int
    given: str
    printed: str

    def excerpts(self) -> tuple[str, str]:
        """Of each text, the stretch that differs and a few words round it."""
        start = max(Prefix.similarity(self.given, self.printed) - _CONTEXT, 0)
        tail = max(Postfix.similarity(self.given[start:], self.printed[start:]) - _CONTEXT, 0)
        given, printed = (
            "…" * bool(start) + text[start : len(text) - tail] + "…" * bool(tail) for text in (self.given, self.printed)
        )
        return given, printed


@dataclass(frozen=True)
class LearntStyle:
    """A style that was learnt from examples, and how well it prints them."""

    name: str
    csl: str = field(repr=False)
    """The style as the text of a CSL 1.0.2 file."""
    examples: int
    differences: tuple[ExampleDifference, ...]
    """The examples that it does not reproduce exactly, each with its ``number``, as ``given`` and as ``printed``."""
    kinds: Mapping[str, int]
    """For each kind of work, the number of examples that it was learnt from."""
    nearest: str
    """The known style that supplied what the examples do not show."""
    shows_italics: bool
    """Whether the examples have italics. If not, those of the ``nearest`` style are used."""
    _rules: ValueRules = field(repr=False)

    @property
    def reproduced(self) -> int:
        """How many of the examples come out as they are, when they are converted to this style."""
        return self.examples - len(self.differences)

    @property
    def guessed(self) -> tuple[str, ...]:
        """The kinds of work that no example shows."""
        return tuple(kind for kind, count in self.kinds.items() if not count)

    def save(self, path: PathLike) -> None:
        """Write the CSL file."""
        with text_output(path) as stream:
            stream.write(self.csl)

    def report(self) -> str:
        """How many examples it reproduces, where the others differ, and what was guessed."""
        return "\n".join(self._report_lines())

    def _report_lines(self) -> Iterator[str]:
        yield f"{self.name} reproduces {self.reproduced} of {self.examples} examples exactly."
        for difference in self.differences[:_MOST_DIFFERENCES]:
            given, printed = difference.excerpts()
            yield f"  reference {difference.number}\n    given:   {given}\n    printed: {printed}"
        if rest := self.differences[_MOST_DIFFERENCES:]:
            yield f"  Also different: {', '.join(str(difference.number) for difference in rest)}."
        learnt = (f"{_in_words(kind)} ({count})" for kind, count in self.kinds.items() if count)
        yield f"Learnt from examples: {', '.join(learnt)}."
        if self.guessed:
            yield f"Guessed from those and from {self.nearest}: {', '.join(map(_in_words, self.guessed))}."
        if not self.shows_italics:
            yield f"The examples have no italics, so those of {self.nearest} are used."

    def to_json(self) -> dict[str, Any]:
        """As the server gives it."""
        counts = {"examples": self.examples, "reproduced": self.reproduced, "kinds": dict(self.kinds)}
        found = {"differences": [each._asdict() for each in self.differences], "guessed": list(self.guessed)}
        return {"name": self.name, "csl": self.csl, "nearest": self.nearest, **counts, **found, "report": self.report()}


def _in_words(kind: str) -> str:
    return "other work" if kind == "document" else kind_named(kind).in_messages.removeprefix("an ").removeprefix("a ")
