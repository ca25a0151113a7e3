"""Vancouver, the style of the ICMJE and the National Library of Medicine, as vancouver.bst prints it."""

from dataclasses import replace

from ._facts import StyleFacts, StyleUsage, manual_from_templates
from ._facts.citations import CLOSE_NUMBERS, RAISED_AFTER_PUNCTUATION, ROUND_NUMBERS
from ._facts.conventions import MEDICAL_CONVENTIONS
from ._facts.manual import SENTENCE_CASE, TITLE_CASE
from ._templates.field_printers import THREE_LETTER_MONTHS
from ._templates.labelled_style import LabelledStyle
from ._templates.names import COMPACT
from ._templates.settings import table


class Style(LabelledStyle, variant="bibtex"):
    """The kinds of work that BibTeX lacks follow the library's Citing Medicine."""

    known_as = "Vancouver"
    marker = "{number}."
    alphabetical = False
    names = COMPACT.but(most=6, kept=6)
    months = THREE_LETTER_MONTHS
    access_date = "{year} {month} {day}"
    phd, masters, report, before_report_number = "dissertation", "master’s thesis", "Report", " No.: "
    media = table(
        dataset="dataset", software="computer program", film="motion picture", video="video",
        podcast="podcast", song="sound recording", talk="Paper", preprint="Preprint",
    )  # fmt: skip

    layout = "$who. $body. $ending"
    article = "$title[. $translators]. {journal:undotted}. $date$issue. [{!pages}$identifier]"
    book = "{title}[. $volume_of][. $edition][. $translators][{?author}. $editors][. $imprint]; {year}. [{!@book}$pp]"
    incollection = "$title[. $translators][. $in_book][. $volume_of][. $edition][. $imprint]; {year}. $pp"
    inproceedings = "$title. $in_book[. $volume_of][. {organization}][. $imprint]; {year}. $pp"
    thesis = r"$title \[{genre}\]. [{address}: $issuer|$issuer]; {year}"
    techreport = "$title. [{address}: $issuer|$issuer]; {year}. [{?number}{genre}]"
    misc = "[$title|{genre}][. $imprint]; {year}. {howpublished}. $identifier"

    newspaper = "$title. {journal} [({edition} ed.)] $online. $year_month_day $cited[:$pages]"
    magazine = "$title. {journal} $online. $year_month_day $cited$issue"
    webpage = "$title $online. {website}. {howpublished}. $imprint; $year_month_day $cited"
    blog = "$title. $year_month_day $cited. [In: {website} $online]. $imprint"
    resource = r"$title [\[{genre}\]]. [Version {version}]. [$imprint|{website}]; $year_month_day $cited. $identifier"
    recording = r"$title [\[{genre}\]]. {booktitle}. [$imprint|{website}]; $year_month_day $cited"
    standard = "$title $online. [{address}: $issuer|$issuer]; $date $cited. {genre}"
    patent = "$title. {genre}. $year_month_day"
    talk = "$title. [{genre} presented at: {booktitle}|{genre}]; $year_month_day; {address}"
    encyclopedia = "$title. [$in_book|In: {website}] $online. $volume_of. $edition. $imprint; {year} $cited. $pp"
    case = "{title}, $reported $decided"
    statute = "{title}, $enacted"

    who = "[{author}|{editor:lead}, <editor|editors>|{group}]"
    film_who = "[{author}, <director|directors>|{group}]"
    patent_who = "[{author}, <inventor|inventors>]; [{institution}, assignee]"
    ending = "^{note}. [Available from: {url}]."
    identifier = "[{!url}doi: {doi}|{!url}arXiv:{arxiv}]"
    online = r"[{?url}\[Internet\]]"
    cited = r"[{?url}\[cited {urldate}\]]"
    title = "{title}"
    date = "{year} {month}"
    issue = "[;{volume}[({number})]|;({number})][:$pages]"
    editors = "[{editor}, <editor|editors>]"
    translators = "[{translator}, <translator|translators>]"
    in_book = "[In: [$editors.] {booktitle}]"
    volume_of = "[vol. {volume}[ of {series}]|No. {number}[ in {series}]|{series}]"
    edition = "[{edition:ordinal} ed.]"
    imprint = "[{address}: {publisher}|{publisher}|{address}]"
    pages = "{pages:minimal:hyphen}"
    pp = "[p. $pages]"


class Bracketed(Style, variant="brackets"):
    """With LaTeX's own markers, and pages in full as vancouver.bst had them until 2020."""

    known_as = "Vancouver, square brackets"
    marker = "[{number}]"
    pages = "{pages}"


class Nlm(Style, variant="nlm"):
    """Citing Medicine, as reference managers follow it."""

    known_as = "NLM"
    article = "$title. $translators. {journal:undotted} $online. $date $cited$issue"
    book = (
        "{title} $online. $edition. [Vol. {volume}]. $translators. [{?author}$editors]. $dated_imprint. [{!@book}$pp]"
    )
    incollection = "$title. $translators. $in_book $online. $edition. [{!series}Vol. {volume}]. $dated_imprint. $pp"
    thesis = r"$title \[{genre}\]. $dated_issuer"
    techreport = "$title $online. $dated_issuer. [{?number}{genre}]"
    misc = r"$title [\[{genre}\]|$online]. {howpublished}. $dated_imprint"

    preprint = r"$title. [arXiv:{arxiv}|{archive} [{eprint}]] \[{genre}\]. $year_month_day $cited"
    newspaper, magazine, encyclopedia = Style.newspaper, Style.magazine, Style.encyclopedia
    webpage, blog, resource, recording = Style.webpage, Style.blog, Style.resource, Style.recording
    standard, patent, talk, case, statute = Style.standard, Style.patent, Style.talk, Style.case, Style.statute

    title = "{title:sentence}"
    date = "$year_month_day"
    dated_imprint = "$imprint; {year} $cited"
    dated_issuer = "[{address}: $issuer|$issuer]; {year} $cited"
    online = r"[{?url}{!doi}\[Internet\]]"
    cited = r"[{?url}{!doi}\[cited {urldate}\]]"
    volume_of = identifier = ""
    ending = "[doi: {doi}|Available from: {url}]. [PMID: {pmid}]."
    alternatives = table(ending="[doi: {doi}|Available from: {url}]")


class Icmje(Nlm, variant="icmje"):
    """The short form that most medical journals print."""

    known_as = "Vancouver (ICMJE)"
    article = "$title. $translators. {journal:undotted} {year}[;{volume}][:$pages]"
    periodical = "$title. {journal}. $year_month_day[:$pages]. [Available from: {url}]"
    pages = "{pages:minimal}"
    online = cited = ""
    ending = "[{!journal}Available from: {url} [(accessed {urldate})]]."
    access_date = "{day} {month} {year}"


class Ama(Nlm, variant="ama"):
    """The American Medical Association's Manual of Style."""

    known_as = "AMA"
    names = COMPACT.but(most=6, kept=3)
    access_date = "{long_month} {day}, {year}"
    phd, masters, before_report_number = "Dissertation", "Master’s thesis", " "
    media = table(dataset="Data set", video="Video", podcast="Podcast", talk="Paper")

    article = "$title. $translators. *{journal:undotted}*. [{!volume}{!pages}{?doi}Published online $date|{year}]$issue"
    book = "*{title:headline}*. [{?author}$editors]. $translators. [Vol {volume}]. $edition. $imprint; {year}"
    incollection = inproceedings = "$title. $in_book. $translators. [Vol {volume}]. $edition. $imprint; {year}[:$pages]"
    thesis = "*{title:headline}*. {genre}. $issuer; {year}"
    techreport = standard = "*{title:headline}*. $issuer; {year}. [{?number}{genre}]"
    misc = "$title. {genre}. {howpublished}. $publisher. $published"

    periodical = "$title. *{journal}*. $date[:$pages]"
    webpage = "$title. [{website}|$publisher]. $published"
    blog = "$title. [*{website}* blog]. $date"
    preprint = "$title. *{archive}*. [Preprint posted online $date]. [arXiv:{arxiv}|{eprint}]"
    dataset = "$title. {genre}. [Version {version}]. [$publisher|{website}]; {year}"
    software = "*{title}*. [Version {version}]. [$imprint|{website}]; {year}"
    film = "*{title:headline}*. {genre}. $imprint; {year}"
    recording = "$title. *{booktitle}*. {genre}. [{website}|$publisher]. $date"
    patent = "$title. {genre}. $date"
    talk = "$title. [{genre} presented at: {booktitle}|{genre}]; $date; {address}"
    encyclopedia = "$title. [$in_book|In: *{website}*]. [Vol {volume}]. $edition. $imprint; {year}[:$pages]"
    case, statute = "*{title}*, $reported $decided", Style.statute

    who = "[{author}|{editor:lead}, <ed|eds>|{group}]"
    editors = "[{editor}, <ed|eds>]"
    translators = "[{translator}, trans]"
    in_book = "[In: [$editors.] *{booktitle}*]"
    date = "[{month:long} {day}, {year}|{month:long} {year}|{year}]"
    published = "[Published $date]"
    pages = "{pages:expanded:hyphen}"
    ending = "[doi:{doi}|[Accessed {urldate}]. {url}]"
    alternatives = table(
        # The eleventh edition names no place, and the tenth has the URL before the day of access.
        imprint="[{publisher}]",
        ending="[doi:{doi}.|{url}. [Accessed {urldate}].]",
    )


class PubMedAma(Ama, variant="pubmed-ama"):
    """The AMA citation that PubMed offers to copy, which changes no capitals."""

    known_as = "AMA (PubMed)"
    marker = ""
    title = "{title}"
    # It says when an article that is only electronic came out.
    alternatives = table(ending="[{?journal}Published {year} {month} {day}]. [doi:{doi}|{!journal}{url}]")


class PubMed(Nlm, variant="pubmed"):
    """The NLM citation that PubMed offers to copy."""

    known_as = "NLM (PubMed)"
    marker = ""
    names = COMPACT
    title = "{title}"
    online = cited = ""
    ending = "[doi: {doi}|{!journal}Available from: {url}]. {note}. [PMID: {pmid}]; [PMCID: {pmcid}]."


class Scholar(Nlm, variant="scholar"):
    """The citation that Google Scholar offers to copy. It really has no space after "In"."""

    known_as = "Vancouver (Google Scholar)"
    marker = ""
    names = COMPACT
    book = "{title}. $imprint; $date"
    incollection = inproceedings = "{title}. [In{booktitle}] $date [([Vol. {volume}], [No. {number}], $pp)]. $publisher"
    thesis = "{title} ({genre}, $issuer). {year}"
    preprint = "{title}. [arXiv preprint arXiv:{arxiv}|{archive}]. $date"
    phd, masters = "Doctoral dissertation", "Master’s thesis"
    title = "{title}"
    pp = "[<p.|pp.> {pages:hyphen}]"
    online = cited = ending = ""


class Plos(Style, variant="plos"):
    """The Public Library of Science's journals, as they and reference managers print it."""

    known_as = "PLOS"
    names = Style.names.but(hyphen="-", careful_initials=True)
    article = "$title. {journal:undotted}. {year}[;{volume}: $pages|;{volume}|; $pages]"
    book = "$title. $edition. [{?author}$editors][. $imprint]; {year}. [{!@book}$pp]"
    incollection = inproceedings = "$title. [In: $editors.] {booktitle:sentence}. $edition[. $imprint]; {year}. $pp"
    thesis = "$title. {genre}, $issuer. {year}"
    misc = "$title. [{howpublished};] {year}"
    unpublished = "$title. {howpublished}[. $imprint]; {year}. $pp"
    phd = "PhD thesis"
    ending = "[doi:{doi}|Available: {url}]"
    title = "{title:sentence}"
    editors = "{editor}, <editor|editors>"
    imprint = "[{address}: $publisher|$publisher|{address}]"
    pages = "{pages:expanded}"
    pp = "[<p.|pp.> {pages:expanded}]"


class PlosBibtex(Style, variant="plos-bibtex"):
    """plos2015.bst: vancouver.bst with pages in full, DOIs, and no months or notes."""

    known_as = "PLOS (plos2015.bst)"
    article = "$title. {journal:undotted}. {year}$issue. [doi:{doi}]"
    ending = "[{!journal}Available from: {url}]."
    pages = "{pages}"


_VANCOUVER = replace(
    manual_from_templates(Nlm), name=Style.known_as,
    author_end=(".",), repeats_author=True, editor_labels=("editor", "editors"),
    date_follows_author=False, full_date="{year} {month}[ {day}]",
    part_case=SENTENCE_CASE, book_case=SENTENCE_CASE, quotes="", part_end=(".",),
    abbreviates_journals=True, stops_in_journals=False,
    journal_numbers=(". {date};{volume}[({number})][:{pages}]", " {date};{volume}[({number})][:{pages}]"),
    chapter_pages="p.", chapter_in=("In:",), edition=("{nth} ed.",), publisher_place=True,
    link_label=("Available from:",), needs_access_date=True, final_stop=True,
    marker=("{}.", "[{}]", "({})", "{}", "{})"), special_rules=frozenset({"no medium", "semicolon before year"}),
)  # fmt: skip
_CITING_MEDICINE = replace(_VANCOUVER, name="NLM (Citing Medicine)", most_authors=None, before_et_al=(3, 6))
_AMA = replace(
    _VANCOUVER, name=Ama.known_as, prints_as="vancouver:ama",
    before_et_al=(Ama.names.kept,), editor_labels=("ed", "eds"), full_date=None, months=(),
    book_case=TITLE_CASE, italics=True, chapter_pages="", full_ranges=True, publisher_place=None,
    doi=("doi:",), link_label=("",),
)  # fmt: skip

ALIASES = {"ama": "ama", "nlm": "nlm", "icmje": "icmje", "pubmed": "pubmed", "plos": "plos"}
BST_FILES = {"bibtex": ("vancouver",), "brackets": ("vancouver",), "plos-bibtex": ("plos2015",)}
FACTS = StyleFacts(
    originals={"bibtex": "vancouver.bst", "plos": "plos.csl"},
    manuals={"bibtex": [_VANCOUVER], "brackets": [_VANCOUVER], "nlm": [_CITING_MEDICINE], "ama": [_AMA]},
    conventions=MEDICAL_CONVENTIONS,
    usage=StyleUsage(
        non_academic_share=0.16,
        subjects={"natural_science": 0.35},
        foreign_share=0.07,
        csl_namesake="vancouver",
        abbreviates_journals=True,
        stops_in_journals=False,
        gives_pubmed_numbers=True,
    ),
    citations=[ROUND_NUMBERS._replace(between_works=",")],
    variant_citations={
        **dict.fromkeys(("ama", "pubmed-ama"), RAISED_AFTER_PUNCTUATION),
        **dict.fromkeys(("brackets", "plos", "plos-bibtex"), CLOSE_NUMBERS),
    },
)
