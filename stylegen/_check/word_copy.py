"""Makes the corrected copy of a Word manuscript, for ``check --fix`` and the web API. All else in it stays as it is.

With tracked changes, each finding that has no correction becomes a comment at its place.
"""

from collections.abc import Sequence

from stylegen._base.errors import log
from stylegen._check.findings import Finding, Review
from stylegen._manuscripts.word.editor import WordEditor, WordPassage


class CorrectedWordCopy:
    def __init__(self, data: bytes, review: Review, *, track: bool) -> None:
        """``data`` is the file from which the references of the ``review`` were read."""
        self._editor, self._review = WordEditor(data, track=track), review
        self._passages = self._editor.find_list([reference.text for reference in review.references])

    def correct(self, accepted: Sequence[Finding]) -> list[Finding]:
        """Make the corrections of the ``accepted`` findings, and return those for which that was possible."""
        is_sorted = any(finding.moves for finding in accepted) and self._sort()
        corrected = [finding for finding in accepted if (is_sorted if finding.moves else self._can_edit(finding))]
        self._edit(corrected)
        if corrected and self._editor.is_managed():
            log.warning("a reference manager made this list, and will undo the corrections when it next updates it")
        return corrected

    def _edit(self, findings: Sequence[Finding]) -> None:
        edits_by_number, _ = self._review.changes(findings)
        for number, edits in edits_by_number.items():
            passage = self._passages[number - 1]
            if passage and edits:
                self._editor.edit(passage, self._review.references[number - 1], edits)

    def _can_edit(self, finding: Finding) -> bool:
        passage = self._passages[finding.number - 1] if finding.edits else None
        return passage is not None and self._editor.can_edit(passage, finding.edits)

    def _sort(self) -> bool:
        found = [passage for passage in self._passages if passage]
        order = [number - 1 for number in self._review.order]
        if len(found) < len(self._passages):
            obstacle: str | None = "some references could not be found among its paragraphs"
        else:
            obstacle = self._editor.obstacle_to_reordering(found, order)
        if obstacle:
            log.warning("the list in the Word file is not sorted, because %s", obstacle)
            return False
        self._editor.reorder(found, order)
        return True

    def comment_on(self, findings: Sequence[Finding]) -> None:
        """Add a comment for each of the ``findings``, and one that says why, if nothing could be corrected."""
        first = next(filter(None, self._passages), None)
        if first and self._review.withheld:
            self._editor.comment(first, 0, 1, f"Nothing is corrected or sorted, because {self._review.withheld}.")
        for finding in findings:
            if passage := self._passage_of(finding):
                self._editor.comment(passage, finding.start, finding.end, _comment_text(finding))
            elif first:
                self._editor.comment(first, 0, 1, f"{finding.sentence} It is at “{finding.text}”.")
            else:
                log.warning("found no place in the Word file for a comment: %s", finding.sentence)

    def _passage_of(self, finding: Finding) -> WordPassage | None:
        return self._editor.find(finding.text) if finding.in_text else self._passages[finding.number - 1]

    def to_bytes(self) -> bytes:
        return self._editor.to_bytes()


def _comment_text(finding: Finding) -> str:
    details = (f"{difference}." for difference in finding.differences if difference != finding.message)
    return " ".join([finding.advice, *details])
