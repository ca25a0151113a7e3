"""Changes the case of a title that is being varied, and protects its names from styles that would lower them."""

import re
from functools import lru_cache

from stylegen._corpus.language_guess import language_of
from stylegen._text.capitalisation.protection import protected_capitals
from stylegen._text.capitalisation.sentence_case import sentence_cased
from stylegen._text.capitalisation.title_case import headline
from stylegen._text.latex.convert import to_unicode

# Commands, groups and mathematics are matched only to be passed over.
_WORD_IN_LATEX = re.compile(r"\\(?:[a-zA-Z]+|.)\w*|\{[^{}]*\}|\$[^$]*\$|(?P<word>\w+)")


def _names_in(title: str) -> set[str]:
    """The words that keep their capitals in any style. Outside English, that is every capitalised one but the first."""
    if language_of(title) != "en":
        return {word for word in re.findall(r"\w+", title)[1:] if not word.islower() and not word.isdigit()}
    return {title[start:end] for start, end in protected_capitals(title)}


@lru_cache(10_000)
def with_protected_names(source: str) -> str:
    """A title's LaTeX with braces round its names and acronyms, so that no style lowers them."""
    names = _names_in(to_unicode(source)) - {"A"}
    if not names:
        return source
    return _WORD_IN_LATEX.sub(lambda match: f"{{{match[0]}}}" if match["word"] in names else match[0], source)


def recased(title: str, *, to_sentence: bool) -> str:
    """A plain title in sentence case or in title case. Names keep their capitals."""
    return sentence_cased(title) if to_sentence else headline(title)
