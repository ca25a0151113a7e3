"""Judges each reference by two parses, so that one parser's error is not reported as the author's.

``check`` calls ``judge`` for a style that has no rules. The first parse is by the user's parser. The second is by the
HMM of the list's style. The HMMs also tell how much better another style would explain the reference.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from stylegen._base.reference import Reference
from stylegen._check.comparison.differences import compare_with_style
from stylegen._comparison.traits import TraitDifference
from stylegen._engines.hmm.engine import UNKNOWN, StyleHmms
from stylegen._records.record import Record, make_record
from stylegen._render.protocol import Renderer

# Thresholds on the log odds of the likeliest other style against the list's own.
_ODDS_TO_TRUST_FIRST_PARSE = 3.0
_ODDS_OF_OTHER_STYLE = 12.0
_FEWEST_FOR_MEDIAN = 5


class StyleJudgement(NamedTuple):
    differences: list[TraitDifference]
    reprint: Reference | None
    """The record printed in the list's style, if that is possible."""
    other_style: str | None
    """The style that the reference is clearly in, if that is not the list's."""


def judge(
    records: Sequence[Record], hmms: StyleHmms, name: str, style: Renderer | None, *, accepts_conventions: bool
) -> list[StyleJudgement]:
    """Judge the ``records`` of a list in the style called ``name``. ``style`` prints that style, if anything can."""
    second_records, log_odds = _parse_with_hmms(records, hmms, name)
    list_log_odds = _log_odds_of_whole_list(log_odds)
    firsts = compare_with_style(records, style, accepts_conventions=accepts_conventions)
    seconds = compare_with_style(second_records, style, accepts_conventions=accepts_conventions)

    judgements = []
    for record, first, second, by_style in zip(records, firsts, seconds, log_odds, strict=True):
        against_style = by_style.max()
        # Where the whole list leans to another style, that says nothing against one of its references.
        against_list = (by_style - list_log_odds).max()
        differences = first.differences
        if (against_list if accepts_conventions else against_style) <= _ODDS_TO_TRUST_FIRST_PARSE:
            differences = _confirmed(differences, second.differences, is_doubtful=record.doubtful)
        is_in_other_style = (against_style if differences else against_list) > _ODDS_OF_OTHER_STYLE
        other_style = hmms.names[int(by_style.argmax())] if is_in_other_style else None
        judgements.append(StyleJudgement(differences, first.reprint, other_style))
    return judgements


def _parse_with_hmms(records: Sequence[Record], hmms: StyleHmms, name: str) -> tuple[list[Record], NDArray[Any]]:
    """The second parses, and log odds against the style ``name``: a row for each record, a column for each style."""
    has_hmm = name in hmms.names
    labelled, scores, _ = hmms.decode([record.reference for record in records], name if has_hmm else None)
    log_odds = scores - scores[:, [hmms.names.index(name)]] if has_hmm else np.zeros_like(scores)
    log_odds[:, hmms.names.index(UNKNOWN)] = 0
    return [make_record(reference) for reference in labelled], log_odds


def _log_odds_of_whole_list(log_odds: NDArray[Any]) -> NDArray[Any]:
    """How far the typical reference leans to each style. A short list has no typical reference."""
    record_count, style_count = log_odds.shape
    if record_count < _FEWEST_FOR_MEDIAN:
        return np.zeros(style_count)
    medians: NDArray[Any] = np.median(log_odds, axis=0)
    return medians.clip(min=0)


def _confirmed(
    first: list[TraitDifference], second: list[TraitDifference], *, is_doubtful: bool
) -> list[TraitDifference]:
    """The differences that both parses show. One alone is not enough for a doubtful record."""
    traits = {difference.trait for difference in second}
    confirmed = [difference for difference in first if difference.trait in traits]
    return [] if is_doubtful and len(confirmed) < 2 else confirmed
