"""Render a .bib in many citation styles; identify and parse references.

The names in ``__all__`` are the public API. Each loads on first use, so that a command pays only for what it runs.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from stylegen._base.version import __version__ as __version__

_MODULE_OF_NAME = {
    "Entry": "_bib.entry",
    "Identification": "_pipelines.identify.verdict",
    "LearntStyle": "_style_learning.result",
    "NamePart": "_base.reference",
    "Record": "_records.record",
    "Reference": "_base.reference",
    "Span": "_base.reference",
    "StyleMatches": "_style_search.result",
    "StylegenError": "_base.errors",
    "Verification": "_verify.result",
    "check": "_commands.check",
    "convert": "_commands.convert",
    "documents": "_commands.documents",
    "evaluate": "_commands.evaluate",
    "evaluate_records": "_commands.evaluate",
    "format_records": "_records.writers",
    "identify": "_commands.identify",
    "index": "_commands.index",
    "learn_style": "_commands.learn",
    "list_styles": "_render.registry",
    "load_model": "_engines.registry",
    "parse": "_commands.parse",
    "printed_record": "_corpus.printed_record",
    "read_bib": "_bib.reader",
    "read_corpus": "_corpus.formats",
    "read_references": "_read.api",
    "render": "_commands.render",
    "report": "_commands.report",
    "save_model": "_engines.registry",
    "train": "_commands.train",
    "verify": "_commands.verify",
    "write_corpus": "_corpus.formats",
}
__all__ = list(_MODULE_OF_NAME)

if TYPE_CHECKING:
    from stylegen._base.errors import StylegenError as StylegenError
    from stylegen._base.reference import NamePart as NamePart
    from stylegen._base.reference import Reference as Reference
    from stylegen._base.reference import Span as Span
    from stylegen._bib.entry import Entry as Entry
    from stylegen._bib.reader import read_bib as read_bib
    from stylegen._commands.check import check as check
    from stylegen._commands.convert import convert as convert
    from stylegen._commands.documents import documents as documents
    from stylegen._commands.evaluate import evaluate as evaluate
    from stylegen._commands.evaluate import evaluate_records as evaluate_records
    from stylegen._commands.identify import identify as identify
    from stylegen._commands.index import index as index
    from stylegen._commands.learn import learn_style as learn_style
    from stylegen._commands.parse import parse as parse
    from stylegen._commands.render import render as render
    from stylegen._commands.report import report as report
    from stylegen._commands.train import train as train
    from stylegen._commands.verify import verify as verify
    from stylegen._corpus.formats import read_corpus as read_corpus
    from stylegen._corpus.formats import write_corpus as write_corpus
    from stylegen._corpus.printed_record import printed_record as printed_record
    from stylegen._engines.registry import load_model as load_model
    from stylegen._engines.registry import save_model as save_model
    from stylegen._pipelines.identify.verdict import Identification as Identification
    from stylegen._read.api import read_references as read_references
    from stylegen._records.record import Record as Record
    from stylegen._records.writers import format_records as format_records
    from stylegen._render.registry import list_styles as list_styles
    from stylegen._style_learning.result import LearntStyle as LearntStyle
    from stylegen._style_search.result import StyleMatches as StyleMatches
    from stylegen._verify.result import Verification as Verification
else:

    def __dir__() -> list[str]:
        return __all__

    def __getattr__(name: str) -> object:
        if name not in _MODULE_OF_NAME:
            raise AttributeError(f"module 'stylegen' has no attribute {name!r}")
        return getattr(import_module(f"stylegen.{_MODULE_OF_NAME[name]}"), name)
