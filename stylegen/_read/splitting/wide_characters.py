"""What the splitter must know of Chinese and Japanese lines: their width, where they break, and their punctuation.

The modules that find where references begin call it.
"""

import unicodedata

from stylegen._base.patterns import lazy_pattern

_WIDE = lazy_pattern("[\u2e80-\u9fff\uac00-\ud7af\uff01-\uff60]")
# A line may break after any such character, but not before a closing mark.
_FIRST_UNIT = lazy_pattern("[^ \u2e80-\u9fff\uff01-\uff60]*(?:[\u2e80-\u9fff\uff01-\uff60][，。、：．》」』）]*)?")
_WESTERN_MARKS = str.maketrans("。、《「『〈》」』〉", ".,““““””””")


def columns(text: str) -> int:
    """The width of ``text``, in which each Chinese, Japanese or Korean character is as wide as two letters."""
    return len(text) if text.isascii() else len(text) + len(_WIDE.findall(text))


def first_word(text: str) -> str:
    """The start of ``text``, up to the first place at which a line could break."""
    return text.partition(" ")[0] if text.isascii() else _FIRST_UNIT.findall(text)[0]


def last_word(text: str) -> str:
    """The end of ``text``, from the last place at which a line could break."""
    word = text.rpartition(" ")[2]
    return word if word.isascii() else _WIDE.split(word)[-1]


def with_western_marks(text: str) -> str:
    """``text`` with "." for "。", "," for "，" and so on, which the boundary model knows far better."""
    if text.isascii() or not _WIDE.search(text):
        return text
    return unicodedata.normalize("NFKC", text).translate(_WESTERN_MARKS)
