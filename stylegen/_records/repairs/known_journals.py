"""Span repairs that use the list of known journals to find where a journal's name begins and ends."""

from itertools import pairwise

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Span
from stylegen._records.repairs.span_edits import Spans, cut_off, first_span, relabel, without_blanks
from stylegen._records.repairs.step import when
from stylegen._text.journal_names.known import is_journal
from stylegen._text.vocabulary import has_class

_TAKEN_FOR_OTHERS = frozenset({"address", "series", "publisher", "booktitle", "institution", "website", "title"})
_BESIDE_JOURNAL = [run for label in _TAKEN_FOR_OTHERS for run in (f"{label} journal", f"journal {label}")]
_POSSIBLE_START = lazy_pattern(r"[.?!,][”\"]? (?=\w)")
# A comma, or a full stop after a word that is too long to be an abbreviation.
_BEFORE_ADDITION = lazy_pattern(r", |(?<=[a-z]{5})\. ")
_NOT_A_SECTION = r"(?!Ser|Sec|Part|Suppl|New Ser|Lett|Spec)"
_PLACE_WORD = r"[A-Z][a-zß-ÿ]+"
_STATE = r"[-,] ?[A-Z]{2}"
# Matches "Curitiba" and "Rio de Janeiro, RJ".
_PLACE = lazy_pattern(rf"{_NOT_A_SECTION}{_PLACE_WORD}(?: (?:d[aeo] )?{_PLACE_WORD}){{0,2}}(?:{_STATE})?")
_INITIAL = lazy_pattern(r"(?<=[A-Z]\. )[A-Z]\. (?=[A-Z][a-z]{5,}$)")  # "J. Chem." is no such slip
# Four words or more, of which the last is too long to be an abbreviation, and a full stop.
_SENTENCE = lazy_pattern(r"(?:[^\s.]+ ){3,}[^\s.]{5,}\. ")
_PUBLISHER_CLASSES = ("publisher", "press", "university", "institute")
_LONGEST_NAME = 80


@when(*_BESIDE_JOURNAL)
def join_known_journal(text: str, spans: Spans) -> Spans:
    """Lengthen a journal's span into its neighbours, if that makes a known name.

    For example, "Proc Natl Acad Sci" with the supposed place "USA" is one journal.
    """
    index = [span.label for span in spans].index("journal")
    _, start, end = journal = spans[index]
    if index + 1 < len(spans):
        following = spans[index + 1]
        if _may_join(following.label, following.start - end) and is_journal(text[start : following.end]):
            end = following.end
    if index > 0:
        before = spans[index - 1]
        if _may_join(before.label, start - before.end):
            start = _known_start(text, before, end) or start
    if (start, end) == (journal.start, journal.end):
        return spans
    return without_blanks(text, relabel(spans, "journal", start, end))


def _may_join(label: str, gap_length: int) -> bool:
    """Whether a neighbour with this ``label``, so many characters away, may be part of the journal's name."""
    return label in _TAKEN_FOR_OTHERS and gap_length < 4


@when("author journal", "title journal")
def start_at_known_journal(text: str, spans: Spans) -> Spans:
    """Give an author's last initial, or a title's last sentence, back from a journal whose name is known without it."""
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
    """Split off the place or publisher that some styles put after a journal's name: "Zoologia, Curitiba"."""
    journal = first_span(spans, "journal")
    if not journal or not (cut := _BEFORE_ADDITION.search(text, journal.start, journal.end)):
        return spans
    name, addition = text[journal.start : cut.start()], text[cut.end() : journal.end]
    if not _is_whole_name(name, addition) or is_journal(text[journal.start : journal.end]):
        return spans
    if has_class(addition, *_PUBLISHER_CLASSES):
        return cut_off(spans, "publisher", cut.span(), journal.end)
    # A place has a comma on each side. In ", Series B 12" the name simply went on.
    if cut[0] == ", " and _PLACE.fullmatch(addition) and text.startswith(",", journal.end):
        return cut_off(spans, "address", cut.span(), journal.end)
    return spans


def _is_whole_name(name: str, addition: str) -> bool:
    """Whether ``name`` is a known journal, or has a word such as "Journal" and is followed by an organisation."""
    return (" " in name and has_class(name, "journal") and _begins_with_organisation(addition)) or is_journal(name)


def _begins_with_organisation(text: str) -> bool:
    return text.count(" ") > 1 and has_class(text.partition(" ")[0], "university", "institute")


@when("volume", "number", unless=("journal", "booktitle", "publisher"))
def find_known_journal(text: str, spans: Spans) -> Spans:
    """Split a known journal off the end of the title, in a work that has a volume or an issue but no source."""
    title = first_span(spans, "title")
    if title and (start := _known_start(text, title, title.end)):
        return without_blanks(text, relabel(spans, "journal", start, title.end))
    return spans


def _known_start(text: str, span: Span, end: int) -> int | None:
    """The first place in the ``span`` from which the text up to ``end`` names a journal. A title keeps its start."""
    starts = [found.end() for found in _POSSIBLE_START.finditer(text, max(span.start, end - _LONGEST_NAME), span.end)]
    if span.label != "title":
        starts.insert(0, span.start)
    return next((start for start in starts if is_journal(text[start:end])), None)
