"""Reads the references that ``report`` counts: all those of a plain list, but only the publications of a CV."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from itertools import chain, pairwise
from pathlib import Path
from typing import NamedTuple

from stylegen._base.input import decode_text, join_chunks, open_chunks
from stylegen._base.limits import LARGEST_DOCUMENT, LARGEST_TEXT_FILE
from stylegen._base.reference import Reference
from stylegen._read.api import read_chunks, read_references
from stylegen._read.cv.document_lines import lines_in_file, lines_in_text
from stylegen._read.cv.sections import OTHER, PUBLICATIONS, UNKNOWN, CvSection, cv_sections
from stylegen._read.documents import binary_format
from stylegen._read.line import TextLine, without_lines
from stylegen._read.splitting.split import split_list
from stylegen._text.vocabulary import mentions, pattern
from stylegen._text.years import YEAR, is_year

_MOST_LINES_OF_CV = 20_000


class PublicationList(NamedTuple):
    references: Iterable[Reference]
    unsure: frozenset[int] = frozenset()
    """The positions, from 1, of references that may not be publications: undated, or under an unknown heading."""
    others: Sequence[CvSection] = ()
    """The sections of a CV that were left out, such as talks and grants."""


def read_publication_list(source: str | Path, split: str, encoding: str | None) -> PublicationList:
    """Read the publications of a CV, or all the references of any other document.

    The arguments are those of :func:`stylegen.read_references`.
    """
    references = read_references(source if isinstance(source, str) else "", split=split)  # this also checks ``split``
    if isinstance(source, str):
        lines = lines_in_text(unicodedata.normalize("NFC", source), "the text")
    else:
        name = "standard input" if str(source) == "-" else str(source)
        with open_chunks(source) as chunks:
            head = next(chunks, b"")
            is_binary = binary_format(head, name)
            data = join_chunks(chain([head], chunks), name, LARGEST_DOCUMENT if is_binary else LARGEST_TEXT_FILE)
        if not is_binary:  # decoded once, so that a guessed encoding gives one warning
            data, encoding = decode_text(data, name, encoding).encode("utf-8", "replace"), "utf-8"
        lines, references = lines_in_file(data, name, encoding), read_chunks(iter([data]), name, split, encoding)
    sections = cv_sections(lines) if len(lines) < _MOST_LINES_OF_CV else None
    return PublicationList(references) if sections is None else _publications_of_cv(sections, split)


def _publications_of_cv(sections: Sequence[CvSection], split: str) -> PublicationList:
    references: list[Reference] = []
    unsure: set[int] = set()
    others = []
    for section in sections:
        if not _may_list_publications(section):
            others.append(section._replace(what=OTHER) if section.what == UNKNOWN else section)
            continue
        remarks = list(filter(_is_remark, section.lines))
        others += [CvSection(OTHER, None, [remark]) for remark in remarks]
        for entry in _entries([line for line in section.lines if line not in remarks], split):
            references.append(entry.to_reference())
            if not _is_surely_publication(entry, section):
                unsure.add(len(references))
    return PublicationList(references, frozenset(unsure), others)


def _may_list_publications(section: CvSection) -> bool:
    if section.what == UNKNOWN:
        return any(YEAR.search(line.text) for line in section.lines)
    return section.what == PUBLICATIONS


def _is_surely_publication(entry: TextLine, section: CvSection) -> bool:
    is_dated = bool(YEAR.search(entry.text)) or mentions(entry.text, "forthcoming", "accepted")
    return is_dated and section.what == PUBLICATIONS


def _is_remark(line: TextLine) -> bool:
    """Whether a line is a remark such as "* denotes equal contribution", or "Featured in" under an entry."""
    return bool(re.match(rf"[\W\d]*+{pattern('cv_remark')}", line.text))


def _entries(lines: Sequence[TextLine], split: str) -> Iterable[TextLine]:
    """Split a section into its entries, without the years that head groups of them.

    A year alone on a line is such a heading if it follows a gap or a full stop. Otherwise it is the end of a wrapped
    entry.
    """
    if split == "lines" or not lines:
        return lines
    margin = min(line.indent for line in lines)
    unindented = [line._replace(indent=line.indent - margin, heading=False) for line in lines]
    year_headings = {
        index
        for index, (before, line) in enumerate(pairwise([TextLine("."), *lines]))
        if is_year(line.text.strip("#*: ")) and (line.gap or before.text.endswith("."))
    }
    return split_list(without_lines(unindented, year_headings))
