"""Turn an entry into one from a subject or a language that bibliographies in BibTeX seldom hold."""

from stylegen._bib.entry import MONTHS
from stylegen._corpus.noise.draft import PLAIN, Draft

PAPERS = ("inproceedings", "conference")
BOOKS = ("book", "inbook", "incollection", "proceedings")
THESES = ("phdthesis", "mastersthesis")

_LINKS = ("doi", "url", "issn", "isbn", "note", "publisher", "month", "day")
_OTHER_SCRIPTS = ("zh", "ja", "ko", "ru", "ar", "fa")


def physics(draft: Draft) -> None:
    """Short journal names, a first page or an article number, preprints, and often no title."""
    if draft.type != "article":
        return
    draft.drop(*_LINKS)
    draft.invent("journal", "physics_journal")
    draft.invent("volume")
    if draft.chance(0.85):
        draft.drop("number")
    if draft.chance(0.35):
        draft.invent("pages", "article_number")
    elif draft.chance(0.7):
        draft.fields["pages"] = str(draft.rng.randint(1, draft.rng.choice([30, 500, 500, 5000, 5000])))
    if draft.chance(0.08):
        _odd_volume(draft)
    draft.invent("note", "second_printing", 0.02)
    if draft.chance(0.3):
        _preprint(draft)
    if draft.chance(0.06):
        members = [draft.borrow_people(1), "others"] if draft.chance(0.4) else []
        draft.fields["author"] = " and ".join([f"{{{draft.invented('collaboration')}}}", *filter(None, members)])
    if draft.chance(0.4):
        draft.invent("title", "physics_title")
    if draft.chance(0.55):
        draft.drop("title")


def _odd_volume(draft: Draft) -> None:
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


def _preprint(draft: Draft) -> None:
    draft.invent("eprint")
    draft.fields["archiveprefix"] = "arXiv"
    if "/" not in draft.fields["eprint"] and draft.chance(0.4):
        draft.invent("primaryclass")
    if draft.chance(0.2):
        draft.invent("note", "physics_note")
    if draft.chance(0.25):
        draft.type = "misc"
        draft.drop("journal", "volume", "number", "pages", *["year"] * draft.chance(0.5))


def astronomy(draft: Draft) -> None:
    if draft.type == "article":
        draft.drop(*_LINKS, "title", "number")
        draft.invent("journal", "astronomy_journal")
        draft.fields |= {
            "subject": "astronomy",
            "pages": draft.rng.choice(["", "", "", "L", "A"]) + draft.invented("volume"),
        }


def natural_science(draft: Draft) -> None:
    """Titles with places, species, formulae and numbered parts, which look like other fields."""
    if draft.type == "article":
        draft.invent("title", "science_title")
        draft.invent("journal", "science_journal")


def running_head(draft: Draft) -> None:
    """Only the journal and the numbers, as the top of an article's page has them."""
    if draft.type == "article":
        draft.drop(*_LINKS, "author", "title")
        draft.fields["subject"] = "running head"
        draft.invent("journal", "science_journal", 0.3)
        if draft.chance(0.4):
            draft.fields["month"] = draft.rng.choice(MONTHS)
        if draft.chance(0.2) and PLAIN.fullmatch(journal := draft.fields.get("journal", "")):
            draft.fields["journal"] = journal.upper()


def law(draft: Draft) -> None:
    if draft.type == "article":
        draft.drop(*_LINKS)
        draft.drop("number", share=0.7)
        draft.invent("title", share=0.6)
        draft.invent("journal", "british_law_review" if draft.style == "oscola" else "law_review")
        draft.invent("volume")
        draft.invent("pages", "first_page")


def conference(draft: Draft) -> None:
    """A meeting with its place and dates, and perhaps a publisher."""
    if draft.type not in PAPERS:
        return
    draft.drop("publisher", "address", "organization", "month", "day", "series", "volume", "number")
    if draft.chance(0.75):
        draft.invent("booktitle", "proceedings")
    if draft.chance(0.85):
        draft.drop("editor")
    if draft.chance(0.5):
        draft.invent("venue" if draft.style == "house" else "address", "venue")
    if draft.chance(0.45):
        draft.fields["month"] = draft.rng.choice(MONTHS)
        if draft.chance(0.4):
            draft.invent("day")
    if draft.chance(0.3):
        draft.invent("publisher", "society")
        if "address" not in draft.fields and draft.chance(0.25):
            draft.invent("address", "place")
    if draft.chance(0.1):
        draft.invent("series")
        draft.invent("volume")


def institution(draft: Draft) -> None:
    """Departments, laboratories and report numbers."""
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


def imprint(draft: Draft) -> None:
    """Another publisher and place."""
    if draft.type in BOOKS:
        draft.invent("publisher")
        draft.invent("address", "place")


def humanities(draft: Draft) -> None:
    """Few authors, editors and translators, and often a place with no publisher."""
    if draft.type in (*PAPERS, "techreport"):
        return
    draft.drop("doi", "url", "issn", "note")
    for name, rule in (("title", "title"), ("booktitle", "title"), ("journal", "journal"), ("series", "series")):
        if name in draft.fields and ("language" in draft.fields or draft.chance(0.7)):
            draft.invent(name, rule)
    if "author" in draft.fields:
        draft.fields["author"] = draft.borrow_people(draft.rng.choice([1, 1, 1, 2]))
    if "language" in draft.fields or draft.chance(0.5):
        imprint(draft)
    if "volume" in draft.fields:
        draft.invent("volume", "roman", 0.1)
    if draft.type in BOOKS and draft.chance(0.2):
        draft.drop("publisher")
    if draft.type == "book" and draft.chance(0.25):
        draft.fields[draft.rng.choice(["translator", "editor"])] = draft.borrow_people(draft.rng.choice([1, 1, 2]))


def thesis(draft: Draft) -> None:
    draft.become("thesis")
    draft.type = draft.rng.choice(THESES)
    draft.drop("kind")
    draft.invent_people("author", 1)
    draft.invent("title")
    draft.invent("school")
    draft.invent("address", "place", 0.6)
    draft.invent("type", f"{draft.type}_type")
    draft.invent("pagetotal", "volume", 0.4)
    if draft.chance(0.6 if draft.style == "apa" else 0.25):
        draft.invent("website", "thesis_database")
        draft.invent("url", share=0.7)


def translate(draft: Draft) -> None:
    """Give a work the title, source and people of the draft's language."""
    humanities(draft)
    if draft.type in (*PAPERS, "techreport"):
        draft.invent("title")
    if draft.type == "techreport" and draft.language == "de":
        draft.invent("type", "report_type", 0.6)
    for name, rule in (("school", "school"), ("institution", "organisation"), ("address", "place")):
        if name in draft.fields:
            draft.invent(name, rule)
    if draft.type in BOOKS and draft.language in ("de", "it") and draft.chance(0.35):
        draft.drop("publisher")
    if draft.type in BOOKS and draft.language in ("pt", "es") and draft.chance(0.25):
        draft.invent_people("translator", draft.rng.choice([1, 1, 2]))
    if draft.type == "article" and draft.language == "fr" and draft.chance(0.4):
        draft.drop("volume")
        draft.invent("number", "episode")
        draft.fields["month"] = draft.rng.choice(MONTHS)
    if draft.type == "book" and draft.language == "fr":
        draft.invent("series", share=0.3)
        draft.invent("pagetotal", "volume", 0.3)
    if draft.type in BOOKS and draft.language in ("de", "pt", "es"):
        draft.invent("edition", share=0.12)
    if draft.language == "fa":
        draft.invent("year")
    for role in ("author", "editor", "translator"):
        if role in draft.fields and (draft.language in _OTHER_SCRIPTS or draft.chance(0.7)):
            draft.invent_people(role, draft.rng.choice([1, 1, 1, 2, 2, 3, 4]))
