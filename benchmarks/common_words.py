"""Rebuild the list of common words, by which a title's own capitals are told from a style's.

python benchmarks/common_words.py DATA
"""

import re
import sys
from collections import Counter
from pathlib import Path

from stylegen import read_corpus
from stylegen._bib.reader import read_bib_folder
from stylegen._text.capitalisation.protection import COMMON_WORDS_FILE

INNER_WORD = re.compile(r"(?<=[a-z,][ -])[A-Za-z][a-z]*\b")
ENGLISH = re.compile(r"\b(?:the|of|and|for|with|from|to|on|in)\b")


def titles(data: Path) -> set[str]:
    found = {entry.text("title") for entry in read_bib_folder(data / "bib")}
    for name in ("train-grobid", "train-anystyle", "extra-anystyle"):
        for reference in read_corpus(data / "labelled" / f"{name}.jsonl", harmonise=False):
            found |= {reference.text[start:end] for label, start, end in reference.spans if label == "title"}
    return found


def main() -> None:
    uses: Counter[str] = Counter()
    for title in filter(ENGLISH.search, titles(Path(sys.argv[1]))):
        words = INNER_WORD.findall(title)
        long_words = [word for word in words if len(word) > 4]
        if 2 * sum(map(str.islower, long_words)) > len(long_words):  # the title is in sentence case
            uses.update(words)
    common = sorted(word for word in uses if word.islower() and uses[word] > 2 * uses[word.title()])
    common = [word for word in common if len(word) > 1 or word == "a"]
    COMMON_WORDS_FILE.write_text("\n".join(common) + "\n", encoding="utf-8")
    print(f"{len(common)} words")


if __name__ == "__main__":
    main()
