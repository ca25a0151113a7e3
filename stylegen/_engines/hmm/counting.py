"""Counts the transitions, emissions and words of labelled references, which is all that training the HMMs takes.

Counts in the same alphabet can be added up, so ``train`` lets each worker process count a part of the corpus.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import pairwise

from stylegen._base.reference import Reference
from stylegen._engines.hmm.alphabet import TokenAlphabet
from stylegen._engines.hmm.states import END, SAME_WORDS, State, field_places, paper_path, state_path
from stylegen.hmm import BOUNDARY


@dataclass
class StyleCounts:
    """The counts for one style."""

    transitions: Counter[tuple[State, State]] = field(default_factory=Counter)
    emissions: Counter[tuple[State, int]] = field(default_factory=Counter)
    variants: dict[str, "StyleCounts"] = field(default_factory=dict)
    """The same counts again, for the references of each variant."""

    @property
    def references(self) -> int:
        """The number of references counted, each of which ends in the boundary state once."""
        return self.emissions[END, BOUNDARY]

    def variant(self, name: str) -> "StyleCounts":
        return self.variants.setdefault(name, StyleCounts())

    def add(self, other: "StyleCounts") -> None:
        self.transitions.update(other.transitions)
        self.emissions.update(other.emissions)
        for name, counted in other.variants.items():
            self.variant(name).add(counted)


@dataclass
class CorpusCounts:
    """The counts for a whole corpus."""

    alphabet: TokenAlphabet
    paper: bool = False
    """Count for the paper's models: one state a field, and no word statistics."""
    styles: defaultdict[str | None, StyleCounts] = field(default_factory=lambda: defaultdict(StyleCounts))
    """By the style's name. References of no known style, under ``None``, train only the style-free model."""
    fields: Counter[tuple[str, str]] = field(default_factory=Counter)
    """How often each (word group, text of a field) occurs. The text between fields has the group ""."""
    titles: dict[str, Mapping[str, str]] = field(default_factory=dict)
    """For each style, the display name of each of its variants. The first variant is the default."""

    def count(self, references: Iterable[Reference]) -> "CorpusCounts":
        """Add these references to the counts, and return ``self``."""
        for reference in references:
            self._count_path(reference)
            if not self.paper:
                self._count_words(reference)
        return self

    def _count_path(self, reference: Reference) -> None:
        alphabet, text = self.alphabet, reference.text
        symbols = list(map(alphabet.symbol_of, alphabet.lexer.pieces(text)))
        find_path = paper_path if self.paper else state_path
        path = find_path(reference, alphabet.lexer.tokenize(text), symbols, alphabet)
        if reference.style is None:
            path = [(state, "") for state, _ in path]
        style = self.styles[reference.style]
        counts_to_update = [style]
        if reference.style and reference.variant:
            counts_to_update.append(style.variant(reference.variant))
        for style_counts in counts_to_update:
            style_counts.transitions.update(pairwise([END, *path, END]))
            style_counts.emissions.update(zip([*path, END], [*symbols, BOUNDARY], strict=True))

    def _count_words(self, reference: Reference) -> None:
        text, position = reference.text, 0
        for place, (_, start, end) in zip(field_places(reference), reference.spans, strict=True):
            self.fields.update([("", text[position:start]), (place.word_group(SAME_WORDS), text[start:end])])
            position = end

    def empty_copy(self) -> "CorpusCounts":
        """Empty counts that can later be added to these."""
        return CorpusCounts(self.alphabet, self.paper)

    def add(self, other: "CorpusCounts") -> None:
        for name, style in other.styles.items():
            self.styles[name].add(style)
        self.fields.update(other.fields)
