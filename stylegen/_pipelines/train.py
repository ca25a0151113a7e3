"""``stylegen.train``: any engine, from bibliographies, labelled corpora and plain reference lists."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path

from stylegen._base.errors import StylegenError, UsageError, log
from stylegen._base.output import PathLike
from stylegen._base.progress import track
from stylegen._base.reference import Reference
from stylegen._base.workers import Workers
from stylegen._bib.entry import Entry
from stylegen._bib.reader import read_bib
from stylegen._bib.sniffing import is_bibliography
from stylegen._corpus.factory import Factory, make_recipe, style_names
from stylegen._corpus.formats import corpus_format, read_corpus
from stylegen._engines.hmm.engine import new_tally
from stylegen._engines.protocol import Engine, Settings
from stylegen._engines.registry import engine_class
from stylegen._pipelines.model_choice import ModelSource, resolve_hmms
from stylegen._read.api import read_references
from stylegen._training.engines import train_engine
from stylegen._training.hmms import count_rendered, samples_of, style_recipes, train_hmms
from stylegen.corpora import COLLECTION

Data = PathLike | Iterable[PathLike | Entry | Reference]

_DEFAULT_COUNT = 5000


def _read_labelled(path: PathLike, harmonise: bool, encoding: str | None) -> list[Reference]:
    """A corpus with no labels at all is a plain list. In any other, a reference without them is a slip."""
    found = list(read_corpus(path, harmonise=harmonise, encoding=encoding))
    if not found:
        raise StylegenError(f"{path}: no references to train on")
    labelled = [reference for reference in found if reference.spans]
    if 0 < len(labelled) < len(found):
        log.warning("%s: skipped %d references that have no labels", path, len(found) - len(labelled))
    return labelled or found


def _gather(data: Data, harmonise: bool, encoding: str | None) -> tuple[list[Entry], list[Reference]]:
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


def train(
    data: Data = (),
    *,
    engine: str = "hmm",
    styles: PathLike | Iterable[PathLike] | None = None,
    count: int | None = None,
    noise: float = 0.5,
    seed: int = 0,
    model: ModelSource = None,
    fresh: bool = False,
    iterations: int | None = None,
    paper: bool = False,
    template: PathLike | None = None,
    harmonise: bool = True,
    options: Mapping[str, str] | None = None,
    encoding: str | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
) -> Engine:
    """Train a model on files, entries and references.

    Args:
        data: Bibliographies, labelled corpora and plain reference lists, or entries and references, in any mix.
            The ``hmm`` engine adapts to unlabelled references by Baum-Welch.
        engine: hmm, crf, pfst, banpaifen or bascet.
        styles: What the entries are rendered in. Given styles and no entries, the bundled collection is rendered.
        count: How many references to render.
        noise: From 0 to 1, how much the renderings are varied and damaged.
        seed: The same seed gives the same model.
        model: The HMMs to add styles to, in place of the default ones.
        fresh: Start the HMMs from nothing.
        iterations: Of the engine's optimiser or sampler, or of Baum-Welch.
        paper: Use the configuration of the engine's paper.
        template: A CRF++ feature template, for the ``crf`` engine.
        harmonise: Bring foreign corpora's labels to ours.
        options: The engine's own settings, by name.
        encoding: The files' encoding, where it cannot be told.
        jobs: The number of processes to share the rendering between.
        scheduler: The address of a Dask cluster to render on.

    Example:
        >>> model = train("refs.bib", engine="crf", styles="ieee,apa", count=2000)  # doctest: +SKIP
    """
    kind, workers = engine_class(engine), Workers(jobs, scheduler)
    if unknown := set(options or ()) - set(kind.option_names):
        raise UsageError(f"{engine} has no option {min(unknown)!r}; it has {', '.join(kind.option_names) or 'none'}")
    if model is not None and (fresh or paper or engine != "hmm"):
        raise UsageError("only the hmm engine builds on a model, and not when it starts fresh, as the paper's HMMs do")
    if template is not None and engine != "crf":
        raise UsageError("a feature template is for the crf engine")
    entries, references = _gather(data, harmonise, encoding)
    if styles is not None and not entries:
        entries = read_bib(COLLECTION)
    if not entries and not references:
        raise UsageError("nothing to train on: give a .bib, a corpus, a reference list or styles")
    settings = Settings(seed, iterations, paper, Path(template) if template else None, entries, dict(options or {}))
    unlabelled = [reference for reference in references if not reference.spans]
    recipe = make_recipe(styles or "all,house", _DEFAULT_COUNT if count is None else count, noise, seed, True, False)

    if engine == "hmm":
        base = None if fresh or paper else resolve_hmms(model)
        recipes = style_recipes(style_names(styles or "all"), count, noise, seed) if entries else []
        labelled = [reference for reference in references if reference.spans]
        tally = base.blank_tally() if base else new_tally([*labelled, *samples_of(entries, recipes)], paper=paper)
        count_rendered(tally.count(labelled), entries, recipes, workers)
        return train_hmms(base, tally, unlabelled, settings)

    if unlabelled and engine != "banpaifen":
        raise StylegenError(f"the {engine} engine needs labelled references; this has none: {unlabelled[0].text[:60]}")
    if entries and (styles is not None or not unlabelled):
        factory = Factory(entries, recipe)
        references += track(factory.references(workers), "Rendering", len(factory))
    return train_engine(engine, references, settings)
