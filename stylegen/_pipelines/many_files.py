"""Many files in one call: which they are, and one task for each, so that a bad one does not stop the rest."""

import json
import logging
import os
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import Any, Generic, NamedTuple, TypeVar, cast

from stylegen._base.errors import StylegenError, UsageError, log
from stylegen._base.progress import track
from stylegen._base.workers import Workers
from stylegen._read.api import Source
from stylegen._read.documents import ENDINGS as ENDINGS

Result = TypeVar("Result")
Message = tuple[int, str]
"""A level of ``logging``, and a text."""

_MOST_ENDINGS_NAMED = 5
_collected: ContextVar[list[Message] | None] = ContextVar("collected", default=None)

_FEWEST_SPACES = 4


class Outcome(NamedTuple, Generic[Result]):
    """What came of one file: a ``result`` or else an ``error``."""

    file: str
    result: Result | None
    error: str | None
    messages: list[Message]


class ByFile(dict[str, Result]):
    """Each file's name and result. ``failures`` has the name of each file that could not be read, and why."""

    failures: dict[str, str]


@dataclass
class Files:
    """The files of one call. ``failures`` grows as they are worked through."""

    names: list[str]
    failures: dict[str, str] = field(default_factory=dict)

    def outcomes(self, task: Callable[[Path], Result], workers: Workers) -> Iterator[Outcome[Result]]:
        """In order. ``task`` must be pure and picklable."""
        return map(self.settle, workers.map(partial(attempt, task), self.names))

    def results(self, task: Callable[[Path], Result], workers: Workers) -> ByFile[Result]:
        outcomes = track(self.outcomes(task, workers), "Reading", len(self.names))
        found = ByFile((file, result) for file, result, _, _ in outcomes if result is not None)
        found.failures = self.failures
        return found

    def settle(self, outcome: Outcome[Result]) -> Outcome[Result]:
        """Log what happened, in the caller's process. With no file left that could be read, the call fails."""
        for level, text in outcome.messages:
            log.log(level, "%s", text)
        if outcome.error:
            log.error("error: %s", outcome.error)
            self.failures[outcome.file] = outcome.error
        if len(self.failures) == len(self.names):
            raise StylegenError("no file could be read")
        return outcome


def attempt(task: Callable[[Path], Result], file: str) -> Outcome[Result]:
    """Run a ``task`` on a ``file``, in any process. A wrong call is no fault of the file's, and is raised."""
    with messages_about(file) as messages:
        try:
            return Outcome(file, task(Path(file)), None, messages)
        except UsageError:
            raise
        except StylegenError as error:
            cause = str(error)
        except Exception as error:  # even a fault of ours must not cost the other files
            cause = f"failed with {type(error).__name__}: {error}"
    return Outcome(file, None, _naming(file, cause), messages)


@contextmanager
def messages_about(file: str) -> Iterator[list[Message]]:
    """Hold back what is logged meanwhile. On leaving, each message names the ``file``."""
    messages: list[Message] = []
    log.addFilter(_collect)
    token = _collected.set(messages)
    try:
        yield messages
    finally:
        _collected.reset(token)
        messages[:] = [(level, _naming(file, text)) for level, text in messages]


def _collect(record: logging.LogRecord) -> bool:
    if (messages := _collected.get()) is not None:
        messages.append((record.levelno, record.getMessage()))
    return messages is None


def _naming(file: str, message: str) -> str:
    name = "standard input" if file == "-" else file
    return message if message.startswith(name) else f"{name}: {message}"


def as_json(outcomes: Iterable[Outcome[Result]], to_json: Callable[[Result], dict[str, Any]]) -> str:
    """One object, whose ``files`` has for each its name and either its result's keys or an ``error``."""
    rows = (
        {"file": file} | ({"error": error} if result is None else to_json(result))
        for file, result, error, _ in outcomes
    )
    return '{"files": [\n' + ",\n".join(json.dumps(row, ensure_ascii=False) for row in rows) + "\n]}\n"


def shown_name(file: str) -> str:
    """A name must not steer the terminal."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", file)


def files_or_source(source: Source | Iterable[Any] | Files, endings: Sequence[str] = ENDINGS) -> Files | Source:
    """The files, if ``source`` is the path of a folder or holds paths. Otherwise it is one list, and comes back."""
    if isinstance(source, Files | str):
        return source
    if isinstance(source, os.PathLike):
        return files_in([Path(source)], endings) if is_folder(Path(source)) else source
    items = iter(source)
    head = list(islice(items, 1))
    if not (head and isinstance(head[0], os.PathLike)):
        if head and isinstance(head[0], str) and _is_hardly_a_reference(head[0]):
            log.warning("%r is read as a reference; give a file as a pathlib.Path", head[0])
        return cast(Source, chain(head, items))
    paths = [*head, *items]
    if not all(isinstance(path, os.PathLike) for path in paths):
        raise UsageError("give either paths or references, not both")
    return files_in(list(map(Path, paths)), endings)


def looks_like_file_name(text: str) -> bool:
    return text.lower().endswith(ENDINGS) and "://" not in text and "www." not in text and "\n" not in text


def _is_hardly_a_reference(text: str) -> bool:
    """A reference may end in a link that has lost its "http://", but it has several words before that."""
    return looks_like_file_name(text) and (text.count(" ") < _FEWEST_SPACES or os.path.isfile(text))  # noqa: PTH113


def is_folder(path: Path) -> bool:
    """Some programs save one document as a folder."""
    return os.path.isdir(path) and str(path) != "-" and path.suffix != ".pages"  # noqa: PTH112 - no error if overlong


def files_in(paths: Sequence[Path], endings: Sequence[str] = ENDINGS, output: Path | None = None) -> Files:
    """The ``paths``, each once, with a folder's documents in its place. The call's own ``output`` is none of those."""
    found: dict[str, Path] = {}
    for path in paths:
        for file in _documents_under(path, tuple(endings), output) if is_folder(path) else [path]:
            found.setdefault(os.path.realpath(file), file)
    if not found:
        raise StylegenError(f"{paths[0]}: the folder has no documents, such as .pdf, .docx or .txt files")
    return Files(list(map(str, found.values())))


def _documents_under(folder: Path, endings: tuple[str, ...], output: Path | None) -> list[Path]:
    """By name. A folder that cannot be listed comes too, so that it fails as a file does."""
    documents: list[Path] = []
    others: Counter[str] = Counter()
    own = os.path.realpath(output) if output else None
    for parent, folders, files in os.walk(folder, onerror=lambda error: documents.append(Path(error.filename))):
        # Word's lock files begin with "~$".
        inside = [Path(parent, name) for name in (*folders, *files) if not name.startswith((".", "~$"))]
        inside = [path for path in inside if os.path.realpath(path) != own]
        folders[:] = [path.name for path in inside if is_folder(path)]
        for path in inside:
            if path.name.lower().endswith(endings) and not (is_folder(path) or path.is_fifo()):
                documents.append(path)
            elif not is_folder(path):
                others[path.suffix.lower() or "no ending"] += 1
    if others:
        kinds = ", ".join(ending for ending, _ in others.most_common(_MOST_ENDINGS_NAMED))
        log.warning("%s: passed over %d of its files (%s); name one to have it read", folder, others.total(), kinds)
    return sorted(documents)
