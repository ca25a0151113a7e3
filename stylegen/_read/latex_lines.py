"""Turns the LaTeX of one reference or paragraph into a line of text with its italics.

The reader of .bbl and .tex files calls it, and so does the splitter for a list that was pasted with its LaTeX.
"""

from stylegen._base.errors import Unrenderable
from stylegen._base.patterns import lazy_pattern
from stylegen._read.line import TextLine, line_of_runs
from stylegen._text.dois import DOI_START
from stylegen._text.latex.bbl import to_text
from stylegen._text.latex.convert import to_unicode
from stylegen._text.latex.macros import Macro
from stylegen._text.tagged_text import is_italic, labelled, tag_runs

_BARE_LINK = lazy_pattern(rf"(?<![^\s:(<])(?:https?://|www\.|{DOI_START})[^\s{{}}\\]+(?!\S)")


def line_of_latex(latex: str, macros: dict[str, Macro], marker: str = "") -> TextLine:
    """The line that ``latex`` prints, after any ``marker`` such as "[1] "."""
    try:
        # It is labelled as a field, because an unknown command inside a field is not an error.
        text = to_text(labelled(latex, "note"), macros)
    except Unrenderable:
        return TextLine(marker + to_unicode(latex))
    return line_of_runs([(marker, False), *((text[start:end], is_italic(tag)) for tag, start, end in tag_runs(text))])


def with_latex_read(line: TextLine) -> TextLine:
    """A ``line`` of plain text with its LaTeX typeset. A link stays as it is, though it may have a tilde."""
    read = line_of_latex(_BARE_LINK.sub(r"\\url{\g<0>}", line.text), {})
    return line._replace(text=read.text, fonts=read.fonts)
