"""Cuts a labelled reference into segments, one for each span. Extraction then cleans each segment into field values."""

from collections.abc import Sequence

from stylegen._base.reference import Span
from stylegen._records.values.punctuation import is_plain, plain

Segment = tuple[int, str, str, str]
"""A span's start, label and text, and the unlabelled text after it. A named tuple would be much slower to make."""

# Neighbouring spans with one of these labels are one field, which an engine cut in two.
_JOINED_LABELS = frozenset({
    "title", "journal", "booktitle", "series", "publisher", "institution", "school", "address", "note", "url", "pages",
    "number", "genre", "urldate", "website",
})  # fmt: skip
# A model that a user trained has the labels of the user's corpus, such as AnyStyle's or Cora's.
_LABEL_SYNONYMS = {
    "date": "year",
    "issue": "number",
    "location": "address",
    "container-title": "booktitle",
    "collection-title": "series",
    "citation-number": "marker",
    "organization": "institution",
    "collaboration": "author",
    "tech": "genre",
}
_NUMERIC_LABELS = frozenset({"year", "month", "day", "volume", "number", "pages", "edition", "date", "issue"})
_EASTERN_DIGITS = str.maketrans("٠١٢٣٤٥٦٧٨٩۰۱۲۳۴۵۶۷۸۹０１２３４５６７８９", "0123456789" * 3)


def cut_into_segments(text: str, spans: Sequence[Span]) -> list[Segment]:
    """The segments of a ``text`` with these ``spans``. They cover all the text from the first span on."""
    is_ascii, needs_tidying = text.isascii(), not is_plain(text)
    segments: list[Segment] = []
    # Going backwards, each segment knows where the next begins.
    next_label, next_start, next_end, after = "", len(text), 0, ""
    for label, start, end in reversed(spans):
        if label == next_label and label in _JOINED_LABELS:
            segments.pop()
            end = next_end
        else:
            after = text[end:next_start]
        value = plain(text[start:end]) if needs_tidying else text[start:end]
        if not is_ascii and label in _NUMERIC_LABELS:
            value = value.translate(_EASTERN_DIGITS)
        segments.append((start, _LABEL_SYNONYMS.get(label, label), value, after))
        next_label, next_start, next_end = label, start, end
    segments.reverse()
    return segments
