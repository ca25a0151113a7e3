"""Runs the backward pass, the first pass and the second pass on each sequence, and picks the winner.

``Decoder.decode_pruned`` calls it. The package's docstring explains the method. Importing this module loads Numba.
"""

from typing import NamedTuple

import numpy as np

from ..compiling import compiled
from ..counts import Floats, Ints
from ..family import Decoded, Family, Observations
from ..trellis import Trellis
from .backward_pass import BackwardScores, BaseModelTables, run_backward_pass
from .first_pass import Beam, FirstPassTables, score_all_members
from .second_pass import SecondPassTables, ViterbiColumns, score_member, trace_member
from .simd import without_unrolling
from .tables import FamilyScores


class BeamWidths(NamedTuple):
    """How far something may fall behind the best, in log probability, before it is dropped."""

    paths: float = 10.0
    """In the first pass, for a path of the base model."""
    shortlist: float = 5.0
    """After the first pass, for a member that is to get a second pass."""
    fallbacks: float = 16.0
    """In the second pass, for a state from which the member backs off to the base model's transitions."""


class _Tables(NamedTuple):
    """The family, laid out once for each pass."""

    base: BaseModelTables
    first_pass: FirstPassTables
    second_pass: SecondPassTables


class _Scratch(NamedTuple):
    """Working memory, which is reused for every sequence."""

    backward: BackwardScores
    beams: tuple[Beam, Beam]
    """For the previous step and the present one."""
    columns: tuple[ViterbiColumns, ViterbiColumns]
    """One keeps the best member's scores for tracing back, while the next member is scored in the other."""


class PrunedDecoder:
    """Beam search over a family whose last member is the base model itself, that is, has no counts."""

    def __init__(self, family: Family, trellis: Trellis) -> None:
        self.widths = BeamWidths()
        base = BaseModelTables.of(trellis, family.base.groups)
        family_scores, count = FamilyScores.of(trellis), trellis.member_count
        self._tables = _Tables(
            base,
            FirstPassTables.of(family_scores, base, count),
            SecondPassTables.of(family_scores, base, count, trellis.originals),
        )

    def decode(self, observations: Observations, sequences: Ints, bias: Floats, result: Decoded) -> None:
        """Fill in ``result`` for the sequences with these numbers."""
        base, first_pass, second_pass = self._tables
        longest = int(np.diff(observations.starts)[sequences].max(initial=2))
        beams = Beam.empty(first_pass, base), Beam.empty(first_pass, base)
        columns = ViterbiColumns.empty(second_pass, base, longest), ViterbiColumns.empty(second_pass, base, longest)
        scratch = _Scratch(BackwardScores.empty(base, longest), beams, columns)
        _decode_sequences(self._tables, observations, sequences, bias, self.widths, scratch, result)


@compiled()
def _decode_sequences(
    tables: _Tables,
    observed: Observations,
    sequences: Ints,
    bias: Floats,
    widths: BeamWidths,
    scratch: _Scratch,
    result: Decoded,
) -> None:
    without_unrolling()
    base, first_pass, second_pass = tables
    backward, (old, new), (winners_columns, spare_columns) = scratch
    base_member = len(bias) - 1
    for sequence in sequences:
        start, end = observed.starts[sequence], observed.starts[sequence + 1]
        symbols, scores, path = observed.symbols[start:end], result.scores[sequence], result.states[start:end]
        run_backward_pass(base, observed, start, end - start, backward)
        score_all_members(first_pass, base, backward, symbols, widths.paths, old, new, scores)

        # The base model's score is exact already, so it is the winner until a member on the shortlist beats it.
        winner, best_score = base_member, -np.inf
        for member in range(base_member + 1):
            best_score = max(best_score, scores[member] + bias[member])
        for member in range(base_member):
            if scores[member] + bias[member] >= best_score - widths.shortlist:
                scores[member] = score_member(
                    second_pass, base, backward, symbols, member, widths.fallbacks, spare_columns
                )
                if scores[member] + bias[member] > scores[winner] + bias[winner]:
                    winner, winners_columns, spare_columns = member, spare_columns, winners_columns

        result.winners[sequence] = winner
        if winner == base_member:
            for step in range(len(path)):
                path[step] = backward.path[step]
        else:
            trace_member(second_pass, base, symbols, winner, winners_columns, path)
