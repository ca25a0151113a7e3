"""A copy of a Markdown or plain text manuscript with other citations and another list, for ``convert``.

Only what is replaced changes: the rest keeps its line ends, wrapping and markup.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import pairwise

from rapidfuzz.fuzz import partial_ratio_alignment

from stylegen._base.patterns import lazy_pattern
from stylegen._manuscripts.citations.body_text import as_raised
from stylegen._manuscripts.copies import TEXT_AMONG_REFERENCES, NewReference, NewText, reference_not_found
from stylegen._manuscripts.letters import letters_of
from stylegen._manuscripts.markdown_text import FRONT_MATTER, visible_characters
from stylegen._pipelines.list_writers import ReferenceList, format_lists

_MARKDOWN_ENDINGS = (".md", ".markdown", ".qmd", ".rmd")
_SIGN_OF_MARKDOWN = lazy_pattern(r"(?m)^#{1,6} \w|^```|\]\(https?://")
_LEAST_LIKENESS = 80
# What a reader drops from a reference, and so is no reason to keep its line.
_LINK_ADDRESS = lazy_pattern(r"(?<=\])\(<?https?://\S+\)|</?(?:i|em|b|strong)>|(?<=&)amp;")
_BEFORE_REFERENCE = lazy_pattern(r"[\W_]*(?:\d{1,4}[\W_]+)?")
_END_OF_LINK = lazy_pattern(r"\]\(#[^()\s]*\)")
_NOTE_DEFINITION = lazy_pattern(r"(?m)^(\[\^[^\]\s]+\]):.*")
_EMPHASIS_MARKS = lazy_pattern(r"(?<!\\)\*+|(?<![\w\\])_+|_+(?!\w)")


def is_markdown(source: str, name: str) -> bool:
    """By the file's name or, if that does not say, by its headings, code and links."""
    if name.lower().endswith((*_MARKDOWN_ENDINGS, ".txt")):
        return not name.lower().endswith(".txt")
    return bool(_SIGN_OF_MARKDOWN.search(source) or FRONT_MATTER.match(source))


class TextCopy:
    """A ``ManuscriptCopy`` of the ``source``, in which the ``references`` were found."""

    def __init__(self, source: str, references: Sequence[str], *, is_markdown: bool) -> None:
        self._source, self._is_markdown = source, is_markdown
        self._line_end = "\r\n" if "\r\n" in source else "\n"
        self._listed = list(_places_of_references(source, references))[::-1]
        self._characters = visible_characters(source, self._listed, is_markdown=is_markdown)
        self.text = "".join(character.text for character in self._characters)
        self.list_start = bisect_left(self._characters, self._listed[0][0], key=lambda character: character.start)
        self._changes: list[tuple[int, int, str]] = []
        self._warnings: list[str] = []
        self._notes = [(*note.span(), self.text.find(note[1])) for note in _NOTE_DEFINITION.finditer(self.text)]

    def reading_order(self, offset: int) -> tuple[int, int]:
        return next((mark for start, end, mark in self._notes if start <= offset < end), offset), offset

    def place(self, offset: int) -> str:
        lines_above = self._source.count("\n", 0, self._characters[offset].start)
        return f"line {lines_above + 1}"

    def replace(self, start: int, end: int, pieces: Sequence[NewText]) -> None:
        first, last = self._characters[start].start, self._characters[end - 1].end
        written = "".join(map(self._written, pieces))
        if self._source.endswith("[", 0, first) and (link := _END_OF_LINK.match(self._source, last)):
            first, last = first - 1, link.end()  # it pointed to the old reference
        if self._is_markdown:
            if written.endswith("]") and self._source.startswith(("(", "[", ":"), last) and not pieces[-1].is_markup:
                written = written.replace("[", r"\[").replace("]", r"\]")  # or it would be a link
            marks = _EMPHASIS_MARKS.findall(self._source, first, last)
            written += marks[-1] if len(marks) % 2 else ""  # its other half is outside the citation
        self._changes.append((first, last, written))

    def _written(self, piece: NewText) -> str:
        if piece.is_markup:
            return piece.text
        if not self._is_markdown:
            return as_raised(piece.text) if piece.is_raised else piece.text
        text = re.sub(r"[*_`<@$^]", r"\\\g<0>", piece.text)
        if piece.is_raised:
            is_for_pandoc = FRONT_MATTER.match(self._source) or re.search(r"\^\d+\^", self._source)
            return "^" + text.replace(" ", r"\ ") + "^" if is_for_pandoc else f"<sup>{text}</sup>"
        return re.sub(r"\S.*\S|\S", r"*\g<0>*", text) if piece.is_italic else text

    def flag(self, start: int, end: int, message: str) -> None:
        """A text has no comments. The warning gives the line."""

    def replace_list(self, references: Sequence[NewReference]) -> None:
        gaps = [self._source[end:start] for (_, end), (start, _) in pairwise(self._listed)]
        items = [reference.item for reference in references]
        written = format_lists([ReferenceList(items)], "markdown" if self._is_markdown else "text").decode()
        if not self._is_markdown and 2 * sum(gap.count("\n") > 1 for gap in gaps) > len(gaps):
            written = written.replace("\n", "\n\n")
        self.put_in_place_of_list(written.rstrip("\n"))

    def put_in_place_of_list(self, written: str) -> None:
        gaps = (self._source[end:start] for (_, end), (start, _) in pairwise(self._listed))
        others = [gap.strip() for gap in gaps if letters_of(gap)]
        if others:
            self._warnings.append(TEXT_AMONG_REFERENCES)
        self._changes.append((*self._listed[0], written.replace("\n", self._line_end)))
        for (_, previous_end), (start, end) in pairwise(self._listed):
            is_blank = not letters_of(self._source[previous_end:start])
            self._changes.append((previous_end if is_blank else start, end, ""))

    def finish(self) -> tuple[bytes, list[str]]:
        pieces, position = [], 0
        for start, end, written in sorted(self._changes):
            pieces += [self._source[position:start], written]
            position = end
        return "".join([*pieces, self._source[position:]]).encode("utf-8", "replace"), self._warnings


def _places_of_references(source: str, references: Sequence[str]) -> Iterator[tuple[int, int]]:
    """The start and end of each reference in the ``source``, from the last to the first."""
    shown = _LINK_ADDRESS.sub(lambda address: " " * len(address[0]), source)
    places = [place for place, character in enumerate(shown) for _ in letters_of(character)]
    letters = "".join(map(letters_of, shown))
    limit, next_start = len(letters), len(source)
    for number, reference in reversed(list(enumerate(references, 1))):
        found = _last_place(letters_of(reference), letters, limit)
        if not found:
            raise reference_not_found(number, reference)
        start, end = _with_punctuation(shown, places[found[0]], places[found[1] - 1] + 1)
        yield start, min(end, next_start)
        limit, next_start = found[0], start


def _last_place(wanted: str, letters: str, limit: int) -> tuple[int, int] | None:
    """A reader may drop or change a few letters, so a near match will do if there is no exact one."""
    if wanted and (start := letters.rfind(wanted, 0, limit)) >= 0:
        return start, start + len(wanted)
    near = partial_ratio_alignment(wanted, letters[:limit], score_cutoff=_LEAST_LIKENESS)
    return (near.dest_start, near.dest_end) if near and wanted else None


def _with_punctuation(source: str, start: int, end: int) -> tuple[int, int]:
    """Widen a reference over its bullet or number, and over the marks that close it."""
    line_start = source.rfind("\n", 0, start) + 1
    opening = _BEFORE_REFERENCE.fullmatch(source, line_start, start)
    closing = re.compile(r"(?:[^\w\r\n]|_)*(?=\r?\n|\Z)|[^\w\s]*").match(source, end)
    assert closing  # the pattern matches empty text
    return line_start if opening else start, closing.end()
