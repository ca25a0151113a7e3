"""CSL's changes of case and its initials, for text that has marks in it."""

import re

from stylegen._render.csl.marks import MARKS

_WORD = re.compile(rf"([:?!.][{MARKS}]*\s)|[^\W\d_][\w'’]*")
_MINOR_WORDS = frozenset([
    "a", "about", "an", "and", "as", "at", "but", "by", "de", "down", "for", "from", "in", "into", "nor", "of", "on",
    "onto", "or", "over", "so", "the", "till", "to", "up", "van", "via", "von", "with", "yet",
])  # fmt: skip
_GIVEN_NAME = re.compile(r"(-?)([^\s.-]+)")


def change_case(text: str, case: str) -> str:
    if case in ("lowercase", "uppercase"):
        return text.lower() if case == "lowercase" else text.upper()
    starts_phrase = is_first = True

    def change(match: re.Match[str]) -> str:
        nonlocal starts_phrase, is_first
        word = match[0]
        is_major = starts_phrase or word not in _MINOR_WORDS
        capitalise = is_first or case == "capitalize-all" or (case == "title" and is_major)
        starts_phrase, is_first = bool(match[1]), False
        return word[0].upper() + word[1:] if capitalise and word.islower() else word

    return _WORD.sub(change, text)


def initials(given: str, mark: str, *, hyphen: bool, keep_words: bool) -> str:
    """ "Jean-Paul A." as "J.-P. A.", or with ``keep_words`` as "Jean-Paul A.", where the mark is ". "."""
    text = ""
    for dash, word in _GIVEN_NAME.findall(given):
        is_whole = (keep_words and len(word) > 1) or (word[0].islower() and not dash)
        if dash and (hyphen or is_whole):
            text = text.rstrip() + "-"
        elif is_whole:
            text = text.rstrip() + " "
        text += f"{word} " if is_whole else word[0].upper() + mark
    return text.strip()
