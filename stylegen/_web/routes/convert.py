"""The routes that convert a reference list to another style, and that render a bibliography."""

from contextlib import AbstractContextManager, nullcontext
from typing import Annotated, Any

from fastapi import APIRouter, File, Response

from stylegen import Entry, render
from stylegen._base.errors import UsageError
from stylegen._commands.convert import (
    Conversion,
    convert_entries,
    convert_records,
    describe_warnings,
    format_conversions,
)
from stylegen._commands.serve import ExampleStyle, entries_in, is_bibliography, style_of_example
from stylegen._web.responses import attachment, collected_warnings
from stylegen._web.schema.convert import ConvertAnswer, ConvertFile, ConvertText, RenderAnswer, RenderFile, RenderText
from stylegen._web.service import Service, SharedService, check_count, limited

router = APIRouter(prefix="/api", tags=["JSON API"])

_PASTED_BIBLIOGRAPHY = "bibliography"


@router.post("/convert", response_model=ConvertAnswer)
def convert_text(request: ConvertText, service: SharedService) -> dict[str, Any] | Response:
    """Print a list or a bibliography in another style, with a warning for whatever is lost, lacking or in doubt."""
    return _convert(request, service)


@router.post("/convert-file", response_model=ConvertAnswer)
def convert_file(request: Annotated[ConvertFile, File()], service: SharedService) -> dict[str, Any] | Response:
    """The same for a file."""
    return _convert(request, service)


@router.post("/render", response_model=RenderAnswer)
def render_text(request: RenderText) -> dict[str, Any]:
    """Print a bibliography in each style, with the places of its fields."""
    return _render(request)


@router.post("/render-file", response_model=RenderAnswer)
def render_file(request: Annotated[RenderFile, File()]) -> dict[str, Any]:
    """The same for a file."""
    return _render(request)


def _convert(request: ConvertText | ConvertFile, service: Service) -> dict[str, Any] | Response:
    with collected_warnings() as warnings, _target(request, service) as (style, learnt):
        conversions = _conversions(request, style, service)
    if request.format:
        warnings += describe_warnings(conversions)
        return attachment(format_conversions(conversions, request.format), request.format, warnings)
    answer = {"style": style, "references": [conversion.to_json() for conversion in conversions], "warnings": warnings}
    return answer | {"style": learnt.name, "learnt": learnt.to_json()} if learnt else answer


def _target(request: ConvertText | ConvertFile, service: Service) -> AbstractContextManager[ExampleStyle]:
    if request.to and not request.like:
        return nullcontext(ExampleStyle(request.to))
    if request.like and not request.to:
        return style_of_example(request.like, model=service.engine)
    raise UsageError("name a style with to, or give an example of one with like, but not both")


def _conversions(request: ConvertText | ConvertFile, style: str, service: Service) -> list[Conversion]:
    content, name = (
        (request.text.encode(), "") if isinstance(request, ConvertText) else (request.content(), request.name)
    )
    if is_bibliography(content, name):
        return convert_entries(limited(_entries(request)), style, sort=request.sort, abbreviate=request.abbreviate)
    records = service.parse(request.references())
    return convert_records(records, style, sort=request.sort, abbreviate=request.abbreviate)


def _render(request: RenderText | RenderFile) -> dict[str, Any]:
    with collected_warnings() as warnings:
        entries = _entries(request)
        check_count(len(entries) * len(request.styles))
        references = [reference.to_json() for reference in render(entries, request.styles)]
    return {"references": references, "warnings": warnings}


def _entries(request: ConvertText | ConvertFile | RenderText | RenderFile) -> list[Entry]:
    if isinstance(request, ConvertFile | RenderFile):
        return entries_in(request.content(), request.name, request.encoding)
    text = request.bib if isinstance(request, RenderText) else request.text
    return entries_in(text.encode(), _PASTED_BIBLIOGRAPHY, "utf-8")
