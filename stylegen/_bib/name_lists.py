"""Name lists that BibTeX's rules would garble, rewritten in BibTeX's form."""

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.entry import field_source
from stylegen._text.latex.convert import to_unicode
from stylegen._text.names.bibtex import split_names, split_parts
from stylegen._text.names.person import join_people
from stylegen._text.names.printed import read_people
from stylegen._text.names.words import SUFFIX, is_initials, names_organisation, spell_initials

_ET_AL = lazy_pattern(r",? (?:and )?\{?et\.?[ ~]al\.?\}?$")
_SIGN_OF_TROUBLE = lazy_pattern(
    r"[;&=]| 0\d{3}| and$"
    r"|,(?:(?! and )[^,])*+,"  # two commas in a name
    r"|[A-Z]{2}|(?:^| and )[^\s,]++(?: (?!and )[^\s,]++){1,5}(?:,|(?<=[A-Z.])(?: and |$))"  # initials, or two names
)
_DBLP_NUMBER = lazy_pattern(r" 0\d{3}(?=,|$)")
_NAMED_PART = lazy_pattern(r"([a-z-]+) ?= ?(.*)")
_GROUP = lazy_pattern(r"\{[^{}]*\}")
_SEPARATOR = lazy_pattern(r"; | \\?& ")
_INITIALS_LAST = lazy_pattern(r"(?P<family>[^,]{2,60}?) (?P<initials>[A-Z]{1,4}|(?:[A-Z][.-]{1,2} ?){1,4}[A-Z]?)")
_VOWEL = lazy_pattern("[AEIOUY]")
# After a name, these are more often a family name in capitals, or part of a body's name, than initials.
_WORDS_OF_TWO_CAPITALS = frozenset([
    "AG", "AI", "DU", "FU", "GU", "HE", "HO", "HU", "II", "IV", "KO", "LE", "LI", "LO", "LU", "MA", "NG", "NI", "QI",
    "SU", "UK", "US", "WU", "XU", "YE", "YU",
])  # fmt: skip


def to_name_list(source: str) -> str:
    """The ``source`` of an author or editor field, mended. A list that BibTeX reads rightly comes back as it is.

    >>> to_name_list("Okafor AB and Lee, CD")
    'Okafor, A. B. and Lee, C. D.'
    """
    if "al" in source[-5:]:
        source = _ET_AL.sub(" and others", source)
    if not _SIGN_OF_TROUBLE.search(source):
        return source
    names = [_DBLP_NUMBER.sub("", name) for name in split_names(source.removesuffix(" and"))]
    has_initials_last = any(_initials_last(name, is_expected=False) for name in names)
    repaired = [_initials_last(name, is_expected=has_initials_last) or _repaired(name) for name in names]
    return source if repaired == split_names(source) else " and ".join(repaired)


def doubtful_name(source: str) -> str | None:
    """A name in the list ``source`` that may be two people: "Ann Lee, Bo Chan" among names with no comma."""
    if "," not in source or " and " not in source:
        return None
    first, *others = names = [split_parts(name) for name in split_names(source)] or [[]]
    if len(first) != 2 or not all(len(parts) == 1 and " " in parts[0] for parts in others) or len(names) < 2:
        return None
    is_two_names = all(" " in _GROUP.sub("x", part) and part[0].isupper() for part in first)
    return ", ".join(first) if is_two_names and not is_initials(first[1].split()[-1]) else None


def _initials_last(name: str, *, is_expected: bool) -> str | None:
    """PubMed's "Okafor AB" and Scopus's "Okafor A.B.", as "Okafor, A. B."."""
    found = _INITIALS_LAST.fullmatch(name)
    if not found or name.count("{") != found["family"].count("}") or _joins_names(name):
        return None
    family, initials = to_unicode(found["family"]), found["initials"]
    if not family or any(map(is_initials, family.split())) or names_organisation(f"{family} {initials}"):
        return None
    if initials.isalpha() and len(initials) > 1:
        may_be_word = _VOWEL.search(initials) if len(initials) > 2 else initials in _WORDS_OF_TWO_CAPITALS
        if (may_be_word and not is_expected) or SUFFIX.fullmatch(initials):
            return None
    return f"{found['family']}, {spell_initials(initials)}"


def _repaired(name: str) -> str:
    parts = split_parts(name)
    named = {found[1]: found[2] for part in parts if (found := _NAMED_PART.fullmatch(part))}
    if "family" in named:  # biblatex's extended form
        surname = f"{named.get('prefix', '')} {named['family']}".strip()
        given = named.get("given", named.get("given-i"))
        return ", ".join(filter(None, (surname, named.get("suffix"), given))) if given else f"{{{surname}}}"
    if len(parts) > 3 or _joins_names(name) or _are_whole_names(parts):
        return field_source("author", join_people(read_people(to_unicode(name)))) or name
    if len(parts) == 3 and SUFFIX.fullmatch(parts[2]) and not SUFFIX.fullmatch(parts[1]):  # "Lee, Bo, Jr."
        parts = [parts[0], parts[2], parts[1]]
    spelt = _with_initials_spelt(parts)
    return name if spelt == split_parts(name) else ", ".join(spelt)


def _joins_names(name: str) -> bool:
    """True of "Ann Lee; Bo Chan" and "Lee, A. & Chan, B.", but not of "Health & Human Services"."""
    outside_braces = _GROUP.sub("x", name)
    pieces = _SEPARATOR.split(outside_braces)
    is_list = "; " in outside_braces or "," in outside_braces or "." in pieces[0]
    return is_list and len(pieces) > 1 and all(" " in piece for piece in pieces)


def _are_whole_names(parts: list[str]) -> bool:
    """True of "Ann Lee, Bo Chan, Cy Diaz" and "A. Lee, B. Chan", but not of "García Márquez, Gabriel José"."""
    names = [_GROUP.sub("x", part).split() for part in parts if part]
    if len(names) < 2 or any(len(words) < 2 for words in names):
        return False
    if len(names) > 2:
        return True
    have_initials_first = all(is_initials(words[0]) and not is_initials(words[-1]) for words in names)
    return have_initials_first or all(_initials_last(part, is_expected=False) for part in parts)


def _with_initials_spelt(parts: list[str]) -> list[str]:
    """Google Scholar and Web of Science run initials together, and BibTeX would keep only the first of "Okafor, AB"."""
    words = parts[-1].split(" ")
    is_inverted = len(parts) > 1
    given, family = (words, parts[0]) if is_inverted else (words[:-1], words[-1])
    if "{" in parts[-1] or (not is_inverted and (len(given) != 1 or names_organisation(parts[0]))):
        return parts
    # Among capitals, or before a family name, a short word is more likely a name or an acronym.
    is_wary = family.isupper() or not is_inverted
    spelt = [
        spell_initials(word)
        if _is_run_together(word, is_wary=is_wary) and not (at and SUFFIX.fullmatch(word))
        else word
        for at, word in enumerate(given)
    ]
    return [*parts[:-1], " ".join([*spelt, *words[len(given) :]])]


def _is_run_together(word: str, *, is_wary: bool) -> bool:
    letters = word.removesuffix(".")
    if not (letters.isalpha() and letters.isupper() and 2 <= len(letters) <= 4):
        return False
    if not _VOWEL.search(letters):
        return True
    return len(letters) == 2 and letters not in _WORDS_OF_TWO_CAPITALS if is_wary else len(letters) < 4
