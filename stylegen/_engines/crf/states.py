"""The states: ``B-x`` begins a field, ``I-x`` continues it, ``C-x`` is a cue word before it, ``O`` any other word."""

from collections import Counter

import numpy as np

from stylegen._engines.crf.grid import Grid

OUTSIDE = "O"
_LEAST_CUE_SHARE = 1 / 2500  # of all words; every state slows training and decoding


def gold_states(grid: Grid, *, cues: bool) -> list[str]:
    """The state of each word. A cue state carries the order of the fields across words such as "pp" and "In"."""
    labels = [span.label for reference in grid.references for span in reference.spans]
    continues = (grid.span_of == grid.shifted(grid.span_of, -1)).tolist()
    states, coming = [], OUTSIDE
    for span, continued, last in zip(
        grid.span_of[::-1].tolist(), reversed(continues), np.flip(grid.remaining == 0).tolist(), strict=True
    ):
        if span >= 0:
            states.append(f"{'I' if continued else 'B'}-{labels[span]}")
            coming = f"C-{labels[span]}" if cues else OUTSIDE
        else:
            coming = OUTSIDE if last else coming
            states.append(coming)
    least = _LEAST_CUE_SHARE * len(states)
    rare = {state for state, count in Counter(states).items() if state[0] == "C" and count < least}
    return [OUTSIDE if state in rare else state for state in reversed(states)]
