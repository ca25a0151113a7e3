"""What each style manual asks of a reference, by edition. The rules of ``check`` read these facts, and name no style.

None or an empty tuple means that the manual leaves the matter open. Where a tuple has several forms, all are right and
a correction uses the first. In a template, a part in square brackets is left out if its value is absent.
"""

from dataclasses import dataclass, replace
from typing import Literal

INVERTED, NATURAL, COMPACT = "{family}, {given}", "{given} {family}", "{family} {given}"
IN_FULL = "in full"
TITLE_CASE, SENTENCE_CASE = "title case", "sentence case"
DOI_LINK = "https://doi.org/"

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
    months: tuple[str, ...] = ()
    """Each has the names of all twelve months, with spaces between."""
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


_LONG_MONTHS = ("January February March April May June July August September October November December",)
_SHORT_MONTHS = ("Jan. Feb. Mar. Apr. May June July Aug. Sept. Oct. Nov. Dec.",)
_DOTTED_MONTHS = ("Jan. Feb. Mar. Apr. May Jun. Jul. Aug. Sep. Oct. Nov. Dec.",)
_BARE_MONTHS = (_DOTTED_MONTHS[0].replace(".", ""),)
_DAY_FIRST, _MONTH_FIRST = "[{day} ]{month} {year}", "{month}[ {day},] {year}"

APA_7 = StyleManual(
    "APA 7", "apa:7",
    first_author=INVERTED, later_authors=INVERTED, editor_names=NATURAL, given_names=("A. B.",),
    between_two=", & ", before_last=", & ", most_authors=20, before_et_al=(), author_end=(".",), repeats_author=True,
    editor_labels=("(Ed.)", "(Eds.)"),
    date_follows_author=True, date_in_brackets=True, date_end=(".",), full_date="{year}, {month}[ {day}]",
    access_date=_MONTH_FIRST, months=_LONG_MONTHS, no_date=("n.d.",),
    part_case=SENTENCE_CASE, book_case=SENTENCE_CASE, capital_after_colon=True, quotes="", part_end=(".",),
    italics=True, italic_volume=True,
    abbreviates_journals=False, journal_numbers=(", {volume}[({number})][, {pages}]",),
    chapter_pages="{pp}", full_ranges=True, en_dash=True, chapter_in=("In",), edition=("({nth} ed.)",),
    publisher_place=False, plain_publisher=True,
    doi=(DOI_LINK,), link_label=("",), angle_brackets=False, stop_after_link=False, access_label="Retrieved",
    final_stop=True, marker=("",), alphabetical=True,
    special_rules=frozenset({
        "no medium", "no ISBN", "author is not publisher", "chapter in brackets", "year of a journal", "always italics",
    }),
)  # fmt: skip
APA_6 = replace(
    APA_7, name="APA 6", prints_as="apa:6", most_authors=7, publisher_place=True, link_label=("Retrieved from",),
    doi=("doi:", DOI_LINK, "http://dx.doi.org/", "https://dx.doi.org/", "http://doi.org/", "doi: "),
    special_rules=APA_7.special_rules - {"author is not publisher", "always italics"},
)  # fmt: skip

MLA_9 = StyleManual(
    "MLA 9", "mla:9",
    first_author=INVERTED, later_authors=NATURAL, editor_names=NATURAL, given_names=(IN_FULL,),
    between_two=", and ", before_last=", and ", most_authors=2, before_et_al=(1,), author_end=(".",),
    repeats_author=False, editor_labels=("editor", "editors"), spells_out_roles=True,
    date_follows_author=False, full_date=_DAY_FIRST, access_date=_DAY_FIRST, months=_SHORT_MONTHS,
    part_case=TITLE_CASE, book_case=TITLE_CASE, quotes="“”", part_end=(".”",), italics=True,
    abbreviates_journals=False, journal_numbers=(", vol. {volume}[, no. {number}][, {date}][, {pp} {pages}]",),
    chapter_pages="{pp}", chapter_in=("",), edition=("{nth} ed.",), publisher_place=False, plain_publisher=True,
    doi=(DOI_LINK,), link_label=("",), angle_brackets=False, stop_after_link=True, access_label="Accessed",
    final_stop=True, marker=("",), alphabetical=True,
    special_rules=frozenset({
        "no medium", "no ISBN", "no placeholders", "UP", "commas in source", "cites author and page",
    }),
)  # fmt: skip
MLA_8 = replace(MLA_9, name="MLA 8", prints_as="mla:8", doi=("doi:", DOI_LINK, "doi: "))
MLA_7 = replace(
    MLA_8, name="MLA 7", prints_as="mla:7", most_authors=None,
    editor_labels=("ed", "eds"), spells_out_roles=False, chapter_pages="", publisher_place=True,
    journal_numbers=(" {volume}[.{number}][ ({date})][: {pages}]",), angle_brackets=None, access_label="",
    special_rules=frozenset({"medium", "no ISBN", "UP", "cites author and page"}),
)  # fmt: skip

CHICAGO_17_NOTES = StyleManual(
    "Chicago 17, bibliography", "chicago:bibliography",
    first_author=INVERTED, later_authors=NATURAL, editor_names=NATURAL, given_names=(IN_FULL,),
    between_two=", and ", before_last=", and ", most_authors=10, before_et_al=(7,), author_end=(".",),
    editor_labels=("ed", "eds"), spells_out_roles=True,
    date_follows_author=False, full_date=_MONTH_FIRST, access_date=_MONTH_FIRST, months=_LONG_MONTHS + _SHORT_MONTHS,
    part_case=TITLE_CASE, book_case=TITLE_CASE, quotes="“”", part_end=(".”",), italics=True,
    journal_numbers=(" {volume}[, no. {number}][ ({date})][: {pages}]",),
    chapter_pages="", en_dash=True, chapter_in=("In",), edition=("{nth} ed.",), publisher_place=True,
    plain_publisher=True,
    doi=(DOI_LINK,), link_label=("",), angle_brackets=False, stop_after_link=True, access_label="Accessed",
    final_stop=True, marker=("",), alphabetical=True,
    special_rules=frozenset({"no medium", "no ISBN", "quoted thesis", "may list uncited works"}),
)  # fmt: skip
CHICAGO_17 = replace(
    CHICAGO_17_NOTES, name="Chicago 17, author-date", prints_as="chicago:17",
    date_follows_author=True, date_in_brackets=False,
    date_end=(".",), no_date=("n.d.",), special_rules=frozenset({"no medium", "no ISBN", "quoted thesis"}),
    journal_numbers=(
        " {volume}[ ({number})][: {pages}]", " {volume}[, no. {number}][ ({date})][: {pages}]", " {volume}:{pages}"
    ),
)  # fmt: skip


def _chicago_18(manual: StyleManual) -> StyleManual:
    name = manual.name.replace("17", "18")
    return replace(manual, name=name, most_authors=6, before_et_al=(3,), publisher_place=False)


def _chicago_16(manual: StyleManual) -> StyleManual:
    return replace(manual, name=manual.name.replace("17", "16"), doi=("doi:", "http://dx.doi.org/", DOI_LINK))


HARVARD = StyleManual(
    "Harvard (Cite Them Right)", "harvard:cite-them-right",
    first_author=INVERTED, later_authors=INVERTED, given_names=("A.B.", "A. B."),
    between_two=" and ", before_last=" and ", before_et_al=(1,), author_end=("", "."), repeats_author=True,
    editor_labels=("(ed.)", "(eds)"),
    date_follows_author=True, date_in_brackets=True, date_end=("",), access_date=_DAY_FIRST, months=_LONG_MONTHS,
    no_date=("no date", "n.d."),
    part_case=SENTENCE_CASE, book_case=SENTENCE_CASE, quotes="‘’", part_end=("’,",), italics=True,
    abbreviates_journals=False,
    journal_numbers=(", {volume}[({number})][, {date}][, {pp} {pages}]", ", {volume}[({number})], {pp}{pages}"),
    chapter_pages="{pp}", en_dash=True, chapter_in=("in",), edition=("{nth} edn",),
    doi=(DOI_LINK, "doi: ", "doi:"), link_label=("Available at:",), needs_access_date=True,
    access_label="(Accessed:", final_stop=True, marker=("",), alphabetical=True,
    special_rules=frozenset({"no medium", "place as the list has it"}),
)  # fmt: skip
HARVARD_UNQUOTED = replace(
    HARVARD, name="Harvard, unquoted titles", prints_as="harvard:unquoted",
    before_et_al=None, editor_labels=None, date_end=(".", ""), quotes="",
    part_end=(".", ","), book_case=None, chapter_in=("In:", "In", "in"), edition=("{nth} ed.", "{nth} edn"),
    months=_LONG_MONTHS + _SHORT_MONTHS, link_label=("Available at:", "Available from:"), access_label="",
)  # fmt: skip
HARVARD_BATH = replace(
    HARVARD_UNQUOTED, name="Harvard (Bath)", prints_as="harvard:bath",
    author_end=(",",), date_in_brackets=False, date_end=(".",),
    link_label=("Available from:", "Available at:"),
)  # fmt: skip
HARVARD_AGPS = replace(
    HARVARD, name="Harvard (Australian, AGPS)", prints_as="harvard:agps",
    given_names=("AB",), between_two=" & ", before_last=" & ",
    author_end=("",), editor_labels=None, date_in_brackets=False, date_end=(",",), no_date=("n.d.",),
    journal_numbers=(", vol. {volume}[, no. {number}][, {date}][, {pp} {pages}]",), link_label=(), access_label="",
)  # fmt: skip

IEEE = StyleManual(
    "IEEE", "ieee:manual",
    first_author=NATURAL, later_authors=NATURAL, editor_names=NATURAL, given_names=("A. B.",),
    between_two=" and ", before_last=", and ", most_authors=6, before_et_al=(1,), author_end=(",", "."),
    date_follows_author=False, full_date=_MONTH_FIRST, months=_DOTTED_MONTHS + _SHORT_MONTHS,
    part_case=SENTENCE_CASE, book_case=TITLE_CASE, quotes="“”", part_end=(",”",), italics=True,
    journal_numbers=(", vol. {volume}[, no. {number}][, {pp} {pages}][, {date}]",),
    chapter_pages="{pp}", full_ranges=True, en_dash=True, chapter_in=("in",), edition=("{nth} ed.",),
    publisher_place=True,
    doi=("doi: ", "doi:"), link_label=("[Online]. Available:", "Available:", ""), final_stop=True,
    marker=("[{}]",), alphabetical=False, special_rules=frozenset({"no medium", "quoted thesis", "stop after DOI"}),
)  # fmt: skip
# IEEEtran.bst prints what its database has.
IEEE_BIBTEX = replace(
    IEEE, name="IEEEtran", most_authors=None, before_et_al=None, publisher_place=None, book_case=None,
    full_ranges=False,
)  # fmt: skip

VANCOUVER = StyleManual(
    "Vancouver", "vancouver:nlm",
    first_author=COMPACT, later_authors=COMPACT, editor_names=COMPACT, given_names=("AB",),
    between_two=", ", before_last=", ", most_authors=6, before_et_al=(6,), author_end=(".",), repeats_author=True,
    editor_labels=("editor", "editors"),
    date_follows_author=False, full_date="{year} {month}[ {day}]", months=_BARE_MONTHS,
    part_case=SENTENCE_CASE, book_case=SENTENCE_CASE, quotes="", part_end=(".",),
    abbreviates_journals=True, stops_in_journals=False,
    journal_numbers=(". {date};{volume}[({number})][:{pages}]", " {date};{volume}[({number})][:{pages}]"),
    chapter_pages="p.", chapter_in=("In:",), edition=("{nth} ed.",), publisher_place=True,
    link_label=("Available from:",), needs_access_date=True, final_stop=True,
    marker=("{}.", "[{}]", "({})", "{}", "{})"), alphabetical=False,
    special_rules=frozenset({"no medium", "semicolon before year"}),
)  # fmt: skip
NLM = replace(VANCOUVER, name="NLM (Citing Medicine)", most_authors=None, before_et_al=(3, 6))
AMA = replace(
    VANCOUVER, name="AMA", prints_as="vancouver:ama",
    before_et_al=(3,), editor_labels=("ed", "eds"), full_date=None, months=(),
    book_case=TITLE_CASE, italics=True, chapter_pages="", full_ranges=True, publisher_place=None,
    doi=("doi:",), link_label=("",),
)  # fmt: skip

_CHICAGO = {
    "17": (CHICAGO_17, CHICAGO_17_NOTES),
    "18": (_chicago_18(CHICAGO_17), _chicago_18(CHICAGO_17_NOTES)),
    "16": (_chicago_16(CHICAGO_17), _chicago_16(CHICAGO_17_NOTES)),
}
_CHICAGO_NOTES = tuple(notes for _, notes in _CHICAGO.values())
# By the names of the built-in style and of its variant.
_MANUALS: dict[str, dict[str, tuple[StyleManual, ...]]] = {
    "apa": {"7": (APA_7,), "7-proceedings": (APA_7,), "6": (APA_6,), "6-doi-url": (APA_6,)},
    "mla": {"9": (MLA_9,), "8": (MLA_8,), "7": (MLA_7,)},
    "chicago": _CHICAGO | {
        "bibliography": _CHICAGO_NOTES, "turabian": _CHICAGO_NOTES, "bibliography-18": _CHICAGO_NOTES[1:2],
        "bibliography-16": _CHICAGO_NOTES[2:],
    },
    "harvard": {
        "cite-them-right": (HARVARD,), "unquoted": (HARVARD_UNQUOTED,), "bath": (HARVARD_BATH,),
        "agps": (HARVARD_AGPS,),
    },
    "ieee": {"manual": (IEEE,), "ieeetran": (IEEE_BIBTEX,)},
    "vancouver": {"bibtex": (VANCOUVER,), "brackets": (VANCOUVER,), "nlm": (NLM,), "ama": (AMA,)},
}  # fmt: skip


def manuals_of(style: str, variant: str | None) -> list[StyleManual]:
    """The manuals that a style's name may mean, the likeliest first. There are none for most styles.

    >>> [manual.name for manual in manuals_of("apa", None)]
    ['APA 7', 'APA 6']
    """
    by_variant = _MANUALS.get(style, {})
    groups = [by_variant.get(variant, ())] if variant else by_variant.values()
    return list(dict.fromkeys(manual for group in groups for manual in group))
