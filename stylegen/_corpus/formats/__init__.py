"""Reads and writes files of labelled references. ``read_corpus`` and ``write_corpus`` are public.

Each format is a module of the same name, imported when it is needed. A text format has a ``LAYOUT`` that says how to
write it, and a binary one has ``write``. A format that can be read back has ``read``. ``jsonl.py`` is the simplest.

The formats share four modules: ``segments.py``, ``tokens.py``, ``line_input.py`` and ``xml_text.py``.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from importlib import import_module
from itertools import chain, islice
from pathlib import Path

from stylegen._base.errors import StylegenError, UsageError, log
from stylegen._base.output import FileLayout, PathLike
from stylegen._base.reference import Reference
from stylegen._bib.format_detection import head_of

READABLE = ("jsonl", "tagged", "conll", "crfpp", "anystyle", "tei", "parquet")
BINARY = ("parquet", "spacy")
FORMATS = ("text", *READABLE, "spacy", "chat")

_FORMAT_OF_ENDING = {
    ".jsonl": "jsonl", ".ndjson": "jsonl", ".tagged.txt": "tagged", ".tagged": "tagged", ".conll": "conll",
    ".iob": "conll", ".crfpp": "crfpp", ".tei.xml": "tei", ".tei": "tei", ".xml": "anystyle", ".parquet": "parquet",
    ".spacy": "spacy",
}  # fmt: skip
_COLUMNS = r"(?:\S++[ \t]++){1,40}"
_TAG = r"(?:[BI]-[A-Za-z_-]{3,}+|(?i:author|title))"
# What the start of a file in each format looks like. The first match wins.
_SIGNATURES = {
    "parquet": re.compile(r"\APAR1"),
    "chat": re.compile(r'\A\s*\{\s*"messages"\s*:'),
    "jsonl": re.compile(r'\A\s*\{\s*"'),
    "tei": re.compile(r"<(?:\w+:)?(?:TEI|tei|listBibl|bibl)[\s>]"),
    "anystyle": re.compile(r"<dataset[\s>/]"),
    "tagged": re.compile(r"<(author|title|date|journal)>[^<\n]*</\1>"),
    "conll": re.compile(rf"^{_COLUMNS}{_TAG}\r?\n{_COLUMNS}(?:O|{_TAG})\r?$", re.MULTILINE),  # CRF++ reads alike
}
_HEAD_REFERENCES = 100


def format_of_name(path: PathLike | None) -> str | None:
    """The format that a file's name implies."""
    name = str(path).lower()
    return next((format for ending, format in _FORMAT_OF_ENDING.items() if name.endswith(ending)), None)


def corpus_format(path: PathLike) -> str | None:
    """The format of an existing file, by its content or else its name. None if it is no labelled corpus."""
    head = head_of(path)
    return next((format for format, signature in _SIGNATURES.items() if signature.search(head)), format_of_name(path))


def read_corpus(
    path: PathLike, *, format: str | None = None, harmonise: bool = True, encoding: str | None = None
) -> Iterator[Reference]:
    """Read labelled references. A damaged one is skipped with a warning.

    Args:
        path: A file, or ``-`` for standard input.
        format: jsonl, tagged, conll, crfpp, anystyle, tei or parquet. By default the file shows which.
        harmonise: Bring labels that follow the conventions of Cora, AnyStyle or GROBID to ours.
        encoding: The file's encoding, where it cannot be told.

    Example:
        >>> references = list(read_corpus("cora.tagged.txt"))  # doctest: +SKIP
    """
    format = _format_to_read(path, format)
    references: Iterator[Reference] = import_module(f"{__name__}.{format}").read(path, encoding)
    if (first := next(references, None)) is None:
        raise StylegenError(f"{path}: no labelled references found, reading it as {format}")
    references = chain([first], references)
    return _harmonised(references, path, always=format in ("tagged", "anystyle", "tei")) if harmonise else references


def _format_to_read(path: PathLike, format: str | None) -> str:
    """The ``format`` that was asked for, or else the file's own, if it can be read."""
    if str(path) != "-" and not Path(path).exists():
        raise StylegenError(f"{path}: no such file")
    if format is not None and format not in READABLE:
        raise UsageError(f"cannot read the corpus format {format!r}; choose from {', '.join(READABLE)}")
    format = format or ("jsonl" if str(path) == "-" else corpus_format(path))
    if format == "chat":
        raise StylegenError(f"{path}: the chat format has records but no spans; render the corpus as jsonl")
    if format not in READABLE:
        raise StylegenError(f"{path}: not a labelled corpus in a format that can be read ({', '.join(READABLE)})")
    return format


def _harmonised(references: Iterator[Reference], path: PathLike, always: bool) -> Iterator[Reference]:
    """Harmonise the references that follow another corpus's conventions, and warn of unknown labels.

    Such a reference may happen to have only labels that we use too, so the first hundred decide for the whole file.
    References that we rendered ourselves, which have a style, are left alone.
    """
    from stylegen._corpus.harmonise import harmonise, is_foreign, unknown_labels

    head = list(islice(references, _HEAD_REFERENCES))
    foreign_file = always or any(map(is_foreign, head))
    reported: set[str] = set()
    for reference in chain(head, references):
        for label in sorted(unknown_labels(reference) - reported):
            log.warning("%s: the unknown label %r is read as note; without harmonising it is kept", path, label)
            reported.add(label)
        rendered = reference.style is not None
        yield harmonise(reference) if is_foreign(reference) or (foreign_file and not rendered) else reference


def write_corpus(references: Iterable[Reference], path: PathLike | None, *, format: str | None = None) -> None:
    """Write labelled references as they come. The file appears whole or not at all.

    Args:
        references: Such as :func:`stylegen.render` or :func:`read_corpus` gives.
        path: The file to write. ``None`` and ``-`` are standard output.
        format: text, jsonl, chat, tagged, conll, crfpp, anystyle, tei, parquet or spacy. By default the file's name
            decides, and otherwise it is jsonl.

    Example:
        >>> write_corpus(render("refs.bib", "ieee,apa"), "corpus.conll")  # doctest: +SKIP
    """
    format = check_format(format or format_of_name(path) or "jsonl")
    write_corpus_items(map(corpus_item(format), references), path, format)


def corpus_item(format: str) -> Callable[[Reference], str | Reference]:
    """The function that prepares one reference for :func:`write_corpus_items`, so that workers can share the job.

    For a text format it gives the reference's text in that format. For a binary one it gives the reference unchanged.
    """
    layout = corpus_layout(format)
    return layout.item if layout else lambda reference: reference


def write_corpus_items(items: Iterable[str | Reference], path: PathLike | None, format: str) -> None:
    """Write references that :func:`corpus_item` has prepared."""
    if layout := corpus_layout(format):
        layout.write_texts(map(str, items), path)
    else:
        import_module(f"{__name__}.{format}").write(items, path)


def corpus_layout(format: str) -> FileLayout[Reference] | None:
    """How a text format is written, or None for a binary format."""
    return None if format in BINARY else import_module(f"{__name__}.{check_format(format)}").LAYOUT


def check_format(format: str) -> str:
    if format not in FORMATS:
        raise UsageError(f"unknown corpus format {format!r}; choose from {', '.join(FORMATS)}")
    return format
