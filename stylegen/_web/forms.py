"""Reads the forms of the GROBID routes, as GROBID's clients send them and as people type them after ``curl -d``."""

import re
from collections.abc import AsyncIterator, Collection
from contextlib import asynccontextmanager
from urllib.parse import unquote_to_bytes

from fastapi import Request
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import FormData
from starlette.exceptions import HTTPException

from stylegen._base.input import decode_text
from stylegen._web.service import MOST_REFERENCES, too_many

_MOST_FIELDS = MOST_REFERENCES + 100
_CHARSET = re.compile(r"charset=\"?([\w-]+)")


@asynccontextmanager
async def read_form(request: Request, names: Collection[str]) -> AsyncIterator[FormData]:
    """The form of a ``request``, whose fields may have these ``names``.

    We decode a URL-encoded form ourselves, because Starlette would read the bytes that are not escaped as Latin-1.
    """
    content_type = request.headers.get("content-type", "").lower()
    if content_type.startswith("application/x-www-form-urlencoded"):
        charset = _CHARSET.search(content_type)
        yield await run_in_threadpool(_plain_form, await request.body(), names, charset[1] if charset else None)
        return
    try:
        form = await request.form(max_fields=_MOST_FIELDS)
    except HTTPException as error:
        raise (too_many() if error.detail.startswith("Too many") else error) from None
    try:
        yield form
    finally:
        await form.close()


def _plain_form(body: bytes, names: Collection[str], charset: str | None) -> FormData:
    # A space shows that nothing was escaped. Then the "&" of "Bell, J., & Roy, A." does not end the field.
    separator = f"&(?=(?:{'|'.join(names)})=)" if b" " in body else "&"
    fields = re.split(separator.encode(), body, maxsplit=_MOST_FIELDS)
    if len(fields) > _MOST_FIELDS:
        raise too_many()
    pairs = (field.partition(b"=") for field in fields)
    return FormData([(_text(name, charset), _text(value, charset)) for name, _, value in pairs])


def _text(value: bytes, charset: str | None) -> str:
    data = unquote_to_bytes(value if b" " in value else value.replace(b"+", b" "))
    try:
        return data.decode()
    except UnicodeDecodeError:
        return decode_text(data, "the form", charset)
