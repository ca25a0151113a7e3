"""GROBID's routes for references, so that GROBID's clients can use this server.

To *consolidate* a reference is to complete it from its record. That needs a server that was started with sources.
"""

from collections.abc import Iterable, Sequence
from typing import Annotated, Any, NamedTuple

from anyio.to_thread import current_default_thread_limiter
from fastapi import APIRouter, Depends, HTTPException, Request, Response
from fastapi.responses import PlainTextResponse
from starlette.datastructures import UploadFile

from stylegen import Record, Reference
from stylegen._base.errors import NoReferences, log
from stylegen._base.version import __version__
from stylegen._commands.parse import parse_items
from stylegen._commands.serve import as_grobid, references_in
from stylegen._commands.verify import Completer, Verifier
from stylegen._web.forms import read_form
from stylegen._web.lookup import NO_SOURCES, SharedVerifier
from stylegen._web.responses import collected_warnings, warning_headers
from stylegen._web.schema.status import Health, Pool, Version
from stylegen._web.service import Service, SharedService, limited

router = APIRouter(prefix="/api", tags=["GROBID's API"])

_BIBTEX = "application/x-bibtex"
_XML = "application/xml; charset=UTF-8"
_OPTIONS = {
    "includeRawCitations": {"type": "string", "description": "1 adds each reference's text."},
    "consolidateCitations": {
        "type": "string",
        "description": "1 completes each record from its match; 2 adds only the DOI.",
    },
}
# Clients send these with any file, but they belong to GROBID's route for the full text.
_UNUSED = ("start", "end", "teiCoordinates")


class _GrobidRequest(NamedTuple):
    citations: list[str]
    file: tuple[bytes, str] | None
    include_raw: bool
    wants_bibtex: bool
    consolidation: str
    unused: list[str]


async def _read_call(request: Request) -> _GrobidRequest:
    """Read the form by hand, because GROBID answers a missing field with 400 and an empty one with 204."""
    async with read_form(request, ("citations", *_OPTIONS)) as form:
        upload = form.get("input")
        return _GrobidRequest(
            citations=[" ".join(value.split()) for value in form.getlist("citations") if isinstance(value, str)],
            file=(await upload.read(), upload.filename or "the file") if isinstance(upload, UploadFile) else None,
            include_raw=str(form.get("includeRawCitations")).lower() in ("1", "true"),
            wants_bibtex=_BIBTEX in request.headers.get("accept", ""),
            consolidation=str(form.get("consolidateCitations") or "0").strip().lower(),
            unused=[name for name in _UNUSED if name in form],
        )


GrobidRequest = Annotated[_GrobidRequest, Depends(_read_call)]


def _openapi_form(name: str, field: dict[str, Any]) -> dict[str, Any]:
    """A route's arguments that describe its form in OpenAPI. FastAPI cannot infer a form that is read by hand."""
    form = {"schema": {"type": "object", "properties": {name: field} | _OPTIONS, "required": [name]}}
    media_type = "multipart/form-data" if name == "input" else "application/x-www-form-urlencoded"
    return {"response_class": Response, "openapi_extra": {"requestBody": {"content": {media_type: form}}}}


@router.get("/isalive", response_class=PlainTextResponse)
async def is_alive() -> str:
    """Answers `true`."""
    return "true"


@router.get("/version")
async def version() -> Version:
    """stylegen's version."""
    return Version(version=__version__, revision=f"stylegen-{__version__}")


@router.get("/health")
async def health() -> Health:
    """How busy the server is. It is ready whenever it answers, since its model loads first."""
    threads = current_default_thread_limiter()
    most, active = int(threads.total_tokens), threads.borrowed_tokens
    return Health(ready=True, pool=Pool(active=active, idle=most - active, maxActive=most))


@router.post("/processCitation", **_openapi_form("citations", {"type": "string"}))
@router.put("/processCitation", include_in_schema=False)
def process_citation(call: GrobidRequest, service: SharedService, verifier: SharedVerifier) -> Response:
    """One reference as a TEI biblStruct, or as BibTeX with `Accept: application/x-bibtex`."""
    with collected_warnings() as warnings:
        records = _parse(_citations(call)[:1], call, service, verifier)
    return _answer(records, call, alone=True, warnings=warnings)


@router.post("/processCitationList", **_openapi_form("citations", {"type": "array", "items": {"type": "string"}}))
def process_citation_list(call: GrobidRequest, service: SharedService, verifier: SharedVerifier) -> Response:
    """The field `citations` repeated, as a TEI document or as BibTeX, with one record for each and in order."""
    with collected_warnings() as warnings:
        records = _parse(_citations(call), call, service, verifier)
    return _answer(records, call, warnings=warnings)


@router.post("/processReferences", **_openapi_form("input", {"type": "string", "format": "binary"}))
@router.put("/processReferences", include_in_schema=False)
def process_references(call: GrobidRequest, service: SharedService, verifier: SharedVerifier) -> Response:
    """The references of a PDF, or of any document that stylegen reads, as a TEI document or as BibTeX."""
    if call.file is None:
        raise HTTPException(400, "the form field input, with a file, is missing")
    with collected_warnings() as warnings:
        try:
            records = _parse(references_in(*call.file, "auto", None), call, service, verifier, may_cut=True)
        except NoReferences as error:
            records = []
            warnings.append(str(error))
    return _answer(records, call, warnings=[*warnings, *(f"{name} has no effect here" for name in call.unused)])


def _parse(
    references: Iterable[Reference | str],
    call: _GrobidRequest,
    service: Service,
    verifier: Verifier | None,
    *,
    may_cut: bool = False,
) -> list[Record]:
    completer = _completer(call.consolidation, verifier)
    return parse_items(limited(references), service.engine, may_cut=may_cut, completer=completer)


def _completer(consolidation: str, verifier: Verifier | None) -> Completer | None:
    if consolidation in ("0", "false"):
        return None
    if consolidation not in ("1", "true", "2"):
        log.warning("consolidateCitations has no effect, since it is not 0, 1 or 2")
    elif verifier is None:
        log.warning("consolidateCitations has no effect: %s", NO_SOURCES)
    else:
        return Completer(verifier, only_doi=consolidation == "2")
    return None


def _citations(call: _GrobidRequest) -> list[str]:
    if not call.citations:
        raise HTTPException(400, "the form field citations is missing")
    return call.citations


def _answer(
    records: list[Record], call: _GrobidRequest, *, alone: bool = False, warnings: Sequence[str] = ()
) -> Response:
    headers = warning_headers(warnings)
    if not any(record.fields for record in records):
        return Response(None, 204, headers)
    text = as_grobid(records, alone=alone, bibtex=call.wants_bibtex, include_raw=call.include_raw)
    return Response(text, 200, headers, f"{_BIBTEX}; charset=UTF-8" if call.wants_bibtex else _XML)
