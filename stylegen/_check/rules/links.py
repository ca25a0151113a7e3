"""The rules of ``check`` for DOIs and URLs, and for the words before them, such as "Retrieved from"."""

import re
from collections.abc import Iterator

from stylegen._base.patterns import lazy_pattern
from stylegen._check.manuals import StyleManual
from stylegen._check.rules.reporting import RuleFinding, change_words, rewrite
from stylegen._manuscripts.edits import Edit
from stylegen._manuscripts.list_entry import LinkPlace, ListEntry

_LABEL_WORDS = r"(?:retrieved|accessed|available)(?: online)?(?: (?:from|at|on))?:?|url:?|link:"
# At the end of the text before a link: "[Online]. Available: " or "Retrieved from <".
_LABEL = lazy_pattern(rf"(?P<label>(?:\[online\]\.? )?\b(?:{_LABEL_WORDS})) ?<?$", re.IGNORECASE)
_DATED_LABEL = lazy_pattern(r"\bfrom:? (?:[^.]{1,80}: )?$")  # Retrieved May 3, 2021, from the Harbour website:
_LONGEST_LABEL = 120


def check_links(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    for link in entry.links:
        yield from _check_doi(entry, link, manual)
        yield from _check_label(entry, link, manual)
        is_bracketed = entry.text.endswith("<", 0, link.start) and entry.text.startswith(">", link.end)
        if is_bracketed and manual.angle_brackets is False:
            edits = Edit(link.start - 1, link.start, ""), Edit(link.end, link.end + 1, "")
            message = "Remove the angle brackets round the link"
            yield RuleFinding("link-label", message, link.start - 1, link.end + 1, edits)


def _check_doi(entry: ListEntry, link: LinkPlace, manual: StyleManual) -> Iterator[RuleFinding]:
    if link.doi_start is None or not manual.doi:
        return
    prefix = entry.text[link.start : link.doi_start]
    # After "Available:", a DOI is a link like any other.
    is_labelled_link = prefix.startswith("http") and not manual.forbids_link_label and _label_of(entry, link)
    if prefix not in manual.doi and not is_labelled_link:
        message = change_words(prefix, manual.doi[0], "before the DOI")
        yield rewrite(entry, "doi-form", message, link.start, link.doi_start, manual.doi[0])


def _label_of(entry: ListEntry, link: LinkPlace) -> re.Match[str] | None:
    return _LABEL.search(entry.text, max(link.start - _LONGEST_LABEL, 0), link.start)


def _check_label(entry: ListEntry, link: LinkPlace, manual: StyleManual) -> Iterator[RuleFinding]:
    if not manual.link_label:
        return
    label = _label_of(entry, link)
    if not label:
        yield from _check_missing_label(entry, link, manual)
    elif not entry.is_in_title(label.start()) and not _is_allowed(label["label"], manual):
        yield _wrong_label_finding(entry, link, label, manual)


def _is_allowed(label: str, manual: StyleManual) -> bool:
    """Any right label may also follow "[Online]"."""
    return label in manual.link_label or re.sub(r"(?i)^\[online\]\.? ", "", label) in manual.link_label


def _wrong_label_finding(entry: ListEntry, link: LinkPlace, label: re.Match[str], manual: StyleManual) -> RuleFinding:
    right = manual.link_label[0]
    message = change_words(label["label"], right, "before the link")
    start, replacement = label.start(), f"{right} ".lstrip()
    end = link.start - 1 if entry.text.endswith("<", 0, link.start) else link.start
    # In MLA, "2021. Retrieved from example.org" becomes "2021, example.org".
    if "commas in source" in manual.special_rules and re.search(r"\w{3}\. $", entry.text[:start]) and entry.quotes:
        start, replacement = start - len(". "), ", "
    return rewrite(entry, "link-label", message, start, end, replacement)


def _check_missing_label(entry: ListEntry, link: LinkPlace, manual: StyleManual) -> Iterator[RuleFinding]:
    """Only a sole link needs a label, and only if it is no DOI. Of two, the first may be the name of the site."""
    if "" in manual.link_label or len(entry.links) > 1 or link.doi_start is not None or link.start == entry.start:
        return
    before = entry.text[: link.start]
    if "doi.org/" in entry.text[link.start : link.end]:  # it is meant for a DOI, and another rule says that it is none
        return
    if not _DATED_LABEL.search(before[-_LONGEST_LABEL:]):
        right = manual.link_label[0]
        message = change_words("", right, "before the link")
        finding = rewrite(entry, "link-label", message, link.start, link.start, f"{right} ")
        yield finding if before.endswith(". ") else finding.without_edits()
