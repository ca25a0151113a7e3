"""What one edition of a manual asks of a reference. The rules of ``check`` read these facts, and name no style.

None or an empty tuple means that the manual leaves the matter open. Where a tuple has several forms, all are right and
a correction uses the first. In a template, a part in square brackets is left out if its value is absent.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from stylegen._text.dois import DOI_LINK as DOI_LINK

from .._templates.labelled_style import LabelledStyle
from .._templates.names import Names

INVERTED, NATURAL, COMPACT = "{family}, {given}", "{given} {family}", "{family} {given}"
IN_FULL = "in full"
TITLE_CASE, SENTENCE_CASE = "title case", "sentence case"
DAY_FIRST, MONTH_FIRST = "[{day} ]{month} {year}", "{month}[ {day},] {year}"

SpecialRule = Literal[
    "medium",  # each reference ends with "Print." or "Web."
    "no medium",
    "no ISBN",
    "no placeholders",  # "n.d." and "n.p." are left out
    "author is not publisher",  # a publisher who is also the author is left out
    "UP",  # "University Press" is shortened to this
    "place as the list has it",  # the editions differ on the publisher's city, so the list need only be consistent
    "commas in source",  # commas part a periodical's name, its date and its link
    "semicolon before year",  # "Harrow Press; 2010"
    "chapter in brackets",  # a chapter's pages are in brackets: "(pp. 5–9)"
    "year of a journal",  # a journal article's date has no month
    "always italics",  # every reference has something in italics
    "quoted thesis",  # a thesis's title is in quotation marks
    "stop after DOI",  # a reference that ends with "doi:10.5555/tide" takes a full stop
    "cites author and page",  # the text has "(Okafor 23)"
    "may list uncited works",  # the list is a bibliography
]
"""The rules that only some manuals have."""


@dataclass(frozen=True)
class StyleManual:
    """The requirements of one edition. A style that has no rules here gets a ``StyleManual`` with only a name."""

    name: str
    prints_as: str = ""
    """The built-in style that follows it."""

    # Authors and editors
    first_author: str | None = None
    """The form of the first author's name: INVERTED, NATURAL or COMPACT. The next two are of the same kind."""
    later_authors: str | None = None
    editor_names: str | None = None
    given_names: tuple[str, ...] = ()
    """IN_FULL, or how the initials of Ada Beth are written, such as "A. B."."""
    between_two: str | None = None
    """The text between the names of exactly two authors."""
    before_last: str | None = None
    """The text before the last of three authors or more."""
    most_authors: int | None = None
    """The most authors that are all named."""
    before_et_al: tuple[int, ...] | None = None
    """How many authors may stand before "et al.". Here an empty tuple means that the manual never has "et al."."""
    author_end: tuple[str, ...] = ()
    """The punctuation after the authors."""
    repeats_author: bool | None = None
    """Whether an author's later works give the name again, and not dashes."""
    editor_labels: tuple[str, str] | None = None
    """The label after one editor's name, and after several."""
    spells_out_roles: bool = False
    """Whether it has "edited by" before a name, and not "Ed."."""

    # Dates
    date_follows_author: bool | None = None
    date_in_brackets: bool | None = None
    date_end: tuple[str, ...] = ()
    """The punctuation after a date that follows the authors."""
    full_date: str | None = None
    """The template for a date of publication that has a month."""
    access_date: str | None = None
    """The template for the day of access."""
    months: tuple[Sequence[str], ...] = ()
    """Each has the names of all twelve months."""
    no_date: tuple[str, ...] = ()
    """What stands for the date of an undated work."""

    # Titles. A "part" is an article or a chapter.
    part_case: str | None = None
    """TITLE_CASE or SENTENCE_CASE, as is ``book_case``."""
    book_case: str | None = None
    capital_after_colon: bool = False
    quotes: str | None = None
    """The two quotation marks round the title of a part. Empty text for none."""
    part_end: tuple[str, ...] = ()
    """The punctuation after the title of a part, with the closing quotation mark if there is one."""
    italics: bool = False
    """Whether the titles of books and periodicals are italic."""
    italic_volume: bool = False

    # Journals, books and publishers
    abbreviates_journals: bool | None = None
    stops_in_journals: bool = True
    """Whether the words of an abbreviated name have full stops."""
    journal_numbers: tuple[str, ...] = ()
    """Templates for what follows a journal's name. {pp} is "p." or "pp."."""
    chapter_pages: str | None = None
    """The label before a chapter's pages."""
    full_ranges: bool = False
    """Whether it has "153–160", and not "153–60"."""
    en_dash: bool = False
    chapter_in: tuple[str, ...] = ()
    """The word before the book that holds a chapter."""
    edition: tuple[str, ...] = ()
    publisher_place: bool | None = None
    """Whether the publisher's city is given."""
    plain_publisher: bool = False
    """Whether "Inc." and "Ltd." are left out."""

    # Links, and the end of the reference
    doi: tuple[str, ...] = ()
    """The text before a DOI."""
    link_label: tuple[str, ...] = ()
    """The words before a URL. Empty text for none."""
    angle_brackets: bool | None = None
    stop_after_link: bool | None = None
    needs_access_date: bool = False
    access_label: str = ""
    """The word before the day of access."""
    final_stop: bool | None = None

    # The list as a whole
    marker: tuple[str, ...] = ()
    """The form of a reference's number, with {} for the digits. Empty text for none."""
    alphabetical: bool | None = None
    special_rules: frozenset[SpecialRule] = frozenset()

    @property
    def has_rules(self) -> bool:
        """False for a style of which only the name is known."""
        return self.first_author is not None

    @property
    def is_numbered(self) -> bool:
        return bool(self.marker and self.marker[0])

    @property
    def is_unnumbered(self) -> bool:
        """Whether it forbids numbers. A style that has no rules here is neither numbered nor unnumbered."""
        return self.marker == ("",)

    @property
    def forbids_et_al(self) -> bool:
        return self.before_et_al == ()

    @property
    def forbids_link_label(self) -> bool:
        return self.link_label == ("",)

    @property
    def has_double_quotes(self) -> bool:
        """Such manuals follow American usage, and put a full stop or a comma inside the closing mark."""
        return self.quotes == "“”"

    @property
    def parts_fields_with_commas(self) -> bool:
        """As Australian Harvard does: "Bell, J 2010, Teaching by example, Harrow Press, Leeds"."""
        return self.date_end == (",",)


def manual_from_templates(style: type[LabelledStyle]) -> StyleManual:
    """The requirements that the settings of this variant of a built-in ``style`` already state.

    A style's file adds the others with ``dataclasses.replace``, and loosens these where its manual allows more.
    """
    names = style.names
    variant = next(name for name, form in style.variants.items() if form is style)
    return StyleManual(
        name=style.known_as,
        prints_as=f"{style.__module__.rpartition('.')[2]}:{variant}",
        first_author=_name_order(names.first_form or names.form),
        later_authors=_name_order(names.form),
        editor_names=_name_order((style.editor_names or names).form),
        given_names=(IN_FULL if names.initials is None else f"A{names.initials}B{names.initials}".strip(),),
        between_two=names.pair,
        before_last=names.before_last,
        most_authors=names.most,
        before_et_al=_before_et_al(names),
        months=(style.months,),
        marker=(style.marker.replace("{number}", "{}"),),
        alphabetical=style.alphabetical,
    )


def _name_order(form: str) -> str:
    if form.startswith("given"):
        return NATURAL
    return INVERTED if form.startswith("family,") else COMPACT


def _before_et_al(names: Names) -> tuple[int, ...] | None:
    if names.ellipsis:
        return ()
    return (names.kept,) if names.most else None
