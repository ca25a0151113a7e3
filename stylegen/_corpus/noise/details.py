"""Add, shorten and respell the details that real references have."""

import re

from stylegen._bib.entry import MONTHS
from stylegen._corpus.noise.abbreviations import abbreviate
from stylegen._corpus.noise.draft import PLAIN, Draft
from stylegen._corpus.noise.mixes import ABBREVIATING_STYLES, Mix
from stylegen._corpus.noise.pool import language_of
from stylegen._corpus.noise.titles import recased
from stylegen._text.latex.convert import to_latex
from stylegen._text.names.bibtex import split_names

_PAGE_RANGE = re.compile(r"(\d+)[-–]+(\d+)")
_ARTICLE_NUMBER_LENGTH = 6
_STUDENT_STYLES = ("mla", "apa", "chicago", "harvard")
_CATALOGUES = {
    "article": [
        ("doi", "doi", 0.5), ("pmid", "pmid", 0.25), ("pmcid", "pmcid", 0.12), ("s2cid", "catalogue_number", 0.2),
        ("bibcode", "bibcode", 0.08), ("jstor", "catalogue_number", 0.06), ("issn", "issn", 0.1),
    ],
    "book": [("isbn", "isbn", 0.7), ("oclc", "catalogue_number", 0.2), ("pages", "magazine_pages", 0.4)],
    "incollection": [("isbn", "isbn", 0.6), ("doi", "doi", 0.2), ("oclc", "catalogue_number", 0.1)],
}  # fmt: skip


def _abbreviate_journal(draft: Draft) -> None:
    journal = draft.fields.get("journal", "").replace(r"\&", "and")
    if (
        " " in journal
        and PLAIN.fullmatch(journal)
        and draft.chance(0.8 if draft.style in ABBREVIATING_STYLES else 0.25)
    ):
        stopless = draft.style in ("vancouver", "cse") or (draft.style == "house" and draft.chance(0.5))
        draft.fields["journal"] = abbreviate(journal, "" if stopless else ".")


def _shorten_pages(draft: Draft) -> None:
    if pages := _PAGE_RANGE.fullmatch(draft.fields.get("pages", "")):
        first, last = pages.groups()
        kept = last[-2:] if first[:-2] == last[:-2] else last
        kept = kept[-1:] if first[:-1] == last[:-1] and draft.chance(0.6) else kept
        draft.fields["pages"] = first if draft.chance(0.25) else f"{first}--{kept}"


def _et_al(draft: Draft) -> None:
    names = split_names(draft.fields.get("author", ""))
    if len(names) > 1:
        draft.fields["author"] = " and ".join(
            [*names[: min(draft.rng.choice([1, 1, 1, 3, 6]), len(names) - 1)], "others"]
        )


def _edited_book(draft: Draft) -> None:
    if draft.type == "book" and "author" in draft.fields and "editor" not in draft.fields:
        draft.fields["editor"] = draft.fields.pop("author")


def _lengthen_title(draft: Draft) -> None:
    if "title" in draft.fields and "language" not in draft.fields and draft.fields["title"][-1:].isalpha():
        draft.fields["title"] += to_latex(draft.invented("title_ending"))


def _corporate_author(draft: Draft) -> None:
    if draft.type in ("book", "misc", "techreport", "manual", "booklet") and "author" in draft.fields:
        draft.invent_body("author")


def _recase_title(draft: Draft) -> None:
    title = draft.fields.get("title", "")
    if title and PLAIN.fullmatch(title) and draft.language == language_of(title) == "en":
        draft.fields["title"] = recased(title, to_sentence=draft.chance(0.5))


def _add_month(draft: Draft) -> None:
    draft.fields.setdefault("month", draft.rng.choice(MONTHS))
    if draft.chance(0.15):
        draft.fields["day"] = str(draft.rng.randint(1, 28))
    elif draft.type == "article" and "day" not in draft.fields and "language" not in draft.fields and draft.chance(0.3):
        draft.invent("month", "season")


def _odd_year(draft: Draft) -> None:
    if draft.fields.get("year", "").isdigit():
        draft.invent("year", "odd_year")


def _add_identifier(draft: Draft) -> None:
    names = ["doi"] * 8 + ["url", "pmid", "issn"] if draft.type == "article" else ["doi", "isbn", "url"]
    draft.invent(draft.rng.choice(names))


def _add_link(draft: Draft) -> None:
    if draft.type in ("misc", "manual", "booklet") and "eprint" not in draft.fields and draft.chance(0.6):
        draft.drop("school", "howpublished")
        draft.invent("url")
    elif draft.language in ("pt", "es") or draft.style == "abnt":
        draft.invent("url", share=0.2)
    if "url" in draft.fields and draft.chance(0.5):
        draft.invent("urldate")


def _add_book_details(draft: Draft) -> None:
    if draft.type == "book":
        name = draft.rng.choice(
            ["edition", "edition", "edition", "pagetotal", "pagetotal", "pages", "volume", "chapter"]
        )
        draft.invent(name, {"edition": "edition", "volume": "number"}.get(name, "volume"))
        draft.invent("volumes", "volume_count", 0.2)


def _add_note(draft: Draft) -> None:
    draft.invent("note")


def _add_database(draft: Draft) -> None:
    """Students say where they read a work."""
    rule = {"article": "database", "book": "book_database", "phdthesis": "thesis_database"}.get(draft.type)
    if rule and (draft.style in _STUDENT_STYLES or draft.chance(0.1)):
        draft.invent("website", rule)
        draft.invent("url", share=0.7)
        draft.invent("urldate", share=0.5)


def _ebook(draft: Draft) -> None:
    if draft.type == "book":
        draft.invent("type", "ebook_type")


def _reprint(draft: Draft) -> None:
    year = draft.fields.get("year", "")
    if draft.type == "book" and len(year) == 4 and year.isdecimal():
        draft.fields["origyear"] = str(int(year) - draft.rng.randint(5, 150))
        if draft.chance(0.5):
            draft.invent_people("translator", 1)


def _add_pubmed_numbers(draft: Draft) -> None:
    if draft.type == "article" and (draft.style in ("vancouver", "cse") or draft.chance(0.25)):
        draft.invent("pmid", share=0.85)
        draft.invent("pmcid", share=0.6)
        draft.invent("doi", share=0.7)
        draft.invent("pii", share=0.3)
        draft.invent("note", "epub", 0.3)


def _study_group(draft: Draft) -> None:
    if draft.type == "article" and (people := draft.fields.get("author")) and not people.endswith("others"):
        draft.invent_body("author", "study_group")
        cut = " and others" if draft.style == "house" and draft.chance(0.5) else ""
        draft.fields["author"] = f"{people}{cut} and {draft.fields['author']}"


def _add_subtitle(draft: Draft) -> None:
    """German puts a full stop before a subtitle, and it stays in the title."""
    share = {"de": 0.8, "en": 0.1}.get(draft.language, 0)
    for name in ("title", "booktitle"):
        if draft.fields.get(name, "")[-1:].isalpha() and draft.chance(share):
            draft.fields[name] += to_latex(draft.invented("added_subtitle"))


def _journal_details(draft: Draft) -> None:
    """Its city, as ABNT wants it, or its publisher."""
    if draft.type == "article" and (draft.style == "abnt" or draft.language == "pt" or draft.chance(0.03)):
        draft.invent("address", "place")
    if draft.type == "article" and draft.style in ("house", "wikipedia"):
        draft.invent(
            "publisher", draft.rng.choice(["publisher", "organisation"]), 0.6 if draft.style == "house" else 0.2
        )


def _describe_language(draft: Draft) -> None:
    """Name it, or add a translation in square brackets. Only after a title in quotes is that a field of its own."""
    if draft.style == "house" and (draft.language != "en" or draft.chance(0.15)):
        draft.fields["languagenote"] = f"in {draft.invented('tongue')}"
    if draft.language != "en" and "title" in draft.fields and draft.chance(0.25) and (donor := draft.donor("title")):
        if draft.style == "house" and draft.chance(0.5):
            draft.fields["translation"] = donor.fields["title"]
        elif draft.style in ("house", "apa"):
            draft.fields["title"] += f" [{donor.fields['title']}]"


def _volume_only(draft: Draft) -> None:
    """Google Scholar lists even some proceedings so, as if they were journals."""
    if draft.type == "inproceedings" and draft.language == "en":
        draft.type = "article"
        draft.drop("booktitle", "editor", "publisher", "address", "venue", "series", "month", "day")
        draft.invent("volume")
        draft.fields["journal"] = draft.invented("yearbook").capitalize()
    if draft.type == "article" and "volume" in draft.fields:
        draft.drop("number", "pages")
        draft.invent("journal", "yearbook", 0.3 * (draft.language == "en"))


def _early_access(draft: Draft) -> None:
    if draft.type == "article":
        draft.drop("volume", "number", "pages")
        draft.invent("doi")
        draft.invent_day()


def _forthcoming(draft: Draft) -> None:
    if draft.type == "article":
        draft.drop("volume", "number", "pages", "month", "day", "doi")
        draft.drop("year", share=0.3)
        draft.invent("note", "awaited", 0.6 * (draft.language == "en"))


def _body_as_editor(draft: Draft) -> None:
    if draft.type == "incollection" and draft.chance(1 if draft.language == "de" else 0.2):
        draft.invent_body("editor", "organisation")


def _add_page_count(draft: Draft) -> None:
    """The Institute of Physics gives one after an article's number, and reports often do."""
    is_numbered = draft.type == "article" and len(draft.fields.get("pages", "")) == _ARTICLE_NUMBER_LENGTH
    if draft.style == "house" and (is_numbered or draft.type == "techreport"):
        draft.invent("pagetotal", "page_count")


def _editor_as_before(draft: Draft) -> None:
    if draft.type == "incollection" and draft.language == "de":
        draft.invent("editor", "same_editor")


def _cite_a_page(draft: Draft) -> None:
    if draft.type == "book" and draft.style in ("house", "chicago", "wikipedia"):
        draft.invent("pages", "cited_pages")


def _article_number(draft: Draft) -> None:
    if draft.type == "article" and "pages" in draft.fields:
        draft.invent("pages", "electronic_pages")


def _add_catalogue_numbers(draft: Draft) -> None:
    """Wikipedia's bots add every identifier that they find."""
    if draft.style == "wikipedia" and draft.is_academic:
        for name, rule, share in _CATALOGUES.get(draft.type, ()):
            draft.invent(name, rule, share)


def _add_serial_number(draft: Draft) -> None:
    """Reference managers fetch it with the DOI, and some houses print all that they are given."""
    if draft.style == "house" and draft.type == "article" and "doi" in draft.fields:
        draft.invent("issn")


def _archive_link(draft: Draft) -> None:
    if draft.style in ("wikipedia", "house") and "url" in draft.fields:
        draft.invent("archivedate", "urldate")


def _cite_a_chapter(draft: Draft) -> None:
    """Of a book by one author, so that no editors and no "In" announce the book's title."""
    is_book = draft.type == "book" and draft.is_academic
    if draft.style == "wikipedia" and is_book and {"author", "title"} <= draft.fields.keys():
        draft.type, draft.fields["booktitle"] = "incollection", draft.fields["title"]
        draft.drop("editor", "kind")
        draft.invent("title", "heading" if draft.language == "en" else "title")
        draft.invent("pages", "magazine_pages", 0.8)


def _omit_editors(draft: Draft) -> None:
    if draft.style == "wikipedia" and draft.type == "incollection":
        draft.drop("editor")


# The share of references that each change is tried on at level 0.5, in this order.
ACADEMIC_DETAILS: Mix = {
    _abbreviate_journal: 1.0, _shorten_pages: 0.15, _et_al: 0.1, _corporate_author: 0.1, _edited_book: 0.1,
    _lengthen_title: 0.07, _add_month: 0.09, _odd_year: 0.03, _add_identifier: 0.09, _add_link: 0.9,
    _add_book_details: 0.2, _add_note: 0.03, _add_database: 0.07, _ebook: 0.02, _reprint: 0.05,
    _add_pubmed_numbers: 0.1, _study_group: 0.015, _add_subtitle: 0.4, _journal_details: 0.5,
    _editor_as_before: 0.08, _cite_a_page: 0.08, _article_number: 0.05, _volume_only: 0.03, _early_access: 0.008,
    _forthcoming: 0.025, _body_as_editor: 0.12, _add_page_count: 0.15,
}  # fmt: skip
DETAILS: Mix = {
    _recase_title: 0.2,
    _cite_a_chapter: 0.5,
    _add_catalogue_numbers: 1.0,
    _add_serial_number: 0.15,
    _archive_link: 0.35,
    _omit_editors: 0.5,
    _describe_language: 0.25,
}
