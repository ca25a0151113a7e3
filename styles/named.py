"""named.bst, of AAAI's and IJCAI's proceedings: plain, with labels such as [Lawrence et al., 1999]."""

from . import plain
from ._facts import StyleFacts
from ._facts.conventions import BIBTEX_CONVENTIONS


class Style(plain.Style, variant="bibtex"):
    known_as = "IJCAI (named)"
    marker = "[{label}]"


BST_FILES = {"bibtex": ("named", "aaai-named")}
FACTS = StyleFacts(
    originals={"bibtex": "aaai-named.bst"},
    conventions=BIBTEX_CONVENTIONS,
)
