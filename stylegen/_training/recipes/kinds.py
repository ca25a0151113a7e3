"""How the shipped model of kinds is built: from rendered references, with the slips that an engine makes."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from random import Random

from stylegen._base.container import Stored, write_container
from stylegen._base.reference import Reference
from stylegen._corpus.factory import Factory
from stylegen._records.fields import collect
from stylegen._records.kind_layout import layout_of
from stylegen._records.kind_model import kind_features
from stylegen._render.style_names import BUILT_IN
from stylegen._text.learned import KINDS_FILE, VERSION
from stylegen._training.recipes.data import noisy_recipe, training_entries
from stylegen._training.regression import Example, fit_weights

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
# Nothing but its kind makes a body the "institution" of one work and the "website" of another.
_OFTEN_CONFUSED = {"institution": 0.3, "website": 0.2}
_FEWEST_USES = 3
_RENDERED = 30_000
# Reference managers print these, and punctuate the rarer kinds in ways that no manual has.
_CSL_STYLES = (
    "apa", "apa-6th-edition", "modern-language-association", "chicago-author-date", "chicago-notes-bibliography",
    "harvard-cite-them-right", "elsevier-harvard", "ieee", "vancouver", "american-medical-association", "nature",
)  # fmt: skip
_RENDERED_IN_CSL = 20_000


def rebuild(data: Path, seed: int) -> None:
    write_container(KINDS_FILE, "kinds", train(rendered(data, seed), seed))


def rendered(data: Path, seed: int) -> list[Reference]:
    entries = training_entries(data)
    recipes = [
        noisy_recipe(data, (*BUILT_IN, "house"), _RENDERED, seed),
        noisy_recipe(data, tuple(f"csl:{name}" for name in _CSL_STYLES), _RENDERED_IN_CSL, seed),
    ]
    return [reference for recipe in recipes for reference in Factory(entries, recipe)]


def train(references: Iterable[Reference], seed: int) -> Stored:
    examples = list(kind_examples(references, seed))
    uses = Counter(feature for example in examples for feature in example.features)
    examples = [
        one._replace(features=[name for name in one.features if uses[name] >= _FEWEST_USES]) for one in examples
    ]
    kinds = sorted({str(example.answer) for example in examples})
    return Stored({"version": VERSION, "kinds": kinds}, {"weights": fit_weights(examples, bits=14, freedom=0.5)})


def kind_examples(references: Iterable[Reference], seed: int) -> Iterator[Example]:
    random = Random(seed)
    for reference in references:
        spans = tuple(
            span._replace(label=random.choice(_CONFUSIONS[span.label]))
            if span.label in _CONFUSIONS and random.random() < _OFTEN_CONFUSED.get(span.label, _SHARE_CONFUSED)
            else span
            for span in reference.spans
        )
        draft = collect(replace(reference, spans=spans))
        if reference.kind and not draft.pointer:
            yield Example(kind_features(draft.fields, layout_of(reference)), reference.kind)
