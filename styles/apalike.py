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
    layout = "[{author}|$lead_editors|{group}] $body. $ending"
    article = "$date {title}. *{journal}*, [{volume}[({number})][, {pages}]|$pp]"
    book = "$date {title}, $volume_of $number_in, [{!@book}$pp], {publisher}, {address} [{_}$edition]"
    incollection = (
        "$date {title}. $in_book $volume_of $number_in [chapter {chapter},] $pp {publisher} {address} $edition"
    )
    inproceedings = "$date {title}. $in_book $sponsors $volume_of $number_in $pp"
    proceedings = "$date *{title}*, $volume_of $number_in, {address}. [{organization}], [{publisher}]"
    manual = "$date *{title}*. [{?author}{organization}], {address}, $edition"
    thesis = "*{title}* {genre} $issuer {address} $date"
    mastersthesis = "{title:lower}. {genre} $issuer {address} $date"
    techreport = "{title:lower}. {genre}, $issuer {address} $date"
    misc = "{title:lower}[. $where] $date"
    unpublished = "$date {title:lower}. [^{note}]"

    date = "[([{month},] {year})]"
    lead_editors = "{editor:lead}, (<ed.|eds.>)"
    in_book = "[In {editor}, (<ed.|eds.>), *{booktitle}*,|In *{booktitle}*]"
    volume_of = "[Vol. {volume}[ of {series}],]"
    sponsors = "[{address} [{organization}]: {publisher}|[{address}] [{organization}] [{publisher}]]"


BST_FILES = {"natbib": ("apalike",), "labelled": ("apalike",), "numbered": ("apalike",), "nar": ("nar",)}
FACTS = StyleFacts(
    originals={"natbib": "apalike.bst", "nar": "nar.bst"},
    conventions=BIBTEX_CONVENTIONS,
)
