"""Makes more training examples from the same labelled references, by exchanging their fields and damaging them.

``train_engine`` hands this to every engine as ``Settings.augment``.
"""

from collections.abc import Iterator, Sequence
from random import Random

from stylegen._base.reference import Reference, Span
from stylegen._corpus.noise.text_damage import damage_text

_COPIES = 3
_SHARE_OF_TITLES_SHORTENED = 0.06
_DAMAGE_LEVEL = 0.5
_EXCHANGED_LABELS = (
    "author",
    "title",
    "journal",
    "booktitle",
    "series",
    "publisher",
    "address",
    "location",
    "institution",
)


def _shortened(title: str, rng: Random) -> str:
    """Cut a title to its last long word or two. Such titles are rare, and the hardest to tell from names."""
    words = [word for word in title.split() if word.isalpha() and len(word) > 3][-rng.randint(1, 2) :]
    short = " ".join(words)
    return short[0].upper() + short[1:] if short and title[-1].isalnum() else title


def recombined(references: Sequence[Reference], rng: Random) -> Iterator[Reference]:
    """Copies in which some fields hold another reference's text, so that a layout is learnt apart from its words."""
    values: dict[str, list[str]] = {}
    for reference in references:
        for label, start, end in reference.spans:
            values.setdefault(label, []).append(reference.text[start:end])
    for reference in list(references) * _COPIES:
        text, spans, position = "", [], 0
        for label, start, end in reference.spans:
            text += reference.text[position:start]
            value, position = reference.text[start:end], end
            if label in _EXCHANGED_LABELS and rng.random() < 0.5:
                other = rng.choice(values[label])
                if other[-1:].isalnum() == value[-1:].isalnum():  # or the punctuation after it would not fit
                    value = other
            if label == "title" and rng.random() < _SHARE_OF_TITLES_SHORTENED:
                value = _shortened(value, rng)
            spans.append(Span(label, len(text), len(text) + len(value)))
            text += value
        yield damage_text(Reference(text + reference.text[position:], tuple(spans)), _DAMAGE_LEVEL, rng)
