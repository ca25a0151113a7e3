"""A generated document while it is being written: its paragraphs so far, and its author's habits."""

from random import Random

from stylegen._corpus.documents.draft import Paragraph
from stylegen._corpus.documents.markup import PARAGRAPH, RAISED
from stylegen._corpus.documents.material import LANGUAGES, Material

_LIST_MARKERS = {
    "": 48,
    "[#]": 22,
    "#.": 18,
    "#": 3,
    "(#)": 1.5,
    "#)": 1,
    f"{RAISED}#": 2,
    "•": 1.5,
    "–": 0.5,
    "[label]": 3,
}
_NOTE_MARKERS = {f"{RAISED}#": 60, "#": 26, "#.": 9, "#)": 2, "[#]": 2, "(#)": 1}


def drawn(weights: dict[str, float] | dict[str, int], rng: Random) -> str:
    return rng.choices(list(weights), list(weights.values()))[0]


class Manuscript:
    def __init__(self, material: Material, rng: Random) -> None:
        self.material, self.rng = material, rng
        self.text = material.writer(drawn(LANGUAGES, rng), rng).text
        self.paragraphs: list[Paragraph] = []
        self.references = material.references(rng)
        self.list_marker, self.note_marker = drawn(_LIST_MARKERS, rng), drawn(_NOTE_MARKERS, rng)
        self.citing_rule = "numeric" if "#" in self.list_marker else "author_year"
        self.citing_rate, self.mathematics_rate = rng.uniform(0, 0.45), rng.choice((0, 0, 0.05, 0.3))
        self.note_rate, self.share_of_citing_notes = 0.0, 0.15
        self.note_number = 0 if self.chance(0.7) else rng.randint(1, 150)
        self.endnotes_due: list[Paragraph] | None = None
        self.has_capital_headings, self.has_numbered_headings = self.chance(0.22), self.chance(0.4)
        self.section_number = 0

    def chance(self, probability: float) -> bool:
        return self.rng.random() < probability

    def times(self, fewest: int, most: int) -> range:
        """Small counts are commoner than large ones."""
        return range(fewest + int((most - fewest + 1) * self.rng.random() ** 1.6))

    def add(self, kind: str, rule: str, place: str = "") -> None:
        for index, text in enumerate(self.text(rule).split(PARAGRAPH)):
            self.paragraphs.append(Paragraph(kind, text, place="" if index and place == "page" else place))

    def heading(self, rule: str, numbered: bool = False, new_page: float = 0) -> None:
        text = self.text(rule)
        text = text.upper() if self.has_capital_headings else text
        self.section_number += 1
        if numbered and self.has_numbered_headings:
            text = f"{self.section_number}{self.rng.choice(('', '.'))} {text}"
        self.paragraphs.append(Paragraph("heading", text, place="page" if self.chance(new_page) else ""))
