"""The CRF's states, and the right state for each word of a labelled reference, which training needs.

``B-x`` begins a field with the label x, and ``I-x`` continues it. ``C-x`` is a cue word before such a field, as "pp" is
in "pp. 153-160"; it lets the chain remember the order of the fields across that word. ``O`` is any other word.
"""

from collections import Counter

import numpy as np

from stylegen._engines.crf.word_batch import WordBatch, WordRuns

OUTSIDE = "O"
_LEAST_CUE_SHARE = 1 / 2500  # of all words; every state slows training and decoding


def gold_states(batch: WordBatch, *, cues: bool) -> list[str]:
    """The state of each word. Without ``cues``, every word outside the fields is ``O``."""
    labels = [span.label for reference in batch.references for span in reference.spans]
    spans = batch.span_of.tolist()
    continues = (batch.span_of == batch.shifted(batch.span_of, -1)).tolist()
    states = [OUTSIDE] * batch.size
    for word, span in enumerate(spans):
        if span >= 0:
            states[word] = f"{'I' if continues[word] else 'B'}-{labels[span]}"
    if cues:
        _mark_cues(states, batch, labels)
    return states


def _mark_cues(states: list[str], batch: WordBatch, labels: list[str]) -> None:
    """Give each word outside the fields the cue state of the next field, unless that state would be rare."""
    # Spans are counted from 1 here, since 0 must mean that no field follows in the reference.
    next_spans = WordRuns(batch.position == 0).coming(batch.span_of + 1)
    cue_words = np.flatnonzero((batch.span_of < 0) & (next_spans > 0))
    cue_states = [f"C-{labels[span - 1]}" for span in next_spans[cue_words].tolist()]
    counts = Counter(cue_states)
    for word, state in zip(cue_words.tolist(), cue_states, strict=True):
        if counts[state] >= _LEAST_CUE_SHARE * len(states):
            states[word] = state
