"""The journals of the American Astronomical Society, and the other astronomy journals that cite as they do."""

from ._facts import StyleFacts, StyleUsage
from ._facts.citations import YEAR_WITHOUT_COMMA
from ._facts.conventions import ANY_JOURNAL_NAME
from ._templates.extended_style import ExtendedStyle
from ._templates.names import INITIALS_FIRST, Names
from ._templates.settings import one_of, table


class Style(ExtendedStyle, variant="aasjournal"):
    """As aasjournal.bst prints it. A paper has no title, and only its first page."""

    known_as = "AAS journals (ApJ, AJ)"
    year_letters = True
    names = Names(
        "family, suffix, given", initials=". ", pair=", & ", before_last=", & ", most=5, kept=3, et_al=", et al."
    )
    editor_names = INITIALS_FIRST.but(pair=" & ", before_last=", & ")
    repeated_author = "—"
    masters, report = "Master’s thesis", "Tech. Rep."

    layout = "$who$when, $body, $link"
    article = "$paper, [{journal}|{title}], {volume}, {pages:first}"
    book = "$book_in_series $imprint, {pages:total}"
    incollection = "$paper, [{?booktitle}in $whole_in_series|{title}] $imprint, {pages}"
    inproceedings = "$paper, [{?booktitle}in $whole_in_series|{title}], {organization}$meeting, {pages}"
    manual = "{title}, $edition, {organization}, {address}"
    thesis = "$paper, {genre}, $issuer, {address}"
    techreport = "{title}, {genre}, $issuer, {address}"
    misc = "{title}, {genre}, {version}, {howpublished}, [{?publisher}[{address}:] {publisher}]"
    unpublished = "{title}, {note}"

    periodical = "{title}, {journal}, [{month} {day}|{month}], {volume}, {pages:first}"
    preprint = "$paper, [$on_arxiv|{title}, {archive} [{eprint}]]"
    resource = "{title}, {version}, {howpublished}, [$publisher|{website}]"

    who = "[{author}|{editor:lead}, <ed.|eds.>|{group}|{heading}]"
    when = "[. {year}]"
    paper = ""
    on_arxiv = "[arXiv:{arxiv}]"
    edition = "[{edition:ordinal} edn.]"
    editors = "[{?author}ed. {editor}]"
    part = "[, Vol. {volume}| No. {number}]"
    book_in_series = (
        "[{series}, Vol. {volume}, [{title}], $edition, $editors|[{title}], $edition, $editors[, {series}]$part]"
    )
    whole = "{booktitle}, $edition, $editors"
    whole_in_series = "[{series}, Vol. {volume}, $whole|$whole[, {series}]$part]"
    imprint = "[([{address}: $publisher|$publisher|{address}])]"
    meeting = "[{?publisher} $imprint|, {address}]"
    link = "[doi: {doi}|{?journal}. https://arxiv.org/abs/{arxiv}|. {url}]"
    preprint_link = "[doi: {doi}]"
    locator = "[, arXiv:{arxiv}|, {eprint}]"

    # The Astrophysics Data System gives a preprint a journal's name.
    alternatives = table(on_arxiv="[arXiv e-prints, arXiv:{arxiv}]")
    habits = one_of(
        table(on_arxiv="[preprint (arXiv:{arxiv})]", edition="[{edition:ordinal} ed.]"),
        table(on_arxiv=r"[ArXiv e-prints \[arXiv:{arxiv}\]]", editors="[{?author}<ed.|eds.> {editor}]"),
        table(when="[, {year}]", link="[doi:{doi}|{url}]"),
    )


class Journal(Style, variant="journal"):
    """As the journals themselves print it, and Astronomy & Astrophysics too: a published paper has no link."""

    known_as = "AAS journals and A&A, as printed"
    link = "[{!volume}{!publisher}{url}|{!volume}doi:{doi}]"
    alternatives = Style.alternatives
    habits = Style.habits


class Titles(Style, variant="titles"):
    """With the titles of papers, as the journals have allowed since 2025."""

    known_as = "AAS journals, with titles"
    paper = "{title}"
    article = "{title}, {journal}, {volume}, {pages:first}"
    periodical = Style.periodical
    incollection = "{title}, [{?booktitle}in $whole_in_series] $imprint, {pages}"
    inproceedings = "$incollection"
    preprint = "{title}, [arXiv:{arxiv}|{archive} [{eprint}]]"


class Mnras(Journal, variant="mnras"):
    """Monthly Notices of the Royal Astronomical Society."""

    known_as = "MNRAS"
    names = Names("family given suffix", initials=". ", pair=", ", before_last=", ", most=8)
    editor_names = names.but(most=None)
    book = "{title}, $edition. [{series} [Vol. {volume}]], $publisher, {address}"
    incollection = "$in_book. $publisher, {address}, $pp"
    pp = "[<p.|pp> {pages}]"
    who = "[{author}|{editor:lead}, <ed.|eds>|{group}|{heading}]"
    in_book = "[in [{editor}, <ed.|eds>,] [{series} [Vol. {volume}],] {booktitle}|{title}]"
    inproceedings = "$incollection"
    preprint = "[preprint (arXiv:{arxiv})|{title}, {archive} [{eprint}]]"
    when = "[, {year}]"
    link = "[{!journal}{url}|{!volume}doi:{doi}]"
    alternatives = table(pp="[p. {pages:first}]")


ALIASES = {"apj": "", "mnras": "mnras"}
BST_FILES = {"aasjournal": ("aasjournal",), "journal": ("aa",), "mnras": ("mnras",)}
FACTS = StyleFacts(
    originals={"aasjournal": "aasjournal.bst"},
    conventions=ANY_JOURNAL_NAME,
    usage=StyleUsage(
        non_academic_share=0.02, subjects={"astronomy": 0.9, "preprint": 0.04, "software": 0.01}, foreign_share=0
    ),
    citations=[YEAR_WITHOUT_COMMA._replace(conjunction=" & ", last_conjunction=", & ", spells_and_in_sentence=False)],
)
