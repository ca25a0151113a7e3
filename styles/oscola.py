"""The Oxford University Standard for Citation of Legal Authorities, fourth edition."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from stylegen._bib.entry import Person

from ._facts import PageLayout, StyleFacts, StyleUsage
from ._facts.citations import NoteCitations
from ._facts.conventions import HUMANITIES_CONVENTIONS
from ._facts.usage import LAW
from ._templates.extended_style import ExtendedStyle
from ._templates.labelled_text import LabelledPiece
from ._templates.names import Names
from ._templates.settings import one_of, table


@dataclass(frozen=True, eq=False)
class UndottedNames(Names):
    """Initials have no full stops, and no spaces between them: HLA Hart, Ada B Okafor."""

    def pieces(self, people: Sequence[Person], role: str) -> list[LabelledPiece]:
        def undotted(piece: LabelledPiece) -> LabelledPiece:
            if piece.part not in ("given", "suffix"):
                return piece
            words = " ".join(piece.text.replace(".-", "-").replace(".", " ").split())
            return piece._replace(text=_BETWEEN_INITIALS.sub("", words) or piece.text)

        return list(map(undotted, super().pieces(people, role)))


_BETWEEN_INITIALS = re.compile(r"(?<=\b\w) (?=\w\b)")
_NATURAL: Names = UndottedNames("given family suffix", before_last=" and ", most=3, et_al=" and others")


class Style(ExtendedStyle, variant="bibliography"):
    """The form for a bibliography. Abbreviations have no full stops, and there is none at the end of a reference."""

    known_as = "OSCOLA, bibliography"
    punctuation_in_quotes = False
    names = _NATURAL.but(form="family given suffix", initials="", careful_initials=True)
    editor_names = _NATURAL
    repeated_author = "——"
    access_date = "{day} {month} {year}"
    media = table(podcast="podcast", dataset="data set", software="software", film="film")

    layout = "$who, $body $link$end"
    article = r"$title [[({year})] {volume}$issue $journal|[\[{year}\]] $journal] $pages"
    book = "*{title:headline}*[, vol {volume}] [($first_published, [{?author}$editors], $translators, $facts)]"
    incollection = (
        "$title [in [$book_editors,] *{booktitle:headline}*][, vol {volume}] [($translators, $facts)] $pinpoint"
    )
    thesis = "$title [({genre}, $issuer [{year}])]"
    techreport = "$title [([{?type}{genre}|No {serial}], $issuer [{year}])]"
    misc = "$title [([{genre}], [{booktitle}], [{howpublished}], $publisher [{year}])]"

    encyclopedia = "$title, *{booktitle:headline}*[, vol {volume}] [([{editor} <ed|eds>], $facts)] {pages:first}"
    periodical = "$title [*{journal}*] [([{address}], $date)] {pages:first}"
    webpage = "$title [([*{website:distinct}*|{howpublished}|{publisher:distinct}], $date)]"
    preprint = "$title [({year})] [arXiv:{arxiv}|{archive} {eprint}|{archive}]"
    resource = "$title [([{genre}], [version {version}], [$publisher|{website}] [{year}])]"
    recording = "$title [([*{booktitle}*], [*{website}*|$publisher], $date)]"
    film = "*{title:headline}* [($publisher [{year}])]"
    standard = patent = "$title [([{genre}], [$issuer] [{year}])]"
    talk = "$title [([{genre}], [{booktitle}], [{address}], $date)]"
    case = r"*{title:undotted}* [{?volume}({year})|\[{year}\]] {volume} $journal [{pages:first}|{number}] $court"
    statute = "{title} {year}[, s {chapter}] [([{volume}] $journal)]"
    legal_layout = "$body $link$end"

    who = "[{author}|{editor:lead} (<ed|eds>)|{group}]"
    title = "[‘{title:headline:double_quoted}’]"
    journal = "[{journal:undotted}]"
    publisher = "[{publisher:undotted}|{organization}|{institution}]"
    issue = pinpoint = ""
    pages = "{pages:first}"
    court = "[({institution:undotted})]"
    editors = "{editor} <ed|eds>"
    book_editors = "{editor} (<ed|eds>)"
    translators = "[{translator} <tr|trs>]"
    first_published = "[first published {origyear}]"
    facts = "[{edition:ordinal} edn], $publisher [{year}]"
    date = "$day_month_year"
    link = r"[\<https://doi.org/{doi}>|\<{url}>] [{?url}accessed {urldate}]"
    end = ""
    locator = "[ arXiv:{arxiv}| {eprint}]"

    # The issue is for journals whose pages start again in each.
    alternatives = table(issue="[({number})]")
    habits = one_of(
        table(pages="{pages:hyphen}", pinpoint="{pages:hyphen}"),
        table(pinpoint="{pages:first}", facts="[{edition:ordinal} edn], $publisher, [{year}]"),
        table(facts="[{edition:ordinal} edn], [{address}: $publisher|$publisher], [{year}]", end="."),
        table(link="[available at {url}] [{?url}(accessed {urldate})]", title="[‘{title:double_quoted}’]"),
    )


class Footnotes(Style, variant="notes"):
    """Given names come first, and a note ends with a full stop."""

    known_as = "OSCOLA, footnotes"
    marker = "{number}"
    alphabetical = False
    names = _NATURAL
    repeated_author = ""
    end = "."
    alternatives = Style.alternatives
    habits = one_of(*Style.habits, table(marker="{number}."), table(layout="See $who, $body $link$end"))


class Initials(Footnotes, variant="notes-initials"):
    """With initials for given names, as the earlier editions had and many law journals keep."""

    known_as = "OSCOLA, footnotes with initials"
    marker = ""
    names = editor_names = _NATURAL.but(initials="")
    alternatives = Style.alternatives
    habits = Style.habits


FACTS = StyleFacts(
    originals={"bibliography": "oscola.csl", "notes": "oscola.csl"},
    conventions=HUMANITIES_CONVENTIONS._replace(journals="either"),
    page_layout=PageLayout("Bibliography", gap=12),
    variant_page_layouts={"notes": PageLayout("Notes", has_hanging_indent=False)},
    usage=StyleUsage(non_academic_share=0.12, subjects=LAW, foreign_share=0, british_law_share=0.9),
    footnote_variants=["notes", "notes-initials"],
    citations=[NoteCitations()],
)
