"""``StyleDesign``, all that was learnt about a style, and the function that has the examples vote on it."""

from collections.abc import Sequence
from dataclasses import dataclass

from stylegen._style_learning.dates import month_names
from stylegen._style_learning.evidence import SIBLINGS, KindEvidence, vote
from stylegen._style_learning.examples import Example, Quotation
from stylegen._style_learning.layout import Layout, LearntLabel, layouts_of, learnt_label
from stylegen._style_learning.list_rules import ListRules, learn_list_rules
from stylegen._style_learning.names import NameForm, learn_authors, learn_editors, printed_people
from stylegen._style_learning.nearest_style import USUAL_KINDS, KnownStyle
from stylegen._style_learning.numbers import PageRanges, learn_page_ranges
from stylegen._style_learning.titles import JournalNames, journal_names

_EDITOR_LABEL = LearntLabel(", ", "ed.", "eds.", "", leads=False)


@dataclass(frozen=True)
class StyleDesign:
    layouts: list[Layout]
    authors: NameForm
    editors: NameForm
    label_of_leading_editors: LearntLabel
    """For editors who stand in the authors' place."""
    quotation: Quotation
    months: list[str]
    page_ranges: PageRanges
    journals: JournalNames
    list_rules: ListRules
    shows_italics: bool
    nearest: str

    def layout_for(self, example: Example) -> Layout:
        return next(
            layout
            for layout in self.layouts
            if layout.kind == example.kind and (layout.condition is None or layout.condition in example.by_name)
        )


def design_of(examples: Sequence[Example], known: Sequence[KnownStyle]) -> StyleDesign:
    """What the ``examples`` do not show of a kind of work comes from the ``known`` style that is nearest in it."""
    nearest = max(known, key=KnownStyle.agreement)
    shows_italics = any(printed.is_italic for example in examples for printed in example.fields)
    layouts = [
        layout
        for kind in dict.fromkeys([*USUAL_KINDS, *(example.kind for example in examples)])
        for layout in layouts_of(_evidence(kind, examples, known), shows_italics)
    ]
    return StyleDesign(
        layouts,
        *_name_forms(examples, nearest),
        _label_of_leading_editors(examples, layouts),
        _quotation(examples) or _quotation(nearest.examples) or Quotation("“", "”", False),
        month_names(examples),
        learn_page_ranges(examples),
        journal_names(examples),
        learn_list_rules(examples),
        shows_italics,
        nearest.name,
    )


def _name_forms(examples: Sequence[Example], nearest: KnownStyle) -> tuple[NameForm, NameForm]:
    """Those of authors and of editors."""
    editors = printed_people(examples, "editor")
    shortening = nearest.shortening() if nearest.is_trusted() else None
    authors = learn_authors(printed_people(examples, "author"), editors, shortening)
    if not editors and nearest.is_trusted():
        editors = printed_people(nearest.examples, "editor")[:1]
    return authors, learn_editors(editors, authors)


def _evidence(kind: str, examples: Sequence[Example], known: Sequence[KnownStyle]) -> KindEvidence:
    kinds = (kind, *SIBLINGS.get(kind, ()))
    nearest = max(known, key=lambda style: style.agreement(kinds))
    own = [example for example in examples if example.kind == kind]
    others = [example for example in examples if example.kind != kind]
    of_nearest = [example for example in nearest.examples if example.kind == kind]
    return KindEvidence(kind, own, others, of_nearest, nearest.is_trusted(kinds))


def _label_of_leading_editors(examples: Sequence[Example], layouts: Sequence[Layout]) -> LearntLabel:
    labels = [learnt_label([(each, each.fields[0]) for each in examples if each.fields[0].role == "editor"])]
    labels += [form.label for layout in layouts for form in layout.fields if form.name == "editor"]
    return next((label for label in labels if label and not label.leads), _EDITOR_LABEL)


def _quotation(examples: Sequence[Example]) -> Quotation | None:
    quotations = [printed.quotation for example in examples for printed in example.fields if printed.quotation]
    return vote(each for each in quotations if each.has_punctuation_inside is not None) or vote(quotations)
