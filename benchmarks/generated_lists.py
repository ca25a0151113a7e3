"""Generates reference lists in our styles and in styles that we lack, for `identify_calibration.py`.

The foreign styles are the installed .bst files and the CSL styles. They are split in two by the first letters of their
names, so that a family such as `babplain` and `babalpha` stays together: one part is for fitting, the other for
measuring. The records are those that the shipped HMMs never saw.
"""

import json
import zlib
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path
from random import Random
from statistics import fmean
from typing import NamedTuple

import stylegen
from stylegen._base.errors import StylegenError, Unrenderable
from stylegen._bib.reader import read_bib_folder
from stylegen._comparison.distance import ComparableText
from stylegen._corpus.factory import CorpusFactory, CorpusRecipe
from stylegen._corpus.noise.style_deviations import add_deviations
from stylegen._corpus.noise.text_damage import damage_text
from stylegen._render.csl.files import styles_folder
from stylegen._render.registry import load_style
from stylegen._render.style_facts import facts_of
from stylegen._render.style_names import BUILT_IN, bst_files_of
from stylegen._text.latex.search_path import bst_folders
from stylegen._training.recipes.hmm import is_held_out

LENGTHS = (2, 3, 5, 8, 12, 20, 20, 30)
MEASURED_LENGTH = 20
NOISE = {"clean": (0.0, 0.0), "from a PDF": (0.0, 0.5), "typed": (0.7, 0.3)}
"""The levels of a writer's slips and of damage."""
TYPED_STYLES = ("apa", "mla", "chicago", "harvard", "vancouver", "ieee", "abnt", "wikipedia")
OURS_FROM = 0.8
"""A style counts as one of ours if some variant of ours prints this share of a list the same, but for the markers."""
RECORDS_A_SUBJECT = 80


class GeneratedList(NamedTuple):
    printed_by: str
    noise: str
    texts: list[str]
    our_share: float
    """The largest share of the list, before the noise, that one of our variants prints the same."""
    styles: list[str]
    """The built-in styles that the list is in."""
    styles_alone: list[list[str]]
    """For each reference, those and the ones that print it the same."""


def bare_text(reference: stylegen.Reference) -> str:
    """Without the marker, case, spaces and typography."""
    start = next((end for label, _, end in reference.spans[:1] if label == "marker"), 0)
    return ComparableText.of(reference.text[start:], ()).bare


def foreign_names(*, for_measuring: bool) -> tuple[list[str], list[str]]:
    """The .bst files and the CSL styles that no built-in style claims."""
    claimed = {name for name, _ in originals()}
    claimed |= {f"{name}.bst" for style in BUILT_IN for names in bst_files_of(style).values() for name in names}
    bst = sorted({path.name for folder in bst_folders() for path in folder.glob("*.bst")} - claimed)
    csl = sorted({f"csl:{path.stem}" for path in styles_folder().glob("*.csl")} - claimed)

    def is_wanted(name: str) -> bool:
        return (zlib.crc32(name.removeprefix("csl:")[:3].lower().encode()) % 3 == 0) == for_measuring

    return list(filter(is_wanted, bst)), list(filter(is_wanted, csl))


def originals() -> list[tuple[str, str]]:
    """The files that our styles are held to, each with its style."""
    files = {(file, style) for style in BUILT_IN for file in facts_of(style).originals.values()}
    return sorted((f"csl:{file[:-4]}" if file.endswith(".csl") else file, style) for file, style in files)


class ListGenerator:
    def __init__(self, data: Path, seed: int) -> None:
        self.rng = Random(seed)
        folders = sorted(path for path in (data / "bib").iterdir() if path.is_dir())
        self.subjects = [list(filter(is_held_out, read_bib_folder(folder))) for folder in folders]
        self.subjects = [self.rng.sample(each, min(len(each), RECORDS_A_SUBJECT)) for each in self.subjects]
        self.subjects = [entries for entries in self.subjects if len(entries) >= max(LENGTHS)]
        self._our_texts = {}
        self.variants = [(style, variant) for style in map(load_style, BUILT_IN) for variant in style.variants]

    def printed_in(self, name: str, length: int, noise: str, style: str | None = None) -> GeneratedList | None:
        """A list on one subject, or None if the style cannot print one. It is known to be in ``style``, if given."""
        entries = self.rng.sample(self.rng.choice(self.subjects), length)
        try:
            renderer = load_style(name)
            printable = [entry for entry in entries if self._prints(renderer, entry)]
            references = renderer.render_list(printable)
        except StylegenError:
            return None
        if len(references) < max(2, 0.7 * length):
            return None
        rows = list(self._same_by_variant(printable, references))
        styles = {name for name, same in rows if fmean(same) >= OURS_FROM} | ({style} - {None})
        alone = [sorted(styles | {name for name, same in rows if same[place]}) for place in range(len(references))]
        share = max((fmean(same) for _, same in rows), default=0.0)
        return GeneratedList(name, noise, self._noisy(references, noise), share, sorted(styles), alone)

    def typed_in(self, style: str, length: int) -> GeneratedList:
        """As a student's list: with web pages and the like, the forms that the manual allows, and slips."""
        variant = self.rng.choice(load_style(style).variants[:3])
        recipe = CorpusRecipe(
            (f"{style}:{variant}",), length, self.rng.getrandbits(30), variation=0.5, natural_types=True
        )
        references = list(CorpusFactory(self.rng.choice(self.subjects), recipe))
        texts = self._noisy(references, "typed")
        return GeneratedList(f"{style}:{variant}", "typed", texts, 1.0, [style], [[style]] * len(texts))

    def in_no_one_style(self, length: int, noise: str) -> GeneratedList:
        """Each reference is in another of our variants, as if pasted together."""
        entries = self.rng.sample(self.rng.choice(self.subjects), length)
        variants = self.rng.sample(self.variants, length)
        references = [style.render(entry, 1, name) for entry, (style, name) in zip(entries, variants, strict=True)]
        alone = [[style.name] for style, _ in variants]
        return GeneratedList("mixed", noise, self._noisy(references, noise), 0.0, [], alone)

    @staticmethod
    def _prints(renderer, entry: stylegen.Entry) -> bool:
        with suppress(Unrenderable):
            return bool(renderer.render(entry))
        return False

    def _same_by_variant(self, entries: list[stylegen.Entry], references: list[stylegen.Reference]):
        """For each of our variants: its style, and which of the references it prints the same."""
        for entry in entries:
            if id(entry) not in self._our_texts:
                self._our_texts[id(entry)] = [bare_text(style.render(entry, 1, name)) for style, name in self.variants]
        pairs = [(self._our_texts[id(entry)], bare_text(each)) for entry, each in zip(entries, references, strict=True)]
        for number, (style, _) in enumerate(self.variants):
            yield style.name, [ours[number] == text for ours, text in pairs]

    def _noisy(self, references: list[stylegen.Reference], noise: str) -> list[str]:
        slips, damage = NOISE[noise]
        noisy = (damage_text(add_deviations(each, slips, self.rng), damage, self.rng) for each in references)
        return [reference.text for reference in noisy]

    def mixed_lists(self, *, for_measuring: bool, count: int) -> Iterator[GeneratedList | None]:
        """Of every ten lists, five are foreign or mixed, two by our styles' originals, two by us and one typed."""
        rng, (bst, csl), our_originals = self.rng, foreign_names(for_measuring=for_measuring), originals()
        for number in range(count):
            length, noise, turn = rng.choice(LENGTHS), rng.choice(list(NOISE)), number % 10
            if number % 20 == 0:
                yield self.in_no_one_style(length, noise)
            elif turn < 5:
                yield self.printed_in(rng.choice(bst if turn < 2 else csl), length, noise)
            elif turn < 7:
                name, style = rng.choice(our_originals)
                yield self.printed_in(name, length, noise, style)
            elif turn < 9:
                style, variant = rng.choice(self.variants)
                yield self.printed_in(f"{style.name}:{variant}", length, noise, style.name)
            else:
                yield self.typed_in(rng.choice(TYPED_STYLES), length)

    def lists_in_styles_we_lack(self, count: int) -> Iterator[GeneratedList]:
        """Clean lists in different styles of the part for measuring: half .bst files, and half CSL."""
        for names in foreign_names(for_measuring=True):
            printed = (self.printed_in(name, MEASURED_LENGTH, "clean") for name in self.rng.sample(names, len(names)))
            lacked = (each for each in printed if each and not each.styles)
            yield from islice(lacked, count // 2)


def generated_sets(data: Path, cache: Path | None) -> dict[str, list[GeneratedList]]:
    """The lists to fit on, others like them to measure on, and the lists in 40 styles that we lack."""
    if cache and cache.is_file():
        return {name: [GeneratedList(*row) for row in rows] for name, rows in json.loads(cache.read_bytes()).items()}
    generator = ListGenerator(data, seed=1)
    sets = {
        "foreign": list(generator.lists_in_styles_we_lack(40)),
        "fitting": list(filter(None, generator.mixed_lists(for_measuring=False, count=420))),
        "measuring": list(filter(None, generator.mixed_lists(for_measuring=True, count=160))),
    }
    if cache:
        cache.write_text(json.dumps(sets), encoding="utf-8")
    return sets
