"""The data that a CSL style prints: an item, which is one work, and its variables.

It also has the context that a style's elements share while they print an item. Entries are converted to items by
``to_item``.
"""

from dataclasses import dataclass
from typing import NamedTuple, Protocol

from stylegen._render.csl.output import CslOutput
from stylegen._text.names.person import Person


class TextVariable(NamedTuple):
    """An ordinary or a number variable."""

    text: str
    tag: str
    pieces: CslOutput


class NameVariable(NamedTuple):
    """A name variable."""

    people: tuple[Person, ...]
    label: str
    is_cut_short: bool = False
    drops_particles: bool = False
    """Whether it is "Meer, Ilse van der", as in BibTeX, rather than "van der Meer, Ilse"."""


class DateVariable(NamedTuple):
    """A date variable. The year may be words, such as "in press". Months 13 to 16 are the seasons."""

    year: str
    month: int = 0
    day: int = 0
    label: str | None = None
    """The label of the whole date, if its parts do not have their own."""
    last_month: int = 0
    """The end of a range such as "July–August"."""


VariableValue = TextVariable | NameVariable | DateVariable


@dataclass(frozen=True)
class CslItem:
    type: str
    variables: dict[str, VariableValue]
    language: str = ""
    """Such as "en"; empty for the style's own."""
    url_as_publisher: TextVariable | None = None
    """The work's URL, to print as its publisher in a style that would otherwise leave it out."""


class RenderContext:
    """The state of one printing of one item, which is passed to every element."""

    __slots__ = (
        "is_english",
        "is_substituting",
        "leading_names",
        "previous_names",
        "sort_options",
        "type",
        "variables",
        "variables_asked",
        "variables_filled",
        "year_suffix",
    )  # fmt: skip

    def __init__(self, item: CslItem, language: str) -> None:
        self.type = item.type
        self.variables = dict(item.variables)
        self.is_english = (item.language or language) == "en"
        # From these counts a group learns whether all the variables within it were empty. It then prints nothing.
        self.variables_asked = self.variables_filled = 0
        self.is_substituting = False
        self.sort_options: dict[str, str] | None = None
        """While a sort key is printed, the options that it sets for names."""
        self.year_suffix = ""
        """A letter for the first year that is printed, in a style that gives it no place of its own."""
        self.leading_names: list[CslOutput] | None = None
        """The first list of names in the reference, once it is printed."""
        self.previous_names: list[CslOutput] = []
        """The leading names of the reference before this one, if the style prints a dash for repeated names."""

    def take(self, name: str) -> VariableValue | None:
        """Get a variable to print, and count it. One that substitutes for the author is not given out again."""
        value = self.variables.pop(name, None) if self.is_substituting else self.variables.get(name)
        self.variables_asked += 1
        self.variables_filled += value is not None
        return value


class RenderingElement(Protocol):
    """An element of a style."""

    def render(self, context: RenderContext) -> CslOutput: ...
