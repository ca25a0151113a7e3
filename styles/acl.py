"""The style of the Association for Computational Linguistics, as acl_natbib.bst prints it."""

from collections.abc import Sequence
from dataclasses import dataclass

from stylegen._text.names.person import Person

from . import plain
from ._facts import StyleFacts
from ._facts.conventions import BIBTEX_CONVENTIONS
from ._facts.usage import MACHINE_LEARNING
from ._templates.labelled_text import LabelledPiece
from ._templates.names import FULL, Names
from ._templates.settings import table


@dataclass(frozen=True, eq=False)
class CountedNames(Names):
    """A cut list ends in "and 3 others". As in the .bst, a .bib file's "and others" counts as one person."""

    def pieces(self, people: Sequence[Person], role: str) -> list[LabelledPiece]:
        pieces = super().pieces(people, role)
        if pieces and pieces[-1].text == self.et_al:
            left_out = len(people) - len({piece.person for piece in pieces if piece.part})
            conjunction = self.pair if len(people) == 2 else self.before_last
            pieces[-1] = pieces[-1]._replace(text=f"{conjunction}{left_out} others")
        return pieces


class Style(plain.Style, variant="2025"):
    """A link is hidden behind the title, so none is printed."""

    known_as = "ACL"
    marker = ""
    year_letters = True
    names: Names = CountedNames(most=20, kept=19)
    phd, report = "Ph.D. thesis", "Technical Report"

    layout = "[{author}|$lead_editors|{group}]. {year}. $body. $ending"
    book = "*{title}*, $edition, $volume_of, [{!@book}chapter {chapter}|{!@book}$pages]. $number_in. $imprint"
    incollection = "{title:lower}. $in_book, $edition, $volume_of, $number_in, $chapter_and_pages. $imprint"
    inproceedings = "{title:lower}. [In *{booktitle}*], $volume_of, $number_in, $pages, {address}. $sponsors"
    proceedings = "*{title}*, $volume_of, $number_in. {organization}, $imprint"
    misc = "{title:lower}. {howpublished}. $on_arxiv"

    imprint = "{publisher}, {address}"
    on_arxiv = "[*Preprint*, arXiv:{arxiv}]"
    date = ""
    # Google Scholar gives a preprint this as its journal.
    alternatives = table(on_arxiv="[*arXiv preprint arXiv:{arxiv}*]")


class Of2023(Style, variant="2023"):
    """The file of the years before, which names every author."""

    known_as = "ACL, with et al."
    names = FULL
    alternatives = Style.alternatives


class Older(Of2023, variant="older"):
    """acl.bst, which also has the month, and the editors of proceedings."""

    known_as = "ACL (acl.bst)"
    article = "{title:lower}. *{journal}*, $issue, {month}"
    book = "*{title}*, $volume_of, [{!@book}$chapter_and_pages]. $number_in. $imprint, $edition, {month}"
    inproceedings = "{title:lower}. $in_book, $volume_of, $number_in, $pages, {address}, {month}. $sponsors"
    on_arxiv = "[*arXiv preprint arXiv:{arxiv}*]"


ALIASES = {"emnlp": "", "naacl": ""}
BST_FILES = {"2025": ("acl_natbib",), "2023": ("acl_natbib",), "older": ("acl",)}
FACTS = StyleFacts(originals={"2025": "acl_natbib.bst"}, conventions=BIBTEX_CONVENTIONS, usage=MACHINE_LEARNING)
