"""From spans to BibTeX's fields. No text is dropped: what has no field goes to ``note``.

Spans are corrected, each part is cleaned by its label, and the collected fields are settled.
Last comes the kind of work.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import chain, repeat, starmap
from operator import attrgetter, itemgetter
from typing import Any, NamedTuple

from stylegen._base.reference import PEOPLE_LABELS, Reference
from stylegen._records import dates, identifiers, numbers, phrases
from stylegen._records.catalogues import CATALOGUE_FIELDS
from stylegen._records.cleaning import Values, as_note
from stylegen._records.corrections import corrected_spans
from stylegen._records.draft import Draft, join_notes, note_lone_class, settle_kind, settle_pointer
from stylegen._records.gaps import clean_gap, clean_opening
from stylegen._records.parts import Part, cut_into_parts
from stylegen._records.people import find_people
from stylegen._records.pointers import IBID, OP_CIT
from stylegen._text.names.person import Person

Cleaner = Callable[[str, str], Values]
"""Takes the text of a part and the unlabelled text after it."""


def _alone(clean: Callable[[str], Values]) -> Cleaner:
    """A cleaner of short values that needs no context. The same values come again and again, so they are cached."""
    return lru_cache(maxsize=4096)(lambda text, after: clean(text))


# People are read by `find_people`. Any other label is cleaned as a note.
_CLEANERS: dict[str, Cleaner] = {
    "marker": lambda text, after: (),
    "title": phrases.clean_title,
    "journal": phrases.name_cleaner("journal"),
    "booktitle": phrases.name_cleaner("booktitle"),
    "series": phrases.name_cleaner("series"),
    "publisher": phrases.name_cleaner("publisher"),
    "institution": phrases.name_cleaner("institution"),
    "school": phrases.name_cleaner("school"),
    "address": phrases.name_cleaner("address"),
    "website": phrases.name_cleaner("website"),
    "genre": _alone(phrases.clean_genre),
    "volume": _alone(numbers.clean_volume),
    "number": _alone(numbers.clean_number),
    "pages": numbers.clean_pages,
    "joined_pages": lambda text, after: (("pages", f"{text[:3]}--{text[3:]}"),),
    "chapter": _alone(numbers.clean_chapter),
    "edition": _alone(numbers.clean_edition),
    "version": _alone(numbers.clean_version),
    "origyear": _alone(dates.clean_original_year),
    "year": _alone(dates.clean_date),
    "month": _alone(dates.clean_month),
    "day": _alone(dates.clean_day),
    "urldate": _alone(dates.clean_access_date),
    "doi": _alone(identifiers.clean_doi),
    "url": _alone(identifiers.clean_url),
    "eprint": _alone(identifiers.clean_eprint),
    "isbn": _alone(identifiers.clean_isbn),
    "issn": _alone(identifiers.clean_issn),
    "pmid": _alone(identifiers.clean_pmid),
    "note": _alone(phrases.clean_note),
    "cue": lambda text, after: (),
    IBID: lambda text, after: phrases.clean_pointer(IBID, text),
    OP_CIT: lambda text, after: phrases.clean_pointer(OP_CIT, text),
    **{field: identifiers.catalogue_cleaner(field) for field in ("eid", "pmcid", *CATALOGUE_FIELDS)},
}
_PEOPLE = frozenset(PEOPLE_LABELS)
_label_of, _texts_of = itemgetter(1), itemgetter(2, 3)  # of a part
_BARE_SEPARATORS = frozenset(
    {"", " ", ".", ". ", ", ", ": ", " (", ") ", "). ", "), ", ").", ":", ";", "(", "):"}
)  # most gaps, which need no cleaning


class Extraction(NamedTuple):
    """A reference's fields, with what is needed to judge and to write them."""

    type: str
    kind: str
    fields: dict[str, str]
    sources: dict[str, int]
    """For each value, where in the text it came from. That is -1 for unlabelled text."""
    strays: int
    """How many pieces of text went to ``note`` without having been labelled as one."""
    people: dict[str, tuple[Person, ...]]
    """For each value that is a list of names, its people."""
    pointer: str
    """How the reference points to an earlier work, if it does: see :mod:`stylegen._records.pointers`."""
    pointer_text: str


def extract_fields(reference: Reference) -> dict[str, str]:
    """The fields of a labelled ``reference``, under BibTeX's names and as Unicode.

    >>> extract_fields(Reference("pp. 153-60", (Span("pages", 4, 10),)))
    {'pages': '153--160'}
    """
    return extract(reference).fields


def extract(reference: Reference, *, is_guess: bool = True) -> Extraction:
    """Everything that the spans of a labelled ``reference`` give. ``is_guess`` says that an engine made them."""
    return _extraction(collect(reference, is_guess=is_guess), reference)


def collect(reference: Reference, *, is_guess: bool = False) -> Draft:
    """The fields of a labelled ``reference``, before its kind gives some of them other names."""
    parts = cut_into_parts(reference.text, corrected_spans(reference, is_guess))
    return _gather(reference.text, parts, [_cleaner_of(label)(value, after) for _, label, value, after in parts])


def extract_all(references: Sequence[Reference], *, is_guess: bool = True) -> list[Extraction]:
    """:func:`extract` for each of the ``references``.

    Each stage is done for all of them, and each cleaner for all its parts, before the next. That is a fifth quicker,
    as the processor then runs the same few lines again and again.
    """
    texts = [reference.text for reference in references]
    spans = list(map(corrected_spans, references, repeat(is_guess)))
    parts = list(map(cut_into_parts, texts, spans))
    by_label: defaultdict[str, list[Part]] = defaultdict(list)
    for part in chain.from_iterable(parts):
        by_label[part[1]].append(part)
    cleaned = {label: iter(list(starmap(_cleaner_of(label), map(_texts_of, same)))) for label, same in by_label.items()}
    in_order = map(next, map(cleaned.__getitem__, map(_label_of, chain.from_iterable(parts))))
    drafts = list(map(_gather, texts, parts, repeat(in_order)))
    return list(map(_extraction, drafts, references))


def _cleaner_of(label: str) -> Callable[[str, str], Any]:
    return find_people if label in _PEOPLE else _CLEANERS.get(label) or _CLEANERS["note"]


def _gather(text: str, parts: list[Part], cleaned: Iterable[Any]) -> Draft:
    """``cleaned`` has the people or the values of each of the ``parts``."""
    draft = Draft()
    if opening := text[: parts[0][0]] if parts else text:
        draft.add(clean_opening(opening))
    for (start, label, value, after), found in zip(parts, cleaned, strict=False):
        if label not in _PEOPLE:
            draft.add(found, start, label)
        elif found:
            draft.add_people(label, found, start)
        else:
            draft.add(as_note(value), start, label)
        if after not in _BARE_SEPARATORS and (unlabelled := (clean_opening if label == "marker" else clean_gap)(after)):
            draft.add(unlabelled)

    note_lone_class(draft)
    settle_pointer(draft)
    join_notes(draft)
    return draft


def _extraction(draft: Draft, reference: Reference) -> Extraction:
    settle_kind(draft, reference)
    return tuple.__new__(Extraction, _values_of(draft))  # its own constructor runs in Python


_values_of = attrgetter(*Extraction._fields)
