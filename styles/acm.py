"""The style of the Association for Computing Machinery, as ACM-Reference-Format.bst prints it."""

from ._facts import StyleFacts
from ._facts.citations import NameCitations
from ._facts.conventions import BIBTEX_CONVENTIONS
from ._templates.field_printers import SHORT_MONTHS
from ._templates.labelled_style import LabelledStyle
from ._templates.names import FULL, INITIALS_FIRST, INITIALS_LAST
from ._templates.settings import table


class Style(LabelledStyle, variant="reference-format"):
    known_as = "ACM Reference Format"
    marker = "[{number}]"
    names = FULL
    months = (*SHORT_MONTHS[:2], "March", "April", *SHORT_MONTHS[4:])
    no_date = "n. d."
    access_date = "{long_month} {day}, {year}"
    phd, before_patent_number = "Ph. D. Dissertation", " No. "
    media = table(video="Video", film="Film", podcast="Podcast")

    layout = r"[{author}|{editor:lead} (<Ed.|Eds.>)|{group}]. [{?year}{year}|\[{year}\]]. $body. $ending"
    article = "{title}. *{journal}* $issue[, Article {articleno}] $bracketed_date, $extent"
    book = "*{title}* $edition. $series. $publisher, {address}. [{pages:total} pages]"
    inbook = "*{title}* $edition. $series. $publisher, {address}, [Chapter {chapter}], {pages}"
    incollection = (
        "{title}. $in_book $edition, [{?booktitle}$editors]. $series. {publisher}, {address}, [Chapter {chapter}], "
        "{pages}"
    )
    inproceedings = (
        "{title}. $in_book $in_series, $editors. {organization}, {publisher}, {address}, [Article {articleno}], $extent"
    )
    thesis = techreport = "*{title}*. {genre}. $issuer, {address}"
    misc = "{title}. {howpublished}"
    unpublished = "{title}. {howpublished}. $bracketed_date, [{pages:hyphen} pages]"

    periodical = "{title}. *{journal}* $issue $full_date, {pages}"
    webpage = "{title}. {website}. {howpublished}"
    recording = "{title}. {genre}. $in_book. [{publisher}|{website}]. $full_date"
    patent = "{title}. $full_date. {genre}"

    ending = "[arXiv:{arxiv}] $doi_or_url [{note}.]"
    webpage_ending = recording_ending = "[{!doi}Retrieved {urldate} from {url}|$doi_or_url] [{note}.]"
    bracketed_date = r"[{?year}[{?journal} |. ]([{month}] {year})|{?journal} (\[{year}\])]"
    full_date = "[{?year}([{day}] [{month}] {year})]"
    extent = "[{?articleno}{numpages} pages|{pages}]"
    issue = "[{volume}[, {number}]|{number}]"
    in_book = "[In *{booktitle}*]"
    editors = "[{editor} (<Ed.|Eds.>)]"
    edition = "[({edition:all_lower} ed.)]"
    series = "[{series}, Vol. {volume}|Vol. {volume}|Number {number}[ in {series}]]"
    in_series = "[*({series}[, Vol. {volume}|, {number}])*|, Vol. {volume}]"


class AuthorYear(Style, variant="author-year"):
    """The same without numbers, as in ACM's journals."""

    known_as = "ACM, author-year"
    marker = ""
    year_letters = True


class DoiPrefix(Style, variant="doi-prefix"):
    """From 2025 the DOI is not a URL."""

    known_as = "ACM, from 2025"
    doi_or_url = "[doi:{doi}|{url}]"


class Word(Style, variant="word"):
    """The Word template of the SIG proceedings, until 2016."""

    known_as = "ACM SIG Word template"
    names = INITIALS_LAST.but(pair=" and ")
    no_date = ""
    layout = "[{author}|{editor:lead}, <Ed.|Eds.>]. {year}. $body. [DOI= http://doi.acm.org/{doi}.|{url}.]"
    article = "{title:sentence}. *{journal}* $issue [([{month}] {year})], {pages:hyphen}"
    inproceedings = "{title:sentence}. $in_book [({address}[, {month}], {year})]. {series}. {publisher}, {pages:hyphen}"
    editors = "[{editor}, <Ed.|Eds.>]"


class Bibtex(Style, variant="bibtex"):
    """BibTeX's own acm.bst, whose names are in small capitals."""

    known_as = "BibTeX acm"
    names = INITIALS_LAST.but(form="family, suffix, given")
    editor_names = INITIALS_FIRST
    months = SHORT_MONTHS
    no_date = ""
    phd, report = "PhD thesis", "Tech. Rep."

    layout = "[{author}|{editor:lead}, <Ed.|Eds.>|{group}]. $body. [{!@unpublished}{note}]."
    article = "{title:lower}. *{journal}*[ *{volume}*][, {number}] [($date)], {pages}"
    book = "*{title}*, $edition, $volume_of. $number_in. $publisher, {address}, $date, [{!@book}$chapter, $pp]"
    inbook = "$book"
    incollection = (
        "{title:lower}. $in_book, $editors, $edition, $volume_of, $number_in. {publisher}, {address}, $date, "
        "$chapter, $pp"
    )
    inproceedings = (
        "{title:lower}. $in_book [([{address}], $date)], $editors, $volume_of, $number_in, {organization}, "
        "{publisher}, $pp"
    )
    thesis = "*{title}*. {genre}, $issuer, {address}, $date"
    mastersthesis = techreport = "{title:lower}. {genre}, $issuer, {address}, $date"
    misc = "{title:lower}[. $where], $date"
    unpublished = "{title:lower}. [^{note}], $date"
    editors = "[{editor}, <Ed.|Eds.>]"
    edition = "[{edition:all_lower} ed.]"
    volume_of = "[vol. {volume}[ of *{series}*]]"
    number_in = "[{!volume}^no. {number}[ in {series}]|{!volume}{series}]"
    chapter = "[ch. {chapter}]"
    date = "[{month}] [{year}]"


class Capitals(Bibtex, variant="capitals"):
    """acm.bst, as text taken from a PDF whose small capitals are scaled capitals."""

    known_as = "BibTeX acm, in capitals"
    names = Bibtex.names.but(capitals=True, pair=", AND ", before_last=", AND ", et_al=", ET AL.")


BST_FILES = {
    "reference-format": ("ACM-Reference-Format",),
    "author-year": ("ACM-Reference-Format",),
    "doi-prefix": ("ACM-Reference-Format",),
    "bibtex": ("acm",),
    "capitals": ("acm",),
}
FACTS = StyleFacts(
    originals={"reference-format": "ACM-Reference-Format.bst", "bibtex": "acm.bst"},
    conventions=BIBTEX_CONVENTIONS,
    citations=[NameCitations(("[", "]"), before_year=" ", order="list")],
)
