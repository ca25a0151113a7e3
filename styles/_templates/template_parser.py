"""Parses a template into a tree of nodes, each of which can print its part of a reference.

The docstring of ``stylegen.styles`` explains the syntax. ``LabelledStyle`` calls :func:`parse` once for each type of
entry, after every ``$name`` has been replaced, and then has the nodes write each entry.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, Protocol

from stylegen._bib.entry import Entry

from .labelled_text import LabelledPiece
from .page_ranges import NUMBER_RANGE
from .punctuation import CAPITAL, FORCED_SPACE, TemplateSeparator, separator

Output = list[LabelledPiece | TemplateSeparator]
"""What nodes write: text, and separators that are not yet settled."""

_SINGULAR_OR_PLURAL = r"[^<>{}|]*\|[^<>{}|]*"  # "p.|pp."
_FIELD = r"\{(?P<field>[^{}]+)\}"
# An escaped character, an ordinary one, or a "<" that opens no singular and plural.
_TEXT_CHARACTER = rf"\\.|[^][{{|*^<\\]|<(?!{_SINGULAR_OR_PLURAL}>)"
_TOKEN = re.compile(rf"{_FIELD}|<(?P<words>{_SINGULAR_OR_PLURAL})>|(?P<sign>[][|*^])|(?P<text>(?:{_TEXT_CHARACTER})+)")
_ESCAPE = re.compile(r"\\(.)")


class ListedEntry(NamedTuple):
    """An entry, with what its printing needs to know about the rest of its list."""

    entry: Entry
    letter: str = ""
    """The "b" of "2003b", which tells it from other works of the same authors and year."""
    is_repeat: bool = False
    """Whether to print the style's dash for authors who also head the reference before."""


Item = ListedEntry
"""The public name, which users' styles import."""

Printer = Callable[[ListedEntry], Sequence[LabelledPiece]]
"""Prints one field of an entry. It returns no pieces if the entry lacks the field."""


class TemplateNode(Protocol):
    def write(self, item: ListedEntry, output: Output) -> bool:
        """Add to the output, and say whether the entry had what was needed."""
        ...


class LiteralNode(NamedTuple):
    """The style's own words and separators, such as ", vol. "."""

    pieces: Sequence[LabelledPiece | TemplateSeparator]

    def write(self, item: ListedEntry, output: Output) -> bool:
        output += self.pieces
        return True


class FieldNode(NamedTuple):
    """``{title:lower}``"""

    name: str
    printer: Printer
    italic: bool

    def write(self, item: ListedEntry, output: Output) -> bool:
        pieces = self.printer(item)
        # Emphasis within italics is upright.
        output += [piece._replace(italic=not piece.italic) for piece in pieces] if self.italic else pieces
        return bool(pieces)


class FieldCondition(NamedTuple):
    """``{?url}``, where the field is ``wanted``, or ``{!url}``."""

    name: str
    wanted: bool

    def write(self, item: ListedEntry, output: Output) -> bool:
        return (self.name in item.entry.fields) == self.wanted


class TypeCondition(NamedTuple):
    """``{?@book}``, where the type is ``wanted``, or ``{!@book}``."""

    entry_type: str
    wanted: bool

    def write(self, item: ListedEntry, output: Output) -> bool:
        return (item.entry.type == self.entry_type) == self.wanted


class SingularOrPlural(NamedTuple):
    """``<p.|pp.>``. ``name`` is the field that it agrees with."""

    name: str
    singular: LabelledPiece
    plural: LabelledPiece

    def write(self, item: ListedEntry, output: Output) -> bool:
        if self.name == "pages":
            # "xii+153" is the length of one book, where "53+" is an article that goes on.
            signs = "-–—," if item.entry.type == "book" else "-–—,+"
            several = any(sign in item.entry.text("pages") for sign in signs)
        elif self.name == "volume":
            several = bool(NUMBER_RANGE.fullmatch(item.entry.text("volume")))
        else:
            several = len(item.entry.people(self.name)) > 1
        output.append(self.plural if several else self.singular)
        return True


class GroupNode(NamedTuple):
    """``[a|b]``. It writes the first of its choices that can print, and takes back what the others wrote."""

    choices: Sequence[Sequence[TemplateNode]]

    def write(self, item: ListedEntry, output: Output) -> bool:
        start = len(output)
        for nodes in self.choices:
            if _write_choice(nodes, item, output):
                return True
            del output[start:]
        return False


def _write_choice(nodes: Sequence[TemplateNode], item: ListedEntry, output: Output) -> bool:
    """Write one choice of a group, and say whether it can stand.

    Each field must print and each condition must hold. A choice with no fields of its own, but with inner groups, needs
    one of those to print.
    """
    has_groups = has_content = False
    for node in nodes:
        written = node.write(item, output)
        if type(node) is GroupNode:
            has_groups = True
            has_content |= written
        elif not written:
            return False
        elif type(node) is FieldNode:
            has_content = True
    return has_content or not has_groups


def parse(template: str, printer: Callable[[str, Sequence[str]], Printer]) -> Sequence[TemplateNode]:
    """The nodes of a template. ``printer`` is given each field's name and filters."""
    tokens = list(_TOKEN.finditer(template))
    signs = [token["sign"] for token in tokens]
    if "".join(token[0] for token in tokens) != template or signs.count("[") != signs.count("]"):
        raise ValueError(f"unbalanced brackets in the template {template!r}")
    return _TemplateParser(iter(tokens), printer).choices()[0]


class _TemplateParser:
    """A recursive-descent parser. ``italic`` says whether it is between two asterisks."""

    def __init__(self, tokens: Iterator[re.Match[str]], printer: Callable[[str, Sequence[str]], Printer]) -> None:
        self.tokens = tokens
        self.printer = printer
        self.italic = False

    def choices(self) -> list[list[TemplateNode]]:
        """Read up to the "]" that closes the current group, or to the end of the template."""
        choices: list[list[TemplateNode]] = [[]]
        for token in self.tokens:
            if token["sign"] == "]":
                break
            if token["sign"] == "|":
                choices.append([])
            elif token["sign"] == "*":
                self.italic = not self.italic
            else:
                choices[-1].append(self._node(token))
        return [_with_agreement(nodes) for nodes in choices]

    def _node(self, token: re.Match[str]) -> TemplateNode:
        if token["sign"] == "[":
            return GroupNode(self.choices())
        if token["sign"] == "^":
            return LiteralNode([CAPITAL])
        if token["words"]:
            singular, plural = (LabelledPiece(word, italic=self.italic) for word in token["words"].split("|"))
            return SingularOrPlural("", singular, plural)
        if token["text"]:
            return self._literal(token["text"])
        return self._field_or_condition(token["field"])

    def _literal(self, text: str) -> LiteralNode:
        """Punctuation at either end becomes a separator, except a word's own full stop or colon, as in "vol."."""
        rest = text.lstrip(".,;: ")
        words = rest.rstrip(",; ")
        before, after = text.removesuffix(rest), rest.removeprefix(words)
        pieces = separator(before), LabelledPiece(_ESCAPE.sub(r"\1", words), italic=self.italic), separator(after)
        return LiteralNode([piece for piece in pieces if piece.text])

    def _field_or_condition(self, within_braces: str) -> TemplateNode:
        name, *filters = within_braces.split(":")
        if name == "_":
            return LiteralNode([FORCED_SPACE])
        if name.startswith(("?@", "!@")):
            return TypeCondition(name[2:], wanted=name[0] == "?")
        if name[0] in "?!":
            return FieldCondition(name[1:], wanted=name[0] == "?")
        return FieldNode(name, self.printer(name, filters), self.italic)


def _with_agreement(nodes: list[TemplateNode]) -> list[TemplateNode]:
    """Make each ``<singular|plural>`` among the nodes agree with the first field among them."""
    subject = next((node.name for node in nodes if isinstance(node, FieldNode)), "")
    return [node._replace(name=subject) if isinstance(node, SingularOrPlural) else node for node in nodes]
