"""Helps the routes to collect the warnings of a request, and to send a file with those warnings in a header."""

import json
import logging
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from fastapi import Response

from stylegen._base.errors import log

WARNINGS_HEADER = "Stylegen-Warnings"

# Proxies refuse an answer with more than 4 KB of headers.
_LONGEST_HEADER = 3000
_FILES = {
    "bibtex": ("bib", "application/x-bibtex; charset=utf-8"),
    "biblatex": ("bib", "application/x-bibtex; charset=utf-8"),
    "csl-json": ("json", "application/json"),
    "ris": ("ris", "application/x-research-info-systems; charset=utf-8"),
    "csv": ("csv", "text/csv"),
    "training": ("jsonl", "application/jsonl; charset=utf-8"),
    "text": ("txt", "text/plain"),
    "markdown": ("md", "text/markdown"),
    "zip": ("zip", "application/zip"),
    "html": ("html", "text/html"),
    "docx": ("docx", "application/vnd.openxmlformats-officedocument.wordprocessingml.document"),
    # The corrected copy of a Word file is of that file's own kind.
    "docm": ("docm", "application/vnd.ms-word.document.macroEnabled.12"),
    "dotx": ("dotx", "application/vnd.openxmlformats-officedocument.wordprocessingml.template"),
    "dotm": ("dotm", "application/vnd.ms-word.template.macroEnabled.12"),
}


def attachment(content: str | bytes, format: str, warnings: Sequence[str]) -> Response:
    """A response that the browser saves as a file."""
    ending, media_type = _FILES[format]
    headers = {"Content-Disposition": f'attachment; filename="references.{ending}"'} | warning_headers(warnings)
    return Response(content, 200, headers, media_type)


def warning_headers(warnings: Sequence[str]) -> dict[str, str]:
    """A header with a JSON list of as many ``warnings`` as fit, for a response whose body has no place for them."""
    shown: list[str] = []
    for warning in warnings:
        if len(json.dumps([*shown, warning])) > _LONGEST_HEADER:
            shown.append(f"and {len(warnings) - len(shown)} more")
            break
        shown.append(warning)
    return {WARNINGS_HEADER: json.dumps(shown)} if shown else {}


class _Collector(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.thread = threading.get_ident()
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        if record.thread == self.thread:
            self.messages.append(record.getMessage())


@contextmanager
def collected_warnings() -> Iterator[list[str]]:
    """Collect the warnings that this thread logs inside the block, which are those of the current request."""
    collector = _Collector()
    log.addHandler(collector)
    try:
        yield collector.messages
    finally:
        log.removeHandler(collector)
