"""Tells whether a text is only cue words, such as "ed. by" or "vol.", and so can be dropped without loss.

The cleaners of notes and unlabelled text call it, and so does ``convert`` when it looks for text that was lost.
"""

from stylegen._base.patterns import lazy_pattern
from stylegen._text.names.cues import et_al
from stylegen._text.vocabulary import has_only

# Words with these meanings say what a field is, and nothing about the work.
_CUES = (
    "in", "and", "editor", "edited_by", "translator", "translated_by", "edition", "volume", "number", "number_prefix",
    "pages", "chapter", "article_number", "series", "available", "online", "medium", "accessed", "date_link",
    "identifier", "link_label", "filler", "version", "first_published", "see",
)  # fmt: skip
_LETTER_OR_DIGIT = lazy_pattern(r"[^\W_]")
# Each of these is a cue in some language, but far more often the initial of a name. After a dash,
# C is the Russian cue for pages, typed in Latin.
_INITIAL = lazy_pattern(r"\b(?:[IRUWYZ]|(?<![–—-] )C)\b(?!:)")


def has_only_cues(text: str) -> bool:
    """Whether ``text`` is nothing but punctuation and cue words, as ", ed. by " is."""
    if not _LETTER_OR_DIGIT.search(text):
        return True
    if _INITIAL.search(text):
        return False
    return has_only(text, *_CUES) or has_only(et_al().sub("", text), *_CUES)
