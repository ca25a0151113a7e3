"""The Chicago Manual of Style: author-date, bibliography and notes, and the societies' styles that derive from it."""

from collections.abc import Sequence
from dataclasses import replace
from types import MappingProxyType

from ._facts import PageLayout, StyleFacts, StyleManual, StyleUsage, manual_from_templates
from ._facts.citations import NameCitations, NoteCitations
from ._facts.conventions import HUMANITIES_CONVENTIONS
from ._facts.manual import DOI_LINK, MONTH_FIRST, TITLE_CASE
from ._facts.page_layout import AMERICAN_MANUSCRIPT, AMERICAN_NOTES
from ._templates.extended_style import WHOLE_BOOKS, ExtendedStyle
from ._templates.field_printers import SHORT_MONTHS
from ._templates.labelled_text import LabelledPiece
from ._templates.names import FIRST_INVERTED, FULL, INITIALS_FIRST
from ._templates.settings import one_of, table
from ._templates.template_choice import kind_template, type_template
from ._templates.template_parser import ListedEntry, Printer

_TITLES_AS_TYPED = table(title="[“{title:quoted}”]", book_title="*{title}*", container="*{booktitle}*")
_FULL_PAGES = table(pages="[{pages:hyphen}]", volume_and_pages="[, vol. {volume}][, {pages:hyphen}]")
_HABITS = one_of(
    _TITLES_AS_TYPED,
    _FULL_PAGES,
    table(
        editors="[^<ed.|eds.> {editor}]",
        volume_and_pages="[, vol. {volume}][, $pp]",
        edition="[{edition:ordinal} edition]",
    ),
    table(link="[doi:{doi}|{url}[ (accessed {urldate})]]", pages="[{pages}]"),
    table(link="[{?url}Accessed {urldate}]. [DOI: {doi}|{url}]", site="*{website}*"),
)
_KINDS_IN_ITALICS = ("software", "standard", "map", "score")
_LAST_MODIFIED = ". [{?month}Last modified $month_day_year|$date]"


class Style(ExtendedStyle, variant="17"):
    """The author-date system, with the year in ``$early_year``. Other variants use ``$late_year`` and ``$date``."""

    known_as = "Chicago 17, author-date"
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
    repeated_author = "———"
    no_date = "n.d."
    phd, report = "PhD diss.", "Report"
    media = table(
        patent="Patent", standard="Standard", preprint="Preprint", video="Video", podcast="Podcast",
        talk="Paper", dataset="Data set", map="Map",
    )  # fmt: skip

    layout = "$who. $early_year. $body. $link."
    article = "$title. [{?author}$editors]. $translators. $in_journal. $database"
    book = (
        "$book_title[{?author}. $editors][. $translators][. $edition][. Vol. {volume}][. $series]"
        "[. {howpublished}]$published. $format"
    )
    inbook = "$book_title, [chap. {chapter}], $pages[. $edition]$published"
    incollection = "$title. $in_book, $editors, $translators, $edition$volume_and_pages[. $series]$published"
    thesis = "$title. {genre}, $issuer, $late_year. $database"
    techreport = "$title. [{?number}{genre}]. [{address}: $issuer|$issuer], $late_year"
    misc = "$title[. ^{genre}][. {howpublished}][. $imprint], $date"
    unpublished = "$title[. $container][. $imprint][. {note}], $late_year"

    periodical = "$title. [{?author}$journal], $date, [{edition} edition]. $database"
    magazine = "$title. [{?author}$journal], $date. $database"
    webpage = "$title. $site. {howpublished}. [{publisher:distinct}]$site_date"
    blog = "$title. [*{website:headline}* $blog_word], $date"
    post = "[“{title:quoted}”]. {website}, $date"
    preprint = "$title. {genre}, [arXiv:{arxiv}|{archive} {eprint}|{archive}], {howpublished}, $date"
    dataset = "$title. {genre}. [Version {version}]. {howpublished}. [$imprint|{website}], $late_year"
    software = "$book_title. [V. {version}]. {howpublished}. [$imprint|{website}], $late_year"
    film = "$book_title$published. {genre}. {howpublished}"
    video = "$title. {publisher:distinct}. {website}, $date. {genre}"
    podcast = "$title. [[Episode {number} of] $container]. [Produced by {publisher}]. {genre}, {website}, $date"
    song = "$title. [On $container]$published. {website}"
    map = "$book_title. {genre}. $edition. {note}. $series$published. {website}"
    score = "$book_title. {genre}. [{?author}$editors]. $edition. $series$published. {website}"
    interview = "$title. {genre}. $container, [$publisher|{website}], $date"
    standard = "$book_title. {genre}. [{address}: $issuer|$issuer], $date"
    patent = "{title:sentence}. {genre}, [{?month}issued $month_day_year|$late_year]"
    talk = "$title. $presented, {howpublished}, {address}, $date"
    case = "{title}, $reported $decided"
    statute = "{title}, $enacted"
    legal_layout = "$body. $link."

    who = "[{author}|{editor:lead}, <ed.|eds.>|{group}|{heading}]"
    periodical_who = "[{author}|$journal]"
    film_who = "[{author}, <dir.|dirs.>|*{heading:headline}*]"
    early_year = "[({origyear})] {year}"
    late_year = ""
    # The year is repeated only beside a month.
    date = "[{?month}$month_day_year]"
    site_date = ". $date"
    link = "[{!year}{?url}Accessed {urldate}]. $doi_or_url"

    title = "[“{title:headline:quoted}”]"
    book_title = "*{title:headline}*"
    journal = "*{journal:headline}*"
    container = "*{booktitle:headline}*"
    site = "{website:headline:distinct}"
    blog_word = "(blog)"
    in_journal = (
        "$journal[, {series},][ {volume}[ ({number})| ({month})]: $pages|, no. {number}[ ({month})]: $pages"
        "|, [{month}], $pages]"
    )
    in_book = "[In $container]"
    editors = "[^edited by {editor}]"
    translators = "[^translated by {translator}]"
    edition = "[{edition:ordinal} ed.]"
    series = "[{series:headline} [{number}]]"
    pages = "[{pages:chicago}]"
    volume_and_pages = "[, {volume}:{pages:chicago}|, {pages:chicago}|. Vol. {volume}]"
    published = ". $imprint"
    presented = "[{?type}{genre}[, {booktitle}]|{genre} presented at {booktitle}]"
    format = "[{?type}{genre}]"
    database = "[{!doi}{website}]"

    alternatives = table(link="[{?url}Accessed {urldate}]. $doi_or_url", site="*{website:headline}*")
    habits = one_of(
        *_HABITS,
        table(in_journal="$journal [{volume}], [no. {number}][: $pages]"),
        table(in_journal="$journal [{volume}][({number})][: $pages]", date="[{month} {day}|{month}]"),
    )

    @classmethod
    def printer(cls, name: str, filters: Sequence[str]) -> Printer:
        if name != "heading" or filters:
            return super().printer(name, filters)
        # A title that stands in for authors keeps its italics or its quotation marks.
        in_italics, in_quotes = super().printer(name, ["headline"]), super().printer(name, ["headline", "quoted"])

        def print_heading(item: ListedEntry) -> Sequence[LabelledPiece]:
            if type_template(item.entry) in WHOLE_BOOKS or kind_template(item.entry) in _KINDS_IN_ITALICS:
                return [piece._replace(italic=not piece.italic) for piece in in_italics(item)]
            pieces = in_quotes(item)
            return [LabelledPiece("“"), *pieces, LabelledPiece("”")] if pieces else ()

        return print_heading


class Eighteenth(Style, variant="18"):
    """No place of publication, and no pages for a chapter."""

    known_as = "Chicago 18, author-date"
    names = Style.names.but(most=6, kept=3)
    repeated_author = ""
    volume_and_pages = "[, vol. {volume}]"
    imprint = "$publisher"
    date = "[{month} {day}|{month}]"
    habits = one_of(_TITLES_AS_TYPED, table(pages=_FULL_PAGES["pages"]))


class Sixteenth(Style, variant="16"):
    """A DOI is not yet an address, and a date of access is usual."""

    known_as = "Chicago 16, author-date"
    date = "[{month} {day}|{month}]"
    link = "[{?url}{!doi}Accessed {urldate}]. [doi:{doi}|{url}]"
    habits = Style.habits


class Fifteenth(Style, variant="15"):
    """Titles in sentence case, without quotation marks."""

    known_as = "Chicago 15, author-date"
    title = "{title:sentence}"
    book_title = "*{title:sentence}*"
    journal = "*{journal}*"
    container = "*{booktitle}*"
    editors = "[^ed. {editor}]"
    translators = "[^trans. {translator}]"
    date = "[{month} {day}|{month}]"
    link = "[doi:{doi}|{url}[ (accessed {urldate})]]"


class Bibliography(Style, variant="bibliography"):
    """The notes system's bibliography, which has the year near the end."""

    known_as = "Chicago 17, bibliography"
    year_letters = False
    early_year = ""
    late_year = "{year}"
    date = "[{?year}$month_day_year|{!urldate}{year}]"
    site_date = ", $date"
    in_journal = (
        "$journal[, {series},] {volume}[, no. {number}]"
        "[{?volume} $issue_date: $pages|{?number} $issue_date: $pages|, $date, $pages]"
    )
    issue_date = "[([{month}] {year})]"
    published = "[. {origyear}. Reprint, $imprint|. $imprint], {year}"

    alternatives = table(
        # Teachers often ask for the date of access, and students type a hyphen.
        link="[{?url}Accessed {urldate}]. $doi_or_url",
        site="*{website:headline}*",
        site_date=". $date",
        blog_word="",
        pages="[{pages:expanded:hyphen}]",
    )
    habits = _HABITS


class EighteenthBibliography(Bibliography, variant="bibliography-18"):
    known_as = "Chicago 18, bibliography"
    names = Eighteenth.names
    repeated_author = ""
    issue_date = "[({year})]"
    site_date = ". $date"
    volume_and_pages = Eighteenth.volume_and_pages
    imprint = Eighteenth.imprint


class SixteenthBibliography(Bibliography, variant="bibliography-16"):
    known_as = "Chicago 16, bibliography"
    site = "*{website:headline}*"
    site_date = ". $date"
    link = Sixteenth.link
    alternatives = table(link="[doi:{doi}|{url}]", site=Style.site, site_date=_LAST_MODIFIED)
    habits = _HABITS


class FifteenthBibliography(Bibliography, variant="bibliography-15"):
    """The date of access follows the address."""

    known_as = "Chicago 15, bibliography"
    site = "*{website}*"
    pages = "[{pages:expanded:hyphen}]"
    volume_and_pages = "[, {pages:expanded:hyphen}|. Vol. {volume}]"
    link = Fifteenth.link
    alternatives = table(site_date=". $date", issue_date="[({year})]", pages=Style.pages)


class Turabian(Bibliography, variant="turabian"):
    """A Manual for Writers, ninth edition, which tells students to give the date of access."""

    known_as = "Turabian 9, bibliography"
    site_date = _LAST_MODIFIED
    magazine = "$title. [{?author}$journal], $date, $pages. $database"
    link = "[{?url}{!doi}Accessed {urldate}]. $doi_or_url"
    habits = _HABITS


class Scholar(Bibliography, variant="scholar"):
    """The citation that Google Scholar offers to copy."""

    known_as = "Chicago (Google Scholar)"
    names = FIRST_INVERTED.but(most=10, kept=7, initials_in_full_names=".", et_al=" et al.")
    repeated_author = no_date = ""
    layout = "$who. $body."
    article = "$title. *{journal}* {volume}, [no. {number}] [({year})]: $pages"
    book = "*{title}*. [Vol. {volume}]. [^no. {number}]. $publisher, {year}"
    incollection = "$title. [In *{booktitle}*], [vol. {volume}], [<p.|pp.> {pages:hyphen}]. $imprint, {year}"
    misc = "$title. {howpublished} [({year})]"
    case, statute = Style.case, Style.statute
    preprint = "$title. [*arXiv preprint arXiv:{arxiv}*|*{archive}*] [({year})]"
    title = '["{title:quoted:straight}"]'
    pages = "[{pages:hyphen}]"


class Notes(Bibliography, variant="notes"):
    """A full footnote: one sentence, with commas between its parts and the facts of publication in brackets."""

    known_as = "Chicago 17, full notes"
    names = editor_names = FULL.but(most=3, initials_in_full_names="")
    marker = "{number}."
    alphabetical = False
    repeated_author = ""
    masters = "master’s thesis"
    media = table(
        patent="patent", standard="standard", preprint="preprint", video="video", podcast="podcast",
        talk="paper", dataset="data set", map="map",
    )  # fmt: skip

    layout = "$who, $body, $link."
    article = "$title, [{?author}$editors], $translators, $in_journal, $database"
    book = "$book_title, [{?author}$editors], $translators, $edition, [vol. {volume}], $series $facts, $format"
    inbook = "$book_title, $edition, [vol. {volume}] $facts, [chap. {chapter}], $pages"
    incollection = "$title, [in $container], $editors, $translators, $edition, [vol. {volume}], $series $facts, $pages"
    thesis = "$title [({genre}, $issuer, {year})], $database"
    techreport = "$title, [{?number}{genre}] [([{address}: $issuer|$issuer], {year})]"
    misc = "$title, {genre} [({howpublished}, $imprint, $date)|{?publisher}$facts|{?address}$facts|, $date]"
    unpublished = "$title [([$container], $imprint, [{note}], {year})]"

    periodical = "$title, $journal, $date, [{edition} edition], $database"
    magazine = "$title, $journal, $date, $pages, $database"
    webpage = "$title, $site, {howpublished}, {publisher:distinct}, $date"
    blog = "$title, [*{website:headline}* $blog_word], $date"
    post = "[“{title:quoted}”], {website}, $date"
    preprint = "$title, {genre}, [arXiv:{arxiv}|{archive} {eprint}|{archive}], {howpublished}, $date"
    dataset = "$title, {genre}, [version {version}], {howpublished}, {website} $facts"
    software = "$book_title, [v. {version}], {howpublished}, {website} $facts"
    film = "$book_title, [directed by {author}] $facts, {genre}"
    video = "$title, {publisher:distinct}, {website}, $date, {genre}"
    podcast = "$title, [[episode {number} of] $container], [produced by {publisher}], {genre}, $date"
    song = "$title, [on $container], $imprint, {year}, {website}"
    map = "$book_title, {genre}, $edition, {note}, $series $facts, {website}"
    score = "$book_title, {genre}, [{?author}$editors], $edition, $series $facts, {website}"
    interview = "$title, {genre:uncapital}, $container, [$publisher|{website}], $date"
    standard = "$book_title, {genre} [([{address}: $issuer|$issuer], $date)]"
    patent = "{title:sentence}, {genre}, [{?month}issued $month_day_year|{year}]"
    talk = "$title [($presented, [{howpublished}], [{address}], $date)]"
    case = "{title}, $reported $decided"
    statute = "{title}, $enacted"
    legal_layout = "$body, $link."

    who = periodical_who = "[{author}|{editor:lead}, <ed.|eds.>|{group}]"
    film_who = ""
    title = "[“{title:headline:quoted:stopless}”]"
    format = "[{?type}{genre}|{howpublished}]"
    editors = "[ed. {editor}]"
    translators = "[trans. {translator}]"
    facts = "[({origyear}; repr., $imprint, {year})|{?address}$imprint_and_year|{?publisher}$imprint_and_year|, {year}]"
    imprint_and_year = "($imprint, {year})"
    link = "[{!year}{?url}accessed {urldate}], $doi_or_url"

    # A note often cites one page of a work, and its number may have no full stop.
    alternatives = table(pages="[{pages:first}]", marker="{number}")
    habits = one_of(
        _TITLES_AS_TYPED,
        table(link="[{?url}accessed {urldate}], $doi_or_url"),
        table(link="[doi:{doi}|{url}[ (accessed {urldate})]]", pages=_FULL_PAGES["pages"]),
        table(pages="[<p.|pp.> {pages}]", editors="[<ed.|eds.> {editor}]"),
        table(layout=f"See {layout}"),
    )


class EighteenthNotes(Notes, variant="notes-18"):
    known_as = "Chicago 18, full notes"
    marker = "{number}"
    names = editor_names = Notes.names.but(most=2)
    issue_date = EighteenthBibliography.issue_date
    imprint = Eighteenth.imprint


class Short(Style, variant="short-notes"):
    """A shortened footnote: family names, the key words of the title, and a page."""

    known_as = "Chicago, shortened notes"
    marker = "{number}."
    alphabetical = year_letters = False
    names = FULL.but(form="family", most=3)
    repeated_author = ""

    layout = legal_layout = "$who, $body, [{pages:first:within}]."
    article = incollection = thesis = techreport = misc = unpublished = "$title"
    book = inbook = film = software = standard = map = score = "$book_title"
    case = "*{title}*, [[{volume}] {journal}]"
    statute = "{title} [§ {chapter}]"

    who = periodical_who = film_who = "[{author}|{editor:lead}|{group}]"
    title = "[“{title:headline:quoted:key_words}”]"
    book_title = "*{title:headline:key_words}*"
    locator = ""


class Sociology(Style, variant="asa"):
    """The American Sociological Association's Style Guide."""

    known_as = "ASA (American Sociological Association)"
    names = FIRST_INVERTED.but(initials_in_full_names=".")
    editor_names = INITIALS_FIRST.but(careful_initials=True)
    repeated_author = "———"
    no_date, phd = "N.d.", "PhD dissertation"

    book = "$book_title. [Vol. {volume}]. $edition. [{?author}$editors]. $translators. {howpublished}. $imprint"
    incollection = "$title. $in_book[. Vol. {volume}], [*{series:headline}*], $editors. $imprint"
    techreport = "$book_title. [{?number}{genre}]. [{address}: $issuer|$issuer]"
    periodical = magazine = "$title. [{?author}$journal], $date, $pages"

    early_year = r"[\[{origyear}\]] {year}"
    in_journal = "$journal [{volume}][({number})][{?volume}:$pages|{?number}:$pages| $pages]"
    in_book = "[<P.|Pp.> {pages:chicago} in $container|In $container]"
    date = "[{month} {day}|{month}]"
    site = "*{website:headline}*"
    link = "[{?journal}doi: {doi}|Retrieved {urldate} ({url})]"
    locator = "[ ({url}).|. doi: {doi}.|. arXiv:{arxiv}.|. {eprint}.]"

    # The comma before "and" came with the fifth edition.
    name_forms = MappingProxyType({"without_comma": names.but(pair=" and ")})
    alternatives = table(who=Style.who.replace("{author}", "{author:without_comma}"))
    habits = one_of(
        table(in_journal="$journal [{volume}][({number})][:{pages:hyphen}]"),
        table(in_journal="$journal [{volume}][: {pages}]", link="$doi_or_url"),
    )


class PoliticalScience(Style, variant="apsa"):
    """The American Political Science Association's Style Manual, as its journals and reference managers apply it."""

    known_as = "APSA (American Political Science Association)"
    names = FIRST_INVERTED.but(initials_in_full_names="")
    editor_names = FULL.but(initials_in_full_names="")
    phd = "Ph.D. diss."

    book = "$book_title. $edition. [Vol. {volume}]. [{?author}$editors]. $translators. $imprint"
    incollection = "$title. $in_book, {series:headline}, $editors[. $imprint], $pages"
    inproceedings = "$title. $in_book, {series:headline}[, $editors.], $imprint, $pages"
    thesis = "$title. {genre}. $issuer"
    techreport = "$book_title. [{address}: $issuer|$issuer]. [{?number}{genre}]"

    in_journal = "$journal [{volume}][({number})]: $pages"
    editors = "[^<ed.|eds.> {editor}]"
    translators = "[^trans. {translator}]"
    date = "[{month} {day}|{month}]"
    site = "*{website:headline}*"
    link = "[{url} [({urldate})]]"

    habits = one_of(
        table(in_journal="$journal [{volume}] [({number})|({month})]: $pages", link="$doi_or_url"),
        table(pages=_FULL_PAGES["pages"], link="[doi:{doi}|{url} [(accessed {urldate})]]"),
    )


class Biblatex(Style, variant="biblatex"):
    """LaTeX's biblatex-chicago package, which keeps a title's case and gives pages in full."""

    known_as = "Chicago, author-date (biblatex-chicago)"
    title = "[“{title:quoted}”]"
    book_title = "*{title}*"
    journal = "*{journal}*"
    container = "*{booktitle}*"
    in_journal = "$journal [{volume}, no. {number} ({month})|{volume} ({number})|{volume} ({month})|{volume}]: $pages"
    pages = "[{pages}]"
    volume_and_pages = "[, {volume}:{pages}|, {pages}|, vol. {volume}]"


class Bibtex(Style, variant="bibtex"):
    """chicago.bst, which follows the thirteenth edition."""

    known_as = "Chicago (chicago.bst)"
    names = INITIALS_FIRST.but(first_form="family, suffix, given")
    editor_names = INITIALS_FIRST
    no_date = ""
    mends_containers = False
    phd, report = "Ph. D. thesis", "Technical Report"

    layout = "[{author}|{editor:lead} (<Ed.|Eds.>)|{group}] [({year}[, {month}])]. $body. {note}."
    article = "$title. *{journal}* [*{volume}*[({number})]|({number})][{?journal}, {pages}|$pp]"
    book = "*{title}* $edition, $volume_of. $number_in. $imprint"
    inbook = "*{title}* $edition, $volume_of, $chapter, $pp. $number_in. $imprint"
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


class Apsr(Bibtex, variant="apsr"):
    """apsr.bst, of LaTeX's harvard package, after the American Political Science Review."""

    known_as = "APSR (apsr.bst)"
    names = FULL.but(first_form="family, suffix, given", before_last=" and ", et_al_after_several=None)
    editor_names = names.but(first_form=None)
    phd = "PhD thesis"

    layout = "[{author}|{editor:lead}, <ed.|eds.>|{group}]. {year}. $body. {note}. [URL: {url}]"
    article = "[“{title}”]. *{journal}* [{volume}[({number})][:{pages}]|$pp]"
    book = inbook = "*{title}*. $volume_of $edition $imprint [{!@book}[chapter {chapter},] $pp]"
    incollection = inproceedings = (
        "{title}. $in_book. $edition $volume_of {organization} [[{address}:] {publisher}] [chapter {chapter},] $pp"
    )
    mastersthesis = techreport = thesis = "{title}. {genre} $issuer {address}"
    misc = unpublished = "[“{title}”]. {howpublished}"
    in_book = "[In *{booktitle}*[, ed. {editor}]]"
    volume_of = "[Vol. {volume}[ of *{series}*]|Number {number}[ in “{series}”]|{series}]"
    edition = "[^{edition:all_lower} ed.]"
    pp = "[<p.|pp.> {pages}]"


_BIBLIOGRAPHY_17 = replace(
    manual_from_templates(Bibliography),
    author_end=(".",), editor_labels=("ed", "eds"), spells_out_roles=True,
    date_follows_author=False, full_date=MONTH_FIRST, access_date=MONTH_FIRST, months=(Style.months, SHORT_MONTHS),
    part_case=TITLE_CASE, book_case=TITLE_CASE, quotes="“”", part_end=(".”",), italics=True,
    journal_numbers=(" {volume}[, no. {number}][ ({date})][: {pages}]",),
    chapter_pages="", en_dash=True, chapter_in=("In",), edition=("{nth} ed.",), publisher_place=True,
    plain_publisher=True,
    doi=(DOI_LINK,), link_label=("",), angle_brackets=False, stop_after_link=True, access_label="Accessed",
    final_stop=True, special_rules=frozenset({"no medium", "no ISBN", "quoted thesis", "may list uncited works"}),
)  # fmt: skip
_AUTHOR_DATE_17 = replace(
    _BIBLIOGRAPHY_17, name=Style.known_as, prints_as="chicago:17",
    date_follows_author=True, date_in_brackets=False, date_end=(".",), no_date=(Style.no_date,),
    journal_numbers=(
        " {volume}[ ({number})][: {pages}]", " {volume}[, no. {number}][ ({date})][: {pages}]", " {volume}:{pages}"
    ),
    special_rules=_BIBLIOGRAPHY_17.special_rules - {"may list uncited works"},
)  # fmt: skip


def _in_eighteenth(manual: StyleManual) -> StyleManual:
    name, names = manual.name.replace("17", "18"), Eighteenth.names
    return replace(manual, name=name, most_authors=names.most, before_et_al=(names.kept,), publisher_place=False)


def _in_sixteenth(manual: StyleManual) -> StyleManual:
    return replace(manual, name=manual.name.replace("17", "16"), doi=("doi:", "http://dx.doi.org/", DOI_LINK))


_BIBLIOGRAPHY_18, _BIBLIOGRAPHY_16 = _in_eighteenth(_BIBLIOGRAPHY_17), _in_sixteenth(_BIBLIOGRAPHY_17)
_CONVENTIONS_18 = HUMANITIES_CONVENTIONS._replace(small_prepositions=False)
_REFERENCES_PAGE = PageLayout(is_centred=True, gap=12, is_letter_size=True)
_BIBLIOGRAPHY_PAGE = _REFERENCES_PAGE._replace(heading="Bibliography")

ALIASES = {
    "chicago18": "18",
    "chicago17": "17",
    "chicago16": "16",
    "chicago15": "15",
    "cms": "",
    "cmos": "",
    "turabian": "turabian",
    "asa": "asa",
    "apsa": "apsa",
}
BST_FILES = {"bibtex": ("chicago",), "apsr": ("apsr",)}
_CITATIONS = NameCitations(
    before_year=" ", last_conjunction=", and ", et_al_from=4, adds_initials=True, page=", {}", pages=", {}"
)
_WITH_NOTES = [name for name in Style.variants if "notes" in name or name.startswith(("bibliography", "turabian"))]
FACTS = StyleFacts(
    originals={
        "17": "chicago-author-date.csl",
        "bibliography": "chicago-fullnote-bibliography.csl",
        "notes": "chicago-fullnote-bibliography.csl",
        "asa": "american-sociological-association.csl",
        "bibtex": "chicago.bst",
        "apsr": "apsr.bst",
    },
    manuals={
        "17": [_AUTHOR_DATE_17, _BIBLIOGRAPHY_17],
        "18": [_in_eighteenth(_AUTHOR_DATE_17), _BIBLIOGRAPHY_18],
        "16": [_in_sixteenth(_AUTHOR_DATE_17), _BIBLIOGRAPHY_16],
        "bibliography": [_BIBLIOGRAPHY_17, _BIBLIOGRAPHY_18, _BIBLIOGRAPHY_16],
        "turabian": [_BIBLIOGRAPHY_17, _BIBLIOGRAPHY_18, _BIBLIOGRAPHY_16],
        "bibliography-18": [_BIBLIOGRAPHY_18],
        "bibliography-16": [_BIBLIOGRAPHY_16],
    },
    conventions=HUMANITIES_CONVENTIONS,
    variant_conventions=dict.fromkeys(["18", "bibliography-18", "notes-18"], _CONVENTIONS_18),
    page_layout=_REFERENCES_PAGE,
    variant_page_layouts={
        "bibliography": _BIBLIOGRAPHY_PAGE,
        "turabian": _BIBLIOGRAPHY_PAGE,
        "scholar": _BIBLIOGRAPHY_PAGE,
        "notes": AMERICAN_NOTES,
        "short": AMERICAN_NOTES,
        "asa": AMERICAN_MANUSCRIPT._replace(heading="REFERENCES", is_centred=False),
    },
    csl_page_layouts=dict.fromkeys(["chicago-note", "chicago-fullnote", "chicago-shortened"], _BIBLIOGRAPHY_PAGE),
    usage=StyleUsage(
        non_academic_share=0.28,
        subjects={"humanities": 0.25},
        csl_namesake="chicago-author-date",
        cites_pages_of_books=True,
        names_databases=True,
    ),
    footnote_variants=["notes", "notes-18"],
    citations=[_CITATIONS],
    variant_citations={
        "18": _CITATIONS._replace(et_al_from=3),
        "asa": _CITATIONS._replace(et_al_from=3, first_et_al_from=4, page=":{}", pages=":{}"),
        **dict.fromkeys(_WITH_NOTES, NoteCitations()),
    },
)
