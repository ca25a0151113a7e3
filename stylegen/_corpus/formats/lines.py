"""What the line-based readers share."""

from collections.abc import Iterator

from stylegen._errors import log
from stylegen._output import PathLike
from stylegen._read.text import read_text


def numbered_lines(path: PathLike) -> Iterator[tuple[int, str]]:
    return enumerate(read_text(path).split("\n"), 1)


def skip(path: PathLike, number: int, cause: str) -> None:
    log.warning("%s:%d: skipped: %s", path, number, cause)
