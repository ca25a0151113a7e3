"""The ``train`` command: ``stylegen.train``, and what the command line needs to load a model or keep taught styles."""

from collections.abc import Iterable, Iterator, Mapping

from stylegen._base.output import PathLike
from stylegen._corpus.factory import style_names
from stylegen._engines.protocol import Engine
from stylegen._pipelines.model_choice import ModelSource, resolve_model
from stylegen._pipelines.taught_styles import remember_new_styles, remember_style_files
from stylegen._pipelines.train import Data, TrainingRequest, train_model

__all__ = ["Engine", "remember_new_styles", "remember_style_files", "resolve_model", "style_names", "train"]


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
    request = TrainingRequest(
        engine=engine,
        styles=list(styles) if isinstance(styles, Iterator) else styles,  # they are read more than once
        count=count,
        noise=noise,
        seed=seed,
        model=model,
        fresh=fresh,
        iterations=iterations,
        paper=paper,
        template=template,
        harmonise=harmonise,
        options=options,
        encoding=encoding,
        jobs=jobs,
        scheduler=scheduler,
    )
    return train_model(data, request)
