"""Reads what is given to ``verify`` as cited works: a bibliography's entries, or any other input's references."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from stylegen._base.workers import Workers
from stylegen._bib import format_detection
from stylegen._bib.files import read_source
from stylegen._engines.protocol import Engine
from stylegen._pipelines import many_files
from stylegen._pipelines.model_choice import ModelSource, resolve_model
from stylegen._pipelines.model_tasks import PicklableModel
from stylegen._pipelines.parse.run import parse
from stylegen._read.api import Source
from stylegen._verify.bibliographies import cited_in_bibliography
from stylegen._verify.cited_work import CitedWork

ENDINGS = (*many_files.ENDINGS, *format_detection.BIBTEX.endings, ".ris", ".nbib", ".enw")
"""The files that are read in a folder."""


@dataclass(frozen=True)
class CitedWorkReader:
    """The options are those of :func:`stylegen.parse`. No model is loaded for a bibliography."""

    engine: str | None = None
    model: ModelSource = None
    split: str = "auto"
    encoding: str | None = None

    def read(self, source: Source | many_files.Files, jobs: int = 1) -> Iterator[CitedWork]:
        """``jobs`` processes share the reading of many files."""
        if not isinstance(source, many_files.Files):
            yield from self._read_one(source)
            return
        model = PicklableModel(resolve_model(self.engine, self.model))
        task = partial(replace(self, engine=None, model=None)._read_with, model)
        for outcome in source.outcomes(task, Workers(jobs)):
            yield from (replace(cited, file=outcome.file) for cited in outcome.result or ())

    def _read_with(self, model: PicklableModel[Engine], path: Path) -> list[CitedWork]:
        return list(replace(self, model=model.model)._read_one(path))

    def _read_one(self, source: Source) -> Iterable[CitedWork]:
        if isinstance(source, os.PathLike) and format_detection.is_bibliography(Path(source)):
            return cited_in_bibliography(read_source(source, self.encoding), str(source))
        if isinstance(source, str) and format_detection.record_format(source, "the text"):
            return cited_in_bibliography(source, "the text")
        records = parse(source, engine=self.engine, model=self.model, split=self.split, encoding=self.encoding)
        return map(CitedWork.of_record, records)
