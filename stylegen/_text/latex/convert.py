"""LaTeX to Unicode and back.

One pass over the source, which never fails and remembers where each piece of text came from. pylatexenc supplies the
rarer symbols; its own converter forgets positions, and is too slow for every field of a large file.
"""

import re
import unicodedata
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from itertools import groupby
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._text.latex import scripts, symbols

_MARKUP = lazy_pattern(r"[\\{}$~`]|--|''")
_TOKEN = lazy_pattern(
    r"\\(?P<word>[a-zA-Z]+)\*?\s*|\\(?P<sign>.?)|(?P<ligature>---?|``?|''|~|(?<!\S)[!?]`)"
    r"|(?P<text>[^\\{}$~`'^_!?-]+|.)",
    re.DOTALL,
)
_BRACE = lazy_pattern(r"[{}]")
_DIMENSION = lazy_pattern(r"(?:(?:plus|minus)?\s*-?[\d.]+\s*(?:em|ex|pt|mm|cm|in|mu|fil+)\s*)+")
_BEFORE_ARGUMENT = lazy_pattern(r"\s+(?=\{)")
_NUMBER = lazy_pattern(r"-?\d+\s*")
# What ^, _ and their like apply to: a short group with at most one more inside it, a command or a character.
_SMALL_ARGUMENT = lazy_pattern(r"\s*+(\{(?:[^{}^_$]|\{[^{}^_$]{0,40}\}){0,80}+\}|\\[a-zA-Z]++(?!\{)|[^\\{}^_$])")
_DEEPEST_ARGUMENT = 3
_COMMAND = lazy_pattern(r"\\(?:[a-zA-Z]+|.?)", re.DOTALL)
_BARE_URL = lazy_pattern(r"(?:https?|ftp)://[^\s{}\\]*$")
_ESCAPES = {
    **{character: "\\" + character for character in "&%$#_"},
    "\\": r"{\textbackslash}", "{": r"{\textbraceleft}", "}": r"{\textbraceright}", "~": r"{\textasciitilde}",
    "^": r"{\textasciicircum}", "`": r"{\textasciigrave}", "-": "-{}", "'": "'{}",
}  # fmt: skip
_NEEDS_ESCAPE = lazy_pattern(r"[&%$#_\\{}~^`]|-(?=-)|'(?=')")
_RESHAPING_COMMANDS: dict[str, Callable[[str], str]] = {
    "textsuperscript": partial(scripts.raised, in_maths=False),
    "textsubscript": scripts.lowered,
    "sp": scripts.raised,
    "sb": scripts.lowered,
    **dict.fromkeys(["mathbb", "Bbb", "mathds"], scripts.double_struck),
}


class Run(NamedTuple):
    """Text in one font. Braces protect its case from a style."""

    text: str
    protected: bool = False
    italic: bool = False


class Piece(NamedTuple):
    """Printed text and its place in the source. Text that is longer than one character is usually copied from there."""

    text: str
    position: int
    protected: bool
    italic: bool
    unknown: bool = False
    """It stands for a command that has no known meaning."""


def to_unicode(source: str) -> str:
    """The text that LaTeX prints, with single spaces."""
    if _MARKUP.search(source):
        source = "".join(piece.text for piece in typeset(source))
    return " ".join(source.split())


def to_runs(source: str) -> tuple[Run, ...]:
    """As :func:`to_unicode`, keeping case protection and emphasis."""
    if not _MARKUP.search(source):
        text = " ".join(source.split())
        return (Run(text),) if text else ()
    runs: list[Run] = []
    for (protected, italic), pieces in groupby(typeset(source), lambda piece: (piece.protected, piece.italic)):
        text = re.sub(r"\s+", " ", "".join(piece.text for piece in pieces))
        if not runs or runs[-1].text.endswith(" "):
            text = text.lstrip()
        if text:
            runs.append(Run(text, protected, italic))
    if runs:
        last = runs.pop()
        if last.text != " ":
            runs.append(last._replace(text=last.text.rstrip()))
    return tuple(runs)


def to_latex(text: str) -> str:
    """LaTeX, with balanced braces, that prints this text. Letters outside ASCII stay as they are."""
    return _NEEDS_ESCAPE.sub(lambda match: _ESCAPES[match[0]], text)


def verbatim(source: str) -> str:
    """A URL or an identifier, without the escapes and wrappers that people put in it."""
    source = re.sub(r"\\(?:url|path|doi)\b|[{}]|\\(?=[_%&#~$])", "", source)
    source = re.sub(r"\\textunderscore ?|\\textasciitilde ?", lambda match: "_" if "u" in match[0] else "~", source)
    return " ".join(source.split())


def group_end(source: str, start: int, limit: int | None = None) -> int:
    """The place of the brace that closes the one at ``start``; failing that ``limit``, or the source's length."""
    depth, limit = 0, len(source) if limit is None else limit
    for brace in _BRACE.finditer(source, start, limit):
        depth += 1 if brace[0] == "{" else -1
        if depth == 0:
            return brace.start()
    return limit


def unknown_commands(source: str) -> list[str]:
    r"""The commands in ``source`` that have no known meaning, and so print as their name or their argument.

    >>> unknown_commands(r"\emph{Tides} in \pkg{mgcv}")
    ['\\pkg']
    """
    if all(map(_is_known, _COMMAND.findall(source))):
        return []
    found = (_COMMAND.search(source, piece.position) for piece in typeset(source) if piece.unknown)
    return [command[0] for command in found if command]


@lru_cache(maxsize=1 << 10)
def _is_known(command: str) -> bool:
    return not any(piece.unknown for piece in typeset(command + "{x}"))


def typeset(source: str) -> Iterator[Piece]:
    """The pieces of text that the source prints, in order. White space is left as it is."""
    return _Typesetter(source).pieces()


class _Group(NamedTuple):
    protected: bool = False
    italic: bool = False
    closer: str = ""
    upper: bool = False
    ends_maths: bool = False


class _Typesetter:
    def __init__(self, source: str, depth: int = 0) -> None:
        self.source = source
        self.depth = depth
        self.position = 0
        self.group = _Group()
        self.outer: list[_Group] = []
        self.accents = ""
        self.capital_next = False
        self.in_maths = False
        self.in_url = False
        self.in_single_quotes = False
        self.last_dollar = source.rfind("$")

    def pieces(self) -> Iterator[Piece]:
        while token := _TOKEN.match(self.source, self.position):
            self.position = token.end()
            if token.lastgroup == "text":
                yield from self._text(token[0], token.start())
            elif token.lastgroup == "ligature":
                yield self._piece(token[0] if self.in_url else symbols.LIGATURES[token[0]], token.start())
                self.in_single_quotes |= token[0] == "`"
            else:
                yield from self._command(token["word"] or token["sign"], token.start())

    def _piece(self, text: str, position: int) -> Piece:
        if self.accents and text:
            base = {"ı": "i", "ȷ": "j"}.get(text[0], text[0])
            text = unicodedata.normalize("NFC", base + self.accents) + text[1:]
            self.accents = ""
        if self.group.upper:
            text = "".join(letter if len(letter.upper()) > 1 else letter.upper() for letter in text)
        if self.capital_next and text.strip():
            text, self.capital_next = text[0].upper() + text[1:], False
        return Piece(text, position, self.group.protected or self.in_maths, self.group.italic)

    def _text(self, text: str, start: int) -> Iterator[Piece]:
        if text == "{":
            # As in BibTeX, braces round an accented letter do not protect it.
            self._open(protected=not self.source.startswith("\\", self.position) or self._switch_follows())
        elif text == "}":
            if self.group.closer:
                yield self._piece(self.group.closer, start)
            self.in_maths &= not self.group.ends_maths
            self.group = self.outer.pop() if self.outer else _Group()
        elif text == "$" and (self.in_maths or self._opens_maths(start)):
            self.in_maths = not self.in_maths
        elif text == "'" and self.in_single_quotes and not self.source[self.position : self.position + 1].isalpha():
            self.in_single_quotes = False
            yield self._piece("’", start)
        elif self.in_maths and text in ("^", "_"):
            yield from self._reshaped(scripts.raised if text == "^" else scripts.lowered, start, text.strip("_"))
        else:
            if self.accents:
                start, text = start + len(text) - len(text.lstrip()), text.lstrip()
                yield self._piece(text[:1], start)
                start, text = start + 1, text[1:]
            if "://" in text or (self.in_url and " " in text):
                self.in_url = bool(_BARE_URL.search(text.rpartition(" ")[2]))
            yield self._piece(text, start)

    def _reshaped(self, reshape: Callable[[str], str], start: int, otherwise: str = "") -> Iterator[Piece]:
        """The next argument in another shape. One that is too involved stays as it is, after ``otherwise``."""
        argument = _SMALL_ARGUMENT.match(self.source, self.position)
        if argument and self.depth < _DEEPEST_ARGUMENT:
            pieces = list(_Typesetter(argument[1], self.depth + 1).pieces())
            if not any(piece.unknown for piece in pieces):
                self.position = argument.end()
                text = reshape("".join(piece.text for piece in pieces))
                place = argument.start(1) + (pieces[0].position if pieces else 0)
                yield self._piece(text, place)._replace(protected=True)
                return
        yield self._piece(otherwise, start)

    def _opens_maths(self, start: int) -> bool:
        """A dollar sign with no partner, or whose partner also stands before a price, is money."""
        if start == self.last_dollar:
            return False
        partner = self.source.index("$", start + 1)
        is_price = self.source[start + 1].isdigit() and self.source[partner + 1 : partner + 2].isdigit()
        return not is_price

    def _switch_follows(self) -> bool:
        token = _TOKEN.match(self.source, self.position)
        name = token["word"] if token else None
        return name is not None and len(name) > 1 and name.lower() not in ("aa", "ae", "oe", "ss")

    def _open(self, *, protected: bool, italic: bool | None = None, closer: str = "") -> None:
        self.outer.append(self.group)
        italic = self.group.italic if italic is None else italic
        self.group = _Group(self.group.protected or protected, italic, closer, self.group.upper)

    def _take(self, text: str) -> bool:
        found = self.source.startswith(text, self.position)
        self.position += len(text) * found
        return found

    def _argument(self) -> tuple[int, int]:
        """Pass over an argument in braces, and give the bounds of its content."""
        start = self.position
        if not self.source.startswith("{", start):
            return start, start
        end = group_end(self.source, start)
        self.position = end + 1
        return start + 1, end

    def _command(self, name: str, start: int) -> Iterator[Piece]:
        if name == "^" and self._take("^b"):  # how a .bst, whose strings cannot hold ", writes an umlaut
            name = '"'
        if name in symbols.ACCENTS:
            if not self._take("{}"):
                self.accents = symbols.ACCENTS[name] + self.accents[:3]
                if self._take("{"):
                    self._open(protected=False)
            elif not name.isalpha():
                yield self._piece(name, start)
        elif name in symbols.VERBATIM_COMMANDS:
            yield from self._verbatim()
        elif name in symbols.SWALLOWING_COMMANDS:
            self._argument()
            if name == "hspace":
                yield self._piece(" ", start)
            elif name in symbols.LABELLING_COMMANDS and (gap := _BEFORE_ARGUMENT.match(self.source, self.position)):
                self.position = gap.end()
        elif name in ("hskip", "kern", "penalty", "spacefactor", "raise", "lower"):
            if amount := _DIMENSION.match(self.source, self.position) or _NUMBER.match(self.source, self.position):
                self.position = amount.end()
            if name == "hskip":
                yield self._piece(" ", start)
        elif name in ("(", ")", "[", "]"):
            self.in_maths = name in "(["
        elif name in symbols.ENCLOSING_COMMANDS and self._take("{"):
            opener, closer = symbols.ENCLOSING_COMMANDS[name]
            yield self._piece(opener, start)
            self._open(protected=True, closer=closer)
        elif name in symbols.UPPERCASE_COMMANDS and self._take("{"):
            self._open(protected=True)
            self.group = self.group._replace(upper=True)
        elif name in _RESHAPING_COMMANDS:
            yield from self._reshaped(_RESHAPING_COMMANDS[name], start)
        elif name == "ensuremath" and not self.in_maths and self._take("{"):
            self._open(protected=True)
            self.group, self.in_maths = self.group._replace(ends_maths=True), True
        elif name == "MakeTitlecase":
            self.capital_next = True
        elif name not in symbols.SILENT_COMMANDS and not self._change_font(name):
            yield self._symbol(name, start)

    def _change_font(self, name: str) -> bool:
        italic = not self.group.italic if name in ("em", "emph") else True
        if name in symbols.ITALIC_SWITCHES or name in symbols.UPRIGHT_SWITCHES:
            self.group = self.group._replace(italic=italic and name in symbols.ITALIC_SWITCHES)
        elif name in symbols.ITALIC_COMMANDS or name in symbols.UPRIGHT_COMMANDS:
            if self._take("{"):
                self._open(protected=True, italic=italic and name in symbols.ITALIC_COMMANDS)
        else:
            return False
        return True

    def _verbatim(self) -> Iterator[Piece]:
        delimiter = self.source[self.position : self.position + 1]
        if delimiter in ("|", "=", "+", "!", '"') and (end := self.source.find(delimiter, self.position + 1)) > 0:
            start, self.position = self.position + 1, end + 1
        else:
            start, end = self._argument()
        for part in re.finditer(r"[^{}\\]+|\\(?![_%&#~$])", self.source[start:end]):
            yield Piece(part[0], start + part.start(), True, self.group.italic)

    def _symbol(self, name: str, start: int) -> Piece:
        text = symbols.symbol(name)
        if text is not None:
            is_spaced_sign = self.in_maths and not text.isalpha() and self.source[start - 1 : start] == " "  # "2 × 2"
            if (name in symbols.OPERATORS or is_spaced_sign) and self.source[self.position - 1].isspace():
                text += " "
            return self._piece(text, start)
        # An unknown command with an argument is taken for a font, and one without for a logo such as \METAFONT.
        if self.source.startswith("{", self.position) and not self.source.startswith("{}", self.position):
            name = ""
        elif self.source[self.position - 1].isspace():
            name += " "
        return self._piece(name, start)._replace(protected=True, unknown=True)
