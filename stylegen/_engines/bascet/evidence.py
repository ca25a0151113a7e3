"""How well each stretch of a reference suits each field, given its forms and the terms found so far."""

import numpy as np

from stylegen._engines.bascet.line import EDGE, WORD_FORMS, Line
from stylegen._engines.bascet.network import GENERIC_FIELDS, PERSON, ROOT
from stylegen._engines.bascet.statistics import LONGEST, PLACES, FieldStatistics, Floats

_VOCABULARY = {"a": 26, "A": 26, "AA": 3e3, "Aa": 1e4, "9": 10, "99": 100, "999": 1e3, "9999": 1e4, "year": 100}
_NEW_WORD = np.array([1 / _VOCABULARY.get(form, 1e5) for form in WORD_FORMS])
"""For each form, the chance that a word which a field has never had is this very word."""
_PLACE_WEIGHT = 0.5
_FONT_CHANGE = -5.0


class Evidence:
    """All scores are log-odds against a token of no particular field."""

    def __init__(self, statistics: FieldStatistics, line: Line) -> None:
        self._statistics = statistics
        forms = np.array(line.forms)
        self._forms = statistics.form_scores[:, np.append(EDGE, forms[:-1]), forms]
        italic = np.array(line.italic, np.int64)
        self._forms += _FONT_CHANGE * np.abs(np.diff(italic, prepend=italic[0]))
        self._opening = statistics.form_scores[:, EDGE, forms & ~1] - self._forms
        self._opening += _PLACE_WEIGHT * statistics.place_scores[:, np.arange(line.size) * PLACES // line.size]
        self._closing = statistics.form_scores[:, forms, EDGE]
        if line.typeset:
            self._forms += statistics.font_scores[:, italic]

        self._is_word = forms // 2 < len(WORD_FORMS)
        self._word_forms = np.where(self._is_word, forms // 2, 0)
        self._occurrences = np.zeros(self._forms.shape)
        self._stale = True
        self.refresh()

    def add_term(self, field: int, position: int, occurrences: float) -> None:
        self._occurrences[field, position] += occurrences
        self._stale = True

    def refresh(self) -> None:
        """Take in the terms added since the last call."""
        if not self._stale:
            return
        self._stale = False
        scores = self._forms + self._word_scores()
        real = slice(len(GENERIC_FIELDS), None)
        background = np.logaddexp.reduce(scores[real] + self._statistics.log_shares[real, None], axis=0)
        scores[PERSON] = self._forms[PERSON] + background - self._forms[real].max(axis=0)
        sums = np.cumsum(scores - background, axis=1)
        self.starts: Floats = self._opening - sums + scores - background
        """``[field, position]``. A field's content scores the sum of its start, its end and its length."""
        self.ends: Floats = np.hstack([np.full((len(sums), 1), -np.inf), sums + self._closing])
        self._background: list[float] = [0.0, *np.cumsum(background).tolist()]

    def _word_scores(self) -> Floats:
        """A field's own counts, backed off to those of all fields as often as the field meets new words."""
        words = self._statistics.words[:, self._word_forms]
        novelty = self._statistics.distinct_words[:, self._word_forms] + 1.0
        anywhere = _NEW_WORD[self._word_forms] + 0.3 * self._occurrences.sum(axis=0) / (words.sum(axis=0) + 1)
        return np.where(self._is_word, np.log((self._occurrences + novelty * anywhere) / (words + novelty)), 0.0)

    def content(self, field: int, start: int, end: int) -> float:
        length = self._statistics.length_scores[field, min(end - start, LONGEST)]
        return float(self.starts[field, start] + self.ends[field, end] + length)

    def turn(self, left: int, end: int, right: int, start: int) -> float:
        """How well the forms suit the end of one field and the start of the next."""
        closing = 0.0 if left == ROOT else self._closing[left, end - 1]
        opening = 0.0 if right == ROOT else self._opening[right, start] + self._forms[right, start]
        return float(closing + opening)

    def background(self, start: int, end: int) -> float:
        return self._background[end] - self._background[start]

    def fitness(self, field: int, start: int, end: int) -> float:
        """From 0 to 1: how far the content of this stretch speaks for ``field`` and for no other."""
        scores = (
            self.starts[:, start] + self.ends[:, end] + self._statistics.length_scores[:, min(end - start, LONGEST)]
        )
        # Halved, because neighbouring words are not the independent witnesses that the sums take them for.
        return float(np.exp(min(scores[field] / 2 - np.logaddexp.reduce(scores[len(GENERIC_FIELDS) :] / 2), 0)))
