"""What a style wants done to titles and to the names of journals before it prints them. ``convert`` does it."""

from typing import Literal, NamedTuple

TitleCasing = Literal["sentence", "title", "typed"]
"""Sentence case, title case, or the capitals left as they were typed."""


class StyleConventions(NamedTuple):
    """What a built-in style's manual asks of the values, which its templates leave to the author of the .bib file."""

    journals: Literal["full", "short", "either"] = "full"
    part_case: TitleCasing = "typed"
    """For the title of an article, a chapter or a page."""
    book_case: TitleCasing = "typed"
    lower_subtitle: bool = False
    """Whether the word after a colon is in lower case."""
    small_prepositions: bool = False
    """Whether title case leaves even a long preposition in lower case."""
    stop_in_quotes: bool = False
    """Whether the full stop goes inside a quotation that ends a title, as in: The idea of “home.”"""
    most_authors_for_dash: int | None = None
    """If set, a dash stands for the authors of the reference above, provided that they are no more than this."""
    keeps_mla_forms: bool = False
    """Whether the short forms that only MLA has, such as "UP", may stay."""


ANY_JOURNAL_NAME = StyleConventions("either")
BIBTEX_CONVENTIONS = StyleConventions("either", book_case="title")
SCIENCE_CONVENTIONS = StyleConventions("short", book_case="title")
HUMANITIES_CONVENTIONS = StyleConventions(part_case="title", book_case="title", small_prepositions=True)
MEDICAL_CONVENTIONS = StyleConventions(
    "short", part_case="sentence", book_case="sentence", lower_subtitle=True, stop_in_quotes=True
)
