"""What publishers' exports and reference managers leave in a record, and no reference should print."""

import html.entities
import re

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.entry import VERBATIM_FIELDS
from stylegen._text.latex.convert import to_latex

_CONTROL = lazy_pattern(r"\x1b\[[\d;]*m|[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufeff]")
# Google Scholar escapes the braces that protect capitals: $\{$DNA$\}$.
_ESCAPED_PROTECTION = lazy_pattern(r"\$\\\{\$([^${}\\]+)\$\\\}\$(:(?=\$\\\{))?|\\\{(\w{2,})\\\}")
_TAG_NAMES = r"i|em|italic|b|strong|sub|sup|inf|scp|sc|span|(?:mml|jats):[\w-]+"
# Zotero and Crossref escape a tag's brackets.
_LESS, _GREATER = r"\{\\textless\}|\$\\less\$|\$<\$|\\?&lt;", r"\{\\textgreater\}|\$\\greater\$|\$>\$|\\?&gt;"
_ESCAPED_TAG = lazy_pattern(
    rf"(?:{_LESS})(/?)\{{?({_TAG_NAMES})\}}?(?: [^\\$&]{{0,99}}?)?(?:{_GREATER})", re.IGNORECASE
)
_COMMAND_OF_TAG = {
    **dict.fromkeys(["i", "em", "italic"], "emph"),
    **dict.fromkeys(["sub", "inf"], "textsubscript"),
    "sup": "textsuperscript",
}
_FONT_TAG = lazy_pattern(rf"<({'|'.join(_COMMAND_OF_TAG)})>([^<]*)</\1>", re.IGNORECASE)
_OTHER_TAG = lazy_pattern(rf"</?(?:{_TAG_NAMES})(?: [^<>]*)?>", re.IGNORECASE)
_DEEPEST_TAGS = 3
_AMPERSAND, _SEMICOLON = r"\{\\&\}|\\?&", r";|\$\\mathsemicolon\$"
_ENTITY = lazy_pattern(
    rf"(?:{_AMPERSAND})(?:amp;){{0,3}}([a-zA-Z]{{2,8}}|\\?#\d{{2,5}}|\\?#x[0-9a-fA-F]{{2,4}})(?:{_SEMICOLON})"
)
# What Scopus, Web of Science and EndNote call a record's type. It is no genre to print.
_DOCUMENT_TYPE = lazy_pattern(
    r"(?:(?:(?:journal |research |original )?article(?: in press)?|review|note|generic|web page|editorial material"
    r"|(?:conference|proceedings) (?:paper|review|proceedings)|book(?: chapter| section)?|early access|short survey"
    r"|data paper)(?:; |$))+",
    re.IGNORECASE,
)
_DATABASE_NOTE = lazy_pattern(r"\{?(?:cited by:? ?\(?(?:\d|since)|export date:|times cited)", re.IGNORECASE)


def without_debris(source: dict[str, str]) -> dict[str, str]:
    """The fields of ``source`` that say something, with tags and entities turned into LaTeX."""
    is_clean = _is_clean(" ".join(source.values()))
    fields = dict(source) if is_clean else {name: _cleaned(name, value) for name, value in source.items()}
    if "type" in fields and _DOCUMENT_TYPE.fullmatch(fields["type"].strip("{}")):
        del fields["type"]
    if "note" in fields and _DATABASE_NOTE.match(fields["note"]):
        del fields["note"]
    return fields if all(fields.values()) else {name: value for name, value in fields.items() if value}


def without_controls(text: str) -> str:
    """One line of ``text`` without control characters or a terminal's colour codes."""
    return text if text.isprintable() else _CONTROL.sub("", text)


def _is_clean(text: str) -> bool:
    """Whether ``text`` has none of the signs that :func:`_cleaned` looks for. Most records have none."""
    return text.isprintable() and not ("\\{" in text or "less" in text or "<" in text or "&" in text)


def _cleaned(name: str, value: str) -> str:
    value = without_controls(value)
    if "\\{" in value:
        value = _ESCAPED_PROTECTION.sub(lambda found: f"{{{found[1] or found[3]}}}{': ' if found[2] else ''}", value)
    if name not in VERBATIM_FIELDS and ("less" in value or "$<" in value or "&lt" in value):
        value = _ESCAPED_TAG.sub(r"<\1\2>", value)
    if "<" in value:
        for _ in range(_DEEPEST_TAGS):
            value = _FONT_TAG.sub(lambda tag: f"\\{_COMMAND_OF_TAG[tag[1].lower()]}{{{tag[2]}}}", value)
        value = _OTHER_TAG.sub("", value)
    if "&" in value:
        value = _ENTITY.sub(lambda entity: _character(entity, is_verbatim=name in VERBATIM_FIELDS), value)
    return value


def _character(entity: re.Match[str], *, is_verbatim: bool) -> str:
    name = entity[1].replace("\\", "")
    if not name.startswith("#") and f"{name};" not in html.entities.html5:
        return entity[0]
    character = _CONTROL.sub(" ", html.unescape(f"&{name};"))
    return character if is_verbatim else to_latex(character)
