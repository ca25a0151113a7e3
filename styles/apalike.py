"""BibTeX's apalike.bst: plain, with inverted names and the year in brackets after them."""

from . import plain
from ._facts import StyleFacts
from ._facts.conventions import BIBTEX_CONVENTIONS
from ._templates.names import INITIALS_LAST


class Style(plain.Style, variant="natbib"):
    known_as = "BibTeX apalike"
    marker = ""
    year_letters = True
    names = INITIALS_LAST.but(
        form="family, suffix, given", pair=" and ", et_al=" et al.", et_al_after_several=", et al."
    )

    layout = "[{author}|$lead_editors|{group}] [({year})]. $body. $ending"
    date = ""
    inproceedings = "{title:lower}. $in_book, $volume_of, $number_in, $pages, {address}. $sponsors"
    proceedings = "*{title}*, $volume_of, $number_in, {address}. $sponsors"


class Labelled(Style, variant="labelled"):
    """Without natbib, LaTeX prints each label."""

    known_as = "BibTeX apalike, with labels"
    marker = "[{label}]"


class Numbered(Style, variant="numbered"):
    """With natbib's numbers option."""

    known_as = "BibTeX apalike, numbered"
    marker = "[{number}]"


FACTS = StyleFacts(
    originals={"natbib": "apalike.bst"},
    conventions=BIBTEX_CONVENTIONS,
)
