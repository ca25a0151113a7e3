"""Maps BibTeX's fields to those of a format that has fewer, for the RIS and CSL-JSON writers. No value is lost."""

from collections.abc import Mapping

_RANGES = ("pages", "volume", "number", "month", "day", "year", "origyear", "citedpages")
# In a note, these values make sense alone. Any other follows its field's name: "volume 3".
_NOTED_WITHOUT_NAME = frozenset({"note", "type", "howpublished", "series", "publisher", "institution", "school"})


def fill_slots(fields: Mapping[str, str], slots: Mapping[str, str], note_slot: str) -> dict[str, str]:
    """The ``fields`` under the names that ``slots`` gives them in the other format.

    A field that has no slot, or finds its slot taken, is added to the note, whose name there is ``note_slot``.
    """
    filled: dict[str, str] = {}
    notes = []
    for name, value in fields.items():
        value = value.replace("--", "-") if name in _RANGES else value
        slot = slots.get(name)
        if not value:
            continue
        if slot and slot != note_slot and slot not in filled:
            filled[slot] = value
        else:
            notes.append(value if slot == note_slot or name in _NOTED_WITHOUT_NAME else f"{_in_words(name)} {value}")
    if notes:
        filled[note_slot] = ". ".join(notes)
    return filled


def _in_words(name: str) -> str:
    return "cited at" if name == "citedpages" else name
