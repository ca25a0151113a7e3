"""The span repair that labels numbers in catalogues, such as "OCLC 123456" and "Bibcode:2004ApJ...600L..93G".

Such a number always follows its catalogue's name, so a pattern finds it more surely than an engine does.
"""

import re
from functools import cache

from stylegen._base.patterns import lazy_pattern
from stylegen._records.repairs.span_edits import Spans, relabel, without_blanks
from stylegen._records.repairs.step import has_any, when
from stylegen._records.values.catalogues import CATALOGUES

# Each name has one of these, and looking for them is much quicker than searching with the pattern.
_NAME_FRAGMENTS = ("PM", "OCLC", "S2CID", "JSTOR", "Bibcode", "hdl:", "LCCN", "MR", "Zbl", "SSRN")
_NAME = lazy_pattern(r"PM[CI]|OCLC|S2CID|JSTOR|Bibcode|hdl:|LCCN|MR ?\d|Zbl|SSRN")  # not the initials "PM" and "MR"


@cache
def _named_number() -> re.Pattern[str]:
    entries = (rf"{name}:? ?(?P<{field}>{number})" for field, name, number in CATALOGUES)
    return re.compile(rf"(?<![\w/=-])(?:{'|'.join(entries)})(?![\w/])")


@when()
def label_catalogue_numbers(text: str, spans: Spans) -> Spans:
    """Label each number with its field and the catalogue's name with ``cue``, whatever an engine took them for."""
    if not has_any(text, _NAME_FRAGMENTS) or not _NAME.search(text):
        return spans
    for entry in _named_number().finditer(text):
        field = entry.lastgroup or ""
        spans = relabel(spans, "cue", entry.start(), entry.start(field))
        spans = relabel(spans, field, *entry.span(field))
    return without_blanks(text, spans)
