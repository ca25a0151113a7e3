"""Writes the corpus format ``text``: one reference on each line, without labels."""

from stylegen._base.output import FileLayout
from stylegen._base.reference import Reference


def _line(reference: Reference) -> str:
    return reference.text + "\n"


LAYOUT = FileLayout(_line)
