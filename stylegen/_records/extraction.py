"""Extracts BibTeX's fields from a labelled reference. Every record is made from such an extraction.

:func:`extract` repairs the spans, cuts the text into segments, cleans each segment, gathers the values in a draft, and
chooses the kind of work. No text is dropped: what has no field goes to ``note``.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, repeat, starmap
from operator import attrgetter
from typing import Any, NamedTuple

from stylegen._base.reference import PEOPLE_LABELS, Reference
from stylegen._records.draft import (
    RecordDraft,
    join_notes,
    move_lone_arxiv_class_to_notes,
    settle_cross_reference,
    settle_kind,
    take_doi_from_link,
)
from stylegen._records.repairs.pipeline import repaired_spans
from stylegen._records.segments import Segment, cut_into_segments
from stylegen._records.values.cleaners import cleaner_of
from stylegen._records.values.punctuation import as_note
from stylegen._records.values.unlabelled_text import clean_gap, clean_opening
from stylegen._text.names.person import Person

_PEOPLE = frozenset(PEOPLE_LABELS)
# Most gaps between spans are one of these, and need no cleaning.
_BARE_SEPARATORS = frozenset({"", " ", ".", ". ", ", ", ": ", " (", ") ", "). ", "), ", ").", ":", ";", "(", "):"})


class Extraction(NamedTuple):
    """A reference's fields, with what is needed to judge and to write them."""

    type: str
    kind: str
    fields: dict[str, str]
    value_starts: dict[str, int]
    """For each value, where in the text it came from. That is -1 for unlabelled text."""
    leftover_count: int
    """How many pieces of text went to ``note`` without having been labelled as one."""
    people: dict[str, tuple[Person, ...]]
    """For each value that is a list of names, its people."""
    cross_reference: str
    """The form in which the reference points to an earlier work, such as ``IBID``. Empty if it does not."""
    cross_reference_text: str
    """The words with which it does so, such as "op. cit"."""


def extract_fields(reference: Reference) -> dict[str, str]:
    """The fields of a labelled ``reference``, under BibTeX's names and as Unicode.

    >>> extract_fields(Reference("pp. 153-60", (Span("pages", 4, 10),)))
    {'pages': '153--160'}
    """
    return extract(reference).fields


def extract(reference: Reference, *, is_guess: bool = True) -> Extraction:
    """Everything that the spans of a labelled ``reference`` give. ``is_guess`` says that an engine made them."""
    return _with_kind(draft_record(reference, is_guess=is_guess), reference)


def draft_record(reference: Reference, *, is_guess: bool = False) -> RecordDraft:
    """The fields of a labelled ``reference``, before its kind is chosen and gives some of them other names."""
    spans = repaired_spans(reference, is_guess)
    segments = cut_into_segments(reference.text, spans)
    cleaned = [cleaner_of(label)(text, after) for _, label, text, after in segments]
    return _gather(reference.text, segments, cleaned)


def extract_all(references: Sequence[Reference], *, is_guess: bool = True) -> list[Extraction]:
    """:func:`extract` for each of the ``references``.

    Each step is done for all of them, and each cleaner for all its segments, before the next. That is a fifth quicker,
    as the processor then runs the same few lines again and again.
    """
    texts = [reference.text for reference in references]
    spans = list(map(repaired_spans, references, repeat(is_guess)))
    segments = list(map(cut_into_segments, texts, spans))
    cleaned = _clean_by_label(list(chain.from_iterable(segments)))
    drafts = list(map(_gather, texts, segments, repeat(cleaned)))  # each takes its own share of the one iterator
    return list(map(_with_kind, drafts, references))


def _clean_by_label(segments: list[Segment]) -> Iterator[Any]:
    """Clean the ``segments`` one label at a time, and return the results in the order of the segments."""
    texts_by_label: defaultdict[str, list[tuple[str, str]]] = defaultdict(list)
    for _, label, text, after in segments:
        texts_by_label[label].append((text, after))
    results_by_label = {label: iter(list(starmap(cleaner_of(label), texts))) for label, texts in texts_by_label.items()}
    return iter([next(results_by_label[label]) for _, label, _, _ in segments])


def _gather(text: str, segments: list[Segment], cleaned: Iterable[Any]) -> RecordDraft:
    """Gather the ``cleaned`` people or values of each of the ``segments``, and what the text between them holds."""
    draft = RecordDraft()
    first_start = segments[0][0] if segments else len(text)
    if opening := text[:first_start]:
        draft.add(clean_opening(opening))
    for (start, label, value, after), found in zip(segments, cleaned, strict=False):
        if label not in _PEOPLE:
            draft.add(found, start, label)
        elif found:
            draft.add_people(label, found, start)
        else:  # a span of names in which nobody was found
            draft.add(as_note(value), start, label)
        if after not in _BARE_SEPARATORS:
            unlabelled = clean_opening(after) if label == "marker" else clean_gap(after)
            if unlabelled:
                draft.add(unlabelled)

    move_lone_arxiv_class_to_notes(draft)
    take_doi_from_link(draft)
    settle_cross_reference(draft)
    join_notes(draft)
    return draft


_extraction_attributes = attrgetter(*Extraction._fields)


def _with_kind(draft: RecordDraft, reference: Reference) -> Extraction:
    settle_kind(draft, reference)
    return tuple.__new__(Extraction, _extraction_attributes(draft))  # quicker than the named tuple's constructor
