"""Parses the syntax of a .bib file into raw records, for the reader of bibliographies.

pybtex's parser is not used because it loses the records that follow an unclosed brace, and is several times slower.
"""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.entry import MONTHS

_START = lazy_pattern(
    r"^[ \t]*%.*"  # a comment line, which is passed over with any record in it
    r"|@[ \t]*(?P<type>[a-zA-Z_]+)\s*(?P<opener>[{(])"
    r"|^[ \t]*@(?P<unopened>[a-zA-Z_]++)(?!\s*[{(])",
    re.MULTILINE,
)
_NEXT_RECORD = lazy_pattern(r"\n[ \t]*@[ \t]*[a-zA-Z_]+[ \t]*[{(]")
_GAP = r"\s*+(?:%.*+\s*+)*+"  # white space and comments
_SKIP = lazy_pattern(_GAP)
_KEY = lazy_pattern(r"\s*+([^,={}\n]{0,500}+)\s*+(?=[,}])")
_NAME = r"[^\s\"#%'(),={}]++"
# Scopus and Web of Science put spaces in the names of fields.
_SPACED_NAME = rf"{_NAME}(?:[ \xa0]{_NAME}){{0,5}}"
_FIELD = lazy_pattern(rf"(?P<gap>[\s,]*+(?:%.*+[\s,]*+)*+)(?:(?P<name>{_SPACED_NAME})\s*+={_GAP})?")
# Most values are one term in braces, which hold at most two more levels of braces.
_BRACED = r"\{(?:[^{}]++|\{[^{}]*+\})*+\}"
_PLAIN_VALUE = lazy_pattern(rf"\{{((?:[^{{}}]++|{_BRACED})*+)\}}\s*+(?=[,}})])")
_PLAIN_FIELD = lazy_pattern(rf",\s*+([a-z]++) *+= *+{_PLAIN_VALUE.pattern}")
_WORD = lazy_pattern(r"[^\s\"#%(),={}]+")
_SPACES = lazy_pattern(r"\s+")
_DELIMITER = lazy_pattern(r'[{}"]')
_LONGEST_VALUE = 1 << 18


class RawRecord(NamedTuple):
    """A record as its file has it, before it is normalised. ``place``, such as "refs.bib:12", is for messages."""

    key: str
    type: str
    fields: dict[str, str]
    place: str


class FieldExtent(NamedTuple):
    """The offsets of a field in its file's text. The value includes its braces or quotation marks."""

    name_start: int
    value_start: int
    value_end: int


class RecordExtent(NamedTuple):
    """The offsets of a record's type and of each of its fields, for those who edit the file."""

    type_start: int
    fields: dict[str, FieldExtent]


class _BrokenRecord(Exception):
    """A syntax error. The record is reported and skipped, and parsing goes on."""


def _in_one_line(value: str) -> str:
    return _SPACES.sub(" ", value) if "  " in value or not value.isprintable() else value


class BibtexParser:
    """Reads files in turn; each sees the ``@string`` and ``@preamble`` commands of those before it.

    No value is read past ``_end``, the next line that starts a record, so an unclosed brace costs only its own record.
    In the methods, ``owner`` names the record or field being read, for messages.
    """

    def __init__(self, report: Callable[[str, str], None]) -> None:
        """``report`` is told each problem and what was done about it."""
        self.strings = {month[:3].lower(): month for month in MONTHS}
        self.preamble = ""
        self._report = report
        self._text = self._place = ""
        self._position = self._end = self._value_end = 0
        self._has_open_comment = False
        self._extent: RecordExtent | None = None

    def records_with_extents(self, text: str, name: str) -> Iterator[tuple[RawRecord, RecordExtent]]:
        """As :meth:`records`, with where each stands in the ``text``."""
        self._extent = RecordExtent(0, {})
        for record in self.records(text, name):
            yield record, self._extent

    def records(self, text: str, name: str) -> Iterator[RawRecord]:
        """The records in the ``text`` of the file called ``name``."""
        self._text, self._position, self._end = text, 0, 0
        self._has_open_comment = False
        line, counted = 1, 0
        while start := _START.search(text, self._position):
            self._position = start.end()
            line, counted = line + text.count("\n", counted, start.start()), start.start()
            self._place = f"{name}:{line}"
            if self._end < self._position:
                following = _NEXT_RECORD.search(text, self._position)
                self._end = following.start() if following else len(text)
            try:
                if record := self._read_from(start):
                    yield record
            except _BrokenRecord as error:
                self._report(f"{self._place}: {error}", "skipped")

    def _read_from(self, start: re.Match[str]) -> RawRecord | None:
        """Read what ``start`` begins. None if it is a comment, ``@preamble`` or ``@string``."""
        if start["unopened"] and start["unopened"].lower() != "comment":
            raise _BrokenRecord(f"expected {{ after @{start['unopened']}")
        if not start["type"]:
            return None
        if self._extent:
            self._extent = RecordExtent(start.start("type"), {})
        command = start["type"].lower()
        closer = "}" if start["opener"] == "{" else ")"
        if command == "comment":
            if closer == "}":
                self._skip_comment()
        elif command == "preamble":
            self._skip_space()
            self.preamble += self._value("@preamble")
        elif command == "string":
            self.strings.update(self._fields("@string", closer, {}))
        else:
            return self._record(command, closer)
        return None

    def _record(self, entry_type: str, closer: str) -> RawRecord:
        key = ""
        if found := _KEY.match(self._text, self._position, self._end):
            key, self._position = found[1].strip(), found.end()
        fields = self._fields(key or f"@{entry_type}", closer, {} if self._extent else self._plain_fields())
        return RawRecord(key, entry_type, dict(zip(fields, map(str.strip, fields.values()), strict=True)), self._place)

    def _plain_fields(self) -> dict[str, str]:
        """Read as many fields as have the usual form, ``, name = {value}``. That is quicker, and mostly all of them."""
        fields: dict[str, str] = {}
        match, text, position, end = _PLAIN_FIELD.match, self._text, self._position, self._end
        while field := match(text, position, end):
            name, value = field.groups()
            if name in fields or "  " in value or not value.isprintable():
                fields[name] = fields.get(name) or _in_one_line(value)
            else:
                fields[name] = value
            position = field.end()
        self._position = position
        return fields

    def _skip_comment(self) -> None:
        """Pass over a comment, and over any record that was put inside it."""
        # After one unclosed comment, searching the whole file for each further one would take quadratic time.
        end = self._closing("}", self._end if self._has_open_comment else len(self._text))
        self._has_open_comment |= end is None
        self._position = self._end if end is None else end

    def _fields(self, owner: str, closer: str, fields: dict[str, str]) -> dict[str, str]:
        """Add to ``fields`` all the rest, up to the ``closer``. This is a hot loop, so it makes few calls."""
        while (field := _FIELD.match(self._text, self._position, self._end)) and field["name"]:
            if " " in field["name"] and "," not in field["gap"]:
                raise _BrokenRecord(f"{owner}: expected a comma in or before {field['name']!r}")
            name = field["name"].lower()
            if plain := _PLAIN_VALUE.match(self._text, field.end(), self._end):
                self._position, self._value_end, value = plain.end(), plain.end(1) + 1, _in_one_line(plain[1])
            else:
                self._position = field.end()
                value = self._value(f"{owner}: {name}")
            if not fields.get(name):  # as in BibTeX, the first of two counts
                fields[name] = value
                if self._extent:
                    self._extent.fields[name] = FieldExtent(field.start("name"), field.end(), self._value_end)
        self._position = field.end() if field else self._position
        if self._position >= self._end:
            raise _BrokenRecord(f"{owner}: a closing {closer} is missing")
        if self._text[self._position] != closer:
            raise _BrokenRecord(f"{owner}: expected a field or {closer}, found {self._excerpt()!r}")
        self._position += 1
        return fields

    def _value(self, owner: str) -> str:
        """Read terms joined by "#"."""
        value = self._term(owner)
        self._value_end = self._position
        while self._skip_space() == "#":
            self._position += 1
            self._skip_space()
            value += self._term(owner)
            self._value_end = self._position
            if len(value) > _LONGEST_VALUE:
                raise _BrokenRecord(f"{owner} is longer than {_LONGEST_VALUE:,} characters")
        return _in_one_line(value)

    def _term(self, owner: str) -> str:
        """Read text in braces or quotation marks, a number, or the name of a ``@string``."""
        opener = self._text[self._position : self._position + 1]
        if opener in ("{", '"'):
            start = self._position = self._position + 1
            end = self._closing("}" if opener == "{" else '"', self._end)
            if end is None:
                self._position = self._end
                raise _BrokenRecord(f"{owner} has unbalanced braces or quotation marks")
            self._position = end + 1
            return self._text[start:end]
        word = _WORD.match(self._text, self._position, self._end)
        if not word:
            raise _BrokenRecord(f"{owner} has no value")
        self._position = word.end()
        known = self.strings.get(word[0].lower())
        if known is None and not word[0][0].isdigit() and word[0].capitalize() not in (*MONTHS, "Sept"):
            self._report(f"{self._place}: {owner} uses {word[0]}, which no @string defines", "kept as text")
        return word[0] if known is None else known

    def _closing(self, closer: str, limit: int) -> int | None:
        """The position of the next ``closer`` outside nested braces, if there is one before ``limit``."""
        depth = 0
        for delimiter in _DELIMITER.finditer(self._text, self._position, limit):
            character = delimiter[0]
            if depth == 0 and character == closer and (closer == "}" or self._text[delimiter.start() - 1] != "\\"):
                return delimiter.start()
            depth += (character == "{") - (character == "}")
            if depth < 0:
                break
        return None

    def _skip_space(self) -> str:
        """Pass over space and comments, and give the next character."""
        if gap := _SKIP.match(self._text, self._position, self._end):
            self._position = gap.end()
        return self._text[self._position : self._position + 1]

    def _excerpt(self) -> str:
        return self._text[self._position : self._position + 30].partition("\n")[0]
