"""Draws a random page design for a generated document: its size, columns, fonts and indents.

``compose`` calls this, and the typesetters follow the result. Lengths are in points.
"""

from dataclasses import dataclass
from random import Random
from typing import NamedTuple

_PAGE_SIZES = [(595, 842), (612, 792), (595, 790), (480, 690), (420, 595)]  # A4, Letter, a journal's, two books'
_NARROWEST_FOR_COLUMNS = 500


class ParagraphFormat(NamedTuple):
    """The font, spacing and alignment of one kind of paragraph."""

    size: float
    leading: float
    """The distance between baselines, as a multiple of the size."""
    first_indent: float = 0
    indent: float = 0
    """The indent of every line but the first."""
    space_before: float = 0
    align: str = "left"
    """One of ``left``, ``justify``, ``center`` or ``right``."""
    bold: bool = False
    italic: bool = False


@dataclass(frozen=True)
class PageDesign:
    width: float
    height: float
    margin: float
    columns: int
    list_columns: int
    """The number of columns of the reference list."""
    formats: dict[str, ParagraphFormat]
    """The format of each kind of paragraph."""
    hyphenates: bool
    line_number_step: int
    """5 numbers every fifth line, and 0 none."""
    has_side_notes: bool
    """Whether notes stand in the margin, and not at the foot of the page."""


def draw_design(rng: Random) -> PageDesign:
    width, height = rng.choice(_PAGE_SIZES)
    is_wide = width > _NARROWEST_FOR_COLUMNS
    columns = rng.choices((1, 2, 3), (60, 37, 3))[0] if is_wide else 1
    is_manuscript = columns == 1 and rng.random() < 0.25  # as submitted to a journal: widely spaced, often numbered
    body = _body_format(columns, is_manuscript, rng)
    reference = _reference_format(body, rng)
    has_side_notes = is_wide and columns < 3 and rng.random() < 0.08
    formats = _text_formats(body, reference, rng) | _heading_formats(body, reference, rng)
    formats |= {"reference": reference, "note": _note_format(body, rng)}
    formats["endnote"] = rng.choice([reference, formats["note"], body])
    return PageDesign(
        width,
        height,
        margin=width * rng.uniform(0.07, 0.2 if columns == 1 else 0.1),
        columns=columns,
        list_columns=columns if not is_wide or rng.random() < 0.85 else rng.choice((1, 2, 2, 3)),
        formats=formats,
        hyphenates=rng.random() < (0.8 if body.align == "justify" else 0.2),
        line_number_step=_line_number_step(is_manuscript, rng),
        has_side_notes=has_side_notes,
    )


def _line_number_step(is_manuscript: bool, rng: Random) -> int:
    has_line_numbers = rng.random() < (0.4 if is_manuscript else 0.04)
    return rng.choice((1, 1, 1, 5)) if has_line_numbers else 0


def _body_format(columns: int, is_manuscript: bool, rng: Random) -> ParagraphFormat:
    size: float
    if is_manuscript:
        size, leading = rng.choice((11, 12)), rng.uniform(1.5, 2.4)
    else:
        size = rng.choice((9, 9.5, 10, 10.5, 11, 12) if columns == 1 else (8.5, 9, 9.5, 10))
        leading = rng.uniform(1.12, 1.42)
    is_indented = rng.random() < 0.6
    space = 0 if is_indented and rng.random() < 0.8 else size * rng.uniform(0.4, 1.3)
    align = "justify" if rng.random() < (0.3 if is_manuscript else 0.8) else "left"
    indent = size * rng.uniform(1, 3)
    return ParagraphFormat(size, leading, first_indent=indent if is_indented else 0.0, space_before=space, align=align)


def _reference_format(body: ParagraphFormat, rng: Random) -> ParagraphFormat:
    size = body.size * rng.choice((1, 1, 1, 0.92, 0.88, 0.8, 0.72))
    leading = body.leading if rng.random() < 0.6 else rng.uniform(1.08, 1.35)
    indent, space = size * rng.uniform(0.8, 3.5), size * rng.uniform(0.2, 1.3)
    # The weight of each combination of first indent, indent of the later lines, and space before.
    shapes = {
        (0, indent, 0): 36,  # hanging
        (0, indent, space): 34,
        (0, 0, space): 20,
        (indent, 0, 0): 4,
        (indent, 0, space): 2,
        (0, 0, 0): 4,
    }
    [shape] = rng.choices(list(shapes), list(shapes.values()))
    return ParagraphFormat(size, leading, *shape, body.align if rng.random() < 0.75 else "left")


def _note_format(body: ParagraphFormat, rng: Random) -> ParagraphFormat:
    size = body.size * rng.choice((0.72, 0.78, 0.8, 0.83, 0.85, 0.9, 0.92))
    indent = size * rng.uniform(1, 2.6)
    first_indent, indent = rng.choice([(0, 0), (0, indent), (0, indent), (indent, 0)])
    return ParagraphFormat(size, rng.uniform(1.1, 1.3), first_indent, indent, rng.choice((0, 0, 2, 4)), body.align)


def _heading_formats(body: ParagraphFormat, reference: ParagraphFormat, rng: Random) -> dict[str, ParagraphFormat]:
    size = body.size * rng.choice((0.9, 1, 1, 1, 1.1, 1.2, 1.2, 1.4, 1.7))
    align = "center" if rng.random() < 0.22 else "left"
    space = body.size * rng.uniform(0.7, 2.6)
    heading = ParagraphFormat(
        size, body.leading, space_before=space, align=align, bold=rng.random() < 0.72, italic=rng.random() < 0.1
    )
    small = heading._replace(size=rng.choice((reference.size, body.size)), space_before=space * 0.6, align="left")
    return {
        "title": ParagraphFormat(
            body.size * rng.uniform(1.1, 2.2),
            1.2,
            space_before=20,
            align=rng.choice(("left", "center")),
            bold=heading.bold,
        ),
        "heading": heading,
        "subheading": small._replace(italic=rng.random() < 0.4),
    }


def _text_formats(body: ParagraphFormat, reference: ParagraphFormat, rng: Random) -> dict[str, ParagraphFormat]:
    """The formats of all kinds of paragraph but headings, references and notes.

    ``front`` is a line under the title, ``matter`` a paragraph of front or back matter, and ``apart`` one with more
    space above it. An ``advert`` is set exactly like a reference. ``running`` is a running head or foot.
    """
    size = body.size
    small = size * rng.choice((1, 0.9, 0.85, 0.78))
    tight = min(body.leading, rng.uniform(1.1, 1.5))
    # What follows a list often looks just like it, but for the hanging indent.
    matter = ParagraphFormat(
        rng.choice((reference.size, reference.size, small, size)), reference.leading, align=body.align
    )
    return {
        "prose": body,
        "front": ParagraphFormat(
            rng.choice((small, size)), tight, space_before=size * rng.random(), align=rng.choice(("left", "center"))
        ),
        "matter": matter._replace(space_before=size * rng.uniform(0.3, 1.6)),
        "apart": matter._replace(space_before=size * rng.uniform(0.8, 4), italic=rng.random() < 0.1),
        "item": ParagraphFormat(
            size, body.leading, size * rng.choice((0, 1)), size * 2.4, size * rng.random() / 2, body.align
        ),
        "advert": reference,
        "quote": ParagraphFormat(small, tight, size * 2, size * 2, size * 0.7, body.align, italic=rng.random() < 0.2),
        "caption": ParagraphFormat(
            small, tight, space_before=size, align=rng.choice(("left", "center", "justify")), bold=rng.random() < 0.15
        ),
        "table": ParagraphFormat(small, tight * rng.uniform(1, 1.3)),
        "chart": ParagraphFormat(
            rng.uniform(5, 10), rng.uniform(1.2, 4), align=rng.choice(("left", "center", "right"))
        ),
        "equation": ParagraphFormat(size, 1.1, space_before=size * 0.7, align="center"),
        "code": ParagraphFormat(small, 1.2, first_indent=size, indent=size * 3),
        "running": ParagraphFormat(size * rng.choice((0.7, 0.8, 0.9, 1)), 1.2, italic=rng.random() < 0.3),
    }
