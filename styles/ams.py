"""The American Mathematical Society's style, as amsplain.bst prints it."""

from . import alpha
from ._facts import StyleConventions, StyleFacts
from ._facts.usage import MATHEMATICS
from ._templates.bibtex_style import BibtexStyle
from ._templates.names import FULL


class Style(BibtexStyle, variant="plain"):
    known_as = "AMS (amsplain)"
    marker = "[{number}]"
    names = FULL
    repeated_author = "———"
    phd, report = "Ph.D. thesis", "Tech. Report"

    layout = "[{author}|{editor:lead} (<ed.|eds.>)|{group}], $body, [{!@unpublished}{note}]."
    article = "$title, {journal} {volume} [({year})], [no. {number}], {pages}"
    book = "$title, $edition, $series, [{!@book}[ch. {chapter}], $pp], {publisher}, {address}, $date"
    incollection = "$title, {booktitle} $editors, $series, {publisher}, {address}, $edition, $date, $pp"
    inproceedings = "$title, {booktitle} [({address})] $editors, $series, {organization}, {publisher}, $date, $pp"
    proceedings = "$title, $series, {address}, {organization}, {publisher}, $date"
    manual = "$title, {organization}, {address}, $edition, $date"
    thesis = "$title, {genre}, $issuer, {address}, $date, $pp"
    techreport = "$title, {genre}, $issuer, {address}, $date"
    misc = "$title, {howpublished}, $date"
    unpublished = "$title, {note}, $date"

    title = "*{title:lower}*"
    editors = "[{?booktitle}({editor}, <ed.|eds.>)]"
    series = "[{series}], [vol. {volume}], [no. {number}]"
    edition = "[{edition:all_lower} ed.]"
    date = "[{month}] [{year}]"


class Alpha(Style, variant="alpha"):
    known_as = "AMS (amsalpha)"
    marker = "[{label}]"
    label = staticmethod(alpha.Style.label)
    sort_key = staticmethod(alpha.Style.sort_key)


BST_FILES = {"plain": ("amsplain",), "alpha": ("amsalpha",)}
FACTS = StyleFacts(originals={"plain": "amsplain.bst"}, conventions=StyleConventions("short"), usage=MATHEMATICS)
