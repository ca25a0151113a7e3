"""Finds a Word file's fields, links and content controls, and turns them into plain text, for the rewriter.

A reference manager would put its own citations back at its next update, and a cross-reference would point to a
reference that is gone. Journals ask for files without these fields in any case.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

from stylegen._base.patterns import lazy_pattern
from stylegen._manuscripts.word.characters import LINK_FORMATTING
from stylegen._manuscripts.word.package import Element, attribute, child, descendants, qualified, tag_of
from stylegen._read.stored_records.reference_managers import LIST_FIELD

_CITATION_CODE = lazy_pattern(
    r"\s*(?:ADDIN\s+(?:ZOTERO_|CSL_|EN\.|Mendeley|paperpile|Citavi|RW\.|PAPERS2|F1000)"
    r"|CITATION\b|MENDELEY_CITATION|Citavi)"
)


@dataclass(eq=False)
class WordField:
    """Anything that wraps text to give it a function."""

    code: str = ""
    runs: list[Element] = field(default_factory=list)
    """The runs of the text that it shows."""
    marks: list[Element] = field(default_factory=list)
    """For a field that is made of marks in runs, those marks and its code."""
    wrapper: Element = None
    """For any other, the element round its runs."""

    @property
    def is_managers(self) -> bool:
        """Whether it is a citation or a list that a reference manager, or Word's own, keeps up to date."""
        return bool(_CITATION_CODE.match(self.code) or LIST_FIELD.match(self.code))

    @property
    def is_table_of_contents(self) -> bool:
        return self.code.split()[:1] == ["TOC"]

    def remove_link_formatting(self) -> None:
        for formatting in [one for run in self.runs for one in descendants(run, *LINK_FORMATTING)]:
            if formatting.getparent() is not None:
                formatting.getparent().remove(formatting)

    def unlink(self) -> None:
        """Leave only its text."""
        for mark in self.marks:
            _remove_from_run(mark)
        if self.wrapper is None or self.wrapper.getparent() is None:
            return
        content = child(self.wrapper, "sdtContent") if tag_of(self.wrapper) == "sdt" else self.wrapper
        for element in [] if content is None else list(content):
            if tag_of(element) != "fldData":
                self.wrapper.addprevious(element)
        self.wrapper.getparent().remove(self.wrapper)


def fields_in(root: Element) -> list[WordField]:
    wrappers = descendants(root, "hyperlink", "fldSimple", "sdt")
    wrapped = [WordField(_code_of(wrapper), descendants(wrapper, "r"), wrapper=wrapper) for wrapper in wrappers]
    return [*_fields_of_marks(root), *wrapped]


def _code_of(wrapper: Element) -> str:
    properties = child(wrapper, "sdtPr")
    if properties is None:
        return attribute(wrapper, "instr")
    for kind in "citation", "bibliography":
        if child(properties, kind) is not None:
            return kind.upper()
    return "".join(attribute(tag, "val") for tag in descendants(properties, "tag"))


def _fields_of_marks(root: Element) -> Iterator[WordField]:
    """Such a field is "begin", its code, "separate", its text, and "end". It may hold others, and span paragraphs."""
    begun: list[WordField] = []
    for element in descendants(root, "fldChar", "instrText", "delInstrText", "t"):
        step = attribute(element, "fldCharType")
        if step == "begin":
            begun.append(WordField())
        if tag_of(element) == "t":
            for outer in begun:
                outer.runs.append(element.getparent())
        elif begun:
            begun[-1].marks.append(element)
            begun[-1].code += (element.text or "").strip("\n")
            if step == "end":
                yield begun.pop()


def _remove_from_run(mark: Element) -> None:
    run = mark.getparent()
    if run is None:
        return
    run.remove(mark)
    if run.getparent() is not None and all(one.tag == qualified(run, "rPr") for one in run):
        run.getparent().remove(run)
