"""Keeps the services' answers on disk, a file each, so that a second run asks nothing. Only the client uses it."""

import os
import sys
import time
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from stylegen._base.errors import StylegenError, log
from stylegen._base.output import binary_output

_LIFETIME = 7 * 24 * 3600
"""Seconds. After this, a work is asked for again, since it may have been retracted."""
_ENDING = ".answer"


def cache_folder() -> Path:
    """Under ``STYLEGEN_HOME`` if that is set, or else in the user's folder for caches."""
    if home := os.environ.get("STYLEGEN_HOME"):
        return Path(home) / "answers"
    caches = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME")
    return Path(caches or Path.home() / ".cache") / "stylegen" / "answers"


class AnswerCache:
    """Answers by the request's address, which must not hold a key. A cache that cannot be written costs only time."""

    def __init__(self) -> None:
        self._folder, self._is_writable = cache_folder(), True
        with suppress(OSError):
            for file in filter(_has_expired, self._folder.glob(f"*{_ENDING}")):
                file.unlink()

    def get(self, address: str) -> tuple[int, bytes] | None:
        """The status and the body."""
        with suppress(OSError, ValueError):
            if not _has_expired(self._file(address)):
                status, _, body = self._file(address).read_bytes().partition(b"\n")
                return int(status), body
        return None

    def put(self, address: str, status: int, body: bytes) -> None:
        if not self._is_writable:
            return
        try:
            self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            with binary_output(self._file(address)) as stream:
                stream.write(b"%d\n%s" % (status, body))
        except (OSError, StylegenError) as error:
            self._is_writable = False
            log.warning("the services' answers cannot be kept in %s: %s", self._folder, error)

    def _file(self, address: str) -> Path:
        return self._folder / f"{sha256(address.encode()).hexdigest()}{_ENDING}"


def _has_expired(file: Path) -> bool:
    return time.time() - file.stat().st_mtime > _LIFETIME
