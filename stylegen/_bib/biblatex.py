"""Reads the fields that only biblatex has, and the keys that it prints as words, when a record is normalised.

Fields that differ from BibTeX's only in name are in ``normalisation.py``.
"""

from stylegen._bib.entry import Entry
from stylegen._text.names.bibtex import split_names

_TITLE_PARTS = {
    "title": ("subtitle", "titleaddon"), "booktitle": ("booksubtitle", "booktitleaddon"),
    "maintitle": ("mainsubtitle", "maintitleaddon"), "journal": ("journalsubtitle", "journaltitleaddon"),
}  # fmt: skip
_LIST_FIELDS = ("address", "publisher", "institution", "organization")
# What the keys in each field print. One with "" only repeats the entry's type, and is dropped.
_WORDS_OF_KEY = {
    "type": {
        "phdthesis": "", "phd": "", "mathesis": "", "mastersthesis": "", "techreport": "",
        "resreport": "Research Report", "candthesis": "Candidate thesis", "bathesis": "Bachelor's thesis",
        "datacd": "CD-ROM", "audiocd": "Audio CD",
    },
    "series": {"newseries": "new series", "oldseries": "old series"},
    "address": {
        "countryde": "Germany", "countryeu": "European Union", "countryep": "European Union", "countryfr": "France",
        "countryuk": "United Kingdom", "countryus": "United States of America",
    },
}  # fmt: skip
# The keys of biblatex-gost. The field ``science`` completes them, and ``specialitycode`` follows.
_RUSSIAN_THESES = {
    "phdthesis": "дис. … канд.", "docthesis": "дис. … д-ра",
    "phdautoref": "автореф. дис. … канд.", "docautoref": "автореф. дис. … д-ра",
}  # fmt: skip
_STAND_IN_AUTHORS = ("director", "host", "composer", "performer")

TITLE_FIELDS = frozenset(["part", *(name for parts in _TITLE_PARTS.values() for name in parts)])
UNPRINTED_FIELDS = frozenset([
    "editora", "editorb", "editorc", "annotator", "commentator", "introduction", "foreword", "afterword", "nameaddon",
    "issuetitle", "related",
])  # fmt: skip
"""What biblatex prints and no style here can. The user is told that they are left out."""


def join_title_parts(fields: dict[str, str]) -> None:
    """Join each title with its subtitle and its addition, and a volume with its part, as in "2.1"."""
    for name, parts in _TITLE_PARTS.items():
        for part, separator in zip(parts, (": ", ". "), strict=True):
            if name in fields and part in fields:
                fields[name] = _joined(fields[name], separator, fields.pop(part))
    if "volume" in fields and "part" in fields:
        fields["volume"] += f".{fields.pop('part')}"


def _joined(title: str, separator: str, addition: str) -> str:
    return title + (" " if title.endswith(("?", "!", ":", separator[0])) else separator) + addition


def spell_lists(fields: dict[str, str]) -> None:
    """biblatex joins the items of a list with "and". Two can be printed so, but more get semicolons."""
    for name in _LIST_FIELDS:
        value = fields.get(name, "")
        if " and " in value or value.startswith("country"):
            items = [_WORDS_OF_KEY["address"].get(item, item) for item in split_names(value)]
            ending = " et al." if items[-1:] == ["others"] and items.pop() else ""
            fields[name] = ("; " if len(items) > 2 else " and ").join(items) + ending


def spell_keys(fields: dict[str, str]) -> None:
    """Replace a key in ``type`` or ``series``, such as "resreport", by the words that it stands for."""
    genre = fields.get("type", "")
    if genre in _RUSSIAN_THESES and (genre != "phdthesis" or "science" in fields):
        degree = f"{_RUSSIAN_THESES[genre]} {fields.pop('science', 'наук')}"
        fields["type"] = " : ".join(filter(None, (degree, fields.pop("specialitycode", ""))))
    for name in ("type", "series"):
        words = _WORDS_OF_KEY[name].get(fields.get(name, "").lower())
        if words:
            fields[name] = words
        elif words is not None:
            del fields[name]


def use_stand_in_author(fields: dict[str, str]) -> None:
    """A film's director, or the like, takes the place of a missing author."""
    if "author" not in fields and fields.get("editoratype") in _STAND_IN_AUTHORS:
        fields["author"] = fields.pop("editora")


def with_main_title(entry: Entry) -> Entry:
    """Put the title of a work in several volumes before the volume's own, for a style that has no other place for it.

    The styles that print a series do have one, since ``maintitle`` is also the ``series`` of an entry that had none.
    """
    fields = dict(entry.fields)
    main_title = fields.pop("maintitle")
    if fields.get("series") == main_title:
        del fields["series"]
    name = "booktitle" if "booktitle" in fields else "title"
    fields[name] = _joined(main_title, ": ", fields[name]) if fields.get(name, main_title) != main_title else main_title
    return Entry(entry.key, entry.type, fields)
