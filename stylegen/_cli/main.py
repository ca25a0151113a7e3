"""The ``stylegen`` program. It loads the command that was called, and turns errors into messages and exit codes."""

import atexit
import gc
import logging
import os
import signal
import sys
from importlib import import_module
from typing import Annotated

import typer

from stylegen._base.errors import StylegenError, UsageError, log
from stylegen._base.progress import enable_progress
from stylegen._base.version import __version__

COMMANDS = (
    "render", "documents", "identify", "parse", "convert", "check", "verify", "index", "report", "train",
    "evaluate", "styles", "serve",
)  # fmt: skip


def _print_version(asked: bool) -> None:
    if asked:
        print(f"stylegen {__version__}")
        raise typer.Exit


def _root(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Show the version.")] = False,
) -> None:
    """Render a .bib in many citation styles; identify, parse, convert, check and verify references."""


def use_one_blas_thread() -> None:
    """Call before NumPy loads. Our matrices are small: more threads would only spin, and slow its import."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def _keep_freed_memory() -> None:
    """Make glibc keep freed memory for reuse, which saves 3% of a bulk run.

    Otherwise each block's arrays go back to the system, and are paged in again for the next block. glibc keeps up to
    twice the largest allocation that it has seen freed, so we allocate 30 MB, never touch it, and free it.
    """
    bytes(30 * 2**20)


def run(app: typer.Typer) -> None:
    """Run a Typer app with warnings and progress on standard error, and no traceback for bad input."""
    handler = logging.StreamHandler()
    handler.setFormatter(logging.Formatter("stylegen: %(message)s"))
    log.addHandler(handler)
    log.setLevel(logging.INFO)
    log.propagate = False
    enable_progress()
    # Unwind on a polite kill, as on Ctrl-C, so that partial files are removed.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        app()
    except StylegenError as error:
        log.error("error: %s", error)
        sys.exit(2 if isinstance(error, UsageError) else 1)
    except OSError as error:
        log.error("error: %s: %s", error.filename or "output", error.strerror or error)
        # Python flushes standard output at exit, which would fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)


def main() -> None:
    use_one_blas_thread()
    # We make many small objects and few cycles, so frequent collection only costs time; at exit it is pure waste.
    gc.set_threshold(500_000)
    atexit.register(gc.freeze)
    _keep_freed_memory()
    app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
    app.callback()(_root)
    called = [name for name in COMMANDS if sys.argv[1:2] == [name]]
    for name in called or COMMANDS:
        app.command(name)(import_module(f"stylegen._cli.{name}").command)
    run(app)
