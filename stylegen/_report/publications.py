"""Reads the works that ``report`` counts from publication lists, CVs and bibliographies, and merges duplicates."""

import os
import re
from collections.abc import Container, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from stylegen._base.jobs.job import results
from stylegen._base.reference import Reference
from stylegen._base.workers import Workers
from stylegen._bib.entry import OTHERS, Entry, Person
from stylegen._bib.format_detection import is_bibliography
from stylegen._engines.protocol import Engine
from stylegen._pipelines.many_files import Files
from stylegen._pipelines.model_choice import resolve_model
from stylegen._pipelines.model_tasks import PicklableModel
from stylegen._pipelines.parse.job import ParseJob, may_cut
from stylegen._pipelines.parse.run import parse
from stylegen._read.cv.api import read_publication_list
from stylegen._records.lists.duplicates import find_duplicates
from stylegen._records.record import Record
from stylegen._report.author_names import name_of
from stylegen._report.non_publications import non_publication_kind
from stylegen._report.result import LeftOut
from stylegen._text.years import year_in_date

Source = str | Path | Iterable[str | Reference] | Iterable[Entry]

_FIELDS = ("title", "journal", "booktitle", "year", "volume", "pages", "edition", "doi", "eprint", "issn")


@dataclass(frozen=True)
class ListedWork:
    """A publication as one source lists it, before its authors and journal get their usual spellings."""

    authors: list[Person]
    fields: dict[str, str]
    text: str = ""
    """The reference, if the work came from a list."""
    doubtful: bool = False
    files: tuple[str, ...] = ()

    @property
    def year(self) -> int | None:
        return int(found.group()) if (found := year_in_date(self.fields.get("year", ""))) else None

    @property
    def venue(self) -> str:
        return self.fields.get("journal") or self.fields.get("booktitle", "")


class WorkList(NamedTuple):
    """The publications of a source, and the parts of it that are no publications."""

    works: list[ListedWork]
    left_out: list[LeftOut]

    def of_file(self, file: str) -> "WorkList":
        works = [replace(work, files=(file,)) for work in self.works]
        return WorkList(works, [replace(part, file=file) for part in self.left_out])


@dataclass(frozen=True)
class WorksReader:
    """Reads the works of a source. It can be sent to a worker process."""

    model: PicklableModel[Engine] | None
    """None is the shipped one, which a bibliography does not need."""
    split: str
    encoding: str | None

    def read_files(self, files: Files, jobs: int) -> WorkList:
        listings = [listing.of_file(file) for file, listing in files.results(self.read, Workers(jobs)).items()]
        works = [work for listing in listings for work in listing.works]
        return WorkList(works, [part for listing in listings for part in listing.left_out])

    def read(self, source: Source, jobs: int = 1) -> WorkList:
        encoding = needed_encoding(self.encoding, source)
        if isinstance(source, os.PathLike) and is_bibliography(source):
            from stylegen._bib.reader import read_bib

            return _of_entries(read_bib(source, encoding=encoding))
        if isinstance(source, str | os.PathLike):
            return self._read_publication_list(source, encoding, jobs)
        return self._read_items(list(source), jobs)

    @property
    def _engine(self) -> Engine | None:
        return self.model.model if self.model else None

    def _read_items(self, items: Sequence[str | Reference | Entry], jobs: int) -> WorkList:
        given = _of_entries([item for item in items if isinstance(item, Entry)])
        texts = [item for item in items if not isinstance(item, Entry)]
        parsed = _of_records(parse(texts, model=self._engine, jobs=jobs))
        return WorkList(given.works + parsed.works, given.left_out + parsed.left_out)

    def _read_publication_list(self, source: str | Path, encoding: str | None, jobs: int) -> WorkList:
        cv = read_publication_list(source, self.split, encoding)
        job = ParseJob(cv.references, resolve_model(None, self._engine), may_cut=may_cut(source, self.split))
        parsed = _of_records((item.result for item in results(job, Workers(jobs))), cv.unsure)
        sections = [LeftOut(part.what, part.heading, [line.text for line in part.lines]) for part in cv.others]
        return WorkList(parsed.works, sections + parsed.left_out)


def needed_encoding(encoding: str | None, path: object) -> str | None:
    """The ``encoding``, or None if the file is UTF-8.

    The user names one encoding for all the files, and some of them may not need it.
    """
    if encoding and isinstance(path, Path) and path.is_file():
        with suppress(UnicodeDecodeError):
            path.read_bytes().decode("utf-8")
            return None
    return encoding


def _of_entries(entries: Sequence[Entry]) -> WorkList:
    talks = [LeftOut("talks", None, [entry.text("title") or entry.key]) for entry in entries if entry.kind == "speech"]
    return WorkList([_from_entry(entry) for entry in entries if entry.kind != "speech"], talks)


def _of_records(records: Iterable[Record], unsure: Container[int] = ()) -> WorkList:
    """``unsure`` has the numbers of the items that no heading calls publications."""
    listing = WorkList([], [])
    for record in records:
        if what := non_publication_kind(record, is_unsure=record.item in unsure):
            listing.left_out.append(LeftOut(what, None, [record.text]))
        else:
            listing.works.append(_from_record(record))
    return listing


def _from_entry(entry: Entry) -> ListedWork:
    people = entry.people("author") or entry.people("editor")
    fields = {name: entry.text(name) for name in _FIELDS if entry.text(name)}
    if "pages" in fields:
        fields["pages"] = re.sub("[-–—]+", "--", fields["pages"])
    return ListedWork([person for person in people if person != OTHERS], fields)


def _from_record(record: Record) -> ListedWork:
    people = record.people("author") or record.people("editor")
    authors = [person for person in people if person != OTHERS]
    fields = {name: record.fields[name] for name in _FIELDS if name in record.fields}
    return ListedWork(authors, fields, record.text, record.doubtful)


def without_duplicates(works: Sequence[ListedWork]) -> list[ListedWork]:
    """The first listing of each work, with any fields and the longest list of authors that later listings add."""
    kept: dict[int, ListedWork] = {}
    first: list[int] = []  # for each work, the place of its first listing
    for place, earlier in enumerate(find_duplicates(list(map(_comparable, works)))):
        first.append(place if earlier is None else first[earlier])
        old, new = kept.get(first[place], works[place]), works[place]
        authors, files = max(old.authors, new.authors, key=len), tuple(dict.fromkeys(old.files + new.files))
        kept[first[place]] = replace(old, authors=authors, fields=new.fields | old.fields, files=files)
    return list(kept.values())


def _comparable(work: ListedWork) -> ListedWork:
    """The ``work`` with the fields by which duplicates are found: its first author and, if untitled, its text."""
    author = {"author": name_of(work.authors[0]).family} if work.authors else {}
    return replace(work, fields=work.fields | author | ({} if "title" in work.fields else {"text": work.text}))
