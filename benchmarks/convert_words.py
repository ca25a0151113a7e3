"""The two word models of `convert` alone, on titles and journals that they have not seen.

    python benchmarks/convert_words.py DATA [--draw report]

Titles that were typed in sentence case are raised to title case and lowered again. Many of them have stray capitals of
their own, so no model could restore all. Abbreviations are learnt from nine journals in ten, and tried on the rest.
"""

import argparse
import json
from pathlib import Path

from convert_works import DRAWS, is_in, is_sentence_case, language_of

from stylegen._text.capitalisation.model import split_words
from stylegen._text.capitalisation.sentence_case import to_sentence_case
from stylegen._text.folding import words
from stylegen._text.journal_names.abbreviations import abbreviate, is_abbreviated
from stylegen._training.recipes.name_examples import read_names
from stylegen._training.recipes.short_journals import learn
from stylegen.styles import headline


def measure_capitals(data: Path, draw: str) -> None:
    files = [data / "records" / f"dev-{name}.jsonl" for name in ("wikipedia", "scielo", "excite-english")]
    rows = [json.loads(line) for file in files for line in file.read_text(encoding="utf-8").splitlines()]
    titles = {title for row in rows if (title := row["record"].get("title")) and is_sentence_case(title)}
    titles = {title for title in titles if language_of(title) == "en" and is_in(draw, title)}
    restored = flagged = total = wrong_words = 0
    for title in titles:
        text, doubtful = to_sentence_case(headline(title))
        inner = [word for word in split_words(title) if not word.opens]
        wrong = {word.start for word in inner if text[word.start : word.end] != word.text}
        restored += not wrong
        flagged += any(word.start in wrong for word in doubtful)
        total, wrong_words = total + len(inner), wrong_words + len(wrong)
    print(f"{len(titles)} titles: {restored / len(titles):.1%} restored, {flagged / len(titles):.1%} wrong and flagged")
    print(f"{total} words: {1 - wrong_words / total:.1%} restored")


def measure_journals(data: Path) -> None:
    journals = read_names(data / "names" / "journals.tsv")
    known, unseen = learn(row for place, row in enumerate(journals) if place % 10), journals[::10]
    same = sum(words(abbreviate(name, known)) == words(short) for name, short, *_ in unseen)
    shortened = [short for name, short, *_ in unseen if not set(words(short)) <= set(words(name))]
    found = sum(is_abbreviated(short.replace(".", ""), known) for short in shortened)
    mistaken = sum(is_abbreviated(name, known) for name, *_ in unseen)
    print(f"{len(unseen)} journals: {same / len(unseen):.1%} abbreviated as listed")
    print(f"taken for short: {found / len(shortened):.1%} of the short, {mistaken / len(unseen):.1%} of the full")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("--draw", choices=DRAWS, default="report")
    arguments = parser.parse_args()
    measure_capitals(arguments.data, arguments.draw)
    measure_journals(arguments.data)


if __name__ == "__main__":
    main()
