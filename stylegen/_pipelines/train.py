"""Trains a model of any engine from bibliographies, corpora and plain lists, for ``train`` and ``evaluate``."""

import os
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from stylegen._base.errors import StylegenError, UsageError, log
from stylegen._base.output import PathLike
from stylegen._base.progress import track
from stylegen._base.reference import Reference
from stylegen._base.workers import Workers
from stylegen._bib.entry import Entry
from stylegen._bib.format_detection import is_bibliography
from stylegen._bib.reader import read_bib
from stylegen._corpus.factory import CorpusFactory, CorpusRecipe, make_recipe, style_names
from stylegen._corpus.formats import corpus_format, read_corpus
from stylegen._engines.hmm.engine import new_counts
from stylegen._engines.protocol import Engine, Settings
from stylegen._engines.registry import engine_class
from stylegen._pipelines.model_choice import ModelSource, resolve_hmms
from stylegen._read.api import read_references
from stylegen._training.engines import train_engine
from stylegen._training.hmms import count_rendered, samples_of, style_recipes, train_hmms
from stylegen.corpora import COLLECTION

Data = PathLike | Iterable[PathLike | Entry | Reference]

_DEFAULT_COUNT = 5000


@dataclass(frozen=True, kw_only=True)
class TrainingRequest:
    """The options of :func:`stylegen.train`, which describes each."""

    engine: str
    styles: PathLike | Iterable[PathLike] | None = None
    count: int | None = None
    noise: float = 0.5
    seed: int = 0
    model: ModelSource = None
    fresh: bool = False
    iterations: int | None = None
    paper: bool = False
    template: PathLike | None = None
    harmonise: bool = True
    options: Mapping[str, str] | None = None
    encoding: str | None = None
    jobs: int = 1
    scheduler: str | None = None

    @property
    def builds_on_hmms(self) -> bool:
        """Whether training adds to existing HMMs. All other training starts from nothing."""
        return self.engine == "hmm" and not self.fresh and not self.paper


def train_model(data: Data, request: TrainingRequest) -> Engine:
    """Check the ``request``, read the ``data``, render its entries and train on the references."""
    option_names = engine_class(request.engine).option_names
    workers = Workers(request.jobs, request.scheduler)
    _check_request(request, option_names)
    entries, references = _gather(data, request.harmonise, request.encoding)
    if request.styles is not None and not entries:
        entries = read_bib(COLLECTION)
    if not entries and not references:
        raise UsageError("nothing to train on: give a .bib, a corpus, a reference list or styles")
    settings = _engine_settings(request, entries)
    recipe = _recipe(request)  # made for every engine, since it also checks the styles and the noise
    if request.engine == "hmm":
        return _train_style_hmms(entries, references, request, settings, workers)
    has_unlabelled = _has_unlabelled(references, request.engine)
    # Beside unlabelled references, the entries are rendered only if styles are named. The engine gets them anyway.
    if entries and (request.styles is not None or not has_unlabelled):
        factory = CorpusFactory(entries, recipe)
        references += track(factory.references(workers), "Rendering", len(factory))
    return train_engine(request.engine, references, settings)


def _check_request(request: TrainingRequest, option_names: Collection[str]) -> None:
    if unknown := set(request.options or ()) - set(option_names):
        raise UsageError(f"{request.engine} has no option {min(unknown)!r}; it has {', '.join(option_names) or 'none'}")
    if request.model is not None and not request.builds_on_hmms:
        raise UsageError("only the hmm engine builds on a model, and not when it starts fresh, as the paper's HMMs do")
    if request.template is not None and request.engine != "crf":
        raise UsageError("a feature template is for the crf engine")


def _engine_settings(request: TrainingRequest, entries: list[Entry]) -> Settings:
    template = Path(request.template) if request.template else None
    return Settings(request.seed, request.iterations, request.paper, template, entries, dict(request.options or {}))


def _recipe(request: TrainingRequest) -> CorpusRecipe:
    count = _DEFAULT_COUNT if request.count is None else request.count
    return make_recipe(request.styles or "all,house", count, request.noise, request.seed, variants=True, strict=False)


def _train_style_hmms(
    entries: list[Entry], references: list[Reference], request: TrainingRequest, settings: Settings, workers: Workers
) -> Engine:
    """Count the labelled and the rendered references, and adapt to the unlabelled ones by Baum-Welch."""
    base = resolve_hmms(request.model) if request.builds_on_hmms else None
    recipes = []
    if entries:
        recipes = style_recipes(style_names(request.styles or "all"), request.count, request.noise, request.seed)
    labelled = [reference for reference in references if reference.spans]
    unlabelled = [reference for reference in references if not reference.spans]
    corpus_counts = (
        base.empty_counts() if base else new_counts([*labelled, *samples_of(entries, recipes)], paper=request.paper)
    )
    count_rendered(corpus_counts.count(labelled), entries, recipes, workers)
    return train_hmms(base, corpus_counts, unlabelled, settings)


def _has_unlabelled(references: list[Reference], engine: str) -> bool:
    """Whether any reference lacks labels. That is an error, unless the engine is BanPaiFen, which learns from such."""
    unlabelled = [reference for reference in references if not reference.spans]
    if unlabelled and engine != "banpaifen":
        raise StylegenError(f"the {engine} engine needs labelled references; this has none: {unlabelled[0].text[:60]}")
    return bool(unlabelled)


def _gather(data: Data, harmonise: bool, encoding: str | None) -> tuple[list[Entry], list[Reference]]:
    """Read the ``data`` and sort it into entries, which are yet to be rendered, and references."""
    entries: list[Entry] = []
    references: list[Reference] = []
    bibliographies = []
    for item in [data] if isinstance(data, str | os.PathLike) else data:
        if isinstance(item, Entry):
            entries.append(item)
        elif isinstance(item, Reference):
            references.append(item)
        elif is_bibliography(item):
            bibliographies.append(item)
        elif corpus_format(item):
            references += _read_labelled(item, harmonise, encoding)
        else:
            references += read_references(Path(item), encoding=encoding)
    return entries + (read_bib(bibliographies, encoding=encoding) if bibliographies else []), references


def _read_labelled(path: PathLike, harmonise: bool, encoding: str | None) -> list[Reference]:
    """The labelled references of a corpus. If none has labels, the file is a plain list and all are returned."""
    found = list(read_corpus(path, harmonise=harmonise, encoding=encoding))
    if not found:
        raise StylegenError(f"{path}: no references to train on")
    labelled = [reference for reference in found if reference.spans]
    if 0 < len(labelled) < len(found):
        log.warning("%s: skipped %d references that have no labels", path, len(found) - len(labelled))
    return labelled or found
