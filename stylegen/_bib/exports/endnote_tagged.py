"""Reads EndNote's tagged text (.enw), which Google Scholar and many publishers export, into CSL items.

Each line is a tag such as ``%T`` and a value. The tags are RIS's under other names, so a record is read as RIS is.
"""

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.export_cleanup import without_controls
from stylegen._bib.exports import PlacedItems, ReportProblem
from stylegen._bib.exports.endnote import item_of_tags, ris_type

_TAGGED = lazy_pattern(r"\s{0,8}%(\S)(?:\s(.*)|$)")
_RIS_TAGS = {
    "0": "TY", "A": "AU", "E": "A2", "Y": "A3", "?": "A4", "T": "TI", "J": "JF", "B": "T2", "S": "T3", "!": "ST",
    "D": "PY", "8": "DA", "[": "Y2", "V": "VL", "N": "M1", "P": "SP", "7": "ET", "&": "SE", "6": "NV", "I": "PB",
    "C": "CY", "9": "M3", "@": "SN", "R": "DO", "M": "AN", "U": "UR", "G": "LA", "Z": "N1", "1": "C1", "2": "C2",
    "3": "C3", "~": "DB", "W": "DP", "F": "ID",
}  # fmt: skip
_LIST_TAGS = ("AU", "A2", "A3", "A4", "UR")


def items(text: str, name: str, report: ReportProblem) -> PlacedItems:
    for number, tags in _records(text):
        place = f"{name}:{number}"
        if "TY" not in tags:
            report(f"{place}: the record has no %0 line", "its type is guessed")
        tags["TY"] = [ris_type(tags.get("TY", [""])[0])]
        yield place, item_of_tags(tags)


def _records(text: str) -> list[tuple[int, dict[str, list[str]]]]:
    """Each record's line number, and its values under RIS's tags. A record begins with its type."""
    records: list[tuple[int, dict[str, list[str]]]] = []
    tag = ""
    for number, line in enumerate(text.split("\n"), 1):
        line = without_controls(line.replace("\t", " "))
        if tagged := _TAGGED.match(line):
            tag = _RIS_TAGS.get(tagged[1], "unread")
            if tag == "TY" or not records:
                records.append((number, {}))
            records[-1][1].setdefault(tag, []).append((tagged[2] or "").strip())
        elif records and line.strip():
            _continue(records[-1][1][tag], line.strip(), is_list=tag in _LIST_TAGS)
    return records


def _continue(values: list[str], line: str, *, is_list: bool) -> None:
    """A line with no tag is another value in a list of names or links, or else more of the last value."""
    if is_list:
        values.append(line)
    else:
        values[-1] = f"{values[-1]} {line}".lstrip()
