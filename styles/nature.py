"""The style of the journal Nature, as naturemag.bst prints it. ``__init__.py`` explains the templates."""

from ._facts import StyleFacts, StyleUsage
from ._facts.citations import RAISED_NUMBERS, NumberCitations
from ._facts.conventions import SCIENCE_CONVENTIONS
from ._templates.labelled_style import LabelledStyle
from ._templates.names import INITIALS_LAST


class Style(LabelledStyle, variant="naturemag"):
    known_as = "Nature"
    marker = "{number}."
    alphabetical = False
    names = INITIALS_LAST.but(pair=" & ", before_last=" & ", most=5, et_al=" et al.")
    phd, report = "Ph.D. thesis", "Tech. Rep."

    layout = "[{author}.|{editor:lead} (<ed.|eds.>)] $body. $ending"
    article = "$title[. *{journal}*] [{volume}, {pages}|{volume}|{pages}] [({year})]. [{!pages}$identifier]"
    book = "*{title}*, $volume_of, [{!@book}$chapter, [{pages}]][. $number_in] $imprint, $edition"
    incollection = "$title. $in_book, $volume_of, $number_in, $chapter, {pages} $imprint, $edition"
    inproceedings = (
        "$title. $in_book, $volume_of, $number_in, {pages}[{?publisher}. {organization}] "
        "[($publisher, [{address}], [{year}])]"
    )
    thesis = "*{title}*. {genre}, $issuer, {address} [({year})]"
    techreport = "$title. {genre}, $issuer, {address} [({year})]"
    misc = "$title. {howpublished} [({year})]. $identifier"

    periodical = "$title. *{journal}* [{volume}, {pages}|{pages}] [($day_month_year)]"

    ending = "[URL {url}]. ^{note}. [{eprint}]."
    identifier = "[{!url}https://doi.org/{doi}]"
    title = "{title:lower}"
    in_book = "[In [{editor} (<ed.|eds.>)] *{booktitle}*]"
    volume_of = "[vol. {volume}[ of *{series}*]]"
    number_in = "[{!volume}^no. {number}[ in {series}]|{!volume}{series}]"
    chapter = "[chap. {chapter}]"
    edition = "[{edition:all_lower} edn.]"
    imprint = "[($publisher, [{address}], [{year}])]"


class Bracketed(Style, variant="brackets"):
    """With LaTeX's own markers."""

    known_as = "Nature, square brackets"
    marker = "[{number}]"


class Journal(Style, variant="journal"):
    """As the journal itself and reference managers print it."""

    known_as = "Nature, as published"
    title = "{title:sentence}"
    identifier = ""
    book = "*{title:headline}* $edition [Vol. {volume}] $imprint"
    incollection = inproceedings = "$title. [in *{booktitle}*] [(<ed.|eds> {editor})] [vol. {volume}] {pages} $imprint"
    misc = "$title. [Preprint at https://arxiv.org/abs/{arxiv}|{url}|{howpublished}] [({year})]"
    webpage = "$title. *{website}* [{url}] [({year})]"
    preprint = "$title. Preprint at [https://arxiv.org/abs/{arxiv}|[*{archive}*] $doi_or_url] [({year})]"
    resource = "$title [v.{version}]. [*{publisher}*|*{website}*] $doi_or_url [({year})]"
    patent = "$title. {genre} [({year})]"
    preprint_ending = resource_ending = ""
    imprint = "[($publisher, [{year}])]"
    ending = "[{!volume}https://doi.org/{doi}]."


class ScientificReports(Journal, variant="scientific-reports"):
    """naturemag-doi.bst, of the Scientific Reports template."""

    known_as = "Scientific Reports"
    title = "{title:lower}"
    article = "$title. *{journal}* [{volume}], {pages}, [DOI: {doi}] [({year})]"
    incollection = inproceedings = "$title. $in_book, $volume_of, {pages}, [DOI: {doi}] $imprint"
    ending = "{note}."


BST_FILES = {"naturemag": ("naturemag",), "brackets": ("naturemag",)}
FACTS = StyleFacts(
    originals={"naturemag": "naturemag.bst"},
    conventions=SCIENCE_CONVENTIONS,
    usage=StyleUsage(abbreviates_journals=True),
    citations=[RAISED_NUMBERS],
    variant_citations={"brackets": NumberCitations()},
)
