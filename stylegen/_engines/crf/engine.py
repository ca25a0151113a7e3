"""A linear-chain conditional random field (Wang et al. 2012), trained by crfsuite and decoded in NumPy."""

from collections.abc import Sequence
from itertools import pairwise
from typing import ClassVar, Self

import numpy as np

from stylegen._engines.container import Stored
from stylegen._engines.crf.decoder import Decoded, Floats, decode
from stylegen._engines.crf.edges import learn_edges, widen
from stylegen._engines.crf.features import Features, Words
from stylegen._engines.crf.grid import Grid
from stylegen._engines.crf.keys import Ints, KeyTable, text_keys
from stylegen._engines.crf.weights import Weights
from stylegen._engines.protocol import Settings
from stylegen._errors import StylegenError
from stylegen._reference import Reference, Span

_BATCH = 500


class Crf:
    name: ClassVar[str] = "crf"
    option_names: ClassVar[tuple[str, ...]] = ("c1", "c2", "min_count")

    def __init__(self, features: Features, weights: Weights, edges: KeyTable) -> None:
        self.features, self.weights, self.edges = features, weights, edges
        states = list(weights.states)
        self._labels = [state[2:] if state[0] in "BI" else "" for state in states]
        self._label_keys = text_keys(self._labels)
        self._in_field = np.array([bool(label) for label in self._labels])
        self._successor = np.array([states.index(f"I-{x}") if f"I-{x}" in states else -1 for x in self._labels])

    @classmethod
    def train(cls, corpus: Sequence[Reference], settings: Settings) -> Self:
        from stylegen._engines.crf.examples import prepare
        from stylegen._engines.crf.training import fit

        corpus = [reference for reference in corpus if reference.spans]
        if not corpus:
            raise StylegenError("the CRF learns from labelled references, and there are none")
        features, examples = prepare(corpus, settings.entries)
        parameters = {
            "c2": settings.option("c2", 1.0),
            "max_iterations": settings.iterations or 10,
            "calibration.eta": 0.05,
            "calibration.candidates": 1,
            "calibration.max_trials": 2,
        }
        weights = fit(examples, settings.option("min_count", 3), "l2sgd", parameters)
        grid = Grid(corpus, features.pattern)
        return cls(features, weights, learn_edges(grid, features.words.describe(grid)[0]))

    def label(self, references: Sequence[Reference]) -> list[Reference]:
        batches = (references[start : start + _BATCH] for start in range(0, len(references), _BATCH))
        return [reference for batch in batches for reference in self._label_batch(batch)]

    def _label_batch(self, references: Sequence[Reference]) -> list[Reference]:
        grid = Grid(references, self.features.pattern)
        if not grid.size:
            return [_with_spans(reference, (), ()) for reference in references]
        columns, groups = self.features.extract(grid)
        scores = self.weights.scores(groups, grid.size)
        decoded = decode(scores, self.weights.transitions, grid.counts, self._successor)
        states = decoded.states
        continues = (grid.position > 0) & (states == self._successor[np.roll(states, 1)])
        firsts = np.flatnonzero(self._in_field[states] & ~continues)
        lasts = np.flatnonzero(self._in_field[states] & ~np.roll(continues, -1))
        starts, ends = widen(self.edges, grid, columns, self._label_keys[states[firsts]], firsts, lasts)
        owners = grid.owner[firsts]
        labels = map(self._labels.__getitem__, states[firsts].tolist())
        origins = grid.origins[owners]
        spans = tuple(map(Span, labels, (starts - origins).tolist(), (ends - origins).tolist()))
        certainties = tuple(_certainties(decoded, firsts, lasts).tolist())
        bounds = pairwise(np.searchsorted(owners, np.arange(len(references) + 1)).tolist())
        return [
            _with_spans(reference, spans[start:end], certainties[start:end])
            for reference, (start, end) in zip(references, bounds, strict=True)
        ]

    def to_stored(self) -> Stored:
        meta = {"states": self.weights.states, "features": self.features.names, "cues": self.features.words.cues}
        arrays = self.weights.to_arrays()
        for name, table in ("lexicon", self.features.lexicon), ("edge", self.edges):
            arrays |= {f"{name}_keys": table.keys, f"{name}_values": table.values}
        return Stored(meta, arrays)

    @classmethod
    def from_stored(cls, stored: Stored) -> Self:
        meta, arrays = stored.meta, stored.arrays
        lexicon, edges = (KeyTable(arrays[f"{name}_keys"], arrays[f"{name}_values"]) for name in ("lexicon", "edge"))
        features = Features(meta["features"], Words(meta["cues"]), lexicon)
        return cls(features, Weights.from_arrays(meta["states"], arrays), edges)


def _certainties(decoded: Decoded, firsts: Ints, lasts: Ints) -> Floats:
    """The probability of each span: of its first state, of each step inside it, and of its ending there."""
    logs = np.log(np.maximum(decoded.step, 1e-30)).cumsum()
    exact = decoded.marginal[firsts] * np.exp(logs[lasts] - logs[firsts]) * (1 - decoded.rival[lasts])
    return exact.clip(0, 1).round(6)


def _with_spans(old: Reference, spans: tuple[Span, ...], certainties: tuple[float, ...]) -> Reference:
    return Reference(old.text, spans, (), old.italics, old.style, old.variant, old.key, old.type, certainties)
