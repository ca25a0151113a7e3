"""Finds the elements of a web page that are references, for the conversion of the page to text.

First it collects candidate lists: sibling elements of one tag and class, most of which have a year or a link. Then it
keeps those that a heading, a class name or the links from the text show to be references.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import filterfalse
from statistics import median
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._read.web.html_tree import BLOCK_TAGS, HtmlNode
from stylegen._read.web.section_context import SectionContext, SectionKind, title_of
from stylegen._text.folding import words
from stylegen._text.years import YEAR

_ITEM_TAGS = ("li", "p", "div", "tr", "dd", "article", "section", "cite", "blockquote", "aside")
_ITEM_NAME = lazy_pattern(r"\b(?:csl-entry|bib-?item|biblioentry|refs?|reference|citation|bib)\d*\b")
_SHORTEST_REFERENCE = 15
_FEWEST_ITEMS = 3
"""So many dated siblings make a list. An element that has them inside it is a container, and not a reference."""
_LEAST_DATED_SHARE = 0.5
_LEAST_DATED_SHARE_UNDER_HEADING = 0.25
_LEAST_LINKED_SHARE = 0.5
_MOST_REPEATED_SHARE = 0.95
"""A list is a copy if more of its words than this are in other lists."""
_LONGEST_USUAL_ITEM = 1000
"""In characters, with the labels of the reference's links."""


class _ElementForm(NamedTuple):
    """What the items of one list have in common."""

    tag: str
    classes: frozenset[str]


class CandidateList(NamedTuple):
    """Sibling elements that look like references."""

    parent: HtmlNode
    items: list[HtmlNode]
    context: SectionContext
    is_hidden: bool

    @property
    def form(self) -> _ElementForm:
        return _form_of(self.items[0])

    @property
    def is_marked(self) -> bool:
        """Whether the markup makes each item one reference. Plain paragraphs may instead be wrapped lines, or prose."""
        first = self.items[0]
        is_plain = first.tag == "p" or (first.tag == "div" and not first.names.strip())
        return not is_plain or _have_ids_or_item_names(self.items)


class PageLists(NamedTuple):
    references: list[CandidateList]
    notes: list[HtmlNode]
    other_works: list[HtmlNode]
    """Elements that look like references but are not, such as the items under "Cited by"."""


def find_lists(root: HtmlNode, link_targets: dict[str, str]) -> PageLists:
    """Find the page's references and notes. The keys of ``link_targets`` are the ids that its own links point to."""
    notes: list[HtmlNode] = []
    candidates: list[CandidateList] = []
    other_works: list[HtmlNode] = []
    for candidate in _search(root, SectionContext(), False, notes):
        if not candidate.context.holds_other_works:
            candidates.append(candidate)
        elif candidate.is_marked:
            other_works += candidate.items
    chosen = _best_supported(candidates, link_targets)
    return PageLists(_without_copies(_without_isolated_paragraphs(chosen)), notes, other_works)


def _best_supported(candidates: list[CandidateList], link_targets: dict[str, str]) -> list[CandidateList]:
    """Return the candidates that have the strongest kind of evidence that any of them has."""

    def is_cited(candidate: CandidateList) -> bool:
        return candidate.is_marked and _is_linked(candidate, link_targets)

    def has_strong_evidence(candidate: CandidateList) -> bool:
        is_under_heading = candidate.context.kind_by_title == SectionKind.REFERENCES
        return is_under_heading or (_is_named_as_references(candidate) and is_cited(candidate))

    def is_cited_list(candidate: CandidateList) -> bool:
        return is_cited(candidate) and len(candidate.items) >= _FEWEST_ITEMS and _are_short_texts(candidate.items)

    for has_evidence in (has_strong_evidence, _is_named_as_references, is_cited_list):
        if chosen := list(filter(has_evidence, candidates)):
            return chosen
    return []


def _is_named_as_references(candidate: CandidateList) -> bool:
    return candidate.context.kind_by_name == SectionKind.REFERENCES and candidate.is_marked


def _search(
    parent: HtmlNode, context: SectionContext, is_hidden: bool, notes: list[HtmlNode]
) -> Iterator[CandidateList]:
    """Yield the candidate lists under ``parent``, and add the footnotes met on the way to ``notes``.

    The search goes from the outside in and does not enter an item, so the parts of an item are not taken for items.
    """
    for section_context, children in _sections(parent, context):
        candidate = _candidate_among(children, parent, section_context, is_hidden)
        if candidate:
            yield candidate
        items = set(candidate.items if candidate else ())
        for child in filterfalse(items.__contains__, children):
            child_context = section_context.inside(child)
            may_be_note = child_context.holds_only_notes or child_context.kind_by_name == SectionKind.NOTES
            if may_be_note and _is_single_note(child):
                notes.append(child)
            else:
                yield from _search(child, child_context, is_hidden or child.is_hidden, notes)


def _candidate_among(
    children: Sequence[HtmlNode], parent: HtmlNode, context: SectionContext, is_hidden: bool
) -> CandidateList | None:
    is_under_heading = context.kind_by_title == SectionKind.REFERENCES
    items = _items_among(children, _LEAST_DATED_SHARE_UNDER_HEADING if is_under_heading else _LEAST_DATED_SHARE)
    if not items:
        return None
    item_context = context.inside(items[0])
    if item_context.holds_only_notes or (item_context.holds_other_works and not _are_short_texts(items)):
        return None
    return CandidateList(parent, items, item_context, is_hidden)


def _sections(parent: HtmlNode, context: SectionContext) -> Iterator[tuple[SectionContext, list[HtmlNode]]]:
    """Yield the children between one heading and the next, with their context.

    A heading holds until its parent ends.
    """
    children: list[HtmlNode] = []
    for child in parent.elements:
        if title := title_of(child):
            yield context, children
            context, children = context.under(title), []
        elif child.text:
            children.append(child)
    yield context, children


def _is_single_note(node: HtmlNode) -> bool:
    is_single = re.search(r"\b(?:foot|end|rear)-?note\b", node.names) and node.tag in BLOCK_TAGS
    return node.tag in ("li", "p") or bool(is_single and not any(map(_is_list, node.descendants())))


def _is_list(node: HtmlNode) -> bool:
    return node.tag in ("ol", "ul") or sum(child.tag == "p" for child in node.elements) > 2


def _items_among(children: Sequence[HtmlNode], least_dated_share: float) -> list[HtmlNode]:
    """Return the children that have the commonest form among the dated ones, if they make a list."""
    forms = Counter(_form_of(child) for child in children if child.tag in _ITEM_TAGS and _is_dated(child))
    if not forms:
        return []
    [(form, dated_count)] = forms.most_common(1)
    alike = [child for child in children if _form_of(child) == form]
    if _are_containers(alike, dated_count):
        return []
    items = _with_variants(alike, children, form)
    return items if _are_mostly_dated(items, least_dated_share) else []


def _are_containers(alike: Sequence[HtmlNode], dated_count: int) -> bool:
    """Whether these elements wrap lists, and are not the items of one."""
    first = alike[0]
    if dated_count == 1 and first.tag not in ("li", "p", "tr", "dd") and "csl-entry" not in first.names:
        return True
    inner_sizes = [size for size in map(_most_dated_siblings, alike) if size >= _FEWEST_ITEMS]
    return sum(inner_sizes) > len(alike) or (dated_count <= 2 and any(map(_holds_items, alike)))


def _with_variants(alike: Sequence[HtmlNode], children: Sequence[HtmlNode], form: _ElementForm) -> list[HtmlNode]:
    """Add the items whose class differs, such as one that is highlighted, or those behind "Show more"."""
    first, last = children.index(alike[0]), children.index(alike[-1])
    items = []
    for index, child in enumerate(children):
        if child.tag != form.tag:
            continue
        is_dated_and_between = first < index < last and _is_dated(child)
        if child.tag == "li" or is_dated_and_between or _has_similar_classes(child, form):
            items.append(child)
    return items


def _are_mostly_dated(items: Sequence[HtmlNode], least_share: float) -> bool:
    """A paragraph with no digit may be a subheading or a wrapped line, so it is not counted."""
    counted = [item for item in items if item.tag == "li" or re.search(r"\d", item.text)]
    return sum(map(_is_dated, counted)) >= least_share * len(counted)


def _form_of(node: HtmlNode) -> _ElementForm:
    """Numbers, "odd" and "even" in class names vary from one item to the next, so they are ignored."""
    classes = re.sub(r"\d+|\b(?:odd|even)\b", "", node.attributes.get("class", ""))
    return _ElementForm(node.tag, frozenset(classes.split()))


def _has_similar_classes(node: HtmlNode, form: _ElementForm) -> bool:
    classes = _form_of(node).classes
    return classes == form.classes or (bool(classes & form.classes) and _is_dated(node))


def _is_dated(node: HtmlNode) -> bool:
    """Whether the element is long enough for a reference, and has a year or a web address."""
    text = node.text
    return len(text) >= _SHORTEST_REFERENCE and ("://" in text or bool(YEAR.search(text)))


def _most_dated_siblings(node: HtmlNode) -> int:
    """Return the size of the largest list inside ``node``, whether made of blocks or of lines between ``br`` tags."""
    most = 0
    for inner in node.descendants():
        # A block of few words, such as a link that is printed alone, is no reference.
        blocks = (child for child in inner.elements if child.tag in _ITEM_TAGS and child.text.count(" ") > 3)
        most = max([most, *Counter(map(_form_of, filter(_is_dated, blocks))).values()])
        breaks = sum(child.tag == "br" for child in inner.elements)
        if breaks and len(YEAR.findall(inner.text)) > 3:
            most = max(most, breaks + 1)
    return most


def _holds_items(node: HtmlNode) -> bool:
    """Whether the element wraps a list, however short."""
    if node.tag == "li":
        return False
    items = (inner for inner in node.descendants() if inner.tag == "li" or "csl-entry" in inner.names)
    return any(item is not node and _is_dated(item) for item in items)


def _have_ids_or_item_names(items: Sequence[HtmlNode]) -> bool:
    return all(item.attributes.get("id") or _ITEM_NAME.search(item.names) for item in filter(_is_dated, items))


def ids_in(item: HtmlNode) -> list[str]:
    """Return the ids and anchor names inside an item, by which a link could point to it."""
    return [name for node in item.descendants() for key in ("id", "name") if (name := node.attributes.get(key))]


def _is_linked(candidate: CandidateList, link_targets: dict[str, str]) -> bool:
    """Whether the page links to most of the items, as a text does to its references."""
    linked = sum(any(map(link_targets.__contains__, ids_in(item))) for item in candidate.items)
    return linked >= _LEAST_LINKED_SHARE * len(candidate.items)


def _are_short_texts(items: Sequence[HtmlNode]) -> bool:
    """Whether the items could be references, and are not figures or whole sections, which links point to as well."""
    has_figure = any(node.tag in ("img", "table", "figure") for node in items[0].descendants())
    return not has_figure and median(len(item.text) for item in items) < _LONGEST_USUAL_ITEM


def _without_isolated_paragraphs(lists: list[CandidateList]) -> list[CandidateList]:
    """Drop a dated paragraph or two beside a properly marked list. They are a licence or a remark."""
    if not any(candidate.is_marked for candidate in lists):
        return lists
    sizes: dict[_ElementForm, int] = defaultdict(int)
    for candidate in lists:
        sizes[candidate.form] += len(candidate.items)
    enough = min(_FEWEST_ITEMS, max(sizes.values()))
    return [candidate for candidate in lists if candidate.form.tag == "li" or sizes[candidate.form] >= enough]


def _without_copies(lists: list[CandidateList]) -> list[CandidateList]:
    """Drop the copies of a list that pages keep for side panels, pop-ups or small screens. The visible one stays."""
    kept: list[CandidateList] = []
    seen_words: set[str] = set()
    for candidate in sorted(lists, key=lambda candidate: (candidate.is_hidden, -len(candidate.items))):
        own_words = {word for item in candidate.items for word in words(item.text) if not word.isdecimal()}
        if len(own_words & seen_words) <= _MOST_REPEATED_SHARE * len(own_words):
            kept.append(candidate)
            seen_words |= own_words
    return [candidate for candidate in lists if candidate in kept]
