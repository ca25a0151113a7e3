"""A record's fields while they are collected, and the steps that settle them."""

from stylegen._base.reference import Reference
from stylegen._records.cleaning import Values
from stylegen._records.entry_type import fit_to_kind, type_of
from stylegen._records.kind import choose_kind
from stylegen._records.pointers import SHORT
from stylegen._text.names.person import OTHERS, Person, join_people, people_of


class Draft:
    """The attributes are those of :class:`stylegen._records.fields.Extraction`, and the notes so far."""

    __slots__ = ("fields", "kind", "notes", "people", "pointer", "pointer_text", "sources", "strays", "type")

    def __init__(self) -> None:
        self.type, self.kind = "misc", "document"
        self.fields: dict[str, str] = {}
        self.sources: dict[str, int] = {}
        self.strays = 0
        self.pointer = self.pointer_text = ""
        self.people: dict[str, tuple[Person, ...]] = {}
        self.notes: list[str] = []

    def add(self, values: Values, start: int = -1, label: str = "") -> None:
        """Take the ``values`` of the span with this ``start`` and ``label``. A field's second value is a note."""
        fields = self.fields
        for name, value in values:
            if not value or fields.get(name) == value:
                continue
            if name in fields or name == "note":
                value = f"Accessed {value}" if name == "urldate" else value
                self.notes.append(value)
                self.strays += label != "note"
            else:
                fields[name] = value
            self.sources.setdefault(value, start)

    def add_people(self, role: str, people: tuple[Person, ...], start: int) -> None:
        """Take the ``people`` of the span at ``start``. They join any who already have that ``role``."""
        value = join_people(people)
        if (earlier := self.fields.get(role, value)) != value:
            people = _joined(self.people.get(earlier) or people_of(earlier), people)
            value = join_people(people)
        self.fields[role] = value
        self.people[value] = people
        self.sources.setdefault(value, start)


def _joined(first: tuple[Person, ...], second: tuple[Person, ...]) -> tuple[Person, ...]:
    """Two lists as one, with any "et al." at its end. GOST names the first author again after the title."""
    named = tuple(person for person in first if person != OTHERS)
    named += tuple(person for person in second if person != OTHERS and person not in named)
    return (*named, OTHERS) if OTHERS in first + second else named


def note_lone_class(draft: Draft) -> None:
    """An arXiv class such as "cs.CL" means nothing to BibTeX without its number."""
    if "primaryclass" in draft.fields and "eprint" not in draft.fields:
        draft.notes.append(draft.fields.pop("primaryclass"))


def settle_pointer(draft: Draft) -> None:
    """Whether the reference points to an earlier work: by a cue, or by giving too little to find any."""
    fields = draft.fields
    if "pointer" in fields:
        draft.pointer, draft.pointer_text = fields.pop("pointer"), fields.pop("pointer_text", "")
    elif len(fields) < 4 and "author" in fields and fields.keys() - {"author", "pages"} in ({"title"}, {"year"}):
        draft.pointer = SHORT


def join_notes(draft: Draft) -> None:
    """All the notes become the one field ``note``."""
    if draft.notes:
        note = draft.fields["note"] = ". ".join(draft.notes)
        draft.sources[note] = draft.sources[draft.notes[0]]


def settle_kind(draft: Draft, reference: Reference) -> None:
    """Choose the kind of work and its entry type, and give the fields the names that these use."""
    code = draft.fields.pop("code", "")
    draft.kind = choose_kind(draft.fields, code, reference)
    draft.type = type_of(draft.kind, draft.fields)
    fit_to_kind(draft.fields, draft.kind, draft.type)
