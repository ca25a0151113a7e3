"""Reads and writes the corpus format ``tei``, on which GROBID trains its citation model.

Each reference is a ``<bibl>``, with the separators outside the fields. GROBID has no element for some of our labels,
and misreads a ``<note>`` with any type but "report". So where the elements would lose a label, the ``ana`` attribute of
the ``<bibl>``, which GROBID ignores, lists the labels of its children.
"""

import re
from collections.abc import Iterator
from functools import cache
from xml.etree.ElementTree import Element

from stylegen._base.errors import log
from stylegen._base.output import FileLayout, PathLike
from stylegen._base.reference import Reference, Span
from stylegen._corpus.formats.segments import Segment, assemble, exact_segments, renamed
from stylegen._corpus.formats.xml_text import DECLARATION, escape, local_name, parse_xml
from stylegen._text.dois import DOI_URL_START
from stylegen._text.kinds import kind_named
from stylegen._text.vocabulary import mentions, pattern

TeiTag = tuple[str, str]
"""An element's name, and its level, unit or type."""

_NOTE, _REPORT, _MONOGRAPH = ("note", ""), ("note", "report"), ("title", "m")
_COLLABORATION = ("orgName", "collaboration")
_ELEMENTS = {
    "marker": ("label", ""), "author": ("author", ""), "editor": ("editor", ""), "date": ("date", ""),
    "title": ("title", "a"), "journal": ("title", "j"), "booktitle": _MONOGRAPH, "series": ("title", "s"),
    "volume": ("biblScope", "volume"), "number": ("biblScope", "issue"), "pages": ("biblScope", "page"),
    "publisher": ("publisher", ""), "institution": ("orgName", ""), "address": ("pubPlace", ""), "url": ("ptr", "web"),
    "doi": ("idno", "DOI"), "eprint": ("idno", "arXiv"), "isbn": ("idno", "ISBN"), "issn": ("idno", "ISSN"),
    "pmid": ("idno", "PMID"), "note": _NOTE, "genre": _REPORT,
}  # fmt: skip
# For the labels that GROBID has no element for.
_NEAREST_ELEMENTS = {
    "website": _MONOGRAPH, "urldate": ("date", ""), "origyear": ("date", ""), "translator": _NOTE, "edition": _NOTE,
    "chapter": _NOTE, "version": _NOTE, "citedpages": _NOTE,
}  # fmt: skip
_LABEL_OF_TAG = {(tag.lower(), kind.lower()): label for label, (tag, kind) in _ELEMENTS.items()} | {
    ("biblscope", "vol"): "volume", ("biblscope", "pp"): "pages", ("orgname", "collaboration"): "author",
    ("idno", "pmc"): "pmid", ("ptr", ""): "url",
    # As earlier versions of stylegen wrote them.
    **{("note", label): label for label in ("translator", "edition", "chapter", "urldate")},
}  # fmt: skip
_PREFIXES = {
    "eprint": r"arxiv", "doi": f"doi|{DOI_URL_START}", "isbn": r"isbn", "issn": r"issn", "pmid": r"pmc?id",
}  # fmt: skip
_LONGEST_PREFIX = 24
_IS_COLLABORATION = re.compile(r"\b(?:collab(?:oration)?|consortium)\b", re.IGNORECASE)
_ATTRIBUTE_OF_ELEMENT = {"title": "level", "biblScope": "unit"}
_GROBID_LABELS = {"year": "date", "month": "date", "day": "date", "school": "institution"}
_OPENING = """<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc xml:id="corpus"/></teiHeader>
<text><front/><body/><back>
<listBibl>
"""
_CLOSING = "</listBibl>\n</back></text>\n</TEI>\n"


def read(path: PathLike, encoding: str | None) -> Iterator[Reference]:
    bibls = (element for element in parse_xml(path, encoding).iter() if local_name(element) == "bibl")
    for number, bibl in enumerate(bibls, 1):
        if (reference := assemble(_segments(bibl, _labels(bibl, f"{path}: reference {number}")))).text:
            yield reference


def _labels(bibl: Element, place: str) -> list[str]:
    """The label of each child but the line breaks: those that ``ana`` lists, or else those of the elements."""
    children = [child for child in bibl if local_name(child) != "lb"]
    listed = [name.removeprefix("#") for name in bibl.get("ana", "").split()]
    if len(listed) == len(children):
        return listed
    if listed:
        log.warning(
            "%s: ana lists %d labels for %d fields, so the elements' own are used", place, len(listed), len(children)
        )
    has_article_title = any(child.get("level") == "a" for child in children)
    return [_label(child, has_article_title) for child in children]


def _segments(bibl: Element, labels: list[str]) -> Iterator[Segment]:
    upcoming = iter(labels)
    yield None, bibl.text or ""
    for child in bibl:
        if local_name(child) == "lb":
            yield None, " "
        else:
            yield next(upcoming), "".join(child.itertext())
        yield None, child.tail or ""


def _label(element: Element, has_article_title: bool) -> str:
    """Our label for an element. A monograph's title is ``booktitle`` only if an article's title stands beside it."""
    tag = local_name(element)
    kind = element.get("level") or element.get("unit") or element.get("type") or ""
    label = _LABEL_OF_TAG.get((tag.lower(), kind.lower())) or _LABEL_OF_TAG.get((tag.lower(), ""), tag)
    return "title" if label == "booktitle" and not has_article_title else label


def _bibl(reference: Reference) -> str:
    spans = _with_cues(reference.text, renamed(reference, _GROBID_LABELS))
    tags = [_tag(reference, span) for span in spans]
    markup, upcoming = "", iter(tags)
    for label, text in exact_segments(reference.text, spans):
        markup += _element(next(upcoming), text) if label else escape(text)
    is_lossy = any(
        label != "title" and _LABEL_OF_TAG.get((name.lower(), kind.lower())) != label
        for (label, _, _), (name, kind) in zip(spans, tags, strict=True)
    )
    listing = " ".join(f"#{span.label}" for span in spans)
    return f'<bibl ana="{listing}">{markup}</bibl>\n' if is_lossy else f"<bibl>{markup}</bibl>\n"


def _element(tag: TeiTag, text: str) -> str:
    name, kind = tag
    attribute = f' {_ATTRIBUTE_OF_ELEMENT.get(name, "type")}="{kind}"' if kind else ""
    return f"<{name}{attribute}>{escape(text)}</{name}>"


def _tag(reference: Reference, span: Span) -> TeiTag:
    """The element that GROBID's own corpus would use for this span."""
    value = reference.text[span.start : span.end]
    match span.label:
        case "title" if not _has_container(reference):
            return _MONOGRAPH
        case "author" if _is_organisation(reference, span):
            return _COLLABORATION if _IS_COLLABORATION.search(value) else _ELEMENTS["publisher"]
        case "genre":
            is_from_institution = kind_named(reference.kind).publisher_field == "institution"
            is_report = is_from_institution or mentions(value, "report", "patent")
            return _REPORT if is_report else _NOTE
        case "pmid" if "PMC" in value:
            return "idno", "PMC"
    return _ELEMENTS.get(span.label) or _NEAREST_ELEMENTS.get(span.label, _NOTE)


def _has_container(reference: Reference) -> bool:
    return any(span.label in ("journal", "booktitle", "website") for span in reference.spans)


def _is_organisation(reference: Reference, span: Span) -> bool:
    people = {part.person for part in reference.names if span.start <= part.start < span.end}
    return bool(people) and people <= set(reference.organisations)


def _with_cues(text: str, spans: list[Span]) -> list[Span]:
    """Widen spans over the cue words that GROBID keeps inside a field, such as "arXiv:", "ed." and "chapter"."""
    widened: list[Span] = []
    next_starts = [span.start for span in spans[1:]] + [len(text)]
    for (label, start, end), limit in zip(spans, next_starts, strict=False):
        earliest = max(widened[-1].end if widened else 0, start - _LONGEST_PREFIX)
        before, after = _cues(label)
        leading = before and before.search(text, earliest, start)
        trailing = after and after.match(text, end, limit)
        widened.append(Span(label, leading.start() if leading else start, trailing.end() if trailing else end))
    return widened


@cache
def _cues(label: str) -> tuple[re.Pattern[str] | None, re.Pattern[str] | None]:
    """The patterns of the cue words before and after a field with this label. Either may be None."""
    if label in _PREFIXES:
        return re.compile(rf"(?i)\b(?:{_PREFIXES[label]}) ?:? ?\Z"), None
    if label in ("chapter", "translator"):
        return re.compile(rf"{pattern('chapter' if label == 'chapter' else 'translated_by')}\.? ?\Z"), None
    if label == "edition":
        return None, re.compile(rf"\.? {pattern('edition')}\.?")
    return None, None


LAYOUT = FileLayout(_bibl, opening=DECLARATION + _OPENING, closing=_CLOSING)
