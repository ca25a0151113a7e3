"""What variation borrows from: the other entries, and any lists of journals and organisations."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cache, cached_property
from pathlib import Path
from random import Random

from stylegen._bib.entry import Entry

# Words and letters that hardly occur outside one language. The first language that matches wins.
_MARKS = {
    "ru": r"[а-я]{4}",
    "other": r"[\u0370-\u1cff\u3000-\ud7ff]{2}",
    "en": r"\b(?:the|of|and|for|with)\b",
    "de": r"\b(?:und|der|für|zur|zum|im|eine?|über|das|deutsche\w*|zeitschrift|universität)\b",
    "pt": r"ção|ções|\b(?:da|do|dos|em|uma|brasileir[ao]|universidade)\b",
    "fr": r"\b(?:et|les|du|des|une|dans|sur|pour|revue|université)\b|\b[ld]['’]\w",
    "it": r"\b(?:della|delle|degli|dei|di|nel|nella|rivista|università)\b",
    "es": r"ción\b|\b(?:y|los|las|el|del|universidad|revista)\b",
    "nl": r"\b(?:het|een|voor|tijdschrift)\b",
    "pl": r"[łśżźęą]",
    "tr": r"[ğış]",
}
_PATTERNS = {language: re.compile(marks) for language, marks in _MARKS.items()}
# A long word of a title that is no participle or adverb, and the start of one as an abbreviation would cut it.
_TERM = re.compile(r"(?<!\S)[a-z]{6,}(?<!ed)(?<!ly)(?<!between)(?<!during)(?<!through)(?!\S)")
_STUB = re.compile(r"(?:[^aeiouy]*[aeiouy]+){1,2}[^aeiouy]{1,2}(?=[a-z]{3})")
_WEB_KINDS = ("webpage", "post-weblog", "article-newspaper", "article-magazine")
_FEWEST_TO_BORROW = 30  # a shorter list would repeat itself

Lists = dict[tuple[str, str], list[str]]
"""Values, by the list's name and the language."""


def language_of(text: str) -> str:
    """The code of the language that a title or a name seems to be in. English if nothing shows."""
    lower = text.lower()
    return next((language for language, marks in _PATTERNS.items() if marks.search(lower)), "en")


class Pool:
    """``names`` is a folder with ``journals.tsv`` (name, abbreviation) and ``organisations.tsv`` (name, kind)."""

    def __init__(self, entries: Sequence[Entry], names: Path | None = None) -> None:
        self.entries, self._names = entries, names

    def value(self, name: str, language: str, rng: Random) -> str:
        """One item of a list, such as ``title`` or ``university``, or "" if there are too few in this language."""
        values = self._lists.get((name, language), ())
        return rng.choice(values) if len(values) >= _FEWEST_TO_BORROW else ""

    @cached_property
    def _lists(self) -> Lists:
        lists: Lists = defaultdict(list)
        for entry in self.entries:
            language = language_of(entry.fields.get("title", ""))
            if entry.kind in _WEB_KINDS:
                borrowed = {"title": "headline", "website": "website", "journal": "periodical"}
            else:
                borrowed = {"title": "title", "booktitle": "title"} if language != "en" else {}
            for field, name in borrowed.items():
                if field in entry.fields and language_of(entry.fields[field]) == language:
                    lists[name, language].append(entry.text(field))
            if language == "en":
                lists["term", language] += _TERM.findall(entry.fields.get("title", "").lower())
            if language != "en" and entry.type in ("book", "incollection") and "address" in entry.fields:
                lists["place", language].append(entry.text("address"))
                lists["publisher", language].append(entry.text("publisher"))
        lists["stub", "en"] = [stub[0] for term in dict.fromkeys(lists["term", "en"]) if (stub := _STUB.match(term))]
        return lists | (_listed_names(self._names) if self._names else {})


@cache
def _listed_names(folder: Path) -> Lists:
    lists: Lists = defaultdict(list)
    for name, abbreviation in read_names(folder / "journals.tsv"):
        language = language_of(name)
        lists["journal", language].append(bare_name(name))
        lists["short_journal", language].append(abbreviation)
    for name, kind in read_names(folder / "organisations.tsv"):
        lists["university" if kind == "education" else "organisation", language_of(name)].append(name)
    return lists


def bare_name(journal: str) -> str:
    """Without the subtitle, sponsor or place that catalogues add and references leave out."""
    return re.split(r" [:/=] | \(", journal)[0]


def read_names(path: Path) -> list[tuple[str, str]]:
    """The two columns of a list of names."""
    rows = (line.partition("\t") for line in path.read_text(encoding="utf-8").split("\n"))
    return [(name, about) for name, _, about in rows if name and about]
