"""The routes that parse a list, search for its CSL style, and export its records after the user has corrected them."""

import json
from collections.abc import Sequence
from typing import Annotated, Any

from fastapi import APIRouter, File, Response

from stylegen import Identification, Record, Reference, format_records
from stylegen._base.errors import UsageError
from stylegen._commands.convert import FORMATS, convert_records, describe_warnings, format_conversions
from stylegen._commands.parse import Correction, corrected_records
from stylegen._commands.serve import are_printed, match_records
from stylegen._web.responses import attachment, collected_warnings
from stylegen._web.schema.parse import Corrections, ExportRequest, Matches, ParseAnswer, Records
from stylegen._web.schema.sources import Pasted, Uploaded
from stylegen._web.service import Service, SharedService, limited

router = APIRouter(prefix="/api", tags=["JSON API"])


@router.post("/parse", response_model=ParseAnswer)
def parse_text(request: Pasted, service: SharedService) -> dict[str, Any]:
    """Split a list, tell its style and parse each reference."""
    return _parse(request, service)


@router.post("/parse-file", response_model=ParseAnswer)
def parse_file(request: Annotated[Uploaded, File()], service: SharedService) -> dict[str, Any]:
    """The same for a file: text, PDF, Word, OpenDocument, RTF, EPUB, HTML, JATS, TeX or a scan."""
    return _parse(request, service)


@router.post("/match", response_model=Matches)
def match_text(request: Pasted | Corrections, service: SharedService) -> dict[str, Any]:
    """Which journal's style is this? Search all CSL styles for a `text`, or for `references` that are parsed."""
    return _match(request, service)


@router.post("/match-file", response_model=Matches)
def match_file(request: Annotated[Uploaded, File()], service: SharedService) -> dict[str, Any]:
    """The same for a file."""
    return _match(request, service)


@router.post("/records", response_model=Records)
def records_of_spans(request: Corrections) -> dict[str, Any]:
    """The records that corrected spans give."""
    return {"references": [_row(record) for record in _records(request)]}


@router.post("/export", response_class=Response)
def export(request: ExportRequest) -> Response:
    """Labelled references as a file: records, a training corpus, or a list in another style."""
    with collected_warnings() as warnings:
        content = _exported(_records(request), request.format, request.style, warnings)
    return attachment(content, request.format, warnings)


def _parse(source: Pasted | Uploaded, service: Service) -> dict[str, Any]:
    with collected_warnings() as warnings:
        references = limited(source.references())
        records = service.parse(references, may_cut=source.split == "auto")
        style = _style_of(references, service)
    return style | {"references": [_row(record) for record in records], "warnings": warnings}


def _style_of(references: list[Reference], service: Service) -> dict[str, Any]:
    is_printed = are_printed(references)
    verdict = service.identify(references) if is_printed else Identification("unknown", [], [], fit="unknown")
    return verdict.list_to_json()


def _match(source: Pasted | Uploaded | Corrections, service: Service) -> dict[str, Any]:
    with collected_warnings() as warnings:
        records = _records(source) if isinstance(source, Corrections) else service.parse(source.references())
        return match_records(records).to_json() | {"warnings": warnings}


def _exported(records: Sequence[Record], format: str, style: str | None, warnings: list[str]) -> str | bytes:
    if format in FORMATS:
        if style is None:
            raise UsageError(f"the format {format} needs a style")
        conversions = convert_records(records, style)
        warnings += describe_warnings(conversions)
        return format_conversions(conversions, format)
    if format == "training":
        return "".join(json.dumps(record.reference.to_json(), ensure_ascii=False) + "\n" for record in records)
    return "".join(format_records(records, format))


def _row(record: Record) -> dict[str, Any]:
    row = record.to_json()
    if stored := record.reference.stored:
        row["stored"] = {"csl": json.loads(stored.csl), "is_whole": stored.is_whole}
    return row


def _records(request: Corrections) -> list[Record]:
    rows = enumerate(limited(request.references), 1)
    return corrected_records(Correction(row.to_reference(), row.confidence, row.item or place) for place, row in rows)
