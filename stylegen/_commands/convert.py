"""The ``convert`` command: ``stylegen.convert``, and what the command line and the server need to write its result."""

import os

from stylegen._base.errors import UsageError
from stylegen._bib.format_detection import is_bibliography
from stylegen._convert.conversion import Conversion, convert_entries, convert_records
from stylegen._convert.output import describe_warnings, format_conversions
from stylegen._pipelines.list_writers import FORMATS, choose_format
from stylegen._pipelines.model_choice import ModelSource
from stylegen._pipelines.parse.run import parse
from stylegen._read.api import Source, read_references
from stylegen._render.registry import load_style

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
) -> list[Conversion]:
    """Print a reference list in another style, with a warning for whatever is lost, lacking or in doubt.

    Args:
        source: A ``str`` is the text of a reference list, a ``Path`` is a file, and any other iterable holds one
            reference an item. A bibliography, such as a .bib file, is printed as :func:`render` prints it.
        to: A built-in style, ``name:variant``, a .bst or .csl file, or ``csl:NAME``.
        like: In place of ``to``, an example list, whose style is found among the CSL and built-in styles.
        sort: Put the list in the style's order. By default it keeps its own, on which citation numbers depend.
        abbreviate: Shorten the names of journals by ISO 4, if the style wants that.
        engine: The engine that parses, as for :func:`parse`.
        model: A model, or its file, in place of the engine's shipped one.
        split: ``auto`` finds where references begin, and ``lines`` takes each line as one.
        encoding: The file's encoding, where it cannot be told.

    Example:
        >>> [conversion] = convert("Bell, J. (2010). Teaching by example. Harrow Press.", to="mla")
        >>> conversion.text, [warning.code for warning in conversion.warnings]
        ('Bell, J. Teaching by Example. Harrow Press, 2010.', ['initials'])
    """
    if like is not None and to is None:
        # Most calls need neither the HMMs nor the CSL index.
        from stylegen._style_search.style_of_example import style_like

        to = style_like(like, split=split)
    elif like is not None or to is None:
        raise UsageError("name a style with --to, or give an example of one with --like, but not both")
    style = load_style(to)
    if isinstance(source, os.PathLike) and is_bibliography(source):
        from stylegen._bib.reader import read_bib

        return convert_entries(read_bib(source, encoding=encoding), to, sort=sort, abbreviate=abbreviate)
    items = read_references(source, split=split, encoding=encoding)  # each stays whole, and so keeps its number
    return convert_records(parse(items, engine=engine, model=model), style, sort=sort, abbreviate=abbreviate)
