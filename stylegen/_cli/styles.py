"""The arguments and output of ``stylegen styles``, which lists the styles, each with a sample."""

from typing import Annotated

import typer

from stylegen._base.output import text_output
from stylegen._cli import options

_WIDEST_PADDING = 34  # a few long names do not push every sample off the screen


def command(
    styles: Annotated[
        list[str] | None, typer.Argument(metavar="[STYLE]...", help="Show these styles, with their variants.")
    ] = None,
    variants: Annotated[bool, typer.Option("--variants", help="Show every style's variants too.")] = False,
    output: options.Output = None,
) -> None:
    """List the styles, each with the name that people know it by, a sample and its aliases."""
    from stylegen._commands.styles import style_samples

    samples = style_samples(styles or (), variants=variants)
    name_width = max(len(sample.name) for sample in samples)
    known_width = min(max(len(sample.known_as) for sample in samples), _WIDEST_PADDING)
    with text_output(output) as stream:
        for name, known_as, text, aliases in samples:
            also = f"Aliases: {', '.join(aliases)}" if aliases else ""
            columns = name.ljust(name_width), known_as.ljust(known_width), text, also
            print(*filter(None, columns), sep="  ", file=stream)
