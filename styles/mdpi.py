"""The style of MDPI's journals, which derives from the American Chemical Society's."""

from ._facts import StyleFacts
from ._facts.citations import CLOSE_NUMBERS
from ._facts.conventions import SCIENCE_CONVENTIONS
from ._facts.usage import NATURAL_SCIENCES
from ._templates.bibtex_style import BibtexStyle
from ._templates.extended_style import ExtendedStyle
from ._templates.names import INITIALS_LAST


class Style(BibtexStyle, ExtendedStyle, variant="bibtex"):
    """mdpi.bst, from 2022."""

    known_as = "MDPI"
    marker = "{number}."
    alphabetical = mends_containers = False
    names = INITIALS_LAST.but(
        initials=".", hyphen="", between="; ", pair="; ", before_last="; ", most=10, kept=10, et_al="; et al."
    )

    layout = "[{author}|{editor:lead}, <Ed.|Eds.>|{group}]. $body$ending"
    article = "$title. *{journal}* {year}, [*{volume}*, {pages}|*{volume}*|$pp]"
    book = "*{title}*, $edition; $volume, $series, $imprint, {year}; [{!@book}$chapter_and_pages]"
    incollection = (
        "$title. [In *{booktitle}*], $edition; $editors; $series, $imprint, {year}; $volume, $chapter_and_pages"
    )
    inproceedings = "$title. $in_proceedings[; $editors][{?address}$with_place|$without_place] $series, $volume, $pp"
    manual = "*{title}*. {organization}, {address}, $edition, {year}"
    thesis = techreport = "$title. {genre}, $issuer, {address}, {year}"
    misc = "$title[. {howpublished}], {year}"

    ending = "$eprint. {note}, [https://doi.org/{doi}]."
    eprint = r"[, \[arXiv:{primaryclass}/{arxiv}\]|, \[{eprint}\]]"
    title = "{title}"
    in_proceedings = "[In Proceedings of the {booktitle}]"
    with_place = ", [{organization}], {address}, [{month}] [{year}];"
    without_place = "[{?publisher}.|{?organization}.] [{organization}], [{publisher}], [{year}],"
    editors = "[{editor}, <Ed.|Eds.>]"
    imprint = "[{publisher}: {address}|{publisher}|{address}]"
    volume = "[Vol. {volume}[, *{series}*]]"
    series = "[{!volume}Number {number}[ in {series}]|{!volume}{series}]"
    edition = "[{edition:all_lower} ed.]"
    chapter_and_pages = "[chapter {chapter}], $pp"


class Of2020(Style, variant="2020"):
    """mdpi.bst until 2021, which names every author."""

    known_as = "MDPI, until 2021"
    names = Style.names.but(most=None, et_al="; others")
    in_proceedings = "[{booktitle}]"
    ending = "$eprint. {note}, [doi:{doi}]."
    with_place = "; [{organization}], [$imprint], [{year}];"


class Journal(Style, variant="journal"):
    """As the journals and reference managers print it."""

    known_as = "MDPI, as published"
    names = Style.names.but(hyphen="-", careful_initials=True)
    editor_names = names.but(between=", ", pair=", ", before_last=", ")
    access_date = "{day} {long_month} {year}"

    layout = "{author}. $body$ending"
    article = "$title. *{journal}* {year}, *{volume}*, $pages"
    book = (
        "*{title:headline}*; $editors; {series}; $edition; $imprint, {year}; "
        "[Vol. {volume}], [{!@book}$pp]; [ISBN {isbn}]"
    )
    incollection = "$title. [In *{booktitle:sentence}*]; $editors; {series}; $imprint, {year}; [Vol. {volume}], $pp"
    inproceedings = "$title. $in_proceedings; $editors; $imprint, [{month}] [{year}]; [Vol. {volume}], $pp"
    thesis = "$title. {genre}, [$issuer: {address}|$issuer], {year}"
    techreport = "*{title:headline}*; [$issuer: {address}|$issuer], {year}"
    standard = "*{title:headline}*; {genre}; [$issuer: {address}|$issuer], {year}"
    webpage = "$title. {website}. {howpublished}. [Available online: {url} [(accessed on {urldate})]]"

    ending = "[, doi:{doi}]."
    title = "{title:headline:double_quoted}"
    in_proceedings = "[In Proceedings of the {booktitle:sentence}]"
    edition = "[{edition:ordinal} ed.]"
    pages = "{pages:expanded}"


BST_FILES = {"bibtex": ("mdpi",), "2020": ("mdpi",)}
FACTS = StyleFacts(
    originals={"bibtex": "mdpi.bst", "journal": "multidisciplinary-digital-publishing-institute.csl"},
    conventions=SCIENCE_CONVENTIONS,
    usage=NATURAL_SCIENCES,
    citations=[CLOSE_NUMBERS],
)
