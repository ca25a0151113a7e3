"""The rule of ``check`` for what is in italics. It runs only on input that can show italics, such as a Word file."""

from collections.abc import Iterator

from stylegen._base.reference import Span
from stylegen._check.manuals import StyleManual
from stylegen._check.rules.reporting import RuleFinding
from stylegen._manuscripts.edits import Edit, italic_mask
from stylegen._manuscripts.list_entry import ARTICLE, BOOK, CHAPTER, OTHER, PERIODICAL, ListEntry

_NAMES_IN_MESSAGES = {"journal": "journal’s name", "number": "issue", "booktitle": "book’s title"}


def check_italics(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    # What is italic depends on the kind of work, which a doubtful parse often has wrong.
    if not manual.italics or entry.record.doubtful:
        return
    mask = italic_mask(entry.reference)
    for label, wants_italics in _wanted_italics(entry, manual).items():
        if span := entry.span(label):
            yield from _check_field(entry, span, mask, wants_italics=wants_italics)
    title = entry.span("title")
    if title and entry.form == OTHER and "always italics" in manual.special_rules and not any(mask):
        message = "Put the title in italics, or else the name of the work that it is part of"
        yield RuleFinding("italics", message, title.start, title.end)


def _wanted_italics(entry: ListEntry, manual: StyleManual) -> dict[str, bool]:
    """For the label of each field that is checked, whether it should be italic."""
    by_form = {
        ARTICLE: {"journal": True, "title": False, "volume": manual.italic_volume, "number": False},
        PERIODICAL: {"journal": True, "title": False} if entry.has("pages") else {},
        CHAPTER: {"booktitle": True, "title": False},
        BOOK: {"title": True, "publisher": False},
    }
    return by_form.get(entry.form, {})


def _check_field(entry: ListEntry, span: Span, mask: list[bool], *, wants_italics: bool) -> Iterator[RuleFinding]:
    """A field is wrong only if all of it is, since a title within a title rightly reverses the italics."""
    is_italic = [mask[place] for place in range(span.start, span.end) if entry.text[place].isalnum()]
    if is_italic and wants_italics not in is_italic:
        field = _NAMES_IN_MESSAGES.get(span.label, span.label)
        message = f"Put the {field} in italics" if wants_italics else f"Take the {field} out of italics"
        yield RuleFinding("italics", message, span.start, span.end, (Edit(span.start, span.end, None, wants_italics),))
