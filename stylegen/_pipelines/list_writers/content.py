"""The lists that the writers are given, and the division of a reference into italic runs and links that they share."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import NamedTuple
from urllib.parse import quote

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Reference
from stylegen._pipelines.list_writers.page_layout import PageLayout, page_layout_of
from stylegen._text.dois import DOI_LINK, DOI_RESOLVER

_URL_IN_TEXT = lazy_pattern(r"(?:(?:https?|ftp)://|\bwww\.)[^\s<>\"“”]*[^\s<>\"“”.,;:!?)\]]", re.IGNORECASE)
_WITH_SCHEME = lazy_pattern(r"(?:https?|ftp)://", re.IGNORECASE)
_WITHOUT_SCHEME = lazy_pattern(r"[\w-]+(?:\.[\w-]+)+(?:[/?#]|$)")
_DOI_PREFIX = lazy_pattern(f"{DOI_RESOLVER}$")
_ARXIV_CUE = lazy_pattern(r"(?:arXiv: ?|abs/)$")
_SAFE_IN_URLS = "/:;@!$&'()*+,=~"


class ListItem(NamedTuple):
    reference: Reference
    warning: str | None = None
    """Why a person should look at it. The writers highlight a reference that has one."""


@dataclass(frozen=True)
class ReferenceList:
    """References in one style."""

    items: Sequence[ListItem]

    @property
    def style(self) -> tuple[str, str]:
        """The names of the style and of its variant, where the references have them."""
        styled = (item.reference for item in self.items if item.reference.style)
        return next(((reference.style or "", reference.variant or "") for reference in styled), ("", ""))

    @property
    def layout(self) -> PageLayout:
        return page_layout_of(*self.style)

    def heading(self, *, with_style: bool) -> str:
        """What the style calls its list, such as "Works Cited". ``with_style`` adds the name of the style."""
        name = ":".join(part for part in self.style if part not in ("", "default"))
        return f"{self.layout.heading} ({name})" if with_style and name else self.layout.heading


class TextRun(NamedTuple):
    """A piece of a reference that is all italic or all upright."""

    text: str
    italic: bool


def marker_length(reference: Reference) -> int:
    """The length of the "[1]" that opens the ``reference``, or 0."""
    first = reference.spans[0] if reference.spans else None
    return first.end if first and first.label == "marker" and first.start == 0 else 0


def runs_by_link(reference: Reference, start: int = 0) -> Iterator[tuple[str | None, list[TextRun]]]:
    """The text from ``start``, divided where a link begins or ends: each part's address, if any, and its runs.

    No italic run begins or ends with a space.
    """
    text, links = reference.text, _links(reference)
    italics = [_without_spaces(text, *bounds) for bounds in reference.italics]
    edges = {start, len(text)}.union(*italics, *links)
    runs = []
    for left, right in pairwise(sorted(edge for edge in edges if edge >= start)):
        address = next((links[low, high] for low, high in links if low <= left < high), None)
        runs.append((address, TextRun(text[left:right], any(low <= left < high for low, high in italics))))
    for address, group in groupby(runs, lambda pair: pair[0]):
        yield address, [run for _, run in group]


def _without_spaces(text: str, start: int, end: int) -> tuple[int, int]:
    start = end - len(text[start:end].lstrip())
    return start, start + len(text[start:end].rstrip())


def _links(reference: Reference) -> dict[tuple[int, int], str]:
    """The URL of each link, by its start and end. It is always a web address, whatever a field holds."""
    links = dict(_links_of_fields(reference))
    for found in _URL_IN_TEXT.finditer(reference.text):  # in a note, or in a reference that has no labels
        is_linked_already = any(start < found.end() and found.start() < end for start, end in links)
        if not is_linked_already:
            links[found.span()] = _as_url(found[0])
    return links


def _links_of_fields(reference: Reference) -> Iterator[tuple[tuple[int, int], str]]:
    text = reference.text
    for label, start, end in reference.spans:
        value = text[start:end]
        if label == "doi" and value.startswith("10."):
            prefix = _DOI_PREFIX.search(text, 0, start)
            link_start = prefix.start() if prefix else start
            yield (link_start, end), DOI_LINK + quote(value, _SAFE_IN_URLS, errors="replace")
        elif label == "eprint" and _ARXIV_CUE.search(text, 0, start):
            yield (start, end), _as_url(f"arxiv.org/abs/{value}")
        elif label == "url" and _is_web_address(value):
            yield (start, end), _as_url(value)


def _is_web_address(value: str) -> bool:
    return " " not in value and bool(_WITH_SCHEME.match(value) or _WITHOUT_SCHEME.match(value))


def _as_url(text: str) -> str:
    address = text if _WITH_SCHEME.match(text) else f"https://{text}"
    return quote(address, _SAFE_IN_URLS + "%?#[]", errors="replace")
