"""Carries the italics of a pasted text over to the references that were found in it, for the routes that take text."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from stylegen._base.reference import Reference

# Joining a reference's lines may add or drop spaces and hyphens, so only the other characters are compared.
_COMPARED = re.compile(r"[^\s\u00ad\u200b\ufeff‐-]")


def with_italics(references: Iterable[Reference], text: str, runs: Sequence[tuple[int, int]]) -> Iterator[Reference]:
    """The ``references``, each with those of the italic ``runs`` of ``text`` that fall in it."""
    letters, fonts = _letters_and_fonts(text, runs)
    position = 0
    for reference in references:
        places = [found.start() for found in _COMPARED.finditer(reference.text)]
        start = letters.find("".join(reference.text[place] for place in places), position)
        if start < 0 or reference.italics:
            yield reference
            continue
        position = start + len(places)
        own_runs = re.finditer("i+", fonts[start:position])
        yield replace(reference, italics=tuple((places[run.start()], places[run.end() - 1] + 1) for run in own_runs))


def _letters_and_fonts(text: str, runs: Sequence[tuple[int, int]]) -> tuple[str, str]:
    """The characters to compare, and for each an "i" if it is italic."""
    edges = [0, *(edge for run in runs for edge in run), len(text)]
    letters, fonts = [], []
    for index in range(len(edges) - 1):
        piece = unicodedata.normalize("NFC", text[edges[index] : edges[index + 1]])
        letters.append("".join(_COMPARED.findall(piece)))
        fonts.append(("i" if index % 2 else " ") * len(letters[-1]))
    return "".join(letters), "".join(fonts)
