"""Names the templates that may print an entry. ``LabelledStyle`` asks for them before it builds the whole template.

An entry has a BibTeX type ("misc") and a finer kind of work, in CSL's terms ("motion_picture"). A style may have a
template for the kind (``film``), for the kind's family (``recording``) or only for the type (``misc``).
"""

from stylegen._bib.entry import Entry
from stylegen._text.kinds import KINDS

from .entry_preparation import is_part_of_book

_TEMPLATE_OF_TYPE = {"conference": "inproceedings", "phdthesis": "thesis"}
# A film that is on a website has the template "video".
_FAMILIES = {kind.template: kind.template_family for kind in KINDS.values() if kind.template} | {"video": "recording"}
KIND_TEMPLATES = tuple(_FAMILIES)

# Each is a field and the template that prints it.
_GENRE, _WEBSITE = ("genre", "{genre}"), ("website", "{website}")
_PUBLISHER, _INSTITUTION = ("publisher", "{publisher}"), ("institution", "{institution}")
_ADDRESS = ("address", "{address}")
_CONTAINER, _NUMBER = ("booktitle", "{booktitle}"), ("number", "^no. {number}")
_REPORTER = ("journal", "[{volume}] {journal} [§ {chapter}|{pages}]")
HOW_PUBLISHED_FIELDS = {
    "webpage": [_WEBSITE],
    "preprint": [("website", "{!eprint}{website}")],
    "resource": [_GENRE, ("version", "^version {version}"), _PUBLISHER, ("website", "{website:distinct}")],
    "recording": [_GENRE, _CONTAINER, _NUMBER, _PUBLISHER, ("website", "{website:distinct}")],
    "standard": [_GENRE, _INSTITUTION],
    "patent": [_GENRE, _INSTITUTION],
    "talk": [_GENRE, _CONTAINER, _ADDRESS],
    "legal": [_NUMBER, _REPORTER, _INSTITUTION],
    "booklet": [_ADDRESS],
}
"""By kind, family or type, the fields that a style with no template for it prints beside ``howpublished``.

That is where users of BibTeX put these facts, since it has no fields for them.
"""


def type_template(entry: Entry) -> str:
    """The name of the template for the entry's BibTeX type."""
    if entry.type == "inbook" and is_part_of_book(entry):
        return "incollection"
    return _TEMPLATE_OF_TYPE.get(entry.type, entry.type)


def kind_template(entry: Entry) -> str:
    """The name of the template for the entry's kind, or "" if the kind adds nothing to its BibTeX type."""
    fields = entry.fields
    if entry.kind == "document":
        if "eprint" in fields:
            return "preprint"
        return "webpage" if "website" in fields else ""
    name = KINDS[entry.kind].template
    return "video" if name == "film" and "website" in fields else name


def with_family(kind: str) -> list[str]:
    """A kind's template and then its family's: "newspaper" and "periodical"."""
    return [name for name in (kind, _FAMILIES.get(kind)) if name]
