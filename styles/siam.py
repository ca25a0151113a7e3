"""The style of the Society for Industrial and Applied Mathematics, as siam.bst prints it."""

from ._facts import StyleFacts
from ._facts.conventions import SCIENCE_CONVENTIONS
from ._facts.usage import MATHEMATICS
from ._templates.bibtex_style import BibtexStyle
from ._templates.field_printers import SHORT_MONTHS
from ._templates.names import INITIALS_FIRST


class Style(BibtexStyle, variant="bibtex"):
    """Its names are in small capitals."""

    known_as = "SIAM"
    marker = "[{number}]"
    names = INITIALS_FIRST
    months = SHORT_MONTHS
    repeated_author = "———"
    report = "Tech. Rep."

    layout = "[{author}|{editor:lead}, <ed.|eds.>|{group}], $body$links. [{!@unpublished}{note}]."
    article = "$title, {journal}, [{volume} [({year})]|{_}({year})], $pp"
    book = "*{title}*, $volume_of, {publisher}, {address}, $edition, $date, [{!@book}[ch. {chapter}], $pp]"
    incollection = "$title, $in_book, $volume_of, {publisher}, {address}, $edition, $date, [ch. {chapter}], $pp"
    inproceedings = (
        "$title, $in_book, $volume_of, [{address}, $date, $sponsors|[{organization}], [{publisher}], $date], $pp"
    )
    proceedings = "*{title}*, $volume_of, [{address}, $date, $sponsors|[{organization}], [{publisher}], $date]"
    manual = "*{title}*, {organization}, {address}, $edition, $date"
    thesis = "*{title}*, {genre}, $issuer, {address}, $date"
    mastersthesis = techreport = "$title, {genre}, $issuer, {address}, $date"
    misc = "$title[. {howpublished}], $date"
    unpublished = "$title[. {note}], $date"

    title = "*{title:lower}*"
    in_book = "[in {booktitle}[, {editor}, <ed.|eds.>]]"
    volume_of = "[vol. {volume}[ of {series}]|no. {number}[ in {series}]|{series}]"
    edition = "[{edition:all_lower} ed.]"
    sponsors = "[{organization}], [{publisher}]"
    date = "[{month}] [{year}]"
    links = ""


class Links(Style, variant="links"):
    """siamplain.bst, of SIAM's present template."""

    known_as = "SIAM, with links"
    repeated_author = ""
    links = ", [https://doi.org/{doi}|{url} [(accessed {urldate})]], [{!@article}{!@book}{arxiv_url}]"
    report, access_date = "Tech. Report", "{iso}"


class Capitals(Links, variant="capitals"):
    """As text taken from a PDF whose small capitals are scaled capitals."""

    known_as = "SIAM, in capitals"
    names = Style.names.but(
        capitals=True, pair=" AND ", before_last=", AND ", et_al=" ET AL.", et_al_after_several=", ET AL."
    )


BST_FILES = {"bibtex": ("siam",), "links": ("siamplain",), "capitals": ("siamplain", "siam")}
FACTS = StyleFacts(originals={"bibtex": "siam.bst"}, conventions=SCIENCE_CONVENTIONS, usage=MATHEMATICS)
