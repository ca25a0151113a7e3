"""Implements ``stylegen.read_references``, through which every command reads its references.

It tells the format of the input, calls the reader for that format, and turns the reader's lines into ``Reference``
objects.
"""

import os
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from stylegen._base.errors import NoReferences, StylegenError, UsageError, log
from stylegen._base.input import decode_chunks, join_chunks, open_chunks
from stylegen._base.limits import LARGEST_DOCUMENT, LONGEST_REFERENCE, check_size
from stylegen._base.losses import Losses
from stylegen._base.reference import Reference
from stylegen._read.documents import binary_reader, markup_reader
from stylegen._read.font_tags import read_font_tags
from stylegen._read.line import DocumentContent, TextLine, lines_of_text
from stylegen._read.mistaken_sources import refuse_table, warn_if_like_file_name
from stylegen._read.plain_text import references_in_text

Source = str | Path | Iterable[str | Reference]

_SPLITS = ("auto", "lines")
_PRINTED_SAMPLE_SIZE = 200
"""How many references are looked at to decide whether a document prints its references or only stores them."""


def read_references(source: Source, *, split: str = "auto", encoding: str | None = None) -> Iterator[Reference]:
    """Read unlabelled references, lazily. Where a document's result looks incomplete, a warning is logged.

    Args:
        source: A ``str`` is the text of a list or of a whole paper. A ``Path`` is a file of text, a document such as
            a PDF, or a scan; ``Path("-")`` is standard input. Any other iterable holds one reference an item.
        split: ``"auto"`` finds where each reference begins; ``"lines"`` takes each line of a text as one.
        encoding: The encoding of a text file, if it is not Unicode.

    Raises:
        StylegenError: The file cannot be read, or holds no references.

    Example:
        >>> [reference.text for reference in read_references("[1] J. Bell, Tides,\\n1999.\\n[2] A. Roy, Mud, 2004.")]
        ['[1] J. Bell, Tides, 1999.', '[2] A. Roy, Mud, 2004.']
    """
    if split not in _SPLITS:
        raise UsageError(f"unknown way to split {split!r}; choose from {', '.join(_SPLITS)}")
    if isinstance(source, os.PathLike):
        return _read_file(Path(source), split, encoding)
    refuse_table(source)
    if isinstance(source, str):
        warn_if_like_file_name(source)
        return _to_references(_read_text(iter([_normalised(source)]), "the text", split), "the text")
    return _read_items(source)


def read_printed_references(source: Source, split: str, encoding: str | None) -> Iterator[Reference]:
    """Read references as :func:`read_references` does, for the commands that judge how they are printed."""
    return without_stored_records(read_references(source, split=split, encoding=encoding))


def are_printed(references: Sequence[Reference]) -> bool:
    """Whether the ``references`` have a style to judge. They do not if most are only fields, as JATS may give them."""
    unprinted = [reference for reference in references if reference.stored and not reference.stored.is_printed]
    return len(unprinted) <= len(references) / 2


def without_stored_records(references: Iterable[Reference]) -> Iterator[Reference]:
    """Drop the records stored with the ``references``, so that only their printed text is judged.

    Raises an error if most have no printed text, as in a JATS file that gives only tagged fields.
    """
    stream = iter(references)
    sample = list(islice(stream, _PRINTED_SAMPLE_SIZE))
    if not are_printed(sample):
        raise StylegenError("its references are fields, not printed in any style; `parse` and `convert` read them")
    for reference in chain(sample, stream):
        yield replace(reference, stored=None) if reference.stored else reference


class ReferencesAndBody(NamedTuple):
    """A document's references and the text that cites them, which ``check`` compares."""

    references: list[Reference]
    body: list[TextLine]
    """The text apart from the list, without running heads or line numbers. Empty if there is only a list."""


def read_manuscript(source: str | Path, encoding: str | None = None) -> ReferencesAndBody:
    """The references of a text or a file, as :func:`read_references` gives them, and the text that cites them."""
    if isinstance(source, str):
        warn_if_like_file_name(source)
        return _manuscript(_read_text(iter([_normalised(source)]), "the text", "auto"), "the text")
    with open_chunks(source) as chunks:
        return manuscript_in_chunks(chunks, _name_of(source), encoding)


def manuscript_in_chunks(
    chunks: Iterator[bytes], name: str, encoding: str | None = None, split: str = "auto"
) -> ReferencesAndBody:
    """Read a manuscript as :func:`read_manuscript` does, from a file's bytes."""
    return _manuscript(_read_bytes(chunks, name, split, encoding), name)


def _manuscript(found: Iterable[TextLine], name: str) -> ReferencesAndBody:
    return ReferencesAndBody(
        list(_to_references(found, name)), list(found.body) if isinstance(found, DocumentContent) else []
    )


def read_chunks(
    chunks: Iterator[bytes], name: str, split: str = "auto", encoding: str | None = None
) -> Iterator[Reference]:
    """Read the references in a file's bytes. The content decides the format, and the ``name`` is only a hint."""
    yield from _to_references(_read_bytes(chunks, name, split, encoding), name)


def _read_bytes(chunks: Iterator[bytes], name: str, split: str, encoding: str | None) -> Iterable[TextLine]:
    head = next(chunks, b"")
    chunks = chain([head], chunks)
    if read_document := binary_reader(head, name, encoding):
        return read_document(join_chunks(chunks, name, LARGEST_DOCUMENT), name)
    return _read_text(decode_chunks(chunks, name, encoding), name, split)


def _normalised(text: str) -> str:
    return unicodedata.normalize("NFC", text.replace("\ufeff", ""))


def _name_of(path: Path) -> str:
    return "standard input" if str(path) == "-" else str(path)


def _read_file(path: Path, split: str, encoding: str | None) -> Iterator[Reference]:
    with open_chunks(path) as chunks:
        yield from read_chunks(chunks, _name_of(path), split, encoding)


def _read_text(chunks: Iterator[str], name: str, split: str) -> Iterable[TextLine]:
    """Read decoded text, which may be markup such as HTML or LaTeX, or else plain text."""
    head = "".join(islice(filter(None, chunks), 2))  # a chunk is empty until a long line ends
    if read_markup := markup_reader(head, name):
        texts, size = [head], len(head)
        for chunk in chunks:
            texts.append(chunk)
            size += len(chunk)
            check_size(name, size, LARGEST_DOCUMENT)
        return read_markup("".join(texts), name)
    lines = lines_of_text(chain([head], chunks))
    return lines if split == "lines" else references_in_text(lines, name)


def _to_references(lines: Iterable[TextLine], name: str) -> Iterator[Reference]:
    """Turn each line into a reference. One that is too long is skipped with a warning, so that it cannot stop a batch.

    The warning waits for the next line, because it becomes an error if the input turns out to have nothing else.
    """
    found, pending_error = 0, ""
    losses = Losses()
    for line in lines:
        if pending_error:
            log.warning("%s; skipped", pending_error)
            pending_error = ""
        if len(line.text) > LONGEST_REFERENCE:
            pending_error = _too_long_message(f"{name}:{line.number}" if line.number else name, line.text)
        else:
            found += 1
            if line.lost:
                losses.add(f"{name}, reference {found} (“{line.text[:30]}…”)", line.lost)
            yield _with_font_tags_read(line.to_reference())
    losses.warn()
    if not found:
        raise StylegenError(pending_error) if pending_error else NoReferences(f"{name}: empty, or has no references")
    if pending_error:
        log.warning("%s; skipped", pending_error)


def _read_items(items: Iterable[str | Reference]) -> Iterator[Reference]:
    """Read an iterable that the caller has already split into references."""
    for number, item in enumerate(items, 1):
        if not isinstance(item, str | Reference):
            raise UsageError(f"item {number} is of type {type(item).__name__}, not a str or a Reference")
        reference = Reference(unicodedata.normalize("NFC", item).strip()) if isinstance(item, str) else item
        if len(reference.text) > LONGEST_REFERENCE:
            raise StylegenError(_too_long_message(f"item {number}", reference.text))
        yield reference if reference.spans else _with_font_tags_read(reference)


def _too_long_message(place: str, text: str) -> str:
    return f"{place}: a reference of {len(text):,} characters is longer than the limit of {LONGEST_REFERENCE:,}"


def _with_font_tags_read(reference: Reference) -> Reference:
    return read_font_tags(reference) if "<" in reference.text else reference
