"""Builds the model that tells a work's kind (book, web page, ...), for ``python -m stylegen.models DATA kinds``.

It learns from rendered references. Some of their labels are made wrong on purpose, as an engine's would be.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from random import Random

from stylegen._base.model_file import ModelData, write_model_file
from stylegen._base.reference import Reference, Span
from stylegen._corpus.factory import CorpusFactory
from stylegen._records.extraction import draft_record
from stylegen._records.kinds.model import kind_features
from stylegen._records.kinds.punctuation_features import layout_of
from stylegen._render.style_names import BUILT_IN
from stylegen._text.hashed_models import KINDS_FILE, VERSION
from stylegen._training.recipes.csl_styles import COMMON_CSL_STYLES
from stylegen._training.recipes.data import LITTLE_NOISE, catalogue_entries, noisy_recipe, training_entries
from stylegen._training.recipes.traditions import references_of_traditions
from stylegen._training.regression import RegressionExample, fit_weights

# For a label, those that an engine may give in its place.
_CONFUSIONS = {
    "journal": ("booktitle", "series", "publisher", "website"),
    "booktitle": ("journal", "series"),
    "website": ("journal", "publisher", "booktitle"),
    "publisher": ("institution", "school", "journal", "website"),
    "institution": ("publisher", "school"),
    "school": ("publisher", "institution"),
    "genre": ("note",),
}
_SHARE_CONFUSED = 0.04
# An engine often confuses these, since the same name is the "institution" of a report and the "website" of a page.
_OFTEN_CONFUSED = {"institution": 0.3, "website": 0.2}
_FEWEST_USES = 3
_RENDERED = 30_000
# Reference managers print these, and punctuate the rarer kinds in ways that no manual has.
_RENDERED_IN_CSL = 20_000
# Records fetched by their DOI often lack the pages or the publisher by which a kind is usually told.
_RENDERED_FROM_CATALOGUES = 4_000
_OF_TRADITIONS = 5_000


def rebuild(data: Path, seed: int) -> None:
    write_model_file(KINDS_FILE, "kinds", train(rendered(data, seed), seed))


def rendered(data: Path, seed: int) -> list[Reference]:
    entries = training_entries(data)
    from_catalogues = noisy_recipe(data, COMMON_CSL_STYLES, _RENDERED_FROM_CATALOGUES, seed, LITTLE_NOISE)
    return [
        *CorpusFactory(entries, noisy_recipe(data, (*BUILT_IN, "house"), _RENDERED, seed)),
        *CorpusFactory(entries, noisy_recipe(data, COMMON_CSL_STYLES, _RENDERED_IN_CSL, seed)),
        *CorpusFactory(catalogue_entries(data), from_catalogues),
        *references_of_traditions(data, entries, _OF_TRADITIONS, seed),
    ]


def train(references: Iterable[Reference], seed: int) -> ModelData:
    examples = list(kind_examples(references, seed))
    uses = Counter(feature for example in examples for feature in example.features)
    examples = [
        example._replace(features=[name for name in example.features if uses[name] >= _FEWEST_USES])
        for example in examples
    ]
    kinds = sorted({str(example.answer) for example in examples})
    return ModelData(
        {"version": VERSION, "kinds": kinds}, {"weights": fit_weights(examples, bits=14, inverse_penalty=0.5)}
    )


def kind_examples(references: Iterable[Reference], seed: int) -> Iterator[RegressionExample]:
    """An example for each reference whose kind is known, unless it only points to another, as "Ibid." does."""
    random = Random(seed)
    for reference in references:
        spans = tuple(_perhaps_mislabelled(span, random) for span in reference.spans)
        collected = draft_record(replace(reference, spans=spans))
        if reference.kind and not collected.cross_reference:
            yield RegressionExample(kind_features(collected.fields, layout_of(reference)), reference.kind)


def _perhaps_mislabelled(span: Span, random: Random) -> Span:
    if span.label in _CONFUSIONS and random.random() < _OFTEN_CONFUSED.get(span.label, _SHARE_CONFUSED):
        return span._replace(label=random.choice(_CONFUSIONS[span.label]))
    return span
