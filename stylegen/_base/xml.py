"""Parses users' XML safely, for the readers of documents, exports, corpora and dumps.

Entity declarations and very deep nesting are refused, so a file can neither open other files nor expand without end.
"""

from collections.abc import Callable, Iterable, Iterator
from html.entities import html5
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from stylegen._base.errors import StylegenError
from stylegen._base.patterns import lazy_pattern

_DEEPEST = 150
"""Readers walk the tree by recursion."""
_CONTROL_CHARACTER = lazy_pattern("[\0-\x08\x0b\x0c\x0e-\x1f]")  # XML forbids these, but EndNote writes them


def parse_xml(source: str | bytes, name: str) -> Element:
    """The root of ``source``, with no prefixes on its tags and attributes. ``name`` is for messages.

    No DTD is fetched. The characters that one would name, such as ``&ndash;``, are known from HTML.

    >>> parse_xml('<w:p w:val="1"/>', "a file").attrib
    {'val': '1'}
    """
    builder = TreeBuilder()
    parser = _safe_parser(builder, name, lambda element, depth: None)
    _feed(parser, _CONTROL_CHARACTER.sub(" ", source).lstrip() if isinstance(source, str) else source, name, True)
    return builder.close()


def stream_children(chunks: Iterable[bytes], name: str) -> Iterator[Element]:
    """Each child of the root, as :func:`parse_xml` would give it, in bounded memory."""
    roots: list[Element] = []
    parser = _safe_parser(TreeBuilder(), name, lambda element, depth: roots.append(element) if depth == 1 else None)
    for chunk in chunks:
        _feed(parser, chunk, name, False)
        for root in roots:
            yield from root[:-1]  # the last may be unfinished
            del root[:-1]
    _feed(parser, b"", name, True)
    yield from roots[0]


def _safe_parser(builder: TreeBuilder, name: str, on_start: Callable[[Element, int], None]) -> expat.XMLParserType:
    """A parser that feeds the ``builder``, and tells ``on_start`` of each new element and its depth."""
    parser = expat.ParserCreate()
    depth = 0

    def failure(cause: str) -> StylegenError:
        return StylegenError(f"{name}:{parser.CurrentLineNumber}: {cause}")

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        if depth > _DEEPEST:
            raise failure(f"XML that is nested more than {_DEEPEST} deep is not read")
        plain = {_without_prefix(key): value for key, value in attributes.items()}
        on_start(builder.start(_without_prefix(tag), plain), depth)

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        builder.end(_without_prefix(tag))

    def refuse_entity(*_: object) -> None:
        raise failure("XML that declares entities is not read")

    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = builder.data
    parser.EntityDeclHandler = refuse_entity
    parser.SkippedEntityHandler = lambda entity, _: builder.data(html5.get(f"{entity};", f"&{entity};"))
    return parser


def _feed(parser: expat.XMLParserType, source: str | bytes, name: str, is_last: bool) -> None:
    try:
        parser.Parse(source, is_last)
    except expat.ExpatError as error:
        raise StylegenError(f"{name}:{error.lineno}: not well-formed XML: {expat.ErrorString(error.code)}") from error
    except (LookupError, ValueError) as error:
        cause = f"XML in an encoding that cannot be read ({error})"
        raise StylegenError(f"{name}:{parser.CurrentLineNumber}: {cause}") from error


def _without_prefix(name: str) -> str:
    return name.rpartition(":")[2]
