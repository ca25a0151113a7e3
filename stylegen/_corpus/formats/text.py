"""Plain text, a reference a line, without labels."""

from collections.abc import Iterable

from stylegen._output import PathLike, text_output
from stylegen._reference import Reference


def write(references: Iterable[Reference], path: PathLike | None) -> None:
    with text_output(path) as stream:
        for reference in references:
            stream.write(reference.text + "\n")
