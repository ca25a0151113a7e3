"""Reads bibliographies of any format into entries. :func:`read_bib` is public, and every command that takes a
bibliography comes through here.
"""

import os
import re
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from importlib import import_module
from pathlib import Path

from stylegen._base.errors import StylegenError, log
from stylegen._base.losses import Losses
from stylegen._base.output import PathLike
from stylegen._base.patterns import lazy_pattern
from stylegen._bib.biblatex import UNPRINTED_FIELDS
from stylegen._bib.bibtex import BibtexParser, RawRecord
from stylegen._bib.entry import VERBATIM_FIELDS, Entry
from stylegen._bib.entry_warnings import warn_about_entries
from stylegen._bib.exports import ReportProblem, csl, unknown_type
from stylegen._bib.files import read_source
from stylegen._bib.format_detection import BIBTEX, ENDINGS, FORMATS, ending_of, format_of, is_bibliography
from stylegen._bib.inheritance import inherited, parent_keys
from stylegen._bib.normalisation import has_lost_its_type, to_entry
from stylegen._text.folding import fold_word
from stylegen._text.kinds import KINDS
from stylegen._text.latex.macros import Macro, expand, read_macros

_STRING_COMMAND = lazy_pattern(r"@string\s*[{(]", re.IGNORECASE)
_MARKDOWN_FENCE = lazy_pattern(r"```[\w-]*+(\n.*\n)```\s*", re.DOTALL)  # as copied from a chat or a README
_NO_ENTRIES = f"no BibTeX, {', '.join(format.name for format in FORMATS[:-1])} or {FORMATS[-1].name} entries found"

_InventedKeys = dict[str, dict[frozenset[tuple[str, str]], int]]
"""For each stem such as "okafor2021", the number given to each different work (its set of fields) with that stem."""


def read_bib(paths: PathLike | Iterable[PathLike], *, strict: bool = False, encoding: str | None = None) -> list[Entry]:
    """Read files, in order, as one bibliography.

    A file may be BibTeX, biblatex, RIS, MEDLINE (.nbib), EndNote XML or .enw, CSL-YAML, or JSON (Lines) from CSL,
    Crossref or OpenAlex, and may be compressed with gzip. Its content tells which.

    Args:
        paths: A file or a folder, or several. ``-`` is standard input.
        strict: Raise :class:`StylegenError` at a broken entry. Otherwise it is logged with its place, and skipped.
        encoding: The files' encoding, such as ``cp1251``, where it cannot be told.

    >>> from stylegen.corpora import SAMPLE
    >>> entry = read_bib(SAMPLE)[0]
    >>> entry.type, entry.text("pages")
    ('article', '379–423')
    """
    given = [paths] if isinstance(paths, str | os.PathLike) else list(paths)
    texts = (text for path in given for text in _named_texts(path, encoding))
    return entries_of_texts(texts, ", ".join(map(str, given)) or "no file given", strict=strict)


def entries_of_texts(texts: Iterable[tuple[str, str]], name: str, *, strict: bool = False) -> list[Entry]:
    """As :func:`read_bib`, from each file's name and text. ``name`` stands for them all in messages."""
    entries = _read_entries(texts, strict)
    if not entries:
        raise StylegenError(f"{name}: {_NO_ENTRIES}")
    unique = _with_unique_keys(entries)
    keys = {entry.key for entry in entries}
    if renamed := [entry.key for entry in unique if entry.key not in keys]:
        log.warning("different entries share a key; %d renamed, such as %s", len(renamed), renamed[0])
    warn_about_entries(unique, name)
    return unique


def read_bib_folder(path: PathLike) -> list[Entry]:
    """Read every bibliography under the folder ``path``. Each sub-folder has its own ``@string`` and ``crossref``."""
    files = _bibliographies_under(Path(path))
    entries = []
    for folder in sorted({file.parent for file in files}):
        entries += _read_entries(_strings_first([file for file in files if file.parent == folder], None), strict=False)
    return _with_unique_keys(entries)


def _named_texts(path: PathLike, encoding: str | None) -> list[tuple[str, str]]:
    """The name and the text of the file at ``path``, or of each bibliography in the folder."""
    if Path(path).is_dir():
        return _strings_first(_bibliographies_under(Path(path)), encoding)
    return [(str(path), read_source(path, encoding))]


def _bibliographies_under(folder: Path) -> list[Path]:
    """The bibliographies in ``folder`` and below. Hidden files, notes that quote BibTeX and manifests do not count."""
    files = [
        file
        for file in sorted(folder.rglob("*"))
        if ending_of(file) in (*ENDINGS, ".xml", ".txt")
        and not any(part.startswith(".") for part in file.relative_to(folder).parts)
        and not file.name.endswith(".manifest.json")
        and file.is_file()
        and is_bibliography(file)
    ]
    if not files:
        raise StylegenError(f"{folder}: not a folder with bibliographies, such as .bib, .ris or .json files")
    return files


def _strings_first(files: list[Path], encoding: str | None) -> list[tuple[str, str]]:
    """Each file's name and text. Those that define abbreviations go before those that use them."""
    texts = [(str(file), read_source(file, encoding)) for file in files]
    return sorted(texts, key=lambda item: not _is_mostly_strings(item[1]))


def _is_mostly_strings(text: str) -> bool:
    return 2 * len(_STRING_COMMAND.findall(text)) > text.count("@")


def _report(problem: str, outcome: str, *, strict: bool) -> None:
    if strict:
        raise StylegenError(problem)
    log.warning("%s; %s", problem, outcome)


def _read_entries(texts: Iterable[tuple[str, str]], strict: bool) -> list[Entry]:
    """The entries in files that share their ``@string``, ``@preamble`` and ``crossref``. Keys may still repeat."""
    report = partial(_report, strict=strict)
    parser = BibtexParser(report)
    losses = Losses()
    records = _records_of_all(texts, parser, report, losses)
    macros = read_macros(parser.preamble)
    by_key = {record.key.lower(): record for record in reversed(records)}  # the first with a key wins
    entries = []
    invented: _InventedKeys = {}
    for record in records:
        if record.type in ("xdata", "set"):  # biblatex's containers, which are not works
            continue
        _report_missing_parents(record, by_key, report)
        entry = to_entry(record.key, record.type, _expand_macros(inherited(record, by_key), macros))
        _warn_of_unknown_kind(record, entry)
        if has_lost_its_type(record.type, entry):
            losses.add(record.place, [unknown_type(record.type)])
        _note_unprinted_fields(record, entry, losses)
        if entry.fields:
            entries.append(entry if entry.key else _with_invented_key(entry, invented))
        else:
            report(f"{record.place}: {record.key or 'the entry'} has no fields", "skipped")
    losses.warn()
    return entries


def _note_unprinted_fields(record: RawRecord, entry: Entry, losses: Losses) -> None:
    if not UNPRINTED_FIELDS.isdisjoint(entry.fields):
        names = sorted(UNPRINTED_FIELDS.intersection(entry.fields))
        losses.add(record.place, (f"the field {name}, which no built-in or CSL style prints" for name in names))


def _records_of_all(
    texts: Iterable[tuple[str, str]], parser: BibtexParser, report: ReportProblem, losses: Losses
) -> list[RawRecord]:
    records: list[RawRecord] = []
    files_without_records = []
    for name, text in texts:
        found = list(_records(text, name, parser, report, losses))
        if not found and text.strip() and "@" not in text:
            files_without_records.append(name)
        records += found
    if records:  # otherwise the caller has one error for all the files
        for name in files_without_records:
            report(f"{name}: {_NO_ENTRIES}", "skipped")
    return records


def _report_missing_parents(record: RawRecord, by_key: dict[str, RawRecord], report: ReportProblem) -> None:
    for key in parent_keys(record):
        if key.lower() not in by_key:
            report(f"{record.place}: {record.key} refers to {key}, which is missing", "kept without its fields")


def _warn_of_unknown_kind(record: RawRecord, entry: Entry) -> None:
    stated = record.fields.get("kind", "").strip()
    if stated and stated not in KINDS:
        problem = f"{record.place}: {record.key or 'the entry'} has the unknown kind “{stated}”"
        log.warning("%s; read as %s. The kinds are %s", problem, entry.kind, ", ".join(sorted(KINDS)))


def _records(text: str, name: str, parser: BibtexParser, report: ReportProblem, losses: Losses) -> Iterator[RawRecord]:
    if fenced := _MARKDOWN_FENCE.fullmatch(text):
        text = fenced[1]
    format = format_of(text, name) or BIBTEX  # whose entries may follow any amount of comment
    if format is BIBTEX:
        return parser.records(text, name)
    reader = import_module(f"stylegen._bib.exports.{format.module}")
    return csl.records(reader.items(text, name, report), report, losses)


def _with_invented_key(entry: Entry, invented: _InventedKeys) -> Entry:
    """Make a key for an entry that has none from its first family name and its year: okafor2021, okafor2021-2."""
    people = entry.people("author") or entry.people("editor")
    words = fold_word(people[0].family if people else entry.text("title").partition(" ")[0]) + entry.text("year")
    stem = "".join(filter(str.isalnum, words))[:40] or "entry"
    namesakes = invented.setdefault(stem, {})
    number = namesakes.setdefault(frozenset(entry.fields.items()), len(namesakes) + 1)
    return replace(entry, key=stem if number == 1 else f"{stem}-{number}")


def _expand_macros(fields: dict[str, str], macros: dict[str, Macro]) -> dict[str, str]:
    if not macros:
        return fields
    return {
        name: expand(value, macros) if "\\" in value and name not in VERBATIM_FIELDS else value
        for name, value in fields.items()
    }


def _with_unique_keys(entries: list[Entry]) -> list[Entry]:
    """Drop exact repeats. Different works that share a key are all kept, as key, key-2, key-3."""
    taken = {entry.key for entry in entries}
    last_number: dict[str, int] = {}
    uses = Counter(entry.key for entry in entries)
    distinct = {entry.key if uses[entry.key] == 1 else _content(entry): entry for entry in entries}
    unique = []
    for entry in distinct.values():
        key, number = entry.key, last_number.get(entry.key, 0) + 1
        if number > 1:
            while (key := f"{entry.key}-{number}") in taken:
                number += 1
            taken.add(key)
        last_number[entry.key] = number
        unique.append(entry if key == entry.key else replace(entry, key=key))
    return unique


def _content(entry: Entry) -> Hashable:
    return entry.key, entry.type, frozenset(entry.fields.items())
