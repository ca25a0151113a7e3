"""Bullets, Markdown, traces of HTML and ligatures: what a list's format adds to its references."""

import re

from stylegen._base.patterns import lazy_pattern
from stylegen._read.line import Line, line_of_runs
from stylegen._read.splitting.markers import BULLET
from stylegen._text.folding import LIGATURES
from stylegen._text.latex.scripts import lowered, raised

_EMPHASIS = lazy_pattern(
    r"(?<![\w*\\/])(?P<sign>\*{1,3}|_{1,2})(?P<text>[^\s*_](?:[^*]{0,500}?[^\s*_\\])??)(?P=sign)(?![^\W_]|[*_])"
)
_LINK = lazy_pattern(r"\[([^\[\]]{1,500})\]\((https?://(?:[^\s()]|\([^\s()]{0,99}\)){1,999})\)")
_ESCAPE = lazy_pattern(r"\\([\[\]*_.#&<>()-])")
# No style counts in these ways, so unlike "[1]" they are no part of a reference.
_COUNTER = lazy_pattern(r"\(?(?:[a-z]|[ivx]{2,6})[.)] |[⁰¹²³⁴-⁹]+ ?")
_ENTITY = lazy_pattern(r"&(?:[A-Za-z]{2,8}|#\d{2,5}|#x[\dA-Fa-f]{2,4});")
# Those of HTML and of JATS.
_ITALIC_TAGS = lazy_pattern(r"(?i)<(?:i|em|italic)>([^<>]*)</(?:i|em|italic)>")
_OTHER_FONT_TAGS = lazy_pattern(r"(?i)<(?P<font>b|strong|bold|scp?|sub|sup)>(?P<text>[^<>]*)</(?P=font)>")
_SHARE_OF_MARKUP = 0.2


def without_markup(references: list[Line]) -> list[Line]:
    """A stray dash or asterisk belongs to its reference; only the habit of a whole list is markup."""
    is_list = len(references) > 1  # alone, "v. Neumann" is a name
    bullets = [BULLET.match(line.text) or (_COUNTER.match(line.text) if is_list else None) for line in references]
    if sum(map(bool, bullets)) > len(references) / 2:
        references = [
            line.cut(bullet.end()) if bullet and bullet.end() < len(line.text) else line
            for line, bullet in zip(references, bullets, strict=True)
        ]
    if sum(_has_markdown(line.text) for line in references) > _SHARE_OF_MARKUP * len(references):
        references = [line if line.fonts else _read_markdown(line) for line in references]
    if sum(_has_html(line.text) for line in references) > _SHARE_OF_MARKUP * len(references):
        references = [line if line.fonts else _read_html(line) for line in references]
    return references


def without_ligatures(line: Line) -> Line:
    text = line.text.translate(LIGATURES)
    if len(text) == len(line.text):
        return line
    fonts = (font * len(letter.translate(LIGATURES)) for letter, font in zip(line.text, line.fonts, strict=False))
    return line._replace(text=text, fonts="".join(fonts))


def _has_markdown(text: str) -> bool:
    return bool((("*" in text or "_" in text) and _EMPHASIS.search(text)) or ("](" in text and _LINK.search(text)))


def _read_markdown(line: Line) -> Line:
    text = _LINK.sub(_link_text, line.text)
    runs, position = [], 0
    for found in _EMPHASIS.finditer(text):
        runs += [(text[position : found.start()], False), (found["text"], len(found["sign"]) != 2)]
        position = found.end()
    runs.append((text[position:], False))
    read = line_of_runs((_ESCAPE.sub(r"\1", run), italic) for run, italic in runs)
    return line._replace(text=read.text, fonts=read.fonts)


def _has_html(text: str) -> bool:
    return bool(_ENTITY.search(text) or _ITALIC_TAGS.search(text))


def _read_html(line: Line) -> Line:
    """Databases export references with "&amp;" and "<i>" left in."""
    from html import unescape

    # Without italics beside it, a tag is as likely to be what a title is about.
    text = _OTHER_FONT_TAGS.sub(_in_font, line.text) if _ITALIC_TAGS.search(line.text) else line.text
    pieces = (_ENTITY.sub(lambda entity: unescape(entity[0]), piece) for piece in _ITALIC_TAGS.split(text))
    read = line_of_runs((piece, bool(index % 2)) for index, piece in enumerate(pieces))
    return line._replace(text=read.text, fonts=read.fonts)


def _in_font(tagged: re.Match[str]) -> str:
    font, text = tagged["font"].lower(), tagged["text"]
    return raised(text, in_maths=False) if font == "sup" else lowered(text) if font == "sub" else text


def _link_text(link: re.Match[str]) -> str:
    return link[2] if link[1].lower() in ("link", "doi", "url", "pdf") else link[1]
