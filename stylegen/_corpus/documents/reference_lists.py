"""Writes the reference lists of a generated document, and the sections of a CV. ``compose`` calls this."""

import re

from stylegen._corpus.documents.body_text import figure_or_table, title_notes
from stylegen._corpus.documents.builder import DocumentBuilder
from stylegen._corpus.documents.document import GeneratedParagraph
from stylegen._corpus.documents.markup import LINE_BREAK, without_markup

_DIGIT = re.compile(r"\d\b")
# The text before a year, or else up to the first full stop.
_FIRST_AUTHORS = re.compile(r"[^(\d⌊⌋]{5,60}?(?= \(?\d{4})|[^.⌊⌋]{5,40}\.")


def reference_list(paper: DocumentBuilder, longest: int = 60, unheaded: float = 0.15) -> None:
    """Add a list of up to ``longest`` references. ``unheaded`` is the probability that it has no heading."""
    is_headed = not paper.chance(unheaded)
    if is_headed:
        paper.heading("list_heading" if paper.chance(0.8) else "unknown_heading", paper.chance(0.3), new_page=0.25)
        if paper.chance(0.08):
            paper.add("matter", "list_preface")
        title_notes(paper, 0.12)
    interruption_rate = paper.rng.choice((0, 0, 0.03, 0.06, 0.12))
    subheading_rate = 0.1 if paper.chance(0.08) else 0
    for entry in _entries(paper, len(paper.times(2 if is_headed else 4, longest))):
        if paper.chance(subheading_rate):
            paper.add("subheading", "list_subheading")
        paper.paragraphs.append(entry)
        if paper.chance(interruption_rate):
            figure_or_table(paper, paper.rng.choice(("float", "plate")))


def _entries(paper: DocumentBuilder, count: int) -> list[GeneratedParagraph]:
    """The paragraphs of one list, with the marks that a publisher adds to all of its references alike."""
    if paper.labelled:
        return paper.labelled.paragraphs(count)
    texts = _draw_texts(paper, count)
    ending_rule = paper.rng.choices(("", "link_line", "link_labels"), (80, 15, 5))[0]  # a URL, or "[CrossRef]"
    before_ending = paper.rng.choice((" ", LINE_BREAK))
    dash = paper.text("same_author") if not paper.list_marker and paper.chance(0.15) else ""
    has_bold_authors = paper.chance(0.07)
    entries = []
    for number, text in enumerate(texts, 1):
        text = _restyle_authors(paper, text, dash if number > 1 else "", has_bold_authors)
        if ending_rule and paper.chance(0.7):
            text += before_ending + paper.text(ending_rule)
        label = f"{without_markup(text).replace(' ', '')[:3]}{paper.rng.randint(10, 99)}"  # as in [Oka21]
        marker = paper.list_marker.replace("#", str(number)).replace("label", label)
        entries.append(GeneratedParagraph("reference", text, marker))
    return entries


def _draw_texts(paper: DocumentBuilder, count: int) -> list[str]:
    """The references of one list, in their order."""
    texts = paper.rng.sample(paper.references, min(count, len(paper.references)))
    if paper.chance(0.04):  # the parts of a series differ only in their numbers
        texts = [_DIGIT.sub(lambda _: str(paper.rng.randint(1, 9)), paper.rng.choice(texts[:2])) for _ in texts]
    # Any list has a few odd ones: web pages, laws, reports with no date.
    odd_rate = paper.rng.choice((0, 0.03, 0.1, 0.3))
    texts = [paper.text("odd_entry") if paper.chance(odd_rate) else text for text in texts]
    if "#" not in paper.list_marker or paper.chance(0.3):
        texts.sort(key=lambda text: without_markup(text).lower())
    return texts


def _restyle_authors(paper: DocumentBuilder, text: str, dash: str, is_bold: bool) -> str:
    """Sometimes replace the authors with the ``dash`` for a repeated author, if there is one. Or set them in bold."""
    authors = _FIRST_AUTHORS.match(text)
    if not authors:
        return text
    rest = text[authors.end() :]
    if dash and paper.chance(0.25):
        return dash + rest
    return f"⌈{authors[0]}⌉{rest}" if is_bold else text


def cv_list(paper: DocumentBuilder) -> None:
    """Add a CV's list of publications, which are references."""
    paper.heading("cv_list_heading")
    paper.paragraphs += _entries(paper, len(paper.times(2, 18)))


def cv_section(paper: DocumentBuilder) -> None:
    """Add a section of a CV that holds no references, such as posts or awards."""
    paper.heading("cv_title")
    marker = paper.rng.choice(("", "", "•"))
    paper.paragraphs += [GeneratedParagraph("item", paper.text("cv_item"), marker) for _ in paper.times(2, 7)]
