"""Rewrites an entry as a work in another language, from the grammar rules in ``other_languages.txt``.

Nothing is really translated: the values are invented anew. ``vary`` calls this once it has drawn the language.
"""

from stylegen._bib.entry import MONTHS
from stylegen._corpus.variation.entry_draft import EntryDraft
from stylegen._corpus.variation.faker_lists import has_own_script
from stylegen._corpus.variation.subjects import BOOKS, PAPERS, humanities


def rewrite_in_language(draft: EntryDraft) -> None:
    """Give the work a title, a source and people in ``draft.language``."""
    humanities(draft)  # this invents the titles and the publisher, except of conference papers and reports
    if draft.type in (*PAPERS, "techreport"):
        draft.invent("title")
    if draft.type in PAPERS and draft.language == "de":
        draft.invent("booktitle", "meeting", 0.6)
    if draft.type == "techreport" and draft.language == "de":
        draft.invent("type", "report_type", 0.6)
    for name, rule in (("school", "school"), ("institution", "organisation"), ("address", "place")):
        if name in draft.fields:
            draft.invent(name, rule)
    if draft.type in BOOKS:
        _follow_national_book_customs(draft)
    elif draft.type == "article" and draft.language == "fr":
        _number_by_issue(draft)
    if draft.language == "fa":  # Iran has a calendar of its own
        draft.invent("year")
    _invent_local_people(draft)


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
        if role in draft.fields and (has_own_script(draft.language) or draft.chance(0.7)):
            draft.invent_people(role, draft.rng.choice([1, 1, 1, 2, 2, 3, 4]))
