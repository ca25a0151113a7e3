"""Decides what a command's FILE arguments are: one file, many files, or a citation that was typed in their place."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

import typer

from stylegen._base.errors import StylegenError, log
from stylegen._base.patterns import lazy_pattern
from stylegen._cli.argument_checks import protect_inputs
from stylegen._commands.inputs import DOI_START, ENDINGS, Files, files_in, is_folder, looks_like_file_name

_FEWEST_WORDS = 4
_ENDING = lazy_pattern(r"\.[a-zA-Z]\w{1,4}$")
_ADDRESS = lazy_pattern(rf"(?i)https?://|www\.|doi:|{DOI_START}")
_YEAR_IN_SENTENCE = lazy_pattern(r"\(?\d{4}[a-z]?[).,;]+\S*")


def resolve_inputs(
    arguments: Sequence[str], output: Path | None, endings: Sequence[str] = ENDINGS
) -> Files | Path | str:
    """A ``Path`` for one file, ``Files`` for more or a folder, and a ``str`` for citations."""
    missing = [argument for argument in arguments if argument != "-" and not os.path.lexists(argument)]
    if len(missing) == len(arguments):
        if all(map(_is_citation, arguments)):
            log.info("no file has that name, so it is read as a citation")
            return "\n\n".join(arguments)
        _explain_missing_file(arguments)
    paths = list(map(Path, arguments))
    protect_inputs(output, *paths)
    return paths[0] if len(paths) == 1 and not is_folder(paths[0]) else files_in(paths, endings, output)


def exit_if_any_failed(source: object) -> None:
    if isinstance(source, Files) and source.failures:
        log.error("%d of %d files could not be read", len(source.failures), len(source.names))
        raise typer.Exit(1)


def _is_citation(text: str) -> bool:
    has_link = bool(_ADDRESS.search(text))
    is_path = looks_like_file_name(text) or text.startswith(("/", "./", "../", "~")) or _ENDING.search(text)
    # Chinese and Japanese have no spaces between words, so their characters are counted.
    is_long_enough = len(text.split()) >= _FEWEST_WORDS or (not text.isascii() and len(text) > 20)
    return is_long_enough and bool(re.search("[.,，。]", text)) and (has_link or not is_path)


def _explain_missing_file(arguments: Sequence[str]) -> None:
    """Raise an error with advice, if the arguments look like a URL or a citation without quotation marks."""
    if _ADDRESS.match(arguments[0]):
        raise StylegenError(f"{arguments[0]}: no such file, and nothing is fetched; save the page or the PDF first")
    is_sentence = any(word.endswith(",") or _YEAR_IN_SENTENCE.fullmatch(word) for word in arguments)
    if is_sentence and len(arguments) >= _FEWEST_WORDS:
        raise StylegenError(f"{arguments[0]}: no such file; if this is a citation, put it in quotation marks")
    if len(arguments) == 1 and " " in arguments[0] and not _ENDING.search(arguments[0]):
        raise StylegenError(f"{arguments[0]}: no such file; to have it read as a citation, pipe it in and give -")
