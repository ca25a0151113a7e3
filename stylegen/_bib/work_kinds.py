"""Which kind of work a record is, and the fields that its kind keeps (see ``_text/kinds.py``)."""

import re
from functools import lru_cache

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.links import take_links, take_preprint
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
_ON_A_SITE = ("webpage", "post-weblog", "post")
_ON_A_PLATFORM = ("article", "dataset", "software", "motion_picture")
_VIDEO_SITES = ("YouTube", "Vimeo", "TikTok", "Dailymotion", "Bilibili")
_PATENT_TYPES = {
    "patent": "Patent", "patentus": "U.S. Patent", "patenteu": "European Patent", "patentde": "German Patent",
    "patentfr": "French Patent", "patentuk": "British Patent", "patreq": "Patent application",
    "patrequs": "U.S. Patent application", "patreqeu": "European Patent application",
}  # fmt: skip
_SCHOLARS_PATENT = lazy_pattern(r"([A-Z]{2} Patent(?: App\.)?) ([\dA-Z][\d,/A-Z]+)")
_PROGRAM_NAME = lazy_pattern(r"[a-z][\w.-]*")  # no style may give "numpy" a capital
_REPOSITORY = lazy_pattern(r"(GitHub|GitLab|Bitbucket) repository", re.IGNORECASE)


def settle_kind(stated_type: str, entry_type: str, fields: dict[str, str]) -> str:
    """Move the ``fields`` to where the work's kind keeps them, and give its BibTeX type.

    ``stated_type`` is the file's own word, such as "online", and ``entry_type`` the BibTeX type that it was read as.
    The field ``kind`` is set where the type does not say all.
    """
    take_links(fields)
    kind = _stated_kind(stated_type, fields)
    if _is_only_presented(kind or KIND_OF_TYPE[entry_type], fields):
        kind = "speech"
    may_be_preprint = kind in ("", "webpage", "article", "article-journal", "document", "manuscript")
    is_published = not may_be_preprint or entry_type not in ("article", "misc", "unpublished")
    if take_preprint(fields, is_published=is_published):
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
    is_at_event = "eventtitle" in fields and kind in ("paper-conference", "manuscript")
    return is_at_event and fields.keys().isdisjoint(("booktitle", "journal", "pages", "publisher", "doi"))


def _kind_of_misc(fields: dict[str, str]) -> str:
    """BibTeX has one type for all these, so each exporter has its own sign."""
    if patent := _SCHOLARS_PATENT.fullmatch(fields.get("note", "")):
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
    def fill(name: str, *sources: str) -> None:
        source = next((source for source in sources if source in fields), None)
        if source and name not in fields:
            fields[name] = fields.pop(source)

    if kind in _ON_A_SITE:
        fill("website", "journal", "booktitle", "organization", "publisher", "institution")
    elif kind in _ON_A_PLATFORM:
        fill("website", "journal")
        fill("publisher", "organization", "institution")
        if kind == "motion_picture" and fields.get("publisher", "").strip("{}") in _VIDEO_SITES:
            fill("website", "publisher")
        if kind == "software" and _PROGRAM_NAME.fullmatch(fields.get("title", "")):
            fields["title"] = f"{{{fields['title']}}}"
    elif kind in ("article-newspaper", "article-magazine"):
        fill("journal", "website", "publisher", "organization")
    elif kind in ("broadcast", "song"):
        fill("booktitle", "journal", "series")
        fill("publisher", "organization")
    elif kind == "speech":
        fill("booktitle", "eventtitle")
        fill("address", "venue")
    elif kind in ("standard", "legal_case"):
        fill("institution", "court", "organization", "publisher")
    elif kind == "patent":
        fill("institution", "holder", "assignee", "organization")
        if genre := _PATENT_TYPES.get(fields.get("type", "")):
            fields["type"] = genre
        elif "nationality" in fields:  # IEEEtran's
            fields["type"] = f"{fields.pop('nationality')} {fields.get('type', 'Patent')}"
