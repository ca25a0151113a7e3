"""The base class of every built-in style, which prints an entry by the style's templates.

The template renderer calls its class methods. pybtex makes an instance and calls the ``format_`` methods.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, ClassVar, NamedTuple

from pybtex.style import FormattedBibliography, FormattedEntry
from pybtex.style.formatting import BaseStyle

from stylegen._bib.entry import ENTRY_TYPES, Entry

from . import citation_labels, field_printers, sorting
from .editions import without_second_edition_word
from .entry_preparation import (
    as_part_of_book,
    has_chapter_title,
    is_findable,
    with_author_substitute,
    with_place_for_main_title,
    with_title_of_whole_book,
    without_no_date,
)
from .labelled_text import LabelledPiece
from .punctuation import punctuate
from .pybtex_bridge import from_pybtex, to_rich_text
from .settings import Conventions
from .template_choice import KIND_TEMPLATES, kind_template, type_template
from .template_expansion import assemble, is_built_in
from .template_parser import ListedEntry, Output, Printer, TemplateNode, TemplateParser

_LINK_FIELDS = frozenset(["url", "doi", "eprint"])


class _ParsedTemplate(NamedTuple):
    source: str
    nodes: Sequence[TemplateNode]
    locator: Sequence[TemplateNode]
    """The nodes of the style's ``locator``. Empty for a user's template, which prints only what it says."""

    def write(self, item: ListedEntry) -> Output:
        """The text and the unsettled separators of one reference."""
        output: Output = []
        for node in self.nodes:
            node.write(item, output)
        has_link = not _LINK_FIELDS.isdisjoint(item.entry.fields)
        if has_link and not is_findable(item.entry, _printed_labels(output)):
            for node in self.locator:
                node.write(item, output)
        if any(isinstance(piece, LabelledPiece) and piece.label for piece in output):
            return output
        # No field was printed. The key at least shows which entry it is.
        return [LabelledPiece(item.entry.key or "?", "note")]


class LabelledStyle(Conventions, BaseStyle):  # type: ignore[misc]
    """A pybtex style whose templates label what they print.

    An entry is printed by ``layout``, where ``$body`` is the template named for its kind or its type. Any other
    ``$name`` is the attribute of that name, so a variant, ``class Sixth(Style, variant="6")``, states what differs.
    In a work with no authors, ``{group}`` or else ``{heading}`` moves the organisation or the title to their place.
    """

    variants: ClassVar[dict[str, type["LabelledStyle"]]]
    """The forms of this style, by name. The first is canonical."""
    _parsed: ClassVar[dict[tuple[str, str], _ParsedTemplate]]
    _parser: ClassVar[TemplateParser]

    known_as = ""
    """What people call this form, such as "APA 7". A subclass does not inherit it."""
    marker = ""
    """What stands before each reference: ``{number}`` is its place in the list, and ``{label}`` is :meth:`label`."""
    alphabetical = True
    """Whether a list is sorted by author, rather than left in the order of citation."""
    year_letters = False
    """Whether works of one author and year become 2003a and 2003b."""
    alternatives: ClassVar[Mapping[str, str]] = {}
    """Other values that the manual allows for these attributes, drawn for training corpora. Not inherited."""
    habits: ClassVar[Sequence[Mapping[str, str]]] = ()
    """Common deviations from the manual, each a set of changed attributes, drawn likewise. Not inherited."""
    label = staticmethod(citation_labels.author_year_label)
    sort_key = staticmethod(sorting.sort_key)

    punctuation_in_quotes = True
    """Whether a comma or full stop moves inside a closing quotation mark."""
    dropped_after_question = "."
    """The separators that are left out after a title that ends in "?" or "!"."""

    # The whole reference, and its body for each BibTeX type.
    layout = "$body"
    article: str
    book: str
    incollection: str
    thesis: str
    techreport: str
    misc: str
    inproceedings = "$incollection"
    mastersthesis = "$thesis"
    inbook = "$book"
    proceedings = "$book"
    manual = "$book"
    booklet = "$misc"
    unpublished = "$misc"

    # Parts that many styles share.
    publisher = "[{publisher}|{organization}|{institution}]"
    issuer = "[{school}|{institution}|{publisher}|{organization}]"
    where = "[{howpublished}|{url}|arXiv:{arxiv}|doi:{doi}]"
    pp = "[<p.|pp.> {pages}]"
    doi_or_url = "[https://doi.org/{doi}|{url}]"
    month_day_year = "[{month} {day}, {year}|{month} {year}|{year}]"
    day_month_year = "[{day} {month} {year}|{month} {year}|{year}]"
    year_month_day = "[{year} {month} {day}|{year} {month}|{year}]"
    # Parts for law: where a case is reported, its court and year, and where a statute is published.
    reported = "[{volume} {journal} {pages}|[{volume}] {journal}|No. {number}]"
    decided = "[([{institution}] [{?year}{year}])]"
    enacted = "[Pub. L. No. {number}], [[{volume}] [{journal}] [§ {chapter}|{pages}]] [{?year}({year})]"
    locator = "[. arXiv:{arxiv}.|. doi:{doi}.|. {url}.|. {eprint}.]"
    """A link that is added to a reference which gives no other way to find the work."""

    def __init_subclass__(cls, variant: str | None = None) -> None:
        """Register a variant. A class named ``Style``, or one that names no variant, starts a new style."""
        super().__init_subclass__()
        cls._parsed, cls._parser = {}, TemplateParser(cls.printer)
        cls.known_as = vars(cls).get("known_as", "")
        cls.alternatives = vars(cls).get("alternatives", {})
        cls.habits = vars(cls).get("habits", ())
        if variant is None or cls.__name__ == "Style":
            cls.variants = {variant or "default": cls}
        else:
            cls.variants[variant] = cls

    @classmethod
    def check_templates(cls) -> None:
        """Raises ValueError if a template is faulty."""
        for entry_type in ENTRY_TYPES:
            cls._template(type_template(Entry("", entry_type, {})), "")
        for kind in KIND_TEMPLATES:
            cls._template("misc", kind)

    @classmethod
    def printer(cls, name: str, filters: Sequence[str]) -> Printer:
        """Return the function that prints ``{name:filter}``. A style with fields or filters of its own extends this."""
        return field_printers.printer(cls, name, filters)

    @classmethod
    def _template(cls, entry_type: str, kind: str) -> _ParsedTemplate:
        if (entry_type, kind) not in cls._parsed:
            source, body = assemble(cls, entry_type, kind)
            locator = cls.locator if is_built_in(cls, body) and is_built_in(cls, "layout") else ""
            cls._parsed[entry_type, kind] = _ParsedTemplate(source, *map(cls._parser.parse, (source, locator)))
        return cls._parsed[entry_type, kind]

    @classmethod
    def items(cls, entries: Sequence[Entry]) -> list[ListedEntry]:
        """The entries of one list, with letters ("2003a", "2003b") for those that would be cited alike."""
        if not cls.year_letters and "{label}" not in cls.marker:
            return [ListedEntry(entry) for entry in entries]
        # Works without authors or editors get letters only where their labels are printed.
        keys = [cls.label(entry) if citation_labels.creators(entry) or cls.marker else id(entry) for entry in entries]
        return list(map(ListedEntry, entries, citation_labels.year_letters(keys)))

    @classmethod
    def marker_text(cls, item: ListedEntry, number: int) -> str:
        """What stands before the reference at place ``number`` of a list, such as "[3]" or "[Knu84]"."""
        label = cls.label(item.entry) + item.letter if "{label}" in cls.marker else ""
        return cls.marker.format(number=number, label=label)

    @classmethod
    def pieces(cls, item: ListedEntry) -> list[LabelledPiece]:
        """The labelled text of a reference, without its marker."""
        template = cls._template(type_template(item.entry), kind_template(item.entry))
        if has_chapter_title(item.entry) and "{chapter" not in template.source:
            return cls.pieces(item._replace(entry=as_part_of_book(item.entry)))
        entry = with_title_of_whole_book(without_no_date(item.entry) if cls.no_date else item.entry)
        entry = with_author_substitute(with_place_for_main_title(entry, template.source), template.source)
        letter = item.letter if cls.year_letters else ""
        pieces = cls.punctuate(template.write(ListedEntry(entry, letter, item.is_repeat)))
        return without_second_edition_word(pieces) if "edition" in entry.fields else pieces

    @classmethod
    def punctuate(cls, output: Output) -> list[LabelledPiece]:
        """The pieces, with the separators between them settled."""
        return punctuate(output, inside_quotes=cls.punctuation_in_quotes, after_question=cls.dropped_after_question)

    # The rest is the interface of a pybtex style.

    def __init__(
        self, label_style: Any = None, name_style: Any = None, sorting_style: Any = None, *args: Any, **options: Any
    ) -> None:
        super().__init__(label_style, name_style, sorting_style, *args, **options)
        self._has_pybtex_order = bool(sorting_style or self.default_sorting_style)

    def format_bibliography(self, bib_data: Any, citations: Sequence[str] | None = None) -> FormattedBibliography:
        # pybtex's own method does not pass on the database, where cross-references are found.
        keys = bib_data.add_extra_citations(
            list(bib_data.entries) if citations is None else citations, self.min_crossrefs
        )
        entries = self.format_entries([bib_data.entries[key] for key in keys], bib_data)
        return FormattedBibliography(entries, style=self, preamble=bib_data.preamble)

    def format_entries(self, entries: Iterable[Any], bib_data: Any = None) -> Iterator[FormattedEntry]:
        entries = self.sort(entries) if self._has_pybtex_order else entries
        converted = [from_pybtex(entry, bib_data) for entry in entries]
        if self.alphabetical and not self._has_pybtex_order:
            converted.sort(key=self.sort_key)
        for number, item in enumerate(self.items(converted), 1):
            label = self.label(item.entry) + item.letter if "{label}" in self.marker else str(number)
            yield FormattedEntry(item.entry.key, to_rich_text(self.pieces(item)), label)

    def format_entry(self, label: str, entry: Any, bib_data: Any = None) -> FormattedEntry:
        return FormattedEntry(entry.key, to_rich_text(self.pieces(ListedEntry(from_pybtex(entry, bib_data)))), label)


def _printed_labels(output: Output) -> set[str]:
    return {piece.label for piece in output if isinstance(piece, LabelledPiece) and piece.label}
