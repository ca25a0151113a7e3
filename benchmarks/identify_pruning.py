"""How often the pruned decoder, which `identify` uses on bulk input, departs from the exact one.

python benchmarks/identify_pruning.py [DATA]

With DATA the input is the real references and lists; without, the bundled collection in every style.
"""

import json
import sys
from collections import defaultdict
from pathlib import Path

from speed import texts

import stylegen
from stylegen._pipelines.identify.verdict import judge_list, judge_references
from stylegen._pipelines.model_choice import resolve_hmms
from stylegen.corpora import COLLECTION


def lists(data: Path | None) -> list[list[str]]:
    found = defaultdict(list)
    if data:
        for path in sorted((data / "styles").glob("*.jsonl")):
            for row in map(json.loads, path.read_bytes().splitlines()):
                found[row["document"]].append(row["text"])
    else:
        for reference in stylegen.render(COLLECTION, "all", count=1000, noise=0.5):
            found[reference.style].append(reference.text)
    return list(found.values())


def both_ways(lines: list[str]) -> list[stylegen.Identification]:
    hmms, references = resolve_hmms(), [stylegen.Reference(line) for line in lines]
    judged = (judge_references(hmms, references, pruned=pruned) for pruned in (False, True))
    return [judge_list(hmms, evidence, verdicts) for verdicts, evidence in judged]


def report_references(name: str, lines: list[str]) -> None:
    exact, pruned = both_ways(lines)
    pairs = zip(exact.references, pruned.references, strict=True)
    same = [(one.style, one.reference.spans) == (other.style, other.reference.spans) for one, other in pairs]
    print(f"{name}, the same winner and spans: {sum(same):,} of {len(same):,}, {sum(same) / len(same):.2%}")


if __name__ == "__main__":
    data = Path(sys.argv[1]) if sys.argv[1:] else None
    report_references("references", texts(data))
    if data:
        rows = (row for path in sorted((data / "records").glob("*.jsonl")) for row in path.read_bytes().splitlines())
        report_references("the record sets", [json.loads(row)["text"] for row in rows])
    same = [(one.style, one.variant) == (other.style, other.variant) for one, other in map(both_ways, lists(data))]
    print(f"the same style and variant: {sum(same)} of {len(same)} lists")
