"""Finds out what the style that ``convert`` prints in wants and does.

A built-in, CSL or .bst style can be asked in the same way: we plant a value that is easy to recognise, such as
"Zyzzyva" or 873, in a field of an entry, print the entry, and look for the value.
"""

import re
from dataclasses import replace
from functools import cached_property

from stylegen._base.errors import Unrenderable
from stylegen._base.reference import Reference
from stylegen._bib.entry import OTHERS, Entry
from stylegen._render.protocol import Renderer
from stylegen._render.stored_renderer import StoredRenderer
from stylegen._render.style_facts import StyleConventions, TitleCasing, facts_of
from stylegen._render.template_renderer import TemplateRenderer

__all__ = ["StyleConventions", "TargetStyle", "TitleCasing"]

_PLANTED = {
    "year": "1873", "month": "November", "day": "29", "urldate": "1873-11-29", "volume": "873", "number": "873",
    "pages": "873--991", "doi": "10.873/873", "url": "https://example.org/873",
}  # fmt: skip
_PLANTED_WORD = "Zyzzyva"
# It has enough capitals to be taken for title case, and one word without, so that either case changes it.
_PROBE_TITLE = "Quiet Children Build Better Wooden houses"
_CASES: dict[str, TitleCasing] = {_PROBE_TITLE.capitalize(): "sentence", _PROBE_TITLE.title(): "title"}
_ARTICLE = Entry("probe", "article", {
    "author": "Okafor, Ada", "title": "Tides", "journal": "Oceans", "year": "2005", "volume": "3", "pages": "1--9",
})  # fmt: skip


class TargetStyle:
    """The ``style`` to convert to. If ``abbreviate``, the names of journals are shortened where it wants that."""

    def __init__(self, style: Renderer, *, abbreviate: bool = True, keeps_letters: bool = True) -> None:
        self.style, self.may_abbreviate, self.keeps_letters = style, abbreviate, keeps_letters
        self.is_built_in = isinstance(style, TemplateRenderer)
        self._answers: dict[object, str] = {}

    @cached_property
    def conventions(self) -> StyleConventions:
        if self.is_built_in:
            facts = facts_of(self.style.name)
            return facts.variant_conventions.get(self.style.variants[0], facts.conventions)
        from stylegen._render.csl.renderer import CslRenderer

        printer = self.style
        if isinstance(printer, StoredRenderer):
            if rules := printer.rules:
                return StyleConventions(rules.journals, rules.part_case, rules.book_case, rules.subtitles == "lower")
            printer = printer.inner
        if isinstance(printer, CslRenderer):
            return StyleConventions("short" if self.would_print(_ARTICLE, "shortjournal") else "full")
        return StyleConventions("either")  # a .bst prints whichever name it is given, so nothing shows which it wants

    def with_author_dash(self, above: Entry, entry: Entry) -> Reference | None:
        """The ``entry`` printed with a dash for authors that repeat those ``above``. None if the style has none."""
        if not isinstance(self.style, TemplateRenderer) or not self.conventions.most_authors_for_dash:
            return None
        if "motion_picture" in (above.kind, entry.kind):  # a film is listed under its title
            return None
        authors = entry.people("author")
        is_repeat = bool(authors) and authors == above.people("author")
        names_everyone = OTHERS not in authors and len(authors) <= self.conventions.most_authors_for_dash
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
        printed = self._probe(entry, **{field: _PROBE_TITLE})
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
