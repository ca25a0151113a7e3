"""Divides a bibliography into train, dev and test parts that share no work, for ``render --splits``."""

import hashlib
import math
import re
from collections.abc import Sequence
from itertools import accumulate, pairwise

from stylegen._base.errors import StylegenError, UsageError
from stylegen._bib.entry import Entry
from stylegen._text.folding import fold


def parse_shares(text: str) -> dict[str, float]:
    """Read the option's value: "80,10,10" is train, dev and test, and "90,10" is train and test."""
    try:
        shares = [float(share) for share in re.split("[,/:]", text)]
    except ValueError:
        shares = []
    if len(shares) not in (2, 3) or not all(0 < share < math.inf for share in shares):
        raise UsageError(f"splits must be two or three numbers above 0, such as 80,10,10, not {text!r}")
    names = ("train", "dev", "test") if len(shares) == 3 else ("train", "test")
    return dict(zip(names, shares, strict=True))


def apportion(total: int, shares: dict[str, float], least: int = 0) -> dict[str, int]:
    """Whole numbers in these proportions that add up to ``total``. The largest makes up for any below ``least``."""
    edges = [round(total * edge / sum(shares.values())) for edge in accumulate(shares.values(), initial=0.0)]
    sizes = [max(least, end - start) for start, end in pairwise(edges)]
    sizes[sizes.index(max(sizes))] -= sum(sizes) - total
    return dict(zip(shares, sizes, strict=True))


def split_entries(entries: Sequence[Entry], shares: dict[str, float], seed: int) -> dict[str, list[Entry]]:
    """Entries with the same title are one work. Split before rendering, so that no part borrows from another."""
    works = [_work_identity(entry) for entry in entries]
    shuffled = sorted(set(works), key=lambda work: hashlib.sha256(f"{seed}/{work}".encode()).digest())
    if len(shuffled) < len(shares):
        raise StylegenError(f"cannot split {len(shuffled)} works into {len(shares)} parts")
    names = [name for name, size in apportion(len(shuffled), shares, least=1).items() for _ in range(size)]
    part_of = dict(zip(shuffled, names, strict=True))
    return {
        name: [entry for entry, work in zip(entries, works, strict=True) if part_of[work] == name] for name in shares
    }


def _work_identity(entry: Entry) -> str:
    title = fold(entry.text("title"))
    return "".join(filter(str.isalnum, title)) or entry.text("doi").lower() or entry.key
