"""Runs a command on many files, so that one bad file does not stop the rest.

Every command that reads references calls :func:`files_or_source` to learn whether it was given one list or many files.
For many, it runs one task for each file through :class:`Files`.
"""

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
from itertools import chain, filterfalse, islice
from pathlib import Path
from typing import Any, Generic, NamedTuple, TypeVar, cast

from stylegen._base.errors import StylegenError, UsageError, log
from stylegen._base.progress import track
from stylegen._base.workers import Workers
from stylegen._read.api import Source
from stylegen._read.documents import ENDINGS as ENDINGS
from stylegen._read.mistaken_sources import refuse_name_of_file, refuse_table, warn_if_like_file_name

Result = TypeVar("Result")
Message = tuple[int, str]
"""A level of ``logging``, and a text."""

_MOST_ENDINGS_NAMED = 5
_collected: ContextVar[list[Message] | None] = ContextVar("collected", default=None)

_HIDDEN_STARTS = (".", "~$")  # the second marks Word's lock files


class FileOutcome(NamedTuple, Generic[Result]):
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

    def outcomes(self, task: Callable[[Path], Result], workers: Workers) -> Iterator[FileOutcome[Result]]:
        """Run the ``task`` on each file and give the outcomes in order. The task must be pure and picklable."""
        return map(self.log_outcome, workers.map(partial(attempt, task), self.names))

    def results(self, task: Callable[[Path], Result], workers: Workers) -> ByFile[Result]:
        """Run the ``task`` on each file, with a progress bar, and collect the results."""
        outcomes = track(self.outcomes(task, workers), "Reading", len(self.names))
        found = ByFile((file, result) for file, result, _, _ in outcomes if result is not None)
        found.failures = self.failures
        return found

    def log_outcome(self, outcome: FileOutcome[Result]) -> FileOutcome[Result]:
        """Log a file's messages in the caller's process and note its failure. If every file has failed, raise."""
        for level, text in outcome.messages:
            log.log(level, "%s", text)
        if outcome.error:
            log.error("error: %s", outcome.error)
            self.failures[outcome.file] = outcome.error
        if len(self.failures) == len(self.names):
            raise StylegenError("no file could be read")
        return outcome


def attempt(task: Callable[[Path], Result], file: str) -> FileOutcome[Result]:
    """Run a ``task`` on a ``file`` and catch its failure. A usage error is raised, since every file would have it."""
    with messages_about(file) as messages:
        try:
            return FileOutcome(file, task(Path(file)), None, messages)
        except UsageError:
            raise
        except StylegenError as error:
            cause = str(error)
        except Exception as error:  # even a bug of ours must not cost the other files
            cause = f"failed with {type(error).__name__}: {error}"
    return FileOutcome(file, None, _with_file_name(file, cause), messages)


@contextmanager
def messages_about(file: str) -> Iterator[list[Message]]:
    """Collect what is logged inside the block, in place of showing it. Afterwards each message names the ``file``."""
    messages: list[Message] = []
    log.addFilter(_collect)
    token = _collected.set(messages)
    try:
        yield messages
    finally:
        _collected.reset(token)
        messages[:] = [(level, _with_file_name(file, text)) for level, text in messages]


def _collect(record: logging.LogRecord) -> bool:
    """A logging filter that diverts the record while :func:`messages_about` is collecting."""
    if (messages := _collected.get()) is not None:
        messages.append((record.levelno, record.getMessage()))
    return messages is None


def _with_file_name(file: str, message: str) -> str:
    name = "standard input" if file == "-" else file
    return message if message.startswith(name) else f"{name}: {message}"


def outcomes_as_json(outcomes: Iterable[FileOutcome[Result]], to_json: Callable[[Result], dict[str, Any]]) -> str:
    """One object, whose ``files`` has for each its name and either its result's keys or an ``error``."""
    rows = (
        {"file": file} | ({"error": error} if result is None else to_json(result))
        for file, result, error, _ in outcomes
    )
    return '{"files": [\n' + ",\n".join(json.dumps(row, ensure_ascii=False) for row in rows) + "\n]}\n"


def shown_name(file: str) -> str:
    """The name without control characters, which a terminal would obey."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", file)


def files_or_source(source: Source | Iterable[Any] | Files, endings: Sequence[str] = ENDINGS) -> Files | Source:
    """The files that ``source`` names, if it is a folder or holds paths. Any other source is returned as is."""
    refuse_table(source)
    refuse_name_of_file(source)
    if isinstance(source, Files | str):
        return source
    if isinstance(source, os.PathLike):
        return files_in([Path(source)], endings) if is_folder(Path(source)) else source
    return _files_or_references(iter(source), endings)


def _files_or_references(items: Iterator[Any], endings: Sequence[str]) -> Files | Source:
    """Only the first item is looked at, so that a long stream of references stays lazy."""
    head = list(islice(items, 1))
    first = head[0] if head else None
    if isinstance(first, str):
        warn_if_like_file_name(first, is_file=os.path.isfile(first))  # noqa: PTH113 - no error if overlong
    if not isinstance(first, os.PathLike):
        return cast(Source, chain(head, items))
    paths = [*head, *items]
    if not all(isinstance(path, os.PathLike) for path in paths):
        raise UsageError("give either paths or references, not both")
    return files_in(list(map(Path, paths)), endings)


def is_folder(path: Path) -> bool:
    """Whether ``path`` is a folder to search. A .pages folder is one document, and ``-`` is standard input."""
    return os.path.isdir(path) and str(path) != "-" and path.suffix != ".pages"  # noqa: PTH112 - no error if overlong


def files_in(paths: Sequence[Path], endings: Sequence[str] = ENDINGS, output: Path | None = None) -> Files:
    """The ``paths``, each once, with every folder replaced by its documents. Those never include ``output``."""
    found: dict[str, Path] = {}
    for path in paths:
        for file in _documents_under(path, tuple(endings), output) if is_folder(path) else [path]:
            found.setdefault(os.path.realpath(file), file)
    if not found:
        raise StylegenError(f"{paths[0]}: the folder has no documents, such as .pdf, .docx or .txt files")
    return Files(list(map(str, found.values())))


def _documents_under(folder: Path, endings: tuple[str, ...], output: Path | None) -> list[Path]:
    """The documents at any depth, sorted by name, with a warning about the files that have other endings."""
    # A folder that cannot be listed counts as a document, so that it is reported as an unreadable file is.
    documents: list[Path] = []
    skipped_endings: Counter[str] = Counter()
    for parent, folders, files in os.walk(folder, onerror=lambda error: documents.append(Path(error.filename))):
        children = _visible_paths(parent, [*folders, *files], output)
        folders[:] = [path.name for path in children if is_folder(path)]  # os.walk enters only these
        for path in filterfalse(is_folder, children):
            if path.name.lower().endswith(endings) and not path.is_fifo():
                documents.append(path)
            else:
                skipped_endings[path.suffix.lower() or "no ending"] += 1
    _warn_of_skipped(folder, skipped_endings)
    return sorted(documents)


def _visible_paths(parent: str, names: Iterable[str], output: Path | None) -> list[Path]:
    real_output = os.path.realpath(output) if output else None
    paths = [Path(parent, name) for name in names if not name.startswith(_HIDDEN_STARTS)]
    return [path for path in paths if os.path.realpath(path) != real_output]


def _warn_of_skipped(folder: Path, endings: Counter[str]) -> None:
    if endings:
        named = ", ".join(ending for ending, _ in endings.most_common(_MOST_ENDINGS_NAMED))
        log.warning("%s: passed over %d of its files (%s); name one to have it read", folder, endings.total(), named)
