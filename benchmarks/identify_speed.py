"""Time `stylegen identify`, as a whole process, against hmmlearn's Viterbi and against importing NumPy.

python benchmarks/identify_speed.py DATA

All times are CPU time on one core.
"""

import sys
import tempfile
import time
from itertools import cycle, islice
from pathlib import Path
from random import Random

from processes import cost, report_start_up

from stylegen import hmm, read_corpus
from stylegen._engines.registry import shipped_model

COUNT = 20_000
DECODED_BY_HMMLEARN = 3


def hmmlearn_rate(texts: list[str]) -> float:
    """References a second over all styles, not counting the conversion of the models."""
    model, seconds = shipped_model("hmm"), 0.0
    observations = model.background.observe_texts(texts)
    for member in model.family.members:
        dense = hmm.densify(model.background.base, member, observations)
        oracle, started = hmm.to_categorical(dense), time.process_time()
        for sequence in dense.sequences:
            oracle.decode(sequence[:, None])
        seconds += time.process_time() - started
    return len(texts) / seconds


if __name__ == "__main__":
    texts = [item.text for path in sorted(Path(sys.argv[1]).glob("labelled/*.jsonl")) for item in read_corpus(path)]
    Random(0).shuffle(texts)
    with tempfile.TemporaryDirectory() as name:
        many = Path(name, "many.txt")
        many.write_text("".join(f"{text}\n" for text in islice(cycle(texts), COUNT)), encoding="utf-8")
        baseline = hmmlearn_rate(texts[:DECODED_BY_HMMLEARN])
        rate = COUNT / cost("-m", "stylegen", "identify", many, "--format", "jsonl").cpu
        print(f"hmmlearn's Viterbi: {baseline:.2f} references a second")
        print(f"identify, whole process: {rate:.0f} references a second, {rate / baseline:.0f} times as fast")
        report_start_up("identify", Path(name))
