"""The span repair for a volume and its issue that are written with a slash, which engines label as one."""

from stylegen._base.patterns import lazy_pattern
from stylegen._records.repairs.span_edits import Spans, cut_off, first_span
from stylegen._records.repairs.step import when

# The groups are the first number, the slash and the second number.
_TWO_NUMBERS = lazy_pattern(r"(\d{1,3})(/)(\d{1,4})")


@when("journal volume", unless=("number",), text_has="/")
def split_volume_and_issue(text: str, spans: Spans) -> Spans:
    """Split "45/4" into a volume and its issue. But "34/35" is a double volume, and "4/98" an issue of 1998."""
    volume = first_span(spans, "volume")
    if not volume or not (both := _TWO_NUMBERS.fullmatch(text, volume.start, volume.end)):
        return spans
    is_dated = len(both[3]) > 1 and any(year.endswith(both[3]) for year in _years(text, spans))
    if is_dated or int(both[3]) == int(both[1]) + 1:
        return spans
    return cut_off(spans, "number", both.span(2), volume.end)


def _years(text: str, spans: Spans) -> list[str]:
    return [text[start:end][:4] for label, start, end in spans if label == "year"]
