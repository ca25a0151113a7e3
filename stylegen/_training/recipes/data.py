"""The data that the shipped models learn from, for all the recipes.

``data`` is always the folder that the model card (docs/engines/README.md) describes.
"""

import gzip
import json
import re
import zlib
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from stylegen._bib.entry import Entry
from stylegen._bib.reader import entries_of_texts, read_bib, read_bib_folder
from stylegen._corpus.factory import CorpusRecipe
from stylegen._corpus.language_guess import language_of
from stylegen._corpus.variation.borrowing_pool import bare_journal_name, read_name_pairs
from stylegen.corpora import COLLECTION

TRAINING_SETS = ("train-grobid", "train-anystyle", "extra-anystyle")
"""The files of ``labelled/`` that may be trained on. The others are for measuring."""
_CONTAINER_FIELD = {"article": "journal", "incollection": "booktitle", "inproceedings": "booktitle"}
_ONE_ENGLISH_IN = 3
CATALOGUES = ("catalogue/dblp", "catalogue/acl", "catalogue/pensoft", "round-trip/journals")
"""Files of CSL-JSON, a record a line. Only the records whose ``id`` has an even CRC-32 may be trained on."""
LITTLE_NOISE = 0.12
"""The level of noise for the catalogues' records. A reference manager prints its records as they are."""
_MOST_FROM_ONE_CONTAINER = 20
_DIGIT = re.compile(r"\d")


def training_files(data: Path) -> list[Path]:
    return [data / "labelled" / f"{name}.jsonl" for name in TRAINING_SETS]


def training_entries(data: Path) -> list[Entry]:
    """The entries of ``bib/``, of the bundled collection, and a well-formed and varied part of ``more-bib/``."""
    more = [entry for entry in read_bib_folder(data / "more-bib") if _is_well_formed(entry) and _adds_variety(entry)]
    return [*read_bib_folder(data / "bib"), *read_bib(COLLECTION), *more]


def catalogue_entries(data: Path) -> list[Entry]:
    """Recent papers, with their names and meetings as publishers and reference managers give them."""
    texts = [(name, "".join(_trainable_rows(data / f"{name}.jsonl.gz"))) for name in CATALOGUES]
    entries = entries_of_texts(texts, str(data))
    # Some journals' names hold the volume and the date too.
    return [entry for entry in entries if "author" in entry.fields and not _DIGIT.search(entry.text("journal"))]


def _trainable_rows(path: Path) -> Iterator[str]:
    """The rows that are not kept for measuring, and only a few from each meeting or journal."""
    taken: Counter[str] = Counter()
    with gzip.open(path, "rt", encoding="utf-8") as rows:
        for row in rows:
            item = json.loads(row)
            container = item.get("container-title")
            if container and zlib.crc32(item["id"].encode()) % 2 == 0 and taken[container] < _MOST_FROM_ONE_CONTAINER:
                taken[container] += 1
                yield row


def listed_names(data: Path) -> list[Entry]:
    """Each journal, abbreviation and organisation of ``names/`` as a record of one field, for a lexicon."""
    journals = dict.fromkeys(
        name for row in read_name_pairs(data / "names" / "journals.tsv") for name in map(bare_journal_name, row)
    )
    bodies = [name for name, _ in read_name_pairs(data / "names" / "organisations.tsv") if language_of(name) != "other"]
    named = [*(("journal", name) for name in journals), *(("institution", name) for name in bodies)]
    return [Entry.from_text(name, "misc", {field: name}) for field, name in named]


def with_names(recipe: CorpusRecipe, data: Path) -> CorpusRecipe:
    """The recipe, with the journals and organisations of ``names/`` for its variation to draw on."""
    return replace(recipe, names=data / "names")


def noisy_recipe(data: Path, styles: tuple[str, ...], count: int, seed: int, level: float = 0.5) -> CorpusRecipe:
    """A recipe for references as real lists have them: in every variant, of every kind, and with all the noise."""
    recipe = CorpusRecipe(
        styles, count, seed, variants=True, variation=level, deviation=level, damage=level, natural_types=True
    )
    return with_names(recipe, data)


def _is_well_formed(entry: Entry) -> bool:
    """Many entries of ``more-bib/`` were parsed from lists, and lack a field or have one inside another."""
    fields = entry.fields
    is_whole = "title" in fields and _CONTAINER_FIELD.get(entry.type, "title") in fields
    is_mixed_up = any(sign in fields.get(name, "") for name in ("publisher", "address", "pages") for sign in ":;+")
    is_unidentifiable = entry.kind in ("document", "manuscript") and "url" not in fields
    return is_whole and not is_mixed_up and not is_unidentifiable and fields.get("year", "0").isdigit()


def _adds_variety(entry: Entry) -> bool:
    """Keep only a third of the English works in print. Nearly all are on linguistics, and would crowd out the rest."""
    title = entry.fields["title"]
    return "url" in entry.fields or language_of(title) != "en" or zlib.crc32(title.encode()) % _ONE_ENGLISH_IN == 0
