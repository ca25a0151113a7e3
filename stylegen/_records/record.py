"""``Record``, the public result of parsing one reference, and the functions that make records from labelled references.

A record is an extraction of fields, with a citation key and a confidence. ``parse`` returns records, and ``check``,
``convert`` and ``report`` work on them.
"""

from collections.abc import Sequence
from dataclasses import InitVar, dataclass, field, replace
from itertools import count
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple, TypeAlias, TypeVar

from stylegen._base.confidence_fit import ConfidenceFit
from stylegen._base.reference import Reference
from stylegen._records.citation_keys import make_key
from stylegen._records.confidences.regression import ConfidenceEvidence, field_confidences, reference_confidence
from stylegen._records.extraction import Extraction, extract, extract_all
from stylegen._records.name_positions import find_name_parts
from stylegen._text.kinds import KIND_OF_TYPE
from stylegen._text.names.person import Person, people_of

_DOUBTFUL_BELOW = 0.8  # about one real reference in six
_ALWAYS_GIVEN: Any = None

_Value = TypeVar("_Value")
if TYPE_CHECKING:  # mypy would not believe that an InitVar is kept as an attribute
    _NotAField: TypeAlias = Annotated[_Value, InitVar]
else:
    _NotAField = InitVar


class FieldChange(NamedTuple):
    """A value that was taken from a catalogue or a service. ``before`` is empty for a field that was added."""

    field: str
    before: str
    after: str


@dataclass
class Record:
    """A bibliographic record. ``fields`` has BibTeX's names and Unicode values."""

    text: str = field(init=False, repr=False)
    """The reference as it was given."""
    type: str
    key: str
    fields: dict[str, str]
    confidence: float
    """The probability that the people, titles, source, year and numbers are all right."""
    # Most output needs neither nested names nor field confidences, so they are worked out from these on demand.
    # They are not fields, or ``pandas.DataFrame(records)`` would show them. ``replace`` copies them only if they have
    # a default.
    _labelled: _NotAField[Reference] = _ALWAYS_GIVEN
    _extraction: _NotAField[Extraction] = _ALWAYS_GIVEN
    _fit: _NotAField[ConfidenceFit | None] = _ALWAYS_GIVEN
    _evidence: _NotAField[ConfidenceEvidence] = _ALWAYS_GIVEN
    item: int = 1
    """The number, from 1, of the item of the list that it came from. The works of one item share it."""
    refers_to: str | None = None
    """For "Ibid.", "op. cit." or a short title, the key of the record that cites the work in full."""
    file: str | None = None
    """The file that it came from, where a call reads several or a folder."""
    changes: tuple[FieldChange, ...] = ()
    """The fields that were added or corrected from a catalogue or a service."""

    def __post_init__(  # type: ignore[override]
        self, _labelled: Reference, _extraction: Extraction, _fit: ConfidenceFit | None, _evidence: ConfidenceEvidence
    ) -> None:
        self.text = _labelled.text
        self._labelled, self._extraction, self._fit, self._evidence = _labelled, _extraction, _fit, _evidence

    @property
    def kind(self) -> str:
        """CSL's finer kind of work, such as ``webpage`` or ``dataset``. It follows ``type``, if you change that."""
        is_as_parsed = self.type == self._extraction.type
        return self._extraction.kind if is_as_parsed else KIND_OF_TYPE.get(self.type, "document")

    @property
    def reference(self) -> Reference:
        """The text with its spans and the parts of each name."""
        return replace(self._labelled, names=find_name_parts(self._labelled), key=self.key, type=self.type)

    def people(self, role: str) -> tuple[Person, ...]:
        """The people whose ``role`` is "author", "editor" or "translator". "et al." has the family name "others".

        They follow ``fields``, so a value that you change there is read anew.

        >>> [person.family for person in record.people("author")]
        ['Okafor', 'Meer']
        """
        value = self.fields.get(role, "")
        return self._extraction.people.get(value) or people_of(value)

    @property
    def confidences(self) -> dict[str, float]:
        """For each field, the probability that it is right."""
        if self._fit is None:
            return dict.fromkeys(self.fields, 1.0)
        known = field_confidences(self._fit, self._evidence, self.confidence)
        if self.fields is self._evidence.fields:
            return known
        return {name: known.get(name, self.confidence) for name in self.fields}

    @property
    def doubtful(self) -> bool:
        """Whether a person should look at this record before it is used."""
        return self.confidence < _DOUBTFUL_BELOW

    def to_json(self) -> dict[str, Any]:
        """The record as one row of ``parse --format jsonl``."""
        return self.reference.to_json() | self._parse_results()

    def _parse_results(self) -> dict[str, Any]:
        """The keys that a row of ``parse`` has beyond those of a labelled corpus."""
        found = {"kind": self.kind, "confidence": self.confidence, "doubtful": self.doubtful}
        found |= {"fields": self.fields, "confidences": self.confidences, "item": self.item}
        if self.changes:
            found["changes"] = [change._asdict() for change in self.changes]
        if self.refers_to:
            found["refers_to"] = self.refers_to
        return found | {"file": self.file} if self.file else found


def make_record(reference: Reference, fit: ConfidenceFit | None = None, item: int = 1) -> Record:
    """The record of a reference that a model labelled. With no ``fit``, its spans are taken to be right."""
    return _records([reference], [extract(reference, is_guess=fit is not None)], fit, item)[0]


def make_records(references: Sequence[Reference], fit: ConfidenceFit, first: int) -> list[Record]:
    """:func:`make_record` for many ``references``, which is quicker. They are the items from number ``first`` on."""
    return _records(references, extract_all(references), fit, first)


def _records(
    references: Sequence[Reference], extractions: list[Extraction], fit: ConfidenceFit | None, first: int
) -> list[Record]:
    evidence = list(map(ConfidenceEvidence, references, extractions))
    confidences = [reference_confidence(fit.reference, each) if fit else 1.0 for each in evidence]
    keys = [make_key(each.fields, each.reference.text) for each in evidence]
    return [
        Record(each.extraction.type, key, each.fields, confidence, each.reference, each.extraction, fit, each, item)
        for item, each, key, confidence in zip(count(first), evidence, keys, confidences)
    ]
