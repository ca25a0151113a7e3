"""The Royal Society of Chemistry's style, as rsc.bst prints it."""

from ._facts import StyleFacts
from ._facts.citations import CLOSE_NUMBERS, RAISED_AFTER_PUNCTUATION
from ._facts.conventions import SCIENCE_CONVENTIONS
from ._facts.usage import NATURAL_SCIENCES
from ._templates.bibtex_style import BibtexStyle
from ._templates.names import INITIALS_FIRST


class Style(BibtexStyle, variant="no-titles"):
    """Articles, chapters and theses have no titles."""

    known_as = "RSC"
    marker = "{number}"
    alphabetical = False
    names = INITIALS_FIRST.but(before_last=" and ", et_al_after_several=None)
    phd, masters = "Ph.D. thesis", "M.Sc. thesis"

    layout = "{author}, $body."
    article = "$title, *{journal}*, {year}, {volume}, {pages}"
    book = "*{title}*, [{!author}$editors], $imprint, $edition, {year}, [vol. {volume}], [<p.|pp.> {pages:total}]"
    inbook = "[in *{title}*], $editors, $imprint, $edition, {year}, $volume_of, [ch. {chapter}], $pp"
    incollection = "$title, $in_book, $editors, $imprint, $edition, {year}, $volume_of, [ch. {chapter}], $pp"
    inproceedings = "$title, [{booktitle}|$missing_title], {address}, {year}, $pp"
    manual = "*{title}*, {organization}, {address}, $edition, {year}"
    thesis = "$title, *{genre}*, $issuer, {address}, {year}"
    techreport = "*{title}*, $issuer {genre}, {year}"
    misc = "*{title}*, {howpublished}, {year}, {url}, {note}"
    unpublished = "*{title}*, {note}, {year}"

    title = ""
    missing_title = "{title}"
    in_book = "[in *{booktitle}*|$missing_title]"
    editors = "[ed. {editor}]"
    imprint = "{publisher}, {address}"
    volume_of = "[vol. {volume}[ of {series}]]"
    edition = "[{edition:ordinal} edn.]"


class Titles(Style, variant="titles"):
    """As the journals print it that ask for titles."""

    known_as = "RSC, with titles"
    title = "{title}"
    missing_title = ""


class Bracketed(Style, variant="brackets-no-titles"):
    """With LaTeX's own markers."""

    known_as = "RSC, square brackets"
    marker = "[{number}]"


BST_FILES = {"no-titles": ("rsc",), "brackets-no-titles": ("rsc",)}
FACTS = StyleFacts(
    originals={"no-titles": "rsc.bst"},
    conventions=SCIENCE_CONVENTIONS,
    usage=NATURAL_SCIENCES,
    citations=[RAISED_AFTER_PUNCTUATION],
    variant_citations={"brackets-no-titles": CLOSE_NUMBERS},
)
