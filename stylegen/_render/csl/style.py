"""Loads a CSL style and prints one item in it. The CSL renderer and the search among CSL styles use it."""

from functools import cached_property
from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import Element

from stylegen._base.errors import StylegenError, Unrenderable
from stylegen._render.csl.decoration import Decoration
from stylegen._render.csl.dialects import DIALECTS
from stylegen._render.csl.elements import ElementBuilder, ElementSequence
from stylegen._render.csl.entry_to_item import plain_variable
from stylegen._render.csl.files import packaged_style, parent_name, read_xml, title_of
from stylegen._render.csl.item import CslItem, RenderContext, RenderingElement
from stylegen._render.csl.locale import CslLocale
from stylegen._render.csl.output import CslOutput, CslPiece, joined, text_of
from stylegen._render.csl.punctuation import finished


class PrintedItem(NamedTuple):
    """One finished reference."""

    output: CslOutput
    leading_names: list[CslOutput]
    """Its first list of names, for which the next reference may print a dash."""

    @property
    def text(self) -> str:
        return " ".join(text_of(self.output).split())


class CslStyle:
    """A CSL style, ready to print.

    It uses the layout of its bibliography or, if it has only footnotes, that of a first note. A dependent style uses
    the rules of its parent.
    """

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
        earlier_terms, pandoc_quirks = DIALECTS[dialect]
        self.locale = CslLocale(code, root.iterfind("locale"), earlier_terms=earlier_terms)
        self.builder = ElementBuilder(root, self.section, self.locale, pandoc_quirks)
        layout = self.section.findall("layout")[-1]
        self._layout = ElementSequence(layout, [], self.builder)
        self._decoration = Decoration(layout.attrib)
        self._aligns_second_field = "second-field-align" in self.section.attrib

    def print(
        self, item: CslItem, number: int = 1, year_suffix: str = "", before: PrintedItem | None = None
    ) -> PrintedItem:
        """Print the item at place ``number`` of a list, after the reference ``before``.

        ``year_suffix`` is the "a" of "2003a".
        """
        context = self.context(item, number)
        if year_suffix and self._prints_year_suffix:
            context.variables["year-suffix"] = plain_variable(year_suffix, "year")
        else:
            context.year_suffix = year_suffix
        if before and "subsequent-author-substitute" in self.section.attrib:
            context.previous_names = before.leading_names
        output = self._render_layout(context)
        url = item.url_as_publisher
        if url and all(piece.tag != url.tag for piece in output):
            # The style has printed no URL, so print the item again with the URL as its publisher.
            published = CslItem(item.type, item.variables | {"publisher": url}, item.language)
            return self.print(published, number, year_suffix, before)
        return PrintedItem(finished(output, self.locale), context.leading_names or [])

    def _render_layout(self, context: RenderContext) -> CslOutput:
        fields = [output for node in self._layout.nodes if (output := render(node, context))]
        if len(fields) > 1 and self._aligns_second_field:
            fields.insert(1, [CslPiece(" ")])  # in place of the tab after the number
        return self._decoration.apply(joined(fields, []))

    def context(self, item: CslItem, number: int) -> RenderContext:
        context = RenderContext(item, self.locale.language)
        context.variables["citation-number"] = plain_variable(str(number), "marker")
        return context

    @property
    def citation(self) -> Element:
        """The rules for citations in the text, which settle when years get letters."""
        return next(self.root.iterfind("citation"), Element("citation"))

    @cached_property
    def _prints_year_suffix(self) -> bool:
        return self.root.find(".//text[@variable='year-suffix']") is not None


def render(node: RenderingElement, context: RenderContext) -> CslOutput:
    """Print an element. Endless recursion among a style's macros becomes :class:`Unrenderable`."""
    try:
        return node.render(context)
    except RecursionError as error:
        raise Unrenderable("the style fails: a macro calls itself") from error
