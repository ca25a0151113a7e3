"""The routes that check a list, and that return it with the fixes that the user accepted.

The server keeps nothing between requests, so a fix checks the list again and finds the accepted findings by their ids.
"""

from collections.abc import Sequence
from hashlib import sha256
from typing import Annotated, Any

from fastapi import APIRouter, File, HTTPException, Response

from stylegen._base.errors import log
from stylegen._commands.check import (
    CODES,
    Checker,
    Finding,
    Manuscript,
    Review,
    fix_word_file,
    format_fixed_list,
    with_references,
)
from stylegen._web.responses import attachment, collected_warnings
from stylegen._web.schema.check import CheckAnswer, CheckFile, CheckText, FixFile, FixText
from stylegen._web.service import Service, SharedService, check_count

router = APIRouter(prefix="/api", tags=["JSON API"])


@router.post("/check", response_model=CheckAnswer)
def check_text(request: CheckText, service: SharedService) -> dict[str, Any]:
    """Find the mistakes in a list and, given a whole manuscript, in the citations of it."""
    return _check(request, service)


@router.post("/check-file", response_model=CheckAnswer)
def check_file(request: Annotated[CheckFile, File()], service: SharedService) -> dict[str, Any]:
    """The same for a file."""
    return _check(request, service)


@router.post("/fix", response_class=Response)
def fix_text(request: FixText, service: SharedService) -> Response:
    """The list as a file, with the fixes that were accepted."""
    return _fix(request, service)


@router.post("/fix-file", response_class=Response)
def fix_file(request: Annotated[FixFile, File()], service: SharedService) -> Response:
    """The same for a file. A Word file gets a copy in which nothing else changes."""
    return _fix(request, service)


def _review(request: CheckText | CheckFile | FixText | FixFile, service: Service) -> tuple[Manuscript, Review]:
    checker = Checker(request.style, request.ignore, engine=None, model=service.engine)
    document = request.read_manuscript()
    if (revised := request.revised()) is not None:
        check_count(len(revised))
        is_tracked = isinstance(request, FixText | FixFile) and request.track
        document = with_references(document, [reference.to_reference() for reference in revised], track=is_tracked)
    if request.is_split_rightly:
        document = document._replace(is_split_by_user=True)
    check_count(len(document.references))
    return document, checker.review(document)


def _check(request: CheckText | CheckFile, service: Service) -> dict[str, Any]:
    with collected_warnings() as warnings:
        document, review = _review(request, service)
        if review.withheld:
            log.warning("no fixes are offered, because %s", review.withheld)
    answer = review.to_json()
    for row, finding in zip(answer["findings"], review.findings, strict=True):
        row["id"] = _id_of(finding)
    rules = {finding.code: CODES[finding.code].about for finding in review.findings}
    return answer | {"rules": rules, "is_word_file": document.word_file is not None, "warnings": warnings}


def _fix(request: FixText | FixFile, service: Service) -> Response:
    with collected_warnings() as warnings:
        document, review = _review(request, service)
        accepted = _accepted(review, request.accept)
        format: str = request.format or ("docx" if document.word_file else "text")
        if document.word_file and format == "docx":
            content = _fixed_copy(document.word_file, review, accepted, track=request.track)
            format = (document.word_ending or "").lstrip(".")
        elif request.track:
            raise HTTPException(400, "tracked changes need a Word file, and the format docx")
        else:
            content = format_fixed_list(review, accepted, format)
    return attachment(content, format, warnings)


def _id_of(finding: Finding) -> str:
    facts = (finding.number, finding.code, finding.text, finding.start, finding.end, finding.edits or finding.message)
    return sha256(ascii(facts).encode()).hexdigest()[:12]


def _accepted(review: Review, accept: Sequence[str] | None) -> list[Finding]:
    """The fixable findings whose ids are in ``accept``, or all if that is None.

    A form has a limit on its fields, so it may join ids with commas. It cannot send an empty list, so it sends "none".
    """
    by_id = {_id_of(finding): finding for finding in review.findings}
    wanted = set(by_id) if accept is None else set(",".join(accept).split(",")) - {"", "none"}
    if unknown := wanted - by_id.keys():
        raise HTTPException(409, f"this input and style give no finding {min(unknown)!a}; check it again")
    return [finding for key, finding in by_id.items() if key in wanted and finding.fixable]


def _fixed_copy(data: bytes, review: Review, accepted: Sequence[Finding], *, track: bool) -> bytes:
    content, made = fix_word_file(data, review, accepted, track=track)
    done = set(made)
    for finding in accepted:
        if finding not in done:
            log.warning("to be fixed by hand in the Word file: %s", finding.sentence)
    return content
