"""Lists each real reference that an earlier commit parsed rightly and the present code parses wrongly.

python benchmarks/regressions.py COMMIT DATA [--half even|odd] [--sets NAME...] [--show lost|gained|changed|none]

The sets are DATA/records, judged by their records, and the held-out files of DATA/labelled, judged by their spans with
the coarse measure. Each set is halved by the CRC-32 of a document's name, or of the text if the set has no documents.
Read the references of one half only. The totals of the other then show whether a change holds for unseen ones.

The measures compare only letters and digits. `--show changed` lists the references that count as right on both sides
but whose fields differ, which is where a stray full stop shows. The earlier commit's records are kept in `--cache`.
"""

import argparse
import hashlib
import io
import json
import os
import subprocess
import sys
import tarfile
import tempfile
import zlib
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from parse_lists import Parsed, parse_lists

from stylegen import Reference, Span, read_corpus
from stylegen._base.output import binary_output
from stylegen._corpus.measures import MEASURES
from stylegen._evaluate.record_sets import read_record_set
from stylegen._records.confidences.comparison import Essentials, differences, essentials

ROOT = Path(__file__).resolve().parent.parent
HALVES = ("even", "odd")
SUBPACKAGES = ("corpora", "hmm", "styles")  # these stand beside stylegen/, and are installed inside it

Mistakes = dict[str, tuple[object, object]]
"""For each wrong field, what was wanted and what came."""


class RealReference(NamedTuple):
    """A reference of a real set, and the function that finds the mistakes in a record of it."""

    document: str
    text: str
    mistakes_of: Callable[[Parsed], Mistakes]

    @property
    def half(self) -> str:
        return HALVES[zlib.crc32((self.document or self.text).encode()) % 2]


def record_mistakes(wanted: Essentials, parsed: Parsed) -> Mistakes:
    got = essentials(parsed["type"], parsed["fields"])
    return {name: (wanted[name], got[name]) for name in differences(wanted, got)}


def span_mistakes(labelled: Reference, parsed: Parsed) -> Mistakes:
    predicted = Reference(labelled.text, tuple(map(Span._make, parsed["spans"])))
    wanted, got = coarse_fields(labelled), coarse_fields(predicted)
    return differing(wanted, got)


def coarse_fields(reference: Reference) -> dict[str, str]:
    return {field.label: field.text for field in MEASURES["coarse"](reference).fields}


def differing(first: dict[str, str], second: dict[str, str]) -> Mistakes:
    pairs = {name: (first.get(name), second.get(name)) for name in sorted(first.keys() | second.keys())}
    return {name: (one, other) for name, (one, other) in pairs.items() if one != other}


def real_sets(data: Path) -> Iterator[tuple[str, list[RealReference]]]:
    """The name and the references of each set that no shipped model trained on."""
    for path in sorted(data.glob("records/*.jsonl")):
        known = read_record_set(path, None)
        yield path.stem, [RealReference(row.document, row.text, partial(record_mistakes, row.record)) for row in known]
    for path in [*sorted(data.glob("labelled/dev-*.jsonl")), *data.glob("labelled/cora.tagged.txt")]:
        labelled = [reference for reference in read_corpus(path, harmonise=False) if reference.spans]
        yield path.stem, [RealReference("", each.text, partial(span_mistakes, each)) for each in labelled]


def lists_of(references: list[RealReference]) -> list[list[str]]:
    return [[each.text for each in group] for _, group in groupby(references, lambda each: each.document)]


def git(*arguments: str) -> bytes:
    done = subprocess.run(["git", "-C", ROOT, *arguments], stdout=subprocess.PIPE, check=False)
    if done.returncode:
        sys.exit(f"failed: git {' '.join(arguments)}")
    return done.stdout


class EarlierCommit:
    """Parses with the code and models of a commit. They are unpacked into ``folder`` only if the cache falls short."""

    def __init__(self, name: str, cache: Path, folder: Path) -> None:
        self.commit = git("rev-parse", "--verify", f"{name}^{{commit}}").decode().strip()
        self.cache, self.folder = cache, folder

    def parse(self, lists: list[list[str]]) -> list[Parsed]:
        request = json.dumps(lists).encode()
        cached = self.cache / f"{self.commit}-{hashlib.sha256(request).hexdigest()[:16]}.json"
        if not cached.exists():
            answer = self._run(request)
            self.cache.mkdir(parents=True, exist_ok=True)
            with binary_output(cached) as file:
                file.write(answer)
        return json.loads(cached.read_bytes())

    def _run(self, request: bytes) -> bytes:
        package = self.folder / "stylegen"
        if not package.exists():
            with tarfile.open(fileobj=io.BytesIO(git("archive", self.commit, "stylegen", *SUBPACKAGES))) as archive:
                archive.extractall(self.folder, filter="data")
            for name in SUBPACKAGES:
                (self.folder / name).rename(package / name)
        command = [sys.executable, str(Path(__file__).with_name("parse_lists.py"))]
        environment = os.environ | {"PYTHONPATH": str(self.folder)}
        return subprocess.run(command, input=request, stdout=subprocess.PIPE, env=environment, check=True).stdout


def compare(reference: RealReference, before: Parsed, now: Parsed) -> tuple[str, list[str]]:
    """What became of a reference (lost, gained, changed, right or wrong), and a line for each field that shows it."""
    earlier_mistakes, mistakes = reference.mistakes_of(before), reference.mistakes_of(now)
    if earlier_mistakes and mistakes:
        return "wrong", []
    if mistakes:
        mark = "" if now["doubtful"] else " (not marked as doubtful)"
        return "lost", [f"{name}: wanted {wanted!r}, got {got!r}{mark}" for name, (wanted, got) in mistakes.items()]
    changes = [
        f"{name}: was {old!r}, is {new!r}" for name, (old, new) in differing(before["fields"], now["fields"]).items()
    ]
    if earlier_mistakes:
        return "gained", changes
    return "changed" if changes else "right", changes


def totals(outcomes: Counter[str]) -> str:
    """One half's columns of the table."""
    count, always_right = outcomes.total(), outcomes["right"] + outcomes["changed"]
    before, now = (100 * (always_right + outcomes[name]) / max(count, 1) for name in ("lost", "gained"))
    return f"{count:7}{before:8.2f}{now:8.2f}{outcomes['lost']:6}{outcomes['gained']:7}"


def print_table(outcomes: dict[str, dict[str, Counter[str]]]) -> None:
    pooled = {half: sum((of_set[half] for of_set in outcomes.values()), Counter[str]()) for half in HALVES}
    print(f"{'':20}" + " |".join(f"{half:>7}  before     now  lost gained" for half in (*HALVES, "both")))
    for name, by_half in (outcomes | {"all": pooled}).items():
        print(f"{name:20}" + " |".join(map(totals, [*by_half.values(), by_half["even"] + by_half["odd"]])))


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("commit")
    parser.add_argument("data", type=Path)
    parser.add_argument("--half", choices=HALVES, help="list only this half's references; the totals show both")
    parser.add_argument("--sets", nargs="+", metavar="NAME", help="only these sets, such as dev-pmc")
    parser.add_argument("--show", nargs="+", choices=["lost", "gained", "changed", "none"], default=["lost"])
    parser.add_argument("--cache", type=Path, default=Path.home() / ".cache" / "stylegen-regressions")
    return parser.parse_args()


def chosen_sets(data: Path, names: list[str] | None) -> dict[str, list[RealReference]]:
    sets = dict(real_sets(data))
    if not sets:
        sys.exit(f"{data} has no sets in records/ or labelled/")
    if unknown := set(names or ()) - sets.keys():
        sys.exit(f"no set is named {', '.join(sorted(unknown))}; choose from {', '.join(sets)}")
    return {name: sets[name] for name in names or sets}


def main() -> None:
    options = read_options()
    outcomes: dict[str, dict[str, Counter[str]]] = {}
    with tempfile.TemporaryDirectory() as folder:
        earlier = EarlierCommit(options.commit, options.cache, Path(folder))
        for name, references in chosen_sets(options.data, options.sets).items():
            outcomes[name] = {half: Counter() for half in HALVES}
            lists = lists_of(references)
            for reference, before, now in zip(references, earlier.parse(lists), parse_lists(lists), strict=True):
                outcome, lines = compare(reference, before, now)
                outcomes[name][reference.half][outcome] += 1
                if outcome in options.show and options.half in (None, reference.half):
                    print(f"{outcome} in {name}: {reference.text}", *lines, sep="\n    ")
    print_table(outcomes)


if __name__ == "__main__":
    main()
