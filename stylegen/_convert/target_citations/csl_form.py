"""Reads how a CSL style cites in the text from its ``citation`` element, for ``forms``.

The layout's attributes say how works are joined and ordered. The rest is learnt as ``target_style`` learns: by printing
citations of works whose values are easy to recognise.
"""

import copy
import re
from typing import Literal
from xml.etree.ElementTree import Element

from stylegen._base.errors import StylegenError
from stylegen._bib.entry import Entry
from stylegen._render.csl.elements import ElementBuilder, ElementSequence
from stylegen._render.csl.entry_to_item import to_item
from stylegen._render.csl.output import ITALIC, CslOutput, text_of
from stylegen._render.csl.style import CslStyle, render
from stylegen._render.style_facts import CitationForm, NameCitations, NoteCitations, NumberCitations

_FAMILIES = [f"Zy{letter}va" for letter in "abcdefghijkl"]
_FAMILY = r"(?i:Zy[a-l]va)"
_YEAR, _NUMBER, _PAGE, _PAGES = "1873", 58, "246", "246--391"
_FROM_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾", "0123456789()")


class _CitationProbe:
    """Prints one work's citation, without the layout's brackets."""

    def __init__(self, style: CslStyle) -> None:
        self._style = style
        root = _with_page_for_locator(style.root)
        self.citation = next(root.iterfind("citation"), Element("citation"))
        self.layout = (self.citation.findall("layout") or [Element("layout")])[-1]
        self.brackets = self.layout.get("prefix", "").strip(), self.layout.get("suffix", "").strip()
        self._elements = ElementSequence(self.layout, [], ElementBuilder(root, self.citation, style.locale))

    def output(self, authors: int = 1, year: str = _YEAR, pages: str = "") -> CslOutput:
        people = " and ".join(_FAMILIES[:authors])
        fields = {"author": people, "title": "Tides", "publisher": "Harrow", "year": year, "pages": pages}
        entry = Entry("probe", "book", {name: value for name, value in fields.items() if value})
        return render(self._elements, self._style.context(to_item(entry, self._style.locale.language), _NUMBER))

    def text(self, authors: int = 1, year: str = _YEAR, pages: str = "") -> str:
        return re.sub(r"\s+", " ", text_of(self.output(authors, year, pages)))

    def option(self, name: str, default: int) -> int:
        """A number that may be set on the citation, on the whole style, or on a name in one of its macros."""
        values = (
            element.get(name, "") for element in (self.citation, self._style.root, *self._style.root.iter("name"))
        )
        return next((int(value) for value in values if value.isdecimal()), default)

    def page_patterns(self, after: str, usual: tuple[str, str]) -> tuple[str, str]:
        """What follows the text ``after`` for a page and for pages. A style that prints none must not lose them."""
        tails = [self.text(pages=pages).translate(_FROM_SUPERSCRIPTS).partition(after)[2] for pages in (_PAGE, _PAGES)]
        closing = self.text().translate(_FROM_SUPERSCRIPTS).partition(after)[2]
        page, pages = (re.sub(rf"{_PAGE}(?:\W+\d+)?", "{}", tail.removesuffix(closing)) for tail in tails)
        return (page, pages) if "{}" in page and "{}" in pages and not page.startswith(("{", "]")) else usual


def _with_page_for_locator(root: Element) -> Element:
    """Our renderer prints lists, which have no locators. In this copy a work's pages stand for the locator."""
    root = copy.deepcopy(root)
    for element in root.iter():
        variables = ["page" if name == "locator" else name for name in element.get("variable", "").split()]
        if "page" in element.get("locator", "").split():
            del element.attrib["locator"]
            variables.append("page")
        if variables:
            element.set("variable", " ".join(variables))
    return root


def form_of_csl_style(style: CslStyle) -> CitationForm:
    if style.root.get("class") == "note":
        return NoteCitations()
    probe = _CitationProbe(style)
    if str(_NUMBER) in probe.text().translate(_FROM_SUPERSCRIPTS):
        return _number_form(probe)
    if re.search(_FAMILY, probe.text()):
        return _name_form(probe)
    raise StylegenError(f"{style.title} cites by neither a number nor a name, so its citations cannot be written")


def _number_form(probe: _CitationProbe) -> NumberCitations:
    printed = probe.text()
    opening, _, closing = printed.translate(_FROM_SUPERSCRIPTS).partition(str(_NUMBER))
    is_raised = probe.layout.get("vertical-align") == "sup" or str(_NUMBER) not in printed
    usual = ("(p{})", "(pp{})") if is_raised else (", p. {}", ", pp. {}")
    page, pages = probe.page_patterns(str(_NUMBER), usual)
    return NumberCitations(
        brackets=probe.brackets if any(probe.brackets) else (opening.strip(), closing.strip()),
        is_raised=is_raised,
        follows_punctuation=is_raised,  # CSL does not say, and most journals have it so
        between_works=probe.layout.get("delimiter", ","),
        brackets_each=bool(opening) and not any(probe.brackets),
        shortest_range=3 if probe.citation.get("collapse") == "citation-number" else None,
        is_sorted=probe.citation.find("sort") is not None,
        page=page,
        pages=pages,
    )


def _name_form(probe: _CitationProbe) -> NameCitations:
    citation = probe.citation
    gap = re.search(rf"{_FAMILY}(.*){_YEAR}", probe.text())
    before_year = gap[1] if gap else None
    page, pages = probe.page_patterns(_YEAR if gap else probe.text(), (", p. {}", ", pp. {}"))
    undated = re.split(_FAMILY, probe.text(year=""))[-1].strip(" ,:()")
    collapses = citation.get("collapse", "").startswith("year")
    between_works = probe.layout.get("delimiter", "; ")
    adds_given = citation.get("disambiguate-add-givenname") == "true"
    form = NameCitations(
        brackets=probe.brackets if any(probe.brackets) else ("(", ")"),
        before_year=before_year if before_year is None or "(" not in before_year else " ",
        has_capital_names=_FAMILIES[0].upper() in probe.text(),
        adds_initials=adds_given and citation.get("givenname-disambiguation-rule", "by-cite") != "by-cite",
        no_date=undated or "n.d.",
        between_works=between_works,
        between_years=citation.get("cite-group-delimiter", ", ") if collapses else None,
        between_letters=_between_letters(citation, between_works),
        order=_order(citation),
        page=page,
        pages=pages,
    )
    return _with_name_lists(form, probe)


def _with_name_lists(form: NameCitations, probe: _CitationProbe) -> NameCitations:
    """Find the conjunctions, and the number of authors from which "et al." is used."""
    pieces = {count: re.split(_FAMILY, probe.text(count)) for count in range(2, len(_FAMILIES) + 1)}
    whole = {count: between[1:-1] for count, between in pieces.items() if len(between) == count + 1}
    form = _with_conjunctions(form, whole)
    shortened = next((count for count in pieces if count not in whole), None)
    if shortened is None:
        never = len(_FAMILIES) + 1
        return form._replace(et_al_from=probe.option("et-al-subsequent-min", never), first_et_al_from=never)
    ending = re.split(_FAMILY, probe.text())[-1]
    return form._replace(
        et_al_from=probe.option("et-al-subsequent-min", shortened),
        first_et_al_from=shortened,
        names_before_et_al=probe.option("et-al-subsequent-use-first", len(pieces[shortened]) - 1),
        et_al=pieces[shortened][-1].removesuffix(ending),
        has_italic_et_al=any(piece.font == ITALIC and "al" in piece.text for piece in probe.output(shortened)),
    )


def _with_conjunctions(form: NameCitations, whole: dict[int, list[str]]) -> NameCitations:
    """``whole`` has, for each number of authors that is printed in full, what stands between their names."""
    if 2 in whole:
        form = form._replace(conjunction=whole[2][0], last_conjunction=whole[2][0])
    return form._replace(between_names=whole[3][0], last_conjunction=whole[3][1]) if 3 in whole else form


def _between_letters(citation: Element, between_works: str) -> str | None:
    if not citation.get("collapse", "").startswith("year-suffix"):
        return None
    return citation.get("year-suffix-delimiter", citation.get("cite-group-delimiter", between_works))


def _order(citation: Element) -> Literal["list", "year", "newest first", "as typed"]:
    key = citation.find("sort/key")
    if key is None:
        return "as typed"
    if not re.search("issued|year|date", key.get("variable", "") + key.get("macro", "")):
        return "list"
    return "newest first" if key.get("sort") == "descending" else "year"
