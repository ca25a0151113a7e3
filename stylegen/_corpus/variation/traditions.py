"""Invents a whole work of one citing tradition, such as Chinese journals or the footnotes of law reviews.

A tradition has its own values, in this folder's ``tradition_*.txt``, and its own layouts, in the files of the same
names among the house styles. ``vary`` calls this for a language that has one, and for a recipe that asks for one.
"""

from stylegen._corpus.variation.entry_draft import EntryDraft
from stylegen._text.kinds import KIND_OF_TYPE, TYPE_OF_KIND
from stylegen._text.latex.convert import to_latex

LANGUAGE_OF_TRADITION = {
    "chinese": "zh", "taiwanese": "zh", "japanese": "ja", "korean": "ko", "russian": "ru", "arabic": "ar",
    "persian": "fa", "law": "en", "german_law": "de", "italian": "it",
}  # fmt: skip
TRADITION_OF_LANGUAGE = {
    "zh": "chinese", "ja": "japanese", "ko": "korean", "ru": "russian", "ar": "arabic", "fa": "persian",
}  # fmt: skip
"""Every work in one of these languages follows its tradition."""

FieldRules = dict[str, tuple[str, float]]
"""For each field, the grammar's rule that invents it, and the share of works that have it."""

_IMPRINT: FieldRules = {"publisher": ("publisher", 0.9), "address": ("place", 0.85)}
_LINK: FieldRules = {"url": ("url", 0.04), "urldate": ("urldate", 0.6)}
_FIELDS_OF_KIND: dict[str, FieldRules] = {
    "article-journal": {
        "journal": ("journal", 1), "volume": ("volume", 0.6), "number": ("issue_number", 0.88),
        "pages": ("page_range", 0.85), "doi": ("doi", 0.06), **_LINK,
    },
    "book": {
        "title": ("book_title", 1), "edition": ("edition_number", 0.13), "volume": ("small_number", 0.08),
        "series": ("series", 0.06), "pages": ("pages_in_book", 0.3), "pagetotal": ("pages_in_all", 0.7),
        "isbn": ("isbn", 0.05), "volumes": ("volume_count", 0.06), **_IMPRINT, **_LINK,
    },
    "chapter": {
        "booktitle": ("book_title", 1), "volume": ("small_number", 0.14), "pages": ("page_range", 0.75), **_IMPRINT,
    },
    "paper-conference": {
        "booktitle": ("proceedings_title", 1), "pages": ("page_range", 0.7), "publisher": ("meeting_publisher", 0.5),
        "address": ("place", 0.6), "venue": ("meeting_place", 0.3), **_LINK,
    },
    "thesis": {
        "school": ("school", 0.93), "address": ("place", 0.7), "type": ("phdthesis_type", 1),
        "pagetotal": ("pages_in_all", 0.7), "pages": ("pages_in_book", 0.15),
    },
    "report": {"institution": ("organisation", 1), "address": ("place", 0.5), **_LINK},
    "article-newspaper": {"journal": ("newspaper", 1), "pages": ("small_number", 0.5), **_LINK},
    "webpage": {"website": ("website", 0.7), "url": ("url", 0.9), "urldate": ("urldate", 0.8)},
    "patent": {"title": ("book_title", 1), "number": ("patent_serial", 1), "type": ("patent_word", 1)},
    "legal_case": {
        "title": ("parties_to_case", 1), "journal": ("law_reports", 1), "volume": ("volume_of_reports", 0.85),
        "pages": ("page_range", 1), "institution": ("deciding_court", 0.45),
    },
    "legislation": {"title": ("act_title", 1), "chapter": ("small_number", 0.3)},
}  # fmt: skip
_DATED_KINDS = ("article-newspaper", "webpage", "patent", "legislation")
_KINDS_WITH_ONE_AUTHOR = ("thesis", "webpage", "article-newspaper")
_ORGANISATION_SHARE = {"report": 0.6, "webpage": 0.3, "book": 0.07}
_ANONYMOUS_SHARE = {"webpage": 0.5, "book": 0.14, "article-newspaper": 0.2, "legal_case": 1, "legislation": 1}
_EDITED_SHARE = {"chapter": 0.7, "paper-conference": 0.25, "book": 0.06}
_TRANSLATED_SHARE = {"book": 0.16, "chapter": 0.06}


def invent_work(draft: EntryDraft, tradition: str, *, keeps_kind: bool) -> None:
    """Replace all the fields. Unless the work ``keeps_kind``, its kind is drawn as the tradition's lists have them."""
    draft.fields, draft.writer.style_group = {"tradition": tradition}, tradition
    draft.language = LANGUAGE_OF_TRADITION[tradition]
    if not keeps_kind or KIND_OF_TYPE.get(draft.type) not in _FIELDS_OF_KIND:
        _draw_kind(draft)
    kind = draft.fields.setdefault("kind", KIND_OF_TYPE.get(draft.type, ""))
    draft.invent("year")
    for field, (rule, share) in ({"title": ("title", 1.0)} | _FIELDS_OF_KIND[kind]).items():
        draft.invent(field, rule, share)
    if "url" not in draft.fields and kind != "webpage":
        draft.drop("urldate")
    if draft.type == "mastersthesis":
        draft.invent("type", "mastersthesis_type")
    if kind in _DATED_KINDS or draft.chance(0.12):
        draft.invent_day()
    _invent_people(draft, kind)
    _invent_pages(draft)


def _draw_kind(draft: EntryDraft) -> None:
    kind = draft.fields["kind"] = draft.invented("cited_kind").replace(" ", "_")  # the grammar prints "_" as a space
    draft.type = "mastersthesis" if kind == "thesis" and draft.chance(0.4) else TYPE_OF_KIND[kind]


def _invent_people(draft: EntryDraft, kind: str) -> None:
    is_anonymous = draft.chance(_ANONYMOUS_SHARE.get(kind, 0.01))
    is_translated = draft.chance(_TRANSLATED_SHARE.get(kind, 0))
    if is_translated:
        _invent_translation(draft)
    if draft.chance(0.8 if is_anonymous and kind == "book" else _EDITED_SHARE.get(kind, 0)):
        _invent_list(draft, "editor", "listed_name")
    if is_anonymous:
        return
    if draft.chance(_ORGANISATION_SHARE.get(kind, 0.01)):
        draft.invent_organisation("author", "organisation")
    elif kind in _KINDS_WITH_ONE_AUTHOR:
        _invent_list(draft, "author", "listed_name", "one")
    else:
        count = "author_count" if kind in ("article-journal", "paper-conference", "patent") else "few"
        _invent_list(draft, "author", "foreign_name" if is_translated else "listed_name", count)


def _invent_translation(draft: EntryDraft) -> None:
    """Japanese lists often give the original's year and title too."""
    _invent_list(draft, "translator", "listed_name")
    if draft.language == "ja" and draft.chance(0.5):
        draft.fields["origyear"] = str(int(draft.fields["year"]) - draft.rng.randint(1, 30))
        draft.invent("note", "original_work", 0.6)


def _invent_list(draft: EntryDraft, role: str, name_rule: str, count_rule: str = "few") -> None:
    count = int(draft.invented(count_rule))
    names = [to_latex(draft.invented(name_rule)) for _ in range(count)]
    # Braces keep BibTeX from taking the first word of "山田 太郎" for a given name.
    draft.fields[role] = " and ".join(f"{{{name}}}" if " " in name and "," not in name else name for name in names)
    if count_rule != "one" and draft.chance(0.3 if count == 3 else 0.04):
        draft.fields[role] += " and others"


def _invent_pages(draft: EntryDraft) -> None:
    """Turn a first page and a length, "120+15", into a range, and choose a page within it for a note to cite."""
    first, _, length = draft.fields.get("pages", "").partition("+")
    if not length:
        return
    last = int(first) + int(length)
    draft.fields["pages"] = f"{first}--{last}"
    cited = draft.rng.randint(int(first) + 1, last)
    draft.fields["citedpages"] = f"{cited}--{cited + draft.rng.randint(1, 4)}" if draft.chance(0.25) else str(cited)
