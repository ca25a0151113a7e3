"""Gathers what the votes say about one kind of work: its fields in order, the form of each, and the gaps between."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from stylegen._style_learning.cue_labels import CueLabel, plural_of, singular_of
from stylegen._style_learning.dates import DATE_FIELDS, DateForm, date_form
from stylegen._style_learning.evidence import KindEvidence, vote
from stylegen._style_learning.examples import Example, PrintedField
from stylegen._style_learning.field_order import field_that_changes_order, fields_of, ordered
from stylegen._style_learning.numbers import edition_form, is_range, prints_first_page_only
from stylegen._style_learning.punctuation import Punctuation, field_that_changes_gaps
from stylegen._style_learning.titles import TitleCase, title_case
from stylegen._text.kinds import kind_named

_GENRE_OF_ONE_WORK = re.compile(r"\d|paper|memo|note|RFC", re.IGNORECASE)


class LearntLabel(NamedTuple):
    """A cue word in the singular and the plural, with the punctuation round it."""

    prefix: str
    single: str
    multiple: str
    suffix: str
    leads: bool


@dataclass(frozen=True)
class FieldForm:
    name: str
    is_italic: bool
    is_quoted: bool
    label: LearntLabel | None
    case: TitleCase | None
    date: DateForm


@dataclass(frozen=True)
class Layout:
    """How works of one ``kind`` are printed. With a ``condition``, only those that have that field."""

    kind: str
    condition: str | None
    fields: list[FieldForm]
    punctuation: Punctuation
    has_first_page_only: bool
    edition: dict[str, str]
    genre: str
    """The words for a work that does not say what it is, such as "Technical report". They may be empty."""


def layouts_of(evidence: KindEvidence, shows_italics: bool) -> Iterator[Layout]:
    """One layout, or two if a field changes the rest. Unless the input ``shows_italics``, those are guessed."""
    names = fields_of(evidence)
    condition = field_that_changes_order(evidence) or field_that_changes_gaps(evidence.own)
    if condition in names:
        yield _layout(_narrowed(evidence, condition, True), names, condition, shows_italics)
        evidence, names = _narrowed(evidence, condition, False), [name for name in names if name != condition]
    yield _layout(evidence, names, None, shows_italics)


def _narrowed(evidence: KindEvidence, name: str, is_present: bool) -> KindEvidence:
    def matching(examples: Sequence[Example], wanted: bool) -> list[Example]:
        return [example for example in examples if (name in example.by_name) == wanted]

    others = [*matching(evidence.own, not is_present), *evidence.others]
    own, nearest = matching(evidence.own, is_present), matching(evidence.nearest, is_present)
    return replace(evidence, own=own, others=others, nearest=nearest)


def _layout(evidence: KindEvidence, names: list[str], condition: str | None, shows_italics: bool) -> Layout:
    order = ordered(names, evidence)
    return Layout(
        evidence.kind,
        condition,
        [_field_form(name, evidence, shows_italics) for name in order],
        Punctuation(evidence, order),
        prints_first_page_only(evidence),
        edition_form(evidence),
        _usual_genre(evidence) if evidence.kind == "report" else "",
    )


def _field_form(name: str, evidence: KindEvidence, shows_italics: bool) -> FieldForm:
    is_periodical = name == "container" and kind_named(evidence.kind).part_of != "book"
    has_case = name in ("title", "container", "series") and not is_periodical
    looks = evidence if evidence.own else _for_guessed_kind(evidence)
    of_nearest = vote(each.by_name[name].is_italic for each in evidence.nearest if name in each.by_name)
    return FieldForm(
        name,
        is_italic=bool(looks.vote_on(name, lambda printed: printed.is_italic) if shows_italics else of_nearest),
        is_quoted=bool(looks.vote_on(name, lambda printed: printed.quotation is not None)),
        label=None if name == "author" else learnt_label(evidence.printed(name)),
        case=title_case(name, evidence) if has_case else None,
        date=date_form(name, evidence) if name in DATE_FIELDS else (),
    )


def _for_guessed_kind(evidence: KindEvidence) -> KindEvidence:
    """A book's title does not look like a chapter's. So only examples whose titles are of the same sort may speak."""
    is_part = bool(kind_named(evidence.kind).part_of) or evidence.kind in ("article", "webpage")
    return replace(evidence, others=[each for each in evidence.others if (each.kind != "book") == is_part])


def learnt_label(printed: Sequence[tuple[Example, PrintedField]]) -> LearntLabel | None:
    """The label that most of these fields have, if most have one."""
    labels = [(each.label, _is_several(example, each)) for example, each in printed if each.label]
    shape = vote(label._replace(word="") for label, _ in labels)
    if shape is None or 2 * len(labels) < len(printed):
        return None
    # Before names, "ed." means "edited by", and has no plural.
    single, multiple = _both_numbers(labels, has_plural=not shape.leads or printed[0][1].name == "pages")
    return LearntLabel(shape.prefix, single, multiple, shape.suffix, shape.leads)


def _both_numbers(labels: Sequence[tuple[CueLabel, bool]], has_plural: bool) -> tuple[str, str]:
    """The word in the singular and in the plural. Each label comes with whether it stands by several things."""
    single = vote(label.word for label, is_several in labels if not is_several) or ""
    multiple = vote(label.word for label, is_several in labels if is_several)
    if multiple is None:
        return single, plural_of(single) if has_plural else single
    return single or singular_of(multiple), multiple


def _is_several(example: Example, printed: PrintedField) -> bool:
    return is_range(printed.text) if printed.name == "pages" else len(example.people(printed.name)) > 1


def _usual_genre(evidence: KindEvidence) -> str:
    for tier in (evidence.own, evidence.nearest):
        genres = (each.by_name["genre"].text for each in tier if "genre" in each.by_name)
        if genre := vote(text for text in genres if not _GENRE_OF_ONE_WORK.search(text)):
            return genre
    return ""
