"""Detects a bibliography's format, and tells a bibliography from a reference list or a corpus.

Commands that accept any of these ask here first. Only the *head* of a file, its first few kilobytes, is looked at, and
standard input is left unread.
"""

import re
import sys
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from stylegen._base.output import PathLike
from stylegen._base.patterns import lazy_pattern

HEAD_LENGTH = 16_384
GZIP_SIGNATURE = b"\x1f\x8b"
_GZIP_WINDOW_BITS = zlib.MAX_WBITS | 16  # tells zlib to expect a gzip header


class BibliographyFormat(NamedTuple):
    """A file format, with the ways to recognise it and the module that reads it."""

    name: str
    module: str
    """The name of its reader in ``exports/``. Empty for BibTeX, which has a parser of its own."""
    endings: tuple[str, ...]
    signature: re.Pattern[str]
    """A pattern that matches the head of such a file, and never matches prose."""


_BIBTEX_SIGNATURE = lazy_pattern(r"^@[a-zA-Z_]+ ?[{(][^\s,]*,\s*[a-zA-Z]+\s*=", re.M)  # @book{key, title =
_JSON_SIGNATURE = lazy_pattern(r'\A\s*+(?:\[\s*+)?\{\s*+"[\w@$-]+"\s*+:')  # [{"id":
_ENDNOTE_SIGNATURE = lazy_pattern(r"\A\s*+(?:<[?!][^<]*+)*+(?:<xml\b[^<]*+)?<records[\s>/]")  # <xml><records>
# Databases put a few lines about themselves before "TY  - JOUR" or "PMID- 123".
_RIS_SIGNATURE = lazy_pattern(r"\A\s*+(?:.*+\n){0,12}?[ \t]*+TY\s{1,3}-\s[a-zA-Z]+\s")
_MEDLINE_SIGNATURE = lazy_pattern(r"\A\s*+(?:.*+\n){0,3}?[ \t]*+(?:PMID- ++\d|OWN - ++[A-Z])")
_ENDNOTE_TAGGED_SIGNATURE = lazy_pattern(r"\A\s*+%0 ++[A-Z].*+\n\s*+%\S ")  # "%0 Book", and then "%A Bell, J."
_YAML_SIGNATURE = lazy_pattern(
    r"\A(?:[ \t]*+(?:#.*+|---|%YAML.*+)?\n)*+"  # comments and the start of the document
    r"(?:(?:[\w-]++:.*+\n){0,9}?references:\s*\n)?"  # pandoc's metadata
    r"[ \t]*+-\s++[a-zA-Z-]++:(?: .*+)?\n[ \t]++(?:- )?[a-zA-Z-]++:\s"  # an item of a list, with two keys
)

BIBTEX = BibliographyFormat("BibTeX", "", (".bib", ".bibtex"), _BIBTEX_SIGNATURE)
_JSON = BibliographyFormat("JSON", "json", (".json", ".jsonl", ".ndjson"), _JSON_SIGNATURE)
FORMATS = (
    _JSON,
    BibliographyFormat("EndNote XML", "endnote", (), _ENDNOTE_SIGNATURE),
    BibliographyFormat("EndNote", "endnote_tagged", (".enw",), _ENDNOTE_TAGGED_SIGNATURE),
    BibliographyFormat("RIS", "ris", (".ris",), _RIS_SIGNATURE),
    BibliographyFormat("MEDLINE", "medline", (".nbib", ".medline"), _MEDLINE_SIGNATURE),
    BibliographyFormat("CSL-YAML", "yaml", (".yaml", ".yml"), _YAML_SIGNATURE),
)
ENDINGS = tuple(ending for format in (BIBTEX, *FORMATS) for ending in format.endings)

_BIBTEX_RECORD = lazy_pattern(r"^[^\w\n]{0,8}@[a-zA-Z_]+\s*[{(]", re.MULTILINE)
_JSON_START = lazy_pattern(r'\s*+(?:\[\s*+[{\]]|\{\s*+")')
_LABELLED_ROW = lazy_pattern(r'"spans"\s*:|\A\s*\{\s*"(?:text|messages)"\s*:')
# A document may quote BibTeX, as a paper's "cite this as" does.
_DOCUMENT_ENDINGS = (
    ".pdf",
    ".docx",
    ".odt",
    ".rtf",
    ".html",
    ".htm",
    ".xhtml",
    ".tex",
    ".bbl",
    ".md",
    ".markdown",
    ".rst",
)


def format_of(head: str, name: PathLike) -> BibliographyFormat | None:
    """The format of the bibliography called ``name`` whose text starts with ``head``. The content beats the name.

    >>> format_of("TY  - JOUR\\n", "export.txt").name
    'RIS'
    """
    head = head[:HEAD_LENGTH]
    if by_content := next((format for format in FORMATS if format.signature.search(head)), None):
        return by_content
    if _JSON_START.match(head):
        return _JSON
    if _BIBTEX_RECORD.search(head):
        return BIBTEX
    return next((format for format in (BIBTEX, *FORMATS) if ending_of(name) in format.endings), None)


def ending_of(name: PathLike) -> str:
    """The ending of a file's ``name`` in lower case, before any .gz."""
    return Path(str(name).lower().removesuffix(".gz")).suffix


def is_bibliography(path: PathLike) -> bool:
    """Whether the file at ``path`` (``-`` is standard input) holds records in a format that can be read.

    The content decides where the name cannot: ``corpus.json`` may be a labelled corpus, and ``export.txt`` BibTeX.
    """
    return starts_bibliography(lambda: head_of(path), path)


def starts_bibliography(read_head: Callable[[], str], path: PathLike) -> bool:
    """As :func:`is_bibliography`. ``read_head`` gives the start of the text, if the name does not decide."""
    if ending_of(path) in BIBTEX.endings:
        return True
    if ending_of(path) in (*_DOCUMENT_ENDINGS, ".parquet"):
        return False
    head = read_head()
    format = format_of(head, path)
    if format is _JSON:
        may_be_corpus = not head and ending_of(path) != ".json"
        return not (may_be_corpus or _LABELLED_ROW.search(head))
    return format is not None


def record_format(head: str, name: str) -> str | None:
    """The name of the format, if the file ``name`` that starts with ``head`` is surely records and not prose."""
    head = head[:HEAD_LENGTH]
    may_be_bibtex = ending_of(name) == ".bib" or head.lstrip().startswith(("@", "%"))
    formats = (BIBTEX, *FORMATS) if may_be_bibtex else FORMATS
    return next((format.name for format in formats if format.signature.search(head)), None)


def head_of(path: PathLike) -> str:
    """The start of the file at ``path``, or of standard input, which stays unread. Empty for any other pipe."""
    head = b""
    if str(path) == "-":
        if peek := getattr(getattr(sys.stdin, "buffer", None), "peek", None):
            head = peek(HEAD_LENGTH)
    elif Path(path).is_file():
        with Path(path).open("rb") as stream:
            head = stream.read(HEAD_LENGTH)
    return text_of_head(head)


def text_of_head(head: bytes) -> str:
    """Enough of the text in a file's first bytes to tell its format."""
    if head.startswith(GZIP_SIGNATURE):
        try:
            head = zlib.decompressobj(_GZIP_WINDOW_BITS).decompress(head, HEAD_LENGTH)
        except zlib.error:
            head = b""  # whoever reads it will say why
    text = head.decode("utf-8-sig", "ignore").replace("\0", "")  # UTF-16 is ASCII between zero bytes
    return text.replace("\r\n", "\n").replace("\r", "\n")
