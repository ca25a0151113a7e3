"""The arguments and output of ``stylegen train``, which trains a model or teaches a style."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from stylegen._base.errors import UsageError, log
from stylegen._cli import options
from stylegen._cli.argument_checks import named_settings, protect_inputs

if TYPE_CHECKING:
    from stylegen._commands.train import Engine


def command(
    data: Annotated[
        list[Path] | None, typer.Argument(metavar="[DATA]...", help=".bib files, labelled corpora, reference lists.")
    ] = None,
    engine: Annotated[str, typer.Option(help="hmm, crf, pfst, banpaifen or bascet.")] = "hmm",
    styles: Annotated[str | None, typer.Option(help="Render the .bib, or the bundled one, in these styles.")] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="The model file. Without it, `identify` learns the styles.")
    ] = None,
    count: Annotated[int | None, typer.Option(min=1, help="How many references to render.")] = None,
    noise: Annotated[float, typer.Option(help="Variation and damage in them, from 0 to 1.")] = 0.5,
    seed: options.Seed = 0,
    model: Annotated[Path | None, typer.Option(help="The HMMs to add to, or the model to export.")] = None,
    fresh: Annotated[bool, typer.Option("--fresh", help="Start the HMMs from nothing.")] = False,
    iterations: Annotated[int | None, typer.Option(min=1, help="Of Baum-Welch, EM, L-BFGS or Gibbs sampling.")] = None,
    paper: Annotated[bool, typer.Option("--paper", help="Use the configuration of the engine's paper.")] = False,
    template: Annotated[Path | None, typer.Option(help="A CRF++ feature template.")] = None,
    harmonise: Annotated[bool, typer.Option(help="Bring a foreign corpus's labels to ours.")] = True,
    option: Annotated[list[str] | None, typer.Option(metavar="NAME=VALUE", help="A setting of the engine.")] = None,
    export: Annotated[Path | None, typer.Option(help="Write HMMs as Graphviz dot, or a PFST as OpenFst text.")] = None,
    encoding: options.Encoding = None,
    jobs: options.Jobs = 1,
    scheduler: options.Scheduler = None,
) -> None:
    """Teach `identify` a style, or train a model of any engine."""
    from stylegen._commands.train import resolve_model, train

    files = data or []
    is_teaching_possible = engine == "hmm" and not (fresh or paper or model)
    _check_outputs(output, export, engine, is_teaching_possible)
    protect_inputs(output, *files, template)
    protect_inputs(export, *files, model)

    if export and not files and not styles:
        trained = resolve_model(None if model else engine, model)
    else:
        trained = train(
            files,
            engine=engine,
            styles=styles,
            count=count,
            noise=noise,
            seed=seed,
            model=model,
            fresh=fresh,
            iterations=iterations,
            paper=paper,
            template=template,
            harmonise=harmonise,
            options=named_settings(option),
            encoding=encoding,
            jobs=jobs,
            scheduler=scheduler,
        )
    _store(trained, output, export)


def _check_outputs(output: Path | None, export: Path | None, engine: str, is_teaching_possible: bool) -> None:
    """A call that names no file teaches ``identify``, which only additions to the default HMMs can do."""
    if export and engine not in ("hmm", "pfst"):
        raise UsageError("--export is for the hmm and pfst engines")
    if not (output or export or is_teaching_possible):
        raise UsageError("name the model file with -o")
    if output and not output.parent.is_dir():
        raise UsageError(f"{output}: there is no folder {output.parent}")


def _store(trained: "Engine", output: Path | None, export: Path | None) -> None:
    """Save or export the model. If no file is named, keep its new styles for ``identify``."""
    from stylegen import save_model
    from stylegen._commands.train import remember_new_styles

    if output:
        save_model(trained, output)
        log.info("wrote %s; use it with --model", output)
    if export:
        if not hasattr(trained, "export"):
            raise UsageError(f"a {trained.name} model cannot be exported")
        trained.export(export)
    if not output and not export:
        remember_new_styles(trained)
