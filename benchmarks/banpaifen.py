"""Masada et al.'s experiment, rebuilt from .bib records: ``python benchmarks/banpaifen.py DATA``.

Records from before 2000 give the automatic labels. Later ones are the pile, but for 500 that are the new references.
Layout D is author, title, journal, year; M is author, year, title, journal, pages. The number after it is the
percentage of references whose fields are shuffled. F is over words, with each field matched to its commonest topic for
recall, and the reverse for precision.
"""

import argparse
import random
import time
from pathlib import Path

import numpy as np

from stylegen._bib.reader import read_bib_folder
from stylegen._engines.banpaifen.automatic_labels import AutomaticLabeller
from stylegen._engines.banpaifen.sampler import GibbsSampler
from stylegen._engines.banpaifen.training import BETA, ITERATIONS, SCHEDULE, values_of
from stylegen._engines.banpaifen.words import split_words

LAYOUTS = {"D": ("author", "title", "journal", "year"), "M": ("author", "year", "title", "journal", "pages")}
FIRST_YEAR = 2000
"""Older records give the automatic labels; the others are segmented."""
HELD_OUT = 500
PAPER_RATE = 17_408_876 * 300 / 4_400


def load_records(data):
    records = {}
    for entry in read_bib_folder(data / "bib"):
        values = dict(values_of(entry))
        if values.keys() >= set(LAYOUTS["D"]) and values["year"].isdecimal():
            records[values["title"].lower()] = values
    return list(records.values())


def compose(records, fields, shuffled_share, paper, seed):
    """Each record's fields joined by spaces, some in a random order, and the true topic of each word."""
    chance = random.Random(seed)
    texts, truths = [], []
    for values in records:
        order = [field for field in fields if field in values]
        if chance.random() < shuffled_share:
            chance.shuffle(order)
        texts.append(" ".join(values[field] for field in order))
        truths.append([fields.index(field) for field in order for _ in split_words(values[field], paper)])
    return texts, truths


def f_score(truths, topics):
    """Chen et al.'s measure: each field is matched with its commonest topic for recall; the reverse for precision."""
    table = np.zeros((topics.max() + 1, max(map(max, truths)) + 1))
    np.add.at(table, (topics, np.concatenate(truths)), 1)
    precision, recall = table.max(axis=1).sum() / table.sum(), table.max(axis=0).sum() / table.sum()
    return 2 * precision * recall / (precision + recall)


def segment_anew(model, texts):
    topics = []
    for text in texts:
        for field, start, end in model.segment([word.text for word in split_words(text, model.paper)]):
            topics += [model.fields.index(field)] * (end - start)
    return np.array(topics)


def run(records, layout, percent, paper, seed):
    fields = LAYOUTS[layout]
    older = [values for values in records if int(values["year"]) < FIRST_YEAR]
    newer = [values for values in records if int(values["year"]) >= FIRST_YEAR]
    random.Random(seed).shuffle(newer)
    labeller = AutomaticLabeller([(field, values.get(field, "")) for values in older for field in fields], (), paper)
    texts, truths = compose(newer[HELD_OUT:], fields, percent / 100, paper, seed)
    new_texts, new_truths = compose(newer[:HELD_OUT], fields, percent / 100, paper, seed)

    scores = []
    for field_of in (None, labeller.field_of):
        sampler = GibbsSampler(texts, fields, field_of, beta=BETA, paper=paper, seed=seed)
        sampler.run(1, SCHEDULE)  # compiles
        began = time.process_time()
        sampler.run(ITERATIONS, SCHEDULE)
        rate = len(sampler.corpus.labels) * ITERATIONS / (time.process_time() - began)
        scores.append(f_score(truths, sampler.assignments()))
    scores.append(f_score(new_truths, segment_anew(sampler.topics(), new_texts)))

    labels = sampler.corpus.labels
    wrong = (labels != np.concatenate(truths))[labels >= 0].mean()
    print(
        f"{layout}{percent:<3} {len(texts)} references, {len(labels)} words, {(labels >= 0).mean():.0%} labelled "
        f"({wrong:.1%} wrongly) | PaiFen {scores[0]:.3f} | BanPaiFen {scores[1]:.3f} | new references {scores[2]:.3f} "
        f"| {rate / 1e6:.1f} million updates/s, {rate / PAPER_RATE:.1f} times the paper's",
        flush=True,
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder with bib/")
    parser.add_argument("--paper", action="store_true", help="the paper's configuration")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    all_records = load_records(arguments.data)
    for layout in LAYOUTS:
        for percent in (0, 20, 50):
            run(all_records, layout, percent, arguments.paper, arguments.seed)
