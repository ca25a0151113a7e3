"""Identifies one list or many files, for ``stylegen.identify`` and the server."""

from collections.abc import Iterable
from pathlib import Path

from stylegen._base.reference import Reference
from stylegen._base.workers import Workers
from stylegen._engines.hmm.engine import StyleHmms
from stylegen._engines.protocol import Engine
from stylegen._pipelines.identify.files import IdentifyFile
from stylegen._pipelines.identify.verdict import Identification
from stylegen._pipelines.many_files import ByFile, Files, files_or_source
from stylegen._pipelines.model_choice import ModelSource, resolve_hmms
from stylegen._pipelines.model_tasks import PicklableModel
from stylegen._read.api import Source


def identify_with_hmms(
    source: Source | Iterable[Path],
    model: ModelSource = None,
    split: str = "auto",
    encoding: str | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
) -> Identification | ByFile[Identification]:
    """The arguments are those of :func:`stylegen.identify`."""
    given, workers = files_or_source(source), Workers(jobs, scheduler)
    task = IdentifyFile(PicklableModel(resolve_hmms(model)), split, encoding)
    return given.results(task, workers) if isinstance(given, Files) else task(given, workers)


def identify_with_engine(references: Iterable[Reference], engine: Engine) -> Identification:
    """For a caller that has its own parser. If that is the HMMs, they also tell the style."""
    hmms = engine if isinstance(engine, StyleHmms) else resolve_hmms()
    return IdentifyFile(PicklableModel(hmms), "auto", None, engine)(references)
