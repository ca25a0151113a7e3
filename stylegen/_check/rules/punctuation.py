"""The rules of ``check`` for punctuation that belongs to no one field: the final full stop, and slips of typing."""

import re
from collections.abc import Iterator

from stylegen._base.patterns import lazy_pattern
from stylegen._check.manuals import StyleManual
from stylegen._check.rules.reporting import RuleFinding, rewrite
from stylegen._manuscripts.list_entry import ListEntry

_ENDS_SENTENCE = lazy_pattern(r"[.?!][”\"’']*$")
_NOTE_AFTER_STOP = r"[.?!] [(\[][^()]*[)\]]"  # ". (Original work published 1921)"
_IDENTIFIER = r"(?:PMID|PMCID|arXiv|ISBN):? ?[\w./-]+"
_NEEDS_NO_STOP = lazy_pattern(rf"(?:{_NOTE_AFTER_STOP}|{_IDENTIFIER}|\.\))$")
# For the message about each slip, its pattern and its replacement.
_SLIPS = {
    "Remove the second of two full stops": (r"(?<=[^\s.,]\.)\.(?![.,]| \.)", ""),
    "Remove the second of two commas": (r"(?<=,) ?,", ""),
    "Remove the full stop after the question mark or exclamation mark": (r"(?<=[a-z][?!])\.(?= )", ""),
    "Remove the space before the full stop or comma": (r"(?<=[\w)]) (?=[.,](?: [^.]|$))", ""),
    "Add a space after the full stop or comma": (r"(?:(?<=\d\)\.)|(?<=[a-z]{2},))(?=[A-Z])", " "),
    "Add a space before the date": (r"(?<=[a-z.])(?=\(\d{4}[a-z]?[),])", " "),
}
_LONGEST_ENDING = 200


def check_final_stop(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    text, end = entry.text, len(entry.text)
    if _ends_with_link(entry) and manual.stop_after_link is False and text.endswith("."):
        message = "Remove the full stop after the link"
        yield rewrite(entry, "final-stop", message, end - 1, end, "")
    has_stop = _ENDS_SENTENCE.search(text[-_LONGEST_ENDING:])
    if not has_stop and len(entry.spans) > 1 and _needs_final_stop(entry, manual):
        start = len(text.rstrip(",;:"))
        if manual.has_double_quotes and text.endswith(("”", '"')):
            start -= 1  # the stop goes inside the quotation mark
        message = "End it with a full stop"
        yield rewrite(entry, "final-stop", message, start, end, "." + text[start:].strip(",;:"))


def _ends_with_link(entry: ListEntry) -> bool:
    return bool(entry.links) and not entry.text[entry.links[-1].end :].strip(">.,;")


def _needs_final_stop(entry: ListEntry, manual: StyleManual) -> bool:
    if _ends_with_link(entry):
        is_doi = entry.text.startswith("doi", entry.links[-1].start)
        return bool(manual.stop_after_link) or (is_doi and "stop after DOI" in manual.special_rules)
    # What follows a link may be the rest of it, after a stray space.
    if entry.links and manual.stop_after_link is False:
        return False
    return bool(manual.final_stop) and not _NEEDS_NO_STOP.search(entry.text[-_LONGEST_ENDING:])


def check_typing_slips(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    if not manual.has_rules:  # other styles space and repeat their punctuation in ways of their own
        return
    for message, (pattern, replacement) in _SLIPS.items():
        for slip in re.finditer(pattern, entry.text):
            belongs_to_title = entry.is_in_title(slip.start() + 1) and not entry.text.endswith("..", 0, slip.end())
            if not entry.is_in_link(slip.start()) and not belongs_to_title:
                yield rewrite(entry, "punctuation", message, *slip.span(), replacement)


def check_unclosed_brackets(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    """A closing bracket alone, as in "1)", is no mistake, and a straight quotation mark may close a curly one."""
    if not manual.has_rules:
        return
    text = entry.text[entry.start :]
    for opening, closers in ("(", ")"), ("[", "]"), ("“", '”"'):
        if text.count(opening) > sum(map(text.count, closers)):
            start = entry.text.rindex(opening)
            yield RuleFinding("punctuation", f"Close the {opening}, or remove it", start, start + 1)
