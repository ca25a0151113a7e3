"""Formats a report as one HTML page that has no script and fetches nothing, for ``report --format html``."""

from collections.abc import Iterable, Iterator
from html import escape
from pathlib import Path
from string import Template

from stylegen._report.chart import chart
from stylegen._report.result import NO_YEAR, Publication, Statistics
from stylegen._report.tables import describe_uncategorised, headline, notes, omissions, table

_MOST_ROWS_OPEN = 25
_MOST_AUTHORS_SHOWN = 12


def as_html(report: Statistics) -> str:
    template = Template(Path(__file__).with_name("page.html").read_text(encoding="utf-8"))
    return template.substitute(title=escape(headline(report)), body="\n".join(_sections(report)))


def _sections(report: Statistics) -> Iterator[str]:
    yield from (f'<p class="note">{escape(note)}</p>' for note in notes(report))
    if report.publications:
        yield from _counts(report)
    for heading, items in omissions(report).items():
        yield _section(heading, _list(map(escape, items)), len(items))


def _counts(report: Statistics) -> Iterator[str]:
    yield chart(report)
    yield _section("By year", _table(table(report, "year")), rows=0)
    if report.unmatched:
        journals = _list(escape(describe_uncategorised(journal)) for journal in report.unmatched)
        yield _section("Journals with no category", journals, len(report.unmatched))
    yield _section("By journal", _table(table(report, "journal")), len(report.journals))
    yield _section("By author", _table(table(report, "author")), len(report.authors))
    yield _section("Publications", _list(map(_publication, report.publications)), len(report.publications))


def _section(heading: str, content: str, rows: int) -> str:
    """A long section starts closed."""
    state, size = ("", f" ({rows:,})") if rows > _MOST_ROWS_OPEN else (" open", "")
    return f"<details{state}><summary><h2>{heading}{size}</h2></summary>{content}</details>"


def _table(rows: list[list[str]]) -> str:
    heading = "".join(f'<th scope="col">{escape(cell)}</th>' for cell in rows[0])
    *body, total = (
        f'<tr><th scope="row">{escape(name)}</th>{"".join(map(_cell, cells))}</tr>\n' for name, *cells in rows[1:]
    )
    parts = f"<thead><tr>{heading}</tr></thead><tbody>{''.join(body)}</tbody><tfoot>{total}</tfoot>"
    return f'<div class="wide"><table>{parts}</table></div>'


def _cell(number: str) -> str:
    return '<td class="zero">0</td>' if number == "0" else f"<td>{number}</td>"


def _list(items: Iterable[str]) -> str:
    return "<ol>" + "".join(f"<li>{item}</li>\n" for item in items) + "</ol>"


def _publication(publication: Publication) -> str:
    text = publication.text or _short_reference(publication)
    uncertain = ["parsed with doubt"] if publication.doubtful else []
    tags = [*publication.categories, *uncertain, *publication.files]
    return escape(text) + "".join(f' <span class="tag">{escape(tag)}</span>' for tag in tags)


def _short_reference(publication: Publication) -> str:
    """A reference for an entry of a bibliography, which has no text of its own."""
    authors = publication.authors[:_MOST_AUTHORS_SHOWN]
    if len(publication.authors) > _MOST_AUTHORS_SHOWN:
        authors.append("et al.")
    parts = f"{'; '.join(authors)} ({publication.year or NO_YEAR})", publication.title, publication.journal
    return " ".join(part if part[-1] in ".?!" else f"{part}." for part in parts if part)
