"""An entry while it is being varied."""

import re
from functools import cached_property, lru_cache
from pathlib import Path
from random import Random

from stylegen._bib.entry import MONTHS, VERBATIM_FIELDS, Entry, Person
from stylegen._corpus.grammar import Writer, load_grammar
from stylegen._corpus.noise.locales import LISTS, local_value
from stylegen._corpus.noise.pool import Pool
from stylegen._text.kinds import KIND_OF_TYPE, TYPE_OF_KIND
from stylegen._text.latex.convert import to_latex
from stylegen._text.names.bibtex import split_names

PLAIN = re.compile(r"[^\\{}$]*")
"""LaTeX with no commands, groups or mathematics, which can be cut and changed as text."""

_FOLDER = Path(__file__).parent
_ATTEMPTS = 8
_REMEMBERED = 10_000


class Draft:
    """Fields in LaTeX, with the other entries to borrow from and a grammar to invent with."""

    def __init__(self, entry: Entry, pool: Pool, style: str, rng: Random) -> None:
        self.key, self.type = entry.key, entry.type
        self.fields = {name: value for name, value in entry.fields.items() if name not in ("language", "langid")}
        self.pool, self.style, self.rng = pool, style, rng
        self.writer = Writer(load_grammar(_FOLDER), rng, supply=self._supply)

    def entry(self) -> Entry:
        return Entry(self.key, self.type, {name: value for name, value in self.fields.items() if value})

    @property
    def language(self) -> str:
        return self.writer.language

    @language.setter
    def language(self, code: str) -> None:
        self.fields["language"] = self.writer.language = code

    @property
    def is_academic(self) -> bool:
        """Whether BibTeX's type says what the work is."""
        return "kind" not in self.fields or self.fields["kind"] == KIND_OF_TYPE.get(self.type) != "document"

    def chance(self, probability: float) -> bool:
        return self.rng.random() < probability

    def drop(self, *names: str, share: float = 1.0) -> None:
        if share == 1 or self.chance(share):
            for name in names:
                self.fields.pop(name, None)

    def become(self, kind: str) -> None:
        """Start again as a work of another kind, with only a recent year and the language."""
        self.type = TYPE_OF_KIND[kind]
        self.fields = {"kind": kind} | ({"language": self.language} if self.language != "en" else {})
        self.invent("year", "recent_year")

    def donor(self, name: str) -> Entry | None:
        """Some entry that has this field, unless few do."""
        for _ in range(_ATTEMPTS):
            if name in (entry := self.rng.choice(self.pool.entries)).fields:
                return entry
        return None

    def borrow(self, name: str) -> None:
        if donor := self.donor(name):
            self.fields[name] = donor.fields[name]

    def borrow_people(self, count: int) -> str:
        donors = filter(None, (self.donor("author") for _ in range(count)))
        names = (self.rng.choice(_names_in(donor.fields["author"])) for donor in donors)
        return " and ".join(name for name in names if name != "others")

    def invent_people(self, role: str, count: int) -> None:
        self.fields[role] = " and ".join(to_latex(self.invented("name")) for _ in range(count))

    def invent_body(self, role: str, rule: str = "unparted_name") -> None:
        """An organisation in the place of people."""
        self.fields[role] = f"{{{to_latex(self.invented(rule))}}}"

    def invent_day(self) -> None:
        self.fields |= {"month": self.rng.choice(MONTHS), "day": str(self.rng.randint(1, 28))}

    def invent(self, name: str, rule: str | None = None, share: float = 1.0) -> None:
        """Fill a field from the grammar's rule of the same name, or from another, for this ``share`` of drafts."""
        if share == 1 or self.chance(share):
            text = self.invented(rule or name)
            self.fields[name] = text if name in VERBATIM_FIELDS else "--".join(map(to_latex, text.split("--")))

    def invented(self, rule: str) -> str:
        return self.writer.text(rule, year=self.fields.get("year", ""), **self._borrowed_words)

    def _supply(self, name: str) -> str:
        """The grammar's ``{@name}``. With a capital, the value gets one too."""
        source = local_value if name.lower() in LISTS else self.pool.value
        value = source(name.lower(), self.language, self.rng)
        return value[:1].upper() + value[1:] if name[0].isupper() else value

    @cached_property
    def _borrowed_words(self) -> dict[str, str]:
        return _words_of(self.rng.choice(self.pool.entries))


@lru_cache(_REMEMBERED)
def _words_of(donor: Entry) -> dict[str, str]:
    person = next((person for person in donor.people("author") if person.given), Person("Ann", family="Miller"))
    slug = "-".join(re.findall("[a-z]+", donor.text("title").lower())[:4]) or "index"
    return {"family": person.family, "given": person.given, "slug": slug}


@lru_cache(_REMEMBERED)
def _names_in(people: str) -> list[str]:
    return split_names(people) or ["others"]
