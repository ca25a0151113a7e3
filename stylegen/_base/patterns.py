"""Regular expressions that are compiled when first used. Modules throughout stylegen define their patterns with it.

Compiling them all at import would be a third of the time that it takes to parse one citation.
"""

import re
from typing import Any, cast


class _LazyPattern:
    def __init__(self, pattern: str, flags: int) -> None:
        self.pattern, self._flags = pattern, flags

    def __getattr__(self, name: str) -> Any:
        """Fetch an attribute of the compiled pattern and keep it, so that Python does not call this for it again."""
        if name.startswith("_"):
            raise AttributeError(name)
        attribute = getattr(re.compile(self.pattern, self._flags), name)
        setattr(self, name, attribute)
        return attribute


def lazy_pattern(pattern: str, flags: int = 0) -> re.Pattern[str]:
    """As ``re.compile``, for a module's constants. Call its methods: the functions of ``re`` do not accept it."""
    return cast(re.Pattern[str], _LazyPattern(pattern, flags))
