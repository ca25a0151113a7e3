"""The markup in which generated text shows its fonts and breaks, and the parser that the typesetters read it with.

The grammar files and the code that writes documents both use it::

    ⌊italic⌋   ⌈bold⌉   ˄superscript   ¶ new paragraph   ↵ new line   ⇥ tab   ⁁ footnote call
    ¦ a vertical bar, which a grammar cannot hold   ⟪a full citation⟫   ⟨a short one, such as "Ibid."⟩
"""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from stylegen._base.reference import Reference

PARAGRAPH, LINE_BREAK, TAB, RAISED = "¶", "↵", "⇥", "˄"
NOTE_CALL = "⁁"
"""Where the text calls its next footnote."""

_FONT_MARKUP = re.compile("([⌊⌋⌈⌉˄])")
_ALL_MARKUP = str.maketrans("", "", "¶↵⇥˄⁁⌊⌋⌈⌉⟪⟫⟨⟩¦")


class MarkedWord(NamedTuple):
    """A word to be printed, with its markup resolved."""

    text: str
    fonts: str = ""
    """For each character, ``i`` if it is italic, ``^`` if raised, or a space. Spaces at the end are left off."""
    bold: bool = False
    break_before: str = ""
    """``LINE_BREAK`` or ``TAB``, if one comes before the word."""

    def font_runs(self) -> Iterator[tuple[str, str]]:
        """Each run of characters in the same font, as that font's letter and the text."""
        characters = zip(self.fonts.ljust(len(self.text)), self.text, strict=True)
        for font, run in groupby(characters, lambda pair: pair[0]):
            yield font, "".join(character for _, character in run)


def without_markup(text: str) -> str:
    return text.translate(_ALL_MARKUP)


def with_italics(reference: Reference) -> str:
    """A reference as marked text, without its number or label."""
    start = next((span.end for span in reference.spans[:1] if span.label == "marker"), 0)
    parts = []
    for begin, end in reference.italics:
        if begin >= start:
            parts += [without_markup(reference.text[start:begin]), f"⌊{without_markup(reference.text[begin:end])}⌋"]
            start = end
    return "".join([*parts, without_markup(reference.text[start:])]).lstrip(" ]).")


def parse_markup(text: str) -> list[MarkedWord]:
    """Split marked text into words."""
    tokens = []
    parser = _FontParser()
    break_before = ""
    for word in text.replace(LINE_BREAK, f" {LINE_BREAK} ").replace(TAB, f" {TAB} ").replace("¦", "|").split():
        if word in (LINE_BREAK, TAB):
            break_before = word
        elif (token := parser.parse(word, break_before)).text:
            tokens.append(token)
            break_before = ""
    return tokens


class _FontParser:
    """Resolves the font markup of one word after another. Italics and bold carry on until they are closed."""

    def __init__(self) -> None:
        self.in_italics = False
        self.in_bold = False

    def parse(self, word: str, break_before: str) -> MarkedWord:
        letters, fonts = "", ""
        is_bold, is_raised = self.in_bold, False
        for part in (word,) if word.isascii() else _FONT_MARKUP.split(word):
            if part in ("⌊", "⌋"):
                self.in_italics = part == "⌊"
            elif part in ("⌈", "⌉"):
                self.in_bold, is_bold = part == "⌈", True
            elif part == RAISED:
                is_raised = True
            else:
                raised = _raised_length(part, begins_word=not letters) if is_raised else 0
                fonts += ("^" * raised).ljust(len(part), "i" if self.in_italics else " ")
                letters += part
        return MarkedWord(letters, fonts.rstrip(), is_bold, break_before)


def _raised_length(text: str, begins_word: bool) -> int:
    """How much of the text after ``˄`` is raised: only the number in "˄12See", but all the rest in "tides.˄3,4"."""
    number_length = len(text) - len(text.lstrip("0123456789*∗†‡"))
    return number_length if begins_word and number_length else len(text)
