"""GB/T 7714-2015, China's national standard. A letter in brackets gives the kind of work: [J] is a journal article."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

from stylegen._bib.entry import OTHERS, Person

from ._facts import PageLayout, StyleFacts, StyleUsage
from ._facts.citations import NumberCitations
from ._facts.conventions import ANY_JOURNAL_NAME
from ._templates.bilingual_style import BilingualStyle
from ._templates.labelled_text import LabelledPiece
from ._templates.languages import HAN
from ._templates.names import Names
from ._templates.settings import one_of, table
from ._templates.template_parser import ListedEntry, Output, Printer


@dataclass(frozen=True, eq=False)
class ChineseNames(Names):
    """A cut list of names in characters ends in 等. "Jr." keeps its case."""

    def pieces(self, people: Sequence[Person], role: str) -> list[LabelledPiece]:
        named = [person for person in people if person != OTHERS]
        pieces: list[LabelledPiece] = []
        for piece in super().pieces(people, role):
            person = named[piece.person]
            if piece.part == "suffix":
                pieces.append(piece._replace(text=person.suffix))
            elif piece.text == self.et_al and HAN.search(named[0].family):
                pieces.append(piece._replace(text=f"{self.between}等"))
            else:
                pieces.append(piece)
        return pieces


_NAMES: Names = ChineseNames(
    "family given, suffix", initials=" ", hyphen="", pair=", ", before_last=", ", most=3, kept=3, et_al=", et al."
)


class Style(BilingualStyle, variant="numeric"):
    """As gbt7714-numerical.bst prints it."""

    known_as = "GB/T 7714-2015"
    marker = "[{number}]"
    alphabetical = False
    script = HAN
    names = _NAMES.but(capitals=True)
    access_date = "{iso}"
    marks_online = True
    """Whether a printed work that has a link is marked as online too: [J/OL]."""

    layout = r"$who. $body[{?url}\[{urldate}\]]. $link."
    article = "$title{mark:J}. {journal}$in_year$issue$pages"
    book = "$work{mark:M}. $translators. $edition. $imprint$in_year$pages"
    incollection = "$title{mark:M}$in_book"
    inproceedings = "$title{mark:C}$in_book"
    proceedings = "$work{mark:C}. $edition. $imprint$in_year$pages"
    thesis = "$work{mark:D}. $edition. $issued$in_year$pages"
    techreport = "$title[: {serial}]{mark:R}. $edition. $issued$in_year$pages"
    misc = (
        "[{?booktitle}$title{mark:M}$in_book|{?publisher}$book|{?url}$webpage"
        "|$work[: {genre}]{mark:Z}. $imprint$in_year$pages]"
    )

    newspaper = "$title{mark:N}. {journal}, $date[({pages:hyphen})]"
    webpage = "$title{mark:EB}. $imprint$updated"
    preprint = "$title{mark:A}. [arXiv:{arxiv}|{archive} {eprint}|{archive}]$updated"
    dataset = "$title{mark:DS}. {version}. $imprint$updated"
    software = "$title{mark:CP}. {version}. $imprint$updated"
    recording = "$title{mark:Z}[//{booktitle}]. $imprint, $date"
    video = "$title{mark:EB}. {website}$updated"
    standard = "$title[: {genre}]{mark:S}. $issued$in_year$pages"
    patent = "$title[: {genre}]{mark:P}. $date"
    talk = "$title{mark:C}[//{booktitle}]. {address}$in_year"
    legal = "{title}[: {number}]{mark:Z}. {journal}, {institution}$in_year, {volume}[: § {chapter}|$pages]"

    who = "[{author}|{editor:lead}|{group}]"
    title = "[{title:lower}]"
    work = "[{series:lower}: $part $title|$title[: $part]]"
    part = "[{native}第 {volume} 卷|Vol. {volume}|{native}第 {number} 册|No. {number}]"
    whole = "[{series}: [$part] {booktitle}|{booktitle}[: $part]]"
    in_book = "[//{editor}. $whole|//$whole]. $translators. $edition. $imprint$in_year$pages"
    translators = "[{translator}, {say:译:trans.}]"
    edition = "[{native}{edition:numeral} 版|{edition:ordinal} ed.]"
    issued = "[{address}: $issuer|$issuer]"
    in_year = "[, {year}]"
    date = "[{year}-{month:numeric}-{day:padded}|{year}-{month:numeric}|{year}]"
    updated = "[{?month}. ($date)|$in_year]"
    issue = "[, {volume}][({number})]"
    pages = "[: {pages:hyphen:total}]"
    link = "{url}. [DOI: {doi:unless_in_url}]"

    @classmethod
    def printer(cls, name: str, filters: Sequence[str]) -> Printer:
        """Adds ``{mark:J}``, which prints the code for the kind of work: "[J]", or "[J/OL]" if it is online."""
        if name != "mark":
            return super().printer(name, filters)
        (code,) = filters

        def print_mark(item: ListedEntry) -> Sequence[LabelledPiece]:
            has_link = not {"url", "doi", "eprint"}.isdisjoint(item.entry.fields)
            is_online = code == "EB" or (has_link and cls.marks_online)
            return [LabelledPiece(f"[{code}/OL]" if is_online else f"[{code}]")]

        return print_mark


class AuthorYear(Style, variant="author-year"):
    known_as = "GB/T 7714-2015, author-year"
    marker = ""
    alphabetical = year_letters = True
    who = "[{author}|{editor:lead}|{group}|{say:佚名:Anon}], {year}"
    in_year = ""


class Scholar(Style, variant="scholar"):
    """The citation that Google Scholar offers to copy in Chinese, with family names in small letters."""

    known_as = "GB/T 7714 (Google Scholar)"
    marker = ""
    names = _NAMES
    title = work = "[{title}]"
    in_book = "[//{booktitle}]. $imprint$in_year$pages"
    marks_online = False
    link = "[{!journal}{!publisher}{url}]"
    alternatives = table(pages="[: {pages:total}]")


class Journal(Scholar, variant="journal"):
    """The same in a numbered list, as many journals print it."""

    known_as = "GB/T 7714, with names in small letters"
    marker = "[{number}]"
    in_book = Style.in_book
    habits = one_of(
        table(issue="[, {volume}][ ({number})]", pages="[: {pages:total}]"),
        table(link="[DOI: {doi}|{url}]", updated="$in_year"),
        table(who="[{author:upper}|{editor:lead:upper}|{group}]", marker="{number}"),
    )


class Cnki(Journal, variant="cnki"):
    """As the CNKI database exports it, with no space after a mark."""

    known_as = "GB/T 7714 (CNKI)"
    names = _NAMES.but(between=",", pair=",", before_last=",", et_al=",et al.")
    link = "[DOI:{doi}|{url}]"
    marks: ClassVar[Mapping[str, str]] = {". ": ".", ", ": ",", ": ": ":"}
    """What stands for each separator."""

    @classmethod
    def punctuate(cls, output: Output) -> list[LabelledPiece]:
        pieces = super().punctuate(output)
        return [
            piece if piece.label else piece._replace(text=cls.marks.get(piece.text, piece.text)) for piece in pieces
        ]


class FullWidth(Cnki, variant="full-width"):
    """Typed with the punctuation of Chinese text."""

    known_as = "GB/T 7714, with full-width marks"
    names = _NAMES.but(between="，", pair="，", before_last="，", et_al="，et al.")
    marks: ClassVar[Mapping[str, str]] = {". ": "．", ", ": "，", ": ": "："}


class Of2025(Cnki, variant="2025"):
    """The edition of 2025: names in small letters, full-width marks, and a day of access only for works on the web."""

    known_as = "GB/T 7714-2025"
    names = FullWidth.names.but(hyphen="-")
    marks: ClassVar[Mapping[str, str]] = {", ": "，", ": ": "："}
    marks_online = True

    layout = "$who. $body. $link."
    newspaper = "$title{mark:N}. {journal}, $date[（{pages:hyphen}）]"
    preprint = "$title{mark:PP}. {version}. [arXiv:{arxiv}|{archive} {eprint}|{archive}]$updated"
    standard = "[{serial}] $title{mark:S}[{!number}. $issued$in_year]"

    title, work = Style.title, Style.work
    in_book = "[//{editor}. $whole|//$whole][. $translators][. $edition][. $imprint]$in_year$pages"
    updated = r"[{?year}（$date）][{?url}\[{urldate}\]]"
    issue = "[, {volume}][（{number}）]"
    link = "{url}. [DOI:{doi:unless_in_url}]"


class AuthorYearOf2025(Of2025, variant="2025-author-year"):
    known_as = "GB/T 7714-2025, author-year"
    marker = ""
    alphabetical = year_letters = True
    who = AuthorYear.who
    in_year = ""


_PAGE_LAYOUT = PageLayout("参考文献", is_centred=True, language="zh")

ALIASES = {"gbt7714": "", "gbt77142025": "2025"}
BST_FILES = {
    "numeric": ("gbt7714-numerical",),
    "author-year": ("gbt7714-author-year",),
}
FACTS = StyleFacts(
    originals={"numeric": "gbt7714-numerical.bst", "author-year": "gbt7714-author-year.bst"},
    conventions=ANY_JOURNAL_NAME,
    page_layout=_PAGE_LAYOUT,
    csl_page_layouts={"china-national-standard-gb-t-7714": _PAGE_LAYOUT},
    usage=StyleUsage(foreign_share=0.6, language_rule="language_of_gb7714"),
    citations=[NumberCitations(is_raised=True, between_works=",", shortest_range=2, dash="-")],
)
