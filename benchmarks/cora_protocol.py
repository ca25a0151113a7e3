"""The papers' protocol on Cora: train on the first 350 references and test on the last 150, with its 13 labels.

python benchmarks/cora_protocol.py DATA
"""

import argparse
from pathlib import Path
from statistics import fmean

import stylegen

OURS = {
    "PFST, the paper's configuration": ("pfst", True),
    "PFST, default": ("pfst", False),
    "CRF, default": ("crf", False),
}
# As section 4.2 of Krämer (2006) lists them. Only his own split of Cora is known.
PUBLISHED = {
    "published: HMM, McCallum et al. 1999": ("85.1", "", "77.6", "10.0"),
    "published: PFST, Krämer 2006": ("88.5", "82.6", "", "42.7"),
    "published: CRF, Peng and McCallum 2004": ("95.4", "", "91.5", "77.3"),
}


def print_row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds labelled/cora.tagged.txt")
    cora = parser.parse_args().data / "labelled" / "cora.tagged.txt"
    print_row("system", "word", "field", "mean word F1", "instance")
    print_row(*["---"] * 5)
    for name, (engine, paper) in OURS.items():
        result = stylegen.evaluate(cora, engine=engine, paper=paper, measure="paper", train_first=350)
        scores, f1 = result.scores, fmean(label.word_f1 for label in result.labels.values())
        figures = scores.word_accuracy, scores.field_accuracy, f1, scores.instance_accuracy
        print_row(name, *(f"{figure:.1f}" for figure in figures))
    for name, published in PUBLISHED.items():
        print_row(name, *published)


if __name__ == "__main__":
    main()
