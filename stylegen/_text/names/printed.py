"""A printed list of names, split into people.

The list is cut at its separators, each piece gets a shape, and pieces that are half a name are paired.
"""

from functools import lru_cache

from stylegen._base.patterns import lazy_pattern
from stylegen._text.names import cues, odds
from stylegen._text.names.person import OTHERS, Person, organisation_named, person_named
from stylegen._text.names.pieces import LONG_CAPITALS, Piece, Shape, has_capital_family, read_piece
from stylegen._text.names.plain_lists import read_plain_list
from stylegen._text.names.words import PARTICLES

# "Hall, E. Bartz, J. Chaplin, W.", where nothing stands between one person and the next.
_AFTER_FAMILY = r"(?<=[a-z], )"
_INITIALS = r"(?:[A-Z]{1,2}\.[ -]?){1,4}"
_INVERTED_NAME = r"[A-Z][\w'’-]+, [A-Z]{1,2}\b"
_UNSEPARATED = lazy_pattern(rf"{_AFTER_FAMILY}({_INITIALS}) (?={_INVERTED_NAME})")
_ENDS_INVERTED = lazy_pattern(r", (?:[A-Z]\.?[ -]?){1,4}[, ]*$")
_NOT_PAIRED = (Shape.INITIALS_FIRST, Shape.INITIALS_INSIDE, Shape.INITIALS_LAST, Shape.CLOSED, Shape.ORGANISATION)
_PLAIN_SIGNS = str.maketrans("،؛", ",;", "{}")
_CROWD = 4
_CONTINUED = lazy_pattern(r" (?:of|for|on|für|pour|de|da|do|di|para) ")


@lru_cache(maxsize=4096)
def read_people(text: str) -> tuple[Person, ...]:
    """The people in the ``text`` of a list, as any style prints it. "et al." comes last, as ``OTHERS``.

    >>> [str(person) for person in read_people("Halvorsen KJ, van Dam T, et al.")]
    ['Halvorsen, K. J.', 'van Dam, T.', 'others']
    """
    return read_plain_list(text) or read_any_list(text)


def read_any_list(text: str) -> tuple[Person, ...]:
    """:func:`read_people` without its fast path."""
    text = cues.without_roles(text.translate(_PLAIN_SIGNS))
    text, is_cut_short = cues.et_al().subn(",", text)
    pieces, separators = _cut(_with_lost_commas(text))
    if len(pieces) > 1 and "." not in text[:-1] and odds.is_known_organisation(text):
        return (organisation_named(text.strip(" ,.")),)
    people = _pair(pieces, separators)
    return (*people, OTHERS) if is_cut_short and people else tuple(people)


def _with_lost_commas(text: str) -> str:
    if "." not in text.partition(",")[0] and _ENDS_INVERTED.search(text[-20:]):
        return _UNSEPARATED.sub(r"\1, ", text)
    return text


def _cut(text: str) -> tuple[list[Piece], list[str]]:
    """The pieces of a list, and the separator before each."""
    parts = cues.separator().split(f" {text}")  # the space lets it begin with "and"
    has_capital_families = bool(LONG_CAPITALS.search(text)) and any(map(has_capital_family, parts[::2]))
    pieces, separators = [], []
    for before, part in zip(["", *parts[1::2]], parts[::2], strict=True):
        if piece := read_piece(part, has_capital_families, len(parts) > 2 * _CROWD):
            pieces.append(piece)
            separators.append(before)
    return pieces, separators


def _pair(pieces: list[Piece], separators: list[str]) -> list[Person]:
    """``separators`` holds the one before each piece."""
    separators.append("")
    people: list[Person] = []
    at = 0
    if _only_family_names(pieces, separators):
        return [person_named(piece.as_family) for piece in pieces]
    if _are_family_first(pieces):
        return [person_named(*piece.as_family.split(" ", 1)) for piece in pieces]
    while at < len(pieces):
        piece = pieces[at]
        if piece.shape is Shape.SUFFIX and people:
            people[-1] = people[-1]._replace(suffix=piece.suffix)
            at += 1
        elif (given_at := _given_piece(pieces, separators, at)) is not None:
            given = pieces[given_at]
            suffix = piece.suffix or given.suffix or pieces[at + 1].suffix
            people.append(_inverted_name(piece.as_family, given.as_given, suffix))
            at = given_at + 1
        elif (end := _organisation_end(pieces, separators, at)) is not None:
            name = piece.text + "".join(separators[next_at] + pieces[next_at].text for next_at in range(at + 1, end))
            people.append(organisation_named(name.removeprefix("the ")))
            at = end
        else:
            people.append(_whole_name(piece, pieces))
            at += 1
    return people


def _inverted_name(family: str, given: str, suffix: str) -> Person:
    """ "Beethoven, Ludwig van" is "van Beethoven, Ludwig", or styles would make an initial of the particle."""
    words = given.split(" ")
    while len(words) > 1 and words[-1] in PARTICLES:
        family = f"{words.pop()} {family}"
    return person_named(family, " ".join(words), suffix)


def _only_family_names(pieces: list[Piece], separators: list[str]) -> bool:
    """As in "Smith, Jones and Brown", where the last name shows that nobody has a given name."""
    return (
        len(pieces) > 2
        and separators[-2].strip(" ,") != ""
        and all(piece.shape is Shape.WORD and not piece.text.endswith(".") for piece in pieces)
    )


def _are_family_first(pieces: list[Piece]) -> bool:
    """As in "Zhang Xiaoming, Wang Fang", where only the words themselves show the order."""
    if not all(piece.shape is Shape.WORDS and piece.text.count(" ") == 1 for piece in pieces):
        return False
    return odds.is_family_first([piece.as_family.split(" ") for piece in pieces])


def _given_piece(pieces: list[Piece], separators: list[str], at: int) -> int | None:
    """Where the given names are, if the piece at ``at`` is the family name of an inverted name."""
    family, given_at = pieces[at], at + 1
    if given_at + 1 < len(pieces) and pieces[given_at].shape is Shape.SUFFIX:
        given_at += 1
    if given_at == len(pieces) or separators[given_at].strip() != ",":
        return None
    given, after = pieces[given_at], separators[given_at + 1]
    if given.shape is Shape.INITIALS or (given.shape is Shape.SUFFIX and given.text.isupper()):
        # "LI, X." has a family name that looks like initials, and "Service, R." one like an organisation's.
        paired = family.shape not in _NOT_PAIRED or "." not in family.text
        paired = paired and not (given.shape is Shape.SUFFIX and (family.shape is not Shape.WORD or given_at > at + 1))
    elif given.shape is Shape.ORGANISATION:  # "Lima, Rosa Maria do Carmo" is a little like one
        paired = family.shape is Shape.WORD and " " in given.text and not odds.is_surely_organisation(given.text)
    elif given.shape in (Shape.SUFFIX, Shape.CLOSED) or not _begins_a_name(given.text):
        paired = False
    elif given_at + 1 < len(pieces) and pieces[given_at + 1].shape is Shape.INITIALS and given.shape is Shape.WORD:
        paired = False  # the next piece is a family name
    elif family.shape is Shape.WORD or (family.shape is Shape.INITIALS and family.text.isalpha()):
        # In "Smith, B. Jones, C. Brown" the first name has merely lost its initials.
        paired = given.shape is not Shape.INITIALS_FIRST or given_at + 1 == len(pieces) or after.strip() != ","
    elif family.shape is Shape.WORDS:
        set_off = ";" in after or (";" in separators[at] and not after.strip())
        paired = set_off or given.shape is Shape.WORD or (given.shape is Shape.INITIALS_LAST and "." in given.text)
        paired = paired or (at == 0 and odds.is_inverted(family.text.split(), given.text.split()))
    else:
        paired = False
    return given_at if paired else None


def _begins_a_name(text: str) -> bool:
    """With a capital, unless its script has none."""
    return text[0].isalpha() and not text[0].islower()


def _organisation_end(pieces: list[Piece], separators: list[str], at: int) -> int | None:
    """The end of the organisation that begins at ``at``. Its name may hold commas and "and"."""
    head = at + (pieces[at].text.startswith(("U.S. ", "US ")) and pieces[at].shape is Shape.INITIALS_FIRST)
    head = min(head, len(pieces) - 1)
    while head + 1 < len(pieces) and head < at + 3 and pieces[head].shape is Shape.WORD:  # Food and Drug Administration
        head += 1
    if pieces[head].shape is not Shape.ORGANISATION:
        return None
    end = head + 1
    is_open = bool(_CONTINUED.search(pieces[head].text))
    while end < len(pieces) and ";" not in separators[end]:
        piece = pieces[end]
        if piece.shape is Shape.ORGANISATION:
            is_subdivision = separators[end].strip() == "," and end == len(pieces) - 1
            is_rest = (is_open and not _CONTINUED.search(piece.text)) or not odds.is_surely_organisation(
                pieces[head].text
            )
            belongs = is_subdivision or " " not in piece.text or is_rest
        else:
            may_continue = is_open and piece.shape is Shape.WORDS and not odds.is_given_name_first(piece.text)
            belongs = piece.shape is Shape.WORD or may_continue
            belongs = belongs and not (end + 1 < len(pieces) and pieces[end + 1].shape is Shape.INITIALS)
        if not belongs:
            break
        end += 1
    return end


def _whole_name(piece: Piece, pieces: list[Piece]) -> Person:
    person = piece.whole
    if piece.shape is Shape.INITIALS_FIRST and not person.given.endswith("."):
        # Where the others have initials only, "G. García Márquez" has two family names and no middle name.
        initials, _, names = person.given.rpartition(". ")
        has_company = len(pieces) > 1 and all(other.shape is Shape.INITIALS_FIRST for other in pieces[:20])
        if initials and (has_company or "." in initials):
            return person_named(f"{names} {person.surname}", f"{initials}.", person.suffix)
    return person
