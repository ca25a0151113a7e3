"""BibTeX's plain.bst, which abbrv, alpha, named and others refine."""

from ._facts import StyleFacts
from ._facts.conventions import BIBTEX_CONVENTIONS
from ._templates.bibtex_style import BibtexStyle
from ._templates.names import FULL


class Style(BibtexStyle, variant="bibtex"):
    known_as = "BibTeX plain"
    marker = "[{number}]"
    names = FULL

    layout = "[{author}|$lead_editors|{group}]. $body. $ending"
    article = "{title:lower}. *{journal}*, $issue, $date"
    book = "*{title}*, $volume_of, [{!@book}$chapter_and_pages]. $number_in. {publisher}, {address}, $edition, $date"
    incollection = (
        "{title:lower}. $in_book, $volume_of, $number_in, $chapter_and_pages. {publisher}, {address}, $edition, $date"
    )
    inproceedings = "{title:lower}. $in_book, $volume_of, $number_in, $pages, [{address}, $date. $sponsors|$undated]"
    proceedings = "*{title}*, $volume_of, $number_in, [{address}, $date. $sponsors|$undated]"
    manual = "*{title}*. [{?author}{organization}], {address}, $edition, $date"
    thesis = "*{title}*. {genre}, $issuer, {address}, $date"
    mastersthesis = techreport = "{title:lower}. {genre}, $issuer, {address}, $date"
    misc = "{title:lower}[. $where], $date"
    unpublished = "{title:lower}. [^{note}], $date"

    ending = "[{!@unpublished}{note}]."
    lead_editors = "{editor:lead}, <editor|editors>"
    in_book = "[In [{editor}, <editor|editors>,] *{booktitle}*]"
    issue = "[{volume}[({number})][:{pages}]|({number})[:{pages}]|$pages]"
    volume_of = "[^volume {volume}[ of *{series}*]]"
    number_in = "[{!volume}^number {number}[ in {series}]|{!volume}{series}]"
    chapter_and_pages = "[chapter {chapter}], $pages"
    pages = "[<page|pages> {pages}]"
    edition = "[^{edition:all_lower} edition]"
    date = "[{month}] [{year}]"
    sponsors = "[{organization}], [{publisher}]"
    undated = "[{?publisher}.|{?organization}.] $sponsors, $date"


class Natbib(Style, variant="natbib"):
    """plainnat.bst, with numbers."""

    known_as = "plainnat"
    ending = "$numbers. [URL {url}]. [{!@unpublished}{note}]."
    numbers = (
        "[{?@article}[ISSN {issn}]. [doi: {doi}]|{?@misc}ISSN {issn}"
        "|{!@article}{!@misc}{!@techreport}{!@phdthesis}{!@mastersthesis}{!@manual}[ISBN {isbn}]. [doi: {doi}]]"
    )
    where = "{howpublished}"


class NatbibAuthorYear(Natbib, variant="natbib-author-year"):
    known_as = "plainnat, author-year"
    marker = ""
    year_letters = True


class Urlbst(Style, variant="urlbst"):
    """plainurl.bst"""

    known_as = "plainurl"
    ending = "[{!@unpublished}{note}]. [URL: {url}], [arXiv:{arxiv}], [doi:{doi}]."
    where = "{howpublished}"


class Iclr(NatbibAuthorYear, variant="iclr"):
    """The International Conference on Learning Representations: plainnat, with "pp." and "(eds.)"."""

    known_as = "ICLR"
    preprint = "{title:lower}[. {howpublished}|{!url}. *arXiv preprint arXiv:{arxiv}*|. *{website}*], $date"

    lead_editors = "{editor:lead} (<ed.|eds.>)"
    in_book = "[In [{editor} (<ed.|eds.>),] *{booktitle}*]"
    pages = "[pp. {pages}]"


class Cvpr(Style, variant="cvpr"):
    """ieeenat_fullname.bst, of CVPR and ICCV: plain, without months, series or the editors of proceedings."""

    known_as = "CVPR"
    preprint = "{title:lower}[. {howpublished}|. *arXiv preprint arXiv:{arxiv}*|. *{website}*], $date"
    in_book = "[In *{booktitle}*]"
    volume_of = ""
    number_in = "[{!volume}^number {number}[ in {series}]]"
    where = "{howpublished}"
    date = "[{year}]"


ALIASES = {"iclr": "iclr", "cvpr": "cvpr", "iccv": "cvpr"}
BST_FILES = {
    "bibtex": ("plain", "unsrt", "ieee_fullname"),
    "natbib-author-year": ("plainnat", "unsrtnat"),
    "natbib": ("plainnat", "unsrtnat"),
    "urlbst": ("plainurl", "unsrturl"),
    "iclr": ("iclr2026_conference", "colm2025_conference"),
    "cvpr": ("ieeenat_fullname",),
}
FACTS = StyleFacts(
    originals={
        "bibtex": "plain.bst",
        "natbib": "plainnat.bst",
        "iclr": "iclr2026_conference.bst",
        "cvpr": "ieeenat_fullname.bst",
    },
    conventions=BIBTEX_CONVENTIONS,
)
