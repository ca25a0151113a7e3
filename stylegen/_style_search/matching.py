"""Which CSL style is a list in? Parse it, print its records in the likely styles, and compare."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import accumulate
from statistics import fmean

from stylegen._base.errors import UsageError
from stylegen._base.reference import Reference
from stylegen._base.workers import Workers
from stylegen._pipelines.many_files import Files
from stylegen._pipelines.model_choice import ModelSource
from stylegen._pipelines.parse.api import parse
from stylegen._read.api import Source, read_printed_references
from stylegen._records.record import Record
from stylegen._style_search.comparison import fit
from stylegen._style_search.index import Index
from stylegen._style_search.indexing import installed_index
from stylegen._style_search.result import CLOSE, Difference, StyleMatch, StyleMatches
from stylegen._style_search.samples import Sample
from stylegen._style_search.search import Candidate, search

_MOST_SAMPLES = 30
_MOST_MATCHES = 5
_AS_LIKELY = 1.5


def check_call(among: str, workers: Workers, source: Source | Files) -> None:
    if among != "csl":
        raise UsageError(f"cannot search among {among!r}; the one choice is csl")
    if workers.are_parallel and not isinstance(source, Files):
        raise UsageError("--among searches for one list in one process, and takes neither --jobs nor --scheduler")


def match_styles(
    source: Source, *, model: ModelSource = None, split: str = "auto", encoding: str | None = None
) -> StyleMatches:
    """The arguments are those of :func:`stylegen.parse`."""
    references = list(read_printed_references(source, split, encoding))
    return match_samples(samples_of(references, model), len(references))


def match_records(records: Sequence[Record]) -> StyleMatches:
    """As :func:`match_styles`, for a list that is already parsed."""
    return match_samples([Sample(records[place], place + 1) for place in _spread(len(records))], len(records))


def samples_of(references: Sequence[Reference], model: ModelSource = None) -> list[Sample]:
    """Of a long list, only some references are compared. The start is parsed whole, for the sake of its dashes."""
    places = _spread(len(references))
    records = list(parse(references[: max(places, default=-1) + 1], model=model))
    return [Sample(records[place], place + 1) for place in places]


def _spread(count: int) -> list[int]:
    """Places spread evenly over the first few hundred."""
    reach = min(count, 10 * _MOST_SAMPLES)
    return sorted({step * reach // _MOST_SAMPLES for step in range(_MOST_SAMPLES)}) if count else []


def match_samples(samples: Sequence[Sample], references: int) -> StyleMatches:
    index = installed_index()
    groups = _grouped(search(index, samples)) if samples else []
    found = [_match(index, group, samples) for group in groups[:_MOST_MATCHES]]
    # The order also weighs what the list lacks, so a runner-up may be nearer in characters. It scores no higher.
    scores = accumulate((match.score for match in found), min)
    found = [replace(match, score=score) for match, score in zip(found, scores, strict=True)]
    if found and found[0].score >= CLOSE:
        return StyleMatches(tuple(match for match in found if match.score >= CLOSE), (), references, len(samples))
    return StyleMatches((), tuple(found[:3]), references, len(samples))


def _grouped(ranked: Sequence[Candidate]) -> list[list[Candidate]]:
    """Styles that print the list the same, but not those that only do so for want of fields that it leaves out."""
    groups: list[list[Candidate]] = []
    for candidate in ranked:
        for group in groups:
            if group[0].texts == candidate.texts and candidate.cost - group[0].cost < _AS_LIKELY:
                group.append(candidate)
                break
        else:
            groups.append([candidate])
    return groups


def _match(index: Index, group: list[Candidate], samples: Sequence[Sample]) -> StyleMatch:
    best, *others = group
    pairs = [(sample, best.comparisons[sample.place]) for sample in samples]
    return StyleMatch(
        style=f"csl:{best.name}",
        title=best.title,
        score=score_of((sample, comparison.edits) for sample, comparison in pairs),
        same=tuple(f"csl:{other.name}" for other in others),
        journals=tuple(index.journals.get(best.name, ())),
        differences=tuple(Difference(sample.place, sample.text, each.text) for sample, each in pairs if each.edits),
        variant=best.dialect,
    )


def score_of(edits: Iterable[tuple[Sample, float]]) -> float:
    return round(fmean(fit(sample.text, count) * sample.can_show_a_style for sample, count in edits), 3)
