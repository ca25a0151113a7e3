"""Defines the HMMs' states, and finds the state of each token of a labelled reference, for training to count.

A state of the style-free model is a kind of token and a place: in a field, or in the separator after it. A style's HMM
refines that state with a *detail*, a string that tells the context. In ``Okafor, A. (2021). Tides.`` the ")" has the
place "after year" and the detail ``|dated|) > title``: no title has been seen yet, the date has, the separator so far
is ")", and the title comes next.

Only equality of details matters. They are not stored with a model.
"""

from collections.abc import Mapping
from typing import NamedTuple

from stylegen._base.reference import Reference, Span
from stylegen._engines.hmm.alphabet import TokenAlphabet
from stylegen._text.lexer import Token, span_indices

# The fields that divide a reference: a state remembers the last of them that has begun.
_LANDMARKS = {"title", "journal", "booktitle", "container-title"}
_DATES = {"year", "date"}
# The fields that some styles print before the title, and others after it.
_MOVABLE = {"author", "editor", "month", "day", *_DATES}
_OPENING_QUOTES = {"“", "‘", '"', "'"}
_SEPARATOR_MEMORY = 3  # tokens
# For a kind of token in a separator, what is open after it.
_OPEN_AFTER = {"(": "(", "quote": "quote", ")": ""}
# Entry types that styles lay out alike.
_LAYOUTS = {
    "article": "article", "inproceedings": "part", "conference": "part", "incollection": "part", "inbook": "book",
    "book": "book", "proceedings": "book", "phdthesis": "thesis", "mastersthesis": "thesis", "techreport": "report",
}  # fmt: skip
SAME_WORDS = {"editor": "author", "translator": "author", "school": "institution", "location": "address"}
"""Fields that share the word statistics of another field."""


class TokenPlace(NamedTuple):
    """Where in a reference a token stands."""

    label: str
    """The field that the token is in or comes after; empty at the start."""
    part: str
    """``first`` or ``inside`` for a field's tokens, ``after`` for a separator's."""
    early: bool
    """For people and dates: the title is still to come. For a title: only editors came before it."""

    def word_group(self, same_words: Mapping[str, str]) -> str:
        """The group of fields whose word statistics apply here. An edited volume's title counts as a booktitle."""
        if self.part == "after":
            return ""
        return "booktitle" if self.label == "title" and self.early else same_words.get(self.label, self.label)


class BaseState(NamedTuple):
    """A state of the style-free model. ``kind`` is the number of the kind of token that it emits."""

    kind: int
    place: TokenPlace

    @property
    def label(self) -> str | None:
        return None if self.place.part == "after" else self.place.label


State = tuple[BaseState, str]
"""A state of a style's HMM: its parent in the style-free model, and its detail."""
START = TokenPlace("", "after", True)
END: State = (BaseState(0, START), "")
"""The boundary state, in which every path begins and ends."""


def field_places(reference: Reference) -> list[TokenPlace]:
    """The place of each span's first token."""
    places, seen = [], set[str]()
    for label, _, _ in reference.spans:
        edited = label == "title" and "editor" in seen and "author" not in seen
        places.append(TokenPlace(label, "first", (edited or label in _MOVABLE) and seen.isdisjoint(_LANDMARKS)))
        seen.add(label)
    return places


def _name_details(reference: Reference, tokens: list[Token], owners: list[int]) -> dict[int, str]:
    """The detail of each token in a list of people, by the token's index. ``owners`` has each token's span."""
    parts = span_indices(tokens, [Span(*part[:3]) for part in reference.names])
    last_person = {owner: reference.names[part].person for owner, part in zip(owners, parts, strict=True) if part >= 0}
    details, progress = {}, _NameProgress()
    for index, (owner, part) in enumerate(zip(owners, parts, strict=True)):
        if owner < 0 or owner not in last_person:
            progress = _NameProgress()
            continue
        if part >= 0:
            name = reference.names[part]
            progress.read(name.label, name.person, last_person[owner])
        continues = index > 0 and parts[index - 1] == part
        details[index] = progress.detail(in_name=part >= 0, continues=continues)
    return details


class _NameProgress:
    """How far a list of people has been read."""

    def __init__(self) -> None:
        self.person: int | None = None
        self.position = "first"
        self.parts_seen = ""
        """The first letter of each part of this person's name so far: "fg" after a family name and a given name."""

    def read(self, part_label: str, person: int, last_person: int) -> None:
        if self.person not in (None, person):
            self.parts_seen = ""
            self.position = "last" if person == last_person else "middle"
        self.person = person
        if part_label[0] not in self.parts_seen:
            self.parts_seen += part_label[0]

    def detail(self, *, in_name: bool, continues: bool) -> str:
        """For a token in a part of a name, or in the gap between two parts. It ``continues`` one if it is not first."""
        first_role, later_role = ("start", "more") if in_name else ("gap", "further gap")
        return f"{self.position} {self.parts_seen} {later_role if continues else first_role}"


def state_path(reference: Reference, tokens: list[Token], symbols: list[int], alphabet: TokenAlphabet) -> list[State]:
    """The state of each token of a labelled reference."""
    owners = span_indices(tokens, reference.spans)
    name_details = _name_details(reference, tokens, owners) if reference.names else {}
    context = _PathContext(reference)
    path: list[State] = []
    for index, (owner, symbol) in enumerate(zip(owners, symbols, strict=True)):
        kind = alphabet.symbol_kinds[symbol]
        if owner < 0:
            detail = context.read_separator(alphabet.symbol_names[symbol], alphabet.kinds[kind])
        else:
            context.read_field(owner)
            detail = name_details.get(index, "") + context.open_mark
        path.append((BaseState(kind, context.place), context.history + detail))
    return path


class _PathContext:
    """What a state remembers of the tokens before it, as a reference is read from left to right."""

    def __init__(self, reference: Reference) -> None:
        self._places = field_places(reference)
        self._labels = [span.label for span in reference.spans] + ["end"]
        self._layout = _LAYOUTS.get(reference.type or "", "other")
        self._span = -1
        self._separator: list[str] = []
        self._landmark, self._dated = "", ""
        self.place = START
        self.open_mark = ""
        """The bracket or quotation mark that is open, if any."""
        self.history = "||"
        """How every detail begins: the last landmark with the entry type's layout, and whether the date has come."""

    def read_separator(self, symbol_name: str, kind_name: str) -> str:
        """Read a token between fields. Return the rest of its detail: the separator so far, and the next field."""
        self._separator.append(symbol_name)
        self.open_mark = _OPEN_AFTER.get(kind_name, self.open_mark)
        self.place = TokenPlace(self.place.label, "after", self.place.early)
        return f"{' '.join(self._separator[-_SEPARATOR_MEMORY:])} > {self._labels[self._span + 1]}"

    def read_field(self, span: int) -> None:
        """Read a token of the span with this index."""
        if span == self._span:
            self.place = TokenPlace(self.place.label, "inside", self.place.early)
            return
        # A bracket stays open over several fields, but a quotation mark only opens the field that follows it at once.
        follows_quote = _OPENING_QUOTES.intersection(self._separator[-1:])
        if self.open_mark != "(" and not follows_quote:
            self.open_mark = ""
        self.place, self._span, self._separator = self._places[span], span, []
        if self.place.label in _LANDMARKS:
            self._landmark = f"{self._layout} {self.place.label}"
        if self.place.label in _DATES:
            self._dated = "dated"
        self.history = f"{self._landmark}|{self._dated}|"


def paper_path(reference: Reference, tokens: list[Token], symbols: list[int], alphabet: TokenAlphabet) -> list[State]:
    """The states as Connan and Omlin define them: one for each field, and one for the separator after it."""
    path, place = [], START
    for owner, symbol in zip(span_indices(tokens, reference.spans), symbols, strict=True):
        place = (
            TokenPlace(reference.spans[owner].label, "inside", False) if owner >= 0 else place._replace(part="after")
        )
        path.append((BaseState(alphabet.symbol_kinds[symbol], place), ""))
    return path
