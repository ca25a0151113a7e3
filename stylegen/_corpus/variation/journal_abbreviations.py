"""Abbreviates a journal's name much as ISO 4 does, when an entry is varied.

The result need only look right to a model in training, so a few stems and a rule of thumb are enough.
"""

import re
from functools import lru_cache

from stylegen._text.journal_names.abbreviations import OMITTED

_STEMS = """
acad adv agric anal ann appl arch artif assoc astron astrophys behav biochem biol bot bull cardiol chem clin
cogn commun comp comput conf dev ecol econ educ electron eng environ eur evol exp genet geol geophys hist immunol
ind inf inst int intell lang learn lett linguist mach manag mater math mech med microbiol mol nat neurol
neurosci nucl oper opt pharmacol philos phys physiol polit proc psychol rev sci soc sociol softw stat struct
symp syst technol theor trans univ
"""
# These short forms begin many other words too, so they apply only to the whole word.
_WHOLE_WORDS = {
    "journal": "j", "quarterly": "q", "american": "am", "british": "br", "canadian": "can", "national": "natl",
    "general": "gen", "human": "hum", "modern": "mod", "reports": "rep", "research": "res", "annual": "annu",
}  # fmt: skip
_PREFIX = re.compile("|".join(sorted(_STEMS.split(), key=len, reverse=True)))
_TWO_SYLLABLES = re.compile(r"(?:[^aeiouy]*[aeiouy]+){2}[^aeiouy]+")
_LONGEST_KEPT = 7


def abbreviate(name: str, stop: str) -> str:
    """Shorten "Journal of Applied Physics" to "J. Appl. Phys." or, with an empty ``stop``, to "J Appl Phys"."""
    words = [word.rstrip(",") for word in name.split() if not _is_left_out(word)]
    if len(words) < 2:
        return name
    return " ".join(abbreviate_word(word, stop) for word in words)


@lru_cache(1 << 12)
def abbreviate_word(word: str, stop: str) -> str:
    """Cut a word to a known stem, or a long one to two syllables, if that saves at least two letters."""
    if word.endswith("."):
        return word[:-1] + stop
    lower = word.lower()
    if not (word.isascii() and word.isalpha()) or word.isupper():
        return word
    match = _PREFIX.match(lower) or (_TWO_SYLLABLES.match(lower) if len(word) > _LONGEST_KEPT else None)
    stem = _WHOLE_WORDS.get(lower) or (match[0] if match else lower)
    return stem.capitalize() + stop if len(stem) < len(word) - 1 else word


def _is_left_out(word: str) -> bool:
    """Whether it is a small word. The "E" of "Physical Review E" is none."""
    return word == "&" or (word.lower() in OMITTED and (word.islower() or len(word) > 1))
