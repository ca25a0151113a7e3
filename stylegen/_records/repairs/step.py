"""The decorator with which a span repair states when it applies, and the function that runs a list of repairs.

Each repair names the labels that it needs, so only a few of them run for any one reference.
"""

from collections.abc import Callable
from functools import lru_cache
from operator import itemgetter
from typing import NamedTuple

from stylegen._records.repairs.span_edits import Spans

Repair = Callable[[str, Spans], Spans]
"""Takes a reference's text and spans, and returns the spans as they should be: the same tuple, if they are right."""

label_of = itemgetter(0)


class RepairStep(NamedTuple):
    """A repair, with the conditions that :func:`when` gave it."""

    repair: Repair
    wanted: tuple[str, ...]
    unwanted: tuple[str, ...]
    substring: str


def when(*wanted: str, unless: tuple[str, ...] = (), text_has: str = "") -> Callable[[Repair], RepairStep]:
    """Decorate a repair that applies to references with any of the ``wanted`` runs of labels, and none in ``unless``.

    A run such as "editor title" is the labels of consecutive spans. In it, "^" is the start of the reference and "$"
    its end. With nothing wanted, the repair applies to every reference. The text must also contain ``text_has``.

    >>> drop_all = when("editor title", "^ title", unless=("journal",))(lambda text, spans: ())
    >>> chain_steps(drop_all)("Tides", (Span("title", 0, 5),))
    ()
    """
    return lambda repair: RepairStep(repair, _padded(wanted or ("^",)), _padded(unless), text_has)


def _padded(runs: tuple[str, ...]) -> tuple[str, ...]:
    """With spaces round each run, so that "title" is not found inside "booktitle"."""
    return tuple(f" {run} " for run in runs)


def chain_steps(*steps: RepairStep) -> Repair:
    """One repair that runs, in order, each of the ``steps`` that applies."""
    all_runs = {run for step in steps for run in step.wanted + step.unwanted}

    # The same sequences of labels recur, and many sequences have the same runs, so both look-ups are cached.
    @lru_cache(maxsize=8192)
    def steps_for_labels(labels: tuple[str, ...], first: int) -> list[tuple[int, str, Repair]]:
        sequence = f" ^ {' '.join(labels)} $ "
        return steps_for_runs(frozenset(filter(sequence.__contains__, all_runs)), first)

    @lru_cache(maxsize=4096)
    def steps_for_runs(present: frozenset[str], first: int) -> list[tuple[int, str, Repair]]:
        return [
            (index, step.substring, step.repair)
            for index, step in enumerate(steps[first:], first)
            if not present.isdisjoint(step.wanted) and present.isdisjoint(step.unwanted)
        ]

    def run_steps(text: str, spans: Spans, first: int = 0) -> Spans:
        for index, substring, repair in steps_for_labels(tuple(map(label_of, spans)), first):
            if substring in text and (repaired := repair(text, spans)) is not spans and repaired != spans:
                return run_steps(text, repaired, index + 1)  # the labels have changed, so choose the rest anew
        return spans

    return run_steps


def has_any(text: str, substrings: tuple[str, ...]) -> bool:
    """Whether one of the ``substrings`` is in ``text``. This is much quicker than a pattern, or than ``any``."""
    for substring in substrings:  # noqa: SIM110
        if substring in text:
            return True
    return False
