"""The CPU time of making a noisy corpus and of reading a .bib, against another installation, in one run.

    python benchmarks/generator_speed.py PYTHON [--count 20000] [--rounds 1]

PYTHON has an earlier stylegen installed. Both read this checkout's bundled collection and write JSON Lines on one core,
each with its own styles and defaults. They run side by side, so that other work on the machine slows both alike,
and the best time of each counts.
"""

import argparse
import os
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from processes import cost

from stylegen.corpora import COLLECTION

READINGS = 5  # so that starting Python is a small part of the time


def side_by_side(arguments: tuple[object, ...], earlier: str) -> list[float]:
    """The CPU seconds of the ``earlier`` Python and of this one."""
    with ThreadPoolExecutor(2) as threads:
        return list(threads.map(lambda python: cost(*arguments, python=python).cpu, (earlier, sys.executable)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("python", metavar="PYTHON", type=os.path.abspath)
    parser.add_argument("--count", type=int, default=20_000)
    parser.add_argument("--rounds", type=int, default=1)
    options = parser.parse_args()
    corpus = ("--styles", "all,house", "--noise", "0.5", "--count", options.count, "--jobs", "1")
    tasks = {
        "render": ("-m", "stylegen", "render", COLLECTION, *corpus, "--format", "jsonl"),
        "read": ("-c", f"import stylegen\nfor _ in range({READINGS}): stylegen.read_bib({str(COLLECTION)!r})"),
    }
    print("task", "earlier", "now", "times as fast", sep="\t")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)  # a checkout in the current folder would hide the earlier installation
        for task, arguments in tasks.items():
            rounds = [side_by_side(arguments, options.python) for _ in range(options.rounds)]
            earlier, now = map(min, zip(*rounds, strict=True))
            print(task, f"{earlier:.1f} s", f"{now:.1f} s", f"{earlier / now:.2f}", sep="\t", flush=True)
        os.chdir(Path(folder).parent)


if __name__ == "__main__":
    main()
