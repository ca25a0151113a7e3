"""Render a .bib in many citation styles; identify and parse references.

The names in ``__all__`` are the public API. Each loads on first use, so that a command pays only for what it runs.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"

_HOMES = {
    "Entry": "_bib.entry",
    "Identification": "_engines.hmm.verdict",
    "NamePart": "_reference",
    "Record": "_records.record",
    "Reference": "_reference",
    "Span": "_reference",
    "StylegenError": "_errors",
    "check": "_review.check",
    "convert": "_review.convert",
    "evaluate": "_evaluate.api",
    "format_records": "_records.writers",
    "identify": "_identify",
    "list_styles": "_render.registry",
    "load_model": "_engines.registry",
    "parse": "_parse",
    "read_bib": "_bib.reader",
    "read_corpus": "_corpus.formats",
    "read_references": "_read.api",
    "render": "_corpus.factory",
    "report": "_report.api",
    "save_model": "_engines.registry",
    "train": "_train",
    "write_corpus": "_corpus.formats",
}
__all__ = list(_HOMES)

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'stylegen' has no attribute {name!r}")
        return getattr(import_module(f"stylegen.{_HOMES[name]}"), name)
