"""The rules of ``check`` for words that a manual does not want, such as "Print.", an ISBN, "Dr." and "Ibid."."""

import re
from collections.abc import Iterator

from stylegen._base.patterns import lazy_pattern
from stylegen._check.manuals import StyleManual
from stylegen._check.rules.reporting import RuleFinding, quoted, rewrite
from stylegen._manuscripts.list_entry import ListEntry

# Each of these three matches all that a correction removes. Its group "words" is what the message quotes.
_MEDIUM = lazy_pattern(r"(?<=[.?!]) (?P<words>Print|Web)\.?(?=$| \d| Accessed)")
_ISBN = lazy_pattern(r"(?<=\.) (?P<words>ISBN):? ?[\dX-]{10,17}\.?(?=$| )")
_PLACEHOLDER = lazy_pattern(r"(?<=[.,]) (?P<words>[Nn]\. ?[dp]\.|[Nn]\. ?pag\.),?(?= |$)")
_UNWANTED_BY_RULE = {"no medium": _MEDIUM, "no ISBN": _ISBN, "no placeholders": _PLACEHOLDER}
_TITLE_OR_DEGREE = lazy_pattern(r"(?<![^ ])(?P<words>Dr|Prof|Mrs?|Ms)\.? (?=[A-Z][a-z.])|, (?P<degree>Ph\.? ?D)\b")
_DATABASE = lazy_pattern(r"Retrieved from [^.]{2,60}")
_IBID = lazy_pattern(r"(?i)ibid\b\.?|op\. cit\.")


def check_unwanted_words(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    """The words that only some manuals leave out."""
    for rule, pattern in _UNWANTED_BY_RULE.items():
        if rule not in manual.special_rules:
            continue
        for match in pattern.finditer(entry.text):
            if not entry.is_in_title(match.start("words")):
                message = f"Remove {quoted(match['words'])}"
                finding = rewrite(entry, "extra-words", message, *match.span(), "")
                yield finding if _can_be_removed(entry, match) else finding.without_edits()


def _can_be_removed(entry: ListEntry, match: re.Match[str]) -> bool:
    """A date after "Web." would need a label, and a comma before "n.d." would be left hanging."""
    is_last_sentence = match.end() == len(entry.text) and entry.text[match.start() - 1] != ","
    return is_last_sentence or match[0].endswith(",")


def check_misplaced_words(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    """A title or degree with an author's name, a database without a link, and the "Ibid." of a footnote."""
    if not manual.has_rules:
        return
    authors = entry.author_span
    if authors and (title := _TITLE_OR_DEGREE.search(entry.text, entry.start, authors.end + len(", Ph.D"))):
        message = f"Remove {quoted(title['words'] or title['degree'])} from the name"
        yield RuleFinding("extra-words", message, *title.span())
    if manual.forbids_link_label and not entry.links and (database := _DATABASE.search(entry.text)):
        message = f"Remove {quoted(database[0])}, or give a link in its place"
        yield RuleFinding("extra-words", message, *database.span())
    if ibid := _IBID.match(entry.text, entry.start):
        message = f"Give the work in full; {quoted(ibid[0])} belongs only in a note"
        yield RuleFinding("extra-words", message, *ibid.span())
