"""Rewrites an entry as a work in another language, from the grammar rules in ``other_languages.txt``.

Nothing is really translated: the values are invented anew. ``vary`` calls this once it has drawn the language.
"""

from stylegen._bib.entry import MONTHS
from stylegen._corpus.variation.borrowing_pool import Shelf
from stylegen._corpus.variation.entry_draft import EntryDraft
from stylegen._corpus.variation.faker_lists import has_own_script
from stylegen._corpus.variation.subjects import BOOKS, PAPERS, THESES, humanities, invent_anew

_REAL_ARTICLE_SHARE = 0.25


def rewrite_in_language(draft: EntryDraft) -> None:
    """Give the work a title, a source and people in ``draft.language``."""
    draft.discipline = ""
    draft.drop("organization", "howpublished", "type", "venue", *(() if draft.type in BOOKS else ("publisher",)))
    if draft.type in (*PAPERS, "techreport"):
        invent_anew(draft, draft.invented("field"))
    else:
        humanities(draft)
    if draft.type == "article" and draft.chance(_REAL_ARTICLE_SHARE):
        _borrow_article(draft)
    _invent_meeting_or_genre(draft)
    _invent_institution_and_place(draft)
    if draft.type in BOOKS:
        _follow_national_book_customs(draft)
    elif draft.type == "article" and draft.language == "fr":
        _number_by_issue(draft)
    _invent_local_people(draft)


def _invent_meeting_or_genre(draft: EntryDraft) -> None:
    if draft.type in PAPERS and draft.has_rule("meeting"):
        draft.invent("booktitle", "meeting", 0.7)
    if draft.type == "techreport" and draft.language == "de":
        draft.invent("type", "report_type", 0.6)


def _invent_institution_and_place(draft: EntryDraft) -> None:
    if "institution" in draft.fields:
        draft.invent("institution", "organisation")
    if "address" in draft.fields and draft.type not in (*BOOKS, *THESES):  # those have theirs already
        draft.invent("address", "place")


def _borrow_article(draft: EntryDraft) -> None:
    """Take a title together with its journal and its year, which fit it."""
    if donor := draft.donor("journal", Shelf(draft.language, "")):
        draft.fields |= {name: donor.fields[name] for name in ("title", "journal", "year") if name in donor.fields}


def _follow_national_book_customs(draft: EntryDraft) -> None:
    if draft.language in ("de", "it"):
        draft.drop("publisher", probability=0.35)
    if draft.language in ("pt", "es") and draft.chance(0.25):
        draft.invent_people("translator", draft.rng.choice([1, 1, 2]))
    if draft.language == "fr" and draft.type == "book":
        draft.invent("series", probability=0.3)
        draft.invent("pagetotal", "volume", 0.3)
    if draft.language in ("de", "pt", "es"):
        draft.invent("edition", probability=0.12)
        draft.invent("volume", "number", 0.06)


def _number_by_issue(draft: EntryDraft) -> None:
    """Many French journals have no volumes, only a running issue number and a month."""
    if draft.chance(0.4):
        draft.drop("volume")
        draft.invent("number", "episode")
        draft.fields["month"] = draft.rng.choice(MONTHS)


def _invent_local_people(draft: EntryDraft) -> None:
    """Names in the Latin script may stay, unless the language is written in another."""
    for role in ("author", "editor", "translator"):
        if role in draft.fields and (has_own_script(draft.language) or draft.chance(0.8)):
            draft.invent_people(role, 1 if draft.type in THESES else draft.rng.choice([1, 1, 1, 2, 2, 3, 4]))
