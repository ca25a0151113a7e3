"""Cleans the text of a ``title`` span, and splits off anything at its end that is not part of the title."""

from stylegen._base.patterns import lazy_pattern
from stylegen._records.values.broken_words import trim_and_join_words
from stylegen._records.values.endings import missing_ending
from stylegen._records.values.genres import clean_genre
from stylegen._records.values.punctuation import Values, as_note
from stylegen._records.values.remarks import split_bracketed_remark, start_of_remark
from stylegen._records.values.type_codes import TYPE_CODE
from stylegen._text.vocabulary import THESES, mentions

# The usual texts after a title, of which no character belongs to it.
_PLAIN_SEPARATORS = frozenset({"", ".", ". ", ", ", ". In ", " ("})
# As in APA's "[Doctoral dissertation, University of Bergen]".
_FINAL_DESCRIPTION = lazy_pattern(r"(?<=.) ?\[(?P<genre>[^\[\],]+)(?:, (?P<school>[^\[\]]+))?\]\.?$")
_MOST_WORDS_OF_GENRE = 6  # a longer text in brackets is the title's translation
_TYPE_CODE_LENGTH = 9  # enough for "[EB/OL]."


def clean_title(text: str, after: str) -> Values:
    """The title in a span's ``text``. Its last sign may be in the text ``after`` the span: "Why", then "? "."""
    if after not in _PLAIN_SEPARATORS:
        text += missing_ending(text, after)
    if text[-1:].isalnum() and ". " not in text and "? " not in text:
        return (("title", trim_and_join_words(text)),)  # most titles
    if split := split_bracketed_remark(text) or _split_thesis_description(text):
        title, values = split
        return clean_title(title, "") + values
    if start := start_of_remark(text, after):
        return clean_title(text[:start].rstrip(), "") + as_note(text[start:])
    if code := _final_type_code(text):
        return (("title", trim_and_join_words(text.rpartition("[")[0])), ("code", code))
    return (("title", trim_and_join_words(text)),)


def _split_thesis_description(text: str) -> tuple[str, Values] | None:
    """``text`` without a final "[PhD thesis, Bergen]", and the fields of that. None if it has none."""
    description = _FINAL_DESCRIPTION.search(text) if text.endswith(("]", "].")) else None
    if not description:
        return None
    genre, school = description.group("genre", "school")
    if genre.count(" ") >= _MOST_WORDS_OF_GENRE or not mentions(genre, *THESES):
        return None
    values = clean_genre(genre)
    if school:
        values += (("school", school),)
    return text[: description.start()], values


def _final_type_code(text: str) -> str:
    """The "J" of a ``text`` that ends in "[J]". Empty if it ends in no such code."""
    code = TYPE_CODE.search(text[-_TYPE_CODE_LENGTH:]) if text.endswith(("]", "].")) else None
    return code[1] if code and code[0].startswith("[") else ""
