"""Makes a new academic entry from the parts of others, with new numbers and fewer fields.

A small bibliography thus gives many different references. ``vary`` tries the changes in the table at the end.
"""

from stylegen._corpus.variation import subjects
from stylegen._corpus.variation.entry_draft import PLAIN_LATEX, EntryDraft
from stylegen._corpus.variation.style_profiles import ChangeRates
from stylegen._text.latex.convert import to_latex

_LONGEST_NUMBER = 18  # in characters; a longer volume, number or page range is really a remark
_AUTHOR_COUNTS = (1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4, 4, 5, 6, 8)
# How often a reference in print lacks a field that its record has.
_OMISSION_RATES = {
    "doi": 0.75, "url": 0.8, "issn": 0.95, "isbn": 0.85, "pmid": 0.8, "note": 0.4, "number": 0.25, "month": 0.5,
    "day": 0.5, "series": 0.55, "editor": 0.12, "address": 0.15, "publisher": 0.05, "pages": 0.07, "volume": 0.03,
    "organization": 0.5, "year": 0.015, "author": 0.015,
}  # fmt: skip


def _recombine(draft: EntryDraft) -> None:
    """Take the title, the people, the journal and the address from other entries. The key goes with the title."""
    if "title" in draft.fields and (donor := draft.donor("title")):
        draft.key, draft.fields["title"] = donor.key, donor.fields["title"]
    if "author" in draft.fields:
        draft.fields["author"] = draft.borrow_people(draft.rng.choice(_AUTHOR_COUNTS))
    if "editor" in draft.fields:
        draft.fields["editor"] = draft.borrow_people(draft.rng.randint(1, 3))
    for name in ("journal", "address"):
        if name in draft.fields:
            draft.borrow(name)


def _invented_people(draft: EntryDraft) -> None:
    if "author" in draft.fields and draft.language == "en":
        draft.invent_people("author", draft.rng.choice(_AUTHOR_COUNTS))


def _listed_journal(draft: EntryDraft) -> None:
    """Use a real journal from the pool's list, if it has one."""
    if "journal" in draft.fields and draft.type == "article":
        is_short = draft.chance(0.7 if draft.usage.abbreviates_journals else 0.2)
        if journal := draft.pool.value("short_journal" if is_short else "journal", "en", draft.rng):
            draft.fields["journal"] = to_latex(journal)


def _invented_journal(draft: EntryDraft) -> None:
    """Invent a journal's name. Most real ones are in no lexicon either, so a model must learn their look."""
    if "journal" in draft.fields and draft.type == "article":
        is_short = draft.chance(0.7 if draft.usage.abbreviates_journals else 0.25)
        draft.invent("journal", "coined_short_journal" if is_short else "coined_journal")


def _splice_title(draft: EntryDraft) -> None:
    """Join the first half of the title to the second half of another."""
    donor = draft.donor("title")
    titles = draft.fields.get("title", ""), donor.fields["title"] if donor else ""
    if all(title and PLAIN_LATEX.fullmatch(title) for title in titles):
        head, tail = (title.split() for title in titles)
        draft.fields["title"] = " ".join(head[: len(head) // 2 + 1] + tail[len(tail) // 2 :])


def _renumber(draft: EntryDraft) -> None:
    for name in ("year", "volume", "number") if draft.type == "article" else ("year",):
        if name in draft.fields:
            draft.invent(name)
    if "pages" in draft.fields:
        first, prefix = draft.rng.randint(1, draft.rng.choice([100, 500, 500, 3000])), draft.invented("page_prefix")
        draft.fields["pages"] = f"{prefix}{first}--{prefix}{first + draft.rng.randint(1, 30)}"


def _omit_fields(draft: EntryDraft) -> None:
    omitted = {name for name, rate in _OMISSION_RATES.items() if name in draft.fields and draft.chance(rate)}
    if "title" not in draft.fields:  # such an entry has nothing to spare
        return
    if "series" in omitted and draft.type != "article":  # these count within the series
        omitted |= {"volume", "number"}
    if "author" not in draft.fields:
        omitted.discard("editor")
    draft.drop(*omitted)
    _drop_overlong_numbers(draft)


def _drop_overlong_numbers(draft: EntryDraft) -> None:
    for name in ("volume", "number", "pages"):
        if len(draft.fields.get(name, "")) > _LONGEST_NUMBER:
            draft.drop(name)


# The share of references that each change is tried on at level 0.5, in this order.
RECOMBINING: ChangeRates = {
    _recombine: 0.5, _invented_people: 0.12, _invented_journal: 0.2, _listed_journal: 0.25,
    _splice_title: 0.15, _renumber: 0.6,
    _omit_fields: 0.9, subjects.conference: 0.7, subjects.institution: 0.75, subjects.imprint: 0.4,
}  # fmt: skip
