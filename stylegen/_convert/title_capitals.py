"""Puts a record's titles into the case that the target style wants, for ``convert``.

The result is LaTeX. As in a .bib file, braces protect the words whose case the style must not change: "The {DNA} of
{Lagos}".
"""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.entry import Entry
from stylegen._convert.target_style import StyleConventions, TargetStyle, TitleCasing
from stylegen._convert.warning import ConversionWarning, WarningLevel
from stylegen._records.record import Record
from stylegen._text.capitalisation.language import has_capitalised_small_word, is_english, is_surely_foreign
from stylegen._text.capitalisation.model import TitleWord, split_words
from stylegen._text.capitalisation.protection import common_words
from stylegen._text.capitalisation.sentence_case import (
    RecasedTitle,
    is_all_capitals,
    is_title_case,
    to_sentence_case,
)
from stylegen._text.capitalisation.species import species_names, sure_species_names
from stylegen._text.capitalisation.title_case import headline, kept_in_title_case, to_title_case
from stylegen._text.journal_names.abbreviations import is_abbreviated
from stylegen._text.kinds import KINDS
from stylegen._text.latex.convert import to_latex

_CONTAINERS = ("journal", "booktitle", "series", "website")
_FEWEST_LONG_WORDS = 4
# A full stop or a comma inside the closing quotation mark belongs to the source's style, and not to the title.
_END_OF_QUOTATION = lazy_pattern(r"(?<=\w\w)[.,]?”$")
_NAME_OF_PROGRAM = lazy_pattern(r"([a-z][\w.]*)(?::| [-–—]) ")  # "tidyr: Tidy messy data"
# English title case, run over a name in another language, gives "Chemie Der Erde".
_RAISED_FOREIGN_WORD = lazy_pattern(r"(?<=\w )(?:Et|Und|Der|Des|Du|Für)(?= \w{4})")

Ranges = list[tuple[int, int]]


class _RecasedText(NamedTuple):
    text: str
    kept: list[TitleWord]
    """The words that the style must print as they are."""
    warnings: Sequence[ConversionWarning] = ()


def recased_fields(record: Record, entry: Entry, target: TargetStyle) -> tuple[dict[str, str], list[ConversionWarning]]:
    """The ``entry``'s title and the names of its containers, recased, and the warnings about their capitals."""
    fields: dict[str, str] = {}
    warnings: list[ConversionWarning] = []
    for name in ("title", *_CONTAINERS):
        if record.fields.get(name):
            fields[name], about_field = _recased_field(name, record, entry, target)
            warnings += about_field
    return fields, warnings


def _recased_field(
    name: str, record: Record, entry: Entry, target: TargetStyle
) -> tuple[str, Sequence[ConversionWarning]]:
    text = record.fields[name]
    kind = KINDS[record.kind]
    is_in_titled_book = kind.part_of == "book" and kind.name != "paper-conference"  # a conference has a name instead
    is_title = name == "title" or (name == "booktitle" and is_in_titled_book)
    case = _wanted_case(entry, name, target)
    italics = _italics(record, text) if is_title else []
    if name == "title":
        text = _END_OF_QUOTATION.sub(".”" if target.wants_stop_in_quotes(entry) else "”", text)
    if kind.is_legal or kind.title == "quotation":
        recased = _RecasedText(text, split_words(text))
    elif is_title:
        recased = _recased_title(name, text, case, italics, target.conventions)
    else:
        recased = _recased_container_name(text, case)
    return _braced(recased.text, recased.kept, italics), recased.warnings


def _recased_container_name(text: str, case: TitleCasing) -> _RecasedText:
    """The name of a journal, conference or site loses no capitals. It gains some only if it is English and in full."""
    if is_all_capitals(text):
        text = headline(to_sentence_case(text).text)
    if not is_abbreviated(text):
        text = _RAISED_FOREIGN_WORD.sub(lambda word: word[0].lower(), text)
    is_fixed = case == "sentence" or not is_english(text) or is_abbreviated(text)
    return _RecasedText(text, split_words(text) if is_fixed else kept_in_title_case(text))


def _recased_title(
    name: str, text: str, case: TitleCasing, italics: Ranges, conventions: StyleConventions
) -> _RecasedText:
    if name == "title" and (program := _NAME_OF_PROGRAM.match(text)) and program[1] not in common_words():
        rest = _recased_title(name, text[0].upper() + text[1:], case, italics, conventions)
        return rest._replace(text=text[0] + rest.text[1:], kept=[split_words(text)[0], *rest.kept])
    if not is_english(text):
        return _RecasedText(text, split_words(text), _foreign_title_warnings(name, text, case))
    if case == "sentence":
        return _title_in_sentence_case(name, text, italics, conventions.lower_subtitle)
    if case == "title":
        return _title_in_title_case(name, text, conventions)
    return _RecasedText(text, kept_in_title_case(text))


def _title_in_sentence_case(name: str, text: str, italics: Ranges, lower_subtitle: bool) -> _RecasedText:
    new, uncertain = to_sentence_case(text, lower_subtitle=lower_subtitle)
    if not is_title_case(text):
        new, uncertain = _with_subtitle_lowered(new, uncertain, text)
    new = _with_italics_as_typed(new, text, italics)
    # With lower_subtitle even lower-case words are protected, since a style would capitalise the one after a colon.
    protected = [word for word in split_words(new) if lower_subtitle or not word.text.islower()]
    # An ordinary first word needs no braces.
    kept = [word for word in protected if word.start > 0 or not word.is_plain]
    return _RecasedText(new, kept, _sentence_case_warnings(name, new, text, uncertain))


def _with_subtitle_lowered(new: str, uncertain: Sequence[TitleWord], old: str) -> RecasedTitle:
    """In "Tidal mud: A Modern Approach" only the subtitle is in title case. It may be a name, so it is flagged."""
    subtitle = old.partition(": ")[2]
    start = len(old) - len(subtitle)
    capitalised = [word for word in split_words(subtitle)[1:] if word.text.istitle() and word.key in common_words()]
    if len(capitalised) < 2 or not is_title_case(subtitle):
        return RecasedTitle(new, tuple(uncertain))
    lowered = new[: start + 1] + to_sentence_case(subtitle).text[1:]
    changed = [word for word in split_words(lowered) if word.text != new[word.start : word.end]]
    return RecasedTitle(lowered, (*uncertain, *changed))


def _title_in_title_case(name: str, text: str, conventions: StyleConventions) -> _RecasedText:
    sure = sure_species_names(text)
    warnings = [_species_warning(name, word, "note" if word in sure else "doubt") for word in species_names(text)]
    if is_all_capitals(text):  # a title all in capitals must first be lowered
        text, uncertain = to_sentence_case(text)
        warnings += _sentence_case_warnings(name, text, text, [word for word in uncertain if word.text.isupper()])
    new = to_title_case(text, small_prepositions=conventions.small_prepositions).text
    return _RecasedText(new, split_words(new), warnings)


def _wanted_case(entry: Entry, name: str, target: TargetStyle) -> TitleCasing:
    """The case that the style gives the field or, if it leaves the field alone, the one that its manual asks for."""
    if (own := target.case_of(entry, name)) != "typed":
        return own
    is_book = name == "booktitle" or KINDS[entry.kind].title == "like a book's"
    return target.conventions.book_case if is_book else target.conventions.part_case


def _foreign_title_warnings(name: str, text: str, case: TitleCasing) -> list[ConversionWarning]:
    """A title that is not English keeps its capitals, though the source's style may have changed them."""
    if (case == "sentence" and _capitalises_every_long_word(text)) or has_capitalised_small_word(text):
        return [ConversionWarning("capitals", "doubt", "check the capitals of a title that is not English", name)]
    if case == "typed" or is_surely_foreign(text):
        return []
    in_english = headline(text) if case == "title" else to_sentence_case(text).text
    is_unsure = in_english != text or (case == "sentence" and not text[1:].islower())
    message = "the title does not seem to be English, so its capitals were not changed"
    return [ConversionWarning("capitals", "doubt", message, name)] if is_unsure else []


def _capitalises_every_long_word(text: str) -> bool:
    long = [word for word in split_words(text) if len(word.text) > 3 and not word.opens]
    return len(long) >= _FEWEST_LONG_WORDS and all(word.text[0].isupper() for word in long)


def _species_warning(name: str, word: TitleWord, level: WarningLevel) -> ConversionWarning:
    return ConversionWarning(
        "capitals", level, f"“{word.text}” stays small, as part of a species’ name", name, word.text
    )


def _sentence_case_warnings(name: str, new: str, old: str, doubtful: Iterable[TitleWord]) -> list[ConversionWarning]:
    """A warning for each word that may or may not be a name, and a note if any capital was lowered."""
    warnings = []
    for word in (new[word.start : word.end] for word in doubtful):
        problem = "lost its capital, but may be a name" if word.islower() else "keeps its capital, but may be no name"
        warnings.append(ConversionWarning("capitals", "doubt", f"“{word}” {problem}", name, word))
    if new != old:
        message = "capitals were lowered for sentence case; a name made of everyday words may have lost them"
        warnings.append(ConversionWarning("recased", "note", message, name))
    return warnings


def _italics(record: Record, title: str) -> Ranges:
    """The parts of a ``title`` that the source has in italics, such as a species. Empty if half or more is italic."""
    start = record.text.find(title)
    runs = [(low - start, high - start) for low, high in record.reference.italics] if start >= 0 else []
    inside = [(max(low, 0), min(high, len(title))) for low, high in runs if low < len(title) and high > 0]
    return inside if 2 * sum(high - low for low, high in inside) < len(title) else []


def _with_italics_as_typed(new: str, old: str, italics: Ranges) -> str:
    """Restore the old capitals of the italic parts, which are names of works or of species."""
    for start, end in italics:
        new = new[:start] + old[start:end] + new[end:]
    return new


def _braced(text: str, kept: Iterable[TitleWord], italics: Ranges) -> str:
    """The text as LaTeX, with braces round the ``kept`` words and round the italic parts."""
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
