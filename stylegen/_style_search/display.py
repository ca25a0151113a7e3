"""Formats the result of ``identify --among`` for people to read."""

from collections.abc import Sequence
from difflib import SequenceMatcher

from stylegen._base.patterns import lazy_pattern
from stylegen._style_search.result import PrintedDifference, StyleMatch, StyleMatches

_CONTROLS = lazy_pattern(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")
_TOKEN = lazy_pattern(r"\w+|\W")
_NAMES_SHOWN, _DIFFERENCES_SHOWN, _TOKENS_AROUND = 4, 5, 6


def show_matches(found: StyleMatches) -> str:
    if found.matches:
        lines = [line for rank, match in enumerate(found.matches, 1) for line in _match_lines(rank, match)]
        if found.differences:
            lines += ["", f"The list is close to {found.style}, but not in it:"]
            lines += [f"  {sentence}" for sentence in found.differences]
        lines += _difference_lines(found.matches[0], found.compared)
    else:
        nearest = ", ".join(f"{match.style} {_percent(match)}" for match in found.nearest if match.score)
        lines = ["no close match" + (f"  (nearest: {nearest})" if nearest else "")]
    if found.compared < found.references:
        lines.append(f"Compared on {found.compared} of the {found.references:,} references.")
    return _CONTROLS.sub("\ufffd", "\n".join(lines)) + "\n"  # a terminal would obey control characters


def _percent(match: StyleMatch) -> str:
    """The score as a percentage. It is never rounded up to 100% if any reference differs."""
    return f"{min(match.score, 0.99) if match.differences else match.score:.0%}"


def _match_lines(rank: int, match: StyleMatch) -> list[str]:
    lines = [f"{rank}. {match.style}  fit {_percent(match)}"]
    if match.style.startswith("csl:"):  # a .bst file has no title
        lines.append(f"   {match.title}")
    if match.variant != "default":
        lines.append(f"   as {match.style}:{match.variant} prints it")
    if match.same:
        lines.append(f"   prints this list the same: {_first_few(match.same, ', ')}")
    if match.journals:
        lines.append(f"   used by: {_first_few(match.journals, '; ')}")
    return lines


def _first_few(names: Sequence[str], separator: str) -> str:
    rest = len(names) - _NAMES_SHOWN
    return separator.join(names[:_NAMES_SHOWN]) + (f" and {rest:,} more" if rest > 0 else "")


def _difference_lines(match: StyleMatch, compared: int) -> list[str]:
    count = len(match.differences)
    if not count:
        return ["", f"{match.style} prints {'every reference' if compared > 1 else 'the reference'} as given."]
    lines = ["", f"{match.style} differs in {count} of {compared}, by the style or by a slip in parsing:"]
    for difference in match.differences[:_DIFFERENCES_SHOWN]:
        given, printed = _excerpts(difference)
        lines += [f"{difference.number:4}  given    {given}", f"      printed  {printed}"]
    rest = count - _DIFFERENCES_SHOWN
    return lines + ([f"      and {rest} more; --format json has them all"] if rest > 0 else [])


def _excerpts(difference: PrintedDifference) -> tuple[str, str]:
    """Both texts, without the long stretches that they share."""
    given, printed = _TOKEN.findall(difference.given), _TOKEN.findall(difference.printed)
    given_text = printed_text = ""
    for change, start, end, its_start, its_end in SequenceMatcher(None, given, printed, autojunk=False).get_opcodes():
        tokens, its_tokens = given[start:end], printed[its_start:its_end]
        if change == "equal" and len(tokens) > 3 * _TOKENS_AROUND:
            head = tokens[:_TOKENS_AROUND] if given_text or printed_text else []
            tail = tokens[-_TOKENS_AROUND:] if (end, its_end) != (len(given), len(printed)) else []
            tokens = its_tokens = [*head, "…", *tail]
        given_text, printed_text = given_text + "".join(tokens), printed_text + "".join(its_tokens)
    return given_text, printed_text
