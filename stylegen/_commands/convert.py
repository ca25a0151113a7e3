"""The ``convert`` command: ``stylegen.convert``, and what the command line and the server need to write its result."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from stylegen._base.errors import UsageError
from stylegen._bib.format_detection import is_bibliography
from stylegen._commands.lookup import Catalogues, open_completer
from stylegen._convert.conversion import Conversion, convert_entries, convert_records
from stylegen._convert.output import describe_warnings, format_conversions
from stylegen._pipelines.list_writers import FORMATS, choose_format
from stylegen._pipelines.model_choice import ModelSource
from stylegen._pipelines.parse.run import parse
from stylegen._read.api import Source, read_references
from stylegen._read.mistaken_sources import refuse_name_of_file
from stylegen._render.registry import load_style

if TYPE_CHECKING:
    from stylegen._verify.completion import Completer

__all__ = [
    "FORMATS",
    "Conversion",
    "choose_format",
    "convert",
    "convert_entries",
    "convert_records",
    "describe_warnings",
    "format_conversions",
]


def convert(
    source: Source,
    *,
    to: str | None = None,
    like: Source | None = None,
    sort: bool = False,
    abbreviate: bool = True,
    engine: str | None = None,
    model: ModelSource = None,
    split: str = "auto",
    encoding: str | None = None,
    catalogue: Catalogues = None,
    online: bool = False,
    mailto: str | None = None,
) -> list[Conversion]:
    """Print a reference list in another style, with a warning for whatever is lost, lacking or in doubt.

    Args:
        source: A ``str`` is the text of a reference list, a ``Path`` is a file, and any other iterable holds one
            reference an item. A bibliography, such as a .bib file, is printed as :func:`render` prints it.
        to: A built-in or taught style, ``name:variant``, a .bst or .csl file, or ``csl:NAME``.
        like: In place of ``to``, an example list, whose style is found among the CSL and built-in styles or,
            if none fits, learnt from it.
        sort: Put the list in the style's order. By default it keeps its own, on which citation numbers depend.
        abbreviate: Shorten the names of journals by ISO 4, if the style wants that.
        engine: The engine that parses, as for :func:`parse`.
        model: A model, or its file, in place of the engine's shipped one.
        split: ``auto`` finds where references begin, and ``lines`` takes each line as one.
        encoding: The file's encoding, where it cannot be told.
        catalogue: A catalogue or a bibliography, or several, as for :func:`verify`. A record with a sure match is
            completed and corrected from it, and lists its ``changes``.
        online: Do the same from the online services, which are sent the references.
        mailto: An e-mail address to give those services.

    Example:
        >>> [conversion] = convert("Bell, J. (2010). Teaching by example. Harrow Press.", to="mla")
        >>> conversion.text, [warning.code for warning in conversion.warnings]
        ('Bell, J. Teaching by Example. Harrow Press, 2010.', ['initials'])
    """
    refuse_name_of_file(source)
    with _target(to, like, split) as spec, open_completer(catalogue, online, mailto) as completer:
        style = load_style(spec)
        if isinstance(source, os.PathLike) and is_bibliography(source):
            return _convert_bibliography(Path(source), spec, completer, encoding, sort=sort, abbreviate=abbreviate)
        items = read_references(source, split=split, encoding=encoding)  # each stays whole, and so keeps its number
        records = parse(items, engine=engine, model=model, completer=completer)
        return convert_records(records, style, sort=sort, abbreviate=abbreviate)


@contextmanager
def _target(to: str | None, like: Source | None, split: str) -> Iterator[str]:
    if to is not None and like is None:
        yield to
    elif like is not None and to is None:
        from stylegen._commands.like import style_of_example  # most calls need neither the HMMs nor the CSL index

        with style_of_example(like, split=split) as found:
            yield found.spec
    else:
        raise UsageError("name a style with --to, or give an example of one with --like, but not both")


def _convert_bibliography(
    path: Path, style: str, completer: "Completer | None", encoding: str | None, *, sort: bool, abbreviate: bool
) -> list[Conversion]:
    from stylegen._bib.reader import read_bib

    entries = read_bib(path, encoding=encoding)
    if completer is None:
        return convert_entries(entries, style, sort=sort, abbreviate=abbreviate)
    completed = {entry.key: completer.complete_entry(entry) for entry in entries}
    conversions = convert_entries([entry for entry, _ in completed.values()], style, sort=sort, abbreviate=abbreviate)
    for conversion in conversions:
        _, conversion.record.changes = completed[conversion.record.key]
    return conversions
