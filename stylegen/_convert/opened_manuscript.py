"""Opens a manuscript for conversion: parses its list, finds its citations, and makes the copy that is to be changed."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from stylegen._base.errors import StylegenError
from stylegen._base.input import decode_text
from stylegen._base.reference import Reference
from stylegen._convert.source_citations.reading import read_citations
from stylegen._manuscripts.citations.body_text import BodyText
from stylegen._manuscripts.citations.works import citable_works
from stylegen._manuscripts.copies import ManuscriptCopy
from stylegen._manuscripts.list_entry import ListEntry, most_have_markers
from stylegen._manuscripts.manuscript import Manuscript, is_word_file, read_bytes
from stylegen._manuscripts.split_doubts import doubts_of_splitting
from stylegen._manuscripts.text_copy import TextCopy, is_markdown
from stylegen._read.documents import binary_format, markup_format
from stylegen._read.headings import is_list_heading
from stylegen._read.line import TextLine
from stylegen._records.record import Record

ParseList = Callable[[Sequence[Reference]], list[Record]]

_NO_NUMBERS = "the old list has no numbers, so each citation’s number was taken for a place in it"
_FEW_CITED = "citations were found of only {} of the {} references; look through the text for any that were missed"
_LEAST_CITED_SHARE = 0.5


class OpenedManuscript:
    """The manuscript in ``data``, a file called ``name``."""

    def __init__(self, data: bytes, name: str, parse: ParseList, *, encoding: str | None, track: bool) -> None:
        document, self.copy, self.ending = _read_and_copy(data, name, encoding, track=track)
        self.records = [replace(record, item=number) for number, record in enumerate(parse(document.references), 1)]
        entries = _printed_entries(document.references, self.records, parse)
        self.works = citable_works(entries)
        self.found = read_citations(self.copy.text, self.works)
        if not self.found.matched:
            raise StylegenError(f"{name}: found no citations of its list in the text; convert the list alone")
        self.in_reading_order = sorted(self.found.matched, key=lambda one: self.copy.reading_order(one.start))
        cited = (work.number for citation in self.in_reading_order for work in citation.works)
        self.citation_order = list(dict.fromkeys([*cited, *range(1, len(entries) + 1)]))
        """The places in the old list, by first citation. Those that are never cited come last."""

        self.split_doubts = doubts_of_splitting(document, entries)
        self.warnings = []
        if not most_have_markers(entries) and any(citation.is_numeric for citation in self.found.matched):
            self.warnings.append(_NO_NUMBERS)
        if len(self.found.cited) < _LEAST_CITED_SHARE * len(entries):
            self.warnings.append(_FEW_CITED.format(len(self.found.cited), len(entries)))


def _read_and_copy(
    data: bytes, name: str, encoding: str | None, *, track: bool
) -> tuple[Manuscript, ManuscriptCopy, str]:
    """Also gives the ending of its kind of file."""
    source = None if binary_format(data, name) else decode_text(data, name, encoding)
    if source is None and is_word_file(data):
        from stylegen._manuscripts.word.rewriter import WordRewriter  # lxml is slow to import

        document = read_bytes(data, name)
        texts = [reference.text for reference in document.references]
        return document, WordRewriter(data, texts, track=track), document.word_ending or ".docx"
    if source is None or markup_format(source, name):
        raise StylegenError(f"{name}: only a Word (.docx), Markdown or text manuscript can be converted whole")
    if track:
        raise StylegenError(f"{name}: tracked changes need a Word file")
    has_windows_line_ends = b"\r\n" in data.replace(b"\0", b"")  # decoding took them out
    return _read_and_copy_text(source, name, line_end="\r\n" if has_windows_line_ends else "\n")


def _read_and_copy_text(source: str, name: str, *, line_end: str) -> tuple[Manuscript, ManuscriptCopy, str]:
    document, has_markdown = _read_text(source, name), is_markdown(source, name)
    texts = [reference.text for reference in document.references]
    copy = TextCopy(source.replace("\n", line_end), texts, is_markdown=has_markdown)
    return document, copy, ".md" if has_markdown else ".txt"


def _read_text(source: str, name: str) -> Manuscript:
    """A short text that is thick with citations looks like a list itself. This is none, so its heading rules."""
    document = read_bytes(source.encode(), name, encoding="utf-8")
    lines = source.splitlines(keepends=True)
    headings = [index for index, line in enumerate(lines) if is_list_heading(line.strip())]
    if document.body or not headings:
        return document
    return read_bytes("".join(lines[headings[0] :]).encode(), name, encoding="utf-8")


def _printed_entries(references: Sequence[Reference], records: Sequence[Record], parse: ParseList) -> list[ListEntry]:
    """The text cites what the list prints, which a record from a reference manager or a catalogue may differ from."""
    if any(reference.stored for reference in references):
        records = parse([replace(reference, stored=None) for reference in references])
    return [ListEntry(number, record) for number, record in enumerate(records, 1)]


def count_citations(body: Sequence[TextLine], records: Sequence[Record]) -> int:
    """How many citations of the ``records`` the ``body`` has. ``convert`` says so when it converts only the list."""
    if not body:
        return 0
    works = citable_works([ListEntry(number, record) for number, record in enumerate(records, 1)])
    return len(read_citations(BodyText(body).text, works).matched)
