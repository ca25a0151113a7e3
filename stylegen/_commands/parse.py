"""The ``parse`` command: ``stylegen.parse``, and what the command line and the server need to make records."""

import weakref
from collections.abc import Iterable
from contextlib import ExitStack
from pathlib import Path

from stylegen._commands.lookup import Catalogues, open_completer
from stylegen._pipelines.model_choice import ModelSource
from stylegen._pipelines.parse import run as pipeline
from stylegen._pipelines.parse.export import write_reasoning, write_records
from stylegen._pipelines.parse.run import Correction, RecordStream, corrected_records, parse_items
from stylegen._read.api import Source

__all__ = ["Correction", "corrected_records", "parse", "parse_items", "write_reasoning", "write_records"]


def parse(
    source: Source | Iterable[Path],
    *,
    engine: str | None = None,
    model: ModelSource = None,
    split: str = "auto",
    encoding: str | None = None,
    keep_keys: bool = False,
    jobs: int = 1,
    scheduler: str | None = None,
    catalogue: Catalogues = None,
    online: bool = False,
    mailto: str | None = None,
) -> RecordStream:
    """Parse references into records, lazily and in order.

    Args:
        source: A ``str`` is the text of a reference list, a ``Path`` is a file, and any other iterable holds one
            reference an item. Of several ``Path``s, or a folder, each record has its ``file``; one that cannot be read
            is logged and goes to the result's ``failures``.
        engine: ``crf`` (the default), ``hmm``, ``pfst``, ``banpaifen`` or ``bascet``.
        model: A model, or its file, in place of the engine's shipped one.
        split: ``auto`` finds where references begin, and gives a record for each work where one item of a text or a
            file cites several. ``lines`` takes each line as one.
        encoding: The file's encoding, where it cannot be told.
        keep_keys: Give each record the key that a .bbl or .tex file has for it, and not a new one.
        jobs: The number of processes to share large input between.
        scheduler: The address of a Dask cluster to run on.
        catalogue: A catalogue or a bibliography, or several, as for :func:`verify`. A record with a sure match is
            completed and corrected from it, and lists its ``changes``.
        online: Do the same from the online services, which are sent the references.
        mailto: An e-mail address to give those services.

    Example:
        >>> [record] = parse("Bell, J. (2010). Teaching by example. Harrow Press.")
        >>> record.type, record.fields["title"]
        ('book', 'Teaching by example')
    """
    with ExitStack() as sources:
        completer = sources.enter_context(open_completer(catalogue, online, mailto))
        records = pipeline.parse(
            source,
            engine=engine,
            model=model,
            split=split,
            encoding=encoding,
            keep_keys=keep_keys,
            jobs=jobs,
            scheduler=scheduler,
            completer=completer,
        )
        weakref.finalize(records, sources.pop_all().close)  # the records come later, so the sources stay open
    return records
