"""The part of ``stylegen train`` that learns a style from examples, when it is given ``--name``."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from stylegen._base.errors import UsageError, log
from stylegen._base.output import text_output
from stylegen._cli.argument_checks import protect_inputs


def check_learning_call(files: Sequence[Path], output: Path | None, unused: Mapping[str, object]) -> None:
    """``unused`` has the value of each option that has no meaning with ``--name``."""
    if given := [option for option, value in unused.items() if value]:
        raise UsageError(f"--name learns a style from examples, and takes no {given[0]}")
    if len(files) != 1:
        raise UsageError("--name learns a style from one file of example references")
    if output and output.suffix.lower() != ".csl":
        raise UsageError("with --name, -o names the CSL file to write, and must end in .csl")
    if output and not output.parent.is_dir():
        raise UsageError(f"{output}: there is no folder {output.parent}")
    protect_inputs(output, *files)


def refuse_learning_options(output: Path | None, keep: bool, split: str) -> None:
    if not keep or split != "auto" or (output and output.suffix.lower() == ".csl"):
        raise UsageError("--no-keep, --split and -o FILE.csl are for learning a style, which needs --name")


def learn_named_style(
    files: Sequence[Path], name: str, output: Path | None, keep: bool, split: str, encoding: str | None
) -> None:
    from stylegen._commands.learn import keep_style, learn_style

    style = learn_style(files[0], name, split=split, encoding=encoding)
    with text_output(None) as stream:
        print(style.report(), file=stream)
    if output:
        style.save(output)
        log.info("wrote %s", output)
    if keep:
        log.info("the name %s now works in every command; to undo this, delete %s", name, keep_style(style))
