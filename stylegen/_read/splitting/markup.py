"""Removes the bullets, Markdown, LaTeX, leftover HTML and ligatures that a list's format adds to its references.

The splitter calls it last. Emphasis in Markdown, LaTeX or HTML is kept as italics.
"""

import re

from stylegen._base.patterns import lazy_pattern
from stylegen._read.line import TextLine, line_of_runs
from stylegen._read.splitting.markers import BULLET
from stylegen._text.folding import LIGATURES
from stylegen._text.latex.superscripts import lowered, raised

_EMPHASIS = lazy_pattern(
    r"(?<![\w*\\/])(?P<sign>\*{1,3}|_{1,2})(?P<text>[^\s*_](?:[^*]{0,500}?[^\s*_\\])??)(?P=sign)(?![^\W_]|[*_])"
)
"""Markdown's ``*italic*``, ``_italic_`` or ``**bold**``, but not such signs inside a word or a link."""
_MARKDOWN_LINK = lazy_pattern(r"\[([^\[\]]{1,500})\]\((https?://(?:[^\s()]|\([^\s()]{0,99}\)){1,999})\)")
_MARKDOWN_ESCAPE = lazy_pattern(r"\\([\[\]*_.#&<>()-])")
# "a)", "iv." or a superscript number. No citation style counts so, so unlike "[1]" they are no part of a reference.
_LETTER_OR_ROMAN_MARKER = lazy_pattern(r"\(?(?:[a-z]|[ivx]{2,6})[.)] |[⁰¹²³⁴-⁹]+ ?")
_ENTITY = lazy_pattern(r"&(?:[A-Za-z]{2,8}|#\d{2,5}|#x[\dA-Fa-f]{2,4});")
# The font tags of HTML and of JATS.
_ITALIC_TAGS = lazy_pattern(r"(?i)<(?:i|em|italic)>([^<>]*)</(?:i|em|italic)>")
_OTHER_FONT_TAGS = lazy_pattern(r"(?i)<(?P<font>b|strong|bold|scp?|sub|sup)>(?P<text>[^<>]*)</(?P=font)>")
_LATEX_FONT = r"\\(?:emph|text(?:it|bf|sc|sl)|url)\{|\{\\(?:em|it|bf|sc|sl) |\\newblock\b"
_LATEX_ACCENT = r"\\[\"'`^~]\{?[A-Za-z]"
_LATEX = lazy_pattern(f"{_LATEX_FONT}|{_LATEX_ACCENT}")
_SHARE_OF_MARKUP = 0.2


def without_markup(references: list[TextLine]) -> list[TextLine]:
    """Remove each kind of markup that much of the list has. A stray dash or asterisk belongs to its reference."""
    references = _without_bullets(references)
    readers = ((_has_markdown, _read_markdown), (_has_latex, _read_latex), (_has_html, _read_html))
    for has_markup, read_markup in readers:
        if sum(has_markup(line.text) for line in references) > _SHARE_OF_MARKUP * len(references):
            references = [line if line.fonts else read_markup(line) for line in references]
    return references


def _without_bullets(references: list[TextLine]) -> list[TextLine]:
    bullets = [BULLET.match(line.text) for line in references]
    if len(references) > 1:  # alone, "v. Neumann" is a name
        bullets = [
            bullet or _LETTER_OR_ROMAN_MARKER.match(line.text) for line, bullet in zip(references, bullets, strict=True)
        ]
    if sum(map(bool, bullets)) <= len(references) / 2:
        return references
    return [
        line.cut(bullet.end()) if bullet and bullet.end() < len(line.text) else line
        for line, bullet in zip(references, bullets, strict=True)
    ]


def without_ligatures(line: TextLine) -> TextLine:
    """Spell out ligatures such as "ﬁ", and stretch the font mask to match."""
    text = line.text.translate(LIGATURES)
    if len(text) == len(line.text):
        return line
    fonts = (font * len(letter.translate(LIGATURES)) for letter, font in zip(line.text, line.fonts, strict=False))
    return line._replace(text=text, fonts="".join(fonts))


def _has_markdown(text: str) -> bool:
    # The tests for single characters spare most references the slower patterns.
    if ("*" in text or "_" in text) and _EMPHASIS.search(text):
        return True
    return "](" in text and bool(_MARKDOWN_LINK.search(text))


def _read_markdown(line: TextLine) -> TextLine:
    text = _MARKDOWN_LINK.sub(_link_text, line.text)
    runs, position = [], 0
    for found in _EMPHASIS.finditer(text):
        is_italic = len(found["sign"]) != 2  # two signs mean bold
        runs += [(text[position : found.start()], False), (found["text"], is_italic)]
        position = found.end()
    runs.append((text[position:], False))
    read = line_of_runs((_MARKDOWN_ESCAPE.sub(r"\1", run), italic) for run, italic in runs)
    return line._replace(text=read.text, fonts=read.fonts)


def _has_latex(text: str) -> bool:
    return "\\" in text and bool(_LATEX.search(text))


def _read_latex(line: TextLine) -> TextLine:
    from stylegen._read.latex_lines import with_latex_read  # slow to import, and few lists need it

    return with_latex_read(line)


def _has_html(text: str) -> bool:
    return bool(_ENTITY.search(text) or _ITALIC_TAGS.search(text))


def _read_html(line: TextLine) -> TextLine:
    """Databases export references with "&amp;" and "<i>" left in."""
    from html import unescape

    # Without italics beside it, a tag is as likely to be what a title is about.
    text = _OTHER_FONT_TAGS.sub(_without_font_tag, line.text) if _ITALIC_TAGS.search(line.text) else line.text
    pieces = (_ENTITY.sub(lambda entity: unescape(entity[0]), piece) for piece in _ITALIC_TAGS.split(text))
    # After the split, every second piece is the text inside an italic tag.
    read = line_of_runs((piece, index % 2 == 1) for index, piece in enumerate(pieces))
    return line._replace(text=read.text, fonts=read.fonts)


def _without_font_tag(tagged: re.Match[str]) -> str:
    font, text = tagged["font"].lower(), tagged["text"]
    if font == "sup":
        return raised(text, in_maths=False)
    return lowered(text) if font == "sub" else text


def _link_text(link: re.Match[str]) -> str:
    """Keep a Markdown link's text, or its address if the text is only a word such as "link"."""
    return link[2] if link[1].lower() in ("link", "doi", "url", "pdf") else link[1]
