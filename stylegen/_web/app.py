"""Builds the web application and runs it, for ``stylegen serve``. Every request passes a limit on its size."""

import socket
from collections.abc import Iterable
from pathlib import Path

import uvicorn
from fastapi import FastAPI, HTTPException, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import FileResponse, JSONResponse, Response
from fastapi.staticfiles import StaticFiles
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from stylegen._base.errors import StylegenError, log
from stylegen._base.version import __version__
from stylegen._commands.serve import ModelSource
from stylegen._commands.verify import Verifier
from stylegen._web.routes import check, choices, convert, grobid, parse, verify
from stylegen._web.service import LARGEST_REQUEST, Service

_STATIC = Path(__file__).with_name("static")
_PAGE_HEADERS = {"Content-Security-Policy": "default-src 'self'; frame-ancestors 'none'"}


def create_app(model: ModelSource, verifier: Verifier | None = None) -> FastAPI:
    # FastAPI's own documentation pages load their scripts from the network.
    app = FastAPI(title="stylegen", version=__version__, docs_url=None, redoc_url=None)
    app.state.service = Service(model)
    app.state.verifier = verifier
    for routes in (parse, check, verify, convert, choices, grobid):
        app.include_router(routes.router)
    app.mount("/static", StaticFiles(directory=_STATIC))
    app.add_middleware(_SizeLimit)

    @app.get("/", include_in_schema=False)
    async def page() -> Response:
        return FileResponse(_STATIC / "index.html", headers=_PAGE_HEADERS)

    @app.get("/docs", include_in_schema=False)
    async def documentation() -> Response:
        return FileResponse(_STATIC / "docs.html", headers=_PAGE_HEADERS)

    @app.exception_handler(StylegenError)
    async def bad_input(request: Request, error: StylegenError) -> Response:
        return _error_response(400, str(error))

    @app.exception_handler(RequestValidationError)
    async def bad_request(request: Request, error: RequestValidationError) -> Response:
        problems = (f"{_field_path(problem['loc'])}: {problem['msg']}" for problem in error.errors()[:5])
        return _error_response(422, "; ".join(problems))

    return app


def serve(model: ModelSource, host: str, port: int, verifier: Verifier | None = None) -> None:
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        raise StylegenError(f"cannot listen on {host}:{port}: {error.strerror}; try another --port") from error
    with listener:
        server = uvicorn.Server(
            uvicorn.Config(create_app(model, verifier), log_level="warning", timeout_graceful_shutdown=3)
        )
        address = f"[{host}]" if ":" in host else host
        log.info("serving on http://%s:%d (Ctrl-C stops)", address, listener.getsockname()[1])
        server.run([listener])


def _field_path(steps: Iterable[str | int]) -> str:
    """The place of an invalid value, such as "references.0.text", without the validators that Pydantic puts in it."""
    return ".".join(str(step) for step in steps if not str(step).startswith("function-"))


def _error_response(status: int, detail: str) -> Response:
    return JSONResponse({"detail": detail.encode("utf-8", "replace").decode()}, status)


class _SizeLimit:
    """Middleware that refuses a large request. It counts the bytes, since a client need not declare a length."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        declared = int(dict(scope.get("headers", ())).get(b"content-length", 0))
        received = 0

        async def counted() -> Message:
            nonlocal received
            message = await receive() if declared <= LARGEST_REQUEST else {}
            received += len(message.get("body", b""))
            if max(declared, received) > LARGEST_REQUEST:
                raise HTTPException(413, f"the request is larger than the limit of {LARGEST_REQUEST // 1_000_000} MB")
            return message

        await self.app(scope, counted, send)
