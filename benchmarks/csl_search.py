"""How often ``identify --among csl`` names a style that prints a list as the true one does.

python benchmarks/csl_search.py [DATA]

pandoc prints ten real records in each of some random styles, half of the lists from a .bib and half from CSL-JSON. It
then prints the same records in the first match. Only the part "real" needs DATA.
"""

import argparse
import json
import random
import re
import statistics
import time
from collections import Counter, defaultdict

from csl_oracle import SOURCES, add_arguments, draw_records, draw_styles, pandoc_list

from stylegen._style_search.matching import match_styles

ENOUGH = 8


def first_match(texts):
    found = match_styles(texts)
    return found, (found.matches or found.nearest)[0]


def printed_by(records, match):
    return pandoc_list(records, match.style.removeprefix("csl:"))


def pandoc_lists(arguments):
    for number, style in enumerate(draw_styles(arguments.seed, arguments.count)):
        records = draw_records(arguments, style, SOURCES[number % 2])
        yield style, records, pandoc_list(records, style)


def whole_lists(arguments):
    counts, scores = Counter(), []
    for style, records, given in pandoc_lists(arguments):
        found, best = first_match([text for text in given.values() if text])
        printed = printed_by(records, best)
        same = sum(printed.get(key) == text for key, text in given.items())
        is_named = f"csl:{style}" in (best.style, *best.same)
        counts.update(right=same >= ENOUGH and bool(found.matches), named=is_named, refused=not found.matches)
        scores.append(best.score)
        if arguments.verbose and (same < ENOUGH or not found.matches):
            print(f"{style}: {best.style} prints {same} the same, and scores {best.score}")
    print(f"lists of ten: the first match prints {ENOUGH} or more the same for {counts['right']} of {len(scores)}")
    print(f"  the true style is the first match, or listed as the same, for {counts['named']}")
    print(f"  no close match for {counts['refused']}; median score {statistics.median(scores):.2f}")


def single_references(arguments):
    counts = Counter()
    for style, records, given in pandoc_lists(arguments):
        key = random.Random(style).choice([key for key, text in given.items() if text])
        found, best = first_match([given[key]])
        printed = printed_by(records, best) if found.matches else {}
        same = [key for key, text in given.items() if unnumbered(printed.get(key, "")) == unnumbered(text)]
        counts.update(tried=1, itself=key in same, right=len(same) >= ENOUGH)
    print(f"one reference: the first match prints it the same for {counts['itself']} of {counts['tried']},", end=" ")
    print(f"and {ENOUGH} or more of its list for {counts['right']}")


def unnumbered(text):
    """One reference cannot show how its list is sorted."""
    return re.sub(r"^(\W?)\d+", r"\1", text)


def real_lists(arguments):
    lists = defaultdict(list)
    for line in (arguments.data / "styles" / "dev-styles.jsonl").read_text(encoding="utf-8").splitlines():
        row = json.loads(line)
        lists[row["style"], row["document"]].append(row["text"])
    close = 0
    for (style, _), texts in sorted(lists.items()):
        found, best = first_match(texts)
        close += bool(found.matches)
        print(f"  {style:10} {len(texts):4} {best.score:.2f} {'' if found.matches else 'not close: '}{best.style}")
    print(f"real lists: a close match for {close} of {len(lists)}")


def lists_in_no_style(arguments):
    """Each reference is in another style."""
    texts = [text for _, _, given in pandoc_lists(arguments) for text in given.values() if text]
    rng = random.Random(arguments.seed)
    results = [first_match(rng.sample(texts, 10)) for _ in range(20)]
    refused, highest = sum(not found.matches for found, _ in results), max(best.score for _, best in results)
    print(f"lists of mixed styles: no close match for {refused} of {len(results)}; highest score {highest:.2f}")


PARTS = {"lists": whole_lists, "single": single_references, "real": real_lists, "mixed": lists_in_no_style}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    add_arguments(parser, count=100)
    parser.add_argument("--only", choices=PARTS, nargs="+")
    arguments = parser.parse_args()
    parts = arguments.only or [part for part in PARTS if arguments.data or part != "real"]
    if "real" in parts and not arguments.data:
        parser.error("the real lists are in DATA/styles")
    for part in parts:
        start = time.process_time()
        PARTS[part](arguments)
        print(f"  ({time.process_time() - start:.0f} s of CPU time)", flush=True)


if __name__ == "__main__":
    main()
