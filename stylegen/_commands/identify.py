"""The ``identify`` command: ``stylegen.identify``, and the function with which the command line writes its output."""

import sys
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import TypedDict, Unpack, overload

from stylegen._base.jobs.destination import Destination
from stylegen._base.workers import Workers
from stylegen._pipelines.identify.run import identify_with_engine, identify_with_hmms
from stylegen._pipelines.identify.verdict import Identification
from stylegen._pipelines.many_files import ByFile, Files, files_or_source
from stylegen._pipelines.model_choice import ModelSource
from stylegen._read.api import Source
from stylegen._style_search.result import StyleMatches

__all__ = ["identify", "identify_with_engine", "write_identification"]


class _IdentifyOptions(TypedDict, total=False):
    model: ModelSource
    split: str
    encoding: str | None
    jobs: int
    scheduler: str | None


@overload
def identify(source: Source, *, among: None = None, **options: Unpack[_IdentifyOptions]) -> Identification: ...
@overload
def identify(source: Source, *, among: str | Path, **options: Unpack[_IdentifyOptions]) -> StyleMatches: ...
@overload
def identify(
    source: Iterable[Path], *, among: None = None, **options: Unpack[_IdentifyOptions]
) -> ByFile[Identification]: ...
@overload
def identify(
    source: Iterable[Path], *, among: str | Path, **options: Unpack[_IdentifyOptions]
) -> ByFile[StyleMatches]: ...
def identify(
    source: Source | Iterable[Path],
    *,
    among: str | Path | None = None,
    model: ModelSource = None,
    split: str = "auto",
    encoding: str | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
) -> Identification | StyleMatches | ByFile[Identification] | ByFile[StyleMatches]:
    """Tell the style of a reference list, and the style and fields of each reference in it.

    Args:
        source: A ``str`` is the text of a reference list, a ``Path`` is a file, and any other iterable holds one
            reference an item. Several ``Path``s, or a folder, give a ``dict`` of results by the files' names, whose
            ``failures`` has those that could not be read.
        among: ``csl`` searches all CSL styles, ``bst`` the .bst files of your TeX installation, and a folder those in
            it. The result is then :class:`StyleMatches`.
        model: HMMs, or their file, in place of the shipped and taught ones. With ``among``, any model that parses.
        split: ``auto`` finds where references begin; ``lines`` takes each line as one.
        encoding: The file's encoding, where it cannot be told.
        jobs: The number of processes to share large input between.
        scheduler: The address of a Dask cluster to run on.

    Example:
        >>> identify("[1] A. Okafor, “Tides,” Coastal Review, vol. 3, no. 2, pp. 15–21, 2021.").style
        'ieee'
    """
    if among is None:
        return identify_with_hmms(source, model, split, encoding, jobs, scheduler)
    from stylegen._style_search.matching import check_call, match_styles

    given, workers = files_or_source(source), Workers(jobs, scheduler)
    check_call(among, workers, given)
    match = partial(match_styles, among=among, model=model, split=split, encoding=encoding)
    return given.results(match, workers) if isinstance(given, Files) else match(given)


def write_identification(
    source: Source | Files,
    to: Destination,
    workers: Workers,
    *,
    among: str | None,
    format: str | None,
    model: ModelSource,
    split: str,
    encoding: str | None,
) -> None:
    """As :func:`identify`, but write the result in a ``format``."""
    if among is None:
        from stylegen._pipelines.identify.export import write_verdicts

        on_terminal = to.is_stdout and sys.stdout.isatty()
        write_verdicts(
            source, to, workers, format=format, on_terminal=on_terminal, model=model, split=split, encoding=encoding
        )
    else:
        from stylegen._style_search.export import write_matches

        write_matches(source, among, to, workers, format=format, model=model, split=split, encoding=encoding)
