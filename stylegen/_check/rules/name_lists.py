"""The rules of ``check`` for lists of authors and editors: separators, "et al.", labels and the closing punctuation."""

import re
from collections.abc import Iterator
from itertools import pairwise

from stylegen._base.patterns import lazy_pattern
from stylegen._check.manuals import COMPACT, IN_FULL, NATURAL, StyleManual
from stylegen._check.rules.name_forms import check_name
from stylegen._check.rules.reporting import (
    PUNCTUATION_NAMES,
    RuleFinding,
    change_mark,
    change_words,
    merged_by_code,
    quoted,
    rewrite,
)
from stylegen._manuscripts.list_entry import ET_AL, ListEntry
from stylegen._manuscripts.listed_names import ListedName

# Between two names, such as "., & ". The first stop may be an initial's, so it is no part of the gap.
_SEPARATOR = lazy_pattern(r"\.?(?P<gap> ?(?P<mark>[,;]?) ?(?P<word>and|And|&|) ?)")
_ELLIPSIS = lazy_pattern(r"(?:…|\. ?\. ?\.)(?P<word> ?(?:&|and\b))?")
# After the names: " (Eds.)", ", editors", ", ed".
_EDITOR_LABEL = lazy_pattern(r"\.?(?P<gap>,? ?)(?P<label>\((?:[Ee]ds?\.?|[Ee]ditors?)\)|\b[Ee]ditors?\b|\b[Ee]ds?\b)")
# Before the names: ". Ed. ", ", trans. by ".
_SHORT_ROLE = lazy_pattern(r"[.,] (?P<words>(?:[Ee]ds?|[Tt]rans)\.(?: by)?|[Ee]ditors?:?) $")
_ROLE_WORDS = {"editor": "edited by", "translator": "translated by"}
_PUNCTUATION = lazy_pattern(r"[.,:;]*")


def check_authors(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    if not manual.first_author or not manual.later_authors:
        return
    name_findings: list[RuleFinding] = []
    for index, name in enumerate(entry.authors):
        name_findings += check_name(entry, name, manual.later_authors if index else manual.first_author, manual)
    yield from merged_by_code(name_findings)
    yield from _check_only_initials(entry, manual)
    yield from merged_by_code(_check_separators(entry, entry.authors, "author", manual.between_two, manual))
    yield from _check_number_of_authors(entry, manual)
    # A correction of the last name also corrects the punctuation after it.
    if not name_findings or name_findings[-1].end < entry.authors_end:
        yield from _check_end_of_authors(entry, manual)


def _check_only_initials(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    """Initials where full names are wanted. A sole author may be known by several initials, as T. S. Eliot is."""
    names = entry.authors
    if IN_FULL in manual.given_names and names:
        has_only_initials = not any(re.search(r"[^\W\d_]{2}", name.given) for name in names)
        if has_only_initials and (len(names) > 1 or len(names[0].given) <= len("A.")):
            message = "Give the authors’ given names in full, unless the work itself has only initials"
            yield RuleFinding("initials", message, names[0].start, names[-1].end)


def _check_separators(
    entry: ListEntry, names: list[ListedName], role: str, between_two: str | None, manual: StyleManual
) -> Iterator[RuleFinding]:
    """The text between neighbouring ``names``. ``role`` is "author" or "editor"."""
    before_last = between_two if len(names) == 2 else manual.before_last
    for left, right in pairwise(names):
        if ellipsis := _ELLIPSIS.search(entry.text, left.end, right.start):
            yield from _check_word_after_ellipsis(entry, ellipsis)
            continue
        if right is names[-1] and not ET_AL.match(entry.text, right.end):
            wanted, whom = before_last, f"the last {role}"
        else:
            wanted, whom = ", ", f"an earlier {role}"
        separator = _SEPARATOR.fullmatch(entry.text, left.end, right.start)
        if separator and wanted and separator["gap"] != wanted:
            code, message = _describe_separator(separator, wanted, whom)
            yield rewrite(entry, code, message, *separator.span("gap"), wanted)


def _check_word_after_ellipsis(entry: ListEntry, ellipsis: re.Match[str]) -> Iterator[RuleFinding]:
    if ellipsis["word"]:
        message = change_words(ellipsis["word"], "", "after the ellipsis")
        yield rewrite(entry, "and-sign", message, *ellipsis.span("word"), "")


def _describe_separator(separator: re.Match[str], wanted: str, whom: str) -> tuple[str, str]:
    """The code and the message for a wrong ``separator`` before the person ``whom``."""
    wanted_word = wanted.strip(", ")
    if separator["word"] != wanted_word:
        return "and-sign", change_words(separator["word"], wanted_word, f"before {whom}")
    has_comma, wants_comma = separator["mark"] == ",", "," in wanted
    if wanted_word and has_comma != wants_comma:
        return "comma-before-and", f"{'Add a' if wants_comma else 'Remove the'} comma before “{wanted_word}”"
    return "name-separator", "Separate the names with a comma and one space"


def _check_number_of_authors(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    """Too few or too many authors are named. No correction adds authors or drops them."""
    names, most = entry.authors, manual.most_authors
    if not names:
        return
    if entry.et_al:
        yield from _check_et_al(entry, entry.et_al, manual)
    elif most and len(names) > most:
        if manual.before_et_al:
            kept, rest = manual.before_et_al[0], "“et al.”"
        else:
            kept, rest = most - 1, "an ellipsis and the last"
        message = f"Name only {_first(kept)} of these {len(names)} authors, then {rest}"
        yield RuleFinding("et-al", message, names[kept].start, entry.authors_end)
    elif most and len(names) < most and (ellipsis := _ELLIPSIS.search(entry.text, names[0].start, entry.authors_end)):
        message = f"Name every author, up to {most}, in place of the ellipsis"
        yield RuleFinding("et-al", message, *ellipsis.span())


def _check_et_al(entry: ListEntry, et_al: re.Match[str], manual: StyleManual) -> Iterator[RuleFinding]:
    count, allowed = len(entry.authors), manual.before_et_al
    if manual.forbids_et_al:
        message = f"Name every author, up to {manual.most_authors}, in place of “et al.”"
        yield RuleFinding("et-al", message, *et_al.span("words"))
    elif allowed and count not in allowed:
        limit = f" if there are up to {manual.most_authors}" if manual.most_authors else ""
        message = f"Name all the authors{limit}, or else {_first(allowed[0])} before “et al.”"
        yield RuleFinding("et-al", message, *et_al.span("words"))
    else:
        yield from _check_spelling_of_et_al(entry, et_al, manual)


def _first(count: int) -> str:
    return "the first" if count == 1 else f"the first {count}"


def _check_spelling_of_et_al(entry: ListEntry, et_al: re.Match[str], manual: StyleManual) -> Iterator[RuleFinding]:
    # Where no name is inverted the comma is optional: IEEE's own examples both have it and lack it.
    is_comma_optional = manual.first_author == NATURAL
    has_comma = "," in (et_al["before"] if is_comma_optional else manual.before_last or "")
    right = ", et al." if has_comma else " et al."
    last = entry.authors[-1]
    if et_al[0] != right and et_al.start() >= last.end:
        name = entry.text[last.start : et_al.start()]
        message = change_words(name + et_al[0], name + right)
        yield rewrite(entry, "et-al", message, *et_al.span(), right)


def _check_end_of_authors(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    mark = _mark_after_authors(entry, manual)
    if not mark or mark[0] in manual.author_end:
        return
    # The stop of an initial or of "Inc." serves as the list's too.
    has_own_stop = entry.text[entry.authors_end - 1] in ".?!"
    if has_own_stop and not mark[0] and "." in manual.author_end:
        return
    right = "" if has_own_stop and manual.author_end[0] == "." else manual.author_end[0]
    where = (
        f"after {quoted(entry.text[entry.authors[-1].start : entry.authors_end])}"
        if entry.authors
        else "after the author"
    )
    yield rewrite(entry, "author-end", change_mark(mark[0], right, where), *mark.span(), right)


def _mark_after_authors(entry: ListEntry, manual: StyleManual) -> re.Match[str] | None:
    """The one punctuation mark after the authors, or an empty match. None where other rules must come first."""
    has_role = entry.role_end > entry.authors_end
    has_unfinished_et_al = entry.et_al and not entry.et_al[0].endswith(".")
    if not entry.author_span or has_role or has_unfinished_et_al:
        return None
    if manual.date_follows_author:
        is_before_right_field = bool(entry.date_after_authors)
    else:
        is_before_right_field = entry.span_after(entry.author_span).label == "title"
    mark = _PUNCTUATION.match(entry.text, entry.authors_end)
    return mark if is_before_right_field and mark and mark[0] in PUNCTUATION_NAMES else None


def check_editors(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    span = entry.span("editor")
    names = entry.names(span) if span else []
    if not names:
        return
    # Editors who stand in the author's place have been checked as authors.
    if span != entry.author_span and manual.editor_names:
        findings = _check_editor_names(entry, names, manual.editor_names, manual)
        yield from merged_by_code(finding._replace(code="editors") for finding in findings)
    yield from _check_editor_label(entry, names, manual)


def _check_editor_names(
    entry: ListEntry, names: list[ListedName], form: str, manual: StyleManual
) -> Iterator[RuleFinding]:
    for name in names:
        yield from check_name(entry, name, form, manual)
    between_two = manual.between_two
    if between_two and form != COMPACT:  # with no name inverted, two need no comma before "and"
        between_two = between_two.lstrip(",")
    yield from _check_separators(entry, names, "editor", between_two, manual)


def _check_editor_label(entry: ListEntry, names: list[ListedName], manual: StyleManual) -> Iterator[RuleFinding]:
    """The "(Eds.)" or "editors" after the ``names``."""
    match = _EDITOR_LABEL.match(entry.text, names[-1].end)
    if not match or not manual.editor_labels:
        return
    singular, plural = manual.editor_labels
    printed, right = match["label"], plural if len(names) > 1 else singular
    # "(eds)" and "(eds.)" are a matter of British and American spelling.
    if right not in (printed, printed.replace("(eds.)", "(eds)")):
        message = change_words(printed, right, "after the editors" if len(names) > 1 else "after the editor")
        finding = rewrite(entry, "editors", message, *match.span("label"), right)
        # Adding or removing brackets would change the punctuation round them too.
        yield finding if right.startswith("(") == printed.startswith("(") else finding.without_edits()


def check_role_words(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    """The words before the names of editors and translators: "edited by", and not "Ed."."""
    if not manual.spells_out_roles:
        return
    for label, words in _ROLE_WORDS.items():
        span = entry.span(label)
        if not span:
            continue
        previous = entry.span_before(span)
        if cue := _SHORT_ROLE.search(entry.text, previous.end, span.start):
            follows_book_title = previous.label == "title" and not entry.has("booktitle")
            right = f". {words.capitalize()} " if follows_book_title else f", {words} "
            message = change_words(cue["words"], words)
            yield rewrite(entry, "editors", message, *cue.span(), right)
