"""Trains the PFST: from labelled references to the costs of the transducer's arcs. The engine calls it.

It trains a character n-gram model for each part of each field, and an n-gram model of the order of the fields.
"""

import zlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from stylegen._base.reference import Reference
from stylegen._engines.pfst.alphabet import BACK_OFF, END, FIRST_SYMBOL, START, CharacterAlphabet
from stylegen._engines.pfst.field_parts import (
    CONTENT,
    TAIL,
    field_parts,
    gaps,
    learn_cuts,
    spans_hold_separators,
    without_separators,
)
from stylegen._engines.pfst.ngrams import Floats, InterpolatedNgrams, Ints, NgramEvents, pack, unpack
from stylegen._engines.pfst.weights import COST_PER_NAT, TransducerWeights

_HELD_OUT_ONE_IN = 5


@dataclass(frozen=True)
class TransducerDesign:
    """The choices that shape a transducer."""

    order: int
    """The length of the character n-grams."""
    contexts: int
    """For how many of a field's commonest predecessors the field model is a trigram. With 0 it is a bigram."""
    field_weight: float
    """Multiplies the field model's costs. Characters outnumber fields and are not independent, so it may exceed 1."""
    border_weight: float
    """Multiplies the costs of separators, and of a field's first characters and its end."""
    min_count: int
    """Longer n-grams that are rarer than this are dropped."""
    leads: bool
    """Whether fields have leads. If not, all the text between two fields is the tail of the first."""
    iterations: int


def train_transducer(
    corpus: Sequence[Reference], labels: Sequence[str], alphabet: CharacterAlphabet, design: TransducerDesign
) -> TransducerWeights:
    tails = spans_hold_separators(corpus)
    if tails:
        corpus = list(map(without_separators, corpus))
    field_of = {label: field for field, label in enumerate(labels)}
    field_sequences = [[field_of[span.label] for span in reference.spans] for reference in corpus]
    held_out = np.array(list(map(_is_held_out, corpus)))
    # Separators get at least bigrams even if the content has unigrams, because the order of their characters matters.
    order = max(design.order, 2)

    fields = np.concatenate(field_sequences).repeat(3)
    parts = np.arange(len(fields)) % 3
    events = NgramEvents.of(
        _encoded_parts(corpus, alphabet, design),
        units=parts * len(labels) + fields,
        orders=np.where(parts == CONTENT, design.order, order),
        held_out=held_out.repeat([3 * len(sequence) for sequence in field_sequences]),
    )
    keys, costs = _unit_arcs(events, len(labels), alphabet.size, design)
    return TransducerWeights(order, keys, costs, *_field_model(field_sequences, held_out, len(labels), design), tails)


def _is_held_out(reference: Reference) -> bool:
    """All renderings of a work are held out together, or long histories would seem better than they are."""
    work = (reference.key or reference.text).encode("utf-8", "replace")
    return zlib.crc32(work) % _HELD_OUT_ONE_IN == 0


def _encoded_parts(corpus: Sequence[Reference], alphabet: CharacterAlphabet, design: TransducerDesign) -> list[bytes]:
    """The lead, the content and the tail of every field in the corpus, in that order."""
    counts = Counter(gap for reference in corpus for gap in gaps(reference))
    cuts = learn_cuts(counts, design.iterations) if design.leads else {gap: max(gap.cuts()) for gap in counts}
    encoded: list[bytes] = []
    for reference in corpus:
        for parts in field_parts(reference, cuts):
            encoded += map(alphabet.encode, parts)
    return encoded


def _cost(probability: Floats, weight: Floats | float) -> Ints:
    return np.round(-np.log(probability) * weight * COST_PER_NAT).astype(np.int64)


def _unit_arcs(events: NgramEvents, fields: int, size: int, design: TransducerDesign) -> tuple[Ints, Ints]:
    """Train the character models, over ``size`` symbols. Return the sorted keys of their arcs, and the costs."""
    model = InterpolatedNgrams(events, size, design.iterations, design.min_count)
    characters, units = np.arange(FIRST_SYMBOL, size)[:, None], np.arange((TAIL + 1) * fields)
    non_empty_units = np.unique(events.unit[events.symbol != END])
    # The start state has every arc and does not back off, so that no content can be empty.
    arcs = [
        pack(START, characters, non_empty_units).ravel(),
        pack(START, END, units[units // fields != CONTENT]),
        pack(0, characters, non_empty_units).ravel(),
        pack(0, END, non_empty_units),
    ]
    back_offs, back_off_probabilities = [], []
    for length, level in enumerate(model.levels[1:], 1):
        arcs.append(level.grams[unpack(level.grams)[0] != START])
        history, _, unit = unpack(level.histories)
        back_offs.append(pack(history, BACK_OFF, unit)[history != START])
        back_off_probabilities.append(model.back_off(length)[history != START])
    keys = np.concatenate(arcs + back_offs)
    history, symbol, unit = unpack(keys)
    at_border = (unit // fields != CONTENT) | (history == START) | (history >> 8 == START) | (symbol == END)
    probabilities = np.concatenate([model.probability(np.concatenate(arcs)), *back_off_probabilities])
    costs = _cost(probabilities, np.where(at_border, design.border_weight, 1))
    order = keys.argsort()
    return keys[order], costs[order]


def _field_model(
    field_sequences: list[list[int]], held_out: NDArray[np.bool_], fields: int, design: TransducerDesign
) -> tuple[Ints, Ints, Ints]:
    """Train the model of the fields' order. Return the predecessors, the transitions' costs and the initial costs."""
    sequences = [bytes(FIRST_SYMBOL + field for field in sequence) for sequence in field_sequences]
    orders = np.full(len(field_sequences), 3 if design.contexts else 2)
    events = NgramEvents.of(sequences, np.zeros_like(orders), orders, held_out)
    model = InterpolatedNgrams(events, FIRST_SYMBOL + fields, design.iterations)

    pairs = Counter(pair for sequence in field_sequences for pair in zip([fields, *sequence], sequence, strict=False))
    predecessors = np.full((1 + min(design.contexts, fields + 1), fields), -1)
    for field in range(fields):
        commonest = [previous for (previous, own), _ in pairs.most_common() if own == field][: design.contexts]
        predecessors[1 : 1 + len(commonest), field] = commonest

    symbols = np.arange(fields) + FIRST_SYMBOL
    # The predecessor -1 of slot 0, and of unused slots, picks the 0 that means no history.
    histories = np.append(symbols, [START, 0])[predecessors] << 8 | symbols
    transitions = model.probability(pack(histories[:, :, None], np.append(symbols, END), 0))
    initial = model.probability(pack(START, symbols, 0))
    return predecessors, _cost(transitions, design.field_weight), _cost(initial, design.field_weight)
