"""Adobe's encoding of the font Symbol, in which the code for "a" prints "α".

The readers of word processors' files and of EndNote's XML meet text in that font.
"""

from stylegen._base.patterns import lazy_pattern

NO_CHARACTER = "\ufffd"
_FROM_0X20 = " !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼"
_FROM_0XA0 = "€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪\ufffd⟩∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭"
_SYMBOL_ENCODING = dict(enumerate(_FROM_0X20, 0x20)) | dict(enumerate(_FROM_0XA0, 0xA0))
_PRIVATE_OFFSET = 0xF000
"""Word processors may store a symbol font's code with this added, which puts it in Unicode's private use area."""
FONT_CODE = lazy_pattern("[!-\x9f\xa1-\xff\uf020-\uf0ff]")
"""A character that stands for one of a symbol font's codes. A space is a space in any font."""


def from_symbol_font(text: str) -> str:
    """What ``text`` shows in the font Symbol. A code that the font lacks gives ``NO_CHARACTER``.

    >>> from_symbol_font("a")
    'α'
    """
    return FONT_CODE.sub(lambda code: _SYMBOL_ENCODING.get(ord(code[0]) % _PRIVATE_OFFSET, NO_CHARACTER), text)
