"""The kinds of generated document: which parts each has, and in what order."""

from random import Random

from stylegen._corpus.documents.back_matter import back_matter, statements
from stylegen._corpus.documents.design import draw_design
from stylegen._corpus.documents.draft import Draft
from stylegen._corpus.documents.lists import cv_list, cv_section, reference_list
from stylegen._corpus.documents.manuscript import Manuscript, drawn
from stylegen._corpus.documents.markup import TAB
from stylegen._corpus.documents.material import Material
from stylegen._corpus.documents.text import body, front_matter, notes_at_end

_SHARES = {"article": 54, "footnotes": 21, "endnotes": 7, "chapters": 6, "bare_list": 6, "cv": 5, "uncited": 3}


def compose(material: Material, rng: Random, kind: str | None = None) -> Draft:
    """A document of one ``kind``, such as ``article`` or ``footnotes``, or else of any."""
    paper = Manuscript(material, rng)
    _KINDS[kind or drawn(_SHARES, rng)](paper)
    return Draft(paper.paragraphs, draw_design(rng), *_margins(paper))


def _article(paper: Manuscript) -> None:
    paper.note_rate = paper.rng.choice((0, 0, 0.02, 0.08))
    paper.share_of_citing_notes = paper.rng.choice((0.05, 0.2, 0.7))
    paper.endnotes_due = [] if paper.chance(0.2) else None
    front_matter(paper)
    body(paper, paper.chance(0.93), 4)
    statements(paper, 0.45)
    notes_at_end(paper)
    reference_list(paper)
    back_matter(paper)


def _footnotes(paper: Manuscript) -> None:
    _cite_in_notes(paper)
    front_matter(paper)
    body(paper, 2, 6)
    back_matter(paper)


def _endnotes(paper: Manuscript) -> None:
    _cite_in_notes(paper)
    paper.endnotes_due = []
    front_matter(paper)
    body(paper, 2, 4)
    notes_at_end(paper)
    back_matter(paper)


def _chapters(paper: Manuscript) -> None:
    for _ in paper.times(2, 3):
        paper.add("title", "section", "page")
        body(paper, 1, 2)
        reference_list(paper, longest=15)
    back_matter(paper)


def _bare_list(paper: Manuscript) -> None:
    if paper.chance(0.3):
        paper.add("title", "section")
    reference_list(paper, unheaded=0.5)


def _cv(paper: Manuscript) -> None:
    paper.add("title", "holder")
    paper.add("front", "contact")
    parts = [cv_section for _ in paper.times(2, 5)] + [cv_list for _ in paper.times(1, 3)]
    for part in paper.rng.sample(parts, len(parts)):
        part(paper)


def _uncited(paper: Manuscript) -> None:
    front_matter(paper)
    body(paper, 1, 4)
    back_matter(paper)


def _cite_in_notes(paper: Manuscript) -> None:
    paper.note_rate, paper.share_of_citing_notes = paper.rng.uniform(0.04, 0.35), paper.rng.uniform(0.4, 0.95)
    paper.citing_rate *= paper.chance(0.15)


def _margins(paper: Manuscript) -> tuple[tuple[str, str], tuple[str, str]]:
    """The running heads and feet."""
    number = paper.text("Page_number") * paper.chance(0.92)
    even, odd, foot = (paper.text("running") for _ in range(3))
    heads = paper.rng.choice([("", ""), (even, even), (even, odd), (even, odd)])
    feet = (foot, foot) if paper.chance(0.3) else ("", "")
    if paper.chance(0.5):
        return _with_number(heads, number), feet
    return heads, _with_number(feet, number)


def _with_number(texts: tuple[str, str], number: str) -> tuple[str, str]:
    even, odd = texts
    return (f"{number} {TAB}{even}", f"{odd} {TAB}{number}") if even and number else (even or number, odd or number)


_KINDS = {
    "article": _article,
    "footnotes": _footnotes,
    "endnotes": _endnotes,
    "chapters": _chapters,
    "bare_list": _bare_list,
    "cv": _cv,
    "uncited": _uncited,
}
