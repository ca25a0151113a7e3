"""Finds the CSL styles that fit a list and scores them, for ``identify --among csl`` and the server."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import accumulate
from statistics import fmean

from stylegen._base.errors import UsageError
from stylegen._base.reference import Reference
from stylegen._base.workers import Workers
from stylegen._pipelines.many_files import Files
from stylegen._pipelines.model_choice import ModelSource
from stylegen._pipelines.parse.run import parse
from stylegen._read.api import Source, read_printed_references
from stylegen._records.record import Record
from stylegen._style_search.comparison import fit
from stylegen._style_search.index import StyleIndex
from stylegen._style_search.indexing import installed_index
from stylegen._style_search.result import CLOSE_SCORE, PrintedDifference, StyleMatch, StyleMatches
from stylegen._style_search.samples import SampleReference
from stylegen._style_search.search import CandidateStyle, search

_MOST_SAMPLES = 30
_MOST_MATCHES = 5
_MOST_NEAREST = 3
_AS_LIKELY = 1.5
"""Styles that print the same text are listed as one match if their costs differ by less than this."""


def check_call(among: str, workers: Workers, source: Source | Files) -> None:
    """Refuse arguments of ``identify`` that the search cannot honour."""
    if among != "csl":
        raise UsageError(f"cannot search among {among!r}; the one choice is csl")
    if workers.are_parallel and not isinstance(source, Files):
        raise UsageError("--among searches for one list in one process, and takes neither --jobs nor --scheduler")


def match_styles(
    source: Source, *, model: ModelSource = None, split: str = "auto", encoding: str | None = None
) -> StyleMatches:
    """The CSL styles that fit the list in ``source``. The arguments are those of :func:`stylegen.parse`."""
    references = list(read_printed_references(source, split, encoding))
    return match_samples(samples_of(references, model), len(references))


def match_records(records: Sequence[Record]) -> StyleMatches:
    """As :func:`match_styles`, for a list that is already parsed."""
    return match_samples(
        [SampleReference(records[place], place + 1) for place in _sample_places(len(records))], len(records)
    )


def samples_of(references: Sequence[Reference], model: ModelSource = None) -> list[SampleReference]:
    """The references to try the styles on. Those between them are parsed too, since a dash may refer to them."""
    places = _sample_places(len(references))
    records = list(parse(references[: max(places, default=-1) + 1], model=model))
    return [SampleReference(records[place], place + 1) for place in places]


def _sample_places(count: int) -> list[int]:
    """Places spread evenly over the first few hundred."""
    reach = min(count, 10 * _MOST_SAMPLES)
    return sorted({step * reach // _MOST_SAMPLES for step in range(_MOST_SAMPLES)}) if count else []


def match_samples(samples: Sequence[SampleReference], references: int) -> StyleMatches:
    """The styles that fit the ``samples``, which come from a list of this many ``references``."""
    index = installed_index()
    groups = _grouped(search(index, samples)) if samples else []
    found = [_match(index, group, samples) for group in groups[:_MOST_MATCHES]]
    # The ranking also weighs absent fields, so a runner-up may be nearer in characters. Its score is capped.
    scores = accumulate((match.score for match in found), min)
    found = [replace(match, score=score) for match, score in zip(found, scores, strict=True)]
    if found and found[0].score >= CLOSE_SCORE:
        return StyleMatches(tuple(match for match in found if match.score >= CLOSE_SCORE), (), references, len(samples))
    return StyleMatches((), tuple(found[:_MOST_NEAREST]), references, len(samples))


def _grouped(ranked: Sequence[CandidateStyle]) -> list[list[CandidateStyle]]:
    """Group the styles that print the list the same and are about as likely. Each group's best style comes first."""
    groups: list[list[CandidateStyle]] = []
    for candidate in ranked:
        for group in groups:
            if group[0].texts == candidate.texts and candidate.cost - group[0].cost < _AS_LIKELY:
                group.append(candidate)
                break
        else:
            groups.append([candidate])
    return groups


def _match(index: StyleIndex, group: list[CandidateStyle], samples: Sequence[SampleReference]) -> StyleMatch:
    best, *others = group
    pairs = [(sample, best.comparisons[sample.place]) for sample in samples]
    return StyleMatch(
        style=f"csl:{best.name}",
        title=best.title,
        score=score_of((sample, comparison.edits) for sample, comparison in pairs),
        same=tuple(f"csl:{other.name}" for other in others),
        journals=tuple(index.journals.get(best.name, ())),
        differences=tuple(
            PrintedDifference(sample.place, sample.text, each.text) for sample, each in pairs if each.edits
        ),
        variant=best.dialect,
    )


def score_of(edits: Iterable[tuple[SampleReference, float]]) -> float:
    """The mean fit of the samples, given the number of edits for each. One that cannot show a style counts 0."""
    return round(fmean(fit(sample.text, count) if sample.can_show_a_style else 0 for sample, count in edits), 3)
