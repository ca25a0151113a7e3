"""``stylegen.identify``: which style is this?"""

from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import Literal, TypedDict, Unpack, overload

from stylegen._base.workers import Workers
from stylegen._pipelines.identify.files import IdentifyFile
from stylegen._pipelines.identify.verdict import Identification
from stylegen._pipelines.labelling import TravellingModel
from stylegen._pipelines.many_files import ByFile, Files, files_or_source
from stylegen._pipelines.model_choice import ModelSource, resolve_hmms
from stylegen._read.api import Source
from stylegen._style_search.result import StyleMatches


class _Options(TypedDict, total=False):
    model: ModelSource
    split: str
    encoding: str | None
    jobs: int
    scheduler: str | None


@overload
def identify(source: Source, *, among: None = None, **options: Unpack[_Options]) -> Identification: ...
@overload
def identify(source: Source, *, among: Literal["csl"], **options: Unpack[_Options]) -> StyleMatches: ...
@overload
def identify(source: Iterable[Path], *, among: None = None, **options: Unpack[_Options]) -> ByFile[Identification]: ...
@overload
def identify(source: Iterable[Path], *, among: Literal["csl"], **options: Unpack[_Options]) -> ByFile[StyleMatches]: ...
def identify(
    source: Source | Iterable[Path],
    *,
    among: str | None = None,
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
        among: ``csl`` searches all CSL styles, and gives :class:`StyleMatches`.
        model: HMMs, or their file, in place of the shipped and taught ones. With ``among``, any model that parses.
        split: ``auto`` finds where references begin; ``lines`` takes each line as one.
        encoding: The file's encoding, where it cannot be told.
        jobs: The number of processes to share large input between.
        scheduler: The address of a Dask cluster to run on.

    Example:
        >>> identify("[1] A. Okafor, “Tides,” Coastal Review, vol. 3, no. 2, pp. 15–21, 2021.").style
        'ieee'
    """
    given, workers = files_or_source(source), Workers(jobs, scheduler)
    if among is not None:
        from stylegen._style_search.matching import check_call, match_styles

        check_call(among, workers, given)
        match = partial(match_styles, model=model, split=split, encoding=encoding)
        return given.results(match, workers) if isinstance(given, Files) else match(given)
    task = IdentifyFile(TravellingModel(resolve_hmms(model)), split, encoding)
    return given.results(task, workers) if isinstance(given, Files) else task(given, workers)
