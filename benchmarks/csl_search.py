"""How often ``identify --among csl`` names a style that prints a list as the true one does.

python benchmarks/csl_search.py [DATA]

pandoc prints ten real records in each of some random styles, half of the lists from a .bib and half from CSL-JSON. It
then prints the same records in the first match. The parts on real lists need DATA.
"""

import argparse
import json
import random
import re
import statistics
import time
from collections import Counter, defaultdict

from csl_oracle import SOURCES, add_arguments, draw_records, draw_styles, pandoc_list
from identify_real_lists import half_of, print_by_half, real_lists

from stylegen._style_search.matching import match_styles

ENOUGH = 8
# Today's CSL style for the same publisher. It may differ from an older paper, and from the publisher's .bst file.
STYLE_OF_PUBLISHER = {
    "mdpi": "multidisciplinary-digital-publishing-institute", "/bmc/": "biomed-central", "elife": "elife",
    "trialsjournal": "springer-vancouver-brackets", "f1000research": "nlm-citation-sequence", "frontiers": "frontiers",
    "plosone": "plos",
}  # fmt: skip
STYLE_OF_BST = {
    "ACM-Reference-Format": "association-for-computing-machinery", "IEEEtran": "ieee", "apacite": "apa",
    "achemso": "american-chemical-society", "acl_natbib": "association-for-computational-linguistics",
    "aipnum4": "american-institute-of-physics", "ametsoc": "american-meteorological-society",
    "apsrev4": "american-physics-society", "copernicus": "copernicus-publications", "frontiers": "frontiers",
    "elsarticle-harv": "elsevier-harvard", "cas-model2-names": "elsevier-harvard", "plos2015": "plos", "pnas": "pnas",
    "elsarticle-num": "elsevier-with-titles", "Science": "science",
    "mdpi": "multidisciplinary-digital-publishing-institute", "rsc": "royal-society-of-chemistry",
    "sn-basic": "springer-basic-author-date",
    "splncs03": "springer-lecture-notes-in-computer-science", "splncs04": "springer-lecture-notes-in-computer-science",
}  # fmt: skip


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


def report_real(title, lists, verbose):
    """Each of the ``lists`` is its half, its name, the journal's own CSL style if it has one, and its source."""
    counts = defaultdict(Counter)
    for half, name, own, source in lists:
        found, best = first_match(source)
        named = [style for match in found.matches for style in (match.style, *match.same)]
        counts[half].update({"lists": 1, found.fit: 1, "with a CSL style": bool(own)})
        counts[half]["it is in the top five"] += f"csl:{own}" in named
        if verbose and half == "even":
            print(f"    {name}: {found.fit}, {best.style} {best.score:.2f}", *found.differences)
    print_by_half(title, counts)


def publishers_pdfs(arguments):
    folder = arguments.data / "documents"
    lists = []
    for path in sorted([*folder.glob("publisher-*.pdf"), *folder.glob("scielo-*.pdf")]):
        source = json.loads(path.with_suffix(".json").read_bytes())["source"]
        own = next((style for publisher, style in STYLE_OF_PUBLISHER.items() if publisher in source), None)
        lists.append((half_of(source), path.name, own, path))
    report_real("publishers' PDFs", lists, arguments.verbose)


def lists_by_bibtex(arguments):
    lists = real_lists(arguments.data, "dev-bst")
    report_real(
        "dev-bst",
        [(each.half, each.label, STYLE_OF_BST.get(each.label), each.texts) for each in lists],
        arguments.verbose,
    )


def lists_in_no_style(arguments):
    """Each reference is in another style."""
    texts = [text for _, _, given in pandoc_lists(arguments) for text in given.values() if text]
    rng = random.Random(arguments.seed)
    results = [first_match(rng.sample(texts, 10)) for _ in range(20)]
    refused, highest = sum(not found.matches for found, _ in results), max(best.score for _, best in results)
    print(f"lists of mixed styles: no close match for {refused} of {len(results)}; highest score {highest:.2f}")


REAL_PARTS = {"pdf": publishers_pdfs, "bst": lists_by_bibtex}
PARTS = {"lists": whole_lists, "single": single_references, "mixed": lists_in_no_style} | REAL_PARTS


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    add_arguments(parser, count=100)
    parser.add_argument("--only", choices=PARTS, nargs="+")
    arguments = parser.parse_args()
    parts = arguments.only or [part for part in PARTS if arguments.data or part not in REAL_PARTS]
    if REAL_PARTS.keys() & set(parts) and not arguments.data:
        parser.error("the real lists are in DATA")
    for part in parts:
        start = time.process_time()
        PARTS[part](arguments)
        print(f"  ({time.process_time() - start:.0f} s of CPU time)", flush=True)


if __name__ == "__main__":
    main()
