"""Splits a RIS file into records and their tags, for the reader of bibliographies. ``ris_tags.py`` interprets them."""

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.export_cleanup import without_controls
from stylegen._bib.exports import LOST, PlacedItems, ReportProblem, unknown_type
from stylegen._bib.exports.ris_dialects import standard_tags
from stylegen._bib.exports.ris_tags import to_csl

# The format demands two spaces before the hyphen, but editors and web pages change them.
_TAGGED = lazy_pattern(r"\s{0,8}([A-Z][A-Z\d])\s{1,3}[-–—](?:\s(.*)|$)")
_LIST_TAGS = ("AU", "A1", "A2", "A3", "A4", "ED", "UR", "SN", "N1")
_TAGS_OF_A_WORK = frozenset(["TY", "TI", "T1", "AU", "A1", "PY", "Y1"])


def items(text: str, name: str, report: ReportProblem) -> PlacedItems:
    for number, lines, is_closed in _records(text):
        place = f"{name}:{number}"
        tags = _tags(lines)
        if _TAGS_OF_A_WORK.isdisjoint(tags):  # Ovid puts a tag or two after the ER line
            continue
        if "TY" not in tags:
            report(f"{place}: the record has no TY line", "its type is guessed")
        if not is_closed:
            report(f"{place}: the record has no ER line, and may be cut short", "kept")
        tags, lost = standard_tags({"TY": ["GEN"]} | tags)
        item = to_csl(tags)
        if item["type"] == "document" and tags["TY"][0].upper() not in ("GEN", ""):
            lost.append(unknown_type(tags["TY"][0]))
        yield place, item | {LOST: lost}


def _tags(lines: list[str]) -> dict[str, list[str]]:
    """The values of each tag. A line with no tag is another value in a list of names or links, or else goes on."""
    tags: dict[str, list[str]] = {}
    tag = ""
    for line in lines:
        if tagged := _TAGGED.match(line):
            tag = tagged[1]
            tags.setdefault(tag, []).append((tagged[2] or "").strip())
        elif tag in _LIST_TAGS:
            tags[tag].append(line.strip())
        else:
            tags[tag][-1] = f"{tags[tag][-1]} {line.strip()}".lstrip()
    return tags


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
