"""Vary what a record says, as real bibliographies do. Its style still prints it exactly."""

from random import Random

from stylegen._bib.entry import Entry
from stylegen._corpus.noise import subjects
from stylegen._corpus.noise.details import ACADEMIC_DETAILS, DETAILS
from stylegen._corpus.noise.draft import Draft
from stylegen._corpus.noise.mending import mend
from stylegen._corpus.noise.mixes import CSL_RELATIVES, Mix, languages_of, mix_of
from stylegen._corpus.noise.pool import Pool
from stylegen._corpus.noise.recombining import RECOMBINING
from stylegen._corpus.noise.titles import with_protected_names

_PROTECTED = 0.9  # the other titles lose the capitals of their names, as BibTeX's users often let them


def vary(entry: Entry, pool: Pool, style: str, level: float, rng: Random) -> Entry:
    """A new record, made from ``entry`` and others of the ``pool``, for a list in this style."""
    draft = Draft(entry, pool, CSL_RELATIVES.get(style, style), rng)
    mend(draft)
    if draft.is_academic:
        _apply(RECOMBINING, draft, level)
        _move(draft, min(2 * level, 1.25))
    if draft.is_academic:
        _apply(ACADEMIC_DETAILS, draft, level)
    _apply(DETAILS, draft, level)
    if "title" in draft.fields and draft.chance(_PROTECTED):
        draft.fields["title"] = with_protected_names(draft.fields["title"])
    return draft.entry()


def _move(draft: Draft, strength: float) -> None:
    """Perhaps to another language, and perhaps to another subject or kind of work."""
    foreign_share, language_rule = languages_of(draft.style)
    if draft.chance(strength * foreign_share):
        draft.language = draft.invented(language_rule)
        subjects.translate(draft)
    mix = mix_of(draft.style, draft.language)
    if draft.chance(strength * sum(mix.values())):
        draft.rng.choices(list(mix), list(mix.values()))[0](draft)


def _apply(changes: Mix, draft: Draft, level: float) -> None:
    draw, scale = draft.rng.random, 2 * level
    for change, rate in changes.items():
        if draw() < scale * rate:
            change(draft)
