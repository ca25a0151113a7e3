"""``render`` to disk: a document, or a corpus as one file, splits or shards, with its manifest."""

import re
import sys
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from pathlib import Path

from stylegen._base.errors import UsageError
from stylegen._base.jobs.destination import Destination, write_results
from stylegen._base.jobs.job import Writer
from stylegen._base.output import binary_output
from stylegen._base.patterns import lazy_pattern
from stylegen._base.workers import Workers
from stylegen._bib.entry import Entry
from stylegen._bib.reader import read_bib
from stylegen._corpus.factory import Factory, Recipe, make_recipe
from stylegen._corpus.formats import BINARY, FORMATS, format_of_name, write_corpus, write_corpus_items
from stylegen._corpus.splits import apportion, parse_shares, split_entries
from stylegen._pipelines import list_writers
from stylegen._pipelines.render.document import make_document
from stylegen._pipelines.render.job import RenderJob
from stylegen._pipelines.render.manifest import describe, write_manifest
from stylegen._pipelines.render.whole_lists import require_sortable, whole_lists

_DOCUMENTS = tuple(format for format in list_writers.FORMATS if format not in FORMATS)
_ENDING = lazy_pattern(r"\.(?:tei\.xml|tagged\.txt|[a-z]\w*)$", re.IGNORECASE)


def export(
    bib: Sequence[Path],
    to: Destination,
    workers: Workers,
    *,
    styles: str,
    count: int | None,
    noise: float,
    seed: int,
    variants: bool,
    sort: bool,
    strict: bool,
    format: str | None,
    splits: str | None,
    encoding: str | None,
) -> None:
    recipe = make_recipe(styles, count, noise, seed, variants, strict)
    output = None if to.is_stdout else to.output
    format = _format(format, to)
    if to.is_stdout and (splits or format in BINARY or (format == "docx" and sys.stdout.isatty())):
        raise UsageError(f"{'--splits' if splits else f'the {format} format'} needs a file to write: give -o")
    if (sort or format in _DOCUMENTS) and (splits or to.shards):
        raise UsageError(
            f"{'--sort' if sort else f'the {format} format'} makes one file: leave out --splits and --shards"
        )
    if sort:
        require_sortable(recipe)
    shares = parse_shares(splits) if splits else None
    entries = read_bib(bib, strict=recipe.strict, encoding=encoding)
    if format in _DOCUMENTS:
        document = make_document(entries, recipe, workers, format, sort=sort)
        with binary_output(output) as stream:
            stream.write(document)
        return
    description = partial(describe, bib, recipe, format, splits)
    if sort:
        references = list(chain.from_iterable(whole_lists(entries, recipe, workers, sort=True)))
        write_corpus(references, output, format=format)
        if output and output.is_file() and format != "text":
            summary = {"entries": len(entries), "references": len(references)}
            write_manifest(output, description() | {"sort": True}, {output: summary})
        return
    parts = {to: Factory(entries, recipe)} if shares is None else _split(entries, recipe, shares, to)
    files = {}
    for destination, factory in parts.items():
        job = RenderJob(factory, format, description)
        write_results(job, workers, Writer(format, partial(write_corpus_items, format=format)), destination)
        job.drops.report()
        if destination.output:
            files[destination.output] = job.summary()
    is_plain_list = format == "text" and recipe.count is None and not recipe.variation and not shares
    if output and not is_plain_list and all(path.is_file() for path in files):
        write_manifest(output, description(), files)


def _format(format: str | None, to: Destination) -> str:
    if format is not None and format not in (*FORMATS, *_DOCUMENTS):
        raise UsageError(f"unknown format {format!r}; choose from {', '.join([*FORMATS, *_DOCUMENTS])}")
    output = None if to.is_stdout else to.output
    wants_labels = to.shards or (output is not None and output.suffix.lower() == ".json")
    return (
        format
        or format_of_name(output)
        or list_writers.list_format_of_name(output)
        or ("jsonl" if wants_labels else "text")
    )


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
