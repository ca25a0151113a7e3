"""The style of the Modern Humanities Research Association, for a bibliography. A reference ends with no full stop."""

from ._facts import PageLayout, StyleFacts, StyleUsage
from ._facts.citations import NoteCitations
from ._facts.conventions import HUMANITIES_CONVENTIONS
from ._templates.labelled_style import LabelledStyle
from ._templates.names import FIRST_INVERTED, FULL


class Style(LabelledStyle, variant="4"):
    """The Style Guide's fourth edition, of 2024."""

    known_as = "MHRA 4"
    names = FIRST_INVERTED.but(
        initials_in_full_names=".", most=3, et_al=", and others", et_al_after_several=" and others"
    )
    editor_names = FULL.but(initials_in_full_names=".", most=3, et_al=" and others", et_al_after_several=None)
    repeated_author = "——"
    access_date = "{day} {long_month} {year}"
    punctuation_in_quotes = False
    dropped_after_question = ""

    layout = "[{author}|{editor:lead} (<ed.|eds>)|{group}], $body$ending"
    article = "$title, *{journal}*[, {volume}[.{number}] [({year})]|, no. {number} [({year})]|, {year}], $article_pages"
    book = "$book_title, [{?author}$editors], $translators, $series, $edition $imprint, $volume, [{!@book}$pp]"
    incollection = (
        "$title, [in *{booktitle:headline}*], $editors, $translators, $series, $edition $imprint, $volume, $pp"
    )
    inproceedings = "[{?editor}$incollection|$title, [*{booktitle:headline}*] [({address})], [{month}] [{year}], $pp]"
    thesis = "$title [(unpublished {genre}, [$issuer], [{year}])]"
    techreport = "$book_title, [{?number}{genre}] [([$issuer], [{year}])]"
    misc = "$book_title, {howpublished}, {year}"
    unpublished = "$title, {howpublished}, $publisher, {year}, $pp"

    periodical = "$title, *{journal}*, $day_month_year, $pp"
    webpage = "$title, {website}, {howpublished}, $day_month_year"

    ending = "[, doi:{doi}|$address_online]"
    address_online = r"{_}\<{url}>[ \[accessed {urldate}\]]"
    title = "[‘{title:headline:double_quoted}’]"
    book_title = "*{title:headline}*"
    editors = "[ed. by {editor}]"
    translators = "[trans. by {translator}]"
    series = "[{series:headline}[, {number}]]"
    volume = "[vol. {volume}]"
    edition = "[{edition:ordinal} edn]"
    imprint = "[([$publisher|{address}], [{year}])]"
    article_pages = "$pp"
    pp = "[<p.|pp.> {pages:two_digits}]"


class Third(Style, variant="3"):
    """The third edition has the place of publication, and no "pp." in an article."""

    known_as = "MHRA 3"
    layout = "[{author}|{editor:lead}, <ed.|eds>|{group}], $body$ending"
    ending = r"[{_}\<https://doi.org/{doi}>|$address_online]"
    imprint = "[([{address}: $publisher|$publisher|{address}], [{year}])]"
    article_pages = "{pages:two_digits}"


ALIASES = {"mhra4": "4", "mhra3": "3"}
FACTS = StyleFacts(
    originals={"4": "mhra-notes.csl"},
    conventions=HUMANITIES_CONVENTIONS,
    page_layout=PageLayout("Bibliography"),
    usage=StyleUsage(non_academic_share=0.2, subjects={"humanities": 0.6}, foreign_share=0.1),
    citations=[NoteCitations()],
)
