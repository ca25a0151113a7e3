"""The user's table of journals and their categories, as a spreadsheet saves it."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from stylegen._base.errors import StylegenError, log
from stylegen._base.input import read_text
from stylegen._base.output import PathLike
from stylegen._base.patterns import lazy_pattern
from stylegen._report.journal_names import Journals
from stylegen._text.folding import comparable

_DELIMITERS = ",;\t|"
_DECLARED_DELIMITER = lazy_pattern(r'"?sep=(.)"?\n')
_SPACE_AFTER_QUOTE = lazy_pattern(r'" ++(?=[,;\t|\n])')
_SAMPLE = 50_000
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
_ISSN = lazy_pattern(r"\d{4}-?\d{3}[\dXx]")
_MOST_ROWS_ABOVE_HEADER = 20


class Listing(NamedTuple):
    journal: str
    categories: list[str]
    aliases: tuple[str, ...] = ()
    issns: str = ""


class Row(NamedTuple):
    line: int
    cells: list[str]


class Categories:
    def __init__(self, listings: Iterable[Listing]) -> None:
        spellings: dict[str, str] = {}
        self._of_journal: dict[str, set[str]] = {}
        self._journals_of_key: dict[str, set[str]] = {}
        for journal, categories, aliases, issns in listings:
            spelt = (spellings.setdefault(category.casefold(), category) for category in categories)
            self._of_journal.setdefault(journal, set()).update(spelt)
            for key in (journal, *aliases, *_issns(issns)):
                self._journals_of_key.setdefault(key, set()).add(journal)
        self.names = list(spellings.values())
        self._index = Journals(self._journals_of_key)

    def journals(self, name: str, issn: str = "") -> list[str]:
        """The journals of the table that a name may stand for."""
        keys = [key for key in _issns(issn) if key in self._journals_of_key] or self._index.find(name)
        return sorted({journal for key in keys for journal in self._journals_of_key[key]})

    def of(self, journals: Iterable[str]) -> list[str]:
        """The categories of one journal, or those that several share. Spellings of one name pool theirs."""
        pooled: dict[str, set[str]] = {}
        for journal in journals:
            pooled.setdefault(comparable(journal.replace("&", "and")), set()).update(self._of_journal[journal])
        return [name for name in self.names if pooled and all(name in found for found in pooled.values())]


def _issns(text: str) -> list[str]:
    return [issn.replace("-", "").upper() for issn in _ISSN.findall(text)]


def read_categories(source: PathLike | Mapping[str, str | Iterable[str]], encoding: str | None = None) -> Categories:
    if isinstance(source, Mapping):
        return Categories(
            Listing(journal, _split(cell) if isinstance(cell, str) else list(cell)) for journal, cell in source.items()
        )
    categories = Categories(_listings(_rows(read_text(source, encoding), str(source)), str(source)))
    if not categories.names:
        raise StylegenError(f"{source}: no categories; it needs a column of journals and a column of categories")
    return categories


def _rows(text: str, name: str) -> list[Row]:
    """The rows that are not empty, by the delimiter that gives a header, or else divides the most rows."""
    if declared := _DECLARED_DELIMITER.match(text):
        return _divide(text[declared.end() - 1 :], declared[1], name, strict=True)

    def merit(delimiter: str) -> tuple[bool, int]:
        rows = _divide(text[:_SAMPLE], delimiter, name, strict=False)
        return _header(rows) is not None, sum(len(row.cells) > 1 for row in rows)

    return _divide(text, max(_DELIMITERS, key=merit), name, strict=True)


def _divide(text: str, delimiter: str, name: str, *, strict: bool) -> list[Row]:
    lines = io.StringIO(_SPACE_AFTER_QUOTE.sub('"', text))
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)
    rows, line = [], 1
    try:
        for cells in reader:
            rows.append(Row(line, [" ".join(cell.split()) for cell in cells]))
            line = reader.line_num + 1
    except csv.Error as error:
        raise StylegenError(f"{name}:{line}: a quotation mark is not closed, or is out of place ({error})") from error
    return [row for row in rows if any(row.cells) and not row.cells[0].startswith("# ")]


def _kind(heading: str) -> str | None:
    return next((kind for kind, pattern in _HEADINGS.items() if pattern.fullmatch(comparable(heading))), None)


def _header(rows: list[Row]) -> int | None:
    for at, (_, cells) in enumerate(rows[:_MOST_ROWS_ABOVE_HEADER]):
        if sum(map(bool, cells)) > 1 and "journal" in map(_kind, cells):
            return at
    return None


def _listings(rows: list[Row], name: str) -> Iterator[Listing]:
    at = _header(rows)
    if at is None:
        yield from _listings_without_header(rows, name)
        return
    headings = rows[at].cells
    body = [
        Row(line, cells + [""] * (len(headings) - len(cells))) for line, cells in rows[at + 1 :] if cells != headings
    ]
    columns = {kind: [n for n, heading in enumerate(headings) if _kind(heading) == kind] for kind in (*_HEADINGS, None)}
    others = [column for column in columns[None] if headings[column]]
    ticked = [n for n in others if all(row.cells[n].casefold() in _TICKS | _BLANKS for row in body)]
    named = columns["category"][:1] or (others if len(others) == 1 and not ticked else [])
    if not named and not ticked:
        raise StylegenError(f"{name}:{rows[at].line}: cannot tell which column has the categories; head it Category")
    for line, cells in body:
        if any(cells[len(headings) :]):
            raise StylegenError(f"{name}:{line}: more cells than headings; put a name with a comma in quotation marks")
        if named:
            categories = _split(cells[named[0]])
        else:
            categories = [headings[column] for column in ticked if cells[column].casefold() in _TICKS]
        if journal := cells[columns["journal"][0]]:
            aliases = tuple(cells[column] for column in columns["alias"] if cells[column])
            yield Listing(journal, categories, aliases, " ".join(cells[column] for column in columns["issn"]))
        else:
            log.warning("%s:%d: no journal; skipped", name, line)


def _listings_without_header(rows: list[Row], name: str) -> Iterator[Listing]:
    for line, cells in rows:
        journal, *others = filter(None, cells)
        if len(others) > 1 and not all(map(_is_label, others)):
            raise StylegenError(f"{name}:{line}: cannot tell the columns apart; head two of them Journal and Category")
        yield Listing(journal, [category for cell in others for category in _split(cell)])


def _is_label(text: str) -> bool:
    return text[:1].isalpha() and " " not in text


def _split(cell: str) -> list[str]:
    """ "SCI, EI" is two categories, but "Physics, Applied" is one."""
    categories = []
    for part in [] if cell.casefold() in _BLANKS - {"n", "0"} else re.split("[;|]", cell):
        pieces = [piece.strip() for piece in re.split("[,/、]", part)]
        several = any(piece.isupper() for piece in pieces) and all(map(_is_label, pieces))
        categories += pieces if several else [part.strip()]
    return list(filter(None, categories))
