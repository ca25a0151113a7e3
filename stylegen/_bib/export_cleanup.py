"""Removes what publishers' exports and reference managers leave in a record and no reference should print.

That is HTML tags and entities, control characters, placeholders such as "n/a", and a database's own notes. It is one of
the first steps in normalising a record.
"""

import html.entities
import re

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.entry import VERBATIM_FIELDS
from stylegen._text.latex.convert import to_latex

_CONTROL = lazy_pattern(r"\x1b\[[\d;]*m|[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufeff]")
# Google Scholar escapes the braces that protect capitals: $\{$DNA$\}$.
_ESCAPED_PROTECTION = lazy_pattern(
    r"\$\\\{\$(?P<in_maths>[^${}\\]+)\$\\\}\$(?P<colon>:(?=\$\\\{))?"
    r"|\\\{(?P<plain>\w{2,})\\\}"  # \{DNA\}
)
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
# "&eacute;", "&#233;" or "&#xE9;", perhaps escaped again for HTML ("&amp;eacute;") or for LaTeX ("\&eacute;").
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
# What publishers give as the volume, issue or pages of an article that has none yet, and scripts for a missing value.
_PLACEHOLDERS = frozenset([
    "n/a", "N/A", "n/a--n/a", "n/a-n/a", "N/A--N/A", "N.PAG", "N.PAG--N.PAG", "null", "None", "nan", "undefined", "-",
    "--", "0--0", "000--000", "ahead-of-print", "ahead--of--print", "Publish Ahead of Print", "no pagination",
    "(no pagination)",
])  # fmt: skip
_PLACEHOLDER_VOLUMES = {"0": ("0",), "00": ("00",), "PP": ("99", None)}
"""Each volume that is a placeholder only together with one of these issues."""


def clean_fields(source: dict[str, str]) -> dict[str, str]:
    """A copy of the fields ``source`` without empty ones or database notes, and with HTML turned into LaTeX."""
    is_clean = _is_clean(" ".join(source.values()))
    fields = dict(source) if is_clean else {name: _clean_value(name, value) for name, value in source.items()}
    if "type" in fields and _DOCUMENT_TYPE.fullmatch(fields["type"].strip("{}")):
        del fields["type"]
    if "note" in fields and _DATABASE_NOTE.match(fields["note"]):
        del fields["note"]
    _drop_placeholders(fields)
    return fields if all(fields.values()) else {name: value for name, value in fields.items() if value}


def _drop_placeholders(fields: dict[str, str]) -> None:
    volume, number = fields.get("volume"), fields.get("number")
    if volume in _PLACEHOLDER_VOLUMES and number in _PLACEHOLDER_VOLUMES[volume]:
        fields["volume"] = fields["number"] = ""
    for name in ("volume", "number", "issue", "pages", "doi"):
        if name in fields and fields[name] in _PLACEHOLDERS:
            del fields[name]


def has_placeholders(fields: dict[str, str]) -> bool:
    """Whether :func:`clean_fields` would drop a placeholder such as "n/a" from the ``fields``."""
    kept = dict(fields)
    _drop_placeholders(kept)
    return kept != fields


def without_controls(text: str) -> str:
    """One line of ``text`` without control characters or a terminal's colour codes."""
    return text if text.isprintable() else _CONTROL.sub("", text)


def _is_clean(text: str) -> bool:
    """Whether ``text`` has none of the signs that :func:`_clean_value` looks for. Most records have none."""
    return text.isprintable() and not ("\\{" in text or "less" in text or "<" in text or "&" in text)


def _clean_value(name: str, value: str) -> str:
    """Clean the field ``name``. Each pattern is tried only after a quick test for a substring that it needs."""
    is_verbatim = name in VERBATIM_FIELDS
    value = without_controls(value)
    if "\\{" in value:
        value = _ESCAPED_PROTECTION.sub(_protected_text, value)
    if not is_verbatim and ("less" in value or "$<" in value or "&lt" in value):
        value = _unescape_tags(value)
    if "<" in value:
        value = _tags_to_latex(value)
    if "&" in value:
        value = _ENTITY.sub(lambda entity: _entity_text(entity, is_verbatim=is_verbatim), value)
    return value


def _unescape_tags(value: str) -> str:
    """Restore the tags that an export escaped. If none is closed, they are the title's own text: "The <span> Tag"."""
    is_markup = any(tag[1] for tag in _ESCAPED_TAG.finditer(value))
    return _ESCAPED_TAG.sub(r"<\1\2>", value) if is_markup else value


def _protected_text(escaped: re.Match[str]) -> str:
    """The text in real braces. Google Scholar also drops the space after a colon between two such texts."""
    text = escaped["in_maths"] or escaped["plain"]
    return f"{{{text}}}: " if escaped["colon"] else f"{{{text}}}"


def _tags_to_latex(value: str) -> str:
    """Turn tags for italics, subscripts and superscripts into commands, innermost first, and drop the other tags."""
    for _ in range(_DEEPEST_TAGS):
        value = _FONT_TAG.sub(lambda tag: f"\\{_COMMAND_OF_TAG[tag[1].lower()]}{{{tag[2]}}}", value)
    return _OTHER_TAG.sub("", value)


def _entity_text(entity: re.Match[str], *, is_verbatim: bool) -> str:
    """The character for an HTML ``entity``, escaped for LaTeX unless the field is verbatim. An unknown one stays."""
    name = entity[1].replace("\\", "")
    if not name.startswith("#") and f"{name};" not in html.entities.html5:
        return entity[0]
    character = _CONTROL.sub(" ", html.unescape(f"&{name};"))
    return character if is_verbatim else to_latex(character)
