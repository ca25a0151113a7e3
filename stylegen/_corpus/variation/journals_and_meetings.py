"""Changes how an entry names its journal or its meeting, and the volume, issue and pages within it.

``details.py`` lists these changes with their rates.
"""

from stylegen._corpus.variation.entry_draft import PLAIN_LATEX, EntryDraft
from stylegen._corpus.variation.journal_abbreviations import abbreviate

_ARTICLE_NUMBER_LENGTH = 6


def abbreviate_journal(draft: EntryDraft) -> None:
    journal = draft.fields.get("journal", "").replace(r"\&", "and")
    probability = 0.8 if draft.usage.abbreviates_journals else 0.25
    if " " in journal and PLAIN_LATEX.fullmatch(journal) and draft.chance(probability):
        omits_stops = not draft.usage.stops_in_journals or (draft.style == "house" and draft.chance(0.5))
        draft.fields["journal"] = abbreviate(journal, "" if omits_stops else ".")


def lower_journal(draft: EntryDraft) -> None:
    """Put the journal's name in sentence case, as Google Scholar and PubMed often do."""
    first, _, rest = draft.fields.get("journal", "").partition(" ")
    if rest and draft.language == "en" and "." not in rest and PLAIN_LATEX.fullmatch(rest):
        draft.fields["journal"] = " ".join(
            [first, *(word.lower() if word.istitle() else word for word in rest.split())]
        )


def journal_details(draft: EntryDraft) -> None:
    """Add the journal's city, as ABNT requires, or its publisher."""
    if draft.type == "article" and (draft.usage.gives_journal_city or draft.language == "pt" or draft.chance(0.03)):
        draft.invent("address", "place")
    if draft.type == "article" and draft.usage.journal_publisher_share:
        draft.invent("publisher", draft.rng.choice(["publisher", "organisation"]), draft.usage.journal_publisher_share)


def volume_only(draft: EntryDraft) -> None:
    """Leave a volume with no issue or pages. Google Scholar lists even proceedings so, as if they were journals."""
    if draft.type == "inproceedings" and draft.language == "en":
        draft.type = "article"
        draft.drop("booktitle", "editor", "publisher", "address", "venue", "series", "month", "day")
        draft.invent("volume")
        draft.fields["journal"] = draft.invented("yearbook").capitalize()
    if draft.type == "article" and "volume" in draft.fields:
        draft.drop("number", "pages")
        draft.invent("journal", "yearbook", 0.3 if draft.language == "en" else 0)


def early_access(draft: EntryDraft) -> None:
    """Make an article that is online, with a DOI and perhaps a day, but not yet in an issue."""
    if draft.type == "article":
        draft.drop("volume", "number", "pages")
        draft.invent("doi")
        if draft.chance(0.4):
            draft.invent_day()


def forthcoming(draft: EntryDraft) -> None:
    if draft.type == "article":
        draft.drop("volume", "number", "pages", "month", "day", "doi")
        draft.drop("year", probability=0.3)
        draft.invent("note", "awaited", 0.6 if draft.language == "en" else 0)


def bare_venue(draft: EntryDraft) -> None:
    """Give only the initials of the meeting and the year, as papers in computing often do."""
    if draft.type == "inproceedings" and draft.language == "en":
        draft.drop("editor", "series", "volume", "number", "pages", "publisher", "address", "venue", "month", "day")
        draft.invent("booktitle", "short_venue", 0.8)


def article_number(draft: EntryDraft) -> None:
    if draft.type == "article" and "pages" in draft.fields:
        draft.invent("pages", "electronic_pages")


def paper_numbers(draft: EntryDraft) -> None:
    """Count the pages within the paper, after its number, as the ACM does: 170:1--170:47."""
    if draft.type in ("article", "inproceedings") and "pages" in draft.fields:
        paper = draft.invented("paper_number")
        draft.fields["pages"] = f"{paper}1--{paper}{draft.rng.randint(2, 48)}"


def in_series(draft: EntryDraft) -> None:
    """Make a book or its proceedings a numbered volume of a series, as in mathematics and computing."""
    if draft.type in ("book", "incollection", "inproceedings") and draft.language == "en":
        draft.drop("number")
        draft.invent("series")
        draft.invent("volume")


def add_page_count(draft: EntryDraft) -> None:
    """Add a count of pages, as the Institute of Physics does after an article's number, and reports often do."""
    is_numbered = draft.type == "article" and len(draft.fields.get("pages", "")) == _ARTICLE_NUMBER_LENGTH
    if draft.style == "house" and (is_numbered or draft.type == "techreport"):
        draft.invent("pagetotal", "page_count")
