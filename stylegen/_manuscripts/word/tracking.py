"""Marks runs, formats and paragraphs as Word's tracked changes, for the editor.

Rejecting them all gives back the text as it was, and accepting them gives what an edit without tracking would.
"""

import copy
from datetime import UTC, datetime

from stylegen._manuscripts.word.package import Element, WordPackage, child, descendants, new_element, qualified, tag_of

AUTHOR = "stylegen"
TRACKED_TAGS = ("ins", "del", "moveFrom", "moveTo")
_TAG_WHEN_DELETED = {"t": "delText", "instrText": "delInstrText"}


class ChangeTracker:
    def __init__(self, package: WordPackage) -> None:
        self._package = package
        self.date = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")

    def _mark(self, model: Element, name: str) -> Element:
        return new_element(model, name, id=self._package.new_id(), author=AUTHOR, date=self.date)

    def _wrap(self, run: Element, name: str) -> Element:
        wrapper = self._mark(run, name)
        run.addprevious(wrapper)
        wrapper.append(run)
        return wrapper

    def mark_deleted(self, run: Element) -> None:
        for part in run:
            if name := _TAG_WHEN_DELETED.get(tag_of(part)):
                part.tag = qualified(run, name)
        self._wrap(run, "del")

    def mark_inserted(self, run: Element) -> None:
        """Insertions cannot be nested, so an earlier one that holds the ``run`` is split in two round it."""
        wrapper = self._wrap(run, "ins")
        earlier = wrapper.getparent()
        if tag_of(earlier) not in ("ins", "moveTo"):
            return
        rest = earlier.makeelement(earlier.tag, {**earlier.attrib, qualified(earlier, "id"): self._package.new_id()})
        rest.extend(list(wrapper.itersiblings()))
        earlier.addnext(wrapper)
        if len(rest):
            wrapper.addnext(rest)
        if not len(earlier):
            earlier.getparent().remove(earlier)

    def keep_format(self, properties: Element) -> None:
        """Record a run's ``properties`` before they change. An earlier record of them stays."""
        if child(properties, "rPrChange") is None:
            change = self._mark(properties, "rPrChange")
            change.append(copy.deepcopy(properties))
            properties.append(change)

    def mark_paragraph(self, paragraph: Element, change: str) -> None:
        """Mark all of a ``paragraph`` with the ``change`` "ins" or "del", and its paragraph mark too."""
        for run in descendants(paragraph, "r"):
            if tag_of(run.getparent()) not in ("del", "moveFrom"):
                (self.mark_inserted if change == "ins" else self.mark_deleted)(run)
        properties = _properties_of_mark(paragraph)
        if child(properties, change) is None:
            properties.insert(int(child(properties, "ins") is not None), self._mark(paragraph, change))

    def mark_row_deleted(self, row: Element) -> None:
        if child(row, "trPr") is None:
            row.insert(int(child(row, "tblPrEx") is not None), new_element(row, "trPr"))
        child(row, "trPr").append(self._mark(row, "del"))


def free_last_mark(last: Element) -> None:
    """Word can neither add nor remove a document's ``last`` paragraph mark, so each change goes to the mark before."""
    changed = [last, *last.itersiblings(last.tag, preceding=True)]
    changes = []
    for paragraph in changed:
        change = _change_of_mark(paragraph)
        if change is None:
            break
        changes.append(change)
    for change, previous in zip(changes, changed[1:], strict=False):
        _properties_of_mark(previous).insert(0, change)


def _change_of_mark(paragraph: Element) -> Element:
    found = paragraph.xpath("*[local-name()='pPr']/*[local-name()='rPr']/*[local-name()='ins' or local-name()='del']")
    return found[0] if found else None


def _properties_of_mark(paragraph: Element) -> Element:
    """The run properties of the paragraph mark, which are made if there are none."""
    if child(paragraph, "pPr") is None:
        paragraph.insert(0, new_element(paragraph, "pPr"))
    properties = child(paragraph, "pPr")
    if child(properties, "rPr") is None:
        earlier = sum(tag_of(one) not in ("sectPr", "pPrChange") for one in properties)
        properties.insert(earlier, new_element(paragraph, "rPr"))
    return child(properties, "rPr")
