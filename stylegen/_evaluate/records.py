"""Measures how many references are parsed into the right record, for ``stylegen.evaluate_records``."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, groupby
from pathlib import Path
from typing import NamedTuple

from stylegen._base.errors import StylegenError, UsageError
from stylegen._base.output import PathLike
from stylegen._engines.protocol import Engine
from stylegen._evaluate.record_result import RecordEvaluation, RecordMistake, RecordScores
from stylegen._evaluate.record_sets import KnownRecord, json_rows, read_record_set
from stylegen._evaluate.sources import corpus_files
from stylegen._pipelines.model_choice import ModelSource, resolve_model
from stylegen._pipelines.parse.run import parse
from stylegen._records.confidences.comparison import ESSENTIALS, Essentials, differences, essentials

_Prediction = tuple[Essentials, bool | None]
"""A record's values and, if we parsed it, whether it is marked as doubtful."""


class _RecordOutcome(NamedTuple):
    known: KnownRecord
    got: Essentials
    wrong: list[str]
    is_doubtful: bool | None


def measure_records(
    sets: PathLike | Iterable[PathLike],
    engine: str | None,
    model: ModelSource,
    predictions: PathLike | None,
    errors: int,
    encoding: str | None,
) -> RecordEvaluation:
    """Compare parsed or given records with the right ones. The arguments are those of ``stylegen.evaluate_records``."""
    if predictions is not None and (engine or model is not None):
        raise UsageError("predictions are measured as they are, with no engine or model")
    known_by_set = _read_sets(sets, encoding)
    if predictions is None:
        parser = resolve_model(engine, model)
        engine = parser.name
        predicted: Iterator[_Prediction] = chain.from_iterable(
            _parsed(known, parser) for known in known_by_set.values()
        )
    else:
        predicted = _read_predictions(predictions, sum(map(len, known_by_set.values())), encoding)
    outcomes = {name: _compare(known, predicted) for name, known in known_by_set.items()}
    pooled = list(chain.from_iterable(outcomes.values()))
    by_set = {name: _score(some) for name, some in outcomes.items()}
    return RecordEvaluation(engine, "records", _score(pooled), by_set, _worst(pooled, errors))


def _read_sets(sets: PathLike | Iterable[PathLike], encoding: str | None) -> dict[str, list[KnownRecord]]:
    paths = [Path(sets)] if isinstance(sets, str | os.PathLike) else list(map(Path, sets))
    if not paths:
        raise UsageError("there is no set to measure on")
    return {
        _set_name(path, paths): [known for file in corpus_files(path) for known in read_record_set(file, encoding)]
        for path in paths
    }


def _set_name(path: Path, paths: Sequence[Path]) -> str:
    """The name of the file or folder, or its whole path if another set has the same name."""
    return path.name if [other.name for other in paths].count(path.name) == 1 else str(path)


def _parsed(known: Sequence[KnownRecord], parser: Engine) -> Iterator[_Prediction]:
    """Parse the references a document at a time, since a dash or "Ibid." refers back within its own list."""
    for _, of_document in groupby(known, lambda each: each.document):
        for record in parse([each.text for each in of_document], model=parser):
            yield essentials(record.type, record.fields), record.doubtful


def _read_predictions(path: PathLike, count: int, encoding: str | None) -> Iterator[_Prediction]:
    rows = list(json_rows(path, encoding))
    if len(rows) != count:
        raise StylegenError(f"the sets have {count} references, but there are {len(rows)} predictions")
    for place, row in rows:
        fields = row.get("fields")
        if not isinstance(fields, dict) or not all(isinstance(value, str) for value in fields.values()):
            raise StylegenError(f"{place}: a prediction needs fields, with text as their values")
        yield essentials(str(row.get("type")), fields), None


def _compare(known_records: Sequence[KnownRecord], predicted: Iterator[_Prediction]) -> list[_RecordOutcome]:
    """Compare each known record with the next prediction. Those that follow are left for the next set."""
    outcomes = []
    for known in known_records:
        got, is_doubtful = next(predicted)
        outcomes.append(_RecordOutcome(known, got, differences(known.record, got), is_doubtful))
    return outcomes


def _score(outcomes: Sequence[_RecordOutcome]) -> RecordScores:
    asked = Counter(name for outcome in outcomes for name in outcome.known.record)
    missed = Counter(name for outcome in outcomes for name in outcome.wrong)
    wrong = [outcome for outcome in outcomes if outcome.wrong]
    return RecordScores(
        references=len(outcomes),
        instance_accuracy=100 - 100 * len(wrong) / len(outcomes),
        field_accuracy=100 - 100 * missed.total() / asked.total(),
        fields={name: 100 - 100 * missed[name] / asked[name] for name in ESSENTIALS if name in asked},
        doubtful=_share_doubtful(outcomes),
        wrong_that_are_doubtful=_share_doubtful(wrong),
    )


def _share_doubtful(outcomes: Sequence[_RecordOutcome]) -> float | None:
    marks = [outcome.is_doubtful for outcome in outcomes if outcome.is_doubtful is not None]
    return 100 * sum(marks) / len(marks) if marks else None


def _worst(outcomes: Sequence[_RecordOutcome], count: int) -> list[RecordMistake]:
    worst = sorted((outcome for outcome in outcomes if outcome.wrong), key=lambda outcome: -len(outcome.wrong))[:count]
    return [
        RecordMistake(known.text, {name: known.record[name] for name in wrong}, {name: got[name] for name in wrong})
        for known, got, wrong, _ in worst
    ]
