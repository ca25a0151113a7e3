"""Reads the CSV file of ``report --categories``, as a spreadsheet saves it.

The delimiter, the header row and the columns are all guessed. The categories may be named in one column, or each may
have a column of its own, in which its journals are ticked.
"""

import csv
import io
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from stylegen._base.errors import StylegenError, log
from stylegen._base.input import read_text
from stylegen._base.output import PathLike
from stylegen._base.patterns import lazy_pattern
from stylegen._report.categories import CategoryTable, ListedJournal
from stylegen._text.folding import comparable

_DELIMITERS = ",;\t|"
# Excel takes a first line such as "sep=;" for the delimiter.
_DECLARED_DELIMITER = lazy_pattern(r'"?sep=(.)"?\n')
_SPACE_AFTER_QUOTE = lazy_pattern(r'" ++(?=[,;\t|\n])')
_SAMPLE_LENGTH = 50_000
_HEADINGS = {
    "issn": lazy_pattern(r"(?:\w+ )?[ep]?issn(?: \w+)?"),
    "alias": lazy_pattern(r"(?:\w+ ){0,2}(?:abbr\w*|acronym|alias|short)(?: \w+)?"),
    "category": lazy_pattern(r"(?:\w+ ){0,3}(?:[ck]ategor\w*|index\w*(?: in| by)?|class\w*|類別|类别|分類|分类)"),
    "journal": lazy_pattern(
        r"(?:full )?(?:journal|source|publication|periodical|venue|title|name)s?(?: ?title| ?name)?"
        r"|zeitschrift|revue|revista|rivista|期刊(?:名稱|名称)?"
    ),
}
_TICKS = frozenset(["x", "y", "yes", "true", "1", "✓", "✔", "v", "*"])
_BLANKS = frozenset(["", "n", "no", "false", "0", "-", "–", "n/a", "#n/a"])
_MOST_ROWS_ABOVE_HEADER = 20


class CsvRow(NamedTuple):
    line: int
    cells: list[str]


class _Columns(NamedTuple):
    """Which columns hold what, by their places."""

    journal: int
    aliases: list[int]
    issns: list[int]
    category: int | None
    """The column that names the categories. If there is none, the ``ticked`` columns give them."""
    ticked: list[int]


def read_categories(source: PathLike | Mapping[str, str | Iterable[str]], encoding: str | None = None) -> CategoryTable:
    """The table in a CSV file, or in a mapping of each journal to its categories."""
    if isinstance(source, Mapping):
        return CategoryTable(
            ListedJournal(journal, _categories_in_cell(cell) if isinstance(cell, str) else list(cell))
            for journal, cell in source.items()
        )
    categories = CategoryTable(_listed_journals(_rows(read_text(source, encoding), str(source)), str(source)))
    if not categories.names:
        raise StylegenError(f"{source}: no categories; it needs a column of journals and a column of categories")
    return categories


def _rows(text: str, file: str) -> list[CsvRow]:
    """The rows that are not empty. The delimiter is the one that gives a header, or else divides the most rows."""
    if declared := _DECLARED_DELIMITER.match(text):
        return _parse_csv(text[declared.end() - 1 :], declared[1], file, strict=True)

    def merit(delimiter: str) -> tuple[bool, int]:
        rows = _parse_csv(text[:_SAMPLE_LENGTH], delimiter, file, strict=False)
        return _header_place(rows) is not None, sum(len(row.cells) > 1 for row in rows)

    return _parse_csv(text, max(_DELIMITERS, key=merit), file, strict=True)


def _parse_csv(text: str, delimiter: str, file: str, *, strict: bool) -> list[CsvRow]:
    lines = io.StringIO(_SPACE_AFTER_QUOTE.sub('"', text))
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)
    rows, line = [], 1
    try:
        for cells in reader:
            rows.append(CsvRow(line, [" ".join(cell.split()) for cell in cells]))
            line = reader.line_num + 1
    except csv.Error as error:
        raise StylegenError(f"{file}:{line}: a quotation mark is not closed, or is out of place ({error})") from error
    return [row for row in rows if any(row.cells) and not row.cells[0].startswith("# ")]


def _column_kind(heading: str) -> str | None:
    return next((kind for kind, pattern in _HEADINGS.items() if pattern.fullmatch(comparable(heading))), None)


def _header_place(rows: list[CsvRow]) -> int | None:
    """The place of the first row that has a heading for journals, and another heading."""
    for place, (_, cells) in enumerate(rows[:_MOST_ROWS_ABOVE_HEADER]):
        if sum(map(bool, cells)) > 1 and "journal" in map(_column_kind, cells):
            return place
    return None


def _listed_journals(rows: list[CsvRow], file: str) -> Iterator[ListedJournal]:
    place = _header_place(rows)
    if place is None:
        yield from _listed_journals_without_header(rows, file)
        return
    header = rows[place]
    body = _body(rows[place + 1 :], header.cells)
    columns = _find_columns(header, body, file)
    for line, cells in body:
        if any(cells[len(header.cells) :]):
            raise StylegenError(f"{file}:{line}: more cells than headings; put a name with a comma in quotation marks")
        if cells[columns.journal]:
            yield _listed_journal(cells, header.cells, columns)
        else:
            log.warning("%s:%d: no journal; skipped", file, line)


def _body(rows: list[CsvRow], headings: list[str]) -> list[CsvRow]:
    """The ``rows`` padded to the header's length, without any that repeat the header."""
    return [CsvRow(line, cells + [""] * (len(headings) - len(cells))) for line, cells in rows if cells != headings]


def _find_columns(header: CsvRow, body: list[CsvRow], file: str) -> _Columns:
    by_kind: dict[str | None, list[int]] = defaultdict(list)
    for column, heading in enumerate(header.cells):
        if heading:
            by_kind[_column_kind(heading)].append(column)
    unknown = by_kind[None]
    ticked = [column for column in unknown if _has_only_ticks(body, column)]
    if by_kind["category"]:
        category = by_kind["category"][0]
    elif ticked:
        category = None
    elif len(unknown) == 1:
        category = unknown[0]
    else:
        raise StylegenError(f"{file}:{header.line}: cannot tell which column has the categories; head it Category")
    return _Columns(by_kind["journal"][0], by_kind["alias"], by_kind["issn"], category, ticked)


def _has_only_ticks(body: list[CsvRow], column: int) -> bool:
    return all(row.cells[column].casefold() in _TICKS | _BLANKS for row in body)


def _listed_journal(cells: list[str], headings: list[str], columns: _Columns) -> ListedJournal:
    if columns.category is None:
        categories = [headings[column] for column in columns.ticked if cells[column].casefold() in _TICKS]
    else:
        categories = _categories_in_cell(cells[columns.category])
    aliases = tuple(cells[column] for column in columns.aliases if cells[column])
    issns = " ".join(cells[column] for column in columns.issns)
    return ListedJournal(cells[columns.journal], categories, aliases, issns)


def _listed_journals_without_header(rows: list[CsvRow], file: str) -> Iterator[ListedJournal]:
    for line, cells in rows:
        journal, *others = filter(None, cells)
        if len(others) > 1 and not all(map(_is_one_word, others)):
            raise StylegenError(f"{file}:{line}: cannot tell the columns apart; head two of them Journal and Category")
        yield ListedJournal(journal, [category for cell in others for category in _categories_in_cell(cell)])


def _is_one_word(text: str) -> bool:
    return text[:1].isalpha() and " " not in text


def _categories_in_cell(cell: str) -> list[str]:
    """The categories that a cell names. "SCI, EI" is two, but "Physics, Applied" is one."""
    if cell.casefold() in _BLANKS - {"n", "0"}:  # those two may be the names of categories
        return []
    categories = []
    for part in re.split("[;|]", cell):
        pieces = [piece.strip() for piece in re.split("[,/、]", part)]
        several = any(piece.isupper() for piece in pieces) and all(map(_is_one_word, pieces))
        categories += pieces if several else [part.strip()]
    return list(filter(None, categories))
