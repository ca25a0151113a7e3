"""Expands the PFST's compact weights into an explicit transducer, with every state and arc listed.

Export to OpenFst and decoding by composition need this form. The transducer copies its input, and writes a tag before
and after each field.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from stylegen._engines.pfst.alphabet import BACK_OFF, CLASSES, END, FIRST_SYMBOL, START, CharacterAlphabet
from stylegen._engines.pfst.field_parts import CONTENT, LEAD, TAIL
from stylegen._engines.pfst.ngrams import Ints, last_symbols, look_up, pack, unpack
from stylegen._engines.pfst.weights import TransducerWeights

INITIAL, FINAL = 0, 1
"""The numbers of the start state and of the one final state."""
# A character's label is its code point, so all others lie beyond Unicode.
_FIRST_CLASS = 0x110000
FIRST_TAG = _FIRST_CLASS + len(CLASSES)
"""Field ``f`` opens with the label ``FIRST_TAG + 2 * f`` and closes with the next."""


class Arcs(NamedTuple):
    """A table with an entry for each arc: its two states, its two labels and its cost."""

    source: Ints
    target: Ints
    input: Ints
    output: Ints
    cost: Ints


def input_labels(alphabet: CharacterAlphabet) -> Ints:
    """The OpenFst label of each symbol. Symbols that read no character have the label 0, epsilon."""
    classes = [ord(" ") if name == "<space>" else _FIRST_CLASS + at for at, name in enumerate(CLASSES)]
    return np.array([0] * FIRST_SYMBOL + classes + [ord(character) for character in alphabet.characters])


def list_arcs(network: TransducerWeights, alphabet: CharacterAlphabet) -> Arcs:
    """All arcs of the transducer, sorted by source state and then by input label."""
    history, _, unit = unpack(network.keys)
    # A state is a history in a unit. A fourth part, with only a start state, stands for the end of a field.
    start_keys = pack(START, 0, np.arange(4 * network.fields)).reshape(4, network.fields)
    states = np.union1d(pack(history, 0, unit), start_keys)
    part_starts = np.searchsorted(states, start_keys)
    unit_arcs = _unit_arcs(network, alphabet, states, part_starts)

    # Each slot has its own copy of the states and arcs of the fields that use it.
    slot_starts = FINAL + 1 + len(states) * np.arange(len(network.predecessors))
    in_use = network.predecessors >= 0
    in_use[0] = True
    copies = []
    for first_state, used_by_field in zip(slot_starts, in_use, strict=True):
        copy = unit_arcs[:, used_by_field[unit % network.fields]]
        copy[:2] += first_state  # the source and the target
        copies.append(copy)

    entries, exits = slot_starts[:, None] + part_starts[LEAD], slot_starts[:, None] + part_starts[TAIL + 1]
    joins = [(begin, end, 0, 0, cost) for begin, end, cost in _joins(network, in_use.nonzero(), entries, exits)]
    arcs = np.concatenate([*copies, np.transpose(joins)], axis=1)
    arcs[:2] = np.unique(arcs[:2], return_inverse=True)[1].reshape(2, -1)  # number the states without gaps
    unsorted = Arcs._make(arcs)
    return Arcs._make(arcs[:, np.lexsort((unsorted.input, unsorted.source))])


def _unit_arcs(network: TransducerWeights, alphabet: CharacterAlphabet, states: Ints, part_starts: Ints) -> Ints:
    """The arcs of all units, as the rows of :class:`Arcs`. An END arc leads to the next part, and may write a tag."""
    history, symbol, unit = unpack(network.keys)
    part, field = np.divmod(unit, network.fields)
    labels = input_labels(alphabet)[symbol]
    closing = TAIL if network.tails else CONTENT
    tags = np.select([part == LEAD, part == closing], [FIRST_TAG + 2 * field, FIRST_TAG + 2 * field + 1])
    source = np.searchsorted(states, pack(history, 0, unit))
    target = np.where(symbol == END, part_starts[part + 1, field], _targets(network, states))
    return np.stack([source, target, labels, np.where(symbol == END, tags, labels), network.costs])


def _targets(network: TransducerWeights, states: Ints) -> Ints:
    """Where each arc leads inside its unit: to the longest history that has a state."""
    history, symbol, unit = unpack(network.keys)
    length = sum((history >> 8 * back > 0).astype(np.int64) for back in range(network.order))
    known = np.where(symbol == BACK_OFF, history, history << 8 | symbol)
    longest = np.where(symbol == BACK_OFF, length - 1, length + 1)
    targets = np.zeros_like(history)
    for size in range(network.order):
        found = look_up(states, np.arange(len(states)), pack(last_symbols(known, size), 0, unit), -1)
        targets = np.where((found >= 0) & (size <= longest), found, targets)
    return targets


def _joins(
    network: TransducerWeights, copies: tuple[Ints, ...], entries: Ints, exits: Ints
) -> Iterator[tuple[int, int, int]]:
    """The field model's arcs, which read and write nothing, as (source, target, cost).

    ``copies`` lists the (slot, field) pairs in use. ``entries`` and ``exits`` have the first and last state of each.
    """
    for field, cost in enumerate(network.initial):
        yield INITIAL, entries[network.slot(network.fields, field), field], cost
    for slot, field in zip(*copies, strict=True):
        *onward, stop = network.transitions[slot, field]
        yield exits[slot, field], FINAL, stop
        for following, cost in enumerate(onward):
            yield exits[slot, field], entries[network.slot(field, following), following], cost
