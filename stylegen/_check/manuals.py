"""What each manual asks of a reference, by edition. The rules read these facts, and name no style themselves.

None means that the manual leaves the matter open. Of a tuple of forms all are right, and a correction uses the first.
"""

from dataclasses import dataclass, replace
from typing import Literal

INVERTED, NATURAL, COMPACT = "{family}, {given}", "{given} {family}", "{family} {given}"
IN_FULL = "in full"
TITLE_CASE, SENTENCE_CASE = "title case", "sentence case"
DOI_LINK = "https://doi.org/"

Extra = Literal[
    "medium",  # each reference ends with "Print." or "Web."
    "no medium",
    "no ISBN",
    "no placeholders",  # "n.d." and "n.p."
    "author is not publisher",  # the name is not repeated
    "UP",  # for "University Press"
    "place as the list has it",  # the editions differ on the publisher's city
    "commas in source",  # between a periodical's name, its date and its link
    "semicolon before year",  # after the publisher
    "chapter in brackets",  # its pages
    "year of a journal",  # with no month
    "always italics",  # every reference has some
    "quoted thesis",
    "stop after DOI",
    "cites author and page",  # in the text
    "may list uncited works",
]
"""The rules that only some manuals have."""


@dataclass(frozen=True)
class Manual:
    name: str
    prints_as: str = ""
    """The built-in style that follows it."""

    first_name: str | None = None
    later_names: str | None = None
    editor_names: str | None = None
    given_names: tuple[str, ...] = ()
    """IN_FULL, or the initials of Ada Beth."""
    between_two: str | None = None
    before_last: str | None = None
    most_authors: int | None = None
    before_et_al: tuple[int, ...] | None = None
    """How many authors may stand before "et al.". None, if empty."""
    author_end: tuple[str, ...] = ()
    repeats_author: bool | None = None
    """Whether an author's later works give the name again, and not dashes."""
    editor_labels: tuple[str, str] | None = None
    """After one editor's name, and after several."""
    spells_out_roles: bool = False
    """Whether it has "edited by" before a name, and not "Ed."."""

    date_follows_author: bool | None = None
    date_in_brackets: bool | None = None
    date_end: tuple[str, ...] = ()
    full_date: str | None = None
    access_date: str | None = None
    months: tuple[str, ...] = ()
    no_date: tuple[str, ...] = ()

    part_case: str | None = None
    """Of the title of an article or a chapter."""
    book_case: str | None = None
    capital_after_colon: bool = False
    quotes: str | None = None
    """The pair round the title of a part. Empty for none."""
    part_end: tuple[str, ...] = ()
    """The sign after the title of a part, and the closing quotation mark if there is one."""
    italics: bool = False
    italic_volume: bool = False

    abbreviates_journals: bool | None = None
    stops_in_journals: bool = True
    journal_numbers: tuple[str, ...] = ()
    """What follows a journal's name. A part in square brackets needs its value. {pp} is "p." or "pp."."""
    chapter_pages: str | None = None
    """The label before them."""
    full_ranges: bool = False
    en_dash: bool = False
    chapter_in: tuple[str, ...] = ()
    edition: tuple[str, ...] = ()
    publisher_place: bool | None = None
    plain_publisher: bool = False
    """Whether "Inc." and "Ltd." are left out."""

    doi: tuple[str, ...] = ()
    link_label: tuple[str, ...] = ()
    angle_brackets: bool | None = None
    stop_after_link: bool | None = None
    needs_access_date: bool = False
    access_label: str = ""
    final_stop: bool | None = None

    marker: tuple[str, ...] = ()
    """With {} for the number. Empty text for none."""
    alphabetical: bool | None = None
    extras: frozenset[Extra] = frozenset()

    @property
    def has_rules(self) -> bool:
        """False for a style of which only the name is known."""
        return self.first_name is not None


_LONG_MONTHS = ("January February March April May June July August September October November December",)
_SHORT_MONTHS = ("Jan. Feb. Mar. Apr. May June July Aug. Sept. Oct. Nov. Dec.",)
_DOTTED_MONTHS = ("Jan. Feb. Mar. Apr. May Jun. Jul. Aug. Sep. Oct. Nov. Dec.",)
_BARE_MONTHS = (_DOTTED_MONTHS[0].replace(".", ""),)
_DAY_FIRST, _MONTH_FIRST = "[{day} ]{month} {year}", "{month}[ {day},] {year}"

APA_7 = Manual(
    "APA 7", "apa:7",
    first_name=INVERTED, later_names=INVERTED, editor_names=NATURAL, given_names=("A. B.",),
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
    extras=frozenset({
        "no medium", "no ISBN", "author is not publisher", "chapter in brackets", "year of a journal", "always italics",
    }),
)  # fmt: skip
APA_6 = replace(
    APA_7, name="APA 6", prints_as="apa:6", most_authors=7, publisher_place=True, link_label=("Retrieved from",),
    doi=("doi:", DOI_LINK, "http://dx.doi.org/", "https://dx.doi.org/", "http://doi.org/", "doi: "),
    extras=APA_7.extras - {"author is not publisher", "always italics"},
)  # fmt: skip

MLA_9 = Manual(
    "MLA 9", "mla:9",
    first_name=INVERTED, later_names=NATURAL, editor_names=NATURAL, given_names=(IN_FULL,),
    between_two=", and ", before_last=", and ", most_authors=2, before_et_al=(1,), author_end=(".",),
    repeats_author=False, editor_labels=("editor", "editors"), spells_out_roles=True,
    date_follows_author=False, full_date=_DAY_FIRST, access_date=_DAY_FIRST, months=_SHORT_MONTHS,
    part_case=TITLE_CASE, book_case=TITLE_CASE, quotes="“”", part_end=(".”",), italics=True,
    abbreviates_journals=False, journal_numbers=(", vol. {volume}[, no. {number}][, {date}][, {pp} {pages}]",),
    chapter_pages="{pp}", chapter_in=("",), edition=("{nth} ed.",), publisher_place=False, plain_publisher=True,
    doi=(DOI_LINK,), link_label=("",), angle_brackets=False, stop_after_link=True, access_label="Accessed",
    final_stop=True, marker=("",), alphabetical=True,
    extras=frozenset({"no medium", "no ISBN", "no placeholders", "UP", "commas in source", "cites author and page"}),
)  # fmt: skip
MLA_8 = replace(MLA_9, name="MLA 8", prints_as="mla:8", doi=("doi:", DOI_LINK, "doi: "))
MLA_7 = replace(
    MLA_8, name="MLA 7", prints_as="mla:7", most_authors=None,
    editor_labels=("ed", "eds"), spells_out_roles=False, chapter_pages="", publisher_place=True,
    journal_numbers=(" {volume}[.{number}][ ({date})][: {pages}]",), angle_brackets=None, access_label="",
    extras=frozenset({"medium", "no ISBN", "UP", "cites author and page"}),
)  # fmt: skip

CHICAGO_17_NOTES = Manual(
    "Chicago 17, bibliography", "chicago:bibliography",
    first_name=INVERTED, later_names=NATURAL, editor_names=NATURAL, given_names=(IN_FULL,),
    between_two=", and ", before_last=", and ", most_authors=10, before_et_al=(7,), author_end=(".",),
    editor_labels=("ed", "eds"), spells_out_roles=True,
    date_follows_author=False, full_date=_MONTH_FIRST, access_date=_MONTH_FIRST, months=_LONG_MONTHS + _SHORT_MONTHS,
    part_case=TITLE_CASE, book_case=TITLE_CASE, quotes="“”", part_end=(".”",), italics=True,
    journal_numbers=(" {volume}[, no. {number}][ ({date})][: {pages}]",),
    chapter_pages="", en_dash=True, chapter_in=("In",), edition=("{nth} ed.",), publisher_place=True,
    plain_publisher=True,
    doi=(DOI_LINK,), link_label=("",), angle_brackets=False, stop_after_link=True, access_label="Accessed",
    final_stop=True, marker=("",), alphabetical=True,
    extras=frozenset({"no medium", "no ISBN", "quoted thesis", "may list uncited works"}),
)  # fmt: skip
CHICAGO_17 = replace(
    CHICAGO_17_NOTES, name="Chicago 17, author-date", prints_as="chicago:17",
    date_follows_author=True, date_in_brackets=False,
    date_end=(".",), no_date=("n.d.",), extras=frozenset({"no medium", "no ISBN", "quoted thesis"}),
    journal_numbers=(
        " {volume}[ ({number})][: {pages}]", " {volume}[, no. {number}][ ({date})][: {pages}]", " {volume}:{pages}"
    ),
)  # fmt: skip


def _eighteenth(manual: Manual) -> Manual:
    name = manual.name.replace("17", "18")
    return replace(manual, name=name, most_authors=6, before_et_al=(3,), publisher_place=False)


def _sixteenth(manual: Manual) -> Manual:
    return replace(manual, name=manual.name.replace("17", "16"), doi=("doi:", "http://dx.doi.org/", DOI_LINK))


HARVARD = Manual(
    "Harvard (Cite Them Right)", "harvard:cite-them-right",
    first_name=INVERTED, later_names=INVERTED, given_names=("A.B.", "A. B."),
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
    extras=frozenset({"no medium", "place as the list has it"}),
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

IEEE = Manual(
    "IEEE", "ieee:manual",
    first_name=NATURAL, later_names=NATURAL, editor_names=NATURAL, given_names=("A. B.",),
    between_two=" and ", before_last=", and ", most_authors=6, before_et_al=(1,), author_end=(",", "."),
    date_follows_author=False, full_date=_MONTH_FIRST, months=_DOTTED_MONTHS + _SHORT_MONTHS,
    part_case=SENTENCE_CASE, book_case=TITLE_CASE, quotes="“”", part_end=(",”",), italics=True,
    journal_numbers=(", vol. {volume}[, no. {number}][, {pp} {pages}][, {date}]",),
    chapter_pages="{pp}", full_ranges=True, en_dash=True, chapter_in=("in",), edition=("{nth} ed.",),
    publisher_place=True,
    doi=("doi: ", "doi:"), link_label=("[Online]. Available:", "Available:", ""), final_stop=True,
    marker=("[{}]",), alphabetical=False, extras=frozenset({"no medium", "quoted thesis", "stop after DOI"}),
)  # fmt: skip
# IEEEtran.bst prints what its database has.
IEEE_BIBTEX = replace(
    IEEE, name="IEEEtran", most_authors=None, before_et_al=None, publisher_place=None, book_case=None,
    full_ranges=False,
)  # fmt: skip

VANCOUVER = Manual(
    "Vancouver", "vancouver:nlm",
    first_name=COMPACT, later_names=COMPACT, editor_names=COMPACT, given_names=("AB",),
    between_two=", ", before_last=", ", most_authors=6, before_et_al=(6,), author_end=(".",), repeats_author=True,
    editor_labels=("editor", "editors"),
    date_follows_author=False, full_date="{year} {month}[ {day}]", months=_BARE_MONTHS,
    part_case=SENTENCE_CASE, book_case=SENTENCE_CASE, quotes="", part_end=(".",),
    abbreviates_journals=True, stops_in_journals=False,
    journal_numbers=(". {date};{volume}[({number})][:{pages}]", " {date};{volume}[({number})][:{pages}]"),
    chapter_pages="p.", chapter_in=("In:",), edition=("{nth} ed.",), publisher_place=True,
    link_label=("Available from:",), needs_access_date=True, final_stop=True,
    marker=("{}.", "[{}]", "({})", "{}", "{})"), alphabetical=False,
    extras=frozenset({"no medium", "semicolon before year"}),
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
    "18": (_eighteenth(CHICAGO_17), _eighteenth(CHICAGO_17_NOTES)),
    "16": (_sixteenth(CHICAGO_17), _sixteenth(CHICAGO_17_NOTES)),
}
_CHICAGO_NOTES = tuple(notes for _, notes in _CHICAGO.values())
_MANUALS: dict[str, dict[str, tuple[Manual, ...]]] = {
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


def manuals_of(style: str, variant: str | None) -> list[Manual]:
    """The manuals that a style's name may mean, the likeliest first. There are none for most styles.

    >>> [manual.name for manual in manuals_of("apa", None)]
    ['APA 7', 'APA 6']
    """
    by_variant = _MANUALS.get(style, {})
    groups = [by_variant.get(variant, ())] if variant else by_variant.values()
    return list(dict.fromkeys(manual for group in groups for manual in group))
