"""An entry as CSL's variables, each with the label of the field that fills it."""

import re
from collections.abc import Iterator
from itertools import groupby

from stylegen._base.reference import PEOPLE_LABELS
from stylegen._bib.entry import OTHERS, Entry, Person
from stylegen._bib.inheritance import PARENT_TITLE
from stylegen._render.csl.case import change_case
from stylegen._render.csl.item import Date, Item, People, Text, Variable
from stylegen._render.csl.pieces import Piece, joined, text_of
from stylegen._render.csl.rich_text import rich_text
from stylegen._text.folding import words
from stylegen._text.tagged_text import make_tag
from stylegen._text.vocabulary import has_class, month_number, ordinal_number, season_number

_Sources = dict[str, tuple[str, ...]]
"""Each variable, and the fields that may fill it, best first."""

_SOURCES: _Sources = {
    "title": ("title",), "title-short": ("shorttitle",), "container-title": ("booktitle", "journal", "website"),
    "container-title-short": ("shortjournal",), "collection-title": ("series",), "volume": ("volume",),
    "page": ("pages",), "chapter-number": ("chapter",), "edition": ("edition",), "version": ("version",),
    "publisher-place": ("address",), "genre": ("type",), "note": ("note",), "event": ("eventtitle",),
    "event-place": ("venue",), "number-of-pages": ("pagetotal",), "number-of-volumes": ("volumes",), "DOI": ("doi",),
    "URL": ("url",), "ISBN": ("isbn",), "ISSN": ("issn",), "PMID": ("pmid",), "PMCID": ("pmcid",),
}  # fmt: skip
_PERIODICAL: _Sources = {"container-title": ("journal", "website"), "issue": ("number",)}
_BOOK: _Sources = {"collection-number": ("number",)}
_RECORDINGS = ("motion_picture", "broadcast", "song")
_SOURCES_BY_KIND: dict[str, _Sources] = {
    **dict.fromkeys(["article-journal", "article-magazine", "article-newspaper"], _PERIODICAL),
    **dict.fromkeys(["chapter", "paper-conference", "entry-encyclopedia", "entry-dictionary"], _BOOK),
    "book": _BOOK | {"container-title": ()},
    "article": {"number": ("number", "eprint"), "container-title": ("journal",)},
    "speech": {"event": ("eventtitle", "booktitle"), "event-place": ("venue", "address"), "container-title": ()},
    **{kind: {"number": ("number",), "medium": ("type",), "genre": ()} for kind in _RECORDINGS},
    "legal_case": {"number": ("number",), "authority": ("institution",)},
    "legislation": {"number": ("number",), "section": ("chapter",), "chapter-number": ()},
    "patent": {"number": ("number",), "authority": ("institution",)},
}
_OTHER_KINDS = {"number": ("number",)}
_PUBLISHERS = ("school", "institution", "organization", "howpublished", "publisher")
# Fields whose label is not their name.
_LABELS = {
    "shorttitle": "title", "shortjournal": "journal", "type": "genre", "eventtitle": "booktitle", "venue": "address",
    "pagetotal": "pages", "volumes": "note", "pmcid": "note", "organization": "institution", "howpublished": "note",
    PARENT_TITLE: "booktitle",
}  # fmt: skip
_TITLES = ("title", "shorttitle", "booktitle", "series", "eventtitle", PARENT_TITLE)
_IDENTIFIERS = ("doi", "url", "eprint", "isbn", "issn", "pmid", "pmcid")
_BODY_CLASSES = ("press", "university", "institute", "body")
_NO_TYPE = ""  # pandoc's for a @misc, which then takes a style's last "else"
_GENRES = {"phdthesis": "PhD thesis", "mastersthesis": "Master’s thesis"}
_ENGLISH = re.compile(r"en(?:g(?:lish)?)?\b.*|(?:us|uk)english|american|british|canadian|australian|newzealand")
_EDITION_NUMBER = re.compile(r"(\d+)(?:st|nd|rd|th|\.)?(?: ed(?:ition|n?\.?))?", re.IGNORECASE)
# The style has its own sign for the end of a title. A short word's stop may be an abbreviation's.
_STRAY_ENDING = re.compile(r"(?:\w,|[^\W\d_]{7}\.)$")
_ISO_DATE = re.compile(r"(\d{4})(?:-(0[1-9]|1[0-2])(?:-(\d\d))?)?")


def plain_variable(text: str, label: str) -> Text:
    tag = make_tag(label)
    return Text(text, tag, [Piece(text, tag)])


def to_item(entry: Entry, style_language: str = "en") -> Item:
    """An entry that names no language is taken to be in the style's.

    An English title has braces round the capitals that must stay. CSL wants the others lowered, to sentence case,
    unless the entry comes from a format that gives titles as they should print.
    """
    if entry.kind == "article" and entry.written and "journal" in entry.written.fields:
        entry = entry.written  # a preprint whose server was given as its journal: many styles print it nowhere else
    kind, language = _kind(entry), _language(entry)
    lowers_titles = (language or style_language) == "en" and entry.text("titlecase") != "kept"
    variables: dict[str, Variable] = {}
    for variable, names in (_SOURCES | _SOURCES_BY_KIND.get(kind, _OTHER_KINDS)).items():
        if name := next(filter(entry.text, names), None):
            variables[variable] = _field(entry, _fuller(entry, name), lowers_titles)
    variables = {**dict(_implied(entry, kind, variables)), **variables, **dict(_people(entry)), **dict(_dates(entry))}
    return Item(kind, variables, language, _link_as_publisher(entry, variables))


def _fuller(entry: Entry, name: str) -> str:
    """As in Biber and pandoc, a part's book has the title of its ``crossref`` parent, not its short one."""
    return PARENT_TITLE if name == "booktitle" and PARENT_TITLE in entry.fields else name


def _link_as_publisher(entry: Entry, variables: dict[str, Variable]) -> Text | None:
    """A link that was the entry's ``howpublished``, which pandoc gives as its publisher."""
    stated = entry.written.text("howpublished") if entry.written else ""
    is_link = bool(stated) and stated == entry.text("url") and "publisher" not in variables
    return plain_variable(stated, "url") if is_link else None


def _kind(entry: Entry) -> str:
    if entry.kind == "document" and "kind" not in entry.fields:
        return "article" if "eprint" in entry.fields else "webpage" if "url" in entry.fields else _NO_TYPE
    return entry.kind


def _language(entry: Entry) -> str:
    stated = entry.text("langid").lower()
    return "en" if _ENGLISH.fullmatch(stated) else stated


def _field(entry: Entry, name: str, lowers_titles: bool = False) -> Text:
    label, text = _LABELS.get(name, name), entry.text(name)
    if name == "edition":
        number = _EDITION_NUMBER.fullmatch(text)
        return plain_variable(number[1] if number else str(ordinal_number(text) or text), label)
    if name in (*_IDENTIFIERS, "pages"):
        return plain_variable(text, label)
    tag, runs = make_tag(label), entry.runs(name)
    if name == "address" or (name in _PUBLISHERS and _names_several_bodies(text)):  # lists, to biblatex
        runs = tuple(run if run.protected else run._replace(text=run.text.replace(" and ", "; ")) for run in runs)
    if name in _TITLES and _STRAY_ENDING.search(text) and runs[-1].text.endswith(text[-1]):
        runs, text = (*runs[:-1], runs[-1]._replace(text=runs[-1].text[:-1])), text[:-1]
    pieces = rich_text(runs, tag, protects=name in _TITLES)
    if lowers_titles and name in _TITLES:
        pieces = change_case(pieces, "sentence")
    return Text(text, tag, pieces)


def _names_several_bodies(publisher: str) -> bool:
    """As "Harbour Press and University of Otago" does, but not "Simon and Schuster" or "School of Art and Design"."""
    parts = [part.partition(",")[0] for part in publisher.split(" and ")]
    return len(parts) > 1 and all(len(words(part)) > 1 and has_class(part, *_BODY_CLASSES) for part in parts)


def _implied(entry: Entry, kind: str, known: dict[str, Variable]) -> Iterator[tuple[str, Text]]:
    """Variables that no one field holds."""
    names = [name for name in _PUBLISHERS if entry.text(name) and not (name == "institution" and "authority" in known)]
    if kind == "article" and not names and entry.text("website"):
        names = ["website"]
    if names:
        distinct = [_field(entry, next(same)) for _, same in groupby(names, entry.text)]
        pieces = joined([publisher.pieces for publisher in distinct], [Piece("; ")])
        yield "publisher", Text(text_of(pieces), distinct[0].tag, pieces)
    if entry.type in _GENRES:
        yield "genre", plain_variable(_GENRES[entry.type], "genre")
    if entry.text("eprint") and entry.text("archiveprefix").lower() == "arxiv":
        yield "URL", plain_variable(f"https://arxiv.org/abs/{entry.text('eprint')}", "url")
    if first_page := re.split("[-–,]", entry.text("pages"))[0].strip():
        yield "page-first", plain_variable(first_page, "pages")
    if isinstance(event := known.get("event"), Text):
        yield "event-title", event
    if people := entry.people("author") or entry.people("editor"):
        yield "citation-label", plain_variable(_citation_label(people) + entry.text("year")[2:4], "marker")


def _citation_label(people: tuple[Person, ...]) -> str:
    lengths = {1: (4,), 2: (2, 2), 3: (2, 1, 1)}.get(len(people), (1, 1, 1, 1))
    return "".join(person.family[:length] for person, length in zip(people, lengths, strict=False))


def _people(entry: Entry) -> Iterator[tuple[str, People]]:
    drops_particles = "useprefix" not in entry.text("options").replace("useprefix=false", "")
    roles = {role: (role, role) for role in PEOPLE_LABELS} | {"container-author": ("bookauthor", "editor")}
    for variable, (name, label) in roles.items():
        everyone = entry.people(name)
        if people := tuple(_as_printed(person) for person in everyone if person != OTHERS):
            yield variable, People(people, label, OTHERS in everyone, drops_particles)


def _as_printed(person: Person) -> Person:
    if person.particle[:1].isupper() and " " in person.particle:  # BibTeX's reading of "Bueno de Mesquita, Ana"
        person = person._replace(particle="", family=person.surname)
    return Person(*(part.replace("'", "’") for part in person))


def _dates(entry: Entry) -> Iterator[tuple[str, Date]]:
    if year := entry.text("year"):
        month, day = month_number(entry.text("month")) or 0, entry.text("day")
        if len(months := [month_number(name) or 0 for name in entry.text("month").split("–")]) == 2 and all(months):
            yield "issued", Date(year, months[0], last_month=months[1])
        elif not month and (season := season_number(entry.text("month"))):
            yield "issued", Date(year, 12 + season)
        else:
            yield "issued", Date(year, month, int(day) if month and re.fullmatch("[0-9]{1,2}", day) else 0)
    if accessed := _ISO_DATE.fullmatch(entry.text("urldate")):
        yield "accessed", Date(accessed[1], int(accessed[2] or 0), int(accessed[3] or 0), "urldate")
    elif entry.text("urldate"):
        yield "accessed", Date(entry.text("urldate"), label="urldate")
    if entry.text("origyear"):
        yield "original-date", Date(entry.text("origyear"), label="origyear")
