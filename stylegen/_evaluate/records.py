"""``stylegen.evaluate_records``: how many references come out as the right record."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from stylegen._base.errors import StylegenError, UsageError
from stylegen._base.output import PathLike
from stylegen._base.tables import text_table
from stylegen._engines.protocol import Engine
from stylegen._evaluate.sources import files_in
from stylegen._evaluate.record_sets import Known, json_rows, read_record_set
from stylegen._pipelines.model_choice import ModelSource, resolve_model
from stylegen._pipelines.parse.api import parse
from stylegen._records.comparison import ESSENTIALS, Essentials, differences, essentials


@dataclass(frozen=True)
class RecordScores:
    """Figures are percentages."""

    references: int
    instance_accuracy: float
    """References with every known value right."""
    field_accuracy: float
    fields: dict[str, float]
    doubtful: float | None
    """References that are marked as doubtful. None for given predictions."""
    wrong_that_are_doubtful: float | None


@dataclass(frozen=True)
class RecordMistake:
    text: str
    wanted: Essentials
    got: Essentials


@dataclass(frozen=True)
class RecordEvaluation:
    """``scores`` pools the ``sets``, which are the files or folders that were given."""

    engine: str | None
    measure: str
    scores: RecordScores
    sets: dict[str, RecordScores]
    errors: list[RecordMistake]

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    def to_text(self) -> str:
        named = (self.sets if len(self.sets) > 1 else {}) | {"all": self.scores}
        overall = [["", "references", "fully right", "fields", "doubtful", "of the wrong, doubtful"]]
        by_field = [["", *self.scores.fields]]
        for name, scores in named.items():
            figures = scores.instance_accuracy, scores.field_accuracy, scores.doubtful, scores.wrong_that_are_doubtful
            overall.append([name, str(scores.references), *map(_cell, figures)])
            by_field.append([name, *(_cell(scores.fields.get(field)) for field in self.scores.fields)])
        title = f"{self.engine or 'Predictions'}, records measure (%)"
        sections = [text_table(title, overall), text_table("Fields", by_field)]
        if self.errors:
            sections.append("Worst errors\n" + "\n".join(map(_mistake_text, self.errors)))
        return "\n".join(sections)


class _Outcome(NamedTuple):
    known: Known
    got: Essentials
    wrong: list[str]
    is_doubtful: bool | None


def evaluate_records(
    sets: PathLike | Iterable[PathLike],
    *,
    engine: str | None = None,
    model: ModelSource = None,
    predictions: PathLike | None = None,
    errors: int = 5,
    encoding: str | None = None,
) -> RecordEvaluation:
    """Measure whole records, as a user meets them: people apart, numbers apart, and the right type.

    Only what a set's record holds is compared, by letters and digits alone.

    Args:
        sets: Files, or folders of them: JSON Lines with ``text`` and ``record``, JATS articles whose references are
            both printed and tagged, or EXCITE's segmented references.
        engine: The engine to parse with; by default ``crf``.
        model: A model, or its file, in place of the engine's shipped one.
        predictions: Another parser's JSON Lines, with ``type`` and ``fields`` for each reference in order.
        errors: How many of the worst errors to keep.
        encoding: The files' encoding, where it cannot be told.

    Example:
        >>> evaluate_records("known.jsonl").scores.instance_accuracy  # doctest: +SKIP
        88.5
    """
    if predictions is not None and (engine or model is not None):
        raise UsageError("predictions are measured as they are, with no engine or model")
    paths = [Path(sets)] if isinstance(sets, str | os.PathLike) else list(map(Path, sets))
    named = {
        _name(path, paths): [each for file in files_in(path) for each in read_record_set(file, encoding)]
        for path in paths
    }
    if not named:
        raise UsageError("there is no set to measure on")
    found: Iterator[tuple[Essentials, bool | None]]
    if predictions is None:
        parser = resolve_model(engine, model)
        engine, found = parser.name, (each for known in named.values() for each in _parsed(known, parser))
    else:
        found = _given(predictions, sum(map(len, named.values())), encoding)
    outcomes = {name: [_outcome(each, *next(found)) for each in known] for name, known in named.items()}
    pooled = [outcome for some in outcomes.values() for outcome in some]
    by_set = {name: _score(some) for name, some in outcomes.items()}
    return RecordEvaluation(engine, "records", _score(pooled), by_set, _worst(pooled, errors))


def _name(path: Path, paths: Sequence[Path]) -> str:
    return path.name if [other.name for other in paths].count(path.name) == 1 else str(path)


def _parsed(known: Sequence[Known], parser: Engine) -> Iterator[tuple[Essentials, bool | None]]:
    """Each document's list is parsed alone, as its dashes and short titles point into it."""
    for _, of_document in groupby(known, lambda each: each.document):
        for record in parse([each.text for each in of_document], model=parser):
            yield essentials(record.type, record.fields), record.doubtful


def _given(path: PathLike, count: int, encoding: str | None) -> Iterator[tuple[Essentials, bool | None]]:
    rows = list(json_rows(path, encoding))
    if len(rows) != count:
        raise StylegenError(f"the sets have {count} references, but there are {len(rows)} predictions")
    for place, row in rows:
        fields = row.get("fields")
        if not isinstance(fields, dict) or not all(isinstance(value, str) for value in fields.values()):
            raise StylegenError(f"{place}: a prediction needs fields, with text as their values")
        yield essentials(str(row.get("type")), fields), None


def _outcome(known: Known, got: Essentials, is_doubtful: bool | None) -> _Outcome:
    return _Outcome(known, got, differences(known.record, got), is_doubtful)


def _score(outcomes: Sequence[_Outcome]) -> RecordScores:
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


def _share_doubtful(outcomes: Sequence[_Outcome]) -> float | None:
    marks = [outcome.is_doubtful for outcome in outcomes if outcome.is_doubtful is not None]
    return 100 * sum(marks) / len(marks) if marks else None


def _worst(outcomes: Sequence[_Outcome], count: int) -> list[RecordMistake]:
    worst = sorted((outcome for outcome in outcomes if outcome.wrong), key=lambda outcome: -len(outcome.wrong))[:count]
    return [
        RecordMistake(known.text, {name: known.record[name] for name in wrong}, {name: got[name] for name in wrong})
        for known, got, wrong, _ in worst
    ]


def _cell(figure: float | None) -> str:
    return "" if figure is None else f"{figure:.1f}"


def _mistake_text(mistake: RecordMistake) -> str:
    lines = [f"  {name}: wanted {wanted!r}, got {mistake.got[name]!r}\n" for name, wanted in mistake.wanted.items()]
    return "".join([mistake.text, "\n", *lines])
