"""SIST 02, Japan's standard for references in science and technology."""

from collections.abc import Sequence
from dataclasses import dataclass

from stylegen._text.names.person import Person

from ._facts import PageLayout, StyleFacts, StyleUsage
from ._facts.conventions import ANY_JOURNAL_NAME
from ._templates.bilingual_style import BilingualStyle
from ._templates.labelled_text import LabelledPiece
from ._templates.languages import JAPANESE
from ._templates.names import Names


@dataclass(frozen=True, eq=False)
class JapaneseNames(Names):
    """A name in Japanese characters has nothing between its parts, and a cut list of them ends in ほか."""

    def pieces(self, people: Sequence[Person], role: str) -> list[LabelledPiece]:
        pieces: list[LabelledPiece] = []
        for piece in super().pieces(people, role):
            if piece.part == "given" and pieces and not pieces[-1].part and JAPANESE.search(piece.text):
                pieces[-1] = piece  # in place of the comma before it
            elif piece.text == self.et_al and JAPANESE.search(people[0].family):
                pieces.append(piece._replace(text="ほか"))
            else:
                pieces.append(piece)
        return pieces


class Style(BilingualStyle, variant="2007"):
    """As reference managers print it, with commas between the authors."""

    known_as = "SIST 02"
    alphabetical = False
    script = JAPANESE
    names: Names = JapaneseNames("family, given, suffix", initials_in_full_names=".", pair=", ", before_last=", ")
    access_date = "{iso}"
    punctuation_in_quotes = False

    layout = "[{author}|{!booktitle}$editors|{group}]. $body. $ending"
    article = "{title}. {journal}. {year}, [vol. {volume}], [no. {number}], $pp"
    book = "{title}. $translators. $edition, $imprint, [{!@book}$pp], $series"
    incollection = "[“{title}”]. {booktitle}. [{?booktitle}$editors]. $edition, $imprint, $pp, $series"
    thesis = techreport = "{title}. {address}, $issuer, {year}, {genre}"
    misc = "{title}. {howpublished}. {year}"

    webpage = "[“{title}”]. {website}. {howpublished}. {year}"

    ending = "[{url}[, ({say:参照:accessed} {urldate})]]."
    editors = "[{native}{editor}編|{editor}, <ed.|eds.>]"
    translators = "[{native}{translator}訳|{translator}, trans.]"
    edition = "[{native}第{edition:numeral}版|{edition:ordinal} ed.]"
    imprint = "{address}, $publisher, {year}"
    series = "[, ({series})][, ISBN{isbn}]"
    pp = "[p. {pages:expanded}]"


class Semicolons(Style, variant="semicolons"):
    """As the standard's own examples have it, in a numbered list."""

    known_as = "SIST 02, with semicolons"
    marker = "{number})"
    names = Style.names.but(between="; ", pair="; ", before_last="; ")


ALIASES = {"sist": ""}
FACTS = StyleFacts(
    originals={"2007": "sist02.csl"},
    conventions=ANY_JOURNAL_NAME,
    page_layout=PageLayout("参考文献", language="ja"),
    usage=StyleUsage(foreign_share=0.6, language_rule="language_of_sist02"),
)
