"""Turns one entry into a new, plausible one. The factory calls this before it renders the entry."""

from random import Random

from stylegen._bib.entry import Entry
from stylegen._corpus.variation import other_languages
from stylegen._corpus.variation.borrowing_pool import BorrowingPool
from stylegen._corpus.variation.details import ACADEMIC_DETAILS, DETAILS_OF_ANY_WORK
from stylegen._corpus.variation.entry_draft import EntryDraft
from stylegen._corpus.variation.misplaced_fields import correct_misplaced_fields
from stylegen._corpus.variation.period import keep_period
from stylegen._corpus.variation.recombining import RECOMBINING
from stylegen._corpus.variation.style_profiles import ChangeRates, subjects_and_kinds_of, usage_of
from stylegen._corpus.variation.title_case import with_protected_names
from stylegen._corpus.variation.traditions import TRADITION_OF_LANGUAGE, invent_work

_SHARE_OF_TITLES_PROTECTED = 0.9  # the other titles lose the capitals of their names, as BibTeX's users often let them


def vary(entry: Entry, pool: BorrowingPool, style: str, level: float, rng: Random, tradition: str = "") -> Entry:
    """A new entry, made from ``entry`` and others of the ``pool``, for a list in this style.

    ``level`` goes from 0 to 1. The rates in the tables of changes are for 0.5, and are scaled to it. If a
    ``tradition`` is named, the entry becomes a work of that tradition, whatever the level.
    """
    draft = EntryDraft(entry, pool, style, usage_of(style), rng)
    if tradition:
        invent_work(draft, tradition, keeps_kind=False)
        return draft.entry()
    correct_misplaced_fields(draft)
    if draft.is_academic:
        _try_each(RECOMBINING, draft, level)
        _change_language_and_subject(draft, min(2 * level, 1.25))
    if "tradition" in draft.fields:  # it has all its details already
        return draft.entry()
    if draft.is_academic:  # it may just have become a web page or a film
        _try_each(ACADEMIC_DETAILS, draft, level)
    _try_each(DETAILS_OF_ANY_WORK, draft, level)
    keep_period(draft)
    if "title" in draft.fields and draft.chance(_SHARE_OF_TITLES_PROTECTED):
        draft.fields["title"] = with_protected_names(draft.fields["title"])
    return draft.entry()


def _change_language_and_subject(draft: EntryDraft, strength: float) -> None:
    """Perhaps move the work to another language, and then perhaps to another subject or kind of work."""
    if draft.language == "en" and draft.chance(strength * draft.usage.foreign_share):
        draft.language = draft.invented(draft.usage.language_rule)
        if draft.language in TRADITION_OF_LANGUAGE:
            invent_work(draft, TRADITION_OF_LANGUAGE[draft.language], keeps_kind=True)
            return
        other_languages.rewrite_in_language(draft)
    rates = subjects_and_kinds_of(draft.style, draft.language)
    if draft.chance(strength * sum(rates.values())):
        [change] = draft.rng.choices(list(rates), list(rates.values()))
        change(draft)


def _try_each(changes: ChangeRates, draft: EntryDraft, level: float) -> None:
    draw, scale = draft.rng.random, 2 * level
    for change, rate in changes.items():
        if draw() < scale * rate:
            change(draft)
