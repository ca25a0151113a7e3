"""Makes a rendered reference break its style as writers do, with other cue words, separators or capitals.

The factory calls this at the recipe's level of ``deviation``. Each private function proposes the edits for one kind of
mistake, and the table at the end says how often each is made.
"""

import re
from collections.abc import Iterator
from random import Random

from stylegen._base.reference import PEOPLE_LABELS, Reference
from stylegen._corpus.grammar import GrammarWriter
from stylegen._corpus.house_styles.render import house_writer
from stylegen._corpus.language_guess import language_of
from stylegen._corpus.noise.edits import NoiseKind, TextEdit, apply_noise, in_fields, in_separators

_CUES = re.compile(
    r"(?P<in>\b[Ii]n\b:?(?= ))|(?P<volume>\b[Vv]ol(?:\.|ume) )"
    r"|(?P<number>\b[Nn](?:o\.|umber) )|(?P<pages>\b(?:pp?\.|pages?) )"
    r"|(?P<editor>(?<=\()[Ee]ds?\.?(?=\)))|(?P<edited_by>\b[Ee]dited by)"
    r"|(?P<available>\b(?:Available at:?|Retrieved from))"
)
_LANGUAGES = (*["en"] * 7, "de", "de", "fr", "fr", "it", "es", "pt", "pt", "es", "tr", "nl", "id", "pl")
_SEPARATING_MARK = re.compile(r"(?<!\bpp)(?<!\bp)(?<!\bvol)(?<!\bno)[.,;:](?= )")
_QUOTES = (
    ("« ", " »"),
    ("«", "»"),
    ("‘", "’"),
    ("„", "“"),
    ("»", "«"),
    ('" ', ' "'),
    ("` ", " '"),
    ("``", "''"),
    ("", ""),
)
_REPEATED_AUTHOR_DASHES = ("———", "———", "---", "______", "–––––", "-----", "—", "___")
_MOST_CITING_PAGES = 16
_LETTERS = re.compile(r"[^\W\d_]+")


def _other_cues(reference: Reference, rng: Random) -> Iterator[TextEdit]:
    """Replace cue words such as "vol." and "In" with others, perhaps of another language."""
    writer = house_writer(rng.choice(_LANGUAGES), rng)
    for match in in_separators(reference, _CUES):
        yield TextEdit(*match.span(), writer.text(f"cue_{match.lastgroup}", range="yes"))
    for match in in_fields(reference, re.compile(r"(?<= )(?:and|&)(?= )"), ("author", "editor")):
        yield TextEdit(*match.span(), writer.text("cue_and") or match[0])


def _other_separators(reference: Reference, rng: Random) -> Iterator[TextEdit]:
    if matches := list(in_separators(reference, _SEPARATING_MARK)):
        for match in rng.choices(matches, k=rng.randint(1, 2)):
            yield TextEdit(*match.span(), rng.choice([",", ",", ".", ".", "", "", "", ";", ":", match[0] * 2, ".,"]))


def _other_quotes(reference: Reference, rng: Random) -> Iterator[TextEdit]:
    opener, closer = rng.choice(_QUOTES)
    for match in in_separators(reference, re.compile("[“”]")):
        yield TextEdit(*match.span(), opener if match[0] == "“" else closer)


def _other_ending(reference: Reference, rng: Random) -> Iterator[TextEdit]:
    """Leave out the final full stop, or put another mark in its place."""
    end = len(reference.text)
    if reference.text.endswith(".") and reference.spans[-1].end < end:
        yield TextEdit(end - 1, end, rng.choice(["", "", "", "", "", "", ";", ","]))


def _upper_case(reference: Reference, rng: Random) -> Iterator[TextEdit]:
    label = rng.choice(["family", "family", "author", "title", "journal", "month"])
    for part in reference.names if label == "family" else reference.spans:
        if part.label == label:
            for word in _LETTERS.finditer(reference.text, part.start, part.end):
                yield TextEdit(*word.span(), word[0].upper())


def _lower_case(reference: Reference, rng: Random) -> Iterator[TextEdit]:
    labels = rng.choice([("journal", "booktitle", "publisher"), ("author",), ("author", "title", "journal")])
    for word in in_fields(reference, _LETTERS, labels):
        yield TextEdit(*word.span(), word[0].lower())


def _repeated_author(reference: Reference, rng: Random) -> Iterator[TextEdit]:
    """Put a dash (———) or a word ("Idem") in place of the authors, or of only the first of them."""
    if len(reference.spans) <= 2 or reference.spans[0].label != "author" or not reference.names:
        return
    authors_end = reference.spans[0].end
    end = authors_end if rng.random() < 0.6 else min(_end_of_first_name(reference), authors_end)
    if rng.random() < 0.3:
        yield TextEdit(0, end, _writer_of(reference, rng).text("same_author"))
        return
    yield TextEdit(0, end, rng.choice(_REPEATED_AUTHOR_DASHES))
    # In "Okafor, A. Tides" the initial's stop also ends the list, so the dash needs a stop of its own.
    took_the_stop = end == authors_end and reference.text[end - 1 : end + 1] == ". "
    if took_the_stop and reference.text[end + 1 : end + 2] != "(":
        yield TextEdit(end, end, ".")


def _end_of_first_name(reference: Reference) -> int:
    return max(part.end for part in reference.names if part.person == reference.names[0].person)


def _introductory_signal(reference: Reference, rng: Random) -> Iterator[TextEdit]:
    """Put "See also" or "Vgl." before the work, as a footnote would."""
    first = next((span for span in reference.spans if span.label != "marker"), None)
    if first and first.label in PEOPLE_LABELS:
        yield TextEdit(first.start, first.start, _writer_of(reference, rng).text("signal") + " ")


def _writer_of(reference: Reference, rng: Random) -> GrammarWriter:
    return house_writer(language_of(reference.text), rng)


def _file_type(reference: Reference, rng: Random) -> Iterator[TextEdit]:
    """Put the format of a linked file, such as "[PDF]", after the title."""
    for label, _, end in reference.spans:
        if label == "title" and reference.text[end : end + 1] in tuple(".,"):
            yield TextEdit(end, end, rng.choice([" (PDF)", " [PDF]", " [PDF file]", " [online]", " [Online]"]))


def _back_references(reference: Reference, rng: Random) -> Iterator[TextEdit]:
    """Add the pages that cite the work, which LaTeX's ``backref`` package prints after the final full stop."""
    if reference.text.endswith(".") and reference.spans and reference.spans[-1].label in ("year", "pages"):
        pages = sorted(rng.sample(range(1, _MOST_CITING_PAGES), rng.choice([1, 1, 2, 2, 3, 4, 6])))
        yield TextEdit(len(reference.text), len(reference.text), " " + ", ".join(map(str, pages)))


def _cut_short(reference: Reference, rng: Random) -> Iterator[TextEdit]:
    if len(reference.spans) > 3:
        yield TextEdit(rng.choice(reference.spans[2:-1]).end, len(reference.text), "")


def _dropped_title(reference: Reference, rng: Random) -> Iterator[TextEdit]:
    for before, title, after in zip(reference.spans, reference.spans[1:], reference.spans[2:], strict=False):
        if (title.label, after.label) == ("title", "journal") and reference.kind in (None, "article-journal"):
            opening = reference.text[before.end : title.start]
            yield TextEdit(before.end + len(opening.rstrip("“‘\"'«")), after.start, "")


# The share of references that each kind touches at level 0.5.
_RATES: dict[NoiseKind, float] = {
    _dropped_title: 0.04, _repeated_author: 0.012, _introductory_signal: 0.015, _file_type: 0.003,
    _cut_short: 0.01, _other_cues: 0.1, _other_separators: 0.12,
    _other_quotes: 0.06, _other_ending: 0.15, _upper_case: 0.03, _lower_case: 0.006, _back_references: 0.012,
}  # fmt: skip


def add_deviations(reference: Reference, level: float, rng: Random) -> Reference:
    """Add a writer's mistakes to a reference. ``level`` goes from 0 to 1."""
    return apply_noise(reference, _RATES, level, rng)
