"""Trains BanPaiFen: reads the options, chooses the fields, sets up the automatic labels and runs the sampler.

The engine calls it with the user's references, and with the .bib records from which the automatic labels come.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from statistics import fmean

from stylegen._base.errors import StylegenError, UsageError, log
from stylegen._base.input import read_text
from stylegen._base.reference import Reference
from stylegen._bib.entry import Entry
from stylegen._engines.banpaifen.automatic_labels import AutomaticLabeller
from stylegen._engines.banpaifen.sampler import GibbsSampler
from stylegen._engines.banpaifen.spans import body_start
from stylegen._engines.banpaifen.topics import MOST_FIELDS, TopicModel
from stylegen._engines.banpaifen.words import core, is_year
from stylegen._engines.protocol import Settings

ITERATIONS = 300
SCHEDULE = 5000.0
BETA = 0.1
_YEAR_EARLY = ("author", "year", "title", "journal", "volume", "pages")
_YEAR_LATE = ("author", "title", "journal", "volume", "pages", "year")
_MOST_LEARNT_FIELDS = 8


def train_topics(corpus: Sequence[Reference], settings: Settings) -> TopicModel:
    """Train on the references that have no spans or, if all have spans, on all of them.

    The sampler never sees the spans. They only supply automatic labels and the default fields.
    """
    beta, schedule = _beta_and_schedule(settings)
    labelled = [reference for reference in corpus if reference.spans]
    unlabelled = [reference for reference in corpus if not reference.spans]
    texts = _bodies(unlabelled or labelled)
    if "fields" in settings.options:
        fields = tuple(map(str.strip, settings.options["fields"].split(",")))
    else:
        fields = _usual_fields(texts) if unlabelled else _fields_of(labelled)
    _check_fields(fields)

    field_of = _automatic_labels(labelled, settings, fields)
    sampler = GibbsSampler(texts, fields, field_of, beta=beta, paper=settings.paper, seed=settings.seed)
    sampler.run(settings.iterations or ITERATIONS, schedule)
    return sampler.topics()


def _beta_and_schedule(settings: Settings) -> tuple[float, float]:
    beta, schedule = settings.option("beta", BETA), settings.option("schedule", SCHEDULE)
    if not (1e-6 <= beta <= 1e6 and schedule > 0):
        raise UsageError("option beta must lie between 1e-6 and 1e6, and option schedule above 0")
    return beta, schedule


def _bodies(references: Sequence[Reference]) -> list[str]:
    """The texts without their list markers. Those that have nothing else are left out."""
    bodies = (reference.text[body_start(reference.text) :] for reference in references)
    texts = [body for body in bodies if body.strip()]
    if not texts:
        raise StylegenError("banpaifen needs references to train on, and none has any words")
    return texts


def _check_fields(fields: Sequence[str]) -> None:
    if not (2 <= len(fields) <= MOST_FIELDS and len(set(fields)) == len(fields) and all(fields)):
        raise UsageError(f"banpaifen needs 2 to {MOST_FIELDS} different fields, as in fields=author,title,journal,year")


def values_of(entry: Entry) -> Iterator[tuple[str, str]]:
    """A record's fields as bare words. As in the paper, a book title counts as a journal."""
    values = {field: entry.text(field) for field in ("title", "year", "pages", "publisher", "address")}
    values["author"] = " ".join(f"{person.given} {person.surname}".strip() for person in entry.people("author"))
    values["journal"] = entry.text("journal") or entry.text("booktitle")
    return ((field, text) for field, text in values.items() if text.strip())


def _automatic_labels(
    labelled: Sequence[Reference], settings: Settings, fields: Sequence[str]
) -> Callable[[str], str | None] | None:
    """The function that gives a word its automatic label, or None if the user has asked for no labels."""
    supervision = settings.option("labels", "auto")
    if supervision == "none":
        return None
    if supervision != "auto":
        raise UsageError(f"option labels is auto or none, not {supervision!r}")
    word_list = settings.options.get("common_words")
    common_words = read_text(word_list).split() if word_list else []
    labeller = AutomaticLabeller(_known_values(labelled, settings.entries), common_words, settings.paper)
    unknown = set(fields) - labeller.fields
    if unknown and "fields" in settings.options:
        log.warning("no automatic labels for %s: the known records have no such field", ", ".join(sorted(unknown)))
    return labeller.field_of


def _known_values(labelled: Sequence[Reference], entries: Sequence[Entry]) -> Iterator[tuple[str, str]]:
    """The field and the text of each value in the records, and of each span in the labelled references."""
    for entry in entries:
        yield from values_of(entry)
    for reference in labelled:
        for label, start, end in reference.spans:
            yield _topic(label), reference.text[start:end]


def _topic(label: str) -> str:
    """The topic for a label. Labels with the same vocabulary share one."""
    return {"booktitle": "journal", "editor": "author"}.get(label, label)


def _usual_fields(texts: Sequence[str]) -> tuple[str, ...]:
    """The usual order of fields, with the year where most of these references have it."""
    votes = 0
    for words in map(str.split, texts):
        place = next((place for place, word in enumerate(words) if is_year(core(word))), None)
        if place is not None:
            votes += 1 if place < len(words) / 2 else -1
    return _YEAR_EARLY if votes > 0 else _YEAR_LATE


def _fields_of(labelled: Sequence[Reference]) -> tuple[str, ...]:
    """A corpus's commonest labels, in the order of their mean places."""
    places = defaultdict(list)
    for reference in labelled:
        for label, start, _ in reference.spans:
            if label not in ("marker", "editor"):
                places[_topic(label)].append(start / len(reference.text))
    commonest = sorted(places, key=lambda field: -len(places[field]))[:_MOST_LEARNT_FIELDS]
    return tuple(sorted(commonest, key=lambda field: fmean(places[field])))
