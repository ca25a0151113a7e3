"""The American Physical Society's style, as REVTeX's apsrev4-2.bst prints it."""

from ._facts import StyleFacts, StyleUsage
from ._facts.citations import CLOSE_NUMBERS, RAISED_AFTER_PUNCTUATION
from ._facts.conventions import SCIENCE_CONVENTIONS
from ._templates.labelled_style import LabelledStyle
from ._templates.names import INITIALS_FIRST


class Style(LabelledStyle, variant="titles"):
    known_as = "APS (Physical Review)"
    marker = "[{number}]"
    alphabetical = False
    names = INITIALS_FIRST
    phd, report = "Ph.D. thesis", "Tech. Rep."
    before_patent_number = " No. "

    layout = "[{author}|{editor:lead}, <ed.|eds.>], $body$ending"
    article = "$title, *{booktitle}*, {journal} [{series},] [{volume}], [$page|{doi}] [({year})], $note"
    book = "*{title}*, $edition, [{?author}$editors], $series $imprint [Chap. {chapter},] [$extent,] $note"
    incollection = (
        "$title, [in *{booktitle}*], $series, "
        "[{?booktitle}$editors] $imprint [$edition,] [Chap. {chapter},] [$pp,] $note"
    )
    inproceedings = "$title, [in *{booktitle}*], $series, $editors[{?publisher}, {organization}] $imprint [$pp,] $note"
    thesis = "*{title}*, {genre}, $issuer, {address} [({year})], $note"
    techreport = "*{title}*, {genre} [($issuer, [{address}], [{year}])] $note"
    misc = "{title:lower}, $where [({year})], $note"

    periodical = "$title, {journal} [{volume}], $page [($day_month_year)], $note"
    webpage = "{title:lower}, {website}, {howpublished}, {url} [({year})], $note"
    patent = "$title, {genre} [($day_month_year)], $note"

    ending = ", [arXiv:{eprint}]."
    note = "{note:uncapital}"
    title = "{title:lower}"
    page = "{pages:first}"
    extent = "[{?@book}pp. {pages}|<p.|pp.> {pages:total}]"
    where = "[{howpublished}|{url}|{!eprint}{doi}]"
    editors = "[edited by {editor}]"
    edition = "[{edition:ordinal:all_lower} ed.]"
    series = "[[{series},] Vol. {volume}|{series}[ No. {number}]]"
    imprint = "[($publisher, [{address}], [{year}])]"


class Untitled(Style, variant="no-titles"):
    """Articles and chapters without their titles, as was the rule until 2019."""

    known_as = "APS, without titles"
    title = ""
    misc = "[“{title:lower}”], $where [({year})], $note"
    webpage = "[“{title:lower}”], {website}, {howpublished}, {url} [({year})], $note"
    patent = Style.patent


class Quoted(Untitled, variant="quoted-titles"):
    """apsrev4-1.bst with the longbibliography option."""

    known_as = "APS, quoted titles"
    title = "[“{title:lower}”]"
    page = "{pages}"


class Superscript(Untitled, variant="superscript"):
    """Physical Review B's raised numbers, as text taken from a PDF."""

    known_as = "APS, raised numbers"
    marker = "{number}"


class Apsrev(Untitled, variant="apsrev-no-titles"):
    """apsrev.bst, of REVTeX 4.0."""

    known_as = "APS (apsrev.bst)"
    names = INITIALS_FIRST.but(most=10, kept=10)
    article = "{journal} [{volume}, $page|{volume}|$pp] [({year})]"
    book = "*{title}*, $volume_of $imprint, [{!@book}$chapter, $pp], $edition"
    incollection = "[in *{booktitle}*|{title}], $editors $imprint, $volume_of, $chapter, $pp, $edition"
    inproceedings = "[in *{booktitle}*|{title}], $editors[{?publisher}, {organization}] $imprint, $volume_of, $pp"
    thesis = techreport = "{genre}, $issuer, {address} [({year})]"
    misc = "*{title:lower}*, {howpublished} [({year})]"
    ending = ", [{?journal}ISSN {issn}], [{!journal}ISBN {isbn}], $note, {eprint}, [URL {url}]."
    volume_of = "[vol. {volume}[ of *{series}*]|no. {number}[ in {series}]|{series}]"
    chapter = "[chap. {chapter}]"


BST_FILES = {
    "titles": ("apsrev4-2",),
    "no-titles": ("apsrev4-1", "apsrev4-2", "aipnum4-1", "aipnum4-2"),
    "quoted-titles": ("apsrev4-1", "aipnum4-1", "aipnum4-2"),
    "superscript": ("apsrev4-1", "aipnum4-1", "aipnum4-2"),
    "apsrev-no-titles": ("apsrev",),
}
FACTS = StyleFacts(
    originals={"titles": "apsrev4-2.bst", "apsrev-no-titles": "apsrev.bst"},
    conventions=SCIENCE_CONVENTIONS,
    usage=StyleUsage(non_academic_share=0.04, subjects={"physics": 0.6}, foreign_share=0, abbreviates_journals=True),
    citations=[CLOSE_NUMBERS],
    variant_citations={"superscript": RAISED_AFTER_PUNCTUATION},
)
