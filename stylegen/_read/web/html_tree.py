"""Parses HTML into a tree of elements, for the readers of web pages and EPUB books.

Like a browser it accepts unclosed tags, and it loses no text however many there are.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from html.parser import HTMLParser

from stylegen._base.patterns import lazy_pattern

HEADING_TAGS = ("h1", "h2", "h3", "h4", "h5", "h6")
BLOCK_TAGS = frozenset({
    *HEADING_TAGS, "p", "div", "li", "dt", "dd", "tr", "ol", "ul", "dl", "table", "section", "article", "aside",
    "header", "footer", "main", "blockquote", "pre", "body", "details", "summary", "figure", "figcaption",
})  # fmt: skip

_VOID_TAGS = ("br", "hr", "img", "meta", "link", "input", "wbr", "col", "area", "base", "source")
_TAGS_WITHOUT_TEXT = ("script", "style", "title", "template", "svg", "annotation", "select")
_TAGS_OUTSIDE_TEXT = ("nav", "footer", "button", "noscript", "aside")
_HIDDEN_NAME = lazy_pattern(
    r"back-?(?:link|ref)|footnote-back|note-?ref\b|editsection|sr-only|visually-?hidden|screen-?reader|ltx-bib-cited"
)
"""Class names of links back to the text, edit buttons and text for screen readers."""
_FONT_STYLE = lazy_pattern(r"font-style:\s*(\w+)")
# For each start tag: the open elements that it closes, and the containers at which the search for them stops.
_IMPLIED_ENDS = {
    "li": (("li",), ("ol", "ul")), "dt": (("dt", "dd"), ("dl",)), "dd": (("dt", "dd"), ("dl",)),
    "tr": (("tr",), ("table",)), "td": (("td", "th"), ("tr", "table")), "th": (("td", "th"), ("tr", "table")),
}  # fmt: skip
_DEEPEST = 120
"""Elements below this depth get no children, so that recursion over the tree is safe. Their text goes to the parent."""
_DEEPEST_INLINE = 90


@dataclass(eq=False)
class HtmlNode:
    """An element. Its ``children`` are elements and strings of text, and ``line`` is its line in the file."""

    tag: str
    attributes: dict[str, str] = field(default_factory=dict)
    line: int = 0
    children: "list[HtmlNode | str]" = field(default_factory=list)

    @cached_property
    def elements(self) -> "list[HtmlNode]":
        return [child for child in self.children if isinstance(child, HtmlNode)]

    @cached_property
    def names(self) -> str:
        """Its class, id and role in one string, in lower case with hyphens between words: "refList" is "ref-list"."""
        names = " ".join(self.attributes.get(key, "") for key in ("class", "id", "role", "epub:type", "itemprop"))
        return re.sub(r"(?<=[a-z])(?=[A-Z])|_+", "-", names).lower()

    @cached_property
    def text(self) -> str:
        """All the text inside it, hidden or not, with single spaces."""
        texts = (child if isinstance(child, str) else f" {child.text} " for child in self.children)
        return " ".join("".join(texts).split())

    @cached_property
    def is_hidden(self) -> bool:
        """Whether the element is invisible or outside the running text. Its ancestors are not considered."""
        is_undisplayed = "display:none" in self.attributes.get("style", "").replace(" ", "")
        is_named = bool(_HIDDEN_NAME.search(self.names))
        return self.tag in _TAGS_OUTSIDE_TEXT or "hidden" in self.attributes or is_undisplayed or is_named

    def is_italic(self, inherited: bool) -> bool:
        if font := _FONT_STYLE.search(self.attributes.get("style", "")):
            return font[1] != "normal"
        return inherited or self.tag in ("i", "em") or "italic" in self.names

    def descendants(self) -> "Iterator[HtmlNode]":
        """Yield the element itself and then all those inside it, in document order."""
        waiting = [self]
        while waiting:
            node = waiting.pop()
            yield node
            waiting += reversed(node.elements)


class _TreeBuilder(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.open_elements = [HtmlNode("")]

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in BLOCK_TAGS:
            self._close_element(("p",), BLOCK_TAGS - {"p"} | {"td", "th"})
        if tag in _IMPLIED_ENDS:
            self._close_element(*_IMPLIED_ENDS[tag])
        node = HtmlNode(tag, {name: value or "" for name, value in attrs}, self.getpos()[0])
        self.open_elements[-1].children.append(node)
        if tag not in _VOID_TAGS and len(self.open_elements) < (_DEEPEST if tag in BLOCK_TAGS else _DEEPEST_INLINE):
            self.open_elements.append(node)

    def handle_endtag(self, tag: str) -> None:
        self._close_element((tag,), ())

    def handle_data(self, data: str) -> None:
        if not any(node.tag in _TAGS_WITHOUT_TEXT for node in self.open_elements[-6:]):
            self.open_elements[-1].children.append(data)

    def _close_element(self, tags: tuple[str, ...], limits: tuple[str, ...] | frozenset[str]) -> None:
        """Close the innermost open element with one of the ``tags``, unless one of the ``limits`` is open inside it."""
        for depth in range(len(self.open_elements) - 1, 0, -1):
            if self.open_elements[depth].tag in tags:
                del self.open_elements[depth:]
                return
            if self.open_elements[depth].tag in limits:
                return


def parse_html(text: str) -> HtmlNode:
    """Return the root of the page, an element with an empty tag."""
    builder = _TreeBuilder()
    builder.feed(text)
    builder.close()
    return builder.open_elements[0]
