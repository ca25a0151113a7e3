"""The style of the International Conference on Machine Learning: ICLR's, with inverted names and initials."""

from . import apalike, plain
from ._facts import StyleFacts
from ._facts.citations import NameCitations
from ._facts.conventions import BIBTEX_CONVENTIONS
from ._facts.usage import MACHINE_LEARNING
from ._templates.names import FULL


class Style(plain.Iclr, variant="initials"):
    known_as = "ICML"
    names = apalike.Style.names


class FullNames(Style, variant="full-names"):
    """Until 2017, given names were in full."""

    known_as = "ICML, with full names"
    names = FULL.but(form="family, suffix, given")


BST_FILES = {"initials": ("icml2026",)}
FACTS = StyleFacts(
    originals={"initials": "icml2026.bst"},
    conventions=BIBTEX_CONVENTIONS,
    usage=MACHINE_LEARNING,
    citations=[NameCitations(conjunction=" & ", spells_and_in_sentence=False)],
)
