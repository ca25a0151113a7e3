"""Fitting BibTeX's fields into a format that has fewer."""

from collections.abc import Mapping

_RANGES = ("pages", "volume", "number", "month", "day", "year")


def fill_slots(fields: Mapping[str, str], slots: Mapping[str, str], note_slot: str) -> dict[str, str]:
    """Each field under the name of its slot. One that has no slot, or finds it taken, joins the note."""
    filled: dict[str, str] = {}
    notes = []
    for name, value in fields.items():
        value = value.replace("--", "-") if name in _RANGES else value
        slot = slots.get(name)
        if slot is None or slot == note_slot or slot in filled:
            notes.append(value)
        elif value:
            filled[slot] = value
    if note := ". ".join(filter(None, notes)):
        filled[note_slot] = note
    return filled
