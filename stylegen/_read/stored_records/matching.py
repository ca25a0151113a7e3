"""Pairs a manuscript's printed references with the records that a reference manager stored in it.

The managers keep records in the in-text citations and print the list as plain text, with no link between the two. So
the reader of flow documents calls this to match them by their words.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from stylegen._base.errors import log
from stylegen._base.patterns import lazy_pattern
from stylegen._bib.exports import CslJsonItem
from stylegen._read.line import TextLine
from stylegen._read.stored_records.csl_items import as_stored, compose_reference, names_of, value_of, year_of
from stylegen._text.folding import words
from stylegen._text.years import YEAR

_SAME_AUTHOR_DASH = lazy_pattern(r"[-–—―_]")
_LEAST_SHARE = 0.4
"""The share of a reference's words that its record must have. The rest may be cue words and abbreviations."""


class _PrintedReference(NamedTuple):
    """A reference's text, prepared for comparison."""

    text: str
    words: frozenset[str]
    letters: str
    """Its folded words with nothing between them, so that spacing and punctuation do not matter."""
    is_dated: bool

    @classmethod
    def of(cls, line: TextLine) -> "_PrintedReference":
        folded = words(line.text)
        return cls(line.text, frozenset(folded), "".join(folded), bool(YEAR.search(line.text)))


class _StoredWork(NamedTuple):
    """The values that identify a record, folded like ``_PrintedReference.letters``."""

    family: str
    year: str
    title: str
    numbers: frozenset[str]
    """The volume and the first page, which identify an article in styles that print no title."""
    doi: str

    @classmethod
    def of(cls, item: CslJsonItem) -> "_StoredWork":
        family, _ = (names_of(item, "author") or names_of(item, "editor") or [("", "")])[0]
        numbers = [*words(value_of(item, "volume"))[:1], *words(value_of(item, "page"))[:1]]
        title = "".join(words(value_of(item, "title")))
        doi = "".join(words(value_of(item, "DOI")))
        last_word_of_family = "".join(words(family)[-1:])
        return cls(last_word_of_family, year_of(item), title, frozenset(numbers), doi)

    def may_be(self, printed: _PrintedReference) -> bool:
        """Whether the reference could be this work's.

        If its name, year or title was edited by hand, it no longer is.
        """
        if self.family not in printed.letters and not _SAME_AUTHOR_DASH.match(printed.text):
            return False
        if printed.is_dated and self.year not in printed.text:
            return False
        is_named = any(name and name in printed.letters for name in (self.title, self.doi))
        return is_named or (bool(self.family and self.numbers) and self.numbers <= printed.words)


def with_stored_records(
    references: Sequence[TextLine], items: Iterable[CslJsonItem], name: str, *, is_list: bool
) -> list[TextLine]:
    """Return the ``references``, each with the item that it prints stored in it.

    ``is_list`` says that they come from a reference list and not from notes. An item that a list lacks gives a warning.
    Without a list, such an item is added as a reference.
    """
    works = {_StoredWork.of(item): item for item in items}
    if not works:
        return list(references)
    matched = list(references)
    for index, work in _likeliest_pairs(list(map(_PrintedReference.of, references)), works):
        if matched[index].stored is None and work in works:
            matched[index] = matched[index]._replace(stored=as_stored(works.pop(work)))
    unprinted = [line for line in map(compose_reference, works.values()) if line.text]
    if not is_list:
        return matched + unprinted
    if unprinted:
        log.warning(
            "%s: of the works that its fields cite, the list lacks or has altered %d, such as “%.60s”",
            name,
            len(unprinted),
            unprinted[0].text,
        )
    return matched


def _likeliest_pairs(
    references: Sequence[_PrintedReference], works: dict[_StoredWork, CslJsonItem]
) -> list[tuple[int, _StoredWork]]:
    """Return the possible pairs of a reference's index and a work, best first.

    The order makes a book take its own reference, and not that of one of its chapters.
    """
    scored = []
    for work, item in works.items():
        known = {*words(compose_reference(item).text), *words(value_of(item, "URL"))}
        known |= {word[:length] for word in known for length in range(1, 7)}  # initials and abbreviations
        for index, printed in enumerate(references):
            if work.may_be(printed):
                shared = len(known & printed.words)
                share = shared / max(len(printed.words), 1)
                if share >= _LEAST_SHARE:
                    scored.append((-shared * share**2, index, work))
    return [(index, work) for _, index, work in sorted(scored, key=lambda pair: pair[:2])]
