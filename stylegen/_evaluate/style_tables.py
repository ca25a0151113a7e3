"""Makes the four tables of Connan and Omlin (2000), for ``evaluate --style-tables``.

They show how well each style's HMM labels its own training and test references, how well it labels those of other
styles (cross-testing), and how well the HMMs tell the styles apart (discrimination).
"""

import zlib
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

from stylegen._base.errors import StylegenError
from stylegen._base.progress import track
from stylegen._base.reference import Reference
from stylegen._base.text_tables import text_table
from stylegen._engines.hmm.engine import StyleHmms
from stylegen._engines.protocol import Settings
from stylegen._pipelines.model_choice import ModelSource, resolve_hmms
from stylegen._text.lexer import span_indices, tokenize

_TEST_SHARE = 0.3
# Every style is decoded with every other's HMM, so that table takes a sample.
_CROSS_SAMPLE = 100


@dataclass(frozen=True)
class StyleTableRow:
    """The references of ``style``, decoded by the HMM of ``model``. A valid entry has every token right."""

    style: str
    model: str
    entries: int
    tokens: int
    wrong_tokens: int
    log_probability: float
    valid_entries: int


@dataclass(frozen=True)
class StyleTables:
    training: list[StyleTableRow]
    """Empty for a model that was trained elsewhere."""
    testing: list[StyleTableRow]
    cross_testing: list[StyleTableRow]
    discrimination: dict[str, dict[str, float]]
    """The mean log probability of each style's references under each model."""
    identified: dict[str, float]
    """The share of each style's references that its own HMM wins."""

    def to_json(self) -> dict[str, Any]:
        return asdict(self)

    def to_text(self) -> str:
        heading = ["data", "model", "entries", "tokens", "wrong", "% correct", "log P", "valid", "tokens/entry"]
        titled = {"Training": self.training, "Testing": self.testing, "Cross-testing": self.cross_testing}
        tables = [text_table(title, [heading, *map(_cells, rows)]) for title, rows in titled.items() if rows]
        grid = [["data", *next(iter(self.discrimination.values())), "identified"]]
        for style, means in self.discrimination.items():
            marked = [f"*{mean:.1f}" if mean == max(means.values()) else f"{mean:.1f}" for mean in means.values()]
            grid.append([style, *marked, f"{self.identified[style]:.1%}"])
        return "\n".join([*tables, text_table("Discrimination: mean log P under each model; * is the best", grid)])


def _cells(row: StyleTableRow) -> list[str]:
    correct, length = 100 * (1 - row.wrong_tokens / max(row.tokens, 1)), row.tokens / row.entries
    counts = map(str, (row.entries, row.tokens, row.wrong_tokens))
    figures = f"{correct:.2f}", f"{row.log_probability:.1f}", str(row.valid_entries), f"{length:.1f}"
    return [row.style, row.model, *counts, *figures]


def _token_labels(reference: Reference) -> list[str]:
    owners = span_indices(tokenize(reference.text), reference.spans)
    return [reference.spans[owner].label if owner >= 0 else "" for owner in owners]


def _row(hmms: StyleHmms, style: str, model: str, gold: list[Reference]) -> StyleTableRow:
    labelled, scores, _ = hmms.decode(gold, model)
    pairs = [(_token_labels(wanted), _token_labels(got)) for wanted, got in zip(gold, labelled, strict=True)]
    wrong = [sum(map(str.__ne__, wanted, got)) for wanted, got in pairs]
    tokens, mean = sum(len(wanted) for wanted, _ in pairs), float(scores[:, hmms.names.index(model)].mean())
    return StyleTableRow(style, model, len(gold), tokens, sum(wrong), mean, wrong.count(0))


def _by_style(references: Sequence[Reference], hmms: StyleHmms) -> dict[str, list[Reference]]:
    grouped = defaultdict(list)
    for reference in references:
        if reference.style in hmms.styles:
            grouped[reference.style].append(reference)
    return grouped


def style_tables(references: Sequence[Reference], model: ModelSource = None, *, seed: int = 0) -> StyleTables:
    """Test ``model`` on references of known style. With no model, train on some of the works and test on the rest."""
    training: list[Reference] = []
    testing = [reference for reference in references if reference.style]
    if model is None and testing:
        training, testing = _split_by_work(testing, seed)
        model = StyleHmms.train(training, Settings(seed=seed))
    hmms = resolve_hmms(model)
    tests = _by_style(testing, hmms)
    if not tests:
        raise StylegenError("the style tables need references to test, in styles that the model has")

    discrimination, identified, crossed = {}, {}, []
    for style, gold in track(tests.items(), "Testing"):
        discrimination[style], identified[style] = _discriminate(hmms, style, gold, list(tests))
        crossed += [_row(hmms, style, other, gold[:_CROSS_SAMPLE]) for other in tests if other != style]
    return StyleTables(
        training=_rows_under_own_style(hmms, _by_style(training, hmms)),
        testing=_rows_under_own_style(hmms, tests),
        cross_testing=crossed,
        discrimination=discrimination,
        identified=identified,
    )


def _split_by_work(references: Sequence[Reference], seed: int) -> tuple[list[Reference], list[Reference]]:
    """The references to train on and to test on. A hash of the work decides, so all its renderings stay together."""
    training: list[Reference] = []
    testing: list[Reference] = []
    for reference in references:
        draw = zlib.crc32(f"{seed} {reference.key or reference.text}".encode()) / 2**32
        (testing if draw < _TEST_SHARE else training).append(reference)
    return training, testing


def _discriminate(
    hmms: StyleHmms, style: str, gold: list[Reference], models: list[str]
) -> tuple[dict[str, float], float]:
    """The mean log probability of a style's references under each of the ``models``, and the share that it wins."""
    labelled, scores, _ = hmms.decode(gold)
    means = dict(zip(hmms.names, scores.mean(axis=0).tolist(), strict=True))
    share_identified = sum(reference.style == style for reference in labelled) / len(gold)
    return {name: means[name] for name in models}, share_identified


def _rows_under_own_style(hmms: StyleHmms, by_style: dict[str, list[Reference]]) -> list[StyleTableRow]:
    return [_row(hmms, style, style, gold) for style, gold in by_style.items()]
