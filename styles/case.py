"""Changes of case and of quotation marks. Each keeps the length of the text, so braces can protect any part."""

import re

from stylegen._text.species import sure_species_names

_SMALL_WORDS = frozenset([
    "a", "about", "an", "and", "as", "at", "but", "by", "de", "down", "for", "from", "für", "in", "into", "nor", "of",
    "on", "onto", "or", "over", "so", "the", "till", "to", "up", "van", "via", "von", "with", "yet",
])  # fmt: skip
# A name that has its capitals already, such as "Biochimica et Biophysica Acta".
_FOREIGN_NAME = re.compile(r"(?:[A-Z]\w+ )+(?:et|und)(?: [A-Z]\w+)+")
# Accents that have no letter of their own, and the stop in "Example.org", do not end a word.
_WORD = re.compile(r"[^\W_]+(?:(?:['’]|[\u0300-\u036f]+|(?<=\w\w)\.(?=[a-z]{2}))[^\W_]+)*")
_CLAUSE_END = re.compile(r"[.:,;)?!]|$")
_BRACKET_IN_WORD = re.compile(r"\w\(")  # "Cu(ii)"
_NO_QUOTES = str.maketrans("", "", "“”‘’„«\"'([<¿¡")
_FIRST_GREEK_LETTER = "\u0370"
_BEYOND_LATIN = re.compile(r"([\u0370-\u052f])")  # Greek and Cyrillic
_SINGLE_QUOTATION = re.compile(r"‘([^‘]*?)’(?!\w)")
_AFTER_COLON = re.compile(r"(?:^|:\s+)(.)")


def lower(text: str) -> str:
    """BibTeX's title case: small letters, except at the start and after a colon. "Σ" is left alone."""
    letters = list(all_lower(text))
    for match in (*_AFTER_COLON.finditer(text), *_BEYOND_LATIN.finditer(text)):
        letters[match.start(1)] = match[1]
    return "".join(letters)


def all_lower(text: str) -> str:
    small = text.lower()
    return small if len(small) == len(text) else "".join(letter.lower()[0] for letter in text)


def sentence(text: str) -> str:
    """Sentence case that spares acronyms and names such as "McCall", and gives a subtitle its capital."""

    def change(word: re.Match[str]) -> str:
        if _starts_sentence(word):
            before = text[: word.start()].translate(_NO_QUOTES)
            opens_title = not before or before.endswith(": ")
            return _capitalised(word[0]) if opens_title else word[0]
        is_capitalised = word[0][1:].islower() or (word[0] == "A" and not _ends_clause(word))
        return all_lower(word[0]) if is_capitalised else word[0]

    return _WORD.sub(change, text)


def headline(text: str) -> str:
    """Capitals for all but articles, conjunctions and short prepositions, and the "coli" of "Escherichia coli"."""
    if _FOREIGN_NAME.fullmatch(text):
        return text
    species = {word.start for word in sure_species_names(text)}

    def change(word: re.Match[str]) -> str:
        if word.start() in species:
            return word[0]
        if _starts_sentence(word):
            return _capitalised(word[0])
        if word[0].lower() in _SMALL_WORDS and not word[0][1:].isupper():
            if text[word.end() :] in (".", "?", "!"):
                return _capitalised(word[0])
            is_kept = word.end() == len(text) or (word[0] == "A" and _ends_clause(word))
            return word[0] if is_kept else word[0].lower()
        if _BRACKET_IN_WORD.search(text[: word.start()][-2:]):
            return word[0]
        # A lone letter is a symbol, or an elided word as in "l'eau".
        return _capitalised(word[0]) if word[0][1:2].isalnum() else word[0]

    return _WORD.sub(change, text)


def _capitalised(word: str) -> str:
    """Words such as "mRNA" and "α" would lose their meaning."""
    is_plain = word.islower() and word[0] < _FIRST_GREEK_LETTER and len(word[0].upper()) == 1
    return word[0].upper() + word[1:] if is_plain else word


def uncapital(text: str) -> str:
    return all_lower(text[:1]) + text[1:]


def quoted(text: str) -> str:
    """Single quotation marks, for text that stands within double ones."""
    return text.replace("“", "‘").replace("”", "’")


def double_quoted(text: str) -> str:
    """Double quotation marks, for text that stands alone or within single ones."""
    return _SINGLE_QUOTATION.sub(r"“\1”", text)


def _starts_sentence(word: re.Match[str]) -> bool:
    before = word.string[max(0, word.start() - 5) : word.start()].translate(_NO_QUOTES)
    return not before or (before.endswith((": ", "? ", "! ", ". ")) and not before.endswith(" vs. "))


def _ends_clause(word: re.Match[str]) -> bool:
    """There an "A" is a letter and not the article: "Physica A: Statistical Mechanics"."""
    return bool(_CLAUSE_END.match(word.string, word.end()))
