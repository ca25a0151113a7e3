"""Two opinions on each reference of a list, so that one parser's error is not reported as the author's.

The first is the user's parser. The second is the HMM of the list's style, which also knows how much better another
style would explain the reference.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from stylegen._base.reference import Reference
from stylegen._check.departures import Departure, compare
from stylegen._engines.hmm.engine import UNKNOWN, StyleHmms
from stylegen._records.record import Record, make_record
from stylegen._render.protocol import Renderer

# Log odds for another style: above the first, the first opinion is enough; above the second, the HMMs' alone is.
_SUSPECT = 3.0
_FOREIGN = 12.0
_FEWEST_FOR_MEDIAN = 5


class Judgement(NamedTuple):
    departures: list[Departure]
    printed: Reference | None
    rival: str | None
    """The style that the reference is clearly in, if that is another."""


def judge(
    records: Sequence[Record], hmms: StyleHmms, name: str, style: Renderer | None, *, respect_habits: bool
) -> list[Judgement]:
    has_hmm = name in hmms.names
    labelled, scores, _ = hmms.decode([record.reference for record in records], name if has_hmm else None)
    second_records = [make_record(reference) for reference in labelled]
    odds = scores - scores[:, [hmms.names.index(name)]] if has_hmm else np.zeros_like(scores)
    odds[:, hmms.names.index(UNKNOWN)] = 0
    # Where the whole list leans to another style, that says nothing against one of its references.
    leaning = np.median(odds, axis=0).clip(min=0) if len(records) >= _FEWEST_FOR_MEDIAN else np.zeros(len(hmms.names))

    firsts = compare(records, style, respect_habits=respect_habits)
    seconds = compare(second_records, style, respect_habits=respect_habits)
    judgements = []
    for record, first, second, row in zip(records, firsts, seconds, odds, strict=True):
        departures, own_odds = first.departures, (row - leaning).max()
        if (own_odds if respect_habits else row.max()) <= _SUSPECT:
            confirmed = {departure.trait for departure in second.departures}
            departures = [departure for departure in departures if departure.trait in confirmed]
            if record.doubtful and len(departures) < 2:
                departures = []
        is_foreign = (row.max() if departures else own_odds) > _FOREIGN
        rival = hmms.names[int(row.argmax())] if is_foreign else None
        judgements.append(Judgement(departures, first.printed, rival))
    return judgements
