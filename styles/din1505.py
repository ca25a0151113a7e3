"""Germany's DIN 1505-2. A reference ends with no full stop."""

from collections.abc import Sequence
from dataclasses import dataclass

from stylegen._text.names.person import Person
from stylegen._text.vocabulary import series

from . import alpha
from ._facts import PageLayout, StyleFacts, StyleUsage
from ._facts.citations import NameCitations
from ._facts.conventions import ANY_JOURNAL_NAME
from ._templates.extended_style import ExtendedStyle
from ._templates.labelled_text import LabelledPiece
from ._templates.names import Names


@dataclass(frozen=True, eq=False)
class ShortMiddleNames(Names):
    """The last of several given names is cut to its initial: "Okafor, Ada N." for Ada Ngozi Okafor."""

    def pieces(self, people: Sequence[Person], role: str) -> list[LabelledPiece]:
        pieces = super().pieces(people, role)
        return [
            piece._replace(text=_last_as_initial(piece.text)) if piece.part == "given" else piece for piece in pieces
        ]


def _last_as_initial(given: str) -> str:
    others, _, last = given.rpartition(" ")
    return f"{others} {last[0]}." if others and last[0].isupper() else given


class Style(ExtendedStyle, variant="csl"):
    """As reference managers print it."""

    known_as = "DIN 1505-2"
    names = Names(
        "family, given, suffix", between=" ; ", pair=" ; ", before_last=" ; ", most=8, kept=8, et_al=" ; u. a."
    ).but(initials_in_full_names="")
    editor_names = names.but(initials=". ")
    months = tuple(month.capitalize() for month in series("months", "de"))
    phd, masters, report = "Diss.", "Diplomarbeit", "Forschungsbericht"

    layout = "[{author}|{!booktitle}$editors]: $body$ending"
    article = "{title}[. In: *{journal}*] [Bd. {volume}] [({year})], [Nr. {number}], $pp"
    book = "*{title}*[, *{series}*][. Bd. {volume}][. $edition]$then_imprint, {year}, $part"
    incollection = "{title}[. $in_book][, *{series}*][. Bd. {volume}][. $edition]$then_imprint, {year}, $pp"
    thesis = "*{title}*[. {address}, $issuer|. $issuer], {genre}, {year}"
    techreport = "*{title}*[ ({?number}{genre})][. $issued], {year}"
    misc = "*{title}*[. {howpublished}], {year}"
    unpublished = "*{title}*[. {howpublished}]$then_imprint, {year}"

    ending = "[{!journal}{!publisher}. URL {url}[. - abgerufen am {urldate}]][. — {note}][{_}— ISBN {isbn}]"
    editors = "{editor} (Hrsg.)"
    in_book = "[In: [$editors:] *{booktitle}*]"
    imprint = r"[{address}[ \: $publisher]|$publisher]"
    then_imprint = r"[{?address}. $imprint|{_}\: $publisher]"
    issued = r"[{address}[ \: $issuer]|$issuer]"
    edition = "[{edition:numeral}. Aufl.|{edition}]"
    part = "[{!@book}[Kapitel {chapter}], $pp]"
    pp = "[S. {pages:expanded}]"
    access_date = "{iso}"


class Bibtex(Style, variant="bibtex"):
    """natdin.bst, except that the hyphens in an ISBN, an ISSN or a DOI do not become dashes."""

    known_as = "DIN 1505-2 (natdin.bst)"
    names = ShortMiddleNames(
        "family, given particle suffix", between=" ; ", pair=" ; ", before_last=" ; ", et_al=" u. a."
    )
    editor_names = names.but(between=" (Hrsg.) ; ", pair=" (Hrsg.) ; ", before_last=" (Hrsg.) ; ")

    article = "{title}[. In: *{journal}*] {volume} [({year})], {month}, [Nr. {number}], $pp$links$doi$numbers"
    book = (
        "[{series}. Bd. {volume}: *{title}*|*{title}*[. Bd. {volume}]][. $edition]. [$imprint], {year} $series"
        "[{?@book}$length|, $part]$links$numbers"
    )
    incollection = (
        "{title}[$version$links][. $in_book] [Bd. {volume}][. $edition]. [$imprint], $date $series$doi$numbers, "
        "[Kapitel {chapter}], $pp"
    )
    inproceedings = (
        "{title}[. $in_book] [Bd. {volume}][{?address}. $imprint|, {publisher}], $date [({series}[ {number}])]"
        "$numbers, $pp"
    )
    thesis = "*{title}*[. {address}], $issuer, {genre}, $date$links$doi$length"
    techreport = "{title} [/ $issuer]$links. [{address}], {year} [({serial})][. – {medium}]$length$numbers"
    misc = unpublished = "*{title}*[. {howpublished}]$links[$version|{!howpublished}. $date|, $date]"

    ending = "[. – {note}]"
    version = "[{?url}. Version: {year}|{?doi}. Version: {year}]"
    links = "[. http://dx.doi.org/{doi}|. {url}]"
    doi = "[. – DOI {doi}]"
    numbers = "[. – ISBN {isbn}|. – ISSN {issn}]"
    length = "[. – {pages:total} S.]"
    pp = "[{!url}S. {pages}|{pages}]"
    series = "[{!volume}({series}[ {number}])]"
    date = "[{month}] [{year}]"


class Numbered(Bibtex, variant="numbered"):
    known_as = "DIN 1505-2, numbered"
    marker = "[{number}]"


class Alpha(Bibtex, variant="alpha"):
    known_as = "DIN 1505-2, with labels"
    marker = "[{label}]"
    label = staticmethod(alpha.Style.label)
    sort_key = staticmethod(alpha.Style.sort_key)


ALIASES = {"din": "", "din15052": ""}
BST_FILES = {"bibtex": ("natdin",), "numbered": ("plaindin", "unsrtdin"), "alpha": ("alphadin",)}
FACTS = StyleFacts(
    originals={"csl": "din-1505-2.csl", "bibtex": "natdin.bst"},
    conventions=ANY_JOURNAL_NAME,
    page_layout=PageLayout("Literaturverzeichnis", language="de"),
    usage=StyleUsage(non_academic_share=0.15, foreign_share=0.5, language_rule="language_of_din1505"),
    citations=[
        NameCitations(
            conjunction=" & ",
            last_conjunction=" & ",
            spells_and_in_sentence=False,
            et_al=" u. a.",
            no_date="o. J.",
            page=", S. {}",
            pages=", S. {}",
        )
    ],
)
