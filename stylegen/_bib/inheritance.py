"""Adds the fields that a record inherits from its ``crossref`` and ``xdata`` parents, as BibTeX and Biber do.

The reader of bibliographies calls this before it normalises a record.
"""

from collections.abc import Iterator, Mapping

from stylegen._bib.bibtex import RawRecord

PARENT_TITLE = "parenttitle"
"""The field that keeps a parent's title when it differs from the parent's ``booktitle``.

BibTeX prints the parent's ``booktitle`` as the book's title, but Biber prints the parent's ``title``.
"""

_NOT_INHERITED = frozenset(["crossref", "xdata", "ids", "key", "subtitle", "shorttitle", "kind", "entrysubtype"])
# A record that has the field on the left takes none of those on the right, which say the same thing.
_EQUIVALENT_FIELDS = {
    "date": ("year", "month", "day"),
    "year": ("date",),
    "location": ("address",),
    "journaltitle": ("journal",),
    "institution": ("school",),
}
_PARTS_OF_BOOKS = frozenset(["incollection", "inproceedings", "conference", "inbook", "inreference", "bookinbook"])
_WHOLE_OF_PART = {"inproceedings": "proceedings", "incollection": "collection"}
_MOST_GENERATIONS = 5


def parent_keys(record: RawRecord) -> Iterator[str]:
    keys = [*record.fields.get("xdata", "").split(","), record.fields.get("crossref", "")]
    return filter(None, map(str.strip, keys))


def inherited(record: RawRecord, by_key: Mapping[str, RawRecord]) -> dict[str, str]:
    """The ``record``'s fields, with those that it lacks taken from its ancestors. ``by_key`` has lower-case keys."""
    if "crossref" not in record.fields and "xdata" not in record.fields:
        return record.fields
    fields = {name: value for name, value in record.fields.items() if name not in ("crossref", "xdata")}
    for ancestor in _ancestors(record, by_key):
        fields = _inheritable_fields(ancestor, record.type, fields) | fields
    return fields


def _ancestors(record: RawRecord, by_key: Mapping[str, RawRecord]) -> Iterator[RawRecord]:
    """The parents, then their parents, and so on. The limit also ends a circle of references."""
    generation = [record]
    for _ in range(_MOST_GENERATIONS):
        keys = dict.fromkeys(key.lower() for child in generation for key in parent_keys(child))
        generation = [by_key[key] for key in keys if key in by_key]
        yield from generation


def _inheritable_fields(parent: RawRecord, child_type: str, child: dict[str, str]) -> dict[str, str]:
    equivalents = (others for name, others in _EQUIVALENT_FIELDS.items() if child.get(name))
    refused = _NOT_INHERITED.union(*equivalents)
    offered = {name: value for name, value in parent.fields.items() if name not in refused}
    if "title" in child and "title" in offered:
        _offer_title_as_container(offered, parent, child_type, child)
    return offered


def _offer_title_as_container(
    offered: dict[str, str], parent: RawRecord, child_type: str, child: dict[str, str]
) -> None:
    """For a child with its own title, the parent's is that of the book, journal or set of volumes that holds it."""
    title = offered["title"]
    if child_type in _PARTS_OF_BOOKS and "booktitle" not in child | offered:
        offered |= {"booktitle": title, "booksubtitle": parent.fields.get("subtitle", "")}
    elif _WHOLE_OF_PART.get(child_type) == parent.type and "booktitle" not in child:
        if title != offered["booktitle"] and "subtitle" not in parent.fields:
            offered[PARENT_TITLE] = title
    elif child_type == "article":
        offered.setdefault("journaltitle", title)
    elif parent.type.startswith("mv"):  # biblatex's multi-volume types, such as @mvbook
        offered.setdefault("maintitle", title)
