"""The style of the Association for the Advancement of Artificial Intelligence, as its author kit's .bst prints it."""

from stylegen._bib.entry import Entry

from . import plain
from ._facts import StyleFacts
from ._facts.citations import NameCitations
from ._facts.conventions import BIBTEX_CONVENTIONS
from ._templates import citation_labels
from ._templates.labelled_style import LabelledStyle
from ._templates.names import INITIALS_LAST
from ._templates.settings import table


class Style(plain.Style, variant="2026"):
    """aaai2026.bst, and the files since 2022. It prints a link only if it was typed in a note or ``howpublished``."""

    known_as = "AAAI"
    marker = ""
    year_letters = True
    names = INITIALS_LAST.but(between="; ", pair="; and ", before_last="; and ", et_al="; et al.")
    phd = "Ph.D. thesis"
    access_date = "{iso}"

    layout = "[{author}|$lead_editors]. {year}. $body. $ending"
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

    ending = "[{!@article}{!@misc}{!@techreport}{!@manual}{!school}ISBN {isbn}]. {note}[{?@misc}$eprint]."
    eprint = "[{?archiveprefix}, arXiv:{arxiv}|, {eprint}]"
    lead_editors = "{editor:lead}, <ed.|eds.>"
    in_book = "[In [{editor}, <ed.|eds.>,] *{booktitle}*]"
    pages = "[{pages}]"
    where = "{howpublished}"
    imprint = "[{address}: {publisher}|$publisher|{address}]"
    sponsors = "[{?publisher}[{organization},] $imprint|$imprint]"
    date = locator = ""
    # Google Scholar gives a preprint this as its journal.
    alternatives = table(preprint="{title}. [*arXiv preprint arXiv:{arxiv}*|*{archive}*]", eprint="")

    @classmethod
    def entry_to_print(cls, entry: Entry) -> Entry:
        """A record of a .bib file as BibTeX would get it, since the .bst prints fewer fields than reading keeps."""
        written = entry.written
        if not written or "kind" in written.fields:  # an entry that states its kind has a template of its own
            return entry
        fields = {name: value for name, value in written.fields.items() if name != "website"}
        return Entry(entry.key, written.type, fields)


class WithLinks(Style, variant="current"):
    """The same, with the link of any work that is not in a journal or a book.

    Users' programs know it as "current", though the first variant is what AAAI's author kit prints today.
    """

    known_as = "AAAI, with links"
    layout = "[{author}|$lead_editors|{group}|{heading}]. {year}. $body. $ending"
    ending = "[ISBN {isbn}]. {note}. [{!journal}{!booktitle}arXiv:{arxiv}]."
    where = "[{howpublished}|{url}|{!eprint}doi:{doi}]"
    imprint = "[{address}: {publisher}|$publisher]"
    sponsors = "[[{address}:] {organization}|$imprint]"
    locator = LabelledStyle.locator

    @classmethod
    def entry_to_print(cls, entry: Entry) -> Entry:
        return entry


class Of2021(WithLinks, variant="2021"):
    """The author kit of 2021, which was the first to keep a title's capitals. It prints DOIs and URLs."""

    known_as = "AAAI 2021"
    article = "{title}. *{journal}* [{volume}[({number})][: {pages}]|{pages}]"
    ending = "[ISBN {isbn}]. [ISSN {issn}]. [doi:{doi}]. [URL {url}]. {note}."
    where = "{howpublished}"
    webpage = "{title}. {website}. {howpublished}"


class Older(WithLinks, variant="older"):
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


BST_FILES = {"2026": ("aaai2026",), "older": ("aaai",), "older-labelled": ("aaai",)}
FACTS = StyleFacts(
    originals={"2026": "aaai2026.bst"},
    conventions=BIBTEX_CONVENTIONS,
    citations=[NameCitations(before_year=" ", last_conjunction=", and ", et_al_from=4)],
)
