"""The style of the Journal of High Energy Physics, as JHEP.bst prints it."""

from ._facts import StyleFacts, StyleUsage
from ._facts.conventions import SCIENCE_CONVENTIONS
from ._templates.bibtex_style import BibtexStyle
from ._templates.field_printers import SHORT_MONTHS
from ._templates.names import INITIALS_FIRST


class Style(BibtexStyle, variant="current"):
    """An article has only its first page, and its DOI is a hidden link."""

    known_as = "JHEP"
    marker = "[{number}]"
    alphabetical = False
    names = INITIALS_FIRST.but(initials=".", before_last=" and ", most=6, kept=6, et_al_after_several=None)
    months = SHORT_MONTHS
    phd, report = "Ph.D. thesis", "Tech. Rep."

    layout = "[{author}|{editor:lead}, <ed.|eds.>|{group}], $body$ending"
    article = "$title, [*{journal}* [{volume}] [({year})] [$page] [$eprint]|{eprint}]"
    book = "*{title}*, $volume_of, {publisher}, {address}, $edition [([{month},] {year})], {doi}, $eprint"
    incollection = "$title, $in_book, $volume_of, [({address})], $pp, {organization}, {publisher} [({year})] $eprint"
    inproceedings = "$title, $in_book, $volume_of, [({address})], $pp, {organization}, {publisher}, $date $eprint"
    thesis = "*{title}*, {genre}, $issuer, {address}, $date. {eprint}"
    techreport = "$title, {genre}, $issuer, {address} [([{month},] {year})]"
    misc = "[“{title:lower}”]. {howpublished}, $date"

    preprint = "$title, [{eprint}|{archive} [({year})]]"

    ending = "."
    title = "*{title:lower}*"
    page = "{pages:first}"
    eprint = r"[\[{eprint}\]]"
    in_book = "[in *{booktitle}*[, {editor}, <ed.|eds.>]]"
    volume_of = "[vol. {volume}[ of *{series}*]|no. {number}[ in {series}]|{series}]"
    edition = "[{edition:all_lower} ed.]"
    date = "[{month},] [{year}]"


class Older(Style, variant="older"):
    """Earlier versions of the file have spaced initials, the month and all the pages."""

    known_as = "JHEP, with page ranges"
    names = Style.names.but(initials=". ")
    article = "$title, [*{journal}* [{volume}] [([{month},] {year})] [{pages}], [$eprint]|{eprint}]"
    book = "*{title}*, $volume_of. {publisher}, {address}, $edition, $date, {doi}"
    incollection = (
        "$title, $in_book, $volume_of, [ch. {chapter}], $pp. {publisher}, {address}, $edition, $date. {eprint}"
    )
    inproceedings = "$title, $in_book, $volume_of, [({address})], $pp, {organization}, {publisher}, $date. {eprint}"
    in_book = "[in *{booktitle}*[ ({editor}, <ed.|eds.>)]]"


class Utphys(Older, variant="utphys"):
    """utphys.bst, which many preprints in the same field use."""

    known_as = "utphys"
    names = INITIALS_FIRST
    phd = "PhD thesis"
    dropped_after_question = ".,"

    article = "$title, *{journal}* {volume} [no. {number}, $issue_date|$issue_date] {pages}, $eprint"
    book = "*{title}*, $volume_of. {publisher}, {address}, $edition, $date. $eprint"
    incollection = (
        "$title, $in_book, $volume_of, [ch. {chapter}], $pp. {publisher}, {address}, $edition, $date. $eprint"
    )
    inproceedings = "$title, $in_book, $volume_of, $pp, {organization}. {publisher}, {address}, $date. $eprint"
    thesis = "*{title}*. {genre}, $issuer, {address}, $date. $eprint"
    techreport = "$title, {genre}, $issuer, {address}, $date. $eprint"
    misc = "$title. {howpublished}, $date"
    preprint = "$title, [$eprint|{archive} [({year})]]"

    ending = ". {url}. {note}."
    title = "[“{title:lower}”]"
    issue_date = "[([{month},] {year})]"
    eprint = "[arXiv:{arxiv}|{eprint}]"
    in_book = Style.in_book


BST_FILES = {"current": ("JHEP",), "older": ("JHEP",), "utphys": ("utphys",)}
FACTS = StyleFacts(
    originals={"current": "JHEP.bst", "utphys": "utphys.bst"},
    conventions=SCIENCE_CONVENTIONS,
    usage=StyleUsage(
        non_academic_share=0.02, subjects={"physics": 0.7, "preprint": 0.1}, foreign_share=0, abbreviates_journals=True
    ),
)
