"""Parses a template into a tree of nodes, each of which can print its part of a reference.

The docstring of ``stylegen.styles`` explains the syntax. ``LabelledStyle`` has its :class:`TemplateParser` read
each type of entry's template once, after every ``$name`` has been replaced. The nodes then write each entry.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple, Protocol

from stylegen._bib.entry import Entry

from .labelled_text import LabelledPiece
from .page_ranges import NUMBER_RANGE
from .punctuation import CAPITAL, FORCED_SPACE, TemplateSeparator, separator

Output = list[LabelledPiece | TemplateSeparator]
"""What nodes write: text, and separators that are not yet settled."""

_SINGULAR_OR_PLURAL = r"[^<>{}|]*\|[^<>{}|]*"  # "p.|pp."
# Escaped characters, ordinary ones, and any "<" that opens no singular and plural.
_TEXT = rf"(?:[^][{{|*^<\\]++|\\.|<(?!{_SINGULAR_OR_PLURAL}>))+"
_TOKEN = re.compile(rf"[][|*^]|\{{[^{{}}]+\}}|<{_SINGULAR_OR_PLURAL}>|{_TEXT}")
_WORDS = re.compile(rf"<({_SINGULAR_OR_PLURAL})>")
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
        if self.italic:  # emphasis within italics is upright
            pieces = [LabelledPiece(text, label, not italic, part, who) for text, label, italic, part, who in pieces]
        output += pieces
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


class TemplateParser:
    """A recursive-descent parser of one style's templates. ``printer`` is given each field's name and filters.

    The templates of a style have most of their tokens in common, so the node of each token is made only once.
    """

    def __init__(self, printer: Callable[[str, Sequence[str]], Printer]) -> None:
        self._printer = printer
        self._nodes: dict[tuple[str, bool], TemplateNode] = {}

    def parse(self, template: str) -> Sequence[TemplateNode]:
        """The nodes of a template."""
        return self._choices(iter(_tokens(template)))[0]

    def _choices(self, tokens: Iterator[tuple[str, bool]]) -> list[list[TemplateNode]]:
        """Read up to the "]" that closes the current group, or to the end of the template."""
        nodes: list[TemplateNode] = []
        choices = [nodes]
        has_words = False
        for token in tokens:
            text = token[0]
            if text == "]":
                break
            if text == "[":
                nodes.append(GroupNode(self._choices(tokens)))
            elif text == "|":
                choices.append(nodes := [])
            else:
                nodes.append(self._nodes.get(token) or self._new_node(*token))
                has_words |= text[0] == "<"
        return list(map(_with_agreement, choices)) if has_words else choices

    def _new_node(self, text: str, italic: bool) -> TemplateNode:
        node = self._field_or_condition(text[1:-1], italic) if text[0] == "{" else _wording(text, italic)
        self._nodes[text, italic] = node
        return node

    def _field_or_condition(self, within_braces: str, italic: bool) -> TemplateNode:
        name, *filters = within_braces.split(":")
        if name == "_":
            return LiteralNode([FORCED_SPACE])
        if name.startswith(("?@", "!@")):
            return TypeCondition(name[2:], wanted=name[0] == "?")
        if name[0] in "?!":
            return FieldCondition(name[1:], wanted=name[0] == "?")
        return FieldNode(name, self._printer(name, filters), italic)


@lru_cache(maxsize=1 << 12)  # variants and kinds often come to the same template
def _tokens(template: str) -> list[tuple[str, bool]]:
    """Each token but the asterisks, and whether it stands between two of those."""
    texts = _TOKEN.findall(template)
    if "".join(texts) != template or texts.count("[") != texts.count("]"):
        raise ValueError(f"unbalanced brackets in the template {template!r}")
    tokens, italic = [], False
    for text in texts:
        if text == "*":
            italic = not italic
        else:
            tokens.append((text, italic))
    return tokens


@lru_cache(maxsize=1 << 12)
def _wording(text: str, italic: bool) -> TemplateNode:
    """The node for a style's own text.

    Punctuation at either end becomes a separator, except a word's own full stop or colon, as in "vol.".
    """
    if text == "^":
        return LiteralNode([CAPITAL])
    if both := _WORDS.fullmatch(text):
        singular, plural = (LabelledPiece(word, italic=italic) for word in both[1].split("|"))
        return SingularOrPlural("", singular, plural)
    rest = text.lstrip(".,;: ")
    words = rest.rstrip(",; ")
    before, after = text.removesuffix(rest), rest.removeprefix(words)
    pieces = separator(before), LabelledPiece(_ESCAPE.sub(r"\1", words), italic=italic), separator(after)
    return LiteralNode([piece for piece in pieces if piece.text])


def _with_agreement(nodes: list[TemplateNode]) -> list[TemplateNode]:
    """Make each ``<singular|plural>`` among the nodes agree with the first field among them."""
    subject = next((node.name for node in nodes if isinstance(node, FieldNode)), "")
    return [node._replace(name=subject) if isinstance(node, SingularOrPlural) else node for node in nodes]
