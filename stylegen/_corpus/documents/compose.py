"""Composes a random document: chooses its kind, and writes the parts of that kind in order.

The training recipe ``documents`` and ``factory.py`` call this, and then typeset the result.
"""

from random import Random

from stylegen._corpus.documents.back_matter import back_matter, statements
from stylegen._corpus.documents.body_text import body, front_matter, notes_at_end
from stylegen._corpus.documents.builder import DocumentBuilder, weighted_choice
from stylegen._corpus.documents.design import draw_design
from stylegen._corpus.documents.document import GeneratedDocument
from stylegen._corpus.documents.labelled_lists import LabelledLists
from stylegen._corpus.documents.markup import TAB
from stylegen._corpus.documents.reference_lists import cv_list, cv_section, reference_list
from stylegen._corpus.documents.text_sources import TextSources

_KIND_WEIGHTS = {"article": 54, "footnotes": 21, "endnotes": 7, "chapters": 6, "bare_list": 6, "cv": 5, "uncited": 3}
_KINDS_CITED_IN_NOTES = ("footnotes", "endnotes")


def draw_kind(cites_in_notes: bool, rng: Random) -> str:
    """A random kind of document, either among those that cite in notes or among the others."""
    weights = {
        kind: weight for kind, weight in _KIND_WEIGHTS.items() if (kind in _KINDS_CITED_IN_NOTES) == cites_in_notes
    }
    return weighted_choice(weights, rng)


def compose(
    sources: TextSources, rng: Random, kind: str | None = None, labelled: LabelledLists | None = None
) -> GeneratedDocument:
    """A document of one ``kind``, such as ``article``, or else of any. With ``labelled``, it cites only from there."""
    paper = DocumentBuilder(sources, rng, labelled)
    _WRITER_OF_KIND[kind or weighted_choice(_KIND_WEIGHTS, rng)](paper)
    return GeneratedDocument(paper.paragraphs, draw_design(rng), *_heads_and_feet(paper))


def _article(paper: DocumentBuilder) -> None:
    paper.note_rate = paper.rng.choice((0, 0, 0.02, 0.08))
    paper.share_of_citing_notes = paper.rng.choice((0.05, 0.2, 0.7))
    paper.endnotes_due = [] if paper.chance(0.2) else None
    front_matter(paper)
    fewest_sections = 1 if paper.chance(0.93) else 0
    body(paper, fewest_sections, 4)
    statements(paper, 0.45)
    notes_at_end(paper)
    reference_list(paper)
    back_matter(paper)


def _cited_in_footnotes(paper: DocumentBuilder) -> None:
    _cite_in_notes(paper)
    front_matter(paper)
    body(paper, 2, 6)
    back_matter(paper)


def _cited_in_endnotes(paper: DocumentBuilder) -> None:
    _cite_in_notes(paper)
    paper.endnotes_due = []
    front_matter(paper)
    body(paper, 2, 4)
    notes_at_end(paper)
    back_matter(paper)


def _chapters(paper: DocumentBuilder) -> None:
    for _ in paper.times(2, 3):
        paper.add("title", "section", "page")
        body(paper, 1, 2)
        reference_list(paper, longest=15)
    back_matter(paper)


def _bare_list(paper: DocumentBuilder) -> None:
    if paper.chance(0.3):
        paper.add("title", "section")
    reference_list(paper, unheaded=0.5)


def _cv(paper: DocumentBuilder) -> None:
    paper.add("title", "holder")
    paper.add("front", "contact")
    parts = [cv_section for _ in paper.times(2, 5)] + [cv_list for _ in paper.times(1, 3)]
    for part in paper.rng.sample(parts, len(parts)):
        part(paper)


def _without_references(paper: DocumentBuilder) -> None:
    front_matter(paper)
    body(paper, 1, 4)
    back_matter(paper)


def _cite_in_notes(paper: DocumentBuilder) -> None:
    paper.note_rate, paper.share_of_citing_notes = paper.rng.uniform(0.04, 0.35), paper.rng.uniform(0.4, 0.95)
    if not paper.chance(0.15):  # few such documents cite in the text as well
        paper.citing_rate = 0.0


def _heads_and_feet(paper: DocumentBuilder) -> tuple[tuple[str, str], tuple[str, str]]:
    """The running heads and the running feet, each for even and for odd pages."""
    number = paper.text("Page_number")
    if not paper.chance(0.92):
        number = ""
    even, odd, foot = (paper.text("running") for _ in range(3))
    heads = paper.rng.choice([("", ""), (even, even), (even, odd), (even, odd)])
    feet = (foot, foot) if paper.chance(0.3) else ("", "")
    if paper.chance(0.5):
        return _with_number(heads, number), feet
    return heads, _with_number(feet, number)


def _with_number(texts: tuple[str, str], number: str) -> tuple[str, str]:
    """Put the page number at the outer edge: before the text on even pages, and after it on odd ones."""
    even, odd = texts
    if even and number:
        return f"{number} {TAB}{even}", f"{odd} {TAB}{number}"
    return even or number, odd or number


_WRITER_OF_KIND = {
    "article": _article,
    "footnotes": _cited_in_footnotes,
    "endnotes": _cited_in_endnotes,
    "chapters": _chapters,
    "bare_list": _bare_list,
    "cv": _cv,
    "uncited": _without_references,
}
