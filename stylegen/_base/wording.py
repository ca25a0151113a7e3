"""Helps with the English of messages, for ``check`` and ``convert``."""

from collections.abc import Sequence


def listed(items: Sequence[str]) -> str:
    """The ``items`` as a sentence lists them: "a, b and c"."""
    return f"{', '.join(items[:-1])} and {items[-1]}" if len(items) > 1 else items[0]
