"""The background model: what the HMMs of all styles share.

It is a style-free HMM and the word statistics. Each style's HMM backs off to it, and it also competes with the styles,
where it stands for "unknown". The engine builds it from a corpus's counts, and then uses it to build each style's HMM.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from stylegen._engines.hmm.counting import CorpusCounts, StyleCounts
from stylegen._engines.hmm.lexicon import HmmLexicon
from stylegen._engines.hmm.states import END, SAME_WORDS, BaseState, State
from stylegen._engines.hmm.token_reader import TokenReader
from stylegen._engines.hmm.variants import VariantEvidence
from stylegen.hmm import Base, Counts, Ints, Member, Observations

# A field with this share of all tokens may hold any kind of token, seen there or not.
_COMMON_FIELD = 0.02
# States rarer than these, as a share of references, are accidents of damage or of one record.
_RARE_BASE_STATE = 1e-4
_RARE_STYLE_STATE = 1e-3
# With more references of no style than this, all styled ones together weigh at most the given share of them.
_ENOUGH_UNSTYLED = 1000
_STYLED_SHARE = 0.25


class Background:
    """The style-free HMM (``base``), the meaning of its states, the lexicon, and a reader of texts for them."""

    def __init__(
        self,
        states: Sequence[BaseState],
        transitions: Counts,
        emissions: Counts,
        lexicon: HmmLexicon,
        same_words: Mapping[str, str],
    ) -> None:
        self.states, self.lexicon, self.same_words = states, lexicon, same_words
        self.alphabet = lexicon.alphabet
        contexts: dict[object, int] = {}
        self.base = Base(
            np.array(self.alphabet.symbol_kinds),
            np.array([state.kind for state in states]),
            np.array([contexts.setdefault(state.place, len(contexts)) for state in states]),
            np.array([lexicon.groups.index(state.place.word_group(same_words)) for state in states]),
            transitions,
            emissions,
        )
        self.reader = TokenReader(lexicon)

    @classmethod
    def count(cls, corpus_counts: CorpusCounts) -> "Background":
        """Train the background model on the pooled counts of all styles."""
        transitions, emissions = _pooled_counts(corpus_counts)
        states = _choose_states(emissions, len(corpus_counts.alphabet.kinds))
        # A state that was not chosen gets the number -1, which drops its counts.
        numbers = defaultdict(lambda: -1, {state: number for number, state in enumerate(states)})
        groups = sorted(
            {state.place.word_group(SAME_WORDS) for state in states} | {group for group, _ in corpus_counts.fields}
        )
        return cls(
            states,
            _summed_counts(
                ((numbers[before], numbers[after]), count) for (before, after), count in transitions.items()
            ),
            _summed_counts(((numbers[state], symbol), count) for (state, symbol), count in emissions.items()),
            HmmLexicon.count(corpus_counts.alphabet, groups, corpus_counts.fields),
            SAME_WORDS,
        )

    @cached_property
    def numbers(self) -> dict[BaseState, int]:
        return {state: number for number, state in enumerate(self.states)}

    def member(self, style_counts: StyleCounts) -> Member:
        """Build one style's HMM from its counts."""
        parents, numbers = self._style_states(style_counts)
        return Member(parents, *_counts(style_counts, numbers))

    def variants(self, style_counts: StyleCounts, titles: Mapping[str, str]) -> VariantEvidence | None:
        """Learn what tells a style's variants apart. ``titles`` gives their order and their display names."""
        names = [
            name for name in dict.fromkeys([*titles, *sorted(style_counts.variants)]) if name in style_counts.variants
        ]
        if not names:
            return None
        parents, numbers = self._style_states(style_counts)
        counts = [_counts(style_counts.variants[name], numbers) for name in names]
        counted = VariantEvidence.counted({name: titles.get(name, name) for name in names}, counts, len(parents))
        # The inside of a URL is the same in any variant, but one long URL can repeat a transition so often that it
        # would look significant.
        return counted.without_transitions_within(self.is_inside_link[parents])

    @cached_property
    def is_inside_link(self) -> NDArray[np.bool_]:
        """For each state, whether it is inside a URL or a DOI."""
        return np.array([state.label in ("url", "doi") and state.place.part == "inside" for state in self.states])

    def _style_states(self, style_counts: StyleCounts) -> tuple[Ints, dict[State, int]]:
        """Choose a style's states. Return the parent of each, and a state number for everything that was counted.

        A state with a detail gets its own number only if it is common enough. Otherwise it is counted as its parent.
        """
        visits: Counter[State] = Counter()
        for (state, _), count in style_counts.emissions.items():
            visits[state] += count
        least = max(2, _RARE_STYLE_STATE * style_counts.references)
        common = (state for state, count in visits.items() if count >= least)
        refined = sorted((parent, detail) for parent, detail in common if detail and parent in self.numbers)
        numbers = {(parent, detail): self.numbers.get(parent, -1) for parent, detail in visits}
        numbers.update(zip(refined, range(len(self.states), len(self.states) + len(refined)), strict=True))
        return np.array([*range(len(self.states)), *(self.numbers[parent] for parent, _ in refined)]), numbers

    def adopted(self, member: Member, trained_on: "Background") -> Member:
        """Renumber a style's HMM that was trained on the background ``trained_on``, so that it works on this one.

        A user's taught style needs this after an upgrade. States and symbols are matched by name. Counts that have no
        match here are dropped, and smoothing covers for them.
        """
        kinds = {name: number for number, name in enumerate(self.alphabet.kinds)}
        named = (BaseState(kinds.get(trained_on.alphabet.kinds[kind], -1), place) for kind, place in trained_on.states)
        base_numbers = np.array([self.numbers.get(state, -1) for state in named])
        refined_parents = base_numbers[member.parents[len(trained_on.states) :]]
        is_kept = refined_parents >= 0
        refined_numbers = np.where(is_kept, len(self.states) + np.cumsum(is_kept) - 1, -1)
        numbers = np.concatenate([base_numbers, refined_numbers])
        parents = np.concatenate([np.arange(len(self.states)), refined_parents[is_kept]])

        before, after, transition_counts = member.transitions
        emitters = numbers[member.emissions.rows]
        symbols = np.array(self.alphabet.translation_of(trained_on.alphabet))[member.emissions.columns]
        can_emit = self.base.kinds[parents[emitters]] == self.base.symbol_kinds[symbols]
        return Member(
            parents,
            Counts(numbers[before], numbers[after], transition_counts).merged(),
            Counts(emitters, np.where(can_emit, symbols, -1), member.emissions.values).merged(),
        )

    def observe_texts(self, texts: Iterable[str]) -> Observations:
        return self.reader.read(texts).observations


def _pooled_counts(
    corpus_counts: CorpusCounts,
) -> tuple[dict[tuple[BaseState, BaseState], float], dict[tuple[BaseState, int], float]]:
    """The transitions and the emissions of all styles together, without the states' details."""
    styled_weight = _styled_weight(corpus_counts)
    transitions: defaultdict[tuple[BaseState, BaseState], float] = defaultdict(float)
    emissions: defaultdict[tuple[BaseState, int], float] = defaultdict(float)
    for name in sorted(corpus_counts.styles, key=str):
        weight = 1.0 if name is None else styled_weight
        for ((before, _), (after, _)), count in sorted(corpus_counts.styles[name].transitions.items()):
            transitions[before, after] += weight * count
        for ((state, _), symbol), count in sorted(corpus_counts.styles[name].emissions.items()):
            emissions[state, symbol] += weight * count
    return transitions, emissions


def _styled_weight(corpus_counts: CorpusCounts) -> float:
    """The weight of a reference in a named style. The background should mostly learn from all other references."""
    total = sum(style.references for style in corpus_counts.styles.values())
    unstyled = corpus_counts.styles[None].references if None in corpus_counts.styles else 0
    if _ENOUGH_UNSTYLED < unstyled < total:
        return min(1.0, _STYLED_SHARE * unstyled / (total - unstyled))
    return 1.0


def _counts(style_counts: StyleCounts, numbers: Mapping[State, int]) -> tuple[Counts, Counts]:
    """A style's transitions and emissions as tables, by state number."""
    return (
        _summed_counts(
            ((numbers[before], numbers[after]), count) for (before, after), count in style_counts.transitions.items()
        ),
        _summed_counts(((numbers[state], symbol), count) for (state, symbol), count in style_counts.emissions.items()),
    )


def _summed_counts(cells: Iterable[tuple[tuple[int, int], float]]) -> Counts:
    summed: defaultdict[tuple[int, int], float] = defaultdict(float)
    for cell, count in cells:
        summed[cell] += count
    return Counts.of(summed)


def _choose_states(emissions: dict[tuple[BaseState, int], float], kind_count: int) -> list[BaseState]:
    """The states that were seen often enough, and one for every kind of token in the commonest fields."""
    visits: defaultdict[BaseState, float] = defaultdict(float)
    places: defaultdict[object, float] = defaultdict(float)
    for (state, _), count in emissions.items():
        visits[state] += count
        places[state.place] += count
    least = _RARE_BASE_STATE * visits[END[0]]
    common = min(_COMMON_FIELD * sum(places.values()), max(places.values()))
    open_places = {state.place for state in visits if places[state.place] >= common}
    states = {state for state, count in visits.items() if count >= least}
    return sorted(states | {BaseState(kind, place) for place in open_places for kind in range(1, kind_count)})
