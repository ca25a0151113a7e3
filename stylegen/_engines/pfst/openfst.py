"""Writes the PFST in OpenFst's text format, for ``train --export``, and in its binary format, for rustfst.

Weights are negative natural logarithms, in the tropical semiring.
"""

import struct
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from stylegen._base.errors import log
from stylegen._base.output import PathLike, text_output
from stylegen._engines.pfst.alphabet import FIRST_SYMBOL, CharacterAlphabet
from stylegen._engines.pfst.transducer import FINAL, FIRST_TAG, INITIAL, Arcs, input_labels, list_arcs
from stylegen._engines.pfst.weights import COST_PER_NAT, TransducerWeights

_MAGIC, _VERSION = 2125659606, 2
_EXPANDED_MUTABLE_AND_SORTED_BY_INPUT = 0x1000_0003
_ARCS_PER_WRITE = 100_000


def write_text(network: TransducerWeights, alphabet: CharacterAlphabet, labels: Sequence[str], path: PathLike) -> None:
    """Write the arcs to ``path`` and, if that is an ordinary file, the symbol table to ``path.syms``."""
    arcs = np.stack(list_arcs(network, alphabet), axis=1)
    with text_output(path) as stream:
        for first in range(0, len(arcs), _ARCS_PER_WRITE):
            rows = arcs[first : first + _ARCS_PER_WRITE].tolist()
            stream.writelines(f"{a}\t{b}\t{read}\t{write}\t{cost / COST_PER_NAT}\n" for a, b, read, write, cost in rows)
        stream.write(f"{FINAL}\n")
    if str(path) == "-" or not Path(path).is_file():
        return
    tags = [f"<{slash}{'_'.join(label.split())}>" for label in labels for slash in ("", "/")]
    symbols = [(0, "<eps>"), *zip(input_labels(alphabet)[FIRST_SYMBOL:], alphabet.names, strict=True)]
    with text_output(f"{path}.syms") as stream:
        stream.writelines(f"{name}\t{label}\n" for label, name in [*symbols, *enumerate(tags, FIRST_TAG)])
    log.info("wrote %s and its symbol table, %s.syms", path, path)


def to_binary(arcs: Arcs) -> bytes:
    """The transducer as an OpenFst vector FST.

    After the header, each state takes three 32-bit words, for its final weight and its number of arcs. Its arcs follow,
    in four words each: input label, output label, weight and target.
    """
    counts = np.bincount(arcs.source, minlength=arcs.target.max() + 1)
    states = np.arange(len(counts))
    words = np.zeros(3 * len(counts) + 4 * len(arcs.source), "<i4")
    weights = words.view("<f4")
    state_offsets = 3 * states + 4 * (counts.cumsum() - counts)
    weights[state_offsets], words[state_offsets + 1] = np.where(states == FINAL, 0, np.inf), counts
    arc_offsets = 3 * (arcs.source + 1) + 4 * np.arange(len(arcs.source))
    words[arc_offsets], words[arc_offsets + 1], words[arc_offsets + 3] = arcs.input, arcs.output, arcs.target
    weights[arc_offsets + 2] = arcs.cost / COST_PER_NAT
    type_header = struct.pack("<ii6si8s", _MAGIC, 6, b"vector", 8, b"standard")
    size_header = struct.pack(
        "<iiQqqq", _VERSION, 0, _EXPANDED_MUTABLE_AND_SORTED_BY_INPUT, INITIAL, len(counts), len(arc_offsets)
    )
    return type_header + size_header + words.tobytes()
