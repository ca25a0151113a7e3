"""The routes that convert a reference list or a manuscript to another style, and that render a bibliography."""

import io
import zipfile
from contextlib import AbstractContextManager, nullcontext
from typing import Annotated, Any

from fastapi import APIRouter, File, Response

from stylegen import Entry, render
from stylegen._base.errors import UsageError
from stylegen._commands.convert import (
    Conversion,
    ConvertedManuscript,
    convert_entries,
    convert_records,
    convert_whole,
    count_citations,
    describe_warnings,
    format_conversions,
)
from stylegen._commands.serve import ExampleStyle, entries_in, is_bibliography, style_of_example
from stylegen._web.responses import attachment, collected_warnings
from stylegen._web.schema.convert import ConvertAnswer, ConvertFile, ConvertText, RenderAnswer, RenderFile, RenderText
from stylegen._web.service import Service, SharedService, check_count, limited

router = APIRouter(prefix="/api", tags=["JSON API"])

_PASTED_BIBLIOGRAPHY = "bibliography"
_WHOLE_FORMATS = ("copy", "tracked", "keys")
_FORMAT_OF_ENDING = {".md": "markdown", ".txt": "text"}
_LIST_ALONE = "only the list is converted, and not the citations of it in the text; ask for manuscript"


@router.post("/convert", response_model=ConvertAnswer)
def convert_text(request: ConvertText, service: SharedService) -> dict[str, Any] | Response:
    """Put a list, a bibliography or a manuscript into another style, and warn of what is lost or in doubt."""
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
    if request.manuscript:
        return _convert_manuscript(request, service)
    if request.format in _WHOLE_FORMATS:
        raise UsageError(f"the format {request.format} needs manuscript")
    with collected_warnings() as warnings, _target(request, service) as target:
        conversions, citation_count = _conversions(request, target.spec, service)
    if request.format:
        return _list_file(conversions, request.format, warnings + [_LIST_ALONE] * bool(citation_count))
    return _answer(target, conversions, warnings) | {"unconverted_citations": citation_count}


def _answer(target: ExampleStyle, conversions: list[Conversion], warnings: list[str]) -> dict[str, Any]:
    references = [conversion.to_json() for conversion in conversions]
    answer: dict[str, Any] = {"style": target.spec, "references": references, "warnings": warnings}
    return answer | {"style": target.learnt.name, "learnt": target.learnt.to_json()} if target.learnt else answer


def _list_file(conversions: list[Conversion], format: str, warnings: list[str]) -> Response:
    return attachment(format_conversions(conversions, format), format, [*warnings, *describe_warnings(conversions)])


def _convert_manuscript(request: ConvertText | ConvertFile, service: Service) -> dict[str, Any] | Response:
    if request.split != "auto":
        raise UsageError("a manuscript cannot be read with each line as one reference")
    encoding = "utf-8" if isinstance(request, ConvertText) else request.encoding
    with collected_warnings() as warnings, _target(request, service) as target:
        style = None if request.format == "keys" else target.spec
        content, name = _content(request)
        is_tracked = request.format == "tracked"
        paper = convert_whole(
            content,
            name or "the text",
            style,
            service.parse,
            abbreviate=request.abbreviate,
            encoding=encoding,
            track=is_tracked,
        )
    if request.format in _WHOLE_FORMATS:
        return _manuscript_file(paper, [*warnings, *paper.describe_warnings()])
    if request.format:
        return _list_file(paper.references, request.format, warnings)
    citations = [citation.to_json() for citation in paper.citations]
    answer = _answer(target, paper.references, [*warnings, *paper.warnings])
    return answer | {"citations": citations, "is_word_file": paper.is_word_file}


def _manuscript_file(paper: ConvertedManuscript, warnings: list[str]) -> Response:
    if paper.bibliography is None:
        return attachment(paper.content, _FORMAT_OF_ENDING.get(paper.ending, paper.ending.lstrip(".")), warnings)
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(f"manuscript{paper.ending}", paper.for_pandoc("manuscript.bib"))
        archive.writestr("manuscript.bib", paper.bibliography)
    return attachment(stream.getvalue(), "zip", warnings)


def _target(request: ConvertText | ConvertFile, service: Service) -> AbstractContextManager[ExampleStyle]:
    if request.format == "keys":  # pandoc will choose the style
        return nullcontext(ExampleStyle(""))
    if request.to and not request.like:
        return nullcontext(ExampleStyle(request.to))
    if request.like and not request.to:
        return style_of_example(request.like, model=service.engine)
    raise UsageError("name a style with to, or give an example of one with like, but not both")


def _content(request: ConvertText | ConvertFile) -> tuple[bytes, str]:
    """With the file's name, if it is one."""
    return (request.text.encode(), "") if isinstance(request, ConvertText) else (request.content(), request.name)


def _conversions(request: ConvertText | ConvertFile, style: str, service: Service) -> tuple[list[Conversion], int]:
    """With the number of citations that the text has of them."""
    if is_bibliography(*_content(request)):
        return convert_entries(limited(_entries(request)), style, sort=request.sort, abbreviate=request.abbreviate), 0
    document = request.read_manuscript()
    records = service.parse(document.references)
    conversions = convert_records(records, style, sort=request.sort, abbreviate=request.abbreviate)
    return conversions, count_citations(document.body, records)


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
