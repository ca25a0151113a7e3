"""Turns the XML elements of a CSL style into objects with a ``render`` method. A loaded style prints through them.

The children of an element are built only when they are first printed, since one reference uses little of a style.
"""

import re
from collections.abc import Mapping
from copy import copy
from functools import cached_property
from xml.etree.ElementTree import Element

from stylegen._base.errors import Unrenderable
from stylegen._render.csl.conditions import BranchCondition
from stylegen._render.csl.dates import DateElement
from stylegen._render.csl.decoration import Decoration
from stylegen._render.csl.dialects import with_pandoc_quirks
from stylegen._render.csl.item import RenderContext, RenderingElement, TextVariable
from stylegen._render.csl.locale import CslLocale
from stylegen._render.csl.names import NamesElement
from stylegen._render.csl.numbers import is_numeric, is_several, page_ranges, roman
from stylegen._render.csl.output import CslOutput, CslPiece, joined, literal

_WHOLE_NUMBER = re.compile(r"(?<![\w.])[0-9]{1,9}(?![\w.])")  # not the parts of "1511.05942"
_HYPHEN = re.compile(r"(?<=\d) ?- ?(?=\d)")
_TERM_OF_VARIABLE = {"chapter-number": "chapter", "page-first": "page", "number": "issue"}


class ElementBuilder:
    """Builds the elements of one ``section`` of a style: its bibliography or its citation."""

    def __init__(self, root: Element, section: Element, locale: CslLocale, pandoc_quirks: bool = False) -> None:
        self.locale = locale
        self.options = root.attrib | section.attrib
        if pandoc_quirks:
            self.options = with_pandoc_quirks(root.attrib, section.attrib)
        self.is_note = section.tag == "citation"
        self._names_form: Element | None = None
        self._macros = {macro.get("name", ""): ElementSequence(macro, [], self) for macro in root.iterfind("macro")}

    def macro(self, name: str) -> "ElementSequence":
        if name not in self._macros:
            raise Unrenderable(f"the style fails: it has no macro named {name!r}")
        return self._macros[name]

    def node(self, element: Element, delimiter: CslOutput) -> RenderingElement:
        """Build one element. ``delimiter`` is the enclosing group's, which also separates those in a ``choose``."""
        match element.tag:
            case "text" if "macro" in element.attrib:
                return GroupElement(self.macro(element.attrib["macro"]), element.attrib)
            case "text" if "variable" not in element.attrib:
                return FixedTextElement(element, self.locale)
            case "text" | "number":
                return VariableElement(element, self.options, self.locale)
            case "group":
                return GroupElement(ElementSequence(element, literal(element.get("delimiter")), self), element.attrib)
            case "choose":
                return ChooseElement(element, delimiter, self)
            case "label":
                return LabelElement(element, self.locale)
            case "date":
                return DateElement(element, self.locale)
            case "names":
                return self._names(element)
        raise Unrenderable(f"the style fails: <{element.tag}> is not an element of a CSL layout")

    def _names(self, element: Element) -> NamesElement:
        """Within ``substitute``, a ``names`` that has no children inherits those of the ``names`` that it replaces."""
        form = element if len(element) or self._names_form is None else self._names_form
        inner = copy(self)
        inner._names_form = form
        substitutes = [inner.node(child, []) for child in element.iterfind("substitute/*")]
        return NamesElement(element, form, substitutes, self.options, self.locale)


class ElementSequence:
    """The children of an element, one after another."""

    def __init__(self, element: Element, delimiter: CslOutput, builder: ElementBuilder) -> None:
        self._element, self._delimiter, self._builder = element, delimiter, builder

    @cached_property
    def nodes(self) -> list[RenderingElement]:
        return [self._builder.node(child, self._delimiter) for child in self._element]

    def render(self, context: RenderContext) -> CslOutput:
        nodes = self.nodes
        if len(nodes) == 1:
            return nodes[0].render(context)
        return joined([node.render(context) for node in nodes], self._delimiter)


class GroupElement:
    """A group or a macro. It prints nothing if it asks for variables and all of them are empty."""

    def __init__(self, children: ElementSequence, attributes: Mapping[str, str]) -> None:
        self.children, self.is_macro = children, "macro" in attributes
        self.decoration = Decoration(attributes)

    def render(self, context: RenderContext) -> CslOutput:
        asked_before, filled_before = context.variables_asked, context.variables_filled
        output = self.children.render(context)
        has_variables = context.variables_asked > asked_before
        if not output or (has_variables and context.variables_filled == filled_before):
            return []
        if has_variables or self.is_macro:
            context.variables_filled += 1  # an enclosing group counts this one as a variable with a value
        return self.decoration.apply(output, context.is_english)


class ChooseElement:
    """Prints the first branch whose condition holds."""

    def __init__(self, element: Element, delimiter: CslOutput, builder: ElementBuilder) -> None:
        self.branches = [
            (BranchCondition(branch, builder.is_note), ElementSequence(branch, delimiter, builder))
            for branch in element
        ]

    def render(self, context: RenderContext) -> CslOutput:
        for condition, children in self.branches:
            if condition.holds(context):
                return children.render(context)
        return []


class FixedTextElement:
    """A ``text`` element that prints a term of the locale, or a ``value`` that the style gives."""

    def __init__(self, element: Element, locale: CslLocale) -> None:
        term = locale.term(element.get("term", ""), element.get("form", "long"))
        text = element.get("value", term.multiple if element.get("plural") == "true" else term.single)
        self.output = literal(text)
        self.decoration = Decoration(element.attrib)
        self.is_no_date = element.get("term") == "no date"

    def render(self, context: RenderContext) -> CslOutput:
        output = self.output
        if self.is_no_date and context.year_suffix:
            output, context.year_suffix = [*output, CslPiece(context.year_suffix)], ""
        return self.decoration.apply(output, context.is_english)


class VariableElement:
    """A ``text`` element that prints a variable, or a ``number`` element."""

    def __init__(self, element: Element, options: Mapping[str, str], locale: CslLocale) -> None:
        self.name, self.form = element.get("variable", ""), element.get("form")
        self.is_number = element.tag == "number"
        self.decoration = Decoration(element.attrib)
        self.page_format = options.get("page-range-format")
        self.locale = locale

    def render(self, context: RenderContext) -> CslOutput:
        if self.name == "year-suffix" and self.name not in context.variables:
            return []  # its absence does not hide a group
        value = context.take(self.name)
        if not isinstance(value, TextVariable):
            return []
        if self.form == "short" and isinstance(short := context.variables.get(f"{self.name}-short"), TextVariable):
            value = short
        output = value.pieces
        if self.name == "page":
            dash = self.locale.word("page-range-delimiter") or "–"
            output = literal(page_ranges(value.text, self.page_format, dash), value.tag)
        elif self.is_number and is_numeric(value.text):
            output = literal(_WHOLE_NUMBER.sub(self._number, _HYPHEN.sub("–", value.text)), value.tag)
        return self.decoration.apply(output, context.is_english)

    def _number(self, digits: re.Match[str]) -> str:
        number = int(digits[0])
        if self.form == "ordinal":
            return self.locale.ordinal(number, self.name)
        if self.form == "long-ordinal":
            return self.locale.long_ordinal(number, self.name)
        return roman(number) if self.form == "roman" else str(number)


class LabelElement:
    """A ``label`` element, which prints the term for a variable in the singular or plural: "p." or "pp."."""

    def __init__(self, element: Element, locale: CslLocale) -> None:
        self.name, form = element.get("variable", ""), element.get("form", "long")
        self.term = locale.term(self.name, form)
        if not self.term.single:
            self.term = locale.term(_TERM_OF_VARIABLE.get(self.name, self.name), form)
        # A report's number such as "91-2" looks like a range, but its label is singular.
        self.plural = element.get("plural", "never" if self.name == "number" else "contextual")
        self.decoration = Decoration(element.attrib)

    def render(self, context: RenderContext) -> CslOutput:
        value = context.variables.get(self.name)
        if not isinstance(value, TextVariable):
            return []
        is_several_things = value.text != "1" if self.name.startswith("number-of-") else is_several(value.text)
        is_plural = self.plural == "always" or (self.plural == "contextual" and is_several_things)
        text = self.term.multiple if is_plural else self.term.single
        return self.decoration.apply(literal(text), context.is_english)
