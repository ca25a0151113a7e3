"""Labelled rendering in the built-in styles, against pybtex's own plain style without labels, in CPU time.

    python benchmarks/render_speed.py [DATA] [--count 1000]

Each style starts from entries whose LaTeX it has not seen. pybtex is timed only on those that it can print.
"""

import argparse
import random
import time
from collections.abc import Callable
from functools import partial

from pybtex import database
from pybtex.backends.plaintext import Backend
from pybtex.style.formatting.plain import Style as PybtexPlain
from records import add_data_argument, read_records

from stylegen._base.reference import PEOPLE_LABELS
from stylegen._bib.entry import Entry
from stylegen._render.registry import load_style
from stylegen._render.style_names import BUILT_IN
from stylegen._text.names.bibtex import parse_person, split_names
from stylegen.styles._templates import field_printers, names


def for_pybtex(entry: Entry) -> database.Entry:
    values = {name: value for name, value in entry.fields.items() if name not in PEOPLE_LABELS}
    roles = entry.fields.keys() - values.keys()
    people = {role: [database.Person(name) for name in split_names(entry.fields[role])] for role in roles}
    return database.Entry(entry.type, values, people)


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def render(styles: tuple[str, ...], entries: list[Entry]) -> None:
    for cached in (parse_person, field_printers._runs, field_printers._field, names._name_parts):
        cached.cache_clear()
    unseen = [Entry(entry.key, entry.type, entry.fields) for entry in entries]
    for renderer in map(load_style, styles):
        for entry in unseen:
            renderer.render(entry)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    add_data_argument(parser)
    parser.add_argument("--count", type=int, default=1000)
    arguments = parser.parse_args()
    plain, backend = PybtexPlain(), Backend()

    def pybtex_text(entry: database.Entry) -> str:
        return str(plain.format_entry("1", entry).text.render(backend))

    entries = []
    for entry in random.Random(0).sample(read_records(arguments.data), arguments.count):
        try:
            pybtex_text(for_pybtex(entry))
        except Exception:  # pybtex refuses a missing field or unusual LaTeX with errors of many kinds.
            continue
        entries.append(entry)
    converted = list(map(for_pybtex, entries))
    baseline = len(entries) / seconds(lambda: list(map(pybtex_text, converted)))
    rates = {style: len(entries) / seconds(partial(render, (style,), entries)) for style in BUILT_IN}
    slowest = min(rates, key=rates.__getitem__)
    together = len(entries) * len(BUILT_IN) / seconds(partial(render, BUILT_IN, entries))
    print("| work | references a second | ratio |\n| --- | --- | --- |")
    for work, rate in (
        ("pybtex's plain, unlabelled", baseline),
        ("plain, labelled", rates["plain"]),
        (f"the slowest style ({slowest}), labelled", rates[slowest]),
        ("all styles over the same entries, labelled", together),
    ):
        print(f"| {work} | {rate:,.0f} | {rate / baseline:.1f} |")


if __name__ == "__main__":
    main()
