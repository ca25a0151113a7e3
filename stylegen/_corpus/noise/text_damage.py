"""Damages a reference's text as a PDF, a scanner, a keyboard or the wrong encoding would.

The factory calls this at the recipe's level of ``damage``, and training calls it on copies of real references. Each
kind of damage is a function that proposes edits, and the table at the end says how often each happens.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import islice
from random import Random

from stylegen._base.reference import PEOPLE_LABELS, Reference
from stylegen._corpus.noise.edits import NoiseKind, TextEdit, apply_noise, in_fields, in_separators

_WORDY_LABELS = (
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
# What a scanner may read in place of each. A space parts the alternatives.
_OCR_CONFUSIONS = {
    "rn": "m", "m": "rn", "cl": "d", "l": "1 i", "1": "l i", "I": "l / 1", "O": "0", "0": "O", "e": "c", "c": "e",
    "h": "b", "S": "5", "5": "S", "B": "8", "u": "n", "i": "l", ",": ".", ".": ",",
}  # fmt: skip
_UNMAPPED_GLYPHS = [chr(code) for code in range(0xA1, 0xAB)] + list("ŒœŠšŸŽžƒÐÞ")
# Replacements for “ ” ‘ ’, in that order.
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
# Where a typesetter might hyphenate: "ti|dal" or "har|bour".
_SYLLABLE_BREAK = re.compile(
    r"(?<=[A-Za-z][aeiouy])(?=[b-df-hj-np-tv-z][aeiouy][a-z])|(?<=[aeiou][lmnrsc])(?=[b-df-gj-np-tv][a-z]{2})"
)
_SPACE = re.compile(" ")
_MARK_AND_SPACE = re.compile(r"([.,;:)\]]) | ([(\[])")
_MARK = re.compile(r"[-–.,;:/()\[\]]")
_MISREADABLE = re.compile("|".join(map(re.escape, _OCR_CONFUSIONS)))
_CONNECTING_WORD = re.compile(r"(?<= )(?:[Ii]n:?|of)(?= )|, (?:editors?|[Ee]ds?\.)| \([Ee]ds?\.?\)")
_ACCENTED = re.compile(r"[À-ÖØ-öø-ž]")


def _random_few(matches: Iterable[re.Match[str]], rng: Random, most: int) -> list[re.Match[str]]:
    found = list(matches)
    return rng.sample(found, min(len(found), rng.randint(1, most)))


def _shifted_spaces(reference: Reference, rng: Random) -> Iterator[TextEdit]:
    """A PDF's text layer puts spaces on the wrong side of punctuation: "Phys .Rev .B ,12( 1999 )"."""
    text, rate = reference.text, rng.uniform(0.2, 0.9)
    onset = rng.choice([0, rng.randrange(len(text) // 2 + 1)])
    for match in _MARK_AND_SPACE.finditer(text, onset):
        if rng.random() < rate:
            space, other_side = (match.start() + 1, match.start()) if match[1] else (match.start(), match.end())
            yield TextEdit(space, space + 1, "")
            if rng.random() < 0.85:
                yield TextEdit(other_side, other_side, " ")
    for match in _MARK.finditer(text, onset):
        if rng.random() < rate / 4:
            at = match.end() if rng.random() < 0.3 else match.start()
            yield TextEdit(at, at, " ")
    yield from _lost_spaces(reference, rng)


def _lost_spaces(reference: Reference, rng: Random) -> Iterator[TextEdit]:
    """Delete a few spaces, but none between two words or numbers of different fields: a token has only one label."""
    text = reference.text
    outside = [
        match
        for match in in_separators(reference, _SPACE)
        if not re.fullmatch(r"[^\W\d] [^\W\d]|\d \d", text[max(match.start() - 1, 0) : match.end() + 1])
    ]
    for match in _random_few([*outside, *in_fields(reference, _SPACE, _WORDY_LABELS)], rng, 4):
        yield TextEdit(*match.span(), "")


def _unspaced_punctuation(reference: Reference, rng: Random) -> Iterator[TextEdit]:
    for match in re.finditer(r"(?<=[.,;:]) ", reference.text):
        if rng.random() < 0.8:
            yield TextEdit(*match.span(), "")


def _added_spaces(reference: Reference, rng: Random) -> Iterator[TextEdit]:
    for match in _random_few(_MARK.finditer(reference.text), rng, 3):
        at = rng.choice(match.span())
        yield TextEdit(at, at, " ")


def _link_icon(reference: Reference, rng: Random) -> Iterator[TextEdit]:
    """A web page leaves a space where it showed an icon after a linked title or name."""
    for match in islice(in_separators(reference, re.compile(r'(?<=["”])[.,]')), 1):
        yield TextEdit(match.start(), match.start(), " ")


def _broken_link(reference: Reference, rng: Random) -> Iterator[TextEdit]:
    for match in _random_few(in_fields(reference, re.compile(r"[/.:-](?=.)"), ("url", "doi", "issn", "isbn")), rng, 2):
        yield TextEdit(match.end(), match.end(), " ")


def _hyphenation(reference: Reference, rng: Random) -> Iterator[TextEdit]:
    hyphen = rng.choice(["- ", "- ", "-", "-", " -", " - ", " - "])
    for match in _random_few(in_fields(reference, _SYLLABLE_BREAK, _WORDY_LABELS), rng, 2):
        yield TextEdit(*match.span(), hyphen)


def _ligatures(reference: Reference, rng: Random) -> Iterator[TextEdit]:
    lost = rng.random() < 0.15
    for match in in_fields(reference, re.compile("|".join(_LIGATURES)), _WORDY_LABELS):
        yield TextEdit(*match.span(), "" if lost else _LIGATURES[match[0]])


def _other_quotes(reference: Reference, rng: Random) -> Iterator[TextEdit]:
    quotes = dict(zip("“”‘’", rng.choice(_QUOTE_SETS), strict=True))
    for match in re.finditer("[“”‘’]", reference.text):
        yield TextEdit(*match.span(), quotes[match[0]])


def _other_dashes(reference: Reference, rng: Random) -> Iterator[TextEdit]:
    dash = rng.choices(["-", "–", "--", "—", "−", "‐", "‑", " "], [30, 6, 2, 1, 1, 1, 1, 0.5])[0]
    for match in in_fields(reference, re.compile(r"(?<=\w)[-–](?=\w)"), ("pages", "number", "day")):
        yield TextEdit(*match.span(), dash)


def _broken_accents(reference: Reference, rng: Random) -> Iterator[TextEdit]:
    """Turn "é" into "e", "´e" or "Ã©"."""
    way = rng.choice(["dropped", "dropped", "apart", "mojibake"])
    for match in in_fields(reference, _ACCENTED, _WORDY_LABELS):
        decomposed = unicodedata.normalize("NFD", match[0])
        letter = decomposed[0]
        if way == "mojibake":
            letter = match[0].encode().decode("cp1252", "ignore").rstrip()
        elif way == "apart":
            letter = _SPACING_ACCENTS.get(decomposed[1:], "") + letter
        yield TextEdit(*match.span(), letter)


def _unmapped_digits(reference: Reference, rng: Random) -> Iterator[TextEdit]:
    """A font of old-style figures often lacks its map to Unicode, so each digit comes out as some other sign."""
    signs = dict(zip("0123456789", rng.sample(_UNMAPPED_GLYPHS, 10), strict=True))
    for match in in_fields(reference, re.compile("[0-9]"), ("year", "volume", "number", "pages")):
        yield TextEdit(*match.span(), signs[match[0]])


def _ocr_errors(reference: Reference, rng: Random) -> Iterator[TextEdit]:
    matches = [
        *in_fields(reference, _MISREADABLE, (*_WORDY_LABELS, "pages", "volume")),
        *in_separators(reference, _MISREADABLE),
    ]
    for match in _random_few(matches, rng, 4):
        yield TextEdit(*match.span(), rng.choice(_OCR_CONFUSIONS[match[0]].split()))


def _typing_slips(reference: Reference, rng: Random) -> Iterator[TextEdit]:
    """Swap two letters of a word, drop one, or double one."""
    for word in _random_few(in_fields(reference, _WORD, _WORDY_LABELS), rng, 2):
        at = rng.randrange(word.start() + 1, word.end() - 1)
        first, second = reference.text[at], reference.text[at + 1]
        yield TextEdit(at, at + 2, rng.choice([second + first, second, first + first + second]))


def _lost_cue_words(reference: Reference, rng: Random) -> Iterator[TextEdit]:
    """Text that is taken from markup keeps the fields and loses the words between them, such as "In" and "editors"."""
    for match in in_separators(reference, _CONNECTING_WORD):
        yield TextEdit(*match.span(), "")


def _lost_marker(reference: Reference, rng: Random) -> Iterator[TextEdit]:
    if len(reference.spans) > 1 and reference.spans[0].label == "marker":
        yield TextEdit(0, reference.spans[0].end, "")


# The share of references that each kind touches at level 0.5.
_RATES: dict[NoiseKind, float] = {
    _lost_marker: 0.35, _other_quotes: 0.3, _other_dashes: 0.4, _hyphenation: 0.11, _ligatures: 0.04,
    _broken_accents: 0.15, _broken_link: 0.15, _ocr_errors: 0.03, _typing_slips: 0.03, _shifted_spaces: 0.12,
    _lost_spaces: 0.04, _unspaced_punctuation: 0.02, _added_spaces: 0.06, _link_icon: 0.12, _unmapped_digits: 0.003,
    _lost_cue_words: 0.02,
}  # fmt: skip


def damage_text(reference: Reference, level: float, rng: Random) -> Reference:
    """Damage a reference's text. ``level`` goes from 0 to 1."""
    return apply_noise(reference, _RATES, level, rng)
