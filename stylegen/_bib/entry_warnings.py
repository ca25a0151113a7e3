"""Warns about entries that were read but may not print as their writer meant. It runs after a bibliography is read."""

from collections.abc import Sequence

from stylegen._base.errors import log
from stylegen._base.reference import LABELS, PEOPLE_LABELS
from stylegen._bib.entry import VERBATIM_FIELDS, Entry
from stylegen._bib.name_repair import possibly_two_people
from stylegen._text.latex.convert import unknown_commands

_PRINTED_FIELDS = frozenset([*LABELS, "howpublished", "organization", "type"]) - VERBATIM_FIELDS
_MOST_LISTED = 20


def warn_about_entries(entries: Sequence[Entry], name: str) -> None:
    """Log one warning for all unknown LaTeX commands, and one for all names that may be two people.

    ``name`` is what the warnings call the bibliography.
    """
    commands: dict[str, str] = {}
    names: dict[str, str] = {}
    for entry in entries:
        for field, value in entry.fields.items():
            if "\\" in value and field in _PRINTED_FIELDS:
                for command in unknown_commands(value):
                    commands.setdefault(command, entry.key)
            if field in PEOPLE_LABELS and (ambiguous := possibly_two_people(value)):
                names.setdefault(f"“{ambiguous}”", entry.key)
    if commands:
        log.warning(
            "%s: unknown LaTeX commands print as their name or their argument; define them in @preamble: %s",
            name,
            _listed(commands),
        )
    if names:
        log.warning('%s: read as one person each; if they are two, put "and" between them: %s', name, _listed(names))


def _listed(first_keys: dict[str, str]) -> str:
    """List the items for a message, each with the key of the first entry that has it."""
    items = [f"{item} (in {key})" for item, key in first_keys.items()]
    rest = f", and {len(items) - _MOST_LISTED} more" if len(items) > _MOST_LISTED else ""
    return ", ".join(items[:_MOST_LISTED]) + rest
