"""The speed of `parse` and `identify`, as whole processes on one core, and against another release in the same run.

python benchmarks/speed.py [DATA] [--against PYTHON]

With DATA the input is the real references in DATA/labelled; without, the bundled collection in every style. PYTHON is
the interpreter of an environment in which another release is installed.
"""

import argparse
import sys
import tempfile
from contextlib import chdir
from pathlib import Path
from statistics import median

from processes import cost

import stylegen
from stylegen.corpora import COLLECTION

CITATION = "A. Okafor. Tides in shallow seas. Marine Research, 14(3):153-160, 2019."


def texts(data: Path | None) -> list[str]:
    if data:
        references = [
            each for path in sorted((data / "labelled").glob("*.jsonl")) for each in stylegen.read_corpus(path)
        ]
    else:
        references = list(stylegen.render(COLLECTION, "all,house", count=12_000, noise=0.5))
    return [" ".join(reference.text.split()) for reference in references]


def seconds(pythons: list[str], arguments: list[str | Path], rounds: int) -> list[float]:
    """CPU time under each interpreter. They take turns, and a first round fills the caches."""
    table = [[cost("-m", "stylegen", *arguments, python=python).cpu for python in pythons] for _ in range(rounds + 1)]
    return [median(column) for column in zip(*table[1:], strict=True)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path, nargs="?")
    parser.add_argument("--against", metavar="PYTHON")
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    pythons = [sys.executable, *filter(None, [options.against])]
    lines = texts(options.data)
    with tempfile.TemporaryDirectory() as folder, chdir(folder):  # or both would import the checkout
        Path("many.txt").write_text("\n".join(lines), encoding="utf-8")
        in_one_style = stylegen.render(COLLECTION, "apa", count=len(lines), noise=0.3)
        Path("apa.txt").write_text("\n".join(reference.text for reference in in_one_style), encoding="utf-8")
        Path("one.txt").write_text(CITATION, encoding="utf-8")
        # Only a list in one style, in a format that has the list's verdict, pays for the check of the winner.
        ours, *theirs = seconds(
            pythons, ["identify", "apa.txt", "--split", "lines", "--format", "json"], options.rounds
        )
        print(f"identify, a list as long in APA: {ours:.1f} s" + (f", the other {theirs[0]:.1f} s" if theirs else ""))
        for command in "identify", "parse":
            ours, *theirs = seconds(
                pythons, [command, "many.txt", "--split", "lines", "--format", "jsonl"], options.rounds
            )
            ratio = f", {theirs[0] / ours:.2f} times the other's" if theirs else ""
            print(f"{command}, {len(lines):,} references: {len(lines) / ours:,.0f} a second{ratio}")
            ours, *theirs = seconds(pythons, [command, "one.txt"], 5 * options.rounds)
            print(f"{command}, one citation: {ours:.3f} s" + (f", the other {theirs[0]:.3f} s" if theirs else ""))


if __name__ == "__main__":
    main()
