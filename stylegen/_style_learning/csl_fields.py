"""Writes the CSL elements that print one field, with the macros and the terms that they need, for ``csl_writer``."""

from xml.etree.ElementTree import Element, SubElement

from stylegen._style_learning.dates import DateForm
from stylegen._style_learning.design import StyleDesign
from stylegen._style_learning.layout import FieldForm, Layout, LearntLabel
from stylegen._style_learning.names import NameForm
from stylegen._text.kinds import kind_named

_VARIABLES = {
    "container": "container-title", "series": "collection-title", "address": "publisher-place", "pages": "page",
    "chapter": "chapter-number", "date": "issued", "second date": "issued", "month": "issued", "urldate": "accessed",
    "origyear": "original-date", "doi": "DOI", "url": "URL", "isbn": "ISBN", "issn": "ISSN",
    "pmid": "PMID",
}  # fmt: skip
# A term has several forms. Each pair of cue words that a style has for it takes one of them.
_FORMS_OF_TERM = {"page": ("short", "long", "symbol")}
_FORMS_OF_ROLE = ("short", "long", "verb-short", "verb", "symbol")


def element(tag: str, *children: Element, **attributes: str) -> Element:
    """An underscore in an attribute's name is a hyphen. Empty attributes are left out."""
    made = Element(tag, {name.replace("_", "-"): value for name, value in attributes.items() if value})
    made.extend(children)
    return made


def variable_of(name: str, kind: str) -> str:
    if name == "eprint":
        return "number" if kind == "article" else "archive_location"
    if name != "number":
        return _VARIABLES.get(name, name)
    part_of = kind_named(kind).part_of
    if part_of == "periodical":
        return "issue"
    return "collection-number" if part_of or kind == "book" else "number"


class FieldWriter:
    """Makes an element for each field, and collects the ``macros`` and the ``terms`` that those refer to."""

    def __init__(self, design: StyleDesign) -> None:
        self._design = design
        self.macros: dict[str, Element] = {}
        self.terms: dict[tuple[str, str], tuple[str, str]] = {}
        """The singular and the plural, by a term's name and form."""
        self._macro_names: dict[tuple[str, object], str] = {}

    def field(self, form: FieldForm, layout: Layout) -> Element:
        """The element has no affixes, which are left for the gaps."""
        made = self._content(form, layout)
        if form.is_italic and form.name != "author":
            made.set("font-style", "italic")
        if form.is_quoted and made.tag == "text":
            made.set("quotes", "true")
        if form.case and form.case.usual != "sentence":
            made.set("text-case", form.case.usual)
        if form.name == "pages" and form.label:
            return element("group", self._label("page", form.label, variable="page"), made)
        return made

    def _content(self, form: FieldForm, layout: Layout) -> Element:
        if form.date:
            return self._macro(form.name.replace(" ", "-"), form.date, _date(variable_of(form.name, ""), form.date))
        match form.name:
            case "author":
                return self.author()
            case "editor" | "translator":
                return self._macro(form.name, form.label, self._names(form.name, self._design.editors, form.label))
            case "edition":
                return self._macro("edition", (form.label, *layout.edition.values()), _edition(form, layout))
            case "genre" if layout.genre:
                return self._macro("genre", layout.genre, _genre(layout.genre))
        return self._variable(form.name, layout)

    def _variable(self, name: str, layout: Layout) -> Element:
        if name == "pages" and layout.has_first_page_only:
            return element("text", variable="page-first")
        if name != "container" or layout.kind != "article-journal":
            return element("text", variable=variable_of(name, layout.kind))
        journals = self._design.journals
        form, strips = "short" if journals.form == "short" else "", "true" if journals.drops_stops else ""
        return element("text", variable="container-title", form=form, strip_periods=strips, text_case=journals.case)

    def author(self) -> Element:
        """The editors stand in for missing authors, and then the title does."""
        design = self._design
        names = self._names("author", design.authors, None)
        editors = self._names("editor", design.authors, design.label_of_leading_editors)
        names.append(element("substitute", editors, element("text", variable="title")))
        return self._macro("author", None, names)

    def _names(self, role: str, form: NameForm, label: LearntLabel | None) -> Element:
        names = element("names", form.element(), variable=role)
        if label:
            names.insert(0 if label.leads else 1, self._label(role, label))
        return names

    def _label(self, term: str, label: LearntLabel, variable: str = "") -> Element:
        words, forms = (label.single, label.multiple), _FORMS_OF_TERM.get(term, _FORMS_OF_ROLE)
        form = next((form for form in forms if self.terms.setdefault((term, form), words) == words), forms[0])
        return element("label", variable=variable, form=form, prefix=label.prefix, suffix=label.suffix)

    def _macro(self, stem: str, settings: object, content: Element) -> Element:
        """A call of the macro with this ``content``. The same ``stem`` with other ``settings`` gets a number."""
        if (stem, settings) not in self._macro_names:
            count = sum(known == stem for known, _ in self._macro_names)
            name = self._macro_names[stem, settings] = f"{stem}-{count + 1}" if count else stem
            self.macros[name] = element("macro", content, name=name)
        return element("text", macro=self._macro_names[stem, settings])


def _date(variable: str, parts: DateForm) -> Element:
    """Each gap goes with the part that is further from the year, so that it vanishes when that part is missing."""
    date = element("date", variable=variable)
    year = next((place for place, part in enumerate(parts) if part.name == "year"), 0)
    for place, part in enumerate(parts):
        prefix = part.gap if place > year else ""
        suffix = parts[place + 1].gap if place < year else ""
        form = "" if part.form == "text" else part.form
        date.append(element("date-part", name=part.name, form=form, prefix=prefix, suffix=suffix))
    return date


def _edition(form: FieldForm, layout: Layout) -> Element:
    """An edition that is not a number, such as "Revised", gets the cue word too."""
    cue = form.label.prefix + form.label.single + form.label.suffix if form.label else ""
    number = element("number", variable="edition", suffix=cue, **layout.edition)
    words = element("text", variable="edition", suffix=cue)
    return element("choose", element("if", number, is_numeric="edition"), element("else", words))


def _genre(usual: str) -> Element:
    choose = element("choose", element("if", element("text", variable="genre"), variable="genre"))
    SubElement(choose, "else").append(element("text", value=usual))
    return choose
