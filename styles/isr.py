"""The style of the journal Information Systems Research, and of the other journals of its publisher, INFORMS."""

from ._facts import StyleFacts
from ._facts.citations import YEAR_WITHOUT_COMMA
from ._templates.labelled_style import LabelledStyle
from ._templates.names import COMPACT, FIRST_INVERTED, FULL, INITIALS_FIRST


class Style(LabelledStyle, variant="2006"):
    """In its form of 2006."""

    known_as = "Information Systems Research, 2006"
    names = FIRST_INVERTED.but(pair=" and ", before_last=" and ")
    editor_names = FULL.but(before_last=" and ")
    phd = "Ph.D. Dissertation"

    layout = "[{author}|{editor:lead} (<Ed.|Eds.>)|{group}], $body. $ending"
    article = "$title, *{journal}*, {volume}, {number}, [({year})], {pages:hyphen}"
    book = "*{title}*, $edition, $publisher, {address}, {year}, {pages:hyphen}"
    incollection = "$title, [in [{editor} (<Ed.|Eds.>),] *{booktitle}*], $publisher, {address}, {year}, {pages:hyphen}"
    thesis = techreport = "$title, {genre}, $issuer, {address}, {year}"
    misc = "$title, {howpublished}, {note}, {year}"

    periodical = "$title, *{journal}*, {volume}, {number}, [($month_day_year)], {pages:hyphen}"

    ending = "[{!journal}{url}|{!pages}doi:{doi}]."
    title = '["{title}"]'
    edition = "[{edition:ordinal} ed.]"


class Informs(Style, variant="informs"):
    """The style of all INFORMS journals from 2012."""

    known_as = "INFORMS"
    year_letters = True
    names = editor_names = COMPACT.but(
        most=10, kept=7, careful_initials=True, et_al=" et al.", et_al_after_several=", et al."
    )
    layout = "[{author}|{editor:lead} <ed.|eds.>|{group}|Anon] [({year})]{_}$body. $ending"
    article = "$title. [{editor}, <ed.|eds.>] *{journal}* [{volume}[({number})][:$pages]|[({number})][:$pages]]"
    book = "*$title* $edition [{?author}{editor}, <ed.|eds.>] [$imprint|({howpublished})]"
    incollection = "$title. [{editor}, <ed.|eds.>] *{booktitle:sentence}* $series_and_imprint $pages"
    thesis = techreport = "$title. {genre}, $issuer, {address}"
    misc = "$title. {howpublished}, {note}"

    periodical = "$title. *{journal}* [({month} [{day}])], $pages[{?month}{!pages}{?url}{_}]"
    webpage = "$title. *{website}*. {howpublished}"

    periodical_ending = "{url}."
    webpage_ending = "[Retrieved [({urldate}),] {url}]."
    title = "{title:sentence:double_quoted}"
    ending = "[{!journal}{!publisher}{url}]."
    series_and_imprint = "[{series:sentence}. $imprint,|{series:sentence}.|$imprint,]"
    imprint = "[($publisher, [{address}])]"
    pages = "{pages}"


class Informs2000(Informs, variant="informs-2000"):
    """The style of all INFORMS journals from 2000 to 2011."""

    known_as = "INFORMS, 2000 to 2011"
    names = INITIALS_FIRST.but(first_form="family, given, suffix", pair=", ", before_last=", ")
    editor_names = names.but(first_form=None)
    layout = "[{author}|{editor:lead}, <ed.|eds.>|{group}]. {year}. $body. $ending"
    article = "$title. *{journal}* [{volume}[({number})]] $pages"
    book = "*{title}*, $edition. $publisher, {address}"
    incollection = "$title. [{editor}, <ed.|eds.>] *{booktitle}*. $publisher, {address}, $pages"


ALIASES = {"informs": "informs"}
FACTS = StyleFacts(
    originals={"informs": "institute-for-operations-research-and-the-management-sciences.csl"},
    citations=[YEAR_WITHOUT_COMMA._replace(between_works=", ")],
)
