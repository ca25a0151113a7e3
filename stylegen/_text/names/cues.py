"""Patterns for the words in a printed list of names that are not names: separators, "et al." and roles.

The reader of printed lists uses them, and so does the correction of spans. Each pattern is built from the vocabulary
when it is first needed, since a regular list needs none of them.
"""

import re
from collections.abc import Iterable
from functools import cache

from stylegen._text.vocabulary import pattern, phrases

_LETTER = r"[^\W\d_]"
_NOT_INSIDE_WORD = r"(?!\B[a-z])"  # rules out most places at once, which makes a search much quicker
_FIRST_EAST_ASIAN = "\u3040"
_LONGEST_ROLE = 24


def _any_of(written: Iterable[str]) -> str:
    """A pattern for these phrases, the longest first. Case and full stops must match, since "Ed" may be a name."""
    longest_first = sorted(set(written), key=lambda phrase: (-len(phrase), phrase))
    return "(?:" + "|".join(re.escape(phrase).replace("\\ ", " ") for phrase in longest_first) + ")"


def _alphabetic_phrases(*meanings: str) -> list[str]:
    """The vocabulary's phrases with these ``meanings``, apart from symbols and Chinese, Japanese or Korean ones."""
    return [phrase for phrase in phrases(*meanings) if phrase[0].isalpha() and phrase < _FIRST_EAST_ASIAN]


@cache
def et_al() -> re.Pattern[str]:
    """The pattern for a mark that a list was cut short: "et al.", "u. a.", "and 12 others", "等"."""
    latin = r"(?i:\bet\.? ?al(?:ii|\b)|& al\.|\bet coll\b)|\betc\b"
    counted = r"(?i:\b(?:and|&) (?:\d+ )?(?:others|colleagues)\b)"
    # The last full stop is often lost. No name may follow: Turkish "vd" is a particle in "J. vd Berg".
    other_languages = _any_of(phrase.removesuffix(".") for phrase in _alphabetic_phrases("et_al"))
    other_languages = rf"\b{other_languages}\b(?! [A-Z][a-z])"
    east_asian = rf"(?<!{_LETTER})등\b|(?<= )외$|等(?!{_LETTER})|ほか|[외外] ?\d+[명인人名]?"
    ellipsis = r"\.\.\.|…|\. \. \."
    openers = "".join(sorted({phrase[0] for phrase in phrases("et_al")}))
    may_begin = rf"(?=[{re.escape(openers)}EA&.…外]){_NOT_INSIDE_WORD}"
    return re.compile(rf"{may_begin}(?:{latin}|{counted}|{other_languages}|{east_asian}|{ellipsis}) ?\.?")


def _signal_phrases() -> list[str]:
    """Phrases such as "See also" and "see also". Short ones such as "Ver" are left out, as they are often names."""
    written = [phrase for phrase in phrases("see") if len(phrase) > 3 or phrase == "See" or "." in phrase]
    return [*written, *(phrase[0].lower() + phrase[1:] for phrase in written)]


@cache
def signal_words() -> frozenset[str]:
    """The first word of each :func:`signal`, which is much quicker to look for."""
    words = {phrase.split()[0].rstrip(",") for phrase in _signal_phrases()}
    return frozenset(word + ending for word in words for ending in ("", ",", ":"))


@cache
def signal() -> re.Pattern[str]:
    """The pattern for a footnote's introductory signal: "See also ", "Vgl. ". "See AB" and "Ver Hoef" are names."""
    lone_initials = r"(?:[A-Z]{1,3}|[A-Z]\.(?: ?[A-Z]\.)*)(?:[,;]|$)"
    return re.compile(rf"{_any_of(_signal_phrases())}[,:]? (?!{lone_initials})(?<!See, )")


def without_roles(text: str) -> str:
    """``text`` without the words that give people's role: "In:", "edited by", "(Hrsg.)", ", eds."."""
    if introduction := _role_before().match(text):
        text = text[introduction.end() :]
    if last := _role_after().search(text, len(text) - _LONGEST_ROLE):
        text = text[: last.start()]
    if "(" in text or "[" in text:
        text = _bracketed_role().sub("", text)
    return _other_role().sub("", text)


@cache
def _role_before() -> re.Pattern[str]:
    """The pattern for what may precede the names: a signal, then "In:", then "edited by". Each is optional."""
    introductions = _alphabetic_phrases("edited_by", "translated_by")
    in_full = _any_of(phrase.lower() for phrase in introductions if " " in phrase)
    abbreviated = _any_of(phrase.lower() for phrase in introductions if " " not in phrase and phrase.endswith("."))
    container = r"(?:in|dans)\b:?\s+(?![A-Z]{1,2},)"  # but "In JH, Kim S" is a person
    introduction = rf"{in_full}(?!{_LETTER})|by(?= )|(?:{abbreviated} (?:and )?)++"
    return re.compile(rf"(?:{signal().pattern})?(?i:(?:{container})?(?:{introduction}|(?<=\s))\s*)")


@cache
def _role_after() -> re.Pattern[str]:
    # With a capital, "Ed" and "Red" are given names.
    in_lower_case = _any_of(phrase.lower().removesuffix(".") for phrase in _alphabetic_phrases("editor"))
    return re.compile(rf"\b(?=\w)(?:{in_lower_case}|Eds|(?i:editors?|hrsg|(?<=, )trans))\.?[,:.]?$")


@cache
def _bracketed_role() -> re.Pattern[str]:
    return re.compile(rf"[(\[] ?{pattern('editor', 'translator', 'role')}(?: ?\.? ?[)\]]|(?<=\.)| ?$)")


@cache
def _other_role() -> re.Pattern[str]:
    """The pattern for a role other than editor or translator after a name, as in "Lee A, director." """
    return re.compile(rf", {_any_of(phrases('role'))}(?=[;.]|$)")


@cache
def separator() -> re.Pattern[str]:
    """The pattern for what stands between two names, or between the halves of "Lee, A.".

    Its one group holds the whole match, so that ``split`` returns the separators too.
    """
    conjunctions = _alphabetic_phrases("and")
    # A short one may be part of a name, as in "Ortega y Gasset", so a whole name must follow it.
    short = [word for word in conjunctions if word.isascii() and len(word) < 3 and word not in ("et", "og", "u.")]
    sure = _any_of([*(word for word in conjunctions if word not in short), "And", "AND"])
    whole_name = r" [A-Z](?:\.|[^\s,]+ [A-Z](?:\w\w|\. \w))"
    after_initials = rf"(?:(?<=[A-Z]\.)|(?<= [A-Z])|(?<= [A-Z]{{2}})) {_any_of(short)}(?= [^\W\da-z_]{_LETTER}+[, ])"
    with_help = rf" \(?{_any_of(phrases('with_help'))}| \(with(?= )"
    conjunction = rf"{with_help}| {sure}(?![-'’\w])| {_any_of(short)}(?={whole_name})|{after_initials}"

    mark = r"[,;，；、/·•&]"
    dash = r"(?<=\.) [-–—](?= )|(?<=\w\w) [-–—](?= [A-Z]\. )"
    lost_space = r" and(?=[A-Z])|and(?<=\.and)|et(?<=[A-Z]{2}et)(?= [A-Z]\.)"

    # After a comma any conjunction is one: "Lee, A., y Chan, B."
    further_word = rf"(?<!{_LETTER})(?:and(?![a-z])|(?:AND|{_any_of(conjunctions)})(?= ))"
    # Most places are ruled out at once: a stop, a letter that begins no lost space, or the space before a name.
    may_begin = r"(?![.A-Zb-df-z]| [B-Z])"
    return re.compile(rf"{may_begin}((?:{mark}|{conjunction}|{dash}|{lost_space})(?:[ ,;&]|{further_word})*+)")
