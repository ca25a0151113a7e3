"""The style of the Institute of Electrical and Electronics Engineers, as IEEEtran.bst prints it."""

from dataclasses import replace

from ._facts import PageLayout, StyleFacts, StyleUsage, manual_from_templates
from ._facts.citations import NumberCitations
from ._facts.conventions import BIBTEX_CONVENTIONS, SCIENCE_CONVENTIONS
from ._facts.manual import MONTH_FIRST, SENTENCE_CASE, TITLE_CASE
from ._templates.field_printers import DOTTED_MONTHS, SHORT_MONTHS
from ._templates.labelled_style import LabelledStyle
from ._templates.names import INITIALS_FIRST
from ._templates.settings import one_of, table

_ACCESSED_LAST = table(
    webpage_layout="{author}, $body$ending",
    webpage_ending=r"[. \[Online\]. Available: {url}][. \[Accessed {urldate}\]].",
)


class Style(LabelledStyle, variant="ieeetran"):
    known_as = "IEEE"
    marker = "[{number}]"
    alphabetical = False
    names = INITIALS_FIRST.but(et_al_after_several=None)
    repeated_author = "——"
    months = DOTTED_MONTHS
    phd, report = "Ph.D. dissertation", "Tech. Rep."
    media = table(standard="Std.", dataset="Data set", film="Film", video="Video", podcast="Podcast")
    dropped_after_question = ".,"

    layout = "[{author}|{editor:lead}, <Ed.|Eds.>], $body$ending"
    article = "$title, *{journal}*, $volume, $number, $pp, $date, [{!pages}$identifier]"
    book = (
        "*{title}*, $edition, $series, [{?author}$editors], $translators$then_imprint, $date, $volume, $number, "
        "[{!@book}$chapter, $pp]"
    )
    incollection = (
        "$title, $in_book, $edition, $series, $editors, $translators$then_imprint, $date, $volume, $number, "
        "$chapter, $pp"
    )
    inproceedings = "$title, $in_book, $series, $editors, $volume, $number, {organization}$then_imprint, $date, $pp"
    proceedings = "*{title}*, $series, $volume, $number, {organization}$then_imprint, $date"
    manual = "*{title}*, $edition, {organization}, {address}, $date"
    thesis = "$title, {genre}, $issuer, {address}, $date"
    techreport = "$title, $issuer, {address}, {genre}, $date"
    misc = "[$title|{genre}], {howpublished}, {organization}, {address}, $pp, $date, $identifier"
    unpublished = "$title, $date, $identifier"

    periodical = "$title, *{journal}*, $volume, $number, $pp, $month_day_year"
    standard = "[{?author}$title, $issuer, {genre}|[*{title}*], $issuer {genre}], $date"
    patent = "$title, {genre}, $month_day_year"
    talk = "$title, [presented at the {booktitle}], {address}, $month_day_year"
    case = "*{title}*, $reported $decided"
    statute = "{title}, $enacted"

    ending = r", {note:uncapital}. [\[Online\]. Available: {url}]"
    identifier = "[{!url}doi: {doi}|{!url}arXiv:{arxiv}]"
    title = "[“{title:lower}”]"
    in_book = "[in *{booktitle}*]"
    editors = "[{editor}, <Ed.|Eds.>]"
    translators = "[{translator}, Trans.]"
    edition = "[{edition:ordinal:all_lower} ed.]"
    series = "[ser. {series}]"
    volume = "[vol. {volume}]"
    number = "[no. {number}]"
    pp = "[<p.|pp.> {pages:thousands}]"
    chapter = "[ch. {chapter}]"
    imprint = "[{address}: {publisher}|{publisher}|{address}]"
    then_imprint = "[{?publisher}. $imprint|, {address}]"
    date = "[{month}] [{year}]"


class Manual(Style, variant="manual"):
    """IEEE's Reference Guide, as reference managers follow it: six authors at most, and DOIs."""

    known_as = "IEEE Reference Guide"
    names = Style.names.but(most=6)
    repeated_author = ""
    inproceedings = "$title, $in_book, $editors, {address}, $date, $pp"

    webpage = "$title. [{website}|$publisher]. $month_day_year"
    blog = post = "$title, *{website}*, $month_day_year"
    preprint = "$title, {year}, [*arXiv:{arxiv}*|*{archive}*], {howpublished}"
    dataset = "$title, [ver. {version}], [$publisher|{website}], $month_day_year"
    software = "*{title}*. [(Version {version})]. [({year})]. [$publisher|{website}]"
    film = r"*{title}*. \[{genre}\]. $imprint, {year}"
    video = "*{title}*. [($month_day_year)]"
    podcast = song = r"$title, *{booktitle}*, $number, $publisher, $month_day_year. [\[{genre}\]]"
    standard = "[{?author}$title, $issuer, {genre}|[*{title}*], {genre}, $issuer], {address}, $date"

    webpage_layout = "[{author}|{editor:lead}, <Ed.|Eds.>]. $body$ending"
    blog_layout = post_layout = Style.layout
    film_layout = "[{author}, <Director|Directors>], $body$ending"
    identifier = "[{!url}{!doi}arXiv:{arxiv}]"
    title = "[“{title:quoted}”]"
    pp = LabelledStyle.pp
    ending = r"[, doi: {doi}.|. [Accessed: {urldate}]. \[$online\]. Available: {url}|.]"
    online = "Online"
    video_online = "Online Video"
    # The guide's editions until 2021.
    alternatives = table(webpage_ending="[. {url}[ (accessed {urldate})]].")
    habits = one_of(
        # The guide's editions until 2018.
        table(
            webpage_layout=r"[{author}|{website}]. [($month_day_year)]. *{title}* [\[Online\]. Available: {url}]",
        ),
        # Microsoft Word's own IEEE, then Mendeley's.
        table(webpage="$title, [{website}|$publisher], $day_month_year", **_ACCESSED_LAST),
        table(webpage="$title, *{website}*, {year}", access_date="{dd}-{long_month:.3}-{year}", **_ACCESSED_LAST),
        table(ending="[, doi: {doi}.|. Available at: {url}[ (accessed {urldate})].|.]"),
    )


class Xplore(Manual, variant="xplore"):
    """The citation that IEEE Xplore offers to copy."""

    known_as = "IEEE Xplore"
    months = SHORT_MONTHS
    names = Style.names.but(before_last=" and ")
    title = '["{title}"]'
    in_book = "*{booktitle}*"
    pp = "[pp. {pages:hyphen}]"
    article = periodical = "$title, [in *{journal}*], $volume, $number, $pp, [{day} $date|$date]"
    # The order that many libraries' guides teach.
    alternatives = table(ending=r"[, doi: {doi}.|. \[Online\]. Available: {url}. [\[Accessed: {urldate}\].]|.]")


class Transactions(Style, variant="ieeetr"):
    """BibTeX's own ieeetr.bst."""

    known_as = "BibTeX ieeetr"
    months = SHORT_MONTHS
    names = INITIALS_FIRST.but(et_al_after_several=", et al.")
    repeated_author = ""
    phd = "PhD thesis"
    dropped_after_question = "."

    layout = "[{author}|{editor:lead}, <ed.|eds.>], $body. {note}."
    article = "$title, *{journal}*, $volume, [{!month}$number], $pp, $date"
    book = "*{title}*, $volume_of, [{!@book}$chapter, $pp]. $number_in, $imprint, $edition, $date"
    incollection = "$title, $in_book $editors, $volume_of, $number_in, $chapter, $pp, $imprint, $edition, $date"
    inproceedings = (
        "$title, $in_book $editors, $volume_of, $number_in, [({address})], $pp, {organization}, {publisher}, $date"
    )
    thesis = "*{title}*. {genre}, $issuer, {address}, $date"
    mastersthesis = techreport = "$title, {genre}, $issuer, {address}, $date"
    misc = "$title[. $where], $date"
    unpublished = "$title. $where, $date"
    pp = LabelledStyle.pp
    imprint = "[{address}: {publisher}|{publisher}]"
    editors = "[{?booktitle}({editor}, <ed.|eds.>)]"
    edition = "[^{edition:all_lower} ed.]"
    volume_of = "[vol. {volume}[ of *{series}*]]"
    number_in = "[{!volume}^no. {number}[ in {series}]|{!volume}{series}]"


_REFERENCE_GUIDE = replace(
    manual_from_templates(Manual), name="IEEE",
    author_end=(",", "."), date_follows_author=False, full_date=MONTH_FIRST, months=(DOTTED_MONTHS, SHORT_MONTHS),
    part_case=SENTENCE_CASE, book_case=TITLE_CASE, quotes="“”", part_end=(",”",), italics=True,
    journal_numbers=(", vol. {volume}[, no. {number}][, {pp} {pages}][, {date}]",),
    chapter_pages="{pp}", full_ranges=True, en_dash=True, chapter_in=("in",), edition=("{nth} ed.",),
    publisher_place=True,
    doi=("doi: ", "doi:"), link_label=("[Online]. Available:", "Available:", ""), final_stop=True,
    special_rules=frozenset({"no medium", "quoted thesis", "stop after DOI"}),
)  # fmt: skip
# IEEEtran.bst prints what its database has, so its lists are not held to what only the Reference Guide asks.
_IEEETRAN = replace(
    _REFERENCE_GUIDE, name="IEEEtran", most_authors=None, before_et_al=None, publisher_place=None, book_case=None,
    full_ranges=False,
)  # fmt: skip

BST_FILES = {"ieeetran": ("IEEEtran", "IEEEtranN", "IEEEtranS", "IEEEtranSN"), "ieeetr": ("ieeetr",)}
FACTS = StyleFacts(
    originals={"ieeetran": "IEEEtran.bst", "ieeetr": "ieeetr.bst"},
    manuals={"manual": [_REFERENCE_GUIDE], "ieeetran": [_IEEETRAN]},
    variants_checked_apart=["ieeetran"],
    conventions=SCIENCE_CONVENTIONS._replace(part_case="sentence"),
    variant_conventions={"ieeetr": BIBTEX_CONVENTIONS},
    page_layout=PageLayout(is_centred=True, is_letter_size=True),
    usage=StyleUsage(non_academic_share=0.16, csl_namesake="ieee", abbreviates_journals=True),
    citations=[NumberCitations(brackets_each=True)],
    variant_citations={"manual": NumberCitations(brackets_each=True, shortest_range=None), "ieeetr": NumberCitations()},
)
