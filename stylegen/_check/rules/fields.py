"""The fields that each kind of work needs. A field is missing only if the text has no trace of it."""

import re
from collections.abc import Iterator, Sequence

from stylegen._base.patterns import lazy_pattern
from stylegen._check.item import ARTICLE, CHAPTER, FORTHCOMING, OTHER, UNDATED, Item
from stylegen._check.manuals import Manual
from stylegen._check.rules.fault import Fault

_LOCATORS = ("doi", "url", "eprint", "pmid", "note", "website")
_BARE_BOOK = {"author", "editor", "translator", "title", "year", "edition", "address"}
_DATED_KINDS = ("book", "chapter", "paper-conference", "thesis", "article-journal", "motion_picture", "song")
_MAGAZINE = lazy_pattern(r"(?i)\b(?:magazine|monthly|weekly|daily|news|newsletter|times|post)\b")
_UNPUBLISHED = lazy_pattern(r"(?i)interview|letter|e-?mail|\[")


def missing(items: Sequence[Item], manual: Manual) -> Iterator[tuple[Item, Fault]]:
    articles = [item for item in items if item.form == ARTICLE]
    # Physics and chemistry cite articles without their titles.
    has_titles = manual.has_rules or 2 * sum(item.has("title") for item in articles) > len(articles)
    for item in items:
        if item.links and len(item.text) - item.start < item.links[0].end - item.links[0].start + len("<>."):
            yield (
                item,
                Fault("missing-field", "is only a link, with no author, title or date", item.start, len(item.text)),
            )
        if len(item.spans) < 2 or item.is_law or FORTHCOMING.search(item.text):
            continue
        is_understood = all(map(item.believes, item.spans))
        lacks = {
            "author": is_understood and _lacks_author(item),
            "title": is_understood and has_titles and item.form == ARTICLE and not item.has("title"),
            f"year, nor “{manual.no_date[0]}”" if manual.no_date else "year": _lacks_year(item, manual),
            "volume": is_understood and _lacks_volume(item, manual),
            "pages": is_understood and _lacks_pages(item, manual),
            "publisher or other source": is_understood and _lacks_source(item, manual),
            "university": is_understood and _lacks_university(item),
        }
        if names := [name for name, is_lacking in lacks.items() if is_lacking]:
            yield item, Fault("missing-field", f"has no {', no '.join(names)}", len(item.text), len(item.text))


def _lacks_author(item: Item) -> bool:
    """Many works have none, and then the title comes first. Hardly any scholarly article is one of them."""
    if item.has("author", "editor") or item.dashes:
        return False
    return item.text.startswith("(", item.start) or (item.form == ARTICLE and item.has("volume") and item.has("pages"))


def _lacks_year(item: Item, manual: Manual) -> bool:
    if item.years or UNDATED.search(item.text):
        return False
    is_dated_kind = item.form != OTHER or item.record.kind in _DATED_KINDS
    return bool(manual.date_follows_author) or (is_dated_kind and not _is_online(item))


def _lacks_volume(item: Item, manual: Manual) -> bool:
    """A magazine or a newspaper has its month instead."""
    if item.form != ARTICLE or item.has("volume", "number", "month") or not item.has("pages"):
        return False
    if _MAGAZINE.search(item.record.fields.get("journal", "")):
        return False
    return not re.search(r"\d", _between_fields(item)) and (manual.has_rules or not _is_online(item))


def _lacks_pages(item: Item, manual: Manual) -> bool:
    if item.has("pages", "chapter") or _is_online(item) or re.search(r"\d|n\. ?pag", _between_fields(item)):
        return False
    is_chapter = item.form == CHAPTER and item.record.kind == "chapter"
    return (item.form == ARTICLE and item.has("volume")) or (is_chapter and bool(manual.chapter_pages))


def _lacks_source(item: Item, manual: Manual) -> bool:
    if not item.has("title") or {span.label for span in item.spans} - _BARE_BOOK or _is_online(item):
        return False
    if re.search(r"[^\W\d_]{8}", _between_fields(item)) or _UNPUBLISHED.search(item.text, item.start):
        return False
    is_own_publisher = not item.authors and not item.dashes and manual.date_follows_author is not False
    is_known_by_city = item.has("address") and item.dated < "1900"
    return bool(item.lead or item.dashes) and not is_own_publisher and not is_known_by_city


def _lacks_university(item: Item) -> bool:
    is_thesis = item.record.kind == "thesis"
    return is_thesis and not item.has("school", "institution", "publisher", "address", *_LOCATORS)


def _is_online(item: Item) -> bool:
    return bool(item.links) or item.has(*_LOCATORS) or "abs/" in item.text


def _between_fields(item: Item) -> str:
    """The text that the parser gave to no field."""
    return " ".join(item.text[span.end : item.after(span).start] for span in item.spans)
