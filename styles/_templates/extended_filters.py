"""The further filters of ``ExtendedStyle``, as in ``{title:key_words}``.

They work on a field's printed pieces, after the ordinary filters. ``FILTERS``, at the end, lists them.
"""

import re
from collections.abc import Callable, Sequence

from stylegen._bib.entry import Entry
from stylegen._text.vocabulary.small_words import ARTICLES, any_of, english_small_words

from . import editions
from .labelled_text import LabelledPiece

_WHOLE_WORKS = ("book", "phdthesis", "mastersthesis", "techreport", "manual", "proceedings", "booklet")
_ORDINAL_ENDING = re.compile(r"(?<=\d)(?:st|nd|rd|th)$")
_SUBTITLE = re.compile(r": |(?<=[?!]) ")
_ARTICLE = re.compile(rf"(?=[A-Z][a-z ])(?i:{any_of(english_small_words(*ARTICLES))}) (?=\w)")
# A short title may end before one of these words.
_PHRASE_BREAK = re.compile(r",? (?:and|at|by|for|from|in|of|on|to|with|among|between|through|under) ", re.IGNORECASE)
_MOST_KEY_WORDS = 4


def is_page_count(entry: Entry) -> bool:
    """Whether the entry's ``pages`` give the length of a whole work, and not a place in it."""
    return entry.type in _WHOLE_WORKS and entry.text("pages").isdigit()


def _text_of(pieces: Sequence[LabelledPiece]) -> str:
    return "".join(piece.text for piece in pieces)


def _split(pieces: Sequence[LabelledPiece], place: int) -> tuple[list[LabelledPiece], list[LabelledPiece]]:
    """The pieces before and after a place in their text."""
    before, after = [], []
    for piece in pieces:
        before.append(piece._replace(text=piece.text[: max(place, 0)]))
        after.append(piece._replace(text=piece.text[max(place, 0) :]))
        place -= len(piece.text)
    return [piece for piece in before if piece.text], [piece for piece in after if piece.text]


def _main_title_end(title: str) -> int:
    subtitle = _SUBTITLE.search(title, 1)
    return len(title[: subtitle.start()].rstrip()) if subtitle else len(title)


def _upper(pieces: Sequence[LabelledPiece], entry: Entry) -> Sequence[LabelledPiece]:
    return [piece._replace(text=piece.text.upper()) for piece in pieces]


def _first_word_upper(pieces: Sequence[LabelledPiece], entry: Entry) -> Sequence[LabelledPiece]:
    """Capitals for the first word, and for the second too after an article or other short word: "O SERTÃO vai"."""
    words = _text_of(pieces).split(" ")
    starts_with_short_word = len(words[0]) < 3 or words[0] == "The"
    opening = " ".join(words[:2]) if starts_with_short_word else words[0]
    first, rest = _split(pieces, len(opening))
    return [*_upper(first, entry), *rest]


def _main_italic(pieces: Sequence[LabelledPiece], entry: Entry) -> Sequence[LabelledPiece]:
    """Italics for the main title, and not for the subtitle."""
    main, subtitle = _split(pieces, _main_title_end(_text_of(pieces)))
    return [*(piece._replace(italic=not piece.italic) for piece in main), *subtitle]


def _key_words(pieces: Sequence[LabelledPiece], entry: Entry) -> Sequence[LabelledPiece]:
    """A short title, as in Chicago's notes: "The Tides of the North Sea in Winter" gives "Tides of the North Sea"."""
    if article := _ARTICLE.match(_text_of(pieces)):
        _, pieces = _split(pieces, article.end())
    short_title, _ = _split(pieces, _short_title_end(_text_of(pieces)))
    return short_title


def _short_title_end(title: str) -> int:
    """Cut a long main title at its last phrase break within four words, or else at its first. Two words always stay."""
    end = _main_title_end(title)
    if title.count(" ", 0, end) < _MOST_KEY_WORDS:
        return end
    breaks = [found.start() for found in _PHRASE_BREAK.finditer(title, 0, end) if " " in title[: found.start()]]
    early_breaks = [place for place in breaks if title.count(" ", 0, place) < _MOST_KEY_WORDS]
    if early_breaks:
        return early_breaks[-1]
    return breaks[0] if breaks else end


def _stopless(pieces: Sequence[LabelledPiece], entry: Entry) -> Sequence[LabelledPiece]:
    """Without a title's own full stop, unless that ends an abbreviation such as "U.S."."""
    has_own_stop = pieces[-1].label is None and "." not in _text_of(pieces[:-1]).rpartition(" ")[2]
    return pieces[:-1] if has_own_stop else pieces


def _straight(pieces: Sequence[LabelledPiece], entry: Entry) -> Sequence[LabelledPiece]:
    """Typewriter quotation marks."""
    marks = str.maketrans("‘’“”", "''\"\"")
    return [piece._replace(text=piece.text.translate(marks)) for piece in pieces]


def _tight_initials(pieces: Sequence[LabelledPiece], entry: Entry) -> Sequence[LabelledPiece]:
    """Initials without spaces: "C.L." for "C. L."."""
    return [piece._replace(text=piece.text.replace(". ", ".")) if piece.part == "given" else piece for piece in pieces]


def _numeral(pieces: Sequence[LabelledPiece], entry: Entry) -> Sequence[LabelledPiece]:
    """An edition as a bare number, if it is one."""
    number = _ORDINAL_ENDING.sub("", editions.ordinal(_text_of(pieces)))
    return [pieces[0]._replace(text=number)] if number.isdigit() else ()


FILTERS: dict[str, Callable[[Sequence[LabelledPiece], Entry], Sequence[LabelledPiece]]] = {
    "upper": _upper,
    "first_word_upper": _first_word_upper,
    "main_italic": _main_italic,
    "key_words": _key_words,
    "stopless": _stopless,
    "straight": _straight,
    "numeral": _numeral,
    "tight_initials": _tight_initials,
    "within": lambda pieces, entry: () if is_page_count(entry) else pieces,
    "unless_in_url": lambda pieces, entry: () if _text_of(pieces) in entry.text("url") else pieces,
}
"""These come last in a field's filters."""
