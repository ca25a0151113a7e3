"""How writers depart from the style that they mean to follow."""

import re
from collections.abc import Iterator
from random import Random

from stylegen._base.reference import PEOPLE_LABELS, Reference
from stylegen._corpus.grammar import Writer
from stylegen._corpus.house.style import house_writer
from stylegen._corpus.noise.edits import Edit, in_fields, in_separators
from stylegen._corpus.noise.pool import language_of
from stylegen._corpus.noise.wear import Damage, damage

_CUES = re.compile(
    r"(?P<in>\b[Ii]n\b:?(?= ))|(?P<volume>\b[Vv]ol(?:\.|ume) )"
    r"|(?P<number>\b[Nn](?:o\.|umber) )|(?P<pages>\b(?:pp?\.|pages?) )"
    r"|(?P<editor>(?<=\()[Ee]ds?\.?(?=\)))|(?P<edited_by>\b[Ee]dited by)"
    r"|(?P<available>\b(?:Available at:?|Retrieved from))"
)
_LANGUAGES = (*["en"] * 7, "de", "de", "fr", "fr", "it", "es", "pt", "pt", "es", "tr", "nl", "id", "pl")
_SEPARATOR = re.compile(r"(?<!\bpp)(?<!\bp)(?<!\bvol)(?<!\bno)[.,;:](?= )")
_QUOTES = (("« ", " »"), ("«", "»"), ("‘", "’"), ("„", "“"), ("``", "''"), ("", ""))
_RULES = ("———", "———", "---", "______", "–––––", "-----", "—", "___")
_LETTERS = re.compile(r"[^\W\d_]+")


def _other_cues(reference: Reference, rng: Random) -> Iterator[Edit]:
    writer = house_writer(rng.choice(_LANGUAGES), rng)
    for match in in_separators(reference, _CUES):
        yield Edit(*match.span(), writer.text(f"cue_{match.lastgroup}", range="yes"))
    for match in in_fields(reference, re.compile(r"(?<= )(?:and|&)(?= )"), ("author", "editor")):
        yield Edit(*match.span(), writer.text("cue_and") or match[0])


def _other_separators(reference: Reference, rng: Random) -> Iterator[Edit]:
    if matches := list(in_separators(reference, _SEPARATOR)):
        for match in rng.choices(matches, k=rng.randint(1, 2)):
            yield Edit(*match.span(), rng.choice([",", ",", ".", ".", "", "", "", ";", ":", match[0] * 2, ".,"]))


def _other_quotes(reference: Reference, rng: Random) -> Iterator[Edit]:
    opener, closer = rng.choice(_QUOTES)
    for match in in_separators(reference, re.compile("[“”]")):
        yield Edit(*match.span(), opener if match[0] == "“" else closer)


def _other_ending(reference: Reference, rng: Random) -> Iterator[Edit]:
    end = len(reference.text)
    if reference.text.endswith(".") and reference.spans[-1].end < end:
        yield Edit(end - 1, end, rng.choice(["", "", "", "", "", "", ";", ","]))


def _capitals(reference: Reference, rng: Random) -> Iterator[Edit]:
    label = rng.choice(["family", "family", "author", "title", "journal", "month"])
    for part in reference.names if label == "family" else reference.spans:
        if part.label == label:
            for word in _LETTERS.finditer(reference.text, part.start, part.end):
                yield Edit(*word.span(), word[0].upper())


def _lower_case(reference: Reference, rng: Random) -> Iterator[Edit]:
    labels = rng.choice([("journal", "booktitle", "publisher"), ("author",), ("author", "title", "journal")])
    for word in in_fields(reference, _LETTERS, labels):
        yield Edit(*word.span(), word[0].lower())


def _same_author(reference: Reference, rng: Random) -> Iterator[Edit]:
    """A rule or a word in place of the authors of the reference before, or of only the first of them."""
    if len(reference.spans) > 2 and reference.spans[0].label == "author" and reference.names:
        author = reference.spans[0]
        first_end = max(part.end for part in reference.names if part.person == reference.names[0].person)
        end = author.end if rng.random() < 0.6 else min(first_end, author.end)
        is_word = rng.random() < 0.3
        sign = _writer_of(reference, rng).text("same_author") if is_word else rng.choice(_RULES)
        lost_stop = not is_word and end == author.end and reference.text[end - 1 : end + 1] == ". "
        yield Edit(0, end, sign)
        if lost_stop and reference.text[end + 1 : end + 2] != "(":
            yield Edit(end, end, ".")


def _signal(reference: Reference, rng: Random) -> Iterator[Edit]:
    """ "See also" or "Vgl." before a work in a note."""
    first = next((span for span in reference.spans if span.label != "marker"), None)
    if first and first.label in PEOPLE_LABELS:
        yield Edit(first.start, first.start, _writer_of(reference, rng).text("signal") + " ")


def _writer_of(reference: Reference, rng: Random) -> Writer:
    return house_writer(language_of(reference.text), rng)


def _file_type(reference: Reference, rng: Random) -> Iterator[Edit]:
    """A link's format, after the title."""
    for label, _, end in reference.spans:
        if label == "title" and reference.text[end : end + 1] in tuple(".,"):
            yield Edit(end, end, rng.choice([" (PDF)", " [PDF]", " [PDF file]", " [online]", " [Online]"]))


def _cut_short(reference: Reference, rng: Random) -> Iterator[Edit]:
    if len(reference.spans) > 3:
        yield Edit(rng.choice(reference.spans[2:-1]).end, len(reference.text), "")


def _dropped_title(reference: Reference, rng: Random) -> Iterator[Edit]:
    for before, title, after in zip(reference.spans, reference.spans[1:], reference.spans[2:], strict=False):
        if (title.label, after.label) == ("title", "journal") and reference.kind in (None, "article-journal"):
            opening = reference.text[before.end : title.start]
            yield Edit(before.end + len(opening.rstrip("“‘\"'«")), after.start, "")


# The share of references that each kind touches at level 0.5.
_DRIFT: dict[Damage, float] = {
    _dropped_title: 0.04, _same_author: 0.012, _signal: 0.015, _file_type: 0.003,
    _cut_short: 0.01, _other_cues: 0.1, _other_separators: 0.12,
    _other_quotes: 0.06, _other_ending: 0.15, _capitals: 0.03, _lower_case: 0.006,
}  # fmt: skip


def drift(reference: Reference, level: float, rng: Random) -> Reference:
    return damage(reference, _DRIFT, level, rng)
