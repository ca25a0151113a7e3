"""``stylegen.evaluate``: how well an engine labels a corpus."""

import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from itertools import chain
from random import Random

from stylegen._base.blocks import in_blocks
from stylegen._base.errors import StylegenError, UsageError, log
from stylegen._base.output import PathLike
from stylegen._base.progress import track
from stylegen._base.reference import Reference
from stylegen._corpus.harmonise import harmonise, is_foreign
from stylegen._corpus.measures import Measure, measure_named
from stylegen._engines.protocol import Engine
from stylegen._evaluate.sources import Rendering, Sources, Split, check_rendering, gather, listed, only_labelled, split_first, split_folds
from stylegen._evaluate.span_result import CurvePoint, Evaluation
from stylegen._evaluate.scores import Trial, confusion, score, score_labels, worst_mistakes
from stylegen._pipelines.model_choice import DEFAULT_ENGINE, ModelSource, resolve_model

Trainer = Callable[[Sequence[Reference]], Engine]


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
    if measure == "records":
        raise UsageError("whole records have figures of their own: call stylegen.evaluate_records")
    read, sizes = measure_named(measure), sorted(set(curve))
    protocols = sum(choice is not None for choice in (train, train_first, folds))
    if protocols + (model is not None) + (predictions is not None) > 1:
        raise UsageError("give only one of model, predictions, train, train-first and folds")
    if not protocols and (sizes or iterations or paper or template or options):
        raise UsageError("curve, iterations, paper, template and option are for training: add train-first or folds")
    if predictions is not None and engine:
        raise UsageError("predictions are measured as they are, with no engine")
    rendering, sources, lessons = Rendering(styles, count, noise, seed), listed(corpus), listed(train or ())
    check_rendering([*sources, *lessons], rendering)
    load = partial(gather, rendering=rendering, encoding=encoding)
    gold = load(sources, harmonise=measure == "exact")

    points: list[CurvePoint] = []
    if predictions is not None:
        runs = [_given_trials(gold, load(predictions, harmonise=measure == "exact"), read)]
    elif not protocols:
        labeller = resolve_model(engine, model)
        engine, runs = labeller.name, [_trials(labeller, only_labelled(gold), read)]
    else:
        from stylegen._pipelines.train import train as train_model

        engine, gold = engine or DEFAULT_ENGINE, only_labelled(gold)
        if train_first is not None:
            splits = [split_first(gold, train_first)]
        elif folds is not None:
            splits = split_folds(gold, folds, seed)
        else:
            splits = [Split(load(lessons, harmonise=measure != "paper", plain_lists=True), gold)]
        if measure == "coarse" and train is None and any(map(is_foreign, gold)):
            splits = [Split(list(map(harmonise, split.train)), split.test) for split in splits]
        settings = partial(train_model, iterations=iterations, paper=paper, template=template, options=options)
        trainer = partial(settings, engine=engine, seed=seed, fresh=engine == "hmm")
        points = _learning_curve(trainer, splits, sizes, read, seed)
        runs = [_trials(trainer(split.train), split.test, read) for split in track(splits, "Training")]
    return _evaluation(engine, measure, runs, points, errors)


def _trials(model: Engine, gold: Sequence[Reference], read: Measure) -> list[Trial]:
    blocks = in_blocks(Reference(reference.text, italics=reference.italics) for reference in track(gold, "Parsing"))
    predicted = chain.from_iterable(map(model.label, blocks))
    return [Trial(wanted, read(wanted), read(got)) for wanted, got in zip(gold, predicted, strict=True)]


def _given_trials(gold: Sequence[Reference], predicted: Sequence[Reference], read: Measure) -> list[Trial]:
    if len(gold) != len(predicted):
        raise StylegenError(f"the corpus has {len(gold)} references, but there are {len(predicted)} predictions")
    trials = [Trial(wanted, read(wanted), read(got)) for wanted, got in zip(gold, predicted, strict=True)]
    for number, (trial, got) in enumerate(zip(trials, predicted, strict=True), 1):
        if read(Reference(trial.reference.text)) != read(Reference(got.text)):
            raise StylegenError(f"prediction {number} is not of the corpus's text: {got.text[:60]}")
    only_labelled(gold)
    return [trial for trial in trials if trial.reference.spans]


def _learning_curve(
    trainer: Trainer, splits: Sequence[Split], sizes: Sequence[int], read: Measure, seed: int
) -> list[CurvePoint]:
    most = min(len(split.train) for split in splits)
    if not all(0 < size <= most for size in sizes):
        raise UsageError(f"the curve's sizes must lie between 1 and {most}, the number of references to train on")
    points = []
    for size in track(sizes, "Learning curve"):
        trials, seconds = [], 0.0
        for train, test in splits:
            # The same shuffle each time, so that a larger sample holds the smaller ones.
            sample = Random(seed).sample(train, len(train))[:size]
            started = time.process_time()
            model = trainer(sample)
            seconds += time.process_time() - started
            trials += _trials(model, test, read)
        points.append(CurvePoint(size, seconds / len(splits), score(trials)))
    return points


def _evaluation(
    engine: str | None, measure: str, runs: list[list[Trial]], curve: list[CurvePoint], errors: int
) -> Evaluation:
    trials = [trial for run in runs for trial in run]
    by_style: dict[str, list[Trial]] = {}
    for trial in trials:
        if trial.reference.style:
            by_style.setdefault(trial.reference.style, []).append(trial)
    labels = score_labels(trials)
    if measure == "paper" and {"date", "year"} <= labels.keys():
        log.warning("the model's labels are not the corpus's: train on the corpus, or use the coarse measure")
    return Evaluation(
        engine,
        measure,
        score(trials),
        labels,
        {style: score(some) for style, some in by_style.items()},
        confusion(trials),
        worst_mistakes(trials, errors),
        [score(run) for run in runs] if len(runs) > 1 else [],
        curve,
    )
