"""Splits a printed list of Chinese, Japanese or Korean names into people, for ``read_people``, and tells such a
name from others, for the BibTeX reader and the styles.

Such a name has its family name first and is never inverted or shortened, so it is kept whole, as one family name.
"""

import re
from collections.abc import Callable, Iterator
from functools import cache

from stylegen._base.patterns import lazy_pattern
from stylegen._text.names.person import OTHERS, Person
from stylegen._text.vocabulary import phrases

_HAN, _HIRAGANA, _KATAKANA, _HANGUL = "\u3005\u3400-\u9fff\uf900-\ufaff", "ぁ-ゖ", "ァ-ヺー", "가-힣"
_LETTER = f"[{_HAN}{_HIRAGANA}{_KATAKANA}{_HANGUL}]"
EAST_ASIAN_LETTER = lazy_pattern(_LETTER)
_NATIVE_FAMILY_NAME = lazy_pattern(f"[{_HAN}{_HANGUL}]{_LETTER}*")

# A raised dot stands inside a foreign name in Chinese (约翰·罗尔斯) and in katakana (ジョン・ロールズ).
_DOT_BETWEEN_JAPANESE = rf"(?<=[{_HAN}{_HIRAGANA}]) ?[・･]|[・･](?= ?[{_HAN}])"
_DOT_BETWEEN_KOREAN = rf"(?<=[{_HANGUL}]) ?[·․ㆍ・•]"
_SEPARATOR = lazy_pattern(rf"[,，、､;；/／&＆]|\band\b|{_DOT_BETWEEN_JAPANESE}|{_DOT_BETWEEN_KOREAN}")
_ET_AL = lazy_pattern(r"(?:等人?|ほか|他|(?<=[一-鿿ァ-ー])ら|(?<![^ ,])[외등]|[외外] ?\d+ ?[명인人名]?|\bet al)[. ]*$")
_COUNTRY = lazy_pattern(rf"^[\[［(（〔【][{_HAN}]{{1,4}}[\]］)）〕】]")  # of a translated author: [美]
_INITIALS = lazy_pattern(r"(?:[A-Z]\.?[ -]?){1,3}")
_PUNCTUATION = " .．。:："


def is_family_first(first: str, second: str) -> bool:
    """Whether a name with these two parts is Chinese, Japanese or Korean. One in katakana alone is foreign."""
    return not first.isascii() and bool(_NATIVE_FAMILY_NAME.fullmatch(first) and EAST_ASIAN_LETTER.match(second))


@cache
def _final_role() -> re.Pattern[str]:
    """The pattern for a role after a name of at least two characters, such as 主编 or （編）."""
    words = [word for word in (*phrases("editor", "translator"), "著") if EAST_ASIAN_LETTER.match(word)]
    joined = "|".join(word for word in words if not re.match(f"[{_HANGUL}]", word))  # a Korean name may end in 역
    return re.compile(rf"(?<=..)(?:{joined}|[ (（](?:{'|'.join(words)})[)）]?)$")


def read_east_asian_list(text: str, read_others: Callable[[str], tuple[Person, ...]]) -> tuple[Person, ...]:
    """The people in ``text``. ``read_others`` reads any names between them that are in another script."""
    text, is_cut_short = _ET_AL.subn("", _final_role().sub("", text.strip()))
    people: list[Person] = []
    for piece in _pieces(text):
        if EAST_ASIAN_LETTER.search(piece):
            people.append(Person(family=_final_role().sub("", _COUNTRY.sub("", piece).strip(_PUNCTUATION)).strip()))
        elif people and not people[-1].given and _INITIALS.fullmatch(piece):  # ロールズ, J.
            people[-1] = people[-1]._replace(given=piece)
        else:
            people += read_others(piece)
    people = [person for person in people if person.family]
    return (*people, OTHERS) if is_cut_short and people else tuple(people)


def _pieces(text: str) -> Iterator[str]:
    """Each East Asian name, and each run of other text between two of them, which may be "Lee, A., Chan, B."."""
    others: list[str] = []
    for piece in filter(None, map(str.strip, _SEPARATOR.split(text))):
        if not EAST_ASIAN_LETTER.search(piece):
            others.append(piece)
            continue
        if others:
            yield ", ".join(others)
        others = []
        yield piece
    if others:
        yield ", ".join(others)
