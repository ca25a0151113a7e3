"""Removes the lines of a pasted list that belong to no reference: headings, rules, page numbers and running heads.

The splitter calls it before it looks for the starts of references.
"""

import re
from collections import Counter
from collections.abc import Iterable

from stylegen._base.patterns import lazy_pattern
from stylegen._read.headings import is_list_heading, is_publication_subheading
from stylegen._read.line import TextLine, without_lines
from stylegen._read.splitting.boundary_model import boundary_model
from stylegen._text.years import YEAR

PAGE_NUMBER = lazy_pattern(
    r"\d{1,4}|[-–—] ?\d{1,4} ?[-–—]|(?i:page|seite) \d{1,4}(?: ?(?:of|von|/) ?\d{1,4})?|\d{1,3} (?:of|/) \d{1,3}"
)
_MARKDOWN_HEADING_OR_RULE = lazy_pattern(r"#{1,6} .*|[-=_*~ ]{3,}|```\w*|\*\*[^*\d]{1,40}\*\*:?")
_INTRODUCTION = lazy_pattern(r"[^.,;]{1,60}:")
"""A first line such as "Here are my sources:"."""
_NUMBERED_HEAD = lazy_pattern(
    r"(?P<before>[A-Z].{6,}[\w)]) (?P<last>(?!19|20)\d{4}|\d{1,3})"  # "Tides and Mud 213"
    r"|(?P<first>\d{1,4}) (?P<after>[A-Z].{6,}(?:[^.]|al\.))"  # "214 J. Bell et al."
)
_LINES_BETWEEN_HEADS = range(20, 300)
_LONGEST_LINE = 90
_INVISIBLE = "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff "
"""Zero-width characters and marks of direction, and the spaces between them."""


def without_invisible_edges(lines: list[TextLine]) -> list[TextLine]:
    """Remove the zero-width characters that citation websites put round a reference, and lines that have no more."""
    visible = (_trimmed(line) if line.text[:1] in _INVISIBLE or line.text[-1] in _INVISIBLE else line for line in lines)
    return [line for line in visible if line.text or line.heading]


def _trimmed(line: TextLine) -> TextLine:
    return line.cut(len(line.text) - len(line.text.lstrip(_INVISIBLE)), len(line.text.rstrip(_INVISIBLE)))


def without_non_reference_lines(lines: list[TextLine]) -> list[TextLine]:
    short = [index for index, line in enumerate(lines) if len(line.text) < _LONGEST_LINE]
    headings = {index for index in short if _is_heading(lines, index)}
    return without_lines(
        lines, headings | _year_headings(lines, short, headings) | _page_numbers_and_heads(lines, short)
    )


def without_running_heads(lines: list[TextLine]) -> list[TextLine]:
    """Remove page numbers and running heads, but keep headings, which the document model needs."""
    short = [index for index, line in enumerate(lines) if len(line.text) < _LONGEST_LINE]
    return without_lines(
        lines, {index for index in _page_numbers_and_heads(lines, short) if not is_list_heading(lines[index].text)}
    )


def _page_numbers_and_heads(lines: list[TextLine], short: list[int]) -> set[int]:
    numbers = {
        index for index in short if PAGE_NUMBER.fullmatch(lines[index].text) and not _is_end_of_reference(lines, index)
    }
    return numbers | _running_heads(lines, numbers) | _numbered_heads(lines, short)


def _is_heading(lines: list[TextLine], index: int) -> bool:
    line = lines[index]
    if line.heading or _MARKDOWN_HEADING_OR_RULE.fullmatch(line.text):
        return True
    if index == 0:
        return _begins_with_introduction(lines) or _has_words_of_heading(lines, index, before="")
    before = lines[index - 1].text if line.gap is False else ""
    # A title may end in a word such as "Literature" that has a line to itself.
    is_mid_sentence = before[-1:].isalpha() and "/" not in before.rpartition(" ")[2]
    return not is_mid_sentence and _has_words_of_heading(lines, index, before)


def _begins_with_introduction(lines: list[TextLine]) -> bool:
    return len(lines) > 1 and bool(lines[1].gap and _INTRODUCTION.fullmatch(lines[0].text))


def _has_words_of_heading(lines: list[TextLine], index: int, before: str) -> bool:
    """Words such as "Proceedings" are no subheading on the last line, or after a comma at the end of ``before``."""
    text = lines[index].text
    may_be_subheading = index + 1 < len(lines) and not before.endswith(",")
    return is_list_heading(text) or (may_be_subheading and is_publication_subheading(text))


def _year_headings(lines: list[TextLine], short: list[int], headings: set[int]) -> set[int]:
    """Find the years that head the groups of a list sorted by year.

    Such a list begins with a year, and each heading's year comes again in the reference under it.
    """
    years = [index for index in short if YEAR.fullmatch(lines[index].text.removesuffix(":"))]
    if not years or not headings.issuperset(range(years[0])):
        return set()
    return {
        index for index in years if any(lines[index].text[:4] in line.text for line in lines[index + 1 : index + 5])
    }


def _is_end_of_reference(lines: list[TextLine], index: int) -> bool:
    """Whether a number on a line of its own is the end of a reference, not the number of the page."""
    line = lines[index]
    if not line.text.isdigit() or not _follows_closely(lines, index):
        return False
    before = lines[index - 1].text
    is_rest_of_link = "/" in before.rpartition(" ")[2] and before[-1] in "-_="
    if YEAR.fullmatch(line.text) or is_rest_of_link:
        return True
    if _references_end_with_stops(lines, index) or not _may_precede_number(before):
        return False
    return index + 1 == len(lines) or boundary_model().log_odds(f"{before} {line.text}", lines[index + 1].text) > 0


def _follows_closely(lines: list[TextLine], index: int) -> bool:
    """Whether the line is straight under another, and is not pushed to the centre or the right."""
    return index > 0 and lines[index].gap is False and lines[index].indent <= lines[index - 1].indent + 12


def _references_end_with_stops(lines: list[TextLine], index: int) -> bool:
    """Whether many nearby lines end with a full stop. In such a style no reference ends with a bare number."""
    near = lines[max(index - 20, 0) : index + 20]
    return sum(line.text.endswith(".") for line in near) > max(2, len(near) / 5)


def _may_precede_number(text: str) -> bool:
    return text.endswith((",", ":", "-", "–", " p.", " pp.")) or text[-1].isalpha()


def _running_heads(lines: list[TextLine], page_numbers: set[int]) -> set[int]:
    """Find the lines whose words recur beside several page breaks, and nowhere else."""
    beside_breaks = _beside_page_breaks(lines, page_numbers)
    words = {
        index: re.sub(r"^\d+ | \d+$", "", lines[index].text)
        for index in beside_breaks - page_numbers
        if 0 <= index < len(lines) and 8 < len(lines[index].text) < _LONGEST_LINE
    }
    # Left and right pages may have different heads, so one head need not be at every break.
    heads = _recurring_heads(words.values(), fewest=max(2, len(beside_breaks) // 6))
    if heads:
        heads -= {lines[index].text for index in range(1, len(lines)) if index not in beside_breaks}
    return {index for index, text in words.items() if text in heads}


def _beside_page_breaks(lines: list[TextLine], page_numbers: set[int]) -> set[int]:
    """Return the indices next to a page number or at the top of a page. Some may be past the ends of ``lines``."""
    beside_numbers = {index + step for index in page_numbers for step in (-1, 1)}
    return beside_numbers | {index for index, line in enumerate(lines) if line.gap is None}


def _recurring_heads(texts: Iterable[str], fewest: int) -> set[str]:
    return {text for text, count in Counter(texts).items() if count >= fewest and not _ends_like_reference(text)}


def _numbered_heads(lines: list[TextLine], short: list[int]) -> set[int]:
    """Find running heads that include the page number: the same words come a page later with the next number."""
    latest: dict[str, tuple[int, int]] = {}
    heads: set[int] = set()
    for index in short:
        if found := _NUMBERED_HEAD.fullmatch(lines[index].text):
            words, number = found["before"] or found["after"], int(found["first"] or found["last"])
            earlier, earlier_number = latest.get(words, (index, number))
            if number - earlier_number in (1, 2) and index - earlier in _LINES_BETWEEN_HEADS:
                heads |= {earlier, index}
            latest[words] = index, number
    return heads


def _ends_like_reference(text: str) -> bool:
    return text.endswith(".") and not text.endswith("al.")
