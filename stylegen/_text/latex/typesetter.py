"""Works out the text that LaTeX source prints, in one pass, and remembers where each fragment of it came from.

The conversion to Unicode and the reading of .bbl files are built on :func:`typeset`. pylatexenc has a converter too,
but it forgets positions, which labelling needs, and is too slow for every field of a large file.
"""

import re
import unicodedata
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._text.latex import superscripts, symbols

_TOKEN = lazy_pattern(
    r"\\(?P<word>[a-zA-Z]+)\*?\s*"  # a command such as \emph
    r"|\\(?P<sign>.?)"  # a command such as \&
    r"|(?P<ligature>---?|``?|''|~|(?<!\S)[!?]`)"
    r"|(?P<text>[^\\{}$~`'^_!?-]+|.)",  # ordinary text, or one special character
    re.DOTALL,
)
_BRACE = lazy_pattern(r"[{}]")
_DIMENSION = lazy_pattern(r"(?:(?:plus|minus)?\s*-?[\d.]+\s*(?:em|ex|pt|mm|cm|in|mu|fil+)\s*)+")
_BEFORE_ARGUMENT = lazy_pattern(r"\s+(?=\{)")
_NUMBER = lazy_pattern(r"-?\d+\s*")
# What ^, _ and their like apply to: a short group with at most one more inside it, a command or a character.
_SMALL_ARGUMENT = lazy_pattern(r"\s*+(\{(?:[^{}^_$]|\{[^{}^_$]{0,40}\}){0,80}+\}|\\[a-zA-Z]++(?!\{)|[^\\{}^_$])")
_DEEPEST_ARGUMENT = 3
_MOST_ACCENTS = 4
_DOTTED_LETTERS = {"ı": "i", "ȷ": "j"}  # LaTeX puts an accent on the dotless letter, and Unicode on the usual one
_BARE_URL = lazy_pattern(r"(?:https?|ftp)://[^\s{}\\]*$")
_RESHAPING_COMMANDS: dict[str, Callable[[str], str]] = {
    "textsuperscript": partial(superscripts.raised, in_maths=False),
    "textsubscript": superscripts.lowered,
    "sp": superscripts.raised,
    "sb": superscripts.lowered,
    **dict.fromkeys(["mathbb", "Bbb", "mathds"], superscripts.double_struck),
}


class TypesetFragment(NamedTuple):
    """Printed text and its position in the source. Text longer than one character is usually copied from there."""

    text: str
    position: int
    protected: bool
    italic: bool
    unknown: bool = False
    """It stands for a command that has no known meaning."""


def group_end(source: str, start: int, limit: int | None = None) -> int:
    """The position of the brace that closes the one at ``start``. If none does, ``limit`` or the source's length."""
    depth, limit = 0, len(source) if limit is None else limit
    for brace in _BRACE.finditer(source, start, limit):
        depth += 1 if brace[0] == "{" else -1
        if depth == 0:
            return brace.start()
    return limit


def typeset(source: str) -> Iterator[TypesetFragment]:
    """The fragments of text that the source prints, in order. White space is left as it is."""
    return _Typesetter(source).fragments()


class _GroupState(NamedTuple):
    """The settings that last until the closing brace of the current group."""

    protected: bool = False
    italic: bool = False
    closer: str = ""
    """What to print at the closing brace, such as a quotation mark."""
    upper: bool = False
    ends_maths: bool = False


class _Typesetter:
    """Reads one source from left to right. ``depth`` counts how deep in superscripts and subscripts it lies."""

    def __init__(self, source: str, depth: int = 0) -> None:
        self.source = source
        self.depth = depth
        self.position = 0
        self.group = _GroupState()
        self.outer_groups: list[_GroupState] = []
        self.accents = ""  # combining marks that wait for the next letter
        self.capital_next = False
        self.in_maths = False
        self.in_url = False
        self.in_single_quotes = False
        self.last_dollar = source.rfind("$")

    def fragments(self) -> Iterator[TypesetFragment]:
        while token := _TOKEN.match(self.source, self.position):
            self.position = token.end()
            if token.lastgroup == "text":
                yield from self._text(token[0], token.start())
            elif token.lastgroup == "ligature":
                yield self._fragment(token[0] if self.in_url else symbols.LIGATURES[token[0]], token.start())
                self.in_single_quotes |= token[0] == "`"
            else:
                yield from self._command(token["word"] or token["sign"], token.start())

    def _fragment(self, text: str, position: int) -> TypesetFragment:
        """Print ``text`` in the current font, with any accents and capitals that are due."""
        if self.accents and text:
            base = _DOTTED_LETTERS.get(text[0], text[0])
            text = unicodedata.normalize("NFC", base + self.accents) + text[1:]
            self.accents = ""
        if self.group.upper:  # "ß" stays, since "SS" would shift the positions
            text = "".join(letter if len(letter.upper()) > 1 else letter.upper() for letter in text)
        if self.capital_next and text.strip():
            text, self.capital_next = text[0].upper() + text[1:], False
        return TypesetFragment(text, position, self.group.protected or self.in_maths, self.group.italic)

    def _text(self, text: str, start: int) -> list[TypesetFragment]:
        """Handle a token that is neither a command nor a ligature."""
        if text == "{":
            # As in BibTeX, braces round an accented letter do not protect it.
            self._open_group(protected=not self.source.startswith("\\", self.position) or self._command_follows())
            return []
        if text == "}":
            return self._close_group(start)
        if text == "$" and self._switches_maths(start):
            self.in_maths = not self.in_maths
            return []
        if text == "'" and self._closes_single_quotes():
            self.in_single_quotes = False
            return [self._fragment("’", start)]
        if self.in_maths and text in ("^", "_"):
            return self._maths_script(text, start)
        return self._ordinary_text(text, start)

    def _ordinary_text(self, text: str, start: int) -> list[TypesetFragment]:
        fragments = []
        if self.accents:  # the accented letter is no copy of the source, so it is a fragment of its own
            spaces = len(text) - len(text.lstrip())
            fragments.append(self._fragment(text[spaces : spaces + 1], start + spaces))
            start, text = start + spaces + 1, text[spaces + 1 :]
        if "://" in text or (self.in_url and " " in text):
            self.in_url = bool(_BARE_URL.search(text.rpartition(" ")[2]))
        fragments.append(self._fragment(text, start))
        return fragments

    def _closes_single_quotes(self) -> bool:
        """Whether the ' just read is a closing quotation mark and not an apostrophe."""
        return self.in_single_quotes and not self.source[self.position : self.position + 1].isalpha()

    def _maths_script(self, sign: str, start: int) -> list[TypesetFragment]:
        if sign == "^":
            return self._reshape_argument(superscripts.raised, start, otherwise="^")
        return self._reshape_argument(superscripts.lowered, start)

    def _reshape_argument(
        self, reshape: Callable[[str], str], start: int, otherwise: str = ""
    ) -> list[TypesetFragment]:
        """Print the next argument raised, lowered or the like. If it is too complex, only print ``otherwise``."""
        argument = _SMALL_ARGUMENT.match(self.source, self.position)
        if argument and self.depth < _DEEPEST_ARGUMENT:
            fragments = list(_Typesetter(argument[1], self.depth + 1).fragments())
            if not any(fragment.unknown for fragment in fragments):
                self.position = argument.end()
                text = reshape("".join(fragment.text for fragment in fragments))
                position = argument.start(1) + (fragments[0].position if fragments else 0)
                return [self._fragment(text, position)._replace(protected=True)]
        return [self._fragment(otherwise, start)]

    def _switches_maths(self, start: int) -> bool:
        """Whether the $ at ``start`` opens or closes maths. It is money if it is alone, or as in "$5 to $10"."""
        if self.in_maths:
            return True
        if start == self.last_dollar:
            return False
        partner = self.source.index("$", start + 1)
        is_price = self.source[start + 1].isdigit() and self.source[partner + 1 : partner + 2].isdigit()
        return not is_price

    def _command_follows(self) -> bool:
        r"""Whether a command such as ``\em`` comes next, and not an accent or a special letter such as ``\ss``."""
        token = _TOKEN.match(self.source, self.position)
        name = token["word"] if token else None
        return name is not None and len(name) > 1 and name.lower() not in ("aa", "ae", "oe", "ss")

    def _open_group(self, *, protected: bool, italic: bool | None = None, closer: str = "") -> None:
        self.outer_groups.append(self.group)
        italic = self.group.italic if italic is None else italic
        self.group = _GroupState(self.group.protected or protected, italic, closer, self.group.upper)

    def _close_group(self, start: int) -> list[TypesetFragment]:
        fragments = [self._fragment(self.group.closer, start)] if self.group.closer else []
        if self.group.ends_maths:
            self.in_maths = False
        self.group = self.outer_groups.pop() if self.outer_groups else _GroupState()
        return fragments

    def _skip(self, text: str) -> bool:
        """Pass over ``text`` if it comes next, and say whether it did."""
        if not self.source.startswith(text, self.position):
            return False
        self.position += len(text)
        return True

    def _skip_argument(self) -> tuple[int, int]:
        """Pass over an argument in braces, and give the bounds of its content."""
        start = self.position
        if not self.source.startswith("{", start):
            return start, start
        end = group_end(self.source, start)
        self.position = end + 1
        return start + 1, end

    def _command(self, name: str, start: int) -> list[TypesetFragment]:
        """Carry out the command ``name``. The methods below each handle one family; see ``_COMMAND_HANDLERS``."""
        if name == "^" and self._skip("^b"):  # how a .bst, whose strings cannot hold ", writes an umlaut
            name = '"'
        handler = _COMMAND_HANDLERS.get(name, _Typesetter._symbol)
        return handler(self, name, start)

    def _silent(self, name: str, start: int) -> list[TypesetFragment]:
        return []

    def _accent(self, name: str, start: int) -> list[TypesetFragment]:
        if self._skip("{}"):  # an accent on nothing, as in \~{}, prints its own sign
            return [] if name.isalpha() else [self._fragment(name, start)]
        self.accents = (symbols.ACCENTS[name] + self.accents)[:_MOST_ACCENTS]
        if self._skip("{"):
            self._open_group(protected=False)
        return []

    def _verbatim(self, name: str, start: int) -> list[TypesetFragment]:
        """Print the argument as it is, apart from braces and the backslashes of escapes."""
        delimiter = self.source[self.position : self.position + 1]
        if delimiter in ("|", "=", "+", "!", '"') and (end := self.source.find(delimiter, self.position + 1)) > 0:
            first, self.position = self.position + 1, end + 1
        else:
            first, end = self._skip_argument()
        parts = re.finditer(r"[^{}\\]+|\\(?![_%&#~$])", self.source[first:end])
        return [TypesetFragment(part[0], first + part.start(), True, self.group.italic) for part in parts]

    def _hidden_argument(self, name: str, start: int) -> list[TypesetFragment]:
        self._skip_argument()
        if name in symbols.LABELLING_COMMANDS and (gap := _BEFORE_ARGUMENT.match(self.source, self.position)):
            self.position = gap.end()
        return [self._fragment(" ", start)] if name == "hspace" else []

    def _hidden_amount(self, name: str, start: int) -> list[TypesetFragment]:
        if amount := _DIMENSION.match(self.source, self.position) or _NUMBER.match(self.source, self.position):
            self.position = amount.end()
        return [self._fragment(" ", start)] if name == "hskip" else []

    def _maths_delimiter(self, name: str, start: int) -> list[TypesetFragment]:
        self.in_maths = name in ("(", "[")
        return []

    def _ensure_maths(self, name: str, start: int) -> list[TypesetFragment]:
        if not self.in_maths and self._skip("{"):
            self._open_group(protected=True)
            self.group, self.in_maths = self.group._replace(ends_maths=True), True
        return []

    def _enclose(self, name: str, start: int) -> list[TypesetFragment]:
        if not self._skip("{"):
            return self._symbol(name, start)
        opener, closer = symbols.ENCLOSING_COMMANDS[name]
        fragment = self._fragment(opener, start)
        self._open_group(protected=True, closer=closer)
        return [fragment]

    def _upper_case(self, name: str, start: int) -> list[TypesetFragment]:
        if not self._skip("{"):
            return self._symbol(name, start)
        self._open_group(protected=True)
        self.group = self.group._replace(upper=True)
        return []

    def _capitalise_next(self, name: str, start: int) -> list[TypesetFragment]:
        self.capital_next = True
        return []

    def _reshape(self, name: str, start: int) -> list[TypesetFragment]:
        return self._reshape_argument(_RESHAPING_COMMANDS[name], start)

    def _font_switch(self, name: str, start: int) -> list[TypesetFragment]:
        self.group = self.group._replace(italic=self._is_italic_after(name))
        return []

    def _font_command(self, name: str, start: int) -> list[TypesetFragment]:
        if self._skip("{"):
            self._open_group(protected=True, italic=self._is_italic_after(name))
        return []

    def _is_italic_after(self, name: str) -> bool:
        if name in ("em", "emph"):  # emphasis inside italics is upright
            return not self.group.italic
        return name in symbols.ITALIC_SWITCHES or name in symbols.ITALIC_COMMANDS

    def _symbol(self, name: str, start: int) -> list[TypesetFragment]:
        text = symbols.symbol(name)
        if text is None:
            return [self._unknown_command(name, start)]
        is_spaced_sign = self.in_maths and not text.isalpha() and self.source[start - 1 : start] == " "  # "2 × 2"
        if (name in symbols.OPERATORS or is_spaced_sign) and self.source[self.position - 1].isspace():
            text += " "
        return [self._fragment(text, start)]

    def _unknown_command(self, name: str, start: int) -> TypesetFragment:
        r"""One with an argument is taken for a font and prints nothing. Any other is taken for a logo: \METAFONT."""
        if self.source.startswith("{", self.position) and not self.source.startswith("{}", self.position):
            name = ""
        elif self.source[self.position - 1].isspace():
            name += " "
        return self._fragment(name, start)._replace(protected=True, unknown=True)


# A command that is not listed here is a symbol, or unknown.
_COMMAND_HANDLERS: dict[str, Callable[[_Typesetter, str, int], list[TypesetFragment]]] = {
    **dict.fromkeys(symbols.SILENT_COMMANDS, _Typesetter._silent),
    **dict.fromkeys(symbols.ACCENTS, _Typesetter._accent),
    **dict.fromkeys(symbols.VERBATIM_COMMANDS, _Typesetter._verbatim),
    **dict.fromkeys(symbols.HIDDEN_ARGUMENT_COMMANDS, _Typesetter._hidden_argument),
    **dict.fromkeys(symbols.HIDDEN_AMOUNT_COMMANDS, _Typesetter._hidden_amount),
    **dict.fromkeys(symbols.ENCLOSING_COMMANDS, _Typesetter._enclose),
    **dict.fromkeys(symbols.UPPERCASE_COMMANDS, _Typesetter._upper_case),
    **dict.fromkeys(_RESHAPING_COMMANDS, _Typesetter._reshape),
    **dict.fromkeys(symbols.ITALIC_SWITCHES | symbols.UPRIGHT_SWITCHES, _Typesetter._font_switch),
    **dict.fromkeys(symbols.ITALIC_COMMANDS | symbols.UPRIGHT_COMMANDS, _Typesetter._font_command),
    **dict.fromkeys("()[]", _Typesetter._maths_delimiter),
    "ensuremath": _Typesetter._ensure_maths,
    "MakeTitlecase": _Typesetter._capitalise_next,
}
