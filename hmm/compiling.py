"""Compiles functions with Numba, caches the machine code, and tells the user when there is a wait.

The compiled decoders and BanPaiFen's sampler use :func:`compiled` in place of ``numba.njit``.
"""

import logging
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from numba.core.caching import FunctionCache

Function = TypeVar("Function", bound=Callable[..., Any])

_log = logging.getLogger(__name__)
_is_cached: dict[object, bool] = {}
"""Whether each of our compiled functions has a cache on disk."""


def is_enabled() -> bool:
    """Whether Numba compiles at all. The environment variable ``NUMBA_DISABLE_JIT`` turns it off."""
    return not vars(numba.config)["DISABLE_JIT"]


def compiled(*, allocates: bool = False, **options: Any) -> Callable[[Function], Function]:
    """A decorator that compiles a function on its first call. ``options`` go to ``numba.njit``.

    Set ``allocates`` if the function creates arrays. Without it Numba does not count references to arrays, which would
    cost more than most of our loops do.
    """

    def compile_(function: Function) -> Function:
        settings = {"nogil": True, "_nrt": allocates, **options}
        try:
            dispatcher = numba.njit(cache=True, **settings)(function)
            _is_cached[dispatcher] = True
            if not allocates and is_enabled() and hasattr(FunctionCache, "_load_overload"):
                dispatcher._cache = _QuickCache(function)
        except RuntimeError:  # neither the package's folder nor the user's home can be written
            dispatcher = numba.njit(**settings)(function)
            _is_cached[dispatcher] = False
        return cast(Function, dispatcher)

    return compile_


class _QuickCache(FunctionCache):
    """The cache for functions that allocate nothing. It loads faster than Numba's own, and watches more files."""

    def __init__(self: Any, function: Callable[..., Any]) -> None:
        super().__init__(function)  # type: ignore[no-untyped-call]
        # Numba watches only the function's own file, but the machine code includes the functions that it calls, and
        # the pruned decoder's are spread over its folder. A constant from another folder is still not watched.
        folder = Path(function.__code__.co_filename).parent
        own_stamp = getattr(self._cache_file, "_source_stamp", None)
        self._cache_file._source_stamp = own_stamp, _source_stamps(folder)

    def load_overload(self: Any, sig: Any, target_context: Any) -> Any:
        # Numba's method first sets up the whole compiler and imports SciPy. That takes a third of a second, and code
        # that allocates nothing needs none of it.
        with self._guard_against_spurious_io_errors():
            return self._load_overload(sig, target_context)


@cache
def _source_stamps(folder: Path) -> list[tuple[str, float, int]]:
    """The name, time of last change and size of each Python file in a folder."""
    files = (path for path in sorted(folder.glob("*.py")) if path.is_file())
    return [(path.name, path.stat().st_mtime, path.stat().st_size) for path in files]


class _CompileListener(event.Listener):
    """Logs one message when Numba first compiles a function of ours. Loading from the cache raises no event."""

    has_logged = False

    def on_start(self, started: Any) -> None:
        dispatcher = started.data["dispatcher"]
        if dispatcher in _is_cached and not self.has_logged:
            self.has_logged = True
            once = "this happens once"
            each_time = "to keep the result, set NUMBA_CACHE_DIR to a folder that can be written"
            advice = once if _is_cached[dispatcher] else each_time
            _log.info("compiling the fast loops for large input, which takes some seconds; %s", advice)

    def on_end(self, ended: Any) -> None:
        pass


event.register("numba:compile", _CompileListener())  # type: ignore[no-untyped-call]
