"""The American Chemical Society's style."""

from ._facts import StyleFacts, StyleUsage
from ._facts.citations import CLOSE_NUMBERS, RAISED_AFTER_PUNCTUATION
from ._facts.conventions import SCIENCE_CONVENTIONS
from ._templates.labelled_style import LabelledStyle
from ._templates.names import INITIALS_LAST
from ._templates.settings import table


class Style(LabelledStyle, variant="titles"):
    known_as = "ACS"
    marker = "({number})"
    alphabetical = False
    names = INITIALS_LAST.but(between="; ", pair="; ", before_last="; ", et_al="; et al.", careful_initials=True)
    editor_names = INITIALS_LAST.but(pair=", ", before_last=", ", careful_initials=True)
    phd, report = "Ph.D. Dissertation", "Technical Report"
    access_date = "{iso}"
    media = table(video="Video", film="Film", podcast="Podcast")

    layout = "{author}. $body. $ending"
    article = "$title. *{journal}* [{year},] [*{volume}*[ ({number})]|No. {number}], $pages"
    book = (
        "*{title:headline}*, $edition; $editors; $translators; {series:sentence}; $imprint, "
        "{year}; [Vol. {volume}], $pp"
    )
    incollection = (
        "$title[. $in_book]; $editors; $translators; {series:sentence}; $imprint, {year}; [Vol. {volume}], $pp"
    )
    thesis = "{title:headline}. {genre}, $issuer, {address}, {year}"
    techreport = "*{title:headline}*; [{?number}{genre}]; [$issuer: {address}|$issuer], {year}"
    misc = "$title[. {howpublished}], {year}. $link"
    unpublished = "$title[. {note}], {year}, $pages"

    periodical = "$title. *{journal}*. $month_day_year, $pp. $link"
    webpage = "*{title:sentence}*. [{website}|{howpublished}]. $link"
    blog = post = "$title. *{website}*, $month_day_year. $link"
    preprint = "$title. *{archive}*, {howpublished}, $month_day_year. [arXiv:{arxiv}|{eprint}]. $link"
    resource = "*{title:headline}*, [ver. {version}]; [$imprint|{website}], {year}. $link"
    recording = "$title. {genre}. *{booktitle}*. [$imprint|{website}], $month_day_year. $link"
    standard = "*{title:headline}*; {genre}; [$issuer: {address}|$issuer], {year}. $link"
    patent = "$title. {genre}, $month_day_year"
    talk = "$title. [Presented at the {booktitle}], {address}, $month_day_year; {genre}"
    encyclopedia = (
        "$title. [*{booktitle}*|*{website}*], $edition; $editors; $imprint, {year}; [Vol. {volume}], $pp. $link"
    )
    case = "{title}, $reported $decided"
    statute = "{title}, $enacted"

    ending = "[https://doi.org/{doi}]."
    link = "[{!doi}{url} [(accessed {urldate})]]"
    translators = "[{translator}, <Translator|Translators>]"
    title = "{title:headline:double_quoted}"
    in_book = "[In *{booktitle:sentence}*]"
    editors = "[{editor}, <Ed.|Eds.>]"
    edition = "[{edition:ordinal} ed.]"
    imprint = "[$publisher: {address}|$publisher|{address}|{?@book}{howpublished}]"
    pages = "{pages:expanded}"
    pp = "[<p|pp> {pages:expanded}]"


class Achemso(Style, variant="achemso"):
    """LaTeX's achemso package, which leaves out issues and DOIs."""

    known_as = "ACS (achemso)"
    names = Style.names.but(most=15, et_al=" et al.")
    phd = "Ph.D. thesis"
    title = "{title}"
    article = "$title. *{journal}* {year}, *{volume}*, $pages"
    inproceedings = "$title. {booktitle}. {address}, {year}; $pp"
    in_book = "[In *{booktitle}*]"
    misc = unpublished = "{title}. {howpublished}, {year}; $link"
    ending = "{note}."


class Untitled(Achemso, variant="no-titles"):
    """Articles and chapters without their titles."""

    known_as = "ACS, without titles"
    title = ""


class Numbered(Achemso, variant="plain-numbers"):
    """As the journals print it whose numbers have no brackets."""

    known_as = "ACS, plain numbers"
    marker = "{number}."
    article = "$title. *{journal}* {year}, [*{volume}*[ ({number})]], {pages:hyphen}"
    ending = "{note}. [DOI: {doi}]."


class Bracketed(Achemso, variant="brackets"):
    """achemso.bst with LaTeX's own markers."""

    known_as = "ACS, square brackets"
    marker = "[{number}]"


BST_FILES = {
    "achemso": ("achemso",),
    "no-titles": ("achemso",),
    "plain-numbers": ("achemso",),
    "brackets": ("achemso",),
}
FACTS = StyleFacts(
    originals={"titles": "american-chemical-society.csl"},
    conventions=SCIENCE_CONVENTIONS,
    usage=StyleUsage(abbreviates_journals=True),
    citations=[RAISED_AFTER_PUNCTUATION],
    variant_citations={"brackets": CLOSE_NUMBERS},
)
