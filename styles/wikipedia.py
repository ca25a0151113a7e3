"""Citation Style 1, as English Wikipedia prints {{cite web}}, {{cite journal}} and its other templates."""

import re
from collections.abc import Sequence
from types import MappingProxyType

from stylegen._bib.entry import Entry

from ._facts import StyleFacts, StyleUsage
from ._facts.conventions import ANY_JOURNAL_NAME
from ._templates.extended_style import ExtendedStyle
from ._templates.labelled_text import LabelledPiece
from ._templates.names import COMPACT, Names
from ._templates.punctuation import TemplateSeparator
from ._templates.settings import one_of, table
from ._templates.template_parser import ListedEntry, Output, Printer

_SNAPSHOT = re.compile(r"web\.archive\.org/web/(\d{4})(\d\d)(\d\d)")


class Style(ExtendedStyle, variant="cs1"):
    """As on the screen, where a title is a link and its address is not seen. Dates have the day first."""

    known_as = "Wikipedia (CS1)"
    alphabetical = False
    punctuation_in_quotes = False
    dropped_after_question = ""
    names = Names("family, given suffix", between="; ", pair="; ", before_last="; ", et_al="; et al.")
    name_forms = MappingProxyType({"given_first": names.but(form="given family suffix"), "compact": COMPACT})
    access_date = "{day} {month} {year}"
    report = "Report"
    media = table(
        film="Motion picture", video="Video", podcast="Podcast", song="Song", talk="Speech",
        dataset="Data set", software="Software",
    )  # fmt: skip

    layout = "[$authors $when|{editor}, <ed.|eds.> $when]. $body. $identifiers. $access $via. {note}."
    article = "$title. *{journal}* $language[. {series}][. {volume}] [({number})][. $imprint][: $pages]. $late_date"
    book = "$editors. $work $language. $in_series. $imprint. $late_date. [ch. {chapter}]. $pp"
    incollection = "$title. [^in $editors]. *{booktitle}* $language. $in_series. $imprint. $late_date. $pp"
    thesis = "$work [({genre})] $language. $issued. $late_date. $pp"
    techreport = "$work [({medium})] $language. {series}. $issued. $late_date. $pp. {serial}"
    misc = "$title [({genre})]. *{booktitle}* $language. {howpublished}. $imprint. $late_date. $pp"

    newspaper = "$title. $paper $language $edition. $imprint. $late_date. $pp"
    magazine = "$title. *{journal}* $language. [^vol. {volume}], [^no. {number}]. $imprint. $late_date. $pp"
    webpage = "$title. $site $language. {howpublished}. $imprint. $late_date. $pp"
    post = "$title [({genre})] $language. $late_date"
    preprint = "$title. [{!eprint}*{website}*]. {howpublished}. $late_date"
    resource = "$work [({genre})]. [^version {version}]. *{website}*. {howpublished}. $imprint. $late_date"
    recording = "$work [({genre})] $language. {howpublished}. $imprint. $late_date"
    podcast = song = "$title. *{booktitle}* [({genre})]. [^no. {number}]. {howpublished}. $imprint. $late_date"
    standard = "$work. $issued. $late_date. {genre}"
    talk = "$work [({genre})]. {booktitle}. {howpublished}. {address}. $late_date"
    patent = "{genre}, {author}, $title, [issued $date], [assigned to {institution}]"
    case = "*{title}*, $reported $decided"
    statute = "{title}, $enacted"
    patent_layout = legal_layout = "$body. $access."

    authors = "{author}"
    date = "$day_month_year"
    when = r"[($date)] [\[{origyear}\]]"
    # With no names before it, the date follows the publisher.
    late_date = "[{!author}{!editor}$date]"
    title = '["{title:quoted:straight:stopless}"] $link'
    work = "*{title:straight}* $link"
    site = "*{website}*"
    paper = "*{journal}*"
    link = "[({file_format})]"
    language = "[({language})]"
    editors = "[{?author}{editor} (<ed.|eds.>)]"
    edition = "[({edition:ordinal} ed.)]"
    in_series = "{series}. [^vol. {volume}]. [^translated by {translator}] $edition"
    issued = "[{address}: $issuer|$issuer]"
    pages = "{pages}"
    pp = "[<p.|pp.> {pages:within}]"
    identifiers = (
        r"[arXiv:{arxiv} [\[{primaryclass}\]]|{eprint}]. {bibcode}. [doi:{doi}]. {hdl}. [ISBN {isbn}]. [ISSN {issn}]. "
        "{jstor}. {lccn}. {mr}. {oclc}. {pmc}. [PMID {pmid}]. {s2cid}. {ssrn}. {zbl}"
    )
    access = "[^{archived}]. [^retrieved {urldate}]"
    # The site that delivers a work which someone else published: "– via JSTOR".
    via = "[{?journal}– via {website:distinct}|{?school}– via {website}|{?@book}– via {website}]"
    recording_via = post_via = "[– via {website}]"
    locator = "[{!urldate}{!website}{!publisher}. {url}.]"

    # Dates of access are often in ISO form, whichever form the article's other dates have.
    alternatives = table(access_date="{iso}")
    # Editors fill the templates' parameters in many ways.
    habits = one_of(
        table(authors="{author:given_first}"),
        table(authors="{author:given_first}", site="{website}", paper="{journal}"),
        table(authors="[{?journal}{?volume}{author:compact}|{author}]", pages="{pages:minimal}"),
        table(site="[*{host}*|*{website}*]"),
        table(site="[{host}|{website}]", pages="{pages:two_digits}"),
        table(date="[{year}-{month:numeric}-{day:padded}|$day_month_year]", access_date="{iso}"),
    )

    @classmethod
    def printer(cls, name: str, filters: Sequence[str]) -> Printer:
        """Adds ``{archived}``: "archived from the original on 3 May 2020"."""
        if name != "archived":
            return super().printer(name, filters)
        print_date, print_format = super().printer("urldate", ()), super().printer("file_format", ())

        def print_archived(item: ListedEntry) -> Sequence[LabelledPiece]:
            if not (date := _archive_date(item.entry)):
                return ()
            (printed,) = print_date(ListedEntry(Entry.from_text("", "misc", {"urldate": date})))
            file_format = " (PDF)" if print_format(item) else ""
            if item.entry.text("urlstatus") == "live":
                return [LabelledPiece(f"archived{file_format} from the original on {printed.text}", "note")]
            return [LabelledPiece(f"archived from the original{file_format} on {printed.text}", "note")]

        return print_archived


def _archive_date(entry: Entry) -> str:
    """The date that the entry states, or the one in the address of a Wayback Machine snapshot."""
    snapshot = _SNAPSHOT.search(entry.text("archiveurl") or entry.text("url"))
    return entry.text("archivedate").strip(" ,;:") or ("-".join(snapshot.groups()) if snapshot else "")


class MonthFirst(Style, variant="mdy"):
    known_as = "Wikipedia (CS1), month first"
    access_date = "{month} {day}, {year}"
    date = "$month_day_year"
    alternatives = Style.alternatives
    habits = Style.habits


class Iso(Style, variant="iso"):
    """Dates such as 2021-03-09, as in articles that have not chosen between day first and month first."""

    known_as = "Wikipedia (CS1), dates in figures"
    access_date = "{iso}"
    date = "[{year}-{month:numeric}-{day:padded}|{month} {year}|{year}]"
    habits = Style.habits


class Footnotes(Style, variant="footnotes"):
    """Copied from an article's notes, with the caret that leads back to the text."""

    known_as = "Wikipedia (CS1), footnotes"
    marker = "^"
    alternatives = table(date=MonthFirst.date, access_date=MonthFirst.access_date)
    # A note that is cited several times has a link back to each place.
    habits = one_of(*(table(marker=marker) for marker in ("^ a b", "^ a b c", "^ Jump up to: a b", "{number}. ^", "↑")))


class Printed(MonthFirst, variant="print"):
    """An article's printable version, which shows each address."""

    known_as = "Wikipedia (CS1), printed"
    marker = "{number}."
    link = "[({url})] [({file_format})]"
    habits = Style.habits


class Cs2(Style, variant="cs2"):
    """{{citation}}: commas for full stops, and none at the end."""

    known_as = "Wikipedia (CS2)"

    @classmethod
    def punctuate(cls, output: Output) -> list[LabelledPiece]:
        def with_comma(piece: LabelledPiece | TemplateSeparator) -> LabelledPiece | TemplateSeparator:
            is_stop = isinstance(piece, TemplateSeparator) and piece.text.startswith(".")
            return TemplateSeparator(", ") if is_stop else piece

        return super().punctuate(list(map(with_comma, output)))


ALIASES = {"cs1": "cs1", "cs2": "cs2"}
FACTS = StyleFacts(
    conventions=ANY_JOURNAL_NAME,
    usage=StyleUsage(
        non_academic_share=0.2,
        subjects={"webpage": 0.22, "newspaper": 0.14, "natural_science": 0.15},
        foreign_share=0.1,
        journal_publisher_share=0.2,
        gives_newspaper_publisher=True,
        cites_pages_of_books=True,
        omits_editors=True,
        gives_catalogue_numbers=True,
        links_web_archives=True,
        access_date_share=0.85,
        organisation_as_author_share=0.1,
    ),
)
