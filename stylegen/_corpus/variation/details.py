"""Small changes to an entry that real references often show: a short page range, "et al.", a month, an edition.

Each function changes the entry in place, or leaves it alone if the change does not suit it. ``vary`` tries them by the
two tables at the end, which also list the changes to journals and identifiers.
"""

import re

from stylegen._bib.entry import MONTHS
from stylegen._corpus.language_guess import language_of
from stylegen._corpus.variation import identifiers, journals_and_meetings
from stylegen._corpus.variation.entry_draft import PLAIN_LATEX, EntryDraft
from stylegen._corpus.variation.style_profiles import ChangeRates
from stylegen._corpus.variation.subjects import invent_anew
from stylegen._corpus.variation.title_case import recased
from stylegen._text.latex.convert import to_latex
from stylegen._text.names.bibtex import split_names

_PAGE_RANGE = re.compile(r"(\d+)[-–]+(\d+)")


def _shorten_pages(draft: EntryDraft) -> None:
    """Turn 153--160 into 153--60, or into the first page alone."""
    if pages := _PAGE_RANGE.fullmatch(draft.fields.get("pages", "")):
        first, last = pages.groups()
        kept = last[-2:] if first[:-2] == last[:-2] else last
        kept = kept[-1:] if first[:-1] == last[:-1] and draft.chance(0.6) else kept
        draft.fields["pages"] = first if draft.chance(0.25) else f"{first}--{kept}"


def _shorten_authors(draft: EntryDraft) -> None:
    names = split_names(draft.fields.get("author", ""))
    if len(names) > 1:
        draft.fields["author"] = " and ".join(
            [*names[: min(draft.rng.choice([1, 1, 1, 3, 6]), len(names) - 1)], "others"]
        )


def _make_edited_book(draft: EntryDraft) -> None:
    if draft.type == "book" and "author" in draft.fields and "editor" not in draft.fields:
        draft.fields["editor"] = draft.fields.pop("author")


def _lengthen_title(draft: EntryDraft) -> None:
    is_paper = draft.type != "book" and draft.discipline not in ("", "humanities")
    if is_paper and "language" not in draft.fields and _is_one_clause(draft.fields.get("title", "")):
        draft.fields["title"] += to_latex(draft.invented("title_ending"))


def _number_title(draft: EntryDraft) -> None:
    """Begin the title with what looks like another field: a year, a chapter's number, or a name and a colon."""
    if draft.fields.get("title") and draft.language == "en" and draft.type in ("article", "incollection"):
        rule = "chapter_number" if draft.type == "incollection" else "title_opening"
        draft.fields["title"] = to_latex(draft.invented(rule)) + draft.fields["title"]


def _is_one_clause(title: str) -> bool:
    """Whether the title has no subtitle yet, and ends in a word."""
    return title[-1:].isalpha() and ": " not in title and ". " not in title


def _shorten_title(draft: EntryDraft) -> None:
    """Titles of a word or two are rare in records, and the hardest to tell from names."""
    has_subject = draft.language == "de" or (draft.language == "en" and draft.discipline not in ("", "general"))
    if "title" in draft.fields and has_subject:
        draft.invent("title", "short_title")


def _organisation_as_author(draft: EntryDraft) -> None:
    if draft.type in ("book", "misc", "techreport", "manual", "booklet") and "author" in draft.fields:
        if draft.type == "book" and draft.language == "en":  # an organisation writes no novels or biographies
            invent_anew(draft, draft.invented("public_discipline"))
            draft.invent_title(rule="report_title")
        draft.invent_organisation("author")


def _recase_title(draft: EntryDraft) -> None:
    title = draft.fields.get("title", "")
    if title and PLAIN_LATEX.fullmatch(title) and draft.language == language_of(title) == "en":
        draft.fields["title"] = recased(title, to_sentence=draft.chance(0.5))


def _add_month(draft: EntryDraft) -> None:
    draft.fields.setdefault("month", draft.rng.choice(MONTHS))
    if draft.chance(0.15):
        draft.fields["day"] = str(draft.rng.randint(1, 28))
    elif draft.type == "article" and "day" not in draft.fields and "language" not in draft.fields and draft.chance(0.3):
        draft.invent("month", "season")


def _unusual_year(draft: EntryDraft) -> None:
    """Use a year such as "2003a", "n.d." or "in press"."""
    if draft.fields.get("year", "").isdigit():
        draft.invent("year", "odd_year")


def _add_book_details(draft: EntryDraft) -> None:
    if draft.type == "book":
        names = ["edition", "edition", "edition", "pagetotal", "pagetotal", "pages", "volume", "chapter"]
        name = draft.rng.choice(names)
        # A book's volume is a small number, like an issue. Its pages range as a journal's volumes do.
        rule = {"edition": "edition", "volume": "number", "chapter": "book_chapter"}.get(name, "volume")
        draft.invent(name, rule)
    if draft.type in ("book", "incollection"):
        draft.invent("volumes", "volume_count", 0.25)


def _add_note(draft: EntryDraft) -> None:
    if draft.has_rule("note"):
        draft.invent("note")


def _make_ebook(draft: EntryDraft) -> None:
    if draft.type == "book":
        draft.invent("type", "ebook_type")


def _make_reprint(draft: EntryDraft) -> None:
    year = draft.fields.get("year", "")
    if draft.type == "book" and len(year) == 4 and year.isdecimal():
        draft.fields["origyear"] = str(
            int(year) - draft.rng.randint(5, 150 if draft.discipline == "humanities" else 20)
        )
        if draft.chance(0.5):
            draft.invent_people("translator", 1)


def _add_study_group(draft: EntryDraft) -> None:
    """End the list of authors with a study group, or name the group alone, as medical papers do."""
    is_medical = draft.type == "article" and draft.discipline in ("medicine", "biology")
    if is_medical and (people := draft.fields.get("author")) and not people.endswith("others"):
        draft.invent_organisation("author", "study_group")
        if draft.chance(0.7):
            cut = " and others" if draft.style == "house" and draft.chance(0.4) else ""
            draft.fields["author"] = f"{people}{cut} and {draft.fields['author']}"


def _add_subtitle(draft: EntryDraft) -> None:
    """German puts a full stop before a subtitle, and it stays in the title."""
    share = {"de": 0.8, "en": 0.1}.get(draft.language, 0)
    for name in ("title", "booktitle"):
        if _is_one_clause(draft.fields.get(name, "")) and draft.chance(share):
            draft.fields[name] += to_latex(draft.invented("added_subtitle"))


def _describe_language(draft: EntryDraft) -> None:
    """Add a note such as "in German", or an English translation of the title, or both."""
    if draft.style == "house" and (draft.language != "en" or draft.chance(0.15)):
        draft.fields["languagenote"] = f"in {draft.invented('tongue')}"
    if draft.language != "en" and "title" in draft.fields and draft.chance(0.25):
        _add_translated_title(draft)


def _add_translated_title(draft: EntryDraft) -> None:
    """Invent a title with its translation, which is part of the title or a field that layouts put after the quotes."""
    if not draft.has_rule("translated_topic") or not (draft.style == "house" or draft.usage.translates_titles):
        return
    invent_anew(draft, "")
    parts = (draft.invented(rule).split("@") for rule in ("translated_topic", "translated_setting"))
    draft.fields["title"], translation = (to_latex(" ".join(words)) for words in zip(*parts, strict=True))
    if draft.style == "house" and draft.chance(0.5):
        draft.fields["translation"] = translation
    elif draft.usage.translates_titles:
        draft.fields["title"] += f" [{translation}]"


def _organisation_as_editor(draft: EntryDraft) -> None:
    share = 1 if draft.language == "de" else 0.3
    if draft.type == "incollection" and draft.discipline != "humanities" and draft.chance(share):
        draft.invent_organisation("editor", "organisation")


def _author_as_editor(draft: EntryDraft) -> None:
    """German names an editor who is also the chapter's author by a word such as "ders."."""
    if draft.type == "incollection" and draft.language == "de":
        draft.invent("editor", "same_editor")


def _cite_a_page(draft: EntryDraft) -> None:
    if draft.type == "book" and draft.usage.cites_pages_of_books:
        draft.invent("pages", "cited_pages")


def _cite_a_chapter(draft: EntryDraft) -> None:
    """Cite a chapter of a book by one author, so that no editors and no "In" announce the book's title."""
    is_book = draft.type == "book" and draft.is_academic
    if draft.usage.omits_editors and is_book and {"author", "title"} <= draft.fields.keys():
        draft.type, draft.fields["booktitle"] = "incollection", draft.fields["title"]
        draft.drop("editor", "kind")
        draft.invent_title(rule="heading")
        draft.invent("pages", "magazine_pages", 0.8)


def _bare_chapter(draft: EntryDraft) -> None:
    """Leave only the book's title, which is all that many records fetched by their DOI have."""
    if draft.type == "incollection" and "author" in draft.fields:
        draft.drop("editor", "publisher", "address", "series", "volume", "number", "edition")
        draft.invent("doi", "chapter_doi", 0.6)


def _omit_editors(draft: EntryDraft) -> None:
    if draft.usage.omits_editors and draft.type == "incollection":
        draft.drop("editor")


# The share of references that each change is tried on at level 0.5, in this order. The first table is only for
# academic works, and the second for all.
ACADEMIC_DETAILS: ChangeRates = {
    journals_and_meetings.abbreviate_journal: 1.0,
    _shorten_pages: 0.15,
    _shorten_authors: 0.1,
    _organisation_as_author: 0.1,
    _make_edited_book: 0.1,
    _lengthen_title: 0.07,
    _add_month: 0.09,
    _unusual_year: 0.03,
    identifiers.add_identifier: 0.09,
    identifiers.add_link: 0.9,
    _add_book_details: 0.2,
    _add_note: 0.03,
    identifiers.add_database: 0.07,
    _make_ebook: 0.02,
    _make_reprint: 0.05,
    identifiers.add_pubmed_numbers: 0.1,
    _add_study_group: 0.06,
    _add_subtitle: 0.4,
    journals_and_meetings.journal_details: 0.5,
    _author_as_editor: 0.08,
    _cite_a_page: 0.08,
    journals_and_meetings.article_number: 0.05,
    journals_and_meetings.volume_only: 0.03,
    journals_and_meetings.early_access: 0.02,
    journals_and_meetings.forthcoming: 0.03,
    journals_and_meetings.paper_numbers: 0.02,
    journals_and_meetings.in_series: 0.08,
    _bare_chapter: 0.05,
    _number_title: 0.06,
    _organisation_as_editor: 0.12,
    journals_and_meetings.add_page_count: 0.2,
    journals_and_meetings.bare_venue: 0.1,
    journals_and_meetings.lower_journal: 0.05,
    _shorten_title: 0.03,
}
DETAILS_OF_ANY_WORK: ChangeRates = {
    _recase_title: 0.2,
    _cite_a_chapter: 0.5,
    identifiers.add_catalogue_numbers: 1.0,
    identifiers.add_issn: 0.15,
    identifiers.archive_link: 0.35,
    _omit_editors: 0.5,
    _describe_language: 0.25,
}
