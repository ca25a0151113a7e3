"""The arguments and output of ``stylegen train``, which trains a model, teaches a style or learns one."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from stylegen._base.errors import UsageError, log
from stylegen._cli import options
from stylegen._cli.argument_checks import named_settings, protect_inputs
from stylegen._cli.learning import check_learning_call, learn_named_style, refuse_learning_options

if TYPE_CHECKING:
    from stylegen._commands.train import Engine

_OUTPUT_HELP = "The model file; without it, the styles are taught. With --name, a .csl file for the learnt style."


def command(
    data: Annotated[
        list[Path] | None, typer.Argument(metavar="[DATA]...", help=".bib files, labelled corpora, reference lists.")
    ] = None,
    engine: Annotated[str, typer.Option(help="hmm, crf, pfst, banpaifen or bascet.")] = "hmm",
    styles: Annotated[str | None, typer.Option(help="Render the .bib, or the bundled one, in these styles.")] = None,
    name: Annotated[str | None, typer.Option(help="Learn a style of this name from a list of examples.")] = None,
    output: Annotated[Path | None, typer.Option("--output", "-o", help=_OUTPUT_HELP)] = None,
    keep: Annotated[bool, typer.Option(help="With --name, keep the style and train its HMM.")] = True,
    split: options.Split = "auto",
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
    """Learn a style from examples, teach one from its file, or train a model of any engine."""
    from stylegen._commands.train import resolve_model, train

    files = data or []
    if name is not None:
        unused: dict[str, object] = {
            "--engine": engine != "hmm",
            "--styles": styles,
            "--fresh": fresh,
            "--paper": paper,
        }
        unused |= {"--model": model, "--iterations": iterations, "--template": template, "--option": option}
        check_learning_call(files, output, unused | {"--export": export, "--no-harmonise": not harmonise})
        learn_named_style(files, name, output, keep, split, encoding)
        if keep:
            _store(train(styles=[name], count=count, noise=noise, seed=seed, jobs=jobs, scheduler=scheduler))
        return
    refuse_learning_options(output, keep, split)
    _check_outputs(output, export, engine, adds_to_default_hmms=not any((fresh, paper, model)))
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
    _store(trained, output, export, styles)


def _check_outputs(output: Path | None, export: Path | None, engine: str, adds_to_default_hmms: bool) -> None:
    """A call that names no file teaches ``identify``, which only additions to the default HMMs can do."""
    if export and engine not in ("hmm", "pfst"):
        raise UsageError("--export is for the hmm and pfst engines")
    if not (output or export or (engine == "hmm" and adds_to_default_hmms)):
        raise UsageError("name the model file with -o")
    if output and not output.parent.is_dir():
        raise UsageError(f"{output}: there is no folder {output.parent}")


def _store(
    trained: "Engine", output: Path | None = None, export: Path | None = None, styles: str | None = None
) -> None:
    """Save or export the model. If no file is named, keep its new styles, and the files among the ``styles``."""
    from stylegen import save_model
    from stylegen._commands.train import remember_new_styles, remember_style_files, style_names

    if output:
        save_model(trained, output)
        log.info("wrote %s; use it with --model", output)
    if export:
        if not hasattr(trained, "export"):
            raise UsageError(f"a {trained.name} model cannot be exported")
        trained.export(export)
    if not output and not export:
        remember_new_styles(trained)
        remember_style_files(style_names(styles) if styles else ())
