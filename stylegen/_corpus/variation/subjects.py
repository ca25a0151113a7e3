"""Rewrites an entry as one from a subject, such as physics or law, that is cited in a way of its own.

The changes for meetings, institutions and publishers are here too. Each function changes the entry in place, and leaves
alone a type of entry that it does not suit. ``vary`` picks them by the style's profile.
"""

from stylegen._bib.entry import MONTHS
from stylegen._corpus.variation.entry_draft import PLAIN_LATEX, EntryDraft

PAPERS = ("inproceedings", "conference")
BOOKS = ("book", "inbook", "incollection", "proceedings")
THESES = ("phdthesis", "mastersthesis")

_EXTRA_FIELDS = ("doi", "url", "issn", "isbn", "note", "publisher", "month", "day")


def physics(draft: EntryDraft) -> None:
    """Physics has short journal names, a first page or an article number, preprints, and often no title."""
    if draft.type != "article":
        return
    draft.drop(*_EXTRA_FIELDS)
    _invent_physics_source(draft)
    draft.invent("note", "second_printing", 0.02)
    if draft.chance(0.3):
        _add_arxiv_number(draft)
    if draft.chance(0.06):
        members = [draft.borrow_people(1), "others"] if draft.chance(0.4) else []
        draft.fields["author"] = " and ".join([f"{{{draft.invented('collaboration')}}}", *filter(None, members)])
    draft.invent("title", "physics_title", 0.4)
    draft.drop("title", probability=0.55)


def _invent_physics_source(draft: EntryDraft) -> None:
    draft.invent("journal", "physics_journal")
    draft.invent("volume")
    draft.drop("number", probability=0.85)
    if draft.chance(0.35):
        draft.invent("pages", "article_number")
    elif draft.chance(0.7):
        draft.fields["pages"] = str(draft.rng.randint(1, draft.rng.choice([30, 500, 500, 5000, 5000])))
    if draft.chance(0.08):
        _unusual_volume(draft)


def _unusual_volume(draft: EntryDraft) -> None:
    """Some journals number their volumes by the year, by the meeting, or not at all."""
    match draft.rng.choice(["year", "meeting", "none"]):
        case "year":
            draft.fields["volume"] = draft.fields.get("year", "")
        case "meeting":
            draft.fields["journal"] = "PoS"
            draft.invent("volume", "meeting_volume")
        case _:
            draft.drop("volume", "number")
            draft.invent("pages", "first_page")


def _add_arxiv_number(draft: EntryDraft) -> None:
    draft.invent("eprint")
    draft.fields["archiveprefix"] = "arXiv"
    if "/" not in draft.fields["eprint"] and draft.chance(0.4):
        draft.invent("primaryclass")
    if draft.chance(0.2):
        draft.invent("note", "physics_note")
    if draft.chance(0.25):
        draft.type = "misc"
        draft.drop("journal", "volume", "number", "pages")
        draft.drop("year", probability=0.5)


def astronomy(draft: EntryDraft) -> None:
    if draft.type == "article":
        draft.drop(*_EXTRA_FIELDS, "title", "number")
        draft.invent("journal", "astronomy_journal")
        draft.fields |= {
            "subject": "astronomy",
            "pages": draft.rng.choice(["", "", "", "L", "A"]) + draft.invented("volume"),
        }


def natural_science(draft: EntryDraft) -> None:
    """Give an article a title with places, species, formulae or numbered parts, which look like other fields."""
    if draft.type == "article":
        draft.invent("title", "science_title")
        draft.invent("journal", "science_journal")


def running_head(draft: EntryDraft) -> None:
    """Leave only the journal and the numbers, as at the top of an article's page."""
    if draft.type == "article":
        draft.drop(*_EXTRA_FIELDS, "author", "title")
        draft.fields["subject"] = "running head"
        draft.invent("journal", "science_journal", 0.3)
        if draft.chance(0.4):
            draft.fields["month"] = draft.rng.choice(MONTHS)
        if draft.chance(0.2) and PLAIN_LATEX.fullmatch(journal := draft.fields.get("journal", "")):
            draft.fields["journal"] = journal.upper()


def law(draft: EntryDraft) -> None:
    if draft.type == "article":
        draft.drop(*_EXTRA_FIELDS)
        draft.drop("number", probability=0.7)
        draft.invent("title", probability=0.6)
        draft.invent("journal", "british_law_review" if draft.usage.cites_british_law_reviews else "law_review")
        draft.invent("volume")
        draft.invent("pages", "first_page")


def conference(draft: EntryDraft) -> None:
    """Give a conference paper an invented meeting, with its place and dates, and perhaps a publisher."""
    if draft.type not in PAPERS:
        return
    draft.drop("publisher", "address", "organization", "month", "day", "series", "volume", "number")
    draft.invent("booktitle", "proceedings", 0.75)
    draft.drop("editor", probability=0.85)
    draft.invent("venue" if draft.style == "house" else "address", "venue", 0.5)
    if draft.chance(0.45):
        draft.fields["month"] = draft.rng.choice(MONTHS)
        draft.invent("day", probability=0.4)
    if draft.chance(0.3):
        draft.invent("publisher", "society")
        if "address" not in draft.fields:
            draft.invent("address", "place", 0.25)
    if draft.chance(0.1):
        draft.invent("series")
        draft.invent("volume")


def institution(draft: EntryDraft) -> None:
    """Give a thesis or a report an invented department or laboratory, and a report its number."""
    if draft.type in THESES:
        draft.invent("school")
    elif draft.type == "techreport":
        draft.drop("url", "day", "type")
        draft.invent("institution")
        draft.invent("number", "report_number")
        draft.invent("type", "report_type", 0.3)
        if draft.chance(0.12):
            draft.drop("author", "number", "institution")
            draft.invent("type", "standard")
    else:
        return
    if draft.chance(0.4):
        draft.invent("address", draft.rng.choice(["place", "place", "venue"]))


def imprint(draft: EntryDraft) -> None:
    """Give a book another publisher and place."""
    if draft.type in BOOKS:
        draft.invent("publisher")
        draft.invent("address", "place")


def humanities(draft: EntryDraft) -> None:
    """The humanities have few authors, many editors and translators, and often a place with no publisher."""
    if draft.type in (*PAPERS, "techreport"):
        return
    draft.drop("doi", "url", "issn", "note")
    # An entry that was moved to another language must keep none of its English titles or publishers.
    is_translated = "language" in draft.fields
    _invent_titles(draft, 1 if is_translated else 0.7)
    if "author" in draft.fields:
        draft.fields["author"] = draft.borrow_people(draft.rng.choice([1, 1, 1, 2]))
    if is_translated or draft.chance(0.5):
        imprint(draft)
    if "volume" in draft.fields:
        draft.invent("volume", "roman", 0.1)
    if draft.type in BOOKS:
        draft.drop("publisher", probability=0.2)
    if draft.type == "book" and draft.chance(0.25):
        people = draft.borrow_people(draft.rng.choice([1, 1, 2]))
        draft.fields[draft.rng.choice(["translator", "editor"])] = people


def _invent_titles(draft: EntryDraft, probability: float) -> None:
    for name, rule in (("title", "title"), ("booktitle", "title"), ("journal", "journal"), ("series", "series")):
        if name in draft.fields:
            draft.invent(name, rule, probability)


def thesis(draft: EntryDraft) -> None:
    draft.become("thesis")
    draft.type = draft.rng.choice(THESES)
    draft.drop("kind")
    draft.invent_people("author", 1)
    draft.invent("title")
    draft.invent("school")
    draft.invent("address", "place", 0.6)
    draft.invent("type", f"{draft.type}_type")
    draft.invent("pagetotal", "volume", 0.4)
    if draft.chance(draft.usage.thesis_database_share):
        draft.invent("website", "thesis_database")
        draft.invent("url", probability=0.7)
