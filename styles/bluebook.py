"""The Bluebook, the citation manual of American law. A journal's name is printed as the entry has it."""

import re
from collections.abc import Sequence

from ._facts import StyleFacts, StyleUsage
from ._facts.citations import NoteCitations
from ._facts.conventions import ANY_JOURNAL_NAME
from ._facts.page_layout import AMERICAN_NOTES
from ._facts.usage import LAW
from ._templates.extended_style import WHOLE_BOOKS, ExtendedStyle
from ._templates.field_printers import SHORT_MONTHS
from ._templates.names import Names
from ._templates.settings import one_of, table
from ._templates.template_choice import type_template
from ._templates.template_parser import Printer

# The Bluebook writes "2d" and "3d" for "2nd" and "3rd".
_ND_OR_RD = re.compile(r"(?<=\d)[nr]d$")


class Style(ExtendedStyle, variant="law-review"):
    """For law reviews. What they set in small capitals is in ordinary letters here."""

    known_as = "Bluebook, law review"
    alphabetical = False
    names = Names("given family, suffix", initials_in_full_names="", most=3, pair=" & ", before_last=" & ")
    months = SHORT_MONTHS
    phd, masters, report, before_report_number = "Ph.D. dissertation", "M.A. thesis", "Report", " No. "
    before_patent_number = " No. "

    layout = "{book_volume} [$who,] $body, $link."
    article = "$title, {volume} $journal $pages [({year})]"
    book = "$work[ ch. {chapter}] $facts $first_published"
    incollection = "$title, [*in* [{volume}] $whole] $pages $facts"
    thesis = "{title:headline} [({year})] ({genre}, $issuer)"
    techreport = "$work [([$issuer], [{?number}{genre}], [{year}])]"
    misc = "$title, [*in* $whole] {pages:first}, {genre}, {howpublished} [($date)]"

    periodical = "$title, $journal[{?url}{!pages} ($date)|, $date][, at {pages:first}]"
    webpage = "$title, $site, {howpublished} [{?year}($date)]"
    post = "{title}, $site [($date)]"
    preprint = "{title:headline} [($date)] (unpublished manuscript), [arXiv:{arxiv}|{archive} {eprint}|{archive}]"
    resource = "$title [(version {version})], [$site|$publisher] [($date)]"
    film = "$work [($publisher [{year}])]"
    recording = "[$whole: ]$title, [$site|$publisher] [($date)]"
    song = "$title, [*on* $whole] [($publisher [{year}])]"
    standard = "$work, {genre} [([$issuer] [{year}])]"
    patent_layout = "{title:headline}, {genre} [(issued $date)], $link."
    patent = ""
    talk = "{title:headline}, [[{genre} at] {booktitle}|{genre}] [($date)]"
    case = "{title}, $reported $decided"
    statute = "{title}, $enacted"
    legal_layout = "$body, $link."

    who = "[{author}|{group}]"
    film_who = ""
    title = "[*{title:headline}*]"
    work = "{title:headline}"
    whole = "{booktitle:headline}"
    journal = "{journal}"
    site = "[{website:distinct}]"
    pages = "{pages:first}"
    facts = "[([{editor} <ed.|eds.>,] [{translator} trans.,] [{edition:ordinal} ed.] [{year}])]"
    first_published = "[({origyear})]"
    date = "$month_day_year"
    visited = "[{!year}(last visited {urldate})]"
    # A work in a numbered volume of a journal or law report needs no URL.
    link = "[{!volume}$address_online|{!journal}$address_online]"
    address_online = "[{url} $visited|{!pages}https://doi.org/{doi}]"

    habits = one_of(
        # The nineteenth edition's words, and the first page with the pages cited.
        table(link="[*available at* {url}] [{?url}(last visited {urldate})]"),
        table(pages="{pages:two_digits}"),
        table(link="[{url}|https://doi.org/{doi}]"),
    )

    @classmethod
    def printer(cls, name: str, filters: Sequence[str]) -> Printer:
        if name == "book_volume":
            # A book's volume stands before its authors.
            volume = super().printer("volume", ())
            return lambda item: volume(item) if type_template(item.entry) in WHOLE_BOOKS else ()
        if name == "edition":
            edition = super().printer(name, filters)
            return lambda item: [piece._replace(text=_ND_OR_RD.sub("d", piece.text)) for piece in edition(item)]
        return super().printer(name, filters)


class Footnotes(Style, variant="notes"):
    """Numbered, and with no more than two authors in full."""

    known_as = "Bluebook, footnotes"
    marker = "{number}."
    names = Style.names.but(most=2)
    visited = "[(last visited {urldate})]"
    habits = one_of(
        *Style.habits, *(table(layout=f"{signal} {Style.layout}") for signal in ("*See*", "*See also*", "*See, e.g.*,"))
    )


class Capitals(Footnotes, variant="capitals"):
    """As text taken from a PDF or a database, where small capitals become capitals."""

    known_as = "Bluebook, with capitals"
    marker = "{number}"
    who = "[{?publisher}{!booktitle}{!journal}{author:upper}|{author}|{group}]"
    work = "{title:upper}"
    whole = "{booktitle:upper}"
    journal = "{journal:upper}"
    site = "[{website:upper}]"
    habits = Footnotes.habits


class Practitioner(Style, variant="bluepages"):
    """For briefs and memoranda, where a book's title and a case's name are in italics."""

    known_as = "Bluebook, for court documents"
    work = "*{title:headline}*"
    whole = "*{booktitle:headline}*"
    case = "*{title}*, $reported $decided"


FACTS = StyleFacts(
    originals={"law-review": "bluebook-law-review.csl"},
    conventions=ANY_JOURNAL_NAME,
    page_layout=AMERICAN_NOTES,
    usage=StyleUsage(non_academic_share=0.12, subjects=LAW, foreign_share=0, british_law_share=0.03),
    footnote_variants=["notes", "law-review"],
    citations=[NoteCitations()],
)
