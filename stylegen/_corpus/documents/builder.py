"""Holds a generated document while it is being written. The functions that write its parts take it as ``paper``."""

from random import Random

from stylegen._corpus.documents.document import GeneratedParagraph
from stylegen._corpus.documents.labelled_lists import LabelledLists
from stylegen._corpus.documents.markup import PARAGRAPH, RAISED
from stylegen._corpus.documents.text_sources import LANGUAGES, TextSources

# The weight of each form of marker. # stands for the number, and "label" for a key such as Oka21.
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


def weighted_choice(weights: dict[str, float] | dict[str, int], rng: Random) -> str:
    """A random key, chosen by its weight."""
    return rng.choices(list(weights), list(weights.values()))[0]


class DocumentBuilder:
    """The paragraphs of a document so far, and the random choices that hold throughout it."""

    def __init__(self, sources: TextSources, rng: Random, labelled: LabelledLists | None = None) -> None:
        self.rng = rng
        self.labelled = labelled
        """The source of all its references, if their fields must be known."""
        self.text = sources.writer(weighted_choice(LANGUAGES, rng), rng).text
        """Expands a grammar rule in the document's language."""
        self.paragraphs: list[GeneratedParagraph] = []
        self.references = sources.references(rng)
        self.list_marker = weighted_choice(_LIST_MARKERS, rng)
        if labelled:  # the style prints its own markers, and the text must cite in the same way
            self.list_marker = "[#]" if labelled.is_numbered() else ""
        self.note_marker = weighted_choice(_NOTE_MARKERS, rng)
        self.citing_rule = "numeric" if "#" in self.list_marker else "author_year"
        # The shares of sentences that cite a work, that are mathematics, and that call a note.
        self.citing_rate = rng.uniform(0, 0.45)
        self.mathematics_rate = rng.choice((0, 0, 0.05, 0.3))
        self.note_rate = 0.0
        self.share_of_citing_notes = 0.15
        self.note_number = 0 if self.chance(0.7) else rng.randint(1, 150)
        self.endnotes_due: list[GeneratedParagraph] | None = None
        """The endnotes that are still to be printed, or None if notes are footnotes."""
        self.has_capital_headings = self.chance(0.22)
        self.has_numbered_headings = self.chance(0.4)
        self.section_number = 0

    def chance(self, probability: float) -> bool:
        return self.rng.random() < probability

    def times(self, fewest: int, most: int) -> range:
        """A range of random length, to repeat something by. Small counts are commoner than large ones."""
        return range(fewest + int((most - fewest + 1) * self.rng.random() ** 1.6))

    def add(self, kind: str, rule: str, place: str = "") -> None:
        """Add the text of a grammar rule as one or more paragraphs of this kind. Only the first can begin a page."""
        for index, text in enumerate(self.text(rule).split(PARAGRAPH)):
            self.paragraphs.append(GeneratedParagraph(kind, text, place="" if index and place == "page" else place))

    def heading(self, rule: str, numbered: bool = False, new_page: float = 0) -> None:
        """Add a heading from a grammar rule. ``new_page`` is the probability that it begins a page."""
        text = self.text(rule)
        text = text.upper() if self.has_capital_headings else text
        self.section_number += 1
        if numbered and self.has_numbered_headings:
            text = f"{self.section_number}{self.rng.choice(('', '.'))} {text}"
        self.paragraphs.append(GeneratedParagraph("heading", text, place="page" if self.chance(new_page) else ""))
