"""Defines :class:`Entry`, one record of a bibliography. The readers produce entries and the renderers print them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from stylegen._base.reference import PEOPLE_LABELS
from stylegen._text.kinds import KIND_OF_TYPE, TYPE_OF_KIND
from stylegen._text.latex.convert import Run, to_latex, to_runs, to_unicode, verbatim
from stylegen._text.names.bibtex import parse_person, split_names
from stylegen._text.names.person import OTHERS, Person
from stylegen._text.vocabulary import MONTHS, month_number

__all__ = ["ENTRY_TYPES", "MONTHS", "OTHERS", "VERBATIM_FIELDS", "Entry", "Person", "month_number"]

ENTRY_TYPES = (
    "article", "book", "booklet", "conference", "inbook", "incollection", "inproceedings", "manual", "mastersthesis",
    "misc", "phdthesis", "proceedings", "techreport", "unpublished",
)  # fmt: skip
VERBATIM_FIELDS = frozenset(["url", "doi", "eprint"])


@dataclass(frozen=True)
class Entry:
    """A record with one of BibTeX's 14 types. ``fields`` has BibTeX's lower-case names, and LaTeX values.

    >>> entry = Entry("okafor21", "article", {"author": "Okafor, Ada", "pages": "153--160"})
    >>> entry.kind, entry.text("pages"), entry.people("author")[0].family
    ('article-journal', '153–160', 'Okafor')
    """

    key: str
    type: str
    fields: Mapping[str, str]
    written: "Entry | None" = field(default=None, kw_only=True, repr=False, compare=False)
    """The entry to give a .bst style instead, if reading moved values to fields that such styles do not know."""
    _texts: dict[str, str] = field(default_factory=dict, init=False, repr=False, compare=False)
    _people: dict[str, tuple[Person, ...]] = field(default_factory=dict, init=False, repr=False, compare=False)

    def __hash__(self) -> int:
        return hash((self.key, self.type))

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle the entry for a worker process, without its cached texts and people."""
        constructor = partial(Entry, written=self.written) if self.written else Entry
        return constructor, (self.key, self.type, dict(self.fields))

    @property
    def kind(self) -> str:
        """CSL's finer kind of work, such as ``webpage``. The field ``kind`` holds it where the type does not say it."""
        stated = self.fields.get("kind", "")
        return stated if stated in TYPE_OF_KIND else KIND_OF_TYPE.get(self.type, "document")

    def text(self, name: str) -> str:
        """The field called ``name`` in Unicode, or "" if it is absent.

        >>> Entry("key", "book", {"title": "{DNA}---a Life"}).text("title")
        'DNA—a Life'
        """
        if name not in self.fields:
            return ""
        if name not in self._texts:
            self._texts[name] = (verbatim if name in VERBATIM_FIELDS else to_unicode)(self.fields[name])
        return self._texts[name]

    def runs(self, name: str) -> tuple[Run, ...]:
        """The field called ``name`` in Unicode, with its protected and italic parts marked.

        >>> [(run.text, run.protected) for run in Entry("key", "book", {"title": "On {DNA}"}).runs("title")]
        [('On ', False), ('DNA', True)]
        """
        return to_runs(self.fields.get(name, ""))

    def people(self, role: str) -> tuple[Person, ...]:
        """The people whose ``role`` is "author", "editor" or "translator". "et al." has the family name "others".

        >>> Entry("key", "book", {"editor": "Ilse van der Meer"}).people("editor")[0].surname
        'van der Meer'
        """
        if role not in self.fields:
            return ()
        if role not in self._people:
            self._people[role] = tuple(filter(any, map(parse_person, split_names(self.fields[role]))))
        return self._people[role]

    @classmethod
    def from_text(cls, key: str, type: str, fields: Mapping[str, str]) -> "Entry":
        r"""An entry with this ``key`` and BibTeX ``type``, from Unicode ``fields`` as :func:`stylegen.parse` has them.

        >>> print(Entry.from_text("key", "book", {"title": "Ebb & Flow"}).fields["title"])
        Ebb \& Flow
        """
        return cls(key, type, {name: field_source(name, text) for name, text in fields.items() if text})


def field_source(name: str, text: str) -> str:
    """The LaTeX for the Unicode ``text`` of the field called ``name``."""
    if name in VERBATIM_FIELDS:
        return text.replace("{", "%7B").replace("}", "%7D")
    if name in PEOPLE_LABELS:
        # Braces hold an organisation's name together.
        parts = re.split(r"\{([^{}]*)\}", text)
        return "".join(f"{{{to_latex(part)}}}" if index % 2 else to_latex(part) for index, part in enumerate(parts))
    if name in ("pages", "number", "volume", "year"):
        return "--".join(map(to_latex, text.split("--")))
    return to_latex(text)
