"""What may follow the list in a generated document, and is no part of it."""

from collections.abc import Callable
from functools import partial

from stylegen._corpus.documents.manuscript import Manuscript
from stylegen._corpus.documents.text import display, figure_or_table, prose


def statements(paper: Manuscript, probability: float) -> None:
    for _ in paper.times(1, 4) if paper.chance(probability) else ():
        if paper.chance(0.6):
            paper.add(paper.rng.choice(("heading", "subheading")), "statement_title")
            paper.add("matter", "statement")
        else:
            paper.add("apart", "titled_statement")


def back_matter(paper: Manuscript) -> None:
    parts: list[Callable[[Manuscript], None]] = [
        partial(statements, probability=1), _biographies, _supplement, _appendix, _series,
        *[_small_print] * 4,
    ]  # fmt: skip
    for part in paper.rng.sample(parts, paper.rng.choice((0, 0, 1, 1, 1, 2, 3, 4))):
        part(paper)


def _small_print(paper: Manuscript) -> None:
    rule = paper.rng.choice(
        ("licence", "licence", "cite_this", "cite_this", "history", "contact", "advert", "affiliations")
    )
    if rule == "cite_this" and paper.chance(0.25):
        paper.add("heading", "cite_cue")
        rule = "supplied_reference"
    paper.add("apart", rule, paper.rng.choice(("", "", "wide")))


def _biographies(paper: Manuscript) -> None:
    if paper.chance(0.6):
        paper.heading("biography_title", new_page=0.1)
    for index in paper.times(1, 4):
        paper.add("matter" if index else "apart", "biography")


def _supplement(paper: Manuscript) -> None:
    if paper.chance(0.65):
        paper.heading("supplement_title", new_page=0.5)
    are_legends = paper.chance(0.5)
    for _ in paper.times(1, 5):
        if are_legends:
            paper.add("matter", "supplement")
        else:
            figure_or_table(paper, paper.rng.choice(("", "plate")))


def _appendix(paper: Manuscript) -> None:
    paper.heading("appendix", new_page=0.5)
    if paper.chance(0.3):
        kind, rule = paper.rng.choice(("table", "advert")), paper.rng.choice(("index_line", "item", "numbers"))
        for _ in paper.times(2, 30):
            paper.add(kind, rule)
    for _ in paper.times(1, 4):
        paper.rng.choice((prose, display))(paper)


def _series(paper: Manuscript) -> None:
    """A publisher's other titles are no references."""
    if paper.chance(0.6):
        paper.heading("series_title", new_page=0.8)
        kind = paper.rng.choice(("item", "advert"))
        for _ in paper.times(3, 16):
            paper.add(kind, "Series_item")
