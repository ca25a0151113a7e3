"""``stylegen train``."""

from pathlib import Path
from typing import Annotated

import typer

from stylegen._base.errors import UsageError, log
from stylegen._cli import options
from stylegen._cli.argument_checks import named_settings, protect_inputs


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
    from stylegen import save_model
    from stylegen._pipelines.model_choice import resolve_model
    from stylegen._pipelines.taught_styles import remember_new_styles
    from stylegen._pipelines.train import train

    if export and engine not in ("hmm", "pfst"):
        raise UsageError("--export is for the hmm and pfst engines")
    if not output and not export and (engine != "hmm" or fresh or paper or model):
        raise UsageError("name the model file with -o")
    if output and not output.parent.is_dir():
        raise UsageError(f"{output}: there is no folder {output.parent}")
    protect_inputs(output, *(data or ()), template)
    protect_inputs(export, *(data or ()), model)

    if export and not data and not styles:
        trained = resolve_model(None if model else engine, model)
    else:
        trained = train(
            data or (),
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
    if output:
        save_model(trained, output)
        log.info("wrote %s; use it with --model", output)
    if export:
        if not hasattr(trained, "export"):
            raise UsageError(f"a {trained.name} model cannot be exported")
        trained.export(export)
    if not output and not export:
        remember_new_styles(trained)
