"""The Chicago Manual of Style's author-date system."""

from .base import LabelledStyle
from .names import FIRST_INVERTED, FULL, INITIALS_FIRST


class Style(LabelledStyle, variant="17"):
    year_letters = True
    names = FIRST_INVERTED.but(
        first_form="family, given particle, suffix",
        most=10,
        kept=7,
        initials_in_full_names="",
        et_al=" et al.",
        et_al_after_several=", et al.",
    )
    editor_names = FULL.but(most=10, kept=7, initials_in_full_names="")
    no_date = "n.d."
    phd, report = "PhD diss.", "Report"

    layout = "$who. {year}. $body. $link."
    article = "$title. *{journal:headline}*[ {volume}[ ({number})| ({month})]: $pages|, no. {number}: $pages|, $pages]"
    book = "$book_title. [{?author}$editors]. $translators. $edition. [Vol. {volume}]. $series. $imprint"
    inbook = "$book_title, [chap. {chapter}], $pages. $edition. $imprint"
    incollection = "$title. [In *{booktitle:headline}*], $editors, $edition, $volume_and_pages. $series. $imprint"
    thesis = "$title. {genre}, $issuer"
    techreport = "$title. [{?number}{genre}]. [{address}: $issuer|$issuer]"
    misc = "$title. {howpublished}. $publisher. [{?url}Accessed {urldate}]"
    unpublished = "$title. {note}"

    who = "[{author}|{editor:lead}, <ed.|eds.>|{group}|{?url}“{heading:headline:quoted}”|*{heading:headline}*]"
    link = "$doi_or_url"
    title = "[“{title:headline:quoted}”]"
    book_title = "*{title:headline}*"
    editors = "[^edited by {editor}]"
    translators = "[^translated by {translator}]"
    edition = "[{edition:ordinal} ed.]"
    series = "[{series:headline} [{number}]]"
    pages = "[{pages:chicago}]"
    volume_and_pages = "[{volume}:{pages:chicago}|{pages:chicago}|vol. {volume}]"
    imprint = "[{address}: $publisher|$publisher|{address}]"


class Eighteenth(Style, variant="18"):
    """No place of publication, and no pages for a chapter."""

    names = Style.names.but(most=6, kept=3)
    volume_and_pages = "[vol. {volume}]"
    imprint = "$publisher"


class Fifteenth(Style, variant="15"):
    """Titles in sentence case, without quotation marks."""

    title = "{title:sentence}"
    book_title = "*{title:sentence}*"
    article = "$title. *{journal}*[ {volume}[ ({number})]: $pages|, $pages]"
    incollection = "$title. [In *{booktitle}*], [ed. {editor}], $volume_and_pages. $imprint"
    link = "[doi:{doi}|{url}[ (accessed {urldate})]]"


class Bibliography(Style, variant="bibliography"):
    """The notes system's bibliography, which has the year near the end."""

    year_letters = False
    layout = "$who. $body. $link."
    article = "$title. *{journal:headline}* {volume}, [no. {number}][{?year} ([{month}] {year})]: $pages"
    imprint = "[{address}: $publisher|$publisher|{address}], {year}"
    thesis = "$title. {genre}, $issuer, {year}"
    techreport = "$title. [{?number}{genre}]. [{address}: $issuer|$issuer], {year}"
    misc = "$title. {howpublished}. $publisher, [{month} {day},|{month}] {year}. [{?url}Accessed {urldate}]"
    unpublished = "$title. {note}, {year}"


class Biblatex(Style, variant="biblatex"):
    """LaTeX's biblatex-chicago package, which keeps a title's case and gives pages in full."""

    title = "[“{title:quoted}”]"
    book_title = "*{title}*"
    article = (
        "$title. *{journal}* [{volume}, no. {number} ({month})|{volume} ({number})|{volume} ({month})|{volume}]: $pages"
    )
    incollection = "$title. [In *{booktitle}*], $editors, $volume_and_pages. $series. $imprint"
    pages = "{pages}"
    volume_and_pages = "[{volume}:{pages}|{pages}|vol. {volume}]"


class Bibtex(Style, variant="bibtex"):
    """chicago.bst, which follows the thirteenth edition."""

    names = INITIALS_FIRST.but(first_form="family, suffix, given")
    editor_names = INITIALS_FIRST
    no_date = ""
    phd, report = "Ph. D. thesis", "Technical Report"

    layout = "[{author}|{editor:lead} (<Ed.|Eds.>)|{group}] [({year}[, {month}])]. $body. {note}."
    article = "$title. *{journal}* [*{volume}*[({number})]|({number})], {pages}"
    book = "*{title}* $edition, $volume_of, $chapter, $pp. $number_in. $imprint"
    inbook = "$book"
    incollection = "$title. $in_book $edition, $volume_of, $number_in, $chapter, $pp. $imprint"
    inproceedings = "$title. $in_book, $volume_of, $number_in, {address}, $pp. [{organization}: {publisher}|$publisher]"
    thesis = "*{title}*. {genre}, $issuer, {address}"
    mastersthesis = techreport = "$title. {genre}, $issuer, {address}"
    misc = unpublished = "$title. $where"
    title = "{title:lower}"
    in_book = "[In [{editor} (<Ed.|Eds.>),] *{booktitle}*]"
    edition = "[({edition} ed.)]"
    volume_of = "[Volume {volume}[ of *{series}*]]"
    number_in = "[{!volume}Number {number}[ in {series}]|{!volume}{series}]"
    chapter = "[Chapter {chapter}]"
    pp = "[pp. {pages}]"
