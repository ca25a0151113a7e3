"""The kinds of work that people cite, under CSL's names. They are finer than BibTeX's types.

The readers of bibliographies, the parser, the writers and the styles all use these tables. They also agree on the
fields in which each kind keeps its details:

    any web source      website: the site, blog, platform, repository or show; url; urldate
    newspaper, magazine journal; year, month, day; pages, such as A1; edition
    article             a preprint: eprint and archiveprefix, or doi; website, such as bioRxiv
    dataset, software   version; publisher; website
    motion_picture      a film, or a video if it has a website. author: its director or uploader; publisher: the studio
    broadcast           an episode of a podcast or a programme. booktitle: the show; number; publisher
    post                a social post. title: its first words
    standard, patent    type and number, such as "RFC" and "8991", printed as one genre; institution: issuer or holder
    entry-encyclopedia  booktitle
    speech              booktitle: the event; address; type (genre), such as "Poster presentation"
    legal_case          title: the parties; volume, journal (the reporter) and pages; number; institution: the court
    legislation         title; number; volume and journal (the code); chapter: the section
    a reprint           origyear, beside the kind of the work itself
    a translation       translator, likewise
"""

from collections.abc import Mapping

KIND_OF_TYPE = {
    "article": "article-journal", "book": "book", "inbook": "book", "proceedings": "book", "manual": "book",
    "booklet": "pamphlet", "incollection": "chapter", "inproceedings": "paper-conference",
    "conference": "paper-conference", "phdthesis": "thesis", "mastersthesis": "thesis", "techreport": "report",
    "unpublished": "manuscript", "misc": "document",
}  # fmt: skip
"""The kind that an entry is taken to be when only its BibTeX type is known."""

TYPE_OF_KIND = {
    "article-journal": "article", "article-magazine": "article", "article-newspaper": "article", "book": "book",
    "pamphlet": "booklet", "chapter": "incollection", "entry-encyclopedia": "incollection",
    "entry-dictionary": "incollection", "paper-conference": "inproceedings", "thesis": "phdthesis",
    "report": "techreport", "standard": "techreport", "manuscript": "unpublished", "article": "misc",
    "webpage": "misc", "post-weblog": "misc", "post": "misc", "dataset": "misc", "software": "misc",
    "motion_picture": "misc", "broadcast": "misc", "song": "misc", "patent": "misc", "speech": "misc",
    "legal_case": "misc", "legislation": "misc", "document": "misc",
}  # fmt: skip
"""The BibTeX type that stands for each kind."""

KINDS = tuple(TYPE_OF_KIND)

# The fields that go into ``howpublished``, in order. Spaces join the fields of a group, and commas join the groups.
_HOW_PUBLISHED_GROUPS = (
    ("type", "number"), ("version",), ("booktitle",), ("volume", "journal", "pages", "chapter"), ("institution",),
    ("publisher",), ("website",),
)  # fmt: skip


def how_published(fields: Mapping[str, str]) -> str:
    """A ``howpublished`` for a ``misc`` entry, made of those ``fields`` that BibTeX's standard styles would not print.

    >>> how_published({"title": "Tidecast", "version": "2.1", "publisher": "Harbour Labs"})
    'version 2.1, Harbour Labs'
    """
    cues = {"version": "version ", "chapter": "sec. "}
    groups = []
    for names in _HOW_PUBLISHED_GROUPS:
        groups.append(" ".join(cues.get(name, "") + fields[name] for name in names if name in fields))
    return ", ".join(dict.fromkeys(filter(None, groups)))
