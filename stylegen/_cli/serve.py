"""The arguments and output of ``stylegen serve``, which starts the web server."""

from typing import Annotated

import typer

from stylegen._base.errors import import_extra
from stylegen._cli import options
from stylegen._commands.lookup import open_completer


def command(
    host: Annotated[str, typer.Option(help="0.0.0.0 opens the server, which has no login, to others.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8070,
    engine: options.EngineName = None,
    model: options.Model = None,
    catalogue: options.Catalogue = None,
    online: options.Online = False,
    mailto: options.Mailto = None,
) -> None:
    """Serve the web page, a JSON API and GROBID's API for references."""
    for module in ("fastapi", "python_multipart", "uvicorn"):
        import_extra(module, "serve")
    from stylegen._commands.serve import resolve_model
    from stylegen._web.app import serve

    with open_completer(catalogue, online, mailto) as completer:
        serve(resolve_model(engine, model), host, port, completer.verifier if completer else None)
