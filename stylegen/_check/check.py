"""Runs ``check`` on one manuscript. The public function, the command line and the web API all call this.

It chooses the style, parses the references, finds the mistakes in the list and in the citations, and gathers them in a
``Review``.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from stylegen._base.reference import Reference
from stylegen._check.citations.matching import match_citations
from stylegen._check.comparison.other_style import findings_of_judgements
from stylegen._check.comparison.second_opinion import judge
from stylegen._check.findings import Finding, Review
from stylegen._check.manuals import StyleManual, manuals_of
from stylegen._check.public_findings import findings_by_entry, public_findings
from stylegen._check.rules.conventions import without_conventions
from stylegen._check.rules.reporting import EntryFinding
from stylegen._check.rules.runner import best_manual, run_rules
from stylegen._check.withholding import reason_to_withhold, without_corrections, without_uncited
from stylegen._engines.hmm.engine import UNKNOWN, StyleHmms
from stylegen._engines.protocol import Engine
from stylegen._manuscripts.list_entry import ListEntry
from stylegen._manuscripts.manuscript import Manuscript
from stylegen._manuscripts.split_doubts import doubts_of_splitting
from stylegen._pipelines.identify.run import identify_with_engine
from stylegen._pipelines.identify.verdict import Identification
from stylegen._pipelines.model_choice import resolve_hmms
from stylegen._pipelines.parse.run import parse
from stylegen._read.api import without_stored_records
from stylegen._render.protocol import Renderer
from stylegen._render.registry import load_style
from stylegen._render.stored_styles import is_stored
from stylegen._render.style_facts import facts_of
from stylegen._render.style_names import BUILT_IN, resolve_built_in

_MOST_NUMBERS_IN_MESSAGE = 10


class _TargetStyle(NamedTuple):
    """The style that a list is checked against."""

    name: str
    renderer: Renderer | None
    manuals: list[StyleManual]
    """The editions that the name may mean. Empty for a style that has no rules here."""
    accepts_conventions: bool
    """Whether what most of the list does counts as right, even where the style does otherwise."""

    @property
    def name_in_messages(self) -> str:
        return "the rest of the list" if self.name == UNKNOWN else self.name


def check_manuscript(
    manuscript: Manuscript, parser: Engine, style: str | None, ignored: frozenset[str], jobs: int = 1
) -> Review:
    """Check against ``style``, or the list's own style if that is None. Findings with ``ignored`` codes are dropped."""
    references = list(without_stored_records(manuscript.references))
    hmms = parser if isinstance(parser, StyleHmms) else resolve_hmms()
    identified = None if style else _identified(references, parser)
    target = _target_style(hmms, style, identified)
    records = parse(references, model=parser, jobs=jobs)
    entries = [ListEntry(number, record) for number, record in enumerate(records, 1)]
    if not entries:
        return Review(style or UNKNOWN, 0, [])
    manual = best_manual(entries, target.manuals or [StyleManual(target.name_in_messages)])
    shows_italics = _shows_italics(manuscript.word_file, references)

    list_findings, order = run_rules(
        entries, manual, shows_italics=shows_italics, may_have_headings=bool(manuscript.body)
    )
    list_findings, conventions = _adjusted_to_style(list_findings, entries, manual, target, hmms)
    citations = match_citations(manuscript.body, entries, manual, accepts_conventions=target.accepts_conventions)
    if citations.cites_numbers:
        list_findings = _keeping_numbers(list_findings, manual)
    doubts = doubts_of_splitting(manuscript, entries)
    if doubts:
        list_findings = without_corrections(list_findings, entries, doubts)
    by_entry = findings_by_entry(list_findings, manual, ignored, may_reprint=not (conventions or doubts))
    findings = public_findings(by_entry, manual, parser)

    return Review(
        style=target.name,
        count=len(entries),
        findings=_in_list_order([*findings, *without_uncited(citations.findings, doubts)], ignored, len(entries)),
        manual=manual.name if manual.has_rules else None,
        not_checked=(
            *_departures_of_whole_list(identified),
            *citations.not_checked,
            *_not_checked(entries, manual, shows_italics, conventions, ignored),
        ),
        references=tuple(references),
        order=tuple(sorted(order) if doubts else order),
        citations=citations.citation_count,
        withheld=reason_to_withhold(doubts),
    )


def _identified(references: list[Reference], parser: Engine) -> Identification | None:
    """The one place where ``check`` decides which style a list is in."""
    return identify_with_engine(references, parser) if references else None


def _shows_italics(word_file: bytes | None, references: list[Reference]) -> bool:
    """A list without italics may simply be plain text, but in a Word file their absence is a mistake."""
    return bool(word_file) or any(reference.italics for reference in references)


def _target_style(hmms: StyleHmms, style: str | None, identified: Identification | None) -> _TargetStyle:
    name = style or _name_to_check_against(identified)
    is_plain_name = name not in BUILT_IN and ":" not in str(name)
    if is_plain_name and is_stored(str(name)):
        return _TargetStyle(name, load_style(name), [], accepts_conventions=not style)
    # A style that was taught from a corpus has only an HMM, which can judge a reference but cannot print one.
    if is_plain_name and (name in hmms.styles or not style):
        return _TargetStyle(name, None, [], accepts_conventions=not style)
    renderer, built_in = load_style(name), resolve_built_in(str(name))
    if not built_in:
        return _TargetStyle(renderer.name, renderer, [], accepts_conventions=not style)
    built_in_name, variant = built_in
    accepts_conventions = not style or (variant is None and facts_of(built_in_name).is_loosely_defined)
    return _TargetStyle(renderer.name, renderer, manuals_of(built_in_name, variant), accepts_conventions)


def _departures_of_whole_list(identified: Identification | None) -> Iterator[str]:
    """A list that is only close to a style is held to its own conventions where it differs. The user must know that."""
    if identified and identified.fit == "close":
        yield f"where the whole list differs from {identified.known_as} (it is only close; `identify` says how)"


def _name_to_check_against(identified: Identification | None) -> str:
    if not identified:
        return UNKNOWN
    if identified.variant in facts_of(identified.style).variants_checked_apart:
        return f"{identified.style}:{identified.variant}"
    return identified.style


def _adjusted_to_style(
    findings: list[EntryFinding],
    entries: Sequence[ListEntry],
    manual: StyleManual,
    target: _TargetStyle,
    hmms: StyleHmms,
) -> tuple[list[EntryFinding], list[str]]:
    """Drop the findings that are the list's own conventions, and add those of a style that has no rules here.

    Also returns the codes of the conventions.
    """
    conventions: list[str] = []
    if target.accepts_conventions:
        findings, conventions = without_conventions(entries, findings)
    if not manual.has_rules:
        records = [entry.record for entry in entries]
        judgements = judge(records, hmms, target.name, target.renderer, accepts_conventions=target.accepts_conventions)
        findings = [*findings_of_judgements(entries, judgements, target.name_in_messages), *findings]
    return findings, conventions


def _keeping_numbers(findings: list[EntryFinding], manual: StyleManual) -> list[EntryFinding]:
    """For a text that cites the list's numbers: no correction removes them, and they decide the order."""
    if not manual.is_unnumbered:
        return findings
    return [
        (entry, finding.without_edits() if finding.code == "marker" else finding)
        for entry, finding in findings
        if finding.code != "list-order"
    ]


def _in_list_order(findings: list[Finding], ignored: frozenset[str], list_length: int) -> list[Finding]:
    """Those that are not ``ignored``, by reference. Citations that match no reference, with the number 0, go last."""
    wanted = [finding for finding in findings if finding.code not in ignored]
    return sorted(wanted, key=lambda finding: finding.number or list_length + 1)


def _not_checked(
    entries: Sequence[ListEntry],
    manual: StyleManual,
    shows_italics: bool,
    conventions: list[str],
    ignored: frozenset[str],
) -> Iterator[str]:
    """What the review says nothing about, and why, so that silence is not taken for approval."""
    if not manual.has_rules:
        yield "capitals, italics, links and the finer punctuation (only the major manuals have such rules)"
    elif not shows_italics and manual.italics:
        yield "italics (the input has none)"
    if manual.is_numbered and not any(entry.marker for entry in entries):
        yield "numbering (the input has no numbers)"
    yield from _doubtful_references(entries)
    if conventions:
        codes = ", ".join(conventions)
        yield f"{codes} (most of the list does it one way; name the style’s edition to have it reported)"
    if ignored:
        yield f"{', '.join(sorted(ignored))} (ignored)"
    yield "the heading and the layout"
    yield "whether the facts are true"


def _doubtful_references(entries: Sequence[ListEntry]) -> Iterator[str]:
    numbers = [str(entry.number) for entry in entries if entry.record.doubtful]
    if not numbers:
        return
    noun = "references" if len(numbers) > 1 else "reference"
    named = ", ".join(numbers[:_MOST_NUMBERS_IN_MESSAGE])
    if len(numbers) > _MOST_NUMBERS_IN_MESSAGE:
        named += " and others"
    yield f"parts of {noun} {named} (the parse is doubtful, so nothing is corrected or moved)"
