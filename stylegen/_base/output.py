"""Writes output files atomically, for every command: a file appears complete or not at all.

It also has the class that describes how a text format lays out its items in a file.
"""

import io
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO, Generic, TextIO, TypeVar

from stylegen._base.errors import StylegenError

PathLike = str | os.PathLike[str]
Item = TypeVar("Item")

_DESCRIPTORS = Path("/dev/fd")
_MOST_SYMLINKS = 8


@contextmanager
def binary_output(path: PathLike | None) -> Iterator[BinaryIO]:
    """Write to a file that replaces ``path`` on success. ``None`` and ``-`` are standard output."""
    if path is None or str(path) == "-":
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    target = Path(path)
    try:
        if (descriptor := _file_descriptor(target)) is not None:  # the shell opened it, perhaps to append
            with os.fdopen(os.dup(descriptor), "wb") as stream:
                yield stream
        elif target.exists() and not target.is_file():  # a device or a pipe cannot be replaced
            with target.open("wb") as stream:
                yield stream
        else:
            with _replacing(target.resolve()) as stream:
                yield stream
    except BrokenPipeError:
        raise
    except OSError as error:
        raise StylegenError(f"{path}: cannot write: {error.strerror or error}") from error


def _file_descriptor(path: Path) -> int | None:
    """The open file that a name such as /dev/stdout or /dev/fd/3 stands for."""
    for _ in range(_MOST_SYMLINKS):
        if path.name.isdecimal() and path.parent.resolve() == _DESCRIPTORS.resolve():
            return int(path.name)
        if not path.is_symlink():
            break
        path = path.parent / path.readlink()
    return None


@contextmanager
def _replacing(target: Path) -> Iterator[BinaryIO]:
    """Write to a temporary file beside ``target``, and rename it to ``target`` if no error occurs."""
    partial = target.with_name(f".{target.name[:100]}.{os.urandom(4).hex()}.partial")
    try:
        with partial.open("xb") as stream:
            yield stream
        if target.exists():
            partial.chmod(target.stat().st_mode)
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)


@contextmanager
def text_output(path: PathLike | None) -> Iterator[TextIO]:
    """As :func:`binary_output`, for UTF-8 text with line ends as given."""
    with binary_output(path) as stream:
        text = io.TextIOWrapper(stream, encoding="utf-8", errors="replace", newline="")
        try:
            yield text
        finally:
            text.detach()


@dataclass(frozen=True)
class FileLayout(Generic[Item]):
    """A text format: the function that formats one item, and the text before, between and after the items.

    Each item's text depends on that item alone, so any worker can make it.
    """

    item: Callable[[Item], str]
    opening: str = ""
    separator: str = ""
    closing: str = ""

    def frame(self, texts: Iterable[str]) -> Iterator[str]:
        """A whole file, in pieces, from the texts of its items."""
        # The first item comes before any output, so that a failure to start prints nothing.
        stream = iter(texts)
        yield self.opening + next(stream, "")
        for text in stream:
            yield self.separator + text
        yield self.closing

    def write(self, items: Iterable[Item], path: PathLike | None) -> None:
        self.write_texts(map(self.item, items), path)

    def write_texts(self, texts: Iterable[str], path: PathLike | None) -> None:
        with text_output(path) as stream:
            stream.writelines(self.frame(texts))
