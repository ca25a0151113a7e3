"""Finds the CSL or built-in style of an example list, for ``convert --like``."""

from collections.abc import Sequence
from pathlib import Path

from stylegen._base.errors import StylegenError, log
from stylegen._base.reference import Reference
from stylegen._comparison.candidates import CandidateStyle
from stylegen._comparison.samples import SampleReference
from stylegen._pipelines.identify.reprinting import ranked_variants
from stylegen._pipelines.identify.sampling import samples_of
from stylegen._pipelines.identify.verdict import judge_list, judge_references
from stylegen._pipelines.model_choice import ModelSource, resolve_hmms, resolve_model
from stylegen._read.api import Source, read_references
from stylegen._style_search.csl_styles import CslStyles
from stylegen._style_search.search import search

_LEAST_SCORE = 0.5
"""More differences are allowed than in a close match, since a style with a warning serves the user better than none."""


def style_like(example: Source, *, split: str = "auto", model: ModelSource = None) -> str:
    """The name of the CSL or built-in style that prints the ``example`` best.

    If that is only close to the example, a warning says how they differ. It is an error if no style comes close.
    """
    references = list(read_references(example, split=split))
    source = str(example) if isinstance(example, Path) else "the example"
    if not references:
        raise StylegenError(f"{source}: no references to take a style from")
    samples = samples_of(references, resolve_model(model=model))
    # Some built-in styles, such as BibTeX's own, have no CSL style.
    candidates = _best_csl_style(samples) | _best_built_in_style(samples)
    name = max(candidates, key=lambda name: candidates[name].judgement.comparison.score)
    judgement = candidates[name].judgement
    percent = f"{judgement.comparison.score:.0%}"
    # A bad parse keeps whole stretches of the text in one field, which any style then prints as given.
    is_chance = all(sample.record.doubtful for sample in samples) and not judgement.comparison.faithful_count
    if judgement.comparison.score < _LEAST_SCORE or is_chance:
        raise StylegenError(f"{source}: no close match among the styles; the nearest is {name} (fit {percent})")
    log.info("%s is taken to be in %s (fit %s)", source, name, percent)
    if differences := judgement.differences(name):
        log.warning("%s is only close to that style. %s", source, " ".join(differences))
    return name


def _best_csl_style(samples: Sequence[SampleReference]) -> dict[str, CandidateStyle]:
    return {
        f"csl:{best.name}" + ("" if best.variant == "default" else f":{best.variant}"): best
        for best in search(CslStyles(), samples)[:1]
    }


def _best_built_in_style(samples: Sequence[SampleReference]) -> dict[str, CandidateStyle]:
    hmms = resolve_hmms()
    _, evidence = judge_references(hmms, [Reference(sample.text) for sample in samples])
    ranked = ranked_variants(hmms, judge_list(hmms, evidence), len(samples), samples)
    return {f"{best.name}:{best.variant}": best for best in ranked[:1]}
