"""The mutable copy of an entry that variation works on, with the methods that every change is written in."""

import re
from collections.abc import Callable
from pathlib import Path
from random import Random

from stylegen._bib.entry import MONTHS, VERBATIM_FIELDS, Entry
from stylegen._corpus.grammar import GrammarWriter, load_grammar
from stylegen._corpus.variation.borrowing_pool import BorrowingPool, Shelf, shelf_of
from stylegen._corpus.variation.disciplines import SOURCE_FIELDS, terms_in
from stylegen._corpus.variation.faker_lists import FAKER_LISTS, faker_value
from stylegen._corpus.variation.journal_abbreviations import abbreviate_word
from stylegen._corpus.variation.title_case import recased
from stylegen._render.style_facts import StyleUsage
from stylegen._text.folding import fold
from stylegen._text.kinds import KIND_OF_TYPE, TYPE_OF_KIND
from stylegen._text.latex.convert import to_latex

PLAIN_LATEX = re.compile(r"[^\\{}$]*")
"""LaTeX with no commands, groups or mathematics, which can be cut and changed as text."""

_FOLDER = Path(__file__).parent
_DONOR_ATTEMPTS = 8
_USUAL_YEAR = 2015  # for a work that has none
_REDRAWS = 3
_TITLE_CASE_SHARE = 0.45
_CAPITAL_MARK = re.compile(r"\^+(.)")
_LONG_WORD = re.compile(r"[^\W\d]{5,}")
_STUB_WORD = re.compile(r"(?<![\w-])[A-Za-z][a-z]{7,}(?<!ed)(?<!ly)(?<!ing)\b")
_HOST = re.compile(r"(?:www\.)?([\w-]+(?:\.[a-z]+)+)")
_SLUG_WORD = re.compile("[a-z]+")


class EntryDraft:
    """An entry that is being varied for a list in one ``style``, by its ``usage``. Its ``fields`` hold LaTeX.

    A new value is either *borrowed* from another entry of the pool, or *invented* by a rule of the grammar in this
    folder's ``.txt`` files. Either keeps to the work's ``language`` and ``discipline``.
    """

    def __init__(self, entry: Entry, pool: BorrowingPool, style: str, usage: StyleUsage, rng: Random) -> None:
        self.key, self.type = entry.key, entry.type
        self.fields = {name: value for name, value in entry.fields.items() if name not in ("language", "langid")}
        self.pool, self.style, self.usage, self.rng = pool, style, usage, rng
        self.writer = GrammarWriter(load_grammar(_FOLDER), rng, supply=self._supply)
        language, self.discipline = shelf_of(entry)
        if language != "en":
            self.language = language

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
    def discipline(self) -> str:
        """A name from ``disciplines.txt``, or in another language from its rule ``field``. It may be empty."""
        return self.writer.style_group

    @discipline.setter
    def discipline(self, name: str) -> None:
        self.writer.style_group = name

    def move_to(self, discipline: str) -> None:
        """Make the work one of another discipline. Its titles and links become empty, for the caller to fill."""
        self.discipline = discipline
        self.fields |= {name: "" for name in ("title", *SOURCE_FIELDS) if name in self.fields}
        self.drop("doi", "url", "eprint", "archiveprefix", "primaryclass", "issn", "note", "organization")

    @property
    def is_academic(self) -> bool:
        """Whether BibTeX's type says what the work is, as for an article or a book but not a web page or a film."""
        if "kind" not in self.fields:
            return True
        kind = self.fields["kind"]
        return kind != "document" and kind == KIND_OF_TYPE.get(self.type)

    def has_rule(self, rule: str) -> bool:
        """Whether the grammar has this rule in the work's language."""
        return self.language == "en" or f"{rule}.{self.language}" in self.writer.grammar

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
        self.discipline = self.invented("public_discipline" if self.language == "en" else "field")

    def donor(self, name: str, shelf: Shelf | None = None) -> Entry | None:
        """A random entry that has this field, from the work's own shelf or another. None if a few tries find none."""
        entries = self.pool.shelf(shelf or Shelf(self.language, self.discipline))
        for _ in range(_DONOR_ATTEMPTS if entries else 0):
            if name in (entry := entries[int(self.rng.random() * len(entries))]).fields:
                return entry
        return None

    def borrow(self, name: str) -> None:
        """Take this field from another entry."""
        if donor := self.donor(name):
            self.fields[name] = donor.fields[name]

    def borrow_people(self, count: int) -> str:
        """A BibTeX list of up to ``count`` people, each from another entry."""
        people = self.pool.people(self.language)
        return " and ".join(dict.fromkeys(self.rng.choices(people, k=count))) if people else ""

    def invent_people(self, role: str, count: int) -> None:
        self.fields[role] = " and ".join(to_latex(self.invented("name")) for _ in range(count))

    def invent_organisation(self, role: str, rule: str = "unparted_name") -> None:
        """Put an invented organisation in the field ``role``. Braces keep BibTeX from splitting its name."""
        is_english_rule = rule == "unparted_name" and self.language != "en"
        self.fields[role] = f"{{{to_latex(self.invented('organisation' if is_english_rule else rule))}}}"

    def invent_day(self) -> None:
        self.fields |= {"month": self.rng.choice(MONTHS), "day": str(self.rng.randint(1, 28))}

    def invent(self, name: str, rule: str | None = None, probability: float = 1.0) -> None:
        """With this ``probability``, fill the field ``name`` from a grammar rule, by default that of the same name."""
        if probability == 1 or self.chance(probability):
            text = self.invented(rule or name)
            self.fields[name] = text if name in VERBATIM_FIELDS else _as_latex(text)

    def invent_title(self, name: str = "title", rule: str = "title") -> None:
        """Fill the field ``name`` by ``rule``, in either case. Other languages than English have one rule for all."""
        is_english = self.language == "en"
        title = self.invented(rule if is_english else "title")
        title = title[:1].upper() + title[1:]
        if is_english and self.chance(_TITLE_CASE_SHARE):
            title = recased(title, to_sentence=False)
        self.fields[name] = _as_latex(title)

    def invented(self, rule: str) -> str:
        """The text of a grammar rule. One that repeats a word, as in "Law and Law", is drawn again."""
        for _ in range(_REDRAWS):
            text = self.writer.text(rule)
            if " " not in text or len(words := _LONG_WORD.findall(text.lower())) == len(set(words)):
                break
        return _CAPITAL_MARK.sub(lambda mark: mark[1].upper(), text) if "^" in text else text

    def _supply(self, name: str) -> str:
        """The value for ``{@name}``: the work's own, Faker's or the pool's. ``{@Name}`` has a capital."""
        plain = name.lower()
        if plain in _OWN_VALUES:
            value = _OWN_VALUES[plain](self)
        else:
            value = (faker_value if plain in FAKER_LISTS else self.pool.value)(plain, self.language, self.rng)
        return value if name == plain else value[:1].upper() + value[1:]


def _as_latex(text: str) -> str:
    return "--".join(map(to_latex, text.split("--"))) if "--" in text else to_latex(text)


def _year(draft: EntryDraft) -> int:
    stated = draft.fields.get("year", "")[:4]
    return int(stated) if stated.isdecimal() else _USUAL_YEAR


def _own_term(draft: EntryDraft) -> str:
    """A term from the work's titles or from its journal's name."""
    titles = f"{draft.fields.get('title', '')} {draft.fields.get('booktitle', '')}"
    terms = terms_in(draft.fields.get("journal", ""), is_title=False) + terms_in(titles, is_title=True)
    return draft.rng.choice(terms) if terms else ""


def _own_stub(draft: EntryDraft) -> str:
    """A long word of the work's journal or title, abbreviated. Cut so, even an adjective can be part of a name."""
    words = _STUB_WORD.findall(f"{draft.fields.get('journal', '')} {draft.fields.get('title', '')}")
    return abbreviate_word(draft.rng.choice(words), ".") if words else ""


def _slug(draft: EntryDraft) -> str:
    """The start of the title, as a link would have it."""
    return "-".join(_SLUG_WORD.findall(fold(draft.fields.get("title", "")))[:4]) or "index"


def _slug_name(draft: EntryDraft) -> str:
    """The name of the work's site, or else a surname, as a host's name would have it."""
    source = draft.fields.get("journal") or draft.fields.get("booktitle", "")
    name = fold(draft.fields.get("website") or ("" if draft.is_academic else source))
    words = _SLUG_WORD.findall(name.removeprefix("www.").partition(".")[0])
    return "".join(words[:3] or _SLUG_WORD.findall(fold(faker_value("surname", "en", draft.rng))))


def _host(draft: EntryDraft) -> str:
    """The host of the work's site, if the site is named by it."""
    host = _HOST.fullmatch(draft.fields.get("website", ""))
    return host[1].lower() if host else ""


# What the grammar can ask of the work itself.
_OWN_VALUES: dict[str, Callable[[EntryDraft], str]] = {
    "year": lambda draft: str(_year(draft)),
    "short_year": lambda draft: f"{_year(draft) % 100:02}",
    "next_year": lambda draft: str(_year(draft) + 1),
    "next_short_year": lambda draft: f"{(_year(draft) + 1) % 100:02}",
    "earlier_year": lambda draft: str(_year(draft) - draft.rng.randint(5, 60)),
    "term": _own_term,
    "stub": _own_stub,
    "town_stub": lambda draft: abbreviate_word(faker_value("locality", "en", draft.rng), "."),
    "host": _host,
    "slug": _slug,
    "slug_name": _slug_name,
}
