"""Reads the .bbl file that Biber writes for biblatex. The reader of LaTeX files calls it.

Such a file holds each entry's fields and no printed text. So each line gets a plain reference that we compose, and
stores the fields under CSL's ``custom`` variable, since CSL itself has no place for some of them.
"""

import re
from collections.abc import Iterator

from stylegen._base.errors import log
from stylegen._base.patterns import lazy_pattern
from stylegen._bib.entry import Entry
from stylegen._bib.exports import CslJsonItem
from stylegen._bib.normalisation import to_entry
from stylegen._read.line import TextLine
from stylegen._read.stored_records.csl_items import compose_reference
from stylegen._text.latex.typesetter import group_end

ENTRY_START = lazy_pattern(r"(?m)^[ \t]*\\entry\{(?P<key>[^{}]*)\}\{(?P<type>\w*)\}")
_COMMAND = lazy_pattern(r"(?m)^[ \t]*\\(?P<command>name|list|field|verb|true)\{(?P<field>\w+)\}")
_VERBATIM_LINES = lazy_pattern(r"(?:\s*\\verb .*)*")
_BETWEEN_ARGUMENTS = lazy_pattern(r"[\s%]*(?=\{)")
_NAME_PART = lazy_pattern(r"\b(family|given|prefix|suffix)=(?=\{)")
_NAME_SPACE = lazy_pattern(r"\\bibnamedelim[a-di]\b\s*")
_RANGE_DASH = lazy_pattern(r"\\bibrangedash\b\s*")
_RANGE_SEPARATOR = lazy_pattern(r"\\bibrangessep\b\s*")
_SETS = ("set", "xdata")  # these only name other entries
# The fields that are a composed reference's text, by their CSL names.
_FIELDS_OF_VARIABLE = {
    "title": ("title",), "container-title": ("journal", "booktitle", "website"), "volume": ("volume",),
    "issue": ("number",), "page": ("pages",), "publisher": ("publisher", "school", "institution", "organization"),
    "publisher-place": ("address",), "issued": ("year",), "DOI": ("doi",), "URL": ("url",),
}  # fmt: skip


def read_entries(text: str, name: str) -> Iterator[TextLine]:
    """A line for each entry in the ``text`` of the file ``name``. An entry that several lists repeat comes once."""
    starts = list(ENTRY_START.finditer(text))
    seen = set()
    for start, limit in zip(starts, [*map(re.Match.start, starts[1:]), len(text)], strict=True):
        key, entry_type = start.group("key", "type")
        if key in seen or entry_type in _SETS:
            continue
        seen.add(key)
        body, end, _ = text[start.end() : limit].partition("\\endentry")
        if not end:
            log.warning("%s: the entry %s is cut short, so it may lack fields", name, key)
        fields = _fields_of(body)
        item = _printed_variables(to_entry(key, entry_type, fields))
        item["custom"] = {"biblatex": {"type": entry_type, "fields": fields}}
        line = compose_reference(item)
        yield line._replace(text=line.text or key, key=key)


def _fields_of(body: str) -> dict[str, str]:
    """The fields of an entry, as a .bib file for biblatex would have them."""
    fields: dict[str, str] = {}
    cut_short = []
    for found in _COMMAND.finditer(body):
        command, field = found.group("command", "field")
        if command == "true":
            cut_short += [field.removeprefix("more")] if field.startswith("more") else []
        elif value := _value(command, body, found.end()):
            fields[field] = value
    for field in fields.keys() & cut_short:
        fields[field] += " and others"
    _join_dates(fields)
    return fields


def _value(command: str, body: str, start: int) -> str:
    """The value after a ``command`` and its field's name, which end at ``start``."""
    if command == "verb":
        lines = _VERBATIM_LINES.match(body, start)
        return "".join(line.strip().removeprefix("\\verb ") for line in lines[0].splitlines()) if lines else ""
    last_argument = ["", *_arguments(body, start)][-1]
    if command == "field":
        return _RANGE_SEPARATOR.sub(", ", _RANGE_DASH.sub("--", " ".join(last_argument.split())))
    items = _arguments(last_argument)
    return " and ".join(map(_name, items) if command == "name" else items)


def _arguments(source: str, start: int = 0) -> list[str]:
    """What is inside each of the groups in braces that follow one another from ``start``."""
    arguments = []
    while gap := _BETWEEN_ARGUMENTS.match(source, start):
        end = group_end(source, gap.end())
        arguments.append(source[gap.end() + 1 : end])
        start = end + 1
    return arguments


def _name(item: str) -> str:
    """One person of a list, in BibTeX's form "von Last, Jr, First"."""
    _, *arguments = _arguments(_NAME_SPACE.sub(" ", item)) or [""]  # the first holds options
    if len(arguments) == 1:
        [pairs] = arguments
        parts = {part[1]: _arguments(pairs, part.end())[0] for part in _NAME_PART.finditer(pairs)}
    else:  # before biblatex 3.3, the parts had a fixed order, and each was followed by its initials
        parts = dict(zip(("family", "given", "prefix", "suffix"), arguments[::2], strict=False))
    surname = f"{parts.get('prefix', '')} {parts.get('family', '')}".strip()
    return ", ".join(filter(None, (surname, parts.get("suffix"), parts.get("given"))))


def _join_dates(fields: dict[str, str]) -> None:
    """Biber divides each date into parts. Join those that BibTeX has as one field: a range, and the access date."""
    for part in ("year", "month", "day"):
        end = fields.pop(f"end{part}", "")
        if end and fields.get(part, end) != end:
            fields[part] += f"--{end}"
    accessed = [fields.pop(f"url{part}").zfill(2) for part in ("year", "month", "day") if f"url{part}" in fields]
    if accessed:
        fields["urldate"] = "-".join(accessed)


def _printed_variables(entry: Entry) -> CslJsonItem:
    """What a reference for the ``entry`` prints, as a CSL item."""
    item: CslJsonItem = {
        variable: next(filter(None, map(entry.text, fields)), "") for variable, fields in _FIELDS_OF_VARIABLE.items()
    }
    for role in ("author", "editor"):
        item[role] = [{"family": person.surname, "given": person.given} for person in entry.people(role)]
    return item
