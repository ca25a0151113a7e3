"""CSL's ``text-case`` attribute. Elements apply it through their decoration, and titles get sentence case from it."""

import re
from collections.abc import Iterator
from functools import lru_cache

from stylegen._render.csl.output import PROTECTED_TEXT, CslOutput, CslPiece, text_of
from stylegen._text.folding import word_set

_MINOR_WORDS = word_set("""a about an and as at but by de down for from in into nor of on onto or over so the till to
up van via von with yet""")
_FIRST_GREEK = "\u0370"  # "β-blocker" keeps its small letter
_WORD = re.compile(r"(?P<gap>[\W_]*)(?P<word>[^\W_]+)")
# These two are searched for in the punctuation before a word. The first finds a stop or colon and then a space, and the
# second a space, slash or dash with no stop after it.
_SENTENCE_BREAK = re.compile(r"[.?!:][^\s/–—-]*\s[^\s.?!:/–—-]*$")
_WORD_BREAK = re.compile(r"[\s/–—-][^.?!:]*$")


def change_case(output: CslOutput, case: str) -> CslOutput:
    """``case`` is a value of ``text-case``. Protected pieces keep their case, unless it is "uppercase"."""
    return _changed(tuple(output), case)


@lru_cache(maxsize=4096)
def _changed(pieces: tuple[CslPiece, ...], case: str) -> CslOutput:
    if case == "uppercase":
        return [piece.with_text(piece.text.upper()) for piece in pieces]
    if case == "lowercase":
        return [piece if piece.category == PROTECTED_TEXT else piece.with_text(piece.text.lower()) for piece in pieces]
    letters = list(text_of(list(pieces)))
    for place, letter in _new_first_letters("".join(letters), case):
        letters[place] = letter
    changed, start = [], 0
    for piece in pieces:
        end = start + len(piece.text)
        changed.append(piece if piece.category == PROTECTED_TEXT else piece.with_text("".join(letters[start:end])))
        start = end
    return changed


def _new_first_letters(text: str, case: str) -> Iterator[tuple[int, str]]:
    """The offset and the new first letter of each word that changes. Words such as "mRNA" and "DNA" never do."""
    for found in _WORD.finditer(text):
        word = found["word"]
        starts_sentence = found.start() == 0 or bool(_SENTENCE_BREAK.search(found["gap"]))
        if word.islower() and _needs_capital(found, case, starts_sentence):
            yield found.start("word"), word[0].upper()
        elif case == "sentence" and not starts_sentence and word.isalpha() and word == word.capitalize():
            yield found.start("word"), word[0].lower()


def _needs_capital(found: re.Match[str], case: str, starts_sentence: bool) -> bool:
    if case == "capitalize-first":
        return found.start() == 0
    if case not in ("title", "capitalize-all"):
        return starts_sentence
    starts_word = starts_sentence or bool(_WORD_BREAK.search(found["gap"]))  # the "s" of "it's" does not
    if case == "capitalize-all":
        return starts_word
    word = found["word"]
    is_major = starts_word and len(word) > 1 and word not in _MINOR_WORDS
    return word[0] < _FIRST_GREEK and (starts_sentence or is_major)
