"""A CSL style, loaded and ready to print an item."""

from functools import cached_property
from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import Element

from stylegen._base.errors import StylegenError, Unrenderable
from stylegen._render.csl.decoration import Decoration
from stylegen._render.csl.dialects import DIALECTS
from stylegen._render.csl.elements import Builder, Sequence
from stylegen._render.csl.files import packaged_style, parent_name, read_xml, title_of
from stylegen._render.csl.item import Context, Item, Node
from stylegen._render.csl.locale import Locale
from stylegen._render.csl.pieces import Output, Piece, joined, text_of
from stylegen._render.csl.punctuation import finished
from stylegen._render.csl.variables import plain_variable


class Printed(NamedTuple):
    output: Output
    first_names: list[Output]
    """The names that lead it, for which the next reference may print a dash."""

    @property
    def text(self) -> str:
        return " ".join(text_of(self.output).split())


class Style:
    """It prints its bibliography's layout or, if it has only notes, a first note. A dependent style is its parent."""

    def __init__(self, path: Path, dialect: str = "default") -> None:
        root = read_xml(path)
        self.title = title_of(root)
        code = root.get("default-locale")
        if parent := parent_name(root):
            beside = path.parent / f"{parent}.csl"
            root = read_xml(beside if beside.is_file() else packaged_style(parent))
        sections = root.findall("bibliography[layout]") or root.findall("citation[layout]")
        if not sections:
            raise StylegenError(f"{path}: not a CSL style: it has no layout")
        self.root, self.section = root, sections[0]
        code = code or root.get("default-locale", "en-US")
        earlier_terms, pandoc_slips = DIALECTS[dialect]
        self.locale = Locale(code, root.iterfind("locale"), earlier_terms=earlier_terms)
        self.builder = Builder(root, self.section, self.locale, pandoc_slips)
        layout = self.section.findall("layout")[-1]
        self._fields = Sequence(layout, [], self.builder)
        self._decoration = Decoration(layout.attrib)
        self._sets_number_apart = "second-field-align" in self.section.attrib

    def print(self, item: Item, number: int = 1, year_suffix: str = "", before: Printed | None = None) -> Printed:
        """The item at place ``number`` in a list, after the reference ``before``."""
        context = self.context(item, number)
        if year_suffix and self._places_year_suffix:
            context.variables["year-suffix"] = plain_variable(year_suffix, "year")
        else:
            context.year_suffix = year_suffix
        if before and "subsequent-author-substitute" in self.section.attrib:
            context.repeated = before.first_names
        fields = [output for node in self._fields.nodes if (output := render(node, context))]
        if len(fields) > 1 and self._sets_number_apart:
            fields.insert(1, [Piece(" ")])
        output = self._decoration.apply(joined(fields, []))
        if (link := item.spare_publisher) and all(piece.tag != link.tag for piece in output):
            published = Item(item.type, item.variables | {"publisher": link}, item.language)
            return self.print(published, number, year_suffix, before)
        return Printed(finished(output, self.locale), context.first_names or [])

    def context(self, item: Item, number: int) -> Context:
        context = Context(item, self.locale.language)
        context.variables["citation-number"] = plain_variable(str(number), "marker")
        return context

    @property
    def citation(self) -> Element:
        """The rules for citations in the text, which settle when years get letters."""
        return next(self.root.iterfind("citation"), Element("citation"))

    @cached_property
    def _places_year_suffix(self) -> bool:
        return self.root.find(".//text[@variable='year-suffix']") is not None


def render(node: Node, context: Context) -> Output:
    try:
        return node.render(context)
    except RecursionError as error:
        raise Unrenderable("the style fails: a macro calls itself") from error
