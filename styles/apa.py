"""APA style, as the American Psychological Association's Publication Manual sets it out."""

from dataclasses import replace

from ._facts import StyleConventions, StyleFacts, StyleUsage, manual_from_templates
from ._facts.citations import NameCitations
from ._facts.manual import DOI_LINK, MONTH_FIRST, SENTENCE_CASE
from ._facts.page_layout import AMERICAN_MANUSCRIPT
from ._facts.usage import SCIENCES
from ._templates.labelled_style import LabelledStyle
from ._templates.names import INITIALS_FIRST, INITIALS_LAST
from ._templates.settings import one_of, table

_MEDIA = {
    "dataset": "Data set", "software": "Computer software", "film": "Film", "video": "Video", "post": "Post",
    "podcast": "Audio podcast episode", "song": "Song", "talk": "Conference presentation", "map": "Map",
    "score": "Musical score",
}  # fmt: skip
_TITLES_AS_TYPED = table(title="[{title}]", heading="{heading}")
_VOL_AND_NO = table(article="$title. $journal, [Vol. {volume}], [No. {number}], $pp")


class Style(LabelledStyle, variant="7"):
    known_as = "APA 7"
    year_letters = True
    names = INITIALS_LAST.but(pair=", & ", before_last=", & ", most=20, kept=19, ellipsis=", … ", careful_initials=True)
    editor_names = INITIALS_FIRST.but(pair=" & ", before_last=", & ", careful_initials=True)
    no_date = "n.d."
    phd, report = "Doctoral dissertation", "Report"
    before_report_number = before_standard_number = before_patent_number = " No. "
    media = _MEDIA

    layout = "[{author} $role|{editor:lead} (<Ed.|Eds.>)|{group}|$heading]. $date. $body. $link$original"
    article = (
        "$title [($translators)]. $journal, [*{volume}*[({number})]|{number}], [{pages:expanded}|Article {articleno}]"
    )
    book = "*$title* [([{?author}{editor}, <Ed.|Eds.>]; $translators; $extent)] $medium. $imprint"
    incollection = "$title [($translators)]$in_book. $imprint"
    inproceedings = "[{?editor}$incollection|$title. [*{booktitle:headline}*], [*{volume}*], [{pages:expanded}]]"
    thesis = r"*$title* [{?url}$published|{?doi}$published|{?website}$published|\[{genre}\]. $issuer]"
    techreport = "*$title* [{?number}({genre})]. $issuer"
    misc = "*$title* [($pp)] $medium. {howpublished}. {publisher}"
    unpublished = r"*$title* [($pp)] [\[{note}\]]. {howpublished}. $publisher"

    periodical = "$article"
    webpage = "*$title* $medium. $site"
    blog = "$title. *{website}*"
    preprint = "*$title* [(arXiv:{arxiv})|({eprint})]. [{archive}|{howpublished}|$publisher]"
    resource = "*$title* [(Version {version})] $medium. [$imprint|{website:distinct}]"
    recording = "*$title* $medium. [$imprint|{website}]"
    video = "*$title* $medium. {website}"
    podcast = "$title [(No. {number})] $medium. [In *{booktitle:sentence}*]. [$imprint|{website}]"
    song = "$title $medium. [On *{booktitle:sentence}*]. $imprint"
    map = score = "*$title* [([{?author}{editor}, <Ed.|Eds.>]; $edition)] $medium. [$imprint|{website:distinct}]"
    interview = "[{?booktitle}$title $medium. In *{booktitle}*|*$title* $medium|$medium]. [$imprint|{website}]"
    standard = "*$title* ({genre}). $issuer"
    patent = "*$title* ({genre}). {institution}"
    talk = "*$title* $medium. {booktitle}, {address}"
    encyclopedia = "$title. [In [$editors,] *{booktitle}*|In *{website}*] [($extent)]. $imprint"
    case = "{title}, $reported $decided"
    statute = "{title}, $enacted"
    legal_layout = "$body. $link"

    role = ""
    film_role = "(<Director|Directors>)"
    podcast_role = "(<Host|Hosts>)"
    heading = "[{?journal}{heading:sentence}|{?booktitle}{heading:sentence}|*{heading:sentence}*]"
    date = "({year})"
    full_date = "({year}[, {month}[ {day}]])"
    periodical_date = webpage_date = video_date = podcast_date = talk_date = encyclopedia_date = "$full_date"
    interview_date = "$full_date"
    link = "$doi_or_url"
    retrieved = "[{!doi}{!year}Retrieved {urldate}, from {url}|$link]"
    webpage_link = encyclopedia_link = "$retrieved"
    preprint_link = "[$link|{arxiv_url}]"
    original = "[[{?url} |{?doi} |. ](Original work published {origyear})]"
    title = "[{title:sentence:double_quoted}]"
    journal = "*{journal:headline}*"
    medium = r"[\[{genre}\]]"
    site = "[{website:distinct}|{!website}{publisher:distinct}|{!website}{organization}], {howpublished}"
    published = r"\[{genre}, $issuer\]. [{website}]"
    in_book = "[. In [$editors,] *{booktitle:sentence}* [($extent)]| ([{editor}, <Ed.|Eds.>]; $extent)]"
    editors = "{editor} (<Ed.|Eds.>)"
    translators = "[{translator}, Trans.]"
    extent = "$edition, $volume, $pp"
    edition = "[{edition:ordinal} ed.]"
    volume = "[<Vol.|Vols.> {volume:dashed}]"
    pp = "[<p.|pp.> {pages:expanded}]"
    imprint = "[$publisher|{?@book}{howpublished}]"

    alternatives = table(
        # A page that is meant to change has its day of retrieval even if it is dated.
        retrieved="[{!doi}Retrieved {urldate}, from {url}|$link]",
        # A publisher who is the author is left out.
        issuer="[{school}|{institution:distinct}|{publisher:distinct}|{organization}]",
    )
    habits = one_of(
        _TITLES_AS_TYPED,
        _VOL_AND_NO,
        # Left over from the sixth edition.
        table(link="[https://doi.org/{doi}|Retrieved from {url}]", imprint="[{address}: $publisher|$publisher]"),
        table(link="[doi:{doi}|Retrieved [{urldate},] from {url}]", webpage_date="({year})"),
        table(link="[DOI: {doi}|{url}]", title="[{title:headline}]", heading="{heading:headline}"),
        # Citation generators put the site before the date of a page that has no author.
        table(
            webpage_layout="[{author}|{group}|$heading[. {website}]]. $date. [*$title*]. "
            "[{!heading}{website:distinct}]. $link"
        ),
    )


class Published(Style, variant="7-proceedings"):
    """The seventh edition, with every conference paper printed like a chapter."""

    known_as = "APA 7, proceedings as books"
    inproceedings = "$title. [In [$editors,] *{booktitle}*] [($volume, $pp)]. $imprint"
    alternatives = Style.alternatives


class Sixth(Published, variant="6"):
    known_as = "APA 6"
    names = Style.names.but(most=7, kept=6, ellipsis=", . . . ")
    media = _MEDIA | {
        "film": "Motion picture", "video": "Video file", "podcast": "Audio podcast", "blog": "Blog post",
        "talk": "Paper",
    }  # fmt: skip

    thesis = "*$title* ({genre}). $issuer, {address}"
    techreport = standard = "*$title* [{?number}({genre})]. $issued"
    newspaper = "$title. $journal, $pp"
    webpage = blog = "$title $medium"
    patent = "*{genre}*. [{address}: {institution}|{institution}]"
    talk = "*$title*. [{genre} presented at {booktitle}|{genre}], {address}"

    issued = "[{address}: $issuer|$issuer]"
    imprint = "[{address}: $publisher|$publisher]"
    link = "[doi:{doi}|Retrieved [{urldate},] from {url}]"
    webpage_link = encyclopedia_link = "$link"
    preprint_link = "[$link|Retrieved from {arxiv_url}]"

    alternatives = table(
        link="[doi:{doi}|Retrieved from {url}|Retrieved from {website} database.]",
        webpage="*$title* $medium",
        issued="[{address}: {institution:distinct}|{address}: {publisher:distinct}|{address}: Author|$issuer]",
    )
    habits = one_of(
        _TITLES_AS_TYPED,
        table(article="$title. $journal, [*{volume}* [({number})]], $pp", title="[{title:headline}]"),
        table(link="[doi: {doi}|Retrieved from: {url}]", webpage_date="({year})"),
        table(link="[DOI: {doi}|Retrieved [on {urldate}] from {url}]"),
        table(link="[doi:{doi}|Available from {url}]", webpage="$title. *{website}*"),
        # The fifth edition names the database or the site.
        table(
            link="[{?journal}Retrieved [{urldate},] from {website} database.|"
            "Retrieved [{urldate},] from [{website} Web site:] {url}|doi:{doi}]"
        ),
        # Microsoft Word's own APA.
        table(link="[doi:{doi}|Retrieved [{urldate},] from [{website}:] {url}]", webpage="*{title}*"),
    )


class SixthWithUrls(Sixth, variant="6-doi-url"):
    """The sixth edition, after DOIs became URLs."""

    known_as = "APA 6, DOIs as URLs"
    names = Style.names.but(most=7, kept=6, ellipsis=", … ")
    link = "[https://doi.org/{doi}|Retrieved [{urldate},] from {url}]"
    webpage_link = "[Retrieved [{urldate},] from {website} website: {url}|$link]"
    alternatives = table(link="[http://dx.doi.org/{doi}|Retrieved from {url}]")
    habits = one_of(_TITLES_AS_TYPED, table(webpage_link="$link", webpage="$title. *{website}*"))


class Apacite(Sixth, variant="apacite"):
    """LaTeX's apacite package."""

    known_as = "APA 6 (apacite)"
    phd, masters, report = "Unpublished doctoral dissertation", "Unpublished master’s thesis", "Tech. Rep."
    date = "({year}[, {month}])"
    title = "[{title:lower}]"
    journal = "*{journal}*"
    incollection = "$title [($translators)]. [In [$editors,] *{booktitle:lower}*] [($extent)]. $imprint"
    inproceedings = "$incollection"
    link = "[Retrieved from {url}] [({note})] [doi: {doi}]"


class Scholar(Sixth, variant="scholar"):
    """The citation that Google Scholar offers to copy."""

    known_as = "APA (Google Scholar)"
    names = Style.names.but(most=7, kept=6, ellipsis=", ... & ")
    article = "$title. *{journal}*, [*{volume}*[({number})]|({number})], {pages:hyphen}"
    incollection = "$title. [In *{booktitle}*] [($volume, $pp)]. $publisher"
    inproceedings = "$incollection"
    thesis = "*$title* ({genre}, $issuer)"
    preprint = "$title. [*arXiv preprint arXiv:{arxiv}*|*{archive}*]"
    pp = "[<p.|pp.> {pages:hyphen}]"
    date = "({year}[{?booktitle}, {month}])"
    link = preprint_link = ""


class PubMed(Style, variant="pubmed"):
    """The citation that PubMed offers to copy, which changes no capitals."""

    known_as = "APA (PubMed)"
    title = "[{title}]"
    journal = "*{journal}*"


_APA_7 = replace(
    manual_from_templates(Style),
    author_end=(".",), repeats_author=True, editor_labels=("(Ed.)", "(Eds.)"),
    date_follows_author=True, date_in_brackets=True, date_end=(".",), full_date="{year}, {month}[ {day}]",
    access_date=MONTH_FIRST, no_date=(Style.no_date,),
    part_case=SENTENCE_CASE, book_case=SENTENCE_CASE, capital_after_colon=True, quotes="", part_end=(".",),
    italics=True, italic_volume=True,
    abbreviates_journals=False, journal_numbers=(", {volume}[({number})][, {pages}]",),
    chapter_pages="{pp}", full_ranges=True, en_dash=True, chapter_in=("In",), edition=("({nth} ed.)",),
    publisher_place=False, plain_publisher=True,
    doi=(DOI_LINK,), link_label=("",), angle_brackets=False, stop_after_link=False, access_label="Retrieved",
    final_stop=True,
    special_rules=frozenset({
        "no medium", "no ISBN", "author is not publisher", "chapter in brackets", "year of a journal", "always italics",
    }),
)  # fmt: skip
_APA_6 = replace(
    _APA_7, name=Sixth.known_as, prints_as="apa:6", most_authors=Sixth.names.most, publisher_place=True,
    link_label=("Retrieved from",),
    doi=("doi:", DOI_LINK, "http://dx.doi.org/", "https://dx.doi.org/", "http://doi.org/", "doi: "),
    special_rules=_APA_7.special_rules - {"author is not publisher", "always italics"},
)  # fmt: skip

ALIASES = {"apa7": "7", "apa6": "6"}
BST_FILES = {"apacite": ("apacite",)}
_CITATIONS = NameCitations(conjunction=" & ", last_conjunction=", & ", adds_initials=True, order="list")
FACTS = StyleFacts(
    originals={"7": "apa.csl"},
    manuals={"7": [_APA_7], "7-proceedings": [_APA_7], "6": [_APA_6], "6-doi-url": [_APA_6]},
    conventions=StyleConventions(part_case="sentence", book_case="sentence", stop_in_quotes=True),
    page_layout=AMERICAN_MANUSCRIPT,
    variant_page_layouts={"6": AMERICAN_MANUSCRIPT._replace(is_bold=False)},
    usage=StyleUsage(
        non_academic_share=0.33,
        subjects=SCIENCES | {"thesis": 0.02},
        foreign_share=0.07,
        csl_namesake="apa",
        translates_titles=True,
        names_databases=True,
        thesis_database_share=0.6,
    ),
    prior=2.0,
    citations=[_CITATIONS],
    variant_citations=dict.fromkeys(("6", "6-doi-url", "apacite"), _CITATIONS._replace(first_et_al_from=6)),
)
