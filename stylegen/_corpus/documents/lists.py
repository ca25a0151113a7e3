"""A generated document's reference lists, and the sections of a CV."""

import re

from stylegen._corpus.documents.draft import Paragraph
from stylegen._corpus.documents.manuscript import Manuscript
from stylegen._corpus.documents.markup import LINE_BREAK, without_signs
from stylegen._corpus.documents.text import (
    figure_or_table,
    title_notes,
)

_DIGIT = re.compile(r"\d\b")
_FIRST_AUTHORS = re.compile(r"[^(\d⌊⌋]{5,60}?(?= \(?\d{4})|[^.⌊⌋]{5,40}\.")


def reference_list(paper: Manuscript, longest: int = 60, unheaded: float = 0.15) -> None:
    is_headed = not paper.chance(unheaded)
    if is_headed:
        paper.heading("list_heading" if paper.chance(0.8) else "unknown_heading", paper.chance(0.3), new_page=0.25)
        if paper.chance(0.08):
            paper.add("matter", "list_preface")
        title_notes(paper, 0.12)
    interruption_rate = paper.rng.choice((0, 0, 0.03, 0.06, 0.12))
    subheading_rate = 0.1 * paper.chance(0.08)
    for entry in _entries(paper, len(paper.times(2 if is_headed else 4, longest))):
        if paper.chance(subheading_rate):
            paper.add("subheading", "list_subheading")
        paper.paragraphs.append(entry)
        if paper.chance(interruption_rate):
            figure_or_table(paper, paper.rng.choice(("float", "plate")))


def _entries(paper: Manuscript, count: int) -> list[Paragraph]:
    texts = paper.rng.sample(paper.references, min(count, len(paper.references)))
    if paper.chance(0.04):  # the parts of a series differ only in their numbers
        texts = [_DIGIT.sub(lambda _: str(paper.rng.randint(1, 9)), paper.rng.choice(texts[:2])) for _ in texts]
    # Any list has a few odd ones: web pages, laws, reports with no date.
    odd_rate = paper.rng.choice((0, 0.03, 0.1, 0.3))
    texts = [paper.text("odd_entry") if paper.chance(odd_rate) else text for text in texts]
    if "#" not in paper.list_marker or paper.chance(0.3):
        texts.sort(key=lambda text: without_signs(text).lower())
    ending = paper.rng.choices(("", "link_line", "link_labels"), (80, 15, 5))[0]
    before_ending = paper.rng.choice((" ", LINE_BREAK))
    dash = paper.text("same_author") if not paper.list_marker and paper.chance(0.15) else ""
    has_bold_authors = paper.chance(0.07)
    entries = []
    for number, text in enumerate(texts, 1):
        if authors := _FIRST_AUTHORS.match(text):
            if dash and number > 1 and paper.chance(0.25):
                text = dash + text[authors.end() :]
            elif has_bold_authors:
                text = f"⌈{authors[0]}⌉{text[authors.end() :]}"
        if ending and paper.chance(0.7):
            text += before_ending + paper.text(ending)
        label = f"{without_signs(text).replace(' ', '')[:3]}{paper.rng.randint(10, 99)}"
        entries.append(
            Paragraph("reference", text, paper.list_marker.replace("#", str(number)).replace("label", label))
        )
    return entries


def cv_list(paper: Manuscript) -> None:
    paper.heading("cv_list_heading")
    paper.paragraphs += _entries(paper, len(paper.times(2, 18)))


def cv_section(paper: Manuscript) -> None:
    paper.heading("cv_title")
    marker = paper.rng.choice(("", "", "•"))
    paper.paragraphs += [Paragraph("item", paper.text("cv_item"), marker) for _ in paper.times(2, 7)]
