"""Scores how well any stretch of a reference suits each field, for BASCET's agents.

The scores come from the forms of the tokens (such as "Aaaaa" or "999"), their font and place, and the terms that agents
have found so far. They are kept as running sums, so scoring a stretch takes constant time.
"""

import numpy as np

from stylegen._engines.bascet.network import GENERIC_FIELDS, PERSON, ROOT
from stylegen._engines.bascet.statistics import LONGEST_FIELD, PLACES, FieldStatistics, Floats
from stylegen._engines.bascet.tokens import EDGE, WORD_FORMS, TokenizedReference

# Roughly how many different words have each form.
_WORDS_OF_FORM = {"a": 26, "A": 26, "AA": 3e3, "Aa": 1e4, "9": 10, "99": 100, "999": 1e3, "9999": 1e4, "year": 100}
_NEW_WORD = np.array([1 / _WORDS_OF_FORM.get(form, 1e5) for form in WORD_FORMS])
"""For each form, the chance that a word which a field has never had is this very word."""
_PLACE_WEIGHT = 0.5
_FONT_CHANGE = -5.0


class FieldScores:
    """The field scores for one reference. All are log odds against a token of no particular field."""

    def __init__(self, statistics: FieldStatistics, tokenized: TokenizedReference) -> None:
        self._statistics = statistics
        forms = np.array(tokenized.forms)
        # These arrays are [field, position]: the score of a token inside a field, and the extra for opening or closing.
        self._forms = statistics.form_scores[:, np.append(EDGE, forms[:-1]), forms]
        italic = np.array(tokenized.italic, np.int64)
        self._forms += _FONT_CHANGE * np.abs(np.diff(italic, prepend=italic[0]))
        self._opening = statistics.form_scores[:, EDGE, forms & ~1] - self._forms  # "& ~1" drops the space before it
        self._opening += (
            _PLACE_WEIGHT * statistics.place_scores[:, np.arange(tokenized.size) * PLACES // tokenized.size]
        )
        self._closing = statistics.form_scores[:, forms, EDGE]
        if tokenized.has_italics:
            self._forms += statistics.font_scores[:, italic]

        self._is_word = forms // 2 < len(WORD_FORMS)
        self._word_forms = np.where(self._is_word, forms // 2, 0)
        self._occurrences = np.zeros(self._forms.shape)
        self._stale = True
        self.refresh()

    def add_term(self, field: int, position: int, occurrences: float) -> None:
        """Note that the word at ``position`` is a term that the field has had so many times."""
        self._occurrences[field, position] += occurrences
        self._stale = True

    def refresh(self) -> None:
        """Take in the terms added since the last call."""
        if not self._stale:
            return
        self._stale = False
        scores = self._forms + self._word_scores()
        labelled_fields = slice(len(GENERIC_FIELDS), None)
        background = np.logaddexp.reduce(
            scores[labelled_fields] + self._statistics.log_shares[labelled_fields, None], axis=0
        )
        scores[PERSON] = self._forms[PERSON] + background - self._forms[labelled_fields].max(axis=0)
        sums = np.cumsum(scores - background, axis=1)
        self.starts: Floats = self._opening - sums + scores - background
        """``[field, position]``. A field's content scores the sum of its start, its end and its length."""
        self.ends: Floats = np.hstack([np.full((len(sums), 1), -np.inf), sums + self._closing])
        self._background: list[float] = [0.0, *np.cumsum(background).tolist()]

    def _word_scores(self) -> Floats:
        """The log probability of each word in each field. A field backs off to all fields as often as it meets new
        words.
        """
        words = self._statistics.words[:, self._word_forms]
        novelty = self._statistics.distinct_words[:, self._word_forms] + 1.0
        anywhere = _NEW_WORD[self._word_forms] + 0.3 * self._occurrences.sum(axis=0) / (words.sum(axis=0) + 1)
        return np.where(self._is_word, np.log((self._occurrences + novelty * anywhere) / (words + novelty)), 0.0)

    def content(self, field: int, start: int, end: int) -> float:
        """The score of the tokens from ``start`` to ``end`` as this field."""
        length = self._statistics.length_scores[field, min(end - start, LONGEST_FIELD)]
        return float(self.starts[field, start] + self.ends[field, end] + length)

    def boundary_score(self, left: int, end: int, right: int, start: int) -> float:
        """How well the tokens suit the field ``left`` ending at ``end``, and the field ``right`` beginning at
        ``start``.
        """
        closing = 0.0 if left == ROOT else self._closing[left, end - 1]
        opening = 0.0 if right == ROOT else self._opening[right, start] + self._forms[right, start]
        return float(closing + opening)

    def background(self, start: int, end: int) -> float:
        """The log probability of these tokens in no particular field."""
        return self._background[end] - self._background[start]

    def fitness(self, field: int, start: int, end: int) -> float:
        """From 0 to 1: how far the content of this stretch speaks for ``field`` and for no other."""
        scores = (
            self.starts[:, start]
            + self.ends[:, end]
            + self._statistics.length_scores[:, min(end - start, LONGEST_FIELD)]
        )
        # The scores are halved, because the sums treat neighbouring words as independent, which they are not.
        return float(np.exp(min(scores[field] / 2 - np.logaddexp.reduce(scores[len(GENERIC_FIELDS) :] / 2), 0)))
