"""The ``evaluate`` command: ``stylegen.evaluate``, ``stylegen.evaluate_records`` and the tables of the HMM paper.

Each function imports its measurement when it is called, since the three need different parts of the package.
"""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from stylegen._base.output import PathLike
from stylegen._base.reference import Reference
from stylegen._evaluate.record_result import RecordEvaluation
from stylegen._evaluate.sources import RenderingOptions, Sources, check_rendering, corpus_files, load_references
from stylegen._evaluate.span_result import Evaluation
from stylegen._pipelines.model_choice import ModelSource

if TYPE_CHECKING:
    from stylegen._evaluate.style_tables import StyleTables

AnyEvaluation: TypeAlias = "Evaluation | RecordEvaluation | StyleTables"


def evaluate(
    corpus: Sources,
    *,
    engine: str | None = None,
    model: ModelSource = None,
    predictions: Sources | None = None,
    measure: str = "exact",
    errors: int = 5,
    styles: PathLike | Iterable[PathLike] | None = None,
    count: int | None = None,
    noise: float = 0.0,
    train: Sources | None = None,
    train_first: int | None = None,
    folds: int | None = None,
    curve: Iterable[int] = (),
    iterations: int | None = None,
    paper: bool = False,
    template: PathLike | None = None,
    options: Mapping[str, str] | None = None,
    seed: int = 0,
    encoding: str | None = None,
) -> Evaluation:
    """Measure the spans that a model, or another parser, finds. :func:`evaluate_records` measures whole records.

    Args:
        corpus: Labelled corpora or folders of them, references, or bibliographies and entries to render.
        engine: The engine whose shipped model is measured, or which is trained; by default ``crf``.
        model: A model, or its file, in place of the shipped one.
        predictions: Another parser's labels for the same references, in the same order.
        measure: ``exact``, ``coarse`` (neutral between corpora) or ``paper`` (the corpus's own labels, on words
            between spaces).
        errors: How many of the worst errors to keep.
        styles: The styles to render a bibliography in; by default all.
        count: How many references to draw from a bibliography.
        noise: Variation and damage in them, from 0 to 1.
        train: Train a new model on these sources, and measure that.
        train_first: Train on this many of the corpus's references, and measure on the rest.
        folds: Cross-validate with this many folds.
        curve: Repeat the training with each of these numbers of references.
        iterations: As for :func:`stylegen.train`, and so are ``paper``, ``template`` and ``options``.
        seed: The same seed gives the same result.
        encoding: The files' encoding, where it cannot be told.

    Example:
        >>> evaluate("corpus.jsonl", measure="coarse").scores.field_f1  # doctest: +SKIP
        97.1
    """
    from stylegen._evaluate.spans import TrainingPlan, measure_spans

    plan = TrainingPlan(
        train=train,
        train_first=train_first,
        folds=folds,
        curve=sorted(set(curve)),
        iterations=iterations,
        paper=paper,
        template=template,
        options=options,
        seed=seed,
    )
    rendering = RenderingOptions(styles, count, noise, seed)
    return measure_spans(
        corpus,
        plan,
        rendering,
        engine=engine,
        model=model,
        predictions=predictions,
        measure=measure,
        errors=errors,
        encoding=encoding,
    )


def evaluate_records(
    sets: PathLike | Iterable[PathLike] | Iterable[Reference],
    *,
    engine: str | None = None,
    model: ModelSource = None,
    predictions: PathLike | Iterable[object] | None = None,
    measure: str | None = None,
    errors: int = 5,
    encoding: str | None = None,
) -> RecordEvaluation:
    """Measure whole records, as a user meets them: people apart, numbers apart, and the right type.

    Values are compared by their letters and digits alone.

    Args:
        sets: Files, or folders of them: JSON Lines with ``text`` and ``record``, JATS articles whose references are
            both printed and tagged, or EXCITE's segmented references. Or what :func:`stylegen.render` made: its
            references, or a corpus in the format jsonl, chat or parquet.
        engine: The engine to parse with; by default ``crf``.
        model: A model, or its file, in place of the engine's shipped one.
        predictions: Any model's answer for each reference, in order: a file, or a list of texts or dictionaries. An
            answer is CSL-JSON, or has ``type`` and ``fields``. One that is not JSON counts as wrong.
        measure: ``records`` compares the essential values that a set knows. ``csl``, the default for a rendered
            corpus, compares every variable, and counts an invented one as wrong.
        errors: How many of the worst errors to keep.
        encoding: The files' encoding, where it cannot be told.

    Example:
        >>> evaluate_records("known.jsonl").scores.instance_accuracy  # doctest: +SKIP
        88.5
    """
    from stylegen._evaluate.records import measure_records

    return measure_records(sets, engine, model, predictions, measure, errors, encoding)


def evaluate_styles(
    corpus: Sequence[Path],
    model: ModelSource,
    *,
    styles: str | None,
    count: int | None,
    noise: float,
    seed: int,
    encoding: str | None,
) -> "StyleTables":
    """The tables of ``evaluate --style-tables``. The arguments are those of :func:`evaluate`."""
    from stylegen._evaluate.style_tables import style_tables

    rendering = RenderingOptions(styles, count, noise, seed)
    check_rendering(corpus, rendering)
    return style_tables(load_references(corpus, rendering, harmonise=True, encoding=encoding), model, seed=seed)


def default_measure(corpus: Path, predictions: Path | None) -> str | None:
    """The measure ``exact``, or None if the corpus or the predictions are records, whose measure follows the corpus."""
    from stylegen._evaluate.answers import are_answers, is_corpus_with_other_records
    from stylegen._evaluate.record_sets import is_record_set

    if predictions is not None and (are_answers(predictions) or is_corpus_with_other_records(predictions, corpus)):
        return None
    return None if is_record_set(corpus_files(corpus)[0]) else "exact"
