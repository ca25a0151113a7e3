"""A labelled reference, cut into the parts that each give a field."""

from collections.abc import Sequence

from stylegen._base.reference import Span
from stylegen._records.cleaning import is_plain, plain

Part = tuple[int, str, str, str]
"""Where the part starts, its label, its text, and the unlabelled text after it."""

# Neighbouring spans with one of these labels are one field, which an engine cut in two.
_DIVISIBLE = frozenset({
    "title", "journal", "booktitle", "series", "publisher", "institution", "school", "address", "note", "url", "pages",
    "number", "genre", "urldate", "website",
})  # fmt: skip
# A user's model has the labels of the user's corpus.
_FOREIGN_LABELS = {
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
_NUMBERS = frozenset({"year", "month", "day", "volume", "number", "pages", "edition", "date", "issue"})
_EASTERN_DIGITS = str.maketrans("٠١٢٣٤٥٦٧٨٩۰۱۲۳۴۵۶۷۸۹０１２３４５６７８９", "0123456789" * 3)


def cut_into_parts(text: str, spans: Sequence[Span]) -> list[Part]:
    """The parts of a ``text`` with these ``spans``. With what precedes the first span, they are all of the text."""
    is_ascii, needs_tidying = text.isascii(), not is_plain(text)
    parts: list[Part] = []
    # Going backwards, each part knows where the next begins.
    next_label, next_start, next_end, after = "", len(text), 0, ""
    for label, start, end in reversed(spans):
        if label == next_label and label in _DIVISIBLE:
            parts.pop()
            end = next_end
        else:
            after = text[end:next_start]
        value = plain(text[start:end]) if needs_tidying else text[start:end]
        if not is_ascii and label in _NUMBERS:
            value = value.translate(_EASTERN_DIGITS)
        parts.append((start, _FOREIGN_LABELS.get(label, label), value, after))
        next_label, next_start, next_end = label, start, end
    parts.reverse()
    return parts
