"""How many references in random CSL styles are, to the character, what pandoc prints from the same file.

python benchmarks/csl_fidelity.py [DATA]

Only pandoc's ^(...) round raised letters and the spacing of blocks are evened out. Most other differences are kept on
purpose: pandoc turns "Simon and Schuster" into "Simon; Schuster", lowers the nouns of German titles, leaves a backslash
before "&" in URLs, and repeats after each name what a style puts after the list.
"""

import argparse
from collections import Counter
from contextlib import suppress

from csl_oracle import SOURCES, add_arguments, draw_records, draw_styles, pandoc_list

from stylegen import StylegenError, read_bib
from stylegen._render.csl.bibliography import print_list, sorted_indices
from stylegen._render.csl.entry_to_item import to_item
from stylegen._render.csl.files import packaged_style
from stylegen._render.csl.style import CslStyle
from stylegen._render.registry import load_style


def our_list(records, name, keys, variant):
    """What we print for each key, in the style's order. A reference that gets no labels keeps only its number."""
    entries = sorted((entry for entry in read_bib(records) if entry.key in keys), key=lambda entry: entry.key)
    style = CslStyle(packaged_style(name), variant)
    items = [to_item(entry, style.locale.language) for entry in entries]
    places = sorted_indices(style, items)
    texts = {}
    with suppress(StylegenError):
        renderer = load_style(f"csl:{name}:{variant}")
        for place, printed in zip(places, print_list(style, [items[place] for place in places]), strict=True):
            with suppress(StylegenError):
                texts[renderer.render(entries[place]).key] = printed.text
    return texts


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    add_arguments(parser, count=200)
    parser.add_argument("--variant", default="default", help="or current, or pandoc")
    arguments = parser.parse_args()
    for source in SOURCES:
        counts = Counter()
        for style in draw_styles(arguments.seed, arguments.count):
            records = draw_records(arguments, style, source)
            theirs = pandoc_list(records, style)
            ours = our_list(records, style, theirs, arguments.variant)
            counts["refused"] += not theirs
            for key, text in theirs.items():
                counts.update(compared=1, same=ours.get(key) == text)
                if arguments.verbose and ours.get(key) != text:
                    print(source, style, key, ours.get(key), text, sep="\t")
        share = counts["same"] / counts["compared"]
        print(f"from {source}: {counts['same']} of {counts['compared']} the same ({share:.1%});", end=" ")
        print(f"pandoc refused {counts['refused']} lists")


if __name__ == "__main__":
    main()
