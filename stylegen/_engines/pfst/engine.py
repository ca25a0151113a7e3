"""The ``pfst`` engine: a probabilistic finite-state transducer over characters, after Krämer (2006).

``train``, ``parse`` and ``evaluate`` reach it through the registry. This module reads the options, turns paths into
spans, and stores the model.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import ClassVar, Self

import numpy as np

from stylegen._base.errors import StylegenError, UsageError
from stylegen._base.model_file import ModelData
from stylegen._base.output import PathLike
from stylegen._base.reference import Reference, Span
from stylegen._engines.pfst.alphabet import CharacterAlphabet
from stylegen._engines.pfst.field_parts import FieldRange, padded
from stylegen._engines.pfst.ngrams import HIGHEST_ORDER
from stylegen._engines.pfst.training import TransducerDesign, train_transducer
from stylegen._engines.pfst.viterbi import shortest_paths
from stylegen._engines.pfst.weights import TransducerWeights
from stylegen._engines.protocol import Engine, Settings

_DECODERS = ("viterbi", "compose")
_MOST_LABELS = 250


class Pfst(Engine):
    """A trained transducer. A field's number is its index in ``labels``."""

    name: ClassVar[str] = "pfst"
    version: ClassVar[int] = 1
    option_names: ClassVar[tuple[str, ...]] = ("order", "contexts", "field_weight", "min_count", "decoder")

    def __init__(
        self, labels: Sequence[str], alphabet: CharacterAlphabet, network: TransducerWeights, decoder: str
    ) -> None:
        self.labels, self.alphabet, self.network = labels, alphabet, network
        self.decoder = decoder

    @classmethod
    def train(cls, corpus: Sequence[Reference], settings: Settings) -> Self:
        design, decoder = _design(settings), settings.option("decoder", "viterbi")
        if decoder not in _DECODERS:
            raise UsageError(f"unknown decoder {decoder!r}; choose from {', '.join(_DECODERS)}")
        corpus = [reference for reference in corpus if reference.spans]
        labels = sorted({span.label for reference in corpus for span in reference.spans})
        if not 0 < len(labels) <= _MOST_LABELS:
            raise StylegenError(f"the PFST learns from 1 to {_MOST_LABELS} labels, and the corpus has {len(labels)}")
        alphabet = CharacterAlphabet.of(reference.text for reference in corpus)
        return cls(labels, alphabet, train_transducer(corpus, labels, alphabet, design), decoder)

    def label(self, references: Sequence[Reference]) -> list[Reference]:
        paths = self._search([self.alphabet.encode(padded(reference.text)) for reference in references])
        return [
            replace(reference, spans=self._spans(reference.text, path), names=(), certainties=())
            for reference, path in zip(references, paths, strict=True)
        ]

    @cached_property
    def _search(self) -> Callable[[Sequence[bytes]], list[list[FieldRange]]]:
        if self.decoder == "viterbi":
            return partial(shortest_paths, self.network)
        from stylegen._engines.pfst.compose import Composer

        return Composer(self.network, self.alphabet).shortest_paths

    def _spans(self, text: str, path: list[FieldRange]) -> tuple[Span, ...]:
        """The fields of a path, without the white space around them. A field of white space alone is dropped."""
        spans: list[Span] = []
        for field, start, end in path:
            content = text[start:end]
            if content.strip():
                leading_space = len(content) - len(content.lstrip())
                spans.append(Span(self.labels[field], start + leading_space, start + len(content.rstrip())))
        return tuple(spans)

    def export(self, path: PathLike) -> None:
        """Write the transducer in OpenFst's text format, and its symbol table beside it with the ending .syms."""
        from stylegen._engines.pfst.openfst import write_text

        write_text(self.network, self.alphabet, self.labels, path)

    def to_stored(self) -> ModelData:
        network = self.network
        meta = {"labels": list(self.labels), "characters": self.alphabet.characters, "order": network.order}
        arrays = {
            "key_steps": np.diff(network.keys, prepend=0),  # small numbers, which compress well
            "costs": network.costs.astype(np.uint16),
            "predecessors": network.predecessors,
            "transitions": network.transitions,
            "initial": network.initial,
        }
        return ModelData(meta | {"tails": network.tails, "decoder": self.decoder}, arrays)

    @classmethod
    def from_stored(cls, stored: ModelData) -> Self:
        meta, arrays = stored.meta, stored.arrays
        arcs = arrays["key_steps"].cumsum(), arrays["costs"].astype(np.int64)
        field_model = arrays["predecessors"], arrays["transitions"], arrays["initial"]
        network = TransducerWeights(meta["order"], *arcs, *field_model, meta["tails"])
        return cls(meta["labels"], CharacterAlphabet(meta["characters"]), network, meta["decoder"])


def _design(settings: Settings) -> TransducerDesign:
    """The shape of the model to train: the defaults or the paper's, changed by the user's options."""
    design = TransducerDesign(
        order=settings.option("order", 1 if settings.paper else 4),
        contexts=settings.option("contexts", 0 if settings.paper else 4),
        field_weight=settings.option("field_weight", 1.0 if settings.paper else 2.0),
        border_weight=1.0 if settings.paper else 1.3,
        min_count=settings.option("min_count", 1),
        leads=not settings.paper,
        iterations=settings.iterations or 10,
    )
    if not 1 <= design.order <= HIGHEST_ORDER:
        raise UsageError(f"option order must lie between 1 and {HIGHEST_ORDER}")
    if design.contexts < 0 or design.min_count < 1 or not 0 <= design.field_weight <= 100:
        raise UsageError("option contexts must be 0 or more, min_count 1 or more, and field_weight from 0 to 100")
    return design
