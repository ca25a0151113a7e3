"""The middle of a very long list of authors, which the HMMs pass over.

It says nothing that the list's ends do not. Left in, it would outvote the rest of the reference, as the least
difference between two styles, or between authors and editors, counts again for every name.
"""

import numpy as np

from stylegen._engines.hmm.symbols import Alphabet
from stylegen.hmm import Ints

# In tokens. The end that is kept may hold the title and the journal too.
_KEPT_BEFORE = 40
_KEPT_AFTER = 100
_LEAST_PASSED = 40
SHORTEST = _KEPT_BEFORE + _LEAST_PASSED + _KEPT_AFTER
# What a list of names is like, as shares of its tokens.
_FEWEST_SEPARATORS = 0.12
_MOST_SMALL_WORDS = 0.08


def crowd(symbols: Ints, alphabet: Alphabet) -> slice:
    """The steps of one sequence that can be passed over. They begin at a separator, and another follows them."""
    names = [alphabet.symbol_names[symbol] for symbol in symbols.tolist()]
    numbers = (step for step, name in enumerate(names) if step > _KEPT_BEFORE and _is_number(name))
    end = next(numbers, len(names)) - _KEPT_AFTER
    separators = [step for step in range(_KEPT_BEFORE, end) if names[step] in (",", ";")]
    # The same separator and the same token after it, so that the join falls at the same place in a name.
    alike = [step for step in separators if np.array_equal(symbols[step : step + 2], symbols[separators[0] :][:2])]
    if not alike or alike[-1] - alike[0] < _LEAST_PASSED:
        return slice(0)
    passed = names[alike[0] : alike[-1]]
    separator_share = sum(name in (",", ";") for name in passed) / len(passed)
    small_word_share = sum(name.strip("<>").islower() and name != "<dash>" for name in passed) / len(passed)
    are_names = separator_share >= _FEWEST_SEPARATORS and small_word_share <= _MOST_SMALL_WORDS
    return slice(alike[0], alike[-1]) if are_names else slice(0)


def _is_number(name: str) -> bool:
    return name == "<year>" or name.strip("<>").isdecimal()
