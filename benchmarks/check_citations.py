"""How many citation findings `check` has in sound papers, and how many planted mismatches it finds.

python benchmarks/check_citations.py DATA          the PDFs of DATA/documents that LaTeX made
python benchmarks/check_citations.py DATA --others  those with a list that other programs made

LaTeX prints a list from the citations, so the two agree unless an author typed a citation or used \\nocite.
"""

import argparse
import json
import random
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import stylegen
from stylegen._check.check import check_manuscript
from stylegen._check.citations.matching import match_citations
from stylegen._check.manuals import StyleManual
from stylegen._manuscripts.list_entry import ListEntry
from stylegen._manuscripts.manuscript import read
from stylegen._pipelines.model_choice import resolve_model

LATEX_GROUPS = ("latex-1col", "latex-2col", "line-numbered", "no-heading", "thesis")
EACH = 5
NUMBER = re.compile(r"\[?(\d+)[\].] ")
SURNAME_AND_YEAR = re.compile(r"([A-Z][a-z]{3,}),? [A-Z]\D*?\b((?:19|20)\d\d)[a-z]?\b")
UNCITED = "Zetterlund, Q., & Yarrow, X. (2004). Tides of the north. Ocean Letters, 3(1), 10–19."

Plant = tuple[str, list[str], list, str]
"""The kind of mismatch, the references, the lines of the text, and what a finding must mention."""


def misspelt(name: str, chance: random.Random) -> str:
    at = chance.randrange(1, len(name) - 1)
    slips = [
        name[:at] + name[at + 1 :],
        name[:at] + name[at] + name[at:],
        name[:at] + "aeio"[name[at] == "a"] + name[at + 1 :],
    ]
    return chance.choice(slips)


def replaced(values: list, place: int, value: object) -> list:
    return [*values[:place], value, *values[place + 1 :]]


def in_line(body: list, place: int, start: int, end: int, new: str) -> list:
    line = body[place]
    fonts = line.fonts and line.fonts[:start] + line.fonts[start : start + 1] * len(new) + line.fonts[end:]
    return replaced(body, place, line._replace(text=line.text[:start] + new + line.text[end:], fonts=fonts))


def numeric_plants(texts: list[str], body: list, chance: random.Random) -> Iterator[Plant]:
    beyond = str(len(texts) + 1)
    yield (
        "listed, never cited",
        [*texts, re.sub(r"\d+", beyond, NUMBER.match(texts[0])[0]) + UNCITED],
        body,
        "Zetterlund",
    )
    for place in chance.sample(range(len(texts)), min(EACH, len(texts))):
        if number := NUMBER.match(texts[place]):
            yield "cited, not listed", texts[:place] + texts[place + 1 :], body, rf"\b{number[1]}\b"
    cited = [
        (place, found) for place, line in enumerate(body) for found in re.finditer(r"(?<=\w\w \[)\d+(?=\])", line.text)
    ]
    for place, found in chance.sample(cited, min(EACH, len(cited))):
        wrong = str(len(texts) + chance.randint(1, 30))
        yield "a number beyond the list", texts, in_line(body, place, *found.span(), wrong), rf"\b{wrong}\b"


def author_year_plants(texts: list[str], body: list, chance: random.Random) -> Iterator[Plant]:
    yield "listed, never cited", [*texts, UNCITED], body, "Zetterlund"
    works = [(place, found) for place, text in enumerate(texts) if (found := SURNAME_AND_YEAR.match(text))]
    for place, work in chance.sample(works, min(EACH, len(works))):
        yield "cited, not listed", texts[:place] + texts[place + 1 :], body, work[1]
    for place, work in chance.sample(works, min(EACH, len(works))):
        year = str(int(work[2]) + chance.choice((-2, -1, 1, 10)))
        yield "another year in the list", replaced(texts, place, texts[place].replace(work[2], year)), body, work[1]
    for place, work in chance.sample(works, min(EACH, len(works))):
        name = misspelt(work[1], chance)
        yield "another spelling in the list", replaced(texts, place, name + texts[place][len(work[1]) :]), body, work[1]
    cited = [
        (place, found)
        for name, year in dict.fromkeys(work.groups() for _, work in works)
        for place, line in enumerate(body)
        for found in re.finditer(rf"\b({name})(?: et al\.| (?:and|&) \w+)?,? \(?({year})", line.text)
    ]
    for place, found in chance.sample(cited, min(EACH, len(cited))):
        year = str(int(found[2]) + chance.choice((-2, -1, 1, 10)))
        yield "another year in the text", texts, in_line(body, place, *found.span(2), year), year
    for place, found in chance.sample(cited, min(EACH, len(cited))):
        name = misspelt(found[1], chance)
        yield "another spelling in the text", texts, in_line(body, place, *found.span(1), name), name
    for place, found in chance.sample(cited, min(EACH, len(cited))):
        name = chance.choice(("Okonkwo", "Lindqvist", "Brown", "Van Dyke", "Young"))
        yield "a work that is not listed", texts, in_line(body, place, *found.span(1), name), name.split()[-1]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--others", action="store_true")
    parser.add_argument("--show", action="store_true", help="print each finding and each miss")
    options = parser.parse_args()
    model = resolve_model(None, None)
    hits: Counter[str] = Counter()
    totals: Counter[str] = Counter()
    counts = []
    for path in sorted((options.data / "documents").glob("*.pdf")):
        group = json.loads(path.with_suffix(".json").read_text(encoding="utf-8"))["group"]
        if (group in LATEX_GROUPS) == options.others or group == "footnotes-only":
            continue
        try:
            manuscript = read(path)
        except stylegen.StylegenError as error:
            print(f"left out: {error}")
            continue
        review = check_manuscript(manuscript, model, None, frozenset())
        found = [finding for finding in review.findings if finding.kind == "citation"]
        counts.append(len(found))
        print(f"{path.stem}: {review.count} references, {review.citations} citations, {len(found)} findings")
        for finding in found if options.show else ():
            print(f"    {finding.sentence}\n        {finding.text[:200]}")
        if options.others:
            continue
        texts = [reference.text for reference in manuscript.references]
        known = {(finding.code, finding.text) for finding in found}
        plants = numeric_plants if NUMBER.match(texts[0]) else author_year_plants
        for kind, spoilt, body, sign in plants(texts, manuscript.body, random.Random(0)):
            entries = [
                ListEntry(number, record) for number, record in enumerate(stylegen.parse(spoilt, model=model), 1)
            ]
            new = [
                one
                for one in match_citations(body, entries, StyleManual("")).findings
                if (one.code, one.text) not in known
            ]
            is_found = any(re.search(sign, f"{one.message} {one.text}") for one in new)
            hits[kind] += is_found
            totals[kind] += 1
            if options.show and not is_found:
                print(f"    MISSED {kind}: {sign}", *(one.sentence for one in new))
    for kind in totals:
        print(f"{kind}: {hits[kind]} of {totals[kind]}")
    if totals:
        print(f"planted mismatches found: {hits.total()} of {totals.total()} ({hits.total() / totals.total():.1%})")
    print(f"findings in the papers as they are: {sum(counts)} in {len(counts)} ({sum(counts) / len(counts):.2f} each)")


if __name__ == "__main__":
    main()
