"""The ``bascet`` engine, after Parmentier and Belaïd (1997): agents build a reference's fields on a blackboard.

``train``, ``parse`` and ``evaluate`` reach it through the registry. This module runs the cycles on each reference,
reads the spans off the blackboard, and stores the model.
"""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import ClassVar, Self

import numpy as np

from stylegen._base.errors import StylegenError, log
from stylegen._base.model_file import ModelData, pack_strings, unpack_strings
from stylegen._base.reference import Reference, Span
from stylegen._engines.bascet.blackboard import Blackboard
from stylegen._engines.bascet.construction import build_network
from stylegen._engines.bascet.cycles import run_cycles
from stylegen._engines.bascet.network import ConceptNetwork, SeparatorNode, TermTable
from stylegen._engines.bascet.statistics import FieldStatistics
from stylegen._engines.bascet.tokens import FORMS, TokenizedReference
from stylegen._engines.protocol import Engine, Settings
from stylegen._text.lexer import LEXER, Lexer


@dataclass
class Bascet(Engine):
    """A trained concept network, with the seed for its agents' random choices."""

    name: ClassVar[str] = "bascet"
    version: ClassVar[int] = 1
    option_names: ClassVar[tuple[str, ...]] = ()

    network: ConceptNetwork
    seed: int
    lexer: Lexer

    @classmethod
    def train(cls, corpus: Sequence[Reference], settings: Settings) -> Self:
        if settings.paper:
            log.warning("bascet has only one configuration, so there is none of its paper's to choose")
        if settings.iterations:
            log.warning("bascet learns in one pass, so iterations do not apply")
        return cls(build_network(corpus, LEXER), settings.seed, LEXER)

    def label(self, references: Sequence[Reference]) -> list[Reference]:
        return [self._label(reference) for reference in references]

    def _label(self, reference: Reference) -> Reference:
        tokenized = TokenizedReference(reference, self.lexer)
        if not tokenized.size:
            return replace(reference, spans=(), names=(), certainties=())
        board = Blackboard(self.network, tokenized)
        deque(run_cycles(board, self.seed), maxlen=0)  # run to the end, and keep no records
        parts = board.root.parts
        spans = tuple(Span(self.network.fields[part.node], *tokenized.offsets(part.start, part.end)) for part in parts)
        return replace(reference, spans=spans, names=(), certainties=tuple(part.happiness / 100 for part in parts))

    def to_stored(self) -> ModelData:
        network = self.network
        statistics = {each.name: getattr(network.statistics, each.name) for each in fields(FieldStatistics)}
        # Most pairs of forms never occur.
        pairs = statistics.pop("form_pairs").ravel()
        arrays = statistics | {
            "form_pair_indices": np.flatnonzero(pairs).astype(np.uint32),
            "form_pairs": pairs[pairs > 0],
        }
        arrays |= {f"term_{name}": column for name, column in network.terms._asdict().items()}
        arrays["term_words"] = pack_strings(network.terms.words)
        meta = {"seed": self.seed, "fields": network.fields, "separators": network.separators}
        return ModelData(meta | {"lexer": self.lexer.to_json(), "forms": FORMS}, arrays)

    @classmethod
    def from_stored(cls, stored: ModelData) -> Self:
        meta, arrays = stored.meta, stored.arrays
        if tuple(meta["forms"]) != FORMS:
            raise StylegenError("a bascet model with forms of tokens that need a newer stylegen")
        statistics = FieldStatistics.empty(len(meta["fields"]))
        statistics.form_pairs.put(arrays["form_pair_indices"], arrays["form_pairs"])
        for each in fields(FieldStatistics)[1:]:  # all but form_pairs, which is stored sparsely
            getattr(statistics, each.name)[:] = arrays[each.name]
        terms = TermTable(
            unpack_strings(arrays["term_words"]), *(arrays[f"term_{name}"] for name in TermTable._fields[1:])
        )
        separators = [SeparatorNode(*row) for row in meta["separators"]]
        network = ConceptNetwork(tuple(meta["fields"]), separators, terms, statistics)
        return cls(network, int(meta["seed"]), Lexer.from_json(meta["lexer"]))
