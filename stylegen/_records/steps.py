"""Steps that correct a reference's spans. Each names the labels that it needs, so few run for any one reference."""

from collections.abc import Callable
from functools import lru_cache
from operator import itemgetter
from typing import NamedTuple

from stylegen._records.spans import Spans

Correction = Callable[[str, Spans], Spans]
"""Takes a reference's text and spans, and gives the spans as they should be: the very same, if they are right."""

label_of = itemgetter(0)


class Step(NamedTuple):
    correct: Correction
    wanted: tuple[str, ...]
    unwanted: tuple[str, ...]

    def fits(self, outline: str) -> bool:
        """Whether the step is for a reference with this ``outline``, such as " ^ author year title $ "."""
        return any(map(outline.__contains__, self.wanted)) and not any(map(outline.__contains__, self.unwanted))


def when(*wanted: str, unless: tuple[str, ...] = ()) -> Callable[[Correction], Step]:
    """Makes a step for references that have any of the ``wanted`` runs of labels, and none of those in ``unless``.

    In a run, "^" is the start of the reference and "$" its end. With nothing wanted, every reference will do.

    >>> step = when("editor title", "^ title", unless=("journal",))(lambda text, spans: spans)
    >>> step.fits(" ^ title year $ "), step.fits(" ^ author title $ ")
    (True, False)
    """
    return lambda correct: Step(correct, _whole_words(wanted or ("^",)), _whole_words(unless))


def _whole_words(runs: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(f" {run} " for run in runs)


def in_turn(*steps: Step) -> Correction:
    """The correction that takes each of the ``steps`` that fits, in their order."""

    @lru_cache(maxsize=8192)
    def fitting(labels: tuple[str, ...], first: int) -> list[tuple[int, Correction]]:
        outline = f" ^ {' '.join(labels)} $ "
        return [(at, step.correct) for at, step in enumerate(steps[first:], first) if step.fits(outline)]

    def correct_all(text: str, spans: Spans, first: int = 0) -> Spans:
        for at, correct in fitting(tuple(map(label_of, spans)), first):
            corrected = correct(text, spans)
            if corrected is not spans and corrected != spans:
                return correct_all(text, corrected, at + 1)  # other steps may fit now
        return spans

    return correct_all
