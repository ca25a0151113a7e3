"""Cleans the text of a ``genre`` span, such as "PhD thesis", into BibTeX's fields ``type`` and ``number``."""

from stylegen._base.patterns import lazy_pattern
from stylegen._records.values.only_cues import has_only_cues
from stylegen._records.values.punctuation import Values
from stylegen._records.values.sources import clean_name
from stylegen._records.values.type_codes import TYPE_CODE

_GENRE_NAME = r".*?[^\W\d_]{3}\.?"
_NUMBER_CUE = r"(?:[Nn]o|[Nn]r|[Nn]umber)\b\.? ?|[#№] ?"
_REPORT_NUMBER = r"(?:[A-Z/-]+ )??[^\s\d]*\d\S*"  # "91-2", "CS TR-17"
_NUMBERED_GENRE = lazy_pattern(rf"(?:({_GENRE_NAME}),? (?:{_NUMBER_CUE})?)?({_REPORT_NUMBER})")
_LONGEST_GENRE = 120


def clean_genre(text: str) -> Values:
    """The fields in the ``text`` of a genre: "Technical Report 91-2" is a type and a number."""
    if code := TYPE_CODE.fullmatch(text):
        return (("code", code[1] or code[2] or ""),)
    genre = clean_name(text, "")
    if genre.isalpha() and has_only_cues(genre):
        return ()
    if len(genre) < _LONGEST_GENRE and (match := _NUMBERED_GENRE.fullmatch(genre)):
        return (("type", match[1] or ""), ("number", match[2]))
    return (("type", genre),)
