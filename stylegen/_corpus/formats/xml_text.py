"""Parses XML and escapes text for it, for the corpus formats anystyle and tei."""

import html
import re
from xml.etree import ElementTree

from stylegen._base.errors import StylegenError
from stylegen._base.input import read_text
from stylegen._base.output import PathLike

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'

_FORBIDDEN = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
# Normalising would join a combining stroke to the > before it, and a byte order mark would be dropped.
_LOST_IN_DECODING = re.compile("[\u0338\ufeff]")


def parse_xml(path: PathLike, encoding: str | None) -> ElementTree.Element:
    try:
        return ElementTree.fromstring(read_text(path, encoding).lstrip())
    except ElementTree.ParseError as error:
        raise StylegenError(f"{path}: not well-formed XML: {error}") from error


def local_name(element: ElementTree.Element) -> str:
    """The element's tag without its namespace."""
    return element.tag.rpartition("}")[2]


def escape(text: str) -> str:
    """Escape text for XML. Characters that XML cannot hold become spaces."""
    escaped = html.escape(_FORBIDDEN.sub(" ", text), quote=False)
    return _LOST_IN_DECODING.sub(lambda match: f"&#{ord(match[0])};", escaped)
