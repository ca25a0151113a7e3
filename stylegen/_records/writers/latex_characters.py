"""Makes Unicode safe for BibTeX and pdfLaTeX, which work on bytes. The BibTeX and BibLaTeX writers call it.

BibTeX cuts an "É" in half when it makes an initial, and pdfLaTeX has no "α". So characters become LaTeX commands where
there is one, and a ``@preamble`` defines stand-ins for the rest.
"""

import unicodedata
from functools import cache

from stylegen._base.patterns import lazy_pattern
from stylegen._text.folding import word_set
from stylegen._text.latex.symbols import ACCENTS

_OUTSIDE_ASCII = lazy_pattern(r"[^\x00-\x7f]")
# Three Greek letters in a row are Greek text, not symbols.
_GREEK_TEXT = lazy_pattern("[α-ωά-ώ]{3}")
_ACCENT_COMMANDS = {mark: name for name, mark in ACCENTS.items() if name in "`'^~=u.\"rHvdcbk"}
_COMMANDS = {
    "ø": r"{\o}", "Ø": r"{\O}", "ł": r"{\l}", "Ł": r"{\L}", "æ": r"{\ae}", "Æ": r"{\AE}", "œ": r"{\oe}", "Œ": r"{\OE}",
    "ß": r"{\ss}", "ı": r"{\i}", "−": r"{\textminus}",
}  # fmt: skip
_MATHS = {
    "≤": "leq", "≥": "geq", "≈": "approx", "∼": "sim", "≠": "neq", "∞": "infty", "√": "surd", "∈": "in", "′": "prime",
    "⊗": "otimes", "⊕": "oplus", "∂": "partial", "∇": "nabla", "ℓ": "ell", "↔": "leftrightarrow", "∗": "ast",
    "≃": "simeq", "≡": "equiv", "⊙": "odot", "⋅": "cdot", "∆": "Delta", "ϵ": "epsilon", "ϕ": "phi",
    "φ": "varphi",
}  # fmt: skip
_GREEK = {
    unicodedata.lookup(f"greek {'capital' if name.istitle() else 'small'} letter {name.replace('mbda', 'mda')}"): name
    for name in word_set("""alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma
    tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega""")
}

# What pdfLaTeX prints with no package.
_BUILT_IN = frozenset("¡¢£¤¥¦§¨©ª¬®¯°±²³´µ¶·¸¹º¼½¾¿×÷ˆˇ˘˙˜˝‐‑‒–—―‖‘’“”†‡•…‰⁄€℃№™←↑→↓")
# These need the font encoding T1, which LaTeX has loaded but does not use unless it is asked to.
_IN_T1 = {
    "«": "guillemetleft", "»": "guillemetright", "‹": "guilsinglleft", "›": "guilsinglright", "„": "quotedblbase",
    "‚": "quotesinglbase", "ð": "dh", "Ð": "DH", "đ": "dj", "Đ": "DJ", "þ": "th", "Þ": "TH", "ŋ": "ng", "Ŋ": "NG",
}  # fmt: skip
_OGONEK = r"\ProvideTextCommandDefault{\k}[1]{\UseTextAccent{T1}{\k}{#1}}"
_LOOKALIKES = {"ʻ": "`", "ʿ": "`", "‛": "`", "ʼ": "'", "ʾ": "'", "ʹ": "'", "″": "''", "‟": "``", "│": r"\textbar"}
_LOOKALIKES |= dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))
# LaTeX has the accented letters below this one, which are Latin-1 and Latin Extended-A.
_FIRST_RARE = "\u0180"
_UNPRINTED_MARKS = {"\u031b": "'", "\u0309": "'", "\u0326": ""}  # horn, hook, comma below


def as_commands(source: str, is_name: bool = False) -> str:
    """``source`` with commands for its accents and symbols. In a name, any other Latin letter or sign is kept whole."""
    is_greek = _GREEK_TEXT.search(source) is not None
    return _OUTSIDE_ASCII.sub(lambda match: _command(match[0], is_greek, is_name), source)


@cache
def _command(character: str, is_greek: bool, is_name: bool) -> str:
    """The LaTeX for one ``character``, or the character itself. ``is_greek`` says that it stands in Greek text."""
    if name := _MATHS.get(character) or (not is_greek and _GREEK.get(character)):
        return f"{{$\\{name}$}}"
    if character in _COMMANDS:
        return _COMMANDS[character]
    if command := _accent_command(character):
        return command
    # BibTeX takes a group that begins with a command for one letter, and so does not cut it for an initial.
    is_at_risk = is_name and not is_greek and not _is_of_other_script(character) and character != "—"
    return f"{{\\relax {character}}}" if is_at_risk else character


def _accent_command(character: str) -> str:
    """The LaTeX for an ASCII letter with accents that LaTeX has. Empty for any other ``character``."""
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and letter.isalpha() and all(mark in _ACCENT_COMMANDS for mark in marks):
        return f"{{{_accented(letter, marks)}}}"
    return ""


def _accented(letter: str, marks: list[str]) -> str:
    """``letter`` inside the command of each of the combining ``marks``."""
    for mark in marks:
        accent = _ACCENT_COMMANDS[mark]
        letter = f"\\{accent}{{{letter}}}" if accent.isalpha() or len(letter) > 1 else f"\\{accent}{letter}"
    return letter


def _is_of_other_script(character: str) -> bool:
    """Whether ``character`` is a letter of a script such as Cyrillic or Chinese: neither Latin, Greek nor a symbol."""
    is_writing = unicodedata.category(character) in ("Lu", "Ll", "Lo", "Mc")
    return is_writing and not unicodedata.name(character, "").startswith(
        ("LATIN", "GREEK", "SCRIPT", "OHM", "ANGSTROM", "MATH")
    )


def preamble_for(source: str) -> str:
    """The ``@preamble`` that lets pdfLaTeX print an entry's ``source``. Most entries need none.

    It gives a stand-in for each sign that LaTeX lacks, and yields to any package that has the sign. Text in another
    script gets none: it needs XeLaTeX, LuaLaTeX or babel, and a row of stand-ins would only hide that.
    """
    definitions = [_OGONEK] if "\\k{" in source else []
    characters = set(_OUTSIDE_ASCII.findall(source)) - _BUILT_IN
    if not _GREEK_TEXT.search(source) and not any(map(_is_of_other_script, characters)):
        definitions += filter(None, map(_definition, sorted(characters)))
    return f'@preamble{{"{" ".join(dict.fromkeys(definitions))} "}}\n' if definitions else ""


@cache
def _definition(character: str) -> str:
    """The line of the preamble that defines ``character``. Empty if LaTeX has the character."""
    command = _command(character, False, False)
    if command != character and character < _FIRST_RARE:
        return _OGONEK if "\\k{" in command else ""
    if name := _IN_T1.get(character):
        return rf"\ProvideTextCommandDefault{{\{name}}}{{\UseTextSymbol{{T1}}{{\{name}}}}}"
    stand_in = command if command != character and "\\k{" not in command else _stand_in(character)
    return rf"\expandafter\providecommand\csname u8:\detokenize{{{character}}}\endcsname{{{stand_in}}}"


def _stand_in(character: str) -> str:
    """The nearest thing that LaTeX can print, or else the character's number."""
    if character in _LOOKALIKES:
        return _LOOKALIKES[character]
    parts = unicodedata.normalize("NFKD", character)
    base = "".join(part for part in parts if not unicodedata.combining(part))
    if not (base.isascii() and base.isalnum()):
        return f"[U+{ord(character):04X}]"
    position = unicodedata.decomposition(character).partition(" ")[0]
    if position in ("<super>", "<sub>"):
        return rf"\text{position[1:-1]}script{{{base}}}"
    return _with_printable_marks(base, parts)


def _with_printable_marks(base: str, parts: str) -> str:
    """``base`` with the accents among a character's decomposed ``parts``, other than the ogonek and the diaeresis."""
    accents = [part for part in parts if part in _ACCENT_COMMANDS and part not in "\u0328\u0308"]
    return _accented(base, accents) + "".join(_UNPRINTED_MARKS.get(part, "") for part in parts)
