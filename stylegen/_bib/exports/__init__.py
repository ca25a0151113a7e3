"""Readers for the bibliography formats other than BibTeX, which reference managers and databases export.

Each reader gives CSL items, and ``csl.py`` turns those into records with BibTeX's fields, so read that first. To add a
format, write a module here with ``items(text, name, report)`` and add it to the ``FORMATS`` that are detected.
"""

from collections.abc import Callable, Iterator
from typing import Any

CslJsonItem = dict[str, Any]
"""A CSL item: its variables by name."""
LOST = "stylegen-lost"
"""The key under which a reader lists, in an item, what it had to leave out of it. The user is told of these."""
ReportProblem = Callable[[str, str], None]
"""A function to call with a problem, including its place, and what was done about it, such as "skipped"."""
PlacedItems = Iterator[tuple[str, Any]]
"""Each item's place, for messages, and the item. A damaged file may have anything in place of an item."""


def unknown_type(stated: str) -> str:
    """Describe, as something lost, a record's type that is none of our kinds of work."""
    return f"the type “{stated}”, which is not known; the work is read as a document"
