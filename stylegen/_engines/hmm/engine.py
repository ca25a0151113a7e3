"""The ``hmm`` engine, after Connan and Omlin (2000): one HMM for each style, and a style-free one for all others.

A reference is decoded under every HMM. The best score names the style, and that HMM's best path marks the fields.
``identify`` and ``check`` use the scores, and ``train`` builds, extends and adapts the models.
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property, partial
from itertools import islice
from typing import ClassVar, NamedTuple, Self

import numpy as np

from stylegen._base.errors import StylegenError, import_extra, log
from stylegen._base.model_file import ModelData
from stylegen._base.output import PathLike, text_output
from stylegen._base.progress import track
from stylegen._base.reference import Reference
from stylegen._engines.hmm.background import Background
from stylegen._engines.hmm.counting import CorpusCounts
from stylegen._engines.hmm.storage import restore, store
from stylegen._engines.hmm.token_reader import NO_LABEL
from stylegen._engines.hmm.variants import VariantEvidence
from stylegen._engines.protocol import Engine, Settings
from stylegen.hmm import BOUNDARY, Decoded, Decoder, Family, Floats, Ints, Member, Observations, baum_welch

UNKNOWN = "unknown"
UNKNOWN_ODDS = 2.0
"""The log odds by which a style must beat the style-free model, which stands for all the others."""
BULK_REFERENCES = 1000
"""From this many references on, the pruned decoder saves more time than loading or compiling it takes."""

# The prior log odds of a style's first variant, so that it wins where a reference has no evidence for another.
_CANONICAL_ODDS = 1.5
# Baum-Welch holds dense tables for each token, so it reads no more tokens of a reference than this.
_MOST_ADAPTATION_TOKENS = 500
# In Baum-Welch the user's references together weigh this share of the style's labelled references. But each one counts
# as at least one labelled reference, and at most as the second number.
_ADAPTATION_SHARE = 0.2
_MOST_ADAPTATION_WEIGHT = 100.0
_BAUM_WELCH_ITERATIONS = 5


class StyleDecoding(NamedTuple):
    """The result of decoding some references under every style's HMM."""

    references: list[Reference]
    """With the winner's spans, style and variant."""
    scores: Floats
    """Log probabilities: a row for each reference, a column for each style, and last the style-free model."""
    variant_evidence: dict[str, Floats]
    """For each style that won and has variants: the log odds of each, added up over the references that it won."""


class StyleHmms(Engine):
    """The HMMs of several styles, with the background model that they share.

    The methods that add or change styles return a new object.
    """

    name: ClassVar[str] = "hmm"
    version: ClassVar[int] = 1
    option_names: ClassVar[tuple[str, ...]] = ("name",)

    def __init__(
        self,
        background: Background,
        styles: Mapping[str, Member],
        variants: Mapping[str, VariantEvidence] | None = None,
    ) -> None:
        self.background, self.styles, self.variants = background, dict(styles), dict(variants or {})
        self.names = [*styles, UNKNOWN]
        self.priors: dict[str, float] = {}
        """The log odds for the styles that are more likely than others before a reference is seen."""
        self._was_bulk = False
        self.family = Family(background.base, [*styles.values(), Member.empty(background.base)])

    @classmethod
    def train(cls, corpus: Sequence[Reference], settings: Settings) -> Self:
        return cls.from_counts(new_counts(corpus, paper=settings.paper).count(track(corpus, "Counting")))

    @classmethod
    def from_counts(cls, corpus_counts: CorpusCounts) -> Self:
        """Train the background model and every style's HMM on these counts."""
        if not any(state.label for style in corpus_counts.styles.values() for (state, _), _ in style.emissions):
            raise StylegenError("the HMMs need labelled references to start from")
        return cls(Background.count(corpus_counts), {}).with_styles_from(corpus_counts)

    def with_styles_from(self, corpus_counts: CorpusCounts) -> Self:
        """These models, with an HMM added or replaced for each style in ``corpus_counts``. No other changes."""
        if UNKNOWN in corpus_counts.styles:
            raise StylegenError(f"a style cannot be named {UNKNOWN!r}")
        names = sorted(name for name in corpus_counts.styles if name is not None)
        members = {name: self.background.member(corpus_counts.styles[name]) for name in names}
        variants = {
            name: self.background.variants(corpus_counts.styles[name], corpus_counts.titles.get(name, {}))
            for name in names
        }
        return self._with_styles(members, {name: known for name, known in variants.items() if known})

    def with_styles_of(self, other: "StyleHmms") -> Self:
        """These models, with the styles of ``other`` added, which may have been trained on another background.

        The added styles' states get new numbers, so those styles lose what told their variants apart.
        """
        adopted = {name: self.background.adopted(member, other.background) for name, member in other.styles.items()}
        return self._with_styles(adopted, {})

    def empty_counts(self) -> CorpusCounts:
        """An empty set of counts with these models' alphabet, in which to count further styles."""
        alphabet = self.background.alphabet
        return CorpusCounts(alphabet, paper=alphabet.kinds == alphabet.in_one_kind().kinds)

    def adapted(self, references: Sequence[Reference], settings: Settings) -> Self:
        """Run Baum-Welch on one unlabelled list, from the HMM of the style that fits it best."""
        import_extra("hmmlearn", "baum-welch", "Baum-Welch")
        scores = self.decode(references).scores.sum(axis=0)
        best = int(scores[:-1].argmax()) if self.styles else 0
        member, name = self.family.members[best], settings.option("name", self.names[best])
        if name == UNKNOWN:
            raise StylegenError("name the style to be learnt with --option name=NAME")
        labelled_count = member.emissions.totals(1)[BOUNDARY]  # each reference visits the boundary state once
        weight = min(max(1.0, _ADAPTATION_SHARE * labelled_count / len(references)), _MOST_ADAPTATION_WEIGHT)
        observations = self.background.reader.read(
            (each.text for each in references), _MOST_ADAPTATION_TOKENS
        ).observations
        iterations = settings.iterations or _BAUM_WELCH_ITERATIONS
        steps = islice(baum_welch(self.background.base, member, observations, weight), iterations)
        likelihoods, members = zip(*track(steps, "Baum-Welch", iterations), strict=True)
        means = ", ".join(f"{likelihood / len(references):.1f}" for likelihood in likelihoods)
        log.info("%s, from the %s HMM; mean log likelihood before each iteration: %s", name, self.names[best], means)
        kept_variants = {name: self.variants[name]} if name == self.names[best] and name in self.variants else {}
        return self._with_styles({name: members[-1]}, kept_variants)

    def _with_styles(self, styles: Mapping[str, Member], variants: Mapping[str, VariantEvidence]) -> Self:
        """A copy in which these styles, and their variants, are added or replaced."""
        kept = {name: known for name, known in self.variants.items() if name not in styles}
        changed = type(self)(self.background, self.styles | dict(styles), kept | dict(variants))
        changed.confidence_fit, changed.priors = self.confidence_fit, self.priors
        return changed

    @cached_property
    def _decoder(self) -> Decoder:
        return Decoder(self.family)

    def prior_odds(self) -> Floats:
        """What is added to each model's score to choose the winner."""
        return np.array([*(self.priors.get(name, 0.0) for name in self.styles), UNKNOWN_ODDS])

    def decode(
        self,
        references: Sequence[Reference],
        style: str | None = None,
        *,
        pruned: bool = False,
        compiled: bool | None = None,
    ) -> StyleDecoding:
        """Score each reference under every model, and label it with the best model, or with that of ``style``.

        ``pruned`` chooses the approximate decoder for bulk work, and cannot be combined with ``style``. For that and
        for ``compiled``, see :class:`stylegen.hmm.Decoder`.
        """
        bias = np.where([style in (None, name) for name in self.names], self.prior_odds(), -np.inf)
        tokens = self.background.reader.read(reference.text for reference in references)
        observations = tokens.observations
        decode = self._decoder.decode_pruned if pruned else partial(self._decoder.decode, compiled=compiled)
        decoded = decode(observations, bias)

        label_names, labels, first_states = self._state_labels
        members = np.repeat(decoded.winners, np.diff(observations.starts))
        spans = tokens.spans(labels[first_states[members] + decoded.states], label_names)
        styles = [self.names[winner] for winner in decoded.winners.tolist()]
        variants, evidence = self._find_variants(observations, decoded, members)
        labelled = [
            Reference(each.text, own_spans, (), each.italics, winner, variant, each.key, each.type)
            for each, own_spans, winner, variant in zip(references, spans, styles, variants, strict=True)
        ]
        return StyleDecoding(labelled, decoded.scores, evidence)

    def _find_variants(
        self, observations: Observations, decoded: Decoded, members: Ints
    ) -> tuple[list[str | None], dict[str, Floats]]:
        """Each reference's variant, and each style's evidence. ``members`` has the winner for each step."""
        found = np.full(len(decoded.winners), None)
        totals = {}
        for member in sorted(set(decoded.winners.tolist())):
            style = self.names[member]
            if style not in self.variants:
                continue
            is_won, is_on_path = decoded.winners == member, members == member
            lengths = np.diff(observations.starts)[is_won]
            states, symbols = decoded.states[is_on_path], observations.symbols[is_on_path]
            size = len(self.styles[style].parents)
            evidence = self.variants[style].evidence(states, symbols, lengths.cumsum() - lengths, size)
            found[is_won], totals[style] = self._best_variants(style, evidence), evidence.sum(axis=0)
        return found.tolist(), totals

    def best_variant(self, style: str, evidence: Floats) -> str | None:
        """The variant that ``evidence`` from :meth:`decode` points to. A style with no variants has ``None``."""
        return self._best_variants(style, evidence[None])[0] if style in self.variants else None

    def _best_variants(self, style: str, evidence: Floats) -> list[str]:
        names = list(self.variants[style].titles)
        prior = _CANONICAL_ODDS * (np.arange(len(names)) == 0)
        return [names[best] for best in (evidence + prior).argmax(axis=1).tolist()]

    @cached_property
    def _state_labels(self) -> tuple[list[str], Ints, Ints]:
        """What turns a path into labels.

        That is: the names of the labels; the label's number for each state, member after member; and where each
        member's states begin in that array.
        """
        names = sorted({state.label for state in self.background.states if state.label})
        numbers = {name: number for number, name in enumerate(names)}
        by_parent = np.array([numbers.get(state.label or "", NO_LABEL) for state in self.background.states])
        parents = [member.parents for member in self.family.members]
        return names, by_parent[np.concatenate(parents)], np.cumsum([0, *map(len, parents)])

    def label(self, references: Sequence[Reference]) -> list[Reference]:
        if not references:
            return []
        is_bulk = len(references) >= BULK_REFERENCES
        # The short last block of a large job is compiled too. In NumPy it would take longer than ten full blocks.
        self._was_bulk = self._was_bulk or is_bulk
        return self.decode(references, pruned=is_bulk, compiled=True if self._was_bulk else None).references

    def export(self, path: PathLike) -> None:
        """Write a Graphviz diagram of each style's main transitions."""
        from stylegen._engines.hmm.diagram import diagram

        with text_output(path) as stream:
            stream.write(diagram(self.background, self.styles))

    def to_stored(self) -> ModelData:
        stored = store(self.background, self.styles, self.variants)
        return ModelData(stored.meta | {"priors": self.priors}, stored.arrays)

    @classmethod
    def from_stored(cls, stored: ModelData) -> Self:
        model = cls(*restore(stored))
        model.priors = {name: float(odds) for name, odds in stored.meta.get("priors", {}).items()}
        return model


def new_counts(samples: Iterable[Reference], *, paper: bool = False) -> CorpusCounts:
    """An empty set of counts for training from scratch, with an alphabet that has the cue words of ``samples``."""
    from stylegen._engines.hmm.default_alphabet import alphabet_for

    alphabet = alphabet_for(samples)
    return CorpusCounts(alphabet.in_one_kind() if paper else alphabet, paper)
