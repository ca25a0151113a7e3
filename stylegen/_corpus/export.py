"""Make a corpus on disk: one file, its splits or its shards, and the manifest."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from stylegen._bib.entry import Entry
from stylegen._bib.reader import read_bib
from stylegen._corpus.factory import Factory, Recipe
from stylegen._corpus.formats import BINARY, check_format, format_of_name
from stylegen._corpus.manifest import describe, write_manifest
from stylegen._corpus.splits import apportion, parse_shares, split_entries
from stylegen._errors import UsageError
from stylegen._scale.job import Destination, run_job
from stylegen._scale.render_job import RenderJob
from stylegen._scale.workers import Workers

_ENDING = re.compile(r"\.(?:tei\.xml|tagged\.txt|[a-z]\w*)$", re.IGNORECASE)


def export(
    bib: Sequence[Path],
    recipe: Recipe,
    format: str | None,
    splits: str | None,
    workers: Workers,
    to: Destination,
    encoding: str | None,
) -> None:
    output = None if to.is_stdout else to.output
    wants_labels = to.shards or (output is not None and output.suffix.lower() == ".json")
    format = check_format(format or format_of_name(output) or ("jsonl" if wants_labels else "text"))
    if to.is_stdout and (splits or format in BINARY):
        raise UsageError(f"{'--splits' if splits else f'the {format} format'} needs a file to write: give -o")
    shares = parse_shares(splits) if splits else None
    entries = read_bib(bib, strict=recipe.strict, encoding=encoding)
    parts = {to: Factory(entries, recipe)} if shares is None else _split(entries, recipe, shares, to)
    description, files = partial(describe, bib, recipe, format, splits), {}
    for destination, factory in parts.items():
        job = RenderJob(factory, format, description)
        run_job(job, workers, destination)
        job.drops.report()
        if destination.output:
            files[destination.output] = job.summary()
    is_plain_list = format == "text" and recipe.count is None and not recipe.variation and not shares
    if output and not is_plain_list and all(path.is_file() for path in files):
        write_manifest(output, description(), files)


def _split(
    entries: list[Entry], recipe: Recipe, shares: dict[str, float], to: Destination
) -> dict[Destination, Factory]:
    counts = {} if recipe.count is None else apportion(recipe.count, shares)
    return {
        _part_of(to, name): Factory(
            part, replace(recipe, count=counts.get(name), seed=len(shares) * recipe.seed + index)
        )
        for index, (name, part) in enumerate(split_entries(entries, shares, recipe.seed).items())
    }


def _part_of(whole: Destination, part: str) -> Destination:
    """corpus.tei.xml becomes corpus.train.tei.xml, and a folder of shards gets a sub-folder."""
    if whole.output is None:
        return replace(whole, shards=whole.shards and whole.shards / part)
    name = whole.output.name
    ending = _ENDING.search(name)
    cut = ending.start() if ending else len(name)
    return replace(whole, output=whole.output.with_name(f"{name[:cut]}.{part}{name[cut:]}"))
