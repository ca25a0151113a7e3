"""Writes a learnt style as a CSL 1.0.2 file that a person can edit. ``learning`` calls it.

Each kind of work has a macro that lists its fields in order. A field's prefix is the gap before it. Where that depends
on which field comes before, a ``choose`` asks for the nearest one.
"""

from collections.abc import Iterator, Mapping, Sequence
from copy import deepcopy
from datetime import UTC, datetime
from itertools import groupby
from urllib.parse import quote
from xml.etree import ElementTree
from xml.etree.ElementTree import Comment, Element

from stylegen._style_learning.csl_fields import FieldWriter, element, variable_of
from stylegen._style_learning.design import StyleDesign
from stylegen._style_learning.examples import CLOSERS, END, START
from stylegen._style_learning.layout import Layout
from stylegen._style_learning.list_rules import ListRules
from stylegen._style_learning.names import STYLE_OPTIONS

_NAMESPACE = "http://purl.org/net/xbiblio/csl"
_FALLBACK_KIND = "document"
# Kinds that have no layout of their own, and the kind that they are printed as. All others get the fallback.
_PRINTED_AS = {
    "article-magazine": "article-journal", "article-newspaper": "article-journal", "review": "article-journal",
    "review-book": "article-journal", "entry": "chapter", "entry-dictionary": "chapter",
    "entry-encyclopedia": "chapter", "post": "webpage", "post-weblog": "webpage", "standard": "report",
}  # fmt: skip


def write_csl(design: StyleDesign, name: str, summary: str, notes: Mapping[str, str]) -> str:
    """The file's text. ``notes`` has a comment for each kind of work."""
    fields = FieldWriter(design)
    by_kind = {kind: list(layouts) for kind, layouts in groupby(design.layouts, lambda layout: layout.kind)}
    macros = [_macro_of_kind(layouts, fields, notes[kind]) for kind, layouts in by_kind.items()]
    pages = design.page_ranges.format
    style = element("style", xmlns=_NAMESPACE, version="1.0", default_locale="en-US", page_range_format=pages)
    style.set("class", "in-text")
    style.attrib |= {option: value for option in STYLE_OPTIONS if (value := design.authors.options[option])}
    rules = design.list_rules
    style.extend([_info(name, summary, rules), _locale(design, fields), *fields.macros.values(), *macros])
    style.extend([*_citation_macros(), _citation(rules), _bibliography(rules, list(by_kind))])
    ElementTree.indent(style)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{ElementTree.tostring(style, encoding="unicode")}\n'


def _with_text(tag: str, text: str, **attributes: str) -> Element:
    made = element(tag, **attributes)
    made.text = text
    return made


def _info(name: str, summary: str, rules: ListRules) -> Element:
    formats = {"citation-number": "numeric", "citation-label": "label"}
    return element(
        "info",
        _with_text("title", name),
        _with_text("id", f"urn:stylegen:{quote(name)}"),
        element("category", citation_format=formats[rules.marker.variable] if rules.marker else "author-date"),
        _with_text("summary", summary),
        _with_text("updated", datetime.now(UTC).strftime("%Y-%m-%dT00:00:00+00:00")),
    )


def _locale(design: StyleDesign, fields: FieldWriter) -> Element:
    """Every word is spelt out here, so that the style does not depend on a processor's locale files."""
    words = {"and": design.authors.and_word, "et-al": design.authors.et_al}
    words |= {"open-quote": design.quotation.opening, "close-quote": design.quotation.closing}
    if design.quotation.opening == "‘":
        words |= {"open-inner-quote": "“", "close-inner-quote": "”"}
    words["page-range-delimiter"] = design.page_ranges.dash
    words |= {f"month-{number:02}": month for number, month in enumerate(design.months, 1)}
    terms = element("terms", *(_with_text("term", word, name=name) for name, word in words.items()))
    for (name, form), (single, multiple) in fields.terms.items():
        terms.append(
            element("term", _with_text("single", single), _with_text("multiple", multiple), name=name, form=form)
        )
    is_inside = "true" if design.quotation.has_punctuation_inside else "false"
    return element("locale", element("style-options", punctuation_in_quote=is_inside), terms)


def _macro_of_kind(layouts: Sequence[Layout], fields: FieldWriter, note: str) -> Element:
    first, last = layouts[0], layouts[-1]
    content = list(_elements(last, fields))
    if first.condition:
        with_field = element("if", *_elements(first, fields), variable=variable_of(first.condition, first.kind))
        content = [element("choose", with_field, element("else", *content))]
    macro = element("macro", *content, name=first.kind)
    macro.insert(0, Comment(f" {note} "))
    return macro


def _elements(layout: Layout, fields: FieldWriter) -> Iterator[Element]:
    names = [form.name for form in layout.fields]
    closers = {name: _own_closer(name, layout) for name in names}
    for place, form in enumerate(layout.fields):
        if form.name == "month" and _shares_brackets(names[max(place - 1, 0) : place + 1], layout, closers):
            continue  # the fields after it could not tell whether it had opened or closed them
        printed = fields.field(form, layout)
        if closers[form.name]:
            printed.set("suffix", closers[form.name])
        yield from _with_gap(printed, "prefix", _gaps_before(form.name, names[:place], layout, closers), layout.kind)
    yield from _with_gap(element("text"), "value", _gaps_before(END, names, layout, closers), layout.kind)


def _shares_brackets(names: Sequence[str], layout: Layout, closers: Mapping[str, str]) -> bool:
    return any(layout.punctuation.brackets[name] and not closers[name] for name in names)


def _own_closer(name: str, layout: Layout) -> str:
    """The closing bracket that follows the field whatever comes next, which can then be its suffix."""
    names = [form.name for form in layout.fields]
    closer = CLOSERS.get(layout.punctuation.brackets[name], "")
    following = [*names[names.index(name) + 1 :], END]
    return closer if all(layout.punctuation.between(name, each).startswith(closer) for each in following) else ""


def _gaps_before(name: str, earlier: Sequence[str], layout: Layout, closers: Mapping[str, str]) -> dict[str, str]:
    """The gap after each field that may stand right before this one, the nearest first.

    The last of them is always printed. CSL cannot ask whether a date has a month, so a month alone is passed over.
    """
    always = {"author", "title", layout.condition, *(["genre"] if layout.genre else [])}
    gaps = {}
    for before in [*(each for each in reversed(earlier) if each != "month"), START]:
        gaps[before] = layout.punctuation.between(before, name).removeprefix(closers.get(before, ""))
        if before in always:
            break
    return gaps


def _with_gap(printed: Element, attribute: str, gaps: Mapping[str, str], kind: str) -> list[Element]:
    """The element with the gap as its ``attribute``, in a ``choose`` if the ``gaps`` differ."""
    *special, (usual, _) = [(gap, list(names)) for gap, names in groupby(gaps, gaps.__getitem__)]
    otherwise = _affixed(printed, attribute, usual)
    if not special:
        return otherwise
    choose = element("choose")
    for gap, names in special:
        variables = " ".join(variable_of(name, kind) for name in names)
        tag, match = "else-if" if len(choose) else "if", "any" if len(names) > 1 else ""
        choose.append(element(tag, *_affixed(printed, attribute, gap), variable=variables, match=match))
    if otherwise:
        choose.append(element("else", *otherwise))
    return [choose]


def _affixed(printed: Element, attribute: str, gap: str) -> list[Element]:
    """A copy that has the ``gap``. There is none of a ``text`` whose value would be empty."""
    copy = deepcopy(printed)
    if gap:
        copy.set(attribute, gap)
    return [copy] if gap or attribute == "prefix" else []


def _citation_macros() -> Iterator[Element]:
    name = element("name", form="short", et_al_min="3", et_al_use_first="1")
    name.set("and", "text")
    substitute = element("substitute", element("names", variable="editor"), element("text", variable="title"))
    yield element("macro", element("names", name, substitute, variable="author"), name="cited-author")
    yield element("macro", element("date", element("date-part", name="year"), variable="issued"), name="cited-year")


def _citation(rules: ListRules) -> Element:
    """A list does not show how its works are cited, so these are the usual forms."""
    letters = "true" if rules.has_year_letters else ""
    if rules.marker:
        layout = element("layout", element("text", variable=rules.marker.variable), prefix="[", suffix="]")
        layout.set("delimiter", ", ")
    else:
        cited = (element("text", macro=macro) for macro in ("cited-author", "cited-year"))
        layout = element("layout", element("group", *cited, delimiter=", "), prefix="(", suffix=")", delimiter="; ")
    return element("citation", layout, disambiguate_add_year_suffix=letters)


def _bibliography(rules: ListRules, kinds: Sequence[str]) -> Element:
    bibliography = element("bibliography", subsequent_author_substitute=rules.repeat_dash or "")
    keys = {
        "author": element("key", macro="author"),
        "year": element("key", macro="cited-year"),
        "newest": element("key", macro="cited-year", sort="descending"),
        "title": element("key", variable="title"),
    }
    if rules.sorted_by:
        bibliography.append(element("sort", *(keys[key] for key in rules.sorted_by)))
    layout = element("layout", _choice_of_kind(kinds))
    if rules.marker:
        variable, prefix, suffix = rules.marker
        layout.insert(0, element("text", variable=variable, prefix=prefix, suffix=suffix))
    bibliography.set(*(("second-field-align", "flush") if rules.marker else ("hanging-indent", "true")))
    bibliography.append(layout)
    return bibliography


def _choice_of_kind(kinds: Sequence[str]) -> Element:
    choose = element("choose")
    for kind in (kind for kind in kinds if kind != _FALLBACK_KIND):
        types = [kind, *(other for other, model in _PRINTED_AS.items() if model == kind and other not in kinds)]
        branch = element("else-if" if len(choose) else "if", element("text", macro=kind), type=" ".join(types))
        branch.set("match", "any")
        choose.append(branch)
    choose.append(element("else", element("text", macro=_FALLBACK_KIND)))
    return choose
