"""Prints what `check` says of real Word papers, for a person to judge: a sample of findings, and all corrections.

python benchmarks/check_manuscripts.py DATA --half even    the half that the rules were tuned on
python benchmarks/check_manuscripts.py DATA --half odd     the half that is only measured

The papers of DATA/manuscripts are halved by the CRC-32 of their names. Italics are printed between asterisks.
"""

import argparse
import logging
import random
import zlib
from pathlib import Path

import stylegen

HALVES = ("even", "odd")


def with_italics(reference) -> str:
    text = reference.text
    for start, end in reversed(reference.italics):
        text = f"{text[:start]}*{text[start:end]}*{text[end:]}"
    return text


def print_findings(title: str, findings: list) -> None:
    print(f"\n# {title}: {len(findings)}")
    for place, (name, review, finding) in enumerate(findings, 1):
        print(f"{place}. {name} [{finding.code}] {finding.sentence}")
        for difference in set(finding.differences) - {finding.message}:
            print(f"      {difference}")
        if finding.number:
            print(f"    {with_italics(review.references[finding.number - 1])}")
        if finding.in_text:
            print(f"    …{finding.text}…")


def print_corrections(reviews: dict) -> None:
    print("\n# Corrections")
    references = corrections = 0
    for name, review in reviews.items():
        with_edits = [finding for finding in review.findings if finding.edits]
        for given, corrected in zip(review.references, review.fixed(with_edits), strict=True):
            if with_italics(given) != with_italics(corrected):
                references += 1
                print(f"{references}. {name}\n  - {with_italics(given)}\n  + {with_italics(corrected)}")
        corrections += len(with_edits)
        if any(finding.moves for finding in review.findings):
            print(f"{name} is sorted:", " | ".join(review.references[number - 1].text[:14] for number in review.order))
        if review.withheld:
            print(f"{name} is not corrected: {review.withheld}")
    print(f"{corrections} corrections in {references} references")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--half", choices=HALVES, required=True)
    parser.add_argument("--sample", type=int, default=100, help="how many findings to draw")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    logging.disable(logging.WARNING)
    papers = sorted((options.data / "manuscripts").glob("*.docx"))
    half = [path for path in papers if HALVES[zlib.crc32(path.name.encode()) % 2] == options.half]
    reviews = {path.stem: stylegen.check(path) for path in half}
    for name, review in reviews.items():
        print(f"{name}: {review.manual or review.style}, {review.count} references, {len(review.findings)} findings")
    findings = [(name, review, finding) for name, review in reviews.items() for finding in review.findings]
    drawn = sorted(random.Random(options.seed).sample(range(len(findings)), min(options.sample, len(findings))))
    print_findings(f"A random sample of the {len(findings)} findings", [findings[place] for place in drawn])
    print_findings("All findings on citations", [row for row in findings if row[2].kind == "citation"])
    print_corrections(reviews)


if __name__ == "__main__":
    main()
