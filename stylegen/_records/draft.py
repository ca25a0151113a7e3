"""Holds a record's fields while extraction gathers them, and has the steps that complete them afterwards."""

from stylegen._base.reference import Reference
from stylegen._records.kinds.choice import choose_kind
from stylegen._records.kinds.entry_type import entry_type_of, fit_to_kind
from stylegen._records.values.cross_references import SHORT_TITLE
from stylegen._records.values.identifiers import doi_in_link
from stylegen._records.values.punctuation import Values
from stylegen._text.names.person import OTHERS, Person, join_people, people_of


class RecordDraft:
    """A record's fields so far. Its attributes are those of an ``Extraction``, and the ``notes`` not yet joined."""

    __slots__ = (
        "cross_reference",
        "cross_reference_text",
        "fields",
        "kind",
        "leftover_count",
        "notes",
        "people",
        "type",
        "value_starts",
    )

    def __init__(self) -> None:
        self.type, self.kind = "misc", "document"
        self.fields: dict[str, str] = {}
        self.value_starts: dict[str, int] = {}
        self.leftover_count = 0
        self.cross_reference = self.cross_reference_text = ""
        self.people: dict[str, tuple[Person, ...]] = {}
        self.notes: list[str] = []

    def add(self, values: Values, start: int = -1, label: str = "") -> None:
        """Add the ``values`` of the span with this ``start`` and ``label``. A field's second value becomes a note."""
        fields = self.fields
        for name, value in values:
            if not value or fields.get(name) == value:
                continue
            if name in fields or name == "note":
                value = f"Accessed {value}" if name == "urldate" else value
                self.notes.append(value)
                self.leftover_count += label != "note"
            else:
                fields[name] = value
            self.value_starts.setdefault(value, start)

    def add_people(self, role: str, people: tuple[Person, ...], start: int) -> None:
        """Add the ``people`` of the span at ``start``. They join any who already have that ``role``."""
        value = join_people(people)
        if (earlier := self.fields.get(role, value)) != value:
            people = _joined(self.people.get(earlier) or people_of(earlier), people)
            value = join_people(people)
        self.fields[role] = value
        self.people[value] = people
        self.value_starts.setdefault(value, start)


def _joined(first: tuple[Person, ...], second: tuple[Person, ...]) -> tuple[Person, ...]:
    """Two lists of people as one, with any "et al." last. Nobody is added twice: GOST repeats the first author."""
    named = tuple(person for person in first if person != OTHERS)
    named += tuple(person for person in second if person != OTHERS and person not in named)
    return (*named, OTHERS) if OTHERS in first + second else named


def move_lone_arxiv_class_to_notes(draft: RecordDraft) -> None:
    """An arXiv class such as "cs.CL" means nothing to BibTeX without its number."""
    if "primaryclass" in draft.fields and "eprint" not in draft.fields:
        draft.notes.append(draft.fields.pop("primaryclass"))


def take_doi_from_link(draft: RecordDraft) -> None:
    """A reference that prints no DOI gets the one in its link to the publisher's page. The link stays."""
    url = draft.fields.get("url")
    if url and "doi" not in draft.fields:
        draft.add((("doi", doi_in_link(url)),), draft.value_starts[url])


def settle_cross_reference(draft: RecordDraft) -> None:
    """Record whether the reference points to an earlier work: by a cue such as "Ibid.", or by being a short form."""
    fields = draft.fields
    if "cross_reference" in fields:
        draft.cross_reference = fields.pop("cross_reference")
        draft.cross_reference_text = fields.pop("cross_reference_text", "")
    elif len(fields) < 4 and "author" in fields and fields.keys() - {"author", "pages"} in ({"title"}, {"year"}):
        draft.cross_reference = SHORT_TITLE  # only an author, a title or a year, and perhaps a page


def join_notes(draft: RecordDraft) -> None:
    """All the notes become the one field ``note``."""
    if draft.notes:
        note = draft.fields["note"] = ". ".join(draft.notes)
        draft.value_starts[note] = draft.value_starts[draft.notes[0]]


def settle_kind(draft: RecordDraft, reference: Reference) -> None:
    """Choose the kind of work and its entry type, and give the fields the names that these use."""
    code = draft.fields.pop("code", "")
    draft.kind = choose_kind(draft.fields, code, reference)
    draft.type = entry_type_of(draft.kind, draft.fields)
    fit_to_kind(draft.fields, draft.kind, draft.type)
