"""The renderer for a .bst file, which ``load_style`` makes.

It gives the style fields that are tagged with their labels, runs it, and turns the .bbl text that it writes into
references.
"""

import re
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path

from pybtex.bibtex import bst
from pybtex.exceptions import PybtexError

from stylegen._base.errors import StylegenError, Unrenderable
from stylegen._base.output import PathLike
from stylegen._base.reference import Reference
from stylegen._bib.entry import MONTHS, Entry
from stylegen._render.bst.interpreter import BstEntry, Interpreter, OutOfTime
from stylegen._render.label_checks import FIELD_LABELS, require_usable
from stylegen._render.spans_from_tags import to_reference
from stylegen._text.latex.bbl import BblItem, split_items, to_text
from stylegen._text.latex.definitions import definitions, read_tex
from stylegen._text.latex.macros import Macro
from stylegen._text.tagged_text import TaggedText, concatenate, label_of, labelled, tagged, tags_of

# A style is a program, and a bug in it can raise any of these: it may pop an empty stack, or add a string to a number.
_STYLE_ERRORS = (PybtexError, ArithmeticError, AttributeError, LookupError, RecursionError, TypeError, ValueError)
# The ``key`` field is tagged too, so that we notice a style which prints it in the place of a missing author.
_LABELS = FIELD_LABELS | {"key": "marker"}
_ALPHABETIC_LABEL = re.compile(r"[^\s,()]{1,12}")
_MOST_TIMEOUTS = 5


class BstRenderer:
    """Runs a BibTeX style, following each character from its field to the printed text."""

    variants: tuple[str, ...] = ("default",)

    def __init__(self, path: PathLike) -> None:
        self.path = Path(path)
        self.name = self.path.stem
        self._timeouts = 0
        try:
            self._interpreter = Interpreter(bst.parse_string(read_tex(self.path)))
        except _STYLE_ERRORS as error:
            raise StylegenError(f"{path}: not a BibTeX style: {error}") from error
        require_usable(self, str(path))

    def __reduce__(self) -> tuple[type["BstRenderer"], tuple[Path]]:
        """The interpreter cannot be pickled, so a worker process loads the file again."""
        return BstRenderer, (self.path,)

    def render(self, entry: Entry, number: int = 1, variant: str | None = None) -> Reference:
        preamble, items = split_items(self.bbl([entry]))
        return self._reference(items[-1], definitions(preamble, self.path.parent), entry, number)

    def render_list(
        self, entries: Sequence[Entry], variant: str | None = None, *, sort: bool = False
    ) -> list[Reference]:
        if not entries:
            return []
        preamble, items = split_items(self.bbl(entries, sort=sort))
        by_key = {str(index): entry for index, entry in enumerate(entries)}
        if sorted(item.key for item in items) != sorted(by_key):
            raise Unrenderable("the style does not write one item for each entry")
        macros = definitions(preamble, self.path.parent)
        return [self._reference(item, macros, by_key[item.key], number) for number, item in enumerate(items, 1)]

    def bbl(self, entries: Sequence[Entry], *, sort: bool = True) -> TaggedText:
        """The .bbl file that BibTeX would write, where the entries have the keys 0, 1, 2 and so on."""
        try:
            bst_entries = [self._bst_entry(entry, index) for index, entry in enumerate(entries)]
            return concatenate(*self._interpreter.format(bst_entries, sort=sort))
        except _STYLE_ERRORS as error:
            self._timeouts += isinstance(error, OutOfTime)
            if self._timeouts >= _MOST_TIMEOUTS:
                key = entries[0].key
                raise StylegenError(f"{self.path}: the style keeps running out of time, last on {key}") from error
            raise Unrenderable(f"the style fails: {error}") from error

    def _bst_entry(self, entry: Entry, number: int) -> BstEntry:
        """The fields that the style declares and that we can label, as the .bib file has them."""
        entry = entry.written or entry
        values: dict[str, str] = {}
        for name in self._interpreter.fields & entry.fields.keys():
            value = entry.fields[name]
            if name == "month" and value in MONTHS:
                value = self._interpreter.macros.get(value[:3].lower(), value)
            if name in _LABELS:
                values[name] = labelled(value, _LABELS[name])
            elif name == "archiveprefix":
                values[name] = value
        return BstEntry(number, entry.type, values)

    def _reference(self, item: BblItem, macros: dict[str, Macro], entry: Entry, number: int) -> Reference:
        text = to_text(item.body, macros)
        if "marker" in map(label_of, set(text.tags)):
            raise Unrenderable("the style prints the key field in place of an author")
        marker = labelled(self._marker(item, macros, number), "marker")
        return to_reference(concatenate(marker, " ", text), entry.written or entry, self.name)

    @cached_property
    def _is_alphabetical(self) -> bool:
        """Whether the style sorts by author. The only way to tell is to run it on two books that are out of order."""
        books = [Entry(name, "book", {"author": name, "title": name, "year": "2021"}) for name in ("Young", "Adams")]
        return split_items(self.bbl(books))[1][0].key == "1"

    def _marker(self, item: BblItem, macros: dict[str, Macro], number: int) -> str:
        """What LaTeX would print before the item: "[3]", "[Knu97]", or nothing for an author-year label such as
        "Knuth(1997)".

        A list that is not sorted by author always gets numbers, since a reader could not find an item in it otherwise.
        """
        if not item.label or not self._is_alphabetical:
            return f"[{number}]"
        if "cite" in item.label or "(" in item.label:
            return ""
        label = to_text(tagged(item.label, tags_of(item.label)), macros).strip()
        if label.isdigit():
            return f"[{number}]"
        return f"[{label}]" if _ALPHABETIC_LABEL.fullmatch(label) else ""
