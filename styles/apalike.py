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


class Nar(Numbered, variant="nar"):
    """nar.bst, of Nucleic Acids Research. The file has no punctuation round a chapter's publisher."""

    known_as = "Nucleic Acids Research (nar.bst)"
    alphabetical = year_letters = False
    layout = "[{author}|$lead_editors|{group}] [([{month},] {year})] $body. $ending"
    article = "{title}. *{journal}*, [{volume}[({number})][, {pages}]|$pp]"
    incollection = "{title}. $in_book, $volume_of, [chapter {chapter},] [{_}$pp] {publisher} {address} $edition"
    book = "{title}, $volume_of, $number_in, [{!@book}$pp], {publisher}, {address} [{_}$edition]"
    inproceedings = "{title}. $in_book [{address}:] [{organization}] [{publisher}] $volume_of, $pp"
    lead_editors = "{editor:lead}, (<ed.|eds.>)"
    in_book = "[In [{editor}, (<ed.|eds.>),] *{booktitle}*]"
    volume_of = "[Vol. {volume}[ of {series}]]"


BST_FILES = {"natbib": ("apalike",), "labelled": ("apalike",), "numbered": ("apalike",), "nar": ("nar",)}
FACTS = StyleFacts(
    originals={"natbib": "apalike.bst", "nar": "nar.bst"},
    conventions=BIBTEX_CONVENTIONS,
)
