"""A reference of the user's list, on which styles are tried.

The parser may be wrong about what the reference was printed from, so each has several interpretations as a record.
"""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import PEOPLE_LABELS, Reference
from stylegen._bib.entry import Entry
from stylegen._comparison.distance import ComparableText, marker_shape
from stylegen._comparison.features import case_of, features_of, is_spelt_out
from stylegen._records.record import Record
from stylegen._text.dois import DOI_LABEL, DOI_URL_START
from stylegen._text.kinds import KIND_OF_TYPE, TYPE_OF_KIND
from stylegen._text.latex.convert import to_latex

if TYPE_CHECKING:
    from stylegen._render.csl.item import CslItem

_CONTAINERS = ("journal", "booktitle", "website")
_KINDS_IN_CONTAINER = ("article-journal", "paper-conference", "chapter", "report")
_KINDS_ALONE = ("book", "report", "thesis", "document")
_TITLE_AND_MINOR_FIELDS = {"title", "year", "volume", "number", "pages", "note"}
_ET_AL = " and others"
_HIDDEN_PEOPLE = " and N, N." * 30
_DOI_LINK = lazy_pattern(rf"{DOI_URL_START}\S*[^\s.,;>\])]")
_LINK_AFTER_DOI_LABEL = lazy_pattern(DOI_LABEL + DOI_URL_START)
_BARE_INITIAL = lazy_pattern(r"(?<= )[A-Z](?= |$)")
_STOP_OF_INITIAL = lazy_pattern(r"(?<=\b[A-Z])\.")
_LETTERED_YEAR = lazy_pattern(r"\d{4}[a-z]")
# Google Scholar and dblp export a preprint as an article in one of these "journals".
_PREPRINT_JOURNAL = lazy_pattern(
    r"(?i)(?P<journal>CoRR|arXiv)\W+(?P<volume>abs/\S*\d)"
    r"|arXiv(?: preprint)?(?: arXiv)?: ?\S*\d"
    r"|arXiv (?:preprint|e-prints)"
)

# How much better another interpretation must fit than the parser's to be preferred, as log odds.
_OTHER_KIND_COST = 0.5
_BARE_INITIALS_IN_THE_DATA_COST = 1.0
_DOI_AS_LINK_COST = 1.5
_ET_AL_IN_THE_DATA_COST = 3.0


@dataclass(frozen=True, eq=False)
class Interpretation:
    """A record that a reference may have been printed from, and the cost of assuming so."""

    kind: str
    fields: Mapping[str, str]
    cost: float = 0.0
    is_usual: bool = True
    """Whether it is worth trying on every style, and not only on the best few."""

    @property
    def has_et_al(self) -> bool:
        """Whether the record itself ends its authors with "and others", so that any style prints "et al."."""
        return self.fields.get("author", "").endswith(_ET_AL)

    @cached_property
    def entry(self) -> Entry:
        entry_type = TYPE_OF_KIND.get(self.kind, "misc")
        finer_kind = {} if KIND_OF_TYPE.get(entry_type) == self.kind else {"kind": self.kind}
        entry = Entry.from_text("sample", entry_type, {**self.fields, **finer_kind})
        if "title" not in entry.fields:
            return entry
        return replace(entry, fields={**entry.fields, "title": _with_own_capitals(self.fields["title"])})

    @cached_property
    def csl_item(self) -> "CslItem":
        from stylegen._render.csl.entry_to_item import to_item  # the check of a built-in style needs no CSL

        # With no language given, titles stay in the case that they were printed in.
        return to_item(Entry.from_text("sample", "misc", {**self.fields, "kind": self.kind}), "")


@dataclass(eq=False)
class SampleReference:
    """A parsed reference, with what a comparison needs to know of it."""

    record: Record
    place: int
    """In the list, from 1."""

    @cached_property
    def reference(self) -> Reference:
        return self.record.reference

    @cached_property
    def text(self) -> str:
        return " ".join(self.record.text.split())

    @cached_property
    def body(self) -> ComparableText:
        """The text without its marker."""
        fields = self.record.fields
        links = [fields[name] for name in ("url", "doi") if name in fields]
        return ComparableText.of(self.record.text.replace(self.printed("marker"), "", 1), links)

    @cached_property
    def features(self) -> set[str]:
        return features_of(self.reference, self.record.kind)

    @cached_property
    def can_show_a_style(self) -> bool:
        """False for a text with almost no fields, or with all its words in the title, which many styles print alike."""
        fields = self.record.fields
        return len(fields) > 2 and not fields.keys() <= _TITLE_AND_MINOR_FIELDS

    def printed(self, label: str) -> str:
        """The text of the first span with this label."""
        return next(
            (self.record.text[start:end] for its_label, start, end in self.reference.spans if its_label == label), ""
        )

    @cached_property
    def number(self) -> int:
        """The number that the reference is printed with, or else its place in the list."""
        digits = re.fullmatch(r"\W*(\d{1,6})\W*", unicodedata.normalize("NFKC", self.printed("marker")))
        return int(digits[1]) if digits else self.place

    @cached_property
    def marker_shape(self) -> str:
        return marker_shape(self.printed("marker"))

    @cached_property
    def has_dash(self) -> bool:
        """Whether a dash stands for the authors of the reference before."""
        return re.match(r"[-–—_―⸺⸻]", self.body.typed) is not None

    @cached_property
    def interpretations(self) -> list[Interpretation]:
        """The parser's own interpretation first, then the others, the cheapest first.

        "et al." is read as many more people. Then only a style that shortens the list at that place prints it as given.
        """
        fields = self._fields()
        readings = [_as_kind(fields, self.record.kind), *self._other_readings(fields)]
        interpretations = list(map(_with_hidden_people, readings))
        interpretations += [
            replace(reading, cost=reading.cost + _ET_AL_IN_THE_DATA_COST)
            for reading, changed in zip(readings, interpretations, strict=True)
            if reading.is_usual and reading.fields != changed.fields
        ]
        return sorted(interpretations, key=lambda interpretation: interpretation.cost)

    def _other_readings(self, fields: dict[str, str]) -> Iterator[Interpretation]:
        has_container = not fields.keys().isdisjoint(_CONTAINERS)
        if not has_container and (journal := _PREPRINT_JOURNAL.search(self.text)):
            yield _as_article_in(journal, fields)
        if "doi" in fields:
            yield from (_as_kind(each, self.record.kind, _DOI_AS_LINK_COST) for each in self._with_doi_as_link(fields))
        if self._has_bare_initials:
            people = {role: _STOP_OF_INITIAL.sub("", fields[role]) for role in PEOPLE_LABELS if role in fields}
            yield _as_kind(fields | people, self.record.kind, _BARE_INITIALS_IN_THE_DATA_COST)
        yield from self._other_kinds(fields, has_container)

    @property
    def _has_bare_initials(self) -> bool:
        """As in "J S Bell", which a style that prints names as they are typed makes of a record without stops."""
        text = self.record.text
        given = [text[start:end] for label, start, end, _ in self.reference.names if label == "given"]
        is_spaced_or_single = all(len(word) == 1 for names in given for word in re.split("[ -]", names))
        return bool(given) and is_spaced_or_single and not _STOP_OF_INITIAL.search(self.printed("author").rstrip("."))

    def _other_kinds(self, fields: dict[str, str], has_container: bool) -> Iterator[Interpretation]:
        online = ["webpage"] if "url" in fields else []
        for kind in [*(_KINDS_IN_CONTAINER if has_container else _KINDS_ALONE), *online]:
            if kind != self.record.kind:
                yield replace(_as_kind(fields, kind, _OTHER_KIND_COST), is_usual=False)

    def _with_doi_as_link(self, fields: dict[str, str]) -> Iterator[dict[str, str]]:
        """A link to the DOI may have been the record's URL, in place of the DOI or beside it, or typed as the DOI."""
        link = _DOI_LINK.search(self.text)
        if link is None:
            return
        if self.text.lower().count(fields["doi"].lower()) > 1:
            yield {"url": link[0]} | fields
        elif "url" not in fields:
            yield _without(fields, "doi") | {"url": link[0]}
        if _LINK_AFTER_DOI_LABEL.search(self.text):
            yield fields | {"doi": link[0]}

    def _fields(self) -> dict[str, str]:
        fields = dict(self.record.fields)
        if _LETTERED_YEAR.fullmatch(self.printed("year")):
            fields["year"] = self.printed("year")
        if self.record.kind == "thesis":  # a record leaves out the usual words for one
            fields.setdefault("type", self.printed("genre") or "PhD thesis")
        if "eid" in fields:
            fields.setdefault("pages", fields["eid"])
        return fields | {role: self._with_initials_as_typed(fields[role]) for role in PEOPLE_LABELS if role in fields}

    def _with_initials_as_typed(self, names: str) -> str:
        """A record has "Max S. New" where the text has "Max S New", which is how Google Scholar exports it."""
        text = self.record.text
        for label, start, end, _ in self.reference.names:
            given = text[start:end]
            if label == "given" and is_spelt_out(given) and text[end : end + 1] != ".":
                names = names.replace(_BARE_INITIAL.sub(r"\g<0>.", given), given)
        return names


def _with_own_capitals(title: str) -> str:
    """The ``title`` as LaTeX. If it is in sentence case, its capitals were protected by braces, and are so again."""
    if case_of(title) in ("title case", "capitals"):
        return to_latex(title)
    first, *others = title.split(" ")
    protected = (to_latex(word) if word == word.lower() else f"{{{to_latex(word)}}}" for word in others)
    return " ".join([to_latex(first) if first[1:] == first[1:].lower() else f"{{{to_latex(first)}}}", *protected])


def _without(fields: Mapping[str, str], *names: str) -> dict[str, str]:
    return {name: value for name, value in fields.items() if name not in names}


def _as_kind(fields: dict[str, str], kind: str, cost: float = 0.0) -> Interpretation:
    """The ``fields`` as those of a work of this ``kind``, whose container has another name in each."""
    container = next((name for name in _CONTAINERS if name in fields), None)
    if container is None or (container == "website" and kind not in _KINDS_IN_CONTAINER):
        return Interpretation(kind, fields, cost)
    name = "journal" if kind.startswith("article") else "booktitle"
    return Interpretation(kind, _without(fields, container) | {name: fields[container]}, cost)


def _as_article_in(journal: re.Match[str], fields: dict[str, str]) -> Interpretation:
    """A preprint as an article in the ``journal``. If that takes in its number, it has none of its own."""
    source = journal.groupdict() if journal["volume"] else {"journal": journal[0]}
    others = _without(fields, "eprint", "archiveprefix") if journal[0][-1].isdigit() else fields
    return Interpretation("article-journal", others | source)


def _with_hidden_people(reading: Interpretation) -> Interpretation:
    people = {
        role: names.removesuffix(_ET_AL) + _HIDDEN_PEOPLE
        for role in PEOPLE_LABELS
        if (names := reading.fields.get(role, "")).endswith(_ET_AL)
    }
    return replace(reading, fields={**reading.fields, **people})
