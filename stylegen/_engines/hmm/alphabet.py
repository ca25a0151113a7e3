"""The HMMs' alphabet, which maps each token to the symbol that a state emits. Training and decoding both use it.

A symbol is either a *literal*, for punctuation and cue words whose use differs between styles ("(", "pp"), or a *shape*
for all other tokens (``<Xxxx>`` for "Tides", ``<year>`` for "2021"). Each has two numbers: an even one, and the next
one for the same token with a space before it. Symbols are grouped into *kinds*, and a state emits one kind only.
"""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from stylegen._text.lexer import Lexer

# By the word's length.
_LOWER_CASE_SHAPES = {1: "<x>", 2: "<xx>", 3: "<xx>", 4: "<xxxx>", 5: "<xxxx>", 6: "<xxxx>"}
_LONG_LOWER_CASE = "<xxxxxx>"
_CAPITALISED_SHAPES = {2: "<Xx>", 3: "<Xxx>", 4: "<Xxx>", 5: "<Xxxx>", 6: "<Xxxx>"}
_LONG_CAPITALISED = "<Xxxxxx>"


class TokenAlphabet:
    """The symbols of one model.

    ``symbols`` maps each kind to the names of its symbols, separated by spaces. ``aliases`` maps further tokens to the
    name of the symbol that they are read as.
    """

    def __init__(self, lexer: Lexer, symbols: Mapping[str, str], aliases: Mapping[str, str]) -> None:
        self.lexer, self._symbols, self._aliases = lexer, symbols, aliases
        self.kinds = tuple(symbols)
        named = [(name, kind) for kind, names in enumerate(symbols.values()) for name in names.split()]
        self.symbol_names = tuple(name for name, _ in named for _spaced in (False, True))
        self.symbol_kinds = tuple(kind for _, kind in named for _spaced in (False, True))
        self._numbers = {name: 2 * number for number, (name, _) in enumerate(named)}
        self.symbol_of = lru_cache(1 << 16)(self._symbol_of)

    def __reduce__(self) -> tuple[object, ...]:
        """A worker process gets the alphabet without its cache, which cannot be pickled."""
        return TokenAlphabet, (self.lexer, self._symbols, self._aliases)

    def _symbol_of(self, piece: str) -> int:
        """The symbol of a token with its leading white space."""
        token = piece.lstrip()
        name = token if token in self._numbers else self._aliases.get(token) or self._shape(token)
        return self._numbers[name] + (len(token) < len(piece))

    def _shape(self, token: str) -> str:
        if self.lexer.is_year(token):
            return "<year>"
        if token.isdecimal():
            return "<0>" if token[0] == "0" else f"<{min(len(token), 5)}>"
        return _word_shape(token) if token[0].isalpha() else "<mark>"

    def spaced_name(self, symbol: int) -> str:
        """A symbol's name, with a space before it if the symbol has one."""
        name = self.symbol_names[symbol]
        return f" {name}" if symbol % 2 else name

    def translation_of(self, other: "TokenAlphabet") -> list[int]:
        """For each of the other alphabet's symbols, ours for the same tokens, or -1 for a shape that we lack."""
        numbers = []
        for symbol, name in enumerate(other.symbol_names):
            is_lacking = name not in self._numbers and is_shape(name)
            numbers.append(-1 if is_lacking else self.symbol_of(other.spaced_name(symbol)))
        return numbers

    def in_one_kind(self) -> "TokenAlphabet":
        """The same symbols, all in one kind but the boundary. Any state may then emit any, as in the paper."""
        end, *others = self._symbols.values()
        return TokenAlphabet(self.lexer, {"end": end, "token": " ".join(others)}, self._aliases)

    def to_json(self) -> dict[str, Any]:
        return {"lexer": self.lexer.to_json(), "symbols": self._symbols, "aliases": self._aliases}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> "TokenAlphabet":
        return cls(Lexer.from_json(stored["lexer"]), stored["symbols"], stored["aliases"])


def is_shape(name: str) -> bool:
    return len(name) > 2 and name[0] == "<"


def _word_shape(word: str) -> str:
    size = len(word)
    if word.isupper():
        return f"<{'X' * min(size, 4)}>"
    if word.islower():
        return _LOWER_CASE_SHAPES.get(size, _LONG_LOWER_CASE)
    if word[0].islower():
        return "<xX>"
    if not word[0].isupper():
        return "<script>"  # one without capitals, such as Chinese
    if not word[1:].islower():
        return "<XxXx>"
    return _CAPITALISED_SHAPES.get(size, _LONG_CAPITALISED)
