"""Arguments and options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

ReferencesFile = Annotated[
    Path,
    typer.Argument(metavar="FILE", help="References as text, PDF, Word, HTML, TeX or a scan; - is standard input."),
]
_FILES_HELP = "Text, PDF, Word, HTML, JATS or other documents, or folders of them; - is standard input. Or a citation."
ReferencesFiles = Annotated[list[str], typer.Argument(metavar="FILE...", help=_FILES_HELP)]
Output = Annotated[Path | None, typer.Option("--output", "-o", help="Write to this file, not to standard output.")]
Split = Annotated[str, typer.Option(help="auto finds where references begin; lines takes each line as one.")]
Encoding = Annotated[str | None, typer.Option(help="The input's encoding, such as cp1251, where it cannot be told.")]
EngineName = Annotated[str | None, typer.Option("--engine", help="crf, hmm, pfst, banpaifen or bascet.")]
Model = Annotated[Path | None, typer.Option(help="A model from `stylegen train`, in place of the shipped one.")]
Seed = Annotated[int, typer.Option(min=0, help="The same seed gives the same result.")]
Jobs = Annotated[int, typer.Option("--jobs", "-j", min=1, help="Processes to share large input or many files between.")]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")]
Shards = Annotated[
    Path | None, typer.Option(metavar="FOLDER", help="Write numbered files here; an interrupted run resumes.")
]
ShardSize = Annotated[int, typer.Option(min=1, help="References in a shard, rounded up to whole blocks.")]
_CATALOGUE_HELP = "Look references up in a catalogue from `stylegen index`, or in a bibliography. May be repeated."
Catalogue = Annotated[list[Path] | None, typer.Option("--catalogue", "--catalog", metavar="FILE", help=_CATALOGUE_HELP)]
_ONLINE_HELP = "Look references up at Crossref, doi.org, DataCite, arXiv and OpenAlex, which are sent their text."
Online = Annotated[bool, typer.Option("--online", help=_ONLINE_HELP)]
Mailto = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Your e-mail address, for which the services allow more requests.")
]
