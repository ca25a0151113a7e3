"""The filters that change a field's case or its quotation marks, as in ``{title:sentence}``.

The field printers apply them, and ``convert`` uses :func:`headline`. Each keeps the length of the text, so that the
parts which the entry protects with braces can be put back by their position.
"""

import re

from stylegen._text.capitalisation.species import sure_species_names

_SMALL_WORDS = frozenset([
    "a", "about", "an", "and", "as", "at", "but", "by", "de", "down", "for", "from", "für", "in", "into", "nor", "of",
    "on", "onto", "or", "over", "so", "the", "till", "to", "up", "van", "via", "von", "with", "yet",
])  # fmt: skip
# A name that has its capitals already, such as "Biochimica et Biophysica Acta".
_FOREIGN_NAME = re.compile(r"(?:[A-Z]\w+ )+(?:et|und)(?: [A-Z]\w+)+")
_WORD = re.compile(
    r"""
    [^\W_]+
    (?:
        (?: ['’]                        # these do not end a word: an apostrophe,
          | [\u0300-\u036f]+            # combining accents,
          | (?<=\w\w)\.(?=[a-z]{2})     # and the stop in "Example.org"
        )
        [^\W_]+
    )*
    """,
    re.VERBOSE,
)
_CLAUSE_END = re.compile(r"[.:,;)?!]|$")
_BRACKET_IN_WORD = re.compile(r"\w\(")  # "Cu(ii)"
_NO_QUOTES = str.maketrans("", "", "“”‘’„«\"'([<¿¡")
_FIRST_GREEK_LETTER = "\u0370"
_BEYOND_LATIN = re.compile(r"([\u0370-\u052f])")  # Greek and Cyrillic
_SINGLE_QUOTATION = re.compile(r"‘([^‘]*?)’(?!\w)")
_AFTER_COLON = re.compile(r"(?:^|:\s+)(.)")


def lower(text: str) -> str:
    """BibTeX's change of a title's case: lower case, except at the start and after a colon. Greek and Cyrillic stay."""
    letters = list(all_lower(text))
    for match in (*_AFTER_COLON.finditer(text), *_BEYOND_LATIN.finditer(text)):
        letters[match.start(1)] = match[1]
    return "".join(letters)


def all_lower(text: str) -> str:
    """Lower case of the same length, although ``"İ".lower()`` has two characters."""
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
    species_starts = {word.start for word in sure_species_names(text)}

    def change(word: re.Match[str]) -> str:
        if word.start() in species_starts:
            return word[0]
        if _starts_sentence(word):
            return _capitalised(word[0])
        if word[0].lower() in _SMALL_WORDS and not word[0][1:].isupper():
            return _small_word_in_headline(word)
        is_in_formula = _BRACKET_IN_WORD.search(text[: word.start()][-2:])
        is_lone_letter = not word[0][1:2].isalnum()  # a symbol, or an elided word as in "l'eau"
        return word[0] if is_in_formula or is_lone_letter else _capitalised(word[0])

    return _WORD.sub(change, text)


def _small_word_in_headline(word: re.Match[str]) -> str:
    """A word such as "for" is in lower case, unless it ends the title ("What Is It For?") or is the letter A."""
    rest = word.string[word.end() :]
    if rest in (".", "?", "!"):
        return _capitalised(word[0])
    if not rest or (word[0] == "A" and _ends_clause(word)):
        return word[0]
    return word[0].lower()


def _capitalised(word: str) -> str:
    """The word with a capital, unless that would change its meaning, as with "mRNA" and "α"."""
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
    """Whether punctuation or the end follows. An "A" there is a letter, not the article: "Physica A: Statistics"."""
    return bool(_CLAUSE_END.match(word.string, word.end()))
