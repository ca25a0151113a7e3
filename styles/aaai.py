"""The style of the Association for the Advancement of Artificial Intelligence, as its author kit's .bst prints it."""

from stylegen._bib.entry import Entry

from . import plain
from ._facts import StyleFacts
from ._facts.conventions import BIBTEX_CONVENTIONS
from ._templates import citation_labels
from ._templates.labelled_style import LabelledStyle
from ._templates.names import INITIALS_LAST


class Style(plain.Style, variant="current"):
    known_as = "AAAI"
    marker = ""
    year_letters = True
    names = INITIALS_LAST.but(between="; ", pair="; and ", before_last="; and ", et_al="; et al.")
    phd = "Ph.D. thesis"
    access_date = "{iso}"

    layout = "[{author}|$lead_editors|{group}|{heading}]. {year}. $body. $ending"
    article = "{title}. *{journal}*, [{volume}[({number})][: {pages}]|{pages}]"
    book = "*{title}*, $volume_of, [{!@book}$chapter_and_pages]. $number_in. $imprint, $edition"
    incollection = "{title}. $in_book, $volume_of, $number_in, $chapter_and_pages. $imprint, $edition"
    inproceedings = "{title}. $in_book, $volume_of, $number_in, {pages}. $sponsors"
    proceedings = "$book"
    mastersthesis = thesis = "*{title}*. {genre}, $issuer, {address}"
    techreport = "{title}. {genre}, $issuer, {address}"
    misc = unpublished = "{title}. $where"

    periodical = "{title}. *{journal}*, [{month} [{day}]], {pages}"
    webpage = "{title}. {website}. {howpublished}. {url}. [Accessed: {urldate}]"

    ending = "[ISBN {isbn}]. {note}. [{!journal}{!booktitle}arXiv:{arxiv}]."
    lead_editors = "{editor:lead}, <ed.|eds.>"
    in_book = "[In [{editor}, <ed.|eds.>,] *{booktitle}*]"
    pages = "[{pages}]"
    where = "[{howpublished}|{url}|{!eprint}doi:{doi}]"
    imprint = "[{address}: {publisher}|$publisher]"
    sponsors = "[[{address}:] {organization}|$imprint]"
    date = ""


class Of2021(Style, variant="2021"):
    """The author kit of 2021, which was the first to keep a title's capitals. It prints DOIs and URLs."""

    known_as = "AAAI 2021"
    article = "{title}. *{journal}* [{volume}[({number})][: {pages}]|{pages}]"
    ending = "[ISBN {isbn}]. [ISSN {issn}]. [doi:{doi}]. [URL {url}]. {note}."
    where = "{howpublished}"
    webpage = "{title}. {website}. {howpublished}"


class Older(Style, variant="older"):
    """aaai.bst, until 2020."""

    known_as = "AAAI, until 2020"
    names = Style.names.but(pair=", and ", et_al=", et al.", et_al_after_several="; et al.")
    phd = "Ph.D. Dissertation"

    article = "{title:lower}. *{journal}* [{volume}[({number})][:{pages}]|{pages}]"
    incollection = "{title:lower}. $in_book, $volume_of, $number_in. $imprint, $edition. [chapter {chapter}], {pages}"
    inproceedings = "{title:lower}. $in_book, $volume_of, $number_in, {pages}. $sponsors"
    inbook = "*{title}*, $volume_of. $number_in. $imprint, $edition. $chapter_and_pages"
    mastersthesis = techreport = "{title:lower}. {genre}, $issuer, {address}"
    misc = unpublished = "{title:lower}. $where"
    in_book = "[In [{editor}., <ed.|eds.>,] *{booktitle}*]"
    where = LabelledStyle.where
    ending = "{note}."


class OlderLabelled(Older, variant="older-labelled"):
    """aaai.bst without AAAI's LaTeX package, which hides the labels."""

    known_as = "AAAI, until 2020, with labels"
    marker = "[{label}]"

    @staticmethod
    def label(entry: Entry) -> str:
        """Up to three surnames, and the year: "Lawrence, Giles, & Bollacker 1999"."""
        names = citation_labels.short_names(entry, "&")
        surnames = [person.surname for person in citation_labels.creators(entry)]
        if len(surnames) == 3:
            all_three = "{}, {}, & {}".format(*surnames)
            if not all_three.endswith("& others"):
                names = all_three
        return f"{names} {entry.text('year')}".strip()


FACTS = StyleFacts(conventions=BIBTEX_CONVENTIONS)
