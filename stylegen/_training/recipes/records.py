"""Builds the models of names and the lexicon of journals, for ``python -m stylegen.models DATA records``.

They are used when labelled spans are turned into records.
"""

from pathlib import Path

from stylegen._base.model_file import ModelData, write_model_file
from stylegen._bib.entry import Entry
from stylegen._bib.reader import read_bib_folder
from stylegen._text.hashed_models import MODELS_FILE, VERSION, BinaryClassifier
from stylegen._text.journal_names.known import journal_key
from stylegen._training.recipes import name_examples
from stylegen._training.regression import fit_weights, hashed_lexicon

ORGANISATION_BITS = 18
_SHORTEST_JOURNAL = 3


def read_entries(data: Path) -> list[Entry]:
    return [*read_bib_folder(data / "bib"), *read_bib_folder(data / "more-bib")]


def rebuild(data: Path, seed: int) -> None:
    entries = read_entries(data)
    organisations = name_examples.organisation_names(data)
    people = name_examples.stated_people(entries, organisations)
    journals = name_examples.read_names(data / "names" / "journals.tsv")
    full_journal_names = sorted({row[0] for row in journals})
    organisation_weights = fit_weights(
        name_examples.organisation_examples(people, organisations, full_journal_names, seed), bits=ORGANISATION_BITS
    )
    journal_names = {name for row in journals for name in row} | {entry.text("journal") for entry in entries}
    arrays = {
        "organisation": organisation_weights,
        "family_name": fit_weights(name_examples.family_name_examples(people), bits=17),
        "initials": fit_weights(name_examples.initials_examples(people, seed), bits=15),
    }
    lexicons = {
        "organisations": hashed_lexicon(
            name_examples.surprising_organisations(BinaryClassifier(organisation_weights), organisations)
        ),
        "journals": hashed_lexicon(key for key in map(journal_key, journal_names) if len(key) >= _SHORTEST_JOURNAL),
    }
    write_model_file(MODELS_FILE, "records", ModelData({"version": VERSION}, {**arrays, **lexicons}))
