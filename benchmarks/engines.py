"""The five shipped engines on the same real references: accuracy by the coarse measure, and speed in CPU time.

python benchmarks/engines.py DATA [ENGINE...]
"""

import sys
import time
from pathlib import Path

import stylegen
from stylegen._engines.registry import ENGINES

SETS = ("cora.tagged.txt", "dev-anystyle.jsonl", "dev-grobid.jsonl")

if __name__ == "__main__":
    paths = [Path(sys.argv[1], "labelled", name) for name in SETS]
    texts = [reference.text for path in paths for reference in stylegen.read_corpus(path)]
    print("| engine |", " | ".join(SETS), "| references a second |")
    for engine in sys.argv[2:] or ENGINES:
        scores = [stylegen.evaluate(path, engine=engine, measure="coarse").scores for path in paths]
        sample, started = texts[::10] if engine == "bascet" else texts, time.process_time()
        count = len(list(stylegen.parse(sample, engine=engine)))
        cells = [f"{score.field_f1:.1f} / {score.instance_accuracy:.1f}" for score in scores]
        print(f"| {engine} |", " | ".join(cells), f"| {count / (time.process_time() - started):,.0f} |", flush=True)
