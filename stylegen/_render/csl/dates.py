"""CSL's ``date`` element and its ``date-part`` children. The element builder makes one for each ``date`` in a style."""

from collections.abc import Mapping
from xml.etree.ElementTree import Element

from stylegen._render.csl.decoration import AFFIXES, Decoration
from stylegen._render.csl.item import DateVariable, RenderContext
from stylegen._render.csl.locale import CslLocale
from stylegen._render.csl.output import CslOutput, CslPiece, joined, literal
from stylegen._text.tagged_text import make_tag

_PARTS = ("year", "month", "day")


class _DatePartElement:
    def __init__(self, attributes: Mapping[str, str], locale: CslLocale) -> None:
        self.name, self.form = attributes.get("name", ""), attributes.get("form")
        self.decoration = Decoration(attributes)
        self.locale = locale

    def render(self, date: DateVariable, context: RenderContext) -> CslOutput:
        if self.name == "year":
            text = date.year[-2:] if self.form == "short" and date.year.isdigit() else date.year
            if date.label is None:  # the "a" of "2003a" goes on the year of issue, and only once
                text, context.year_suffix = text + context.year_suffix, ""
        else:
            text = self._months(date) if self.name == "month" else self._day(date)
        return self.decoration.apply(literal(text, make_tag(date.label or self.name))) if text else []

    def _months(self, date: DateVariable) -> str:
        return "–".join(self._month(month) for month in (date.month, date.last_month) if month)

    def _month(self, month: int) -> str:
        if month > 12:  # months 13 to 16 are the seasons
            return self.locale.word(f"season-{month - 12:02}")
        if month and self.form in ("numeric", "numeric-leading-zeros"):
            return str(month) if self.form == "numeric" else f"{month:02}"
        return self.locale.word(f"month-{month:02}", self.form or "long") if month else ""

    def _day(self, date: DateVariable) -> str:
        if not date.day:
            return ""
        if self.form == "ordinal" and (date.day == 1 or not self.locale.option("limit-day-ordinals-to-day-1")):
            return self.locale.ordinal(date.day, f"month-{date.month:02}")
        return f"{date.day:02}" if self.form == "numeric-leading-zeros" else str(date.day)


class DateElement:
    """Prints a date variable, in the style's own parts or, with ``form``, in those of the locale."""

    def __init__(self, element: Element, locale: CslLocale) -> None:
        self.variable = element.get("variable", "")
        self.decoration = Decoration(element.attrib)
        parts = [part.attrib for part in element.iterfind("date-part")]
        self.delimiter = literal(element.get("delimiter"))
        if form := element.get("form"):
            localised = locale.date_form(form)
            self.delimiter = literal(localised.get("delimiter"))
            parts = _localised_parts(localised, parts, element.get("date-parts", "year-month-day"))
        self.parts = [_DatePartElement(attributes, locale) for attributes in parts if attributes.get("name") in _PARTS]

    def render(self, context: RenderContext) -> CslOutput:
        date = context.take(self.variable)
        if not isinstance(date, DateVariable):
            return []
        if context.sort_options is not None:
            shown = {part.name for part in self.parts}
            return [CslPiece(" ".join(str(getattr(date, name)) for name in _PARTS if name in shown))]
        output = joined([part.render(date, context) for part in self.parts], self.delimiter)
        return self.decoration.apply(_as_one_field(output, date.label) if date.label else output)


def _localised_parts(localised: Element, own: list[dict[str, str]], shown: str) -> list[dict[str, str]]:
    """The attributes of each part. The locale sets their order and affixes, and the style may change the rest."""
    changes = {part.get("name"): {key: value for key, value in part.items() if key not in AFFIXES} for part in own}
    parts = [part.attrib for part in localised.iterfind("date-part") if part.get("name") in shown.split("-")]
    return [part | changes.get(part["name"], {}) for part in parts]


def _as_one_field(output: CslOutput, label: str) -> CslOutput:
    """Label the separators between the parts too, so that a date of access is one span."""
    tag = make_tag(label)
    places = [place for place, piece in enumerate(output) if piece.tag == tag] or [0]
    return [piece._replace(tag=tag) if places[0] < place < places[-1] else piece for place, piece in enumerate(output)]
