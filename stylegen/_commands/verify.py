"""The ``verify`` command: ``stylegen.verify``, and what the command line and the server need to look references up."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from stylegen._base.errors import UsageError
from stylegen._base.input import join_chunks, open_chunks
from stylegen._base.limits import LARGEST_TEXT_FILE
from stylegen._base.output import PathLike, binary_output
from stylegen._base.progress import track
from stylegen._bib.format_detection import is_bibliography
from stylegen._commands.lookup import Catalogues
from stylegen._pipelines.many_files import Files, files_or_source
from stylegen._pipelines.model_choice import ModelSource
from stylegen._read.api import Source
from stylegen._verify.bib_fix import BibliographyFile
from stylegen._verify.cited_work import CitedWork
from stylegen._verify.completion import Completer
from stylegen._verify.inputs import ENDINGS, CitedWorkReader
from stylegen._verify.output import VerificationReport, choose_format
from stylegen._verify.result import Verification, Verifications
from stylegen._verify.verifier import Verifier

__all__ = [
    "ENDINGS",
    "BibliographyFile",
    "CitedWork",
    "CitedWorkReader",
    "Completer",
    "Verification",
    "VerificationReport",
    "Verifier",
    "choose_format",
    "verify",
    "verify_source",
    "write_fixed_bib",
]

_ONLY_BIB = "--fix corrects one .bib file; `parse` with the same sources corrects the records of a printed list"


def verify(
    source: Source | Iterable[Path],
    *,
    catalogue: Catalogues = None,
    online: bool = False,
    mailto: str | None = None,
    fix: PathLike | None = None,
    engine: str | None = None,
    model: ModelSource = None,
    split: str = "auto",
    encoding: str | None = None,
    jobs: int = 1,
) -> Verifications:
    """Match each reference with its record, and say what differs, what is retracted and what was not found.

    Args:
        source: Anything that :func:`parse` takes, or a bibliography such as a .bib file. Of several ``Path``s, or a
            folder, each result has its ``file``; one that cannot be read is logged and goes to ``failures``.
        catalogue: A catalogue from :func:`index`, or a bibliography, or several of either.
        online: Ask Crossref, doi.org, DataCite, arXiv and OpenAlex, after any catalogue. They get the references.
        mailto: An e-mail address to give the services, which then allow more requests.
        fix: For a .bib file, where to write a corrected copy. Each result then lists its ``changes``.
        engine: The engine that parses, as for :func:`parse`.
        model: A model, or its file, in place of the engine's shipped one.
        split: ``auto`` finds where references begin, and ``lines`` takes each line as one.
        encoding: The file's encoding, where it cannot be told.
        jobs: Processes that share the reading of many files, or one file's look-ups in catalogues from :func:`index`.

    Example:
        >>> from stylegen.corpora import SAMPLE
        >>> text = "Shannon, C. E. (1949). A mathematical theory of communication. Bell Syst. Tech. J., 27, 379-423."
        >>> [result] = verify(text, catalogue=SAMPLE)
        >>> result.verdict, [(each.field, each.given, each.found) for each in result.differences]
        ('differs', [('year', '1949', '1948')])
    """
    given = files_or_source(source, ENDINGS)
    with Verifier(catalogue, online, mailto) as verifier:
        if fix is not None:
            results = Verifications(write_fixed_bib(given, fix, verifier, encoding, jobs))
        else:
            results = Verifications(
                verify_source(given, CitedWorkReader(engine, model, split, encoding), verifier, jobs)
            )
    results.failures = given.failures if isinstance(given, Files) else {}
    return results


def verify_source(
    source: Source | Files, reader: CitedWorkReader, verifier: Verifier, jobs: int
) -> Iterator[Verification]:
    """The ``jobs`` share the slower step: the reading of many files, or the look-ups of one."""
    if isinstance(source, Files):
        return verifier.verify_all(reader.read(source, jobs))
    return verifier.verify_all(reader.read(source), jobs)


def write_fixed_bib(
    source: Source | Files, copy: PathLike, verifier: Verifier, encoding: str | None, jobs: int
) -> list[Verification]:
    """Write a corrected ``copy`` of a .bib file, and give each entry's verification with its changes."""
    if not isinstance(source, os.PathLike):
        raise UsageError(_ONLY_BIB)
    if Path(copy).is_file() and Path(source).is_file() and Path(copy).samefile(source):
        raise UsageError(f"{copy}: the output would replace its own input")
    if not is_bibliography(source) and Path(source).exists():
        raise UsageError(f"{source}: {_ONLY_BIB}")
    with open_chunks(source) as chunks:
        bib = BibliographyFile(join_chunks(chunks, str(source), LARGEST_TEXT_FILE), str(source), encoding)
    if not bib.is_bibtex:
        raise UsageError(f"{source}: {_ONLY_BIB}")
    content, verifications = bib.fixed(list(track(verifier.verify_all(bib.cited, jobs), "Verifying", len(bib.cited))))
    with binary_output(copy) as stream:
        stream.write(content)
    return verifications
