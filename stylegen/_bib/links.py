"""Moves a URL and its access date out of ``howpublished`` or ``note`` into the fields ``url`` and ``urldate``.

BibTeX has no such fields, so its users write them as free text. This runs before a record's kind of work is decided.
"""

import re
from functools import cache

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.dates import iso_day
from stylegen._text.latex.convert import to_unicode, verbatim
from stylegen._text.vocabulary import has_only, pattern

FREE_TEXT_FIELDS = ("howpublished", "note")

_LINK = lazy_pattern(
    r"\\url\s*\{([^{}]+)\}"
    r"|\\href\s*\{([^{}]+)\}\s*\{\2\}"  # only if it prints its own address
    r"|(?<![^\s<(])(https?://[^\s{}<>]*[^\s{}<>.,;])"
)


def extract_links(fields: dict[str, str]) -> None:
    """Replace a free-text field that says only where a work is and when it was seen by ``url`` and ``urldate``."""
    for name in FREE_TEXT_FIELDS:
        if name not in fields:
            continue
        found, rest = _link_and_date(fields[name])
        agrees_with_record = all(verbatim(fields.get(field, value)) == value for field, value in found.items())
        if found and agrees_with_record and has_only(rest, "available", "online"):
            del fields[name]
            fields |= found


def _link_and_date(source: str) -> tuple[dict[str, str], str]:
    """The ``url`` and ``urldate`` that the LaTeX ``source`` has, and the rest of its text."""
    found = {}
    if link := _LINK.search(source):
        found["url"] = verbatim(link[link.lastindex or 0])
        source = f"{source[: link.start()]} {source[link.end() :]}"
    rest = to_unicode(source)
    if (accessed := _access_date().search(rest)) and (day := iso_day(accessed[1].strip(" .,"))):
        found["urldate"] = day
        rest = rest[: accessed.start()] + rest[accessed.end() :]
    return found, rest


@cache
def _access_date() -> re.Pattern[str]:
    return re.compile(rf"{pattern('accessed')}[\s:]*+([^\])\[(;]{{6,30}})")
