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

if TYPE_CHECKING:
    from stylegen._bib.entry import Entry as Entry
    from stylegen._bib.reader import read_bib as read_bib
    from stylegen._corpus.factory import render as render
    from stylegen._corpus.formats import read_corpus as read_corpus
    from stylegen._corpus.formats import write_corpus as write_corpus
    from stylegen._engines.hmm.verdict import Identification as Identification
    from stylegen._engines.registry import load_model as load_model
    from stylegen._engines.registry import save_model as save_model
    from stylegen._errors import StylegenError as StylegenError
    from stylegen._evaluate.api import evaluate as evaluate
    from stylegen._identify import identify as identify
    from stylegen._parse import parse as parse
    from stylegen._read.api import read_references as read_references
    from stylegen._records.record import Record as Record
    from stylegen._records.writers import format_records as format_records
    from stylegen._reference import NamePart as NamePart
    from stylegen._reference import Reference as Reference
    from stylegen._reference import Span as Span
    from stylegen._render.registry import list_styles as list_styles
    from stylegen._report.api import report as report
    from stylegen._review.check import check as check
    from stylegen._review.convert import convert as convert
    from stylegen._train import train as train
else:

    def __dir__() -> list[str]:
        return __all__

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'stylegen' has no attribute {name!r}")
        return getattr(import_module(f"stylegen.{_HOMES[name]}"), name)
