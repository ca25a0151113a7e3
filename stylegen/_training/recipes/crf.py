"""Builds the shipped CRF from real and generated references, for ``python -m stylegen.models DATA crf``."""

from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from stylegen._base.reference import Reference
from stylegen._bib.entry import Entry
from stylegen._corpus.factory import CorpusFactory
from stylegen._corpus.formats import read_corpus
from stylegen._engines.crf.keys import text_key
from stylegen._engines.protocol import Engine, Settings
from stylegen._records.repairs.span_edits import relabel
from stylegen._render.style_names import BUILT_IN
from stylegen._text.vocabulary import mentions
from stylegen._training.engines import train_engine
from stylegen._training.recipes.csl_styles import COMMON_CSL_STYLES, sampled_csl_styles
from stylegen._training.recipes.data import (
    LITTLE_NOISE,
    catalogue_entries,
    listed_names,
    noisy_recipe,
    training_entries,
    training_files,
)
from stylegen._training.recipes.serial_proceedings import SCHOLAR_STYLES, as_journal_articles
from stylegen._training.recipes.traditions import references_of_traditions

# How many real references in a hundred are held out, of the files whose labels were checked.
_PERCENT_HELD_OUT = {"train-grobid": 6, "train-anystyle": 10}
# These styles get extra renderings: users paste them most, and the real references have few of them.
_COMMONEST_STYLES = ("house", "wikipedia", "abnt", "apa", "vancouver", "chicago")
_OF_TRADITIONS = 12_000


def _real_references(data: Path, *, is_held_out: bool) -> list[Reference]:
    return [
        _with_whole_journal(reference)
        for path in training_files(data)
        for reference in read_corpus(path)
        if (text_key(reference.text) % 100 < _PERCENT_HELD_OUT.get(path.stem, 0)) == is_held_out
        and not _has_maker_as_note(reference)
    ]


def _has_maker_as_note(reference: Reference) -> bool:
    """Whether it opens with a film's director or the like. AnyStyle's label for those becomes a note, not an author."""
    return any(
        label == "note" and mentions(reference.text[start:end], "role") for label, start, end in reference.spans[:1]
    )


def _with_whole_journal(reference: Reference) -> Reference:
    """Join to a journal the place that ends its name. GROBID labels the "USA" of "Proc Natl Acad Sci USA" apart."""
    for journal, place in pairwise(reference.spans):
        gap = reference.text[journal.end : place.start]
        is_abbreviated = "." in reference.text[journal.start : journal.end]
        if (journal.label, place.label) == ("journal", "address") and gap.strip(". " if is_abbreviated else " ") == "":
            return replace(reference, spans=relabel(reference.spans, "journal", journal.start, place.end))
    return reference


def held_out(data: Path) -> list[Reference]:
    """Real references that the shipped model never trains on, for calibrating confidences."""
    return _real_references(data, is_held_out=True)


def generated(data: Path, entries: list[Entry], recent: list[Entry], seed: int) -> list[Reference]:
    """The generated part of the corpus, from the bibliographies' ``entries`` and the catalogues' ``recent`` ones."""
    papers = [entry for entry in recent if entry.type == "inproceedings"]
    others = [entry for entry in recent if entry.type != "inproceedings"]
    own_styles = (*BUILT_IN, "house")
    parts = [
        # the entries, the styles, how many references, and the level of noise
        (entries, own_styles, 46_000, 0.5),
        (entries, _COMMONEST_STYLES, 16_000, 0.5),
        (entries, COMMON_CSL_STYLES, 6_000, 0.4),
        ([*entries, *others, *papers[::4]], sampled_csl_styles(), 12_000, 0.3),
        (papers, COMMON_CSL_STYLES, 7_000, LITTLE_NOISE),
        (papers, own_styles, 4_000, LITTLE_NOISE),
        (others, COMMON_CSL_STYLES, 5_000, LITTLE_NOISE),
        (as_journal_articles(papers, seed), SCHOLAR_STYLES, 800, LITTLE_NOISE),
    ]
    return [
        reference
        for number, (source, styles, count, level) in enumerate(parts)
        for reference in CorpusFactory(source, noisy_recipe(data, styles, count, len(parts) * seed + number, level))
    ]


def build(data: Path, seed: int) -> Engine:
    entries, recent = training_entries(data), catalogue_entries(data)
    corpus = [*_real_references(data, is_held_out=False), *generated(data, entries, recent, seed)]
    corpus += references_of_traditions(data, entries, _OF_TRADITIONS, seed)
    options = {"min_count": "6", "refine": "8"}
    # With so large a corpus refinement does the work, and crfsuite need only make a start.
    settings = Settings(seed, iterations=8, entries=[*entries, *recent, *listed_names(data)], options=options)
    return train_engine("crf", corpus, settings)
