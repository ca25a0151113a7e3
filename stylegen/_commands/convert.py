"""The ``convert`` command: ``stylegen.convert``, and what the command line and the server need to write its result."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Literal, TypedDict, Unpack, overload

from stylegen._base.errors import UsageError, log
from stylegen._base.input import join_chunks, open_chunks
from stylegen._base.limits import LARGEST_DOCUMENT
from stylegen._base.reference import Reference
from stylegen._bib.format_detection import is_bibliography
from stylegen._commands.lookup import Catalogues, open_completer
from stylegen._convert.conversion import Conversion, convert_entries, convert_records
from stylegen._convert.converted_manuscript import ConvertedManuscript
from stylegen._convert.opened_manuscript import OpenedManuscript, ParseList, count_citations
from stylegen._convert.output import describe_warnings, format_conversions
from stylegen._convert.whole_manuscript import convert_to_keys, convert_to_style, form_for_manuscripts
from stylegen._pipelines.list_writers import FORMATS, choose_format
from stylegen._pipelines.model_choice import ModelSource
from stylegen._pipelines.parse.run import parse
from stylegen._read.api import ReferencesAndBody, Source, read_manuscript, read_references
from stylegen._read.mistaken_sources import refuse_name_of_file
from stylegen._records.record import Record
from stylegen._render.registry import load_style

if TYPE_CHECKING:
    from stylegen._verify.completion import Completer

__all__ = [
    "FORMATS",
    "Conversion",
    "ConvertedManuscript",
    "choose_format",
    "convert",
    "convert_entries",
    "convert_records",
    "convert_whole",
    "count_citations",
    "describe_warnings",
    "format_conversions",
]


_LIST_ALONE = (
    "only the list is converted, and not the citations of it in the text (%d found); for a copy of a Word, Markdown or "
    "text file with both converted, give --manuscript"
)


class _ConvertOptions(TypedDict, total=False):
    to: str | None
    like: Source | None
    track: bool
    sort: bool
    abbreviate: bool
    engine: str | None
    model: ModelSource
    split: str
    encoding: str | None
    catalogue: Catalogues
    online: bool
    mailto: str | None


@overload
def convert(
    source: Source,
    *,
    manuscript: Literal[False] = False,
    keys: Literal[False] = False,
    **options: Unpack[_ConvertOptions],
) -> list[Conversion]: ...
@overload
def convert(
    source: Source, *, manuscript: Literal[True], keys: bool = False, **options: Unpack[_ConvertOptions]
) -> ConvertedManuscript: ...
@overload
def convert(source: Source, *, keys: Literal[True], **options: Unpack[_ConvertOptions]) -> ConvertedManuscript: ...
@overload
def convert(
    source: Source, *, manuscript: bool, keys: bool, **options: Unpack[_ConvertOptions]
) -> list[Conversion] | ConvertedManuscript: ...
def convert(
    source: Source,
    *,
    to: str | None = None,
    like: Source | None = None,
    manuscript: bool = False,
    keys: bool = False,
    track: bool = False,
    sort: bool = False,
    abbreviate: bool = True,
    engine: str | None = None,
    model: ModelSource = None,
    split: str = "auto",
    encoding: str | None = None,
    catalogue: Catalogues = None,
    online: bool = False,
    mailto: str | None = None,
) -> list[Conversion] | ConvertedManuscript:
    """Print a reference list, or a whole manuscript, in another style, and warn of what is lost, lacking or in doubt.

    Args:
        source: A ``str`` is the text of a reference list, a ``Path`` is a file, and any other iterable holds one
            reference an item. A bibliography, such as a .bib file, is printed as :func:`render` prints it.
        to: A built-in or taught style, ``name:variant``, a .bst or .csl file, or ``csl:NAME``.
        like: In place of ``to``, an example list, whose style is found among the CSL and built-in styles or,
            if none fits, learnt from it.
        manuscript: Return a copy of the whole Word, Markdown or text manuscript, with the citations converted too and
            the list in the style's order. It has ``content``, ``references``, ``citations`` and ``save(path)``.
        keys: In place of a style, write the manuscript's citations as pandoc's ``[@key]``, and its list as a .bib.
        track: Write the changes to a Word manuscript as tracked changes.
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
        >>> paper = "Pupils watch (Bell, 2010).\\n\\nReferences\\n\\nBell, J. (2010). Teaching. Harrow Press."
        >>> convert(paper, to="ieee", manuscript=True).text.splitlines()[0]
        'Pupils watch [1].'
    """
    refuse_name_of_file(source)
    is_whole = manuscript or keys
    if track and not is_whole:
        raise UsageError("--track is for the copy that --manuscript writes")
    with _target(to, like, split, keys=keys) as style, open_completer(catalogue, online, mailto) as completer:

        def parse_list(references: Sequence[Reference]) -> list[Record]:
            return list(parse(references, engine=engine, model=model, completer=completer))  # each stays whole

        if style is None or is_whole:
            data, name, encoding = _whole_file(source, split, encoding)
            return convert_whole(data, name, style, parse_list, abbreviate=abbreviate, encoding=encoding, track=track)
        renderer = load_style(style)
        if isinstance(source, os.PathLike) and is_bibliography(source):
            return _convert_bibliography(Path(source), style, completer, encoding, sort=sort, abbreviate=abbreviate)
        records = _parse_list_alone(source, split, encoding, parse_list)
        return convert_records(records, renderer, sort=sort, abbreviate=abbreviate)


def _parse_list_alone(source: Source, split: str, encoding: str | None, parse_list: ParseList) -> list[Record]:
    """Tell the user if the list is part of a manuscript, whose citations will no longer agree with it."""
    if split == "auto" and isinstance(source, str | os.PathLike):
        references, body = read_manuscript(source if isinstance(source, str) else Path(source), encoding)
    else:
        references, body = ReferencesAndBody(list(read_references(source, split=split, encoding=encoding)), [])
    records = parse_list(references)
    if count := count_citations(body, records):
        log.warning(_LIST_ALONE, count)
    return records


def _whole_file(source: Source, split: str, encoding: str | None) -> tuple[bytes, str, str | None]:
    """A manuscript's bytes, its name, and its encoding if that is known."""
    if split != "auto":
        raise UsageError("--split is for a list alone, and not for a manuscript")
    if isinstance(source, str):
        return source.encode("utf-8", "replace"), "the text", "utf-8"
    if not isinstance(source, os.PathLike):
        raise UsageError("a manuscript is a text or a file, and not a list of references")
    name = "standard input" if str(source) == "-" else str(source)
    with open_chunks(Path(source)) as chunks:
        return join_chunks(chunks, name, LARGEST_DOCUMENT), name, encoding


def convert_whole(
    data: bytes,
    name: str,
    style: str | None,
    parse_list: ParseList,
    *,
    abbreviate: bool,
    encoding: str | None,
    track: bool,
) -> ConvertedManuscript:
    """Convert the manuscript in a file's ``data`` to a ``style``, or to pandoc's keys if that is None."""
    renderer = None if style is None else load_style(style)
    if renderer:
        form_for_manuscripts(renderer)  # refuses a style of footnotes before any work is done
    paper = OpenedManuscript(data, name, parse_list, encoding=encoding, track=track)
    return convert_to_style(paper, renderer, abbreviate=abbreviate) if renderer else convert_to_keys(paper)


@contextmanager
def _target(to: str | None, like: Source | None, split: str, *, keys: bool) -> Iterator[str | None]:
    """The style's name, or None for pandoc's keys."""
    if keys:
        if to is not None or like is not None:
            raise UsageError("--keys leaves the style to pandoc, so it takes neither --to nor --like")
        yield None
    elif to is not None and like is None:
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
