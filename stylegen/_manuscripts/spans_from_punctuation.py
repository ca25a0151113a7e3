"""Corrects the parser's spans where the punctuation leaves no doubt. ``ListEntry`` does this for each reference.

A date in brackets ends the authors, and quotation marks enclose a title. A reference with mistakes makes the parser
unsure, and these two landmarks let the rules check it all the same.
"""

import re

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import PEOPLE_LABELS, Reference, Span
from stylegen._text.years import YEAR_DIGITS

Certainties = dict[Span, float]
"""Spans in the order of the text, each with the probability that it is right."""

# "(Director)", "[@okafor]" or "(eds)"; and ", executive producer" before a full stop.
_BRACKETED_ROLE = r"\([A-Z][a-z][\w .&-]{0,30}\)|\[[^\]]{1,60}\]|\(eds?\.?\)"
_ROLE_IN_WORDS = r", [a-z]{4,20}(?: [a-z]{2,20}){0,2}(?=\.)"
_ROLE = rf" ?(?:{_BRACKETED_ROLE})|,? (?:[Ee]ds?\b\.?|editors?\b|dirs?\.)|{_ROLE_IN_WORDS}"
ROLES = lazy_pattern(rf"(?:\.?(?:{_ROLE}))*")
"""What may follow the people with whom a reference begins: "(Eds.)", "[@okafor]", ", editor"."""
# What the brackets hold: "2005", "May 3, 2005", "2005, May 3" or "n.d.".
_YEAR_OR_NONE = rf"{YEAR_DIGITS}(?!-[a-zA-Z]{{2}})|(?i:n\.? ?d\b|no date|in press|forthcoming)"  # not "2019-nCoV"
_DATE_IN_BRACKETS = rf"(?:\w{{1,9}}\.?,? ){{0,2}}(?:{_YEAR_OR_NONE})[^()]{{0,30}}"
_FIRST_PUBLISHED = rf"(?:\({YEAR_DIGITS}\) (?={YEAR_DIGITS}[a-z]?[.,]))?+"  # Chicago's "(1921) 2021"
_BARE_DATE = rf"{YEAR_DIGITS}[a-z]?\b|n\.d(?=\.)"
DATE_AFTER_AUTHORS = lazy_pattern(
    rf"{ROLES.pattern}(?P<before>[.,:;]? ?{_FIRST_PUBLISHED})"
    rf"(?:\((?P<bracketed>{_DATE_IN_BRACKETS})\)|(?P<bare>{_BARE_DATE}))"
    r"(?P<after>[.,:;]?)"
)
"""A date straight after those people. It is ``bracketed`` or ``bare``, with marks ``before`` and ``after``."""
_AUTHORS_BEFORE_DATE = lazy_pattern(rf"[^()\[\]“”\"\d:]{{2,600}}?(?={DATE_AFTER_AUTHORS.pattern} )")
_CLOSING_QUOTE = r"[.,][”\"]|[”\"][.,]|(?<=[?!])[”\"]|[”\"](?= \[)"
_QUOTED_TITLE = lazy_pattern(rf"(?<![^ ])[“\"](?P<title>[^“”\"]{{2,400}}?)(?:{_CLOSING_QUOTE})(?= |$)")
_TITLE_END = lazy_pattern(r"[.?!]? [(\[]|[.?!](?: |$)")
_BEFORE_TITLE = (*PEOPLE_LABELS, "year", "month", "day")
_WORD_CHARACTER = lazy_pattern(r"\w")
_HIGH_CERTAINTY = 0.9
_WIDEST_GAP_AFTER_DATE = len("). ")


def corrected_spans(reference: Reference, start: int, confidence: float) -> Certainties:
    """The spans from ``start`` on. The record's ``confidence`` serves if the parser gave the spans no certainties."""
    values = reference.certainties or [confidence] * len(reference.spans)
    spans = {span: value for span, value in zip(reference.spans, values, strict=False) if span.start >= start}
    for find_certain_span in _authors_before_date, _date_taken_for_title, _quoted_title, _title_after_date:
        if certain := find_certain_span(reference.text, start, spans):
            spans = _with_span(reference.text, spans, certain)
    return spans


def _with_span(text: str, spans: Certainties, certain: Span) -> Certainties:
    """Add a ``certain`` span in place of those that it overlaps. A title that runs on beyond it keeps its end."""
    kept = {certain: 1.0}
    for span, certainty in spans.items():
        if span.end <= certain.start or certain.end <= span.start:
            kept[span] = certainty
        elif span.label == "title" and certain.label != "title":
            rest = _WORD_CHARACTER.search(text, certain.end, span.end)
            if rest:
                kept[span._replace(start=rest.start())] = certainty
    return dict(sorted(kept.items(), key=lambda pair: pair[0].start))


def _authors_before_date(text: str, start: int, spans: Certainties) -> Span | None:
    """All of "Okafor, A., & Lind, B." in "Okafor, A., & Lind, B. (2005). Tides."."""
    match = _AUTHORS_BEFORE_DATE.match(text, start)
    if not match:
        return None
    end = match.end()
    inside = [span for span in spans if span.start < end]
    if not inside or inside[0].start > start:
        return None
    label = _label_before_date(match, inside, spans)
    if not label:
        return None
    owns_stop = text.startswith(".", end) and (text[end - 1].isupper() or inside[-1].end == end + 1)
    return Span(label, start, end + 1 if owns_stop else end)


def _label_before_date(match: re.Match[str], inside: list[Span], spans: Certainties) -> str | None:
    """The label for the text before the date, in which the parser found the spans ``inside``. None if it is unclear."""
    first = inside[0]
    if first.label in PEOPLE_LABELS:
        # The year may also follow a title or a journal. A year without brackets often does, so any trace of one counts.
        certainties = [spans[span] for span in inside if span.label not in PEOPLE_LABELS]
        has_other_field = certainties and (match["bare"] or max(certainties) > _HIGH_CERTAINTY)
        return None if has_other_field else first.label
    return "author" if len(inside) == 1 and _is_mislabelled_author(first, match) else None


def _is_mislabelled_author(span: Span, match: re.Match[str]) -> bool:
    """Only an author or a title stands alone before a bracketed date, and a title cannot run on through the date."""
    if not match["bracketed"]:
        return False
    return span.label != "title" or span.end > match.end("bracketed")


def _date_taken_for_title(text: str, start: int, spans: Certainties) -> Span | None:
    """The bracketed date after the authors, if the parser made it part of the title."""
    match = _AUTHORS_BEFORE_DATE.match(text, start)
    begins_with_people = any(span.label in PEOPLE_LABELS and span.start == start for span in spans)
    if not match or not match["bracketed"] or not begins_with_people:
        return None
    date = Span("year", *match.span("bracketed"))
    is_in_title = any(span.label == "title" and span.start <= date.start < span.end for span in spans)
    return date if is_in_title else None


def _quoted_title(text: str, start: int, spans: Certainties) -> Span | None:
    """The text in quotation marks, if only people and a date come before it."""
    match = _QUOTED_TITLE.search(text, start)
    if match and all(span.label in _BEFORE_TITLE for span in spans if span.start < match.start()):
        return Span("title", *match.span("title"))
    return None


def _title_after_date(text: str, start: int, spans: Certainties) -> Span | None:
    """The parser's own title, if it begins straight after a bracketed date and ends where a sentence does."""
    title = next((span for span in spans if span.label == "title"), None)
    match = _AUTHORS_BEFORE_DATE.match(text, start)
    if not title or not match or not match["bracketed"]:
        return None
    follows_date = 0 < title.start - match.end("bracketed") <= _WIDEST_GAP_AFTER_DATE
    return title if follows_date and _TITLE_END.match(text, title.end) else None
