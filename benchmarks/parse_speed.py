"""Time `stylegen parse`, as a whole process, against crfsuite's tagger and against importing NumPy.

python benchmarks/parse_speed.py DATA [--count 20000]

All times are CPU time on one core.
"""

import argparse
import os
import tempfile
import time
from itertools import cycle, islice
from pathlib import Path
from random import Random

import pycrfsuite
from plain_features import PlainFeatures
from processes import cost, report_start_up

from stylegen import Reference, read_corpus
from stylegen._engines.crf.grid import WORDS, Grid
from stylegen._engines.crf.states import gold_states
from stylegen._engines.registry import shipped_model

TAGGED = 2000


def tagger_rate(references: list[Reference], folder: Path) -> float:
    """References a second, labels only. A brief training will do: a small model makes the tagger no slower."""
    features = PlainFeatures(shipped_model("crf").features)
    trainer = pycrfsuite.Trainer("lbfgs", {"max_iterations": 2}, verbose=False)
    for reference in references[-500:]:
        trainer.append(features(reference), gold_states(Grid([reference], WORDS), cues=True))
    trainer.train(str(folder / "model"))
    tagger = pycrfsuite.Tagger()
    tagger.open(str(folder / "model"))
    started = time.process_time()
    for reference in references[:TAGGED]:
        tagger.tag(features(reference))
    return TAGGED / (time.process_time() - started)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--count", type=int, default=20_000)
    options = parser.parse_args()
    real = [reference for path in sorted(options.data.glob("labelled/*.jsonl")) for reference in read_corpus(path)]
    Random(0).shuffle(real)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # An installed package has its bytecode, which a clone may lack.
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        os.environ.update(PYTHONPYCACHEPREFIX=str(folder / "bytecode"), OPENBLAS_NUM_THREADS="1")
        many = folder / "many.txt"
        many.write_text("".join(f"{item.text}\n" for item in islice(cycle(real), options.count)), encoding="utf-8")

        baseline = tagger_rate(real, folder)
        rate = options.count / cost("-m", "stylegen", "parse", many).cpu
        print(f"crfsuite's tagger, features built in Python: {baseline:.0f} references a second")
        print(f"parse to BibTeX, whole process: {rate:.0f} references a second, {rate / baseline:.1f} times as fast")
        report_start_up("parse", folder)


if __name__ == "__main__":
    main()
