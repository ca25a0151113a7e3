"""The form of a DOI, and of the cues and links that may stand before one.

Every module that looks for a DOI builds its pattern from these parts. They are plain strings without capturing groups.
The lexer and the finder of lists have patterns of their own, because those give stored models' features their meaning.
"""

from stylegen._base.patterns import lazy_pattern

DOI_REGISTRANT = r"\d{4,9}(?:\.\d+)*"
"""The code of whoever registered a DOI: the "1000" of "10.1000/182". It may have subdivisions, as in "1000.10"."""
DOI_START = rf"10\.{DOI_REGISTRANT}/"
DOI = rf"{DOI_START}\S+"
"""A bare DOI. It runs to the next space, so it may take in a sentence's final punctuation."""

DOI_LINK = "https://doi.org/"
"""What to print before a DOI to make a link of it. This one is text, not a pattern."""
DOI_HOST = r"(?:dx\.|www\.)?doi\.org/"
DOI_URL_START = rf"https?://{DOI_HOST}"
DOI_RESOLVER = rf"(?:https?://)?{DOI_HOST}"
"""The start of a link to a DOI, with or without its scheme."""
DOI_LABEL = r"(?i:doi): ?"
DOI_CUE = rf"(?:{DOI_RESOLVER}|{DOI_LABEL})"
"""Either of the things that announce a DOI: "https://doi.org/" or "doi:"."""

# Text from a PDF or a tokenised corpus may have a space on either side of any punctuation: "10. 1000 / 182".
SPACED_DOI_START = rf"10 ?\. ?{DOI_REGISTRANT} ?/ ?"
SPACED_DOI_RESOLVER = r"(?:https? ?: ?/ ?/ ?)?(?:(?:dx|www) ?\. ?)?doi ?\. ?org"

_LEADING_CUE = lazy_pattern(rf"(?i)\A{DOI_CUE}")


def without_doi_cue(text: str) -> str:
    """``text`` without a "doi:" or a "https://doi.org/" at its start.

    >>> without_doi_cue("https://dx.doi.org/10.1000/182")
    '10.1000/182'
    """
    return _LEADING_CUE.sub("", text)
