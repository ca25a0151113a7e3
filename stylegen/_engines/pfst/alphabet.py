"""Maps characters to the transducer's input symbols, each of which fits in a byte.

The PFST engine encodes every text this way, to train and to decode. Common characters have a symbol of their own, and
all others share the symbol of their class, such as ``<upper>``.
"""

import unicodedata
from collections import Counter
from collections.abc import Iterable

START, END, BACK_OFF = 1, 2, 3
"""Symbols that no character has. They mark the start of a part, its end, and an arc to a shorter history."""

CLASSES = ("<space>", "<upper>", "<lower>", "<letter>", "<digit>", "<dash>", "<other>")
FIRST_SYMBOL = 4

_MOST_CHARACTERS = 160
_CLASS_OF_CATEGORY = {
    "Lu": "<upper>", "Lt": "<upper>", "Ll": "<lower>", "Mn": "<lower>", "Lo": "<letter>", "Lm": "<letter>",
    "Mc": "<letter>", "Nd": "<digit>", "Pd": "<dash>",
}  # fmt: skip


class CharacterAlphabet(dict[int, int]):
    """Symbols by code point, as a table for ``str.translate``. An unknown character is read as its class."""

    def __init__(self, characters: str) -> None:
        self.characters = characters
        self.names = [*CLASSES, *characters]
        self.size = FIRST_SYMBOL + len(self.names)
        first = FIRST_SYMBOL + len(CLASSES)
        super().__init__({ord(character): symbol for symbol, character in enumerate(characters, first)})

    @classmethod
    def of(cls, texts: Iterable[str]) -> "CharacterAlphabet":
        """The alphabet for a corpus. Rare characters are left out, so that the model learns how often classes occur."""
        common = Counter("".join(texts)).most_common(_MOST_CHARACTERS)
        known = (character for character, count in common if count > 2 and character.isprintable())
        return cls("".join(sorted(set(known) - {" "})))

    def __missing__(self, code: int) -> int:
        character = chr(code)
        name = "<space>" if character.isspace() else _CLASS_OF_CATEGORY.get(unicodedata.category(character), "<other>")
        return FIRST_SYMBOL + CLASSES.index(name)

    def encode(self, text: str) -> bytes:
        return text.translate(self).encode("latin-1")
