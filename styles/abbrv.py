"""BibTeX's abbrv.bst: plain, with initials and short months."""

from . import plain
from ._facts import StyleFacts
from ._facts.conventions import BIBTEX_CONVENTIONS
from ._templates.field_printers import SHORT_MONTHS
from ._templates.names import INITIALS_FIRST


class Style(plain.Style, variant="bibtex"):
    known_as = "BibTeX abbrv"
    names = INITIALS_FIRST
    months = SHORT_MONTHS


class Natbib(Style, plain.Natbib, variant="natbib"):
    """abbrvnat.bst, with numbers."""

    known_as = "abbrvnat"


class NatbibAuthorYear(Style, plain.NatbibAuthorYear, variant="natbib-author-year"):
    """abbrvnat.bst"""

    known_as = "abbrvnat, author-year"


# plain prints names as the .bib has them, so it can print whatever abbrv does, however seldom it did in training.
ALSO_PRINTED_BY = ("plain",)
BST_FILES = {"bibtex": ("abbrv", "ieee"), "natbib-author-year": ("abbrvnat",), "natbib": ("abbrvnat",)}
FACTS = StyleFacts(
    originals={"bibtex": "abbrv.bst", "natbib": "abbrvnat.bst"},
    conventions=BIBTEX_CONVENTIONS,
)
