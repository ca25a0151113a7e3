"""Writes the output of the ``render`` command.

That is a document (Markdown, HTML or Word), a sorted list, or a corpus. A corpus may be divided into train, dev and
test splits or into shards, and gets a manifest. One with splits gets a data card too.
"""

import re
import sys
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any

from stylegen._base.errors import UsageError
from stylegen._base.jobs.destination import Destination, write_results
from stylegen._base.jobs.job import ResultWriter
from stylegen._base.output import binary_output
from stylegen._base.patterns import lazy_pattern
from stylegen._base.workers import Workers
from stylegen._bib.entry import Entry
from stylegen._bib.reader import read_bib
from stylegen._corpus.factory import CorpusFactory, CorpusRecipe
from stylegen._corpus.formats import BINARY, FORMATS, format_of_name, write_corpus, write_corpus_items
from stylegen._corpus.splits import apportion, parse_shares, split_entries
from stylegen._pipelines import list_writers
from stylegen._pipelines.render.data_card import SplitFiles, write_data_card
from stylegen._pipelines.render.document import make_document
from stylegen._pipelines.render.job import RenderJob
from stylegen._pipelines.render.manifest import describe, write_manifest
from stylegen._pipelines.render.whole_lists import require_sortable, whole_lists

_DOCUMENTS = tuple(format for format in list_writers.FORMATS if format not in FORMATS)
_ENDING = lazy_pattern(r"\.(?:tei\.xml|tagged\.txt|[a-z]\w*)$", re.IGNORECASE)

Description = Callable[[], dict[str, object]]
"""Gives the inputs and settings for a manifest. It hashes the input files, so it is called only when needed."""


def export(
    bib: Sequence[Path],
    recipe: CorpusRecipe,
    to: Destination,
    workers: Workers,
    *,
    sort: bool,
    format: str | None,
    splits: str | None,
    encoding: str | None,
) -> None:
    """Render the files ``bib`` by the ``recipe`` and write the result. ``splits`` has shares such as "80,10,10"."""
    output = None if to.is_stdout else to.output
    format = _choose_format(format, to)
    _check_options(recipe, to, format, sort, splits)
    shares = parse_shares(splits) if splits else None
    entries = read_bib(bib, strict=recipe.strict, encoding=encoding)
    description = partial(describe, bib, recipe, format, splits)
    if format in _DOCUMENTS:
        document = make_document(entries, recipe, workers, format, sort=sort)
        with binary_output(output) as stream:
            stream.write(document)
    elif sort:
        _write_sorted(entries, recipe, workers, output, format, description)
    elif shares:
        _write_splits(_split(entries, recipe, shares), to, workers, format, description)
    else:
        summary = _write_corpus(CorpusFactory(entries, recipe), to, workers, format, description)
        if output and not _is_ordinary_list(recipe, format):
            _write_manifest_beside(output, description, {output: summary})


def _check_options(recipe: CorpusRecipe, to: Destination, format: str, sort: bool, splits: str | None) -> None:
    if to.is_stdout:
        _check_fits_stdout(format, splits)
    if splits or to.shards:
        _check_can_be_divided(format, sort)
    if sort:
        require_sortable(recipe)


def _check_fits_stdout(format: str, splits: str | None) -> None:
    if splits:
        raise UsageError("--splits needs a file to write: give -o")
    if format in BINARY or (format == "docx" and sys.stdout.isatty()):
        raise UsageError(f"the {format} format needs a file to write: give -o")


def _check_can_be_divided(format: str, sort: bool) -> None:
    if sort or format in _DOCUMENTS:
        cause = "--sort" if sort else f"the {format} format"
        raise UsageError(f"{cause} makes one file: leave out --splits and --shards")


def _write_sorted(
    entries: list[Entry],
    recipe: CorpusRecipe,
    workers: Workers,
    output: Path | None,
    format: str,
    description: Description,
) -> None:
    references = list(chain.from_iterable(whole_lists(entries, recipe, workers, sort=True)))
    write_corpus(references, output, format=format)
    if output and output.is_file() and format != "text":
        summary = {"entries": len(entries), "references": len(references)}
        write_manifest(output, description() | {"sort": True}, {output: summary})


def _write_corpus(
    factory: CorpusFactory, to: Destination, workers: Workers, format: str, description: Description
) -> dict[str, Any]:
    """Write the factory's corpus, and return its summary."""
    job = RenderJob(factory, format, description)
    write_results(job, workers, ResultWriter(format, partial(write_corpus_items, format=format)), to)
    job.drops.report()
    return job.summary()


def _write_splits(
    factories: dict[str, CorpusFactory], to: Destination, workers: Workers, format: str, description: Description
) -> None:
    """Write each split's corpus, and then the manifest and the data card of the whole."""
    summaries, splits = {}, {}
    for name, factory in factories.items():
        part = _part_of(to, name)
        path = _path_of(part)
        summary = summaries[path] = _write_corpus(factory, part, workers, format, description)
        splits[name] = SplitFiles(path, summary["entries"], summary["references"])
    _write_manifest_beside(to.output, description, summaries)
    write_data_card(_path_of(to), description(), splits)


def _path_of(to: Destination) -> Path:
    path = to.output or to.shards
    assert path, "splits are never written to standard output"
    return path


def _is_ordinary_list(recipe: CorpusRecipe, format: str) -> bool:
    """Whether the output is a reference list to read, which needs no manifest."""
    return format == "text" and recipe.count is None and not recipe.variation


def _write_manifest_beside(
    output: Path | None, description: Description, summaries: dict[Path, dict[str, object]]
) -> None:
    if output and all(path.is_file() for path in summaries):  # a pipe or a device gets none
        write_manifest(output, description(), summaries)


def _choose_format(format: str | None, to: Destination) -> str:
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


def _split(entries: list[Entry], recipe: CorpusRecipe, shares: dict[str, float]) -> dict[str, CorpusFactory]:
    """A factory for each split, by its name, with entries and a seed of its own."""
    counts = {} if recipe.count is None else apportion(recipe.count, shares)
    return {
        name: CorpusFactory(part, replace(recipe, count=counts.get(name), seed=len(shares) * recipe.seed + index))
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
