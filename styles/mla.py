"""MLA style, as the Modern Language Association's Handbook sets it out."""

from dataclasses import replace

from ._facts import StyleFacts, StyleUsage, manual_from_templates
from ._facts.citations import NameCitations
from ._facts.conventions import HUMANITIES_CONVENTIONS
from ._facts.manual import DAY_FIRST, DOI_LINK, TITLE_CASE
from ._facts.page_layout import AMERICAN_MANUSCRIPT
from ._templates.field_printers import SHORT_MONTHS
from ._templates.labelled_style import LabelledStyle
from ._templates.names import FIRST_INVERTED, FULL
from ._templates.settings import one_of, table
from ._templates.sorting import sort_key_by_title

_TITLES_AS_TYPED = table(title="[“{title:quoted}”]", book_title="[*{title}*]")


class Style(LabelledStyle, variant="9"):
    known_as = "MLA 9"
    sort_key = staticmethod(sort_key_by_title)
    names = FIRST_INVERTED.but(most=2, initials_in_full_names=".")
    editor_names = FULL.but(most=2, initials_in_full_names="")
    repeated_author = "---"
    months = SHORT_MONTHS
    access_date = "{day} {month} {year}"
    phd, masters = "PhD dissertation", "MA thesis"
    media = table(dataset="Data set")

    layout = "$who. $body. $ending"
    article = "$part_title. $translators. $journal, $editors, $volume, [no. {number}], [{month}] {year}, $pp$found"
    book = (
        "$book_title. {origyear}. $translators, [{?author}$editors], $edition, [{genre} ed.], [{!series}$volume], "
        "[$publisher|{howpublished}], {year}, $pp$found. [{volumes} vols.]"
    )
    incollection = (
        "$part_title. {origyear}. $translators. *{booktitle:headline}*, $editors, $edition, $volume, $publisher, "
        "{year}, $pp$found"
    )
    thesis = "$book_title. {year}. $issuer, {genre}$found"
    techreport = "$book_title. [{?number}{genre}], $issuer, {year}$found"
    misc = "$book_title. {genre}. {howpublished}, $publisher, $date, $pp, $link"
    unpublished = "$misc. {note}"

    periodical = "$title. $journal, $edition, $volume, [no. {number}], $date, $pp$found"
    webpage = "$page_title. *{website}*, {howpublished}, [{publisher:distinct}|{organization}], $date, $link"
    preprint = "$title. *{archive}*, {howpublished}, $date, [$link|arXiv:{arxiv}|{eprint}]"
    resource = "$book_title. [Version {version}], $publisher, $date$found. {genre}"
    film = "$book_title. [Directed by {author:natural}], $publisher, {year}, $link. {genre}"
    video = "$title. *{website}*, [uploaded by {author:natural}], $date, $link"
    podcast = "$part_title. *{booktitle:headline}*, [episode {number}], $publisher, $date$found"
    song = "$part_title. *{booktitle:headline}*, $publisher, {year}$found"
    map = score = "$book_title. {origyear}. [{?author}$editors], $edition, $publisher, $date$found. {genre}"
    interview = "$title. {genre}. *{booktitle:headline}*, $publisher, $date, $pp$found"
    standard = patent = "$book_title. {genre}, $issuer, $date$found"
    talk = "$title. {booktitle}, $date, {address}, $link. {genre}"
    encyclopedia = (
        "$title. [*{booktitle:headline}*|*{website}*], $editors, $edition, $volume, $publisher, $date, $pp, $link"
    )
    case = "$book_title. [Docket no. {number}], $date. *{journal}*, $volume, $pp$found"
    statute = "{title}. [Pub. L. {number}]. *{journal}*, $volume, [sec. {chapter}], $date, $pp$found"

    who = "[{author}|{editor:lead}, <editor|editors>]"
    film_who = video_who = ""
    podcast_who = "[{author}, <host|hosts>]"
    legal_who = "[{author}|{institution}]"
    ending = "[{?url}{!year}Accessed {urldate}]."
    found = "[. *{website}*], $link"
    link = "$doi_or_url"
    date = "$day_month_year"
    title = "[“{title:headline:quoted}”]"
    journal = "*{journal:headline}*"
    book_title = "[*{title:headline}*]"
    part_title = "[{?journal}$title|{?booktitle}$title|$book_title]"
    page_title = "[{?website}$title|$book_title]"
    editors = "[^edited by {editor}]"
    translators = "[^translated by {translator}]"
    edition = "[{edition:ordinal} ed.]"
    volume = "[^<vol.|vols.> {volume:dashed}]"
    pp = "[<p.|pp.> {pages:two_digits}]"

    alternatives = table(
        link="[https://doi.org/{doi}|{url:schemeless}]",
        ending="[Accessed {urldate}].",
        page_title="$title",
        pp="[<p.|pp.> {pages:two_digits:hyphen}]",
    )
    habits = one_of(
        _TITLES_AS_TYPED,
        table(pp="[<p.|pp.> {pages:hyphen}]", link="[doi:{doi}|{url}]", access_date="{day} {long_month} {year}"),
        table(link="[DOI: {doi}|{url}]", ending="[Accessed on {urldate}].", access_date="{long_month} {day}, {year}"),
        # Left over from the seventh edition, or borrowed from APA.
        table(ending="[{?url}Web. [{urldate}]|{!doi}{!website}{!@misc}Print].", no_date="n.d."),
        table(link="[https://doi.org/{doi}]", ending="[{!doi}Retrieved from {url}]. [Accessed {urldate}]."),
    )


class Eighth(Style, variant="8"):
    known_as = "MLA 8"
    link = "[doi:{doi}|{url:schemeless}]"
    ending = "[Accessed {urldate}]."
    pp = "[<p.|pp.> {pages:two_digits:hyphen}]"
    alternatives = table(link="[doi:{doi}|{url}]", ending=Style.ending, page_title="$title")
    habits = Style.habits


class Seventh(Style, variant="7"):
    """Each reference ends with its medium ("Print", "Web"), and a missing publisher or date is marked: "N.p., n.d."."""

    known_as = "MLA 7"
    names = Style.names.but(most=3)
    editor_names = FULL.but(most=3)
    phd, no_date = "Diss.", "n.d."
    media = table(film="Film", video="Online video clip", song="CD", software="Computer software", map="Map")

    article = "$title. $translators. $journal [{volume}[.{number}]|{number}] [({year})]$extent. *{website}*"
    book = (
        "$book_title. {origyear}. $translators. [{?author}$editors]. $edition. $extent_of_set. $imprint, {year}. $pages"
    )
    incollection = (
        "$title. {origyear}. $translators. *{booktitle:headline}*. $editors. $edition. $volume. $imprint, {year}. "
        "$pages"
    )
    thesis = "$title. {genre}. $issuer, {year}. *{website}*"
    techreport = standard = "$book_title. [{?number}{genre}]. [{address}: $issuer|$issuer], {year}"
    misc = "$title. {genre}. *{howpublished}*. $publisher, $date"

    periodical = "$title. [{?pages}$journal $date[, $edition]: $pages|$journal. $publisher, $date]. *{website}*"
    webpage = "$title. *{website}*. $sponsor, $date"
    preprint = "$title. *{archive}*. [arXiv:{arxiv}|{eprint}], $date"
    resource = "$book_title. {genre}. [Vers. {version}]. *{website}*. $sponsor, $date"
    film = "$book_title. [Dir. {author:natural}]. $publisher, {year}"
    video = "$title. {genre}. *{website}*. [$publisher|{website}], $date"
    podcast = "$title. *{booktitle:headline}*. $publisher, $date"
    song = "$title. *{booktitle:headline}*. $publisher, {year}"
    map = "$book_title. {genre}. $edition. $imprint, {year}. *{website}*"
    score = "$book_title. {origyear}. [{?author}$editors]. $edition. $imprint, {year}. *{website}*"
    interview = "$title. {genre}. *{booktitle:headline}*. $publisher, $date. *{website}*"
    patent = "{title:headline}. [{institution}, assignee]. {genre}. $date"
    talk = "$title. {booktitle}. {address}. $date"
    encyclopedia = (
        "$title. [*{booktitle:headline}*|*{website}*]. $editors. $edition. $volume. $publisher, $date. $pages"
    )
    case = "{title}. $reported. {institution}. {year}"
    statute = "{title}. [Pub. L. {number}]. [[{volume}] {journal} [Sec. {chapter}|{pages}]]. $date"

    who = "[{author}|{editor:lead}, <ed.|eds.>]"
    date = "^$day_month_year"
    video_who = podcast_who = legal_who = "[{author}]"
    ending = "[{?url}$online|{?doi}$online|{?eprint}$online|{?website}$online|$medium]. $address_online."
    online = "Web. [{urldate}|{!urldate}]"
    medium = "[{?@misc}{?type}|{?@book}{genre} file|Print]"
    map_medium = score_medium = "Print"
    interview_medium = ""
    recording_medium = talk_medium = "[{genre}]"
    # The URL is for works that a reader could not find without it.
    address_online = "[{!website}{!journal}{!booktitle}{!publisher}<{url}>]"
    locator = "[. arXiv:{arxiv}.|{!url}. doi:{doi}.]"
    extent = "[: $pages|{?url}: n. pag.]"
    extent_of_set = "[$volume|{volumes} vols.]"
    editors = "[Ed. {editor}]"
    translators = "[Trans. {translator}]"
    imprint = "[{address}: $publisher|{address}: n.p.|$publisher]"
    sponsor = "[$publisher|N.p.]"
    pages = "[{pages:two_digits:hyphen}]"
    alternatives = table(
        address_online="[<{url}>]",
        imprint="[{address}: $publisher|{address}: n.p.|N.p.: $publisher|N.p.: n.p.]",
        sponsor="$publisher",
    )
    habits = one_of(
        _TITLES_AS_TYPED,
        table(pages="[{pages:hyphen}]", access_date="{day} {long_month} {year}"),
        table(address_online="[{url}]", extent="[: $pages]"),
        table(online="Web. [Accessed {urldate}|{!urldate}]", address_online="[{url:schemeless}]"),
        # Citation generators spell out whatever is missing.
        table(pages="[{pages:two_digits:hyphen}|N. pag]", webpage="$title. *{website}*. [$publisher|N.p.], $date"),
    )


class Sixth(Seventh, variant="6"):
    """No medium, and URLs in angle brackets."""

    known_as = "MLA 6"
    no_date = ""
    webpage = "$title. *{website}*. $date. $publisher"
    ending = "[[{urldate}] <{url}>]."
    extent = "[: $pages]"
    sponsor = "$publisher"
    habits = one_of(_TITLES_AS_TYPED, table(ending="[[{urldate}.] {url}].", pages="[{pages:hyphen}]"))


class Scholar(Sixth, variant="scholar"):
    """The citation that Google Scholar offers to copy."""

    known_as = "MLA (Google Scholar)"
    title = '["{title}"]'
    book_title = "*{title}*"
    article = "$title. *{journal}* [{volume}[.{number}]] [({year})]: $pages"
    inproceedings = "$title. *{booktitle}*. $publisher, {year}"
    preprint = "$title. [*arXiv preprint arXiv:{arxiv}*|*{archive}*] [({year})]"
    patent = "$title. {genre}. $date"
    before_patent_number = " No. "
    pages = "[{pages:hyphen}]"
    ending = ""
    locator = LabelledStyle.locator


class PubMed(Eighth, variant="pubmed"):
    """The citation that PubMed offers to copy."""

    known_as = "MLA (PubMed)"
    names = Style.names.but(et_al=" et al.")
    title = "[“{title:quoted}”]"
    article = "$title. *{journal}* [vol. {volume}[,{number}]] [({year})]: {pages:hyphen}"
    ending = "[{?@article}doi:{doi}]"


_MLA_9 = replace(
    manual_from_templates(Style),
    author_end=(".",), repeats_author=False, editor_labels=("editor", "editors"), spells_out_roles=True,
    date_follows_author=False, full_date=DAY_FIRST, access_date=DAY_FIRST,
    part_case=TITLE_CASE, book_case=TITLE_CASE, quotes="“”", part_end=(".”",), italics=True,
    abbreviates_journals=False, journal_numbers=(", vol. {volume}[, no. {number}][, {date}][, {pp} {pages}]",),
    chapter_pages="{pp}", chapter_in=("",), edition=("{nth} ed.",), publisher_place=False, plain_publisher=True,
    doi=(DOI_LINK,), link_label=("",), angle_brackets=False, stop_after_link=True, access_label="Accessed",
    final_stop=True,
    special_rules=frozenset({
        "no medium", "no ISBN", "no placeholders", "UP", "commas in source", "cites author and page",
    }),
)  # fmt: skip
_MLA_8 = replace(_MLA_9, name=Eighth.known_as, prints_as="mla:8", doi=("doi:", DOI_LINK, "doi: "))
_MLA_7 = replace(
    _MLA_8, name=Seventh.known_as, prints_as="mla:7", most_authors=None,
    editor_labels=("ed", "eds"), spells_out_roles=False, chapter_pages="", publisher_place=True,
    journal_numbers=(" {volume}[.{number}][ ({date})][: {pages}]",), angle_brackets=None, access_label="",
    special_rules=frozenset({"medium", "no ISBN", "UP", "cites author and page"}),
)  # fmt: skip
_WORKS_CITED = AMERICAN_MANUSCRIPT._replace(heading="Works Cited", is_bold=False)

ALIASES = {"mla9": "9", "mla8": "8", "mla7": "7", "mla6": "6"}
FACTS = StyleFacts(
    originals={"9": "modern-language-association.csl"},
    manuals={"9": [_MLA_9], "8": [_MLA_8], "7": [_MLA_7]},
    conventions=HUMANITIES_CONVENTIONS._replace(most_authors_for_dash=Style.names.most, keeps_mla_forms=True),
    page_layout=_WORKS_CITED,
    csl_page_layouts={"modern-language-association": _WORKS_CITED},
    usage=StyleUsage(
        non_academic_share=0.4,
        subjects={"humanities": 0.3},
        csl_namesake="modern-language-association",
        names_databases=True,
    ),
    prior=2.0,
    citations=[NameCitations(before_year=None, last_conjunction=", and ", adds_initials=True, page=" {}", pages=" {}")],
)
