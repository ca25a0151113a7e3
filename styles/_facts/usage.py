"""What the users of a style cite, and which details they give. The training corpus is varied by these shares.

All shares are for the noise level 0.5.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

SCIENCES = {"physics": 0.03, "humanities": 0.04, "natural_science": 0.12}
TECHNICAL = {"preprint": 0.02, "standard": 0.01, "patent": 0.01, "software": 0.01}
LAW = {"legal_case": 0.25, "statute": 0.1, "law": 0.35, "humanities": 0.1}


@dataclass(frozen=True)
class StyleUsage:
    """The defaults are those of a journal in science or engineering."""

    non_academic_share: float = 0.07
    """The share of web pages, news, reports and the like, all together."""
    subjects: Mapping[str, float] = field(default_factory=lambda: SCIENCES | TECHNICAL)
    """Further shares, each by the name of a function in ``subjects.py`` or ``non_academic_works.py``.

    Both files are in ``stylegen/_corpus/variation/``.
    """
    foreign_share: float = 0.03
    """The share of works that are not in English."""
    language_rule: str = "latin_language"
    """The rule of the corpus's grammar that draws their language."""
    csl_namesake: str = ""
    """The CSL style that reference managers offer under this style's name. Its users cite the same works."""

    # Journals
    abbreviates_journals: bool = False
    stops_in_journals: bool = True
    """Whether the words of an abbreviated name have full stops."""
    gives_journal_city: bool = False
    journal_publisher_share: float = 0.0
    """The share of articles that name their journal's publisher."""
    gives_newspaper_publisher: bool = False

    # Books and titles
    cites_pages_of_books: bool = False
    omits_editors: bool = False
    """Whether a chapter may come with no editors."""
    translates_titles: bool = False
    """Whether a foreign title may be followed by its translation in square brackets."""

    # Links and identifiers
    names_databases: bool = False
    """Whether they name the database in which a work was read, as students are taught to."""
    thesis_database_share: float = 0.25
    gives_pubmed_numbers: bool = False
    gives_catalogue_numbers: bool = False
    """Whether they add every identifier that can be found, such as an ISSN or an OCLC number."""
    links_printed_works: bool = False
    links_web_archives: bool = False
    access_date_share: float = 0.55
    """The share of dated works on the web that also have a day of access."""
    organisation_as_author_share: float = 0.4
    """Among web pages."""

    # Law
    british_law_share: float = 0.3
    """The share of cases and statutes that are British. The others are American."""

    @property
    def cites_british_law_reviews(self) -> bool:
        return self.british_law_share > 0.5


MACHINE_LEARNING = StyleUsage(subjects={"preprint": 0.25, "software": 0.01}, foreign_share=0)
MATHEMATICS = StyleUsage(
    non_academic_share=0.02, subjects={"physics": 0.05, "preprint": 0.05}, abbreviates_journals=True
)
NATURAL_SCIENCES = StyleUsage(subjects={"natural_science": 0.45, "preprint": 0.02}, abbreviates_journals=True)
