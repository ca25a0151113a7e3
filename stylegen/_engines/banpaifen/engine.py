"""The ``banpaifen`` engine: PaiFen and BanPaiFen, after Masada, Takasu, Shibata and Oguri (2011).

``train``, ``parse`` and ``evaluate`` reach it through the registry. This module turns the topic model's segments into
spans, and stores the model.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar, Self

import numpy as np

from stylegen._base.model_file import ModelData, pack_strings, unpack_strings
from stylegen._base.reference import Reference, Span
from stylegen._engines.banpaifen.spans import body_start, trimmed_span
from stylegen._engines.banpaifen.topics import LONGEST_FIELD, TopicModel
from stylegen._engines.banpaifen.words import WordRules, split_words
from stylegen._engines.protocol import Engine, Settings


@dataclass
class BanPaiFen(Engine):
    name: ClassVar[str] = "banpaifen"
    version: ClassVar[int] = 1
    option_names: ClassVar[tuple[str, ...]] = ("fields", "labels", "common_words", "schedule", "beta")

    topics: TopicModel

    @classmethod
    def train(cls, corpus: Sequence[Reference], settings: Settings) -> Self:
        from stylegen._engines.banpaifen.training import train_topics  # imports Numba

        return cls(train_topics(corpus, settings))

    def label(self, references: Sequence[Reference]) -> list[Reference]:
        return [replace(each, spans=self._spans(each.text), names=(), certainties=()) for each in references]

    def _spans(self, text: str) -> tuple[Span, ...]:
        body = body_start(text)
        words = split_words(text[body:], self.topics.paper, self.topics.word_rules)
        spans: list[Span | None] = [Span("marker", len(text) - len(text.lstrip()), body) if body else None]
        for field, first, end in self.topics.segment([word.text for word in words]):
            spans.append(trimmed_span(text, field, body + words[first].start, body + words[end - 1].end))
        return tuple(filter(None, spans))

    def to_stored(self) -> ModelData:
        topics = self.topics
        arrays = {
            "views": np.array([view for view, _ in topics.symbols], np.uint8),
            "symbols": pack_strings(symbol for _, symbol in topics.symbols),
            "counts": topics.counts.astype(np.min_scalar_type(topics.counts.max())),
            "dispersions": topics.dispersions,
            "lengths": topics.lengths,
        }
        number_break, years = topics.word_rules
        meta = {"fields": topics.fields, "paper": topics.paper, "beta": topics.beta}
        return ModelData(meta | {"number_break": number_break, "years": [years[0], years[-1]]}, arrays)

    @classmethod
    def from_stored(cls, stored: ModelData) -> Self:
        meta, arrays = stored.meta, stored.arrays
        fields = tuple(meta["fields"])
        symbols = list(zip(arrays["views"].tolist(), unpack_strings(arrays["symbols"]), strict=True))
        counts = arrays["counts"].astype(np.int64).reshape(len(symbols), len(fields))
        lengths = arrays["lengths"].reshape(len(fields), LONGEST_FIELD + 1)
        first_year, last_year = meta["years"]
        word_rules = WordRules(meta["number_break"], range(first_year, last_year + 1))
        return cls(
            TopicModel(fields, meta["paper"], meta["beta"], symbols, counts, arrays["dispersions"], lengths, word_rules)
        )
