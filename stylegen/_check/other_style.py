"""References that are judged whole: those in another style, and any in a style that has no manual here."""

from collections.abc import Iterator, Sequence

from stylegen._check.codes import CODES
from stylegen._check.departures import print_record
from stylegen._check.item import Item
from stylegen._check.manuals import Manual
from stylegen._check.opinions import Judgement
from stylegen._check.reprint import edits_to_reprint
from stylegen._check.rules.fault import Fault
from stylegen._render.registry import load_style

# With its date in another place and so many faults in all, a reference was written in another style.
_FAULTS_OF_ANOTHER_STYLE = 3
_NOT_MENDED_BY_REPRINT = ("marker", "italics", "title-case", "journal-name", "et-al")


def departures(items: Sequence[Item], judgements: Sequence[Judgement], norm: str) -> Iterator[tuple[Item, Fault]]:
    """One fault for each reference that the ``judgements`` find at odds with the style, which ``norm`` names."""
    for item, (found, printed, rival) in zip(items, judgements, strict=True):
        differences = tuple(departure.described(norm) for departure in found)
        if rival and (found or _essence(printed.text if printed else "") != _essence(item.text)):
            code, message = "other-style", f"departs from {norm}, and reads as {rival}"
        elif found:
            code = "style-form"
            message = differences[0] if len(found) == 1 else f"departs from {norm} in {len(found)} ways"
        else:
            continue
        edits = edits_to_reprint(item, printed, exactly=bool(rival))
        yield item, Fault(code, message, item.start, len(item.text), edits, differences=differences)


def _essence(text: str) -> str:
    return "".join(text.lower().split()).lstrip("[(0123456789.)]")


def as_other_style(item: Item, faults: list[Fault], manual: Manual) -> list[Fault]:
    """One fault in the place of many, if the reference is in another style and can be printed in this one."""
    mended = [one for one in faults if CODES[one.code].kind == "style" and one.code not in _NOT_MENDED_BY_REPRINT]
    if len(mended) < _FAULTS_OF_ANOTHER_STYLE or all(fault.code != "date-place" for fault in mended):
        return faults
    style = load_style(manual.prints_as)
    edits = edits_to_reprint(item, print_record(style, item.record, 1, style.variants[0]), exactly=True)
    if not edits or item.record.doubtful:
        return faults
    differences = tuple(fault.message for fault in mended)
    message = f"is not in the style of {manual.name}"
    whole = Fault("other-style", message, item.start, len(item.text), edits, differences=differences)
    return [whole, *(fault for fault in faults if fault not in mended)]
