"""CRF++ columns: as CoNLL, with each token's class as the second column."""

from stylegen._corpus.formats.conll import read, rows
from stylegen._output import Layout
from stylegen._reference import Reference

__all__ = ["LAYOUT", "read", "token_class"]


def token_class(token: str) -> str:
    """What stands in for a part of speech."""
    if token.isdigit():
        return "YEAR" if len(token) == 4 and "1500" <= token < "2100" else "NUMBER"
    if not token[:1].isalpha():
        return "PUNCT"
    if token.isupper():
        return "INITIAL" if len(token) == 1 else "UPPER"
    return "CAPITAL" if token[0].isupper() else "LOWER" if token.islower() else "WORD"


def _rows(reference: Reference) -> str:
    return rows(reference, token_class)


LAYOUT = Layout(_rows)
