"""``identify --among csl`` to a file or the terminal."""

import json
from functools import partial

from stylegen._base.errors import UsageError
from stylegen._base.jobs.destination import Destination
from stylegen._base.output import text_output
from stylegen._base.workers import Workers
from stylegen._pipelines.many_files import Files, as_json, shown_name
from stylegen._pipelines.model_choice import ModelSource
from stylegen._read.api import Source
from stylegen._style_search.matching import check_call, match_styles
from stylegen._style_search.display import show_matches
from stylegen._style_search.result import StyleMatches


def write_matches(
    source: Source | Files,
    among: str,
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
    ending = to.output.suffix.removeprefix(".") if to.output else ""
    format = format or (ending if ending in ("json", "jsonl") else "text")
    if format not in ("text", "summary", "json"):
        raise UsageError(f"--among takes the format text or json, not {format!r}")
    match = partial(match_styles, model=model, split=split, encoding=encoding)
    with text_output(to.output) as stream:
        if not isinstance(source, Files):
            found = match(source)
            stream.write(
                json.dumps(found.to_json(), ensure_ascii=False) + "\n" if format == "json" else show_matches(found)
            )
        elif format == "json":
            stream.write(as_json(source.outcomes(match, workers), StyleMatches.to_json))
        else:
            for file, matches, _, _ in source.outcomes(match, workers):
                stream.write(f"==> {shown_name(file)} <==\n{show_matches(matches)}\n" if matches else "")
