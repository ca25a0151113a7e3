"""Converts a bibliography entry to a CSL item, whose variables each carry the label of the field that fills them.

The CSL renderer and the search among CSL styles call :func:`to_item`. The mapping follows pandoc's.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from stylegen._base.reference import PEOPLE_LABELS
from stylegen._bib.biblatex import with_main_title
from stylegen._bib.entry import OTHERS, Entry, Person
from stylegen._bib.inheritance import PARENT_TITLE
from stylegen._render.csl.item import CslItem, DateVariable, NameVariable, TextVariable, VariableValue
from stylegen._render.csl.output import CslPiece, joined, text_of
from stylegen._render.csl.rich_text import rich_text
from stylegen._render.csl.text_case import change_case
from stylegen._text.folding import words
from stylegen._text.kinds import kind_named
from stylegen._text.latex.convert import Run
from stylegen._text.tagged_text import make_tag
from stylegen._text.vocabulary import has_class, month_number, ordinal_number, season_number

PRINTED_EPRINT = "printed-eprint"
"""A field that a learnt style copies ``eprint`` to. CSL has no variable for the arXiv number of a published work."""

_Sources = dict[str, tuple[str, ...]]
"""Each variable, and the fields that may fill it, best first."""

_SOURCES: _Sources = {
    "title": ("title",), "title-short": ("shorttitle",), "container-title": ("booktitle", "journal", "website"),
    "container-title-short": ("shortjournal",), "collection-title": ("series",), "volume": ("volume",),
    "page": ("pages",), "chapter-number": ("chapter",), "edition": ("edition",), "version": ("version",),
    "publisher-place": ("address",), "genre": ("type",), "note": ("note",), "event": ("eventtitle",),
    "event-place": ("venue",), "number-of-pages": ("pagetotal",), "number-of-volumes": ("volumes",), "DOI": ("doi",),
    "URL": ("url",), "ISBN": ("isbn",), "ISSN": ("issn",), "PMID": ("pmid",), "PMCID": ("pmcid",),
    "archive_location": (PRINTED_EPRINT,),
}  # fmt: skip
_PERIODICAL: _Sources = {"container-title": ("journal", "website"), "issue": ("number",)}
_BOOK: _Sources = {"collection-number": ("number",)}
_RECORDING: _Sources = {"number": ("number",), "medium": ("type",), "genre": ()}
_SOURCES_BY_KIND: dict[str, _Sources] = {
    "book": _BOOK | {"container-title": ()},
    "article": {"number": ("number", "eprint"), "container-title": ("journal",)},
    "speech": {"event": ("eventtitle", "booktitle"), "event-place": ("venue", "address"), "container-title": ()},
    "legal_case": {"number": ("number",), "authority": ("institution",)},
    "legislation": {"number": ("number",), "section": ("chapter",), "chapter-number": ()},
    "patent": {"number": ("number",), "authority": ("institution",)},
}
_DEFAULT_KIND_SOURCES: _Sources = {"number": ("number",)}
_PUBLISHERS = ("school", "institution", "organization", "howpublished", "publisher")
# Fields whose label is not their name.
_LABELS = {
    "shorttitle": "title", "shortjournal": "journal", "type": "genre", "eventtitle": "booktitle", "venue": "address",
    "pagetotal": "pages", "volumes": "note", "pmcid": "note", "organization": "institution", "howpublished": "note",
    PARENT_TITLE: "booktitle", PRINTED_EPRINT: "eprint",
}  # fmt: skip
_TITLES = ("title", "shorttitle", "booktitle", "series", "eventtitle", PARENT_TITLE)
_IDENTIFIERS = ("doi", "url", "eprint", "isbn", "issn", "pmid", "pmcid")
_ORGANISATION_WORD_CLASSES = ("press", "university", "institute", "body")
_NO_TYPE = ""  # pandoc gives a @misc no type, so it falls to a style's last "else"
_GENRES = {"phdthesis": "PhD thesis", "mastersthesis": "Master’s thesis"}
_ENGLISH = re.compile(r"en(?:g(?:lish)?)?\b.*|(?:us|uk)english|american|british|canadian|australian|newzealand")
_EDITION_NUMBER = re.compile(r"(\d+)(?:st|nd|rd|th|\.)?(?: ed(?:ition|n?\.?))?", re.IGNORECASE)
# A title's final comma or stop is dropped, since the style adds its own. After a short word it may be an abbreviation.
_FINAL_PUNCTUATION = re.compile(r"(?:\w,|[^\W\d_]{7}\.)$")
_ISO_DATE = re.compile(r"(\d{4})(?:-(0[1-9]|1[0-2])(?:-(\d\d))?)?")


def plain_variable(text: str, label: str) -> TextVariable:
    tag = make_tag(label)
    return TextVariable(text, tag, [CslPiece(text, tag)])


def to_item(entry: Entry, style_language: str = "en") -> CslItem:
    """Convert an entry. If it names no language, it is taken to be in the style's.

    In BibTeX, an English title has braces round the capitals that must stay. CSL wants the others lowered, to sentence
    case, unless the entry comes from a format that gives titles as they should print.
    """
    if entry.kind == "article" and entry.written and "journal" in entry.written.fields:
        entry = entry.written  # a preprint whose server was given as its journal: many styles print it nowhere else
    if "maintitle" in entry.fields:
        entry = with_main_title(entry)
    kind, language = _kind(entry), _language(entry)
    lowers_titles = (language or style_language) == "en" and entry.text("titlecase") != "kept"
    variables: dict[str, VariableValue] = {}
    for variable, names in (_SOURCES | _sources_of_kind(kind)).items():
        if name := next(filter(entry.text, names), None):
            variables[variable] = _field(entry, _fullest_field(entry, name), lowers_titles)
    # A variable that a field fills directly overrides a derived one.
    variables = {**dict(_derived_variables(entry, kind, variables)), **variables}
    variables.update(_people(entry))
    variables.update(_dates(entry))
    return CslItem(kind, variables, language, _url_as_publisher(entry, variables))


def _sources_of_kind(kind: str) -> _Sources:
    """Where this ``kind`` of work differs from ``_SOURCES``."""
    row = kind_named(kind)
    if row.part_of:
        return _PERIODICAL if row.part_of == "periodical" else _BOOK
    return _RECORDING if row.is_recording else _SOURCES_BY_KIND.get(kind, _DEFAULT_KIND_SOURCES)


def _fullest_field(entry: Entry, name: str) -> str:
    """As in Biber and pandoc, the title of a ``crossref`` parent is preferred to the entry's own ``booktitle``."""
    return PARENT_TITLE if name == "booktitle" and PARENT_TITLE in entry.fields else name


def _url_as_publisher(entry: Entry, variables: dict[str, VariableValue]) -> TextVariable | None:
    """A link that was the entry's ``howpublished``, which pandoc gives as its publisher."""
    stated = entry.written.text("howpublished") if entry.written else ""
    is_link = bool(stated) and stated == entry.text("url") and "publisher" not in variables
    return plain_variable(stated, "url") if is_link else None


def _kind(entry: Entry) -> str:
    """The CSL type. For a @misc that states none, it is guessed from the links."""
    if entry.kind != "document" or "kind" in entry.fields:
        return entry.kind
    if "eprint" in entry.fields:
        return "article"
    return "webpage" if "url" in entry.fields else _NO_TYPE


def _language(entry: Entry) -> str:
    stated = entry.text("langid").lower()
    return "en" if _ENGLISH.fullmatch(stated) else stated


def _field(entry: Entry, name: str, lowers_titles: bool = False) -> TextVariable:
    """The variable for one field of the entry."""
    label, text = _LABELS.get(name, name), entry.text(name)
    if name == "edition":
        return plain_variable(_edition_number(text), label)
    if name in (*_IDENTIFIERS, "pages"):
        return plain_variable(text, label)
    tag, runs = make_tag(label), entry.runs(name)
    if name in _TITLES:
        return _title(text, runs, tag, lowers_titles)
    if name == "address" or (name in _PUBLISHERS and _names_several_organisations(text)):
        # biblatex reads these fields as lists, whose members are joined by "and".
        runs = tuple(run if run.protected else run._replace(text=run.text.replace(" and ", "; ")) for run in runs)
    return TextVariable(text, tag, rich_text(runs, tag, protects=False))


def _edition_number(edition: str) -> str:
    """The bare number, "2", for "2nd ed." or "Second". Any other text stays as it is."""
    number = _EDITION_NUMBER.fullmatch(edition)
    return number[1] if number else str(ordinal_number(edition) or edition)


def _title(text: str, runs: Sequence[Run], tag: str, in_sentence_case: bool) -> TextVariable:
    if _FINAL_PUNCTUATION.search(text) and runs[-1].text.endswith(text[-1]):
        runs, text = (*runs[:-1], runs[-1]._replace(text=runs[-1].text[:-1])), text[:-1]
    pieces = rich_text(runs, tag, protects=True)
    return TextVariable(text, tag, change_case(pieces, "sentence") if in_sentence_case else pieces)


def _names_several_organisations(publisher: str) -> bool:
    """True for "Harbour Press and University of Otago", but not "Simon and Schuster" or "School of Art and Design"."""
    parts = [part.partition(",")[0] for part in publisher.split(" and ")]
    return len(parts) > 1 and all(
        len(words(part)) > 1 and has_class(part, *_ORGANISATION_WORD_CLASSES) for part in parts
    )


def _derived_variables(entry: Entry, kind: str, known: dict[str, VariableValue]) -> Iterator[tuple[str, TextVariable]]:
    """Variables that no one field holds."""
    if publisher := _publisher(entry, kind, has_authority="authority" in known):
        yield "publisher", publisher
    if entry.type in _GENRES:
        yield "genre", plain_variable(_GENRES[entry.type], "genre")
    if entry.text("eprint") and entry.text("archiveprefix").lower() == "arxiv":
        yield "URL", plain_variable(f"https://arxiv.org/abs/{entry.text('eprint')}", "url")
    if first_page := re.split("[-–,]", entry.text("pages"))[0].strip():
        yield "page-first", plain_variable(first_page, "pages")
    if isinstance(event := known.get("event"), TextVariable):
        yield "event-title", event
    if people := entry.people("author") or entry.people("editor"):
        yield "citation-label", plain_variable(_citation_label(people) + entry.text("year")[2:4], "marker")


def _publisher(entry: Entry, kind: str, has_authority: bool) -> TextVariable | None:
    """All the organisations that issued the work, joined by semicolons. A preprint with none has its server."""
    names = list(filter(entry.text, _PUBLISHERS))
    if has_authority and "institution" in names:  # a court or a patent office is printed as the authority
        names.remove("institution")
    if kind == "article" and not names and entry.text("website"):
        names = ["website"]
    if not names:
        return None
    distinct = [_field(entry, next(same)) for _, same in groupby(names, entry.text)]
    pieces = joined([publisher.pieces for publisher in distinct], [CslPiece("; ")])
    return TextVariable(text_of(pieces), distinct[0].tag, pieces)


def _citation_label(people: tuple[Person, ...]) -> str:
    """Four letters from the family names: "Knut", "KeRi", "LaGB"."""
    lengths = {1: (4,), 2: (2, 2), 3: (2, 1, 1)}.get(len(people), (1, 1, 1, 1))
    return "".join(person.family[:length] for person, length in zip(people, lengths, strict=False))


def _people(entry: Entry) -> Iterator[tuple[str, NameVariable]]:
    drops_particles = "useprefix" not in entry.text("options").replace("useprefix=false", "")
    roles = {role: (role, role) for role in PEOPLE_LABELS} | {"container-author": ("bookauthor", "editor")}
    for variable, (name, label) in roles.items():
        everyone = entry.people(name)
        if people := tuple(_as_printed(person) for person in everyone if person != OTHERS):
            yield variable, NameVariable(people, label, OTHERS in everyone, drops_particles)


def _as_printed(person: Person) -> Person:
    """The name with typographic apostrophes, and without a particle that is really part of the family name."""
    if person.particle[:1].isupper() and " " in person.particle:  # BibTeX's reading of "Bueno de Mesquita, Ana"
        person = person._replace(particle="", family=person.surname)
    return Person(*(part.replace("'", "’") for part in person))


def _dates(entry: Entry) -> Iterator[tuple[str, DateVariable]]:
    if entry.text("year"):
        yield "issued", _date_of_issue(entry)
    if entry.text("urldate"):
        yield "accessed", _date_of_access(entry.text("urldate"))
    if entry.text("origyear"):
        yield "original-date", DateVariable(entry.text("origyear"), label="origyear")


def _date_of_issue(entry: Entry) -> DateVariable:
    """The entry's ``month`` may be one month, a range such as "July–August", or a season."""
    year, month_text, day = entry.text("year"), entry.text("month"), entry.text("day")
    months = [month_number(name) or 0 for name in month_text.split("–")]
    if len(months) == 2 and all(months):
        return DateVariable(year, months[0], last_month=months[1])
    if month := month_number(month_text):
        return DateVariable(year, month, int(day) if re.fullmatch("[0-9]{1,2}", day) else 0)
    if season := season_number(month_text):
        return DateVariable(year, 12 + season)  # CSL numbers the seasons from 13
    return DateVariable(year)


def _date_of_access(text: str) -> DateVariable:
    """A date that is not in ISO form is printed as it stands, in the place of the year."""
    if iso := _ISO_DATE.fullmatch(text):
        year, month, day = iso.groups("0")
        return DateVariable(year, int(month), int(day), "urldate")
    return DateVariable(text, label="urldate")
