"""The styles of Springer Nature's journals. Its Lecture Notes in Computer Science are in ``splncs.py``."""

from stylegen._text.vocabulary import MONTHS

from . import splncs, vancouver
from ._facts import StyleConventions, StyleFacts, StyleUsage
from ._facts.citations import YEAR_WITHOUT_COMMA
from ._facts.conventions import MEDICAL_CONVENTIONS, SCIENCE_CONVENTIONS
from ._templates.bibtex_style import BibtexStyle
from ._templates.field_printers import THREE_LETTER_MONTHS
from ._templates.labelled_style import LabelledStyle
from ._templates.names import COMPACT, INITIALS_FIRST, Names


class Style(LabelledStyle, variant="basic"):
    """Springer Basic, as the journals and reference managers print it."""

    known_as = "Springer Basic"
    year_letters = True
    names = COMPACT.but(hyphen="-", careful_initials=True, most=4, kept=3, et_al=", et al")
    editor_names: Names | None = names.but(et_al=", et al.")
    months = THREE_LETTER_MONTHS
    access_date = "{day} {month} {year}"

    layout = "[{author}|{editor:lead} (<ed|eds>)|{group}] [({year})] $body$ending"
    article = "$title[. {journal:undotted}] [{volume}:$pages|{volume}|$pages]"
    book = "$title, $edition[. $imprint], [{!@book}$pp]"
    incollection = "$title[. $in_book], $edition[. $imprint|{?pages}.], $pp"
    thesis = "$title[. {genre}], $issuer"
    techreport = "$title[. $issuer], {address}"
    misc = "$title[. {howpublished}]"

    standard = "$title[. {genre}][. $issuer], {address}"
    webpage = "$title[. In: {website}][. {howpublished}][. {url}][. Accessed {urldate}]"

    ending = "[. https://doi.org/{doi}]"
    title = "{title:sentence}"
    in_book = "[In: [{editor} (<ed|eds>)] {booktitle:sentence}]"
    imprint = "[$publisher, {address}|$publisher|{address}]"
    edition = "[{edition:ordinal} edn]"
    pages = "{pages:expanded}"
    pp = "[<p|pp> {pages:expanded}]"


class Numbered(Style, variant="basic-numbered"):
    known_as = "Springer Basic, numbered"
    marker = "{number}."
    alphabetical = year_letters = False


class BasicBibtex(Style, BibtexStyle, variant="sn-basic"):
    """sn-basic.bst, which keeps the issue."""

    known_as = "Springer Basic (sn-basic.bst)"
    names = Style.names.but(hyphen="", careful_initials=False, most=3)
    editor_names: Names | None = None
    months = MONTHS
    report = "Tech. Rep."

    article = "$title[. {journal:undotted}] [{volume}[({number})][:{pages}]|$pp]"
    book = "{title}, $volume, $edition$then_imprint, [{!@book}[chap {chapter}], $pp]"
    incollection = "$title[. $in_book], $volume, $edition$then_imprint, [chap {chapter}], [p {pages}]"
    inproceedings = "$title[. $in_book], [{?publisher}[{organization}], $volume. $imprint|$imprint], $number_in, $pp"
    thesis = techreport = "$title. {genre}, $issuer, {address}"
    misc = Style.misc  # for web pages too, since the ending has the link

    ending = "[{?journal}. $links|, $links]"
    then_imprint = "[. [$number_in], [$imprint]]"
    links = "[https://doi.org/{doi}], [URL {url}], [{note:uncapital}], [arXiv:{arxiv}]"
    title = "{title:lower}"
    in_book = "[In: [{editor} (<ed|eds>)] {booktitle}]"
    volume = "[[{series},] vol {volume}]"
    number_in = splncs.Style.number_in


class Spbasic(BasicBibtex, variant="spbasic"):
    """spbasic.bst, of the older template, which names every author."""

    known_as = "Springer Basic (spbasic.bst)"
    names = BasicBibtex.names.but(most=None)
    ending = "[, DOI {doi}][, URL {url}][, {note:uncapital}][, {eprint}]"


class MathPhys(BasicBibtex, variant="mathphys"):
    """Mathematics and the physical sciences, as sn-mathphys-num.bst prints it."""

    known_as = "Springer MathPhys"
    marker = "[{number}]"
    alphabetical = year_letters = False
    names = splncs.Style.names.but(form="family, given, suffix", hyphen="-")
    report = "Technical Report"

    layout = "[{author}|{editor:lead} (<ed.|eds.>)|{group}]: $body$ending"
    article = "$title[. {journal}] [{volume}][({number})], {pages} $date"
    book = "{title:headline}, $edition[. {series}], [vol. {volume}], [{!@book}$pp][. $imprint] $date"
    incollection = inproceedings = "$title[. $in_book], $edition[. {series}], [vol. {volume}], $pp[. $imprint] $date"
    thesis = techreport = "$title. {genre}, $issuer, {address} [([{month}] {year})]"
    misc = "{title}[. {howpublished}] $date"

    ending = "[{?journal} [$doi] [arXiv:{arxiv}]|. $doi][. {note}][{!journal}. {url}]"
    doi = "[https://doi.org/{doi}]"
    in_book = "[In: [{editor} (<ed.|eds.>)] {booktitle:headline}]"
    imprint = "[{publisher}, {address}|{publisher}|{address}]"
    edition = "[{edition:ordinal} edn.]"
    pp = LabelledStyle.pp
    date = "[({year})]"


class MathPhysAuthorYear(MathPhys, variant="mathphys-author-year"):
    known_as = "Springer MathPhys, author-year"
    marker = ""
    alphabetical = year_letters = True


class BmcMathPhys(MathPhys, variant="bmc-mathphys"):
    """bmc-mathphys.bst, of BioMed Central's template."""

    known_as = "BMC (bmc-mathphys.bst)"
    marker = "{number}."
    ending = "[. doi:{doi}][. {note}][. {eprint}][{!journal}. {url}]"


class Spmpsci(BmcMathPhys, variant="spmpsci"):
    """spmpsci.bst, the older template's form of MathPhys. Editors have their initials first."""

    known_as = "Springer MathPhys (spmpsci.bst)"
    alphabetical = True
    names = splncs.Style.names.but(form="family suffix, given")
    editor_names = INITIALS_FIRST.but(initials=".", hyphen="", pair=", ", before_last=", ")
    report = "Tech. Rep."

    article = "$title[. {journal}] [{volume}[({number})][, {pages}]|$pp] $date"
    book = "{title}, $volume, $edition, [{!@book}[chap. {chapter}], $pp][. $number_in][. $imprint] $date"
    incollection = inproceedings = (
        "$title[. $in_book], $volume, $number_in, $edition, [chap. {chapter}], $pp"
        "[. {organization}, $imprint|. {organization}|. $imprint] $date"
    )
    thesis = techreport = "$title. {genre}, $issuer, {address} $date"
    misc = "$title[. {howpublished}] $date"

    ending = "[. DOI {doi}][. URL {url}][. ^{note}]"
    in_book = splncs.Style.in_book
    volume = "[[*{series}*,] vol. {volume}]"
    edition = splncs.Style.edition


class Bmc(Style, variant="bmc"):
    """BioMed Central's form of Vancouver, as its journals and reference managers print it."""

    known_as = "BMC"
    marker = "{number}."
    alphabetical = year_letters = False
    names = Style.names.but(most=6, kept=6, et_al=", et al.")
    editor_names = names

    layout = f"{vancouver.Style.who}. $body$ending"
    article = "$title. {journal:undotted}. {year};[{volume}:$pages|{volume}|$pages]"
    book = "$title. $edition[. $imprint]; {year}. [{!@book}$pp]"
    incollection = "$title. $in_book. $edition[. $imprint]; {year}. $pp"
    thesis = "$title. {genre}. $issuer; {year}"
    techreport = "$title. [{address}: $issuer|$issuer]; {year}"
    misc = "$title. {howpublished}. {year}"
    standard = "$title. {genre}. [{address}: $issuer|$issuer]; {year}"
    webpage = "$title. {website}. {howpublished}. {year}. {url}. [Accessed {urldate}]"

    ending = ". [https://doi.org/{doi}]."
    in_book = "[In: [{editor}, <editor|editors>.] {booktitle:sentence}]"
    imprint = "[{address}: $publisher|$publisher|{address}]"
    edition = "[{edition:ordinal} edition]"
    pages = "{pages:minimal}"
    pp = "[p. $pages]"


ALIASES = {"springerbasic": "basic", "springermathphys": "mathphys", "bmc": "bmc"}
BST_FILES = {
    "sn-basic": ("sn-basic",),
    "spbasic": ("spbasic",),
    "mathphys": ("sn-mathphys-num",),
    "bmc-mathphys": ("bmc-mathphys",),
    "spmpsci": ("spmpsci",),
}
FACTS = StyleFacts(
    originals={
        "basic": "springer-basic-author-date.csl",
        "sn-basic": "sn-basic.bst",
        "mathphys": "sn-mathphys-num.bst",
        "spmpsci": "spmpsci.bst",
        "bmc": "biomed-central.csl",
    },
    conventions=StyleConventions("short", part_case="sentence", book_case="sentence"),
    variant_conventions={
        "mathphys": SCIENCE_CONVENTIONS,
        "mathphys-author-year": SCIENCE_CONVENTIONS,
        "bmc-mathphys": SCIENCE_CONVENTIONS,
        "spmpsci": SCIENCE_CONVENTIONS,
        "bmc": MEDICAL_CONVENTIONS,
    },
    usage=StyleUsage(abbreviates_journals=True),
    citations=[YEAR_WITHOUT_COMMA],
)
