"""Guesses the language of a title or a name, so that generated text can be put together from parts in one language.

Variation, noise, generated documents and the training recipes use it. A wrong guess costs them little. The evidence is
each language's ``telltale`` words and ``telltale_letters`` in the vocabulary.
"""

import re
from functools import cache, lru_cache

from stylegen._text.vocabulary import languages, phrases

_SCRIPTS = {
    "ru": r"[а-я]{4}",
    "ja": r"[ぁ-ゖァ-ヺ]",
    "zh": r"\A[\W\d]*[一-鿿]{2}",
    "other": r"[\u0370-\u1cff\u3000-\ud7ff]{2}",  # any other script than Latin
}
# These are tried in this order, after any language that is not named here. So a newly added language, whose telltales
# must be its own, wins over a relative that shares its script or its small words.
_TRIED_LAST = (*_SCRIPTS, "en", "de", "pt", "fr", "it", "es", "nl", "pl", "tr")


@lru_cache(1 << 16)  # a title is asked about at several steps
def language_of(text: str) -> str:
    """The code of the language that the text seems to be in. It is English if nothing shows otherwise."""
    lower = text.lower()
    for language, pattern in _patterns().items():
        if pattern.search(lower):
            return language
    return "en"


@cache
def _patterns() -> dict[str, re.Pattern[str]]:
    in_order = [language for language in languages() if language not in _TRIED_LAST] + list(_TRIED_LAST)
    return {language: re.compile(signs) for language in in_order if (signs := _signs_of(language))}


def _signs_of(language: str) -> str:
    """A pattern for what shows the ``language``. Empty if nothing does."""
    signs = [_SCRIPTS[language]] if language in _SCRIPTS else []
    signs += phrases("telltale_letters", language=language)
    if words := phrases("telltale", language=language):
        signs.append(rf"\b(?:{'|'.join(words)})\b".replace("…", r"\w*"))
    return "|".join(signs)
