"""Writes the output of ``identify --among`` to a file or the terminal."""

import json
from collections.abc import Iterable
from functools import partial
from typing import TextIO

from stylegen._base.errors import UsageError
from stylegen._base.jobs.destination import Destination
from stylegen._base.output import PathLike, text_output
from stylegen._base.workers import Workers
from stylegen._pipelines.many_files import FileOutcome, Files, outcomes_as_json, shown_name
from stylegen._pipelines.model_choice import ModelSource
from stylegen._read.api import Source
from stylegen._style_search.display import show_matches
from stylegen._style_search.matching import check_call, match_styles
from stylegen._style_search.result import StyleMatches


def write_matches(
    source: Source | Files,
    among: PathLike,
    to: Destination,
    workers: Workers,
    *,
    format: str | None,
    model: ModelSource,
    split: str,
    encoding: str | None,
) -> None:
    check_call(among, workers, source)
    if to.shards:
        raise UsageError("--among gives one answer for the list, so it takes no --shards")
    format = _choose_format(format, to)
    match = partial(match_styles, among=among, model=model, split=split, encoding=encoding)
    with text_output(to.output) as stream:
        if isinstance(source, Files):
            _write_files(source.outcomes(match, workers), format, stream)
        elif format in ("json", "jsonl"):
            stream.write(json.dumps(match(source).to_json(), ensure_ascii=False) + "\n")
        else:
            stream.write(show_matches(match(source)))


def _choose_format(format: str | None, to: Destination) -> str:
    ending = to.output.suffix.removeprefix(".") if to.output else ""
    format = format or (ending if ending in ("json", "jsonl") else "text")
    if format not in ("text", "summary", "json", "jsonl"):
        raise UsageError(f"--among takes the format text, json or jsonl, not {format!r}")
    return format


def _write_files(outcomes: Iterable[FileOutcome[StyleMatches]], format: str, stream: TextIO) -> None:
    """In JSON Lines, each file's answer is one line."""
    if format == "json":
        stream.write(outcomes_as_json(outcomes, StyleMatches.to_json))
        return
    for outcome in outcomes:
        if outcome.result and format == "jsonl":
            stream.write(json.dumps({"file": outcome.file} | outcome.result.to_json(), ensure_ascii=False) + "\n")
        elif outcome.result:
            stream.write(f"==> {shown_name(outcome.file)} <==\n{show_matches(outcome.result)}\n")
