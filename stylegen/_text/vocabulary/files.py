"""Reads the vocabulary's data files for the other modules of this package.

``languages/de.txt`` has German, and so on, and ``neutral.txt`` has the words that belong to no language. Each line is
a meaning, one of three signs, and a list. It may run on over indented lines::

    volume = 3* Bd._ | Band_    phrases that the generator prints, with weights; the parser recognises them too
    volume ~ Jahrg. | Bde.      phrases that are only recognised
    city : berlin wien          folded single words that the engines take for one class

Phrases are written as in the generator's grammar: ``_`` is a space at a phrase's edge, ``<?range>`` a condition,
``<edition>`` a value. In a phrase that is only recognised, ``…`` stands for the rest of a word: ``dissert…``.
Under ``months``, ``seasons`` and ``ordinals`` each phrase is a whole series in order, with ``-`` for a gap.

The format is not TOML because every run reads these files, and ``tomllib`` would take ten times as long.
"""

from functools import cache
from pathlib import Path

PRINTED, RECOGNISED, WORDS = "=", "~", ":"
NEUTRAL = "neutral"

_FOLDER = Path(__file__).parent


@cache
def languages() -> tuple[str, ...]:
    """The codes of the languages that have a file, English first: ``("en", "da", "de", ...)``."""
    codes = {path.stem for path in (_FOLDER / "languages").iterdir() if path.suffix == ".txt"}
    return ("en", *sorted(codes - {"en"}))


@cache
def lines_of(language: str) -> dict[tuple[str, str], str]:
    """The list under each meaning and sign of a ``language``, still as text. Empty if it has no file."""
    if language != NEUTRAL and language not in languages():
        return {}
    path = _FOLDER / ("neutral.txt" if language == NEUTRAL else f"languages/{language}.txt")
    lists = {}
    for line in path.read_text(encoding="utf-8").replace("\n  ", " ").splitlines():
        if line and not line.startswith("#"):
            meaning, _, rest = line.partition(" ")
            sign, items = rest[:1], rest[2:]
            if sign not in (PRINTED, RECOGNISED, WORDS) or (meaning, sign) in lists:
                raise ValueError(f"{path}: the line for {meaning!r} is repeated, or lacks one of the signs = ~ :")
            lists[meaning, sign] = items
    return lists


@cache
def all_lines() -> dict[str, list[tuple[str, str, str]]]:
    """For each meaning, the language, sign and list of each of its lines."""
    found: dict[str, list[tuple[str, str, str]]] = {}
    for language in (*languages(), NEUTRAL):
        for (meaning, sign), items in lines_of(language).items():
            found.setdefault(meaning, []).append((language, sign, items))
    return found


def words_in_classes(*codes: str) -> set[str]:
    """The single words that the files of the languages with these ``codes`` list under any class."""
    lists = (items for code in codes for (_, sign), items in lines_of(code).items() if sign == WORDS)
    return {word for items in lists for word in items.split()}
