"""What happens to a correct reference on its way through a PDF, a scanner, a keyboard or the wrong encoding."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from itertools import islice
from random import Random

from stylegen._base.reference import PEOPLE_LABELS, Reference
from stylegen._corpus.noise.edits import Edit, apply_edits, in_fields, in_separators, tidy_spaces

Damage = Callable[[Reference, Random], Iterator[Edit]]

_PROSE = (
    *PEOPLE_LABELS,
    "title",
    "journal",
    "booktitle",
    "series",
    "publisher",
    "institution",
    "school",
    "address",
    "note",
)
_LIGATURES = {"ffi": "ﬃ", "ffl": "ﬄ", "ff": "ﬀ", "fi": "ﬁ", "fl": "ﬂ"}
_MISREADINGS = {
    "rn": "m", "m": "rn", "cl": "d", "l": "1", "1": "l", "I": "l", "O": "0", "0": "O", "e": "c", "c": "e", "h": "b",
    "S": "5", "5": "S", "B": "8", "u": "n", "i": "l", ",": ".", ".": ",",
}  # fmt: skip
_STRAY_SIGNS = [chr(code) for code in range(0xA1, 0xAB)] + list("ŒœŠšŸŽžƒÐÞ")
_QUOTE_SETS = ("\"\"''", "\"\"''", "\"\"''", "''''", "””’’", "“”''")
_SPACING_ACCENTS = {
    "\u0300": "`",
    "\u0301": "´",
    "\u0302": "ˆ",
    "\u0303": "˜",
    "\u0308": "¨",
    "\u030c": "ˇ",
    "\u0327": "¸",
}

_WORD = re.compile(r"[^\W\d_]{4,}")
_SYLLABLE_BREAK = re.compile(
    r"(?<=[A-Za-z][aeiouy])(?=[b-df-hj-np-tv-z][aeiouy][a-z])|(?<=[aeiou][lmnrsc])(?=[b-df-gj-np-tv][a-z]{2})"
)
_SPACE = re.compile(" ")
_MARK_AND_SPACE = re.compile(r"([.,;:)\]]) | ([(\[])")
_MARK = re.compile(r"[-–.,;:/()\[\]]")
_MISREADABLE = re.compile("|".join(map(re.escape, _MISREADINGS)))
_ACCENTED = re.compile(r"[À-ÖØ-öø-ž]")


def _some(matches: Iterator[re.Match[str]], rng: Random, most: int) -> list[re.Match[str]]:
    found = list(matches)
    return rng.sample(found, min(len(found), rng.randint(1, most)))


def _shifted_spaces(reference: Reference, rng: Random) -> Iterator[Edit]:
    """A PDF's text layer puts spaces on the wrong side of punctuation: "Phys .Rev .B ,12( 1999 )"."""
    text, rate = reference.text, rng.uniform(0.2, 0.9)
    onset = rng.choice([0, rng.randrange(len(text) // 2 + 1)])
    for match in _MARK_AND_SPACE.finditer(text, onset):
        if rng.random() < rate:
            space, other_side = (match.start() + 1, match.start()) if match[1] else (match.start(), match.end())
            yield Edit(space, space + 1, "")
            if rng.random() < 0.85:
                yield Edit(other_side, other_side, " ")
    for match in _MARK.finditer(text, onset):
        if rng.random() < rate / 4:
            at = match.start() + (rng.random() < 0.3)
            yield Edit(at, at, " ")
    yield from _lost_spaces(reference, rng)


def _lost_spaces(reference: Reference, rng: Random) -> Iterator[Edit]:
    """Two words or two numbers of different fields stay apart, since a token can have only one label."""
    text = reference.text
    outside = [
        match
        for match in in_separators(reference, _SPACE)
        if not re.fullmatch(r"[^\W\d] [^\W\d]|\d \d", text[max(match.start() - 1, 0) : match.end() + 1])
    ]
    for match in _some(iter([*outside, *in_fields(reference, _SPACE, _PROSE)]), rng, 4):
        yield Edit(*match.span(), "")


def _unspaced_punctuation(reference: Reference, rng: Random) -> Iterator[Edit]:
    for match in re.finditer(r"(?<=[.,;:]) ", reference.text):
        if rng.random() < 0.8:
            yield Edit(*match.span(), "")


def _added_spaces(reference: Reference, rng: Random) -> Iterator[Edit]:
    for match in _some(_MARK.finditer(reference.text), rng, 3):
        at = rng.choice(match.span())
        yield Edit(at, at, " ")


def _link_icon(reference: Reference, rng: Random) -> Iterator[Edit]:
    """A web page leaves a space where it showed an icon after a linked title or name."""
    for match in islice(in_separators(reference, re.compile(r'(?<=["”])[.,]')), 1):
        yield Edit(match.start(), match.start(), " ")


def _broken_link(reference: Reference, rng: Random) -> Iterator[Edit]:
    for match in _some(in_fields(reference, re.compile(r"[/.:-](?=.)"), ("url", "doi", "issn", "isbn")), rng, 2):
        yield Edit(match.end(), match.end(), " ")


def _hyphenation(reference: Reference, rng: Random) -> Iterator[Edit]:
    hyphen = rng.choice(["- ", "- ", "-", "-", " -"])
    for match in _some(in_fields(reference, _SYLLABLE_BREAK, _PROSE), rng, 2):
        yield Edit(*match.span(), hyphen)


def _ligatures(reference: Reference, rng: Random) -> Iterator[Edit]:
    lost = rng.random() < 0.15
    for match in in_fields(reference, re.compile("|".join(_LIGATURES)), _PROSE):
        yield Edit(*match.span(), "" if lost else _LIGATURES[match[0]])


def _other_quotes(reference: Reference, rng: Random) -> Iterator[Edit]:
    quotes = dict(zip("“”‘’", rng.choice(_QUOTE_SETS), strict=True))
    for match in re.finditer("[“”‘’]", reference.text):
        yield Edit(*match.span(), quotes[match[0]])


def _other_dashes(reference: Reference, rng: Random) -> Iterator[Edit]:
    dash = rng.choices(["-", "–", "--", "—", "−", "‐", "‑", " "], [30, 6, 2, 1, 1, 1, 1, 0.5])[0]
    for match in in_fields(reference, re.compile(r"(?<=\w)[-–](?=\w)"), ("pages", "number", "day")):
        yield Edit(*match.span(), dash)


def _broken_accents(reference: Reference, rng: Random) -> Iterator[Edit]:
    way = rng.choice(["dropped", "dropped", "apart", "mojibake"])
    for match in in_fields(reference, _ACCENTED, _PROSE):
        decomposed = unicodedata.normalize("NFD", match[0])
        letter = decomposed[0]
        if way == "mojibake":
            letter = match[0].encode().decode("cp1252", "ignore").rstrip()
        elif way == "apart":
            letter = _SPACING_ACCENTS.get(decomposed[1:], "") + letter
        yield Edit(*match.span(), letter)


def _unmapped_figures(reference: Reference, rng: Random) -> Iterator[Edit]:
    """A font of old-style figures often lacks its map to Unicode, so each digit comes out as some other sign."""
    signs = dict(zip("0123456789", rng.sample(_STRAY_SIGNS, 10), strict=True))
    for match in in_fields(reference, re.compile("[0-9]"), ("year", "volume", "number", "pages")):
        yield Edit(*match.span(), signs[match[0]])


def _misreadings(reference: Reference, rng: Random) -> Iterator[Edit]:
    matches = [
        *in_fields(reference, _MISREADABLE, (*_PROSE, "pages", "volume")),
        *in_separators(reference, _MISREADABLE),
    ]
    for match in _some(iter(matches), rng, 4):
        yield Edit(*match.span(), _MISREADINGS[match[0]])


def _typing_slips(reference: Reference, rng: Random) -> Iterator[Edit]:
    for word in _some(in_fields(reference, _WORD, _PROSE), rng, 2):
        at = rng.randrange(word.start() + 1, word.end() - 1)
        first, second = reference.text[at], reference.text[at + 1]
        yield Edit(at, at + 2, rng.choice([second + first, second, first + first + second]))


def _lost_marker(reference: Reference, rng: Random) -> Iterator[Edit]:
    if len(reference.spans) > 1 and reference.spans[0].label == "marker":
        yield Edit(0, reference.spans[0].end, "")


# The share of references that each kind touches at level 0.5.
_WEAR: dict[Damage, float] = {
    _lost_marker: 0.35, _other_quotes: 0.3, _other_dashes: 0.4, _hyphenation: 0.08, _ligatures: 0.04,
    _broken_accents: 0.15, _broken_link: 0.15, _misreadings: 0.02, _typing_slips: 0.03, _shifted_spaces: 0.12,
    _lost_spaces: 0.04, _unspaced_punctuation: 0.02, _added_spaces: 0.06, _link_icon: 0.12, _unmapped_figures: 0.003,
}  # fmt: skip


def damage(reference: Reference, rates: dict[Damage, float], level: float, rng: Random) -> Reference:
    """Apply each kind of damage at its rate for level 0.5, scaled to ``level``."""
    for kind, rate in rates.items():
        if rng.random() < 2 * level * rate:
            reference = tidy_spaces(apply_edits(reference, kind(reference, rng)))
    return reference


def wear(reference: Reference, level: float, rng: Random) -> Reference:
    return damage(reference, _WEAR, level, rng)
