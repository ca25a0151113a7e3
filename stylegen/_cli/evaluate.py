"""The arguments and output of ``stylegen evaluate``, which measures an engine."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from stylegen._base.errors import UsageError
from stylegen._base.output import text_output
from stylegen._cli import options
from stylegen._cli.argument_checks import named_settings, protect_inputs

if TYPE_CHECKING:
    from stylegen._commands.evaluate import AnyEvaluation

_MEASURE_HELP = (
    "exact: our labels (the default). coarse: neutral between corpora. paper: the corpus's labels, words between "
    "spaces. records: the essentials of whole records (the default for a set of records). csl: every variable of "
    "CSL-JSON (the default for a model's answers to a rendered corpus)."
)


def command(
    corpus: Annotated[list[Path], typer.Argument(metavar="CORPUS...", help="Corpora, folders of them, or .bib files.")],
    engine: options.EngineName = None,
    model: options.Model = None,
    predictions: Annotated[Path | None, typer.Option(help="Measure these labels or CSL-JSON answers.")] = None,
    measure: Annotated[str | None, typer.Option(help=_MEASURE_HELP)] = None,
    errors: Annotated[int, typer.Option(min=0, help="Show this many of the worst errors.")] = 5,
    format: Annotated[str | None, typer.Option(help="text or json. By default -o's ending, or text.")] = None,
    output: options.Output = None,
    styles: Annotated[str | None, typer.Option(help="Render the .bib in these styles; by default in all.")] = None,
    count: Annotated[int | None, typer.Option(min=1, help="Draw this many references from the .bib.")] = None,
    noise: Annotated[float, typer.Option(help="Variation and damage in them, from 0 to 1.")] = 0.0,
    train: Annotated[list[Path] | None, typer.Option(help="Train a model on this corpus, .bib or list.")] = None,
    train_first: Annotated[int | None, typer.Option(help="Train on this many references and test on the rest.")] = None,
    folds: Annotated[int | None, typer.Option(help="Cross-validate with this many folds.")] = None,
    curve: Annotated[str | None, typer.Option(help="Training sizes for a learning curve, such as 50,100,200.")] = None,
    iterations: Annotated[int | None, typer.Option(min=1, help="Of training.")] = None,
    paper: Annotated[bool, typer.Option("--paper", help="Train in the configuration of the engine's paper.")] = False,
    template: Annotated[Path | None, typer.Option(help="A CRF++ feature template to train with.")] = None,
    option: Annotated[list[str] | None, typer.Option(metavar="NAME=VALUE", help="A setting of the engine.")] = None,
    style_tables: Annotated[bool, typer.Option("--style-tables", help="Show the HMM paper's four tables.")] = False,
    seed: options.Seed = 0,
    encoding: options.Encoding = None,
) -> None:
    """Measure an engine on labelled references: accuracy, confusions, errors, cross-validation."""
    from stylegen._commands.evaluate import default_measure, evaluate, evaluate_records, evaluate_styles

    format = _choose_format(format, output)
    protect_inputs(output, *corpus, *(train or ()), predictions, model, template)
    sizes = _curve_sizes(curve)
    measure = measure or default_measure(corpus[0], predictions)
    has_training_options = _is_any_given(train, train_first, folds, curve, iterations, paper, template, option)

    result: AnyEvaluation
    if measure is None or measure in ("records", "csl"):
        if _is_any_given(has_training_options, styles, count, style_tables) or noise or seed:
            raise UsageError("a measure of whole records takes a model or predictions; it trains and renders nothing")
        result = evaluate_records(
            corpus,
            engine=engine,
            model=model,
            predictions=predictions,
            measure=measure,
            errors=errors,
            encoding=encoding,
        )
    elif style_tables:
        _check_style_table_options(engine, predictions, measure, has_training_options)
        result = evaluate_styles(corpus, model, styles=styles, count=count, noise=noise, seed=seed, encoding=encoding)
    else:
        result = evaluate(
            corpus,
            engine=engine,
            model=model,
            predictions=predictions,
            measure=measure,
            errors=errors,
            styles=styles,
            count=count,
            noise=noise,
            train=train or None,
            train_first=train_first,
            folds=folds,
            curve=sizes,
            iterations=iterations,
            paper=paper,
            template=template,
            options=named_settings(option),
            seed=seed,
            encoding=encoding,
        )
    with text_output(output) as stream:
        if format == "json":
            stream.write(json.dumps(result.to_json(), ensure_ascii=False, indent=2) + "\n")
        else:
            stream.write(result.to_text())


def _choose_format(format: str | None, output: Path | None) -> str:
    format = format or ("json" if output and output.suffix.lower() == ".json" else "text")
    if format not in ("text", "json"):
        raise UsageError(f"unknown format {format!r}; choose from text, json")
    return format


def _is_any_given(*values: object) -> bool:
    """Whether any of these options was given. A number counts even if it is 0."""
    return any(value is not None and value is not False and value != [] for value in values)


def _curve_sizes(curve: str | None) -> list[int]:
    sizes = curve.split(",") if curve else []
    if not all(size.strip().isdecimal() for size in sizes):
        raise UsageError(f"--curve takes numbers with commas, such as 50,100,200, not {curve!r}")
    return list(map(int, sizes))


def _check_style_table_options(
    engine: str | None, predictions: Path | None, measure: str, has_training_options: bool
) -> None:
    if engine not in (None, "hmm") or predictions or measure != "exact" or has_training_options:
        raise UsageError("--style-tables trains and measures the HMMs in its own way, or takes them from --model")
