"""The rules of ``check`` for a periodical's name, and for the volume, issue, date and pages that follow it."""

import re
from collections.abc import Iterator

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Span
from stylegen._check.manuals import StyleManual
from stylegen._check.rules import letter_case
from stylegen._check.rules.pages import PAGE_LABEL, PLAIN_PAGES, label_for_pages
from stylegen._check.rules.reporting import (
    RuleFinding,
    change_mark,
    change_words,
    fill_template,
    quoted,
    rewrite,
)
from stylegen._manuscripts.edits import Edit
from stylegen._manuscripts.list_entry import ARTICLE, ListEntry
from stylegen._text.capitalisation.language import is_english
from stylegen._text.capitalisation.model import is_everyday_word
from stylegen._text.journal_names.abbreviations import is_abbreviated

ABBREVIATE_JOURNAL = "Abbreviate the journal’s name as the NLM Catalog does"
_NUMBER_LABEL = rf"(?:vol(?:ume)?|v|nos?|n|num(?:ber)?|iss(?:ue)?)\b\.?|{PAGE_LABEL}|pp?(?=$)|#"
# What may stand between two numbers: ", no. " or "): ".
_ONLY_LABELS = lazy_pattern(rf"(?:[ .,:;()]|{_NUMBER_LABEL})*", re.IGNORECASE)
# The values that are simple enough to be put into a manual's template.
_PLAIN_VALUES = {
    "volume": lazy_pattern(r"\d{1,4}"),
    "number": lazy_pattern(r"\d{1,5}(?:[-–/]\d{1,5})?"),
    "pages": PLAIN_PAGES,
}
_VOLUME_AND_ISSUE = lazy_pattern(r"(?P<volume>\d{1,4})\.(?P<number>\d{1,2})")  # MLA 7's "12.3"
_DAY_BEFORE_MONTH = lazy_pattern(r", \d\d?\.? ")
_LONGEST_NAME = 300
# Vancouver has "Ocean Lett [Internet]. 2004 [cited 2021 May 3];3(1):10-9".
_ONLINE = " [Internet]"
_CITED = lazy_pattern(r" \[cited [^\]]*\]")
_DATE_LABELS = ("year", "month", "day")
# Signs that a journal's name is abbreviated, and signs that it is not.
_ABBREVIATED = lazy_pattern(r"\b(?:J|Int|Am|Rev|Res|Sci|Psychol|Educ|Soc|Med|Clin|Proc|Q|Lett|Bull|Stud)\.(?= |$)|^J ")
_IN_FULL = lazy_pattern(r"\bJournal (?:of|for)\b|\w Journal\b|^(?:Annals|Archives|Proceedings) of\b")


def check_journal_name(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    """Its capitals, or if those are right, whether it is abbreviated."""
    span = entry.span("journal")
    if not span or not manual.has_rules:
        return
    name = entry.text_of(span)
    if name.startswith(("Encyclop", "Handbook")):  # a book, whose volume made it look like a journal
        return
    # A site may have any name, and is hard to tell from a magazine.
    may_be_site = entry.form != ARTICLE and not entry.has("pages")
    is_lower_case_phrase = name.islower() and " " in name
    if may_be_site and not is_lower_case_phrase:
        return
    if finding := _capitals_finding(entry, span) or _abbreviation_finding(entry, span, manual):
        yield finding


def _capitals_finding(entry: ListEntry, span: Span) -> RuleFinding | None:
    name = entry.text_of(span)
    words = letter_case.words_of(name[:_LONGEST_NAME])
    if not words:
        return None
    to_capitalise = letter_case.words_to_capitalise(name[:_LONGEST_NAME], words) if is_english(name) else []
    if not to_capitalise and not name.islower():
        return None
    places = [span.start + word.start for word in to_capitalise]
    edits = tuple(Edit(place, place + 1, entry.text[place].upper()) for place in places)
    message = f"Give capitals to the main words of the journal’s name, {quoted(name)}"
    return RuleFinding("journal-name", message, span.start, span.end, edits)


def is_surely_abbreviated(name: str) -> bool:
    """Some abbreviations are also whole words, as in "Eco Health", so one must have a stop or be no English word."""
    if _ABBREVIATED.search(name):
        return True
    return is_abbreviated(name) and (". " in name or any(map(_is_cut_short, name.split())))


def _is_cut_short(word: str) -> bool:
    return word.istitle() and not is_everyday_word(word) and is_abbreviated(f"{word} X")


def _abbreviation_finding(entry: ListEntry, span: Span, manual: StyleManual) -> RuleFinding | None:
    name = entry.text_of(span)
    if manual.abbreviates_journals is False and is_surely_abbreviated(name):
        message = f"Write out the journal’s name, {quoted(name)}, in full"
        return RuleFinding("journal-name", message, span.start, span.end)
    if manual.abbreviates_journals and _IN_FULL.search(name):
        return RuleFinding("journal-name", ABBREVIATE_JOURNAL, span.start, span.end)
    if not manual.stops_in_journals and re.search(r"\w\. \w", name):
        message = "Remove the full stops from the journal’s name"
        return rewrite(entry, "journal-name", message, span.start, span.end, name.replace(". ", " "))
    return None


def check_journal_numbers(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    """The volume, issue, date and pages that follow a journal's name, as one stretch of text: ", 3(1), 10–19"."""
    journal = entry.span("journal")
    if not journal or entry.form != ARTICLE or not manual.has_rules:
        return
    if entry.text.startswith(_ONLINE, journal.end):
        journal = journal._replace(end=journal.end + len(_ONLINE))
    numbers = _JournalNumbers(entry, journal)
    start, end = numbers.start(manual), numbers.end()
    printed = entry.text[start:end]
    if not numbers.is_understood() or printed.count("(") != printed.count(")"):
        return
    right_forms = _right_forms(numbers.values, manual)
    if right_forms and printed not in right_forms:
        yield _numbers_finding(entry, start, end, right_forms[0])


class _JournalNumbers:
    """Reads the plain values after a journal's name, for as long as only labels and punctuation stand between them."""

    def __init__(self, entry: ListEntry, journal: Span) -> None:
        self.values: dict[str, str] = {}
        """By the names in ``StyleManual.journal_numbers``: volume, number, date and pages."""
        self._entry, self._journal = entry, journal
        self._last_read = journal
        self._date_start = 0
        while self._read(entry.span_after(self._last_read)):
            pass

    def _read(self, span: Span) -> bool:
        """Take in the next ``span``, and say whether that was possible."""
        text, last = self._entry.text, self._last_read
        if not span.label or not self._entry.is_reliable(span):
            return False
        if span.label == "urldate" and last.label in _DATE_LABELS and (cited := _CITED.match(text, last.end)):
            self.values["date"] += cited[0]
            self._last_read = span._replace(end=cited.end())
            return True
        if not _ONLY_LABELS.fullmatch(text[last.end : span.start]):
            return False
        is_read = self._read_date(span) if span.label in _DATE_LABELS else self._read_number(span)
        if is_read:
            self._last_read = span
        return is_read

    def _read_date(self, span: Span) -> bool:
        """A day, a month and a year make one value, if they stand together."""
        if "date" in self.values and self._last_read.label not in _DATE_LABELS:
            return False
        self._date_start = self._date_start or span.start
        self.values["date"] = self._entry.text[self._date_start : span.end]
        return True

    def _read_number(self, span: Span) -> bool:
        label, value = span.label, self._entry.text_of(span)
        if label == "volume" and (both := _VOLUME_AND_ISSUE.fullmatch(value)):
            self.values |= both.groupdict()
            return True
        if label in _PLAIN_VALUES and label not in self.values and _PLAIN_VALUES[label].fullmatch(value):
            self.values[label] = value
            return True
        return False

    def is_understood(self) -> bool:
        """Whether there is a true volume, and no number is left over but pages of an unusual form."""
        entry = self._entry
        volume_is_a_day = _DAY_BEFORE_MONTH.fullmatch(entry.text[self._journal.end : self._date_start])
        if "volume" not in self.values or volume_is_a_day:
            return False
        unread = entry.span_after(self._last_read)
        if unread.label == "pages":
            return entry.is_reliable(unread)
        return unread.label not in (*_PLAIN_VALUES, *_DATE_LABELS)

    def start(self, manual: StyleManual) -> int:
        """If the manual's form begins with a full stop, the stop of an abbreviated name serves as that."""
        end_of_name = self._journal.end
        shares_stop = self._entry.text[end_of_name - 1] == "." and manual.journal_numbers[0].startswith(".")
        return end_of_name - 1 if shares_stop else end_of_name

    def end(self) -> int:
        """After the last value, and after the bracket that closes it."""
        text, end = self._entry.text, self._last_read.end
        read = text[self._journal.end : end]
        closes_bracket = read.count("(") > read.count(")") and text.startswith(")", end)
        return end + 1 if closes_bracket else end


def _right_forms(values: dict[str, str], manual: StyleManual) -> list[str]:
    """The ``values`` in each of the manual's templates that has a place for all of them."""
    with_label = values | {"pp": label_for_pages(values.get("pages", ""))}
    forms = []
    for template in manual.journal_numbers:
        has_room = all(f"{{{name}}}" in template for name in values)
        if has_room and (form := fill_template(template, with_label)):
            forms.append(form)
    return forms


def _numbers_finding(entry: ListEntry, start: int, end: int, right: str) -> RuleFinding:
    printed = entry.text[start:end]
    printed_without_label = re.sub(f"{PAGE_LABEL} ?", "", printed, flags=re.IGNORECASE)
    code = "page-label" if printed_without_label == re.sub(f"{PAGE_LABEL} ", "", right) else "journal-numbers"
    last_word = entry.text[:start].rpartition(" ")[2]
    message = change_words(last_word + printed, last_word + right)
    return rewrite(entry, code, message, start, end, right)


def check_comma_before_date(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    """The comma between the name of a periodical or a site and the date: "Harbour News, 3 May 2021"."""
    source = entry.span("journal") or entry.span("website")
    if "commas in source" not in manual.special_rules or not source or not entry.quotes or entry.has("volume"):
        return
    date = entry.span_after(source)
    mark = entry.text[source.end : date.start].strip()
    has_own_mark = entry.text_of(source).endswith((".", "?", "!"))
    if date.label in _DATE_LABELS and mark in (".", "", ":", ";") and not has_own_mark:
        message = change_mark(mark, ",", "before the date")
        yield rewrite(entry, "date-punctuation", message, source.end, date.start, ", ")
