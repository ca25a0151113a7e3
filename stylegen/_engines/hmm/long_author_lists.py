"""Finds the middle of a very long list of authors, which the token reader leaves out before the HMMs decode.

The middle says nothing that the list's ends do not. Left in, it would outvote the rest of the reference, because the
least difference between two styles, or between authors and editors, counts again for every name.
"""

import numpy as np

from stylegen._engines.hmm.alphabet import TokenAlphabet
from stylegen.hmm import Ints

# In tokens. The end that is kept may hold the title and the journal too.
_KEPT_BEFORE = 40
_KEPT_AFTER = 100
_KEPT_BEFORE_NEW_TOKEN = 15
_LEAST_LEFT_OUT = 40
SHORTEST = _KEPT_BEFORE + _LEAST_LEFT_OUT + _KEPT_AFTER
"""A reference with fewer tokens than this has nothing to leave out."""
_SEPARATORS = (",", ";")
# A list of names has many separators and few lower-case words. These are shares of its tokens.
_FEWEST_SEPARATORS = 0.12
_MOST_SMALL_WORDS = 0.08


def middle_of_list(symbols: Ints, alphabet: TokenAlphabet) -> slice:
    """The steps of one sequence that can be left out, which may be none."""
    names = [alphabet.symbol_names[symbol] for symbol in symbols.tolist()]
    cuts = _matching_separators(symbols, names, end=_first_number(names) - _KEPT_AFTER)
    if not cuts or cuts[-1] - cuts[0] < _LEAST_LEFT_OUT:
        return slice(0)
    if not _looks_like_names(names[cuts[0] : cuts[-1]]):
        return slice(0)
    # The names go on at least until shortly before the first kind of token that they have not had.
    known = set(names[cuts[0] : cuts[-1]])
    first_new = next((step for step in range(cuts[-1], len(names)) if names[step] not in known), len(names))
    further_cuts = _matching_separators(symbols, names, end=first_new - _KEPT_BEFORE_NEW_TOKEN)
    return slice(cuts[0], max([cuts[-1], *further_cuts]))


def _first_number(names: list[str]) -> int:
    """The step of the first number past the opening tokens, or the length. The authors have ended by then."""
    numbers = (step for step, name in enumerate(names) if step > _KEPT_BEFORE and _is_number(name))
    return next(numbers, len(names))


def _matching_separators(symbols: Ints, names: list[str], end: int) -> list[int]:
    """The steps before ``end`` that repeat the first separator past the opening tokens, and the token after it.

    Cutting from one of them to another joins the list at the same place in a name.
    """
    separators = [step for step in range(_KEPT_BEFORE, end) if names[step] in _SEPARATORS]
    if not separators:
        return []
    first_pair = symbols[separators[0] : separators[0] + 2]
    return [step for step in separators if np.array_equal(symbols[step : step + 2], first_pair)]


def _looks_like_names(names: list[str]) -> bool:
    """Whether tokens with these symbols' names are a list of people, and not prose."""
    separator_share = sum(name in _SEPARATORS for name in names) / len(names)
    small_word_share = sum(name.strip("<>").islower() and name != "<dash>" for name in names) / len(names)
    return separator_share >= _FEWEST_SEPARATORS and small_word_share <= _MOST_SMALL_WORDS


def _is_number(name: str) -> bool:
    return name == "<year>" or name.strip("<>").isdecimal()
