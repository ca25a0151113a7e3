"""Removes the labels of links that a publisher's web page prints after each reference, such as "[Google Scholar]".

The splitter calls it for pasted lists, and the HTML reader for saved pages.
"""

from stylegen._base.patterns import lazy_pattern
from stylegen._read.line import TextLine, without_lines

_SERVICES = (
    "Google Scholar", "PubMed Central", "PubMed", "Crossref", "CrossRef", "Web of Science®", "Web of Science",
    "View in Scopus", "Scopus", "PMC free article", "MathSciNet", "Medline", "Green Version", "Ref list",
    "PubMed Abstract", "Publisher Full Text", "Free Full Text", "CrossRef Full Text", "Reference Source", "PubMed/NCBI",
)  # fmt: skip
# These may also be a reference's own words.
_AMBIGUOUS_LABELS = (
    "Article", "Chapter", "Book", "CAS", "ADS", "MATH", "ISI", "DOI", "Abstract", "Full Text", "PDF", "View PDF",
    "View Article", "View article", "View",
)  # fmt: skip
_ANY_LABEL = "|".join(sorted(_SERVICES + _AMBIGUOUS_LABELS, key=len, reverse=True))
_TRAILING_LABELS = lazy_pattern(rf"(?:^|(?<=[.\d)\]])|(?= \[))(?:[ |,]*+\[?(?:{_ANY_LABEL})\]?)++$")
_ENDINGS = (*_SERVICES, *_AMBIGUOUS_LABELS, "]")
_LONGEST_LABELS = 200
_SHARE_OF_LINES = 0.05


def without_link_labels(lines: list[TextLine]) -> list[TextLine]:
    """Remove the labels if a fair share of the lines have them. A single "PubMed" may say where a work was found."""
    found = {
        index: labels
        for index, line in enumerate(lines)
        if line.text.endswith(_ENDINGS)
        and (labels := _TRAILING_LABELS.search(line.text, len(line.text) - _LONGEST_LABELS))
    }
    cuts = {index: labels.start() for index, labels in found.items() if _names_service(labels[0])}
    if len(cuts) <= _SHARE_OF_LINES * len(lines):
        return lines
    shortened = [line.cut(0, cuts.get(index)) for index, line in enumerate(lines)]
    only_labels = {index for index, labels in found.items() if labels.start() == 0}
    return without_lines(shortened, only_labels)


def _names_service(labels: str) -> bool:
    return any(service in labels for service in _SERVICES)


def is_link_label(text: str) -> bool:
    """Whether ``text`` is nothing but such labels."""
    return len(text) < _LONGEST_LABELS and bool(_TRAILING_LABELS.fullmatch(text))
