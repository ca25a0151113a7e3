"""The Russian standards: GOST R 7.0.5 for references, and GOST 7.1 and GOST R 7.0.100 for full descriptions."""

from collections.abc import Sequence

from stylegen._bib.entry import OTHERS, Entry
from stylegen._text.vocabulary import month_number, series

from ._facts import PageLayout, StyleFacts, StyleUsage
from ._facts.conventions import ANY_JOURNAL_NAME
from ._templates.bilingual_style import BilingualStyle
from ._templates.labelled_text import LabelledPiece
from ._templates.languages import CYRILLIC
from ._templates.names import Names
from ._templates.settings import one_of, table
from ._templates.template_parser import ListedEntry, Output, Printer

_MOST_IN_HEADING = 3
_HEADING_NAMES = Names("family given suffix", initials=". ", pair=", ", before_last=", ")
_NAMES_AFTER_TITLE = _HEADING_NAMES.but(form="given family suffix", most=3, et_al=" [et al.]")
_TIGHT_INITIALS = table(
    who="[{author:heading:tight_initials}.|{group}.]", responsible="{author:responsible:tight_initials}"
)
_HYPHENATED_PAGES = "[$area {say:С.:P.} {pages:hyphen}]"
_HABITS = one_of(
    _TIGHT_INITIALS,
    table(**_TIGHT_INITIALS, pp=_HYPHENATED_PAGES),
    # Russian lists keep these words for foreign works too.
    table(**_TIGHT_INITIALS, accessed=r"[(дата обращения\: {urldate})]", webpage_title="{title}"),
    table(link=r"[$area Режим доступа\: {url} [(дата обращения {urldate})]]", pp=_HYPHENATED_PAGES),
    table(issue="[$area {say:Т.:V.} {volume}][$area № {number}]", pp="[$area {say:С.:Pp.} {pages}]"),
)
# ``{maker}`` and ``{issuer}`` print the first of these fields that the entry has. Unlike the groups ``$publisher`` and
# ``$issuer``, they stop the enclosing group when there is none, even if that group could print a year.
_FIRST_OF_FIELDS = {
    "maker": ("publisher", "organization", "institution"),
    "issuer": ("school", "institution", "publisher", "organization"),
}
_SPACED_MARKS = {": ": LabelledPiece(" : "), "; ": LabelledPiece(" ; ")}


class Style(BilingualStyle, variant="7.0.5"):
    """The standard divides a reference into areas: title, edition, publication and so on. ``$area`` starts one.

    ``$slashes`` comes before the journal or book that holds the work. Up to three authors stand before the title, as
    the heading. Other people follow the title and a slash, in the statement of responsibility (``$by``).
    """

    known_as = "GOST R 7.0.5-2008"
    marker = "{number}."
    script = CYRILLIC
    names = _HEADING_NAMES
    editor_names = _NAMES_AFTER_TITLE
    heading_authors = 3
    """How many authors head the description. A work with more than three is entered under its title."""
    repeats_authors = False
    """Whether authors who head the description also follow the title."""
    spaces_marks = True
    """Whether a space stands before a colon or semicolon between elements."""
    access_date = "{dd}.{mm}.{year}"
    native_genres = table(
        phdthesis="дис. … канд. наук", mastersthesis="магистерская диссертация", techreport="отчет",
        patent="пат.", standard="ГОСТ", dataset="набор данных", software="программа для ЭВМ",
        film="фильм", video="видеозапись", podcast="подкаст", song="звукозапись",
    )  # fmt: skip
    media = table(dataset="data set", software="software", film="film", video="video", podcast="podcast")

    layout = "$who $body$link."
    article = "$title $by_and_translators $in_journal [{?author}/ $editors][$area {year}]$issue$pp"
    book = "$title $by_all$edition$published$volume$extent$series$isbn"
    inbook = "$title $by_all$edition$published$volume[$area {say:Гл.:Ch.} {chapter}]$pp$series"
    incollection = "$title $by $in_book$edition$published$volume$pp$series"
    thesis = techreport = "$title[: {genre}] $by$issued$extent"
    misc = "$title[: {genre}] $by_all [$slashes{booktitle}]$source$extent"

    newspaper = "$title $by $in_journal[$area {year}][$area [{day}] {month}]$issue$pp"
    webpage = "$title $by [$slashes{website:distinct}][$area {howpublished}]$published[$area {day} {month}]"
    preprint = "$title $by [$slashes[arXiv:{arxiv}|{archive} {eprint}|{archive}]][$area {howpublished}][$area {year}]"
    resource = "$title[: {genre}] $by[$area {say:Версия:Version} {version}] $on_site$published"
    recording = "$title[: {genre}] $by [$slashes{booktitle}] $on_site$published$issue"
    standard = "{genre}. $title $by$issued$extent"
    patent = "$title[: {genre}] $by[; {say:патентообладатель:assignee} {institution}]$granted"
    talk = "$title[: {genre}] $by [$slashes{booktitle}][$area {howpublished}]$published"
    legal = "$title[: {institution}] [{say:№:No.} {number}] $in_journal[$area {year}]$volume$section$pp"
    standard_who = ""
    standard_by = "[/ {author:natural}]"
    webpage_title = r"{title} [{?url}\[{say:Электронный ресурс:Electronic resource}\]]"

    area = "."
    slashes = "// "
    who = "[{author:heading}.|{group}.]"
    title = "{title}"
    by = "[/ $responsible]"
    responsible = "{author:responsible}"
    by_all = "[/ $responsible[; $editors][; $translators]|/ $helpers]"
    by_and_translators = "[/ $responsible[; $translators]|/ $translators]"
    helpers = "[$editors[; $translators]|$translators]"
    editors = "{say:под ред.:ed. by} {editor}"
    translators = "{say:пер.:trans. by} {translator}"
    in_journal = "[$slashes{journal}]"
    in_book = "[$slashes{booktitle}] [/ $helpers]"
    on_site = "[// {website:distinct}][$area {howpublished}]"
    edition = "[$area {native}{edition:numeral}-е изд.|$area {edition:ordinal} {say:изд.:ed.}]"
    published = "[$area {address}[: $publisher][, {year}]|$area {maker}[, {year}]|$area {year}]"
    issued = "[$area {address}[: $issuer][, {year}]|$area {issuer}[, {year}]|$area {year}]"
    source = "[{!address}{!publisher}$area {howpublished}[, {year}]|[$area {howpublished}]$published]"
    granted = "[{?year}; {say:опубл.:publ.} [{day:padded}.{month:numeric}.{year}|{year}]]"
    issue = "[$area {say:Т.:Vol.} {volume}[, {say:№:no.} {number}]|$area {say:№:No.} {number}]"
    volume = "[$area {say:Т.:Vol.} {volume}]"
    section = "[$area {say:Ст.:Art.} {chapter}]"
    pp = "[$area {say:С.:P.} {pages:expanded}]"
    extent = "[$area {length} {say:с.:p.}|$pp]"
    series = "[$area ({series}[; {number}])]"
    isbn = ""
    link = "[$area URL: {url} $accessed][$area DOI: {doi}]"
    accessed = r"[({say:дата обращения:accessed}\: {urldate})]"
    locator = "[. arXiv:{arxiv}.|. DOI: {doi}.|. URL: {url}.|. {eprint}.]"

    habits = _HABITS

    @classmethod
    def printer(cls, name: str, filters: Sequence[str]) -> Printer:
        if name == "month" and not filters:
            return cls._print_month
        if name in _FIRST_OF_FIELDS:
            return cls._first_field_printer(_FIRST_OF_FIELDS[name])
        is_people = name in ("editor", "translator") or (name == "author" and filters)
        # The base class applies "tight_initials", and calls this method again without it.
        if is_people and "tight_initials" not in filters:
            return lambda item: cls._people(item.entry, name, filters[0] if filters else "natural")
        return super().printer(name, filters)

    @classmethod
    def _first_field_printer(cls, fields: Sequence[str]) -> Printer:
        printers = [cls.printer(field, ()) for field in fields]

        def print_first(item: ListedEntry) -> Sequence[LabelledPiece]:
            for print_field in printers:
                if pieces := print_field(item):
                    return pieces
            return ()

        return print_first

    @classmethod
    def _print_month(cls, item: ListedEntry) -> Sequence[LabelledPiece]:
        """A Russian work has its month in Russian after a day, and otherwise as a number."""
        month = item.entry.text("month").strip(" ,;:")
        if (number := month_number(month)) and cls.is_native(item.entry):
            month = series("months", "ru")[number - 1] if "day" in item.entry.fields else f"{number:02}"
        return [LabelledPiece(month, "month")] if month else ()

    @classmethod
    def _people(cls, entry: Entry, role: str, place: str) -> Sequence[LabelledPiece]:
        """The names in one ``place``: the "heading", after the title as "responsible", or anywhere as "natural"."""
        people = entry.people(role)
        is_in_heading = len(people) <= _MOST_IN_HEADING and OTHERS not in people
        if place == "heading":
            return cls.names.pieces(people[: cls.heading_authors], role) if is_in_heading else ()
        if place == "responsible" and is_in_heading:
            # An organisation, which has no given name, is never repeated after the title.
            is_repeated = cls.repeats_authors and all(person.given for person in people)
            if not is_repeated:
                return ()
        return cls._names_after_title(entry, role)

    @classmethod
    def _names_after_title(cls, entry: Entry, role: str) -> Sequence[LabelledPiece]:
        """A Russian work has "и др." for "et al."."""
        pieces = (cls.editor_names or cls.names).pieces(entry.people(role), role)
        if pieces and pieces[-1].part is None and cls.is_native(entry):
            pieces[-1] = pieces[-1]._replace(text=pieces[-1].text.replace("et al.", "и др."))
        return pieces

    @classmethod
    def punctuate(cls, output: Output) -> list[LabelledPiece]:
        pieces = super().punctuate(output)
        if not cls.spaces_marks:
            return pieces
        return [piece if piece.label else _SPACED_MARKS.get(piece.text, piece) for piece in pieces]


class Dashes(Style, variant="7.0.5-dashes"):
    """With the dashes that the standard lets a reference keep."""

    known_as = "GOST R 7.0.5-2008, with dashes"
    spaces_marks = False
    area = ". –"
    habits = one_of(*_HABITS, table(area=". —"), table(**_TIGHT_INITIALS, area=". -", pp=_HYPHENATED_PAGES))


class Russian(Style, variant="7.0.5-russian"):
    """As reference managers print it: Russian cue words for every work, and its authors always first."""

    known_as = "GOST R 7.0.5-2008, all in Russian"
    is_always_native = True
    spaces_marks = False
    editor_names = _HEADING_NAMES.but(most=3, careful_initials=True)
    names = editor_names.but(et_al=" и др.")
    who = "[{author}.|{group}.]"
    by = by_and_translators = ""
    by_all = "[/ $helpers]"
    series = ""
    link = "[{!journal}{!publisher}. URL: {url} $accessed]"
    alternatives = table(who="[{author:tight_initials}.|{group}.]", pp=_HYPHENATED_PAGES, link=Style.link)


class Full(Style, variant="7.1"):
    """The first author heads the description, and all of them follow the title."""

    known_as = "GOST 7.1-2003"
    names = _HEADING_NAMES.but(form="family, given suffix")
    heading_authors = 1
    repeats_authors = True
    area = ". –"
    title = webpage_title = r"{title} [{?url}\[{say:Электронный ресурс:Electronic resource}\]|{native}\[Текст\]]"
    link = r"[$area {say:Режим доступа:Mode of access}\: {url} $accessed][$area DOI: {doi}]"
    alternatives = table(title="{title}")
    habits = Dashes.habits


class Of2018(Full, variant="7.0.100"):
    """It names the medium, such as "Текст : электронный", before the slashes or else at the end."""

    known_as = "GOST R 7.0.100-2018"
    editor_names = _NAMES_AFTER_TITLE.but(most=4, kept=3)
    title = webpage_title = "{title}"
    medium = "[{native}$area Текст : [{?url}электронный|непосредственный]]"
    slashes = "$medium // "
    isbn = "[$area ISBN {isbn}]"
    link = "[$area DOI {doi}][$area URL: {url} $accessed][{!journal}{!booktitle}{!website}$medium]"
    habits = one_of(_TIGHT_INITIALS, table(medium=""), table(medium="", pp=_HYPHENATED_PAGES), table(area=". —"))


class Scholar(Russian, variant="scholar"):
    """The citation that Google Scholar offers to copy in Russian."""

    known_as = "GOST (Google Scholar)"
    marker = ""
    names = _HEADING_NAMES.but(most=3)
    area = ". –"
    slashes = "//"
    by_all = edition = ""
    in_book = "[//{booktitle}]"
    published = "[$area {maker}[, {year}]|$area {year}]"
    issue = "[$area Т. {volume}][$area №. {number}]"
    pp = "[$area С. {pages:hyphen}]"
    extent = ""


FACTS = StyleFacts(
    originals={"7.0.5-russian": "gost-r-7-0-5-2008-numeric.csl"},
    conventions=ANY_JOURNAL_NAME,
    page_layout=PageLayout("Список литературы", is_centred=True, line_spacing=1.5, gap=0, language="ru"),
    usage=StyleUsage(foreign_share=0.7, language_rule="language_of_gost"),
)
