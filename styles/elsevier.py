"""Elsevier's numbered style, as elsarticle-num.bst prints it."""

from ._facts import StyleFacts, StyleUsage
from ._facts.citations import CLOSE_NUMBERS
from ._facts.conventions import SCIENCE_CONVENTIONS
from ._templates.field_printers import DOTTED_MONTHS
from ._templates.labelled_style import LabelledStyle
from ._templates.names import INITIALS_FIRST
from ._templates.settings import table


class Style(LabelledStyle, variant="elsarticle"):
    known_as = "Elsevier, numbered"
    marker = "[{number}]"
    alphabetical = False
    names = INITIALS_FIRST.but(pair=", ", before_last=", ", et_al=", et al.")
    months = DOTTED_MONTHS
    phd, report = "Ph.D. thesis", "Tech. Rep."

    layout = "[{author}|{editor:lead} (<Ed.|Eds.>)|{group}], $body$ending"
    article = "$title, {journal} {volume} [({number})] [{?pages}({year})|$date] {pages}"
    book = "{title}, $edition, $volume_of, $publisher, {address}, {year}, [{!@book}[Ch. {chapter}], $pp]"
    incollection = inproceedings = (
        "$title, $in_book, $edition, $volume_of, {organization}, {publisher}, {address}, {year}, [Ch. {chapter}], $pp"
    )
    thesis = techreport = "$title, {genre}, $issuer, {address} $date"
    misc = "$title, {howpublished} $date"

    periodical = "$title, {journal} {volume} [({number})] [($month_day_year)] {pages}"

    ending = ", {note:uncapital}. [arXiv:{eprint}], [doi:{doi}]. [URL {url}]"
    title = "{title:lower}"
    in_book = "[in: [{editor} (<Ed.|Eds.>),] {booktitle}]"
    volume_of = "[Vol. {volume}[ of {series}]|no. {number}[ in {series}]|{series}]"
    edition = "[{edition:ordinal} Edition]"
    date = "[([{month}] {year})]"


class NumNames(Style, variant="num-names"):
    """elsarticle-num-names.bst and model1-num-names.bst."""

    known_as = "Elsevier (elsarticle-num-names)"
    article = "$title, {journal} {volume} [({year})] {pages}"
    volume_of = "[volume {volume}[ of *{series}*]|number {number}[ in {series}]|{series}]"
    edition = "[{edition:all_lower} ed.]"
    misc = "$title, {howpublished}, {year}"
    thesis = techreport = "{title}, {genre}, $issuer, {address}, {year}"
    ending = ". [URL: {url}]. [doi:{doi}]. [arXiv:{eprint}], ^{note:uncapital}."


class Journal(Style, variant="journal"):
    """As the journals and reference managers print it."""

    known_as = "Elsevier, as published"
    names = Style.names.but(initials=".")
    media = table(dataset="dataset", software="software", video="video")
    access_date = "{day} {long_month} {year}"
    webpage = "$title, {website}, {howpublished}"
    resource = r"$title [\[{genre}\]], [$publisher|{website}], [v{version}], {year}"
    webpage_ending = "[. {url}], {year} [(accessed {urldate})]."
    title = "{title}"
    edition = "[{edition:ordinal} ed.]"
    volume_of = "[vol. {volume}]"
    ending = ". [https://doi.org/{doi}|{url}[ (accessed {urldate})]]."


class Untitled(NumNames, variant="no-titles"):
    """model1a-num-names.bst: articles and chapters without their titles."""

    known_as = "Elsevier, without titles"
    title = ""
    misc = "{title}, {howpublished}, {year}"


BST_FILES = {"elsarticle": ("elsarticle-num",), "num-names": ("elsarticle-num-names",)}
FACTS = StyleFacts(
    originals={"elsarticle": "elsarticle-num.bst"},
    conventions=SCIENCE_CONVENTIONS,
    usage=StyleUsage(abbreviates_journals=True),
    citations=[CLOSE_NUMBERS],
)
