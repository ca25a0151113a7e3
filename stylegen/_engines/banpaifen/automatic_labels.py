"""Automatic labels for single words: the weak supervision that turns PaiFen into BanPaiFen.

Training builds a labeller from known records. If those have "Okafor" only ever as an author, the sampler is penalised
for putting that word in another field.
"""

from collections.abc import Collection, Iterable

from stylegen._base.patterns import lazy_pattern
from stylegen._engines.banpaifen.words import core, is_year, split_words

_PAGES = lazy_pattern(r"[1-9][0-9]*(?:--?|–)[1-9][0-9]*")
_PATTERN_FIELDS = ("year", "pages")
_AMBIGUOUS = ""


class AutomaticLabeller:
    """Labels a word that known records have in one field only, and years and page ranges by their patterns."""

    def __init__(self, known: Iterable[tuple[str, str]], common_words: Collection[str], paper: bool) -> None:
        """``known`` holds the field and the text of each value of the known records.

        A common word gets no label but ``title``. The common words are ``common_words``, and those that some title has
        in lower case.
        """
        self._paper = paper
        self._common = {core(word) for word in common_words}
        self._field_of_word: dict[str, str] = {}
        self.fields = set(_PATTERN_FIELDS)
        for field, text in known:
            self.fields.add(field)
            for word, _, _ in split_words(text, paper):
                if self._field_of_word.setdefault(self._key(word), field) != field:
                    self._field_of_word[self._key(word)] = _AMBIGUOUS
                if field == "title" and word.islower():
                    self._common.add(core(word))

    def _key(self, word: str) -> str:
        return word if self._paper else core(word)

    def field_of(self, word: str) -> str | None:
        """A word's automatic label, or None if it has none."""
        key = self._key(word)
        if is_year(key):
            return "year"
        if _PAGES.fullmatch(key):
            return "pages"
        field = self._field_of_word.get(key, _AMBIGUOUS)
        if field in (_AMBIGUOUS, *_PATTERN_FIELDS) or (field != "title" and core(word) in self._common):
            return None
        return field
