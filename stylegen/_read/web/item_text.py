"""Extracts the text of each item of a reference list on a web page, for the conversion of the page to text.

It drops what a publisher adds, such as "Google Scholar" links and citation counts. Where only the page's layout
separates two fields, it adds the missing punctuation.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple
from urllib.parse import unquote

from stylegen._base.patterns import lazy_pattern
from stylegen._read.line import ItalicRun, TextLine, line_of_runs
from stylegen._read.splitting.link_labels import is_link_label
from stylegen._read.stored_records.csl_items import as_stored
from stylegen._read.web.html_tree import BLOCK_TAGS, HtmlNode
from stylegen._text.dois import DOI_START, DOI_URL_START
from stylegen._text.latex.superscripts import lowered, raised_in_text
from stylegen._text.years import YEAR

_ONLY_SEPARATORS = lazy_pattern(r"[\s|,;·•/\[\]()]*")
_BACK_LINK = lazy_pattern(r"\W*|[a-z]{1,2}|(?i:jump up.*|back|go to .*|return to .*)")
"""The text of a link back to the citing passage: "^", "a", "Jump up" and so on."""
_LINK_BAR_NAME = lazy_pattern(r"\b(?:links|link-?outs?|actions|tools|cited-?by|cit(?:ation|ed)-count)\b")
_DOI = lazy_pattern(rf"\b{DOI_START}")
_ADDRESS = lazy_pattern(rf"://|\b{DOI_START}")
_DOI_LINK = lazy_pattern(rf"\A{DOI_URL_START}({DOI_START}[^\s?#]+)")
_NUMBER = lazy_pattern(r"[\[(]?\d+[\]).]?")
_MARKER = lazy_pattern(r"[\[(]?\d{1,4}[\]).]|\d{1,3} ")
_TIMES_CITED = lazy_pattern(
    r"(?i) (?:[—–|(\[] ?)?(?:cited (?:\d+ times?|by:? \d{1,3})|times cited:? \d+)\b[^\d.]{0,20}$"
)
_LABEL_NAME = lazy_pattern(r"\b(?:label|ref-?num)\b")
_AUTHOR_YEAR_LABEL = lazy_pattern(r"\D{2,60}\d{4}[a-z]?[\])]?")
"""A label such as "Bell et al. 2010", which repeats how the text cites the item."""
_NAME_PART = lazy_pattern(r"\b(?:surname|given|first-name|last-name)\b")
_JOINING_PUNCTUATION = lazy_pattern(r"\s*[.,;:()–-]+\s*")
_ARROW_TO_LINK = lazy_pattern(r"[»›→]\s*(?=https?://)")
_TOUCHING = "_"
"""The separator between two inline elements that touch. It becomes a space if words would otherwise run together."""
_SEPARATORS_BY_STRENGTH = ("", _TOUCHING, " ", ",", ".")
"""From the weakest. Where several come together, the strongest is used."""
_LONGEST_LABEL = 40
_LABEL_SHARE = 0.3
"""A link or a block is a label if this share of the items have one with the same words."""


class _Fragment(NamedTuple):
    """A stretch of an item's text, or a separator between two stretches."""

    text: str
    is_italic: bool = False
    container: HtmlNode | None = None
    """The link that it is in, or else the innermost block."""
    separator: str = ""
    """For a fragment with no text: what a style sheet would put between the fragments on either side."""


def item_lines(items: Sequence[HtmlNode], markers: Sequence[str]) -> dict[HtmlNode, TextLine]:
    """Return a line for each of the ``items`` that has any words besides labels. It begins with the item's marker."""
    fragments_by_item = [list(_fragments(item, False, None)) for item in items]
    labels = _repeated_labels(fragments_by_item)
    lines = {}
    for item, fragments, marker in zip(items, fragments_by_item, markers, strict=True):
        runs = _punctuated_runs(_without_labels(fragments, labels))
        line = line_of_runs(runs)
        if not any(map(str.isalpha, line.text)):
            continue
        if marker and not _MARKER.match(line.text):
            line = line_of_runs([(f"{marker} ", False), *runs])
        if times_cited := _TIMES_CITED.search(line.text):
            line = line.cut(0, times_cited.start())
        lines[item] = _with_linked_doi(line._replace(number=item.line, gap=True), item)
    return lines


def _fragments(node: HtmlNode, is_italic: bool, container: HtmlNode | None) -> Iterator[_Fragment]:
    """Flatten an element into its text, with a separator fragment on both sides of each child element."""
    is_italic = node.is_italic(is_italic)
    has_inline_divs = _has_inline_divs(node)
    before: HtmlNode | str = ""
    for child in node.children:
        if isinstance(child, str):
            yield _Fragment(_ARROW_TO_LINK.sub("", child), is_italic, container)
        elif script := _script_text(child, before):
            yield _Fragment(script, is_italic, container)
        elif not _is_navigation(child):
            separator = _separator_before(child, before, has_inline_divs)
            yield _Fragment("", separator=separator)
            yield from _fragments(child, is_italic, _container_of_text_in(child, container))
            yield _Fragment("", separator=separator if separator in (",", ".") else "")
        before = child


def _script_text(node: HtmlNode, before: HtmlNode | str) -> str:
    """Return a superscript or subscript inside the text, as in 10⁵ or CO₂, or "" if ``node`` is anything else."""
    if node.tag not in ("sup", "sub") or node.elements or _is_navigation(node):
        return ""
    text = "".join(child for child in node.children if isinstance(child, str))
    if node.tag == "sub":
        return lowered(text)
    text_before = before if isinstance(before, str) else before.text
    return raised_in_text(text, text_before) if any(map(str.isalnum, text_before)) else ""


def _has_inline_divs(node: HtmlNode) -> bool:
    """Punctuation straight after a ``div`` shows that a style sheet displays the divs on one line."""
    return any(
        isinstance(first, HtmlNode)
        and first.tag == "div"
        and isinstance(second, str)
        and _JOINING_PUNCTUATION.fullmatch(second)
        for first, second in pairwise(node.children)
    )


def _container_of_text_in(node: HtmlNode, outer: HtmlNode | None) -> HtmlNode | None:
    is_in_link = outer is not None and outer.tag == "a"
    return node if node.tag == "a" or (node.tag in BLOCK_TAGS and not is_in_link) else outer


def _is_navigation(node: HtmlNode) -> bool:
    """Whether an element is no part of the reference: hidden, a link back to the text, a label or a bar of links."""
    is_within_page = node.tag == "a" and node.attributes.get("href", "").startswith("#")
    if node.is_hidden or (is_within_page and _BACK_LINK.fullmatch(node.text)):
        return True
    if (is_within_page or _LABEL_NAME.search(node.names)) and _AUTHOR_YEAR_LABEL.fullmatch(node.text):
        return True
    return bool(_LINK_BAR_NAME.search(node.names)) and not _ADDRESS.search(node.text) and not YEAR.search(node.text)


def _separator_before(node: HtmlNode, before: HtmlNode | str, has_inline_divs: bool) -> str:
    """Return what stands for the layout between an element and its previous sibling."""
    if node.tag == "li":
        return ","
    is_inline_div = node.tag == "div" and (has_inline_divs or _NAME_PART.search(node.names))
    if node.tag in BLOCK_TAGS and not is_inline_div:
        return "."
    if node.tag in ("br", "td", "th"):
        return " "
    follows_named_element = isinstance(before, HtmlNode) and bool(before.names.strip())
    return _TOUCHING if follows_named_element and node.tag in ("span", "cite", "div") else ""


def _repeated_labels(items: Sequence[list[_Fragment]]) -> set[str]:
    """Return the words that many items have as a link or a block of their own, such as "Find in library"."""
    counts: Counter[str] = Counter()
    for fragments in items:
        labels = set(map(_label_of, fragments))
        counts.update(label for label in labels if len(label) <= _LONGEST_LABEL and any(map(str.isalpha, label)))
    return {label for label, count in counts.items() if count >= max(3, _LABEL_SHARE * len(items))}


def _label_of(fragment: _Fragment) -> str:
    """Return the text of the fragment's link or block without a count, so that "Scopus (12)" equals "Scopus (7)"."""
    if fragment.container is None:
        return ""
    return re.sub(r"\(\d{1,3}\)$|(?<=[a-z:] )\d{1,3}$", "", fragment.container.text).strip("[] |")


def _without_labels(fragments: list[_Fragment], repeated: set[str]) -> list[_Fragment]:
    """Remove the labels at the end of an item, and the separators before each, but keep addresses among them.

    It works backwards, and stops at the reference's own text, because a link further in is a name or a title.
    """
    kept = list(fragments)
    is_before_label = False
    for index, fragment in reversed(list(enumerate(fragments))):
        if _is_label(fragment, repeated):
            del kept[index]
            is_before_label = True
        elif _is_printed_address(fragment):
            is_before_label = False
        elif not _ONLY_SEPARATORS.fullmatch(fragment.text):
            if is_before_label:  # drop the bracket that opened the labels
                kept[index] = fragment._replace(text=fragment.text.rstrip("[(| \n\t\xa0"))
            break
        elif is_before_label:
            del kept[index]
    return _without_trailing_separators(kept) if len(kept) < len(fragments) else kept


def _is_label(fragment: _Fragment, repeated: set[str]) -> bool:
    label = _label_of(fragment) if fragment.text.strip() else ""
    return bool(label) and (label in repeated or is_link_label(label))


def _is_printed_address(fragment: _Fragment) -> bool:
    return bool(_ADDRESS.search(fragment.text)) and " " not in fragment.text.strip()


def _without_trailing_separators(fragments: list[_Fragment]) -> list[_Fragment]:
    end = len(fragments)
    while end and re.fullmatch(r"[\s|,;·•/\]]*", fragments[end - 1].text):
        end -= 1
    return fragments[:end]


def _punctuated_runs(fragments: Sequence[_Fragment]) -> list[ItalicRun]:
    """Turn fragments into runs of text, with punctuation in the place of the separators."""
    runs: list[ItalicRun] = []
    written = separator = ""
    for fragment in fragments:
        if not fragment.text.strip():
            white_space = " " if fragment.text else ""
            separator = max(separator, fragment.separator, white_space, key=_SEPARATORS_BY_STRENGTH.index)
            continue
        if written and separator:
            runs.append((_punctuation(written, separator, fragment.text.lstrip()), False))
        runs.append((fragment.text, fragment.is_italic))
        written, separator = written[-_LONGEST_LABEL:] + fragment.text, ""
    return runs


def _punctuation(before: str, separator: str, after: str) -> str:
    """Return what to put between two texts. A comma or a full stop is added only where neither has punctuation."""
    before = before.strip()
    if separator == _TOUCHING:
        return " " if _would_run_together(before[-1], after[0]) else ""
    is_unpunctuated = before[-1].isalnum() and after[0].isalnum()
    is_marker_or_address = _NUMBER.fullmatch(before) or _ADDRESS.search(before.rpartition(" ")[2])
    if is_unpunctuated and not is_marker_or_address:
        return f"{separator} "
    return "" if after[0] in ".,;:" and separator != " " else " "


def _would_run_together(last: str, first: str) -> bool:
    """Whether a space is needed between the ``last`` character of one element and the ``first`` of the next."""
    ends_word = last.isalnum() or last in ",)]" or (last == "." and first.isupper())
    return ends_word and first.isalnum()


def _with_linked_doi(line: TextLine, item: HtmlNode) -> TextLine:
    """Store with the line a DOI that the item only links to, as behind a "Crossref" label."""
    links = (unquote(node.attributes.get("href", "")) for node in item.descendants() if node.tag == "a")
    dois = {found[1].lower(): found[1] for link in links if (found := _DOI_LINK.search(link))}
    if len(dois) != 1 or _DOI.search(line.text):
        return line
    return line._replace(stored=as_stored({"DOI": next(iter(dois.values()))}, is_whole=False))
