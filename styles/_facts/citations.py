"""How a style cites a work in the text. ``convert --manuscript`` writes the citations so."""

from typing import Literal, NamedTuple


class NumberCitations(NamedTuple):
    """Citations by the number or label that a work has in the list. The defaults give [1, 3–5] and [2, p. 7]."""

    brackets: tuple[str, str] = ("[", "]")
    is_raised: bool = False
    follows_punctuation: bool = False
    """Whether a raised number goes after a full stop or a comma."""
    between_works: str = ", "
    brackets_each: bool = False
    """Whether each number has its own brackets: [1], [3]–[5]."""
    shortest_range: int | None = 3
    """So many numbers in a row become a range. None if the style has no ranges."""
    dash: str = "–"
    is_sorted: bool = True
    page: str = ", p. {}"
    pages: str = ", pp. {}"


class NameCitations(NamedTuple):
    """Citations by author and year, or by author alone. The defaults give (Bell and Roy, 2010, p. 7; Lind, 2006)."""

    brackets: tuple[str, str] = ("(", ")")
    before_year: str | None = ", "
    """None if the style gives no year."""
    conjunction: str = " and "
    """What joins two names inside brackets."""
    last_conjunction: str = " and "
    """What comes before the last of three names or more."""
    between_names: str = ", "
    spells_and_in_sentence: bool = True
    """Whether "&" becomes "and" outside the brackets."""
    et_al_from: int = 3
    """With so many authors, "et al." stands for all but the first ``names_before_et_al``."""
    first_et_al_from: int | None = None
    """The same for a work's first citation, if that names more."""
    names_before_et_al: int = 1
    et_al: str = " et al."
    has_italic_et_al: bool = False
    has_capital_names: bool = False
    adds_initials: bool = False
    """Whether first authors who share a surname always get initials, and not only where the years are the same too."""
    no_date: str = "n.d."
    between_works: str = "; "
    between_years: str | None = ", "
    """Between the works of one author. None if the name is repeated."""
    between_letters: str | None = None
    """The comma of "2010a,b". None if the year is repeated."""
    order: Literal["list", "year", "newest first", "as typed"] = "as typed"
    page: str = ", p. {}"
    pages: str = ", pp. {}"


class NoteCitations(NamedTuple):
    """Citations in footnotes, which ``convert`` does not write."""


CitationForm = NumberCitations | NameCitations | NoteCitations

RAISED_NUMBERS = NumberCitations(("", ""), is_raised=True, between_works=",", page="(p{})", pages="(pp{})")
RAISED_AFTER_PUNCTUATION = RAISED_NUMBERS._replace(follows_punctuation=True)
ROUND_NUMBERS = NumberCitations(("(", ")"))
CLOSE_NUMBERS = NumberCitations(between_works=",")
YEAR_WITHOUT_COMMA = NameCitations(before_year=" ")
