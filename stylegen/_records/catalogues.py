"""Numbers in catalogues, which always follow the catalogue's name: "OCLC 123456", "Bibcode:2004ApJ...600L..93G"."""

import re
from functools import cache

from stylegen._base.patterns import lazy_pattern
from stylegen._records.spans import Spans, relabel, without_blanks
from stylegen._records.steps import has_any

# The field, the catalogue's name, and its numbers.
_CATALOGUES = (
    ("oclc", "OCLC", r"\d{3,}"),
    ("s2cid", "S2CID", r"\d+"),
    ("jstor", "JSTOR", r"\d{4,}"),
    ("bibcode", "Bibcode", r"\d{4}[\w.&]{14}[A-Z.]"),
    ("hdl", "hdl", r"\d[\d.]*/\S*\w"),
    ("lccn", "LCCN", r"\d[\d-]{5,}"),
    ("mrnumber", "MR", r"\d{6,7}"),
    ("zbl", "Zbl", r"\d{3,4}\.\d{5}"),
    ("ssrn", "SSRN", r"\d{5,}"),
    ("pmcid", "(?:PubMed ?Central )?(?:PMCID:? ?)?(?:PMC ?)?PMC", r"\d{4,}"),
    ("pmid", "(?:PubMed )?PMID", r"\d+"),
)
CATALOGUE_FIELDS = tuple(field for field, _, _ in _CATALOGUES if field not in ("pmid", "pmcid"))
# Each name has one of these, and looking for them is much quicker than searching with the pattern.
_SIGNS = ("PM", "OCLC", "S2CID", "JSTOR", "Bibcode", "hdl:", "LCCN", "MR", "Zbl", "SSRN")
_SIGN = lazy_pattern(r"PM[CI]|OCLC|S2CID|JSTOR|Bibcode|hdl:|LCCN|MR ?\d|Zbl|SSRN")  # not the initials "PM" and "MR"


@cache
def _entry() -> re.Pattern[str]:
    entries = (rf"{name}:? ?(?P<{field}>{number})" for field, name, number in _CATALOGUES)
    return re.compile(rf"(?<![\w/=-])(?:{'|'.join(entries)})(?![\w/])")


def claim_catalogue_numbers(text: str, spans: Spans) -> Spans:
    """Each such number gets its field as its label, whatever an engine took it for. Its cue gets the label ``cue``."""
    if not has_any(text, _SIGNS) or not _SIGN.search(text):
        return spans
    for entry in _entry().finditer(text):
        field = entry.lastgroup or ""
        spans = relabel(spans, "cue", entry.start(), entry.start(field))
        spans = relabel(spans, field, *entry.span(field))
    return without_blanks(text, spans)
