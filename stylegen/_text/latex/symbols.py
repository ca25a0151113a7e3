"""Tables of LaTeX's accents, symbols and font commands, which tell the typesetter what each one prints.

The common symbols are listed here. The rest come from pylatexenc, which is imported only when one is met.
"""

from functools import cache

ACCENTS = {
    "`": "\u0300", "'": "\u0301", "^": "\u0302", "~": "\u0303", "=": "\u0304", "u": "\u0306", ".": "\u0307",
    '"': "\u0308", "h": "\u0309", "r": "\u030a", "H": "\u030b", "v": "\u030c", "d": "\u0323", "c": "\u0327",
    "k": "\u0328", "b": "\u0331", "t": "\u0361", "hat": "\u0302", "widehat": "\u0302", "tilde": "\u0303",
    "widetilde": "\u0303", "bar": "\u0304", "dot": "\u0307", "ddot": "\u0308", "acute": "\u0301", "grave": "\u0300",
    "check": "\u030c", "breve": "\u0306", "vec": "\u20d7", "not": "\u0338", "polhk": "\u0328",
    "lfhook": "\u0326", "textcommabelow": "\u0326", "udot": "\u0323", "textsubdot": "\u0323",
}  # fmt: skip

LIGATURES = {"---": "—", "--": "–", "``": "“", "''": "”", "`": "‘", "~": " ", "!`": "¡", "?`": "¿"}

# A switch changes the font up to the end of the group, and a command changes the font of its argument.
ITALIC_SWITCHES = frozenset(["em", "it", "itshape", "sl", "slshape"])
UPRIGHT_SWITCHES = frozenset(["rm", "upshape", "normalfont", "bf", "sc", "tt", "sf"])
ITALIC_COMMANDS = frozenset(["emph", "textit", "textsl", "mkbibemph", "mkbibitalic", "booktitle"])
UPRIGHT_COMMANDS = frozenset(["textup", "textnormal"])
VERBATIM_COMMANDS = frozenset(["url", "path", "nolinkurl", "detokenize", "verb"])
UPPERCASE_COMMANDS = frozenset(["uppercase", "MakeUppercase", "MakeTextUppercase"])

# What is printed before and after a command's first argument.
ENCLOSING_COMMANDS = {
    **dict.fromkeys(["enquote", "mkbibquote"], ("“", "”")),
    **dict.fromkeys(["cite", "citep", "citet"], ("[", "]")),
    "frac": ("", "/"),
    "binom": ("", " choose "),
}

# Commands whose first argument is not printed. A labelling command has a second argument, which is printed.
LABELLING_COMMANDS = frozenset(["bibfield", "bibinfo", "foreignlanguage", "href", "textcolor"])
HIDDEN_ARGUMENT_COMMANDS = LABELLING_COMMANDS | frozenset([
    "begin", "color", "end", "hphantom", "hspace", "hyphenation", "index", "label", "noop", "noopsort", "phantom",
    "selectlanguage", "SortNoop", "sortnoop", "vphantom", "vspace",
])  # fmt: skip

# Commands that are followed by a length or a number, which is not printed.
HIDDEN_AMOUNT_COMMANDS = frozenset(["hskip", "kern", "penalty", "spacefactor", "raise", "lower"])

# Commands that print nothing themselves; any argument is ordinary text.
SILENT_COMMANDS = frozenset([
    "!", "-", "/", "@", "allowbreak", "bfseries", "big", "Big", "bigl", "bigr", "bm", "boldmath", "boldsymbol", "cal",
    "displaystyle", "footnotesize", "frenchspacing", "hbox", "ignorespaces", "Large", "large",
    "leavevmode", "left", "lowercase", "MakeLowercase", "mathbf", "mathcal", "mathfrak", "mathit", "mathrm",
    "mathsf", "mathtt", "mbox", "mdseries", "natexlab", "nobreak", "NoCaseChange", "noindent", "nolinebreak",
    "normalsize", "null", "operatorname", "overline", "protect", "relax", "right", "rmfamily", "scriptsize",
    "scshape", "sffamily", "sloppy", "small", "string", "text", "textbf", "textmd", "textrm", "textsc", "textsf",
    "frak", "germ", "scr", "mathscr", "roman", "bold", "ssf", "mathnormal", "pmb", "nobreakdash", "unboldmath",
    "texttt", "tiny", "ttfamily", "underline", "unskip", "xspace",
])  # fmt: skip

OPERATORS = frozenset(["log", "ln", "exp", "sin", "cos", "tan", "max", "min", "lim"])

_COMMON_SYMBOLS = {
    **{character: character for character in "&%$#_{}"},
    **dict.fromkeys([" ", "\n", "\t", "\\", ",", ";", ":", "space", "quad", "qquad", "enspace", "enskip"], " "),
    **dict.fromkeys(["thinspace", "newline", "linebreak", "break", "hfill", "hfil", "par", "newblock"], " "),
    **dict.fromkeys(["ldots", "dots", "textellipsis"], "…"),
    **{name: name for name in ("TeX", "LaTeX", "BibTeX")},
    "i": "ı", "j": "ȷ", "o": "ø", "O": "Ø", "l": "ł", "L": "Ł", "aa": "å", "AA": "Å", "ae": "æ", "AE": "Æ", "oe": "œ",
    "OE": "Œ", "ss": "ß", "textendash": "–", "textemdash": "—", "emdash": "—", "endash": "–", "slash": "/",
    "hyphen": "-", "textquotesingle": "'", "textquotedbl": '"', "textasciigrave": "`", "textbackslash": "\\",
    "textasciitilde": "~", "textasciicircum": "^", "textbraceleft": "{", "textbraceright": "}", "textunderscore": "_",
    "textless": "<", "textgreater": ">", "sqrt": "√", "surd": "√", "LaTeXe": "LaTeX2e", "nobreakspace": " ",
    "epsilon": "ε", "varepsilon": "ε", "circ": "°", "prime": "′", "lq": "‘", "rq": "’", "|": "‖",
    "textbar": "|", "vert": "|", "mid": "|", "less": "<", "greater": ">", "lt": "<", "gt": ">", "mathsemicolon": ";",
    "mathplus": "+", "lbrace": "{", "rbrace": "}", "textdegree": "°", "textquoteright": "’", "textquoteleft": "‘",
    # MathSciNet's commands for names transliterated from Cyrillic, then those of the astronomy journals.
    "cprime": "′", "cdprime": "″", "Dbar": "Đ", "dbar": "đ",
    "sun": "☉", "Sun": "☉", "earth": "⊕", "arcsec": "″", "arcmin": "′", "degr": "°", "farcs": ".″", "farcm": ".′",
    "fdg": ".°", "micron": "μm", "la": "≲", "ga": "≳", "lesssim": "≲", "gtrsim": "≳",
    "textminus": "−", **{name: name for name in OPERATORS},
}  # fmt: skip


def symbol(name: str) -> str | None:
    """The text of the command with this name, if it is a known symbol."""
    return _COMMON_SYMBOLS.get(name) or _rare_symbols().get(name)


@cache
def _rare_symbols() -> dict[str, str]:
    from pylatexenc.latex2text import get_default_latex_context_db
    from pylatexenc.latexencode import get_builtin_uni2latex_dict

    symbols = {
        command[1:]: chr(code)
        for code, command in get_builtin_uni2latex_dict().items()
        if command.startswith("\\") and command[1:].isalpha()
    }
    for macro in get_default_latex_context_db().iter_macro_specs():
        if isinstance(macro.simplify_repl, str) and len(macro.simplify_repl) == 1:
            symbols[macro.macroname] = macro.simplify_repl
    return symbols
