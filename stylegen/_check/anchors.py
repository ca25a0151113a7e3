"""What the text shows beyond doubt, whatever the parser made of it.

A date in brackets ends the authors, and quotation marks enclose a title. Mistakes make a parser unsure, and these two
let the rules go on.
"""

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import PEOPLE_LABELS, Reference, Span
from stylegen._text.years import YEAR_DIGITS

Beliefs = dict[Span, float]

_BRACKETED_ROLE = r"\([A-Z][a-z][\w .&-]{0,30}\)|\[[^\]]{1,60}\]|\(eds?\.?\)"
_ROLE_IN_WORDS = r", [a-z]{4,20}(?: [a-z]{2,20}){0,2}(?=\.)"
_ROLE = rf" ?(?:{_BRACKETED_ROLE})|,? (?:[Ee]ds?\b\.?|editors?\b|dirs?\.)|{_ROLE_IN_WORDS}"
ROLES = lazy_pattern(rf"(?:\.?(?:{_ROLE}))*")
"""What may follow the people who lead a reference: "(Eds.)", "[@okafor]", ", editor"."""
_DATE_IN_BRACKETS = (
    rf"(?:\w{{1,9}}\.?,? ){{0,2}}(?:{YEAR_DIGITS}|(?i:n\.? ?d\b|no date|in press|forthcoming))[^()]{{0,30}}"
)
_FIRST_PUBLISHED = rf"(?:\({YEAR_DIGITS}\) (?={YEAR_DIGITS}))?+"  # Chicago's "(1921) 2021"
_BARE_DATE = rf"{YEAR_DIGITS}[a-z]?\b|n\.d(?=\.)"
HEAD_DATE = lazy_pattern(
    rf"{ROLES.pattern}(?P<before>[.,:;]? ?{_FIRST_PUBLISHED})"
    rf"(?:\((?P<bracketed>{_DATE_IN_BRACKETS})\)|(?P<bare>{_BARE_DATE}))"
    r"(?P<after>[.,:;]?)"
)
"""A date straight after those people."""
_LEAD = lazy_pattern(rf"(?P<lead>[^()\[\]“”\"\d:]{{2,600}}?)(?={HEAD_DATE.pattern} )")
_QUOTED = lazy_pattern(
    r"(?<![^ ])[“\"](?P<title>[^“”\"]{2,400}?)(?:[.,][”\"]|[”\"][.,]|(?<=[?!])[”\"]|[”\"](?= \[))(?= |$)"
)
_TITLE_END = lazy_pattern(r"[.?!]? [(\[]|[.?!](?: |$)")
_BEFORE_TITLE = (*PEOPLE_LABELS, "year", "month", "day")
_WORD = lazy_pattern(r"\w")
_SURE = 0.9
_WIDEST_JOINT = len("). ")


def anchored(reference: Reference, start: int, confidence: float) -> Beliefs:
    """The spans after ``start``, in order, each with the belief in it. ``confidence`` serves where there is none."""
    certainties = reference.certainties or [confidence] * len(reference.spans)
    beliefs = {span: belief for span, belief in zip(reference.spans, certainties, strict=False) if span.start >= start}
    for anchor in _lead, _date, _quoted_title, _title_after_date:
        if sure := anchor(reference.text, start, beliefs):
            beliefs = _with_span(reference.text, beliefs, sure)
    return beliefs


def _with_span(text: str, beliefs: Beliefs, sure: Span) -> Beliefs:
    """The spans that ``sure`` overlaps give way to it. A title that runs on beyond it keeps its end."""
    kept = {sure: 1.0}
    for span, belief in beliefs.items():
        if span.end <= sure.start or sure.end <= span.start:
            kept[span] = belief
        elif span.label == "title" != sure.label and (word := _WORD.search(text, sure.end, span.end)):
            kept[span._replace(start=word.start())] = belief
    return dict(sorted(kept.items(), key=lambda pair: pair[0].start))


def _lead(text: str, start: int, beliefs: Beliefs) -> Span | None:
    found = _LEAD.match(text, start)
    inside = [span for span in beliefs if found and span.start < found.end()]
    if not found or not inside or inside[0].start > start:
        return None
    first, end = inside[0], found.end()
    if first.label in PEOPLE_LABELS:
        # The year may follow a title, or a journal.
        if any(span.label not in PEOPLE_LABELS and (found["bare"] or beliefs[span] > _SURE) for span in inside):
            return None
        label = first.label
    # A title may stand in the author's place, but cannot run on through the date.
    elif found["bracketed"] and len(inside) == 1 and (first.label != "title" or first.end > found.end("bracketed")):
        label = "author"
    else:
        return None
    keeps_stop = text.startswith(".", end) and (text[end - 1].isupper() or inside[-1].end == end + 1)
    return Span(label, start, end + keeps_stop)


def _date(text: str, start: int, beliefs: Beliefs) -> Span | None:
    """Where the parser gave the date after the lead to the title."""
    found = _LEAD.match(text, start)
    if found and found["bracketed"] and any(span.label in PEOPLE_LABELS and span.start == start for span in beliefs):
        date = Span("year", *found.span("bracketed"))
        is_taken = any(span.label == "title" and span.start <= date.start < span.end for span in beliefs)
        return date if is_taken else None
    return None


def _quoted_title(text: str, start: int, beliefs: Beliefs) -> Span | None:
    found = _QUOTED.search(text, start)
    if found and all(span.label in _BEFORE_TITLE for span in beliefs if span.start < found.start()):
        return Span("title", *found.span("title"))
    return None


def _title_after_date(text: str, start: int, beliefs: Beliefs) -> Span | None:
    title = next((span for span in beliefs if span.label == "title"), None)
    lead = _LEAD.match(text, start)
    if title and lead and lead["bracketed"] and 0 < title.start - lead.end("bracketed") <= _WIDEST_JOINT:
        return title if _TITLE_END.match(text, title.end) else None
    return None
