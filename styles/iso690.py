"""ISO 690, the international standard for references, in English and as reference managers print it."""

from collections.abc import Sequence
from dataclasses import dataclass

from stylegen._text.names.person import Person

from ._facts import StyleConventions, StyleFacts, StyleUsage
from ._facts.citations import ROUND_NUMBERS, YEAR_WITHOUT_COMMA
from ._templates.labelled_style import LabelledStyle
from ._templates.labelled_text import LabelledPiece
from ._templates.names import Names


@dataclass(frozen=True, eq=False)
class CapitalFamilyNames(Names):
    """Only the family name is in capitals: OKAFOR, Ada."""

    def pieces(self, people: Sequence[Person], role: str) -> list[LabelledPiece]:
        pieces = super().pieces(people, role)
        return [piece._replace(text=piece.text.upper()) if piece.part == "family" else piece for piece in pieces]


class Style(LabelledStyle, variant="author-year"):
    known_as = "ISO 690, author-year"
    year_letters = True
    names: Names = CapitalFamilyNames("family, given, suffix", initials_in_full_names="", before_last=" and ")
    access_date = "{day} {long_month} {year}"

    layout = "[{author}|{editor:lead} (<ed.|eds.>)|{group}]$early_year. $body. $ending"
    article = "$title. *{journal}*. $online. $day_month_year. [^vol. {volume}], [^no. {number}], [^p. {pages:expanded}]"
    book = "*$title*. $online. $edition. $imprint$late_year. [{!@book}$pp]. $series. $isbn"
    incollection = "$title. $in_book. $online. $edition. $imprint$late_year. $pp. $series. $isbn"
    inproceedings = "$title. $in_book. $online. $imprint$before_date$day_month_year. $pp. $series. $isbn"
    thesis = "*$title*. $online. {genre}. $issued$late_year"
    techreport = "*$title*. $online. [{?number}{genre}]. $issued$late_year"
    misc = "*$title*. {howpublished}. $online. $day_month_year"
    unpublished = "*$title*. {howpublished}. $online. $imprint$late_year"

    ending = r"[DOI {doi}.|Available from: {url} [\[Accessed {urldate}\].]] {note}"
    early_year = "[, {year}]"
    late_year = ""
    before_date = ". "
    title = "{title:sentence}"
    online = "[{?url}Online]"
    in_book = "[In$colon[{editor} (<ed.|eds.>),] *{booktitle:sentence}*]"
    colon = r"\: "
    imprint = "[{address}[$colon$publisher]|$publisher]"
    issued = "[{address}[$colon$issuer]|$issuer]"
    edition = "[{edition:ordinal} ed.]"
    series = "[{series:sentence}[, {number}]]"
    isbn = "[ISBN {isbn}]"
    pp = "[p. {pages:expanded}]"


class Numeric(Style, variant="numeric"):
    """The year follows the publisher, and a colon has a space before it."""

    known_as = "ISO 690, numbered"
    marker = "{number}."
    alphabetical = year_letters = False
    early_year = ""
    late_year = "[, {year}]"
    before_date = "[{?publisher}, |{?address}, |. ]"
    colon = r" \: "


FACTS = StyleFacts(
    originals={"author-year": "iso690-author-date-en.csl", "numeric": "iso690-numeric-en.csl"},
    conventions=StyleConventions(part_case="sentence", book_case="sentence"),
    usage=StyleUsage(non_academic_share=0.2, foreign_share=0.3),
    citations=[ROUND_NUMBERS, YEAR_WITHOUT_COMMA],
)
