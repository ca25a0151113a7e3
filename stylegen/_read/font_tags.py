"""Reads text whose fonts are given by PostScript font names in tags: ``<Times-Italic>Nature</Times-Italic>``.

Some PostScript converters write this form. ``read_references`` applies it to any reference that has such tags.
"""

from dataclasses import replace

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import Reference

_FACE = "Roman|Regular|Book|Medium|Light|(?:Bold)?(?:Italic|Oblique)|Bold"
FONT_TAG = lazy_pattern(rf"<(/?)([A-Z][A-Za-z]{{1,40}}-(?:{_FACE})(?:MT)?|Helvetica|Courier|Symbol)>")
_CLOSING_MARKS = ",.;:)]"


def read_font_tags(reference: Reference) -> Reference:
    """Remove the font tags from a reference's text, and record which parts were italic."""
    first, *tagged = FONT_TAG.split(reference.text)
    if not tagged:
        return reference
    runs = [(first, False)]
    open_fonts: list[str] = []
    # Splitting gives three strings for each tag: its slash if it has one, its font, and the text after it.
    for closing, font, run in zip(tagged[::3], tagged[1::3], tagged[2::3], strict=True):
        if closing:
            del open_fonts[-1:]
        else:
            open_fonts.append(font)
        runs.append((run, bool(open_fonts) and ("Italic" in open_fonts[-1] or "Oblique" in open_fonts[-1])))
    text, italics = _join(runs)
    return replace(reference, text=text, italics=italics)


def _join(runs: list[tuple[str, bool]]) -> tuple[str, tuple[tuple[int, int], ...]]:
    """Join runs into one text, and return it with the ranges of its italics.

    Converters pad their tags with spaces. Such a space is dropped before punctuation, so that "Nature ," becomes
    "Nature,".
    """
    parts: list[str] = []
    italics: list[tuple[int, int]] = []
    length, needs_space, was_italic = 0, False, False
    for run, italic in runs:
        words = " ".join(run.split())
        needs_space = needs_space or run[:1].isspace()
        if not words:
            continue
        space = " " if length and needs_space and words[0] not in _CLOSING_MARKS else ""
        parts.append(space + words)
        length += len(parts[-1])
        if italic:
            start = italics.pop()[0] if was_italic else length - len(words)
            italics.append((start, length))
        needs_space, was_italic = run[-1].isspace(), italic
    return "".join(parts), tuple(italics)
