"""Splits a Word file's runs into characters, finds a text among them, and rebuilds the runs that changed.

Word stores a paragraph as runs: stretches of text with one format, which may end anywhere, even inside a word. The
editor works on single characters, so that it need not care where.
"""

import copy
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from itertools import groupby
from typing import Literal

from lxml import etree

from stylegen._base.patterns import lazy_pattern
from stylegen._base.xml import parse_xml
from stylegen._manuscripts.letters import letters_of
from stylegen._manuscripts.word.package import Element, attribute, child, descendants, new_element, qualified, tag_of
from stylegen._manuscripts.word.tracking import ChangeTracker
from stylegen._read.documents.equations import omml_text
from stylegen._read.documents.symbol_font import as_printed, character_of, has_own_encoding
from stylegen._read.flow_document import FontRun

EQUATION = "{*}oMath"

_TEXT_OF_TAG = {"tab": " ", "ptab": " ", "br": " ", "cr": " ", "noBreakHyphen": "-"}
_UNPRINTED_TAGS = ("del", "moveFrom", "Fallback")
LINK_FORMATTING = ("rStyle", "u", "color")
_PROPERTIES_BEFORE_ITALIC = ("rStyle", "rFonts", "b", "bCs")
_PROPERTIES_AFTER_POSITION = ("rtl", "cs", "em", "lang", "eastAsianLayout", "specVanish", "oMath", "rPrChange")
_LETTER_WITH_ACCENTS = lazy_pattern(r"(?s).[\u0300-\u036f]*")
_SPACE_PRESERVED = "{http://www.w3.org/XML/1998/namespace}space"


@dataclass(eq=False)
class RunPart:
    """One character of a run, an element in it such as a tab or a field's mark, or the text that an edit adds."""

    run: Element
    text: str
    element: Element = None
    """The XML element, if it is not plain text."""
    italic: bool | None = None
    raised: bool | None = None
    """In both, None keeps the run's format."""
    change: Literal["", "ins", "del", "anchor"] = ""
    """An "anchor" is an element that stands between runs, such as the start of a comment."""
    before: "list[RunPart]" = field(default_factory=list)
    after: "list[RunPart]" = field(default_factory=list)
    """What is added on each side of it."""
    read_as: str | None = None
    """What a reader gives for it, if not its ``text``: "α" for an "a" in the font Symbol, or a whole equation."""

    @property
    def printed(self) -> str:
        return self.text if self.read_as is None else self.read_as

    @property
    def paragraph(self) -> Element:
        return next(self.run.iterancestors(_paragraph_tag(self.run)), None)


def _paragraph_tag(element: Element) -> str:
    """The namespace is taken from the root, since an equation has another."""
    return qualified(element.getroottree().getroot(), "p")


class CharacterIndex:
    """The visible text under some elements, as ``parts``, in which the text that a reader gave can be found again.

    A reader tidies spaces, hyphens and Markdown, so only letters and digits are searched for. A "letter" below is a
    place in the string of those.
    """

    def __init__(self, roots: Sequence[Element]) -> None:
        self.parts = [part for root in roots for part in _visible_parts(root)]
        letters = [letters_of(part.printed) for part in self.parts]
        self.letters = "".join(letters)
        self._part_of_letter = [index for index, own in enumerate(letters) for _ in own]

    def is_text(self, first_letter: int, count: int) -> bool:
        """Whether any of ``count`` letters stands outside an equation, and so can be edited or marked."""
        return any(self.parts[index].text for index in self._part_of_letter[first_letter : first_letter + count])

    def parts_at(self, text: str, first_letter: int) -> list[int | None]:
        """For each character of a ``text`` that was found at ``first_letter``, its index in ``parts``, if any."""
        first = self._part_of_letter[first_letter]
        last = self._part_of_letter[first_letter + len(letters_of(text)) - 1]
        window = [index for index in range(self._edge(first, -1), self._edge(last, 1) + 1) if self.parts[index].text]
        stored = [_comparable(self.parts[index].printed) for index in window]
        places: list[int | None] = [None] * len(text)
        matcher = SequenceMatcher(None, list(map(_comparable, text)), stored, autojunk=False)
        for start, stored_start, size in matcher.get_matching_blocks():
            places[start : start + size] = window[stored_start : stored_start + size]
        return places

    def _edge(self, index: int, step: int) -> int:
        """Go from a letter over the punctuation beside it, within its paragraph."""
        paragraph = self.parts[index].paragraph
        while 0 <= index + step < len(self.parts):
            part = self.parts[index + step]
            if letters_of(part.printed) or part.paragraph is not paragraph:
                break
            index += step
        return index


def _comparable(character: str) -> str:
    return " " if character.isspace() else unicodedata.normalize("NFKC", character).replace("−", "-")


def _visible_parts(root: Element) -> Iterator[RunPart]:
    """An equation is one part. It has no ``text``, so it helps to find a passage, but no edit can touch it."""
    for element in filter(_is_visible, root.iter(qualified(root, "r"), EQUATION)):
        if tag_of(element) == "r":
            yield from parts_of(element)
        else:
            equation = parse_xml(etree.tostring(element, with_tail=False), "an equation")
            yield RunPart(element, "", element, read_as=omml_text(equation))


def visible_runs(root: Element) -> Iterator[Element]:
    return filter(_is_visible, descendants(root, "r"))


def _is_visible(element: Element) -> bool:
    """Whether a run or an equation is printed, other than as a piece of an equation."""
    is_left_out = any(tag_of(parent) in (*_UNPRINTED_TAGS, "oMath") for parent in element.iterancestors())
    return not is_left_out and not _is_hidden(element)


def _is_hidden(run: Element) -> bool:
    vanish = run.find(f"{qualified(run, 'rPr')}/{qualified(run, 'vanish')}")
    return vanish is not None and attribute(vanish, "val") in ("", "1", "true", "on")


def parts_of(run: Element) -> Iterator[RunPart]:
    font = _symbol_font_of(run)
    for element in run:
        tag = tag_of(element)
        if tag == "t":
            for letter in _LETTER_WITH_ACCENTS.findall(element.text or ""):
                yield RunPart(run, letter, read_as=as_printed(FontRun(letter), font).text if font else None)
        elif tag == "sym":
            yield RunPart(run, _symbol(element), element)
        elif tag != "rPr":
            yield RunPart(run, _TEXT_OF_TAG.get(tag, ""), element)


def _symbol_font_of(run: Element) -> str:
    """The name of the run's font, if its codes stand for other characters. Otherwise empty."""
    fonts = run.find(f"{qualified(run, 'rPr')}/{qualified(run, 'rFonts')}")
    name = "" if fonts is None else attribute(fonts, "ascii")
    return name if has_own_encoding(name) else ""


def has_text(run: Element) -> bool:
    return any(part.text.strip() for part in parts_of(run))


def _symbol(element: Element) -> str:
    code = attribute(element, "char")
    character = character_of(int(code, 16) if re.fullmatch(r"[\da-fA-F]{1,4}", code) else 0)
    return as_printed(FontRun(character), attribute(element, "font")).text


def rebuild(run: Element, own_parts: Sequence[RunPart], tracker: ChangeTracker | None) -> None:
    """Replace the ``run`` with new ones. A new run begins wherever the italics or the kind of change differ."""
    stretches = [list(group) for _, group in groupby(_with_additions(own_parts, tracker), key=_kind_of_run)]
    made = [(stretch[0], new) for stretch in stretches for new in _new_elements(run, stretch, tracker)]
    parent = run.getparent()
    ends_link = tag_of(parent) == "hyperlink" and run.getnext() is None
    for _, new in made:
        run.addprevious(new)
    parent.remove(run)
    if ends_link:
        _move_closing_marks_out(parent, made)
    for part, new in made:
        _track(new, part, tracker)


def _with_additions(own_parts: Sequence[RunPart], tracker: ChangeTracker | None) -> list[RunPart]:
    """What is deleted stays only if it is to be tracked."""
    return [part for own in own_parts for part in (*own.before, own, *own.after) if tracker or part.change != "del"]


def _kind_of_run(part: RunPart) -> tuple[str, bool | None, bool | None]:
    return part.change, part.italic, part.raised


def _track(run: Element, part: RunPart, tracker: ChangeTracker | None) -> None:
    if tracker and part.change == "ins":
        tracker.mark_inserted(run)
    elif tracker and part.change == "del":
        tracker.mark_deleted(run)


def _move_closing_marks_out(link: Element, made: list[tuple[RunPart, Element]]) -> None:
    """A full stop that is added after a link is no part of it."""
    for part, new in reversed(made):
        if part.change != "anchor" and (part.change != "ins" or letters_of(part.text)):
            return
        for formatting in descendants(new, *LINK_FORMATTING):
            formatting.getparent().remove(formatting)
        link.addnext(new)


def _new_elements(model: Element, parts: list[RunPart], tracker: ChangeTracker | None) -> list[Element]:
    """A run of the ``parts``, in the format of the run ``model``; or the anchors, if they are that."""
    if parts[0].change == "anchor":
        return [part.element for part in parts]
    run = _empty_run_like(model, is_for_new_text=parts[0].change == "ins")
    _set_format(run, parts[0], tracker)
    for is_text, group in groupby(parts, key=lambda part: part.element is None):
        stretch = list(group)
        run.extend(
            [text_element(run, "".join(part.text for part in stretch))]
            if is_text
            else [part.element for part in stretch]
        )
    return [run]


def _set_format(run: Element, part: RunPart, tracker: ChangeTracker | None) -> None:
    if part.italic is not None and part.change != "del":
        set_italic(run, part.italic, None if part.change == "ins" else tracker)
    if part.raised is not None:
        _set_raised(run, part.raised)


def _empty_run_like(model: Element, *, is_for_new_text: bool) -> Element:
    """New text does not take a symbol font, in which its letters would be printed as Greek."""
    run = model.makeelement(model.tag, model.attrib)
    if child(model, "rPr") is not None:
        properties = copy.deepcopy(child(model, "rPr"))
        if is_for_new_text and _symbol_font_of(model):
            properties.remove(child(properties, "rFonts"))
        run.append(properties)
    return run


def text_element(model: Element, text: str, name: str = "t") -> Element:
    element = new_element(model, name)
    element.text = text
    element.set(_SPACE_PRESERVED, "preserve")
    return element


def set_italic(run: Element, is_italic: bool, tracker: ChangeTracker | None) -> None:
    if child(run, "rPr") is None:
        run.insert(0, new_element(run, "rPr"))
    properties = child(run, "rPr")
    if tracker:
        tracker.keep_format(properties)
    if child(properties, "i") is not None:
        properties.remove(child(properties, "i"))
    italic = new_element(run, "i") if is_italic else new_element(run, "i", val="0")
    properties.insert(sum(tag_of(one) in _PROPERTIES_BEFORE_ITALIC for one in properties), italic)


def _set_raised(run: Element, is_raised: bool) -> None:
    """Only new text is raised or lowered, so there is no change to track."""
    if child(run, "rPr") is None:
        run.insert(0, new_element(run, "rPr"))
    properties = child(run, "rPr")
    if child(properties, "vertAlign") is not None:
        properties.remove(child(properties, "vertAlign"))
    position = new_element(run, "vertAlign", val="superscript" if is_raised else "baseline")
    properties.insert(sum(tag_of(one) not in _PROPERTIES_AFTER_POSITION for one in properties), position)
