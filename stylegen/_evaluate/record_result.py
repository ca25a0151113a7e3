"""The result of ``stylegen.evaluate_records``, as data and as the text that the command prints."""

from dataclasses import asdict, dataclass
from typing import Any

from stylegen._base.text_tables import text_table
from stylegen._records.confidences.comparison import Essentials


@dataclass(frozen=True)
class RecordScores:
    """The accuracy of whole records and of each field, as percentages."""

    references: int
    instance_accuracy: float
    """References with every known value right."""
    field_accuracy: float
    fields: dict[str, float]
    doubtful: float | None
    """References that are marked as doubtful. None for given predictions."""
    wrong_that_are_doubtful: float | None
    unreadable: int = 0
    """How many of the given predictions were no record in JSON. They count as wrong."""


@dataclass(frozen=True)
class RecordMistake:
    """A reference whose record is wrong, with the right and the parsed values of the fields that differ."""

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
        title = f"{self.engine or 'Predictions'}, {self.measure} measure (%)"
        if self.measure == "csl":  # it has too many variables for one row
            by_field = [list(column) for column in zip(*by_field, strict=True)]
        sections = [text_table(title, overall), text_table("Fields", by_field)]
        if self.scores.unreadable:
            sections.append(f"Answers that are no record in JSON, and count as wrong: {self.scores.unreadable}\n")
        if self.errors:
            sections.append("Worst errors\n" + "\n".join(map(_mistake_text, self.errors)))
        return "\n".join(sections)


def _cell(figure: float | None) -> str:
    return "" if figure is None else f"{figure:.1f}"


def _mistake_text(mistake: RecordMistake) -> str:
    lines = [f"  {name}: wanted {wanted!r}, got {mistake.got[name]!r}\n" for name, wanted in mistake.wanted.items()]
    return "".join([mistake.text, "\n", *lines])
