"""Formats the verdicts of the ``identify`` command for people to read.

Colours are plain ANSI codes, because importing a terminal library would double the start-up time.
"""

from collections import Counter
from collections.abc import Iterable
from itertools import cycle

from stylegen._base.patterns import lazy_pattern
from stylegen._base.reference import LABELS
from stylegen._engines.hmm.engine import UNKNOWN
from stylegen._pipelines.identify.verdict import Identification, StyleScore, Verdict

_COLOURS = dict(zip(LABELS, cycle(("34", "36", "35", "33", "32", "31")))) | {
    "marker": "2", "author": "36", "editor": "96", "title": "32", "journal": "35", "booktitle": "35", "year": "33",
    "volume": "34", "number": "94", "pages": "31", "publisher": "34", "address": "91",
}  # fmt: skip
_BOLD, _DIM = "1", "2"
_EXAMPLES = 8
_BST_FILES_SHOWN = 4
_EXAMPLE_LENGTH = 56
_CONTROLS = lazy_pattern(r"[\x00-\x08\x0a-\x1f\x7f-\x9f]")


def _paint(text: str, code: str | None, colour: bool) -> str:
    text = _CONTROLS.sub("\ufffd", text)  # a terminal would obey control characters in a reference
    return f"\x1b[{code}m{text}\x1b[0m" if colour and code else text


def _percent(score: StyleScore) -> str:
    if score.probability < 0.005:
        return f"{score.style} <1%"
    if score.probability > 0.995:
        return f"{score.style} >99%"
    return f"{score.style} {score.probability:.0%}"


def _style_line(verdict: Verdict | Identification, subject: str, colour: bool) -> str:
    """The best style and its runners-up, such as "apa 97%, APA 7  (then harvard 2%, chicago <1%)"."""
    best = [_percent(score) for score in verdict.ranking[:3]]
    if verdict.style == UNKNOWN:
        return _paint(UNKNOWN, _BOLD, colour) + (f"  (nearest: {', '.join(best)})" if best else "")
    line = _paint(best[0] + (f", {verdict.known_as}" if verdict.known_as else ""), _BOLD, colour)
    if best[1:]:
        line += f"  (then {', '.join(best[1:])})"
    if verdict.alike:
        line += (
            f"; {', '.join([verdict.style, *verdict.alike[:-1]])} and {verdict.alike[-1]} print {subject} much alike"
        )
    return line


def show_reference(verdict: Verdict, colour: bool) -> str:
    """The reference with its fields in colour, then a line for its style and one for each field."""
    text, position, line = verdict.reference.text, 0, ""
    for label, start, end in verdict.reference.spans:
        line += _paint(text[position:start], None, colour) + _paint(text[start:end], _COLOURS.get(label), colour)
        position = end
    rows = [line + _paint(text[position:], None, colour), f"  {'style':<12} {_style_line(verdict, 'this', colour)}"]
    rows += [f"  {name:<12} {_paint(value, _COLOURS.get(name), colour)}" for name, value in verdict.fields.items()]
    return "\n".join(rows) + "\n"


def show_list(identification: Identification, count: int, colour: bool, *, in_one_line: bool = False) -> str:
    """The list's verdict, then the ways in which it differs from a close style, or the .bst files that print it."""
    if identification.fit == "close":
        verdict = _paint(f"only close to {identification.style}, {identification.known_as}", _BOLD, colour)
    else:
        verdict = _style_line(identification, "them", colour)
    remarks = [_paint(sentence, None, colour) for sentence in identification.differences]
    if files := [f"{name}.bst" for name in identification.bst]:
        more = ", ..." if len(files) > _BST_FILES_SHOWN else ""
        remarks.append(f"In LaTeX: {', '.join(files[:_BST_FILES_SHOWN])}{more}")
    separator = "  " if in_one_line else "\n  "
    return separator.join([f"Style of the {count:,} references: {verdict}", *remarks]) + "\n"


class Summary:
    """Fits a list's verdict on one screen, with a few of the references that seem to be in another style."""

    def __init__(self, verdicts: Iterable[Verdict]) -> None:
        self._counts: Counter[str] = Counter()
        self._examples: list[tuple[int, Verdict]] = []
        for number, verdict in enumerate(verdicts, 1):
            self._counts[verdict.style] += 1
            if self._counts[verdict.style] <= _EXAMPLES:
                self._examples.append((number, verdict))

    def show(self, identification: Identification, colour: bool) -> str:
        counts = ", ".join(f"{count:,} {style}" for style, count in self._counts.most_common(_EXAMPLES))
        more = ", ..." if len(self._counts) > _EXAMPLES else ""
        rows = [f"Each judged alone: {counts}{more}"]
        others = [
            (number, verdict)
            for number, verdict in self._examples
            if identification.style not in (UNKNOWN, verdict.style, *verdict.alike)
        ]
        for number, verdict in others[:_EXAMPLES]:
            text = verdict.reference.text
            short = text if len(text) <= _EXAMPLE_LENGTH else f"{text[: _EXAMPLE_LENGTH - 3]}..."
            rows.append(f"  {number:>4}  {verdict.style:<10} {_paint(short, None, colour)}")
        rows.append(_paint("--format text shows each reference with its fields.", _DIM, colour))
        return show_list(identification, self._counts.total(), colour) + "\n".join(rows) + "\n"
