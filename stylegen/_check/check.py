"""``stylegen.check``: what an editor would query in a reference list, and in the citations of it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from stylegen._check.citations.matching import match_citations
from stylegen._check.codes import CODES
from stylegen._check.edits import Edit, apply_edits
from stylegen._check.findings import Finding, Review
from stylegen._check.item import Item
from stylegen._check.manuals import Manual, manuals_of
from stylegen._check.manuscript import Manuscript
from stylegen._check.opinions import judge
from stylegen._check.other_style import as_other_style, departures
from stylegen._check.rules.fault import Fault
from stylegen._check.rules.runner import Found, best_manual, run_rules, without_habits
from stylegen._engines.hmm.engine import UNKNOWN, StyleHmms
from stylegen._engines.protocol import Engine
from stylegen._pipelines.identify.files import IdentifyFile
from stylegen._pipelines.labelling import TravellingModel
from stylegen._pipelines.model_choice import resolve_hmms
from stylegen._pipelines.parse.api import parse
from stylegen._read.api import as_printed
from stylegen._render.protocol import Renderer
from stylegen._render.registry import load_style
from stylegen._render.style_names import BUILT_IN, resolve

_MOST_NAMED = 10


class _Standard(NamedTuple):
    """What a list is held to."""

    name: str
    renderer: Renderer | None
    manuals: list[Manual]
    accepts_habits: bool


def check_manuscript(
    read: Manuscript, parser: Engine, style: str | None, ignored: frozenset[str], jobs: int = 1
) -> Review:
    """As :func:`check`, for what has been read."""
    read = read._replace(references=list(as_printed(read.references)))
    hmms = parser if isinstance(parser, StyleHmms) else resolve_hmms()
    standard = _standard(read, hmms, style)
    records = list(parse(read.references, model=parser, jobs=jobs))
    if not records:
        return Review(style or UNKNOWN, 0, [])
    items = [Item(number, record) for number, record in enumerate(records, 1)]
    norm = "the rest of the list" if standard.name == UNKNOWN else standard.name
    manual = best_manual(items, standard.manuals or [Manual(norm)])
    shows_italics = bool(read.word_file) or any(reference.italics for reference in read.references)

    faults, order = run_rules(items, manual, shows_italics=shows_italics)
    faults, habits = without_habits(items, faults) if standard.accepts_habits else (faults, [])
    if not manual.has_rules:
        judgements = judge(records, hmms, standard.name, standard.renderer, respect_habits=standard.accepts_habits)
        faults = [*departures(items, judgements, norm), *faults]
    matching = match_citations(read.body, items, manual)
    if matching.cites_numbers and manual.marker == ("",):  # without its numbers, the list would no longer fit the text
        faults = [(item, fault._replace(edits=()) if fault.code == "marker" else fault) for item, fault in faults]
    findings = [
        *_list_findings(items, faults, manual, ignored, may_reprint=not habits),
        *(finding for finding in matching.findings if finding.code not in ignored),
    ]
    findings.sort(key=lambda finding: finding.number or len(items) + 1)

    return Review(
        style=standard.name,
        count=len(items),
        findings=findings,
        manual=manual.name if manual.has_rules else None,
        not_checked=(*matching.not_checked, *_not_checked(items, manual, shows_italics, habits, ignored)),
        references=tuple(read.references),
        order=tuple(order),
        citations=matching.citations,
    )


def _standard(read: Manuscript, hmms: StyleHmms, style: str | None) -> _Standard:
    found = (
        IdentifyFile(TravellingModel(hmms), "auto", None)(read.references) if read.references and not style else None
    )
    name = style or (found.style if found else UNKNOWN)
    # A list that IEEE's own BibTeX style printed is not held to what only the Reference Guide asks.
    if found and (found.style, found.variant) == ("ieee", "ieeetran"):
        name = "ieee:ieeetran"
    # A taught style is known only by its HMM: it can judge a reference, but not print one.
    if name not in BUILT_IN and ":" not in str(name) and (name in hmms.styles or not style):
        return _Standard(name, None, [], accepts_habits=not style)
    renderer, built_in = load_style(name), resolve(str(name))
    # No one body owns Harvard, so its name alone demands little more than consistency.
    accepts_habits = not style or built_in == ("harvard", None)
    return _Standard(renderer.name, renderer, manuals_of(*built_in) if built_in else [], accepts_habits)


def _list_findings(
    items: Sequence[Item], faults: Found, manual: Manual, ignored: frozenset[str], *, may_reprint: bool
) -> Iterator[Finding]:
    by_item: dict[Item, list[Fault]] = defaultdict(list)
    for item, fault in faults:
        by_item[item].append(fault)
    for item in items:
        wanted = [fault for fault in by_item[item] if fault.code not in ignored]
        # A reprint would also mend what is to be left alone.
        if may_reprint and wanted == by_item[item] and "other-style" not in ignored:
            wanted = as_other_style(item, wanted, manual)
        yield from _findings(item, wanted)


def _findings(item: Item, faults: Sequence[Fault]) -> list[Finding]:
    """A doubtful parse gets no edits, and of two corrections that collide only the first is kept."""
    kept: list[Edit] = []
    findings = []
    for code, message, start, end, edits, moves, differences in faults:
        if item.record.doubtful or any(edit.collides(other) for edit in edits for other in kept):
            edits = ()
        kept += edits
        kind = CODES[code].kind
        differences = differences or ((message,) if kind == "style" else ())
        findings.append(
            Finding(item.number, kind, message, item.text, differences, None, code, start, end, edits, moves)
        )
    corrected = apply_edits(item.reference, kept).text
    findings.sort(key=lambda finding: (finding.kind != "style", finding.start))
    return [replace(finding, corrected=corrected) if finding.edits else finding for finding in findings]


def _not_checked(
    items: Sequence[Item], manual: Manual, shows_italics: bool, habits: list[str], ignored: frozenset[str]
) -> Iterator[str]:
    if not manual.has_rules:
        yield "capitals, italics, links and the finer punctuation (only the major manuals have such rules)"
    elif not shows_italics and manual.italics:
        yield "italics (the input has none)"
    if manual.marker[:1] not in ((), ("",)) and not any(item.marker for item in items):
        yield "numbering (the input has no numbers)"
    if doubtful := [str(item.number) for item in items if item.record.doubtful]:
        named = ", ".join(doubtful[:_MOST_NAMED]) + " and others" * (len(doubtful) > _MOST_NAMED)
        yield f"parts of reference{'s' * (len(doubtful) > 1)} {named} (the parse is doubtful, so nothing is corrected)"
    if habits:
        yield f"{', '.join(habits)} (most of the list does it one way; name the style’s edition to have it reported)"
    if ignored:
        yield f"{', '.join(sorted(ignored))} (ignored)"
    yield "the heading and the layout"
    yield "whether the facts are true"
