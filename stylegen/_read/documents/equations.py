"""Writes an equation as one line of Unicode text, such as "δ¹⁸O" or "(a+b)/2".

The Word and RTF readers call it for Office Math (OMML), and the OpenDocument and JATS readers for MathML. Both are
trees whose tags have lost their namespace. A layout that has no rule here gives the text of its parts, in order.
"""

import re
import unicodedata
from collections.abc import Callable
from itertools import zip_longest
from xml.etree.ElementTree import Element

from stylegen._base.patterns import lazy_pattern
from stylegen._text.latex.superscripts import lowered, raised

_INVISIBLE = lazy_pattern("[\u200b\u2061-\u2064]")  # such as "invisible times"
_STYLED_LETTER = lazy_pattern("[ℎ\U0001d400-\U0001d7ff]")  # mathematical italic, bold and so on
_COMBINING_ACCENTS = {
    "^": "\u0302", "ˆ": "\u0302", "~": "\u0303", "˜": "\u0303", "¯": "\u0304", "‾": "\u0304", "―": "\u0304",
    "˙": "\u0307", "¨": "\u0308", "→": "\u20d7",
}  # fmt: skip
_UNPRINTED_TAGS = ("annotation", "annotation-xml", "mphantom", "del", "moveFrom")


def _with_scripts(base: str, below: str, above: str) -> str:
    return base + lowered(below) + raised(above)


def _with_mark_above(base: str, mark: str) -> str:
    accent = _COMBINING_ACCENTS.get(mark, mark)
    return base + (accent if len(accent) == 1 and unicodedata.combining(accent) else raised(mark))


def _fraction(numerator: str, denominator: str) -> str:
    return f"{_as_one_term(numerator)}/{_as_one_term(denominator)}"


def _root(radicand: str, degree: str = "") -> str:
    return f"{raised(degree)}√{_as_one_term(radicand)}"


def _as_one_term(text: str) -> str:
    return text if re.fullmatch(r"[\w.]*|\([^()]*\)", text) else f"({text})"


def _plain_letters(text: str) -> str:
    text = _STYLED_LETTER.sub(lambda letter: unicodedata.normalize("NFKC", letter[0]), text)
    return " ".join(_INVISIBLE.sub("", text).split())


# For each layout of MathML: how many children it has, and how their texts are joined.
_MATHML_LAYOUTS: dict[str, tuple[int, Callable[..., str]]] = {
    "msup": (2, lambda base, above: base + raised(above)),
    "msub": (2, lambda base, below: base + lowered(below)),
    "munder": (2, lambda base, below: base + lowered(below)),
    "msubsup": (3, _with_scripts),
    "munderover": (3, _with_scripts),
    "mover": (2, _with_mark_above),
    "mfrac": (2, _fraction),
    "mroot": (2, _root),
}


def mathml_text(math: Element) -> str:
    return _plain_letters(_mathml(math))


def _mathml(element: Element) -> str:
    if element.tag in _UNPRINTED_TAGS:
        return ""
    if not len(element):
        text = element.text or ""
        return {"mspace": " ", "mtext": text}.get(element.tag, text.strip())
    parts = list(map(_mathml, element))
    count, join = _MATHML_LAYOUTS.get(element.tag, (0, str))
    return join(*parts) if count == len(parts) else _mathml_sequence(element, parts)


def _mathml_sequence(element: Element, parts: list[str]) -> str:
    """Join the ``parts`` of a layout that may have any number of children."""
    match element.tag:
        case "msqrt":
            return _root("".join(parts))
        case "mfenced":
            return element.get("open", "(") + element.get("separators", ",")[:1].join(parts) + element.get("close", ")")
        case "mmultiscripts":
            tags = [child.tag for child in element]
            divide = tags.index("mprescripts") if "mprescripts" in tags else len(tags)
            return _script_pairs(parts[divide + 1 :]) + parts[0] + _script_pairs(parts[1:divide])
        case "mtable":
            return "; ".join(parts)
        case "mtr":
            return " ".join(parts)
    return "".join(parts)


def _script_pairs(scripts: list[str]) -> str:
    pairs = zip_longest(scripts[::2], scripts[1::2], fillvalue="")
    return "".join(_with_scripts("", below, above) for below, above in pairs)


# For each layout of Office Math: its parts, and how their texts are joined. The part "e" is the base.
_OMML_LAYOUTS: dict[str, tuple[tuple[str, ...], Callable[..., str]]] = {
    **dict.fromkeys(["sSup", "sSub", "sSubSup"], (("e", "sub", "sup"), _with_scripts)),
    "sPre": (("e", "sub", "sup"), lambda base, below, above: _with_scripts("", below, above) + base),
    "limLow": (("e", "lim"), lambda base, below: base + lowered(below)),
    "limUpp": (("e", "lim"), _with_mark_above),
    "bar": (("e",), lambda base: _with_mark_above(base, "¯")),
    "f": (("num", "den"), _fraction),
    "rad": (("e", "deg"), _root),
    "func": (("fName", "e"), lambda name, argument: name + ("" if argument.startswith("(") else " ") + argument),
}
OMML_SIGNS = ("chr", "begChr", "sepChr", "endChr")
"""The properties whose value is a character to print."""
OMML_TAGS = frozenset(
    [*_OMML_LAYOUTS, *OMML_SIGNS, "d", "acc", "nary", "eqArr", "m"]
    + [part for parts, _ in _OMML_LAYOUTS.values() for part in parts]
)
"""The tags that have a rule here. Those of properties, which end in "Pr", are not among them."""


def omml_text(math: Element) -> str:
    return _plain_letters(_omml(math))


def _omml(element: Element | None) -> str:
    if element is None or element.tag in _UNPRINTED_TAGS or element.tag.endswith("Pr"):
        return ""
    if element.tag == "t":
        return element.text or ""
    if element.tag in _OMML_LAYOUTS:
        parts, join = _OMML_LAYOUTS[element.tag]
        return join(*(_omml(element.find(part)) for part in parts))
    return _omml_sequence(element)


def _omml_sequence(element: Element) -> str:
    """Write a layout whose signs are among its properties, or a plain sequence."""

    def sign(name: str, default: str) -> str:
        stated = element.find(f"{element.tag}Pr/{name}")
        return default if stated is None else stated.get("val", "")

    match element.tag:
        case "d":  # delimiters
            return (
                sign("begChr", "(") + sign("sepChr", "|").join(map(_omml, element.findall("e"))) + sign("endChr", ")")
            )
        case "acc":
            return _with_mark_above(_omml(element.find("e")), sign("chr", "^"))
        case "nary":  # a sum or an integral
            below, above, body = (_omml(element.find(part)) for part in ("sub", "sup", "e"))
            return f"{_with_scripts(sign('chr', '∫'), below, above)} {body}"
        case "m" | "eqArr":  # a matrix, or an array of equations
            return "; ".join(filter(None, map(_omml, element)))
        case "mr":  # a row of a matrix
            return " ".join(map(_omml, element))
    return "".join(map(_omml, element))
