"""Checks the HMMs' verdict on a list, by printing its parsed records in the styles that they rank highest.

An HMM has only to beat the style-free model, so a mere relative of the list's style wins by a wide margin. The reprint
shows whether the list is in that style, or differs from it throughout. Importing this module loads pybtex.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, partial

from stylegen._comparison.absent_fields import absences_in
from stylegen._comparison.candidates import CandidateStyle, best_candidates, most_informative_first
from stylegen._comparison.printers import RendererPrinter
from stylegen._comparison.probe_entries import features_of_style, make_probes
from stylegen._comparison.samples import Interpretation, SampleReference
from stylegen._engines.hmm.engine import UNKNOWN, StyleHmms
from stylegen._pipelines.identify.verdict import Identification, StyleScore, is_built_in
from stylegen._render.registry import load_style
from stylegen._render.style_names import bst_files_of
from stylegen._render.template_renderer import TemplateRenderer

_MOST_STYLES = 5
_FURTHEST_BEHIND = 10.0
"""A style is tried only if its HMM is within these log odds of the best, for each reference."""
# What the HMMs' log odds count for beside the cost of the reprints. The first few count for less, because an HMM with
# many variants pays for choosing one in each reference, though a list chooses only once.
_FIRST_ODDS, _WEIGHT_OF_FIRST_ODDS, _WEIGHT_OF_FURTHER_ODDS = 4.0, 0.1, 0.5
_OTHER_VARIANT_COST = 1.0
"""For a variant other than the one that the HMMs chose or, in another style, the default."""
_LEAST_SCORE_IF_HMMS_AGREE = 0.3
"""A list is still close to the HMMs' own winner with this score, however many differences it has."""
_FIRST_SAMPLES, _AFTER_FIRST_ROUND = 8, 8
# Another variant's .bst files are named too if its cost is within so much of the best, and so much for each reference.
_BST_MARGIN, _BST_MARGIN_PER_REFERENCE = 4.0, 1.0
_NEXT_BST_FILE_COST = 2.0
"""Of the files that print one variant, each is this much less likely than the one before."""
# The references of a list share their writer's habits, so a difference in cost is about this many times too large.
_TEMPERATURE = 2.0


def ranked_variants(
    hmms: StyleHmms, by_hmms: Identification, count: int, samples: Sequence[SampleReference]
) -> list[CandidateStyle]:
    """The variants of built-in styles that print the ``samples`` best, best first.

    ``by_hmms`` is the verdict of the ``hmms`` on the whole list, which has ``count`` references.
    """
    styles = [score for score in by_hmms.ranking if is_built_in(hmms, score.style)]
    candidates = list(_candidates(by_hmms, styles[:_MOST_STYLES], count, samples))
    first = most_informative_first(samples)[:_FIRST_SAMPLES]
    # In the first round the HMMs' opinion counts only as much as it would for so few references.
    opening = [replace(each, prior_cost=each.prior_cost * len(first) / len(samples)) for each in candidates]
    prior_costs = {(each.name, each.variant): each.prior_cost for each in candidates}
    finalists = [
        replace(each, prior_cost=prior_costs[each.name, each.variant]).tried_on(samples, thorough=True)
        for each in best_candidates([each.tried_on(first) for each in opening], _AFTER_FIRST_ROUND)
    ]
    return sorted(finalists, key=lambda each: each.cost)


def _candidates(
    by_hmms: Identification, styles: Sequence[StyleScore], count: int, samples: Sequence[SampleReference]
) -> Iterator[CandidateStyle]:
    absences = absences_in(samples)
    for score in styles:
        behind = (styles[0].log_odds - score.log_odds) / count
        if behind > _FURTHEST_BEHIND:
            continue
        renderer, hmm_cost = load_style(score.style), _cost_of_lagging(behind) * len(samples)
        expected = by_hmms.variant if score.style == by_hmms.style else renderer.variants[0]
        for variant in renderer.variants:
            features = _features_of_variant(score.style, variant)
            yield CandidateStyle(
                score.style,
                variant,
                partial(RendererPrinter, renderer, variant),
                [absence for absence in absences if absence.counts_against(features)],
                prior_cost=hmm_cost + _OTHER_VARIANT_COST * (variant != expected),
                is_bst=variant in bst_files_of(score.style),
            )


def _cost_of_lagging(odds_behind: float) -> float:
    first = min(odds_behind, _FIRST_ODDS)
    return _WEIGHT_OF_FIRST_ODDS * first + _WEIGHT_OF_FURTHER_ODDS * (odds_behind - first)


@cache
def _features_of_variant(style: str, variant: str) -> set[str]:
    return features_of_style(RendererPrinter(load_style(style), variant), _complete_works())


@cache
def _complete_works() -> list[Interpretation]:
    return make_probes(seed=0, most_of_a_kind=1)


def checked_verdict(by_hmms: Identification, ranked: Sequence[CandidateStyle]) -> Identification:
    """The verdict that the ``ranked`` variants give, in place of that of the HMMs alone."""
    best, ranking = ranked[0], _with_probabilities(by_hmms.ranking, ranked)
    fit = best.judgement.fit
    is_close_for_hmms = best.name == by_hmms.style and best.judgement.comparison.score >= _LEAST_SCORE_IF_HMMS_AGREE
    if fit == "unknown" and not is_close_for_hmms:
        return Identification(UNKNOWN, ranking, [], by_hmms.references, fit="unknown")
    renderer = load_style(best.name)
    assert isinstance(renderer, TemplateRenderer)
    known_as = renderer.known_as(best.variant) or best.variant
    return Identification(
        best.name,
        ranking,
        _alike(by_hmms, ranked),
        by_hmms.references,
        best.variant,
        known_as,
        fit="same" if fit == "same" else "close",
        differences=best.judgement.differences(known_as),
        bst=_bst_files(ranked) if fit == "same" else [],
    )


def _bst_files(ranked: Sequence[CandidateStyle]) -> list[str]:
    """The files of the best variant and of those that fit about as well, the likeliest first."""
    highest_cost = ranked[0].cost + _BST_MARGIN + _BST_MARGIN_PER_REFERENCE * len(ranked[0].reprints)
    files = [
        (each.cost + place * _NEXT_BST_FILE_COST, name)
        for each in ranked
        if each.is_bst and each.cost <= highest_cost and each.judgement.fit == "same"
        for place, name in enumerate(bst_files_of(each.name)[each.variant])
    ]
    return list(dict.fromkeys(name for _, name in sorted(files)))


def _with_probabilities(ranking: Sequence[StyleScore], ranked: Sequence[CandidateStyle]) -> list[StyleScore]:
    """The styles that were tried to the end come first, and share the probability that the list is in one of them."""
    best_variants = {each.name: each for each in reversed(ranked)}
    odds = {name: math.exp((ranked[0].cost - each.cost) / _TEMPERATURE) for name, each in best_variants.items()}
    for_all = ranked[0].judgement.probability / sum(odds.values())
    scores = [score._replace(probability=for_all * odds.get(score.style, 0.0)) for score in ranking]
    order = list(dict.fromkeys(each.name for each in ranked))
    return sorted(scores, key=lambda score: order.index(score.style) if score.style in order else len(order))


def _alike(by_hmms: Identification, ranked: Sequence[CandidateStyle]) -> list[str]:
    """The styles that the HMMs could not tell from the winner, and those that print the samples just as it does."""
    best = ranked[0]
    group = [by_hmms.style, *by_hmms.alike]
    names = [*(group if best.name in group else ()), *(each.name for each in ranked if each.texts == best.texts)]
    return [name for name in dict.fromkeys(names) if name != best.name]
