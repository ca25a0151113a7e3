"""Repairs ``author`` and ``editor`` fields that BibTeX's rules would misread, such as "Okafor AB" or "A. Lee; B. Chan".

Databases export such lists and people type them. They are rewritten in BibTeX's form when a record is normalised.
"""

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.entry import field_source
from stylegen._text.latex.convert import to_unicode
from stylegen._text.names.bibtex import name_words, split_names, split_parts
from stylegen._text.names.person import join_people
from stylegen._text.names.printed_lists import read_people
from stylegen._text.names.words import SUFFIX, is_initials, is_organisation_name, spell_initials

_ET_AL = lazy_pattern(r",? (?:and )?\{?et\.?[ ~]al\.?\}?$")
# A quick test that lets most lists pass untouched.
_MAY_NEED_REPAIR = lazy_pattern(
    r"[;&=]"  # other separators, or biblatex's "family=Lee"
    r"| 0\d{3}"  # DBLP's number for namesakes: "Wei Wang 0001"
    r"| and$| [JS]r\b"
    r"|,(?:(?! and )[^,])*+,"  # two commas in a name
    r"|[A-Z]{2}"  # initials run together
    r"|(?:^| and )[^\s,]++(?: (?!and )[^\s,]++){1,5}"  # a name of several words, which
    r"(?:,|(?<=[A-Z.])(?: and |$))"  # has a comma after them or ends in an initial
)
_DBLP_NUMBER = lazy_pattern(r" 0\d{3}(?=,|$)")
_NAMED_PART = lazy_pattern(r"([a-z-]+) ?= ?(.*)")
_BRACED_GROUP = lazy_pattern(r"\{[^{}]*\}")
_SEPARATOR = lazy_pattern(r"; | \\?& ")
_INITIALS_LAST = lazy_pattern(r"(?P<family>[^,]{2,60}?) (?P<initials>[A-Z]{1,4}|(?:[A-Z][.-]{1,2} ?){1,4}[A-Z]?)")
_VOWEL = lazy_pattern("[AEIOUY]")
# After a name, these are more often a family name in capitals, or part of an organisation's name, than initials.
_WORDS_OF_TWO_CAPITALS = frozenset([
    "AG", "AI", "DU", "FU", "GU", "HE", "HO", "HU", "II", "IV", "KO", "LE", "LI", "LO", "LU", "MA", "NG", "NI", "QI",
    "SU", "UK", "US", "WU", "XU", "YE", "YU",
])  # fmt: skip


def repair_name_list(source: str) -> str:
    """The ``source`` of an author or editor field, repaired. A list that BibTeX reads rightly comes back as it is.

    >>> repair_name_list("Okafor AB and Lee, CD")
    'Okafor, A. B. and Lee, C. D.'
    """
    if "al" in source[-5:]:
        source = _ET_AL.sub(" and others", source)
    if not _MAY_NEED_REPAIR.search(source):
        return source
    names = [_DBLP_NUMBER.sub("", name) for name in split_names(source.removesuffix(" and"))]
    has_initials_last = any(_invert_initials_last(name, is_expected=False) for name in names)
    repaired = [_invert_initials_last(name, is_expected=has_initials_last) or _repair_name(name) for name in names]
    return source if repaired == split_names(source) else " and ".join(repaired)


def possibly_two_people(source: str) -> str | None:
    """The first name in the list ``source`` if it may be two people, as in "Ann Lee, Bo Chan and Cy Diaz"."""
    if "," not in source or " and " not in source:
        return None
    names = split_names(source)
    if len(names) < 2 or not _looks_like_two_names(first := split_parts(names[0])):
        return None
    others_are_not_inverted = all(len(parts) == 1 and " " in parts[0] for parts in map(split_parts, names[1:]))
    return ", ".join(first) if others_are_not_inverted else None


def _looks_like_two_names(parts: list[str]) -> bool:
    """Whether there is one comma, with several words on each side, and no initials at the end."""
    if len(parts) != 2:
        return False
    are_whole_names = all(" " in _mask_braced(part) and part[0].isupper() for part in parts)
    return are_whole_names and not is_initials(parts[1].split()[-1])


def _mask_braced(text: str) -> str:
    """Replace each group in braces by one letter, so that its spaces and commas are not seen."""
    return _BRACED_GROUP.sub("x", text)


def _invert_initials_last(name: str, *, is_expected: bool) -> str | None:
    """Rewrite PubMed's "Okafor AB" or Scopus's "Okafor A.B." as "Okafor, A. B.". None for any other ``name``.

    ``is_expected`` says that another name in the list has this form, so that capitals such as "LI" are initials too.
    """
    found = _INITIALS_LAST.fullmatch(name)
    if not found or name.count("{") != found["family"].count("}") or _joins_names(name):
        return None
    family, initials = to_unicode(found["family"]), found["initials"]
    if not family or any(map(is_initials, family.split())) or is_organisation_name(f"{family} {initials}"):
        return None
    if not _can_be_initials(initials, is_expected=is_expected):
        return None
    return f"{found['family']}, {spell_initials(initials)}"


def _can_be_initials(capitals: str, *, is_expected: bool) -> bool:
    if not capitals.isalpha() or len(capitals) == 1:
        return True
    if SUFFIX.fullmatch(capitals):
        return False
    may_be_word = _VOWEL.search(capitals) if len(capitals) > 2 else capitals in _WORDS_OF_TWO_CAPITALS
    return is_expected or not may_be_word


def _repair_name(name: str) -> str:
    """Repair what stands between two "and"s, which may turn out to be several people."""
    parts = split_parts(name)
    if extended := _from_extended_format(parts):
        return extended
    if len(parts) > 3 or _joins_names(name) or _are_whole_names(parts):
        return field_source("author", join_people(read_people(to_unicode(name)))) or name
    repaired = _with_initials_spelt(_inverted_before_suffix(name) or _with_suffix_in_middle(parts))
    return name if repaired == parts else ", ".join(repaired)


def _from_extended_format(parts: list[str]) -> str | None:
    """Rewrite biblatex's "family=Meer, given=Ilse, prefix=van der". None if the name is not in that format."""
    named = {found[1]: found[2] for part in parts if (found := _NAMED_PART.fullmatch(part))}
    if "family" not in named:
        return None
    surname = f"{named.get('prefix', '')} {named['family']}".strip()
    given = named.get("given", named.get("given-i"))
    if not given:
        return f"{{{surname}}}"
    return ", ".join(filter(None, (surname, named.get("suffix"), given)))


def _inverted_before_suffix(name: str) -> list[str] | None:
    """The parts of "Bo Lee Jr." or "Bo Lee, Jr.", where BibTeX would take the suffix for a name. Otherwise None."""
    before, _, suffix = name.rpartition(" ")
    before = before.removesuffix(",")
    if "," in before or not SUFFIX.fullmatch(suffix) or is_organisation_name(to_unicode(before)):
        return None
    if "," in name and suffix.isalpha() and suffix.isupper():  # the initials in "Sanz Ruiz, IV"
        return None
    given, particle, family, _ = name_words(before)
    return [" ".join(particle + family), suffix, " ".join(given)] if given else None


def _with_suffix_in_middle(parts: list[str]) -> list[str]:
    """BibTeX expects "Lee, Jr., Bo" where people write "Lee, Bo, Jr."."""
    if len(parts) == 3 and SUFFIX.fullmatch(parts[2]) and not SUFFIX.fullmatch(parts[1]):
        family, given, suffix = parts
        return [family, suffix, given]
    return parts


def _joins_names(name: str) -> bool:
    """True of "Ann Lee; Bo Chan" and "Lee, A. & Chan, B.", but not of "Health & Human Services"."""
    outside_braces = _mask_braced(name)
    names = _SEPARATOR.split(outside_braces)
    is_list = "; " in outside_braces or "," in outside_braces or "." in names[0]
    return is_list and len(names) > 1 and all(" " in each for each in names)


def _are_whole_names(parts: list[str]) -> bool:
    """True of "Ann Lee, Bo Chan, Cy Diaz" and "A. Lee, B. Chan", but not of "García Márquez, Gabriel José"."""
    names = [_mask_braced(part).split() for part in parts if part]
    if len(names) < 2 or min(map(len, names)) < 2:
        return False
    if len(names) > 2 or all(map(_has_initials_first, names)):
        return True
    return all(_invert_initials_last(part, is_expected=False) for part in parts)


def _has_initials_first(words: list[str]) -> bool:
    return is_initials(words[0]) and not is_initials(words[-1])


def _with_initials_spelt(parts: list[str]) -> list[str]:
    """Separate the initials in "Okafor, AB" or "AB Okafor", of which BibTeX would keep only the first.

    Google Scholar and Web of Science run initials together like this.
    """
    if "{" in parts[-1]:
        return parts
    words = parts[-1].split(" ")
    if len(parts) > 1:
        return [*parts[:-1], _spell_given_names(words, may_be_word=parts[0].isupper())]
    if len(words) != 2 or is_organisation_name(parts[0]):
        return parts
    given, family = words
    return [f"{_spell_given_names([given], may_be_word=True)} {family}"]


def _spell_given_names(words: list[str], *, may_be_word: bool) -> str:
    spelt = []
    for at, word in enumerate(words):
        is_suffix = at > 0 and SUFFIX.fullmatch(word)
        is_run_together = not is_suffix and _is_run_together(word, may_be_word=may_be_word)
        spelt.append(spell_initials(word) if is_run_together else word)
    return " ".join(spelt)


def _is_run_together(word: str, *, may_be_word: bool) -> bool:
    """Whether ``word`` is two to four initials.

    ``may_be_word`` says that a name or an acronym in capitals is likely here, as it is in "LEE, ANN" or "MIT Press".
    """
    letters = word.removesuffix(".")
    if not (letters.isalpha() and letters.isupper() and 2 <= len(letters) <= 4):
        return False
    if not _VOWEL.search(letters):
        return True
    if may_be_word:
        return len(letters) == 2 and letters not in _WORDS_OF_TWO_CAPITALS
    return len(letters) < 4
