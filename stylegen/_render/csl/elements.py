"""citeproc-py's elements, made to mark what they print.

They also remember what they look up, and follow the CSL specification where citeproc-py would print something else:
empty groups, substituted variables, labels of absent variables, and initials.
"""

import re
from collections.abc import Callable
from functools import cache, cached_property
from typing import Any

from citeproc import model
from citeproc.source import VariableError

from stylegen._render.csl.case import change_case, initials
from stylegen._render.csl.item import Item
from stylegen._render.csl.marks import MARK, in_font, marked

_NUMERIC = re.compile(r"[a-zA-Z]*\d+[a-zA-Z]*(?: ?[-–,&] ?[a-zA-Z]*\d+[a-zA-Z]*)*")
_FORM_FALLBACKS = {"verb-short": ("verb", None), "symbol": ("short", None), "short": (None,), "verb": (None,)}


class Element(model.CitationStylesElement):  # type: ignore[misc]
    """What every element does differently. It works on plain strings, which are faster than citeproc-py's own."""

    def _init(self) -> None:
        self.xpath_search = cache(super().xpath_search)
        self.get_term = cache(self._find_term)
        self.get_locale_option = cache(super().get_locale_option)

    def __getattr__(self, name: str) -> Any:
        child = self.__dict__[name] = super().__getattr__(name)
        return child

    def _find_term(self, name: str, form: str | None = None, **options: bool) -> Any:
        for fallback in (form, *_FORM_FALLBACKS.get(form or "", ())):
            if (term := super().get_term(name, fallback, **options)) is not None:
                return term
        return None

    def get_single_term(self, name: str, **options: Any) -> str:
        return str(super().get_single_term(name, **options))

    def get_plural_term(self, name: str, **options: Any) -> str:
        return str(super().get_plural_term(name, **options))

    def preformat(self, text: str) -> str:
        return text

    def format(self, text: str) -> str:
        font = self.get("font-style")
        return str(text) if font is None else in_font(str(text), italic=font != "normal")

    def case(self, text: str, language: str | None = None) -> str:
        case = self.get("text-case")
        return text if case is None or (case == "title" and language not in (None, "en")) else change_case(text, case)

    def strip_periods(self, text: str) -> str:
        return str(text).replace(".", "") if self.get("strip-periods") == "true" else str(text)

    def quote(self, text: str) -> str:
        if self.get("quotes") != "true":
            return text
        return self.get_single_term("open-quote") + text + self.get_single_term("close-quote")

    def wrap(self, text: str | None) -> str | None:
        space = " " if self.get("display") else ""
        return text and f"{space}{self.get('prefix', '')}{text}{self.get('suffix', '')}{space}"

    def join(self, texts: list[str | None], default_delimiter: str = "") -> str:
        delimiter: str = self.get("delimiter", default_delimiter)
        return delimiter.join(text for text in texts if text is not None)


def _unless_empty(item: Item, render: Callable[[], str | None]) -> str | None:
    """A group or macro prints nothing if it asks for variables and all of them are empty."""
    asked, printed = item.asked, len(item.printed)
    text = render()
    if not text or (item.asked > asked and len(item.printed) == printed):
        return None
    item.printed.append("")
    return text


def _variable(item: Item, name: str, render: Callable[[], Any]) -> str | None:
    name = name.replace("-", "_")
    item.asked += name != "year_suffix"
    if name not in item.reference or name in item.suppressed:
        return None
    text = render()
    if text:
        item.printed.append(name)
    return str(text) if text else None


class Group(Element, model.Group):  # type: ignore[misc]
    def process(self, item: Item, **options: Any) -> str | None:
        return _unless_empty(item, lambda: self.render_children(item, self.get("delimiter", ""), **options))


class Macro(Element, model.Macro):  # type: ignore[misc]
    def render(self, item: Item, context: Any = None) -> str | None:
        return _unless_empty(item, lambda: self.render_children(item, context=context))


class Text(Element, model.Text):  # type: ignore[misc]
    @cached_property
    def language(self) -> str:
        return str(self.get_root().get("default-locale", "en")[:2])

    @cached_property
    def called_macro(self) -> Any:
        return self.get_macro(self.get("macro"))

    def process(self, item: Item, context: Any = None, **options: Any) -> tuple[str | None, str]:
        if self.get("macro"):
            return self.called_macro.render(item, context), self.language
        if name := self.get("variable"):
            return _variable(item, name, lambda: self._marked_variable(item, name)), self.language
        return self._term(item) if self.get("term") else self.get("value"), self.language

    def _marked_variable(self, item: Item, name: str) -> str:
        text = str(self._process(item.reference[name], name)) if name == "page" else item.reference[name]
        return marked(text, item.labels[name.replace("-", "_")])


class Number(Element, model.Number):  # type: ignore[misc]
    def process(self, item: Item, **options: Any) -> str | None:
        name = self.get("variable")
        return _variable(item, name, lambda: self._marked_variable(item, name))

    def _marked_variable(self, item: Item, name: str) -> str:
        text = item.reference[name]
        text = str(self._process(text, name)) if _NUMERIC.fullmatch(text) else text
        return marked(text, item.labels[name.replace("-", "_")])

    def format_number(self, number: str) -> str:
        if self.get("form") != "ordinal" or not number.isdecimal():
            return str(super().format_number(number))
        # A locale that has any ordinal endings replaces all those of the locales behind it.
        last_two = int(number) % 100
        names = (f"ordinal-{last_two:02}", f"ordinal-{last_two % 10:02}", "ordinal")
        for locale in self.get_root().locales:
            terms = {term.get("name"): term for term in locale.xpath_search("cs:terms/cs:term[not(@gender-form)]")}
            if name := next((name for name in names if name in terms), None):
                return f"{number}{terms[name].single}"
        return number


class Label(Element, model.Label):  # type: ignore[misc]
    def process(self, item: Item, variable: str | None = None, plural: bool | None = None, **options: Any) -> Any:
        if variable is None and self.get("variable").replace("-", "_") not in item.reference:
            return None
        return super().process(item, variable, plural)


class Date(Element, model.Date):  # type: ignore[misc]
    def render(self, item: Item, *localised: Any, **options: Any) -> Any:
        if localised:
            return super().render(item, *localised, **options)
        # citeproc-py takes the context for the date element whose parts override the locale's.
        return _variable(item, self.get("variable"), lambda: self.process(item))

    def render_single_date(self, date: Any, show_parts: list[str], context: Any) -> str | None:
        parts = self.parts(date, show_parts, context)
        text = context.case(self.join(parts).strip(" ,") if context is not self else self.join(parts))
        return context.format(marked(text, "urldate") if context.get("variable") == "accessed" else text) or None


class DatePart(Element, model.Date_Part):  # type: ignore[misc]
    def render(self, date: Any, context: Any) -> Any:
        # citeproc-py writes one date's overrides into the locale, where they would affect the next.
        attributes = dict(self.attrib)
        try:
            if self.get("name") == "year":
                text = date.year[-2:] if self.get("form") == "short" and date.year.isdigit() else date.year
            else:
                text = self.process(date, context)
            return self.markup(marked(str(text), self.get("name")))
        finally:
            self.attrib.clear()
            self.attrib.update(attributes)


class Names(Element, model.Names):  # type: ignore[misc]
    def process(self, item: Item, context: Any = None, **options: Any) -> str | None:
        form = self if len(self) else self.xpath_search("ancestor::cs:names[1]")[0]
        lists = [
            _variable(item, role, lambda role=role: form.with_label(item, role, context))  # type: ignore[misc]
            for role in self.get("variable").split()
        ]
        if any(lists):
            return self.join(lists, self.get_parent_delimiter(context))
        return None if self.substitute() is None else self._substituted(item, context)

    def with_label(self, item: Item, role: str, context: Any) -> str:
        names = self.name.render(item, role, context=context) or ""
        if self.label is None:
            return names
        label = self.label.render(item, role, len(item.reference[role]) > 1) or ""
        return f"{label}{names}" if self.index(self.label) < self.index(self.name) else f"{names}{label}"

    def _substituted(self, item: Item, context: Any) -> str | None:
        for child in self.substitute():
            printed = len(item.printed)
            try:
                text: str | None = child.render(item, context=context)
            except VariableError:
                continue
            if text:
                item.suppressed.update(item.printed[printed:])
                item.printed.append("")
                return text
        return None


class Name(Element, model.Name):  # type: ignore[misc]
    def _init(self) -> None:
        super()._init()
        self.get_option = cache(self._inherited_option)

    def _inherited_option(self, name: str, context: Any = None, sort_options: None = None) -> Any:
        if name == "initialize":
            return self.get(name) or context.getparent().get(name) or self.get_root().get(name)
        attribute = f"name-{name}" if name in ("form", "delimiter") else name
        if self.get(name) is None and context.getparent().get(attribute) is None:
            # citeproc-py does not look for every option on the style itself.
            context.getparent().attrib.update({attribute: value} if (value := self.get_root().get(attribute)) else {})
        return super().get_option(name, context)

    def process(self, item: Item, role: str, context: Any) -> str | None:
        if self.get_option("form", context) == "count":
            return None
        if item.is_sort_key:
            return "; ".join(str(name.person) for name in item.reference[role])
        self.separator = self.get_option("delimiter", context)
        text = str(super().process(item, role, context))
        if role in item.shortened_roles and not text.endswith(self.et_al() or ""):
            text = f"{text} {self.et_al()}"
        return marked(text, role)

    def join(self, texts: list[str | None], default_delimiter: str = "") -> str:
        return super().join(texts, self.separator)

    def initialize(self, given: str, mark: str, context: Any) -> str:
        if not given:
            return given
        hyphen = self.get_option("initialize-with-hyphen", context)
        only_initials = self.get_option("initialize", context) == "false"
        return given[0] + initials(MARK.sub("", given), mark, hyphen=hyphen, keep_words=only_initials) + given[-1]


class Condition(Element):
    def _is_numeric(self, item: Item) -> list[bool]:
        values = (item.reference.get(name.replace("-", "_")) for name in self.get("is-numeric").split())
        return [isinstance(value, str) and bool(_NUMERIC.fullmatch(value)) for value in values]

    def _position(self, item: Item, context: Any) -> list[bool]:
        is_note = context.getparent().tag.endswith("citation")
        return [is_note and position == "first" for position in self.get("position").split()]

    def render(self, item: Item, **options: Any) -> Any:
        if self.get("disambiguate") and self.get("match", "all") == "all":
            raise model.ConditionFailed
        return super().render(item, **options)


def element_classes() -> dict[str, type]:
    """The class for each of CSL's tags."""
    classes: dict[str, type] = {
        base.__name__.replace("_", "-").lower(): type(base.__name__, (Element, base), {})
        for base in model.CitationStylesElement.__subclasses__()
        if base.__module__ == model.__name__
    }
    classes |= {tag: type("If", (Condition, model.If), {}) for tag in ("if", "else-if")}
    own = (Group, Macro, Text, Number, Label, Date, Names, Name)
    return classes | {cls.__name__.lower(): cls for cls in own} | {"date-part": DatePart}
