"""Span repairs for volumes, issues, pages and years, where a number's place among the others shows what it is."""

import re
from functools import cache

from stylegen._base.patterns import lazy_pattern
from stylegen._records.repairs.span_edits import Spans, cut_off, first_span, neighbours, relabel, without_blanks
from stylegen._records.repairs.step import when
from stylegen._text.vocabulary import pattern

_RANGE = lazy_pattern(r"(\d+) ?[-–] ?(\d+)")
# The groups are the first number, the slash and the second number.
_TWO_NUMBERS = lazy_pattern(r"(\d{1,3})(/)(\d{1,4})")
# Pages that are counted within an article, whose number both ends repeat: "170:1–170:47" or "53.1-53.11".
_PAGES_OF_ARTICLE = lazy_pattern(r"(?<!\d)(\d+[:.])1 ?[-–]+ ?\1\d+")
_FIRST_PAGE_OF_ARTICLE = lazy_pattern(r"[:.]1 ?[-–]")  # a quick first test
# The Web of Science cites as "Halden KJ, 2009, J TRADE STUD, V12, P70".
_LETTERED_VOLUME_AND_PAGE = lazy_pattern(r", V(?P<volume>\d+), [Pp](?P<pages>[A-Z]?\d+)(?=[,.;]|$)")
_BEFORE_VOLUME = lazy_pattern(r"[^;.]{0,12};")  # "2020 May 3;12"
_FIRST_YEAR_OF_ARTICLE_NUMBERS = "1997"
_LONGEST_ARTICLE = 100


@cache
def _cue_after_ordinal() -> re.Pattern[str]:
    """Matches the ". Jg." of "26. Jg.": a German cue for the volume that follows its number."""
    return re.compile(rf"\. ?{pattern('volume', language='de')}(?!\.? ?\d)")


def _width(ends: re.Match[str]) -> int:
    """The last number of a range minus its first. Digits after the ninth are ignored."""
    return int(ends[2][:9]) - int(ends[1][:9])


@when("volume number")
def settle_second_number(text: str, spans: Spans) -> Spans:
    """Relabel a number after the volume that is not an issue.

    "12–13" is a double volume. In "104, 26. Jg." the second number is the volume, and in "57, 1-4" it is the pages.
    """
    volume, number = neighbours(spans, "volume", "number")[0]
    gap = text[volume.end : number.start]
    if gap == "–":
        return relabel(spans, "volume", volume.start, number.end)
    if gap != ", ":
        return spans
    if text.startswith(".", number.end) and _cue_after_ordinal().match(text, number.end):
        return relabel(relabel(spans, "number", volume.start, volume.end), "volume", number.start, number.end)
    ends = _RANGE.fullmatch(text, number.start, number.end)
    if ends and _width(ends) > 1 and not first_span(spans, "pages"):
        return relabel(spans, "pages", number.start, number.end)
    return spans


@when("year title journal pages $", "year title booktitle pages $")
def read_last_number_as_volume(text: str, spans: Spans) -> Spans:
    """Relabel a lone last number as the volume. In author-year styles, pages have a cue or follow a volume."""
    title, source, number = spans[-3:]
    is_alone = text[source.end : number.start] == ", " and text[number.start : number.end].isdecimal()
    if is_alone and len(spans) > 4 and text[title.end : source.start] == ". ":
        return relabel(spans, "volume", number.start, number.end)
    return spans


@when("journal volume", unless=("number",), text_has="/")
def split_volume_and_issue(text: str, spans: Spans) -> Spans:
    """Split "45/4" into a volume and its issue. But "34/35" is a double volume, and "4/98" an issue of 1998."""
    volume = first_span(spans, "volume")
    if not volume or not (both := _TWO_NUMBERS.fullmatch(text, volume.start, volume.end)):
        return spans
    is_dated = len(both[3]) > 1 and any(year.endswith(both[3]) for year in _years(text, spans))
    if is_dated or int(both[3]) == int(both[1]) + 1:
        return spans
    return cut_off(spans, "number", both.span(2), volume.end)


def _years(text: str, spans: Spans) -> list[str]:
    return [text[start:end][:4] for label, start, end in spans if label == "year"]


@when("journal year volume", "journal year month volume", "journal year month day volume", text_has=";")
def prefer_year_of_volume(text: str, spans: Spans) -> Spans:
    """Make a note of the first year in "Survey 2015. Lancet. 2017;390". The work's year precedes the volume."""
    if spans[1].label != "year" and spans[2].label != "year":
        return spans
    years = [at for at, span in enumerate(spans) if span.label == "year"]
    if len(years) != 2 or not years[0] or not _BEFORE_VOLUME.match(text, spans[years[1]].end):
        return spans
    first, second = _years(text, spans)
    return spans if first == second else relabel(spans, "note", *spans[years[0]][1:])


@when("journal year pages", unless=("volume",))
def read_second_year_as_volume(text: str, spans: Spans) -> Spans:
    """Relabel a second year as the volume, as in "(1952) Tides, Kew Bulletin, 1951, pp. 4-6"."""
    _, later = neighbours(spans, "journal", "year")[0]
    if len(set(_years(text, spans))) == 2 and later != first_span(spans, "year"):
        return relabel(spans, "volume", later.start, later.end)
    return spans


@when("year pages $", "volume pages $", "number pages $")
def restore_lost_dash(text: str, spans: Spans) -> Spans:
    """Mark "373395" as two pages whose dash a PDF lost, if the work is too old to have an article number."""
    pages = spans[-1]
    if pages.end - pages.start != 6 or pages.label != "pages" or not text[pages.start : pages.end].isdecimal():
        return spans
    first, last = divmod(int(text[pages.start : pages.end]), 1000)
    is_early = max(_years(text, spans), default="9999") < _FIRST_YEAR_OF_ARTICLE_NUMBERS
    if is_early and first >= 100 and 0 < last - first < _LONGEST_ARTICLE:
        return relabel(spans, "joined_pages", pages.start, pages.end)
    return spans


@when("journal pages", unless=("volume",), text_has=", ")
def take_double_volume(text: str, spans: Spans) -> Spans:
    """Split a double volume off the pages "178-179, 129-139", in an article that has no volume."""
    journal, pages = neighbours(spans, "journal", "pages")[0]
    is_cued = any(map(str.isalpha, text[journal.end : pages.start]))
    ends = None if is_cued else _RANGE.match(text, pages.start, pages.end)
    if ends and text.startswith(", ", ends.end(), pages.end) and _width(ends) == 1:
        return relabel(cut_off(spans, "pages", (ends.end(), ends.end() + 2), pages.end), "volume", *ends.span())
    return spans


@when("pages")
def join_pages_of_article(text: str, spans: Spans) -> Spans:
    """Label all of "170:1–170:47" as the pages. An engine takes its start for a volume and a page."""
    pages = first_span(spans, "pages")
    if not pages or not (dash := _FIRST_PAGE_OF_ARTICLE.search(text, max(pages.start - 1, 0), pages.end + 1)):
        return spans
    if not (found := _PAGES_OF_ARTICLE.search(text, text.rfind(" ", 0, dash.start()) + 1)):
        return spans
    return without_blanks(text, relabel(spans, "pages", *found.span()))


@when(text_has=", V")
def label_lettered_volume_and_page(text: str, spans: Spans) -> Spans:
    """Label the letters of "V12, P70" as cues. Elsewhere "P70" is a page, such as that of a poster."""
    if not (found := _LETTERED_VOLUME_AND_PAGE.search(text)):
        return spans
    spans = relabel(spans, "cue", *found.span())
    return relabel(relabel(spans, "volume", *found.span("volume")), "pages", *found.span("pages"))
