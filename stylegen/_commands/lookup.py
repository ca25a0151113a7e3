"""Opens the sources that ``--catalogue`` and ``--online`` name, for ``parse``, ``convert`` and ``serve``.

Most calls give neither, so nothing of ``verify`` is imported until one does.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from stylegen._base.output import PathLike

if TYPE_CHECKING:
    from stylegen._verify.completion import Completer

Catalogues = PathLike | Iterable[PathLike] | None


@contextmanager
def open_completer(catalogue: Catalogues, online: bool, mailto: str | None) -> Iterator["Completer | None"]:
    """What completes records from the sources, or None if the call names no source."""
    if catalogue is None and not online and not mailto:
        yield None
        return
    from stylegen._verify.completion import Completer
    from stylegen._verify.verifier import Verifier

    with Verifier(catalogue, online, mailto) as verifier:
        yield Completer(verifier)
