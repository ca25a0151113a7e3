"""A record's titles in the case that the target style wants, as LaTeX with braces round what it must not change."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.entry import Entry
from stylegen._convert.target_style import Case, Customs, Target
from stylegen._convert.warning import Caution, Level
from stylegen._records.record import Record
from stylegen._text.casing import (
    LONG_PREPOSITIONS,
    PARTICLES,
    has_raised_small_word,
    is_contraction,
    is_english,
    is_shouted,
    is_surely_foreign,
    is_title_case,
    to_sentence_case,
)
from stylegen._text.latex.convert import to_latex
from stylegen._text.short_journals import is_abbreviated
from stylegen._text.species import species_names, sure_species_names
from stylegen._text.title_words import SMALL_WORDS, Word, split_words
from stylegen.styles import headline

_NAMES = ("journal", "booktitle", "series", "website")
_BOOKS = ("book", "motion_picture")
_TITLED_CONTAINERS = ("chapter", "entry-encyclopedia", "entry-dictionary")
_KEPT_AS_TYPED = ("legal_case", "legislation", "post")
_FEWEST_TO_TELL = 4
# A stop or a comma there is the source style's, and not the title's.
_END_OF_QUOTATION = lazy_pattern(r"(?<=\w\w)[.,]?”$")
# English title case, run over a name in another language, gives "Chemie Der Erde".
_RAISED_FOREIGN_WORD = lazy_pattern(r"(?<=\w )(?:Et|Und|Der|Des|Du|Für)(?= \w{4})")

Stretches = list[tuple[int, int]]


class _Recased(NamedTuple):
    text: str
    kept: list[Word]
    """The words that the style must print as they are."""
    cautions: Sequence[Caution] = ()


def recased_fields(record: Record, entry: Entry, target: Target) -> tuple[dict[str, str], list[Caution]]:
    """The ``entry``'s titles and the names of its containers, and the doubts about their capitals."""
    fields: dict[str, str] = {}
    cautions: list[Caution] = []
    for name in ("title", *_NAMES):
        if text := record.fields.get(name):
            is_title = name == "title" or (name == "booktitle" and record.kind in _TITLED_CONTAINERS)
            case, italics = _wanted_case(entry, name, target), _italics(record, text) if is_title else []
            if name == "title":
                text = _END_OF_QUOTATION.sub(".”" if target.wants_stop_in_quotes(entry) else "”", text)
            if record.kind in _KEPT_AS_TYPED:
                recased = _Recased(text, split_words(text))
            elif is_title:
                recased = _title(name, text, case, italics, target.customs)
            else:
                recased = _name(text, case)
            fields[name] = _braced(recased.text, recased.kept, italics)
            cautions += recased.cautions
    return fields, cautions


def _name(text: str, case: Case) -> _Recased:
    """A journal, a meeting or a site loses no capitals, and gains some only if it is English and in full."""
    if is_shouted(text):
        text = headline(to_sentence_case(text).text)
    if not is_abbreviated(text):
        text = _RAISED_FOREIGN_WORD.sub(lambda word: word[0].lower(), text)
    is_fixed = case == "sentence" or not is_english(text) or is_abbreviated(text)
    return _Recased(text, split_words(text) if is_fixed else _kept_in_title_case(text))


def _title(name: str, text: str, case: Case, italics: Stretches, customs: Customs) -> _Recased:
    if not is_english(text):
        return _Recased(text, split_words(text), _foreign_doubts(name, text, case))
    if case == "sentence":
        new, doubtful = to_sentence_case(text, lower_subtitle=customs.lower_subtitle)
        new = _with_italics_as_typed(new, text, italics)
        # A style would raise the word after a colon.
        kept = [word for word in split_words(new) if not word.text.islower() or customs.lower_subtitle]
        return _Recased(
            new, [word for word in kept if word.start or not word.is_plain], _doubts(name, new, text, doubtful)
        )
    if case == "typed":
        return _Recased(text, _kept_in_title_case(text))
    sure = sure_species_names(text)
    cautions = [_species_caution(name, word, "note" if word in sure else "doubt") for word in species_names(text)]
    if is_shouted(text):
        lowered, doubtful = to_sentence_case(text)
        cautions += _doubts(name, lowered, lowered, [word for word in doubtful if word.text.isupper()])
        text = lowered
    new = _raised(text, customs)
    return _Recased(new, split_words(new), cautions)


def _wanted_case(entry: Entry, name: str, target: Target) -> Case:
    if (own := target.case_of(entry, name)) != "typed":
        return own
    is_book = name == "booktitle" or entry.kind in _BOOKS
    return target.customs.book_case if is_book else target.customs.part_case


def _foreign_doubts(name: str, text: str, case: Case) -> list[Caution]:
    """A title that is not English keeps its capitals, though the source's style may have changed them."""
    if (case == "sentence" and _has_only_capitals(text)) or has_raised_small_word(text):
        return [Caution("capitals", "doubt", "check the capitals of a title that is not English", name)]
    if case == "typed" or is_surely_foreign(text):
        return []
    in_english = headline(text) if case == "title" else to_sentence_case(text).text
    is_unsure = in_english != text or (case == "sentence" and not text[1:].islower())
    doubt = Caution(
        "capitals", "doubt", "the title does not seem to be English, so its capitals were not changed", name
    )
    return [doubt] if is_unsure else []


def _has_only_capitals(text: str) -> bool:
    long = [word for word in split_words(text) if len(word.text) > 3 and not word.opens]
    return len(long) >= _FEWEST_TO_TELL and all(word.text[0].isupper() for word in long)


def _species_caution(name: str, word: Word, level: Level) -> Caution:
    return Caution("capitals", level, f"“{word.text}” stays small, as part of a species’ name", name, word.text)


def _doubts(name: str, new: str, old: str, doubtful: Iterable[Word]) -> list[Caution]:
    cautions = []
    for word in (new[word.start : word.end] for word in doubtful):
        doubt = "lost its capital, but may be a name" if word.islower() else "keeps its capital, but may be no name"
        cautions.append(Caution("capitals", "doubt", f"“{word}” {doubt}", name, word))
    if new != old:
        message = "capitals were lowered for sentence case; a name made of everyday words may have lost them"
        cautions.append(Caution("recased", "note", message, name))
    return cautions


def _kept_in_title_case(text: str) -> list[Word]:
    """The capitals that are the title's own, and the words that must stay small."""
    words = split_words(text)
    small = [word for word in words if word.key in SMALL_WORDS and not word.opens and word.key != "a"]
    raises_every_word = is_title_case(text) and not any(word.text.islower() for word in small)
    capitals = [word for word in words if not word.text.islower() and not (raises_every_word and word in small)]
    symbols = [word for word in words if not word.key.isalpha() and not is_contraction(word)]
    particles = [word for word in words if word.key in PARTICLES and not word.opens]
    return capitals + symbols + particles + species_names(text)


def _raised(text: str, customs: Customs) -> str:
    letters = list(headline(text))
    for word in _kept_in_title_case(text):
        letters[word.start : word.end] = word.text
    for word in split_words(text)[:-1] if customs.small_prepositions else ():
        if word.key in LONG_PREPOSITIONS and word.is_plain and word.before == text[word.end] == " ":
            letters[word.start] = word.text[0].lower()
    return "".join(letters)


def _italics(record: Record, title: str) -> Stretches:
    """The parts of a ``title`` that the source has in italics, such as a species. None if all of it is."""
    start = record.text.find(title)
    runs = [(low - start, high - start) for low, high in record.reference.italics] if start >= 0 else []
    inside = [(max(low, 0), min(high, len(title))) for low, high in runs if low < len(title) and high > 0]
    return inside if 2 * sum(high - low for low, high in inside) < len(title) else []


def _with_italics_as_typed(new: str, old: str, italics: Stretches) -> str:
    """Italics within a title mark the name of a work or a species."""
    for start, end in italics:
        new = new[:start] + old[start:end] + new[end:]
    return new


def _braced(text: str, kept: Iterable[Word], italics: Stretches) -> str:
    in_kept = {place for word in kept for place in range(word.start, word.end)}
    in_italics = {place for start, end in italics for place in range(start, end)}
    source = ""
    for (is_kept, is_italic), places in groupby(range(len(text)), lambda at: (at in in_kept, at in in_italics)):
        part = to_latex("".join(text[place] for place in places))
        if is_italic:
            source += rf"{{{{\emph{{{part}}}}}}}"
        elif is_kept:  # braces that open with a command protect nothing
            source += f"{{{{{part}}}}}" if part.startswith("\\") else f"{{{part}}}"
        else:
            source += part
    return source
