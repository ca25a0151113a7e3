"""Decides which kind of work a bibliography's record is, and moves its values to the fields which that kind uses.

It is the last step in normalising a record. The table in ``_text/kinds`` has the kinds and their fields.
"""

import re
from functools import lru_cache

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.links import extract_links
from stylegen._bib.preprints import normalise_preprint
from stylegen._text.kinds import KIND_OF_TYPE, KINDS, TYPE_OF_KIND, kind_named, kinds_by
from stylegen._text.latex.convert import to_unicode, verbatim

_KIND_OF_NAME = kinds_by(lambda kind: kind.biblatex)
_VIDEO_SITES = ("YouTube", "Vimeo", "TikTok", "Dailymotion", "Bilibili")
_PATENT_TYPES = {
    "patent": "Patent", "patentus": "U.S. Patent", "patenteu": "European Patent", "patentde": "German Patent",
    "patentfr": "French Patent", "patentuk": "British Patent", "patreq": "Patent application",
    "patrequs": "U.S. Patent application", "patreqeu": "European Patent application",
    "patreqde": "German Patent application", "patreqfr": "French Patent application",
    "patrequk": "British Patent application",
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
    may_be_preprint = kind_named(kind).may_be_preprint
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
    if fields.get("kind") in KINDS:
        return fields["kind"]
    subtype = fields.get("entrysubtype", "")
    if subtype in KINDS and subtype != "article":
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
    for name, sources in KINDS[kind].moves_when_read.items():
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
