"""Splits a RIS file into records and their tags, for the reader of bibliographies. ``ris_tags.py`` interprets them."""

from rispy import RisParser

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.export_cleanup import without_controls
from stylegen._bib.exports import PlacedItems, ReportProblem
from stylegen._bib.exports.ris_tags import LIST_TAGS, TAGS, to_csl

# The format demands two spaces before the hyphen, but editors and web pages change them.
_TAGGED = lazy_pattern(r"\s{0,8}([A-Z][A-Z\d])\s{1,3}[-–—](?:\s(.*)|$)")
_UNUSED_TAG = "ZZ"


class _TolerantRisParser(RisParser):  # type: ignore[misc]
    """rispy's parser, changed to accept loose spacing and to keep the tags' own names."""

    def __init__(self) -> None:
        names = {tag: tag for tag in (*TAGS, _UNUSED_TAG)}
        super().__init__(mapping=names, list_tags=[*LIST_TAGS, _UNUSED_TAG], delimiter_tags_mapping={})

    def parse_line(self, line: str) -> tuple[str | None, str]:
        if tagged := _TAGGED.match(line):
            return (tagged[1] if tagged[1] in (*TAGS, "ER") else _UNUSED_TAG), (tagged[2] or "").strip()
        return None, line.strip()


def items(text: str, name: str, report: ReportProblem) -> PlacedItems:
    """Each record as a CSL item. rispy gets one at a time, since it loses or merges those that lack TY or ER."""
    parser = _TolerantRisParser()
    for number, lines, is_closed in _records(text):
        place = f"{name}:{number}"
        if not lines[0].startswith("TY"):
            report(f"{place}: the record has no TY line", "its type is guessed")
            lines.insert(0, "TY  - GEN")
        if not is_closed:
            report(f"{place}: the record has no ER line, and may be cut short", "kept")
        (tags,) = parser.parse_lines(iter([lines[0], f"{_UNUSED_TAG}  - ", *lines[1:], "ER  - "]))
        yield place, to_csl({tag: value if isinstance(value, list) else [value] for tag, value in tags.items()})


def _records(text: str) -> list[tuple[int, list[str], bool]]:
    """Each record's line number, its lines, and whether an ER line ends it. What stands between records is dropped."""
    records: list[tuple[int, list[str], bool]] = []
    lines: list[str] = []
    for number, line in enumerate(text.split("\n"), 1):
        line = without_controls(line.replace("\t", " "))
        tagged = _TAGGED.match(line)
        tag = tagged[1] if tagged else None
        if tag == "ER":
            if lines:
                records[-1] = records[-1][0], lines, True
            lines = []
        elif tag == "TY" or (tag and not lines):
            lines = [line.lstrip()]
            records.append((number, lines, False))
        elif lines and line.strip():
            lines.append(line)
    return records
