"""The name-year system of the Council of Science Editors' Scientific Style and Format."""

from ._facts import StyleFacts, StyleUsage
from ._facts.citations import YEAR_WITHOUT_COMMA
from ._facts.conventions import MEDICAL_CONVENTIONS
from ._templates.extended_style import ExtendedStyle
from ._templates.field_printers import THREE_LETTER_MONTHS
from ._templates.names import COMPACT
from ._templates.settings import one_of, table


class Style(ExtendedStyle, variant="8"):
    """The eighth edition. The year stands alone ("Okafor A. 2021."), which tells it from the similar INFORMS style."""

    known_as = "CSE 8, name-year"
    year_letters = True
    names = COMPACT.but(most=10, kept=10, careful_initials=True, et_al=" et al.", et_al_after_several=", et al.")
    months = THREE_LETTER_MONTHS
    access_date = "{year} {month} {day}"
    no_date = "date unknown"
    phd, masters, report = "dissertation", "master’s thesis", "Report"
    before_report_number = " No.: "
    media = table(
        dataset="dataset", software="software", film="motion picture", video="video", blog="blog",
        podcast="podcast", song="sound recording", preprint="preprint", talk="Paper",
    )  # fmt: skip

    layout = "$who. $date. $body. $link"
    article = "$title $online. $helpers. $in_journal"
    book = "$title $online. $volume. $edition. $helpers. $imprint$length. $series. {howpublished}"
    inbook = "$title $online. $volume. $edition. $helpers. $imprint. $series. [Chapter {chapter}]; $pp"
    incollection = "$title. $in_book $online. $volume. $edition. $translators. $imprint. $series. $pp"
    inproceedings = "$title. [In: [$editors.] {booktitle}] $online. $volume. $edition. $imprint. $series. $pp"
    thesis = r"$title [\[{genre}\]] $online. [[\[{address}\]]: $issuer]$length"
    techreport = "$title $online. [{address}: $issuer|$issuer]$length. [{?number}{genre}]"
    misc = "$title $medium. {booktitle}. {howpublished}. $imprint"
    unpublished = "$misc. {note}"

    newspaper = "$title $online. {journal} [({edition} Ed.)][{?pages}. {pages}]"
    webpage = "$title $medium. {website:distinct}. {howpublished}. $imprint"
    webpage_layout = "$who. $date. $body[{?publisher}{?url}{?urldate}; $link|. $link]"
    preprint = "$title $medium. {howpublished}. [arXiv:{arxiv}|{archive} {eprint}|{archive}]"
    resource = "$title $medium. [Version {version}]. {howpublished}. $imprint. {website:distinct}"
    recording = "$title $medium. [In: {booktitle}]. [No. {number}]. {howpublished}. $imprint. {website:distinct}"
    standard = "$title $online. [{address}: $issuer|$issuer]. {genre}"
    patent = "$title. {genre}"
    talk = "$title. $presented; [{?month}$year_month_day]; {address}. {howpublished}"
    case = "{title}, $reported $decided"
    statute = "{title}, $enacted"
    legal_layout = "$body. $link"

    who = "[{author}|{editor:lead}, <editor|editors>|{group}|{heading:sentence}]"
    patent_who = "[{author}, <inventor|inventors>]; [{institution}, assignee]"
    film_who = "[{author}, <director|directors>|{heading:sentence}]"
    # An article with no volume or issue is found by its month.
    date = r"[{?journal}{!volume}{!number}{?year}$year_month_day|{?year}{year}|\[{year}\]]"
    periodical_date = webpage_date = patent_date = recording_date = r"[{?year}$year_month_day|\[{year}\]]"
    title = "{title:sentence}"
    journal = "{journal:undotted}"
    in_journal = "$journal. $issue[:$pages]"
    issue = "[{volume}][({number})]"
    in_book = "[In: [$editors.] {booktitle:sentence}|$editors]"
    medium = r"[\[{genre}\]|$online]"
    online = ""
    presented = "[{?type}{genre}[: {booktitle}]|{genre} presented at: {booktitle}]"
    volume = "[{!series}Vol. {volume}]"
    edition = "[{edition:ordinal} ed.]"
    editors = "[{editor}, <editor|editors>]"
    helpers = "[{?author}$editors]; $translators"
    translators = "[{translator}, <translator|translators>]"
    series = "[. ({series}[; vol. {volume}|; no. {number}])]"
    length = ""
    pages = "{pages}"
    pp = "[p. {pages}]"
    link = r"[{?url}\[accessed {urldate}\]]. [doi:{doi}|{url}]."

    alternatives = table(length="[. {length} p.]")
    habits = one_of(
        table(pages="{pages:hyphen}", pp="[p. {pages:hyphen}]"),
        table(in_journal="$journal $issue[:$pages]", pages="{pages:hyphen}"),
        table(in_journal="$journal. $issue[: $pages]", pp="[<p.|pp.> {pages}]", editors="[{editor} (<ed.|eds.>)]"),
        table(in_journal="*{journal}* $issue[: $pages]", imprint="$publisher, {address}"),
        table(journal="{journal}", issue="[{volume}]", link="$doi_or_url"),
        table(link=r"[{?url}\[accessed {urldate}\]]. [Available from: {url}]. [doi: {doi}]."),
    )


class Ninth(Style, variant="9"):
    """Fewer names, no places, and no full stop after "p" or a link."""

    known_as = "CSE 9, name-year"
    names = COMPACT.but(most=5, kept=1, et_al=" et al.")
    imprint = "$publisher"
    pp = "[p {pages}]"
    link = r"[{?url}\[accessed {urldate}\]]. $doi_or_url"
    habits = Style.habits


class Seventh(Style, variant="7"):
    known_as = "CSE 7, name-year"
    online = r"[{?url}\[Internet\]]"
    pages = "{pages:expanded:hyphen}"
    pp = "[p. $pages]"
    link = r"[{?url}\[cited {urldate}\]]. [Available from: {url}|doi:{doi}.]"
    alternatives = Style.alternatives
    habits = Style.habits


class Journal(Style, variant="journal"):
    """As biology journals have kept it from the sixth edition: no issue, and nothing between journal and volume."""

    known_as = "CSE (CBE 6), as in biology journals"
    names = COMPACT
    in_journal = "$journal [{volume}|({number})][:$pages]"
    pp = "[p {pages}]"
    link = "[{!journal}{url}]."
    alternatives = table(pages="{pages:hyphen}", imprint="$publisher, {address}", link="[doi:{doi}|{url}].")
    habits = one_of(
        table(in_journal="*{journal:undotted}* [{volume}|({number})][: $pages]", editors="[{editor}, <ed.|eds.>]"),
        table(in_journal="{journal} $issue[:$pages]", pp="[<p.|pp.> {pages}]"),
    )


ALIASES = {"cse9": "9", "cse8": "8", "cbe": "journal"}
FACTS = StyleFacts(
    originals={"8": "cse-name-year-8th-edition.csl"},
    conventions=MEDICAL_CONVENTIONS,
    usage=StyleUsage(
        non_academic_share=0.16,
        subjects={"natural_science": 0.45},
        abbreviates_journals=True,
        stops_in_journals=False,
        gives_pubmed_numbers=True,
    ),
    citations=[YEAR_WITHOUT_COMMA._replace(order="year", no_date="[date unknown]")],
)
