"""What the target style does and wants. Any kind of style can be asked, by printing an entry with a value planted."""

import re
from dataclasses import replace
from functools import cached_property
from typing import Literal, NamedTuple

from stylegen._base.errors import Unrenderable
from stylegen._base.reference import Reference
from stylegen._bib.entry import OTHERS, Entry
from stylegen._render.built_in import TemplateRenderer
from stylegen._render.protocol import Renderer

Case = Literal["sentence", "title", "typed"]


class Customs(NamedTuple):
    """What a built-in style's manual asks of the values, and its templates leave to whoever types the .bib."""

    journals: Literal["full", "short", "either"] = "full"
    part_case: Case = "typed"
    """For the title of an article, a chapter or a page."""
    book_case: Case = "typed"
    lower_subtitle: bool = False
    small_prepositions: bool = False
    """Whether title case leaves even a long preposition small."""
    stop_in_quotes: bool = False
    """Whether the stop after a title with no quotation marks of its own goes inside a quotation that ends it."""


_EITHER = Customs("either")
_BIBTEX = Customs("either", book_case="title")
_SCIENCE = Customs("short", book_case="title")
_HEADLINES = Customs(part_case="title", book_case="title")
_HUMANITIES = _HEADLINES._replace(small_prepositions=True)
_NLM = Customs("short", part_case="sentence", book_case="sentence", lower_subtitle=True, stop_in_quotes=True)
_CUSTOMS = {
    "ieee": _SCIENCE._replace(part_case="sentence"), "ieee:ieeetr": _BIBTEX, "vancouver": _NLM, "cse": _NLM,
    "apa": Customs(part_case="sentence", book_case="sentence", stop_in_quotes=True),
    "harvard:cite-them-right": Customs(part_case="sentence", book_case="sentence"),
    "harvard": Customs(part_case="sentence"), "harvard:elsevier": Customs("short"),
    "mla": _HUMANITIES, "chicago": _HUMANITIES, "oscola": _HUMANITIES._replace(journals="either"),
    **dict.fromkeys(["chicago:18", "chicago:bibliography-18", "chicago:notes-18"], _HEADLINES),
    **dict.fromkeys(["nature", "acs", "aps", "elsevier", "splncs"], _SCIENCE),
    **dict.fromkeys(["plain", "abbrv", "alpha", "apalike", "named", "acm", "aaai"], _BIBTEX),
    **dict.fromkeys(["aas", "bluebook", "abnt", "gost", "gb7714", "wikipedia"], _EITHER),
}  # fmt: skip
_PLANTED = {
    "year": "1873", "month": "November", "day": "29", "urldate": "1873-11-29", "volume": "873", "number": "873",
    "pages": "873--991", "doi": "10.873/873", "url": "https://example.org/873",
}  # fmt: skip
_MOST_NAMED_IN_MLA = 2
_PLANTED_WORD = "Zyzzyva"
_CASES: dict[str, Case] = {"Quiet harbour walls": "sentence", "Quiet Harbour Walls": "title"}
_ARTICLE = Entry("probe", "article", {
    "author": "Okafor, Ada", "title": "Tides", "journal": "Oceans", "year": "2005", "volume": "3", "pages": "1--9",
})  # fmt: skip


class Target:
    """A ``style`` to convert to. ``abbreviate`` lets it have its short names for journals."""

    def __init__(self, style: Renderer, *, abbreviate: bool = True) -> None:
        self.style, self.may_abbreviate = style, abbreviate
        self.is_built_in = isinstance(style, TemplateRenderer)
        self._answers: dict[object, str] = {}

    @cached_property
    def customs(self) -> Customs:
        name = self.style.name
        if self.is_built_in:
            return _CUSTOMS.get(f"{name}:{self.style.variants[0]}") or _CUSTOMS.get(name, Customs())
        from stylegen._render.csl.renderer import CslRenderer

        if isinstance(self.style, CslRenderer):
            return Customs("short" if self.would_print(_ARTICLE, "shortjournal") else "full")
        return _EITHER  # a .bst prints whichever name it is given, so nothing shows which it wants

    def after(self, above: Entry, entry: Entry) -> Reference | None:
        """The ``entry`` with a dash for its authors, if they are those of the one ``above`` and the manual insists."""
        is_repeat = bool(entry.people("author")) and entry.people("author") == above.people("author")
        is_whole = OTHERS not in entry.people("author") and len(entry.people("author")) <= _MOST_NAMED_IN_MLA
        leads = "motion_picture" not in (above.kind, entry.kind)  # a film stands under its title
        if isinstance(self.style, TemplateRenderer) and self.style.name == "mla" and is_repeat and is_whole and leads:
            return self.style.render_repeat(entry)
        return None

    def text(self, entry: Entry, **changes: str) -> str:
        """The ``entry`` in print, with some fields changed. Empty if the style refuses it."""
        try:
            return self.style.render(replace(entry, fields={**entry.fields, **changes})).text
        except Unrenderable:
            return ""

    def _like(self, entry: Entry, **changes: str) -> str:
        """The same for any entry of this kind with these fields, which is enough to see what becomes of ``changes``."""
        question = entry.type, entry.kind, frozenset(entry.fields), *changes.items()
        if question not in self._answers:
            self._answers[question] = self.text(entry, **changes)
        return self._answers[question]

    def would_print(self, entry: Entry, field: str) -> bool:
        """Whether the style prints a ``field`` that this ``entry`` lacks."""
        printed = self._like(entry, **{field: _PLANTED.get(field, _PLANTED_WORD)})
        signs = {"month": r"nov|\b11\b", "day": "29"}.get(field, "873|zyzzyva")
        return bool(re.search(signs, printed, re.IGNORECASE))

    def case_of(self, entry: Entry, field: str) -> Case:
        """What the style itself does to the capitals of a title."""
        printed = self._like(entry, **{field: "Quiet Harbour walls"})
        return next((case for sample, case in _CASES.items() if sample in printed), "typed")

    def wants_stop_in_quotes(self, entry: Entry) -> bool:
        """Whether a title that ends in a quotation must bring its own stop, as the style would put it outside."""
        return self.customs.stop_in_quotes and "873”." in self._like(entry, title="Quiet “873”")

    def prints_given_names(self, entry: Entry, role: str) -> bool:
        return _PLANTED_WORD in self._like(entry, **{role: f"Okafor, {_PLANTED_WORD}"}).title()

    def prints_more_people(self, entry: Entry, role: str) -> bool:
        """Whether the style would name someone whom this ``entry`` hides behind "et al."."""
        named = entry.fields[role].removesuffix(" and others")
        return _PLANTED_WORD in self.text(entry, **{role: named + f" and {_PLANTED_WORD}, A." * 2}).title()

    @cached_property
    def letters_years(self) -> bool:
        """Whether two works of one author and year become 2005a and 2005b."""
        other = Entry("other", "article", {**_ARTICLE.fields, "title": "Waves"})
        return any("2005a" in reference.text for reference in self.style.render_list([_ARTICLE, other]))
