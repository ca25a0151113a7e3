"""Collects what was learnt but CSL cannot say, such as leaving a title's capitals alone. ``learning`` calls it."""

from collections.abc import Sequence

from stylegen._render.stored_styles import ValueRules
from stylegen._render.style_facts import TitleCasing
from stylegen._style_learning.design import StyleDesign
from stylegen._style_learning.evidence import vote
from stylegen._style_learning.examples import Example
from stylegen._style_learning.titles import subtitle_case

_BIBTEX_FIELDS = {"title": "title", "container": "booktitle", "series": "series"}


def value_rules(design: StyleDesign, examples: Sequence[Example]) -> ValueRules:
    typed = {
        layout.kind: [_BIBTEX_FIELDS[form.name] for form in layout.fields if form.case and not form.case.is_imposed]
        for layout in design.layouts
    }
    return ValueRules(
        journals=design.journals.form,
        part_case=_wanted_case(design, "article-journal"),
        book_case=_wanted_case(design, "book"),
        subtitles=subtitle_case(examples),
        typed_fields=typed,
        genres=_thesis_genres(examples),
    )


def _wanted_case(design: StyleDesign, kind: str) -> TitleCasing:
    """The case that ``convert`` gives a title which the style itself leaves alone."""
    cases = (form.case for layout in design.layouts if layout.kind == kind for form in layout.fields)
    case = next(filter(None, cases), None)
    return "title" if case and case.is_unanimous else "typed"


def _thesis_genres(examples: Sequence[Example]) -> dict[str, str]:
    genres = {}
    for entry_type in ("phdthesis", "mastersthesis"):
        theses = (each for each in examples if each.record.type == entry_type and "genre" in each.by_name)
        if genre := vote(each.by_name["genre"].text for each in theses):
            genres[entry_type] = genre
    return genres
