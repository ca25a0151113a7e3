"""How render, parse and identify scale with the input's size and with a second process. Needs two idle cores.

python benchmarks/scaling.py [COMMAND...] [--small 100000] [--large 1000000]
"""

import argparse
import tempfile
from pathlib import Path

from processes import Cost, cost

from stylegen.corpora import COLLECTION

COMMANDS = ("render", "parse", "identify")


def run(command: str, count: int, jobs: int, folder: Path) -> Cost:
    """The render run leaves the list that the other two read."""
    references = folder / f"{count}.txt"
    if command == "render":
        arguments = (COLLECTION, "--styles", "all", "--noise", "0.5", "--count", count, "-o", references)
        return cost("-m", "stylegen", command, *arguments, "--jobs", jobs)
    if not references.exists():
        run("render", count, 2, folder)
    format = "bibtex" if command == "parse" else "jsonl"
    return cost("-m", "stylegen", command, references, "--format", format, "--jobs", jobs)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("commands", nargs="*", default=COMMANDS)
    parser.add_argument("--small", type=int, default=100_000)
    parser.add_argument("--large", type=int, default=1_000_000, help="0 leaves the large run out")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        for command in options.commands:
            one, two = (run(command, options.small, jobs, Path(name)) for jobs in (1, 2))
            print(f"{command}: --jobs 2 is {one.wall / two.wall:.2f} times as fast")
            sized = {options.small: one}
            if options.large:
                sized[options.large] = run(command, options.large, 1, Path(name))
            for count, spent in sized.items():
                print(f"  {count:,}: {count / spent.cpu:,.0f} a second, {spent.megabytes:.0f} MB", flush=True)
