"""Make a corpus on disk: one file or its splits, and the manifest."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from stylegen._bib.reader import read_bib
from stylegen._corpus.factory import Factory, Recipe
from stylegen._corpus.formats import BINARY, check_format, format_of_name, write_corpus
from stylegen._corpus.manifest import write_manifest
from stylegen._corpus.splits import apportion, parse_shares, split_entries
from stylegen._errors import UsageError
from stylegen._progress import track


def export(bib: Sequence[Path], recipe: Recipe, output: Path | None, format: str | None, splits: str | None) -> None:
    output = None if str(output) == "-" else output
    format = check_format(format or format_of_name(output) or "text")
    if output is None and (splits or format in BINARY):
        raise UsageError(f"{'--splits' if splits else f'the {format} format'} needs a file to write: give -o")
    if output is not None and any(output.resolve() == path.resolve() for path in bib):
        raise UsageError(f"{output} is an input; write to another file")
    shares = parse_shares(splits) if splits else None
    entries = read_bib(bib, strict=recipe.strict)
    if output is None:
        write_corpus(Factory(entries, recipe), None, format=format)
        return
    parts = {output: Factory(entries, recipe)}
    if shares:
        counts = {} if recipe.count is None else apportion(recipe.count, shares)
        parts = {
            _part_path(output, name): Factory(
                part, replace(recipe, count=counts.get(name), seed=len(shares) * recipe.seed + index)
            )
            for index, (name, part) in enumerate(split_entries(entries, shares, recipe.seed).items())
        }
    for path, factory in parts.items():
        write_corpus(track(factory, f"Rendering {path.name}", len(factory)), path, format=format)
    is_plain_list = format == "text" and recipe.count is None and not recipe.variation and not shares
    if not is_plain_list and all(path.is_file() for path in parts):
        write_manifest(output, bib, recipe, format, splits, parts)


def _part_path(output: Path, part: str) -> Path:
    """corpus.tei.xml becomes corpus.train.tei.xml."""
    stem, dot, endings = output.name.partition(".")
    return output.with_name(f"{stem}.{part}{dot}{endings}")
