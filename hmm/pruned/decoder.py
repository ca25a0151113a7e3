"""The decoder for bulk work. It loads Numba, and the family's last member must be the base model.

The base model is decoded first. All the other members are then scored along its best few paths, and those that come
close to the leader are decoded with all their states.
"""

from typing import NamedTuple

import numpy as np

from ..compiling import compiled
from ..counts import Floats, Ints
from ..family import Decoded, Family, Observations
from ..trellis import Trellis
from .backward_pass import Guide, Outlook, look_ahead
from .first_pass import Front, Rows, survey
from .second_pass import Columns, Members, score_member, trace_member
from .tables import Folded
from .vectors import without_unrolling


class Widths(NamedTuple):
    """How far behind, in log probability, something may fall."""

    paths: float = 10.0
    """A path of the base model, in the first pass."""
    contenders: float = 5.0
    """A member after the first pass, if it is to be decoded in full."""
    fallbacks: float = 16.0
    """In the second pass, a state from which the member falls back on the base model."""


class _Tables(NamedTuple):
    guide: Guide
    rows: Rows
    members: Members


class _Scratch(NamedTuple):
    outlook: Outlook
    fronts: tuple[Front, Front]
    columns: tuple[Columns, Columns]
    """One keeps the best member's while the other takes the next."""


class PrunedDecoder:
    def __init__(self, family: Family, trellis: Trellis) -> None:
        self.widths = Widths()
        guide, folded, count = Guide.of(trellis, family.base.groups), Folded.of(trellis), trellis.member_count
        self._tables = _Tables(
            guide, Rows.of(folded, guide, count), Members.of(folded, guide, count, trellis.originals)
        )

    def decode(self, observations: Observations, sequences: Ints, bias: Floats, result: Decoded) -> None:
        """Fill in ``result`` for the sequences with these numbers."""
        guide, rows, members = self._tables
        longest = int(np.diff(observations.starts)[sequences].max(initial=2))
        fronts = Front.empty(rows, guide), Front.empty(rows, guide)
        columns = Columns.empty(members, guide, longest), Columns.empty(members, guide, longest)
        scratch = _Scratch(Outlook.empty(guide, longest), fronts, columns)
        _decode(self._tables, observations, sequences, bias, self.widths, scratch, result)


@compiled()
def _decode(
    tables: _Tables,
    observed: Observations,
    sequences: Ints,
    bias: Floats,
    widths: Widths,
    scratch: _Scratch,
    result: Decoded,
) -> None:
    without_unrolling()
    guide, rows, members = tables
    outlook, (old, new), (kept, spare) = scratch
    base = len(bias) - 1
    for sequence in sequences:
        start, end = observed.starts[sequence], observed.starts[sequence + 1]
        symbols, scores, path = observed.symbols[start:end], result.scores[sequence], result.states[start:end]
        look_ahead(guide, observed, start, end - start, outlook)
        survey(rows, guide, outlook, symbols, widths.paths, old, new, scores)

        winner, leading = base, -np.inf
        for member in range(base + 1):
            leading = max(leading, scores[member] + bias[member])
        for member in range(base):
            if scores[member] + bias[member] >= leading - widths.contenders:
                scores[member] = score_member(members, guide, outlook, symbols, member, widths.fallbacks, spare)
                if scores[member] + bias[member] > scores[winner] + bias[winner]:
                    winner, kept, spare = member, spare, kept

        result.winners[sequence] = winner
        if winner == base:
            for step in range(len(path)):
                path[step] = outlook.path[step]
        else:
            trace_member(members, guide, symbols, winner, kept, path)
