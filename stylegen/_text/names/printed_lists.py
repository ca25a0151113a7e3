"""Splits a printed list of names, in any style, into people.

Parsing calls :func:`read_people` on each author, editor and translator span. The list is cut into segments at its
separators. Then the segments that belong together are joined: the halves of "Halvorsen, K. J.", or the parts of "Food
and Drug Administration".
"""

from functools import lru_cache

from stylegen._base.patterns import lazy_pattern
from stylegen._text.names import classifiers, cues
from stylegen._text.names.east_asian_lists import EAST_ASIAN_LETTER, read_east_asian_list
from stylegen._text.names.person import OTHERS, Person, organisation_named, person_named
from stylegen._text.names.regular_lists import read_plain_list
from stylegen._text.names.segments import LONG_CAPITALS, NameSegment, SegmentShape, has_capital_family, read_segment
from stylegen._text.names.words import PARTICLES, is_short_name

# "Hall, E. Bartz, J. Chaplin, W.", where nothing stands between one person and the next.
_AFTER_FAMILY = r"(?<=[a-z], )"
_INITIALS = r"(?:[A-Z]{1,2}\.[ -]?){1,4}"
_INVERTED_NAME = r"[A-Z][\w'’-]+, [A-Z]{1,2}\b"
_UNSEPARATED = lazy_pattern(rf"{_AFTER_FAMILY}({_INITIALS}) (?={_INVERTED_NAME})")
_ENDS_INVERTED = lazy_pattern(r", (?:[A-Z]\.?[ -]?){1,4}[, ]*$")

_WHOLE_NAME_SHAPES = (
    SegmentShape.INITIALS_FIRST,
    SegmentShape.INITIALS_INSIDE,
    SegmentShape.INITIALS_LAST,
    SegmentShape.COMPLETE,
    SegmentShape.ORGANISATION,
)
# Replaces the Arabic comma and semicolon, and drops braces.
_PLAIN_PUNCTUATION = str.maketrans("،؛", ",;", "{}")
_ARABIC_ARTICLE = lazy_pattern(r"^[ae]l-")
_MOST_IN_SHORT_LIST = 4
_MOST_WORDS_BEFORE_ORGANISATION = 3
_MOST_SEGMENTS_COMPARED = 20
# After a preposition an organisation's name often goes on with a list: "Ministry of Health, Labour and Welfare".
_PREPOSITION = lazy_pattern(r" (?:of|for|on|für|pour|de|da|do|di|para) ")


@lru_cache(maxsize=4096)
def read_people(text: str) -> tuple[Person, ...]:
    """The people in the ``text`` of a list, as any style prints it. "et al." comes last, as ``OTHERS``.

    >>> [str(person) for person in read_people("Halvorsen KJ, van Dam T, et al.")]
    ['Halvorsen, K. J.', 'van Dam, T.', 'others']
    """
    return read_plain_list(text) or read_any_list(text)


def read_any_list(text: str) -> tuple[Person, ...]:
    """:func:`read_people` without its fast path."""
    text = cues.without_roles(text.translate(_PLAIN_PUNCTUATION))
    if not text.isascii() and EAST_ASIAN_LETTER.search(text):
        return read_east_asian_list(text, read_people)
    text, is_cut_short = cues.et_al().subn(",", text)
    text = _restore_commas(text)
    name_list = _cut(text)
    if name_list.ends_in_name_that_looks_like_initial():
        name_list = _cut(text.rstrip(" ,").removesuffix("."))
    if len(name_list.segments) > 1 and "." not in text[:-1] and classifiers.is_known_organisation(text):
        return (organisation_named(text.strip(" ,.")),)
    people = name_list.people()
    return (*people, OTHERS) if is_cut_short and people else tuple(people)


def _restore_commas(text: str) -> str:
    """Put commas between the people of "Hall, E. Bartz, J.", if the list both starts and ends with an inverted name."""
    if "." not in text.partition(",")[0] and _ENDS_INVERTED.search(text[-20:]):
        return _UNSEPARATED.sub(r"\1, ", text)
    return text


def _cut(text: str) -> "_SegmentedList":
    parts = cues.separator().split(f" {text}")  # the space lets it begin with "and"
    segment_texts, separator_texts = parts[::2], ["", *parts[1::2]]
    has_capital_families = bool(LONG_CAPITALS.search(text)) and any(map(has_capital_family, segment_texts))
    is_long = len(segment_texts) > _MOST_IN_SHORT_LIST
    segments, separators = [], []
    for separator, segment_text in zip(separator_texts, segment_texts, strict=True):
        if segment := read_segment(segment_text, has_capital_families, is_long):
            segments.append(segment)
            separators.append(separator)
    return _SegmentedList(segments, separators)


class _SegmentedList:
    """A list of names that has been cut into segments. ``separators[at]`` stands before ``segments[at]``."""

    def __init__(self, segments: list[NameSegment], separators: list[str]) -> None:
        self.segments = segments
        self.separators = [*separators, ""]  # so that the last segment has one after it too

    def people(self) -> list[Person]:
        if self._has_only_family_names():
            return [person_named(segment.as_family) for segment in self.segments]
        if self._has_family_names_first():
            return [person_named(*segment.as_family.split(" ", 1)) for segment in self.segments]
        people: list[Person] = []
        at = 0
        while at < len(self.segments):
            if self.segments[at].shape is SegmentShape.SUFFIX and people:
                people[-1] = people[-1]._replace(suffix=self.segments[at].suffix)
                at += 1
            else:
                person, at = self._read_person(at)
                people.append(person)
        return people

    def ends_in_name_that_looks_like_initial(self) -> bool:
        """Whether a final "Yu." or "Ye." is a Chinese name before the list's full stop, and no Russian initial.

        An initial comes last only where family names come first: "Pershin, D. Yu." or "Roy M., Pershin Yu.".
        """
        last = self.segments[-1] if self.segments else None
        if not last or not last.text.endswith(".") or not is_short_name(last.text[:-1].rpartition(" ")[2]):
            return False
        if len(self.segments) == 1:
            return last.shape is SegmentShape.INITIALS or not classifiers.is_surely_family_name(last.text.split()[0])
        if last.shape is SegmentShape.INITIALS:
            return self.separators[-2].strip() != "," or self.segments[-2].shape in _WHOLE_NAME_SHAPES
        return self.segments[0].shape is not SegmentShape.INITIALS_LAST

    def _read_person(self, at: int) -> tuple[Person, int]:
        """The person or organisation that starts at segment ``at``, and the index of the segment after it."""
        first = self.segments[at]
        if (given_at := self._given_names_index(at)) is not None:
            given = self.segments[given_at]
            suffix = first.suffix or given.suffix or self.segments[at + 1].suffix
            return _inverted_name(first.as_family, given.as_given, suffix), given_at + 1
        if (end := self._organisation_end(at)) is not None:
            rest = "".join(self.separators[index] + self.segments[index].text for index in range(at + 1, end))
            return organisation_named((first.text + rest).removeprefix("the ")), end
        return self._whole_name(first), at + 1

    def _shape(self, at: int) -> SegmentShape | None:
        return self.segments[at].shape if at < len(self.segments) else None

    def _has_only_family_names(self) -> bool:
        """True of "Smith, Jones and Brown", where the lone word after "and" shows that nobody has a given name."""
        if len(self.segments) <= 2 or not self.separators[-2].strip(" ,"):
            return False
        return all(segment.shape is SegmentShape.WORD and not segment.text.endswith(".") for segment in self.segments)

    def _has_family_names_first(self) -> bool:
        """True of "Zhang Xiaoming, Wang Fang", where only the words themselves show the order."""
        if not all(segment.shape is SegmentShape.WORDS and segment.text.count(" ") == 1 for segment in self.segments):
            return False
        return classifiers.is_family_first([segment.as_family.split(" ") for segment in self.segments])

    def _given_names_index(self, at: int) -> int | None:
        """The index of the given names, if segment ``at`` is the family name of an inverted name."""
        given_at = at + 1
        if given_at + 1 < len(self.segments) and self.segments[given_at].shape is SegmentShape.SUFFIX:  # "Lee, Jr., A."
            given_at += 1
        if given_at == len(self.segments) or self.separators[given_at].strip() != ",":
            return None
        return given_at if self._are_one_name(at, given_at) else None

    def _are_one_name(self, family_at: int, given_at: int) -> bool:
        """Whether two segments with a comma between them are a family name and its given names."""
        family, given = self.segments[family_at], self.segments[given_at]
        is_one_word = family.shape is SegmentShape.WORD
        if given.shape is SegmentShape.INITIALS:
            # Even what looks like a whole name takes initials, unless it has some already: "Forest Service, R."
            return family.shape not in _WHOLE_NAME_SHAPES or "." not in family.text
        if given.shape is SegmentShape.ORGANISATION:  # the given names in "Lima, Rosa Maria do Carmo" look like one
            return is_one_word and " " in given.text and not classifiers.is_surely_organisation(given.text)
        return self._may_be_given_names(given_at) and self._takes_given_names(family_at, given_at)

    def _may_be_given_names(self, at: int) -> bool:
        segment = self.segments[at]
        if segment.shape in (SegmentShape.COMPLETE, SegmentShape.SUFFIX) or not _begins_a_name(segment.text):
            return False
        has_initials = self._shape(at + 1) is SegmentShape.INITIALS and self.separators[at + 1].strip() == ","
        return not (segment.shape is SegmentShape.WORD and has_initials)  # that is the next family name

    def _takes_given_names(self, family_at: int, given_at: int) -> bool:
        """Whether the segment at ``family_at`` is a family name, when the other has at least one word in full."""
        family, given = self.segments[family_at], self.segments[given_at]
        if _is_family_name_in_capitals(family) and given.text != given.text.upper():  # "DA COSTA, Helena Maria"
            return True
        if family.shape is SegmentShape.WORD:
            # In "Smith, B. Jones, C. Brown" the first person has merely lost their initials.
            list_goes_on = self.separators[given_at + 1].strip() == ","
            return not (list_goes_on and given.shape is self._shape(given_at + 1) is SegmentShape.INITIALS_FIRST)
        return family.shape is SegmentShape.WORDS and self._is_compound_family_name(family_at, given_at)

    def _is_compound_family_name(self, family_at: int, given_at: int) -> bool:
        """Whether several words are a family name, as in "Vargas Llosa, Mario", and not a whole name."""
        family, given = self.segments[family_at], self.segments[given_at]
        before, after = self.separators[family_at], self.separators[given_at + 1]
        is_set_off_by_semicolon = ";" in after or (";" in before and not after.strip())
        if is_set_off_by_semicolon or self._is_only_given_names(given_at):
            return True
        return family_at == 0 and classifiers.is_inverted(family.text.split(), given.text.split())

    def _is_only_given_names(self, at: int) -> bool:
        """True of "Mario", "Ana Maria de" and "Mario P.". At the end of a list, the stop may be missing."""
        segment = self.segments[at]
        if segment.text.rstrip(".").rpartition(" ")[2] in PARTICLES:
            return True
        if segment.shape is SegmentShape.INITIALS_LAST:
            return "." in segment.text or (at == len(self.segments) - 1 and segment.text[-2] == " ")
        return segment.shape is SegmentShape.WORD and " " not in segment.text

    def _organisation_end(self, at: int) -> int | None:
        """The index after the organisation that begins at ``at``, if one does. Its name may hold commas and "and"."""
        core_at = self._organisation_core(at)
        core = self.segments[core_at]
        if core.shape is not SegmentShape.ORGANISATION:
            return None
        end = core_at + 1
        while end < len(self.segments) and ";" not in self.separators[end] and self._continues_organisation(core, end):
            end += 1
        return end

    def _organisation_core(self, at: int) -> int:
        """The index of the segment that must look like an organisation, if one begins at ``at``.

        A few single words may come before it: in "Food and Drug Administration" it is "Drug Administration".
        """
        last_allowed = min(at + _MOST_WORDS_BEFORE_ORGANISATION, len(self.segments) - 1)
        starts_with_us = self.segments[at].text.startswith(("U.S. ", "US "))  # these are nobody's initials
        core_at = min(at + 1, last_allowed) if starts_with_us and self._shape(at) is SegmentShape.INITIALS_FIRST else at
        while core_at < last_allowed and self.segments[core_at].shape is SegmentShape.WORD:
            core_at += 1
        return core_at

    def _continues_organisation(self, core: NameSegment, at: int) -> bool:
        """Whether segment ``at`` is still part of the name of the organisation ``core``."""
        segment = self.segments[at]
        if segment.shape is SegmentShape.ORGANISATION:
            return self._is_same_organisation(core, at)
        if self._shape(at + 1) is SegmentShape.INITIALS:  # so this is a person's family name
            return False
        if segment.shape is SegmentShape.WORDS:
            return bool(_PREPOSITION.search(core.text)) and not classifiers.is_given_name_first(segment.text)
        return segment.shape is SegmentShape.WORD

    def _is_same_organisation(self, core: NameSegment, at: int) -> bool:
        """Whether segment ``at``, which looks like an organisation too, belongs to ``core`` and is not a second one."""
        text = self.segments[at].text
        is_subdivision = self.separators[at].strip() == "," and at == len(self.segments) - 1
        continues_list = _PREPOSITION.search(core.text) is not None and not _PREPOSITION.search(text)
        return is_subdivision or " " not in text or continues_list or not classifiers.is_surely_organisation(core.text)

    def _whole_name(self, segment: NameSegment) -> Person:
        person = segment.whole
        if segment.shape is not SegmentShape.INITIALS_FIRST or person.given.endswith("."):
            return person
        # Where the others have initials only, "G. García Márquez" has two family names and no middle name.
        initials, _, names = person.given.rpartition(". ")
        has_several_initials = "." in initials
        if initials and (has_several_initials or self._has_initials_first_throughout()):
            return person_named(f"{names} {person.surname}", f"{initials}.", person.suffix)
        return person

    def _has_initials_first_throughout(self) -> bool:
        compared = self.segments[:_MOST_SEGMENTS_COMPARED]
        return len(compared) > 1 and all(segment.shape is SegmentShape.INITIALS_FIRST for segment in compared)


def _is_family_name_in_capitals(segment: NameSegment) -> bool:
    return segment.text.isupper() and "." not in segment.text and segment.shape is not SegmentShape.ORGANISATION


def _inverted_name(family: str, given: str, suffix: str) -> Person:
    """Read "Beethoven, Ludwig van" as "van Beethoven, Ludwig". Otherwise styles would abbreviate the particle."""
    words, particles = given.split(" "), []
    while len(words) > 1 and words[0] in PARTICLES:  # a segment such as "Jan C. van" has its particles moved first
        particles.append(words.pop(0))
    while len(words) > 1 and words[-1] in PARTICLES:
        family = f"{words.pop()} {family}"
    return person_named(" ".join([*particles, family]), " ".join(words), suffix)


def _begins_a_name(text: str) -> bool:
    """Whether ``text`` begins with a capital, or a letter of a script that has no case, after any Arabic article."""
    first = _ARABIC_ARTICLE.sub("", text)[:1]
    return first.isalpha() and not first.islower()
