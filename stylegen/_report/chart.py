"""Draws the publications of each year as stacked bars in SVG, for the HTML page of ``report``."""

import math
from collections import Counter
from collections.abc import Iterator
from html import escape
from itertools import count

from stylegen._report.result import NO_JOURNAL, NO_YEAR, Publication, Statistics
from stylegen._report.tables import uncategorised_heading

# Okabe and Ito's colours, which stay apart for colour-blind readers.
_COLOURS = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#b8a800")
_GREY, _LIGHT_GREY = "#7b8591", "#c3c9d0"
_OTHERS = "other categories"
_WIDTH, _HEIGHT, _LEFT, _TOP, _BOTTOM = 860, 300, 44, 20, 272
_WIDEST_BAR, _LABEL_WIDTH, _MOST_TICKS = 56, 44, 6
_GAPS_CAPTION = '<figcaption class="note">Years without publications are left out.</figcaption>'


def chart(report: Statistics) -> str:
    """The chart with its legend. A bar's height is the year's total, so a pair of categories is a series of its own."""
    colours = _colours(report)
    segments = _segments(report, colours)
    ticks = _ticks(max(counts.total for counts in report.years.values()))
    scale = (_BOTTOM - _TOP) / ticks[-1]
    marks = [*_grid(ticks, scale), *_bars(report, segments, colours, scale)]
    drawn = {name for _, name in segments}
    legend = (f'<li><i style="background:{colours[name]}"></i>{escape(name)}</li>' for name in colours if name in drawn)
    caption = _GAPS_CAPTION if _skips_years(report) else ""
    return (
        f'<figure><svg viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img" aria-label="Publications a year; the table below '
        f'has the same figures">{"".join(marks)}</svg>{caption}</figure>'
        f'<ul class="legend">{"".join(legend)}</ul>'
    )


def _segments(report: Statistics, colours: dict[str, str]) -> Counter[tuple[str, str]]:
    """The number of publications in each segment of a bar, by year and series."""
    segments: Counter[tuple[str, str]] = Counter()
    for publication in report.publications:
        series = _series(report, publication)
        segments[str(publication.year or NO_YEAR), series if series in colours else _OTHERS] += 1
    return segments


def _ticks(highest: int) -> range:
    """The values of the grid lines, in steps of 1, 2, 5, 10, 20 and so on."""
    steps = (digit * 10**power for power in count() for digit in (1, 2, 5))
    step = next(step for step in steps if highest <= step * _MOST_TICKS)
    return range(0, highest + step, step)


def _skips_years(report: Statistics) -> bool:
    years = [int(year) for year in report.years if year != NO_YEAR]
    return bool(years) and len(years) <= years[-1] - years[0]


def _series(report: Statistics, publication: Publication) -> str:
    return " + ".join(publication.categories) or (uncategorised_heading(report) if publication.journal else NO_JOURNAL)


def _colours(report: Statistics) -> dict[str, str]:
    series = Counter(_series(report, publication) for publication in report.publications if publication.categories)
    names = [name for name, _ in series.most_common(len(_COLOURS) - 1)]
    colours = dict(zip(names, _COLOURS, strict=False)) | {_OTHERS: _COLOURS[-1]}
    return colours | {uncategorised_heading(report): _GREY if names else _COLOURS[0], NO_JOURNAL: _LIGHT_GREY}


def _grid(ticks: range, scale: float) -> Iterator[str]:
    for tick in ticks:
        y = _BOTTOM - tick * scale
        yield f'<line x1="{_LEFT}" x2="{_WIDTH}" y1="{y:.1f}" y2="{y:.1f}"/>'
        yield f'<text x="{_LEFT - 8}" y="{y + 4:.1f}" text-anchor="end">{tick}</text>'


def _bars(
    report: Statistics, segments: Counter[tuple[str, str]], colours: dict[str, str], scale: float
) -> Iterator[str]:
    year_width = (_WIDTH - _LEFT - 24) / len(report.years)
    width, label_interval = min(0.75 * year_width, _WIDEST_BAR), math.ceil(_LABEL_WIDTH / year_width)
    for place, (year, counts) in enumerate(report.years.items()):
        middle, y = _LEFT + (place + 0.5) * year_width, float(_BOTTOM)
        for name, colour in colours.items():
            if size := segments[year, name]:
                y -= size * scale
                box = f'x="{middle - width / 2:.1f}" y="{y:.1f}" width="{width:.1f}" height="{size * scale:.1f}"'
                yield f'<rect {box} fill="{colour}"><title>{year}, {escape(name)}: {size}</title></rect>'
        if counts.total and year_width > _LABEL_WIDTH / 2:
            yield f'<text x="{middle:.1f}" y="{y - 6:.1f}" text-anchor="middle">{counts.total}</text>'
        if (len(report.years) - 1 - place) % label_interval == 0:
            yield f'<text x="{middle:.1f}" y="{_BOTTOM + 20}" text-anchor="middle">{year}</text>'
