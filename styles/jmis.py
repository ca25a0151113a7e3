"""The style of the Journal of Management Information Systems."""

from ._facts import StyleFacts
from ._templates.labelled_style import LabelledStyle
from ._templates.names import INITIALS_LAST


class Style(LabelledStyle, variant="2006"):
    """In its form of 2006."""

    known_as = "JMIS, 2006"
    marker = "{number}."
    names = INITIALS_LAST.but(initials=".", between="; ", before_last="; and ", et_al="; et al.")
    editor_names = INITIALS_LAST.but(initials=".", form="given family suffix", pair=" and ")
    phd = "Ph.D. dissertation"

    layout = "[{author}|{editor:lead}, <ed.|eds.>|{group}]. $body. $ending"
    article = "$title. *{journal}*, *{volume}*, {number} [([{month}] {year})], $pages"
    book = "*{title}*, $edition. $imprint, {year}, $pp"
    incollection = "$title. $in_book. $imprint, {year}, $pp"
    thesis = techreport = "$title. {genre}, $issuer, {address}, {year}"
    misc = "$title. {howpublished}, {note}, {year}"

    periodical = "$title. *{journal}*, *{volume}*, {number} [($month_day_year)], $pages"

    ending = "[{!journal}(available at {url})|{!pages}doi:{doi}]."
    title = "{title:sentence:double_quoted}"
    in_book = "[In [{editor} (<ed.|eds.>),] *{booktitle}*]"
    edition = "[{edition:ordinal} ed.]"
    imprint = "[{address}: $publisher|$publisher|{address}]"
    pages = "{pages:hyphen}"
    pp = "[<p.|pp.> $pages]"


class Csl(Style, variant="csl"):
    """As reference managers print it."""

    known_as = "JMIS"
    names = Style.names.but(
        pair=" and ", most=6, kept=3, careful_initials=True, et_al=" et al.", et_al_after_several="; et al."
    )
    editor_names = names.but(before_last=" and ")
    article = "$title. *{journal}*, *{volume}*, [{number} ([{month}] {year})|([{month}] {year})|{number}], $pages"
    book = "*$title*. [$imprint|{howpublished}], {year}"
    unpublished = "$title. {note}, {year}, $pages"

    periodical = "$title. *{journal}*, $month_day_year, $pages"
    webpage = "$title. *{website}*, {howpublished}, {year}"

    ending = "[{!journal}{!publisher}{!@book}{url}]."
    periodical_ending = webpage_ending = "{url}."
    in_book = "[In [{editor}, <ed.|eds.>,] *{booktitle:sentence}*]"
    pages = "{pages}"


FACTS = StyleFacts(originals={"csl": "journal-of-management-information-systems.csl"})
