"""Converts a whole manuscript, its citations with its list, for ``convert --manuscript`` and the server.

It reads the citations, orders and converts the list, and then writes each citation for the new list. Whatever it
leaves or guesses gets a warning, and in a Word file a comment.
"""

import re
from collections.abc import Sequence
from dataclasses import replace

from stylegen._base.errors import UsageError
from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Reference
from stylegen._convert.conversion import Conversion, convert_records, marker_of, unconverted, with_warnings
from stylegen._convert.converted_manuscript import ConvertedCitation, ConvertedManuscript
from stylegen._convert.opened_manuscript import OpenedManuscript
from stylegen._convert.output import list_item
from stylegen._convert.pandoc_markdown import LIST_PLACE
from stylegen._convert.source_citations.citation import LeftCitation, TextCitation
from stylegen._convert.target_citations.by_keys import KeyWriter
from stylegen._convert.target_citations.by_names import NameWriter
from stylegen._convert.target_citations.by_numbers import NumberWriter
from stylegen._convert.target_citations.forms import citation_form
from stylegen._convert.target_citations.placing import CitationWriter, Replacement
from stylegen._convert.target_citations.work_names import name_works
from stylegen._convert.warning import ConversionWarning
from stylegen._manuscripts.citations.body_text import as_raised, excerpt
from stylegen._manuscripts.copies import ManuscriptCopy, NewReference, NewText
from stylegen._manuscripts.text_copy import TextCopy
from stylegen._pipelines.list_writers import ReferenceList
from stylegen._records.writers import format_records
from stylegen._render.protocol import Renderer
from stylegen._render.style_facts import NameCitations, NumberCitations
from stylegen.styles import _facts

_HEADING = lazy_pattern(r"(?im)^[#\d.\s]*(?P<words>works cited|references|reference list|bibliography)[:\s]*\Z")
_MLA_HEADING = "works cited"
_LONGEST_HEADING = 60
_UNCITED = ConversionWarning("uncited", "note", "no citation of it was found in the text; it stays in the list")
_UNSURE_RECORD = ConversionWarning(
    "uncertain-parse", "doubt", "the parser is unsure of its fields; check them in the .bib"
)


def form_for_manuscripts(style: Renderer) -> NumberCitations | NameCitations:
    form = citation_form(style)
    if isinstance(form, _facts.NoteCitations):
        raise UsageError(
            f"{style.name} cites in footnotes, which cannot be written; choose a style that cites by number or by "
            "author and year, or convert the list alone"
        )
    return form


def convert_to_style(paper: OpenedManuscript, style: Renderer, *, abbreviate: bool = True) -> ConvertedManuscript:
    form, text = form_for_manuscripts(style), paper.copy.text
    # A style that does not sort keeps the order that it is given, which is that of first citation.
    records = [paper.records[number - 1] for number in paper.citation_order]
    converted = convert_records(records, style, sort=True, abbreviate=abbreviate, keeps_letters=False)
    conversions = {one.record.item: _with_own_warnings(one, paper) for one in converted}
    writer: CitationWriter
    if isinstance(form, _facts.NumberCitations):
        conversions = {old: _numbered(one, new) for new, (old, one) in enumerate(conversions.items(), 1)}
        writer = NumberWriter(
            text, form, {old: marker_of(one.reference).strip("[](). ") for old, one in conversions.items()}
        )
    else:
        writer = NameWriter(text, form, name_works(conversions, dict(enumerate(paper.works, 1)), form))
    citations = _write_citations(paper, writer, list(conversions))
    items = [NewReference(list_item(one), old - 1) for old, one in conversions.items()]
    paper.copy.replace_list(items)
    _rename_heading(paper.copy, ReferenceList([reference.item for reference in items]).layout.heading)
    content, warnings = paper.copy.finish()
    return ConvertedManuscript(
        content, paper.ending, list(conversions.values()), citations, (*paper.warnings, *warnings)
    )


def convert_to_keys(paper: OpenedManuscript) -> ConvertedManuscript:
    records = dict(enumerate(paper.records, 1))
    citations = _write_citations(paper, KeyWriter(paper.copy.text, records, paper.found), list(records))
    if isinstance(paper.copy, TextCopy):
        paper.copy.put_in_place_of_list(LIST_PLACE)
    else:
        paper.copy.replace_list([])
    content, warnings = paper.copy.finish()
    references = [
        _with_own_warnings(unconverted(record, [_UNSURE_RECORD] * record.doubtful), paper) for record in paper.records
    ]
    bibliography = "".join(format_records(paper.records, "bibtex"))
    return ConvertedManuscript(content, paper.ending, references, citations, (*paper.warnings, *warnings), bibliography)


def _with_own_warnings(conversion: Conversion, paper: OpenedManuscript) -> Conversion:
    """The citations follow the list's letters, so a letter that changed needs no warning."""
    number = conversion.record.item
    warnings = [warning for warning in conversion.warnings if warning.code != "year-letter"]
    if reason := paper.split_doubts.get(number):
        warnings.append(ConversionWarning("split", "doubt", f"in the old list, {reason}"))
    return with_warnings(conversion, warnings + [_UNCITED] * (number not in paper.found.cited))


def _numbered(conversion: Conversion, number: int) -> Conversion:
    """A few styles leave the numbers to the word processor."""
    printed = conversion.reference
    if marker_of(printed):
        return conversion
    shift = len(f"{number}. ")
    spans = tuple(span._replace(start=span.start + shift, end=span.end + shift) for span in printed.spans)
    italics = tuple((start + shift, end + shift) for start, end in printed.italics)
    numbered = Reference(f"{number}. {printed.text}", spans, italics=italics, style=printed.style, key=printed.key)
    return with_warnings(replace(conversion, reference=numbered), conversion.warnings)


def _write_citations(paper: OpenedManuscript, writer: CitationWriter, order: Sequence[int]) -> list[ConvertedCitation]:
    """``order`` has the old places of the works, in their new order."""
    copy, done = paper.copy, {}
    for citation in paper.in_reading_order:
        replacements = writer.write(citation)
        for start, end, pieces in replacements:
            if copy.text[start:end] != _plain(pieces) or any(piece.is_italic for piece in pieces):
                copy.replace(start, end, pieces)
        places = tuple(sorted({order.index(work.number) + 1 for work in citation.works}))
        done[citation.first] = _converted(copy, citation, replacements, places)
    for left in paper.found.left:
        done[left.start] = _left(copy, left)
    return [done[start] for start in sorted(done)]


def _plain(pieces: Sequence[NewText]) -> str:
    return "".join(as_raised(piece.text) if piece.is_raised else piece.text for piece in pieces)


def _converted(
    copy: ManuscriptCopy, citation: TextCitation, replacements: list[Replacement], places: tuple[int, ...]
) -> ConvertedCitation:
    own = sorted(one for one in replacements if one.start < citation.end and one.end > citation.first)
    start, end = min(citation.first, own[0].start), own[-1].end
    written, position = "", start
    for replacement in own:
        written += copy.text[position : replacement.start] + _plain(replacement.pieces)
        position = replacement.end
    warning = ConversionWarning("guessed-citation", "doubt", citation.doubt) if citation.doubt else None
    if warning:
        copy.flag(start, end, f"Check this citation: {citation.doubt}. It was: {copy.text[start:end].strip()}")
    return _reported(copy, start, end, written, places, warning)


def _left(copy: ManuscriptCopy, left: LeftCitation) -> ConvertedCitation:
    if left.level == "doubt":
        copy.flag(left.start, left.end, f"Not converted: {left.reason}.")
    return _reported(copy, left.start, left.end, None, (), ConversionWarning("left-citation", left.level, left.reason))


def _reported(
    copy: ManuscriptCopy,
    start: int,
    end: int,
    written: str | None,
    places: tuple[int, ...],
    warning: ConversionWarning | None,
) -> ConvertedCitation:
    words, first, last = excerpt(copy.text, start, end)
    return ConvertedCitation(
        words[first:last], written, places, words[:first], words[last:], copy.place(start), warning
    )


def _rename_heading(copy: ManuscriptCopy, heading: str) -> None:
    """Only to or from MLA's "Works Cited". The other headings are a matter of taste."""
    first = max(copy.list_start - _LONGEST_HEADING, 0)
    found = _HEADING.search(copy.text, first, copy.list_start)
    if found and (found["words"].lower() == _MLA_HEADING) != (heading.lower() == _MLA_HEADING):
        is_upper = re.fullmatch(r"[A-Z ]+", found["words"])
        copy.replace(*found.span("words"), [NewText(heading.upper() if is_upper else heading)])
