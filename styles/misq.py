"""The style of the journal MIS Quarterly, as it was in 2006 and as it has been since 2008."""

from ._facts import StyleFacts
from ._facts.citations import YEAR_WITHOUT_COMMA
from ._templates.labelled_style import LabelledStyle
from ._templates.names import INITIALS_FIRST, INITIALS_LAST


class Style(LabelledStyle, variant="2006"):
    known_as = "MIS Quarterly, 2006"
    year_letters = True
    names = INITIALS_LAST.but(initials=".")
    editor_names = INITIALS_FIRST.but(initials=".")
    phd = "Ph.D. Dissertation"

    layout = "$who $body. $ending"
    article = "$title, *{journal}* $issue[, {month}] {year}, $pp"
    book = "*{title}*, $edition, $publisher, {address}, {year}, $pp"
    incollection = "$title, [in: *{booktitle}*], $editors, $publisher, {address}, {year}, $pp"
    inproceedings = "$title, {booktitle}, $publisher, {address}, {year}, $pp"
    thesis = techreport = "$title, {genre}, $issuer, {address}, {year}"
    misc = "$title, {howpublished}, {note}, {year}"

    periodical = "$title, *{journal}* $issue, $month_day_year, $pp"

    who = "[{author}|{editor:lead} (<ed.|eds.>)|{group}.|{heading}.]"
    ending = "[{!journal}({url})|{!pages}(doi:{doi})]."
    title = '["{title}"]'
    issue = "[({volume}[:{number}])|({number})]"
    editors = "[{editor} (<ed.|eds.>)]"
    edition = "[({edition:ordinal} ed.)]"
    pp = "[<p|pp> {pages:hyphen}]"


class Current(Style, variant="2008"):
    """From 2008 the year follows the authors."""

    known_as = "MIS Quarterly"
    names = INITIALS_LAST.but(careful_initials=True)
    editor_names = INITIALS_FIRST.but(careful_initials=True)
    no_date = "n.d."
    dropped_after_question = ".,"

    layout = "$who. [{?year}{year}|({year})]. $body. $ending"
    article = "$part_title, *{journal:headline}* $issue, $contributors, {series:headline}, $imprint, $pp"
    book = "*{title:headline}*, $extent, {series:headline}, [{?author}$contributors], $imprint, $pp"
    incollection = "$part_title, $in_book, {series:headline}, $editors, $translators, $imprint, $pp"
    inproceedings = "$part_title, $in_book, {series:headline}, $editors, $imprint, {month}, $pp"
    thesis = techreport = "$title, {genre}, [{address}: $issuer|$issuer]"
    misc = "*{title:headline}*, {howpublished}, $imprint, [{!journal}$pp]"

    periodical = "$title, *{journal:headline}* $issue, $month_day, $pp"
    webpage = "$title, *{website}*, {howpublished}, $publisher, $month_day"

    who = "[{author}|{editor:lead} (<ed.|eds.>)|{group}|{?@book}*{heading:headline}*|“{heading:headline:quoted}”]"
    ending = "[(https://doi.org/{doi})|({url})]."
    webpage_ending = "[({url}[, accessed {urldate}])|(https://doi.org/{doi})]."
    month_day = "[{month} [{day}]]"
    part_title = "[{?journal}$title|{?booktitle}$title|*{title:headline}*]"
    contributors = "[({editor}, <ed.|eds.>)], [({translator}, trans.)]"
    translators = "[{translator} (trans.)]"
    title = "[“{title:headline:quoted}”]"
    in_book = "[in *{booktitle:headline}*] $extent"
    extent = "[($edition, [Vol. {volume:dashed}])]"
    edition = "[{edition:ordinal} ed.]"
    imprint = "[{address}: $publisher|$publisher|{address}|{?@book}{howpublished}]"
    pp = "[<p.|pp.> {pages}]"


FACTS = StyleFacts(
    originals={"2008": "mis-quarterly.csl"},
    citations=[YEAR_WITHOUT_COMMA._replace(order="list")],
)
