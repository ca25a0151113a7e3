"""Decodes as the paper does: composes the text with the transducer, and takes the shortest path.

The PFST engine uses it for a model trained with ``--option decoder=compose``. It needs rustfst, and finds the same
paths as the default decoder, far more slowly.
"""

from collections.abc import Iterator, Sequence
from typing import Any

from stylegen._base.errors import import_extra
from stylegen._engines.pfst.alphabet import CharacterAlphabet
from stylegen._engines.pfst.field_parts import FieldRange
from stylegen._engines.pfst.openfst import to_binary
from stylegen._engines.pfst.transducer import FIRST_TAG, input_labels, list_arcs
from stylegen._engines.pfst.weights import TransducerWeights


class Composer:
    def __init__(self, network: TransducerWeights, alphabet: CharacterAlphabet) -> None:
        self._rustfst = import_extra("rustfst", "fst")
        self._transducer = self._rustfst.VectorFst.from_bytes(to_binary(list_arcs(network, alphabet)))
        self._labels = input_labels(alphabet).tolist()

    def shortest_paths(self, texts: Sequence[bytes]) -> list[list[FieldRange]]:
        return [list(_field_ranges(self._acceptor(text).compose(self._transducer).shortest_path())) for text in texts]

    def _acceptor(self, text: bytes) -> Any:
        """An automaton that accepts this text and no other."""
        acceptor = self._rustfst.VectorFst()
        state = acceptor.add_state()
        acceptor.set_start(state)
        for symbol in text:
            label, following = self._labels[symbol], acceptor.add_state()
            acceptor.add_tr(state, self._rustfst.Tr(label, label, 0.0, following))
            state = following
        acceptor.set_final(state, 0.0)
        return acceptor


def _field_ranges(path: Any) -> Iterator[FieldRange]:
    """The fields on a shortest path, read from the tags among its output labels."""
    state, start, characters_read = path.start(), 0, 0
    while arcs := list(path.trs(state)):
        state, characters_read = arcs[0].next_state, characters_read + bool(arcs[0].ilabel)
        if arcs[0].olabel >= FIRST_TAG:
            field, closes = divmod(arcs[0].olabel - FIRST_TAG, 2)
            if closes:
                yield FieldRange(field, start, characters_read)
            start = characters_read
