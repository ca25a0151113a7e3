"""References in a web page."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from html.parser import HTMLParser

from stylegen._read.documents.sections import references_in
from stylegen._read.headings import opens_list, resembles_references
from stylegen._read.line import Line, Run, line_of_runs, lines_of_text
from stylegen._read.splitting.lists import split_list

_HEADINGS = {"h1", "h2", "h3", "h4", "h5", "h6"}
_BLOCKS = _HEADINGS | {"p", "div", "li", "dt", "tr", "ol", "ul", "dl", "table", "section", "blockquote", "pre", "body"}
_CELLS = {"td", "th", "dd"}
_EMPTY = {"br", "hr", "img", "meta", "link", "input", "wbr", "col", "area", "base", "source"}
_UNSEEN = {"script", "style", "title", "nav", "footer", "button", "template", "noscript", "svg", "annotation", "aside"}
_UNSEEN_CLASS = re.compile(r"backlink|editsection|sr-only|visually-?hidden|ltx_bib_cited|footnote-back")
_LIST_NAME = re.compile(r"(?i)(?<![\w-])(?:references|(?:the|ltx_)?bibliography|ref-?list|csl-bib-body)(?![\w-])")
_ENTRY_NAME = re.compile(r"csl-entry|bibitem")
_FONT_STYLE = re.compile(r"font-style:\s*(\w+)")
_DEEPEST = 200


@dataclass
class _Element:
    tag: str
    italic: bool = False
    hidden: bool = False
    in_list: bool = False
    """Inside an element that is named as a bibliography."""
    in_entry: bool = False
    """Inside one item of a list, whose inner blocks are no new references."""
    next_number: int = 1


class _Page(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.lines: list[Line] = []
        self.listed: list[Line] = []
        self.open = [_Element("")]
        self.runs: list[Run] = []
        self.marker = ""
        self.gap = True

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        values = {name: value or "" for name, value in attrs}
        if tag in ("p", "li", "dt", "dd", "tr", "td") and self.open[-1].tag == tag:
            self.handle_endtag(tag)
        self._part(tag)
        if tag in _EMPTY or len(self.open) > _DEEPEST:
            return
        outer = self.open[-1]
        names, style = f"{values.get('class', '')} {values.get('id', '')}", values.get("style", "")
        font = _FONT_STYLE.search(style)
        italic = font[1] != "normal" if font else outer.italic or tag in ("i", "em") or "italic" in names
        hidden = tag in _UNSEEN or "hidden" in values or "display:none" in style.replace(" ", "")
        element = _Element(
            tag,
            italic,
            outer.hidden or hidden or bool(_UNSEEN_CLASS.search(names)),
            outer.in_list or (tag in _BLOCKS and bool(_LIST_NAME.search(names))),
            tag in ("li", "td", "dd")
            or bool(_ENTRY_NAME.search(names))
            or (outer.in_entry and tag not in ("ol", "ul")),
            int(values["start"]) if re.fullmatch(r"\d{1,6}", values.get("start", "")) else 1,
        )
        if tag == "li" and outer.tag == "ol":
            self.marker = f"{outer.next_number}. "
            outer.next_number += 1
        self.open.append(element)

    def handle_endtag(self, tag: str) -> None:
        depth = next((depth for depth in range(len(self.open) - 1, 0, -1) if self.open[depth].tag == tag), None)
        if depth is None:
            return
        if tag in _BLOCKS and tag != "dt" and (tag in _HEADINGS or tag == "li" or not self.open[depth - 1].in_entry):
            self.end_line()
        del self.open[depth:]

    def handle_data(self, data: str) -> None:
        element = self.open[-1]
        if element.tag == "pre" and not element.hidden:
            self.lines += lines_of_text([data])
        elif not element.hidden:
            self.runs.append((data, element.italic))

    def _part(self, tag: str) -> None:
        if tag in _HEADINGS or tag in ("li", "tr", "dt") or (tag in _BLOCKS and not self.open[-1].in_entry):
            self.end_line()
        elif tag == "br":
            # Two breaks in a row are a paragraph's end.
            self.end_line(gap=not any(text.strip() for text, _ in self.runs))
        elif tag in _BLOCKS or tag in _CELLS:
            self.runs.append((" ", False))

    def end_line(self, *, gap: bool = True) -> None:
        line = line_of_runs(self.runs)
        if line.text:
            if self.marker and not re.match(r"[\[(]?\d+[\]).]", line.text):
                line = line_of_runs([(self.marker, False), *self.runs])
            is_heading = any(element.tag in _HEADINGS for element in self.open)
            line = line._replace(number=self.getpos()[0], gap=self.gap, heading=is_heading)
            self.lines.append(line)
            if self.open[-1].in_list:
                self.listed.append(line)
            self.marker = ""
        self.runs, self.gap = [], gap


def read(text: str, name: str) -> Iterable[Line]:
    page = _Page()
    page.feed(text)
    page.close()
    page.end_line()
    is_titled = any(line.heading and opens_list(line.text) for line in page.lines)
    if not is_titled and page.listed and resembles_references(page.listed):
        return split_list(page.listed)
    return references_in(page.lines, name)
