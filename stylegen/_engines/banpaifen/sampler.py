"""The Gibbs sampler that trains BanPaiFen's topic model on a corpus of unlabelled references.

It encodes the words, starts from a random segmentation, and then alternates a compiled sweep over the references with
new draws of the shared parameters. The last sample becomes the model.
"""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np

from stylegen._base.progress import track
from stylegen._engines.banpaifen import gibbs_sweep, mallows
from stylegen._engines.banpaifen.topics import LONGEST_FIELD, TopicModel
from stylegen._engines.banpaifen.words import split_words, symbols_of

_ONE_WORD_FIELDS = ("year", "date", "pages", "volume", "marker")


class GibbsSampler:
    """The Markov chain. It is BanPaiFen's if ``field_of`` gives words automatic labels, and otherwise PaiFen's."""

    def __init__(
        self,
        texts: Sequence[str],
        fields: Sequence[str],
        field_of: Callable[[str], str | None] | None,
        *,
        beta: float,
        paper: bool,
        seed: int,
    ) -> None:
        self._fields, self._paper, self._supervised = tuple(fields), paper, field_of is not None
        self._random = np.random.default_rng(seed)
        self._dispersion_sampler = mallows.DispersionSampler(len(fields), len(texts))
        self._dispersions = self._dispersion_sampler.prior
        self._shares = np.full(len(fields), 1 / len(fields))
        self._symbols: dict[tuple[int, str], int] = {}
        self.corpus = self._encode(texts, field_of or (lambda _: None), beta)

        lengths = self._random.multinomial(np.diff(self.corpus.starts), self._shares)
        counts = np.zeros((len(self._symbols), len(fields)), np.int64)
        self.state = gibbs_sweep.SamplerState(lengths, np.zeros_like(lengths), counts, np.zeros(len(fields), np.int64))
        self._scratch = gibbs_sweep.SweepScratch.empty(len(fields))
        gibbs_sweep.count_all(self.corpus, self.state, self._scratch.order)

    def _encode(
        self, texts: Sequence[str], field_of: Callable[[str], str | None], beta: float
    ) -> gibbs_sweep.EncodedCorpus:
        """Number the symbols of all words, and look up their automatic labels."""
        topics: dict[str | None, int] = {field: topic for topic, field in enumerate(self._fields)}

        @cache
        def encode(word: str) -> tuple[int, ...]:
            symbols = enumerate(symbols_of(word, self._paper))
            numbers = [self._symbols.setdefault(symbol, len(self._symbols)) for symbol in symbols]
            return topics.get(field_of(word), gibbs_sweep.NO_LABEL), *numbers

        rows: list[tuple[int, ...]] = []
        starts = [0]
        for text in texts:
            rows.extend(encode(word.text) for word in split_words(text, self._paper))
            starts.append(len(rows))
        table = np.array(rows, np.int64)
        is_one_word = np.array([field in _ONE_WORD_FIELDS for field in self._fields], np.int64)
        view_sizes = np.bincount([view for view, _ in self._symbols]).astype(np.float64)
        return gibbs_sweep.EncodedCorpus(
            np.array(starts), table[:, 1:].copy(), table[:, 0].copy(), is_one_word, beta, beta * view_sizes
        )

    def run(self, iterations: int, schedule: float) -> None:
        """``schedule`` is M of equation 1: the smaller, the sooner the labels prevail."""
        for iteration in track(range(1, iterations + 1), "Sampling", iterations):
            strength = iteration / schedule if self._supervised else 0.0
            order_scores = mallows.log_probabilities(self._dispersions)
            uniforms = self._random.random(self.state.lengths.size + 2 * len(self.corpus.labels))
            gibbs_sweep.sweep(self.corpus, self.state, self._scratch, order_scores, self._shares, strength, uniforms)
            self._dispersions = self._dispersion_sampler.draw(self.state.inversions, self._random)
            if not self._paper:
                self._shares = self._random.dirichlet(self.state.totals + 1)

    def assignments(self) -> gibbs_sweep.Ints:
        """The present topic of every token of the corpus."""
        orders = np.empty_like(self.state.inversions)
        for inversions, order in zip(self.state.inversions, orders, strict=True):
            gibbs_sweep.fill_order(inversions, order)
        return np.repeat(orders.ravel(), np.take_along_axis(self.state.lengths, orders, axis=1).ravel())

    def topics(self) -> TopicModel:
        """The model that the present sample stands for."""
        lengths = [
            np.bincount(row, minlength=LONGEST_FIELD + 1) for row in self.state.lengths.T.clip(max=LONGEST_FIELD)
        ]
        return TopicModel(
            self._fields, self._paper, self.corpus.beta, list(self._symbols), self.state.counts.copy(),
            self._dispersions, np.array(lengths),
        )  # fmt: skip
