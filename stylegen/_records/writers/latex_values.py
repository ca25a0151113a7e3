"""Converts a record's values to LaTeX source, for the BibTeX and BibLaTeX writers and for ``convert``."""

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.entry import VERBATIM_FIELDS, field_source
from stylegen._records.record import Record
from stylegen._text.capitalisation.protection import protected_capitals
from stylegen._text.kinds import KIND_OF_TYPE
from stylegen._text.latex.convert import to_latex

_NEEDS_NO_ESCAPES = lazy_pattern(r"[\w .,:;()/+=?!@*\[\]\"’“”‘–—-]*")
_RANGES = ("day", "month", "chapter", "origyear")
# LaTeX's default fonts print these three as "¡", "¿" and "—".
_SIGN_COMMANDS = str.maketrans({"<": r"{\textless}", ">": r"{\textgreater}", "|": r"{$\vert$}"})


def latex_fields(record: Record) -> dict[str, str]:
    """The fields of a ``record`` as an entry has them.

    LaTeX's special characters are escaped and the title's own capitals protected. ``kind`` is among them if the entry
    type does not say it, and an article's number stands in for its pages, since few styles know ``eid``.
    """
    fields = dict(record.fields)
    if not _needs_no_escapes(" ".join(fields.values()).replace("--", " ")):
        fields = {name: _latex_value(name, value) for name, value in fields.items() if value}
    if "title" in fields:
        fields["title"] = latex_title(record.fields["title"])
    if "eid" in fields:
        fields.setdefault("pages", fields["eid"])
    if record.kind != KIND_OF_TYPE.get(record.type):
        fields["kind"] = record.kind
    return fields


def _needs_no_escapes(text: str) -> bool:
    return "_" not in text and _NEEDS_NO_ESCAPES.fullmatch(text) is not None


def _latex_value(name: str, value: str) -> str:
    if name in VERBATIM_FIELDS:
        return field_source(name, value)
    source = "--".join(map(to_latex, value.split("--"))) if name in _RANGES else field_source(name, value)
    return source.translate(_SIGN_COMMANDS)


def latex_title(title: str) -> str:
    """The ``title`` as LaTeX, with braces round the words whose capitals a style must not change."""
    source, position = "", 0
    for start, end in protected_capitals(title):
        source += f"{to_latex(title[position:start])}{{{title[start:end]}}}"
        position = end
    return (source + to_latex(title[position:])).translate(_SIGN_COMMANDS)
