"""The renderer for a taught or learnt style, which ``load_style`` makes.

It prints with the stored .csl or .bst file, under the style's name. For a learnt style it first applies the rules that
CSL cannot express.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from stylegen._base.errors import StylegenError
from stylegen._base.reference import Reference
from stylegen._bib.entry import Entry
from stylegen._bib.inheritance import PARENT_TITLE
from stylegen._render.protocol import Renderer
from stylegen._render.stored_styles import ValueRules, read_stored_style
from stylegen._text.latex.convert import to_latex

_NEVER_LISTS = ("publisher", "address", "school", "institution")  # biblatex would print their "and" as ";"
_SUBTITLE_START = {"typed": re.compile(r"(?<=[:.?!] )[a-z]+\b"), "lower": re.compile(r"(?<=: )[A-Za-z][a-z]*\b")}


class StoredRenderer:
    """``path`` is the style's ``.style`` file."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self.name, source, self.rules = read_stored_style(path)
        if not source.is_file():
            raise StylegenError(f"{source}: this file of the style {self.name} is missing; teach it again")
        self.inner = _renderer_of(source)
        self.variants = self.inner.variants

    def __reduce__(self) -> tuple[type["StoredRenderer"], tuple[Path]]:
        return StoredRenderer, (self._path,)

    def render(self, entry: Entry, number: int = 1, variant: str | None = None) -> Reference:
        return replace(self.inner.render(self._prepared(entry), number, variant), style=self.name)

    def render_list(
        self, entries: Sequence[Entry], variant: str | None = None, *, sort: bool = False
    ) -> list[Reference]:
        printed = self.inner.render_list([self._prepared(entry) for entry in entries], variant, sort=sort)
        return [replace(reference, style=self.name) for reference in printed]

    def _prepared(self, entry: Entry) -> Entry:
        if self.rules is None:
            return entry
        written = entry.written and _with_rules(entry.written, self.rules)
        return replace(_with_rules(entry, self.rules), written=written)


def _renderer_of(source: Path) -> Renderer:
    if source.suffix == ".bst":
        from stylegen._render.bst.renderer import BstRenderer

        return BstRenderer(source)
    from stylegen._render.csl.renderer import CslRenderer

    return CslRenderer(source)


def _with_rules(entry: Entry, rules: ValueRules) -> Entry:
    """An entry from CSL-JSON and the like has its values as they should print, and is left to the CSL file alone."""
    if entry.text("titlecase") == "kept":
        return entry
    from stylegen._render.csl.entry_to_item import PRINTED_EPRINT  # convert starts without the CSL processor

    fields = {"options": "useprefix=true", **entry.fields}  # the style says where the "van" of "van Gogh" goes
    if "eprint" in fields:
        fields[PRINTED_EPRINT] = to_latex(entry.text("eprint"))
    if entry.type in rules.genres:
        fields.setdefault("type", to_latex(rules.genres[entry.type]))
    typed = {*rules.typed_fields.get(entry.kind, rules.typed_fields.get("document", ())), *_NEVER_LISTS}
    if "booktitle" in typed:
        typed.add(PARENT_TITLE)
    if "title" in fields.keys() - typed and rules.subtitles in _SUBTITLE_START:
        fields["title"] = _with_small_subtitle(fields["title"], _SUBTITLE_START[rules.subtitles])
    # Braces keep a text's capitals. They are doubled, since those that open with a command protect nothing.
    fields |= {name: f"{{{{{fields[name]}}}}}" for name in typed if fields.get(name)}
    return replace(entry, fields=fields)


def _with_small_subtitle(title: str, first_word: re.Pattern[str]) -> str:
    """CSL would give the word after a colon a capital. A word that is within braces already is left alone."""

    def protected(word: re.Match[str]) -> str:
        before = title[: word.start()]
        return word[0] if before.count("{") > before.count("}") else f"{{{word[0].lower()}}}"

    return first_word.sub(protected, title)
