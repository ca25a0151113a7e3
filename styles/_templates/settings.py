"""The settings by which a style says how names, months, dates and genres are spelt.

Every style inherits them from :class:`Conventions`, and the field printers read them.
"""

from collections.abc import Mapping, Sequence
from types import MappingProxyType

from stylegen._text.vocabulary import MONTHS

from .names import FULL, Names

MEDIA = {"patent": "Patent", "standard": "Standard", "interview": "Interview"}


def table(**texts: str) -> Mapping[str, str]:
    """A read-only mapping, for a style's ``media``, its ``alternatives`` or one of its ``habits``."""
    return MappingProxyType(texts)


def one_of(*habits: Mapping[str, str]) -> Sequence[Mapping[str, str]]:
    """A style's ``habits``. A reference in a corpus takes one of them at most."""
    return habits


class Conventions:
    """The defaults, which a style overrides with class attributes."""

    names: Names = FULL
    editor_names: Names | None = None
    """For editors and translators, except ``{editor:lead}``, which stands in the authors' place."""
    months: Sequence[str] = MONTHS
    access_date = "{month} {day}, {year}"
    """The format of ``{urldate}``. It may also use ``{long_month}``, ``{mm}``, ``{dd}`` and ``{iso}``."""
    repeated_author = ""
    """The dash that the style's manual has for the authors of the reference before."""
    no_date = ""
    """What ``{year}`` prints for a work without one, such as "n.d."."""
    # What ``{genre}`` prints for an entry that has no ``type`` field.
    phd = "PhD thesis"
    masters = "Master’s thesis"
    report = "Technical Report"
    # What stands between the genre and the number, as in "Report No. 12".
    before_report_number = " "
    before_standard_number = " "
    before_patent_number = " "
    media: Mapping[str, str] = MEDIA
    """By the name of a kind's template, the ``{genre}`` of a work that has no ``type``."""
