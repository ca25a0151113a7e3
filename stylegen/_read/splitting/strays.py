"""Recognises the paragraphs that stand in a typed list and are no references. ``typed_lists`` leaves them out."""

import re
from collections.abc import Sequence

from stylegen._base.errors import log
from stylegen._base.patterns import lazy_pattern
from stylegen._read.splitting import openings
from stylegen._read.splitting.markers import marker_of

_MOST_WORDS_OF_PHRASE = 12
_MOST_STRAYS_NAMED = 3
_LOWER_CASE_SHARE_OF_REMARK = 0.65
_COUNT = lazy_pattern(r"(?i)(?:total |final )?(?:word ?count|words|page)\b\D{0,40}[\d, ]+(?:words)?\.?|[\d,]+ words")
_PARTS_OF_REFERENCE = lazy_pattern(r"\w[.,] \S|[”\"] |\d")
_WORD_OF_SENTENCE = lazy_pattern(r"\b(?:I|[Ww]e|[Tt]his|[Tt]hese|is|are|was|were|has|have|will)\b")
_SOURCE_AT_END = lazy_pattern(r"[.?] (?:[A-Z][\w:]*,? ?){1,6}\.?$")


def is_stray(text: str) -> bool:
    """Whether it is a count of words, a short phrase such as a subheading, or a remark, with no date and no link."""
    if _COUNT.fullmatch(text):
        return True
    marker = marker_of(text)
    if (marker and marker.form) or openings.has_own_date(text) or openings.has_link(text):
        return False
    return (text.count(" ") < _MOST_WORDS_OF_PHRASE and not _PARTS_OF_REFERENCE.search(text)) or is_remark(text)


def is_remark(text: str) -> bool:
    """Whether it reads as sentences: "These works were read in translation."."""
    if not text[0].isupper() or openings.opens_with_person(text) or _SOURCE_AT_END.search(text[-80:]):
        return False
    words = text.split()
    is_lower_case = sum(map(str.islower, words)) > _LOWER_CASE_SHARE_OF_REMARK * len(words)
    return is_lower_case and bool(_WORD_OF_SENTENCE.search(text)) and not re.search(r"\d|://", text)


def warn_of_strays(strays: Sequence[str], name: str) -> None:
    """Say what was left out of the list in the document called ``name``, unless it is only punctuation."""
    worded = [text for text in strays if any(map(str.isalnum, text))]
    if worded:
        named = ", ".join(f"“{text[:60]}”" for text in worded[:_MOST_STRAYS_NAMED])
        others = f" and {len(worded) - _MOST_STRAYS_NAMED} more" if len(worded) > _MOST_STRAYS_NAMED else ""
        log.warning("%s: left out of the list, as no reference: %s%s", name, named, others)
