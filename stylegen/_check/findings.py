"""The public results of ``stylegen.check``: a ``Review`` of a list, with a ``Finding`` for each mistake."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import Any

from stylegen._base.reference import Reference
from stylegen._manuscripts.edits import Edit, apply_edits


@dataclass(frozen=True)
class Finding:
    """One mistake in one reference, or in one citation in the text."""

    number: int
    """The reference's place in the list, from 1. It is 0 for a citation that matches no reference."""
    kind: str
    """``style``, ``missing``, ``duplicate``, ``order``, ``fact`` or ``citation``."""
    message: str
    """What to do, such as "Add the pages (APA 7)", with no full stop. :attr:`sentence` stands alone."""
    text: str
    """The reference. If ``in_text``, the passage of the manuscript that holds the citation."""
    differences: tuple[str, ...] = ()
    """For the kind ``style``, each way in which the reference departs from it."""
    corrected: str | None = None
    """The reference with the edits of all its findings, if this one has any."""
    code: str = ""
    start: int = 0
    end: int = 0
    """The place in ``text``, in code points. It is empty where something is lacking."""
    edits: tuple[Edit, ...] = ()
    """The correction: all of them or none. They never collide with those of another finding."""
    moves: bool = False
    """Whether the correction is to move references to their places in ``Review.order``."""
    in_text: bool = False

    @property
    def advice(self) -> str:
        """The message as a sentence: "Add the pages (APA 7)."."""
        return self.message if self.message.endswith(".”") else f"{self.message}."

    @property
    def sentence(self) -> str:
        """The advice, with the reference that it is about: "Reference 3: Add the pages (APA 7)."."""
        return f"Reference {self.number}: {self.advice}" if self.number else self.advice

    @property
    def fixable(self) -> bool:
        """Whether it has a correction."""
        return bool(self.edits) or self.moves


@dataclass(frozen=True)
class Review:
    """The style that a list was checked against, how many references it has, and the findings in their order."""

    style: str
    count: int
    findings: list[Finding]
    manual: str | None = None
    """The manual and edition whose rules were applied, such as "APA 7"."""
    not_checked: tuple[str, ...] = ()
    references: tuple[Reference, ...] = ()
    """The list as it was read, with its italics."""
    order: tuple[int, ...] = ()
    """The references' numbers in their right order."""
    citations: int = 0
    """How many citations the manuscript's text has."""
    withheld: str | None = None
    """If no finding has a correction because the list may have been split wrongly, the reason."""

    def fixed(self, accepted: Iterable[Finding] | None = None) -> list[Reference]:
        """The list with the corrections of the ``accepted`` findings, or of all.

        >>> review = check(["Bell, J. (2010). Teaching by example. Harrow Press"], style="apa")
        >>> review.fixed()[0].text
        'Bell, J. (2010). Teaching by example. Harrow Press.'
        """
        edits, order = self.changes(accepted)
        return [apply_edits(self.references[number - 1], edits[number]) for number in order]

    def changes(self, accepted: Iterable[Finding] | None = None) -> tuple[dict[int, list[Edit]], tuple[int, ...]]:
        """The edits of the ``accepted`` findings for each reference's number, and the order that they give."""
        edits: dict[int, list[Edit]] = {number: [] for number in range(1, self.count + 1)}
        order = tuple(edits)
        for finding in self.findings if accepted is None else accepted:
            if finding.edits:
                edits[finding.number] += finding.edits
            if finding.moves:
                order = self.order
        return edits, order

    def to_json(self) -> dict[str, Any]:
        """As ``check --format json`` prints it."""
        return {
            "style": self.style,
            "count": self.count,
            "findings": [asdict(finding) | {"sentence": finding.sentence} for finding in self.findings],
            "manual": self.manual,
            "not_checked": self.not_checked,
            "references": [reference.to_json() for reference in self.references],
            "order": self.order,
            "citations": self.citations,
            "withheld": self.withheld,
        }
