"""The pattern for the code with which the Chinese standard GB/T 7714 states a work's kind: "[J]", "[EB/OL]".

The cleaners give the code as the temporary field ``code``, from which the kind of work is later chosen.
"""

from stylegen._base.patterns import lazy_pattern

_CODE = r"[JNMCDRPSZG]|EB|D[BS]|CP"
_MEDIUM = r"/(?:OL|CD)"  # online, or on a disc
_PART = r"\[A\]"  # says only that the work is part of another, whose own code follows
TYPE_CODE = lazy_pattern(rf"[\[［]?\b({_CODE})(?:{_MEDIUM})?[\]］]|^([JMCDR])$|{_PART}")
"""Group 1 is a code before a closing bracket. Group 2 is a bare letter, whose brackets were outside the span."""
