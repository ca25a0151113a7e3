"""The rules of ``check`` for pages: the label "pp.", and the dash and digits of a range."""

import re
from collections.abc import Iterator, Sequence

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Span
from stylegen._check.manuals import StyleManual
from stylegen._check.rules.reporting import EntryFinding, RuleFinding, change_words, quoted, rewrite
from stylegen._manuscripts.list_entry import CHAPTER, ListEntry

PAGE_LABEL = r"(?:pp?|pgs?|pages?)\b\.?"
PLAIN_PAGES = lazy_pattern(r"[A-Z]?\d{1,5}[-–—][A-Z]?\d{1,5}|[ivxl]+[-–][ivxl]+|\d{1,3}")
"""A range or a single page. A longer number may be an article's number, which takes no label."""
# The label at the end of a text, or an empty match if it has none.
_LABEL_BEFORE_PAGES = lazy_pattern(rf"(?<![^\W\d_])(?:{PAGE_LABEL} ?)?$|$", re.IGNORECASE)
_RANGE = lazy_pattern(r"(?P<first>\d{1,6})(?P<dash> ?[-–—]{1,2} ?)(?P<last>\d{1,6})")


def label_for_pages(pages: str) -> str:
    return "p." if pages.isalnum() else "pp."


def check_page_label(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    """The "p." or "pp." before pages. Those that follow a journal's volume are checked with the journal's numbers."""
    pages = entry.span("pages")
    if not pages or manual.chapter_pages is None or not _has_pages_like_chapter(entry, manual):
        return
    label = _label_before(entry, pages)
    if not label or not PLAIN_PAGES.fullmatch(entry.text_of(pages)):
        return
    right = manual.chapter_pages.format(pp=label_for_pages(entry.text_of(pages)))
    follows_colon = entry.text[label.start() - 1] == ":"
    if label[0].strip() != right and not follows_colon:
        message = change_words(label[0], right, "before the pages")
        yield rewrite(entry, "page-label", message, *label.span(), f"{right} ".lstrip())


def _has_pages_like_chapter(entry: ListEntry, manual: StyleManual) -> bool:
    """True of a chapter. If the manual labels even a journal's pages, it is true of any work without a volume."""
    labels_all_pages = any("{pp}" in template for template in manual.journal_numbers)
    is_like_journal = entry.has("volume") and entry.has("number")  # as some proceedings are
    return (entry.form == CHAPTER and not is_like_journal) or (labels_all_pages and not entry.has("volume", "number"))


def _label_before(entry: ListEntry, pages: Span) -> re.Match[str] | None:
    """The label, or an empty match where it would stand. None if other words come before the ``pages``."""
    gap_start = entry.span_before(pages).end
    label = _LABEL_BEFORE_PAGES.search(entry.text[: pages.start], gap_start)
    if not label or re.search(r"\w", entry.text[gap_start : label.start()]):
        return None
    return label


def check_page_range(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    pages = _page_range(entry)
    if not pages:
        return
    first, last = pages["first"], pages["last"]
    in_full = first[: max(len(first) - len(last), 0)] + last  # the last page of "153–60" is 160
    if int(in_full) < int(first):
        yield RuleFinding("page-range", f"Correct the pages; {quoted(pages[0])} runs backwards", *pages.span())
    elif manual.full_ranges and in_full != last:
        message = f"Give the last page in full: “{first}{pages['dash']}{in_full}”"
        yield rewrite(entry, "page-range", message, *pages.span("last"), in_full)
    if manual.has_rules and pages["dash"] not in ("-", "–"):
        right = "–" if manual.en_dash or "–" in pages["dash"] else "-"
        message = change_words(pages[0], f"{first}{right}{last}")
        yield rewrite(entry, "page-range", message, *pages.span("dash"), right)


def _page_range(entry: ListEntry) -> re.Match[str] | None:
    pages = entry.span("pages")
    return _RANGE.fullmatch(entry.text, pages.start, pages.end) if pages else None


def check_hyphens(entries: Sequence[ListEntry], manual: StyleManual) -> Iterator[EntryFinding]:
    """Plain text often has no dashes at all, so a hyphen is reported only in a list that has them elsewhere."""
    ranges = [(entry, pages) for entry in entries if (pages := _page_range(entry))]
    with_dash = sum(pages["dash"] == "–" for _, pages in ranges)
    if manual.en_dash and 2 * with_dash >= len(ranges):
        for entry, pages in ranges:
            if pages["dash"] == "-":
                message = "Use an en dash between the pages, not a hyphen"
                yield entry, rewrite(entry, "page-range", message, *pages.span("dash"), "–")
