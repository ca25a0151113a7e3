"""Finds the CSL or .bst styles that fit a list and scores them, for ``identify --among`` and the server."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, takewhile
from pathlib import Path

from stylegen._base.errors import UsageError
from stylegen._base.output import PathLike
from stylegen._base.workers import Workers
from stylegen._comparison.candidates import CandidateStyle
from stylegen._comparison.samples import SampleReference
from stylegen._pipelines.identify.sampling import samples_of, samples_of_records
from stylegen._pipelines.many_files import Files
from stylegen._pipelines.model_choice import ModelSource, resolve_model
from stylegen._read.api import Source, read_printed_references
from stylegen._records.record import Record
from stylegen._style_search.collection import StyleCollection
from stylegen._style_search.result import PrintedDifference, StyleMatch, StyleMatches
from stylegen._style_search.search import search

_MOST_MATCHES = 5
_MOST_NEAREST = 3
_AS_LIKELY = 1.5
"""Styles that print the same text are listed as one match if their costs differ by less than this."""


def check_call(among: PathLike, workers: Workers, source: Source | Files) -> None:
    """Refuse arguments of ``identify`` that the search cannot honour."""
    if among not in ("csl", "bst") and not (str(among) and Path(among).is_dir()):
        raise UsageError(f"cannot search among {str(among)!r}; give csl, bst or a folder of .bst files")
    if workers.are_parallel and not isinstance(source, Files):
        raise UsageError("--among searches for one list in one process, and takes neither --jobs nor --scheduler")


def collection_named(among: PathLike) -> StyleCollection:
    if among == "csl":
        from stylegen._style_search.csl_styles import CslStyles

        return CslStyles()
    from stylegen._style_search.bst_styles import BstStyles

    return BstStyles(None if among == "bst" else Path(among))


def match_styles(
    source: Source,
    among: PathLike = "csl",
    *,
    model: ModelSource = None,
    split: str = "auto",
    encoding: str | None = None,
) -> StyleMatches:
    """The styles that fit the list in ``source``. The arguments are those of :func:`stylegen.identify`."""
    references = list(read_printed_references(source, split, encoding))
    samples = samples_of(references, resolve_model(model=model))
    return _match_samples(collection_named(among), samples, len(references))


def match_records(records: Sequence[Record]) -> StyleMatches:
    """The CSL styles that fit a list that is already parsed."""
    return _match_samples(collection_named("csl"), samples_of_records(records), len(records))


def _match_samples(styles: StyleCollection, samples: Sequence[SampleReference], references: int) -> StyleMatches:
    """The styles that fit the ``samples``, which come from a list of this many ``references``."""
    groups = _grouped(search(styles, samples))[:_MOST_MATCHES] if samples else []
    found = [_match(styles, group) for group in groups]
    # The ranking also weighs absent fields, so a runner-up may be nearer in characters. Its score is capped.
    scores = accumulate((match.score for match in found), min)
    found = [replace(match, score=score) for match, score in zip(found, scores, strict=True)]
    if not found or found[0].fit == "unknown":
        return StyleMatches((), tuple(found[:_MOST_NEAREST]), references, len(samples))
    matches = tuple(match for match in found if match.fit != "unknown")
    differences = tuple(groups[0][0].judgement.differences(matches[0].style))
    bst = _names_of_same(matches) if styles.is_bst else ()
    return StyleMatches(matches, (), references, len(samples), differences, bst)


def _names_of_same(matches: Sequence[StyleMatch]) -> tuple[str, ...]:
    """Those of the best matches that the list is in, up to the first that is only close."""
    same = takewhile(lambda match: match.fit == "same", matches)
    files = (name for match in same for name in (match.style, *match.same))
    return tuple(dict.fromkeys(Path(name).stem for name in files))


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


def _match(styles: StyleCollection, group: list[CandidateStyle]) -> StyleMatch:
    best, *others = group
    differing = (reprint for reprint in best.reprints.values() if reprint.edits)
    return StyleMatch(
        style=styles.public_name(best.name),
        title=best.title,
        score=best.judgement.comparison.score,
        same=tuple(styles.public_name(other.name) for other in others),
        journals=tuple(styles.index.journals.get(best.name, ())),
        differences=tuple(PrintedDifference(each.sample.place, each.sample.text, each.text) for each in differing),
        variant=best.variant,
        fit=best.judgement.fit,
    )
