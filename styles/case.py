"""Changes of case. Each keeps the length of the text, so that braces can protect any part of it."""

import re

_SMALL_WORDS = frozenset([
    "a", "about", "an", "and", "as", "at", "but", "by", "de", "down", "for", "from", "für", "in", "into", "nor", "of",
    "on", "onto", "or", "over", "so", "the", "till", "to", "up", "van", "via", "von", "with", "yet",
])  # fmt: skip
_WORD = re.compile(r"[^\W_]+(?:['’][^\W_]+)*")
_NO_QUOTES = str.maketrans("", "", "“”‘’\"'([¿¡")
_FIRST_GREEK_LETTER = "\u0370"
_AFTER_COLON = re.compile(r"(?:^|:\s+)(.)")


def lower(text: str) -> str:
    """BibTeX's title case: small letters, except at the start and after a colon."""
    letters = list(all_lower(text))
    for match in _AFTER_COLON.finditer(text):
        letters[match.start(1)] = match[1]
    return "".join(letters)


def all_lower(text: str) -> str:
    small = text.lower()
    return small if len(small) == len(text) else "".join(letter.lower()[0] for letter in text)


def sentence(text: str) -> str:
    """Sentence case that spares acronyms and names such as "McCall", and gives a subtitle its capital."""

    def change(word: re.Match[str]) -> str:
        if _starts_sentence(word):
            opens_subtitle = word.start() and ": " in text[word.start() - 2 : word.start()]
            return capital(word[0]) if opens_subtitle and word[0].islower() else word[0]
        is_capitalised = word[0][1:].islower() or word[0] == "A"
        return all_lower(word[0]) if is_capitalised else word[0]

    return _WORD.sub(change, text)


def headline(text: str) -> str:
    """Capitals for all but articles, conjunctions and short prepositions."""

    def change(word: re.Match[str]) -> str:
        if _starts_sentence(word):
            return capital(word[0]) if word[0].islower() and word[0][0] < _FIRST_GREEK_LETTER else word[0]
        if word[0].lower() in _SMALL_WORDS and not word[0][1:].isupper():
            return word[0].lower() if word.end() < len(text) else word[0]
        # A lone letter is a symbol, or an elided word as in "l'eau".
        is_symbol = not word[0][1:2].isalnum() or word[0][0] >= _FIRST_GREEK_LETTER
        return capital(word[0]) if word[0].islower() and not is_symbol else word[0]

    return _WORD.sub(change, text)


def capital(text: str) -> str:
    return text[:1].upper() + text[1:] if len(text[:1].upper()) == 1 else text


def uncapital(text: str) -> str:
    return all_lower(text[:1]) + text[1:]


def quoted(text: str) -> str:
    """Single quotation marks, for text that stands within double ones."""
    return text.replace("“", "‘").replace("”", "’")


def _starts_sentence(word: re.Match[str]) -> bool:
    before = word.string[max(0, word.start() - 5) : word.start()].translate(_NO_QUOTES)
    return not before or (before.endswith((": ", "? ", "! ", ". ")) and not before.endswith(" vs. "))
