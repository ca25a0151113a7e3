"""The fields that a record takes from its ``crossref`` and ``xdata`` parents."""

from collections.abc import Iterator, Mapping

from stylegen._bib.bibtex import RawRecord

PARENT_TITLE = "parenttitle"
"""The field for a parent's title, where the parent has another ``booktitle``. BibTeX takes that, and Biber this."""

_NOT_INHERITED = frozenset(["crossref", "xdata", "ids", "key", "subtitle", "shorttitle", "kind", "entrysubtype"])
# A record that has the field on the left takes none of those on the right, which say the same thing.
_RIVALS = {
    "date": ("year", "month", "day"),
    "year": ("date",),
    "location": ("address",),
    "journaltitle": ("journal",),
    "institution": ("school",),
}
_PARTS_OF_BOOKS = frozenset(["incollection", "inproceedings", "conference", "inbook", "inreference", "bookinbook"])
_WHOLE_OF_PART = {"inproceedings": "proceedings", "incollection": "collection"}
_DEEPEST = 5


def parent_keys(record: RawRecord) -> Iterator[str]:
    keys = [*record.fields.get("xdata", "").split(","), record.fields.get("crossref", "")]
    return filter(None, map(str.strip, keys))


def inherited(record: RawRecord, by_key: Mapping[str, RawRecord]) -> dict[str, str]:
    """The ``record``'s fields, then those that it lacks from its parents, which ``by_key`` has by lower-case key."""
    if "crossref" not in record.fields and "xdata" not in record.fields:
        return record.fields
    fields = {name: value for name, value in record.fields.items() if name not in ("crossref", "xdata")}
    parents = [record]
    for _ in range(_DEEPEST):
        keys = dict.fromkeys(key.lower() for child in parents for key in parent_keys(child))
        parents = [by_key[key] for key in keys if key in by_key]
        for parent in parents:
            fields = _offered(parent, record.type, fields) | fields
    return fields


def _offered(parent: RawRecord, child_type: str, child: dict[str, str]) -> dict[str, str]:
    refused = _NOT_INHERITED.union(*(rivals for name, rivals in _RIVALS.items() if child.get(name)))
    offered = {name: value for name, value in parent.fields.items() if name not in refused}
    if "title" in child and "title" in offered:
        if child_type in _PARTS_OF_BOOKS and "booktitle" not in child | offered:
            offered |= {"booktitle": offered["title"], "booksubtitle": parent.fields.get("subtitle", "")}
        elif _WHOLE_OF_PART.get(child_type) == parent.type and "booktitle" not in child:
            if offered["title"] != offered["booktitle"] and "subtitle" not in parent.fields:
                offered[PARENT_TITLE] = offered["title"]
        elif child_type == "article":
            offered.setdefault("journaltitle", offered["title"])
        elif parent.type.startswith("mv"):  # the whole of a work in several volumes
            offered.setdefault("maintitle", offered["title"])
    return offered
