"""Runs the steps that learn a style from parsed references, for ``stylegen.learn_style`` and ``convert --like``."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from stylegen._base.reference import Reference
from stylegen._engines.protocol import Engine
from stylegen._pipelines.identify.run import identify_with_engine
from stylegen._records.record import Record
from stylegen._render.stored_styles import ValueRules
from stylegen._render.style_names import BUILT_IN
from stylegen._style_learning.consistency import require_enough, require_one_style
from stylegen._style_learning.csl_writer import write_csl
from stylegen._style_learning.design import design_of
from stylegen._style_learning.evidence import distrust_lone_spaces, distrust_stray_text
from stylegen._style_learning.examples import example_of
from stylegen._style_learning.misread_kinds import correct_kinds
from stylegen._style_learning.nearest_style import KnownStyle
from stylegen._style_learning.value_rules import value_rules

_FEWEST_FIELDS = 3
_MOST_RIVALS = 4
_ANCESTORS = ("plain", "apalike")  # many styles were made from these, and keep their ways with rare fields


class StyleDraft(NamedTuple):
    """A style that was learnt, before it is tried on its examples."""

    csl: str
    rules: ValueRules
    nearest: str
    kinds: dict[str, int]
    """For each kind of work that has a layout, the number of its examples."""
    shows_italics: bool


def likely_styles(references: Sequence[Reference], parser: Engine) -> list[str]:
    """The built-in styles that ``identify`` ranks highest for the ``references``."""
    found = identify_with_engine(references, parser)
    names = [score.style for score in found.ranking if score.style in BUILT_IN][:_MOST_RIVALS]
    return [f"{name}:{found.variant}" if name == found.style and found.variant else name for name in names]


def learn(records: Sequence[Record], name: str, known_styles: Sequence[str], source: str) -> StyleDraft:
    """What the ``records`` do not show comes from the nearest of the ``known_styles``. Errors name the ``source``."""
    examples = [example_of(record) for record in records if not record.refers_to]
    examples = [example for example in examples if len(example.by_name) >= _FEWEST_FIELDS]
    require_enough(examples, len(records), source)
    distrust_stray_text(examples)
    distrust_lone_spaces(examples)
    correct_kinds(examples)
    names = dict.fromkeys([*known_styles, *_ANCESTORS])
    design = design_of(examples, [KnownStyle(style, examples) for style in names])
    require_one_style(examples, design, source)

    counts = Counter(example.kind for example in examples)
    kinds = {layout.kind: counts[layout.kind] for layout in design.layouts}
    notes = {kind: _note(count) for kind, count in kinds.items()}
    summary = f"Learnt by stylegen from {len(examples)} references. What they do not show follows {design.nearest}."
    csl = write_csl(design, name, summary, notes)
    return StyleDraft(csl, value_rules(design, examples), design.nearest, kinds, design.shows_italics)


def _note(count: int) -> str:
    if not count:
        return "Guessed: no example is of this kind."
    return f"Learnt from {count} example{'s' * (count > 1)}."
