"""Measures how many references get the right record, from an engine or in a file, for ``stylegen.evaluate_records``.

The measure ``records`` compares the essentials that a set knows. The measure ``csl`` needs a corpus that we rendered,
whose records are complete: it compares every variable, and a value that the text does not print is a mistake too.
"""

import os
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, groupby
from pathlib import Path
from typing import NamedTuple

from stylegen._base.errors import StylegenError, UsageError
from stylegen._base.output import PathLike
from stylegen._base.reference import Reference
from stylegen._corpus.printed_record import printed_record
from stylegen._engines.protocol import Engine
from stylegen._evaluate.answers import Answer, Answers, read_answers
from stylegen._evaluate.csl_values import csl_essentials, csl_values
from stylegen._evaluate.record_result import RecordEvaluation, RecordMistake, RecordScores
from stylegen._evaluate.record_sets import KnownRecord, known_record_of, read_record_set
from stylegen._evaluate.sources import corpus_files
from stylegen._pipelines.model_choice import ModelSource, resolve_model
from stylegen._pipelines.parse.run import parse
from stylegen._records.confidences.comparison import ESSENTIALS, Essentials, differences, essentials, letters_and_digits

RecordSets = PathLike | Iterable[PathLike] | Iterable[Reference]


class _Prediction(NamedTuple):
    values: Essentials | None
    """None for an answer that could not be read."""
    is_doubtful: bool | None = None
    """Known only if we parsed the reference ourselves."""


class _RecordOutcome(NamedTuple):
    text: str
    wanted: Essentials
    prediction: _Prediction
    wrong: list[str]


def measure_records(
    sets: RecordSets,
    engine: str | None,
    model: ModelSource,
    predictions: Answers | None,
    measure: str | None,
    errors: int,
    encoding: str | None,
) -> RecordEvaluation:
    """Compare parsed or given records with the right ones. The arguments are those of ``stylegen.evaluate_records``."""
    if predictions is not None and (engine or model is not None):
        raise UsageError("predictions are measured as they are, with no engine or model")
    known_by_set = _read_sets(sets, encoding)
    all_known = list(chain.from_iterable(known_by_set.values()))
    measure = _choose_measure(measure, all_known)
    predicted: Iterator[_Prediction]
    if predictions is None:
        parser = resolve_model(engine, model)
        engine = parser.name
        predicted = chain.from_iterable(_parsed(known, parser, measure) for known in known_by_set.values())
    else:
        answers = read_answers(predictions, len(all_known), encoding)
        predicted = (_Prediction(_values_of_answer(answer, measure)) for answer in answers)
    outcomes = {
        name: [_compare(one, next(predicted), measure) for one in known] for name, known in known_by_set.items()
    }
    pooled = list(chain.from_iterable(outcomes.values()))
    by_set = {name: _score(some, measure) for name, some in outcomes.items()}
    return RecordEvaluation(engine, measure, _score(pooled, measure), by_set, _worst(pooled, errors))


def _choose_measure(measure: str | None, known: Sequence[KnownRecord]) -> str:
    are_complete = all(each.csl for each in known)
    if measure not in (None, "records", "csl"):
        raise UsageError(f"unknown measure of records {measure!r}; choose from records, csl")
    if measure == "csl" and not are_complete:
        raise UsageError("the measure csl needs a corpus from render, whose records are complete; choose records")
    return measure or ("csl" if are_complete else "records")


def _read_sets(sets: RecordSets, encoding: str | None) -> dict[str, list[KnownRecord]]:
    given = [sets] if isinstance(sets, str | os.PathLike) else list(sets)
    if not given:
        raise UsageError("there is no set to measure on")
    references = [item for item in given if isinstance(item, Reference)]
    paths = [Path(item) for item in given if not isinstance(item, Reference)]
    known_by_set = {_set_name(path, paths): _read_set(path, encoding) for path in paths}
    if references:
        known_by_set["references"] = [known_record_of(one, f"reference {at}") for at, one in enumerate(references, 1)]
    return known_by_set


def _read_set(path: Path, encoding: str | None) -> list[KnownRecord]:
    return [known for file in corpus_files(path) for known in read_record_set(file, encoding)]


def _set_name(path: Path, paths: Sequence[Path]) -> str:
    """The name of the file or folder, or its whole path if another set has the same name."""
    return path.name if [other.name for other in paths].count(path.name) == 1 else str(path)


def _parsed(known: Sequence[KnownRecord], parser: Engine, measure: str) -> Iterator[_Prediction]:
    """Parse the references a document at a time, since a dash or "Ibid." refers back within its own list."""
    for _, of_document in groupby(known, lambda each: each.document):
        for record in parse([each.text for each in of_document], model=parser):
            if measure == "csl":  # the engine's labels are read as the right ones were, so no value is respelt
                values = csl_values(printed_record(replace(record.reference, kind=record.kind)))
            else:
                values = essentials(record.type, record.fields)
            yield _Prediction(values, record.doubtful)


def _values_of_answer(answer: Answer | None, measure: str) -> Essentials | None:
    if answer is None:
        return None
    fields = answer.get("fields")
    if not isinstance(fields, dict):
        return csl_values(answer) if measure == "csl" else csl_essentials(answer)
    if measure == "csl" and "spans" in answer:
        raise StylegenError("these predictions are rows of parse, not CSL-JSON: choose the measure records")
    return essentials(str(answer.get("type")), {name: str(value or "") for name, value in fields.items()})


def _compare(known: KnownRecord, prediction: _Prediction, measure: str) -> _RecordOutcome:
    wanted = csl_values(known.csl or {}) if measure == "csl" else known.record
    if (got := prediction.values) is None:
        return _RecordOutcome(known.text, wanted, prediction, list(wanted))
    if measure == "csl":
        absent = dict.fromkeys([*wanted, *got], "")
        wanted, got = {**absent, **wanted}, {**absent, **got}
        wrong = [name for name in wanted if _parts(wanted[name]) != _parts(got[name])]
    else:
        wrong = differences(wanted, got)
    return _RecordOutcome(known.text, wanted, prediction, wrong)


def _parts(value: str | Sequence[str]) -> list[list[str]]:
    """A value by its letters and digits, with each person, and each part of a name, apart."""
    if isinstance(value, str):
        return [[letters_and_digits(value)]] if value else []
    return [list(map(letters_and_digits, name.split("|"))) for name in value]


def _score(outcomes: Sequence[_RecordOutcome], measure: str) -> RecordScores:
    asked = Counter(chain.from_iterable(outcome.wanted for outcome in outcomes))
    missed = Counter(chain.from_iterable(outcome.wrong for outcome in outcomes))
    wrong = [outcome for outcome in outcomes if outcome.wrong]
    names = [name for name, _ in asked.most_common()] if measure == "csl" else ESSENTIALS
    return RecordScores(
        references=len(outcomes),
        instance_accuracy=100 - 100 * len(wrong) / len(outcomes),
        field_accuracy=100 - 100 * missed.total() / asked.total(),
        fields={name: 100 - 100 * missed[name] / asked[name] for name in names if name in asked},
        doubtful=_share_doubtful(outcomes),
        wrong_that_are_doubtful=_share_doubtful(wrong),
        unreadable=sum(outcome.prediction.values is None for outcome in outcomes),
    )


def _share_doubtful(outcomes: Sequence[_RecordOutcome]) -> float | None:
    marks = [mark for outcome in outcomes if (mark := outcome.prediction.is_doubtful) is not None]
    return 100 * sum(marks) / len(marks) if marks else None


def _worst(outcomes: Sequence[_RecordOutcome], count: int) -> list[RecordMistake]:
    """The records with the most wrong values. Answers that could not be read come last, as they show nothing."""
    mistaken = [outcome for outcome in outcomes if outcome.wrong]
    mistaken.sort(key=lambda outcome: (outcome.prediction.values is None, -len(outcome.wrong)))
    return list(map(_mistake, mistaken[:count]))


def _mistake(outcome: _RecordOutcome) -> RecordMistake:
    got = outcome.prediction.values or {}
    return RecordMistake(
        outcome.text,
        {name: outcome.wanted[name] for name in outcome.wrong},
        {name: got.get(name, "") for name in outcome.wrong},
    )
