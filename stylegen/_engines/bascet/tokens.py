"""A reference as BASCET sees it: its tokens, their forms, and the spaces and changes of font between them.

The paper calls this the physical structure. Training and parsing both begin by building it. A token's *form* is its
shape, such as "Aaaaa" for "Tides", or the punctuation mark that it is.
"""

from bisect import bisect_left, bisect_right
from functools import lru_cache

from stylegen._base.reference import Reference, Span
from stylegen._text.lexer import Lexer, Token, span_indices

ITALIC_ON, ITALIC_OFF = "\ue000", "\ue001"
"""In a separator's text, these stand for a change of font. Each is one character, and so one edit."""
_NO_FONTS = str.maketrans("", "", ITALIC_ON + ITALIC_OFF)
_PLAIN_MARKS = str.maketrans("“”„«»‘’`‐‑−–—" + ITALIC_ON + ITALIC_OFF, '"""""' + "'''-----??")

WORD_FORMS = ("a", "aa", "A", "AA", "AAAA", "Aa", "Aaaaa", "script", "9", "99", "999", "9999", "year", "99999")
FORMS = (*WORD_FORMS, *".,:;-()[]\"'/&?+", "other")
_FORM_NUMBERS = {form: number for number, form in enumerate(FORMS)}
EDGE = 2 * len(FORMS)
"""A form's number is twice its index in ``FORMS``, plus one after a space. This next number is a field's start or end.
"""


class TokenizedReference:
    """The tokens of one reference. Positions count tokens, from 0 to ``size``.

    Attributes:
        words: Each token in lower case.
        marks: Each token, with dashes and quotation marks in their ASCII forms.
        forms: The number of each token's form.
        italic: Whether each token is in italics.
        has_italics: Whether any is, so that fonts are evidence at all.
    """

    def __init__(self, reference: Reference, lexer: Lexer) -> None:
        self.text = reference.text
        self.tokens = _join_dashes(lexer.tokenize(self.text))
        self.size = len(self.tokens)
        self.words = [token.text.lower() for token in self.tokens]
        self.marks = ["-" if token.text[0] == "-" else token.text.translate(_PLAIN_MARKS) for token in self.tokens]
        self.italic = _in_italics(self.tokens, reference)
        self.has_italics = any(self.italic)
        spaced = [at > 0 and self.tokens[at - 1].end < token.start for at, token in enumerate(self.tokens)]
        self.forms = [
            2 * _form(mark, lexer.is_year(mark)) + space for mark, space in zip(self.marks, spaced, strict=True)
        ]
        self._typography = _typography_between(self.italic, spaced)

    def is_word(self, position: int) -> bool:
        return self.forms[position] // 2 < len(WORD_FORMS)

    def separator(self, start: int, end: int) -> str:
        """These tokens with the spaces and the changes of font around them."""
        return self._typography[start] + "".join(self.marks[at] + self._typography[at + 1] for at in range(start, end))

    def positions(self, start: int, end: int) -> tuple[int, int]:
        """The tokens that a range of characters touches."""
        first = bisect_right(self.tokens, start, key=lambda token: token.end)
        return first, bisect_left(self.tokens, end, key=lambda token: token.start)

    def offsets(self, start: int, end: int) -> tuple[int, int]:
        """The characters of one or more tokens."""
        return self.tokens[start].start, self.tokens[end - 1].end

    def quote(self, start: int, end: int) -> str:
        return self.text[slice(*self.offsets(start, end))] if start < end else ""


def without_fonts(separator: str) -> str:
    return separator.translate(_NO_FONTS)


def with_font_tags(separator: str) -> str:
    return separator.replace(ITALIC_ON, "<i>").replace(ITALIC_OFF, "</i>")


def _in_italics(tokens: list[Token], reference: Reference) -> list[bool]:
    italics = [Span("", start, end) for start, end in sorted(reference.italics)]
    return [index >= 0 for index in span_indices(tokens, italics)]


def _typography_between(italic: list[bool], spaced: list[bool]) -> list[str]:
    """The space and the change of font before each token, and after the last."""
    between = []
    for was_italic, is_italic, has_space in zip([False, *italic], [*italic, False], [*spaced, False], strict=True):
        text = " " if has_space else ""
        if was_italic and not is_italic:
            text = ITALIC_OFF + text
        elif is_italic and not was_italic:
            text += ITALIC_ON
        between.append(text)
    return between


def _join_dashes(tokens: list[Token]) -> list[Token]:
    """TeX's ``--`` is one dash."""
    joined: list[Token] = []
    for token in tokens:
        if token.text == "-" and joined and joined[-1].text == "-" and joined[-1].end == token.start:
            joined[-1] = joined[-1]._replace(end=token.end)
        else:
            joined.append(token)
    return joined


@lru_cache(maxsize=1 << 16)
def _form(token: str, is_year: bool) -> int:
    """The index of a token's form in ``FORMS``."""
    if token.isdecimal():
        return _FORM_NUMBERS["year" if is_year else "9" * min(len(token), 5)]
    return _FORM_NUMBERS.get(_word_form(token) or token, _FORM_NUMBERS["other"])


def _word_form(token: str) -> str | None:
    """The form of a token of letters, by its case and length. Punctuation has none."""
    if token.isupper():
        if len(token) == 1:
            return "A"
        return "AA" if len(token) < 4 else "AAAA"
    if token[0].isupper():
        return "Aa" if len(token) < 5 else "Aaaaa"
    if token[0].islower():
        return "a" if len(token) == 1 else "aa"
    return "script" if token[0].isalpha() else None
