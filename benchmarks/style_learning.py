"""Measures how well a style that is learnt from examples prints other references.

    python benchmarks/style_learning.py DATA bst [--part tune] [--pandoc]
    python benchmarks/style_learning.py DATA lists --part even
    python benchmarks/style_learning.py DATA time

``--like PROGRAM`` measures ``convert --like`` of that ``stylegen`` program, such as an earlier release's, on the same
lists. A list that is refused counts as wrong throughout. Markers are not compared.
"""

import argparse
import json
import logging
import os
import re
import subprocess
import tempfile
import time
from collections import Counter
from pathlib import Path

from learning_lists import bst_lists, real_lists
from style_oracles import item_texts

import stylegen
from stylegen._convert.conversion import without_marker

NAME = "measured"
BST_COUNTS = {"measure": 40, "tune": 30}
ROUNDS = 5
MARKER = re.compile(r"^(?:\[[^\]]+\]|\(\d+\)|\d+\.?) ")


def typeset(text):
    """TeX sets ' as ’, and our reading of a .bbl file does not. So the two are alike here."""
    return text.replace("'", "’")


def others_as_learnt(printed):
    stylegen.learn_style(printed.examples, NAME, keep=True)
    if printed.bib:
        return {int(place): text for place, text in rendered(printed.bib, NAME).items()}
    conversions = stylegen.convert(printed.expected, to=NAME)
    return dict(enumerate(without_marker(conversion.reference) for conversion in conversions))


def rendered(bibliography, style):
    """Each text by its entry's place."""
    entries = stylegen.read_bib(bibliography)
    places = {entry.key: place for place, entry in enumerate(entries)}
    return {places[each.key]: without_marker(each) for each in stylegen.render(entries, style)}


def others_like_example(printed, program, cache):
    saved = cache / f"like-{''.join(filter(str.isalnum, program + printed.name))[-150:]}.jsonl"
    if not saved.exists():
        with tempfile.TemporaryDirectory() as folder:
            for name, texts in (("example.txt", printed.examples), ("others.txt", printed.expected)):
                Path(folder, name).write_text("\n".join(texts), encoding="utf-8")
            source = printed.bib.resolve() if printed.bib else "others.txt"
            command = [program, "convert", source, "--like", "example.txt", "--split", "lines", "--format", "jsonl"]
            saved.write_bytes(subprocess.run(command, cwd=folder, capture_output=True, check=False).stdout)
    references = [stylegen.Reference.from_json(json.loads(line)) for line in saved.read_bytes().splitlines()]
    if not printed.bib:
        return dict(enumerate(map(without_marker, references)))
    places = {entry.key: place for place, entry in enumerate(stylegen.read_bib(printed.bib))}
    return {places[reference.key]: without_marker(reference) for reference in references}


def compare_with_pandoc(printed, home, counts):
    """pandoc gets the CSL file, and the records as a .bib file and as CSL-JSON. We get the file or the name."""
    csl, items = home / "styles" / f"{NAME}.csl", home / "items.json"
    subprocess.run(["pandoc", printed.bib, "--from=bibtex", "--to=csljson", "-o", items], check=True)
    keys = [entry.key for entry in stylegen.read_bib(printed.bib)]
    for records, reader in ((printed.bib, "bibtex"), (items, "csljson")):
        command = ["pandoc", records, f"--from={reader}", "--citeproc", f"--csl={csl}", "--wrap=none"]
        theirs = item_texts(subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout)
        entries = stylegen.read_bib(records)
        for label, style in (("the file", str(csl)), ("the name", NAME)):
            ours = {each.key: without_marker(each) for each in stylegen.render(entries, style, sort=True)}
            counts[f"as pandoc, from {reader}, by {label}"] += sum(ours.get(key) == theirs.get(key) for key in keys)


def measure(lists, arguments, home):
    counts, total = Counter(), 0
    for printed in lists:
        total += len(printed.expected)
        try:
            texts = (
                others_like_example(printed, arguments.like, arguments.cache)
                if arguments.like
                else others_as_learnt(printed)
            )
        except stylegen.StylegenError:
            texts = {}
        expected = [MARKER.sub("", text) for text in printed.expected]
        pairs = [(texts[place], text) for place, text in enumerate(expected) if place in texts]
        right = sum(typeset(ours) == typeset(text) for ours, text in pairs)
        counts.update({"identical": right, "with ' and ’ apart": sum(ours == text for ours, text in pairs)})
        counts["in a list that was refused"] += 0 if texts else len(expected)
        if arguments.pandoc and texts:
            compare_with_pandoc(printed, home, counts)
        print(f"{right:3} of {len(expected):3}  {printed.name}", flush=True)
    for label, count in counts.items():
        print(f"{label}: {count} of {total} ({count / total:.1%})")


def measure_time(data, cache):
    """The best of several runs of each on the same 30 references, in processor time and with the models loaded."""
    printed = next(bst_lists(data, cache, "tune", 1))
    examples = printed.examples + printed.expected[::5]
    seconds = []
    for run in (lambda: stylegen.identify(examples), lambda: stylegen.learn_style(examples, NAME)):
        times = []
        for _ in range(ROUNDS):
            start = time.process_time()
            run()
            times.append(time.process_time() - start)
        seconds.append(min(times))
    print(f"identify {seconds[0]:.2f} s, learning {seconds[1]:.2f} s: {seconds[1] / seconds[0]:.1f} times as long")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path, help="the folder with bib/ and styles/")
    parser.add_argument("measure", choices=["bst", "lists", "time"])
    parser.add_argument("--part", choices=["measure", "tune", "even", "odd"], help="by default measure, or odd")
    parser.add_argument("--every", type=int, default=1, help="take only every so many lists")
    parser.add_argument("--like", metavar="PROGRAM", help="measure this program's convert --like instead")
    parser.add_argument("--pandoc", action="store_true", help="with bst, also give each CSL file to pandoc")
    parser.add_argument("--cache", type=Path, default=Path(tempfile.gettempdir(), "stylegen-learning"))
    arguments = parser.parse_args()
    if arguments.part and (arguments.part in BST_COUNTS) != (arguments.measure == "bst"):
        parser.error("measure and tune are the parts of bst; even and odd are those of lists")
    if arguments.pandoc and (arguments.like or arguments.measure != "bst"):
        parser.error("--pandoc is for bst, without --like")
    logging.disable(logging.WARNING)
    arguments.cache.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as home:
        os.environ["STYLEGEN_HOME"] = home
        if arguments.measure == "time":
            measure_time(arguments.data, arguments.cache)
            return
        if arguments.measure == "bst":
            part = arguments.part or "measure"
            lists = bst_lists(arguments.data, arguments.cache, part, BST_COUNTS[part])
        else:
            lists = real_lists(arguments.data, arguments.part or "odd")
        measure(list(lists)[:: arguments.every], arguments, Path(home))


if __name__ == "__main__":
    main()
