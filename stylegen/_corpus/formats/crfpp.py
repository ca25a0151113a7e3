"""Reads and writes the corpus format ``crfpp``, for CRF++. It is CoNLL with each token's class as a second column."""

from stylegen._base.output import FileLayout
from stylegen._base.reference import Reference
from stylegen._corpus.formats.conll import read, rows
from stylegen._text.lexer import token_class

__all__ = ["LAYOUT", "read"]


def _rows(reference: Reference) -> str:
    return rows(reference, token_class)


LAYOUT = FileLayout(_rows)
