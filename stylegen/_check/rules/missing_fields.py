"""The rules of ``check`` for the fields that each kind of work needs.

A field counts as missing only if the text has no trace of it, since the parser may simply have overlooked it.
"""

import re
from collections.abc import Iterator, Sequence

from stylegen._base.patterns import lazy_pattern
from stylegen._base.wording import listed
from stylegen._check.manuals import StyleManual
from stylegen._check.rules.reporting import EntryFinding, RuleFinding
from stylegen._manuscripts.list_entry import ARTICLE, BOOK, CHAPTER, FORTHCOMING, OTHER, UNDATED, ListEntry
from stylegen._read.splitting.openings import has_own_date
from stylegen._text.journal_names.abbreviations import is_abbreviated
from stylegen._text.journal_names.known import is_journal
from stylegen._text.kinds import KINDS

_ONLINE_LABELS = ("doi", "url", "eprint", "pmid", "note", "website")
_LABELS_THAT_NAME_NO_SOURCE = {"author", "editor", "translator", "title", "year", "edition", "address"}
_MAGAZINE = lazy_pattern(r"(?i)\b(?:magazine|monthly|weekly|daily|news|newsletter|times|post)\b")
_BOOK_OR_MEETING = lazy_pattern(
    r"\b(?:Conf|Symp|Congr|Workshop|Meeting|Handbook|Encyclop|Std\b|Standard\b|Publication\b|Lecture Notes)|^[Ii]n\b"
)
_BOOK_DOI = lazy_pattern(r"(?i)/[bc]?97[89]-?\d")  # it holds an ISBN
_JOURNAL_WORD = lazy_pattern(r"\b(?:Journal|Review|Letters|Quarterly|Bulletin|Annals|Transactions|Studies|Research)\b")
_UNPUBLISHED = lazy_pattern(r"(?i)interview|letter|e-?mail|\[")
_ANY_MEDIUM = lazy_pattern(r"\b(?:Print|Web|[Ff]ile|PDF|CD|DVD|Kindle)\b")
_LONG_WORD = lazy_pattern(r"[^\W\d_]{8}")
_KNOWN_BY_CITY_BEFORE = "1900"


def check_missing_fields(entries: Sequence[ListEntry], manual: StyleManual) -> Iterator[EntryFinding]:
    articles_need_titles = manual.has_rules or _most_articles_have_titles(entries)
    for entry in entries:
        end = len(entry.text)
        if _is_only_a_link(entry):
            message = "Add an author, a title and a date; a link alone is no reference"
            yield entry, RuleFinding("missing-field", message, entry.start, end)
        if len(entry.spans) < 2 or entry.is_law or FORTHCOMING.search(entry.text):
            continue
        if fields := _missing_fields(entry, manual, articles_need_titles=articles_need_titles):
            yield entry, RuleFinding("missing-field", f"Add {listed(fields)}", end, end)


def _most_articles_have_titles(entries: Sequence[ListEntry]) -> bool:
    """Physics and chemistry cite articles without their titles."""
    articles = [entry for entry in entries if entry.form == ARTICLE]
    return 2 * sum(entry.has("title") for entry in articles) > len(articles)


def _is_only_a_link(entry: ListEntry) -> bool:
    if not entry.links:
        return False
    link = entry.links[0]
    return len(entry.text) - entry.start < link.end - link.start + len("<>.")


def _missing_fields(entry: ListEntry, manual: StyleManual, *, articles_need_titles: bool) -> list[str]:
    """Their names, in words that follow "Add"."""
    year = f"the year or “{manual.no_date[0]}”" if manual.no_date else "the year"
    # A year can be seen in the text itself. For the other fields the whole parse must be reliable.
    if entry.record.doubtful or not all(map(entry.is_reliable, entry.spans)):
        return [year] if _lacks_year(entry, manual) else []
    is_missing = {
        "the author": _lacks_author(entry),
        "the title": articles_need_titles and entry.form == ARTICLE and not entry.has("title"),
        year: _lacks_year(entry, manual),
        "the volume": _lacks_volume(entry, manual),
        "the pages or the article’s number" if entry.form == ARTICLE else "the pages": _lacks_pages(entry, manual),
        "the publisher or other source": _lacks_source(entry, manual),
        "the university": _lacks_university(entry),
    }
    return [field for field in is_missing if is_missing[field]]


def _lacks_author(entry: ListEntry) -> bool:
    """Many works have no author, and begin with the title. But none begins with its date, and articles have authors."""
    if entry.has("author", "editor") or entry.author_dashes:
        return False
    is_scholarly_article = entry.form == ARTICLE and entry.has("volume") and entry.has("pages")
    return entry.text.startswith("(", entry.start) or is_scholarly_article


def _lacks_year(entry: ListEntry, manual: StyleManual) -> bool:
    # A doubtful parse may have taken the year into the title.
    if entry.years or UNDATED.search(entry.text) or (entry.record.doubtful and has_own_date(entry.text)):
        return False
    is_dated_kind = entry.form != OTHER or KINDS[entry.record.kind].needs_year
    return bool(manual.date_follows_author) or (is_dated_kind and not _is_online(entry))


def _lacks_volume(entry: ListEntry, manual: StyleManual) -> bool:
    """A magazine or a newspaper has its month instead."""
    if entry.form != ARTICLE or entry.has("volume", "number", "month") or not entry.has("pages"):
        return False
    if not _is_surely_in_journal(entry):
        return False
    return not re.search(r"\d", _between_fields(entry)) and (manual.has_rules or not _is_online(entry))


def _is_surely_in_journal(entry: ListEntry) -> bool:
    """With no volume, an article looks just like a chapter, a conference paper or a standard. Its source must tell."""
    name = entry.record.fields.get("journal", "")
    if _MAGAZINE.search(name) or _BOOK_OR_MEETING.search(name) or _BOOK_DOI.search(entry.text):
        return False
    return is_journal(name) or is_abbreviated(name) or bool(_JOURNAL_WORD.search(name))


def _lacks_pages(entry: ListEntry, manual: StyleManual) -> bool:
    if entry.has("pages", "chapter") or _is_online(entry) or re.search(r"\d|n\. ?pag", _between_fields(entry)):
        return False
    if _BOOK_OR_MEETING.search(entry.record.fields.get("journal", "")):
        return False
    is_chapter = entry.form == CHAPTER and entry.record.kind == "chapter"
    return (entry.form == ARTICLE and entry.has("volume")) or (is_chapter and bool(manual.chapter_pages))


def _lacks_source(entry: ListEntry, manual: StyleManual) -> bool:
    if not entry.has("title") or _may_name_source(entry):
        return False
    if not entry.author_span and not entry.author_dashes:
        return False
    is_by_organisation = not entry.authors and not entry.author_dashes
    is_own_publisher = is_by_organisation and manual.date_follows_author is not False
    is_known_by_city = entry.has("address") and entry.cited_year < _KNOWN_BY_CITY_BEFORE
    return not is_own_publisher and not is_known_by_city


def _may_name_source(entry: ListEntry) -> bool:
    """Whether anything in the reference may say where the work is found, or that it is unpublished."""
    if any(span.label not in _LABELS_THAT_NAME_NO_SOURCE for span in entry.spans) or _is_online(entry):
        return True
    return bool(_LONG_WORD.search(_between_fields(entry)) or _UNPUBLISHED.search(entry.text, entry.start))


def _lacks_university(entry: ListEntry) -> bool:
    is_thesis = entry.record.kind == "thesis"
    return is_thesis and not entry.has("school", "institution", "publisher", "address", *_ONLINE_LABELS)


def _is_online(entry: ListEntry) -> bool:
    return bool(entry.links) or entry.has(*_ONLINE_LABELS) or "abs/" in entry.text


def _between_fields(entry: ListEntry) -> str:
    """The text that the parser gave to no field."""
    return " ".join(entry.text[span.end : entry.span_after(span).start] for span in entry.spans)


def check_medium(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    if (
        "medium" in manual.special_rules
        and entry.form in (ARTICLE, BOOK, CHAPTER)
        and not _ANY_MEDIUM.search(entry.text)
    ):
        message = "Add the medium, such as “Print.”"
        yield RuleFinding("missing-field", message, len(entry.text), len(entry.text))
