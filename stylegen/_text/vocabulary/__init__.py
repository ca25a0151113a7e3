"""The words that references use, such as "vol.", "edited by" and the months, in every supported language.

The corpus generator prints them, the engines use them as features, and the parser recognises them. They are looked up
by *meaning*: a name such as ``volume`` or ``accessed`` that is the same in all languages.

Read ``files.py`` for the format of the data and ``languages/en.txt`` for the meanings, then ``cues.py``.
``small_words.py`` has the articles, conjunctions and prepositions. To add a language, add a file to
``languages/``.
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
from stylegen._text.vocabulary.numbered import (
    MONTHS,
    chinese_number,
    month_number,
    ordinal_number,
    season_number,
    series,
    series_words,
)

__all__ = [
    "MONTHS", "THESES", "chinese_number", "ends_with", "has_class", "has_only", "is_phrase", "languages", "mentions",
    "month_number", "ordinal_number", "pattern", "phrases", "printed_rules", "season_number", "series", "series_words",
    "word_classes",
]  # fmt: skip
