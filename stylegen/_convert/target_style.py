"""Finds out what the style that ``convert`` prints in wants and does.

A built-in, CSL or .bst style can be asked in the same way: we plant a value that is easy to recognise, such as
"Zyzzyva" or 873, in a field of an entry, print the entry, and look for the value.
"""

import re
from dataclasses import replace
from functools import cached_property
from typing import Literal, NamedTuple

from stylegen._base.errors import Unrenderable
from stylegen._base.reference import Reference
from stylegen._bib.entry import OTHERS, Entry
from stylegen._render.protocol import Renderer
from stylegen._render.template_renderer import TemplateRenderer

TitleCasing = Literal["sentence", "title", "typed"]
"""Sentence case, title case, or the capitals left as they were typed."""


class StyleConventions(NamedTuple):
    """What a built-in style's manual asks of the values, which its templates leave to the author of the .bib file."""

    journals: Literal["full", "short", "either"] = "full"
    part_case: TitleCasing = "typed"
    """For the title of an article, a chapter or a page."""
    book_case: TitleCasing = "typed"
    lower_subtitle: bool = False
    """Whether the word after a colon is in lower case."""
    small_prepositions: bool = False
    """Whether title case leaves even a long preposition in lower case."""
    stop_in_quotes: bool = False
    """Whether the full stop goes inside a quotation that ends a title, as in: The idea of “home.”"""


_EITHER = StyleConventions("either")
_BIBTEX = StyleConventions("either", book_case="title")
_SCIENCE = StyleConventions("short", book_case="title")
_HEADLINES = StyleConventions(part_case="title", book_case="title")
_HUMANITIES = _HEADLINES._replace(small_prepositions=True)
_NLM = StyleConventions("short", part_case="sentence", book_case="sentence", lower_subtitle=True, stop_in_quotes=True)
_CONVENTIONS = {
    "ieee": _SCIENCE._replace(part_case="sentence"), "ieee:ieeetr": _BIBTEX, "vancouver": _NLM, "cse": _NLM,
    "apa": StyleConventions(part_case="sentence", book_case="sentence", stop_in_quotes=True),
    "harvard:cite-them-right": StyleConventions(part_case="sentence", book_case="sentence"),
    "harvard": StyleConventions(part_case="sentence"), "harvard:elsevier": StyleConventions("short"),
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
_CASES: dict[str, TitleCasing] = {"Quiet harbour walls": "sentence", "Quiet Harbour Walls": "title"}
_ARTICLE = Entry("probe", "article", {
    "author": "Okafor, Ada", "title": "Tides", "journal": "Oceans", "year": "2005", "volume": "3", "pages": "1--9",
})  # fmt: skip


class TargetStyle:
    """The ``style`` to convert to. If ``abbreviate``, the names of journals are shortened where it wants that."""

    def __init__(self, style: Renderer, *, abbreviate: bool = True) -> None:
        self.style, self.may_abbreviate = style, abbreviate
        self.is_built_in = isinstance(style, TemplateRenderer)
        self._answers: dict[object, str] = {}

    @cached_property
    def conventions(self) -> StyleConventions:
        name = self.style.name
        if self.is_built_in:
            return _CONVENTIONS.get(f"{name}:{self.style.variants[0]}") or _CONVENTIONS.get(name, StyleConventions())
        from stylegen._render.csl.renderer import CslRenderer

        if isinstance(self.style, CslRenderer):
            return StyleConventions("short" if self.would_print(_ARTICLE, "shortjournal") else "full")
        return _EITHER  # a .bst prints whichever name it is given, so nothing shows which it wants

    def with_author_dash(self, above: Entry, entry: Entry) -> Reference | None:
        """The ``entry`` printed with a dash for authors that repeat those ``above``. None unless the style is MLA."""
        if not isinstance(self.style, TemplateRenderer) or self.style.name != "mla":
            return None
        if "motion_picture" in (above.kind, entry.kind):  # a film is listed under its title
            return None
        authors = entry.people("author")
        is_repeat = bool(authors) and authors == above.people("author")
        names_everyone = OTHERS not in authors and len(authors) <= _MOST_NAMED_IN_MLA
        return self.style.render_repeat(entry) if is_repeat and names_everyone else None

    def text(self, entry: Entry, **changes: str) -> str:
        """The ``entry`` in print, with some fields changed. Empty if the style refuses it."""
        try:
            return self.style.render(replace(entry, fields={**entry.fields, **changes})).text
        except Unrenderable:
            return ""

    def _probe(self, entry: Entry, **changes: str) -> str:
        """As :meth:`text`, but cached for all entries of one kind that have the same fields.

        So the text may be another entry's, and shows only what the style does with the ``changes``.
        """
        question = entry.type, entry.kind, frozenset(entry.fields), *changes.items()
        if question not in self._answers:
            self._answers[question] = self.text(entry, **changes)
        return self._answers[question]

    def would_print(self, entry: Entry, field: str) -> bool:
        """Whether the style prints a ``field`` that this ``entry`` lacks."""
        printed = self._probe(entry, **{field: _PLANTED.get(field, _PLANTED_WORD)})
        planted_value = {"month": r"nov|\b11\b", "day": "29"}.get(field, "873|zyzzyva")
        return bool(re.search(planted_value, printed, re.IGNORECASE))

    def case_of(self, entry: Entry, field: str) -> TitleCasing:
        """What the style itself does to the capitals of a title."""
        printed = self._probe(entry, **{field: "Quiet Harbour walls"})
        return next((case for sample, case in _CASES.items() if sample in printed), "typed")

    def wants_stop_in_quotes(self, entry: Entry) -> bool:
        """Whether a title that ends in a quotation must bring its own stop, as the style would put it outside."""
        return self.conventions.stop_in_quotes and "873”." in self._probe(entry, title="Quiet “873”")

    def prints_given_names(self, entry: Entry, role: str) -> bool:
        return _PLANTED_WORD in self._probe(entry, **{role: f"Okafor, {_PLANTED_WORD}"}).title()

    def prints_more_people(self, entry: Entry, role: str) -> bool:
        """Whether the style would name someone whom this ``entry`` hides behind "et al."."""
        named = entry.fields[role].removesuffix(" and others")
        return _PLANTED_WORD in self.text(entry, **{role: named + f" and {_PLANTED_WORD}, A." * 2}).title()

    @cached_property
    def adds_letters_to_years(self) -> bool:
        """Whether two works of one author and year become 2005a and 2005b."""
        other = Entry("other", "article", {**_ARTICLE.fields, "title": "Waves"})
        return any("2005a" in reference.text for reference in self.style.render_list([_ARTICLE, other]))
