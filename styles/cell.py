"""The style of Cell and the other journals of Cell Press."""

from ._facts import StyleConventions, StyleFacts
from ._facts.citations import RAISED_AFTER_PUNCTUATION, NameCitations
from ._facts.usage import NATURAL_SCIENCES
from ._templates.labelled_style import LabelledStyle
from ._templates.names import INITIALS_FIRST, INITIALS_LAST


class Style(LabelledStyle, variant="numbered"):
    known_as = "Cell"
    marker = "{number}."
    alphabetical = False
    names = INITIALS_LAST.but(initials=".", careful_initials=True, most=10, kept=10)
    editor_names = INITIALS_FIRST.but(careful_initials=True)

    layout = "[{author}|{editor:lead} <ed.|eds.>|{group}] [({year})]. $body. $ending"
    article = "$title. {journal} *{volume}*, $pages"
    book = "$title $edition [{?author}$editors] $imprint, [{!@book}$pp]"
    incollection = "$title. [In {booktitle:sentence}] [{series:sentence}.], $editors $imprint, $pp"
    thesis = "$title. {genre} [($issuer)]"
    techreport = "$title [($issuer)]"
    misc = "$title. {howpublished}. [{!doi}{url}]"

    standard = "$title. {genre} [($issuer)]"
    preprint = "$title. [Preprint at {archive}], [{!doi}{eprint}], [{!doi}{url}]"

    ending = "[https://doi.org/{doi}]."
    title = "{title:sentence}"
    editors = "[{editor}, <ed.|eds.>]"
    edition = "[{edition:ordinal} ed.]"
    imprint = "[($publisher)]"
    pages = "{pages:expanded}"
    pp = "[<p.|pp.> {pages:expanded}]"


class AuthorYear(Style, variant="author-year"):
    """Until 2022 the list was alphabetical, and most references had no DOI."""

    known_as = "Cell, author-year"
    marker = ""
    alphabetical = year_letters = True
    imprint = "[([{address}:] $publisher)]"
    ending = "[{!volume}https://doi.org/{doi}]."


FACTS = StyleFacts(
    originals={"numbered": "cell.csl"},
    conventions=StyleConventions("short", part_case="sentence"),
    usage=NATURAL_SCIENCES,
    citations=[RAISED_AFTER_PUNCTUATION, NameCitations(order="list")],
)
