"""The exceptions and the logger with which every package reports problems to the user.

Raise a ``StylegenError`` when the work cannot go on, and call ``log.warning`` when it can. The command line prints both
without a traceback.
"""

import logging
from importlib import import_module
from types import ModuleType

log = logging.getLogger("stylegen")


class StylegenError(Exception):
    """A problem that the user can fix. The message names the file, the place and the cause."""


class UsageError(StylegenError):
    """A wrong call, such as an unknown style, format or engine."""


class NoReferences(StylegenError):
    """A file was read, and holds no references."""


class Unrenderable(StylegenError):
    """A style cannot print an entry with labels that can be trusted. The message says why."""


def import_extra(module: str, extra: str, purpose: str = "this") -> ModuleType:
    """Import a module that one of the package's extras installs."""
    try:
        return import_module(module)
    except ImportError as error:
        raise StylegenError(
            f'{purpose} needs the {extra} extra ({error}); in a clone of stylegen, run: pip install ".[{extra}]"'
        ) from error
