"""Brazil's national standard, ABNT NBR 6023. What the standard sets in bold is in italics here."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from types import MappingProxyType

from stylegen._bib.entry import Entry, Person
from stylegen._text.vocabulary import series

from ._facts import PageLayout, StyleFacts, StyleUsage
from ._facts.citations import NameCitations
from ._facts.conventions import ANY_JOURNAL_NAME
from ._facts.usage import SCIENCES
from ._templates import citation_labels
from ._templates.extended_style import ExtendedStyle
from ._templates.labelled_text import LabelledPiece
from ._templates.names import Names
from ._templates.settings import one_of, table
from ._templates.template_parser import ListedEntry, Printer

_MONTHS = tuple(month if len(month) <= 4 else f"{month[:3]}." for month in series("months", "pt"))
_PROCEEDINGS_OF = re.compile(r"^(?:Proceedings of|Proc\. of|Proc\.|Anais d[aeo]s?) (?:the )?", re.IGNORECASE)
_BEFORE_SUBORDINATE_BODY = re.compile(r"(?<=\w{4})\. ")


@dataclass(frozen=True, eq=False)
class CapitalSurnames(Names):
    """Surnames in capitals: "SILVA JÚNIOR, João da". For an organisation, only its top level: "BRASIL. Ministério"."""

    def pieces(self, people: Sequence[Person], role: str) -> list[LabelledPiece]:
        particles = {person.particle for person in people}

        def in_capitals(piece: LabelledPiece) -> LabelledPiece:
            if piece.part not in ("family", "suffix") or piece.text in particles:
                return piece
            subordinate = _BEFORE_SUBORDINATE_BODY.search(piece.text)
            end = subordinate.start() if subordinate else len(piece.text)
            return piece._replace(text=piece.text[:end].upper() + piece.text[end:])

        return list(map(in_capitals, super().pieces(people, role)))


_FULL: Names = CapitalSurnames("family suffix, given particle", between="; ", pair="; ", before_last="; ")
_INITIALS = _FULL.but(initials=". ", careful_initials=True)
_NAME_FORMS = {
    "given_first": Names("given family suffix", pair=" e ", before_last=" e "),
    "ampersand": _INITIALS.but(initials=".", pair=" & ", before_last=" & "),
    "all_initials": _INITIALS,
}
_BARE_IMPRINT = "[{address}: $publisher|$publisher|{address}]"
_HABITS = one_of(
    # Few writers put "[S. l.]" or "[s. n.]" for a missing place or publisher.
    table(imprint=_BARE_IMPRINT, role="(<Org.|Orgs.>)", dash="-"),
    table(
        imprint=_BARE_IMPRINT,
        pp="[p. {pages}]",
        within="In:",
        link="[Disponível em {url}]. [{?url}Acesso em {urldate}]",
    ),
    table(imprint=_BARE_IMPRINT, pp="[<p.|pp.> {pages:hyphen}]", volume="[vol. {volume}]", issue="[nº {number}]"),
    table(link="[https://doi.org/{doi}|Disponível em: {url}]. [{?url}Acessado em: {urldate}]", role="(<Ed.|Eds.>)"),
    table(link=r"[Disponível em: \<{url}>]. [{?url}Acesso em: {urldate}]", access_date="{dd}/{mm}/{year}"),
    table(defended="[{length} p.] {genre} [- $issuer], {address}", role="(<Coord.|Coords.>)", omission=r"\.\.\."),
    # Articles in English keep the layout and translate its words.
    table(link="[Available at: {url}]. [{?url}Accessed on: {urldate}]", role="(<Ed.|Eds.>)"),
    table(link="[Available in: {url}]. [{?url}Access in: {urldate}]", translation="[Translated by {translator}]"),
    table(authors="{author:all_initials}", translation="[Trad. {translator:given_first}]", place=""),
)


class Style(ExtendedStyle, variant="2018"):
    known_as = "ABNT NBR 6023:2018"
    year_letters = True
    names = _FULL
    name_forms = MappingProxyType(_NAME_FORMS)
    months = _MONTHS
    access_date = "{day} {month} {year}"
    no_date = "s. d."
    phd, masters, report = "Tese (Doutorado)", "Dissertação (Mestrado)", "Relatório técnico"
    before_report_number, before_patent_number = ", n. ", " n. "
    media = table(
        patent="Patente", standard="Norma", dataset="Conjunto de dados", software="Programa de computador",
        film="1 filme", video="1 vídeo", podcast="Podcast", preprint="Preprint", talk="Trabalho",
    )  # fmt: skip

    layout = "$who. $body. $link."
    article = "{title}. $translation. *{journal}*, $place, $in_issue, $date"
    book = "$work. $translation. $edition. $imprint, $year. $volume. $length. $series. $isbn"
    inbook = "$work. $translation. $edition. $imprint, $year. $volume, [cap. {chapter}], $pp. $series"
    incollection = "{title}. $in_book. $translation. $edition. $imprint, $year. $volume, [cap. {chapter}], $pp. $series"
    inproceedings = (
        "{title}. [$within {event:upper}, [{edition:numeral}.], [{year}], [{address}]. *{annals}*$omission]. "
        "$imprint, $year. $volume, $pp"
    )
    thesis = "$work. {year}. $defended"
    techreport = r"$work. [{address}|\[$no_place\]]: $issuer, $year. $length. [{?number}. ({genre})]"
    misc = "$work. {booktitle}. {howpublished}. [{address}: $publisher|$publisher], $year. {genre}"
    unpublished = "$misc. {note}"

    newspaper = "{title}. *{journal}*, {address}, [ano {volume}], [n. {number}], $date. $pp"
    webpage = (
        "[{?website}{title}|$work]. *{website:distinct}*, {howpublished}, [{address}: $publisher|$publisher], $date"
    )
    post = "$work. {address}, $date. {website}"
    preprint = "{title}. [*arXiv*:{arxiv}|*{archive}* {eprint}|*{archive}*], $date. {genre}. {howpublished}"
    resource = "$work. [Versão {version}]. $imprint, $year. {genre}. {howpublished}. {website:distinct}"
    recording = "$work. $imprint, $date. {genre}. {howpublished}. {website}"
    podcast = song = "{title}. $in_show. $imprint, $date. {genre}. {howpublished}. {website}"
    film_layout = "{title:first_word_upper}. [Direção: {author:given_first}]. $imprint, $year. {genre}. $link."
    standard = r"*{genre}*: {title}. [{address}|\[$no_place\]]: $issuer, $year"
    patent = "$work. [Titular: {institution}]. {genre}. [{?year}Concessão: $date]"
    talk = "$work. $year. [{?type}{genre}[, {booktitle}]|{genre} apresentado no {booktitle}], {address}. {howpublished}"
    case = "[{?author}{institution}]. {title}, [n. {number}]. *{journal}*, {address}, [v. {volume}], $pp, $date"
    statute = "{title}, [n. {number}]. *{journal}*, {address}, [v. {volume}], [§ {chapter}], $pp, $date"

    who = "[$authors|{editor:lead} $role|{group:upper}|{heading:first_word_upper}]"
    # The author of a decision is its jurisdiction, which the court follows.
    case_who = "[{author}|{institution:upper}]"
    authors = "{author}"
    role = "(org.)"
    work = "{title:main_italic}"
    in_book = "[{?booktitle}$within [{editor} $role. {booktitle:main_italic}|$unedited]]"
    unedited = "{booktitle:first_word_upper}"
    in_show = "[$within {booktitle:first_word_upper}], $issue"
    place = "{address}"
    in_issue = "$volume, $issue, $pp"
    defended = "[{length} f.] {genre} [$dash $issuer], {address}, $year"
    within = "*In*:"
    omission = r" \[...\]"
    translation = "[Tradução: {translator:given_first}]"
    edition = "[{edition:numeral}. ed.|{edition} ed.]"
    no_place, no_name = "*S. l.*", "*s. n.*"
    imprint = (
        r"[{address}: {publisher}|{address}: [$publisher|\[$no_name\]]|\[$no_place\]: $publisher"
        r"|\[$no_place: $no_name\]]"
    )
    year = r"[{?year}{year}|\[{year}\]]"
    date = "[{?year}$day_month_year|{!urldate}$year]"
    volume = "[v. {volume}]"
    issue = "[n. {number}]"
    pp = "[p. {pages:hyphen}]"
    length = "[{length} p.]"
    series = "[. ({series}[, {number}])]"
    isbn = "[ISBN {isbn}]"
    dash = "–"
    link = "[DOI: {doi}]. [Disponível em: {url}]. [{?url}Acesso em: {urldate}]"

    habits = _HABITS

    @classmethod
    def printer(cls, name: str, filters: Sequence[str]) -> Printer:
        """Adds ``{event}``, the name of a conference, and ``{annals}``, the word for its proceedings."""
        if name == "event" and not filters:
            return lambda item: [LabelledPiece(event, "booktitle")] if (event := _event(item.entry)) else ()
        if name == "annals":
            return lambda item: [
                LabelledPiece("Proceedings" if item.entry.text("booktitle")[:4] == "Proc" else "Anais")
            ]
        return super().printer(name, filters)


def _event(entry: Entry) -> str:
    """The name of a conference: its ``booktitle`` without "Proceedings of the"."""
    return _PROCEEDINGS_OF.sub("", entry.text("booktitle")).strip(" ,;:")


class Initials(Style, variant="2018-initials"):
    known_as = "ABNT NBR 6023:2018, with initials"
    names = _INITIALS.but(most=3)
    translation = "[Tradução de {translator:given_first}]"
    habits = _HABITS


class Of2002(Style, variant="2002"):
    """Addresses stand in angle brackets, and four authors or more become one."""

    known_as = "ABNT NBR 6023:2002"
    names = _FULL.but(most=3)
    repeated_author = "______"
    within = "In:"
    role = "(Org.)"
    omission = r"\.\.\."
    no_place, no_name = "S.l.", "s.n."
    translation = "[Tradução de {translator:given_first}]"
    link = r"[Disponível em: \<{url}>|doi: {doi}]. [{?url}Acesso em: {urldate}]"
    habits = _HABITS


class InitialsOf2002(Of2002, variant="2002-initials"):
    known_as = "ABNT NBR 6023:2002, with initials"
    names = _INITIALS.but(most=3)
    role = "(<Ed.|Eds.>)"
    dash = "-"
    habits = _HABITS


class Repeated(Of2002, variant="2002-repeated"):
    """In a list, a line stands for the authors of the reference before."""

    known_as = "ABNT NBR 6023:2002, with a line for a repeated author"
    role = "(<org.|orgs.>)"
    # A book with no editor is taken to be by the chapter's author, so the line stands for that name.
    unedited = "[{?author}______. {booktitle:main_italic}|{booktitle:first_word_upper}]"
    habits = _HABITS

    @classmethod
    def items(cls, entries: Sequence[Entry]) -> list[ListedEntry]:
        items = []
        previous: Sequence[Person] = ()
        for item in super().items(entries):
            people = citation_labels.creators(item.entry)
            items.append(item._replace(is_repeat=bool(people) and people == previous))
            previous = people
        return items


class Journal(InitialsOf2002, variant="journal"):
    """As many Brazilian journals of science set it, with no space in initials or after "v.", "n." and "p."."""

    known_as = "ABNT, as in Brazilian journals"
    names = _INITIALS.but(initials=".")
    issue = "[n.{number}]"
    edition = "[{edition:numeral}.ed.|{edition} ed.]"
    volume = "[v.{volume}]"
    pp = "[p.{pages:hyphen}]"
    length = "[{length}p.]"
    imprint = _BARE_IMPRINT
    defended = "$length {genre} [- $issuer], {address}"
    alternatives = table(place="", issue="", date="$year")
    habits = one_of(
        table(authors="{author:ampersand}", in_issue="[{volume}:{pages:hyphen}|$volume, $pp]"),
        table(link=r"[Available from: \<{url}>]. [{?url}Accessed: {urldate}]. [doi: {doi}]", role="(Ed.)"),
        table(link="[DOI: {doi}|Disponível em: {url}]", omission=r"\.\.\.", in_issue="$volume, $pp"),
    )


class Abntex(InitialsOf2002, variant="abntex2"):
    """LaTeX's abntex2-alf.bst."""

    known_as = "ABNT (abnTeX2)"
    names = InitialsOf2002.names.but(careful_initials=False)
    layout = "$who. $body. {note}. [{!journal}ISBN {isbn}]. [{?journal}ISSN {issn}]. $link."
    article = "{title:lower}. *{journal}*, {publisher}, {address}, [v. {volume}], [n. {number}], $pp, $month_year"
    book = "$work. $edition. $imprint, {year}. $volume. $length. {howpublished}. $series"
    incollection = (
        "{title:lower}. $in_book. $edition. $imprint, {year}[, ($in_series).|. $volume,|{!series}.] $chapter_and_pages"
    )
    inproceedings = "{title:lower}. $in_book. $imprint, {year}[. ($in_series),|. $volume,|{!series}.] $pp"
    thesis = "$work. $length [{?type}Tese ({genre})|{genre}] [— {school}], {address}, $month_year"
    mastersthesis = "$work. $length [{?type}Dissertação ({genre})|{genre}] [— {school}], {address}, $month_year"
    techreport = r"$work. $edition. [{address}|\[S.l.\]], {year}. [{!series}$volume]. $length. $series"
    misc = "$work. $imprint_if_any, {year}. $length. {howpublished}. $series"
    unpublished = "{title:lower}. {year}"

    no_date = ""
    mends_containers = False
    work = "*{title}*"
    role = "(Ed.)"
    in_book = "[In: [{editor} $role.] *{booktitle}*]"
    # A work that has a URL gets no "[S.l.]" for a missing place.
    imprint = (
        r"[{address}: {publisher}|{address}: [$publisher|\[s.n.\]]|{?url}[$publisher|\[s.n.\]]"
        r"|\[S.l.\]: $publisher|\[S.l.: s.n.\]]"
    )
    imprint_if_any = "[{?publisher}$imprint|{?address}$imprint]"
    in_series = "{series}[, {number}|, v. {volume}]"
    series = "[. ($in_series)]"
    chapter_and_pages = "[cap. {chapter}], $pp"
    month_year = "{month} {year}"
    pp = "[p. {pages}]"
    length = "[{!journal}{pages:total} p.]"
    link = r"[Disponível em: \<{url}>]"


_PAGE_LAYOUT = PageLayout("REFERÊNCIAS", is_centred=True, gap=12, has_hanging_indent=False, language="pt-BR")

ALIASES = {"nbr6023": ""}
BST_FILES = {"abntex2": ("abntex2-alf",)}
_CITATIONS = NameCitations(
    conjunction="; ",
    last_conjunction="; ",
    between_names="; ",
    et_al_from=4,
    has_italic_et_al=True,
    no_date="[s. d.]",
    order="list",
    pages=", p. {}",
)
FACTS = StyleFacts(
    originals={"abntex2": "abntex2-alf.bst"},
    conventions=ANY_JOURNAL_NAME,
    page_layout=_PAGE_LAYOUT,
    csl_page_layouts={"associacao-brasileira-de-normas-tecnicas": _PAGE_LAYOUT},
    usage=StyleUsage(
        non_academic_share=0.18,
        subjects=SCIENCES,
        foreign_share=0.65,
        language_rule="language_of_abnt",
        gives_journal_city=True,
        links_printed_works=True,
    ),
    citations=[_CITATIONS],
    variant_citations=dict.fromkeys(
        ("2002", "2002-initials", "2002-repeated", "abntex2"), _CITATIONS._replace(has_capital_names=True)
    ),
)
