"""A work as CSL sees it, and what the elements note while they print one."""

from dataclasses import dataclass
from typing import NamedTuple, Protocol

from stylegen._render.csl.pieces import Output
from stylegen._text.names.person import Person


class Text(NamedTuple):
    """An ordinary or a number variable."""

    text: str
    tag: str
    pieces: Output


class People(NamedTuple):
    """A name variable."""

    people: tuple[Person, ...]
    label: str
    is_cut_short: bool = False
    drops_particles: bool = False
    """Whether it is "Meer, Ilse van der", as in BibTeX, rather than "van der Meer, Ilse"."""


class Date(NamedTuple):
    """A date variable. The year may be words, such as "in press". Months 13 to 16 are the seasons."""

    year: str
    month: int = 0
    day: int = 0
    label: str | None = None
    """The label of the whole date, if its parts do not have their own."""
    last_month: int = 0
    """The end of a range such as "July–August"."""


Variable = Text | People | Date


@dataclass(frozen=True)
class Item:
    type: str
    variables: dict[str, Variable]
    language: str = ""
    """Such as "en"; empty for the style's own."""
    spare_publisher: Text | None = None
    """The work's URL, to print as its publisher in a style that would otherwise leave it out."""


class Context:
    """One printing of one item."""

    __slots__ = (
        "asked", "filled", "first_names", "is_english", "is_substituting", "repeated", "sort_options", "type",
        "variables", "year_suffix",
    )  # fmt: skip

    def __init__(self, item: Item, language: str) -> None:
        self.type = item.type
        self.variables = dict(item.variables)
        self.is_english = (item.language or language) == "en"
        # A group prints nothing if it has asked for variables and none was filled.
        self.asked = self.filled = 0
        self.is_substituting = False
        self.sort_options: dict[str, str] | None = None
        """While a sort key is printed, the options that it sets for names."""
        self.year_suffix = ""
        """A letter for the first year that is printed, in a style that gives it no place of its own."""
        self.first_names: list[Output] | None = None
        """The names that lead the reference, once they are printed."""
        self.repeated: list[Output] = []
        """Those that led the reference before this one."""

    def take(self, name: str) -> Variable | None:
        """A variable to print. One that stands in for the author is not printed a second time."""
        value = self.variables.pop(name, None) if self.is_substituting else self.variables.get(name)
        self.asked += 1
        self.filled += value is not None
        return value


class Node(Protocol):
    """An element of a style."""

    def render(self, context: Context) -> Output: ...
