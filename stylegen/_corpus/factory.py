"""Renders bibliography entries as a corpus of labelled references, for ``render``, ``train`` and the shipped models.

Without a count, every entry is rendered once in every style. With a count, that many entries are drawn at random.
Either way an entry may be varied before it is rendered, and noise may be added to the text afterwards.
"""

import math
import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import accumulate
from pathlib import Path
from random import Random
from typing import NamedTuple

from stylegen._base.errors import StylegenError, Unrenderable, UsageError
from stylegen._base.output import PathLike
from stylegen._base.reference import PEOPLE_LABELS, Reference
from stylegen._base.workers import Workers
from stylegen._bib.entry import Entry
from stylegen._corpus.dropped_entries import DroppedEntries, DroppedEntry
from stylegen._corpus.house_styles.render import HOUSE, render_house
from stylegen._corpus.noise.style_deviations import add_deviations
from stylegen._corpus.noise.text_damage import damage_text
from stylegen._corpus.relabelling import with_one_label_a_value
from stylegen._corpus.type_shares import group_of, group_shares
from stylegen._corpus.variation.borrowing_pool import BorrowingPool
from stylegen._corpus.variation.vary import vary
from stylegen._render.protocol import Renderer
from stylegen._render.registry import load_style
from stylegen._render.style_names import BUILT_IN
from stylegen._render.template_renderer import TemplateRenderer

BLOCK_SIZE = 500

_MOST_ATTEMPTS = 30
_LIST_LENGTHS = (20, 60, 250)  # a drawn reference is numbered as if it stood in a list of one of these lengths
_LONGEST_WHOLE_LIST = 2000  # more entries than this are not rendered as one list, but in blocks


@dataclass(frozen=True)
class CorpusRecipe:
    """What a :class:`CorpusFactory` renders. The three levels of noise go from 0 to 1, and 0.5 suits training."""

    styles: tuple[str, ...]
    count: int | None = None
    """How many references to draw at random. None renders each entry once in each style."""
    seed: int = 0
    variants: bool = False
    """Whether to use every variant (edition) of a style, and not only its default."""
    variation: float = 0.0
    """How much entries are changed before rendering. The style still prints them correctly."""
    deviation: float = 0.0
    """How often the text breaks the style's rules, as a careless writer's would."""
    damage: float = 0.0
    """How often the text is damaged, as by a PDF, a scanner or a typing slip."""
    natural_types: bool = False
    """Whether to draw types and kinds of work as often as real lists have them, and not equally."""
    strict: bool = False
    """Whether an entry that cannot be rendered is an error, and not a warning."""
    names: Path | None = None
    """A folder with lists of journals and organisations for variation to draw on. See :class:`BorrowingPool`."""
    traditions: tuple[str, ...] = ()
    """If any are named, variation makes each entry a work of one of them. See ``variation/traditions.py``."""


class CorpusBlock(NamedTuple):
    """One worker's share of a corpus: the references that it made, and the entries that it had to drop."""

    references: list[Reference]
    dropped: list[DroppedEntry]


class CorpusFactory:
    """A corpus as numbered blocks, each of which depends only on the entries, the recipe and its number."""

    def __init__(self, entries: Sequence[Entry], recipe: CorpusRecipe) -> None:
        self.entries, self.recipe = entries, recipe
        self._renderers: dict[str, Renderer] = {}
        self._pool = BorrowingPool(entries, recipe.names)
        groups: dict[str, list[Entry]] = {}
        for entry in entries:
            groups.setdefault(group_of(entry), []).append(entry)
        sizes = {name: len(groups[name]) for name in sorted(groups)}
        self._groups = [groups[name] for name in sizes]
        shares = group_shares(sizes, natural=recipe.natural_types)
        self._has_equal_shares = math.isclose(min(shares, default=0), max(shares, default=0))
        self._summed_shares = list(accumulate(shares))
        self._summed_natural_shares = list(accumulate(group_shares(sizes, natural=True)))
        self._named_styles = [style for style in recipe.styles if style != HOUSE]
        self._styles_and_variants = [(style, variant) for style in recipe.styles for variant in self._variants(style)]
        self._entries_per_block = BLOCK_SIZE if len(entries) > _LONGEST_WHOLE_LIST else _LONGEST_WHOLE_LIST
        self._blocks_per_list = math.ceil(len(entries) / self._entries_per_block)

    def __reduce__(self) -> tuple[type["CorpusFactory"], tuple[Sequence[Entry], CorpusRecipe]]:
        """Renderers cannot be pickled, so each worker loads its own."""
        return CorpusFactory, (self.entries, self.recipe)

    def __len__(self) -> int:
        """The number of references, if none is dropped."""
        return len(self.entries) * len(self._styles_and_variants) if self.recipe.count is None else self.recipe.count

    def __iter__(self) -> Iterator[Reference]:
        return self.references(Workers())

    @property
    def block_count(self) -> int:
        count = self.recipe.count
        return (
            len(self._styles_and_variants) * self._blocks_per_list if count is None else math.ceil(count / BLOCK_SIZE)
        )

    def block(self, index: int) -> CorpusBlock:
        """Render the block with this number. Any worker may do so, in any order, with the same result."""
        block, rng = CorpusBlock([], []), Random(f"{self.recipe.seed}/{index}")
        if self.recipe.count is None:
            list_index, part = divmod(index, self._blocks_per_list)
            style_and_variant = self._styles_and_variants[list_index]
            self._render_list(*style_and_variant, part * self._entries_per_block, rng, block)
        else:
            for draw in range(index * BLOCK_SIZE, min((index + 1) * BLOCK_SIZE, self.recipe.count)):
                self._render_random_entry(draw, rng, block)
        return block

    def references(self, workers: Workers) -> Iterator[Reference]:
        """The whole corpus, with a warning for each style that dropped some."""
        drops = DroppedEntries(self.recipe.strict)
        for block in workers.map(self.block, range(self.block_count)):
            drops.add(block.dropped)
            yield from block.references
        drops.report()

    def _renderer(self, style: str) -> Renderer:
        if style not in self._renderers:
            self._renderers[style] = load_style(style)
        return self._renderers[style]

    def _name_of(self, style: str) -> str:
        """The style's own name, where ``style`` may be an alias or may name a variant."""
        return style if style == HOUSE else self._renderer(style).name

    def _variants(self, style: str) -> Sequence[str | None]:
        if style == HOUSE:
            return [None]
        renderer = self._renderer(style)
        return renderer.variants if self.recipe.variants else [None]

    def _render_list(self, style: str, variant: str | None, start: int, rng: Random, block: CorpusBlock) -> None:
        """Add the block's share of the entries, from ``start`` on, in their order and in one style."""
        entries = self.entries[start : start + self._entries_per_block]
        if self._blocks_per_list == 1 and style != HOUSE and not self.recipe.variation:
            # Only a whole list can tell 2003a from 2003b. If an entry fails, the loop below finds which.
            with suppress(Unrenderable):
                references = self._renderer(style).render_list(entries, variant)
                block.references.extend(self._finish(*pair, rng) for pair in zip(references, entries, strict=True))
                return
        for entry in entries:
            self._render(entry, style, variant, start + len(block.references) + 1, rng, block)

    def _render_random_entry(self, draw: int, rng: Random, block: CorpusBlock) -> None:
        """Add the corpus's reference number ``draw``. If the chosen group keeps failing, any entry will do."""
        style, group = self._style_and_group(draw, rng)
        for attempt in range(_MOST_ATTEMPTS):
            entry = rng.choice(group if attempt < _MOST_ATTEMPTS // 3 else self.entries)
            number = rng.randint(1, rng.choice(_LIST_LENGTHS))
            if self._render(entry, style, rng.choice(self._variants(style)), number, rng, block):
                return
        raise StylegenError(f"{style}: dropped {_MOST_ATTEMPTS} entries in a row; the last: {block.dropped[-1].cause}")

    def _style_and_group(self, draw: int, rng: Random) -> tuple[str, list[Entry]]:
        """Choose the style of a draw, and the group of entries (articles, books, ...) to draw from.

        Named styles take turns, and house styles, if they are asked for, get every other draw.
        """
        has_house = HOUSE in self.recipe.styles
        if not self._named_styles or (has_house and draw % 2 == 1):
            return HOUSE, rng.choices(self._groups, cum_weights=self._summed_natural_shares)[0]
        turn = draw // 2 if has_house else draw
        style = self._named_styles[turn % len(self._named_styles)]
        if not self._has_equal_shares:
            return style, rng.choices(self._groups, cum_weights=self._summed_shares)[0]
        # Groups with equal shares take turns too. They shift by one after each round, so that every pair occurs.
        rounds = turn // math.lcm(len(self._named_styles), len(self._groups))
        return style, self._groups[(turn + rounds) % len(self._groups)]

    def _render(
        self, entry: Entry, style: str, variant: str | None, number: int, rng: Random, block: CorpusBlock
    ) -> bool:
        """Add one reference to the ``block`` and return True, or record why it was dropped and return False."""
        recipe = self.recipe
        if recipe.variation:
            tradition = rng.choice(recipe.traditions) if recipe.traditions else ""
            entry = vary(entry, self._pool, self._name_of(style), recipe.variation, rng, tradition)
        try:
            if style == HOUSE:
                reference = render_house(entry, number, rng)
            elif isinstance(renderer := self._renderer(style), TemplateRenderer) and recipe.variation:
                reference = renderer.render_varied(entry, number, variant, rng)
            else:
                reference = renderer.render(entry, number, variant)
        except Unrenderable as error:
            block.dropped.append(DroppedEntry(style, entry.key, str(error)))
            return False
        block.references.append(self._finish(reference, entry, rng))
        return True

    def _finish(self, reference: Reference, entry: Entry, rng: Random) -> Reference:
        """Complete the labels of a rendered reference, and then add noise to its text."""
        reference = with_complete_labels(reference, entry)
        if self.recipe.deviation:
            reference = add_deviations(reference, self.recipe.deviation, rng)
        return damage_text(reference, self.recipe.damage, rng) if self.recipe.damage else reference


def with_complete_labels(reference: Reference, entry: Entry) -> Reference:
    """A rendered ``reference`` with the kind of its ``entry``, its organisations marked, and its links labelled."""
    reference = with_one_label_a_value(reference)
    return replace(reference, kind=entry.kind, organisations=_organisation_indices(reference, entry))


def _organisation_indices(reference: Reference, entry: Entry) -> tuple[int, ...]:
    """Which of the reference's names, counted from 0, are those of organisations."""
    bodies = {one.family.casefold() for role in PEOPLE_LABELS for one in entry.people(role) if one.organisation}
    if not bodies:
        return ()
    return tuple(part.person for part in reference.names if reference.text[part.start : part.end].casefold() in bodies)


def style_names(styles: PathLike | Iterable[PathLike]) -> tuple[str, ...]:
    """The distinct styles in a list, or in one string with commas. ``all`` stands for every built-in style."""
    if isinstance(styles, str):
        styles = styles.split(",")
    elif isinstance(styles, os.PathLike):
        styles = [styles]
    names: list[str] = []
    for style in styles:
        name = str(style).strip()
        if name == "all":
            names += BUILT_IN
        elif name:
            names.append(name)
    if not names:
        raise UsageError("no style given; `stylegen styles` lists them")
    return tuple(dict.fromkeys(names))


def make_recipe(
    styles: PathLike | Iterable[PathLike], count: int | None, noise: float, seed: int, variants: bool, strict: bool
) -> CorpusRecipe:
    """Check a user's options and make a recipe of them. The one ``noise`` sets all three levels."""
    if not 0 <= noise <= 1:
        raise UsageError(f"noise must lie between 0 and 1, not {noise}")
    if count is not None and count < 0:
        raise UsageError(f"count cannot be negative: {count}")
    return CorpusRecipe(
        style_names(styles), count, seed, variants, variation=noise, deviation=noise, damage=noise, strict=strict
    )
