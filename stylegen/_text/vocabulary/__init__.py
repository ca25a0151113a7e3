"""The words of references in every language, for the generator, the engines and the records.

To add a language, add a file to ``languages/``. ``files.py`` gives the format, and ``languages/en.txt`` the meanings.
"""

from stylegen._text.vocabulary.classes import has_class, word_classes
from stylegen._text.vocabulary.cues import (
    THESES,
    ends_with,
    has_only,
    is_phrase,
    mentions,
    pattern,
    phrases,
    printed_rules,
)
from stylegen._text.vocabulary.files import languages
from stylegen._text.vocabulary.numbered import MONTHS, month_number, ordinal_number, season_number, series, series_words

__all__ = [
    "MONTHS", "THESES", "ends_with", "has_class", "has_only", "is_phrase", "languages", "mentions", "month_number",
    "ordinal_number", "pattern", "phrases", "printed_rules", "season_number", "series", "series_words", "word_classes",
]  # fmt: skip
