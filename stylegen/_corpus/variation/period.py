"""Keeps the dates within a varied entry consistent, as the last step of ``vary``.

The changes before it draw their values independently, so a meeting of 1980 could be dated 1878, or a page read before
it was written.
"""

import re

from stylegen._corpus.variation.entry_draft import EntryDraft

LATEST_YEAR = 2025

_YEAR = re.compile(r"(?<!\d)(?:1[6-9]\d\d|20[0-2]\d)(?!\d)")
_SHORT_YEAR = re.compile(r"(?<=[A-Z] ['’]|[A-Za-z][A-Z]['’])\d\d\b")  # "ICML '92"
_ARXIV_YEAR = re.compile(r"(?:\A|/)(\d\d)\d\d[.\d]")
_FIRST_YEAR_OF_FIELD = {"isbn": 1967, "pmid": 1945, "pmcid": 1945, "website": 1994}
# The commonest words of recent titles that would look absurd in an older one.
_FIRST_YEAR_OF_WORD = {
    "covid": 2020, "sars-cov": 2020, "crispr": 2013, " tev": 2010, "higgs": 2012,
    "deep learning": 2013, "social media": 2009, "graphene": 2006, "hiv ": 1987,
}  # fmt: skip
_NEW_WORD = re.compile("|".join(_FIRST_YEAR_OF_WORD))
_FIRST_YEAR_OF_WEB = 1994
_LONGEST_WAIT = 12  # the years from a work's date to the day on which someone reads it


def keep_period(draft: EntryDraft) -> None:
    stated = draft.fields.get("year", "")
    if draft.language == "fa" or not _YEAR.match(stated):
        return
    year = _fitting_year(draft, int(stated[:4]))
    draft.fields["year"] = f"{year}{stated[4:]}"
    for name, first_year in _FIRST_YEAR_OF_FIELD.items():
        if year < first_year and draft.is_academic:
            draft.drop(name)
    for name in ("urldate", "archivedate"):
        if _YEAR.match(date := draft.fields.get(name, "")) and int(date[:4]) <= year:
            first = max(year + 1, _FIRST_YEAR_OF_WEB)
            draft.fields[name] = f"{min(first + draft.rng.randrange(_LONGEST_WAIT), max(first, LATEST_YEAR))}{date[4:]}"


def _fitting_year(draft: EntryDraft, year: int) -> int:
    """The year of the work's meeting or preprint, if it names one. It is never earlier than its titles allow."""
    source = draft.fields.get("booktitle", "")
    if draft.type in ("inproceedings", "conference") or "Proceedings" in source or draft.fields.get("kind") == "speech":
        named = [*map(int, _YEAR.findall(source)), *map(_whole_year, _SHORT_YEAR.findall(source))]
        if named:
            return max(named)
    if preprint := _ARXIV_YEAR.search(draft.fields.get("eprint", "")):
        year = _whole_year(preprint[1])
    titles = f"{draft.fields.get('title', '')} {source}".lower()
    named = [*map(int, _YEAR.findall(titles)), *map(_FIRST_YEAR_OF_WORD.__getitem__, _NEW_WORD.findall(titles))]
    earliest = min(max(named, default=year), LATEST_YEAR)
    if year >= earliest:
        return year
    if preprint and draft.type == "article":
        draft.drop("eprint", "archiveprefix", "primaryclass")
    elif preprint:
        draft.fields["eprint"] = f"{earliest % 100:02}{draft.invented('eprint_after_year')}"
    return earliest


def _whole_year(digits: str) -> int:
    return int(digits) + (2000 if int(digits) < 50 else 1900)
