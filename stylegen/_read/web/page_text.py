"""Turns a web page into a flow document: its paragraphs, the items of its reference lists, and its notes.

The readers of HTML and EPUB call ``add_page``. The reader of CVs calls ``all_lines``.
"""

import re
from collections.abc import Iterator
from itertools import count, filterfalse, pairwise

from stylegen._read.flow_document import FlowDocument, FontRun, paragraph_lines
from stylegen._read.headings import resembles_references
from stylegen._read.line import TextLine, lines_of_text
from stylegen._read.reference_paragraphs import is_prose
from stylegen._read.web.html_tree import BLOCK_TAGS, HEADING_TAGS, HtmlNode
from stylegen._read.web.item_text import item_lines
from stylegen._read.web.list_search import CandidateList, find_lists, ids_in
from stylegen._read.web.section_context import SectionContext, SectionKind, title_of, title_text


def add_page(root: HtmlNode, flow: FlowDocument) -> None:
    """Add the page's references, notes and other visible text to ``flow``."""
    link_targets = dict(_links_within(root))
    lists = find_lists(root, link_targets)
    prepared: dict[HtmlNode, list[TextLine]] = {node: [] for node in (*lists.notes, *lists.other_works)}
    prepared |= _add_references(lists.references, link_targets, flow)
    if lists.notes:
        from stylegen._read.finder.note_citations import without_number

        flow.notes += map(without_number, item_lines(lists.notes, [""] * len(lists.notes)).values())
    _TextCollector(flow, prepared).add_page(root)


def all_lines(root: HtmlNode) -> list[TextLine]:
    """Return the visible text of a page, with no search for its lists."""
    flow = FlowDocument()
    _TextCollector(flow, {}).add_page(root)
    return flow.lines


def _add_references(
    lists: list[CandidateList], link_targets: dict[str, str], flow: FlowDocument
) -> dict[HtmlNode, list[TextLine]]:
    """Add the references that the markup separates to ``flow.items``, and return the lines left for each element.

    If all the lists are plain paragraphs, they stay in the text, to be split and judged like a word processor's.
    """
    has_marked_list = any(candidate.is_marked for candidate in lists)
    left_in_text: dict[HtmlNode, list[TextLine]] = {}
    for candidate in lists:
        lines = item_lines(candidate.items, _markers(candidate, link_targets))
        left_in_text |= {item: [] for item in candidate.items}
        if candidate.is_marked:
            flow.items += lines.values()
        elif has_marked_list:
            flow.items += filterfalse(is_prose, lines.values())
        else:
            left_in_text |= {item: [line] for item, line in lines.items()}
    return left_in_text


def _links_within(root: HtmlNode) -> Iterator[tuple[str, str]]:
    """Yield each id in the page that a link points to, with that link's text."""
    for node in root.descendants():
        if node.tag == "a" and "#" in (address := node.attributes.get("href", "")):
            yield address.rpartition("#")[2], node.text


def _markers(candidate: CandidateList, link_targets: dict[str, str]) -> list[str]:
    """Return the marker that a browser shows before each item, or "" where it shows none."""
    parent, items = candidate.parent, candidate.items
    if parent.tag == "dl":
        return _definition_terms(parent, items)
    # A page that cites by author and year hides the numbers of its list with a style sheet.
    if parent.tag != "ol" or _are_cited_by_name(items, link_targets):
        return [""] * len(items)
    numbers = {item: number for number, item in enumerate(parent.elements, _first_number(parent))}
    return [f"{numbers[item]}." for item in items]


def _definition_terms(definition_list: HtmlNode, items: list[HtmlNode]) -> list[str]:
    terms = {after: before.text for before, after in pairwise(definition_list.elements) if before.tag == "dt"}
    return [terms.get(item, "") for item in items]


def _are_cited_by_name(items: list[HtmlNode], link_targets: dict[str, str]) -> bool:
    """Whether most links to the items have a word or a year for their text, and not just a number."""
    citations = [link_targets[name] for item in items for name in ids_in(item) if name in link_targets]
    by_name = sum(bool(re.search(r"[^\W\d_]{3}|\d{4}", citation)) for citation in citations)
    return by_name > len(citations) / 2


def _is_title_of_other_works(node: HtmlNode) -> bool:
    """Whether a block is a title such as "How to cite", which ends a list even if it is not in a heading tag."""
    title = title_of(node) if node.tag in BLOCK_TAGS and not node.is_hidden else None
    return title is not None and title.kind == SectionKind.OTHER_WORKS


def _first_number(ordered_list: HtmlNode) -> int:
    start = ordered_list.attributes.get("start", "")
    return int(start) if re.fullmatch(r"\d{1,6}", start) else 1


class _TextCollector:
    """Walks a page and adds its visible text to a flow document, a paragraph at a time.

    An element that is a key of ``prepared`` is not entered. The lines given for it, which may be none, are added
    instead.
    """

    def __init__(self, flow: FlowDocument, prepared: dict[HtmlNode, list[TextLine]]) -> None:
        self._flow, self._prepared = flow, prepared
        self._runs: list[FontRun] = []
        self._marker = ""
        self._line_number = 0
        self._is_listed = False

    def add_page(self, root: HtmlNode) -> None:
        self._add_children(root, FontRun(""), SectionContext())
        self._end_paragraph()

    def _add_children(self, node: HtmlNode, font: FontRun, context: SectionContext) -> None:
        """``font`` is an empty run in the font of the text around ``node``."""
        font = FontRun("", node.is_italic(font.is_italic), font.is_raised or node.tag == "sup")
        numbers = count(_first_number(node)) if node.tag == "ol" else None
        for child in node.children:
            if isinstance(child, str):
                self._add_text(child, node, font, context)
            else:
                self._add_element(child, font, context, numbers)

    def _add_element(
        self, node: HtmlNode, font: FontRun, context: SectionContext, numbers: Iterator[int] | None
    ) -> None:
        """``numbers`` counts the items of the parent, if that is an ordered list."""
        if node.tag == "br":
            self._add_line_break()
        elif node.tag in HEADING_TAGS or _is_title_of_other_works(node):
            self._add_heading(node)
        elif node in self._prepared:
            self._end_paragraph()
            self._flow.add(self._prepared[node], is_listed=context.kind_by_name == SectionKind.REFERENCES)
        elif not node.is_hidden:
            self._separate(node)
            if node.tag == "li" and numbers is not None:
                self._marker = f"{next(numbers)}."
            self._add_children(node, font, context.inside(node) if node.tag in BLOCK_TAGS else context)
            self._separate(node)

    def _add_heading(self, node: HtmlNode) -> None:
        self._end_paragraph()
        if node.text:
            self._flow.add([TextLine(title_text(node), node.line, gap=True, heading=True)])

    def _add_text(self, text: str, parent: HtmlNode, font: FontRun, context: SectionContext) -> None:
        if parent.tag == "pre":
            self._flow.add(lines_of_text([text]))
        elif text.strip() or self._runs:
            self._runs.append(font._replace(text=text.replace("\n", " ")))
            self._line_number, self._is_listed = parent.line, context.kind_by_name == SectionKind.REFERENCES

    def _add_line_break(self) -> None:
        """Two breaks in a row end a paragraph."""
        last_text = next((run.text for run in reversed(self._runs) if run.text.strip(" \t")), "")
        if last_text == "\n":
            self._end_paragraph()
        else:
            self._runs.append(FontRun("\n"))

    def _separate(self, node: HtmlNode) -> None:
        """Mark the start or the end of an element: a block ends the paragraph, and a table cell adds a space."""
        if node.tag in BLOCK_TAGS:
            self._end_paragraph()
        elif node.tag in ("td", "th"):
            self._runs.append(FontRun(" "))

    def _end_paragraph(self) -> None:
        if lines := paragraph_lines(self._runs, self._marker):
            is_listed = self._is_listed and resembles_references(lines) and not self._flow.items
            self._flow.add((line._replace(number=self._line_number) for line in lines), is_listed=is_listed)
            self._marker = ""
        self._runs = []
