"""Makes the function that prints each ``{field:filter}`` of a template, with the field's label.

``LabelledStyle`` calls :func:`printer` when it parses a template. There are three sorts of field: lists of people;
fields that are computed from the entry and the style's settings, such as ``{genre}``; and fields that are printed as
the entry stores them.
"""

import re
from collections.abc import Callable, Sequence
from functools import cache, lru_cache, partial

from stylegen._base.reference import LABELS
from stylegen._bib.entry import VERBATIM_FIELDS
from stylegen._text.kinds import KINDS
from stylegen._text.latex.convert import Run, to_runs, verbatim
from stylegen._text.vocabulary import MONTHS, month_number, phrases

from . import editions, letter_case, page_ranges
from .entry_preparation import is_part_of_book, repeats_another_field
from .labelled_text import LabelledPiece
from .settings import MEDIA, Conventions
from .template_choice import kind_template
from .template_parser import ListedEntry, Printer

# "Sept.", "Sep." and "Sep"
SHORT_MONTHS, DOTTED_MONTHS, THREE_LETTER_MONTHS = (
    tuple(names.split()) for names in phrases("months", language="en")[1:4]
)


def _month_name(months: Sequence[str], month: str) -> str:
    """The month as ``months`` spells it. Text that names no month, such as a season, is left alone."""
    number = month_number(month)
    return months[number - 1] if number else month


# These keep the length of the text, so that what the entry has in braces can be put back afterwards.
_CASE_FILTERS: dict[str, Callable[[str], str]] = {
    "lower": letter_case.lower,
    "all_lower": letter_case.all_lower,
    "sentence": letter_case.sentence,
    "headline": letter_case.headline,
    "uncapital": letter_case.uncapital,
}
_TEXT_FILTERS: dict[str, Callable[[str], str]] = {
    "quoted": letter_case.quoted,
    "double_quoted": letter_case.double_quoted,
    "undotted": lambda text: text.replace(".", ""),
    "schemeless": lambda url: url.partition("://")[2] or url,
    "dashed": page_ranges.dashed_range,
    "hyphen": page_ranges.hyphenated,
    "first": page_ranges.first_page,
    "thousands": page_ranges.thousands,
    "expanded": page_ranges.expanded,
    "minimal": page_ranges.minimal,
    "two_digits": page_ranges.two_digits,
    "chicago": page_ranges.chicago,
    "ordinal": editions.ordinal,
    "padded": lambda day: day.zfill(2),
    "long": partial(_month_name, MONTHS),
    "short": partial(_month_name, SHORT_MONTHS),
    "three_letters": partial(_month_name, THREE_LETTER_MONTHS),
    "numeric": partial(_month_name, [f"{number:02}" for number in range(1, 13)]),
}
# By field, a filter that is applied in every style.
_AUTOMATIC_FILTERS = {"pages": page_ranges.dashed, "edition": editions.bare_edition}
# Every field that a template may name, and the label of its text.
_LABEL_OF_FIELD = {label: label for label in LABELS} | {
    "organization": "institution", "howpublished": "note", "arxiv": "eprint", "articleno": "number",
    "numpages": "pages", "group": "institution", "heading": "title", "archive": "website",
    "arxiv_url": "url", "pmcid": "pmid", "volumes": "volume",
}  # fmt: skip
# These choose whether and in which form a field is printed, and do not change its text.
_OPTION_FILTERS = ("lead", "natural", "total", "distinct")
_FIELDS_AND_FILTERS = {*_LABEL_OF_FIELD, *_CASE_FILTERS, *_TEXT_FILTERS, *_OPTION_FILTERS}
_LETTER_OR_DIGIT = re.compile(r"[^\W_]")
_URL = re.compile(r"(?:https?://|ftp://|www\.)\S+")
_ISO_DATE = re.compile(r"(\d{4})-(0[1-9]|1[0-2])-(\d\d)")
_runs = lru_cache(maxsize=1 << 12)(to_runs)


def printer(style: type[Conventions], name: str, filters: Sequence[str]) -> Printer:
    """Return the function that prints ``{name:filter:...}``. Raises ValueError for an unknown field or filter."""
    if unknown := {name, *filters} - _FIELDS_AND_FILTERS:
        raise ValueError(f"a template cannot print {unknown.pop()!r}")
    if name in ("author", "editor", "translator"):
        return _people_printer(style, name, filters)
    if name in _COMPUTED_FIELDS:
        return _computed_field_printer(style, name, filters)
    return _stored_field_printer(name, tuple(filters))


def _computed_field_printer(style: type[Conventions], name: str, filters: Sequence[str]) -> Printer:
    compute, label = _COMPUTED_FIELDS[name], _LABEL_OF_FIELD[name]
    changes = [change for each in filters if (change := _CASE_FILTERS.get(each) or _TEXT_FILTERS.get(each))]

    def print_computed(item: ListedEntry) -> Sequence[LabelledPiece]:
        text = compute(style, item)
        for change in changes:
            text = text and change(text)
        return [LabelledPiece(text, label)] if text else ()

    return print_computed


@cache  # it is the same in every style
def _stored_field_printer(name: str, filters: tuple[str, ...]) -> Printer:
    without_case = tuple(each for each in filters if each not in _CASE_FILTERS)

    def print_field(item: ListedEntry) -> Sequence[LabelledPiece]:
        entry = item.entry
        source = entry.fields.get(name)
        if not source or ("distinct" in filters and repeats_another_field(entry, name)):
            return ()
        if (
            filters != without_case and KINDS[entry.kind].is_legal
        ):  # its title is a name, whose capitals no style changes
            return _field(name, source, without_case)
        if name == "pages" and _is_unwanted_page_count(entry.type, source, filters):
            return ()
        return _field(name, source, filters)

    return print_field


def _is_unwanted_page_count(entry_type: str, pages: str, filters: tuple[str, ...]) -> bool:
    """One number in a book's ``pages`` is its length, which only ``{pages:total}`` prints."""
    return entry_type == "book" and pages.isdigit() and "total" not in filters


def _people_printer(style: type[Conventions], role: str, filters: Sequence[str]) -> Printer:
    if "lead" in filters or (role == "author" and "natural" not in filters):
        return _leading_people_printer(style, role)
    names = style.editor_names or style.names
    return lambda item: names.pieces(item.entry.people(role), role)


def _leading_people_printer(style: type[Conventions], role: str) -> Printer:
    """For the people who begin the reference: its authors, or editors in their place."""
    names = style.names

    def print_people(item: ListedEntry) -> Sequence[LabelledPiece]:
        if role == "editor" and is_part_of_book(item.entry):
            return ()
        pieces = names.pieces(item.entry.people(role), role)
        if pieces and item.is_repeat and style.repeated_author:
            return [LabelledPiece(style.repeated_author, role)]
        return pieces

    return print_people


@lru_cache(maxsize=1 << 13)
def _field(name: str, source: str, filters: tuple[str, ...]) -> Sequence[LabelledPiece]:
    """Print a field from its LaTeX ``source``."""
    label = _LABEL_OF_FIELD[name]
    runs: Sequence[Run] = [Run(verbatim(source))] if name in VERBATIM_FIELDS else _runs(source)
    text = "".join([run.text for run in runs])
    if label == "note" and _URL.fullmatch(text):
        return [LabelledPiece(text, "url")]
    for change_case in filter(None, map(_CASE_FILTERS.get, filters)):
        text = change_case(text)
    pieces = _pieces_by_font(runs, text, label)
    for rewrite in filter(None, (_AUTOMATIC_FILTERS.get(name), *map(_TEXT_FILTERS.get, filters))):
        pieces = [LabelledPiece(rewrite(piece.text), label, piece.italic) for piece in pieces]
    return _trimmed(pieces)


def _pieces_by_font(runs: Sequence[Run], recased: str, label: str) -> list[LabelledPiece]:
    """Cut the ``recased`` text of the runs where the font changes. A run in braces keeps its own case."""
    pieces: list[LabelledPiece] = []
    start = 0
    for run in runs:
        end = start + len(run.text)
        text = run.text if run.protected else recased[start:end]
        if pieces and pieces[-1].italic == run.italic:
            text = pieces.pop().text + text
        pieces.append(LabelledPiece(text, label, run.italic))
        start = end
    return pieces


def _trimmed(pieces: list[LabelledPiece]) -> list[LabelledPiece]:
    """A field without separators at its ends. A title's or note's own full stop is printed, outside its span."""
    if pieces and pieces[0].text[:1].isalnum() and pieces[-1].text[-1:].isalnum():
        return pieces
    if not any(_LETTER_OR_DIGIT.search(piece.text) for piece in pieces):
        return []
    while not pieces[0].text.strip(" ,;:"):
        del pieces[0]
    while not pieces[-1].text.strip(" ,;:"):
        del pieces[-1]
    pieces[0] = pieces[0]._replace(text=pieces[0].text.lstrip(" ,;:"))
    last = pieces.pop()
    text = last.text.rstrip(" ,;:")
    if last.label in ("title", "note", "pages") and text.endswith(".") and not text.endswith(".."):
        return [*pieces, last._replace(text=text[:-1].rstrip()), LabelledPiece(".", None, last.italic)]
    return [*pieces, last._replace(text=text)]


def _year(style: type[Conventions], item: ListedEntry) -> str:
    """The year with its letter: "2003a", or "n.d.-a"."""
    year = item.entry.text("year").strip(" ,;:") or style.no_date
    if not year or not item.letter:
        return year
    return year + item.letter if year[-1].isdigit() else f"{year}-{item.letter}"


def _month(style: type[Conventions], item: ListedEntry) -> str:
    month = item.entry.text("month").strip(" ,;:")
    return month and _month_name(style.months, month)


def _access_date(style: type[Conventions], item: ListedEntry) -> str:
    date = item.entry.text("urldate")
    if iso := _ISO_DATE.fullmatch(date):
        year, mm, dd = iso.groups()
        months = {"month": style.months[int(mm) - 1], "long_month": MONTHS[int(mm) - 1]}
        return style.access_date.format(year=year, mm=mm, dd=dd, day=int(dd), iso=date, **months)
    return date


def _genre(style: type[Conventions], item: ListedEntry) -> str:
    """What sort of work it is, with any number: "PhD thesis", "Technical Report 91-2"."""
    entry = item.entry
    kind = kind_template(entry)
    usual = {"phdthesis": style.phd, "mastersthesis": style.masters, "techreport": style.report}
    genre = entry.text("type").strip(" ,;:") or style.media.get(kind) or MEDIA.get(kind) or usual.get(entry.type, "")
    before_number = {
        "patent": style.before_patent_number,
        "standard": style.before_standard_number,
        "techreport": style.before_report_number,
    }.get(kind or entry.type)
    number = entry.text("number").strip(" ,;:")
    return f"{genre}{before_number}{number}" if number and before_number else genre


def _archive(style: type[Conventions], item: ListedEntry) -> str:
    """The name of the server that holds a preprint."""
    entry = item.entry
    return entry.text("website") or ("arXiv" if _arxiv(style, item) else entry.text("archiveprefix"))


def _arxiv_url(style: type[Conventions], item: ListedEntry) -> str:
    number = _arxiv(style, item)
    return number and f"https://arxiv.org/abs/{number}"


def _arxiv(style: type[Conventions], item: ListedEntry) -> str:
    """The arXiv identifier. An ``eprint`` that names no archive is taken to be one."""
    is_arxiv = item.entry.text("archiveprefix").lower() in ("", "arxiv")
    return item.entry.text("eprint").removeprefix("arXiv:") if is_arxiv else ""


_COMPUTED_FIELDS = {
    "year": _year, "month": _month, "urldate": _access_date, "genre": _genre, "arxiv": _arxiv, "archive": _archive,
    "arxiv_url": _arxiv_url,
}  # fmt: skip
