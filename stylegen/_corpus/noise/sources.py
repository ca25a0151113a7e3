"""Change how a record names its journal or its meeting, and the place of the work in it."""

from stylegen._corpus.noise.abbreviations import abbreviate
from stylegen._corpus.noise.draft import PLAIN, Draft
from stylegen._corpus.noise.mixes import ABBREVIATING_STYLES

_ARTICLE_NUMBER_LENGTH = 6


def abbreviate_journal(draft: Draft) -> None:
    journal = draft.fields.get("journal", "").replace(r"\&", "and")
    if (
        " " in journal
        and PLAIN.fullmatch(journal)
        and draft.chance(0.8 if draft.style in ABBREVIATING_STYLES else 0.25)
    ):
        stopless = draft.style in ("vancouver", "cse") or (draft.style == "house" and draft.chance(0.5))
        draft.fields["journal"] = abbreviate(journal, "" if stopless else ".")


def lower_journal(draft: Draft) -> None:
    """In sentence case, as Google Scholar and PubMed have many."""
    first, _, rest = draft.fields.get("journal", "").partition(" ")
    if rest and draft.language == "en" and "." not in rest and PLAIN.fullmatch(rest):
        draft.fields["journal"] = " ".join(
            [first, *(word.lower() if word.istitle() else word for word in rest.split())]
        )


def journal_details(draft: Draft) -> None:
    """Its city, as ABNT wants it, or its publisher."""
    if draft.type == "article" and (draft.style == "abnt" or draft.language == "pt" or draft.chance(0.03)):
        draft.invent("address", "place")
    if draft.type == "article" and draft.style in ("house", "wikipedia"):
        draft.invent(
            "publisher", draft.rng.choice(["publisher", "organisation"]), 0.6 if draft.style == "house" else 0.2
        )


def volume_only(draft: Draft) -> None:
    """Google Scholar lists even some proceedings so, as if they were journals."""
    if draft.type == "inproceedings" and draft.language == "en":
        draft.type = "article"
        draft.drop("booktitle", "editor", "publisher", "address", "venue", "series", "month", "day")
        draft.invent("volume")
        draft.fields["journal"] = draft.invented("yearbook").capitalize()
    if draft.type == "article" and "volume" in draft.fields:
        draft.drop("number", "pages")
        draft.invent("journal", "yearbook", 0.3 * (draft.language == "en"))


def early_access(draft: Draft) -> None:
    if draft.type == "article":
        draft.drop("volume", "number", "pages")
        draft.invent("doi")
        draft.invent_day()


def forthcoming(draft: Draft) -> None:
    if draft.type == "article":
        draft.drop("volume", "number", "pages", "month", "day", "doi")
        draft.drop("year", share=0.3)
        draft.invent("note", "awaited", 0.6 * (draft.language == "en"))


def bare_venue(draft: Draft) -> None:
    """Computing often gives only the initials of a meeting or a journal, and the year."""
    if draft.type == "inproceedings" and draft.language == "en":
        draft.drop("editor", "series", "volume", "number", "pages", "publisher", "address", "venue", "month", "day")
        draft.invent("booktitle", "short_venue", 0.8)


def article_number(draft: Draft) -> None:
    if draft.type == "article" and "pages" in draft.fields:
        draft.invent("pages", "electronic_pages")


def add_page_count(draft: Draft) -> None:
    """The Institute of Physics gives one after an article's number, and reports often do."""
    is_numbered = draft.type == "article" and len(draft.fields.get("pages", "")) == _ARTICLE_NUMBER_LENGTH
    if draft.style == "house" and (is_numbered or draft.type == "techreport"):
        draft.invent("pagetotal", "page_count")
