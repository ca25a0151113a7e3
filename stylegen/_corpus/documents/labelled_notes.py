"""Generates footnotes in which each word is labelled as commentary or as part of a citation.

The training recipe ``documents`` teaches its network for notes with them.
"""

import re
from random import Random

from stylegen._corpus.documents.markup import PARAGRAPH, parse_markup
from stylegen._corpus.documents.text_sources import LANGUAGES, TextSources
from stylegen._read.finder.model import NoteWord, NoteWordRole

_CITATION_BRACKETS = re.compile("[⟪⟫⟨⟩]")
# The label of the word that has an opening bracket, and of the words after it.
_USES_AFTER_OPENING = {
    "⟪": (NoteWordRole.FULL_FIRST, NoteWordRole.FULL_MORE),
    "⟨": (NoteWordRole.SHORT_FIRST, NoteWordRole.SHORT_MORE),
}
_REPEATED_STOP = re.compile(r"(?<=[.?])([⌋⟫⟩]*)\.")


def labelled_notes(sources: TextSources, count: int, rng: Random) -> list[list[tuple[NoteWord, NoteWordRole]]]:
    """The notes of one document. Each is a list of its words (the text, and whether it is italic) with their labels."""
    [language] = rng.choices(list(LANGUAGES), list(LANGUAGES.values()))
    writer = sources.writer(language, rng)
    share_of_citing, shows_italics = rng.uniform(0.3, 0.9), rng.random() < 0.6
    texts = [writer.text("citing_note" if rng.random() < share_of_citing else "comment_note") for _ in range(count)]
    return [_label_words(_REPEATED_STOP.sub(r"\1", text).replace(PARAGRAPH, ""), shows_italics) for text in texts]


def _label_words(text: str, shows_italics: bool) -> list[tuple[NoteWord, NoteWordRole]]:
    words = []
    next_use = NoteWordRole.COMMENT
    for token in parse_markup(text):
        use = next_use
        for mark in _CITATION_BRACKETS.findall(token.text):
            use, next_use = _USES_AFTER_OPENING.get(mark, (use, NoteWordRole.COMMENT))
        if word := _CITATION_BRACKETS.sub("", token.text):
            words.append(((word, shows_italics and "i" in token.fonts), use))
    return words
