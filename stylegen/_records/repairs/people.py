"""Span repairs for people whom an engine took for something else, and for other text that it took for people."""

from stylegen._base.patterns import lazy_pattern
from stylegen._records.repairs.span_edits import Spans, first_span, neighbours, relabel
from stylegen._records.repairs.step import when
from stylegen._text.names.classifiers import is_given_name_first
from stylegen._text.vocabulary import ends_with, has_class, mentions

_BETWEEN_NAMES = (", ", "; ", " and ", " & ", "/")
# Matches "Lee, Ann B. " before a capitalised word.
_INVERTED_NAME = lazy_pattern(r"([A-Z][\w'’-]+, (?:[A-Z][a-z]+ )?[A-Z]\.(?: ?[A-Z]\.)*) (?=[A-Z]\w)")
# Matches "Ann B. Lee, " before a capital.
_NAME_AND_COMMA = lazy_pattern(r"([A-Z][a-z]+ (?:[A-Z]\. )?[A-Z][\w'’-]+), (?=[A-Z])")
# The given name "Ed" in the middle of a list, which an engine takes for the cue of an editor.
_CALLED_ED = lazy_pattern(r", Ed(?:[;,/]| and| &) ?")
_BRACKETED_YEAR = lazy_pattern(r"\)?\.? ?\(\d{4}[a-z]?\)[.:,]? ")


@when("editor author")
def join_editors_and_authors(text: str, spans: Spans) -> Spans:
    """Join editors and authors that are one list of names. If the list goes on after "Ed", that is a given name."""
    for editors, authors in neighbours(spans, "editor", "author"):
        if text[editors.end : authors.start] in _BETWEEN_NAMES:
            return join_editors_and_authors.repair(text, relabel(spans, "editor", editors.start, authors.end))
        if _CALLED_ED.fullmatch(text, editors.end, authors.start):
            return relabel(spans, "author", editors.start, authors.end)
    return spans


@when("author title year title", "author title editor year title", "title author title")
def join_cut_authors(text: str, spans: Spans) -> Spans:
    """Join the first of two titles to the authors, if it runs into them or ends before the year in brackets."""
    for title, rest in neighbours(spans, "title", "author"):
        if title == first_span(spans, "title", "author") and text[title.end : rest.start] == " ":
            return relabel(spans, "author", title.start, rest.end)
    for year, title in neighbours(spans, "year", "title"):
        authors, last = first_span(spans, "author"), spans[spans.index(year) - 1]
        is_second = title != first_span(spans, "title")
        if (
            authors
            and authors.end < last.start
            and is_second
            and _BRACKETED_YEAR.fullmatch(text, last.end, title.start)
        ):
            return relabel(spans, "author", authors.start, last.end)
    return spans


@when("journal editor booktitle", "booktitle editor booktitle", "institution editor booktitle")
def find_editing_body(text: str, spans: Spans) -> Spans:
    """Label all that stands between "In" and "(Eds.)" as the editor, where an engine took part of it for a source."""
    editors, book = neighbours(spans, "editor", "booktitle")[0]
    at = spans.index(editors)
    if at < 2 or text[spans[at - 1].end : editors.start] not in (" ", ".", " and ", " & ", "/"):
        return spans
    before, body = spans[at - 2 : at]
    if ends_with(text[before.end : body.start], "in") and mentions(text[editors.end : book.start], "editor"):
        return relabel(spans, "editor", body.start, editors.end)
    return spans


@when("booktitle", unless=("editor",))
def find_uncued_editor(text: str, spans: Spans) -> Spans:
    """Split an editor off a book title that begins "Lee, Ann B. ", or with the chapter's own author and a comma."""
    found = {span.label: span for span in spans}
    _, start, end = found["booktitle"]
    name = _INVERTED_NAME.match(text, start, end)
    if not name and "author" in found and (name := _NAME_AND_COMMA.match(text, start, end)):
        author = text[found["author"].start : found["author"].end]
        name = name if all(word in author for word in name[1].split()) else None
    if not name:
        return spans
    return relabel(relabel(spans, "", name.end(1), name.end()), "editor", *name.span(1))


@when("title", unless=("author", "editor"))
def find_author_before_title(text: str, spans: Spans) -> Spans:
    """In a work with no author, split one off a title that begins with a name and a comma: "Ann Lee, Tides"."""
    label, start, end = next(span for span in spans if span.label not in ("marker", "note"))
    name = _NAME_AND_COMMA.match(text, start, end) if label == "title" else None
    if not name or text[start - 1 : start] in ('"', "“") or not is_given_name_first(name[1]):
        return spans
    return relabel(relabel(spans, "", name.end(1), name.end()), "author", *name.span(1))


@when("translator", unless=("publisher",))
def read_press_as_publisher(text: str, spans: Spans) -> Spans:
    """Relabel a translator whose name ends in a word such as "Press" as the publisher."""
    for label, start, end in spans:
        if label == "translator" and has_class(text[start:end].rpartition(" ")[2], "press"):
            return relabel(spans, "publisher", start, end)
    return spans
