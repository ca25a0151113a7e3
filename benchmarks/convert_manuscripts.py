"""Converts real manuscripts whole, and prints random samples of their citations and references for a reader to judge.

    python benchmarks/convert_manuscripts.py DATA --half even --citations 200 --references 100

A paper that cites by name goes to a numbered style, and one that cites by number to an author-year style. The papers
are split in two by the CRC-32 of the file's name; only the even half may be read while tuning. The sample of citations
is drawn from all that were converted or left. What looks like a citation and was not even reported is printed in full,
since it counts against the result too.
"""

import argparse
import logging
import random
import re
import zlib
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import stylegen
from stylegen._convert.conversion import Conversion
from stylegen._convert.converted_manuscript import ConvertedCitation, ConvertedManuscript
from stylegen._manuscripts.citations.body_text import BodyText
from stylegen._read.api import read_manuscript

NUMBERED_STYLES = ("ieee:manual", "ama", "nlm", "nature:journal")
AUTHOR_YEAR_STYLES = ("apa", "harvard", "chicago")
OLD_NUMBER = re.compile(r"\[\d[\d,–\- ]*\]|(?<=[a-z.,)]{3})[⁰¹²³⁴-⁹]+")
OLD_NAME = re.compile(
    r"[A-Z][a-z]+[^()\n]{0,20}\((?:19|20)\d\d[a-z]?[,:)]|\([^()\n]*[A-Z][^()\n]*\b(?:19|20)\d\d[^()\n]*\)"
)


def papers(data: Path, half: str) -> list[Path]:
    found = sorted((data / "manuscripts").glob("*.docx"))
    return [path for path in found if half in ("both", ("even", "odd")[zlib.crc32(path.name.encode()) % 2])]


def cites_numbers(text: str) -> bool:
    return len(OLD_NUMBER.findall(text)) > max(len(OLD_NAME.findall(text)), 4)


def unreported(text: str, converted: ConvertedManuscript) -> Iterator[str]:
    """What has the look of the paper's citations, by a pattern that the converter does not use, and is in no report."""
    reported = [f"{one.before[-25:]}{one.source}{one.after[:2]}" for one in converted.citations]
    numbers = {number for words in reported for number in re.findall(r"[\d⁰¹²³⁴-⁹]+", words)}
    for found in (OLD_NUMBER if cites_numbers(text) else OLD_NAME).finditer(text):
        words = re.findall(r"[A-Z][a-z]+|[\d⁰¹²³⁴-⁹]+", found[0])[-2:]
        is_reported = any(all(word in one for word in words) for one in reported) or (
            cites_numbers(text) and set(words) <= numbers
        )
        if not is_reported:
            yield " ".join(text[max(found.start() - 25, 0) : found.end()].split())


def show_citation(paper: str, citation: ConvertedCitation, converted: ConvertedManuscript) -> str:
    cited = " | ".join(converted.references[place - 1].record.text[:44] for place in citation.references)
    warning = f"  !{citation.warning.message[:70]}" if citation.warning else ""
    change = f"{citation.before[-22:]}⟦{citation.source} → {citation.text}⟧{citation.after[:10]}"
    return f"{paper} {change}  {list(citation.references)} {cited}{warning}"


def show_reference(paper: str, style: str, conversion: Conversion) -> str:
    text = conversion.text
    for start, end in sorted(conversion.reference.italics, reverse=True):
        text = f"{text[:start]}*{text[start:end]}*{text[end:]}"
    codes = sorted({warning.code for warning in conversion.warnings if warning.level == "doubt"})
    lines = f"{paper} {conversion.record.text}\n   {style}: {text} {codes or ''}"
    return re.sub(r"(https?://\S{28})\S{9,}(\S{6})", r"\1…\2", lines)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--half", choices=("even", "odd", "both"), default="even")
    parser.add_argument("--citations", type=int, default=100, help="the size of the sample")
    parser.add_argument("--references", type=int, default=100, help="the size of the sample")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--save", type=Path, help="a folder for the converted copies")
    options = parser.parse_args()
    logging.disable(logging.WARNING)
    citations, references, missed, counts = [], [], [], Counter[str]()
    for index, path in enumerate(papers(options.data, options.half)):
        text = BodyText(read_manuscript(path).body).text
        styles = AUTHOR_YEAR_STYLES if cites_numbers(text) else NUMBERED_STYLES
        style = styles[index % len(styles)]
        try:
            converted = stylegen.convert(path, to=style, manuscript=True)
        except stylegen.StylegenError as error:
            print(f"refused: {error}")
            references += [show_reference(path.stem, style, one) for one in stylegen.convert(path, to=style)]
            continue
        if options.save:
            converted.save(options.save / path.name)
        for one in converted.citations:
            outcome = "left" if one.text is None else "converted"
            counts[f"{outcome}, {one.warning.level if one.warning else 'no warning'}"] += 1
        citations += [show_citation(path.stem, one, converted) for one in converted.citations]
        references += [show_reference(path.stem, style, one) for one in converted.references]
        missed += [f"{path.stem} {words}" for words in unreported(text, converted)]
    print(f"{len(citations)} citations: {dict(counts)}; {len(references)} references")
    for title, lines, size in (
        ("citations", citations, options.citations),
        ("references", references, options.references),
    ):
        sample = sorted(random.Random(options.seed).sample(lines, min(size, len(lines))))
        print(f"\n{title}", *(f"{number}. {line}" for number, line in enumerate(sample, 1)), sep="\n")
    print(f"\nnot reported ({len(missed)})", *missed, sep="\n")


if __name__ == "__main__":
    main()
