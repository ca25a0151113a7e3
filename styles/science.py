"""The styles of Science and of PNAS, which print an article alike."""

from ._facts import StyleFacts
from ._facts.citations import ROUND_NUMBERS
from ._facts.conventions import SCIENCE_CONVENTIONS
from ._facts.usage import NATURAL_SCIENCES
from ._templates.bibtex_style import BibtexStyle
from ._templates.extended_style import ExtendedStyle
from ._templates.labelled_style import LabelledStyle
from ._templates.names import COMPACT, INITIALS_FIRST


class Style(ExtendedStyle, variant="journal"):
    """As the journal and reference managers print it."""

    known_as = "Science"
    marker = "{number}."
    alphabetical = mends_containers = False
    names = INITIALS_FIRST.but(
        form="given family suffix", pair=", ", before_last=", ", et_al=", et al.", careful_initials=True
    )

    layout = "[{author}|{editor:lead}, <Ed.|Eds.>|{group}], $body$ending"
    article = "$title. *{journal}* {volume}, $pages $date"
    book = "*{title:headline}* $imprint, [$volume_of|*{series}*], [{!@book}$pp]"
    incollection = "[“$title”] [in *{booktitle:headline}*], $editors $imprint, [$volume_of|*{series}*], $pp"
    thesis = "[“$title”], {genre}, $issuer, {address} $date"
    techreport = "[“$title”] [([{?number}{genre}], [$issuer], [{address}], [{year}])]"
    misc = "$title, {howpublished} $date. $doi_or_url"

    ending = "."
    title = "{title:sentence}"
    editors = "[{editor}, <Ed.|Eds.>]"
    imprint = "[([$publisher], [{address}], [ed. {edition:numeral}|ed. {edition}], [{year}][; {url}])]"
    volume_of = "[vol. {volume}[ of *{series}*]]"
    pages = "{pages:expanded}"
    pp = "[<p.|pp.> {pages:expanded}]"
    date = "[({year})]"


class Bibtex(Style, BibtexStyle, variant="no-titles"):
    """Science.bst: articles and chapters have no titles, and an article has only its first page."""

    known_as = "Science (Science.bst)"
    names = Style.names.but(form="given family, suffix", careful_initials=False, most=5)
    phd, report = "Ph.D. thesis", "Tech. Rep."

    article = "*{journal}* [{volume}, {pages:first}|{volume}|$pp] $date"
    book = "*{title}*, $volume_of, $number_in $imprint, [{!@book}$chapter, $pp], $edition"
    incollection = "[*{booktitle}*|$title], $editors, $number_in $imprint, $volume_of, $chapter, $pp, $edition"
    thesis = techreport = "$title, {genre}, $issuer, {address} $date"
    misc = "$title, {howpublished} $date"

    ending = ". ^{note}."
    title = "{title:lower}"
    editors = "[{editor}, <ed.|eds.>]"
    imprint = "[([$publisher], [{address}], [{year}])]"
    number_in = "[{!volume}no. {number}[ in {series}]|{!volume}{series}]"
    chapter = "[chap. {chapter}]"
    edition = "[{edition:all_lower} edn.]"
    pp = LabelledStyle.pp


class Sciencemag(Bibtex, variant="sciencemag"):
    """sciencemag.bst, of the journal's present template."""

    known_as = "Science (sciencemag.bst)"
    article = "$title. *{journal}* {volume} [({number})], {pages} $date"
    incollection = (
        "$title, [in *{booktitle}*], $editors, $number_in $imprint, $volume_of, $chapter, $pp, $edition $date"
    )
    book = "*{title}*, $volume_of, $number_in $imprint, [{!@book}$chapter, $pp], $edition $date"
    ending = ", {note:uncapital}, [doi:{doi}], {url}."
    title = "{title}"
    imprint = "[([$publisher], [{address}])]"


class Pnas(Style, variant="pnas"):
    """The Proceedings of the National Academy of Sciences, from 2019."""

    known_as = "PNAS"
    names = Style.names.but(most=5)

    article = "$title. *{journal}* [{volume}, $pages|{volume}|$pages] $date[{!volume}. https://doi.org/{doi}]"
    book = "*$title*, $edition, [{?author}$editors] $imprint, [{!@book}$pp]"
    incollection = "[“$title”] $in_book, $pp"
    inproceedings = "$title $in_book, $pp"
    thesis = "[“$title”], $issuer, {address}. $date"
    techreport = "[“$title”] [([$issuer], [{year}])]"
    misc = "$title. {howpublished} $date"
    standard = Style.techreport

    in_book = "[in *{booktitle:headline}*], [{series:sentence}.], $edition, $editors[{!editor}, $imprint| $imprint]"
    edition = "[{edition:ordinal} Ed.]"
    imprint = "[([$publisher], [{year}])]"


class PnasBibtex(Pnas, BibtexStyle, variant="pnas-bibtex"):
    """pnas-new.bst, whose initials have no full stops."""

    known_as = "PNAS (pnas-new.bst)"
    names = Pnas.names.but(initials="", hyphen="", careful_initials=False)
    phd = "Ph.D. thesis"

    article = "$title. *{journal}* [{volume}, {pages}|{volume}|$pp] $date"
    book = "*{title}*, {series}[{?author} $editors]. $imprint $volume, $edition, $pp $date"
    incollection = inproceedings = (
        "$title [in *{booktitle}*], {series}, $editors. $imprint $volume, $edition, $pp $date"
    )
    thesis = techreport = "$title, {genre} [([$issuer], [{address}])] $date"
    misc = "$title [({howpublished})] $date"

    ending = " {note}."
    title = "{title:lower}"
    editors = "[<ed.|eds.> {editor}]"
    imprint = "[([$publisher], [{address}])]"
    volume = "[Vol. {volume}|No. {number}]"
    edition = "[{edition} edition]"


class OlderPnas(PnasBibtex, variant="pnas-2018"):
    """Until 2018 the year followed the authors."""

    known_as = "PNAS, until 2018"
    names = COMPACT.but(most=5)
    layout = "[{author}|{editor:lead}, <ed.|eds.>|{group}] [({year})] $body$ending"
    article = "$title. *{journal}* [{volume}[({number})][:{pages}]|$pp]"
    date = ""


ALIASES = {"pnas": "pnas"}
BST_FILES = {
    "no-titles": ("Science",),
    "pnas-bibtex": ("pnas-new",),
}
FACTS = StyleFacts(
    originals={"journal": "science.csl", "pnas": "pnas.csl", "pnas-bibtex": "pnas-new.bst"},
    conventions=SCIENCE_CONVENTIONS,
    usage=NATURAL_SCIENCES,
    citations=[ROUND_NUMBERS],
)
