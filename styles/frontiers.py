"""The author-year style of the Frontiers journals: Cell's, with spaced initials and other forms for books."""

from . import cell
from ._facts import StyleConventions, StyleFacts
from ._facts.usage import NATURAL_SCIENCES
from ._templates.bibtex_style import BibtexStyle
from ._templates.names import INITIALS_FIRST


class Style(cell.AuthorYear, variant="journal"):
    """As the journals and reference managers print it."""

    known_as = "Frontiers"
    names = cell.Style.names.but(initials=". ", most=6, kept=6)
    no_date = "n.d."

    article = "$title. *{journal}* {volume}, $pages"
    book = "*$title*, $edition. [{?author}$editors]. $place_and_publisher, [{!@book}$pages]"
    incollection = "[“$title”], $in_book, $editors_and_imprint, $pages"
    inproceedings = "$title, $in_book, $editors_and_imprint, $pages"
    thesis = techreport = "$title. [{address}: $issuer|$issuer]"
    misc = "$title. {howpublished}"
    standard = "$title. {genre}. [{address}: $issuer|$issuer]"
    preprint = "$title. [*arXiv preprint arXiv:{arxiv}*|*{archive}*]"

    ending = "[doi: {doi}|Available at: {url} [(Accessed {urldate}).]]"
    in_book = "[in *{booktitle:sentence}*]"
    editors = "[<ed.|eds.> {editor}]"
    editors_and_imprint = "[{?editor}$editors $imprint|, $imprint]"
    edition = "[{edition:ordinal} Edn.]"
    place_and_publisher = "[{address}: $publisher|$publisher|{address}]"
    imprint = "[([$place_and_publisher])]"


class Bibtex(Style, BibtexStyle, variant="bibtex"):
    """Frontiers-Harvard.bst, which ends a reference with no full stop."""

    known_as = "Frontiers (BibTeX)"
    names = Style.names.but(pair=" and ", et_al=" et al.", et_al_after_several=", et al.", careful_initials=False)
    editor_names = INITIALS_FIRST
    phd, report, no_date = "Ph.D. thesis", "Tech. Rep.", ""

    layout = "[{author}|{editor:lead} (<ed.|eds.>)|{group}] [({year})]. $body$ending"
    book = "*{title}*, $volume_of[{!volume}. $number_in] $imprint, $edition, [{!@book}[chap. {chapter}], {pages}]"
    incollection = "$title. $in_book, $editors $imprint, $volume_of, $number_in, [chap. {chapter}]. $edition, {pages}"
    inproceedings = "$title. $in_book, $editors[{?publisher}. {organization}] $imprint, $volume_of, $number_in, {pages}"
    thesis = techreport = "*{title}*. {genre}, $issuer, {address}"
    misc = "$title[. {howpublished}]"

    ending = "[. doi:{doi}][. ^{note}]"
    title = "{title:lower}"
    in_book = "[In *{booktitle}*]"
    volume_of = "[vol. {volume}[ of *{series}*]]"
    number_in = "[{!volume}^no. {number}[ in {series}]|{!volume}{series}]"
    edition = "[^{edition:all_lower} edn.]"
    pages = "{pages}"


BST_FILES = {"bibtex": ("Frontiers-Harvard", "frontiersinSCNS_ENG_HUMS")}
FACTS = StyleFacts(
    originals={"journal": "frontiers.csl", "bibtex": "Frontiers-Harvard.bst"},
    conventions=StyleConventions("short", part_case="sentence"),
    usage=NATURAL_SCIENCES,
)
