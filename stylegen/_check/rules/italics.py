"""The rule of ``check`` for what is in italics. It runs only on input that can show italics, such as a Word file."""

from collections.abc import Iterator

from stylegen._base.reference import Span
from stylegen._check.edits import Edit, italic_mask
from stylegen._check.list_entry import ARTICLE, BOOK, CHAPTER, OTHER, PERIODICAL, ListEntry
from stylegen._check.manuals import StyleManual
from stylegen._check.rules.reporting import RuleFinding

_NAMES_IN_MESSAGES = {"journal": "periodical’s name", "number": "issue", "booktitle": "book’s title"}


def check_italics(entry: ListEntry, manual: StyleManual) -> Iterator[RuleFinding]:
    if not manual.italics:
        return
    mask = italic_mask(entry.reference)
    for label, wants_italics in _wanted_italics(entry, manual).items():
        if span := entry.span(label):
            yield from _check_field(entry, span, mask, manual, wants_italics=wants_italics)
    title = entry.span("title")
    if title and entry.form == OTHER and "always italics" in manual.special_rules and not any(mask):
        message = f"has no italics, where {manual.name} has them for the title or for the work that it is part of"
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


def _check_field(
    entry: ListEntry, span: Span, mask: list[bool], manual: StyleManual, *, wants_italics: bool
) -> Iterator[RuleFinding]:
    """A field is wrong only if all of it is, since a title within a title rightly reverses the italics."""
    is_italic = [mask[place] for place in range(span.start, span.end) if entry.text[place].isalnum()]
    if is_italic and wants_italics not in is_italic:
        has, wants = ("not in", "them") if wants_italics else ("in", "none")
        field = _NAMES_IN_MESSAGES.get(span.label, span.label)
        message = f"has the {field} {has} italics, where {manual.name} has {wants}"
        yield RuleFinding("italics", message, span.start, span.end, (Edit(span.start, span.end, None, wants_italics),))
