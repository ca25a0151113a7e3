"""The small models behind records, each trained without a tenth of its data and measured on that tenth.

python benchmarks/record_models.py DATA
"""

import argparse
import logging
from collections.abc import Iterable
from pathlib import Path
from zlib import crc32

from stylegen._records.extraction import draft_record
from stylegen._records.kinds.model import kind_features
from stylegen._records.kinds.punctuation_features import layout_of
from stylegen._text.hashed_models import BinaryClassifier, MulticlassClassifier
from stylegen._text.names import classifiers
from stylegen._training.recipes import kinds, name_examples, records
from stylegen._training.regression import fit_weights


def is_held_out(key: str) -> bool:
    return crc32(key.encode()) % 10 == 0


def share(outcomes: Iterable[bool]) -> str:
    counted = list(outcomes)
    return f"{sum(counted) / len(counted):.1%} of {len(counted):,}"


def measure_organisations(data: Path) -> None:
    bodies = name_examples.organisation_names(data)
    people = name_examples.stated_people(records.read_entries(data), bodies)
    journals = sorted({row[0] for row in name_examples.read_names(data / "names" / "journals.tsv")})
    seen_people = [person for person in people if not is_held_out(person.family)]
    examples = name_examples.organisation_examples(
        seen_people, [name for name in bodies if not is_held_out(name)], journals, 0
    )
    model = BinaryClassifier(fit_weights(examples, bits=records.ORGANISATION_BITS))

    def is_organisation(name: str) -> bool:
        return model(classifiers.organisation_features(name)) > classifiers.FOR_ORGANISATION

    print("organisations found:", share(is_organisation(name) for name in bodies if is_held_out(name) and " " in name))
    unseen = (f"{person.given} {person.surname}" for person in people if is_held_out(person.family))
    print("people taken for one:", share(map(is_organisation, unseen)))


def measure_kinds(data: Path) -> None:
    rendered = kinds.rendered(data, 0)
    stored = kinds.train((reference for reference in rendered if not is_held_out(reference.key or "")), 0)
    model = MulticlassClassifier(stored.arrays["weights"], stored.meta["kinds"])
    unseen = [reference for reference in rendered if is_held_out(reference.key or "")]
    features = (kind_features(draft_record(each).fields, layout_of(each)) for each in unseen)
    found = (model.classes[model.scores(some).argmax()] for some in features)
    print("kinds of rendered works:", share(kind == each.kind for kind, each in zip(found, unseen, strict=True)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    data = parser.parse_args().data
    logging.disable(logging.WARNING)
    measure_organisations(data)
    measure_kinds(data)


if __name__ == "__main__":
    main()
