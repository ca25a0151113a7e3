"""Rewrites an entry as one from a subject, such as physics or law, that is cited in a way of its own.

The changes for meetings, institutions and publishers are here too. Each function changes the entry in place, and leaves
alone a type of entry that it does not suit. ``vary`` picks them by the style's profile.
"""

import re

from stylegen._bib.entry import MONTHS
from stylegen._corpus.variation.entry_draft import PLAIN_LATEX, EntryDraft
from stylegen._text.latex.convert import to_latex

PAPERS = ("inproceedings", "conference")
BOOKS = ("book", "inbook", "incollection", "proceedings")
THESES = ("phdthesis", "mastersthesis")

_SCHOOL_OF_TOWN = re.compile(
    r"Univers\w+ (?:\w+ )*?(?:(?:de|di|w) )?((?!Federal|Estadual|Autónoma|Studi)[A-Z][^,\d]+)$"
)
_NATURAL_SCIENCES = ("medicine", "biology", "chemistry", "earth")
_KNOWN_MEETING_SHARE = 0.3
_BOOKISH = ("humanities", "social")
_EXTRA_FIELDS = ("doi", "url", "issn", "isbn", "note", "publisher", "month", "day")


def physics(draft: EntryDraft) -> None:
    """Physics has short journal names, a first page or an article number, preprints, and often no title."""
    if draft.type != "article":
        return
    draft.drop(*_EXTRA_FIELDS)
    _move_with_new_year(draft, "physics")
    _invent_physics_source(draft)
    draft.invent("note", "second_printing", 0.02)
    if draft.chance(0.3):
        _add_arxiv_number(draft)
    if draft.chance(0.06):
        members = [draft.borrow_people(1), "others"] if draft.chance(0.4) else []
        draft.fields["author"] = " and ".join([f"{{{draft.invented('collaboration')}}}", *filter(None, members)])
    if draft.chance(0.45):
        draft.invent_title(rule="physics_title")


def _move_with_new_year(draft: EntryDraft, discipline: str) -> None:
    """An invented work can be of any period."""
    draft.move_to(discipline)
    is_historical = discipline in ("humanities", "german_history") or draft.language in ("it", "fr")
    if "year" in draft.fields:
        draft.invent("year", "year" if is_historical else "modern_year")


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
        _move_with_new_year(draft, "physics")
        draft.invent("journal", "astronomy_journal")
        draft.fields |= {
            "subject": "astronomy",
            "pages": draft.rng.choice(["", "", "", "L", "A"]) + draft.invented("volume"),
        }


def natural_science(draft: EntryDraft) -> None:
    """Make an article one of the natural sciences. Invented titles have places, species and numbered parts."""
    if draft.type != "article":
        return
    if draft.discipline not in _NATURAL_SCIENCES or draft.chance(0.4):
        _move_with_new_year(draft, draft.invented("natural_discipline"))
        draft.invent_title(rule="paper_title")
    draft.drop("doi", "url")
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
        _move_with_new_year(draft, "social")
        draft.invent_title(rule="law_title")
        draft.invent("journal", "british_law_review" if draft.usage.cites_british_law_reviews else "law_review")
        draft.invent("volume")
        draft.invent("pages", "first_page")


def conference(draft: EntryDraft) -> None:
    """Give a conference paper an invented meeting, with its place and dates, and perhaps a publisher."""
    if draft.type not in PAPERS:
        return
    if not draft.discipline or draft.chance(0.25):  # it keeps its real meeting
        return
    draft.drop("publisher", "address", "organization", "month", "day", "series", "volume", "number", "doi", "url")
    if draft.discipline == "computing" and draft.chance(_KNOWN_MEETING_SHARE):
        _give_known_meeting(draft)
        return
    draft.invent("booktitle", "proceedings")
    _invent_meeting_details(draft)


def _invent_meeting_details(draft: EntryDraft) -> None:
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


def _give_known_meeting(draft: EntryDraft) -> None:
    """A real meeting on machine learning. It gets no place, editors or publisher, which would be the wrong ones."""
    draft.drop("editor", "isbn")
    if draft.fields.get("year", "") < "2014":
        draft.invent("year", "preprint_year")
    draft.invent("booktitle", "known_meeting")


def institution(draft: EntryDraft) -> None:
    """Give a thesis or a report an invented department or laboratory, and a report its number."""
    if draft.type in THESES:
        draft.drop("address", "url")
        invent_school(draft, with_address=draft.chance(0.4))
    elif draft.type == "techreport" and draft.language == "en":
        draft.drop("url", "day", "type", "address")
        draft.invent("institution")
        draft.invent("number", "report_number")
        draft.invent("type", "report_type", 0.3)
        draft.invent("address", draft.rng.choice(["place", "place", "venue"]), 0.4)
        if draft.chance(0.12):
            draft.drop("author", "number", "institution")
            draft.invent_title(rule="standard_title")
            draft.invent("type", "standard")


def invent_school(draft: EntryDraft, *, with_address: bool) -> None:
    """A university, and perhaps its town, which is the one in its name if it has one there."""
    if with_address and draft.language == "en":
        draft.invent("school", "seated_school")
        draft.invent("address", "Seat")
    elif with_address:
        town = draft.invented("place")
        draft.invent("school")
        draft.fields["address"] = _town_in(draft.fields["school"]) or to_latex(town)
    else:
        draft.invent("school")


def _town_in(school: str) -> str:
    """The "Lyon" of "Université de Lyon"."""
    town = _SCHOOL_OF_TOWN.search(school)
    return town[1] if town else ""


def imprint(draft: EntryDraft) -> None:
    """Give a book another publisher and place: a real pair, where its language has some, or an invented one."""
    if draft.type not in BOOKS or (draft.language == "en" and not draft.discipline):  # its language may be unknown
        return
    draft.drop("isbn", "doi", "url")
    if draft.has_rule("imprint") and draft.chance(0.6):
        draft.fields["publisher"], draft.fields["address"] = map(to_latex, draft.invented("imprint").split("@"))
    else:
        draft.invent("publisher")
        draft.invent("address", "place")


def humanities(draft: EntryDraft) -> None:
    """The humanities have few authors, many editors and translators, and often a place with no publisher."""
    if draft.type in (*PAPERS, "techreport"):
        return
    if draft.discipline not in _BOOKISH or draft.chance(0.6):
        invent_anew(draft, draft.invented("bookish_discipline" if draft.language == "en" else "field"))
    if "author" in draft.fields and (people := draft.borrow_people(draft.rng.choice([1, 1, 1, 2]))):
        draft.fields["author"] = people
    if "volume" in draft.fields:
        draft.invent("volume", "roman", 0.1)
    _as_humanities_book(draft)


def _as_humanities_book(draft: EntryDraft) -> None:
    if draft.type in BOOKS:
        draft.drop("publisher", probability=0.2)
    if draft.type == "book" and draft.chance(0.25):
        people = draft.borrow_people(draft.rng.choice([1, 1, 2]))
        draft.fields[draft.rng.choice(["translator", "editor"])] = people


def invent_anew(draft: EntryDraft, discipline: str) -> None:
    """Give the work new titles, a new source and a new year, in this discipline."""
    _move_with_new_year(draft, discipline)
    for name in ("title", "booktitle"):
        if name in draft.fields:
            draft.invent_title(name, "paper_title" if draft.type in THESES else "title")
    for name in ("journal", "series"):
        if name in draft.fields and draft.has_rule(name):
            draft.invent(name)
    if draft.type not in (*THESES, "techreport"):
        draft.drop("institution", "school", "howpublished", "type")
    if "edition" in draft.fields:
        draft.invent("edition")
    if draft.type in THESES:
        invent_school(draft, with_address="address" in draft.fields)
    imprint(draft)


def thesis(draft: EntryDraft) -> None:
    draft.become("thesis")
    draft.type = draft.rng.choice(THESES)
    draft.drop("kind")
    draft.invent_people("author", 1)
    draft.invent_title(rule="paper_title")
    invent_school(draft, with_address=draft.chance(0.6))
    draft.invent("type", f"{draft.type}_type")
    draft.invent("pagetotal", "volume", 0.4)
    if draft.chance(draft.usage.thesis_database_share):
        draft.invent("website", "thesis_database")
        draft.invent("url", probability=0.7)
