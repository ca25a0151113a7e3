"""Knows the publication types of ERIC, the database of education research. The MEDLINE and RIS readers both meet them.

ERIC exports every work in the shape of a journal article, and gives its true type as text such as "Reports - Research".
"""

_RIS_TYPE_OF_WORD = {"Dissertation": "THES", "Books": "BOOK"}


def ris_type(publication_types: str) -> str:
    """The RIS type of a work that is not in a journal. Most of those are reports."""
    return next((name for word, name in _RIS_TYPE_OF_WORD.items() if word in publication_types), "RPRT")
