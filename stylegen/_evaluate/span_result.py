"""The result of ``stylegen.evaluate``, as data and as the text that the command prints."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass
from statistics import fmean, stdev
from typing import Any

from stylegen._base.text_tables import text_table
from stylegen._evaluate.scores import LabelScores, Mistake, Scores

_HEADINGS = ("word", "field", "field F1", "instance", "overall")


@dataclass(frozen=True)
class CurvePoint:
    """The scores after training on ``size`` references, and the seconds of processor time that training took."""

    size: int
    seconds: float
    scores: Scores


@dataclass(frozen=True)
class Evaluation:
    """How well the spans were labelled, as percentages. With cross-validation, all but ``folds`` pool the folds."""

    engine: str | None
    """None for given predictions."""
    measure: str
    scores: Scores
    labels: dict[str, LabelScores]
    styles: dict[str, Scores]
    confusion: dict[str, dict[str, int]]
    errors: list[Mistake]
    folds: list[Scores]
    curve: list[CurvePoint]

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    def to_text(self) -> str:
        return "\n".join(self._sections())

    def _sections(self) -> Iterator[str]:
        title = f"{self.engine or 'Predictions'}, {self.measure} measure (%)"
        yield _score_table(title, "", {"all": self.scores})
        if self.folds:
            yield _fold_table(self.folds)
        if self.curve:
            rows = [[str(point.size), *_cells(point.scores), f"{point.seconds:.1f}"] for point in self.curve]
            yield text_table("Learning curve", [["trained on", *_HEADINGS, "seconds"], *rows])
        if len(self.styles) > 1:
            yield _score_table("Styles", "style", self.styles)
        if self.labels:
            yield _label_table(self.labels)
        yield _confusion_table(self.confusion)
        if self.errors:
            yield "Worst errors\n" + "\n".join(map(_mistake_text, self.errors))


def _figures(scores: Scores) -> tuple[float, ...]:
    return scores.word_accuracy, scores.field_accuracy, scores.field_f1, scores.instance_accuracy, scores.overall


def _cells(scores: Scores) -> list[str]:
    return [f"{figure:.1f}" for figure in _figures(scores)]


def _score_rows(heading: str, named: Mapping[str, Scores]) -> list[list[str]]:
    rows = [[name, str(scores.references), *_cells(scores)] for name, scores in named.items()]
    return [[heading, "references", *_HEADINGS], *rows]


def _score_table(title: str, heading: str, named: Mapping[str, Scores]) -> str:
    return text_table(title, _score_rows(heading, named))


def _fold_table(folds: list[Scores]) -> str:
    rows = _score_rows("fold", {str(number): scores for number, scores in enumerate(folds, 1)})
    columns = list(zip(*map(_figures, folds), strict=True))
    rows.append(["mean", "", *(f"{fmean(column):.1f}" for column in columns)])
    rows.append(["deviation", "", *(f"{stdev(column):.1f}" for column in columns)])
    return text_table("Cross-validation", rows)


def _label_table(labels: Mapping[str, LabelScores]) -> str:
    rows = [["label", "fields", "precision", "recall", "F1", "word F1"]]
    for label, found in labels.items():
        figures = found.precision, found.recall, found.f1, found.word_f1
        rows.append([label, str(found.fields), *(f"{figure:.1f}" for figure in figures)])
    return text_table("Fields", rows)


def _confusion_table(confusion: Mapping[str, Mapping[str, int]]) -> str:
    """Columns are numbered as the rows are, so that thirty labels still fit a terminal."""
    labels = sorted({*confusion, *(label for row in confusion.values() for label in row)})
    rows = [["", *(str(number) for number in range(1, len(labels) + 1))]]
    for number, wanted in enumerate(labels, 1):
        rows.append([f"{number:2} {wanted}", *(str(confusion.get(wanted, {}).get(got, ".")) for got in labels)])
    return text_table("Words: the right label in rows, the predicted one in columns", rows)


def _mistake_text(mistake: Mistake) -> str:
    sides = ("wanted", mistake.wanted), ("got", mistake.got)
    lines = [f"  {side:6} {field['label']}: {field['text']}\n" for side, fields in sides for field in fields]
    return "".join([mistake.text, "\n", *lines])
