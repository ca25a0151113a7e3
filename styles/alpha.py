"""BibTeX's alpha.bst: plain, with labels such as [LGB99]."""

from stylegen._bib.entry import Entry

from . import plain
from ._facts import StyleFacts
from ._facts.conventions import BIBTEX_CONVENTIONS
from ._templates import citation_labels, sorting


class Style(plain.Style, variant="bibtex"):
    known_as = "BibTeX alpha"
    marker = "[{label}]"
    label = staticmethod(citation_labels.alpha_label)

    @staticmethod
    def sort_key(entry: Entry) -> sorting.SortKey:
        label = citation_labels.alpha_label(entry).lower().rstrip("0123456789")
        return [(label, entry.text("year")), *sorting.sort_key(entry)]


class Urlbst(Style, plain.Urlbst, variant="urlbst"):
    """alphaurl.bst"""

    known_as = "alphaurl"


BST_FILES = {"bibtex": ("alpha",)}
FACTS = StyleFacts(
    originals={"bibtex": "alpha.bst"},
    conventions=BIBTEX_CONVENTIONS,
)
