"""A periodical's name and numbers, and the pages of any work."""

import re
from collections.abc import Iterator, Sequence

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Span
from stylegen._check.edits import Edit
from stylegen._check.item import ARTICLE, CHAPTER, Item
from stylegen._check.manuals import Manual
from stylegen._check.rules import letter_case
from stylegen._check.rules.fault import SIGN_NAMES, Fault, fill, quoted, rewrite

_PAGE_LABEL = r"(?:pp?|pgs?|pages?)\b\.?"
_NUMBER_LABEL = rf"(?:vol(?:ume)?|v|nos?|n|num(?:ber)?|iss(?:ue)?)\b\.?|{_PAGE_LABEL}|pp?(?=$)|#"
_ONLY_LABELS = lazy_pattern(rf"(?:[ .,:;()]|{_NUMBER_LABEL})*", re.IGNORECASE)
_LABEL_BEFORE_PAGES = lazy_pattern(rf"(?<![^\W\d_])(?:{_PAGE_LABEL} ?)?$|$", re.IGNORECASE)
_VALUES = {
    "volume": lazy_pattern(r"\d{1,4}"),
    "number": lazy_pattern(r"\d{1,5}(?:[-–/]\d{1,5})?"),
    "pages": lazy_pattern(r"[A-Z]?\d{1,5}[-–—][A-Z]?\d{1,5}|[ivxl]+[-–][ivxl]+|\d{1,3}"),
}
_VOLUME_AND_ISSUE = lazy_pattern(r"(?P<volume>\d{1,4})\.(?P<number>\d{1,2})")
_LONGEST_NAME = 300
_ONLINE = " [Internet]"
_CITED = lazy_pattern(r" \[cited [^\]]*\]")
_DATE_LABELS = ("year", "month", "day")
_RANGE = lazy_pattern(r"(?P<first>\d{1,6})(?P<dash> ?[-–—]{1,2} ?)(?P<last>\d{1,6})")
_ABBREVIATED = lazy_pattern(r"\b(?:J|Int|Am|Rev|Res|Sci|Psychol|Educ|Soc|Med|Clin|Proc|Q|Lett|Bull|Stud)\.(?= |$)|^J ")
_IN_FULL = lazy_pattern(r"\bJournal (?:of|for)\b|\w Journal\b|^(?:Annals|Archives|Proceedings) of\b")


def name(item: Item, manual: Manual) -> Iterator[Fault]:
    span = item.span("journal")
    if not span or not manual.has_rules:
        return
    journal = item.value(span)
    # A site may have any name, and is hard to tell from a magazine.
    if item.form != ARTICLE and not item.has("pages") and not (journal.islower() and " " in journal):
        return
    words = letter_case.words_of(journal[:_LONGEST_NAME])
    lower = letter_case.to_raise(words) if words and letter_case.is_english(words) else []
    if lower or (journal.islower() and words):
        places = [span.start + word.start for word in lower or words[:1]]
        edits = tuple(Edit(place, place + 1, item.text[place].upper()) for place in places)
        message = f"has the journal’s name {quoted(journal)} in lower case; its main words take capitals"
        yield Fault("journal-name", message, span.start, span.end, edits if lower else ())
    elif manual.abbreviates_journals is False and _ABBREVIATED.search(journal):
        message = f"abbreviates the journal’s name, {quoted(journal)}, which {manual.name} gives in full"
        yield Fault("journal-name", message, span.start, span.end)
    elif manual.abbreviates_journals and _IN_FULL.search(journal):
        message = f"has the journal’s name in full, which {manual.name} abbreviates as the NLM Catalog does"
        yield Fault("journal-name", message, span.start, span.end)
    elif not manual.stops_in_journals and re.search(r"\w\. \w", journal):
        message = f"has full stops in the journal’s name, where {manual.name} has none"
        yield rewrite(item, "journal-name", message, span.start, span.end, journal.replace(". ", " "))


def numbers(item: Item, manual: Manual) -> Iterator[Fault]:
    """The volume, issue, date and pages that follow a journal's name, as one run of text."""
    journal = item.span("journal")
    if not journal or item.form != ARTICLE or not manual.has_rules:
        return
    if item.text.startswith(_ONLINE, journal.end):
        journal = journal._replace(end=journal.end + len(_ONLINE))
    values, end = _run_after(item, journal)
    start = journal.end - (item.text[journal.end - 1] == "." and manual.journal_numbers[0][0] == ".")
    found = item.text[start:end]
    if "volume" not in values or found.count("(") != found.count(")"):
        return
    values["pp"] = _label_for(values.get("pages", ""))
    filled = (fill(template, values) for template in manual.journal_numbers if _has_room(template, values))
    rights = [right for right in filled if right]
    if not rights or found in rights:
        return
    right = rights[0]
    code, what = "journal-numbers", "its numbers"
    if re.sub(f"{_PAGE_LABEL} ?", "", found, flags=re.IGNORECASE) == re.sub(f"{_PAGE_LABEL} ", "", right):
        code, what = "page-label", "the pages"
    last_word = item.text[:start].rpartition(" ")[2]
    message = f"has {what} as {quoted(last_word + found)}, where {manual.name} has {quoted(last_word + right)}"
    yield rewrite(item, code, message, start, end, right)


def _label_for(pages: str) -> str:
    return "p." if pages.isalnum() else "pp."


def _has_room(template: str, values: dict[str, str]) -> bool:
    return all(f"{{{name}}}" in template for name in values if name != "pp")


def _run_after(item: Item, journal: Span) -> tuple[dict[str, str], int]:
    """The plain values that follow the ``journal`` with only labels and signs between them, and where they end."""
    values: dict[str, str] = {}
    last, date_start = journal, 0
    while (span := item.after(last)).label and item.believes(span):
        gap = item.text[last.end : span.start]
        if span.label == "urldate" and last.label in _DATE_LABELS and (cited := _CITED.match(item.text, last.end)):
            values["date"] += cited[0]
            last = span._replace(end=cited.end())
            continue
        if not _ONLY_LABELS.fullmatch(gap):
            break
        if span.label in _DATE_LABELS and ("date" not in values or last.label in _DATE_LABELS):
            date_start = date_start or span.start
            values["date"] = item.text[date_start : span.end]
        elif span.label == "volume" and (both := _VOLUME_AND_ISSUE.fullmatch(item.value(span))):
            values |= both.groupdict()
        elif span.label in _VALUES and span.label not in values and _VALUES[span.label].fullmatch(item.value(span)):
            values[span.label] = item.value(span)
        else:
            break
        last = span
    if re.fullmatch(r", \d\d?\.? ", item.text[journal.end : date_start]):  # the volume is a day
        return {}, last.end
    # With a number left over, the run is not understood.
    if span.label in (*_VALUES, *_DATE_LABELS) and not (span.label == "pages" and item.believes(span)):
        return {}, last.end
    found = item.text[journal.end : last.end]
    return values, last.end + (found.count("(") > found.count(")") and item.text.startswith(")", last.end))


def commas(item: Item, manual: Manual) -> Iterator[Fault]:
    """Between the name of a periodical or a site that holds the work, and its date."""
    source = item.span("journal") or item.span("website")
    if "commas in source" not in manual.extras or not source or not item.quotes or item.has("volume"):
        return
    date = item.after(source)
    sign = item.text[source.end : date.start].strip()
    if date.label in _DATE_LABELS and sign in (".", "", ":", ";") and not item.value(source).endswith((".", "?", "!")):
        message = f"has {SIGN_NAMES[sign]} before the date, where {manual.name} has a comma"
        yield rewrite(item, "date-punctuation", message, source.end, date.start, ", ")


def page_label(item: Item, manual: Manual) -> Iterator[Fault]:
    """Before the pages of a chapter, or of any work where the manual labels a journal's too."""
    pages = item.span("pages")
    labels_all = any("{pp}" in form for form in manual.journal_numbers)
    is_labelled = item.form == CHAPTER or (labels_all and not item.has("volume", "number"))
    if (
        not pages
        or not is_labelled
        or manual.chapter_pages is None
        or not _VALUES["pages"].fullmatch(item.value(pages))
    ):
        return
    value, gap_start = item.value(pages), item.before(pages).end
    label = _LABEL_BEFORE_PAGES.search(item.text[: pages.start], gap_start)
    if not label or re.search(r"\w", item.text[gap_start : label.start()]):
        return
    right = manual.chapter_pages.format(pp=_label_for(value))
    if label[0].strip() != right and item.text[label.start() - 1] != ":":
        has, wants = (quoted(text) if text else "no label" for text in (label[0], right))
        message = f"has {has} before the pages, where {manual.name} has {wants}"
        yield rewrite(item, "page-label", message, *label.span(), f"{right} ".lstrip())


def page_range(item: Item, manual: Manual) -> Iterator[Fault]:
    found = range_of(item)
    if not found:
        return
    first, last = found["first"], found["last"]
    in_full = first[: max(len(first) - len(last), 0)] + last
    if int(in_full) < int(first):
        yield Fault("page-range", f"has pages that run backwards, {quoted(found[0])}", *found.span())
    elif manual.full_ranges and in_full != last:
        message = f"shortens the last page, where {manual.name} has “{first}{found['dash']}{in_full}”"
        yield rewrite(item, "page-range", message, *found.span("last"), in_full)
    if manual.has_rules and found["dash"] not in ("-", "–"):
        right = "–" if manual.en_dash or "–" in found["dash"] else "-"
        message = f"has the pages as {quoted(found[0])}, where {manual.name} has “{first}{right}{last}”"
        yield rewrite(item, "page-range", message, *found.span("dash"), right)


def range_of(item: Item) -> re.Match[str] | None:
    pages = item.span("pages")
    return _RANGE.fullmatch(item.text, pages.start, pages.end) if pages else None


def hyphens(items: Sequence[Item], manual: Manual) -> Iterator[tuple[Item, Fault]]:
    """Plain text often has no dashes at all, so a hyphen is queried only in a list that has them elsewhere."""
    ranges = [(item, found) for item in items if (found := range_of(item))]
    with_dash = sum(found["dash"] == "–" for _, found in ranges)
    if manual.en_dash and 2 * with_dash >= len(ranges):
        for item, found in ranges:
            if found["dash"] == "-":
                message = f"has a hyphen in the pages, where {manual.name} has an en dash"
                yield item, rewrite(item, "page-range", message, *found.span("dash"), "–")
