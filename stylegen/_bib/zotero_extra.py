"""Reads Zotero's Extra field, which its exports put in the note, when a record is normalised.

Extra holds lines such as "PMID: 123" or "Publisher: Wiley". Values that a reference prints move to their own fields,
and catalogue data is dropped. Any other text stays in the note.
"""

import re

from stylegen._base.patterns import lazy_pattern

# Labels that people also type in a note that they mean to be printed.
_FIELD_OF_ORDINARY_LABEL = {
    "doi": "doi", "isbn": "isbn", "issn": "issn", "pmid": "pmid", "pmcid": "pmcid", "volume": "volume",
    "issue": "number", "pages": "pages", "version": "version", "type": "entrysubtype", "genre": "type",
}  # fmt: skip
# "" stands for catalogue data.
_FIELD_OF_ZOTERO_LABEL = {
    "publisher": "publisher", "place": "address", "publisher-place": "address", "number": "number",
    "series title": "series", "version number": "version", "article number": "eid", "event-place": "venue",
    "event place": "venue", "original-date": "origdate", "original date": "origdate", "issued": "date",
    **dict.fromkeys([
        r"\_eprint", "citation key", "conference name", "google-books-id", "oclc", "open library id", "page version id",
        "zscc", "mag id", "s2id", "qid", "ads bibcode", "eric number", "mr", "zbl", "web of science id", "wos",
        "container-title", "publication title", "journal abbreviation", "library catalog", "company", "distributor",
        "institution", "label", "section", "num pages", "reporter", "reporter abbreviation",
    ], ""),
}  # fmt: skip
_FIELD_OF_LABEL = _FIELD_OF_ORDINARY_LABEL | _FIELD_OF_ZOTERO_LABEL
_LABELS = "|".join(map(re.escape, sorted(_FIELD_OF_LABEL, key=len, reverse=True)))
_LABEL = rf"(?i:{_LABELS}|tex\.[\w+-]++)"  # Better BibTeX's own lines begin with "tex."
_LABELLED_LINE = lazy_pattern(rf"({_LABEL}): ++(.*)")
_BEFORE_LABEL = lazy_pattern(rf"(?<![\s,;.])(?<!Version)(?<!Article)(?<!ERIC) (?={_LABEL}: |arXiv: ?\d)")
_IDENTIFIERS = ("doi", "pmid", "pmcid")
_NOT_FOR_ARTICLES = ("publisher", "address")


def read_extra(fields: dict[str, str]) -> dict[str, str]:
    """A copy of the ``fields``, with the labelled lines of their note taken out of it.

    >>> read_extra({"note": "Publisher: Harrow Press OCLC: 123"})
    {'note': '', 'publisher': 'Harrow Press'}
    """
    is_from_bibtex = "titlecase" not in fields
    # BibTeX keeps no line breaks, so there each label is taken to begin a line.
    lines = _BEFORE_LABEL.split(fields["note"]) if is_from_bibtex else fields["note"].split("\n")
    labelled = [_LABELLED_LINE.fullmatch(line) for line in lines]
    is_from_zotero = any(found and found[1].lower() not in _FIELD_OF_ORDINARY_LABEL for found in labelled)
    if is_from_bibtex and not is_from_zotero:
        return fields
    fields = dict(fields)
    rest = [_use_line(found, fields) if found else line for line, found in zip(lines, labelled, strict=True)]
    return fields | {"note": " ".join(filter(None, rest))}


def _use_line(line: re.Match[str], fields: dict[str, str]) -> str:
    """Put a labelled line's value in its field if that is empty. Return the text, if any, that stays in the note."""
    name, value, rest = _FIELD_OF_LABEL.get(line[1].lower(), ""), line[2], ""
    if name in _IDENTIFIERS:
        value, _, rest = value.partition(" ")
    is_in_journal = fields.get("journal") or fields.get("journaltitle")
    if name and not fields.get(name) and not (is_in_journal and name in _NOT_FOR_ARTICLES):
        fields[name] = value
    return rest
