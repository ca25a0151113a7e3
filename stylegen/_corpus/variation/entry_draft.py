"""The mutable copy of an entry that variation works on, with the methods that every change is written in."""

import re
from functools import cached_property, lru_cache
from pathlib import Path
from random import Random

from stylegen._bib.entry import MONTHS, VERBATIM_FIELDS, Entry, Person
from stylegen._corpus.grammar import GrammarWriter, load_grammar
from stylegen._corpus.variation.borrowing_pool import BorrowingPool
from stylegen._corpus.variation.faker_lists import FAKER_LISTS, faker_value
from stylegen._render.style_facts import StyleUsage
from stylegen._text.kinds import KIND_OF_TYPE, TYPE_OF_KIND
from stylegen._text.latex.convert import to_latex
from stylegen._text.names.bibtex import split_names

PLAIN_LATEX = re.compile(r"[^\\{}$]*")
"""LaTeX with no commands, groups or mathematics, which can be cut and changed as text."""

_FOLDER = Path(__file__).parent
_DONOR_ATTEMPTS = 8
_CACHE_SIZE = 10_000


class EntryDraft:
    """An entry that is being varied for a list in one ``style``, by its ``usage``. Its ``fields`` hold LaTeX.

    A new value is either *borrowed* from another entry of the pool, or *invented* by a rule of the grammar in this
    folder's ``.txt`` files.
    """

    def __init__(self, entry: Entry, pool: BorrowingPool, style: str, usage: StyleUsage, rng: Random) -> None:
        self.key, self.type = entry.key, entry.type
        self.fields = {name: value for name, value in entry.fields.items() if name not in ("language", "langid")}
        self.pool, self.style, self.usage, self.rng = pool, style, usage, rng
        self.writer = GrammarWriter(load_grammar(_FOLDER), rng, supply=self._supply)

    def entry(self) -> Entry:
        """The finished entry, without its empty fields."""
        return Entry(self.key, self.type, {name: value for name, value in self.fields.items() if value})

    @property
    def language(self) -> str:
        return self.writer.language

    @language.setter
    def language(self, code: str) -> None:
        self.fields["language"] = self.writer.language = code

    @property
    def is_academic(self) -> bool:
        """Whether BibTeX's type says what the work is, as for an article or a book but not a web page or a film."""
        if "kind" not in self.fields:
            return True
        kind = self.fields["kind"]
        return kind != "document" and kind == KIND_OF_TYPE.get(self.type)

    def chance(self, probability: float) -> bool:
        """True with this probability."""
        return self.rng.random() < probability

    def drop(self, *names: str, probability: float = 1.0) -> None:
        """Remove these fields, all together, with this ``probability``."""
        if probability == 1 or self.chance(probability):
            for name in names:
                self.fields.pop(name, None)

    def become(self, kind: str) -> None:
        """Start again as a work of another kind, with only a recent year and the language."""
        self.type = TYPE_OF_KIND[kind]
        self.fields = {"kind": kind} | ({"language": self.language} if self.language != "en" else {})
        self.invent("year", "recent_year")

    def donor(self, name: str) -> Entry | None:
        """A random entry of the pool that has this field, or None if a few tries find none."""
        for _ in range(_DONOR_ATTEMPTS):
            if name in (entry := self.rng.choice(self.pool.entries)).fields:
                return entry
        return None

    def borrow(self, name: str) -> None:
        """Take this field from another entry."""
        if donor := self.donor(name):
            self.fields[name] = donor.fields[name]

    def borrow_people(self, count: int) -> str:
        """A BibTeX list of up to ``count`` names, each from another entry."""
        donors = filter(None, (self.donor("author") for _ in range(count)))
        names = (self.rng.choice(_names_in(donor.fields["author"])) for donor in donors)
        return " and ".join(name for name in names if name != "others")

    def invent_people(self, role: str, count: int) -> None:
        self.fields[role] = " and ".join(to_latex(self.invented("name")) for _ in range(count))

    def invent_organisation(self, role: str, rule: str = "unparted_name") -> None:
        """Put an invented organisation in the field ``role``. Braces keep BibTeX from splitting its name."""
        self.fields[role] = f"{{{to_latex(self.invented(rule))}}}"

    def invent_day(self) -> None:
        self.fields |= {"month": self.rng.choice(MONTHS), "day": str(self.rng.randint(1, 28))}

    def invent(self, name: str, rule: str | None = None, probability: float = 1.0) -> None:
        """With this ``probability``, fill the field ``name`` from a grammar rule, by default that of the same name."""
        if probability == 1 or self.chance(probability):
            text = self.invented(rule or name)
            self.fields[name] = text if name in VERBATIM_FIELDS else "--".join(map(to_latex, text.split("--")))

    def invented(self, rule: str) -> str:
        """The text of a grammar rule, which may use ``<year>``, ``<family>``, ``<given>`` and ``<slug>``."""
        return self.writer.text(rule, year=self.fields.get("year", ""), **self._borrowed_words)

    def _supply(self, name: str) -> str:
        """The value for ``{@name}`` in the grammar, from Faker or from the pool. ``{@Name}`` is capitalised."""
        source = faker_value if name.lower() in FAKER_LISTS else self.pool.value
        value = source(name.lower(), self.language, self.rng)
        return value[:1].upper() + value[1:] if name[0].isupper() else value

    @cached_property
    def _borrowed_words(self) -> dict[str, str]:
        return _words_of(self.rng.choice(self.pool.entries))


@lru_cache(_CACHE_SIZE)
def _words_of(donor: Entry) -> dict[str, str]:
    """An author's names and a URL slug from the title, for the grammar to build other values from."""
    person = next((person for person in donor.people("author") if person.given), Person("Ann", family="Miller"))
    slug = "-".join(re.findall("[a-z]+", donor.text("title").lower())[:4]) or "index"
    return {"family": person.family, "given": person.given, "slug": slug}


@lru_cache(_CACHE_SIZE)
def _names_in(people: str) -> list[str]:
    return split_names(people) or ["others"]
