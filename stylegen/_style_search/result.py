"""The result of the search among CSL or .bst styles, which ``stylegen.identify`` returns when it is given ``among``."""

from dataclasses import asdict, dataclass
from typing import Any, Literal


@dataclass(frozen=True)
class PrintedDifference:
    """A reference that a style prints differently. The cause may be the style, or a mistake of the parser."""

    number: int
    """Its place in the list, from 1."""
    given: str
    printed: str


@dataclass(frozen=True)
class StyleMatch:
    """A style, and how well it prints a list."""

    style: str
    """Such as ``csl:nature`` or ``agsm.bst``, which ``render`` and ``convert`` take."""
    title: str
    score: float
    """1 if it prints every reference as given. A reference counts 0 if a fifth of its characters differ."""
    same: tuple[str, ...]
    """Other styles that print this list the same."""
    journals: tuple[str, ...]
    """The titles of the styles that depend on this one."""
    differences: tuple[PrintedDifference, ...]
    variant: str = "default"
    """``current`` or ``pandoc`` if the list looks as those CSL processors print the style."""
    fit: Literal["same", "close", "unknown"] = "close"
    """Whether the list is in this style, differs from it in a few ways throughout, or is far from it."""

    def to_json(self) -> dict[str, Any]:
        return {name: list(value) if isinstance(value, tuple) else value for name, value in asdict(self).items()}


@dataclass(frozen=True)
class StyleMatches:
    """The styles that fit a list, best first."""

    matches: tuple[StyleMatch, ...]
    """Empty if no style is close."""
    nearest: tuple[StyleMatch, ...]
    """If no style is close, the least distant."""
    references: int
    compared: int
    """How many of the references the styles were tried on."""
    differences: tuple[str, ...] = ()
    """If the best style is only close, a sentence for each way in which the list departs from it."""
    bst: tuple[str, ...] = ()
    """In a search among .bst files, those that print the list, likeliest first and without ".bst"."""

    @property
    def style(self) -> str | None:
        """The best style, or None if there is no close match."""
        return self.matches[0].style if self.matches else None

    @property
    def fit(self) -> Literal["same", "close", "unknown"]:
        """That of the best style."""
        return self.matches[0].fit if self.matches else "unknown"

    def to_json(self) -> dict[str, Any]:
        """As ``identify --among`` prints it with ``--format json``."""
        return {
            "style": self.style,
            "fit": self.fit,
            "differences": list(self.differences),
            "bst": list(self.bst),
            "matches": [match.to_json() for match in self.matches],
            "nearest": [match.to_json() for match in self.nearest],
            "references": self.references,
            "compared": self.compared,
        }
