r"""Writes superscripts, subscripts and double-struck letters with Unicode's own characters, where it has them.

The LaTeX typesetter uses this for ``x^2`` and ``\mathbb{R}``, and the readers of documents for raised and lowered text.
"""

import re

from stylegen._base.patterns import lazy_pattern

_RAISED = dict(zip("0123456789+-−–=()n ", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁼⁽⁾ⁿ ", strict=True))
_LOWERED = dict(zip("0123456789+-−–=() ", "₀₁₂₃₄₅₆₇₈₉₊₋₋₋₌₍₎ ", strict=True))
_DOUBLE_STRUCK = str.maketrans("CHNPQRZ", "ℂℍℕℙℚℝℤ")
# Endings of ordinals, and signs that stand high as they are.
_NEEDS_NO_MARK = lazy_pattern(r"st|nd|rd|th|[eè]me|[eè]re?|e|TM|[°′″'*∗⋆†‡®™©±]*")


def raised(text: str, *, in_maths: bool = True) -> str:
    """``text`` as a superscript. In maths, an exponent that Unicode cannot raise keeps its caret.

    >>> raised("-3"), raised("k"), raised("th")
    ('⁻³', '^k', 'th')
    """
    text = text.replace(" ", "") if in_maths else text
    if all(character in _RAISED for character in text):
        return "".join(map(_RAISED.__getitem__, text))
    if not in_maths or _NEEDS_NO_MARK.fullmatch(text):
        return text
    return f"^{text}" if len(text) == 1 or re.fullmatch(r"[\d.]+", text) else f"^({text})"


def raised_in_text(text: str, before: str) -> str:
    """``text`` as a superscript that follows ``before``. It keeps a caret only where it would change a number.

    >>> raised_in_text("5", "10"), raised_in_text("2.5", "10"), raised_in_text("nd", "2")
    ('⁵', '^2.5', 'nd')
    """
    if not text.strip("() "):
        return text
    is_exponent = before[-1:].isdigit() and any(map(str.isdigit, text))
    script = text.rstrip()
    return raised(script, in_maths=is_exponent) + text[len(script) :]


def lowered(text: str) -> str:
    """``text`` as a subscript if it is a number, and otherwise as it is."""
    return "".join(map(_LOWERED.__getitem__, text)) if all(character in _LOWERED for character in text) else text


def double_struck(text: str) -> str:
    """``text`` with the letters of the number sets in their own shapes: "R" is "ℝ"."""
    return text.translate(_DOUBLE_STRUCK)
