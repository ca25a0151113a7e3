"""The transducer spelt out as states and arcs. It copies its input, with a tag before and after each field."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from stylegen._engines.pfst.alphabet import BACK_OFF, CLASSES, END, FIRST_SYMBOL, START, Alphabet
from stylegen._engines.pfst.network import Network
from stylegen._engines.pfst.ngrams import Ints, last, look_up, pack, unpack
from stylegen._engines.pfst.parts import CONTENT, LEAD, TAIL

INITIAL, FINAL = 0, 1
# A character's label is its code point, so all others lie beyond Unicode.
_FIRST_CLASS = 0x110000
FIRST_TAG = _FIRST_CLASS + len(CLASSES)
"""Field ``f`` opens with the label ``FIRST_TAG + 2 * f`` and closes with the next."""


class Arcs(NamedTuple):
    source: Ints
    target: Ints
    input: Ints
    output: Ints
    cost: Ints


def input_labels(alphabet: Alphabet) -> Ints:
    """By symbol. Those that read nothing have the label 0, epsilon."""
    classes = [ord(" ") if name == "<space>" else _FIRST_CLASS + at for at, name in enumerate(CLASSES)]
    return np.array([0] * FIRST_SYMBOL + classes + [ord(character) for character in alphabet.characters])


def spell_out(network: Network, alphabet: Alphabet) -> Arcs:
    """All arcs, by source state and then by input label."""
    history, symbol, unit = unpack(network.keys)
    part, field = np.divmod(unit, network.fields)
    # A fourth part, with only a start state, stands for the end of a field.
    starts = pack(START, 0, np.arange(4 * network.fields)).reshape(4, network.fields)
    states = np.union1d(pack(history, 0, unit), starts)
    labels = input_labels(alphabet)[symbol]
    closing = TAIL if network.tails else CONTENT
    tags = np.select([part == LEAD, part == closing], [FIRST_TAG + 2 * field, FIRST_TAG + 2 * field + 1])
    source = np.searchsorted(states, pack(history, 0, unit))
    target = np.where(symbol == END, np.searchsorted(states, starts)[part + 1, field], _targets(network, states))
    units = np.stack([source, target, labels, np.where(symbol == END, tags, labels), network.costs])

    firsts = FINAL + 1 + len(states) * np.arange(len(network.predecessors))
    in_use = network.predecessors >= 0
    in_use[0] = True
    copies = [
        units[:, used[field]] + [[first], [first], [0], [0], [0]] for first, used in zip(firsts, in_use, strict=True)
    ]
    entries, exits = (firsts[:, None] + np.searchsorted(states, starts[at]) for at in (LEAD, TAIL + 1))
    joins = [(begin, end, 0, 0, cost) for begin, end, cost in _joins(network, in_use.nonzero(), entries, exits)]
    arcs = np.concatenate([*copies, np.transpose(joins)], axis=1)
    arcs[:2] = np.unique(arcs[:2], return_inverse=True)[1].reshape(2, -1)
    return Arcs._make(arcs[:, np.lexsort((arcs[2], arcs[0]))])


def _targets(network: Network, states: Ints) -> Ints:
    """Where each arc leads inside its unit: to the longest history that has a state."""
    history, symbol, unit = unpack(network.keys)
    length = sum((history >> 8 * back > 0).astype(np.int64) for back in range(network.order))
    known = np.where(symbol == BACK_OFF, history, history << 8 | symbol)
    longest = np.where(symbol == BACK_OFF, length - 1, length + 1)
    targets = np.zeros_like(history)
    for size in range(network.order):
        found = look_up(states, np.arange(len(states)), pack(last(known, size), 0, unit), -1)
        targets = np.where((found >= 0) & (size <= longest), found, targets)
    return targets


def _joins(network: Network, copies: tuple[Ints, ...], entries: Ints, exits: Ints) -> Iterator[tuple[int, int, int]]:
    """The field model's arcs, which read and write nothing: source, target and cost."""
    for field, cost in enumerate(network.initial):
        yield INITIAL, entries[network.slot(network.fields, field), field], cost
    for slot, field in zip(*copies, strict=True):
        *onward, stop = network.transitions[slot, field]
        yield exits[slot, field], FINAL, stop
        for following, cost in enumerate(onward):
            yield exits[slot, field], entries[network.slot(field, following), following], cost
