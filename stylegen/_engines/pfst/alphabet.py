"""Characters as the transducer's input symbols."""

import unicodedata
from collections import Counter
from collections.abc import Iterable

START, END, BACK_OFF = 1, 2, 3
"""Symbols that no character has: the start of a history, the end of a part, and a step to a shorter history."""

CLASSES = ("<space>", "<upper>", "<lower>", "<letter>", "<digit>", "<dash>", "<other>")
FIRST_SYMBOL = 4

_MOST_CHARACTERS = 160
_CLASS_OF_CATEGORY = {
    "Lu": "<upper>", "Lt": "<upper>", "Ll": "<lower>", "Mn": "<lower>", "Lo": "<letter>", "Lm": "<letter>",
    "Mc": "<letter>", "Nd": "<digit>", "Pd": "<dash>",
}  # fmt: skip


class Alphabet(dict[int, int]):
    """Symbols by code point. An unknown character is read as its class, so none is lost."""

    def __init__(self, characters: str) -> None:
        self.characters = characters
        self.names = [*CLASSES, *characters]
        self.size = FIRST_SYMBOL + len(self.names)
        first = FIRST_SYMBOL + len(CLASSES)
        super().__init__({ord(character): symbol for symbol, character in enumerate(characters, first)})

    @classmethod
    def of(cls, texts: Iterable[str]) -> "Alphabet":
        """Rare characters are left out, which teaches the model what to expect of unknown ones."""
        common = Counter("".join(texts)).most_common(_MOST_CHARACTERS)
        known = (character for character, count in common if count > 2 and character.isprintable())
        return cls("".join(sorted(set(known) - {" "})))

    def __missing__(self, code: int) -> int:
        character = chr(code)
        name = "<space>" if character.isspace() else _CLASS_OF_CATEGORY.get(unicodedata.category(character), "<other>")
        return FIRST_SYMBOL + CLASSES.index(name)

    def encode(self, text: str) -> bytes:
        return text.translate(self).encode("latin-1")
