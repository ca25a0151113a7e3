"""Writes references as new paragraphs of a Word file, in the type and spacing of the old list, for ``list_swap``."""

import copy
from collections import Counter
from collections.abc import Iterator

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Reference
from stylegen._manuscripts.word.characters import set_italic, text_element
from stylegen._manuscripts.word.editor import WordPassage
from stylegen._manuscripts.word.package import Element, attribute, child, descendants, new_element, tag_of
from stylegen._pipelines.list_writers.content import runs_by_link

_NOT_IN_XML = lazy_pattern("[\0-\x1f\ud800-\udfff\ufffe\uffff]")
_KEPT_RUN_PROPERTIES = ("rFonts", "color", "sz", "szCs", "lang")
_DROPPED_PARAGRAPH_PROPERTIES = ("numPr", "sectPr", "pPrChange", "pageBreakBefore", "rPr", "framePr")
# The format lays down the order of a paragraph's properties.
_BEFORE_NUMBERING = ("pStyle", "keepNext", "keepLines", "widowControl")
_AFTER_INDENT = ("contextualSpacing", "mirrorIndents", "suppressOverlap", "jc", "textDirection", "textAlignment",
                 "textboxTightWrap", "outlineLvl", "divId", "cnfStyle")  # fmt: skip
_HALF_INCH = "720"


class ParagraphMaker:
    """Makes paragraphs like the one that holds an ``old`` reference."""

    def __init__(self, old: WordPassage) -> None:
        model = old.parts()
        self._paragraph = model[-1].paragraph
        self._is_numbered_by_word = old.has_automatic_number or bool(descendants(self._paragraph, "numPr"))
        self._has_typed_number = model[0].text in "[(0123456789"
        outside_links = [part.run for part in model if tag_of(part.run.getparent()) != "hyperlink"]
        first_runs = Counter(outside_links[: len(outside_links) // 2 + 1] or [model[0].run])  # links come last
        self._run = first_runs.most_common(1)[0][0]

    def paragraph(self, reference: Reference) -> Element:
        paragraph = new_element(self._paragraph, "p")
        paragraph.append(self._paragraph_properties())
        for address, runs in runs_by_link(reference):
            made = [self._text_run(run.text, is_italic=run.italic) for run in runs]
            paragraph.extend(self._link(address, made) if address else made)
        return paragraph

    def _paragraph_properties(self) -> Element:
        old, properties = child(self._paragraph, "pPr"), new_element(self._paragraph, "pPr")
        kept = [] if old is None else [one for one in old if tag_of(one) not in _DROPPED_PARAGRAPH_PROPERTIES]
        properties.extend(map(copy.deepcopy, kept))
        if self._is_numbered_by_word:
            self._switch_numbering_off(properties)
        if self._is_numbered_by_word or self._has_typed_number:
            _give_hanging_indent(properties)
        return properties

    def _switch_numbering_off(self, properties: Element) -> None:
        """The paragraph's style may number it too."""
        numbering = new_element(properties, "numPr")
        numbering.append(new_element(properties, "numId", val="0"))
        properties.insert(sum(tag_of(one) in _BEFORE_NUMBERING for one in properties), numbering)

    def _run_with(self, content: Element) -> Element:
        run, old = new_element(self._run, "r"), child(self._run, "rPr")
        properties = new_element(run, "rPr")
        kept = [] if old is None else [one for one in old if tag_of(one) in _KEPT_RUN_PROPERTIES]
        properties.extend(map(copy.deepcopy, kept))
        run.extend([properties, content])
        return run

    def _text_run(self, text: str, *, is_italic: bool) -> Element:
        run = self._run_with(text_element(self._run, _NOT_IN_XML.sub(" ", text)))
        if is_italic:
            set_italic(run, True, None)
        return run

    def _link(self, address: str, runs: list[Element]) -> Iterator[Element]:
        """A link as a field, which needs no entry in another part of the file, and can be tracked like any text."""
        begin, separate, end = (
            self._run_with(new_element(self._run, "fldChar", fldCharType=step)) for step in ("begin", "separate", "end")
        )
        code = self._run_with(text_element(self._run, f' HYPERLINK "{address}" ', "instrText"))
        yield from (begin, code, separate, *runs, end)


def _give_hanging_indent(properties: Element) -> None:
    """The numbers showed where each reference begins, and they may be gone."""
    old = child(properties, "ind")
    if old is not None:
        if attribute(old, "hanging") not in ("", "0"):
            return
        properties.remove(old)
    indent = new_element(properties, "ind", left=_HALF_INCH, hanging=_HALF_INCH)
    properties.insert(sum(tag_of(one) not in _AFTER_INDENT for one in properties), indent)
