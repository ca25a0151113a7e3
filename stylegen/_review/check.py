"""``stylegen.check``: what an editor would query in a reference list."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from stylegen._engines.hmm.engine import UNKNOWN
from stylegen._engines.registry import ModelSource, resolve_model
from stylegen._identify import identify
from stylegen._parse import parse
from stylegen._read.api import Source, read_references
from stylegen._records.record import Record
from stylegen._render.protocol import Renderer
from stylegen._render.registry import BUILT_IN, load_style
from stylegen._review.convert import marker_of, without_marker
from stylegen._review.departures import Comparison, compare
from stylegen._review.gaps import duplicates, missing_fields


@dataclass(frozen=True)
class Finding:
    """One query about one reference."""

    number: int
    """The reference's place in the list, from 1."""
    kind: str
    """``style``, ``missing`` or ``duplicate``."""
    message: str
    text: str
    differences: tuple[str, ...] = ()
    corrected: str | None = None
    """The reference as the style prints it."""


@dataclass(frozen=True)
class Review:
    """The style that a list was checked against, how many references it has, and the findings in their order."""

    style: str
    count: int
    findings: list[Finding]

    def to_json(self) -> dict[str, Any]:
        return asdict(self)


def check(
    source: Source,
    *,
    style: str | None = None,
    engine: str | None = None,
    model: ModelSource = None,
    split: str = "auto",
    encoding: str | None = None,
) -> Review:
    """Find the references that depart from ``style`` (by default, the list's own), lack a field, or repeat."""
    renderer = load_style(style) if style else None
    parser = resolve_model(engine, model)
    references = list(read_references(source, split=split, encoding=encoding))
    records = list(parse(references, model=parser))
    name = style or identify(references, model=parser if parser.name == "hmm" else None).style
    if not style and name in BUILT_IN:
        renderer = load_style(name)
    findings = [*_style_findings(records, name, renderer, is_demanded=bool(style)), *_record_findings(records)]
    return Review(name, len(records), sorted(findings, key=lambda finding: finding.number))


def _style_findings(
    records: Sequence[Record], name: str, renderer: Renderer | None, *, is_demanded: bool
) -> Iterator[Finding]:
    message = "departs from the rest of the list" if name == UNKNOWN else f"departs from {name}"
    comparisons = compare(records, renderer, respect_habits=not is_demanded)
    for number, (record, comparison) in enumerate(zip(records, comparisons, strict=True), 1):
        if comparison.departures:
            differences = tuple(map(str, comparison.departures))
            yield Finding(number, "style", message, record.text, differences, _corrected(record, comparison))


def _corrected(record: Record, comparison: Comparison) -> str | None:
    if comparison.printed is None:
        return None
    return f"{marker_of(record.reference)} {without_marker(comparison.printed)}".lstrip()


def _record_findings(records: Sequence[Record]) -> Iterator[Finding]:
    found = zip(records, missing_fields(records), duplicates(records), strict=True)
    for number, (record, missing, earlier) in enumerate(found, 1):
        if missing:
            yield Finding(number, "missing", f"has no {', no '.join(missing)}", record.text)
        if earlier is not None:
            yield Finding(number, "duplicate", f"is the same work as reference {earlier + 1}", record.text)
