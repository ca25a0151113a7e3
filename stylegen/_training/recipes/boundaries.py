"""Builds the model that splits a wrapped list into references, for ``python -m stylegen.models DATA boundaries``.

Real and generated references are wrapped at random widths, and a logistic regression learns at which line breaks a
reference ends. The model also holds a list of words, for joining those that a line break has hyphenated.
"""

import json
import re
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from random import Random
from typing import Any

import numpy as np
from numpy.typing import NDArray

from stylegen._base.input import read_text
from stylegen._base.model_file import ModelData, pack_strings, write_model_file
from stylegen._bib.reader import read_bib_folder
from stylegen._corpus.factory import CorpusFactory, CorpusRecipe
from stylegen._read.splitting.boundary_model import NAME, PATH, VERSION, features
from stylegen._render.style_names import BUILT_IN
from stylegen._training.recipes.data import training_files
from stylegen._training.regression import logistic_regression

_ONE_HELD_OUT_IN = 10
"""One real reference in so many is kept for development."""
_GENERATED = 12_000
_WORD = re.compile(r"[^\W\d_]{2,}")
_HYPHENATED_PAIR = re.compile(r"(?<![^\W\d_])(?=([^\W\d_]+-[^\W\d_]+))")
_SMALLEST_WEIGHT = 0.02


def real_references(data: Path, *, held_out: bool) -> list[str]:
    """The texts of the real references: either those held out for development, or the rest."""
    rows = [row for path in training_files(data) for row in read_text(path).split("\n") if row]
    return [json.loads(row)["text"] for index, row in enumerate(rows) if (index % _ONE_HELD_OUT_IN == 0) == held_out]


def build(data: Path, seed: int) -> ModelData:
    entries = read_bib_folder(data / "bib")
    recipe = CorpusRecipe((*BUILT_IN, "house"), _GENERATED, seed, variants=True, variation=0.5, natural_types=True)
    real = real_references(data, held_out=False)
    rng = Random(seed)
    generated = [_mostly_without_marker(reference.text, rng) for reference in CorpusFactory(entries, recipe)]
    weights = _fit(list(_line_breaks([*real, *real, *generated], rng)), seed)
    names = ("title", "booktitle", "journal", "publisher", "address", "author")
    words = _vocabulary([*real, *(entry.text(name) for entry in entries for name in names)])
    arrays: dict[str, NDArray[Any]] = {
        "features": pack_strings(weights),
        "weights": np.array(list(weights.values()), np.float16),
        "words": pack_strings(words),
    }
    return ModelData({"version": VERSION, "seed": seed}, arrays)


def _mostly_without_marker(text: str, rng: Random) -> str:
    """Remove "[3]" or "3." four times in five. Rules split numbered lists, so the model must not rely on numbers."""
    return re.sub(r"^(?:\[[^\]]*\]|\(?\d+[.)]?) ", "", text) if rng.random() < 0.8 else text


def _line_breaks(texts: list[str], rng: Random) -> Iterator[tuple[str, str, bool]]:
    """The lines either side of each break in a wrapped list, and whether a reference ends there."""
    rng.shuffle(texts)
    last = ""
    for text in filter(None, texts):
        lines = textwrap.wrap(text, rng.randint(45, 110))
        if last:
            yield last, lines[0], True
        yield from ((before, after, False) for before, after in pairwise(lines))
        last = lines[-1]


def _fit(breaks: Sequence[tuple[str, str, bool]], seed: int) -> dict[str, float]:
    """The weight of each feature, without those too rare or too weak to matter."""
    from sklearn.feature_extraction.text import CountVectorizer  # type: ignore[import-untyped]

    vectoriser = CountVectorizer(analyzer=lambda pair: list(features(*pair[:2])), min_df=3)
    table, answers = vectoriser.fit_transform(breaks), [is_boundary for _, _, is_boundary in breaks]
    [coefficients] = logistic_regression(table, answers, inverse_penalty=0.5, dual_seed=seed)
    weights = zip(vectoriser.get_feature_names_out(), coefficients, strict=True)
    return {feature: weight for feature, weight in weights if abs(weight) >= _SMALLEST_WEIGHT}


def _vocabulary(texts: Iterable[str]) -> list[str]:
    counts = Counter(
        word for text in set(texts) for pattern in (_WORD, _HYPHENATED_PAIR) for word in pattern.findall(text.lower())
    )
    # "data-base" is left out if "database" is more than four times as common.
    return sorted(
        word
        for word, count in counts.items()
        if count > 1 and ("-" not in word or 4 * count >= counts[word.replace("-", "")])
    )


def rebuild(data: Path, seed: int = 0) -> None:
    """Rebuild the shipped boundary model in place from the folder with bib/ and labelled/."""
    write_model_file(PATH, NAME, build(data, seed))
