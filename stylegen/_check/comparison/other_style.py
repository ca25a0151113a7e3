"""Makes the findings of ``check`` that concern a whole reference, and whose correction is to print it again.

They are for a reference that is in another style than its list, and for any mistake in a style that has no rules here.
"""

from collections.abc import Iterator, Sequence

from stylegen._base.reference import Reference
from stylegen._check.codes import CODES
from stylegen._check.comparison.differences import print_record
from stylegen._check.comparison.reprint import edits_to_reprint
from stylegen._check.comparison.second_opinion import StyleJudgement
from stylegen._check.manuals import StyleManual
from stylegen._check.rules.reporting import EntryFinding, RuleFinding
from stylegen._comparison.traits import TraitDifference
from stylegen._manuscripts.list_entry import ListEntry
from stylegen._render.registry import load_style

# With its date in another place and so many findings in all, a reference was written in another style.
_FINDINGS_OF_ANOTHER_STYLE = 3
_NOT_CORRECTED_BY_REPRINT = ("marker", "italics", "title-case", "journal-name", "et-al")


def findings_of_judgements(
    entries: Sequence[ListEntry], judgements: Sequence[StyleJudgement], style_name: str
) -> Iterator[EntryFinding]:
    """One finding for each reference that its judgement finds at odds with the style."""
    for entry, judgement in zip(entries, judgements, strict=True):
        differences = tuple(_advice(difference, style_name) for difference in judgement.differences)
        # With no style to print it in, only a difference from its neighbours shows that a reference is out of line.
        is_unlike_reprint = judgement.reprint and not _matches_reprint(entry, judgement.reprint)
        if judgement.other_style and (differences or is_unlike_reprint):
            code, message = "other-style", f"Rewrite it to match {style_name}; it reads as {judgement.other_style}"
        elif len(differences) > 1:
            code, message = "style-form", f"Change {len(differences)} things to match {style_name}"
        elif differences:
            code, message = "style-form", differences[0]
        else:
            continue
        edits = edits_to_reprint(entry, judgement.reprint, exactly=bool(judgement.other_style))
        yield entry, RuleFinding(code, message, entry.start, len(entry.text), edits, differences=differences)


def _advice(difference: TraitDifference, style_name: str) -> str:
    subject = difference.trait.partition("|")[0]
    return f"Give {subject} {difference.expected}, as in {style_name}, and not {difference.found}"


def _matches_reprint(entry: ListEntry, reprint: Reference | None) -> bool:
    """Whether the two are the same but for case, spaces and the number."""

    def simplified(text: str) -> str:
        return "".join(text.lower().split()).lstrip("[(0123456789.)]")

    return simplified(reprint.text if reprint else "") == simplified(entry.text)


def merged_if_other_style(
    entry: ListEntry, findings: list[RuleFinding], manual: StyleManual, *, may_reprint: bool
) -> list[RuleFinding]:
    """Put one finding in the place of many, if the reference is in another style.

    It is corrected by printing it again, or not at all: a reference that is half in each style is worse than before.
    """
    covered = list(filter(_is_corrected_by_reprint, findings))
    has_misplaced_date = any(finding.code == "date-place" for finding in covered)
    if len(covered) < _FINDINGS_OF_ANOTHER_STYLE or not has_misplaced_date:
        return findings
    style = load_style(manual.prints_as)
    reprint = print_record(style, entry.record, 1, style.variants[0]) if may_reprint else None
    edits = edits_to_reprint(entry, reprint, exactly=True)
    differences = tuple(finding.message for finding in covered)
    message = "Rewrite it in the style of the list"
    whole = RuleFinding("other-style", message, entry.start, len(entry.text), edits, differences=differences)
    return [whole, *(finding for finding in findings if finding not in covered)]


def _is_corrected_by_reprint(finding: RuleFinding) -> bool:
    return CODES[finding.code].kind == "style" and finding.code not in _NOT_CORRECTED_BY_REPRINT
