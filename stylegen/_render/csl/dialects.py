"""The small ways in which CSL processors differ, as options that we can imitate.

A user chooses a dialect with ``csl:NAME:DIALECT``. The search among CSL styles tries them, because a reference list
shows the quirks of the processor that printed it.
"""

from typing import NamedTuple


class Dialect(NamedTuple):
    earlier_terms: bool
    """Words as the CSL locales had them in 2021 ("Sep.", and British "eds."), not as they are today."""
    pandoc_quirks: bool
    """Where pandoc 2.17 departs from the specification, do as it does."""


DIALECTS = {
    "default": Dialect(earlier_terms=True, pandoc_quirks=False),
    "current": Dialect(earlier_terms=False, pandoc_quirks=False),
    "pandoc": Dialect(earlier_terms=True, pandoc_quirks=True),
}

# Options of our own, which the ``names`` element looks for among the style's. pandoc repeats a list's affixes round
# each name, and gives no inherited options to a ``names`` that has no ``name`` child.
AFFIXES_ON_EACH_NAME = "affixes-on-each-name"
BARE_NAMES_INHERIT_NOTHING = "bare-names-inherit-nothing"


def with_pandoc_quirks(style: dict[str, str], section: dict[str, str]) -> dict[str, str]:
    """A section's options as pandoc reads them: those on ``style`` override the section's, contrary to CSL."""
    options = section | style | {AFFIXES_ON_EACH_NAME: "true", BARE_NAMES_INHERIT_NOTHING: "true"}
    if options.get("page-range-format") == "chicago-16":
        options["page-range-format"] = "expanded"
    return options
