"""An engine's slips that the list of journals puts right."""

from itertools import pairwise

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Span
from stylegen._records.spans import Spans, cut_off, first_span, relabel, without_blanks
from stylegen._records.steps import when
from stylegen._text.journals import is_journal
from stylegen._text.vocabulary import has_class

_TAKEN_FOR_OTHERS = frozenset({"address", "series", "publisher", "booktitle", "institution", "website", "title"})
_BESIDE_JOURNAL = [run for label in _TAKEN_FOR_OTHERS for run in (f"{label} journal", f"journal {label}")]
_BREAK = lazy_pattern(r"[.?!,][”\"]? (?=\w)")
_BEFORE_ADDITION = lazy_pattern(r", |(?<=[a-z]{5})\. ")
_PLACE = lazy_pattern(
    r"(?!Ser|Sec|Part|Suppl|New Ser|Lett|Spec)[A-Z][a-zß-ÿ]+(?: (?:d[aeo] )?[A-Z][a-zß-ÿ]+){0,2}(?:[-,] ?[A-Z]{2})?"
)
_INITIAL = lazy_pattern(r"(?<=[A-Z]\. )[A-Z]\. (?=[A-Z][a-z]{5,}$)")  # "J. Chem." is no such slip
_SENTENCE = lazy_pattern(r"(?:[^\s.]+ ){3,}[^\s.]{5,}\. ")
_OF_PUBLISHERS = ("publisher", "press", "university", "institute")
_LONGEST_NAME = 80


@when(*_BESIDE_JOURNAL)
def join_known_journal(text: str, spans: Spans) -> Spans:
    """ "Proc Natl Acad Sci" in the place "USA" is one journal, and so is one that begins at the end of a title."""
    at = [span.label for span in spans].index("journal")
    _, start, end = spans[at]
    for following in spans[at + 1 : at + 2]:
        if (
            following.label in _TAKEN_FOR_OTHERS
            and following.start - end < 4
            and is_journal(text[start : following.end])
        ):
            end = following.end
    if at and (before := spans[at - 1]).label in _TAKEN_FOR_OTHERS and start - before.end < 4:
        start = _known_start(text, before, end) or start
    if (start, end) == spans[at][1:]:
        return spans
    return without_blanks(text, relabel(spans, "journal", start, end))


@when("author journal", "title journal")
def start_at_known_journal(text: str, spans: Spans) -> Spans:
    """An unknown journal that ends in a known one has taken an author's last initial, or a title's last sentence."""
    for before, journal in pairwise(spans):
        if journal.label == "journal" and before.label in ("author", "title") and journal.start - before.end < 3:
            taken = (_INITIAL if before.label == "author" else _SENTENCE).match(text, journal.start, journal.end)
            if (
                taken
                and is_journal(text[taken.end() : journal.end])
                and not is_journal(text[journal.start : journal.end])
            ):
                spans = relabel(spans, "journal", taken.end(), journal.end)
                return relabel(spans, before.label, before.start, taken.end() - 1)
    return spans


@when("journal")
def cut_after_known_journal(text: str, spans: Spans) -> Spans:
    """Some styles put a journal's place or its publisher after its name: "Zoologia, Curitiba"."""
    journal = first_span(spans, "journal")
    if not journal or not (cut := _BEFORE_ADDITION.search(text, journal.start, journal.end)):
        return spans
    name, addition = text[journal.start : cut.start()], text[cut.end() : journal.end]
    # An unknown name will do if it says that it is a journal's, and a body's name begins after it.
    is_named = " " in name and has_class(name, "journal") and _begins_body(addition)
    if not (is_named or is_journal(name)) or is_journal(text[journal.start : journal.end]):
        return spans
    label = "publisher" if has_class(addition, *_OF_PUBLISHERS) else "address" if cut[0] == ", " else ""
    # A place is followed by a cue or a comma. After ", Series B 12" the name simply went on.
    if not label or (
        label == "address" and (not _PLACE.fullmatch(addition) or text[journal.end : journal.end + 1] != ",")
    ):
        return spans
    return cut_off(spans, label, cut.span(), journal.end)


def _begins_body(text: str) -> bool:
    return text.count(" ") > 1 and has_class(text.partition(" ")[0], "university", "institute")


@when("volume", "number", unless=("journal", "booktitle", "publisher"))
def find_known_journal(text: str, spans: Spans) -> Spans:
    """A work with a volume or an issue and no source may have a journal at the end of its title."""
    title = first_span(spans, "title")
    if title and (start := _known_start(text, title, title.end)):
        return without_blanks(text, relabel(spans, "journal", start, title.end))
    return spans


def _known_start(text: str, span: Span, end: int) -> int | None:
    """The first place in the ``span`` from which the text up to ``end`` names a journal. A title keeps its start."""
    starts = [found.end() for found in _BREAK.finditer(text, max(span.start, end - _LONGEST_NAME), span.end)]
    if span.label != "title":
        starts.insert(0, span.start)
    return next((start for start in starts if is_journal(text[start:end])), None)
