"""Tells a file's format from its first bytes or characters, and hands ``read_references`` the reader for that format.

Each reader is a module of this package, imported only when it is needed. Its ``read(content, name)`` returns one line
for each reference. Read ``html`` or ``tex`` first, since they are short. The others are:

- ``pdf`` (over ``pdfium``) and ``scan``, which share ``printed_pages``.
- ``office``, which passes a file on to ``rtf``, or through ``archive`` to ``docx``, ``odt`` or ``epub``.
- ``xml``, which passes a file on to ``jats`` or ``odt``.

Several of them use ``symbol_font`` and ``equations`` for the characters that are not stored as plain text.
"""

import re
from collections.abc import Callable, Iterable
from functools import partial
from importlib import import_module

from stylegen._base.errors import StylegenError
from stylegen._base.patterns import lazy_pattern
from stylegen._bib.format_detection import record_format
from stylegen._read.line import TextLine

ENDINGS = (
    ".txt", ".text", ".md", ".markdown", ".pdf", ".docx", ".docm", ".odt", ".fodt", ".rtf", ".epub", ".html", ".htm",
    ".xhtml", ".xml", ".nxml", ".jats", ".tex", ".ltx", ".bbl", ".doc", ".pages", ".wpd",
)  # fmt: skip
"""The endings of the files that are read when a folder is given. The last three only get advice on converting them."""

_SIGNATURE_OF_READER = {
    "pdf": re.compile(rb"\s{0,99}%PDF-\d"),
    "office": re.compile(rb"PK\x03\x04|(?:\xef\xbb\xbf)?\s{0,99}\{\\rtf"),
    "scan": re.compile(
        rb"\x89PNG|\xff\xd8\xff|II\*\0|MM\0\*|GIF8[79]a|RIFF....WEBP|BM....\0\0\0\0|P[456]\s\d+\s\d", re.S
    ),
}
_ADVICE_FOR_SIGNATURE = {
    b"\xd0\xcf\x11\xe0": "an old (.doc) or encrypted Office file; save it as .docx, without a password",
    b"\xffWPC": "a WordPerfect file; save it as .docx or .rtf",
    b"%!PS": "a PostScript file; convert it to PDF",
    b"AT&TFORM": "a DjVu file; convert it to PDF",
    b"bplist00": "a Safari web archive; save the page as HTML (Page Source)",
    b"From: <Saved by": "an MHTML archive; save the page as HTML",
    b"\x1f\x8b": "a gzip file; unpack it, or pipe it through zcat",
}
_HTML_START = lazy_pattern(
    r"(?i)\s*+(?:<\?xml[^>]*+>\s*+)?"
    r"<(?:!doctype html|!--|(?:html|head|body|meta|div|p|[ou]l|li|h\d|section|main|table)[\s>])"
)
_JATS_SIGN = r"<(?:ref-list|mixed-citation|element-citation|article-meta)[\s>]|//NLM//DTD"
_XML_START = r"\s*+<(?:\?xml|!DOCTYPE (?!html)|[\w:-]+\s+xmlns)"
_TEX_COMMAND = lazy_pattern(r"\\(?:bibitem\s*[\[{]|begin\s*\{thebibliography\}|documentclass\b|entry\{)")


def binary_format(head: bytes, name: str) -> str | None:
    """Name the module that reads a file which begins with ``head``, or return None if the file is text."""
    for signature, advice in _ADVICE_FOR_SIGNATURE.items():
        if head.startswith(signature):
            raise StylegenError(f"{name}: {advice}")
    module = next((module for module, signature in _SIGNATURE_OF_READER.items() if signature.match(head)), None)
    if module is None and head and name.lower().endswith((".pdf", ".docx", ".odt", ".epub", ".pages")):
        raise StylegenError(f"{name}: damaged, or not what its name says")
    return module


def markup_format(head: str, name: str) -> str | None:
    """Name the module that reads a text which begins with ``head``, or return None if it is plain text."""
    if head.lstrip().startswith("{\\rtf"):
        return "rtf"
    if _is_jats(head):
        return "xml"
    if _is_html(head, name):
        return "html"
    if _is_tex(head, name):
        return "tex"
    if format := record_format(head, name):
        raise StylegenError(f"{name}: {format} records, not printed references; `stylegen render` prints them")
    return "xml" if _is_xml(head, name) else None


def _begins_with_tag(head: str) -> bool:
    return head.lstrip().startswith("<")


def _is_jats(head: str) -> bool:
    return _begins_with_tag(head) and bool(re.search(_JATS_SIGN, head)) and "<html" not in head


def _is_html(head: str, name: str) -> bool:
    if name.lower().endswith((".html", ".htm", ".xhtml")):
        return True
    return bool(_HTML_START.match(head)) or (_begins_with_tag(head) and "<html" in head)


def _is_tex(head: str, name: str) -> bool:
    if name.lower().endswith((".bbl", ".tex", ".ltx")):
        return True
    return head.lstrip().startswith(("\\", "%")) and bool(_TEX_COMMAND.search(head))


def _is_xml(head: str, name: str) -> bool:
    return _begins_with_tag(head) and (bool(re.match(_XML_START, head)) or name.lower().endswith((".xml", ".nxml")))


def binary_reader(head: bytes, name: str, encoding: str | None) -> Callable[[bytes, str], Iterable[TextLine]] | None:
    module = binary_format(head, name)
    if module == "office":
        return partial(import_module(f"{__name__}.office").read, encoding=encoding)
    return import_module(f"{__name__}.{module}").read if module else None


def markup_reader(head: str, name: str) -> Callable[[str, str], Iterable[TextLine]] | None:
    module = markup_format(head, name)
    return import_module(f"{__name__}.{module}").read if module else None
