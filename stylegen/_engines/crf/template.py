"""Feature templates in the format of CRF++, which replace the default features in ``train --template`` and ``--paper``.

In a line such as ``U01:%x[-1,0]/%x[0,0]``, each macro ``%x[row,column]`` reads a column of the token that many rows
away. Column 0 is the token, 1 is its class, and 2 is whether a space follows.
"""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from stylegen._base.errors import StylegenError
from stylegen._base.input import read_text
from stylegen._base.patterns import lazy_pattern
from stylegen._engines.crf.context import Columns
from stylegen._engines.crf.features import FeatureGroup
from stylegen._engines.crf.keys import Ints, combine, text_keys
from stylegen._engines.crf.word_batch import WordBatch
from stylegen._text.lexer import LEXER, Lexer

# Figure 4 of Wang et al. (2012): the words and the classes within two tokens, their pairs, and triples of classes.
_PAPER_CELLS = [
    *([(row, column)] for column in (0, 1) for row in range(-2, 3)),
    *([(row, 0), (row + 1, 0)] for row in (-1, 0)),
    *([(row, 1), (row + 1, 1)] for row in range(-2, 2)),
    *([(row, 1), (row + 1, 1), (row + 2, 1)] for row in range(-2, 1)),
]
PAPER_TEMPLATE = (*("U:" + "/".join(f"%x[{row},{column}]" for row, column in cells) for cells in _PAPER_CELLS), "B")

_ROW, _COLUMN = r"([-+]?\d{1,3})", r"(\d{1,3})"
_MACRO = lazy_pattern(rf"%[xX] ?\[ ?{_ROW} ?, ?{_COLUMN} ?\]")
_COLUMN_COUNT = 3


def _cells(line: str) -> list[tuple[int, int]]:
    """The row and the column of each macro in a line."""
    return [(int(row), int(column)) for row, column in _MACRO.findall(line)]


def _error_in(line: str) -> str | None:
    """What is wrong with a line of a template, if anything."""
    if line[0] not in "UB":
        return "a template begins with U (a feature) or B (the transitions)"
    if "%" in _MACRO.sub("", line):
        return "a macro has the form %x[row,column]"
    if line[0] == "B" and _cells(line):
        return "crfsuite cannot make transitions depend on tokens; write B alone, and this as a U template"
    if any(column >= _COLUMN_COUNT for _, column in _cells(line)):
        return "the columns are 0 (the token), 1 (its class) and 2 (whether a space follows)"
    return None


def read_template(path: Path) -> list[str]:
    """The lines of a template file, checked, and without comments."""
    lines = []
    for number, raw in enumerate(read_text(path).splitlines(), 1):
        line = raw.strip()
        if line and not line.startswith("#"):
            if error := _error_in(line):
                raise StylegenError(f"{path}:{number}: {error}: {line[:60]}")
            lines.append(line)
    if not any(line[0] == "U" for line in lines):
        raise StylegenError(f"{path}: no feature template, such as U00:%x[0,0]")
    return lines


class FeatureTemplate:
    """Extracts a template's features from a batch. It has the same ``extract`` as the default features."""

    def __init__(self, lines: Sequence[str], lexer: Lexer = LEXER) -> None:
        self.lines, self.lexer = lines, lexer
        self.has_transitions = any(line[0] == "B" for line in lines)

    def extract(self, batch: WordBatch) -> tuple[Columns, list[FeatureGroup]]:
        spaced = (batch.gap_sizes[batch.gap_before + 1] > 0) | (batch.remaining == 0)
        columns = text_keys(batch.words), text_keys(map(self.lexer.token_class, batch.words)), spaced.astype(np.int64)

        def cell(row: int, column: int) -> Ints:
            # Like CRF++, tell apart how far past an end a row lies.
            past = row - batch.remaining if row > 0 else -row - batch.position
            return np.where(past > 0, -past, batch.shifted(columns[column], row))

        bias = np.zeros(batch.size, np.int64)
        features = (line for line in dict.fromkeys(self.lines) if line[0] == "U")
        return {}, [FeatureGroup([combine(line, bias, *(cell(*place) for place in _cells(line))) for line in features])]
