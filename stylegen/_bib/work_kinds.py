"""Decides which kind of work a bibliography's record is, and moves its values to the fields which that kind uses.

It is the last step in normalising a record. ``_text/kinds.py`` lists the kinds and their fields.
"""

import re
from collections.abc import Mapping
from functools import lru_cache

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.links import extract_links
from stylegen._bib.preprints import normalise_preprint
from stylegen._text.kinds import KIND_OF_TYPE, TYPE_OF_KIND
from stylegen._text.latex.convert import to_unicode, verbatim

# The types of biblatex, its add-ons, Mendeley and IEEEtran, and what biblatex's users write as an entrysubtype.
_NAMES_OF_KIND = {
    "webpage": "online electronic www webpage website internet",
    "post-weblog": "blog blogpost",
    "post": "tweet post socialmedia forumpost",
    "article-newspaper": "newspaper newspaperarticle news",
    "article-magazine": "magazine magazinearticle",
    "article": "preprint",
    "dataset": "dataset data",
    "software": "software softwareversion softwaremodule codefragment computerprogram",
    "motion_picture": "movie video film",
    "broadcast": "podcast podcastepisode tvepisode televisionbroadcast",
    "song": "audio music song",
    "patent": "patent",
    "standard": "standard",
    "speech": "presentation talk",
    "entry-encyclopedia": "inreference encyclopediaarticle",
    "legal_case": "jurisdiction case",
    "legislation": "legislation statute bill",
}
_KIND_OF_NAME = {name: kind for kind, names in _NAMES_OF_KIND.items() for name in names.split()}
_ON_A_SITE = {"website": ("journal", "booktitle", "organization", "publisher", "institution")}
_ON_A_PLATFORM = {"website": ("journal",), "publisher": ("organization", "institution")}
_IN_THE_PRESS = {"journal": ("website", "publisher", "organization")}
_IN_A_SHOW_OR_ALBUM = {"booktitle": ("journal", "series"), "publisher": ("organization",)}
_FROM_AN_AUTHORITY = {"institution": ("court", "organization", "publisher")}
# For each kind: a field that it uses, and the fields whose value may be moved there, the likeliest first.
_FIELD_SOURCES: dict[str, Mapping[str, tuple[str, ...]]] = {
    **dict.fromkeys(["webpage", "post-weblog", "post"], _ON_A_SITE),
    **dict.fromkeys(["article", "dataset", "software", "motion_picture"], _ON_A_PLATFORM),
    **dict.fromkeys(["article-newspaper", "article-magazine"], _IN_THE_PRESS),
    **dict.fromkeys(["broadcast", "song"], _IN_A_SHOW_OR_ALBUM),
    **dict.fromkeys(["standard", "legal_case"], _FROM_AN_AUTHORITY),
    "speech": {"booktitle": ("eventtitle",), "address": ("venue",)},
    "patent": {"institution": ("holder", "assignee", "organization")},
}
_VIDEO_SITES = ("YouTube", "Vimeo", "TikTok", "Dailymotion", "Bilibili")
_PATENT_TYPES = {
    "patent": "Patent", "patentus": "U.S. Patent", "patenteu": "European Patent", "patentde": "German Patent",
    "patentfr": "French Patent", "patentuk": "British Patent", "patreq": "Patent application",
    "patrequs": "U.S. Patent application", "patreqeu": "European Patent application",
}  # fmt: skip
_GOOGLE_SCHOLAR_PATENT = lazy_pattern(r"([A-Z]{2} Patent(?: App\.)?) ([\dA-Z][\d,/A-Z]+)")
_PROGRAM_NAME = lazy_pattern(r"[a-z][\w.-]*")  # no style may give "numpy" a capital
_REPOSITORY = lazy_pattern(r"(GitHub|GitLab|Bitbucket) repository", re.IGNORECASE)


def normalise_kind(stated_type: str, entry_type: str, fields: dict[str, str]) -> str:
    """Move the ``fields`` to where the work's kind keeps them, and give its BibTeX type.

    ``stated_type`` is the file's own word, such as "online", and ``entry_type`` the BibTeX type that it was read as.
    The field ``kind`` is set where the type does not say all.
    """
    extract_links(fields)
    kind = _stated_kind(stated_type, fields)
    if _is_only_presented(kind or KIND_OF_TYPE[entry_type], fields):
        kind = "speech"
    may_be_preprint = kind in ("", "webpage", "article", "article-journal", "document", "manuscript")
    is_published = not may_be_preprint or entry_type not in ("article", "misc", "unpublished")
    if normalise_preprint(fields, is_published=is_published):
        kind = "article"
    elif not kind and entry_type == "misc":
        kind = _kind_of_misc(fields)
    fields.pop("kind", None)
    if not kind or kind in (KIND_OF_TYPE[entry_type], "document"):
        return entry_type
    _move_fields(kind, fields)
    if fields:
        fields["kind"] = kind
    return TYPE_OF_KIND[kind]


def _stated_kind(stated_type: str, fields: dict[str, str]) -> str:
    """The kind that the record names in ``kind``, ``entrysubtype`` or its type, or ""."""
    if fields.get("kind") in TYPE_OF_KIND:
        return fields["kind"]
    subtype = fields.get("entrysubtype", "")
    if subtype in TYPE_OF_KIND and subtype != "article":
        return subtype
    return _kind_called(subtype) or _kind_called(stated_type)


@lru_cache(maxsize=256)
def _kind_called(name: str) -> str:
    return _KIND_OF_NAME.get(re.sub("[^a-z]", "", name.lower()), "")


def _is_only_presented(kind: str, fields: dict[str, str]) -> bool:
    """Whether a paper was given at an event, with no sign that it was also published."""
    is_at_event = "eventtitle" in fields and kind in ("paper-conference", "manuscript")
    return is_at_event and fields.keys().isdisjoint(("booktitle", "journal", "pages", "publisher", "doi"))


def _kind_of_misc(fields: dict[str, str]) -> str:
    """The kind of a ``@misc`` entry, or "". This also corrects the fields of patents and of software on GitHub."""
    if patent := _GOOGLE_SCHOLAR_PATENT.fullmatch(fields.get("note", "")):
        del fields["note"]
        fields["type"], fields["number"] = patent.groups()
        if fields.get("publisher") == "Google Patents":
            del fields["publisher"]
        return "patent"
    if repository := _REPOSITORY.fullmatch(to_unicode(fields.get("journal", ""))):
        del fields["journal"]
        fields.setdefault("publisher", repository[1])
        return "software"
    is_more_than_a_page = fields.keys() & {"doi", "eprint", "howpublished", "type", "volume", "pages", "booktitle"}
    is_page = "url" in fields and not verbatim(fields["url"]).lower().endswith(".pdf")
    return "webpage" if is_page and not is_more_than_a_page else ""


def _move_fields(kind: str, fields: dict[str, str]) -> None:
    for name, sources in _FIELD_SOURCES.get(kind, {}).items():
        _fill_field(fields, name, sources)
    if kind == "motion_picture" and fields.get("publisher", "").strip("{}") in _VIDEO_SITES:
        _fill_field(fields, "website", ("publisher",))
    elif kind == "software" and _PROGRAM_NAME.fullmatch(fields.get("title", "")):
        fields["title"] = f"{{{fields['title']}}}"
    elif kind == "patent":
        _spell_patent_type(fields)


def _fill_field(fields: dict[str, str], name: str, sources: tuple[str, ...]) -> None:
    """If the field ``name`` is absent, move the first of the ``sources`` that is present into it."""
    source = next((source for source in sources if source in fields), None)
    if source and name not in fields:
        fields[name] = fields.pop(source)


def _spell_patent_type(fields: dict[str, str]) -> None:
    """Turn biblatex's key, such as "patentus", or IEEEtran's ``nationality`` into words such as "U.S. Patent"."""
    if genre := _PATENT_TYPES.get(fields.get("type", "")):
        fields["type"] = genre
    elif "nationality" in fields:
        fields["type"] = f"{fields.pop('nationality')} {fields.get('type', 'Patent')}"
