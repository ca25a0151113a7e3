"""Draws each style's HMM for Graphviz, like figure 1 of Connan and Omlin's paper. ``train --export`` calls it.

The HMMs have too many states to draw, so a node is a whole field. An arrow shows the commonest separator between two
fields, and how probable it is that the second field follows the first.
"""

import json
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from stylegen._engines.hmm.background import Background
from stylegen.hmm import BOUNDARY, Floats, Member

# Fields in a smaller share of the references than this, and arrows less probable than this, are left out.
_LEAST_SHARE = 0.08
_LONGEST_SEPARATOR = 6
_LEAST_EXPECTED_COUNT = 0.5


class _Walk(NamedTuple):
    """A path that began in a field, and has since passed only through the states of a separator."""

    field: str
    state: int
    expected_count: float
    separator: str = ""
    tokens: int = 0


def diagram(background: Background, styles: Mapping[str, Member]) -> str:
    """The source of one Graphviz graph for each style."""
    return "".join(f"{line}\n" for name, member in styles.items() for line in _graph(name, background, member))


def _graph(name: str, background: Background, member: Member) -> Iterator[str]:
    arrows = _separators_between_fields(background, member)
    leaving: Counter[str] = Counter()
    for (source, _), separators in arrows.items():
        leaving[source] += separators.total()
    shown = {"end"} | {label for label, count in leaving.items() if count >= _LEAST_SHARE * leaving["start"]}
    yield f"digraph {_quote(name)} {{"
    yield f"  label={_quote(name)}; labelloc=t; node [shape=box, style=rounded];"
    for (source, target), separators in sorted(arrows.items()):
        probability = separators.total() / leaving[source]
        if {source, target} <= shown and probability >= _LEAST_SHARE:
            text = _quote(f" {separators.most_common(1)[0][0]}  {probability:.2f}")
            yield f"  {_quote(source)} -> {_quote(target)} [label={text}, penwidth={0.5 + 2.5 * probability:.1f}];"
    yield "}"


def _separators_between_fields(background: Background, member: Member) -> dict[tuple[str, str], Counter[str]]:
    """For each pair of neighbouring fields, the expected count of each separator between them."""
    labels = [background.states[parent].label for parent in member.parents]
    visits = member.transitions.totals(len(labels))
    successors, usual_tokens = _successors(member, visits), _usual_tokens(background, member)

    arrows: defaultdict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    walks = _first_walks(labels, visits)
    while walks:
        walk = walks.pop()
        for state, probability in successors[walk.state]:
            count = walk.expected_count * probability
            next_field = "end" if state == BOUNDARY else labels[state]
            if next_field:
                arrows[walk.field, next_field][walk.separator.strip()] += count  # type: ignore[assignment]
            elif walk.tokens < _LONGEST_SEPARATOR and count >= _LEAST_EXPECTED_COUNT:
                walks.append(_Walk(walk.field, state, count, walk.separator + usual_tokens[state], walk.tokens + 1))
    return {(source, target): separators for (source, target), separators in arrows.items() if source != target}


def _first_walks(labels: list[str | None], visits: Floats) -> list[_Walk]:
    """A walk from the start of the reference, and one from each state of a field."""
    in_fields = [_Walk(label, state, visits[state]) for state, label in enumerate(labels) if label]
    return [_Walk("start", BOUNDARY, visits[BOUNDARY]), *in_fields]


def _successors(member: Member, visits: Floats) -> dict[int, list[tuple[int, float]]]:
    """For each state, the states that were seen to follow it, with their unsmoothed probabilities."""
    successors = defaultdict(list)
    for before, after, count in zip(*member.transitions, strict=True):
        successors[before].append((after, count / visits[before]))
    return successors


def _usual_tokens(background: Background, member: Member) -> dict[int, str]:
    """The name of the symbol that each state emits most often, with the space before it if it has one."""
    states, symbols, counts = member.emissions
    tokens = {}
    for _, state, symbol in sorted(zip(counts, states, symbols, strict=True)):  # the commonest is written last
        tokens[state] = background.alphabet.spaced_name(symbol)
    return tokens


def _quote(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)
