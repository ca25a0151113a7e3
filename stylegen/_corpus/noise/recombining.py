"""Make a new academic record from the parts of others, with new numbers and fewer fields."""

from stylegen._corpus.noise import subjects
from stylegen._corpus.noise.draft import PLAIN, Draft
from stylegen._corpus.noise.mixes import ABBREVIATING_STYLES, Mix
from stylegen._text.latex.convert import to_latex

_LONGEST_NUMBER = 18
_AUTHOR_COUNTS = (1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4, 4, 5, 6, 8)
# How often a reference in print lacks a field that its record has.
_OMITTED = {
    "doi": 0.75, "url": 0.8, "issn": 0.95, "isbn": 0.85, "pmid": 0.8, "note": 0.4, "number": 0.25, "month": 0.5,
    "day": 0.5, "series": 0.55, "editor": 0.12, "address": 0.15, "publisher": 0.05, "pages": 0.07, "volume": 0.03,
    "organization": 0.5, "year": 0.015, "author": 0.015,
}  # fmt: skip


def _recombine(draft: Draft) -> None:
    """Take each part from another record. The key follows the title."""
    if "title" in draft.fields and (donor := draft.donor("title")):
        draft.key, draft.fields["title"] = donor.key, donor.fields["title"]
    if "author" in draft.fields:
        draft.fields["author"] = draft.borrow_people(draft.rng.choice(_AUTHOR_COUNTS))
    if "editor" in draft.fields:
        draft.fields["editor"] = draft.borrow_people(draft.rng.randint(1, 3))
    for name in ("journal", "address"):
        if name in draft.fields:
            draft.borrow(name)


def _invented_people(draft: Draft) -> None:
    if "author" in draft.fields and draft.language == "en":
        draft.invent_people("author", draft.rng.choice(_AUTHOR_COUNTS))


def _listed_journal(draft: Draft) -> None:
    if "journal" in draft.fields and draft.type == "article":
        is_short = draft.chance(0.7 if draft.style in ABBREVIATING_STYLES else 0.2)
        if journal := draft.pool.value("short_journal" if is_short else "journal", "en", draft.rng):
            draft.fields["journal"] = to_latex(journal)


def _coined_journal(draft: Draft) -> None:
    """A name that no lexicon holds, as most real ones are."""
    if "journal" in draft.fields and draft.type == "article":
        is_short = draft.chance(0.7 if draft.style in ABBREVIATING_STYLES else 0.25)
        draft.invent("journal", "coined_short_journal" if is_short else "coined_journal")


def _splice_title(draft: Draft) -> None:
    donor = draft.donor("title")
    titles = draft.fields.get("title", ""), donor.fields["title"] if donor else ""
    if all(title and PLAIN.fullmatch(title) for title in titles):
        head, tail = (title.split() for title in titles)
        draft.fields["title"] = " ".join(head[: len(head) // 2 + 1] + tail[len(tail) // 2 :])


def _renumber(draft: Draft) -> None:
    for name in ("year", "volume", "number") if draft.type == "article" else ("year",):
        if name in draft.fields:
            draft.invent(name)
    if "pages" in draft.fields:
        first, prefix = draft.rng.randint(1, draft.rng.choice([100, 500, 500, 3000])), draft.invented("page_prefix")
        draft.fields["pages"] = f"{prefix}{first}--{prefix}{first + draft.rng.randint(1, 30)}"


def _omit_fields(draft: Draft) -> None:
    omitted = [name for name, rate in _OMITTED.items() if name in draft.fields and draft.chance(rate)]
    omitted += [name for name in ("volume", "number", "pages") if len(draft.fields.get(name, "")) > _LONGEST_NUMBER]
    if "series" in omitted and draft.type != "article":
        omitted += ["volume", "number"]
    if "author" not in draft.fields:
        omitted = [name for name in omitted if name != "editor"]
    if "title" in draft.fields:  # an entry without one has nothing to spare
        draft.drop(*omitted)


# The share of references that each change is tried on at level 0.5, in this order.
RECOMBINING: Mix = {
    _recombine: 0.5, _invented_people: 0.12, _coined_journal: 0.2, _listed_journal: 0.25,
    _splice_title: 0.15, _renumber: 0.6,
    _omit_fields: 0.9, subjects.conference: 0.7, subjects.institution: 0.75, subjects.imprint: 0.4,
}  # fmt: skip
