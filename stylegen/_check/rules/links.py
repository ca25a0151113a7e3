"""DOIs and other links, and the words before them."""

import re
from collections.abc import Iterator

from stylegen._base.patterns import lazy_pattern
from stylegen._check.edits import Edit
from stylegen._check.item import Item, Link
from stylegen._check.manuals import Manual
from stylegen._check.rules.fault import Fault, quoted, rewrite

_WORDS = r"(?:retrieved|accessed|available)(?: online)?(?: (?:from|at|on))?:?|url:?|link:"
_LABEL = lazy_pattern(rf"(?P<label>(?:\[online\]\.? )?\b(?:{_WORDS})) ?<?$", re.IGNORECASE)
_DATED_LABEL = lazy_pattern(r"\bfrom:? (?:[^.]{1,80}: )?$")  # Retrieved May 3, 2021, from the Harbour website:
_PRIVATE = lazy_pattern(r"ezproxy|libproxy|[.-]proxy\d*\.|\.idm\.oclc\.org|login\?q?url=")
_LONGEST_LABEL = 120


def links(item: Item, manual: Manual) -> Iterator[Fault]:
    for link in item.links:
        if _PRIVATE.search(item.text, link.start, link.end):
            message = "has a link through a library’s login, which other readers cannot open"
            yield Fault("link-private", message, link.start, link.end)
        yield from _doi(item, link, manual)
        yield from _label(item, link, manual)
        is_bracketed = item.text.endswith("<", 0, link.start) and item.text.startswith(">", link.end)
        if is_bracketed and manual.angle_brackets is False:
            edits = Edit(link.start - 1, link.start, ""), Edit(link.end, link.end + 1, "")
            message = f"has the link in angle brackets, where {manual.name} has none"
            yield Fault("link-label", message, link.start - 1, link.end + 1, edits)


def _doi(item: Item, link: Link, manual: Manual) -> Iterator[Fault]:
    if link.doi_start is None or not manual.doi:
        return
    prefix = item.text[link.start : link.doi_start]
    # After "Available:", a DOI is a link like any other.
    is_labelled_link = prefix.startswith("http") and manual.link_label != ("",) and _label_of(item, link)
    if prefix not in manual.doi and not is_labelled_link:
        has = quoted(prefix) if prefix else "nothing"
        message = f"has {has} before the DOI, where {manual.name} has {quoted(manual.doi[0])}"
        yield rewrite(item, "doi-form", message, link.start, link.doi_start, manual.doi[0])


def _label_of(item: Item, link: Link) -> re.Match[str] | None:
    return _LABEL.search(item.text, max(link.start - _LONGEST_LABEL, 0), link.start)


def _label(item: Item, link: Link, manual: Manual) -> Iterator[Fault]:
    label = _label_of(item, link)
    if not manual.link_label or (label and item.is_in_title(label.start())):
        return
    found, right = label["label"] if label else "", manual.link_label[0]
    if found in manual.link_label or re.sub(r"(?i)^\[online\]\.? ", "", found) in filter(None, manual.link_label):
        return
    if label:
        has = f"has {quoted(found)} before the link"
        message = (
            f"{has}, where {manual.name} has {quoted(right)}" if right else f"{has}, which {manual.name} leaves out"
        )
        end = link.start - item.text.endswith("<", 0, link.start)
        start, right = label.start(), f"{right} ".lstrip()
        if "commas in source" in manual.extras and re.search(r"\w{3}\. $", item.text[:start]) and item.quotes:
            start, right = start - len(". "), ", "
        yield rewrite(item, "link-label", message, start, end, right)
    elif link == item.links[0] and link.doi_start is None and not _DATED_LABEL.search(_before(item, link)):
        message = f"has no {quoted(right)} before the link, which {manual.name} has"
        fault = rewrite(item, "link-label", message, link.start, link.start, f"{right} ")
        yield fault if item.text.endswith(". ", 0, link.start) else fault._replace(edits=())


def _before(item: Item, link: Link) -> str:
    return item.text[: link.start][-_LONGEST_LABEL:]
