"""Give a generated corpus to the programs that people train with: Hugging Face ``datasets`` and spaCy.

    python benchmarks/corpus_consumers.py DATA [--count 20000] [--steps 20000]

``datasets`` loads each format by its data card. spaCy trains by the commands in docs/corpora.md, on the bundled
collection alone, and is then scored on real references. Each real set is reported in two halves. Needs the dev extra.
"""

import argparse
import json
import logging
import os
import subprocess
import sys
import tempfile
import zlib
from pathlib import Path

import stylegen

REAL_SETS = ("cora.tagged.txt", "dev-anystyle.jsonl", "dev-grobid.jsonl")
ROWS_FOR_DATASETS = 1000
ROWS_FOR_DEVELOPMENT = 200


def run(folder: Path, command: str) -> float:
    """Run a Python module, and return the CPU seconds that it took."""
    before = os.times()
    subprocess.run([sys.executable, "-m", *command.split()], cwd=folder, check=True, stdout=sys.stderr)
    after = os.times()
    return after.children_user + after.children_system - before.children_user - before.children_system


def load_in_datasets(folder: Path, format: str) -> str:
    """Load a corpus, and score the records that come out of ``datasets`` as answers to it."""
    import datasets

    (folder / format).mkdir()
    name = "corpus.parquet" if format == "parquet" else "corpus.jsonl"
    run(folder / format, f"stylegen render --count {ROWS_FOR_DATASETS} --splits 80,10,10 --format {format} -o {name}")
    loaded = datasets.load_dataset(str(folder / format), cache_dir=str(folder / "cache"))
    corpus = folder / format / name.replace(".", ".train.")
    scores = stylegen.evaluate_records(corpus, predictions=loaded["train"]).scores
    classes = loaded["train"].features["ner_tags"].feature.num_classes if format == "parquet" else "no"
    return (
        f"{format}: {json.dumps(loaded.num_rows)}, {classes} classes, {scores.instance_accuracy:.1f}% of records intact"
    )


def train_spacy(folder: Path, count: int, steps: int) -> float:
    run(
        folder,
        f"stylegen render --count {count} --splits {count - ROWS_FOR_DEVELOPMENT},{ROWS_FOR_DEVELOPMENT} -o c.spacy",
    )
    run(folder, "spacy init config config.cfg --lang xx --pipeline ner")
    return run(
        folder,
        "spacy train config.cfg --nlp.tokenizer.@tokenizers stylegen.Tokenizer.v1 --paths.train c.train.spacy "
        f"--paths.dev c.test.spacy --output model --training.max_steps {steps}",
    )


def score_spacy(model: Path, data: Path) -> None:
    import spacy

    nlp = spacy.load(model)
    print("| set | half | references | field F1 | fully right |\n| --- | --- | --- | --- | --- |")
    for name in REAL_SETS:
        real = list(stylegen.read_corpus(data / "labelled" / name, harmonise=False))
        for half in (0, 1):  # these sets name no documents, so they are divided by reference
            gold = [reference for reference in real if zlib.crc32(reference.text.encode()) % 2 == half]
            predicted = [
                stylegen.Reference(doc.text, tuple(stylegen.Span(e.label_, e.start_char, e.end_char) for e in doc.ents))
                for doc in nlp.pipe(reference.text for reference in gold)
            ]
            scores = stylegen.evaluate(gold, predictions=predicted, measure="coarse").scores
            print(f"| {name} | {half + 1} | {len(gold)} | {scores.field_f1:.1f} | {scores.instance_accuracy:.1f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path, metavar="DATA")
    parser.add_argument("--count", type=int, default=20_000, help="references for spaCy")
    parser.add_argument("--steps", type=int, default=20_000, help="the most steps that spaCy trains for")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="work in this new folder, and keep it")
    options = parser.parse_args()
    logging.getLogger("stylegen").setLevel(logging.ERROR)
    with tempfile.TemporaryDirectory() as temporary:
        folder = options.keep or Path(temporary)
        folder.mkdir(exist_ok=True)
        os.environ |= {"HF_HUB_OFFLINE": "1", "HF_HOME": str(folder / "hub")}
        for format in ("parquet", "jsonl", "chat"):
            print(load_in_datasets(folder, format), flush=True)
        print(f"spaCy trained for {train_spacy(folder, options.count, options.steps):.0f} s of CPU")
        score_spacy(folder / "model" / "model-best", options.data)


if __name__ == "__main__":
    main()
