"""The routes that match each reference of a list or a bibliography with its record."""

from typing import Annotated, Any

from fastapi import APIRouter, File, HTTPException

from stylegen._commands.serve import is_bibliography
from stylegen._commands.verify import BibliographyFile, CitedWork, Verifier
from stylegen._web.lookup import NO_SOURCES, SharedVerifier
from stylegen._web.responses import collected_warnings
from stylegen._web.schema.verify import VerifyAnswer, VerifyFile, VerifyText
from stylegen._web.service import Service, SharedService, limited

router = APIRouter(prefix="/api", tags=["JSON API"])


@router.post("/verify", response_model=VerifyAnswer)
def verify_text(request: VerifyText, service: SharedService, verifier: SharedVerifier) -> dict[str, Any]:
    """Say of each reference what differs from its record, and whether its work is retracted or was not found."""
    return _verify(request, service, verifier)


@router.post("/verify-file", response_model=VerifyAnswer)
def verify_file(
    request: Annotated[VerifyFile, File()], service: SharedService, verifier: SharedVerifier
) -> dict[str, Any]:
    """The same for a file."""
    return _verify(request, service, verifier)


def _verify(request: VerifyText | VerifyFile, service: Service, verifier: Verifier | None) -> dict[str, Any]:
    if verifier is None:
        raise HTTPException(501, NO_SOURCES)
    fixed = None
    with collected_warnings() as warnings:
        if bibliography := _bibliography(request):
            results = list(map(verifier.verify, limited(bibliography.cited)))
            if bibliography.is_bibtex:
                fixed, results = bibliography.fixed(results)
        else:
            records = service.parse(request.references(), may_cut=request.split == "auto")
            results = [verifier.verify(CitedWork.of_record(record)) for record in records]
    rows = [result.to_json() for result in results]
    return {"references": rows, "fixed": fixed and fixed.decode(), "warnings": warnings}


def _bibliography(request: VerifyText | VerifyFile) -> BibliographyFile | None:
    """None for a list of printed references."""
    if isinstance(request, VerifyText):
        content, name, encoding = request.text.encode(), "bibliography", None
    else:
        content, name, encoding = request.content(), request.name, request.encoding
    return BibliographyFile(content, name, encoding, is_upload=True) if is_bibliography(content, name) else None
