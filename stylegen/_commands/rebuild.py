"""Rebuilds the shipped models in place, each by its recipe, for ``python -m stylegen.models``."""

from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from stylegen._base.errors import UsageError, import_extra
from stylegen._engines.registry import ENGINES, save_model, shipped_path
from stylegen._training.confidences import fit_confidences
from stylegen._training.recipes.confidences import unseen_references

# In the order of building: an engine's confidences are fitted to records, which the first ones help to make.
MODELS = ("records", "kinds", "capitals", "short_journals", *ENGINES, "boundaries", "documents", "csl")


def rebuild_shipped(data: Path, names: Sequence[str], seed: int) -> None:
    """Rebuild the models with these ``names``, or all if there are none, from the folder ``data``."""
    if unknown := set(names) - set(MODELS):
        raise UsageError(f"no shipped model is named {min(unknown)!r}; choose from {', '.join(MODELS)}")
    import_extra("sklearn", "rebuild", "rebuilding")
    for name in names or MODELS:
        if name in ENGINES:
            model = import_module(f"stylegen._training.recipes.{name}").build(data, seed)
            model.confidence_fit = fit_confidences(model, unseen_references(data, seed))
            save_model(model, shipped_path(name))
        elif name == "csl":
            import_module("stylegen._style_search.indexing").rebuild_index(seed)
        else:
            import_module(f"stylegen._training.recipes.{name}").rebuild(data, seed)
