"""Numba, with its cache wherever one can be written, and a word to the user when it has to compile.

The cache notices a change only to the called function's own file. After editing another, delete ``__pycache__``.
"""

import logging
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from numba.core.caching import FunctionCache

Function = TypeVar("Function", bound=Callable[..., Any])

_log = logging.getLogger(__name__)
_is_cached: dict[object, bool] = {}
"""For each of our compiled functions."""


def is_enabled() -> bool:
    """Not under ``NUMBA_DISABLE_JIT``."""
    return not vars(numba.config)["DISABLE_JIT"]


def compiled(*, allocates: bool = False, **options: Any) -> Callable[[Function], Function]:
    """Compile a function on its first call.

    One that ``allocates`` no array is spared the counting of references, which would cost more than most of our loops.
    """

    def compile_(function: Function) -> Function:
        settings = {"nogil": True, "_nrt": allocates, **options}
        try:
            dispatcher = numba.njit(cache=True, **settings)(function)
            _is_cached[dispatcher] = True
            if not allocates and is_enabled() and hasattr(FunctionCache, "_load_overload"):
                dispatcher._cache = _QuickCache(function)  # type: ignore[no-untyped-call]
        except RuntimeError:  # neither the package's folder nor the user's home can be written
            dispatcher = numba.njit(**settings)(function)
            _is_cached[dispatcher] = False
        return cast(Function, dispatcher)

    return compile_


class _QuickCache(FunctionCache):
    """Numba readies its whole compiler, and imports SciPy, before it loads anything.

    That takes a third of a second, and code that allocates nothing needs none of it.
    """

    def load_overload(self: Any, sig: Any, target_context: Any) -> Any:
        with self._guard_against_spurious_io_errors():
            return self._load_overload(sig, target_context)


class _Announcer(event.Listener):
    """Numba tells it of real compiling only, not of loading from the cache."""

    has_spoken = False

    def on_start(self, started: Any) -> None:
        dispatcher = started.data["dispatcher"]
        if dispatcher in _is_cached and not self.has_spoken:
            self.has_spoken = True
            once = "this happens once"
            each_time = "to keep the result, set NUMBA_CACHE_DIR to a folder that can be written"
            advice = once if _is_cached[dispatcher] else each_time
            _log.info("compiling the fast loops for large input, which takes some seconds; %s", advice)

    def on_end(self, ended: Any) -> None:
        pass


event.register("numba:compile", _Announcer())  # type: ignore[no-untyped-call]
