"""Learns how the words of journals' names are abbreviated, for ``python -m stylegen.models DATA short_journals``.

The source is ``names/journals.tsv``. The pyiso4 package is not used: it agreed with that list on 51% of a sample,
failed on 1%, takes most of a second to load, and needs a GPL library.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path

from stylegen._base.model_file import ModelData, write_model_file
from stylegen._text.folding import words
from stylegen._text.hashed_models import VERSION
from stylegen._text.journal_names.abbreviations import OMITTED, SHORT_JOURNALS_FILE, Abbreviations, kept_words
from stylegen._training.recipes.name_examples import read_names

_FEWEST_USES = 2
_TIMES_AS_OFTEN = 3


def rebuild(data: Path, seed: int) -> None:
    of_word, forms = learn(read_names(data / "names" / "journals.tsv"))
    meta = {"version": VERSION, "words": of_word, "forms": sorted(forms)}
    write_model_file(SHORT_JOURNALS_FILE, "short_journals", ModelData(meta, {}))


def learn(journals: Iterable[Sequence[str]]) -> Abbreviations:
    """Learn each word's commonest short form, and which forms are surely short, from rows of full and short names."""
    forms_of_word: defaultdict[str, Counter[str]] = defaultdict(Counter)
    uses_as_form: Counter[str] = Counter()
    uses_as_word: Counter[str] = Counter()
    for name, short_name, *_ in journals:
        if "." not in name and name != short_name:
            uses_as_word.update(words(name))
        for word, form in _aligned_words(name, short_name):
            forms_of_word[word][form] += 1
            if form != word:
                uses_as_form[form] += 1
    forms = frozenset(form for form, uses in uses_as_form.items() if _is_abbreviation(form, uses, uses_as_word[form]))
    return Abbreviations(_commonest_forms(forms_of_word, forms), forms)


def _aligned_words(name: str, short_name: str) -> list[tuple[str, str]]:
    """Each word of a journal's name with its short form. Empty unless the two names match word for word."""
    full, short = words(" ".join(kept_words(name))), words(short_name)
    if 1 < len(full) == len(short) and full != short and all(map(_may_stand_for, short, full)):
        return list(zip(full, short, strict=True))
    return []


def _is_abbreviation(form: str, uses_as_form: int, uses_as_word: int) -> bool:
    """Whether a form is far more often short for a word ("phys") than a word itself ("man").

    A single letter names a section, except for the J, Q and Z of Journal, Quarterly and Zeitschrift.
    """
    is_mostly_short = uses_as_form >= max(_FEWEST_USES, _TIMES_AS_OFTEN * uses_as_word)
    return is_mostly_short and form not in OMITTED and (len(form) > 1 or form in "jqz")


def _commonest_forms(forms_of_word: dict[str, Counter[str]], abbreviations: frozenset[str]) -> dict[str, str]:
    """The commonest form of each word that was seen often enough and is not itself an abbreviation."""
    return {
        word: forms.most_common(1)[0][0]
        for word, forms in sorted(forms_of_word.items())
        if word.isalpha() and forms.total() >= _FEWEST_USES and word not in abbreviations
    }


def _may_stand_for(form: str, word: str) -> bool:
    """Whether the form begins as the word does and has its letters in the same order, as "natl" does for "national"."""
    letters = iter(word)
    return form[0] == word[0] and all(letter in letters for letter in form)
