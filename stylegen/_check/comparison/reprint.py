"""Turns a record that was printed again in the right style into a correction of the original reference.

``check`` offers this for the findings that concern a whole reference, and only if it keeps every word.
"""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from stylegen._base.reference import PEOPLE_LABELS, Reference, Span
from stylegen._manuscripts.edits import Edit, apply_edits, edits_between, italic_mask
from stylegen._manuscripts.list_entry import ListEntry
from stylegen._records.values.numbers import clean_pages
from stylegen._text.folding import fold, words
from stylegen._text.vocabulary import has_only, month_number

_CUE_MEANINGS = (
    "in", "and", "editor", "edited_by", "translator", "translated_by", "edition", "volume", "number", "pages",
    "chapter", "available", "online", "accessed",
)  # fmt: skip
_LINK_WORDS = {"doi", "http", "https", "dx", "org", "url"}
_TITLE_LABELS = ("title", "booktitle", "journal")
_TO_ASCII_MARKS = str.maketrans("“”‘’–—", "\"\"''--")
_LONGEST_REFERENCE = 2000


def edits_to_reprint(entry: ListEntry, reprint: Reference | None, *, exactly: bool) -> tuple[Edit, ...]:
    """The edits that turn the ``entry`` into the ``reprint``, or none if that would lose or invent a word.

    Its marker and the capitals of its titles stay. So do its dashes and quotation marks, unless ``exactly``.
    """
    if reprint is None or entry.author_dashes or len(entry.text) > _LONGEST_REFERENCE:
        return ()
    marker_end = _marker_end(reprint)
    if _content(entry.reference, entry.start) != _content(reprint, marker_end):
        return ()
    new_text = reprint.text[marker_end:].lstrip()
    own_titles = {fold(title): title for title in _titles(entry.reference)}
    for title in _titles(reprint):
        new_text = new_text.replace(title, own_titles.get(fold(title), title))
    edits = edits_between(entry.text[entry.start :], new_text, entry.start, str if exactly else _with_ascii_marks)
    # Text that moves would lose its italics.
    keeps_italics = _italic_words(apply_edits(entry.reference, edits)) == _italic_words(entry.reference)
    return tuple(edits) if keeps_italics else ()


def _marker_end(reference: Reference) -> int:
    spans = reference.spans
    return spans[0].end if spans and spans[0].label == "marker" else 0


def _with_ascii_marks(text: str) -> str:
    return text.translate(_TO_ASCII_MARKS)


def _titles(reference: Reference) -> list[str]:
    return [reference.text[start:end] for label, start, end in reference.spans if label in _TITLE_LABELS]


def _italic_words(reference: Reference) -> list[str]:
    marked = zip(reference.text, italic_mask(reference), strict=True)
    return sorted(words("".join(letter if is_italic else " " for letter, is_italic in marked)))


def _content(reference: Reference, start: int) -> Counter[object]:
    """What a reference says from ``start`` on, as a bag of words that is the same in every style."""
    text = reference.text
    content: Counter[object] = Counter()
    position = start
    for span in (*reference.spans, Span("", len(text), len(text))):
        if span.start >= position:
            content.update(_content_between_fields(text[position : span.start]))
            content.update(_content_of_field(span.label, text[span.start : span.end]))
            position = span.end
    return content


def _content_between_fields(gap: str) -> Sequence[str]:
    """Nothing, if the ``gap`` has only cue words such as "pp." and "In"."""
    gap_words = words(gap)
    has_only_cues = has_only(" ".join(word for word in gap_words if word not in _LINK_WORDS), *_CUE_MEANINGS)
    return [] if has_only_cues else gap_words


def _content_of_field(label: str, value: str) -> Iterable[object]:
    """Initials, page ranges and months are each brought to one form."""
    if label in PEOPLE_LABELS:
        with_spaced_initials = re.sub(r"\b[A-Z]{2,3}\b", lambda initials: " ".join(initials[0]), value)
        return [word for word in words(with_spaced_initials) if word != "and"]
    if label == "pages":
        return clean_pages(value)
    if label == "month":
        return [month_number(value) or fold(value)]
    return words(value)
