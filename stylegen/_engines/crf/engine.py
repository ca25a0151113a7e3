"""The ``crf`` engine: a linear-chain conditional random field, after Wang et al. (2012).

It is the default engine of ``parse``. This module joins the steps of training and of labelling, and stores the model.
"""

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import pairwise
from typing import TYPE_CHECKING, Any, ClassVar, Self

import numpy as np

from stylegen._base.errors import StylegenError
from stylegen._base.model_file import ModelData
from stylegen._base.reference import Reference, Span
from stylegen._engines.crf.edge_punctuation import learn_edges, widen
from stylegen._engines.crf.features import FeatureExtractor, WordDescriber
from stylegen._engines.crf.fields import FieldFinder, repeat_costs
from stylegen._engines.crf.keys import KeyTable, text_keys
from stylegen._engines.crf.weights import CrfWeights
from stylegen._engines.crf.word_batch import WORDS, WordBatch
from stylegen._engines.crf.word_features import CrfVocabulary
from stylegen._engines.protocol import Engine, Settings
from stylegen._text.lexer import Lexer

if TYPE_CHECKING:
    from stylegen._engines.crf.template import FeatureTemplate

_REFERENCES_PER_BATCH = 1000
_make_span = partial(tuple.__new__, Span)  # faster than Span's own constructor, which runs in Python


class Crf(Engine):
    """A trained CRF.

    With the default features it labels words, and the table ``edges`` adds their punctuation. With a CRF++ template it
    labels every token, punctuation included. ``costs`` has the penalty for using each label twice in a reference.
    """

    name: ClassVar[str] = "crf"
    version: ClassVar[int] = 3
    option_names: ClassVar[tuple[str, ...]] = ("c1", "c2", "min_count", "refine")

    def __init__(
        self,
        features: "FeatureExtractor | FeatureTemplate",
        weights: CrfWeights,
        edges: KeyTable | None = None,
        costs: Mapping[str, float] | None = None,
    ) -> None:
        self.features, self.weights, self.edges = features, weights, edges
        self._finder = FieldFinder(weights.states, weights.transitions, costs or {})
        self._label_keys = text_keys(self._finder.labels)

    @classmethod
    def train(cls, corpus: Sequence[Reference], settings: Settings) -> Self:
        from stylegen._engines.crf.examples import default_examples, template_examples
        from stylegen._engines.crf.template import PAPER_TEMPLATE, FeatureTemplate, read_template
        from stylegen._engines.crf.training import CrfTrainingOptions, fit

        plan = CrfTrainingOptions.of(settings)
        corpus = [reference for reference in corpus if reference.spans]
        batch = WordBatch(corpus, WORDS)
        if not (batch.span_of >= 0).any():
            raise StylegenError("the crf engine learns from references with labelled words, and there are none")
        if settings.template or settings.paper:
            template = FeatureTemplate(read_template(settings.template) if settings.template else PAPER_TEMPLATE)
            return cls(template, fit(template_examples(corpus, template), plan))
        features, examples = default_examples(corpus, settings)
        edges = learn_edges(batch, features.words.describe(batch))
        unstyled = [reference for reference in corpus if not reference.style]
        return cls(features, fit(examples, plan), edges, repeat_costs(unstyled or corpus))

    def label(self, references: Sequence[Reference]) -> list[Reference]:
        labelled = []
        for start in range(0, len(references), _REFERENCES_PER_BATCH):
            labelled += self._label_batch(references[start : start + _REFERENCES_PER_BATCH])
        return labelled

    def _label_batch(self, references: Sequence[Reference]) -> list[Reference]:
        batch = WordBatch(references, self.features.lexer)
        if not batch.size:
            return [_with_spans(reference, (), ()) for reference in references]
        columns, groups = self.features.extract(batch)
        firsts, lasts, first_states, probabilities = self._finder.find(
            self.weights.scores(groups, batch.size), batch.counts
        )
        owners = batch.owner[firsts]
        starts, ends = batch.starts[firsts], batch.ends[lasts]
        if self.edges:
            starts, ends = widen(self.edges, batch, columns, self._label_keys[first_states], firsts, lasts)

        # Make the spans of the whole batch at once, and then give each reference its own.
        labels = map(self._finder.labels.__getitem__, first_states.tolist())
        origins = batch.origins[owners]
        spans = tuple(map(_make_span, zip(labels, (starts - origins).tolist(), (ends - origins).tolist(), strict=True)))
        certainties = tuple(probabilities.astype(np.float64).round(6).tolist())
        bounds = pairwise(np.searchsorted(owners, np.arange(len(references) + 1)).tolist())
        return [
            _with_spans(reference, spans[start:end], certainties[start:end])
            for reference, (start, end) in zip(references, bounds, strict=True)
        ]

    def to_stored(self) -> ModelData:
        meta: dict[str, Any] = {"states": self.weights.states, "repeat_costs": self._finder.costs}
        arrays = self.weights.to_arrays()
        if isinstance(self.features, FeatureExtractor):
            meta |= {"features": self.features.names, **self.features.words.vocabulary.to_json()}
            arrays |= self.features.lexicon.to_arrays("lexicon")
        else:
            meta |= {"template": self.features.lines, "lexer": self.features.lexer.to_json()}
        return ModelData(meta, arrays | (self.edges.to_arrays("edge") if self.edges else {}))

    @classmethod
    def from_stored(cls, stored: ModelData) -> Self:
        meta, arrays = stored.meta, stored.arrays
        weights = CrfWeights.from_arrays(meta["states"], arrays)
        if "template" in meta:
            from stylegen._engines.crf.template import FeatureTemplate

            return cls(FeatureTemplate(meta["template"], Lexer.from_json(meta["lexer"])), weights)
        words = WordDescriber(CrfVocabulary.from_json(meta))
        features = FeatureExtractor(meta["features"], words, KeyTable.from_arrays("lexicon", arrays))
        return cls(features, weights, KeyTable.from_arrays("edge", arrays), meta["repeat_costs"])


def _with_spans(old: Reference, spans: tuple[Span, ...], certainties: tuple[float, ...]) -> Reference:
    return Reference(old.text, spans, (), old.italics, old.style, old.variant, old.key, old.type, certainties)
