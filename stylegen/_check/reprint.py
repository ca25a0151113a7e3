"""A correction that comes from printing the record again in the style. It is offered only if it keeps every word."""

import re
from collections import Counter

from stylegen._base.reference import PEOPLE_LABELS, Reference
from stylegen._check.edits import Edit, apply_edits, edits_between, italic_mask
from stylegen._check.item import Item
from stylegen._records.numbers import clean_pages
from stylegen._text.folding import fold, words
from stylegen._text.vocabulary import has_only, month_number

_LABELS = (
    "in", "and", "editor", "edited_by", "translator", "translated_by", "edition", "volume", "number", "pages",
    "chapter", "available", "online", "accessed",
)  # fmt: skip
_LINK_WORDS = {"doi", "http", "https", "dx", "org", "url"}
_WORDED = ("title", "booktitle", "journal")
_ALIKE = str.maketrans("“”‘’–—", "\"\"''--")
_LONGEST = 2000


def edits_to_reprint(item: Item, printed: Reference | None, *, exactly: bool) -> tuple[Edit, ...]:
    """The edits that make the ``item`` the ``printed`` reference, or none if that would lose or invent a word.

    Its marker and the capitals of its titles stay. So do its dashes and quotation marks, unless ``exactly``.
    """
    if printed is None or item.dashes or len(item.text) > _LONGEST:
        return ()
    marker = printed.spans[0].end if printed.spans and printed.spans[0].label == "marker" else 0
    if _content(item.reference, item.start) != _content(printed, marker):
        return ()
    new = printed.text[marker:].lstrip()
    own_titles = {fold(title): title for title in _values(item.reference, *_WORDED)}
    for title in _values(printed, *_WORDED):
        new = new.replace(title, own_titles.get(fold(title), title))
    same = str if exactly else lambda token: token.translate(_ALIKE)
    edits = edits_between(item.text[item.start :], new, item.start, same)
    # Text that moves would lose its italics.
    keeps_italics = _italic_words(apply_edits(item.reference, edits)) == _italic_words(item.reference)
    return tuple(edits) if keeps_italics else ()


def _values(reference: Reference, *labels: str) -> list[str]:
    return [reference.text[start:end] for label, start, end in reference.spans if label in labels]


def _italic_words(reference: Reference) -> list[str]:
    marked = zip(reference.text, italic_mask(reference), strict=True)
    return sorted(words("".join(letter if is_italic else " " for letter, is_italic in marked)))


def _content(reference: Reference, start: int) -> Counter[object]:
    """What a reference says. That leaves out labels such as "pp.", and the form of months, ranges and initials."""
    content: Counter[object] = Counter()
    for label, span_start, end in (*reference.spans, ("", len(reference.text), len(reference.text))):
        if span_start < start:
            continue
        gap, value = words(reference.text[start:span_start]), reference.text[span_start:end]
        if not has_only(" ".join(word for word in gap if word not in _LINK_WORDS), *_LABELS):
            content.update(gap)
        if label in PEOPLE_LABELS:
            apart = re.sub(r"\b[A-Z]{2,3}\b", lambda initials: " ".join(initials[0]), value)
            content.update(word for word in words(apart) if word != "and")
        elif label == "pages":
            content.update(clean_pages(value))
        elif label == "month":
            content.update([month_number(value) or fold(value)])
        else:
            content.update(words(value))
        start = end
    return content
