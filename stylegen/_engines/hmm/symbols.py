"""The HMMs' alphabet: each token's kind, and its symbol within that kind.

A symbol is a literal (a mark or a cue word, whose use differs between styles) or a shape, with or without a space
before it. Stored models count on this numbering: a change here needs a migration.
"""

from functools import lru_cache

_MONTHS = "January February March April June July August September October November December"
_SHORT_MONTHS = "Jan Feb Mar Apr Jun Jul Aug Sep Sept Oct Nov Dec"

# Names in angle brackets are shapes.
_KINDS = {
    "end": "<end>",
    "Word": "<Xx> <Xxx> <Xxxx> <Xxxxxx> <XxXx> <XXXX> <script> The Of And For On An To With From By At Available "
    "Retrieved Accessed Online Technical Tech Report Rep PhD Ph Master Thesis Dissertation Diss Proc Proceedings "
    "Journal Press University Chapter Chap Edition Web Print Internet URL DOI ISBN ISSN Jr Paper Unpublished",
    "word": "<x> <xx> <xxxx> <xxxxxx> <xX> the of for on a an to with from by at al available retrieved accessed "
    "online cited viewed thesis dissertation report rep chapter chap ch edition edn ser series st nd rd th s n d e "
    "http https www doi org dx arXiv",
    "XX": "<XX> <XXX>",
    "X": "<X> A",
    "month": f"<Month> May {_SHORT_MONTHS}",
    "number": "<1> <2> <3> <4> <5> <0>",
    "year": "<year>",
    ".": ". 。",
    ",": ", ， 、",
    ":": ":",
    ";": ";",
    "(": "( [",
    ")": ") ]",
    "quote": "“ ” ‘ ’ \" ' <quote>",
    "dash": "- – — <dash>",
    "mark": "<mark> / ? ! + = _ < > * % #",
    "and": "and & AND et und",
    "in": "in In",
    "ed": "ed eds Ed Eds editor editors Editor Editors edited Edited <Hrsg>",
    "pp": "p pp page pages Pp Pages",
    "vol": "vol Vol volume Volume no No number Number <Bd>",
}

KINDS = tuple(_KINDS)
_NAMES = [(name, kind) for kind, names in enumerate(_KINDS.values()) for name in names.split()]
_NUMBERS = {name: number for number, (name, _) in enumerate(_NAMES)}
_ALIASES = {
    alias: name
    for name, aliases in {
        "<Month>": _MONTHS,
        "<quote>": "„ ‚ « » ‹ › ` ´ ‟ 《 》 「 」",
        "<dash>": "‐ ‑ ‒ ― − \u00ad",
        "<Hrsg>": "Hrsg hrsg Hg hg Hgg dir éd éds cura EDS",
        "<Bd>": "Bd Band Jg Heft Nr nr Issue issue vols VOL",
        ":": "：",
        ";": "；",
        "(": "（",
        ")": "）",
    }.items()
    for alias in aliases.split()
}

SYMBOL_KINDS = tuple(kind for _, kind in _NAMES for _spaced in (False, True))
SYMBOL_NAMES = tuple(name for name, _ in _NAMES for _spaced in (False, True))


def _word_shape(word: str) -> str:
    size = len(word)
    if word.isupper():
        return f"<{'X' * min(size, 4)}>"
    if word.islower():
        return "<x>" if size == 1 else "<xx>" if size < 4 else "<xxxx>" if size < 7 else "<xxxxxx>"
    if word[0].islower():
        return "<xX>"
    if not word[0].isupper():
        return "<script>"
    if not word[1:].islower():
        return "<XxXx>"
    return "<Xx>" if size == 2 else "<Xxx>" if size < 5 else "<Xxxx>" if size < 7 else "<Xxxxxx>"


def _shape(token: str) -> str:
    if token.isdecimal():
        if len(token) == 4 and "1500" <= token < "2050":
            return "<year>"
        return "<0>" if token[0] == "0" else f"<{min(len(token), 5)}>"
    return _word_shape(token) if token[0].isalpha() else "<mark>"


@lru_cache(maxsize=1 << 16)
def symbol_of(piece: str) -> int:
    """The symbol of a token with its leading white space."""
    token = piece.lstrip()
    name = token if token in _NUMBERS else _ALIASES.get(token) or _shape(token)
    return 2 * _NUMBERS[name] + (len(token) < len(piece))
