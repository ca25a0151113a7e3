"""Guesses the language of a title or a name, so that generated text can be put together from parts in one language.

Variation, noise, generated documents and the training recipes use it. A wrong guess costs them little.
"""

import re

# Words and letters that hardly occur outside one language. The first language that matches wins.
_TELLTALES = {
    "ru": r"[а-я]{4}",
    "other": r"[\u0370-\u1cff\u3000-\ud7ff]{2}",  # any other script than Latin
    "en": r"\b(?:the|of|and|for|with)\b",
    "de": r"\b(?:und|der|für|zur|zum|im|eine?|über|das|deutsche\w*|zeitschrift|universität)\b",
    "pt": r"ção|ções|\b(?:da|do|dos|em|uma|brasileir[ao]|universidade)\b",
    "fr": r"\b(?:et|les|du|des|une|dans|sur|pour|revue|université)\b|\b[ld]['’]\w",
    "it": r"\b(?:della|delle|degli|dei|di|nel|nella|rivista|università)\b",
    "es": r"ción\b|\b(?:y|los|las|el|del|universidad|revista)\b",
    "nl": r"\b(?:het|een|voor|tijdschrift)\b",
    "pl": r"[łśżźęą]",
    "tr": r"[ğış]",
}
_PATTERNS = {language: re.compile(telltales) for language, telltales in _TELLTALES.items()}


def language_of(text: str) -> str:
    """The code of the language that the text seems to be in. It is English if nothing shows otherwise."""
    lower = text.lower()
    return next((language for language, pattern in _PATTERNS.items() if pattern.search(lower)), "en")
