"""Springer's Lecture Notes in Computer Science, as splncs04.bst prints it."""

from ._facts import StyleFacts, StyleUsage
from ._facts.conventions import SCIENCE_CONVENTIONS
from ._templates.field_printers import THREE_LETTER_MONTHS
from ._templates.labelled_style import LabelledStyle
from ._templates.names import INITIALS_LAST
from ._templates.settings import table


class Style(LabelledStyle, variant="04"):
    known_as = "Springer LNCS"
    marker = "{number}."
    names = INITIALS_LAST.but(form="family, suffix, given", initials=".", hyphen="", pair=", ", before_last=", ")
    months = THREE_LETTER_MONTHS
    phd, report = "Ph.D. thesis", "Tech. Rep."

    layout = "[{author}|{editor:lead} (<ed.|eds.>)|{group}]: $body$ending"
    article = (
        "{title:lower}[. {journal}] [{volume}[({number})], {pages}|{volume}[({number})]|({number}), {pages}|$pp] $date"
    )
    book = "{title}, $volume, [{!@book}$chapter, $pp]. $number_in, $publisher, {address}, $edition $date"
    incollection = "{title:lower}. $in_book, $volume, $chapter, $pp. $number_in, {publisher}, {address}, $edition $date"
    inproceedings = "{title:lower}. $in_book. $volume, $pp. $number_in, {organization}, {publisher}, {address} $date"
    thesis = "{title}. {genre}, $issuer, {address} $date"
    techreport = "{title:lower}. {genre}, $issuer, {address} $date"
    misc = "{title:lower}[. {howpublished}] $date"

    periodical = "{title:lower}. {journal} [{volume}[({number})], {pages}|$pp] [($day_month_year)]"

    ending = "[. https://doi.org/{doi}][, {url}][, {note:uncapital}]"
    in_book = "[In: [{editor} (<ed.|eds.>)] {booktitle}]"
    volume = "[[{series},] vol. {volume}]"
    number_in = "[{!volume}^no. {number}[ in {series}]|{!volume}{series}]"
    chapter = "[chap. {chapter}]"
    edition = "[{edition:all_lower} edn.]"
    date = "[([{month}] {year})]"


class Third(Style, variant="03"):
    """splncs03.bst prints no DOIs."""

    known_as = "Springer LNCS (splncs03)"
    ending = "[, {url}][, {note:uncapital}]"


class Bracketed(Third, variant="brackets"):
    """With LaTeX's own markers."""

    known_as = "Springer LNCS, square brackets"
    marker = "[{number}]"


class Published(Style, variant="published"):
    """As Springer's editors print the volumes."""

    known_as = "Springer LNCS, as published"
    inproceedings = incollection = "{title:lower}. $in_book[. $volume], $pp. {publisher}, {address} $date"
    date = "[({year})]"
    ending = "[. https://doi.org/{doi}|. {url}[. Accessed {urldate}]]"
    access_date = "{day} {month} {year}"
    # As Springer's template for authors has it.
    alternatives = table(ending="[. https://doi.org/{doi}|, {url}[, last accessed {urldate}]]")


class Older(Style, variant="older"):
    """splncs.bst, which has the pages after the year."""

    known_as = "Springer LNCS (splncs)"
    alphabetical = False
    phd, report = "PhD thesis", "Technical Report"
    article = "{title:lower}. {journal} [{volume}[({number})]] $date {pages}"
    book = "{title}. $edition. $volume. $publisher, {address} $date"
    incollection = "{title:lower}. $in_book. $volume. {publisher}, {address} $date {pages}"
    inproceedings = "{title:lower}. $in_book[. $volume][, {address}][, $publisher|.] $date {pages}"
    in_book = "[In {editor}, <ed.|eds.>: {booktitle}|In: {booktitle}]"
    volume = "[Volume {volume}[ of {series}.]]"
    ending = " {note}"


ALIASES = {"lncs": ""}
BST_FILES = {"04": ("splncs04",), "03": ("splncs03",), "brackets": ("splncs03", "splncs04")}
FACTS = StyleFacts(
    originals={"04": "splncs04.bst"},
    conventions=SCIENCE_CONVENTIONS,
    usage=StyleUsage(abbreviates_journals=True),
)
