"""Converts the HMMs to and from the arrays and JSON of a model file. The engine calls it to save and load.

Only counts are stored: probabilities are quick to derive, and Baum-Welch can add to counts.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from stylegen._base.model_file import ModelData, PackedStrings, pack_strings
from stylegen._engines.hmm.alphabet import TokenAlphabet
from stylegen._engines.hmm.background import Background
from stylegen._engines.hmm.lexicon import HmmLexicon
from stylegen._engines.hmm.states import BaseState, TokenPlace
from stylegen._engines.hmm.variants import VariantEvidence
from stylegen.hmm import Counts, Ints, Member

Arrays = dict[str, NDArray[Any]]


def _narrow(numbers: Ints) -> NDArray[Any]:
    """The numbers in the smallest type that holds them."""
    return numbers.astype(np.min_scalar_type(numbers.max(initial=0)))


def _pack(name: str, counts: Counts) -> Arrays:
    cells = _narrow(np.stack([counts.rows, counts.columns]))
    return {f"{name}.cells": cells, f"{name}.counts": counts.values.astype(np.float32)}


def _unpack(arrays: Arrays, name: str, height: int, width: int) -> Counts:
    """Read a table of counts, and check that it fits in ``height`` rows and ``width`` columns."""
    rows, columns = _indices(arrays[f"{name}.cells"][0], height), _indices(arrays[f"{name}.cells"][1], width)
    values = arrays[f"{name}.counts"].astype(float)
    if values.shape != rows.shape or not ((values >= 0) & np.isfinite(values)).all():
        raise ValueError(f"{name} holds no counts")
    return Counts(rows, columns, values)


def _indices(numbers: NDArray[Any], size: int) -> Ints:
    # The compiled decoder does not check bounds.
    if numbers.dtype.kind != "u" or numbers.max(initial=0) >= size:
        raise ValueError("an index is out of range")
    return numbers.astype(np.intp)


def store(background: Background, styles: Mapping[str, Member], variants: Mapping[str, VariantEvidence]) -> ModelData:
    lexicon = background.lexicon
    arrays: Arrays = {"words": pack_strings(lexicon.words), "words.shapes": _narrow(lexicon.shapes)}
    arrays |= _pack("words", lexicon.counts)
    arrays |= _pack("transitions", background.base.transitions) | _pack("emissions", background.base.emissions)
    for number, member in enumerate(styles.values()):
        arrays[f"{number}.parents"] = _narrow(member.parents)
        arrays |= _pack(f"{number}.transitions", member.transitions) | _pack(f"{number}.emissions", member.emissions)
    for number, known in enumerate(variants.values()):
        arrays |= {f"variants.{number}.steps": known.steps, f"variants.{number}.ratios": known.ratios}
    states = [[state.kind, *state.place] for state in background.states]
    meta: dict[str, Any] = {"styles": list(styles), "groups": list(lexicon.groups), "states": states}
    meta["variants"] = {style: known.titles for style, known in variants.items()}
    return ModelData(meta | background.alphabet.to_json() | {"same_words": background.same_words}, arrays)


def restore(stored: ModelData) -> tuple[Background, dict[str, Member], dict[str, VariantEvidence]]:
    meta, arrays = stored.meta, stored.arrays
    alphabet = TokenAlphabet.from_json(meta)
    symbols = len(alphabet.symbol_kinds)
    words = PackedStrings(arrays["words"])
    word_counts = _unpack(arrays, "words", len(words), len(meta["groups"]))
    states = [BaseState(kind, TokenPlace(*place)) for kind, *place in meta["states"]]
    background = Background(
        states,
        _unpack(arrays, "transitions", len(states), len(states)),
        _unpack(arrays, "emissions", len(states), symbols),
        HmmLexicon(alphabet, meta["groups"], words, _indices(arrays["words.shapes"], symbols // 2), word_counts),
        meta["same_words"],
    )
    styles = {}
    for number, name in enumerate(meta["styles"]):
        parents = _indices(arrays[f"{number}.parents"], len(states))
        if not np.array_equal(parents[: len(states)], np.arange(len(states))):
            raise ValueError(f"{name} lacks the style-free model's states")
        transitions = _unpack(arrays, f"{number}.transitions", len(parents), len(parents))
        styles[name] = Member(parents, transitions, _unpack(arrays, f"{number}.emissions", len(parents), symbols))
    variants = {}
    for number, (name, titles) in enumerate(meta.get("variants", {}).items()):
        steps, ratios = arrays[f"variants.{number}.steps"], arrays[f"variants.{number}.ratios"]
        variants[name] = VariantEvidence(titles, steps, ratios.reshape(len(steps), len(titles)))
    return background, styles, variants
