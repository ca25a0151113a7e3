"""Builds the shipped HMMs, for ``python -m stylegen.models DATA hmm``.

There is one for each built-in style, learnt from renderings, and a style-free one for everything else.
"""

import zlib
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from random import Random

from stylegen._base.reference import Reference, Span
from stylegen._base.workers import Workers
from stylegen._bib.entry import Entry
from stylegen._corpus.factory import CorpusFactory, CorpusRecipe
from stylegen._corpus.formats import read_corpus
from stylegen._engines.hmm.engine import StyleHmms, new_counts
from stylegen._render.registry import list_styles
from stylegen._render.style_facts import facts_of
from stylegen._render.style_names import BUILT_IN
from stylegen._training.hmms import count_rendered, samples_of, style_recipes
from stylegen._training.recipes.data import training_entries, training_files, with_names

_REFERENCES_PER_TURN = 1_600
_VARIANTS_PER_TURN = 3
_UNSTYLED = 12_000
_SENTENCES = 1_200


def is_held_out(entry: Entry) -> bool:
    """One work in twenty is kept for measuring. Its title decides, as a work may be in several files."""
    title = "".join(filter(str.isalnum, entry.text("title").lower()))
    return zlib.crc32((title or entry.key).encode()) % 20 == 0


def unstyled(data: Path, entries: list[Entry], seed: int) -> Iterator[Reference]:
    """Real references and invented house styles, for the style-free model."""
    for path in training_files(data):
        yield from read_corpus(path)
    recipe = with_names(CorpusRecipe(("house",), _UNSTYLED, seed, variation=0.5, deviation=0.3, damage=0.3), data)
    yield from (replace(reference, style=None) for reference in CorpusFactory(entries, recipe))


def prose(entries: list[Entry], seed: int) -> Iterator[Reference]:
    """Sentences made of titles, so that the style-free model explains running text better than any style does."""
    rng, titles = Random(seed), [title for entry in entries if (title := entry.text("title").lower())]
    for _ in range(_SENTENCES):
        first, *others = rng.sample(titles, rng.randint(1, 3))
        text = first.capitalize()
        for clause in others:
            joint = rng.choice([", ", ", and ", " ", "; ", ". "])
            text += joint + (clause.capitalize() if joint == ". " else clause)
        yield Reference(f"{text}.", (Span("title", 0, len(text)),))


def styled_recipes(data: Path, seed: int) -> list[CorpusRecipe]:
    """The recipes for the built-in styles.

    The factory takes the listed styles in turn, so one that is listed more often gets more references. A style is
    listed once for its default variant, once for all its variants, and once more for every three of them.
    """
    turns = []
    for name, variants in list_styles().items():
        turns += [f"{name}:{variants[0]}", *[name] * (1 + len(variants) // _VARIANTS_PER_TURN)]
    return [
        with_names(recipe, data) for recipe in style_recipes(tuple(turns), _REFERENCES_PER_TURN * len(turns), 0.5, seed)
    ]


def build(data: Path, seed: int) -> StyleHmms:
    entries = [entry for entry in training_entries(data) if not is_held_out(entry)]
    recipes = styled_recipes(data, seed)
    corpus_counts = new_counts(samples_of(entries, recipes))
    count_rendered(corpus_counts, entries, recipes, Workers())
    corpus_counts.count(unstyled(data, entries, seed))
    corpus_counts.count(prose(entries, seed))
    model = StyleHmms.from_counts(corpus_counts)
    model.priors = {style: prior for style in BUILT_IN if (prior := facts_of(style).prior)}
    return model
