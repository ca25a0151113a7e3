"""Finds the CSL or built-in style of an example list, for ``convert --like``."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import cast

from stylegen._base.errors import StylegenError, Unrenderable, log
from stylegen._bib.entry import Entry
from stylegen._pipelines.identify.run import identify_with_hmms
from stylegen._pipelines.identify.verdict import Identification
from stylegen._pipelines.model_choice import ModelSource
from stylegen._read.api import Source, read_references
from stylegen._records.writers.latex_values import latex_fields
from stylegen._render.protocol import Renderer
from stylegen._render.registry import load_style
from stylegen._render.style_names import BUILT_IN
from stylegen._style_search.comparison import edits_between
from stylegen._style_search.matching import match_samples, samples_of, score_of
from stylegen._style_search.result import CLOSE_SCORE
from stylegen._style_search.samples import SampleReference

_BUILT_IN_TRIED = 2


def style_like(example: Source, *, split: str = "auto", model: ModelSource = None) -> str:
    """The name of the CSL or built-in style that prints the ``example`` best. It is an error if none comes close."""
    references = list(read_references(example, split=split))
    source = str(example) if isinstance(example, Path) else "the example"
    if not references:
        raise StylegenError(f"{source}: no references to take a style from")
    samples = samples_of(references, model)
    found = match_samples(samples, len(references))
    scores = {
        match.style + ("" if match.variant == "default" else f":{match.variant}"): match.score
        for match in (found.matches or found.nearest)[:1]
    }
    # Some built-in styles, such as BibTeX's own, have no CSL style.
    scores |= dict(_built_in_scores(samples))
    best = max(scores, key=scores.__getitem__)
    if scores[best] < CLOSE_SCORE:
        raise StylegenError(
            f"{source}: no close match among the styles; the nearest is {best} (fit {scores[best]:.0%})"
        )
    log.info("%s is taken to be in %s (fit %.0f%%)", source, best, 100 * scores[best])
    return best


def _built_in_scores(samples: Sequence[SampleReference]) -> Iterator[tuple[str, float]]:
    """The score of each variant of the built-in styles that the HMMs rank highest."""
    ranking = cast(Identification, identify_with_hmms([sample.record.text for sample in samples])).ranking
    for name in [score.style for score in ranking if score.style in BUILT_IN][:_BUILT_IN_TRIED]:
        style = load_style(name)
        for variant in style.variants:
            yield f"{name}:{variant}", score_of((sample, _edits(style, variant, sample)) for sample in samples)


def _edits(style: Renderer, variant: str, sample: SampleReference) -> float:
    """The edit distance from the sample to the style's rendering, whose marker is dropped if the sample has none."""
    entry = Entry("example", sample.record.type, latex_fields(sample.record))
    try:
        printed = style.render(entry, sample.number, variant)
    except Unrenderable:
        return len(sample.text)
    start = next((end for label, _, end in printed.spans if label == "marker" and not sample.has_marker), 0)
    return edits_between(sample.text, " ".join(printed.text[start:].split()))
