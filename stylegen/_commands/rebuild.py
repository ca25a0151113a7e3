"""Rebuilds the shipped models in place, each by its recipe, for ``python -m stylegen.models``."""

from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from stylegen._base.errors import UsageError, import_extra
from stylegen._engines.registry import ENGINES, save_model, shipped_path
from stylegen._training.confidences import fit_confidences
from stylegen._training.provenance import SOURCES, data_digests, record_provenance
from stylegen._training.recipes.confidences import unseen_references

MODELS = tuple(SOURCES)


def rebuild_shipped(data: Path, names: Sequence[str], seed: int) -> None:
    """Rebuild the models with these ``names``, or all if there are none, from the folder ``data``."""
    if unknown := set(names) - set(MODELS):
        raise UsageError(f"no shipped model is named {min(unknown)!r}; choose from {', '.join(MODELS)}")
    import_extra("sklearn", "rebuild", "rebuilding")
    # The digests come first, so that missing data is reported before any model is replaced.
    digests = {name: data_digests(name, data) for name in names or MODELS}
    for name in digests:
        recipe = "stylegen._style_search.indexing" if name == "csl" else f"stylegen._training.recipes.{name}"
        _run_recipe(name, recipe, data, seed)
        record_provenance(shipped_path(name), recipe, seed, digests[name])


def _run_recipe(name: str, recipe: str, data: Path, seed: int) -> None:
    module = import_module(recipe)
    if name in ENGINES:
        model = module.build(data, seed)
        model.confidence_fit = fit_confidences(model, unseen_references(data, seed))
        save_model(model, shipped_path(name))
    elif name == "csl":
        module.rebuild_index(seed)
    else:
        module.rebuild(data, seed)
