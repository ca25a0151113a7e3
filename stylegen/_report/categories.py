"""The user's table of journals and their categories, in which ``report`` looks up each publication's journal."""

from collections.abc import Iterable
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._text.folding import comparable
from stylegen._text.journal_names.matching import JournalIndex

_ISSN = lazy_pattern(r"\d{4}-?\d{3}[\dXx]")


class ListedJournal(NamedTuple):
    """A row of the table: a journal, its categories, its other names, and a text that holds its ISSNs."""

    journal: str
    categories: list[str]
    aliases: tuple[str, ...] = ()
    issns: str = ""


class CategoryTable:
    """Finds a journal by its name, alias or ISSN, and gives its categories. ``names`` lists all the categories."""

    def __init__(self, listings: Iterable[ListedJournal]) -> None:
        spellings: dict[str, str] = {}
        self._of_journal: dict[str, set[str]] = {}
        self._journals_of_key: dict[str, set[str]] = {}
        for journal, categories, aliases, issns in listings:
            spelt = (spellings.setdefault(category.casefold(), category) for category in categories)
            self._of_journal.setdefault(journal, set()).update(spelt)
            for key in (journal, *aliases, *_issns(issns)):
                self._journals_of_key.setdefault(key, set()).add(journal)
        self.names = list(spellings.values())
        self._index = JournalIndex(self._journals_of_key)

    def journals(self, name: str, issn: str = "") -> list[str]:
        """The journals of the table that a name may stand for."""
        keys = [key for key in _issns(issn) if key in self._journals_of_key] or self._index.find(name)
        return sorted({journal for key in keys for journal in self._journals_of_key[key]})

    def of(self, journals: Iterable[str]) -> list[str]:
        """The categories that all the ``journals`` share. Two spellings of one name pool their categories."""
        pooled: dict[str, set[str]] = {}
        for journal in journals:
            pooled.setdefault(comparable(journal.replace("&", "and")), set()).update(self._of_journal[journal])
        return [name for name in self.names if pooled and all(name in found for found in pooled.values())]


def _issns(text: str) -> list[str]:
    return [issn.replace("-", "").upper() for issn in _ISSN.findall(text)]
