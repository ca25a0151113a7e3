"""What generated documents are made of: words and names from real entries, and references in many styles.

The training recipe ``documents`` prepares these once, and every document draws on them.
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from random import Random
from string import ascii_lowercase, ascii_uppercase

from stylegen._base.errors import Unrenderable
from stylegen._base.reference import Reference
from stylegen._bib.entry import Entry
from stylegen._corpus.documents.markup import with_italics, without_markup
from stylegen._corpus.factory import CorpusFactory, CorpusRecipe
from stylegen._corpus.grammar import Grammar, GrammarWriter, load_grammar
from stylegen._corpus.house_styles.render import HOUSE
from stylegen._corpus.language_guess import language_of
from stylegen._read.splitting.boundary_model import opening_shape
from stylegen._render.registry import load_style
from stylegen._render.style_facts import facts_of
from stylegen._render.style_names import BUILT_IN

LANGUAGES = {"en": 52, "de": 26, "es": 6, "pt": 6, "fr": 6, "it": 4}
"""The languages of the prose, with their weights."""

_MARKER = re.compile(r"^(?:\[[^\]]{1,12}\]|\(?\d{1,3}[.)]?) ")
_SHORTEST_LIST = 40
_SHORTEST_REFERENCE, _LONGEST_REFERENCE = 25, 700
# The fields whose values the grammar can ask for, and the name that it asks by, as in {@city}.
_SUPPLIED_FIELDS = {"journal": "journal", "publisher": "publisher", "address": "city", "url": "url", "doi": "doi"}


def grammar() -> Grammar:
    """The grammar of the documents' text."""
    return load_grammar(Path(__file__).with_name("grammar"))


class TextSources:
    """The values behind ``{@name}`` in the documents' grammar, and lists of references.

    ``real`` holds references that people wrote. ``size`` is the number of references to render in each style.
    """

    def __init__(
        self, entries: Sequence[Entry], real: Sequence[str], organisations: Sequence[str], size: int, seed: int
    ) -> None:
        rng = Random(seed)
        self.values = _field_values(entries) | {"org": list(map(without_markup, organisations))}
        self.titles = _titles_by_language(entries)
        self.people = [person for entry in entries for person in entry.people("author") if person.given]
        self.sentences: dict[str, list[str]] = {}
        for language, weight in LANGUAGES.items():
            writer = self.writer(language, rng)
            self.sentences[language] = [_capitalised(writer.text("sentence")) for _ in range(weight * size // 2)]
        sample = _sample_across_languages(entries, rng)
        self.styled_lists = [_render_in_style(sample, style, size, seed) for style in BUILT_IN]
        in_house_styles = _render_in_style(sample, HOUSE, 20 * size, seed)
        self.mixed_lists = _group_into_lists([*map(without_markup, real), *in_house_styles])
        note_styles = [(style, variant) for style in BUILT_IN for variant in facts_of(style).footnote_variants]
        self.note_lists = [_render_as_notes(rng.choices(sample, k=2 * size), *style) for style in note_styles]

    def references(self, rng: Random) -> list[str]:
        """A random list of references in much the same style, without markers."""
        if rng.random() < 0.45:
            return rng.choice(self.styled_lists)
        return rng.choices(self.mixed_lists, [len(alike) ** 0.6 for alike in self.mixed_lists])[0]

    def writer(self, language: str, rng: Random) -> GrammarWriter:
        """A grammar writer for one document. Its ``{@styled}`` citations all come from one list, so in one style."""
        styled: list[str] = []

        def supply(name: str) -> str:
            if name != "styled":
                return self._value(name, language, rng)
            if not styled:
                styled.extend(rng.choice(self.note_lists) if rng.random() < 0.6 else self.references(rng))
            return rng.choice(styled).rstrip(".")

        return GrammarWriter(grammar(), rng, language, supply)

    def _value(self, name: str, language: str, rng: Random) -> str:
        """The value for ``{@name}`` in the grammar."""
        if name in self.values:
            return rng.choice(self.values[name])
        match name:
            case "title":
                return self._title(language, rng)
            case "words" | "word" | "Words" | "Word":
                return self._words(name, language, rng)
            case "sentence":
                return rng.choice(self.sentences[language])
            case "clause":
                return rng.choice(self.sentences[language]).rstrip(".?")
            case "reference":
                return rng.choice(self.references(rng))
            case "citation":
                return rng.choice(self.references(rng)).rstrip(".")
            case "year":  # recent years are the commonest
                return str(2025 - int(rng.expovariate(1 / 22)) % 250)
            case "acronym":
                return "".join(rng.choices(ascii_uppercase, k=rng.randint(2, 5)))
        return self._name(name, rng)

    def _title(self, language: str, rng: Random) -> str:
        return rng.choice(self.titles[language] or self.titles["en"])

    def _name(self, form: str, rng: Random) -> str:
        """A random person's name in this form, or for ``mail`` an e-mail address made from it."""
        if form == "mail":
            host = "".join(rng.sample(ascii_lowercase, 5))
            return f"{self._name('name', rng).replace(' ', '.').lower()}@{host}.edu"
        person = rng.choice(self.people)
        forms = {
            "name": person.surname,
            "person": f"{person.given} {person.surname}",
            "initialed": f"{person.given[0]}. {person.surname}",
            "inverted": f"{person.surname}, {person.given}",
        }
        return without_markup(forms[form])

    def _words(self, form: str, language: str, rng: Random) -> str:
        """One ``word`` or a few ``words`` from a title, as in a sentence. ``Word`` and ``Words`` are capitalised."""
        count = 1 if form.lower() == "word" else rng.randint(1, 5)
        words = self._title(language, rng).split()
        start = rng.randint(0, max(len(words) - count, 0))
        text = " ".join(word.strip(".:()[]?") or "x" for word in words[start : start + count]).rstrip(",;")
        keeps_capitals = language == "de" or rng.random() < 0.05
        if not keeps_capitals:
            text = text.lower()
        return _capitalised(text) if form.istitle() else text


def _titles_by_language(entries: Sequence[Entry]) -> dict[str, list[str]]:
    titles = defaultdict(list)
    for entry in entries:
        title = without_markup(entry.text("title")).rstrip(".")
        if 10 < len(title) < 160:
            titles[language_of(title)].append(title)
    return titles


def _sample_across_languages(entries: Sequence[Entry], rng: Random) -> list[Entry]:
    """Up to 3,000 entries in each language and 9,000 more in English. A plain sample would be nearly all English."""
    by_language = defaultdict(list)
    for entry in entries:
        by_language[language_of(entry.fields.get("title", ""))].append(entry)
    sample = [entry for group in by_language.values() for entry in rng.sample(group, min(len(group), 3000))]
    return sample + rng.sample(by_language["en"], min(len(by_language["en"]), 9000))


def _capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def _field_values(entries: Sequence[Entry]) -> dict[str, list[str]]:
    found = {name: {without_markup(entry.text(field)) for entry in entries} for field, name in _SUPPLIED_FIELDS.items()}
    return {name: sorted(text for text in texts if 2 < len(text) < 110) or [name] for name, texts in found.items()}


def _usable_texts(references: Sequence[Reference]) -> list[str]:
    texts = (_MARKER.sub("", with_italics(reference)) for reference in references)
    return [text for text in texts if _SHORTEST_REFERENCE < len(text) < _LONGEST_REFERENCE]


def _render_in_style(entries: Sequence[Entry], style: str, count: int, seed: int) -> list[str]:
    """Render references from a small sample of the entries, since a factory with many is slow to start."""
    few = Random(f"{seed}/{style}").sample(entries, min(len(entries), 3 * count))
    recipe = CorpusRecipe(
        (style,), count, seed, variants=True, variation=0.4, deviation=0.15, damage=0.1, natural_types=True
    )
    factory = CorpusFactory(few, recipe)
    return _usable_texts(
        [reference for index in range(factory.block_count) for reference in factory.block(index).references]
    )


def _render_as_notes(entries: Sequence[Entry], style: str, variant: str) -> list[str]:
    renderer, references = load_style(style), []
    for entry in entries:
        try:
            references.append(renderer.render(entry, 1, variant))
        except Unrenderable:
            continue
    return _usable_texts(references)


def _group_into_lists(texts: Sequence[str]) -> list[list[str]]:
    """Group references that begin and end alike, so that each group passes for one list. Small groups are pooled."""
    groups = defaultdict(list)
    for text in texts:
        if _SHORTEST_REFERENCE < len(text := _MARKER.sub("", text)) < _LONGEST_REFERENCE:
            groups[opening_shape(text), text.endswith(".")].append(text)
    lists = [group for group in groups.values() if len(group) >= _SHORTEST_LIST]
    rest = [text for group in groups.values() if len(group) < _SHORTEST_LIST for text in group]
    return [*lists, rest] if rest else lists
