"""Tells what a part of a web page holds, from the headings above it and the class names of the elements around it.

The search for reference lists carries a ``SectionContext`` down the tree, so that it can tell the list under
"References" from a similar one under "Cited by".
"""

from enum import Enum, auto
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._read.headings import HEADINGS as HEADING_PATTERNS
from stylegen._read.headings import is_back_matter_heading, is_list_heading
from stylegen._read.web.html_tree import BLOCK_TAGS, HEADING_TAGS, HtmlNode


class SectionKind(Enum):
    ANYTHING = auto()
    REFERENCES = auto()
    NOTES = auto()
    OTHER_WORKS = auto()
    """Works that look like references but are not, such as those that cite the article."""


_OTHER_TITLES = lazy_pattern(
    r"(?i)(?:cited by|citing|(?:articles?|papers?) citing|this (?:article|paper) is cited|related|recommended|similar"
    r"|(?:you|people) (?:may|might|also)|most (?:read|cited|viewed)|(?:how )?to cite|cite (?:this|as)|share and cite"
    r"|more (?:from|like|on)|see also|metrics|comments|copyright|rights and|about this|data availability)\b"
)
_OTHER_NAMES = lazy_pattern(r"\b(?:cited-?by|citing|related|recommend\w*|similar|tooltip|popover|how-to-cite)\b")
_LIST_NAMES = lazy_pattern(
    r"\b(?:refs|references?|ref-?list|bib(?:l|list|liography)?|thebibliography|literature|works-cited|citation-list)\b"
)
_NOTE_NAMES = lazy_pattern(r"\b(?:foot|end|rear)-?notes?\b")
# What a page adds to a title: a count, or a control such as "[edit]".
_TITLE_DECORATION = lazy_pattern(r"^\W+|(?: ?(?:\( ?\d+ ?\)|\d+|\[[^\]]*\]|[¶#§▾▼+]))+$")
_LONGEST_TITLE = 60
_LONGEST_CONTROLS = 30
"""How many characters, such as "Show all", may stand beside a heading in the element that wraps it."""
_UNMARKED_TITLE_LEVEL = 2
"""A title that is not in a heading tag counts as an ``h2``."""


class SectionTitle(NamedTuple):
    level: int
    kind: SectionKind


class SectionContext(NamedTuple):
    """What is known of a place in the page. Headings and names are separate evidence, and may disagree."""

    titles: tuple[SectionTitle, ...] = ()
    """The headings in force, outermost first."""
    kind_by_name: SectionKind = SectionKind.ANYTHING
    """What the class names and ids of the enclosing elements say."""

    def under(self, title: SectionTitle) -> "SectionContext":
        """Return the context after a heading, which replaces those of its own level and below."""
        titles = (*(outer for outer in self.titles if outer.level < title.level), title)
        # A "References" heading overrules whatever else the names of the enclosing elements said.
        overrules_names = title.kind == SectionKind.REFERENCES and self.kind_by_name != SectionKind.REFERENCES
        return SectionContext(titles, SectionKind.ANYTHING if overrules_names else self.kind_by_name)

    def inside(self, node: HtmlNode) -> "SectionContext":
        """Return the context of the children of ``node``."""
        if node.tag in ("html", "body", "main") or self.kind_by_name == SectionKind.OTHER_WORKS:
            return self
        if _OTHER_NAMES.search(node.names) or node.tag == "nav":
            return self._replace(kind_by_name=SectionKind.OTHER_WORKS)
        if _NOTE_NAMES.search(f"{node.attributes.get('role')} {node.attributes.get('epub:type')}"):
            # Notes come at the end of the page, so the heading above them is not theirs.
            return SectionContext((), SectionKind.NOTES)
        if _LIST_NAMES.search(node.names):
            return self._replace(kind_by_name=SectionKind.REFERENCES)
        return self._replace(kind_by_name=SectionKind.NOTES) if _NOTE_NAMES.search(node.names) else self

    @property
    def kind_by_title(self) -> SectionKind:
        """What the nearest informative heading says. Under a subheading such as "Books", the one above it counts."""
        kinds = (title.kind for title in reversed(self.titles) if title.kind != SectionKind.ANYTHING)
        return next(kinds, SectionKind.ANYTHING)

    @property
    def holds_other_works(self) -> bool:
        return SectionKind.OTHER_WORKS in (self.kind_by_title, self.kind_by_name)

    @property
    def holds_only_notes(self) -> bool:
        kinds = (self.kind_by_title, self.kind_by_name)
        return SectionKind.NOTES in kinds and SectionKind.REFERENCES not in kinds


def title_of(node: HtmlNode) -> SectionTitle | None:
    """Return the title that ``node`` is: a heading, a wrapper round one, or a block with a known heading's words."""
    if node.tag in HEADING_TAGS:
        return _title_of_heading(node)
    if not 0 < len(node.text) <= _LONGEST_TITLE + _LONGEST_CONTROLS or node.tag in ("li", "a", "td", "tr"):
        return None
    heading = next((inner for inner in node.descendants() if inner.tag in HEADING_TAGS), None)
    if heading is None:
        return _unmarked_title(node)
    return _title_of_heading(heading) if len(node.text) <= len(heading.text) + _LONGEST_CONTROLS else None


def _title_of_heading(heading: HtmlNode) -> SectionTitle:
    kind = _kind_of_title(title_text(heading))
    if heading.tag == "h1" and kind == SectionKind.OTHER_WORKS:
        kind = SectionKind.ANYTHING  # the article's own title may begin with a word such as "Related"
    return SectionTitle(int(heading.tag[1]), kind)


def _unmarked_title(node: HtmlNode) -> SectionTitle | None:
    if node.tag not in BLOCK_TAGS and node.tag not in ("b", "strong", "button"):
        return None
    kind = _kind_of_title(title_text(node))
    return None if kind == SectionKind.ANYTHING else SectionTitle(_UNMARKED_TITLE_LEVEL, kind)


def title_text(node: HtmlNode) -> str:
    """Return a title's words. Hidden parts are left out, unless there is nothing else, as when it is all a button."""
    shown = " ".join("".join(map(_shown_text, node.children)).split())
    return _TITLE_DECORATION.sub("", (shown or node.text)[:200]).strip()


def _shown_text(child: HtmlNode | str) -> str:
    if isinstance(child, str):
        return child
    return "" if child.is_hidden else child.text


def _kind_of_title(title: str) -> SectionKind:
    if is_list_heading(title):
        return SectionKind.REFERENCES
    if len(title) > _LONGEST_TITLE:
        return SectionKind.ANYTHING
    if HEADING_PATTERNS["notes"].fullmatch(title):
        return SectionKind.NOTES
    return (
        SectionKind.OTHER_WORKS if is_back_matter_heading(title) or _OTHER_TITLES.match(title) else SectionKind.ANYTHING
    )
