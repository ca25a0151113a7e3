"""Defines :class:`WorkKind`, whose attributes are the columns of the table of kinds. ``table.py`` has the rows."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Literal, NamedTuple

FieldMoves = Mapping[str, tuple[str, ...]]
"""Fields that a kind uses, each with the fields whose value it takes if it has none, the likeliest first."""


class WorkKind(NamedTuple):
    """One kind of work. Only the first two columns must be given. A column of words has spaces between them."""

    name: str
    """CSL's type, which is also our own name for the kind. Corpora and models store it, so it never changes."""
    in_messages: str
    """What a message calls such a work, with its article: "a film"."""

    # Its names in each format. A name is read as only one kind, but several kinds may be written under one name.
    bibtex: str = ""
    """The BibTeX types that are taken for this kind when nothing says more."""
    bibtex_written: str = "misc"
    biblatex: str = ""
    """The types and ``entrysubtype`` values of biblatex, its add-ons, Mendeley and IEEEtran, in lower-case letters."""
    biblatex_written: str = ""
    """Empty if it is the BibTeX type."""
    biblatex_subtype_written: str = ""
    csl: str = ""
    """Other CSL types, which have no row and are read as this kind."""
    crossref: str = ""
    openalex: str = ""
    """OpenAlex's types, apart from those that it shares with CSL or Crossref."""
    jats: str = ""
    """Values of ``publication-type``, apart from the kind's own name."""
    ris: str = ""
    ris_written: str = "MANSCPT"
    """Zotero takes GEN and UNPB for journal articles, so a kind that RIS lacks is written as a manuscript."""
    endnote: tuple[tuple[str, int, str], ...] = ()
    """EndNote's name and number for each of its types, and the RIS type that it stands for."""
    gb_codes: str = ""
    """The codes of the Chinese standard GB/T 7714, as in "[J]"."""

    # What it is.
    part_of: Literal["", "periodical", "book"] = ""
    """The larger work that it is printed in."""
    is_news: bool = False
    """It is in the press, and is found by its date more than by a volume."""
    is_reference_entry: bool = False
    """It is found by its headword."""
    is_web_page: bool = False
    is_recording: bool = False
    """Its field ``type`` names a medium, such as "DVD", and not a genre."""
    is_legal: bool = False
    title: Literal["ordinary", "like a book's", "proper name", "quotation"] = "ordinary"
    """What its title is, which decides whether and how a style changes its capitals."""

    # Its fields.
    container_field: str = "website"
    """The field for what CSL calls the ``container-title``."""
    publisher_field: str = "publisher"
    """The field for whoever issued it."""
    address_is_venue: bool = False
    """Its ``address`` may be where it was presented, so the rules for a publisher's city do not apply."""
    moves_when_read: FieldMoves = MappingProxyType({})
    """For a record from a bibliography."""
    moves_when_parsed: FieldMoves = MappingProxyType({"title": ("booktitle",)})
    """For a record from a printed reference."""
    required_fields: str = "title"
    """``convert`` doubts a reference that lacks one of these, if the style prints it."""
    usual_fields: str = ""
    """``convert`` notes that one of these is absent, if the style prints it."""
    identifying_fields: str = ""
    """``convert`` doubts a result that leaves out one of these, which matter little in other kinds."""
    needs_year: bool = False
    """``check`` wants a year in any style, unless the work is online."""

    # How it is recognised. A meaning is the name of a list of cue words in the vocabulary.
    genre_meaning: str = ""
    """The meaning of the words that name it in a genre, such as "[Data set]"."""
    genre_yields_to_pages: bool = False
    """With a volume or pages in a journal or book, it is an article or a chapter, whatever its genre says."""
    site_meaning: str = ""
    """The meaning that lists the well-known sites which hold such works."""
    supporting_meanings: str = ""
    """Styles add a word such as "[Podcast]" to it, so ``convert`` takes it for a web page without one of these."""
    says_its_kind: Literal["seldom", "usually", "always"] = "seldom"
    """How often a reference says that it is of this kind. Where that is usual, a mere guess earns no warning."""
    may_be_preprint: bool = False
    """A bibliography's record of this kind is a preprint if it names a preprint server."""
    yields_to_journal: bool = False
    """If the model guesses this kind for a reference with a journal, the journal overrules the guess."""

    # How it is printed.
    template: str = ""
    """The name of its template in a style. Empty if the template of its BibTeX type is enough."""
    template_family: str = ""
    """The template for a style that lacks the first. A style that has neither prints it as its BibTeX type."""
    search_group: str = "other"
    """The search among CSL styles compares the punctuation of works in one group. Its index stores these names."""
    per_thousand: int = 1
    """How many of a thousand real references are of this kind. Not used for the kinds of BibTeX's own types."""

    @property
    def is_contribution(self) -> bool:
        """Whether it is a chapter or a paper in an edited book, which an entry in a reference work is not."""
        return self.part_of == "book" and not self.is_reference_entry
