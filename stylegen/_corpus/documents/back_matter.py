"""Writes what may follow the reference list of a generated document: statements, biographies, appendices, adverts.

Much of it looks like references, so the model must learn from it where a list ends. ``compose`` calls this.
"""

from collections.abc import Callable
from functools import partial

from stylegen._corpus.documents.body_text import display, figure_or_table, prose
from stylegen._corpus.documents.builder import DocumentBuilder


def statements(paper: DocumentBuilder, probability: float) -> None:
    """With this probability, add a few statements such as acknowledgements, funding or competing interests."""
    if not paper.chance(probability):
        return
    for _ in paper.times(1, 4):
        if paper.chance(0.6):
            paper.add(paper.rng.choice(("heading", "subheading")), "statement_title")
            paper.add("matter", "statement")
        else:
            paper.add("apart", "titled_statement")


def back_matter(paper: DocumentBuilder) -> None:
    """Add up to four parts, in a random order."""
    parts: list[Callable[[DocumentBuilder], None]] = [
        partial(statements, probability=1), _biographies, _supplement, _appendix, _publishers_series,
        *[_small_print] * 4,
    ]  # fmt: skip
    for part in paper.rng.sample(parts, paper.rng.choice((0, 0, 1, 1, 1, 2, 3, 4))):
        part(paper)


def _small_print(paper: DocumentBuilder) -> None:
    rule = paper.rng.choice(
        ("licence", "licence", "cite_this", "cite_this", "history", "contact", "advert", "affiliations")
    )
    if rule == "cite_this" and paper.chance(0.25):
        paper.add("heading", "cite_cue")
        rule = "supplied_reference"
    paper.add("apart", rule, paper.rng.choice(("", "", "wide")))


def _biographies(paper: DocumentBuilder) -> None:
    if paper.chance(0.6):
        paper.heading("biography_title", new_page=0.1)
    for index in paper.times(1, 4):
        paper.add("matter" if index else "apart", "biography")


def _supplement(paper: DocumentBuilder) -> None:
    if paper.chance(0.65):
        paper.heading("supplement_title", new_page=0.5)
    are_legends = paper.chance(0.5)
    for _ in paper.times(1, 5):
        if are_legends:
            paper.add("matter", "supplement")
        else:
            figure_or_table(paper, paper.rng.choice(("", "plate")))


def _appendix(paper: DocumentBuilder) -> None:
    paper.heading("appendix", new_page=0.5)
    if paper.chance(0.3):
        kind, rule = paper.rng.choice(("table", "advert")), paper.rng.choice(("index_line", "item", "numbers"))
        for _ in paper.times(2, 30):
            paper.add(kind, rule)
    for _ in paper.times(1, 4):
        paper.rng.choice((prose, display))(paper)


def _publishers_series(paper: DocumentBuilder) -> None:
    """Add a list of the publisher's other titles. They look like references, but are none."""
    if paper.chance(0.6):
        paper.heading("series_title", new_page=0.8)
        kind = paper.rng.choice(("item", "advert"))
        for _ in paper.times(3, 16):
            paper.add(kind, "Series_item")
