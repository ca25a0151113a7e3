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
    sign: str


def when(*wanted: str, unless: tuple[str, ...] = (), sign: str = "") -> Callable[[Correction], Step]:
    """Makes a step for references that have any of the ``wanted`` runs of labels, and none of those in ``unless``.

    In a run, "^" is the start of the reference and "$" its end. With nothing wanted, every reference will do.
    Its text must also hold the ``sign``.

    >>> drop_all = when("editor title", "^ title", unless=("journal",))(lambda text, spans: ())
    >>> in_turn(drop_all)("Tides", (Span("title", 0, 5),))
    ()
    """
    return lambda correct: Step(correct, _whole_words(wanted or ("^",)), _whole_words(unless), sign)


def _whole_words(runs: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(f" {run} " for run in runs)


def in_turn(*steps: Step) -> Correction:
    """The correction that takes each of the ``steps`` that fits, in their order."""
    runs = {run for step in steps for run in step.wanted + step.unwanted}

    @lru_cache(maxsize=8192)
    def fitting(labels: tuple[str, ...], first: int) -> list[tuple[int, str, Correction]]:
        outline = f" ^ {' '.join(labels)} $ "
        return fitting_runs(frozenset(filter(outline.__contains__, runs)), first)

    @lru_cache(maxsize=4096)
    def fitting_runs(present: frozenset[str], first: int) -> list[tuple[int, str, Correction]]:
        return [
            (at, sign, correct)
            for at, (correct, wanted, unwanted, sign) in enumerate(steps[first:], first)
            if not present.isdisjoint(wanted) and present.isdisjoint(unwanted)
        ]

    def correct_all(text: str, spans: Spans, first: int = 0) -> Spans:
        for at, sign, correct in fitting(tuple(map(label_of, spans)), first):
            if sign in text and (corrected := correct(text, spans)) is not spans and corrected != spans:
                return correct_all(text, corrected, at + 1)  # other steps may fit now
        return spans

    return correct_all


def has_any(text: str, signs: tuple[str, ...]) -> bool:
    """Whether one of the ``signs`` is in ``text``. This is much quicker than a pattern, or than ``any``."""
    for sign in signs:  # noqa: SIM110
        if sign in text:
            return True
    return False
