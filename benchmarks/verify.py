"""The accuracy and the speed of ``verify``, and how it and ``index`` fare with a catalogue of ten times the size.

    stylegen index DATA/catalogue -o works.db
    python benchmarks/verify.py accuracy DATA works.db
    python benchmarks/verify.py scale DATA

Each set is reported in two halves, by the CRC-32 of a row's text. Only the errors of the even half guided development.
"""

import gzip
import json
import random
import tempfile
import zlib
from argparse import ArgumentParser
from collections import Counter, deque
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from processes import Cost, cost

Row = dict[str, Any]

STYLES = ("apa", "ieee", "vancouver", "aps", "acs", "nature", "mla", "chicago", "aas", "harvard", "splncs", "abnt")
WORKS_PRINTED = 1200
SCALE = 10
# `verify` exits with 1 when it has findings, which is no failure here.
RUN_COMMAND = """
from stylegen._cli.main import main
try:
    main()
except SystemExit as exit:
    assert exit.code in (0, 1)
"""


def read_rows(path: Path) -> Iterator[Row]:
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="utf-8") as lines:
        yield from map(json.loads, lines)


def text_of(row: Row) -> str:
    return row.get("bibtex") or row["text"]


def write_input(rows: list[Row], folder: Path) -> Path:
    path = folder / ("references.bib" if "bibtex" in rows[0] else "references.txt")
    path.write_text("".join(f"{text_of(row)}\n" for row in rows), encoding="utf-8")
    return path


def figures(pairs: list[tuple[Row, Row]]) -> str:
    """The precision and recall of the links, and what became of the good references and of the bad."""
    tally: Counter[str] = Counter()
    for row, answer in pairs:
        ids = [id.lower() for id in (answer["match"] or {}).get("ids", ())]
        if "id" in row:
            tally.update(linkable=bool(row["id"]), linked=bool(ids), right=str(row["id"]).lower() in ids)
        if "verdict" in row:
            side = "good" if row["verdict"] == "good" else "bad"
            tally.update([side, f"{side} {answer['verdict']}"])
    shares = {"precision": ("right", "linked"), "recall": ("right", "linkable")}
    shares |= {name: (name, name.split()[0]) for name in ("good confirmed", "good differs", "bad confirmed")}
    shown = (f"{name} {100 * tally[part] / tally[whole]:.1f}" for name, (part, whole) in shares.items() if tally[whole])
    return f"{len(pairs):5,} references: {', '.join(shown)}"


def printed_records(data: Path, folder: Path) -> list[Row]:
    """Crossref's journal articles, printed without their DOIs. All are correct, and some styles print no title."""
    import stylegen

    articles = [
        work for work in read_rows(data / "catalogue/crossref.jsonl.gz") if {"author", "volume", "page"} <= work.keys()
    ]
    source = folder / "articles.json"
    source.write_text(json.dumps(random.Random(0).sample(articles, WORKS_PRINTED)), encoding="utf-8")
    entries = [
        stylegen.Entry(
            entry.key, entry.type, {name: entry.fields[name] for name in entry.fields.keys() - {"doi", "url"}}
        )
        for entry in stylegen.read_bib(source)
    ]
    printed = (stylegen.render(entries[place :: len(STYLES)], style) for place, style in enumerate(STYLES))
    return [{"text": each.text, "id": each.key, "verdict": "good"} for references in printed for each in references]


def measure_accuracy(data: Path, catalogue: Path, folder: Path) -> None:
    import stylegen

    sets = {path.stem: list(read_rows(path)) for path in sorted((data / "links").glob("dev-*.jsonl"))}
    for name, rows in (sets | {"printed records": printed_records(data, folder)}).items():
        results = stylegen.verify(write_input(rows, folder), catalogue=catalogue, split="lines")
        pairs = [(row, result.to_json()) for row, result in zip(rows, results, strict=True)]
        print(f"{name}\n  all  {figures(pairs)}")
        for parity, half in enumerate(("even", "odd ")):
            print(
                f"  {half} {figures([pair for pair in pairs if zlib.crc32(text_of(pair[0]).encode()) % 2 == parity])}"
            )


def write_invented_works(data: Path, path: Path, count: int) -> None:
    """Works whose titles join the halves of two real ones, with the authors of a third.

    So every word and every name becomes ten times as common. That is harder for the search than a real catalogue, whose
    vocabulary would grow.
    """
    chance, recent = random.Random(0), deque[Row](maxlen=5000)
    with path.open("w", encoding="utf-8") as stream:
        for number, work in zip(range(count), _real_works_repeated(data), strict=False):
            recent.append(work)
            other, people = chance.choice(recent), chance.choice(recent)["author"]
            start, end = work["title"].split(), other["title"].split()
            title = " ".join(start[: len(start) // 2] + end[len(end) // 2 :])
            invented = work | {"id": f"invented:{number}", "DOI": f"10.5555/{number}", "title": title, "author": people}
            invented.pop("URL", None)
            stream.write(json.dumps(invented, ensure_ascii=False) + "\n")


def _real_works_repeated(data: Path) -> Iterator[Row]:
    while True:
        for name in ("dblp", "acl", "pensoft"):
            yield from (
                work for work in read_rows(data / f"catalogue/{name}.jsonl.gz") if work.keys() >= {"title", "author"}
            )


def command_cost(*arguments: str | Path) -> Cost:
    return cost("-c", RUN_COMMAND, *arguments)


def measure_scale(data: Path, folder: Path) -> None:
    real = sorted((data / "catalogue").glob("*.gz"))
    size = sum(1 for path in real for _ in read_rows(path))
    write_invented_works(data, folder / "invented.jsonl", (SCALE - 1) * size)
    rows = list(read_rows(data / "links/dev-links.jsonl"))
    references, answers = write_input(rows, folder), folder / "answers.jsonl"
    for records, files in ((size, real), (SCALE * size, [*real, folder / "invented.jsonl"])):
        catalogue = folder / f"{records}.db"
        building = command_cost("index", *files, "-o", catalogue)
        verifying = command_cost("verify", references, "--catalogue", catalogue, "--split", "lines", "-o", answers)
        print(f"{records:,} records, {catalogue.stat().st_size / 1e6:,.0f} MB on disk")
        print(f"  index:  {records / building.cpu:,.0f} records a second of CPU, {building.megabytes:.0f} MB of memory")
        print(f"  verify: {len(rows) / verifying.cpu:,.0f} a second of CPU, {verifying.megabytes:.0f} MB of memory")
        print(f"  {figures(list(zip(rows, read_rows(answers), strict=True)))}", flush=True)


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("measure", choices=("accuracy", "scale"))
    parser.add_argument("data", type=Path, help="the folder with catalogue/ and links/")
    parser.add_argument("catalogue", type=Path, nargs="?", help="for accuracy, the index of DATA/catalogue")
    options = parser.parse_args()
    if (options.measure == "accuracy") != bool(options.catalogue):
        parser.error("accuracy needs the catalogue, and scale makes its own")
    with tempfile.TemporaryDirectory() as folder:
        if options.catalogue:
            measure_accuracy(options.data, options.catalogue, Path(folder))
        else:
            measure_scale(options.data, Path(folder))


if __name__ == "__main__":
    main()
